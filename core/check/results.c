#include "core/check/results.h"

#include "core/check/explain.h"

enum { MESSAGES_PER_TASK = 256 };

/* A finding that is to get a message. */
typedef struct request {
    const mvd_pass *pass;
    uint32_t index;
    mvd_instance instance;
    mvd_finding *finding;
} request;

typedef struct job {
    MVD_VEC(request) requests;
    const mvd_run_options *options;
} job;

mvd_result *mvd_result_retain(mvd_result *result) {
    atomic_fetch_add_explicit(&result->references, 1, memory_order_relaxed);
    return result;
}

void mvd_result_release(mvd_result *result) {
    if (result == NULL || atomic_fetch_sub(&result->references, 1) != 1) return;
    for (size_t i = 0; i < result->finding_count; i++) free(result->findings[i].message);
    free(result->findings);
    free(result->reason);
    free(result);
}

static void check_occurrence(const mvd_plan *plan, mvd_result *result) {
    const mvd_selection *selection = plan->recipe->selection;
    size_t count = result->applicable;
    result->matched = count;
    result->verdict = plan->if_true;
    if (count >= selection->min && count <= selection->max) return;
    result->verdict = plan->if_false;
    const char *bound = count < selection->min ? "at least" : "at most";
    mvd_buf reason = {0};
    mvd_buf_printf(&reason, "the model has %zu applicable %s, expected %s %u", count,
                   selection->entities.ptr, selection->min == selection->max ? "exactly" : bound,
                   (unsigned)(count < selection->min ? selection->min : selection->max));
    result->reason =
        mvd_lead_with_message(mvd_message_for(selection->messages, MVD_VERDICT_FAIL), &reason);
}

static bool is_listed(const job *all, const mvd_plan *plan, bool outcome) {
    if (all->options->list_all) return true;
    if (plan->kind == MVD_ITEM_TEMPLATE) return outcome;
    return (outcome ? plan->if_true : plan->if_false) >= MVD_VERDICT_WARN;
}

/* Counts the messages asked for so far, by rule; the concept itself comes first. */
typedef MVD_VEC(size_t) message_counts;

static bool takes_message(const job *all, message_counts *counts, uint32_t rule) {
    size_t index = (uint32_t)(rule + 1);
    while (counts->len <= index) mvd_vec_push(counts, 0);
    return counts->items[index]++ < all->options->explain_limit;
}

static void list_findings(job *all, const mvd_plan *plan, const mvd_pass *pass,
                          mvd_result *result) {
    size_t listed = (is_listed(all, plan, true) ? result->matched : 0) +
                    (is_listed(all, plan, false) ? result->applicable - result->matched : 0);
    if (listed == 0) return;
    result->findings = MVD_NEW_ARRAY(mvd_finding, listed);
    message_counts counts[2] = {0};
    for (size_t i = 0; i < pass->heard.len; i++) {
        bool outcome = pass->outcomes[i];
        if (!is_listed(all, plan, outcome)) continue;
        mvd_finding *finding = &result->findings[result->finding_count++];
        *finding = (mvd_finding){pass->candidates.items[pass->heard.items[i]], pass->rules[i],
                                 outcome, outcome ? plan->if_true : plan->if_false, NULL};
        /* A template has no verdicts, but may say why it does not match. */
        bool has_words = finding->verdict != MVD_VERDICT_SKIPPED ||
                         (plan->kind == MVD_ITEM_TEMPLATE && !outcome);
        if (has_words && takes_message(all, &counts[outcome], finding->rule))
            mvd_vec_push(&all->requests, (request){pass, (uint32_t)i, finding->instance, finding});
    }
    mvd_vec_free(&counts[0]);
    mvd_vec_free(&counts[1]);
}

static mvd_result *make_result(job *all, const mvd_plan *plan, const mvd_pass *pass) {
    mvd_result *result = MVD_NEW(mvd_result);
    atomic_init(&result->references, 1);
    result->fingerprint = plan->fingerprint;
    result->evaluated = pass->fault == NULL;
    result->reason_rule = result->evaluated ? MVD_NO_RULE : pass->fault_rule;
    const char *reason = result->evaluated ? plan->recipe->remark : pass->fault;
    if (reason != NULL) result->reason = mvd_str_dup(mvd_cstr(reason));
    if (!result->evaluated) return result;
    result->applicable = pass->heard.len;
    if (plan->kind == MVD_ITEM_ROOT) {
        check_occurrence(plan, result);
        return result;
    }
    for (size_t i = 0; pass->outcomes != NULL && i < pass->heard.len; i++)
        result->matched += pass->outcomes[i];
    result->verdicts[plan->if_true] += result->matched;
    result->verdicts[plan->if_false] += result->applicable - result->matched;
    for (int verdict = 0; verdict < MVD_VERDICT_COUNT; verdict++) {
        if (result->verdicts[verdict] > 0) result->verdict = (mvd_verdict)verdict;
    }
    if (pass->outcomes != NULL) list_findings(all, plan, pass, result);
    return result;
}

static void write_messages(void *context, size_t task, size_t worker) {
    const job *all = context;
    size_t end = MVD_MIN((task + 1) * MESSAGES_PER_TASK, all->requests.len);
    for (size_t i = task * MESSAGES_PER_TASK; i < end; i++) {
        if (mvd_is_cancelled(all->options->progress)) return;
        const request *next = &all->requests.items[i];
        mvd_hearing hearing = mvd_pass_hearing(next->pass, next->index, worker);
        next->finding->message =
            mvd_explain(&hearing, next->finding->outcome, next->finding->verdict);
    }
}

/* In the order of the model, for the sake of the cache. */
static int by_instance(const void *a, const void *b) {
    mvd_instance left = ((const request *)a)->instance;
    mvd_instance right = ((const request *)b)->instance;
    return (left > right) - (left < right);
}

void mvd_make_results(const mvd_plan *const *plans, mvd_pass *const *passes, size_t count,
                      const mvd_run_options *options, mvd_result **results) {
    job all = {.options = options};
    for (size_t i = 0; i < count; i++) results[i] = make_result(&all, plans[i], passes[i]);
    mvd_vec_sort(&all.requests, by_instance);
    size_t tasks = (all.requests.len + MESSAGES_PER_TASK - 1) / MESSAGES_PER_TASK;
    mvd_run_parallel(options->runner, tasks, write_messages, &all);
    mvd_vec_free(&all.requests);
}
