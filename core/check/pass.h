/* One judge going over a list of instances, in chunks that run in parallel. Private to core/check.
 */
#ifndef MVD_CORE_CHECK_PASS_H
#define MVD_CORE_CHECK_PASS_H

#include "core/check/judge.h"

typedef struct mvd_pass {
    const mvd_judge *judge; /* NULL when every instance counts as true without a look. */
    mvd_instances candidates;
    MVD_VEC(uint32_t) heard; /* The indexes of the candidates to judge, ascending. */
    bool *outcomes;          /* Beside `heard`, as are the rules that account for them. */
    uint32_t *rules;
    /* Why it could not be done, for the earliest such instance; else NULL. It owns the text. */
    char *fault;
    uint32_t fault_rule;
    atomic_size_t first_stop; /* Private. */
} mvd_pass;

/* Gathers what [Unique] needs, once `heard` is complete. Passes may do this in parallel. */
void mvd_pass_prepare(mvd_pass *pass, size_t worker);
/* Runs all that have a judge and no fault, and advances the progress for each instance heard. */
void mvd_passes_run(mvd_pass *const *passes, size_t count, const mvd_runner *runner,
                    mvd_progress *progress);
mvd_hearing mvd_pass_hearing(const mvd_pass *pass, size_t index, size_t worker);
void mvd_pass_free(mvd_pass *pass);

#endif
