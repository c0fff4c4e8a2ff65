#include "tests/lint/samples.h"

#define CODE "unknown-entity"

TEST(flags_each_place_that_names_an_entity) {
    check_rule(CODE, VIEW(TEMPLATE("IfcWall {|unknown-entity:IfcWal|}, IfcSlab",
                                   ATTRIBUTE("Name", ENTITY("{|unknown-entity:IfcLable|}", ""))),
                          "{|unknown-entity:IfcDor|}", ""));
    check_rule(CODE, VIEW("", "{|unknown-entity:IfcLabel|}", ""));
}

TEST(accepts_types_of_every_kind) {
    check_rule(CODE,
               TEMPLATE("ifcwall", ATTRIBUTE("Name", ENTITY("IfcValue", "") ENTITY(" IfcLabel ", "")
                                                         ENTITY("STRING", ""))));
}

TEST(still_looks_below_an_unknown_name) {
    check_rule(CODE, TEMPLATE("{|unknown-entity:IfcNothing|}",
                              ATTRIBUTE("Any", ENTITY("{|unknown-entity:IfcNowhere|}", ""))));
}

TEST(leaves_a_half_typed_value_alone) {
    check_rule(CODE, TEMPLATE("IfcWall", ATTRIBUTE("Name", "<EntityRule EntityName='IfcLa\n")));
}

TEST(says_what_would_be_right) {
    check_message(TEMPLATE("IfcAlignment", ""),
                  "IFC4 has no entity 'IfcAlignment'; it exists in IFC4X1, IFC4X2 and IFC4X3");
    check_advice(TEMPLATE("IfcAlignment", ""), MVD_CODE_UNKNOWN_ENTITY, NULL, "IFC4X3");
    check_advice(TEMPLATE("IfcWal", ""), MVD_CODE_UNKNOWN_ENTITY, "IfcWall", NULL);
    check_advice(TEMPLATE("Wall", ""), MVD_CODE_UNKNOWN_ENTITY, "IfcWall", NULL);
    check_advice(TEMPLATE("IcfWall", ""), MVD_CODE_UNKNOWN_ENTITY, "IfcWall", NULL);
    check_advice(
        TEMPLATE("IfcPropertySet", ATTRIBUTE("HasProperties", ENTITY("IfcSingleValue", ""))),
        MVD_CODE_UNKNOWN_ENTITY, "IfcPropertySingleValue", NULL);
}

TEST(says_that_only_a_template_takes_a_list) {
    check_message(CONCEPT("IfcWall IfcSlab", ""), "a root takes one name");
    check_message(TEMPLATE("IfcWall", ATTRIBUTE("Name", ENTITY("IfcLabel, IfcText", ""))),
                  "an EntityRule takes one name");
}

RUN_TESTS(cmocka_unit_test(flags_each_place_that_names_an_entity),
          cmocka_unit_test(accepts_types_of_every_kind),
          cmocka_unit_test(still_looks_below_an_unknown_name),
          cmocka_unit_test(leaves_a_half_typed_value_alone),
          cmocka_unit_test(says_what_would_be_right),
          cmocka_unit_test(says_that_only_a_template_takes_a_list))
