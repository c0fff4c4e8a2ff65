/* How a template binds RuleIDs to values. */
#include "tests/support/checking.h"

#define SETS(inside)                                                                               \
    VIA("IsDefinedBy", "IfcRelDefinesByProperties",                                                \
        VIA("RelatingPropertyDefinition", "IfcPropertySet", inside))
#define TWO_PROPERTIES                                                                             \
    WALL(1, "'w'")                                                                                 \
    PSET(2, "P", "#3,#4", "#1") PROPERTY(3, "a", "IFCINTEGER(1)") PROPERTY(4, "b", "IFCINTEGER(2)")

TEST(terms_of_one_rule_share_a_row) {
    assert_outcomes(ON_WALLS(PROPERTIES, RULE("Property='b' AND Value=2")), TWO_PROPERTIES, "+1");
    assert_outcomes(ON_WALLS(PROPERTIES, RULE("Property='b' AND Value=1")), TWO_PROPERTIES, "-1");
    assert_outcomes(ON_WALLS(PROPERTIES, RULE("Property='b'") RULE("Value=1")), TWO_PROPERTIES,
                    "+1");
}

TEST(nested_lists_are_flattened_and_dangling_references_skipped) {
    assert_outcomes(
        VIEW(TEMPLATE("t", "", NAMED("CoordList", "C")),
             ROOT("IfcCartesianPointList3D", CONCEPT("", USE("t") RULE("C=5 AND C[Size]=2")))),
        "#1=IFCCARTESIANPOINTLIST3D(((1.,2.,3.),(4.,5.,6.)));", "+1");
    assert_outcomes(ON_WALLS(PROPERTIES, RULE("Property='a'")),
                    WALL(1, "$") PSET(2, "P", "#9,#3", "#1") PROPERTY(3, "a", "$"), "+1");
}

#define NAME_RULE NAMED("Name", "N")
#define VALUE_RULE ENTITY("IfcPropertySingleValue", "", NAMED("NominalValue", "V"))

TEST(entity_rules_that_fit_are_crossed) {
    assert_outcomes(ON_WALLS(SETS(ATTRIBUTE("HasProperties", "",
                                            ENTITY("IfcProperty", "", NAME_RULE) VALUE_RULE)),
                             RULE("N='b' AND V=2")),
                    TWO_PROPERTIES, "+1");
    assert_outcomes(ON_WALLS(SETS(ATTRIBUTE("HasProperties", "",
                                            ENTITY("IfcProperty", "", NAME_RULE) VALUE_RULE)),
                             RULE("N='b' AND V=1")),
                    TWO_PROPERTIES, "-1");
}

TEST(a_nested_entity_rule_is_one_more_sibling) {
    assert_outcomes(ON_WALLS(SETS(VIA("HasProperties", "IfcProperty",
                                      NAME_RULE "<EntityRules>" VALUE_RULE "</EntityRules>")),
                             RULE("N='b' AND V=2")),
                    TWO_PROPERTIES, "+1");
}

TEST(an_attribute_rule_after_an_entity_rule_belongs_in_it) {
    assert_outcomes(
        ON_WALLS(SETS(ATTRIBUTE("HasProperties", "", ENTITY("IfcProperty", "", "") NAME_RULE)),
                 RULE("N='b'")),
        TWO_PROPERTIES, "+1");
    assert_outcomes(ON_WALLS(ATTRIBUTE("IsDefinedBy", "", NAME_RULE), ""), TWO_PROPERTIES,
                    "? in template 't', <AttributeRule> cannot stand directly in <AttributeRule>");
}

#define FITS(type)                                                                                 \
    VIEW(TEMPLATE("t", "", ATTRIBUTE("NominalValue", "", ENTITY(type, ID("V"), ""))),              \
         ROOT("IfcProperty", CONCEPT("", USE("t") RULE("V[Exists]=TRUE"))))
#define THREE_VALUES                                                                               \
    PROPERTY(1, "a", "IFCPOSITIVELENGTHMEASURE(1.)")                                               \
    PROPERTY(2, "a", "IFCTEXT('x')") PROPERTY(3, "a", "IFCLENGTHMEASURE(1.)")

TEST(a_member_fits_its_type_its_bases_and_its_selects) {
    assert_outcomes(FITS("IfcLengthMeasure"), THREE_VALUES, "+1 -2 +3");
    assert_outcomes(FITS("IfcPositiveLengthMeasure"), THREE_VALUES, "+1 -2 -3");
    assert_outcomes(FITS("IfcValue"), THREE_VALUES, "+1 +2 +3");
    assert_outcomes(FITS("ifcidentifier"), THREE_VALUES, "-1 +2 -3");
    assert_outcomes(FITS("IfcNoSuchType"), THREE_VALUES, "-1 -2 -3");
}

TEST(a_rule_id_on_an_attribute_binds_members_that_do_not_fit) {
    assert_outcomes(ON_WALLS(SETS(ATTRIBUTE("HasProperties", ID("A"),
                                            ENTITY("IfcComplexProperty", ID("E"), ""))),
                             RULE("A[Exists]=TRUE AND E[Exists]=FALSE")),
                    TWO_PROPERTIES, "+1");
    assert_outcomes(ON_WALLS(SETS(ATTRIBUTE("HasProperties", ID("A"), VALUE_RULE)),
                             RULE("A='IfcPropertySingleValue' AND V=2")),
                    TWO_PROPERTIES, "+1");
}

TEST(missing_data_keeps_the_row) {
    const char *view = ON_WALLS(NAME_RULE PROPERTIES, RULE("N='w' AND Value[Exists]=FALSE"));
    assert_outcomes(view, WALL(1, "'w'"), "+1");
    assert_outcomes(view, TWO_PROPERTIES, "-1");
    assert_outcomes(view, TWO_PROPERTIES PSET(5, "Q", "#6", "#1") PROPERTY(6, "c", "$"), "+1");
}

TEST(unrelated_members_do_not_count_as_missing) {
    assert_outcomes(
        ON_WALLS(PROPERTIES, RULE("Value[Exists]=FALSE")),
        TWO_PROPERTIES PSET(5, "Q", "#6", "#1") "#6=IFCCOMPLEXPROPERTY('c',$,'u',(#3));", "-1");
}

TEST(an_attribute_that_the_entity_lacks_is_skipped) {
    assert_outcomes(
        VIEW(TEMPLATE("t", "",
                      NAME_RULE ATTRIBUTE("PredefinedType", ID("T") " Cardinality='One'", "")),
             ROOT("IfcRoot", CONCEPT("", USE("t") RULE("N='w'")))),
        "#1=IFCGROUP('g',$,'w',$,$);" WALL(2, "'w'"), "+1 -2");
}

TEST(derived_attributes_are_unset) {
    assert_outcomes(VIEW(TEMPLATE("t", "", NAMED("Dimensions", "D") NAMED("Dim", "E")),
                         ROOT("IfcSIUnit IfcCartesianPoint",
                              CONCEPT("", USE("t") RULE("D[Exists]=FALSE AND E[Exists]=FALSE")))),
                    "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#2=IFCCARTESIANPOINT((0.,0.));",
                    "+1 +2");
}

TEST(references_are_crossed_with_inline_rules_and_prefixes_stack) {
    assert_outcomes(
        VIEW(TEMPLATE("t", "", SETS(NAMED("Name", "S") REFERENCE("set", "A_")))
                 TEMPLATE("set", "", VIA("HasProperties", "IfcProperty", REFERENCE("one", "B_")))
                     TEMPLATE("one", "", NAME_RULE),
             ROOT("IfcWall", CONCEPT("", USE("t") RULE("S='P' AND A_B_N='b'"))
                                 CONCEPT("", USE("t") RULE("B_A_N='b' OR N='b'")))),
        TWO_PROPERTIES, "+1 | -1");
}

TEST(an_entity_rule_may_hold_its_template_directly) {
    assert_outcomes(VIEW(TEMPLATE("t", "", SETS("<Template ref='one' IdPrefix='X'/>"))
                             TEMPLATE("one", "", NAME_RULE),
                         ROOT("IfcWall", CONCEPT("", USE("t") RULE("XN='P'")))),
                    TWO_PROPERTIES, "+1");
}

#define PARTS(inside)                                                                              \
    VIA("IsDecomposedBy", "IfcRelAggregates", VIA("RelatedObjects", "IfcWall", inside))

TEST(a_reference_stops_where_template_and_instance_recur) {
    assert_outcomes(
        VIEW(TEMPLATE("t", "", NAME_RULE PARTS(REFERENCE("t", "P"))),
             ROOT("IfcWall", CONCEPT("", USE("t") RULE("PN='b'"))
                                 CONCEPT("", USE("t") RULE("PPN[Exists]=TRUE")))),
        WALL(1, "'a'") WALL(
            2,
            "'b'") "#3=IFCRELAGGREGATES('g',$,$,$,#1,(#2));#4=IFCRELAGGREGATES('g',$,$,$,#2,(#1));",
        "+1 -2 | -1 -2");
}

#define TWICE(parameters)                                                                          \
    ON_WALLS(NAMED("Name", "X") NAMED("Description", "X") NAMED("Tag", "X"), RULE(parameters))

TEST(a_rule_id_that_is_bound_twice_gives_alternatives) {
    const char *data = "#1=IFCWALL('g',$,'a',$,$,$,$,'b',$);";
    assert_outcomes(TWICE("X='a'"), data, "+1");
    assert_outcomes(TWICE("X='b'"), data, "+1");
    assert_outcomes(TWICE("X='a' AND X='b'"), data, "-1");
    assert_outcomes(TWICE("X[Exists]=FALSE"), data, "-1");
}

#define WITH_SUBS(subs)                                                                            \
    "<ConceptTemplate uuid='t' applicableEntity='IfcElement'><Rules>" NAME_RULE                    \
    "</Rules><SubTemplates>" subs "</SubTemplates></ConceptTemplate>"
#define BY_TAG(uuid, entity) TEMPLATE(uuid, entity, NAMED("Tag", "N"))
#define CHOOSES(subs)                                                                              \
    VIEW(WITH_SUBS(subs), ROOT("IfcElement", CONCEPT("", USE("t") RULE("N='tag'"))))
#define WALL_AND_SLAB                                                                              \
    "#1=IFCWALLSTANDARDCASE('g',$,'name',$,$,$,$,'tag',$);#2=IFCSLAB('g',$,'name',$,$,$,$,'tag',$" \
    ");"

TEST(the_one_sub_template_that_fits_best_stands_in) {
    assert_outcomes(CHOOSES(BY_TAG("a", "IfcWall")), WALL_AND_SLAB, "+1 -2");
    assert_outcomes(CHOOSES(BY_TAG("a", "IfcBuildingElement") TEMPLATE("b", "IfcSlab", NAME_RULE)),
                    WALL_AND_SLAB, "+1 -2");
    assert_outcomes(
        CHOOSES(BY_TAG("a", "IfcWall") BY_TAG("b", "IfcWall") BY_TAG("c", "IfcBuildingElement")),
        WALL_AND_SLAB, "-1 +2");
    assert_outcomes(CHOOSES(BY_TAG("a", "IfcWall") TEMPLATE("b", "IfcWall", "")), WALL_AND_SLAB,
                    "+1 -2");
    assert_outcomes(CHOOSES(BY_TAG("a", "IfcElement") BY_TAG("b", "IfcProduct")), WALL_AND_SLAB,
                    "-1 -2");
}

TEST(a_sub_template_inherits_nothing) {
    assert_outcomes(VIEW(WITH_SUBS(TEMPLATE("s", "IfcWall", NAMED("Tag", "T"))),
                         ROOT("IfcElement", CONCEPT("", USE("t") RULE("N='name'"))
                                                CONCEPT("", USE("s") RULE("N='name'")))),
                    WALL_AND_SLAB, "-1 +2 | -1");
}

TEST(several_templates_are_crossed) {
    assert_outcomes(
        VIEW(TEMPLATE("a", "", NAME_RULE) BY_TAG("b", ""),
             ROOT("IfcWall",
                  CONCEPT("",
                          "<Template ref='a' IdPrefix='A'/><Template ref='b' IdPrefix='B'/>" RULE(
                              "AN='name' AND BN='tag'")))),
        WALL_AND_SLAB, "+1");
}

TEST(rule_ids_keep_their_case_and_an_undeclared_one_is_unbound) {
    assert_outcomes(ON_WALLS(NAMED("nAME", "N"), RULE("N='w' AND n[Exists]=FALSE")), WALL(1, "'w'"),
                    "+1");
}

TEST(a_list_is_not_matched_by_position_or_once_only) {
    assert_outcomes(ON_WALLS(PROPERTIES, RULE("Property='b'") RULE("Property='a'") RULE("Value>0")),
                    TWO_PROPERTIES, "+1");
}

RUN_TESTS(cmocka_unit_test(terms_of_one_rule_share_a_row),
          cmocka_unit_test(nested_lists_are_flattened_and_dangling_references_skipped),
          cmocka_unit_test(entity_rules_that_fit_are_crossed),
          cmocka_unit_test(a_nested_entity_rule_is_one_more_sibling),
          cmocka_unit_test(an_attribute_rule_after_an_entity_rule_belongs_in_it),
          cmocka_unit_test(a_member_fits_its_type_its_bases_and_its_selects),
          cmocka_unit_test(a_rule_id_on_an_attribute_binds_members_that_do_not_fit),
          cmocka_unit_test(missing_data_keeps_the_row),
          cmocka_unit_test(unrelated_members_do_not_count_as_missing),
          cmocka_unit_test(an_attribute_that_the_entity_lacks_is_skipped),
          cmocka_unit_test(derived_attributes_are_unset),
          cmocka_unit_test(references_are_crossed_with_inline_rules_and_prefixes_stack),
          cmocka_unit_test(an_entity_rule_may_hold_its_template_directly),
          cmocka_unit_test(a_reference_stops_where_template_and_instance_recur),
          cmocka_unit_test(a_rule_id_that_is_bound_twice_gives_alternatives),
          cmocka_unit_test(the_one_sub_template_that_fits_best_stands_in),
          cmocka_unit_test(a_sub_template_inherits_nothing),
          cmocka_unit_test(several_templates_are_crossed),
          cmocka_unit_test(rule_ids_keep_their_case_and_an_undeclared_one_is_unbound),
          cmocka_unit_test(a_list_is_not_matched_by_position_or_once_only))
