#include "tests/lint/samples.h"

#define CODE "rule-syntax"

#define NAMED(rules) VIEW(TEMPLATE("IfcWall", BOUND("A", "Name", "")), "IfcWall", rules)

TEST(marks_the_exact_place_past_references) {
    check_rule(CODE, NAMED(RULE("A[Size]&lt;2 &amp; A{|rule-syntax:[Exits]|}=TRUE")
                               RULE("A[Exists]=TRUE") RULE("")));
    check_message(NAMED(RULE("A[Exits]=TRUE")), "error rule-syntax");
}

TEST(sloppy_forms_are_warnings) {
    check_message(NAMED(RULE("A")), "warning rule-syntax");
    check_advice(NAMED(RULE("A")), MVD_CODE_RULE_SYNTAX, "A[Exists]=TRUE", NULL);
    check_advice(NAMED(RULE("A[Value] = ' 'Axis''")), MVD_CODE_RULE_SYNTAX, "'Axis'", NULL);
    check_rule(CODE,
               TEMPLATE("IfcWall", ATTRIBUTE("Name", CONSTRAINT("{|rule-syntax:[Unique]|}=TRUE"))));
}

TEST(an_unknown_rule_id_is_one_fault) {
    check_rule(CODE, NAMED(RULE("B")));
}

TEST(pairs_are_old_style_outside_version_1_0) {
    check_rule(CODE, NAMED(RULE("{|rule-syntax:A=x;A=y;|}")));
    check_message(NAMED(RULE("A=x;")), "hint rule-syntax");
    check_advice(NAMED(RULE("A=x;")), MVD_CODE_RULE_SYNTAX, "A[Value]='x'", NULL);
    check_rule(CODE, "<mvdXML xmlns='http://buildingsmart-tech.org/mvdXML/mvdXML1-0'>" RULE(
                         "A=x;") "</mvdXML>");
}

TEST(names_habits_from_other_languages) {
    check_message(VIEW("", "IfcWall", RULE("A='a' &amp;&amp; B='b'")),
                  "&& is no connective; write AND");
    check_advice(VIEW("", "IfcWall", RULE("A='a'||B='b'")), MVD_CODE_RULE_SYNTAX, "|", NULL);
    check_rule("rule-syntax", VIEW("", "IfcWall", RULE("A='a'{|rule-syntax:,|} B='b'")));
    check_rule("rule-syntax", VIEW("", "IfcWall", RULE("A=reg'[\\w-.]+'")));
}

RUN_TESTS(cmocka_unit_test(marks_the_exact_place_past_references),
          cmocka_unit_test(sloppy_forms_are_warnings),
          cmocka_unit_test(an_unknown_rule_id_is_one_fault),
          cmocka_unit_test(pairs_are_old_style_outside_version_1_0),
          cmocka_unit_test(names_habits_from_other_languages))
