/* How far the instances of a template get along each of its paths. Running takes any thread; a
 * result is immutable, and holds no pointer to a plan or a model. */
#ifndef MVD_CORE_CHECK_REACH_H
#define MVD_CORE_CHECK_REACH_H

#include "core/check/plan.h"
#include "core/model/model.h"

typedef struct mvd_reach mvd_reach;

/* An AttributeRule is reached by the members of its attribute, and an EntityRule by those of them
 * that fit it. A member must also meet the Constraints that speak of it alone. */
typedef struct mvd_reach_count {
    size_t instances; /* Of the template's entity, from which some value gets here. */
    size_t values;    /* That get here; an entity instance counts once. */
} mvd_reach_count;

/* `plan` is that of a template. The caller frees the result; NULL when cancelled. */
mvd_reach *mvd_reach_run(const mvd_plan *plan, const mvd_model *model, mvd_progress *progress);
void mvd_reach_free(mvd_reach *reach); /* Accepts NULL. */

size_t mvd_reach_total(const mvd_reach *reach); /* The instances of the template's entity. */

/* The count at the last node of `path`, which leads from the template through AttributeRules,
 * EntityRules and Template elements, as in an mvd_binding. Only the Template elements and the last
 * node matter, so one of the template's own rules may be passed alone. The template must have the
 * fingerprint that was run. NULL where nothing was counted: behind a reference that is missing,
 * that leads back, or that multiplies past a budget. On the workspace's thread. */
const mvd_reach_count *mvd_reach_at(const mvd_reach *reach, const mvd_node *const *path,
                                    size_t depth);

#endif
