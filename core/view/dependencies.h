/* Tells whether a result that was worked out earlier still holds.
 *
 * Uuids are hashed into buckets, and each bucket remembers when an item with such a uuid last came,
 * went or changed. A result depends on the buckets that were consulted for it, which covers uuids
 * that found nothing as well. Two uuids in one bucket cost needless work, never a stale result. */
#ifndef MVD_CORE_VIEW_DEPENDENCIES_H
#define MVD_CORE_VIEW_DEPENDENCIES_H

#include "core/base/vec.h"
#include "core/view/workspace.h"

typedef MVD_VEC(uint32_t) mvd_trace;

/* Until it is called with NULL, every lookup in the workspace appends its bucket to `trace`. */
void mvd_workspace_trace(mvd_workspace *workspace, mvd_trace *trace);
void mvd_depend_on(const mvd_item *item);
bool mvd_buckets_changed_since(const mvd_workspace *workspace, const uint32_t *buckets,
                               size_t count, uint64_t revision);

#endif
