#include "tests/lint/samples.h"

#define CODE "inapplicable-template"

TEST(compares_the_template_with_the_root) {
    check_rule(CODE, "<mvdXML>" TEMPLATE("IfcDoor IfcWindow", "")
                         CONCEPT("IfcWall", "<Template ref='{|inapplicable-template:t|}'/>")
                             CONCEPT("IfcWindow", "<Template ref='t'/>")
                                 CONCEPT("IfcElement", "<Template ref='t'/>")
                                     CONCEPT("IfcNothing", "<Template ref='t'/>") "</mvdXML>");
    check_rule(CODE, VIEW(TEMPLATE("", ""), "IfcWall", ""));
}

TEST(compares_it_with_an_entity_rule_too) {
    check_rule(
        CODE,
        TEMPLATE(
            "IfcWall",
            ATTRIBUTE(
                "Representation",
                ENTITY("IfcProductRepresentation",
                       "<References><Template ref='{|inapplicable-template:t|}'/></References>"))));
}

TEST(a_concept_inside_a_rule_is_not_about_the_root) {
    check_rule(CODE, "<mvdXML>" TEMPLATE("IfcProperty", "") CONCEPT(
                         "IfcWall", "<TemplateRule><References><Concept><Template "
                                    "ref='t'/></Concept></References></TemplateRule>") "</mvdXML>");
}

RUN_TESTS(cmocka_unit_test(compares_the_template_with_the_root),
          cmocka_unit_test(compares_it_with_an_entity_rule_too),
          cmocka_unit_test(a_concept_inside_a_rule_is_not_about_the_root))
