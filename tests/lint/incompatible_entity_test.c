#include "tests/lint/samples.h"

#define CODE "incompatible-entity"

TEST(flags_what_the_attribute_cannot_hold) {
    check_rule(
        CODE,
        TEMPLATE(
            "IfcWall",
            ATTRIBUTE("IsDefinedBy", ENTITY("{|incompatible-entity:IfcRelDefinesByType|}", ""))
                ATTRIBUTE("PredefinedType", ENTITY("{|incompatible-entity:IfcSlabTypeEnum|}", ""))
                    ATTRIBUTE("Name", ENTITY("{|incompatible-entity:IfcWall|}", ""))));
}

TEST(accepts_any_type_that_shares_a_value) {
    check_rule(CODE,
               TEMPLATE("IfcRelAggregates",
                        ATTRIBUTE("RelatedObjects", ENTITY("IfcRoot", "") ENTITY("IfcWall", "")
                                                        ENTITY("IfcProductSelect", ""))));
    check_rule(CODE,
               TEMPLATE("IfcElement", ATTRIBUTE("PredefinedType", ENTITY("IfcSlabTypeEnum", ""))));
    check_rule(CODE, TEMPLATE("IfcWall", ATTRIBUTE("Unknown", ENTITY("IfcSlab", ""))));
}

TEST(a_nested_entity_rule_belongs_to_the_same_attribute) {
    check_rule(CODE, TEMPLATE("IfcPropertySet",
                              ATTRIBUTE("HasProperties",
                                        ENTITY("IfcProperty",
                                               ENTITY("IfcPropertySingleValue", "") ENTITY(
                                                   "{|incompatible-entity:IfcWall|}", "")))));
}

TEST(two_simple_types_get_only_a_hint) {
    check_rule(CODE, TEMPLATE("IfcWall", ATTRIBUTE("Tag", ENTITY("IfcLabel", ""))));
    check_rule("mismatched-type",
               TEMPLATE("IfcWall",
                        ATTRIBUTE("Tag", ENTITY("{|mismatched-type:IfcLabel|}", "")
                                             ENTITY("IfcIdentifier", "") ENTITY("STRING", ""))));
}

TEST(says_what_would_be_right) {
    const char *text =
        TEMPLATE("IfcWall", ATTRIBUTE("IsDefinedBy", ENTITY("IfcRelDefinesByType", "")));
    check_message(text, "IfcWall.IsDefinedBy holds IfcRelDefinesByProperties, never "
                        "IfcRelDefinesByType; that is found under IsTypedBy");
    check_advice(text, MVD_CODE_INCOMPATIBLE_ENTITY, NULL, "IFC2X3");
    check_advice(TEMPLATE("IfcWall", ATTRIBUTE("PredefinedType", ENTITY("IfcSlabTypeEnum", ""))),
                 MVD_CODE_INCOMPATIBLE_ENTITY, "IfcWallTypeEnum", NULL);
}

TEST(a_label_for_an_enumeration_suggests_the_enumeration) {
    check_advice(TEMPLATE("IfcWall", ATTRIBUTE("PredefinedType", ENTITY("IfcLabel", ""))),
                 MVD_CODE_INCOMPATIBLE_ENTITY, "IfcWallTypeEnum", NULL);
}

RUN_TESTS(cmocka_unit_test(flags_what_the_attribute_cannot_hold),
          cmocka_unit_test(accepts_any_type_that_shares_a_value),
          cmocka_unit_test(a_nested_entity_rule_belongs_to_the_same_attribute),
          cmocka_unit_test(two_simple_types_get_only_a_hint),
          cmocka_unit_test(says_what_would_be_right),
          cmocka_unit_test(a_label_for_an_enumeration_suggests_the_enumeration))
