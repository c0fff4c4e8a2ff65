#include "tests/support/ide.h"

#define ALL_IDS "Kind|O_Set|O_Prop|O_Value|T_Set|T_Prop|T_Value"
#define UNCLOSED(parameters) IN_CONCEPT(ALL_OF("<TemplateRule Parameters=\"" parameters))
#define WALL_COMMON "O_Set[Value]='Pset_WallCommon' AND "
#define IN_CONSTRAINT(expression)                                                                  \
    IN_RULES("IfcWall",                                                                            \
             "<AttributeRule AttributeName='PredefinedType' RuleID='Kind'><Constraints>"           \
             "<Constraint Expression=\"" expression "\"/></Constraints></AttributeRule>")

TEST(rule_ids_come_through_references_with_their_prefixes) {
    check_labels(IN_RULE("$0"), ALL_IDS);
    check_labels(IN_RULE("T_$0"), "T_Set|T_Prop|T_Value");
    check_labels(UNCLOSED("T_P$0"), "T_Prop");
    check_labels(UNCLOSED("Kind='A'\r\n  AND T_P$0"), "T_Prop");
    check_labels(IN_RULE("Kind='é😀' AND (T_P$0"), "T_Prop");
    check_first(IN_RULE("Kind='X' AND $0"), "O_Set");
    check_detail(IN_RULE("$0"), "Kind", "IfcWallTypeEnum");
    check_accept(IN_RULE("O_S$0it[Value]='A'"), "O_Set", "\"O_Set[Value]='A'\"");
    check_offers(IN_CONCEPT_OF(NS_1_2, RULE("$0")), "SELF|NOT");
}

TEST(a_missing_template_gives_no_rule_ids) {
    check_labels(DOCUMENT("", VIEW("IfcWall", CONCEPT("c", "C", "gone", ALL_OF(RULE("$0"))))), "");
}

TEST(metrics_follow_a_bracket) {
    check_labels(IN_RULE("Kind[$0"), "Value|Exists|Type|Size|Unique");
    check_accept(UNCLOSED("O_Set[Va$0"), "Value", "\"O_Set[Value]\n");
    check_accept(IN_RULE("O_Set[$0]"), "Exists", "\"O_Set[Exists]\"");
    check_snippet(IN_RULE("O_Set[$0]"), "Exists", "\"O_Set[Exists]\"");
    check_accept(IN_RULE("O_Set[E$0xos]=TRUE"), "Exists", "\"O_Set[Exists]=TRUE\"");
}

TEST(operators_follow_an_operand) {
    check_labels(IN_RULE("Kind[Value]$0"), "=|!=|<|<=|>|>=");
    check_labels(IN_RULE("Kind[Exists] $0"), "=|!=");
    check_offers(IN_RULE("Kind $0"), "=|[Value]");
    check_accept(IN_RULE("O_Value[Value]$0"), "<=", "[Value]&lt;=\"");
    check_labels(IN_RULE("Kind='A' $0"), "AND|OR|XOR");
    check_labels(IN_RULE("Kind='A'$0"), "");
    check_labels(IN_RULE("Kind='A' A$0"), "AND");
    check_labels(IN_RULE("Kind[Exists]=TRUE A$0"), "AND");
    check_labels(IN_RULE("O_Value&gt;3 $0"), "AND|OR|XOR");
    check_labels(IN_RULE("O_Value[Value]=T_Value[Value] $0"), "AND|OR|XOR");
    check_offers(IN_CONCEPT_OF(NS_1_2, RULE("Kind='A' $0")), "NAND|NOR|NXOR");
}

TEST(enumeration_items_get_the_quotes_that_they_lack) {
    check_first(IN_RULE("Kind[Value]=$0"), "MOVABLE|PARAPET");
    check_accept(IN_RULE("Kind[Value]=$0"), "SHEAR", "='SHEAR'\"");
    check_accept(IN_RULE("Kind[Value]=she$0"), "SHEAR", "='SHEAR'\"");
    check_accept(IN_RULE("Kind='$0"), "SHEAR", "='SHEAR'\"");
    check_accept(IN_RULE("Kind='SH$0ORT'"), "SHEAR", "='SHEAR'\"");
    check_accept(IN_RULE("Kind='SH$0 AND O_Set='A'"), "SHEAR", "='SHEAR' AND O_Set='A'\"");
    check_accept(IN_CONCEPT(ALL_OF("<TemplateRule Parameters='Kind=&apos;SH$0'/>")), "SHEAR",
                 "='Kind=&apos;SHEAR&apos;'/>");
}

#define FOR_ANY_PRODUCT(parameters)                                                                \
    DOCUMENT(                                                                                      \
        TEMPLATE(                                                                                  \
            "any", "Any", "IfcProduct",                                                            \
            LEAF("PredefinedType", "Kind") STEP(                                                   \
                "IsTypedBy", "IfcRelDefinesByType",                                                \
                THEN(STEP(                                                                         \
                    "RelatingType", "IfcTypeObject",                                               \
                    THEN(LEAF("PredefinedType",                                                    \
                              "TypeKind"))))) "<AttributeRule AttributeName='ObjectPlacement' "    \
                                              "RuleID='Place'><EntityRules><EntityRule "           \
                                              "EntityName='IfcLocalPlacement'/></EntityRules></"   \
                                              "AttributeRule>"),                                   \
        VIEW("IfcWallStandardCase", CONCEPT("c", "C", "any", ALL_OF(RULE(parameters)))))

TEST(a_general_template_offers_the_items_of_the_roots_entity) {
    check_offers(FOR_ANY_PRODUCT("Kind='$0'"), "SHEAR");
    check_lacks(FOR_ANY_PRODUCT("Kind='$0'"), "JOIST");
    check_lacks(FOR_ANY_PRODUCT("TypeKind='$0'"), "JOIST");
    check_detail(FOR_ANY_PRODUCT("$0"), "TypeKind", "IfcWallTypeEnum");
}

TEST(entities_that_the_template_names_come_first) {
    check_labels(FOR_ANY_PRODUCT("Place='$0'"),
                 "IfcLocalPlacement|IfcObjectPlacement|IfcGridPlacement");
}

TEST(the_pair_form_takes_no_quotes) {
    check_accept(IN_CONCEPT_OF(NS_1_0, "<Rules>" RULE("Kind=SH$0") "</Rules>"), "SHEAR",
                 "\"Kind=SHEAR\"");
    check_accept(IN_RULE("O_Set=Pset_WallCommon;O_Prop=Fire$0;"), "FireRating",
                 ";O_Prop=FireRating;\"");
    check_labels(IN_RULE("O_Set=A;O_P$0"), "O_Prop");
}

TEST(the_metric_decides_what_is_compared) {
    check_labels(IN_RULE("Kind[Exists]=$0"), "TRUE|FALSE");
    check_accept(IN_RULE("Kind[Unique]=$0"), "TRUE", "=TRUE\"");
    check_labels(IN_RULE("Kind[Size]=$0"), "");
    check_offers(IN_RULE("O_Value[Type]='$0'"), "IfcLabel|IfcBoolean");
    check_lacks(IN_RULE("O_Value[Type]='$0'"), "IfcWall|TRUE");
    check_first(IN_CONCEPT_OF(NS_1_2, RULE("SELF[Type]='$0'")), "IfcWall");
    check_first(IN_RULE("O_Value='IfcLab$0'"), "IfcLabel");
    check_offers(IN_RULE("O_Value=T_V$0"), "T_Value");
}

TEST(property_sets_are_those_of_the_roots_entity) {
    check_first(IN_RULE("O_Set[Value]='$0'"), "Pset_WallCommon");
    check_lacks(IN_RULE("O_Set[Value]='$0'"), "Pset_DoorCommon|Qto_WallBaseQuantities");
    check_accept(UNCLOSED("O_Set[Value]='Pset_W$0"), "Pset_WallCommon", "='Pset_WallCommon'\n");
    check_first(DOCUMENT(TEMPLATE("q", "Q", "IfcObject",
                                  STEP("IsDefinedBy", "IfcRelDefinesByProperties",
                                       THEN(STEP("RelatingPropertyDefinition", "IfcElementQuantity",
                                                 THEN(LEAF("Name", "Set")))))),
                         VIEW("IfcDoor", CONCEPT("c", "C", "q", ALL_OF(RULE("Set='$0'"))))),
                "Qto_DoorBaseQuantities");
}

TEST(properties_are_those_of_the_set_on_the_same_branch) {
    check_first(IN_RULE(WALL_COMMON "O_Prop='Fire$0'"), "FireRating");
    check_detail(IN_RULE(WALL_COMMON "O_Prop='$0'"), "IsExternal", "IfcBoolean · Pset_WallCommon");
    check_lacks(IN_RULE(WALL_COMMON "O_Prop='$0'"), "WarrantyPeriod");
    check_lacks(IN_RULE("O_Prop='$0' AND O_Set='Pset_Warranty'"), "FireRating");
    check_offers(IN_RULE(WALL_COMMON "T_Prop='$0'"), "FireRating|WarrantyPeriod");
    check_labels(IN_RULE("O_Set='Ours' AND O_Prop='$0'"), "");
}

TEST(values_are_those_of_the_property) {
    check_labels(IN_RULE(WALL_COMMON "O_Prop='IsExternal' AND O_Value=$0"), "TRUE|FALSE");
    check_first(IN_RULE(WALL_COMMON "O_Prop='Status' AND O_Value='$0'"), "NEW|EXISTING");
    check_first(IN_RULE(WALL_COMMON "O_Prop='FireRating' AND O_Value[Type]='$0'"), "IfcLabel");
    check_labels(IN_RULE(WALL_COMMON "O_Prop='FireRating' AND O_Value='$0'"), "");
}

TEST(a_constraint_speaks_of_its_own_rule) {
    check_first(IN_CONSTRAINT("$0"), "[Value]");
    check_offers(IN_CONSTRAINT("$0"), "Kind");
    check_first(IN_CONSTRAINT("[Value]='$0'"), "MOVABLE");
    check_first(IN_CONSTRAINT("Kind='$0'"), "MOVABLE");
}

static mvd_model_answer answer(void *context, const mvd_model_question *question) {
    static const mvd_model_value values[] = {
        {{"Own & <odd's>", 13}, 7, false}, {{"FireRating", 10}, 3, false}, {{"2.5", 3}, 1, true}};
    mvd_buf_printf(context, "%.*s where %.*s", MVD_STR_ARG(question->rule_id),
                   MVD_STR_ARG(question->condition));
    return (mvd_model_answer){values, MVD_COUNT(values), 9, true};
}

static offer ask_with_model(const char *marked, const char *expected_question) {
    mvd_buf question = {0};
    offer made = offer_open(
        marked, (mvd_completion_options){.ask_model = answer, .model_context = &question});
    assert_str(mvd_buf_str(&question), expected_question);
    mvd_buf_free(&question);
    return made;
}

TEST(values_in_the_model_come_first_with_their_counts) {
    offer made = ask_with_model(IN_RULE(WALL_COMMON "O_Prop=$0"),
                                "O_Prop where O_Set[Value]='Pset_WallCommon'");
    const mvd_proposal *list = made.found.list.items;
    assert_str(list[0].insert, "'Own &amp; &lt;odd\\'s>'");
    assert_str(list[0].detail, "7× in the model");
    assert_str(list[1].label, "FireRating");
    assert_str(list[1].topic, "Pset_WallCommon.FireRating");
    assert_str(list[2].insert, "2.5");
    for (size_t i = 3; i < made.found.list.len; i++) {
        assert_false(mvd_str_is(list[i].label, "FireRating"));
    }
    offer_close(&made);
}

TEST(only_terms_joined_by_and_narrow_the_models_values) {
    offer made =
        ask_with_model(IN_RULE("Kind='A' OR O_Set='B' AND O_Prop='$0'"), "O_Prop where O_Set='B'");
    offer_close(&made);
    made = ask_with_model(IN_RULE("O_Set='B' OR O_Prop='$0'"), "O_Prop where ");
    offer_close(&made);
    made = ask_with_model(IN_RULE("O_Set=B;O_Prop=$0"), "O_Prop where O_Set=B;");
    offer_close(&made);
}

RUN_TESTS(cmocka_unit_test(rule_ids_come_through_references_with_their_prefixes),
          cmocka_unit_test(a_missing_template_gives_no_rule_ids),
          cmocka_unit_test(metrics_follow_a_bracket), cmocka_unit_test(operators_follow_an_operand),
          cmocka_unit_test(enumeration_items_get_the_quotes_that_they_lack),
          cmocka_unit_test(a_general_template_offers_the_items_of_the_roots_entity),
          cmocka_unit_test(entities_that_the_template_names_come_first),
          cmocka_unit_test(the_pair_form_takes_no_quotes),
          cmocka_unit_test(the_metric_decides_what_is_compared),
          cmocka_unit_test(property_sets_are_those_of_the_roots_entity),
          cmocka_unit_test(properties_are_those_of_the_set_on_the_same_branch),
          cmocka_unit_test(values_are_those_of_the_property),
          cmocka_unit_test(a_constraint_speaks_of_its_own_rule),
          cmocka_unit_test(values_in_the_model_come_first_with_their_counts),
          cmocka_unit_test(only_terms_joined_by_and_narrow_the_models_values))
