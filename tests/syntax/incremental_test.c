/* After any edit, the tree and the diagnostics of every file equal those of a fresh parse. */
#include "core/base/utf8.h"
#include "tests/support/dump.h"
#include "tests/support/fixture.h"

#include <stdio.h>

static const char WORKSPACE[] =
    "<?xml version='1.0'?>\n"
    "<!DOCTYPE mvdXML [<!ENTITY who 'us'>]>\n"
    "<mvdXML xmlns='http://buildingsmart-tech.org/mvd/XML/1.1' uuid='f1' name='é😀 &who;'>\n"
    " <Templates>\n"
    "  <ConceptTemplate uuid='t1' name='Sets' applicableEntity='IfcObject'>\n"
    "   <Definitions><Definition><Body><![CDATA[<p>a</p>]]> &amp; "
    "b</Body></Definition></Definitions>\n"
    "   <Rules>\n"
    "    <AttributeRule AttributeName=\"IsDefinedBy\">\r\n"
    "     <EntityRules>\n"
    "      <EntityRule EntityName=\"IfcRelDefinesByProperties\">\n"
    "       <References IdPrefix='P_'><Template ref='t2'/></References>\n"
    "       <AttributeRules>\n"
    "        <!-- mvdls-ignore unknown-attribute -->\n"
    "        <AttributeRule AttributeName='Nmae' RuleID='N'/>\n"
    "        <AttributeRule AttributeName='Name' RuleID='M'>\n"
    "         <Constraints><Constraint Expression=\"[Size]&lt;3\"/></Constraints>\n"
    "        </AttributeRule>\n"
    "       </AttributeRules>\n"
    "      </EntityRule>\n"
    "     </EntityRules>\n"
    "    </AttributeRule>\n"
    "   </Rules>\n"
    "   <SubTemplates>\n"
    "\xC2\xA0\xC2\xA0<ConceptTemplate uuid='t3' name='Wall' applicableEntity='IfcWall'>\n"
    "     <Rules><AttributeRule AttributeName='Tag' RuleID='T'/></Rules>\n"
    "    </ConceptTemplate>\n"
    "   </SubTemplates>\n"
    "  </ConceptTemplate>\n"
    " </Templates>\n"
    " <Views>\n"
    "  <ModelView uuid='v1' name='View' applicableSchema='IFC4'>\n"
    "   <BaseView>v2</BaseView>\n"
    "   <ExchangeRequirements><ExchangeRequirement uuid='e1' name='E'/></ExchangeRequirements>\n"
    "   <Roots>\n"
    "    <ConceptRoot uuid='r1' name='Walls' applicableRootEntity='IfcWall'>\n"
    "     <Applicability uuid='c12'><Template ref='t3'/></Applicability>\n"
    "     <Concepts>\n"
    "      <Concept uuid='c1' name='One'>\n"
    "       <Template ref='t1'/>\n"
    "       <Requirements><Requirement exchangeRequirement='e1' "
    "requirement='mandatory'/></Requirements>\n"
    "       <TemplateRules operator='and'>\n"
    "        <TemplateRule Parameters=\"N[Value]='x' AND P_Id[Exists]=TRUE\"/>\n"
    "        <TemplateRules><TemplateRule Parameters='T[Size]&gt;1 OR Q=1'/></TemplateRules>\n"
    "       </TemplateRules>\n"
    "      </Concept>\n"
    "      <Concept uuid='c1' name='Two' baseConcept='c1'><Template ref='t4'/></Concept>\n"
    "     </Concepts>\n"
    "    </ConceptRoot>\n"
    "   </Roots>\n"
    "  </ModelView>\n"
    " </Views>\n"
    "</mvdXML>\n"
    "//- page.txt\n"
    "A title\n"
    "<ConceptTemplate uuid='t2' name='Id' applicableSchema='IFC2X3' applicableEntity='IfcRoot'>\n"
    " <Rules>\n"
    "  <AttributeRule AttributeName='GlobalId' RuleID='Id'>\n"
    "   <EntityRules><EntityRule EntityName='IfcLabel'>\n"
    "    <References><Template ref='t1'/></References>\n"
    "   </EntityRule></EntityRules>\n"
    "  </AttributeRule>\n"
    " </Rules>\n"
    "</ConceptTemplate>\n"
    "Link to this page\n";

static const char *const PIECES[] = {"<",
                                     ">",
                                     "/",
                                     "</",
                                     "/>",
                                     "\"",
                                     "'",
                                     "=",
                                     " ",
                                     "\n",
                                     "\r",
                                     "&",
                                     ";",
                                     "&lt;",
                                     "&who;",
                                     "1",
                                     "2",
                                     "4",
                                     "a",
                                     "é",
                                     "\xC2\xA0",
                                     "<!--",
                                     "-->",
                                     "<![CDATA[",
                                     "]]>",
                                     "<?",
                                     "?>",
                                     "<!",
                                     "X3",
                                     "<Rules>",
                                     "</Rules>",
                                     "<AttributeRule ",
                                     "</AttributeRule>",
                                     "<EntityRules>",
                                     "</EntityRule>",
                                     " RuleID='Q'",
                                     " applicableSchema='IFC2X3'",
                                     "<TemplateRules>",
                                     "<ConceptTemplate uuid='t4'/>",
                                     "<ModelView uuid='v2' applicableSchema='IFC4X3'/>",
                                     "<!-- mvdls-ignore unknown-rule-id -->"};

typedef struct undo {
    mvd_document *document;
    mvd_span span;
    mvd_buf text;
} undo;

static void dump_workspace(const mvd_workspace *workspace, mvd_buf *out) {
    for (size_t i = 0; i < mvd_workspace_count(workspace); i++) {
        dump_tree(mvd_document_tree(mvd_workspace_document(workspace, i)), out);
        dump_diagnostics(mvd_workspace_document(workspace, i), out);
    }
}

static void assert_same_lines(mvd_str edited, mvd_str fresh, const mvd_buf *texts) {
    for (mvd_str a = {0}, b = {0}; edited.len > 0 || fresh.len > 0;) {
        mvd_str_next_field(&edited, '\n', &a);
        mvd_str_next_field(&fresh, '\n', &b);
        if (mvd_str_eq(a, b)) continue;
        (void)fputs(mvd_buf_cstr(texts), stderr);
        fail_msg("edited: %.*s\n fresh: %.*s", MVD_STR_ARG(a), MVD_STR_ARG(b));
    }
}

static void assert_equals_fresh(const mvd_workspace *workspace) {
    mvd_workspace *fresh = mvd_workspace_new();
    mvd_buf texts = {0};
    for (size_t i = 0; i < mvd_workspace_count(workspace); i++) {
        const mvd_document *document = mvd_workspace_document(workspace, i);
        size_t start = texts.len;
        mvd_text_copy(mvd_document_text(document), (mvd_span){0, UINT32_MAX}, &texts);
        mvd_workspace_put(fresh, mvd_document_path(document),
                          mvd_str_from(mvd_buf_str(&texts), start), NULL);
    }
    mvd_buf edited_dump = {0};
    mvd_buf fresh_dump = {0};
    dump_workspace(workspace, &edited_dump);
    dump_workspace(fresh, &fresh_dump);
    assert_same_lines(mvd_buf_str(&edited_dump), mvd_buf_str(&fresh_dump), &texts);
    mvd_buf_free(&edited_dump);
    mvd_buf_free(&fresh_dump);
    mvd_buf_free(&texts);
    mvd_workspace_free(fresh);
}

static uint32_t on_character(const mvd_text *text, uint32_t offset) {
    while (mvd_utf8_is_continuation(mvd_text_at(text, offset))) offset++;
    return MVD_MIN(offset, mvd_text_len(text));
}

static undo edit_at_random(mvd_workspace *workspace, test_random *random) {
    undo back = {.document = mvd_workspace_document(workspace, test_random_below(random, 5) == 0)};
    const mvd_text *text = mvd_document_text(back.document);
    static const uint32_t most_removed[] = {1, 1, 2, 2, 6, 80};
    uint32_t start = on_character(text, test_random_below(random, mvd_text_len(text) + 1));
    uint32_t most = most_removed[test_random_below(random, MVD_COUNT(most_removed))];
    mvd_span span = {start, on_character(text, start + test_random_below(random, most))};
    bool inserts = mvd_span_len(span) == 0 || test_random_below(random, 2) == 0;
    mvd_str piece = mvd_cstr(inserts ? PIECES[test_random_below(random, MVD_COUNT(PIECES))] : "");
    mvd_text_copy(text, span, &back.text);
    back.span = (mvd_span){start, start + (uint32_t)piece.len};
    assert_true(mvd_document_edit(back.document, span, piece, NULL));
    return back;
}

TEST(random_edits_equal_a_fresh_parse) {
    enum { DEEPEST = 6 };
    const char *asked = getenv("MVDLS_ROUNDS");
    long rounds = asked != NULL ? strtol(asked, NULL, 10) : 1000;
    test_random random = test_random_start(2);
    fixture opened = fixture_open(WORKSPACE);
    size_t edits = 0;
    for (long round = 0; round < rounds; round++) {
        undo stack[DEEPEST];
        size_t depth = 1 + test_random_below(&random, DEEPEST);
        for (size_t i = 0; i < depth; i++) {
            stack[i] = edit_at_random(opened.workspace, &random);
            assert_equals_fresh(opened.workspace);
        }
        for (size_t i = depth; i-- > 0; edits += 2) {
            assert_true(mvd_document_edit(stack[i].document, stack[i].span,
                                          mvd_buf_str(&stack[i].text), NULL));
            mvd_buf_free(&stack[i].text);
            assert_equals_fresh(opened.workspace);
        }
        assert_false(mvd_tree_has_fault(mvd_document_tree(opened.document), MVD_FAULT_SYNTAX));
    }
    print_message("%zu edits compared\n", edits);
    fixture_close(&opened);
}

TEST(an_edit_leaves_the_other_nodes_and_items_alone) {
    fixture opened =
        fixture_open("<mvdXML><Templates>\n"
                     "<ConceptTemplate uuid='a' name='A'><Rules>\n"
                     "  <AttributeRule AttributeName='Na$0'/></Rules></ConceptTemplate>\n"
                     "<ConceptTemplate uuid='b' name='B'/></Templates></mvdXML>");
    const mvd_item *edited = fixture_item(&opened, "A");
    const mvd_item *other = fixture_item(&opened, "B");
    const mvd_node *rules = mvd_node_child(edited->node, MVD_TAG_RULES);
    uint64_t before = other->changed_at;
    assert_true(mvd_document_edit(opened.document, (mvd_span){opened.cursor, opened.cursor},
                                  MVD_STR("me"), NULL));
    assert_ptr_equal(mvd_node_child(edited->node, MVD_TAG_RULES), rules);
    assert_str(mvd_node_value(rules->children[0], MVD_KEY_ATTRIBUTE_NAME), "Name");
    assert_int_equal(other->changed_at, before);
    assert_true(edited->changed_at > before);
    fixture_close(&opened);
}

TEST(typing_between_siblings_keeps_those_further_off) {
    fixture opened =
        fixture_open("<mvdXML><Templates><ConceptTemplate uuid='a' name='A'/>\n$0\n"
                     "<ConceptTemplate/><ConceptTemplate uuid='c' name='C'/></Templates></mvdXML>");
    uint64_t before = mvd_workspace_revision(opened.workspace);
    uint32_t at = opened.cursor;
    for (const char *typed = "<ConceptTemplate name='B'/>"; *typed != '\0'; typed++, at++) {
        assert_true(
            mvd_document_edit(opened.document, (mvd_span){at, at}, (mvd_str){typed, 1}, NULL));
        assert_equals_fresh(opened.workspace);
    }
    assert_true(fixture_item(&opened, "B")->changed_at > before);
    assert_int_equal(fixture_item(&opened, "A")->changed_at, before);
    assert_int_equal(fixture_item(&opened, "C")->changed_at, before);
    fixture_close(&opened);
}

TEST(putting_a_whole_text_is_an_edit) {
    fixture opened = fixture_open(WORKSPACE);
    const mvd_item *view = fixture_item(&opened, "View");
    uint64_t before = view->changed_at;
    mvd_buf text = {0};
    mvd_text_copy(mvd_document_text(opened.document), (mvd_span){0, UINT32_MAX}, &text);
    *strstr(text.ptr, "Nmae") = 'X';
    assert_ptr_equal(mvd_workspace_put(opened.workspace, "main.mvdxml", mvd_buf_str(&text), NULL),
                     opened.document);
    assert_int_equal(view->changed_at, before);
    assert_equals_fresh(opened.workspace);
    mvd_workspace_remove(opened.workspace, mvd_workspace_find(opened.workspace, "page.txt"));
    assert_equals_fresh(opened.workspace);
    mvd_buf_free(&text);
    fixture_close(&opened);
}

RUN_TESTS(cmocka_unit_test(random_edits_equal_a_fresh_parse),
          cmocka_unit_test(an_edit_leaves_the_other_nodes_and_items_alone),
          cmocka_unit_test(typing_between_siblings_keeps_those_further_off),
          cmocka_unit_test(putting_a_whole_text_is_an_edit))
