/* Reproduces the expected outcomes that come with the corpus, and runs every view on every model.
 */
#include "core/check/run.h"
#include "core/syntax/encoding.h"
#include "tests/support/step.h"
#include "tests/support/test.h"

#include <glob.h>
#include <stdio.h>

enum { VIEW, MODEL, UUID, FIRST, SECOND, COLUMNS = 7 };

typedef struct run {
    char *view_path;
    char *model_path;
    mvd_plans *plans;
    mvd_model *model;
    mvd_result **results;
} run;

static const mvd_document *open_view(mvd_workspace *workspace, const char *path) {
    mvd_buf bytes = test_read_corpus(path);
    mvd_buf text = {0};
    mvd_encoding encoding;
    assert_true(mvd_decode(mvd_buf_str(&bytes), &text, &encoding, NULL));
    const mvd_document *document = mvd_workspace_put(workspace, path, mvd_buf_str(&text), NULL);
    assert_non_null(document);
    mvd_buf_free(&bytes);
    mvd_buf_free(&text);
    return document;
}

/* The pages refer to templates that they do not hold. */
static mvd_plans *compile(const char *path, const mvd_plan_options *options) {
    mvd_workspace *workspace = mvd_workspace_new();
    if (mvd_str_starts_with(mvd_cstr(path), MVD_STR("pages/"))) {
        open_view(workspace, "pages/geometry.txt");
        open_view(workspace, "views/bsi-IFC4_ADD2.mvdxml");
    }
    mvd_plans *plans = mvd_plans_compile(open_view(workspace, path), options, NULL);
    assert_non_null(plans);
    mvd_workspace_free(workspace);
    return plans;
}

static mvd_model *load(const char *path) {
    mvd_buf bytes = test_read_corpus(path);
    mvd_model *model = mvd_model_load_copy(mvd_buf_str(&bytes), NULL, NULL);
    assert_non_null(model);
    mvd_buf_free(&bytes);
    return model;
}

static mvd_result **run_all(const mvd_plans *plans, const mvd_model *model, size_t explain_limit) {
    size_t count = mvd_plans_count(plans);
    const mvd_plan **list = MVD_NEW_ARRAY(const mvd_plan *, count);
    mvd_result **results = MVD_NEW_ARRAY(mvd_result *, count);
    for (size_t i = 0; i < count; i++) list[i] = mvd_plans_at(plans, i);
    mvd_run_options options = {&step_threads, NULL, true, explain_limit};
    assert_true(mvd_plans_run(list, count, model, &options, results));
    free((void *)list);
    return results;
}

static void free_results(const mvd_plans *plans, mvd_result **results) {
    for (size_t i = 0; results != NULL && i < mvd_plans_count(plans); i++)
        mvd_result_release(results[i]);
    free((void *)results);
}

static void close_run(run *r) {
    free_results(r->plans, r->results);
    mvd_plans_release(r->plans);
    mvd_model_release(r->model);
    free(r->view_path);
    free(r->model_path);
}

static void switch_run(run *r, mvd_str view, mvd_str model) {
    bool same_view = mvd_str_is(view, r->view_path);
    if (r->results != NULL && same_view && mvd_str_is(model, r->model_path)) return;
    run next = {.view_path = mvd_str_dup(view), .model_path = mvd_str_dup(model)};
    next.plans = same_view ? mvd_plans_retain(r->plans) : compile(next.view_path, NULL);
    next.model = load(next.model_path);
    next.results = run_all(next.plans, next.model, 0);
    close_run(r);
    *r = next;
}

/* Whether the result is as the row says; if not, `found` gets what it is. */
typedef bool row_judge(const run *r, const mvd_result *result, const mvd_str *row, mvd_buf *found);

static int by_value(const void *a, const void *b) {
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

static void add_ids(const run *r, const mvd_result *result, bool outcome, mvd_buf *out) {
    MVD_VEC(uint64_t) ids = {0};
    for (size_t i = 0; i < result->finding_count; i++) {
        if (result->findings[i].outcome == outcome)
            mvd_vec_push(&ids, mvd_instance_id(r->model, result->findings[i].instance));
    }
    mvd_vec_sort(&ids, by_value);
    for (size_t i = 0; i < ids.len; i++)
        mvd_buf_printf(out, "%s%llu", i > 0 ? " " : "", (unsigned long long)ids.items[i]);
    mvd_vec_free(&ids);
}

static bool has_those_instances(const run *r, const mvd_result *result, const mvd_str *row,
                                mvd_buf *found) {
    add_ids(r, result, true, found);
    bool same = mvd_str_eq(mvd_buf_str(found), row[FIRST]);
    mvd_buf_add_char(found, '|');
    size_t start = found->len;
    add_ids(r, result, false, found);
    return same && mvd_str_eq(mvd_str_from(mvd_buf_str(found), start), row[SECOND]);
}

static bool has_that_outcome(const run *r, const mvd_result *result, const mvd_str *row,
                             mvd_buf *found) {
    mvd_instance instance = mvd_model_find(r->model, strtoull(row[FIRST].ptr, NULL, 10));
    const char *outcome = "not-applicable";
    for (size_t i = 0; i < result->finding_count; i++) {
        if (result->findings[i].instance == instance)
            outcome = result->findings[i].outcome ? "true" : "false";
    }
    mvd_buf_add_cstr(found, outcome);
    return mvd_str_is(row[SECOND], outcome);
}

/* Some views give several concepts one uuid, and then any of them may be meant. */
static bool reproduces(const run *r, const mvd_str *row, row_judge *judge, mvd_buf *found) {
    for (size_t i = 0; i < mvd_plans_count(r->plans); i++) {
        if (!mvd_str_eq_nocase(mvd_plans_at(r->plans, i)->self.uuid, row[UUID])) continue;
        mvd_buf_truncate(found, 0);
        if (!r->results[i]->evaluated) mvd_buf_add_cstr(found, r->results[i]->reason);
        if (r->results[i]->evaluated && judge(r, r->results[i], row, found)) return true;
    }
    return false;
}

static void check_table(const char *path, row_judge *judge) {
    mvd_buf table = test_read_corpus(path);
    mvd_str rest = mvd_buf_str(&table);
    mvd_str line;
    run r = {0};
    size_t rows = 0;
    size_t wrong = 0;
    for (mvd_str_next_field(&rest, '\n', &line); mvd_str_next_field(&rest, '\n', &line);) {
        mvd_str row[COLUMNS] = {0};
        mvd_str fields = line;
        for (size_t i = 0; i < COLUMNS && mvd_str_next_field(&fields, '\t', &row[i]); i++)
            row[i] = mvd_str_trim(row[i]);
        /* The last column marks where a view does not say what its result sheet assumes. */
        if (row[COLUMNS - 1].len > 0) continue;
        mvd_buf found = {0};
        switch_run(&r, row[VIEW], row[MODEL]);
        if (!reproduces(&r, row, judge, &found)) {
            print_message("%.*s\n  but found: %s\n", MVD_STR_ARG(line), mvd_buf_cstr(&found));
            wrong++;
        }
        mvd_buf_free(&found);
        rows++;
    }
    close_run(&r);
    mvd_buf_free(&table);
    print_message("%s: %zu of %zu rows reproduced\n", path, rows - wrong, rows);
    assert_true(rows > 100);
    assert_int_equal(wrong, 0);
}

TEST(reproduces_the_published_results) {
    check_table("expected/published.tsv", has_that_outcome);
}

TEST(reproduces_the_outcomes_of_concepts) {
    check_table("expected/concepts.tsv", has_those_instances);
}

TEST(reproduces_the_matches_of_templates) {
    check_table("expected/templates.tsv", has_those_instances);
}

/* Every result is either evaluated or says why not, and every complaint has its reason. */
static size_t check_results(const mvd_plans *plans, const mvd_model *model) {
    mvd_result **results = run_all(plans, model, 1);
    size_t judged = 0;
    for (size_t i = 0; i < mvd_plans_count(plans); i++) {
        const mvd_result *result = results[i];
        assert_true(result->evaluated || strlen(result->reason) > 0);
        assert_int_equal(result->finding_count, result->applicable);
        judged += result->applicable - result->verdicts[MVD_VERDICT_SKIPPED];
        for (size_t at = 0; at < result->finding_count; at++) {
            if (result->findings[at].verdict < MVD_VERDICT_WARN) continue;
            assert_true(strlen(result->findings[at].message) > 0);
            break;
        }
    }
    free_results(plans, results);
    return judged;
}

TEST(runs_hvacie_whole_and_for_each_exchange) {
    const char *view = "views/hvacie-2013.mvdxml";
    mvd_model *model = load("models/ifc4-revit-hvac-ahu.ifc");
    mvd_plans *whole = compile(view, NULL);
    size_t judged = check_results(whole, model);
    mvd_map exchanges = {0};
    for (size_t i = 0; i < mvd_plans_count(whole); i++) {
        const mvd_plan *plan = mvd_plans_at(whole, i);
        for (size_t r = 0; r < plan->requirement_count; r++)
            mvd_map_put(&exchanges, plan->requirements[r].exchange.uuid, &plan->requirements[r]);
    }
    assert_int_equal(exchanges.len, 6);
    size_t cursor = 0;
    size_t over_exchanges = 0;
    for (const mvd_requirement *next; (next = mvd_map_next(&exchanges, &cursor)) != NULL;) {
        mvd_plans *part = compile(view, &(mvd_plan_options){.exchange = next->exchange.name});
        size_t own = check_results(part, model);
        assert_true(own <= judged);
        over_exchanges += own;
        mvd_plans_release(part);
    }
    assert_true(over_exchanges > 0);
    mvd_map_free(&exchanges);
    mvd_plans_release(whole);
    mvd_model_release(model);
}

/* Returns the length of the corpus folder's own path, which each result starts with. */
static size_t list_corpus(const char *first, const char *second, glob_t *paths) {
    mvd_buf probe = test_read_corpus("README.md");
    mvd_buf_free(&probe);
    const char *corpus = getenv("MVDLS_CORPUS");
    char *patterns[] = {mvd_format("%s/%s", corpus, first), mvd_format("%s/%s", corpus, second)};
    for (size_t i = 0; i < MVD_COUNT(patterns); i++) {
        assert_int_equal(glob(patterns[i], i > 0 ? GLOB_APPEND : 0, NULL, paths), 0);
        free(patterns[i]);
    }
    return mvd_cstr(corpus).len + 1;
}

TEST(runs_every_view_on_every_model) {
    glob_t views;
    glob_t paths;
    size_t prefix = list_corpus("views/*", "pages/*", &views);
    list_corpus("models/*.ifc*", "models/annex/*.ifc", &paths);
    mvd_model **models = MVD_NEW_ARRAY(mvd_model *, paths.gl_pathc);
    for (size_t m = 0; m < paths.gl_pathc; m++) models[m] = load(paths.gl_pathv[m] + prefix);
    size_t judged = 0;
    for (size_t v = 0; v < views.gl_pathc; v++) {
        mvd_plans *plans = compile(views.gl_pathv[v] + prefix, NULL);
        for (size_t m = 0; m < paths.gl_pathc; m++) judged += check_results(plans, models[m]);
        mvd_plans_release(plans);
    }
    assert_true(judged > 1000);
    for (size_t m = 0; m < paths.gl_pathc; m++) mvd_model_release(models[m]);
    free((void *)models);
    globfree(&views);
    globfree(&paths);
}

RUN_TESTS(cmocka_unit_test(reproduces_the_published_results),
          cmocka_unit_test(reproduces_the_outcomes_of_concepts),
          cmocka_unit_test(reproduces_the_matches_of_templates),
          cmocka_unit_test(runs_hvacie_whole_and_for_each_exchange),
          cmocka_unit_test(runs_every_view_on_every_model))
