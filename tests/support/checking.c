#include "tests/support/checking.h"

checking checking_run(const char *view, const char *data, const mvd_plan_options *options) {
    mvd_workspace *workspace = mvd_workspace_new();
    const mvd_document *document =
        mvd_workspace_put(workspace, "view.mvdxml", mvd_cstr(view), NULL);
    checking run = {.plans = mvd_plans_compile(document, options, NULL)};
    mvd_workspace_free(workspace);
    assert_non_null(run.plans);
    char *text = mvd_format("%s%s%s", STEP_START, data, STEP_END);
    run.model = step_load(text);
    free(text);
    const mvd_plan *plans[MVD_COUNT(run.results)];
    run.count = mvd_plans_count(run.plans);
    assert_true(run.count <= MVD_COUNT(plans));
    for (size_t i = 0; i < run.count; i++) plans[i] = mvd_plans_at(run.plans, i);
    mvd_run_options all = {.list_all = true, .explain_limit = SIZE_MAX};
    assert_true(mvd_plans_run(plans, run.count, run.model, &all, run.results));
    return run;
}

void checking_close(checking *run) {
    for (size_t i = 0; i < run->count; i++) mvd_result_release(run->results[i]);
    mvd_plans_release(run->plans);
    mvd_model_release(run->model);
}

static void add_result(const checking *run, const mvd_result *result, checking_part part,
                       mvd_buf *out) {
    size_t start = out->len;
    if (!result->evaluated) mvd_buf_printf(out, "? %s", result->reason);
    if (result->evaluated && result->reason != NULL && part == CHECKING_MESSAGES)
        mvd_buf_add_cstr(out, result->reason);
    if (result->evaluated && result->finding_count == 0 && part == CHECKING_VERDICTS)
        mvd_buf_printf(out, "(%s)", mvd_verdict_name(result->verdict));
    for (size_t i = 0; i < result->finding_count; i++) {
        const mvd_finding *finding = &result->findings[i];
        if (part == CHECKING_MESSAGES && finding->message == NULL) continue;
        if (out->len > start) mvd_buf_add_cstr(out, part == CHECKING_MESSAGES ? " / " : " ");
        if (part == CHECKING_MESSAGES) mvd_buf_add_cstr(out, finding->message);
        if (part == CHECKING_VERDICTS) mvd_buf_add_cstr(out, mvd_verdict_name(finding->verdict));
        if (part == CHECKING_OUTCOMES)
            mvd_buf_printf(out, "%c%llu", finding->outcome ? '+' : '-',
                           (unsigned long long)mvd_instance_id(run->model, finding->instance));
    }
}

void checking_expect(checking run, checking_part part, const char *expected, const char *file,
                     int line) {
    mvd_buf out = {0};
    for (size_t i = 0; i < run.count; i++) {
        if (i > 0) mvd_buf_add_cstr(&out, " | ");
        add_result(&run, run.results[i], part, &out);
    }
    checking_close(&run);
    test_assert_str(mvd_buf_str(&out), expected, file, line);
    mvd_buf_free(&out);
}
