#include "tests/lint/samples.h"

#define CODE "unknown-attribute"

TEST(counts_supertypes_subtypes_inverses_and_select_members) {
    check_rule(CODE, TEMPLATE("IfcElement", ATTRIBUTE("Name", "") ATTRIBUTE("OverallWidth", "")
                                                ATTRIBUTE("HasOpenings", "") ATTRIBUTE(
                                                    "{|unknown-attribute:LongName|}", "")));
    check_rule(CODE, TEMPLATE("IfcMaterialSelect", ATTRIBUTE("ForLayerSet", "")
                                                       ATTRIBUTE("{|unknown-attribute:Tag|}", "")));
    check_rule(CODE, TEMPLATE("IfcWall IfcDoor", ATTRIBUTE("OverallWidth", "")));
}

TEST(a_simple_type_has_none) {
    check_rule(CODE, TEMPLATE("IfcWall",
                              ATTRIBUTE("Name", ENTITY("IfcLabel",
                                                       ATTRIBUTE("{|unknown-attribute:Name|}", "")
                                                           ATTRIBUTE("Value=Body", "")))));
}

TEST(is_not_judged_against_an_unknown_entity) {
    check_rule(
        CODE,
        TEMPLATE("IfcNothing",
                 ATTRIBUTE("Any", ENTITY("IfcWall", ATTRIBUTE("{|unknown-attribute:Any|}", "")))));
    check_rule(CODE, TEMPLATE("IfcWall IfcNothing", ATTRIBUTE("Any", "")));
    check_rule(CODE, TEMPLATE("", ATTRIBUTE("Any", "")));
}

TEST(says_what_would_be_right) {
    check_advice(TEMPLATE("IfcRelVoidsElement", ATTRIBUTE("RelatingElement", "")),
                 MVD_CODE_UNKNOWN_ATTRIBUTE, "RelatingBuildingElement", NULL);
    check_message(TEMPLATE("IfcRelVoidsElement", ATTRIBUTE("RelatedOpening", "")),
                  "IfcRelVoidsElement has no attribute 'RelatedOpening'; did you mean "
                  "'RelatedOpeningElement'?");
    check_advice(TEMPLATE("IfcAnnotation", ATTRIBUTE("PredefinedType", "")),
                 MVD_CODE_UNKNOWN_ATTRIBUTE, NULL, "IFC4X3");
    check_message(
        TEMPLATE("IfcRelAssociatesMaterial", ATTRIBUTE("Stuff", ENTITY("IfcMaterial", ""))),
        "RelatingMaterial");
}

RUN_TESTS(cmocka_unit_test(counts_supertypes_subtypes_inverses_and_select_members),
          cmocka_unit_test(a_simple_type_has_none),
          cmocka_unit_test(is_not_judged_against_an_unknown_entity),
          cmocka_unit_test(says_what_would_be_right))
