/* Runs plans on a model. Any thread. */
#ifndef MVD_CORE_CHECK_RUN_H
#define MVD_CORE_CHECK_RUN_H

#include "core/check/plan.h"
#include "core/model/model.h"

/* Past one of these, for one rule on one instance, the concept is not evaluated. A step is one
 * value read, or one comparison of two partial results. */
enum { MVD_MAX_CHECK_STEPS = 10000000, MVD_MAX_CHECK_DEPTH = 500 };

typedef struct mvd_finding {
    mvd_instance instance;
    uint32_t rule; /* To blame for a warning or failure; see mvd_plan_rule_node. */
    bool outcome;
    mvd_verdict verdict;
    /* One line that follows the instance's name, such as "has no property set 'X'; it has 'x'",
     * led by the view's RuleMessage if it has one. NULL past `explain_limit`, and for a pass
     * without a RuleMessage. */
    char *message;
} mvd_finding;

/* Immutable. It holds no pointer to a plan or a model, and may outlive both. */
typedef struct mvd_result {
    uint64_t fingerprint; /* Of its plan. */
    bool evaluated;       /* If not, there are no counts and no findings. */
    /* Why it was not evaluated. Otherwise NULL, or a remark: why a concept gives no verdicts of its
     * own, or how a root misses its bounds. */
    char *reason;
    uint32_t reason_rule; /* The rule that `reason` is about, or MVD_NO_RULE. */
    size_t applicable;
    /* Those with a true outcome. Without `list_all` a skipped concept is only counted, not run. */
    size_t matched;
    size_t verdicts[MVD_VERDICT_COUNT]; /* Instances by verdict. */
    mvd_verdict verdict; /* The worst of them; for a root, that of its bounds. Else SKIPPED. */
    /* In the order of the model: warnings and failures, and the matches of a template. With
     * `list_all`, every applicable instance. */
    mvd_finding *findings;
    size_t finding_count;
    atomic_size_t references; /* Private. */
} mvd_result;

/* A zeroed one will do, and so will NULL in its place. */
typedef struct mvd_run_options {
    const mvd_runner *runner;
    mvd_progress *progress; /* Polled for cancelling. The call adds to `total` and to `done`. */
    bool list_all;
    /* How many findings of each `rule` in a result get a message; SIZE_MAX for all. */
    size_t explain_limit;
} mvd_run_options;

/* Runs `count` plans, which share the work that they have in common, and gives the caller one
 * reference in each of `results`. Returns false, with every result NULL, only when cancelled. */
bool mvd_plans_run(const mvd_plan *const *plans, size_t count, const mvd_model *model,
                   const mvd_run_options *options, mvd_result **results);

mvd_result *mvd_result_retain(mvd_result *result); /* Adds a reference; returns `result`. */
void mvd_result_release(mvd_result *result);       /* Drops a reference; accepts NULL. */

#endif
