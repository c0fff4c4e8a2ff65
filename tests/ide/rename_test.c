#include "core/ide/rename.h"
#include "tests/support/rewrites.h"

/* Exactly the ranges that are marked get the new name. */
static void check_rename(const char *name, const char *marked) {
    fixture opened = fixture_open(marked);
    mvd_edits edits = {0};
    mvd_error error = {0};
    if (!mvd_rename(opened.document, opened.cursor, mvd_cstr(name), &edits, &error)) {
        fail_msg("%s", error.message);
    }
    assert_int_equal(edits.list.len, opened.ranges.len);
    for (size_t i = 0; i < edits.list.len; i++) {
        assert_ptr_equal(edits.list.items[i].document, opened.ranges.items[i].document);
        assert_true(mvd_span_eq(edits.list.items[i].span, opened.ranges.items[i].span));
        assert_true(mvd_str_is_nocase(edits.list.items[i].text, name));
    }
    mvd_edits_free(&edits);
    fixture_close(&opened);
}

static void check_refused(const char *name, const char *marked, const char *reason) {
    fixture opened = fixture_open(marked);
    mvd_edits edits = {0};
    mvd_error error = {0};
    assert_false(mvd_rename(opened.document, opened.cursor, mvd_cstr(name), &edits, &error));
    assert_contains(error.message, reason);
    assert_int_equal(edits.list.len, 0);
    fixture_close(&opened);
}

#define RULE(id) "<AttributeRule AttributeName='Name' RuleID='" id "'/>"
#define TEMPLATE(uuid, rules)                                                                      \
    "<ConceptTemplate name='é😀' uuid='" uuid "'><Rules>" rules "</Rules></ConceptTemplate>"
#define USING(uuid, prefix)                                                                        \
    "<AttributeRule AttributeName='A'><EntityRule EntityName='IfcRoot'><References "               \
    "IdPrefix='" prefix "'><Template ref='" uuid "'/></References></EntityRule></AttributeRule>"

TEST(renames_a_rule_id_where_it_is_meant) {
    check_rename(
        "Label",
        IN_1_1(
            TEMPLATE("a", RULE("{|:Na$0me|}") RULE("Names")) TEMPLATE("b", RULE("Name"))
                WALL_CONCEPT("a", "{|:Name|}[Value]='Name é' AND Names&lt;{|:Name|} OR {|:Name|}")
                    WALL_CONCEPT("a", "Names=Name;{|:Name|}=x;")
                        WALL_CONCEPT("b", "Name[Value]='x'")));
}

TEST(renames_through_prefixes_constraints_and_files) {
    check_rename(
        "Label",
        "//- a.mvdxml\n" IN_1_1(TEMPLATE(
            "p",
            "<AttributeRule "
            "RuleID='{|:Name|}'><Constraint "
            "Expression='{|:Name|}[Size]>1'/></"
            "AttributeRule>")) "\n//- b.mvdxml\n" IN_1_1(TEMPLATE("t",
                                                                  USING("p", "O_") USING("p", "T_"))
                                                             WALL_CONCEPT(
                                                                 "t",
                                                                 "O_{|:N$0ame|}=T_{|:Name|}")));
}

TEST(renames_an_id_prefix) {
    check_rename("Own_",
                 IN_1_1(TEMPLATE("p", RULE("Name"))
                            TEMPLATE("t", USING("p", "{|:$0O_|}") USING("p", "T_") RULE("O_x"))
                                WALL_CONCEPT("t", "{|:O_|}Name='a' AND T_Name='b' AND O_x='c'")));
}

TEST(renames_every_rule_that_a_use_means) {
    check_rename("Label", IN_1_1(TEMPLATE("p", RULE("{|:$0Name|}"))
                                     TEMPLATE("t", USING("p", "") RULE("{|:Name|}"))
                                         WALL_CONCEPT("t", "{|:Name|}='a'")));
}

TEST(renames_an_id_with_a_space) {
    check_rename("Parts", IN_1_0(TEMPLATE("t", RULE("{|:Spatial Parts|}"))
                                     WALL_CONCEPT("t", "{|:Spatial$0 Parts|}=IfcSite;")));
}

TEST(renames_in_a_broken_document) {
    check_rename("Label",
                 "<mvdXML>" TEMPLATE("t", RULE("{|:$0Name|}") "<AttributeRule Attr ")
                     WALL_CONCEPT("t", "{|:Name|}[Value]= = 'a' AND {|:Name|}[") "<Concept");
}

TEST(refuses_names_that_rule_strings_cannot_hold) {
    const char *text = IN_1_1(TEMPLATE("t", RULE("$0Name")));
    check_refused("", text, "no valid RuleID");
    check_refused("two words", text, "no valid RuleID");
    check_refused("1st", text, "no valid RuleID");
    check_refused("a<b", text, "no valid RuleID");
    check_refused("or", text, "keyword");
    check_refused("True", text, "keyword");
    check_refused("R", IN_1_1(TEMPLATE("p", RULE("$0Name")) TEMPLATE("t", USING("p", "XO"))),
                  "'XOR' is a keyword");
}

TEST(refuses_a_clash) {
    check_refused("Tag", IN_1_1(TEMPLATE("t", RULE("$0Name") "\n" RULE("Tag"))),
                  "'Tag' is already the RuleID of the rule at main.mvdxml:2");
    check_refused("Tag",
                  IN_1_1(TEMPLATE("p", RULE("$0Name"))) "\n//- user.mvdxml\n" IN_1_1(
                      TEMPLATE("t", USING("p", "O_") RULE("O_Tag"))),
                  "'O_Tag' is already the RuleID of the rule at user.mvdxml:1");
    check_refused(
        "T_",
        IN_1_1(TEMPLATE("p", RULE("Name")) TEMPLATE("t", USING("p", "$0O_") USING("p", "T_"))),
        "'T_Name' is already");
    check_refused(
        "Tag",
        IN_1_2(TEMPLATE("a", RULE("$0Name")) TEMPLATE(
            "b", RULE("Tag")) "<Concept><Template ref='a'/><Template ref='b'/></Concept>"),
        "'Tag' is already");
}

TEST(allows_a_name_that_is_taken_out_of_reach) {
    check_rename(
        "Tag", IN_1_1(TEMPLATE("p", RULE("{|:$0Name|}")) TEMPLATE("t", USING("p", "O_") RULE("Tag"))
                          WALL_CONCEPT("t", "Tag='a'") WALL_CONCEPT("p", "{|:Name|}='Tag'")
                              WALL_CONCEPT("p", "{|:Name|}=Tag;")));
}

TEST(refuses_a_capture) {
    check_refused("Body",
                  IN_1_1(TEMPLATE("t", RULE("$0Name") RULE("Tag")) WALL_CONCEPT("t", "Tag=Body")),
                  "'Body' as unquoted text");
    check_refused("Body",
                  IN_1_1(TEMPLATE("t", RULE("$0Name")) WALL_CONCEPT("t", "Body[Exists]=FALSE")),
                  "'Body' as an undeclared RuleID");
}

TEST(refuses_when_a_use_also_means_another_rule) {
    check_refused("Label",
                  IN_1_1(TEMPLATE("p", RULE("$0Name")) TEMPLATE(
                      "t", USING("p", "O_") RULE("O_Name")) WALL_CONCEPT("t", "O_Name='a'")),
                  "'O_Name' at main.mvdxml:1 also means");
}

TEST(renames_a_uuid_through_its_references) {
    check_rename(
        "AAAAAAAA-1111-4111-9111-111111111111",
        "//- a.mvdxml\n" IN_1_1(TEMPLATE("{|:t|}", "") WALL_CONCEPT(
            "{|:T|}",
            "")) "\n//- b.mvdxml\n" IN_1_1(WALL_CONCEPT("{|:$0t|}",
                                                        "")) "\n//- "
                                                             "other/"
                                                             "copy."
                                                             "mvdxml"
                                                             "\n" IN_1_1(TEMPLATE(
                                                                 "t", "") WALL_CONCEPT("t", "")));
}

TEST(refuses_a_uuid_that_is_malformed_or_in_use) {
    const char *text = IN_1_1(TEMPLATE("$0t", "") WALL_CONCEPT(
        FRESH_2, "")) "\n//- b.mvdxml\n" IN_1_1(TEMPLATE(FRESH_1, ""));
    check_refused("walls", text, "is no uuid");
    check_refused("00000000-0000-0000-0000-000000000000", text, "placeholder");
    check_refused(FRESH_1, text, "at b.mvdxml:1 has that uuid");
    check_refused(FRESH_2, text, "unresolved reference");
}

TEST(says_why_other_things_cannot_be_renamed) {
    check_refused("x", IN_1_1(WALL_RULE("$0Nope='a'")), "no rule declares the RuleID 'Nope'");
    check_refused("x", IN_1_1(WALL_CONCEPT("$0gone", "")), "nothing in the workspace has");
    check_refused("x", "<EntityRule EntityName='Ifc$0Wall'/>", "belongs to the IFC schema");
    check_refused("x", "<Entity$0Rule/>", "only a RuleID");
}

RUN_TESTS(cmocka_unit_test(renames_a_rule_id_where_it_is_meant),
          cmocka_unit_test(renames_through_prefixes_constraints_and_files),
          cmocka_unit_test(renames_an_id_prefix),
          cmocka_unit_test(renames_every_rule_that_a_use_means),
          cmocka_unit_test(renames_an_id_with_a_space),
          cmocka_unit_test(renames_in_a_broken_document),
          cmocka_unit_test(refuses_names_that_rule_strings_cannot_hold),
          cmocka_unit_test(refuses_a_clash),
          cmocka_unit_test(allows_a_name_that_is_taken_out_of_reach),
          cmocka_unit_test(refuses_a_capture),
          cmocka_unit_test(refuses_when_a_use_also_means_another_rule),
          cmocka_unit_test(renames_a_uuid_through_its_references),
          cmocka_unit_test(refuses_a_uuid_that_is_malformed_or_in_use),
          cmocka_unit_test(says_why_other_things_cannot_be_renamed))
