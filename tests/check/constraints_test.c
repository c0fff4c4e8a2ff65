/* Constraints, cardinalities and the presence test. */
#include "tests/support/checking.h"

#define SHAPES(more, inside)                                                                       \
    VIA("Representation", "IfcProductDefinitionShape",                                             \
        ATTRIBUTE("Representations", more, ENTITY("IfcShapeRepresentation", "", inside)))
#define IDENTIFIER(inside)                                                                         \
    ATTRIBUTE("RepresentationIdentifier", ID("I"), ENTITY("IfcLabel", "", inside))
#define KIND NAMED("RepresentationType", "K")
#define NAME NAMED("Name", "N")
/* An axis and a body; an axis alone; no shape. */
#define WALLS                                                                                      \
    "#1=IFCWALL('g',$,'w',$,$,$,#4,$,$);#2=IFCWALL('g',$,'w',$,$,$,#5,$,$);" WALL(                 \
        3,                                                                                         \
        "'w'") "#4=IFCPRODUCTDEFINITIONSHAPE($,$,(#6,#7));#5=IFCPRODUCTDEFINITIONSHAPE($,$,(#6));" \
               "#6=IFCSHAPEREPRESENTATION($,'Axis','Curve2D',(#8));#7=IFCSHAPEREPRESENTATION($,'"  \
               "Body','Brep',(#9));"                                                               \
               "#8=IFCPOLYLINE(());#9=IFCFACETEDBREP($);"
#define BODY SHAPES("", IDENTIFIER(CONSTRAINT("[Value]='Body'")) KIND)

TEST(a_constraint_filters_members) {
    assert_outcomes(ON_WALLS(BODY, RULE("K='Brep'")), WALLS, "+1 -2 -3");
    assert_outcomes(ON_WALLS(BODY, RULE("K='Curve2D'")), WALLS, "-1 -2 -3");
}

TEST(rejection_travels_up_and_makes_every_rule_false_before_negation) {
    assert_outcomes(ON_WALLS(NAME BODY, RULE("N='w'")), WALLS, "+1 -2 -3");
    assert_outcomes(ON_WALLS(NAME BODY, "<TemplateRule Parameters='N=w' negation='1'/>"), WALLS,
                    "-1 +2 +3");
}

TEST(no_witness_is_needed_where_one_entity_rule_is_free) {
    assert_outcomes(
        ON_WALLS(NAME ATTRIBUTE("Representation", "",
                                ENTITY("IfcProductDefinitionShape", "", CONSTRAINT("[Size]=9"))
                                    ENTITY("IfcMaterialDefinitionRepresentation", "", "")),
                 RULE("N='w'")),
        WALLS, "+1 +2 +3");
}

TEST(a_witness_is_needed_through_references) {
    assert_outcomes(VIEW(TEMPLATE("t", "", NAME SHAPES("", REFERENCE("r", "")))
                             TEMPLATE("r", "", IDENTIFIER(CONSTRAINT("[Value]='Body'"))),
                         ROOT("IfcWall", CONCEPT("", USE("t") RULE("N='w'")))),
                    WALLS, "+1 -2 -3");
}

TEST(a_member_survives_if_one_fitting_entity_rule_accepts_it) {
    assert_outcomes(ON_WALLS(ATTRIBUTE("Name", ID("N"),
                                       ENTITY("IfcLabel", "", CONSTRAINT("[Value]='a'"))
                                           ENTITY("IfcLabel", "", CONSTRAINT("[Value]='b'"))),
                             RULE("N")),
                    WALL(1, "'a'") WALL(2, "'b'") WALL(3, "'c'"), "+1 +2 -3");
}

TEST(a_constraint_names_its_member_in_three_ways) {
    assert_outcomes(
        ON_WALLS(ATTRIBUTE("Name", ID("A"),
                           ENTITY("IfcLabel", ID("E"),
                                  CONSTRAINT("A='a' AND E[Size]=1") CONSTRAINT("[Type]=IfcLabel"))),
                 ""),
        WALL(1, "'a'") WALL(2, "'b'"), "+1 -2");
}

TEST(a_constraint_may_name_rule_ids_further_down) {
    assert_outcomes(
        ON_WALLS(SHAPES("", IDENTIFIER("") KIND CONSTRAINT("I='Body'")), RULE("K!='Brep'")), WALLS,
        "-1 -2 -3");
    assert_outcomes(ON_WALLS(SHAPES("", IDENTIFIER("") KIND CONSTRAINT("I='Body'")),
                             RULE("K='Brep' AND I='Body'")),
                    WALLS, "+1 -2 -3");
    assert_outcomes(ON_WALLS(ATTRIBUTE("Representation", "",
                                       ENTITY("IfcProductRepresentation", "",
                                              VIA("Representations", "IfcRepresentation", KIND))
                                           CONSTRAINT("K='Brep'")),
                             ""),
                    WALLS, "+1 -2 -3");
}

TEST(what_a_constraint_cannot_see_is_not_evaluated) {
    assert_outcomes(ON_WALLS(NAME ATTRIBUTE("Tag", "", CONSTRAINT("[Value]=N[Value]")), ""), WALLS,
                    "? in template 't', the Constraint \"[Value]=N[Value]\" names 'N', which is "
                    "not declared on or below the rule that it constrains");
    assert_outcomes(
        ON_WALLS(ATTRIBUTE("Tag", "", CONSTRAINT("[Unique]=TRUE")), ""), WALLS,
        "? in template 't', [Unique] is not supported in a Constraint: \"[Unique]=TRUE\"");
    assert_outcomes(
        ON_WALLS(ATTRIBUTE("Tag", "", CONSTRAINT("[Value]=")), ""), WALLS,
        "? in template 't', the Constraint \"[Value]=\" cannot be read: a value must follow =");
}

TEST(own_constraints_may_hold_for_a_member_that_is_dropped_later) {
    assert_outcomes(
        ON_WALLS(NAME ATTRIBUTE("Representation", "",
                                CONSTRAINT("[Exists]=TRUE")
                                    ENTITY("IfcProductRepresentation", "",
                                           ATTRIBUTE("Representations", "Cardinality='Zero'", ""))),
                 RULE("N")),
        WALLS, "+1 +2 -3");
}

TEST(own_constraints_are_tested_once_against_no_value) {
    assert_outcomes(
        ON_WALLS(NAME ATTRIBUTE("Representation", "", CONSTRAINT("[Exists]=FALSE")), RULE("N")),
        WALLS, "-1 -2 +3");
    assert_outcomes(
        ON_WALLS(NAME ATTRIBUTE("Representation", "", CONSTRAINT("[Value]!=IfcWall")), RULE("N")),
        WALLS, "+1 +2 -3");
}

TEST(an_empty_constraint_and_the_mark_of_a_condition_mean_nothing) {
    assert_outcomes(
        ON_WALLS(
            NAME ATTRIBUTE("Tag", "", "<AttributeConstraints><Constraint/></AttributeConstraints>"),
            RULE("N")),
        WALLS, "+1 +2 +3");
    assert_outcomes(ON_WALLS(ATTRIBUTE("Name", "Description='*'", CONSTRAINT("[Value]='x'")), ""),
                    WALL(1, "'w'"), "-1");
}

#define COUNTS(cardinality, inside)                                                                \
    VIEW(TEMPLATE("t", "", ATTRIBUTE("Representations", "Cardinality='" cardinality "'", inside)), \
         ROOT("IfcProductDefinitionShape", CONCEPT("", USE("t") RULE("SELF[Exists]=TRUE"))))
#define SHAPE_LISTS WALLS "#10=IFCPRODUCTDEFINITIONSHAPE($,$,());"

TEST(cardinality_bounds_the_members) {
    assert_outcomes(COUNTS("_asSchema", ""), SHAPE_LISTS, "+4 +5 +10");
    assert_outcomes(COUNTS("Zero", ""), SHAPE_LISTS, "-4 -5 +10");
    assert_outcomes(COUNTS("ZeroToOne", ""), SHAPE_LISTS, "-4 +5 +10");
    assert_outcomes(COUNTS("One", ""), SHAPE_LISTS, "-4 +5 -10");
    assert_outcomes(COUNTS("OneToMany", ""), SHAPE_LISTS, "+4 +5 -10");
    assert_outcomes(COUNTS("2:?", ""), SHAPE_LISTS, "+4 -5 -10");
    assert_outcomes(COUNTS("0:1", ""), SHAPE_LISTS, "-4 +5 +10");
    assert_outcomes(COUNTS("Few", ""), SHAPE_LISTS,
                    "? in template 't', the Cardinality 'Few' cannot be read");
}

TEST(cardinality_counts_only_survivors_that_fit) {
    assert_outcomes(
        COUNTS("One", ENTITY("IfcRepresentation", "", IDENTIFIER(CONSTRAINT("[Value]=Axis")))),
        SHAPE_LISTS, "+4 +5 -10");
    assert_outcomes(COUNTS("Zero", ENTITY("IfcStyledRepresentation", "", "")), SHAPE_LISTS,
                    "+4 +5 +10");
    assert_outcomes(COUNTS("", ENTITY("IfcShapeRepresentation", "Cardinality='One'", "")),
                    SHAPE_LISTS, "-4 +5 -10");
}

TEST(old_style_constraints_are_alternatives) {
    assert_outcomes(ON_WALLS(VIA("Name", "IfcLabel",
                                 ATTRIBUTE("Value=a", "", "") ATTRIBUTE("Value=b c", "", "")),
                             ""),
                    WALL(1, "'a'") WALL(2, "'b c'") WALL(3, "'c'"), "+1 +2 -3");
}

TEST(presence_needs_one_path_to_end_in_a_value) {
    assert_outcomes(ON_WALLS(NAMED("Tag", "T") SHAPES("", KIND), ""), WALLS, "+1 +2 -3");
    assert_outcomes(ON_WALLS(SHAPES("", NAMED("ContextOfItems", "C")), RULE("")), WALLS,
                    "-1 -2 -3");
    assert_outcomes(ON_WALLS("", GROUP("or", "")), WALLS, "+1 +2 +3");
    assert_outcomes(ON_WALLS(NAME BODY, RULE("N=;")), WALLS, "+1 -2 -3");
}

#define BREPS SHAPES("", KIND VIA("Items", "IfcFacetedBrep", ""))

TEST(entity_rules_restrict_explicit_attributes_in_the_presence_test_alone) {
    assert_outcomes(ON_WALLS(NAME BREPS, ""), WALLS, "+1 -2 +3");
    assert_outcomes(ON_WALLS(NAME BREPS, RULE("N")), WALLS, "+1 +2 +3");
    assert_outcomes(ON_WALLS(NAME VIA("IsDefinedBy", "IfcRelDefinesByObject", ""), ""),
                    WALL(1, "'w'") PSET(2, "P", "", "#1"), "+1");
}

TEST(templates_on_their_own_give_matches) {
    const char *file = "<mvdXML>" TEMPLATE("a", "IfcWall", BODY)
        TEMPLATE("b", "IfcWall", SHAPES("", REFERENCE("gone", "")))
            TEMPLATE("c", "IfcWall", SHAPES("", REFERENCE("b", ""))) "</mvdXML>";
    assert_outcomes(file, WALLS,
                    "+1 -2 -3 | ? in template 'b', template gone is missing | ? in template 'b', "
                    "template gone is missing");
    assert_verdicts(TEMPLATE("a", "IfcWall", BODY), WALLS, "", "skipped skipped skipped");
}

RUN_TESTS(cmocka_unit_test(a_constraint_filters_members),
          cmocka_unit_test(rejection_travels_up_and_makes_every_rule_false_before_negation),
          cmocka_unit_test(no_witness_is_needed_where_one_entity_rule_is_free),
          cmocka_unit_test(a_witness_is_needed_through_references),
          cmocka_unit_test(a_member_survives_if_one_fitting_entity_rule_accepts_it),
          cmocka_unit_test(a_constraint_names_its_member_in_three_ways),
          cmocka_unit_test(a_constraint_may_name_rule_ids_further_down),
          cmocka_unit_test(what_a_constraint_cannot_see_is_not_evaluated),
          cmocka_unit_test(own_constraints_may_hold_for_a_member_that_is_dropped_later),
          cmocka_unit_test(own_constraints_are_tested_once_against_no_value),
          cmocka_unit_test(an_empty_constraint_and_the_mark_of_a_condition_mean_nothing),
          cmocka_unit_test(cardinality_bounds_the_members),
          cmocka_unit_test(cardinality_counts_only_survivors_that_fit),
          cmocka_unit_test(old_style_constraints_are_alternatives),
          cmocka_unit_test(presence_needs_one_path_to_end_in_a_value),
          cmocka_unit_test(entity_rules_restrict_explicit_attributes_in_the_presence_test_alone),
          cmocka_unit_test(templates_on_their_own_give_matches))
