#include "tests/lint/samples.h"

#define CODE "unknown-property"

#define SET(prefix)                                                                                \
    ENTITY("IfcPropertySet",                                                                       \
           BOUND(prefix "Set", "Name", "")                                                         \
               ATTRIBUTE("HasProperties", ENTITY("IfcPropertySingleValue",                         \
                                                 BOUND(prefix "Property", "Name", "")              \
                                                     BOUND(prefix "Value", "NominalValue", ""))))
#define SETS                                                                                       \
    TEMPLATE("IfcWall",                                                                            \
             ATTRIBUTE("IsDefinedBy", ENTITY("IfcRelDefinesByProperties",                          \
                                             ATTRIBUTE("RelatingPropertyDefinition", SET(""))))    \
                 ATTRIBUTE("IsTypedBy",                                                            \
                           ENTITY("IfcRelDefinesByType",                                           \
                                  ATTRIBUTE("RelatingType",                                        \
                                            ENTITY("IfcTypeObject",                                \
                                                   ATTRIBUTE("HasPropertySets", SET("T_")))))))
#define ON_WALL(string) VIEW(SETS, "IfcWall", RULE(string))
#define UNDER(schema, string)                                                                      \
    "<ModelView applicableSchema='" schema "'>" RULE(string) "</ModelView>"

TEST(flags_sets_that_only_look_standard) {
    check_advice(ON_WALL("Set='Qto_EngineBaseQuantities'"), MVD_CODE_UNKNOWN_PROPERTY, NULL, NULL);
    check_rule(
        CODE,
        ON_WALL(
            "Set='{|unknown-property:Pset_Mine|}' OR Set='{|unknown-property:PSet_WallCommon|}' OR "
            "Set='Qto_WallBaseQuantities' OR Set='Mine'"));
    check_advice(ON_WALL("Set='Pset_WalCommon'"), MVD_CODE_UNKNOWN_PROPERTY, "Pset_WallCommon",
                 NULL);
    check_advice(ON_WALL("Set='Pset_BridgeCommon'"), MVD_CODE_UNKNOWN_PROPERTY, NULL, "IFC4X3");
}

TEST(flags_a_property_that_the_set_lacks) {
    check_rule(CODE, ON_WALL("Property='{|unknown-property:FireRate|}' AND Set='Pset_WallCommon' "
                             "AND Value='FireRate'"));
    check_rule(CODE, ON_WALL("Set='Pset_WallCommon' AND (Property='IsExternal' OR "
                             "Property='{|unknown-property:isexternal|}')"));
    check_advice(ON_WALL("Set='Pset_WallCommon' AND Property='FireRateing'"),
                 MVD_CODE_UNKNOWN_PROPERTY, "FireRating", NULL);
}

TEST(a_property_is_judged_only_against_its_own_set) {
    check_rule(CODE, ON_WALL("Set='Pset_WallCommon' OR Property='Mine'"));
    check_rule(CODE, ON_WALL("Set!='Pset_WallCommon' AND Property='Mine'"));
    check_rule(CODE, ON_WALL("Set='Pset_WallCommon' AND T_Property='Mine'"));
    check_rule(CODE, ON_WALL("Set='{|unknown-property:Pset_Mine|}' AND Property='Mine'"));
}

TEST(does_not_guess_where_the_catalogue_is_silent) {
    check_rule(CODE,
               UNDER("IFC2X3", "A='Qto_WallBaseQuantities' OR A='{|unknown-property:Pset_Mine|}'"));
    check_rule(CODE,
               UNDER("IFC4X2", "A='Pset_BridgeCommon' OR A='{|unknown-property:Pset_Mine|}'"));
}

TEST(judges_only_what_can_be_the_name_of_a_set) {
    check_rule(CODE, ON_WALL("Value='Pset_Mine' OR Property='Pset_Mine'"));
    check_rule(CODE,
               VIEW("", "IfcWall",
                    RULE("Kind='QTO_TYPEDRIVENONLY' AND Set='{|unknown-property:Qto_Mine|}'")));
    check_rule(CODE, TEMPLATE("IfcWall", ATTRIBUTE("Name", CONSTRAINT("[Value]='Pset_Mine'"))));
    check_rule(CODE,
               TEMPLATE("IfcPropertySetTemplate",
                        ATTRIBUTE("Name", CONSTRAINT("[Value]='{|unknown-property:Pset_Mine|}'"))));
    check_rule(CODE, VIEW(TEMPLATE("IfcTypeObject",
                                   BOUND("Set", "Name", "") ATTRIBUTE("HasPropertySets", SET(""))),
                          "IfcWallType", RULE("Set='{|unknown-property:Pset_Mine|}'")));
}

TEST(keeps_quantities_and_properties_apart) {
#define QUANTITIES                                                                                 \
    ENTITY("IfcElementQuantity",                                                                   \
           ATTRIBUTE("Quantities", ENTITY("IfcQuantityLength", BOUND("Quantity", "Name", ""))))
    check_rule(CODE,
               VIEW(TEMPLATE("IfcTypeObject", ATTRIBUTE("HasPropertySets", SET("") QUANTITIES)),
                    "IfcWallType",
                    RULE("Set='Pset_WallCommon' AND (Quantity='Length' OR "
                         "Property='{|unknown-property:Length|}')")));
}

RUN_TESTS(cmocka_unit_test(flags_sets_that_only_look_standard),
          cmocka_unit_test(flags_a_property_that_the_set_lacks),
          cmocka_unit_test(a_property_is_judged_only_against_its_own_set),
          cmocka_unit_test(does_not_guess_where_the_catalogue_is_silent),
          cmocka_unit_test(judges_only_what_can_be_the_name_of_a_set),
          cmocka_unit_test(keeps_quantities_and_properties_apart))
