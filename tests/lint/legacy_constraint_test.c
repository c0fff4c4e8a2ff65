#include "tests/lint/samples.h"

#define CODE "legacy-constraint"

TEST(flags_only_the_old_form) {
    check_rule(CODE, TEMPLATE("IfcWall",
                              ATTRIBUTE("Name", ENTITY("IfcLabel",
                                                       ATTRIBUTE("{|legacy-constraint:Value=Body|}",
                                                                 "") ATTRIBUTE("Value", "")))));
}

RUN_TESTS(cmocka_unit_test(flags_only_the_old_form))
