#include "core/ide/hierarchy.h"
#include "core/ide/navigation.h"
#include "core/ide/outline.h"
#include "tests/support/ide.h"

static void definitions_are(const char *marked, int line) {
    fixture opened = fixture_open(marked);
    mvd_definitions found = mvd_definitions_at(opened.document, opened.cursor);
    found_spans spans = {0};
    for (size_t i = 0; i < found.places.len; i++) {
        const mvd_place *place = &found.places.items[i];
        assert_true(mvd_span_covers(place->span, place->focus));
        mvd_vec_push(&spans, (found_span){place->document, place->focus, "def"});
    }
    ide_check_spans(&opened, &spans, __FILE__, line);
    mvd_vec_free(&found.places);
    fixture_close(&opened);
}

static void occurrences_are(const char *marked,
                            mvd_occurrences (*search)(const mvd_document *, uint32_t), int line) {
    fixture opened = fixture_open(marked);
    mvd_occurrences found = search(opened.document, opened.cursor);
    found_spans spans = {0};
    for (size_t i = 0; i < found.len; i++) {
        const mvd_occurrence *one = &found.items[i];
        const char *label = one->is_declaration ? "def" : one->is_ambiguous ? "ambiguous" : "use";
        mvd_vec_push(&spans, (found_span){one->document, one->span, label});
    }
    ide_check_spans(&opened, &spans, __FILE__, line);
    mvd_vec_free(&found);
    fixture_close(&opened);
}

static mvd_occurrences parts_at(const mvd_document *document, uint32_t offset) {
    mvd_subject subject = mvd_subject_at(document, offset);
    return mvd_subject_occurrences(&subject, NULL);
}

#define check_definitions(marked) definitions_are(marked, __LINE__)
#define check_references(marked) occurrences_are(marked, mvd_references_at, __LINE__)
#define check_highlights(marked) occurrences_are(marked, mvd_highlights_at, __LINE__)
#define check_parts(marked) occurrences_are(marked, parts_at, __LINE__)

#define PART(id) TEMPLATE("part", "Teil ü", "IfcRoot", LEAF("Name", id))
#define WHOLE(inside) TEMPLATE("whole", "Whole", "IfcWall", inside)
#define VIA(prefix) STEP("IsTypedBy", "IfcRelDefinesByType", INCLUDE(prefix, "part"))
#define USING(ref, rules) VIEW("IfcWall", CONCEPT("c", "Ö😀", ref, ALL_OF(rules)))
#define OTHER_FILE "//- other.mvdxml\n"

TEST(a_uuid_leads_to_its_item) {
    check_definitions(DOCUMENT(TEMPLATE("{|def:Ab|}", "T", "IfcWall", ""), USING("a$0B", "")));
    check_definitions(DOCUMENT("", USING("$0t", "")) OTHER_FILE TEMPLATE("{|def:t|}", "T", "", ""));
    check_definitions(DOCUMENT("", "<ModelView uuid='{|def:v|}'/>"
                                   "<ModelView><BaseView> v$0 </BaseView></ModelView>"));
    check_definitions(DOCUMENT(TEMPLATE("{|def:t|}", "T", "IfcWall", "<Attr"),
                               VIEW("IfcWall", "<Concept><Template ref=\"t$0\" \n</Concept>")));
    check_definitions(DOCUMENT("", USING("e$01", "")));
}

TEST(a_rule_id_leads_to_every_rule_that_it_means) {
    check_definitions(
        DOCUMENT(PART("{|def:N|}") WHOLE(VIA("T_")), USING("whole", RULE("$0T_N=1"))));
    check_definitions(DOCUMENT(WHOLE(LEAF("Name", "{|def:N|}") LEAF("Tag", "{|def:N|}")),
                               USING("whole", RULE("X='&lt;é' AND N$0[Value]=1"))));
    check_definitions(DOCUMENT(PART("N") WHOLE(VIA("T_")), USING("whole", RULE("N$0=1"))));
    check_definitions(
        DOCUMENT_IN(NS_1_0, PART("{|def:Two Words|}"), USING("part", RULE("A=b;Two W$0ords=c;"))));
    check_definitions(DOCUMENT_IN(
        NS_1_2, PART("{|def:N|}"),
        VIEW("IfcWall",
             "<Concept><Template ref='part' IdPrefix='P_'/>" RULE("P_N$0=1") "</Concept>")));
    check_definitions(DOCUMENT_IN(NS_1_2, PART("{|def:N|}"),
                                  VIEW("IfcWall", "<Concept><Template baseTemplate='part' "
                                                  "applicableEntityRuleID='$0N'/></Concept>")));
}

TEST(references_to_a_uuid_cross_files_but_skip_copies) {
    check_references(
        DOCUMENT(TEMPLATE("{|def:$0t|}", "T", "IfcWall", ""), USING("{|use:T|}", ""))
            OTHER_FILE DOCUMENT("", USING("{|use:t|}", "")) "//- z/copy.mvdxml\n" DOCUMENT(
                TEMPLATE("t", "T", "IfcWall", ""), USING("t", "")));
    check_references(DOCUMENT(TEMPLATE("{|def:t|}", "Na$0me", "", ""), USING("{|use:t|}", "")));
    check_references("<mvdXML uuid='{|def:$0f|}'/>");
}

TEST(references_to_a_rule_id_are_the_strings_that_mean_it) {
    check_references(
        DOCUMENT(PART("{|def:N$0|}") WHOLE(VIA("T_") LEAF("Tag", "N")),
                 USING("whole", RULE("{|use:T_N|}='N' AND N='T_N' AND N={|use:T_N|}")))
            OTHER_FILE DOCUMENT(
                "", USING("part", RULE("{|use:N|}=é;") "<TemplateRule Parameters=\"{|use:N|}[")));
    check_references(IN_RULES("IfcWall",
                              "<AttributeRule RuleID='{|def:N|}'><EntityRules><EntityRule>"
                              "<Constraints><Constraint Expression='{|use:$0N|}=1'/>"
                              "</Constraints></EntityRule></EntityRules></AttributeRule>"));
}

TEST(rules_that_one_use_means_belong_together) {
    check_references(DOCUMENT(PART("{|def:N|}") WHOLE(VIA("") LEAF("Tag", "{|def:$0N|}")),
                              USING("whole", RULE("{|use:N|}=1"))
                                  USING("part", RULE("{|use:N|}=2"))));
}

TEST(each_use_gives_the_part_that_the_subject_contributes) {
    check_parts(DOCUMENT(PART("{|def:N|}") WHOLE(VIA("T_") VIA("U_")),
                         USING("whole", RULE("T_{|use:$0N|}&lt;1 AND U&#95;{|use:N|}=2"))));
    check_parts(DOCUMENT(PART("N") WHOLE(VIA("{|def:T_|}") VIA("U_")),
                         USING("whole", RULE("{|use:T$0_|}N=1 AND U_N=2"))));
    check_parts(DOCUMENT(PART("N") WHOLE(VIA("{|def:$0T_|}")) TEMPLATE(
                             "top", "Top", "IfcWall", STEP("A", "B", INCLUDE("T_", "whole"))),
                         USING("top", RULE("T_{|use:T_|}N=1"))));
    check_parts(DOCUMENT(PART("N") WHOLE(VIA("{|def:T_|}") VIA("{|def:$0T_|}")),
                         USING("whole", RULE("{|use:T_|}N=1"))));
    check_parts(DOCUMENT(PART("{|def:N$0|}") WHOLE(VIA("T_") LEAF("Tag", "T_N")),
                         USING("whole", RULE("T_{|ambiguous:N|}=1"))));
}

TEST(highlights_stay_in_the_file) {
    check_highlights(DOCUMENT("", USING("part", RULE("{|use:N$0|}=1 OR {|use:N|}=2")))
                         OTHER_FILE DOCUMENT(PART("N"), USING("part", RULE("N=3"))));
    check_highlights(DOCUMENT(TEMPLATE("{|def:t|}", "T", "", ""), USING("{|use:t$0|}", ""))
                         OTHER_FILE DOCUMENT("", USING("t", "")));
    check_highlights("<{|use:mvd$0XML|}><Views/></{|use:mvdXML|}>");
}

TEST(the_outline_nests_items_under_their_names) {
    fixture opened = fixture_open(DOCUMENT(
        "<ConceptTemplate name='Größe' applicableEntity='IfcWall'><Rules><Attr\n</Rules>"
        "<SubTemplates><ConceptTemplate uuid='t' name='Inner'/></SubTemplates></ConceptTemplate>"
        "<ConceptTemplate/>",
        VIEW("IfcDoor", CONCEPT("a", "", "t", "") CONCEPT("b", "Named", "t", ""))));
    mvd_outline outline = mvd_document_outline(opened.document);
    mvd_buf text = {0};
    for (size_t i = 0; i < outline.len; i++) {
        const mvd_item *item = outline.items[i].item;
        for (size_t at = i; (at = outline.items[at].parent) != MVD_NOT_FOUND;) {
            mvd_buf_add_char(&text, '.');
        }
        mvd_buf_printf(&text, "%.*s(%.*s) ", MVD_STR_ARG(mvd_item_label(item)),
                       MVD_STR_ARG(mvd_item_detail(item)));
        assert_true(mvd_span_covers(mvd_item_place(item).span, mvd_item_place(item).focus));
    }
    assert_str(mvd_buf_str(&text), "Größe(IfcWall) .Inner() ConceptTemplate() Handover(IFC4) "
                                   ".Design() .Permit() .IfcDoor() ..Inner() ..Named(Inner) ");
    mvd_buf_free(&text);
    mvd_vec_free(&outline);
    fixture_close(&opened);
}

static void check_search(const fixture *opened, const char *query, size_t limit,
                         const char *uuids) {
    mvd_item_list items = mvd_search_items(opened->workspace, mvd_cstr(query), limit);
    mvd_buf text = {0};
    for (size_t i = 0; i < items.len; i++) {
        mvd_buf_printf(&text, "%.*s ", MVD_STR_ARG(mvd_item_uuid(items.items[i])));
    }
    assert_str(mvd_buf_str(&text), uuids);
    mvd_buf_free(&text);
    mvd_vec_free(&items);
}

TEST(workspace_symbols_come_best_first) {
    fixture opened = fixture_open(
        DOCUMENT(TEMPLATE("a", "Door size", "", "") TEMPLATE("b", "Sizes", "", "<Attr"),
                 VIEW("IfcWall", CONCEPT("c", "Size", "a", "")))
            OTHER_FILE TEMPLATE("deadbeef-1", "Site zone é", "", ""));
    check_search(&opened, "size", 9, "c b a deadbeef-1 ");
    check_search(&opened, "size", 2, "c b ");
    check_search(&opened, "size door", 9, "a ");
    check_search(&opened, "DEADBEEF", 9, "deadbeef-1 ");
    check_search(&opened, "é", 9, "deadbeef-1 ");
    check_search(&opened, "nothing", 9, "");
    fixture_close(&opened);
}

static void check_calls(mvd_relations calls, const char *expected) {
    mvd_buf text = {0};
    for (size_t i = 0; i < calls.len; i++) {
        mvd_buf_printf(&text, "%.*s×%zu ", MVD_STR_ARG(mvd_item_label(calls.items[i].item)),
                       calls.items[i].spans.len);
    }
    assert_str(mvd_buf_str(&text), expected);
    mvd_buf_free(&text);
    mvd_relations_free(&calls);
}

#define USED_TEMPLATES                                                                             \
    DOCUMENT(PART("N") WHOLE(VIA("A") VIA("B") "<Attr") TEMPLATE("idle", "Idle", "", ""),          \
             USING("wh$0ole", ""))                                                                 \
    OTHER_FILE DOCUMENT("",                                                                        \
                        VIEW("IfcSlab", "<Applicability><Template ref='part'/></Applicability>"))

TEST(the_hierarchy_tells_uses_and_used_by) {
    fixture opened = fixture_open(USED_TEMPLATES);
    const mvd_item *whole = mvd_hierarchy_item(opened.document, opened.cursor);
    assert_ptr_equal(whole, fixture_item(&opened, "Whole"));
    check_calls(mvd_item_uses(whole), "Teil ü×2 ");
    check_calls(mvd_item_users(whole), "Ö😀×1 ");
    check_calls(mvd_item_users(fixture_item(&opened, "Teil ü")), "Whole×2 IfcSlab×1 ");
    check_calls(mvd_item_uses(fixture_item(&opened, "Ö😀")), "Whole×1 ");
    assert_ptr_equal(mvd_hierarchy_item_again(opened.document, 0, MVD_STR("whole")), whole);
    assert_null(mvd_hierarchy_item(opened.document, 0));
    fixture_close(&opened);
}

TEST(uses_of_templates_are_counted_across_files) {
    fixture opened = fixture_open(USED_TEMPLATES);
    mvd_use_counts counts = mvd_template_use_counts(opened.document);
    assert_int_equal(counts.len, 3);
    assert_int_equal(counts.items[0].count, 3);
    assert_int_equal(counts.items[1].count, 1);
    assert_int_equal(counts.items[2].count, 0);
    mvd_vec_free(&counts);
    fixture_close(&opened);
}

RUN_TESTS(cmocka_unit_test(a_uuid_leads_to_its_item),
          cmocka_unit_test(a_rule_id_leads_to_every_rule_that_it_means),
          cmocka_unit_test(references_to_a_uuid_cross_files_but_skip_copies),
          cmocka_unit_test(references_to_a_rule_id_are_the_strings_that_mean_it),
          cmocka_unit_test(rules_that_one_use_means_belong_together),
          cmocka_unit_test(each_use_gives_the_part_that_the_subject_contributes),
          cmocka_unit_test(highlights_stay_in_the_file),
          cmocka_unit_test(the_outline_nests_items_under_their_names),
          cmocka_unit_test(workspace_symbols_come_best_first),
          cmocka_unit_test(the_hierarchy_tells_uses_and_used_by),
          cmocka_unit_test(uses_of_templates_are_counted_across_files))
