/* Which instances a list of entities covers. Private to core/check; any thread. */
#ifndef MVD_CORE_CHECK_SCOPE_H
#define MVD_CORE_CHECK_SCOPE_H

#include "core/check/recipe.h"
#include "core/model/model.h"

/* Those of each entity or select in the list, ascending; borrowed from the model or the arena.
 * `unknown` gets the first name that is neither, and `known` the number of the others. */
mvd_instances mvd_scope_instances(const mvd_model *model, mvd_str entities, mvd_arena *arena,
                                  mvd_str *unknown, size_t *known);

/* The union of two ascending lists, borrowed from one of them or from the arena. */
mvd_instances mvd_instances_unite(mvd_instances a, mvd_instances b, mvd_arena *arena);

/* Remembers, for the last entity asked about, whether each template of a demand applies to it. */
typedef struct mvd_admission {
    const mvd_model *model;
    const mvd_demand *demand; /* NULL admits everything. */
    const mvd_type *entity;
    bool admitted;
} mvd_admission;

bool mvd_admits(mvd_admission *admission, mvd_instance instance);

#endif
