#include "tests/lint/samples.h"

#define CODE "derived-attribute"

TEST(depends_on_the_entity) {
    check_rule(CODE, TEMPLATE("IfcSIUnit", ATTRIBUTE("{|derived-attribute:Dimensions|}", "")
                                               ATTRIBUTE("Name", "")));
    check_rule(CODE, TEMPLATE("IfcNamedUnit", ATTRIBUTE("Dimensions", "")));
    check_rule(CODE, TEMPLATE("IfcUnit", ATTRIBUTE("Dimensions", "")));
}

RUN_TESTS(cmocka_unit_test(depends_on_the_entity))
