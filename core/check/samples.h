/* The values that a RuleID takes in a model, for completion. Any thread. The work is bounded to a
 * few milliseconds, once the model has built the indexes that the template needs. */
#ifndef MVD_CORE_CHECK_SAMPLES_H
#define MVD_CORE_CHECK_SAMPLES_H

#include "core/check/plan.h"
#include "core/model/model.h"
#include "core/view/expression.h"

typedef struct mvd_sample {
    /* As a literal would hold it, without quotes: text, an enumeration item, TRUE, a number, or for
     * an instance its entity. NUL-terminated. */
    mvd_str text;
    mvd_operand_kind kind; /* TEXT, NUMBER or LOGICAL; only TEXT needs quotes. */
    size_t count;          /* Of the instances looked at that have it. */
} mvd_sample;

/* Independent of the plan and the model. */
typedef struct mvd_samples {
    MVD_VEC(mvd_sample) values; /* The most frequent first. */
    size_t instances;           /* Looked at. */
    bool complete;              /* Those are all that apply. */
    mvd_arena arena;
} mvd_samples;

/* `plan` is a concept's, for its applicable instances; a root's, for a rule in its Applicability;
 * or a template's. `metric` is VALUE, TYPE or SIZE. Only rows in which the rule string `condition`
 * holds count, so that `Set='Pset_WallCommon'` gives the properties of that set; one that is empty
 * or faulty is ignored. The caller releases the result with mvd_samples_free. */
mvd_samples mvd_samples_collect(const mvd_plan *plan, const mvd_model *model, mvd_str rule_id,
                                mvd_metric metric, mvd_str condition);
void mvd_samples_free(mvd_samples *samples);

#endif
