#include "tests/lint/samples.h"

#define CODE "name-case"

TEST(flags_entities_attributes_and_type_tests) {
    check_rule(CODE,
               VIEW(TEMPLATE("{|name-case:IFCWALL|} IfcSlab",
                             BOUND("A", "{|name-case:name|}", ENTITY("{|name-case:Ifclabel|}", ""))
                                 ATTRIBUTE("Tag", "")),
                    "{|name-case:ifcWall|}",
                    RULE("A[Type]='{|name-case:IFCLABEL|}' AND A='ifclabel'")));
    check_advice(TEMPLATE("IfcWall", ATTRIBUTE("GlobalID", "")), MVD_CODE_NAME_CASE, "GlobalId",
                 NULL);
}

TEST(leaves_unknown_names_alone) {
    check_rule(CODE, TEMPLATE("ifcnothing", ATTRIBUTE("name", "")));
}

RUN_TESTS(cmocka_unit_test(flags_entities_attributes_and_type_tests),
          cmocka_unit_test(leaves_unknown_names_alone))
