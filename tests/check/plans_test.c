/* What editors need of plans: fingerprints, rules to blame, reach counts and sample values. */
#include "core/check/reach.h"
#include "core/check/samples.h"
#include "tests/support/checking.h"
#include "tests/support/fixture.h"

static const char *const two_concepts = VIEW(
    TEMPLATE("a", "IfcWall", VIA("IsDefinedBy", "IfcRoot", REFERENCE("c", "P")))
        TEMPLATE("b", "IfcSlab", NAMED("Tag", "T")) TEMPLATE("c", "", NAMED("Name", "N")),
    ROOT("IfcWall", CONCEPT("name='First'", USE("a") RULE("PN='x'")))
        ROOT("IfcElement", "<Applicability>" USE("b") RULE("T>1") "</Applicability>" CONCEPT(
                               "name='Second'",
                               "<Requirement requirement='mandatory'/>" USE("b") RULE("T='y'"))));

/* For each concept, whether replacing `old` changes its fingerprint: "x" if so, else "-". */
static void check_affects(const char *old, const char *replacement, const char *expected) {
    fixture f = fixture_open(two_concepts);
    mvd_plans *before = mvd_plans_compile(f.document, NULL, NULL);
    uint32_t at = (uint32_t)mvd_str_find(mvd_cstr(two_concepts), mvd_cstr(old));
    assert_true(mvd_document_edit(f.document, (mvd_span){at, at + (uint32_t)strlen(old)},
                                  mvd_cstr(replacement), NULL));
    mvd_plans *after = mvd_plans_compile(f.document, NULL, NULL);
    char changed[3] = {0};
    for (size_t i = 0; i < 2; i++)
        changed[i] =
            mvd_plans_at(before, i)->fingerprint != mvd_plans_at(after, i)->fingerprint ? 'x' : '-';
    assert_string_equal(changed, expected);
    mvd_plans_release(before);
    mvd_plans_release(after);
    fixture_close(&f);
}

TEST(an_edit_changes_the_fingerprints_of_what_it_affects) {
    check_affects("<Templates>", "\n<!-- moved -->\n<Templates>", "--");
    check_affects("First", "Renamed", "--");
    check_affects("PN='x'", "PN='z'", "x-");
    check_affects("RuleID='N'", "RuleID='M'", "x-");
    check_affects("IdPrefix='P'", "IdPrefix='Q'", "x-");
    check_affects("uuid='c'", "uuid='d'", "x-");
    check_affects("'Tag'", "'Name'", "-x");
    check_affects("IfcSlab", "IfcBeam", "-x");
    check_affects("IfcElement", "IfcProduct", "-x");
    check_affects("T>1", "T>2", "-x");
    check_affects("mandatory", "excluded", "-x");
    check_affects("<Templates>", "<DefaultSettings precision='1'/><Templates>", "xx");
    check_affects("name='Second'", "baseConcept='none'", "--");
}

TEST(options_choose_the_plans) {
    fixture f = fixture_open(two_concepts);
    mvd_error error;
    mvd_plans *all = mvd_plans_compile(f.document, &(mvd_plan_options){.every_item = true}, NULL);
    mvd_plans *one =
        mvd_plans_compile(f.document, &(mvd_plan_options){.concept = MVD_STR("second")}, NULL);
    assert_int_equal(mvd_plans_count(all), 7);
    assert_int_equal(mvd_plans_count(one), 1);
    assert_ptr_equal(mvd_document_items(f.document).items[mvd_plans_at(one, 0)->item_index],
                     fixture_item(&f, "Second"));
    assert_null(
        mvd_plans_compile(f.document, &(mvd_plan_options){.concept = MVD_STR("Secnd")}, &error));
    assert_contains(error.message, "did you mean 'Second'?");
    assert_null(
        mvd_plans_compile(f.document, &(mvd_plan_options){.exchange = MVD_STR("x")}, &error));
    assert_contains(error.message, "the file has none");
    mvd_plans_release(all);
    mvd_plans_release(one);
    fixture_close(&f);
}

TEST(a_finding_leads_to_the_rule_or_group_that_failed) {
    const char *view = VIEW(
        TEMPLATE("t", "", NAMED("Name", "N")),
        ROOT("IfcWall",
             CONCEPT("name='c'", USE("t") GROUP("and", GROUP("and", "") RULE("N") GROUP(
                                                           "or", RULE("N='a'") RULE("N='b'"))))));
    fixture f = fixture_open(view);
    checking run = checking_run(view, WALL(1, "$") WALL(2, "'c'"), NULL);
    const mvd_item *concept = fixture_item(&f, "c");
    const mvd_finding *findings = run.results[0]->findings;
    assert_str(mvd_node_value(mvd_plan_rule_node(concept, findings[0].rule), MVD_KEY_PARAMETERS),
               "N");
    assert_str(mvd_node_value(mvd_plan_rule_node(concept, findings[1].rule), MVD_KEY_OPERATOR),
               "or");
    assert_ptr_equal(mvd_plan_rule_node(concept, MVD_NO_RULE), concept->node);
    mvd_buf text = {0};
    mvd_plan_add_rule_text(mvd_plans_at(run.plans, 0), findings[1].rule, &text);
    mvd_buf_add_cstr(&text, " in ");
    mvd_plan_add_rule_text(mvd_plans_at(run.plans, 0), MVD_NO_RULE, &text);
    assert_str(mvd_buf_str(&text), "or(N='a', N='b') in and(N, or(N='a', N='b'))");
    mvd_buf_free(&text);
    checking_close(&run);
    fixture_close(&f);
}

TEST(threads_keep_the_order_and_a_run_can_be_cancelled) {
    mvd_buf data = {0};
    for (int id = 3000; id > 0; id--)
        mvd_buf_printf(&data, "#%d=IFCWALL('g',$,'%d',$,$,$,$,$,$);", id, id % 3);
    checking run = checking_run(ON_WALLS(NAMED("Name", "N"), RULE("N='0'")), data.ptr, NULL);
    const mvd_plan *plan = mvd_plans_at(run.plans, 0);
    mvd_progress progress = {0};
    mvd_run_options options = {&step_threads, &progress, false, 2};
    mvd_result *result = NULL;
    assert_true(mvd_plans_run(&plan, 1, run.model, &options, &result));
    assert_int_equal(progress.done, progress.total);
    assert_int_equal(result->verdicts[MVD_VERDICT_PASS], 1000);
    assert_int_equal(result->finding_count, 2000);
    for (size_t i = 0; i < result->finding_count; i++) {
        assert_int_equal(result->findings[i].instance, i + i / 2 + 1);
        assert_int_equal(result->findings[i].message != NULL, i < 2);
    }
    mvd_result_release(result);
    progress.cancelled = true;
    assert_false(mvd_plans_run(&plan, 1, run.model, &options, &result));
    assert_null(result);
    checking_close(&run);
    mvd_buf_free(&data);
}

#define THREE_WALLS                                                                                \
    WALL(1, "$")                                                                                   \
    WALL(2, "$")                                                                                   \
    WALL(3, "$")                                                                                   \
    PSET(4, "P", "#6,#7", "#1,#2")                                                                 \
    PSET(5, "Q", "#8", "#1")                                                                       \
    PROPERTY(6, "a", "IFCREAL(2.)") PROPERTY(7, "b", "IFCBOOLEAN(.T.)") PROPERTY(8, "a", "$")

static const mvd_node *marked_node(const fixture *f, const char *label) {
    return mvd_node_at(mvd_document_root(f->document), fixture_span(f, label).start);
}

static void check_count(const mvd_reach_count *count, size_t instances, size_t values) {
    assert_non_null(count);
    assert_int_equal(count->instances, instances);
    assert_int_equal(count->values, values);
}

TEST(reach_counts_instances_and_values_at_each_rule) {
    fixture f = fixture_open(
        "<mvdXML>" TEMPLATE(
            "t", "IfcWall",
            VIA("IsDefinedBy", "IfcRelDefinesByProperties",
                ATTRIBUTE("RelatingPropertyDefinition", "",
                          "{|dry:" ENTITY("IfcElementQuantity", "", "") "|}{|set:" ENTITY(
                              "IfcPropertySet", "",
                              "<References>{|use:" USE("r") "|}</References>") "|}")))
            TEMPLATE("r", "",
                     VIA("HasProperties", "IfcProperty",
                         "{|value:" NAMED("NominalValue", "V") "|}" ATTRIBUTE(
                             "Name", "",
                             "{|name:" ENTITY("IfcLabel", "",
                                              CONSTRAINT("[Value]='b'")) "|}"))) "</mvdXML>");
    mvd_plans *plans = mvd_plans_compile(f.document, NULL, NULL);
    mvd_model *model = step_load(STEP(THREE_WALLS));
    mvd_reach *reach = mvd_reach_run(mvd_plans_at(plans, 0), model, NULL);
    assert_int_equal(mvd_reach_total(reach), 3);
    const mvd_node *path[] = {marked_node(&f, "dry"), marked_node(&f, "set"),
                              marked_node(&f, "use"), marked_node(&f, "value")};
    check_count(mvd_reach_at(reach, path, 1), 0, 0);
    check_count(mvd_reach_at(reach, path + 1, 1), 2, 2);
    check_count(mvd_reach_at(reach, path + 1, 3), 2, 2);
    path[3] = marked_node(&f, "name");
    check_count(mvd_reach_at(reach, path + 2, 2), 2, 1);
    mvd_reach_free(reach);
    mvd_model_release(model);
    mvd_plans_release(plans);
    fixture_close(&f);
}

static void check_samples(const char *id, mvd_metric metric, const char *condition,
                          const char *expected) {
    checking run = checking_run(ON_WALLS(PROPERTIES, RULE("Set='half-typed")), THREE_WALLS, NULL);
    mvd_samples samples = mvd_samples_collect(mvd_plans_at(run.plans, 0), run.model, mvd_cstr(id),
                                              metric, mvd_cstr(condition));
    checking_close(&run);
    mvd_buf out = {0};
    for (size_t i = 0; i < samples.values.len; i++) {
        const mvd_sample *next = &samples.values.items[i];
        mvd_buf_printf(&out, next->kind == MVD_OPERAND_TEXT ? "'%s':%zu " : "%s:%zu ",
                       next->text.ptr, next->count);
    }
    assert_true(samples.complete);
    assert_int_equal(samples.instances, 3);
    assert_str(mvd_str_trim(mvd_buf_str(&out)), expected);
    mvd_buf_free(&out);
    mvd_samples_free(&samples);
}

TEST(samples_are_the_values_of_a_rule_id_by_frequency) {
    check_samples("Set", MVD_METRIC_VALUE, "", "'P':2 'Q':1");
    check_samples("Property", MVD_METRIC_VALUE, "Set='", "'a':2 'b':2");
    check_samples("Property", MVD_METRIC_VALUE, "Set='Q'", "'a':1");
    check_samples("Value", MVD_METRIC_VALUE, "", "2:2 TRUE:2");
    check_samples("Value", MVD_METRIC_TYPE, "Property='b'", "'IfcBoolean':2");
    check_samples("Nothing", MVD_METRIC_VALUE, "", "");
}

RUN_TESTS(cmocka_unit_test(an_edit_changes_the_fingerprints_of_what_it_affects),
          cmocka_unit_test(options_choose_the_plans),
          cmocka_unit_test(a_finding_leads_to_the_rule_or_group_that_failed),
          cmocka_unit_test(threads_keep_the_order_and_a_run_can_be_cancelled),
          cmocka_unit_test(reach_counts_instances_and_values_at_each_rule),
          cmocka_unit_test(samples_are_the_values_of_a_rule_id_by_frequency))
