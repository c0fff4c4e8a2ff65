/* Turns finished passes into results. Private to core/check. */
#ifndef MVD_CORE_CHECK_RESULTS_H
#define MVD_CORE_CHECK_RESULTS_H

#include "core/check/pass.h"
#include "core/check/run.h"

/* `passes[i]` heard the applicable instances of `plans[i]`. Fills `results`, messages included. */
void mvd_make_results(const mvd_plan *const *plans, mvd_pass *const *passes, size_t count,
                      const mvd_run_options *options, mvd_result **results);

#endif
