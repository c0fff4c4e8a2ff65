#include "tests/lint/samples.h"

#define CODE "rule-type"

#define ELEMENT                                                                                    \
    TEMPLATE("IfcElement", BOUND("Kind", "PredefinedType", "") BOUND("Name", "Name", "") BOUND(    \
                               "Width", "OverallWidth", "") BOUND("Place", "ObjectPlacement", ""))
#define ON(root, string) VIEW(ELEMENT, root, RULE(string))

TEST(the_root_decides_the_enumeration) {
    check_rule(CODE, ON("IfcWall", "Kind='shear' OR Kind='.SHEAR.' OR Kind='{|rule-type:ROOF|}'"));
    check_rule(CODE, ON("IfcElement", "Kind='ROOF' OR Kind='{|rule-type:NO_SUCH_ITEM|}'"));
    check_rule(CODE, ON("IfcWall", "Kind{|rule-type:>|}'SHEAR'"));
    check_advice(ON("IfcWall", "Kind='SHAER'"), MVD_CODE_RULE_TYPE, "SHEAR", NULL);
    check_advice(ON("IfcWall", "Kind='RETAININGWALL'"), MVD_CODE_RULE_TYPE, NULL, "IFC4X3");
}

TEST(the_root_may_lack_an_attribute_of_the_template) {
    check_rule(CODE, ON("IfcWall", "{|rule-type:Width|}=1 OR Width[Exists]=FALSE"));
    check_rule(CODE, ON("IfcBuildingElement", "Width=1"));
    check_rule(CODE, ON("IfcProject", "Width=1"));
}

TEST(a_number_needs_a_number) {
    check_rule(
        CODE,
        ON("IfcDoor", "Width>'0.9' AND Width='{|rule-type:wide|}' AND Name=12 AND Width=reg'1.*'"));
    check_rule(CODE, VIEW(TEMPLATE("IfcSite", BOUND("A", "RefLatitude", "")), "IfcSite",
                          RULE("A='45, 51, 5'")));
}

TEST(metrics_have_types) {
    check_rule(CODE,
               ON("IfcWall", "Name[Size]='{|rule-type:long|}' AND Name[Exists]={|rule-type:3|} AND "
                             "Name[Unique]='true' AND Name[Size]>0"));
}

TEST(a_type_name_is_a_type_test) {
    check_rule(CODE, ON("IfcDoor", "Place='IfcLocalPlacement' AND Place='{|rule-type:IfcWall|}' "
                                   "AND Place='{|rule-type:here|}' AND Width='IfcReal'"));
    check_rule(CODE,
               ON("IfcWall", "Place[Type]='{|rule-type:IfcNowhere|}' AND "
                             "SELF[Type]='{|rule-type:IfcSlab|}' AND SELF[Type]>='IfcElement'"));
}

TEST(one_fitting_member_or_declaration_is_enough) {
    check_rule(CODE, VIEW(TEMPLATE("IfcPropertySingleValue", BOUND("A", "NominalValue", "")),
                          "IfcProperty", RULE("A='text' OR A=1 OR A=TRUE OR A='IfcLabel'")));
    check_rule(CODE,
               VIEW(TEMPLATE("IfcDoor", BOUND("A", "OverallWidth", "") BOUND("A", "Name", "")),
                    "IfcDoor", RULE("A='text'")));
}

TEST(judges_constraints) {
    check_rule(
        CODE,
        TEMPLATE(
            "IfcWall",
            BOUND(
                "A", "PredefinedType",
                ENTITY(
                    "IfcWallTypeEnum",
                    CONSTRAINT(
                        "[Value]='{|rule-type:ROOF|}' OR A='{|rule-type:FLOOR|}' OR A='SHEAR'")))));
}

TEST(is_silent_about_what_is_unknown) {
    check_rule(CODE, VIEW(TEMPLATE("IfcWall", BOUND("A", "Unknown", "")), "IfcWall",
                          RULE("A='x' AND B[Size]='x'")));
}

TEST(flags_a_decimal_comma) {
#define ON_VALUE(string)                                                                           \
    VIEW(TEMPLATE("IfcPropertySingleValue", BOUND("V", "NominalValue", "")),                       \
         "IfcPropertySingleValue", RULE(string))
    check_rule("rule-type", ON_VALUE("V>'{|rule-type:0,9|}' AND V='0,9' AND V>'a,b' AND V>0.9"));
    check_advice(ON_VALUE("V>'0,9'"), MVD_CODE_RULE_TYPE, "0.9", NULL);
}

TEST(a_wrong_value_gets_no_hint_to_quote_it) {
#define ON_DOOR(string)                                                                            \
    VIEW(TEMPLATE("IfcDoor", BOUND("W", "OverallWidth", "") BOUND("N", "Name", "")), "IfcDoor",    \
         RULE(string))
    check_rule("rule-syntax", ON_DOOR("W>900mm AND N={|rule-syntax:Main|}"));
    check_rule("rule-type", ON_DOOR("W>{|rule-type:900mm|} AND N=Main"));
}

RUN_TESTS(cmocka_unit_test(the_root_decides_the_enumeration),
          cmocka_unit_test(the_root_may_lack_an_attribute_of_the_template),
          cmocka_unit_test(a_number_needs_a_number), cmocka_unit_test(metrics_have_types),
          cmocka_unit_test(a_type_name_is_a_type_test),
          cmocka_unit_test(one_fitting_member_or_declaration_is_enough),
          cmocka_unit_test(judges_constraints), cmocka_unit_test(is_silent_about_what_is_unknown),
          cmocka_unit_test(flags_a_decimal_comma),
          cmocka_unit_test(a_wrong_value_gets_no_hint_to_quote_it))
