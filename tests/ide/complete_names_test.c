#include "tests/support/ide.h"

#define ATTRIBUTE_OF(entity, typed) IN_RULES(entity, "<AttributeRule AttributeName=\"" typed "\"/>")
#define ENTITY_IN(entity, attribute, typed) IN_RULES(entity, STEP(attribute, typed, ""))

TEST(attributes_are_those_of_the_enclosing_entity) {
    check_first(ATTRIBUTE_OF("IfcDoor", "$0"), "OverallHeight|OverallWidth|PredefinedType");
    check_offers(ATTRIBUTE_OF("IfcDoor", "$0"), "GlobalId|IsDefinedBy");
    check_lacks(ATTRIBUTE_OF("IfcWall", "$0"), "OverallHeight");
    check_first(IN_RULES("IfcWall", STEP("IsTypedBy", "IfcRelDefinesByType", THEN(LEAF("$0", "")))),
                "RelatedObjects|RelatingType");
    check_offers(ATTRIBUTE_OF("IfcWall IfcDoor", "$0"), "OverallHeight");
    check_labels(ATTRIBUTE_OF("IfcWal", "$0"), "");
}

TEST(attributes_show_type_cardinality_and_origin) {
    check_detail(ATTRIBUTE_OF("IfcDoor", "$0"), "OverallWidth", "IfcPositiveLengthMeasure [0:1]");
    check_detail(ATTRIBUTE_OF("IfcDoor", "$0"), "GlobalId",
                 "IfcGloballyUniqueId [1:1] · inherited from IfcRoot");
    check_detail(ATTRIBUTE_OF("IfcDoor", "$0"), "IsTypedBy",
                 "SET [0:1] OF IfcRelDefinesByType · inverse · inherited from IfcObject");
}

TEST(those_of_subtypes_come_once_their_name_is_begun) {
    check_lacks(ATTRIBUTE_OF("IfcElement", "$0"), "PredefinedType");
    check_first(ATTRIBUTE_OF("IfcElement", "Prede$0"), "PredefinedType");
}

TEST(attributes_follow_the_schema) {
    check_lacks("<ConceptTemplate applicableSchema='IFC2X3' applicableEntity='IfcWall'><Rules>"
                "<AttributeRule AttributeName='Is$0",
                "IsTypedBy");
    check_labels("<ConceptTemplate applicableSchema='IFC9' applicableEntity='IfcWall'><Rules>"
                 "<AttributeRule AttributeName='$0",
                 "");
}

TEST(a_half_typed_attribute_name_is_closed) {
    check_accept(IN_RULES("IfcWall", "<AttributeRule Description='😀' AttributeName=\"Na$0"), "Name",
                 "AttributeName=\"Name\"\n</Rules>");
    check_accept(IN_RULES("IfcWall", "<AttributeRule AttributeName=\"Na$0\n" LEAF("Tag", "T")),
                 "Name", "AttributeName=\"Name\"\n<AttributeRule");
    check_accept(IN_RULES("IfcWall", "<AttributeRule AttributeName=\"Na$0 RuleID=\"N\"/>"), "Name",
                 "AttributeName=\"Name\" RuleID=\"N\"/>");
    check_accept(ATTRIBUTE_OF("IfcWall", "Na$0mo"), "Name", "AttributeName=\"Name\"/>");
}

TEST(entities_are_only_what_the_attribute_can_hold) {
    check_labels(ENTITY_IN("IfcWall", "IsTypedBy", "$0"), "IfcRelDefinesByType");
    check_labels(ENTITY_IN("IfcWall", "ObjectPlacement", "$0"),
                 "IfcObjectPlacement|IfcGridPlacement|IfcLocalPlacement");
    check_labels(ENTITY_IN("IfcWall", "Name", "$0"), "IfcLabel|IfcBoxAlignment");
    check_offers(ENTITY_IN("IfcPropertySingleValue", "NominalValue", "$0"),
                 "IfcValue|IfcBoolean|IfcLengthMeasure");
    check_lacks(ENTITY_IN("IfcPropertySingleValue", "NominalValue", "$0"), "IfcWall");
    check_first(
        ENTITY_IN("IfcRelDefinesByProperties", "RelatingPropertyDefinition", "PropertySet$0"),
        "IfcPropertySetDefinitionSelect");
    check_offers(ENTITY_IN("IfcWall", "NoSuchAttribute", "IfcLa$0"), "IfcLamp|IfcLabel");
}

TEST(roots_take_any_entity_and_templates_several) {
    check_first(DOCUMENT("", VIEW("wall$0", "")),
                "IfcWall|IfcWallElementedCase|IfcWallStandardCase");
    check_lacks(DOCUMENT("", VIEW("$0", "")), "IfcLabel");
    check_accept("<ConceptTemplate applicableEntity='IfcWall IfcSla$0 IfcDoor'/>", "IfcSlab",
                 "'IfcWall IfcSlab IfcDoor'");
}

TEST(a_long_list_is_cut_and_says_so) {
    offer made = offer_open(DOCUMENT("", VIEW("$0", "")), (mvd_completion_options){0});
    assert_int_equal(made.found.list.len, 250);
    assert_true(made.found.is_incomplete);
    offer_close(&made);
    check_offers(DOCUMENT("", VIEW("$0", "")), "IfcWall|IfcSpace|IfcProject|IfcBuildingStorey");
}

TEST(a_new_rule_id_is_named_after_the_rule) {
    check_labels(IN_RULES("IfcPropertySet", LEAF("Name", "$0")), "Name|PropertySetName");
    check_labels(IN_RULES("IfcWall", LEAF("Tag", "Name") LEAF("Name", "$0")), "WallName");
}

#define ANY_RULE LEAF("Name", "Name")
#define LIBRARY                                                                                    \
    TEMPLATE("t-door", "Door size", "IfcDoor", ANY_RULE)                                           \
    TEMPLATE("t-root", "Identity", "IfcRoot", ANY_RULE)                                            \
    TEMPLATE("t-head", "All walls", "IfcWall", "")                                                 \
    TEMPLATE("t-case", "Standard wall size", "IfcWallStandardCase", ANY_RULE)                      \
    TEMPLATE("t-wall", "Wall size", "IfcWall", ANY_RULE)
#define REFERRING(typed) DOCUMENT(LIBRARY, VIEW("IfcWall", CONCEPT("c", "Größe", typed, "")))

TEST(templates_that_fit_come_first) {
    check_labels(REFERRING("$0"), "Wall size|Identity|Standard wall size|All walls|Door size");
    check_labels(REFERRING("size$0"), "Wall size|Standard wall size|Door size");
    check_first(
        DOCUMENT(LIBRARY TEMPLATE("me", "Me", "IfcRelFillsElement",
                                  STEP("RelatedBuildingElement", "IfcDoor", INCLUDE("", "$0"))),
                 ""),
        "Door size|Identity");
}

TEST(part_of_a_name_gives_the_uuid) {
    check_accept(REFERRING("size door$0"), "Door size", "<Template ref=\"t-door\"/>");
    check_accept(REFERRING("t-ca$0"), "Standard wall size", "<Template ref=\"t-case\"/>");
    check_accept(DOCUMENT(LIBRARY, VIEW("IfcWall", "<Concept><Template ref=\"Ide$0\n</Concept>")),
                 "Identity", "<Template ref=\"t-root\"\n");
    check_detail(REFERRING("$0"), "Identity", "Identity · IfcRoot");

    offer made = offer_open(REFERRING("size door$0"), (mvd_completion_options){0});
    assert_str(offer_find(&made, "Door size")->filter, "size door Door size");
    assert_true(made.found.is_incomplete);
    offer_close(&made);
}

TEST(a_whole_uuid_can_be_exchanged_for_any_other) {
    check_accept(REFERRING("11111111-1111-$04111-9111-111111111111"), "Identity", "ref=\"t-root\"");
}

TEST(templates_of_other_files_are_offered_once) {
    const char *marked = REFERRING("size$0") "//- lib.mvdxml\n" DOCUMENT(
        TEMPLATE("t-wall", "Wall size", "IfcWall", ANY_RULE)
            TEMPLATE("t-far", "Far size", "IfcWall", ANY_RULE),
        "");
    check_labels(marked, "Wall size|Standard wall size|Far size|Door size");
    check_detail(marked, "Far size", "Far size · IfcWall · lib.mvdxml");
}

TEST(exchanges_concepts_and_views_are_found_by_name) {
    check_labels(IN_CONCEPT("<Requirements><Requirement exchangeRequirement='e1'/>"
                            "<Requirement exchangeRequirement='$0'/></Requirements>"),
                 "Permit|Design");
    check_accept(
        IN_CONCEPT("<Requirements><Requirement exchangeRequirement='des$0'/></Requirements>"),
        "Design", "exchangeRequirement='e1'");
    check_labels(DOCUMENT("", VIEW("IfcWall", "<Concept uuid='a' name='A'/>"
                                              "<Concept uuid='b' name='B' baseConcept='$0'/>")),
                 "A");
    check_accept(
        DOCUMENT("", VIEW("IfcWall", "") "<ModelView><BaseView>Hand$0</BaseView></ModelView>"),
        "Handover", "<BaseView>v1</BaseView>");
}

static void check_documentation(const char *marked, const char *label, const char *part) {
    offer made = offer_open(marked, (mvd_completion_options){0});
    const mvd_proposal *proposal = offer_find(&made, label);
    assert_non_null(proposal);
    mvd_markup text = {0};
    mvd_describe_proposal(&text, made.opened.document, made.found.span.start, proposal->topic);
    assert_contains(mvd_buf_cstr(&text.text), part);
    mvd_buf_free(&text.text);
    offer_close(&made);
}

TEST(the_selected_proposal_is_documented) {
    check_documentation(REFERRING("$0"), "Identity", "RuleIDs: Name");
    check_documentation(ATTRIBUTE_OF("IfcWall", "$0"), "Name", "IfcRoot.Name : OPTIONAL IfcLabel");
    check_documentation(DOCUMENT("", VIEW("$0", "")), "IfcWall", "Supertypes: IfcBuildingElement");
    check_documentation(IN_RULE("O_Set='$0'"), "Pset_WallCommon", "FireRating");
    check_documentation(IN_RULE("O_Prop='$0'"), "FireRating", "single property in Pset_WallCommon");
}

TEST(popular_attributes_precede_other_inherited_ones) {
    check_first(ATTRIBUTE_OF("IfcWall", "$0"), "PredefinedType");
    check_first(ATTRIBUTE_OF("IfcWall", "Is$0"), "IsTypedBy");
    check_first(ATTRIBUTE_OF("IfcWall", "Has$0"), "HasAssociations");
}

RUN_TESTS(cmocka_unit_test(attributes_are_those_of_the_enclosing_entity),
          cmocka_unit_test(attributes_show_type_cardinality_and_origin),
          cmocka_unit_test(those_of_subtypes_come_once_their_name_is_begun),
          cmocka_unit_test(attributes_follow_the_schema),
          cmocka_unit_test(a_half_typed_attribute_name_is_closed),
          cmocka_unit_test(entities_are_only_what_the_attribute_can_hold),
          cmocka_unit_test(roots_take_any_entity_and_templates_several),
          cmocka_unit_test(a_long_list_is_cut_and_says_so),
          cmocka_unit_test(a_new_rule_id_is_named_after_the_rule),
          cmocka_unit_test(templates_that_fit_come_first),
          cmocka_unit_test(part_of_a_name_gives_the_uuid),
          cmocka_unit_test(a_whole_uuid_can_be_exchanged_for_any_other),
          cmocka_unit_test(templates_of_other_files_are_offered_once),
          cmocka_unit_test(exchanges_concepts_and_views_are_found_by_name),
          cmocka_unit_test(the_selected_proposal_is_documented),
          cmocka_unit_test(popular_attributes_precede_other_inherited_ones))
