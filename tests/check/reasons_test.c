/* What a finding tells the modeller. */
#include "tests/support/checking.h"

#define FIRE_RATING RULE("Value='F90' AND Property='FireRating' AND Set='Pset_WallCommon'")
#define WALL_WITH(set, property, value)                                                            \
    WALL(1, "'w'")                                                                                 \
    PSET(2, set, "#3,#4", "#1") PROPERTY(3, "Status", "$") PROPERTY(4, property, value)
#define F30 WALL_WITH("Pset_WallCommon", "FireRating", "IFCLABEL('F30')")

TEST(a_property_is_followed_as_far_as_it_goes) {
    const char *view = ON_WALLS(PROPERTIES, FIRE_RATING);
    assert_messages(view, F30, "Pset_WallCommon.FireRating is 'F30', expected 'F90'");
    assert_messages(view, WALL_WITH("Pset_WallCommon", "FireRating", "$"),
                    "Pset_WallCommon.FireRating is not set, expected 'F90'");
    assert_messages(view, WALL_WITH("Pset_WallCommon", "Firerating", "$"),
                    "Pset_WallCommon has no property 'FireRating'; it has 'Firerating'");
    assert_messages(view, WALL_WITH("Pset_WallCommon", "Span", "$"),
                    "Pset_WallCommon has no property 'FireRating'; it has 'Status' and 'Span'");
    assert_messages(view, WALL_WITH("Pset_Wallcommon", "a", "$") PSET(5, "Other", "", "#1"),
                    "has no property set 'Pset_WallCommon'; it has 'Pset_Wallcommon'");
    assert_messages(view, WALL(1, "$"), "has no property set 'Pset_WallCommon'");
}

#define OF_TYPE                                                                                    \
    VIA("IsTypedBy", "IfcRelDefinesByType",                                                        \
        VIA("RelatingType", "IfcTypeObject",                                                       \
            VIA("HasPropertySets", "IfcPropertySet",                                               \
                NAMED("Name", "TypeSet")                                                           \
                    VIA("HasProperties", "IfcPropertySingleValue",                                 \
                        NAMED("Name", "TypeProperty") NAMED("NominalValue", "TypeValue")))))
#define TYPED                                                                                      \
    WALL(1, "$")                                                                                   \
    "#2=IFCRELDEFINESBYTYPE('g',$,$,$,(#1),#3);#3=IFCWALLTYPE('g',$,$,$,$,(#4),$,$,$,.SHEAR.)"     \
    ";" PSET(4, "P", "#5", "") PROPERTY(5, "a", "IFCREAL(2.)")

TEST(the_nearest_alternative_is_told) {
    assert_messages(
        ON_WALLS(PROPERTIES OF_TYPE,
                 GROUP("or", RULE("Set='P' AND Property='a'")
                                 RULE("TypeSet='P' AND TypeProperty='a' AND TypeValue>=3"))),
        TYPED, "its type's P.a is 2, expected at least 3 (the nearest of 2 alternatives)");
    assert_messages(ON_WALLS(OF_TYPE, RULE("TypeSet='Other'")), TYPED,
                    "has no type with a property set 'Other'; its type has 'P'");
}

#define OWN NAMED("Name", "N") NAMED("Tag", "T") NAMED("IsDefinedBy", "D")

TEST(each_metric_says_what_it_found) {
    assert_messages(ON_WALLS(OWN, RULE("N[Exists]=TRUE")), WALL(1, "$") WALL(2, "' '"),
                    "Name is not set / Name is blank");
    assert_messages(ON_WALLS(OWN, RULE("N[Exists]=FALSE")), WALL(1, "'a\\X\\0Ab'"),
                    "Name is 'a\\nb', expected no value");
    assert_messages(ON_WALLS(OWN, RULE("N[Size]&lt;2")), WALL(1, "'abc'"),
                    "Name has 3 characters, expected less than 2");
    assert_messages(ON_WALLS(OWN, RULE("D[Size]=2")), F30, "IsDefinedBy has 1 member, expected 2");
    assert_messages(ON_WALLS(OWN, RULE("N[Type]=IfcText")), F30,
                    "Name is IfcLabel, expected IfcText");
    assert_messages(ON_WALLS(OWN, RULE("N[Type]=IfcTxt")), F30,
                    "Name is 'w', expected 'IfcTxt', which is no type of IFC4");
    assert_messages(ON_WALLS(OWN, RULE("N=reg'W-.*'")), F30,
                    "Name is 'w', expected a match of 'W-.*'");
    assert_messages(ON_WALLS(OWN, RULE("N=T")), F30, "Name is 'w', expected T, which is not set");
    assert_messages(ON_WALLS(OWN, RULE("SELF=IfcSlab")), F30, "it is IfcWall, expected IfcSlab");
    assert_messages(ON_WALLS(OWN, RULE("N='a' OR N='b'")), F30,
                    "Name is 'w', expected N='a' OR N='b'");
    assert_messages(ON_WALLS(OWN, RULE("N[Unique]=TRUE")), WALL(1, "'a'") WALL(2, "'a'"),
                    "Name is 'a', the same as on #2 IfcWall, expected a unique value / Name is "
                    "'a', the same as on #1 IfcWall, expected a unique value");
    assert_messages(ON_WALLS(OWN, RULE("Nme='a'")), F30,
                    "the rule cannot hold, because its template declares no RuleID 'Nme'");
}

#define MATERIAL(inside)                                                                           \
    VIA("HasAssociations", "IfcRelAssociatesMaterial",                                             \
        VIA("RelatingMaterial", "IfcMaterial", inside))
#define MADE_OF(material)                                                                          \
    WALL(1, "$") "#2=IFCRELASSOCIATESMATERIAL('g',$,$,$,(#1),#3);#3=" material ";"

TEST(a_path_says_where_it_runs_dry) {
    const char *view = ON_WALLS(MATERIAL(NAMED("Name", "M")), RULE("M='Brick'"));
    assert_messages(view, WALL(1, "$"),
                    "HasAssociations is empty, expected IfcRelAssociatesMaterial");
    assert_messages(
        view, MADE_OF("IFCMATERIALLIST(())"),
        "RelatingMaterial of #2 IfcRelAssociatesMaterial is IfcMaterialList, expected IfcMaterial");
    assert_messages(view, MADE_OF("IFCMATERIAL('Wood',$,$)"),
                    "Name of #3 IfcMaterial is 'Wood', expected 'Brick'");
    assert_messages(ON_WALLS(NAMED("Colour", "C"), ""), F30, "IfcWall has no attribute 'Colour'");
}

TEST(a_rejection_names_its_cause) {
    assert_messages(ON_WALLS(MATERIAL(VIA("Name", "IfcLabel", CONSTRAINT("[Value]='Brick'"))), ""),
                    MADE_OF("IFCMATERIAL('Wood',$,$)"),
                    "Name of #3 IfcMaterial is 'Wood', expected 'Brick'");
    assert_messages(ON_WALLS(ATTRIBUTE("IsDefinedBy", "Cardinality='2:?'", ""), ""), F30,
                    "IsDefinedBy has 1 fitting member, expected at least 2");
    assert_messages(ON_WALLS(ATTRIBUTE("IsDefinedBy", "Cardinality='One'", ""), ""),
                    F30 PSET(5, "b", "", "#1") PSET(6, "c", "", "#1"),
                    "IsDefinedBy has 3 fitting members, expected exactly 1");
}

TEST(what_must_not_be_there_is_named) {
    assert_messages(
        ON_WALLS(PROPERTIES,
                 GROUP("nor", RULE("Set='x'") RULE("Set='Pset_WallCommon' AND Property='Status'"))),
        F30, "has Pset_WallCommon.Status, which is not recommended");
    assert_messages(ON_WALLS(PROPERTIES, "<Requirement requirement='excluded'/>" RULE(
                                             "Property='FireRating' AND Value!='F90'")),
                    F30, "FireRating is 'F30', which is not allowed");
    assert_messages(ON_WALLS(OWN, GROUP("xor", RULE("N") RULE("T[Exists]=FALSE"))), F30,
                    "Name is 'w', and Tag is not set, but only one of these may hold");
}

#define SAYS(state, more, text) "<RuleMessage state='" state "' " more ">" text "</RuleMessage>"

TEST(a_rule_message_leads) {
    const char *view = ON_WALLS(
        OWN, GROUP("and", "<TemplateRule Parameters='N=a'>" SAYS("warning", "lang='de'", "Falsch")
                              SAYS("warning", "", " Name it\n  a. ")
                                  SAYS("success", "", "Well named") "</TemplateRule>" RULE("T")
                                      SAYS("failure", "", "Tag it")));
    assert_messages(
        view, WALL(1, "'b'") WALL(2, "'a'") "#3=IFCWALL('g',$,'a',$,$,$,$,'t',$);",
        "Name it a. (Name is 'b', expected 'a') / Tag it (Tag is not set) / Well named");
}

RUN_TESTS(cmocka_unit_test(a_property_is_followed_as_far_as_it_goes),
          cmocka_unit_test(the_nearest_alternative_is_told),
          cmocka_unit_test(each_metric_says_what_it_found),
          cmocka_unit_test(a_path_says_where_it_runs_dry),
          cmocka_unit_test(a_rejection_names_its_cause),
          cmocka_unit_test(what_must_not_be_there_is_named), cmocka_unit_test(a_rule_message_leads))
