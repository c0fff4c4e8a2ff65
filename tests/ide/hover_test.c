#include "core/ide/hover.h"
#include "tests/support/ide.h"

/* A NULL `part` expects no hover. A range labelled `on` is what the hover must be about. */
static void check(const char *marked, bool is_markdown, const char *part, int line) {
    fixture opened = fixture_open(marked);
    mvd_markup text = {.is_markdown = is_markdown};
    mvd_span span;
    bool has_hover = mvd_hover(opened.document, opened.cursor, &text, &span);
    if (part == NULL) test_assert_str(mvd_buf_str(&text.text), "", __FILE__, line);
    if (part != NULL) test_assert_contains(mvd_buf_cstr(&text.text), part, __FILE__, line);
    assert_int_equal(has_hover, part != NULL);
    if (opened.ranges.len > 0) assert_true(mvd_span_eq(span, fixture_span(&opened, "on")));
    mvd_buf_free(&text.text);
    fixture_close(&opened);
}

#define check_hover(marked, part) check(marked, false, part, __LINE__)
#define check_markdown(marked, part) check(marked, true, part, __LINE__)

#define DOCUMENTED                                                                                 \
    "<ConceptTemplate uuid='doc' name='A *door*' applicableEntity='IfcDoor' isPartial='true'>"     \
    "<Definitions><Definition><Body><![CDATA[<p>Wide &amp; <b>high</b>.</p><p>See &lt;here&gt;."   \
    "</p>]]></Body></Definition></Definitions><Rules>" LEAF("OverallWidth",                        \
                                                            "Width") "</Rules></ConceptTemplate>"
#define USING(ref)                                                                                 \
    DOCUMENT(DOCUMENTED PROPERTY_TEMPLATES, VIEW("IfcDoor", CONCEPT("c", "Ö", ref, "")))

TEST(a_uuid_shows_its_target) {
    check_hover(USING("{|on:d$0oc|}"), "A *door* · partial ConceptTemplate for IfcDoor\n\n"
                                       "RuleIDs: Width\n\nWide & high.\n\nSee <here>.");
    check_hover(USING("pr$0ops"), "RuleIDs: Kind, O_Set, O_Prop, O_Value, T_Set");
    check_hover(
        IN_CONCEPT("<Requirements><Requirement exchangeRequirement='$0e2'/></Requirements>"),
        "Permit · ExchangeRequirement");
    check_hover("<Template ref='d$0oc'/>\n//- lib.mvdxml\n" DOCUMENTED, " · in lib.mvdxml");
    check_hover(USING("gon$0e"), NULL);
}

TEST(markdown_escapes_what_the_author_wrote) {
    check_markdown(USING("d$0oc"), "**A \\*door\\*** · partial ConceptTemplate for `IfcDoor`");
    check_markdown(USING("d$0oc"), "See \\<here>.");
    check_markdown("<ConceptTemplate uuid='$0a' name='[x](command:y) Pset_A _b'/>",
                   "[x]\\(command:y) Pset_A \\_b");
    check_markdown("<ConceptTemplate uuid='$0a' applicableEntity='a`b'/>", "`` a`b ``");
}

TEST(an_entity_shows_supertypes_and_attributes) {
    const char *marked = IN_RULES("IfcSlab {|on:Ifc$0Wall|}", "");
    check_hover(marked,
                "IfcWall · entity in IFC4\n\nSupertypes: IfcBuildingElement ‹ IfcElement ‹ ");
    check_hover(marked, "IfcWall\n  PredefinedType ");
    check_hover(marked, "  INVERSE SET [0:1] OF IfcRelDefinesByType\n");
    check_hover(IN_RULES("IfcWall", STEP("Name", "Ifc$0Label", "")), "IfcLabel = STRING");
    check_hover(IN_RULES("IfcWall", STEP("A", "IfcWallType$0Enum", "")), "One of MOVABLE, PARAPET");
    check_hover(IN_RULES("IfcWall", STEP("A", "IfcVal$0ue", "")), "One of IfcDerivedMeasureValue");
    check_hover(IN_RULES("IfcWa$0l", ""), NULL);
}

TEST(an_attribute_shows_its_type_and_who_declares_it) {
    check_hover(IN_RULES("IfcWall", LEAF("{|on:Na$0me|}", "N")),
                "IfcRoot.Name : OPTIONAL IfcLabel\n\nDeclared by IfcRoot, inherited by IfcWall.");
    check_hover(IN_RULES("IfcObject", LEAF("IsTy$0pedBy", "N")),
                "The inverse of IfcRelDefinesByType.RelatedObjects.");
    check_hover(IN_RULES("IfcElement", LEAF("OverallWi$0dth", "N")), "not every IfcElement has it");
    check_hover(IN_RULES("IfcWall", "<AttributeRule AttributeName=\"Ta$0g"), "IfcElement.Tag");
    check_hover(IN_RULES("IfcWall", STEP("Name", "IfcLabel", THEN(LEAF("Value=Bo$0dy", "")))),
                "[Value]='Body'");
}

TEST(a_rule_id_shows_its_path) {
    check_hover(IN_RULE("Kind='é😀&amp;' AND {|on:O_P$0rop|}[Value]='A'"),
                "O_Prop · RuleID for IfcIdentifier\n\nIsDefinedBy › IfcRelDefinesByProperties › "
                "RelatingPropertyDefinition › IfcPropertySet › HasProperties › "
                "IfcPropertySingleValue › Name\nin Property set");
    check_hover(
        IN_RULES("IfcWall", STEP("IsTypedBy", "IfcRelDefinesByType", THEN(LEAF("Name", "$0N")))),
        "IsTypedBy › IfcRelDefinesByType › Name");
    check_hover(IN_CONCEPT(ALL_OF("<TemplateRule Parameters=\"T_S$0et[Va")), "IsTypedBy › ");
    check_hover(IN_RULE("Unkn$0own=1"), NULL);
}

TEST(words_in_a_rule_string_are_explained) {
    check_hover(IN_RULE("Kind{|on:[Exi$0sts]|}=TRUE"), "Whether there is a value");
    check_hover(IN_RULE("Kind='SHE$0AR'"), "IfcWallTypeEnum · enumeration");
    check_hover(IN_RULE("O_Set='Pset_Wall$0Common'"), "standard property set\n\nFor IfcWall");
    check_hover(IN_RULE("O_Set='Pset_WallCommon' AND O_Prop='Fire$0Rating'"), "Type: IfcLabel");
    check_hover(IN_RULE("O_Value[Type]='IfcLa$0bel'"), "defined type");
    check_hover(IN_RULE("O_Set='Ou$0rs'"), NULL);
}

#define GROUP(operator, rules) "<TemplateRules operator='" operator"'>" rules "</TemplateRules>"
#define HOVERED(operator, rules)                                                                   \
    IN_CONCEPT("<Templ$0ateRules operator='" operator"'>" rules "</TemplateRules>")

TEST(a_group_shows_one_formula) {
    check_hover(HOVERED("or", RULE("A=1 AND B=2") GROUP("nor", RULE("C=3")) GROUP("and", "")),
                "(A[Value]=1 AND B[Value]=2) OR NOT (C[Value]=3)\n\nTemplateRules");
    check_hover(HOVERED("and", RULE("A=1") GROUP("and", GROUP("or", RULE("B=2") RULE("C=3")))),
                "A[Value]=1 AND (B[Value]=2 OR C[Value]=3)\n");
    check_hover(HOVERED("xor", RULE("A=1") RULE("B=2") RULE("")),
                "EXACTLY ONE OF (A[Value]=1, B[Value]=2, (the template matches))");
    check_hover(HOVERED("nand", RULE("A=") "<TemplateRule Parameters='B=2' negation='true'/>"),
                "NOT ((A=) AND NOT (B[Value]=2))");
    check_hover(IN_CONCEPT_OF(NS_1_0, "<Ru$0les>" RULE("A=x;") RULE("B=y;") "</Rules>"),
                "A[Value]='x' AND B[Value]='y'");
}

TEST(a_long_formula_takes_a_line_for_each_rule) {
    check_hover(HOVERED("or", RULE("O_Set='Pset_WallCommon' AND O_Prop='IsExternal'")
                                  GROUP("nor", RULE("Kind='SHEAR'") RULE("Kind='PARAPET'"))),
                "(O_Set[Value]='Pset_WallCommon' AND O_Prop[Value]='IsExternal')\n"
                "OR NOT (\n  Kind[Value]='SHEAR'\n  OR Kind[Value]='PARAPET'\n)");
}

TEST(elements_and_keys_say_what_they_are_for) {
    check_hover(IN_RULES("IfcWall", "<{|on:Attri$0buteRule|}/>"),
                "Attributes: AttributeName (required), RuleID, Description");
    check_hover("<m:mvdXML xmlns:m='" NS_1_1 "'></{|on:m:mvd$0XML|}>", "Holds: Templates, Views");
    check_hover(IN_CONCEPT("<Requirements><Requirement requirement='mand$0atory'/></Requirements>"),
                "\n- excluded: ");
    check_hover("<ConceptTemplate name='é' {|on:isPar$0tial|}='true'/>", "isPartial\n\n");
    check_hover("<mvdXML xmlns='$0" NS_1_0 "'/>", "mvdXML 1.0");
    check_hover("<Unkn$0own/>", NULL);
    check_hover("<mvdXML>  $0  </mvdXML>", NULL);
}

RUN_TESTS(cmocka_unit_test(a_uuid_shows_its_target),
          cmocka_unit_test(markdown_escapes_what_the_author_wrote),
          cmocka_unit_test(an_entity_shows_supertypes_and_attributes),
          cmocka_unit_test(an_attribute_shows_its_type_and_who_declares_it),
          cmocka_unit_test(a_rule_id_shows_its_path),
          cmocka_unit_test(words_in_a_rule_string_are_explained),
          cmocka_unit_test(a_group_shows_one_formula),
          cmocka_unit_test(a_long_formula_takes_a_line_for_each_rule),
          cmocka_unit_test(elements_and_keys_say_what_they_are_for))
