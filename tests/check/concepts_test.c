/* Groups of rules, applicability, inheritance and requirement levels. */
#include "tests/support/checking.h"

#define NAMES TEMPLATE("t", "", NAMED("Name", "N") NAMED("Tag", "T"))
#define LOGIC(logic) VIEW(NAMES, ROOT("IfcWall", CONCEPT("", USE("t") logic)))
#define HAS(letter) RULE("N=reg'.*" letter ".*'")
#define THREE HAS("a") HAS("b") HAS("c")
/* For which none, one, two and three of those hold. */
#define WALLS WALL(1, "'x'") WALL(2, "'b'") WALL(3, "'ac'") WALL(4, "'abc'")

TEST(operators_take_any_number_of_rules) {
    assert_outcomes(LOGIC(GROUP("and", THREE)), WALLS, "-1 -2 -3 +4");
    assert_outcomes(LOGIC(GROUP("or", THREE)), WALLS, "-1 +2 +3 +4");
    assert_outcomes(LOGIC(GROUP("nand", THREE)), WALLS, "+1 +2 +3 -4");
    assert_outcomes(LOGIC(GROUP("nor", THREE)), WALLS, "+1 -2 -3 -4");
    assert_outcomes(LOGIC(GROUP("not", THREE)), WALLS, "+1 -2 -3 -4");
    assert_outcomes(LOGIC(GROUP("xor", THREE)), WALLS, "-1 +2 -3 -4");
    assert_outcomes(LOGIC(GROUP("nxor", THREE)), WALLS, "+1 -2 +3 +4");
    assert_outcomes(LOGIC("<TemplateRules>" THREE "</TemplateRules>"), WALLS, "-1 -2 -3 +4");
    assert_outcomes(LOGIC("<Rules>" THREE "</Rules>"), WALLS, "-1 -2 -3 +4");
}

TEST(a_group_without_rules_is_absent) {
    assert_outcomes(LOGIC(GROUP("or", GROUP("and", GROUP("nor", "")) HAS("b"))), WALLS,
                    "-1 +2 -3 +4");
}

#define APPLIES(more, inside) "<Applicability " more ">" inside "</Applicability>"
#define NAMED_A CONCEPT("", USE("t") RULE("N='a'"))
#define ELEMENTS                                                                                   \
    WALL(1, "'a'")                                                                                 \
    "#2=IFCWALLSTANDARDCASE('g',$,'b',$,$,$,$,'x',$);#3=IFCSLAB('g',$,$,$,$,$,$,$,$);"

TEST(a_root_covers_subtypes_and_its_applicability_narrows_it) {
    assert_outcomes(VIEW(NAMES, ROOT("ifcwall", NAMED_A)), ELEMENTS, "+1 -2");
    assert_outcomes(VIEW(NAMES, ROOT("IfcWall", APPLIES("", USE("t") RULE("T='x'")) NAMED_A)),
                    ELEMENTS, "-2");
    assert_outcomes(VIEW(NAMES, ROOT("IfcWall", "<ApplicabilityRules>" USE("t")
                                                    RULE("T='x'") "</ApplicabilityRules>" NAMED_A)),
                    ELEMENTS, "-2");
    assert_outcomes(VIEW(NAMES, ROOT("IfcElement", APPLIES("", USE("t")) NAMED_A)), ELEMENTS,
                    "+1 -2");
}

TEST(the_entities_of_a_template_narrow_a_root) {
    assert_outcomes(VIEW(TEMPLATE("T", "IfcSlab IfcWallStandardCase", NAMED("Name", "N")),
                         ROOT("IfcElement", NAMED_A)),
                    ELEMENTS, "-2 -3");
}

TEST(what_cannot_be_run_says_why) {
    assert_outcomes(VIEW(NAMES, ROOT("IfcWal", NAMED_A)), ELEMENTS,
                    "? the model's schema IFC4 has no entity 'IfcWal'; did you mean 'IfcWall'?");
    assert_outcomes(VIEW(NAMES, ROOT("", NAMED_A)), ELEMENTS, "? its root names no entity");
    assert_outcomes(VIEW("", ROOT("IfcWall", NAMED_A)), ELEMENTS, "? template t is missing");
    assert_outcomes(LOGIC(GROUP("or", RULE("N='a'") RULE("N='a"))), "",
                    "? the rule \"N='a\" cannot be read: the text 'a lacks its closing quote");
    assert_outcomes(VIEW(NAMES, ROOT("IfcWall", APPLIES("", USE("t") RULE("(N")) NAMED_A)),
                    ELEMENTS,
                    "? in the Applicability of its root, the rule \"(N\" cannot be read: this ( is "
                    "never closed");
    assert_outcomes(LOGIC(GROUP("maybe", THREE)), WALLS, "? the operator 'maybe' is unknown");
    assert_outcomes(LOGIC(GROUP("and", "<TemplateRul Parameters='N'/>")), WALLS,
                    "? the element <TemplateRul> is unknown");
    assert_outcomes(VIEW(NAMES, ROOT("IfcWall", "<Aplicability/>" NAMED_A)), WALLS,
                    "? the element <Aplicability> is unknown");
    assert_outcomes(LOGIC(HAS("b") "<Comment/>"), WALLS, "-1 +2 -3 +4");
    assert_outcomes(LOGIC("<TemplateRule Parameters=N/>"), WALLS,
                    "? a <TemplateRule> element is not well-formed XML");
}

TEST(unsupported_features_are_not_evaluated) {
    assert_outcomes(LOGIC(GROUP("and", APPLIES("", RULE("T")) RULE("N"))), WALLS,
                    "? an Applicability inside a rule is not supported");
    assert_outcomes(
        VIEW(NAMES,
             ROOT("IfcWall",
                  CONCEPT("", "<Template ref='t' applicableEntityRuleID='N' baseTemplate='t'/>"))),
        WALLS, "? applicableEntityRuleID and baseTemplate are not supported");
    assert_outcomes(
        VIEW(NAMES, ROOT("IfcWall",
                         "<Specializations><Specialization>" ROOT(
                             "IfcWall", NAMED_A) "</Specialization></Specializations>" NAMED_A)),
        ELEMENTS, "? Specializations are not supported | +1 -2");
}

TEST(what_a_rule_holds_besides_its_string_is_ignored) {
    assert_outcomes(
        LOGIC(
            "<TemplateRule Parameters='N=a' Order='1' Usage='optional'><Requirements><Requirement "
            "requirement='excluded'/></Requirements><References>" CONCEPT(
                "", USE("t") RULE("N='z'")) "</References></TemplateRule>"),
        ELEMENTS, "+1 -2");
}

#define BASE ROOT("IfcWall", CONCEPT("uuid='base'", USE("t") RULE("N='a'")))
#define DERIVES(entity, more, inside) VIEW(NAMES, BASE ROOT(entity, CONCEPT(more, USE("t") inside)))
#define SUBTYPE "IfcWallStandardCase"

TEST(a_concept_extends_or_overrides_its_base) {
    assert_outcomes(DERIVES(SUBTYPE, "baseConcept='base'", ""), ELEMENTS, "+1 -2 | ");
    assert_outcomes(DERIVES(SUBTYPE, "baseConcept='base'", RULE("N='b'")), ELEMENTS, "+1 -2 | +2");
    assert_outcomes(DERIVES(SUBTYPE, "baseConcept='base' override='true'", ""), ELEMENTS, "+1 | ");
    assert_outcomes(DERIVES(SUBTYPE, "baseConcept='BASE' override='true'", RULE("N='b'")), ELEMENTS,
                    "+1 | +2");
    assert_outcomes(DERIVES(SUBTYPE, "", "<BaseConcept ref='base'/><Override>true</Override>"),
                    ELEMENTS, "+1 | ");
}

TEST(a_base_applies_to_what_the_deriving_root_selects) {
    assert_outcomes(DERIVES("IfcSlab", "baseConcept='base'", ""), ELEMENTS, "+1 -2 -3 | ");
    assert_outcomes(
        VIEW(NAMES, BASE ROOT("IfcWall", APPLIES("", USE("t") RULE("T")) CONCEPT(
                                             "baseConcept='base' override='true'", USE("t")))),
        ELEMENTS, "+1 | ");
}

TEST(a_base_that_leads_nowhere_is_not_evaluated) {
    assert_outcomes(
        DERIVES(SUBTYPE, "baseConcept='gone'", ""), ELEMENTS,
        "+1 -2 | ? it has no rules of its own, and its base concept is not in this file");
    assert_outcomes(VIEW(NAMES, ROOT("IfcWall", CONCEPT("uuid='a' baseConcept='b'", USE("t"))
                                                    CONCEPT("uuid='b' baseConcept='a'", USE("t")))),
                    ELEMENTS,
                    "? its base concepts form a cycle | ? its base concepts form a cycle");
}

TEST(an_override_without_a_base_replaces_the_same_template_on_supertypes) {
    assert_outcomes(DERIVES(SUBTYPE, "override='true'", ""), ELEMENTS, "+1 | +2");
    assert_outcomes(DERIVES("IfcWall", "override='true'", ""), ELEMENTS, "+1 -2 | +1 +2");
    assert_outcomes(
        VIEW(NAMES TEMPLATE("u", "", ""), BASE ROOT(SUBTYPE, CONCEPT("override='true'", USE("u")))),
        ELEMENTS, "+1 -2 | +2");
    assert_outcomes(VIEW(NAMES, BASE "</ModelView><ModelView>" ROOT(
                                    SUBTYPE, CONCEPT("override='true'", USE("t")))),
                    ELEMENTS, "+1 -2 | +2");
}

TEST(sub_concepts_and_nested_views_are_checked) {
    assert_outcomes(LOGIC(RULE("N='b'") "<SubConcepts>" NAMED_A "</SubConcepts>"), ELEMENTS,
                    "-1 +2 | +1 -2");
    assert_outcomes(VIEW(NAMES, "<Views><ModelView>" BASE "</ModelView></Views>"), ELEMENTS,
                    "+1 -2");
}

#define EXCHANGES                                                                                  \
    "<ExchangeRequirement uuid='e1' name='Design'/><ExchangeRequirement uuid='e2' "                \
    "name='Handover'/>"
#define NEEDS(exchange, level)                                                                     \
    "<Requirement exchangeRequirement='" exchange "' applicability='import' requirement='" level   \
    "'/>"
#define LEVELS(requirements)                                                                       \
    VIEW(NAMES, EXCHANGES ROOT("IfcWall", CONCEPT("", USE("t") "<Requirements>" requirements       \
                                                               "</Requirements>" RULE("N='a'"))))

TEST(levels_turn_outcomes_into_verdicts) {
    assert_verdicts(LEVELS(NEEDS("e1", "mandatory")), ELEMENTS, "", "pass fail");
    assert_verdicts(LEVELS(NEEDS("e1", "recommended")), ELEMENTS, "", "pass warn");
    assert_verdicts(LEVELS(NEEDS("e1", "not-recommended")), ELEMENTS, "", "warn pass");
    assert_verdicts(LEVELS(NEEDS("e1", "excluded")), ELEMENTS, "", "fail pass");
    assert_verdicts(
        LEVELS(NEEDS("e1", "not-relevant") NEEDS("e1", "not relevant") NEEDS("e2", "optional")),
        ELEMENTS, "", "skipped skipped");
    assert_verdicts(LEVELS(NEEDS("e1", "vital")), ELEMENTS, "",
                    "? the requirement level 'vital' is unknown");
}

TEST(an_exchange_picks_the_level_and_without_one_the_worst_counts) {
    const char *view = LEVELS(NEEDS("e1", "recommended") NEEDS("e2", "excluded"));
    assert_verdicts(view, ELEMENTS, "design", "pass warn");
    assert_verdicts(view, ELEMENTS, "E2", "fail pass");
    assert_verdicts(view, ELEMENTS, "", "fail warn");
    assert_verdicts(LEVELS(NEEDS("e1", "mandatory")), ELEMENTS, "Handover", "skipped skipped");
    assert_verdicts(LEVELS(""), ELEMENTS, "Design", "skipped skipped");
    assert_verdicts(LEVELS(""), ELEMENTS, "", "pass warn");
}

#define OCCURS(bounds) VIEW(NAMES, ROOT("IfcElement", APPLIES(bounds, USE("t") RULE("N")) NAMED_A))

TEST(occurrence_is_one_check_of_the_model) {
    assert_verdicts(OCCURS("minOccurrence='2' maxOccurrence='2'"), ELEMENTS, "",
                    "(pass) | pass warn");
    assert_verdicts(OCCURS("maxOccurrence='1'"), ELEMENTS, "", "(fail) | pass warn");
    assert_messages(OCCURS("minOccurrence='1'"), "",
                    "the model has 0 applicable IfcElement, expected at least 1 | ");
}

TEST(a_run_warns_of_what_it_does_not_do) {
    checking run = checking_run(
        "<mvdXML><DefaultSettings><Units/></DefaultSettings>" NAMES
        "<ModelView name='V' applicableSchema='IFC2X3'><BaseView ref='b'/>" BASE
        "</ModelView><ModelView uuid='w' applicableSchema='ifc4_add2'/><ModelView><BaseView "
        "ref='w'/></ModelView></mvdXML>",
        ELEMENTS, NULL);
    mvd_buf out = {0};
    mvd_plans_add_warnings(run.plans, mvd_model_schema(run.model), &out);
    assert_str(mvd_buf_str(&out),
               "view 'V' is written for IFC2X3, but the model is IFC4 and is checked as such\n"
               "view 'V' extends a base view that is not in this file and is not checked\n"
               "the view declares units, but numbers are compared as the model stores them, "
               "without conversion\n");
    assert_int_equal(run.results[0]->applicable, 2);
    mvd_buf_free(&out);
    checking_close(&run);
}

TEST(a_misplaced_rule_supplies_values_but_rejects_nothing) {
#define MISPLACED(logic)                                                                           \
    ON_WALLS(ATTRIBUTE("IsDefinedBy", ID("R"),                                                     \
                       ENTITY("IfcRelDefines", "", "")                                             \
                           ATTRIBUTE("Name", ID("N") " Cardinality='One'", CONSTRAINT("N='a'"))),  \
             logic)
    const char *data =
        WALL(1, "$") WALL(2, "$") "#3=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#1),$);"
                                  "#4=IFCRELDEFINESBYPROPERTIES('g',$,'b',$,(#2),$);";
    assert_outcomes(MISPLACED(RULE("R[Exists]=TRUE")), data, "+1 +2");
    assert_outcomes(MISPLACED(RULE("N='b'")), data, "-1 +2");
    checking run = checking_run(MISPLACED(""), data, NULL);
    mvd_buf out = {0};
    mvd_plans_add_warnings(run.plans, mvd_model_schema(run.model), &out);
    assert_non_null(strstr(mvd_buf_cstr(&out), "has an AttributeRule outside any EntityRule"));
    mvd_buf_free(&out);
    checking_close(&run);
}

RUN_TESTS(cmocka_unit_test(operators_take_any_number_of_rules),
          cmocka_unit_test(a_group_without_rules_is_absent),
          cmocka_unit_test(a_misplaced_rule_supplies_values_but_rejects_nothing),
          cmocka_unit_test(a_root_covers_subtypes_and_its_applicability_narrows_it),
          cmocka_unit_test(the_entities_of_a_template_narrow_a_root),
          cmocka_unit_test(what_cannot_be_run_says_why),
          cmocka_unit_test(unsupported_features_are_not_evaluated),
          cmocka_unit_test(what_a_rule_holds_besides_its_string_is_ignored),
          cmocka_unit_test(a_concept_extends_or_overrides_its_base),
          cmocka_unit_test(a_base_applies_to_what_the_deriving_root_selects),
          cmocka_unit_test(a_base_that_leads_nowhere_is_not_evaluated),
          cmocka_unit_test(an_override_without_a_base_replaces_the_same_template_on_supertypes),
          cmocka_unit_test(sub_concepts_and_nested_views_are_checked),
          cmocka_unit_test(levels_turn_outcomes_into_verdicts),
          cmocka_unit_test(an_exchange_picks_the_level_and_without_one_the_worst_counts),
          cmocka_unit_test(occurrence_is_one_check_of_the_model),
          cmocka_unit_test(a_run_warns_of_what_it_does_not_do))
