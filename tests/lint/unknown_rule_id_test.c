#include "tests/lint/samples.h"

#define CODE "unknown-rule-id"

#define PART                                                                                       \
    "<ConceptTemplate uuid='p' applicableEntity='IfcRoot'>" BOUND("Id", "GlobalId",                \
                                                                  "") "</ConceptTemplate>"
#define WHOLE                                                                                      \
    TEMPLATE("IfcWall", BOUND("Name", "Name", "") ATTRIBUTE(                                       \
                            "IsTypedBy",                                                           \
                            ENTITY("IfcRelDefinesByType",                                          \
                                   "<References IdPrefix='T_'><Template ref='p'/></References>")))

TEST(counts_references_and_prefixes) {
    check_rule(CODE, VIEW(PART WHOLE, "IfcWall",
                          RULE("Name='a' AND T_Id='b' AND {|unknown-rule-id:Id|}='c' AND "
                               "Name={|unknown-rule-id:name|}[Value]")));
    check_advice(VIEW(PART WHOLE, "IfcWall", RULE("Nmae='a'")), MVD_CODE_UNKNOWN_RULE_ID, "Name",
                 NULL);
    check_advice(VIEW(PART WHOLE, "IfcWall", RULE("Id='a'")), MVD_CODE_UNKNOWN_RULE_ID, "T_Id",
                 NULL);
    check_message(VIEW(PART WHOLE, "IfcWall", RULE("Colour='a'")),
                  "the template 'T' has no RuleID 'Colour'; it has Name and T_Id");
}

TEST(is_a_warning_in_a_concept_that_only_documents_a_rule) {
    check_message(VIEW(PART WHOLE, "IfcWall",
                       "<TemplateRule><References><Concept><Template ref='p'/>" RULE(
                           "Name='a'") "</Concept></References></TemplateRule>"),
                  "warning unknown-rule-id");
}

TEST(is_silent_while_a_template_is_missing) {
    check_rule(CODE, VIEW(WHOLE, "IfcWall", RULE("T_Any='a'")));
    check_rule(CODE, VIEW("", "IfcWall", RULE("Any='a'")));
    check_rule(CODE, CONCEPT("IfcWall", RULE("Any='a'")));
}

TEST(a_constraint_sees_its_own_branch) {
    const char *text = TEMPLATE(
        "IfcWall",
        BOUND("Tag", "Tag", "") BOUND(
            "Name", "Name",
            ENTITY("IfcLabel", CONSTRAINT("Name='a' AND [Size]=1 AND {|unknown-rule-id:Tag|}='b' "
                                          "AND {|unknown-rule-id:Other|}='c'"))));
    check_rule(CODE, text);
    check_message(text, "warning unknown-rule-id: a Constraint sees only its own rule");
    check_message(text, "error unknown-rule-id: the template has no RuleID 'Other'");
}

TEST(a_link_may_name_a_rule_of_its_base) {
    check_rule(
        CODE, VIEW(PART WHOLE, "IfcWall",
                   "<Template ref='p' baseTemplate='t' applicableEntityRuleID='Name'/><Template "
                   "ref='p' baseTemplate='t' applicableEntityRuleID='{|unknown-rule-id:None|}'/>"));
}

TEST(a_slip_in_the_template_is_not_repeated_at_each_use) {
#define USED(rules, string) VIEW(PART TEMPLATE("IfcWall", rules), "IfcWall", RULE(string))
    check_rule(CODE, USED("<AttributeRule AttributeName='Name' RuleId='A'/>", "A='a'"));
    check_rule(CODE, USED("<AttributeRule AttributeName='Name' Remark='A'/>",
                          "{|unknown-rule-id:A|}='a'"));
    check_rule(CODE, USED("<References IDPrefix='A_'><Template ref='p'/></References>", "A_B='a'"));
    check_rule(CODE, USED("<References><Templat ref='p'/></References>", "A='a'"));
    check_rule(CODE, USED("<Definitions><Definition>\n<Rules>" BOUND("A", "Name", "") "</Rules>",
                          "A='a'"));
}

TEST(a_guard_sees_the_rule_ids_of_its_concept_too) {
    check_rule(CODE,
               VIEW(TEMPLATE("IfcWall", BOUND("A", "Name", "")) "<ConceptTemplate uuid='g'>" BOUND(
                        "B", "Tag", "") "</ConceptTemplate>",
                    "IfcWall",
                    "<TemplateRules><Applicability><Template ref='g'/>" RULE(
                        "A='a' AND B='b' AND {|unknown-rule-id:C|}='c'") "</Applicability></"
                                                                         "TemplateRules>"));
}

TEST(the_word_before_a_syntax_fault_is_not_judged) {
    check_rule(CODE, VIEW(TEMPLATE("IfcWall", BOUND("Wall Name", "Name", "")), "IfcWall",
                          RULE("{|unknown-rule-id:Tag|}='a' AND Wall Name[Value]='b'")));
}

RUN_TESTS(cmocka_unit_test(counts_references_and_prefixes),
          cmocka_unit_test(is_a_warning_in_a_concept_that_only_documents_a_rule),
          cmocka_unit_test(is_silent_while_a_template_is_missing),
          cmocka_unit_test(a_constraint_sees_its_own_branch),
          cmocka_unit_test(a_link_may_name_a_rule_of_its_base),
          cmocka_unit_test(a_slip_in_the_template_is_not_repeated_at_each_use),
          cmocka_unit_test(a_guard_sees_the_rule_ids_of_its_concept_too),
          cmocka_unit_test(the_word_before_a_syntax_fault_is_not_judged))
