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

/* Buckets can be summed up in the bits of their signatures: a sum that lacks a bit of a signature
 * does not hold that bucket. No signature has the top bit. */
static inline uint64_t mvd_bucket_signature(uint32_t bucket) {
    return UINT64_C(1) << bucket % 63 | UINT64_C(1) << bucket / 63 % 63;
}

enum { MVD_RECENT_CHANGES = 16 };

/* Gives the signatures of the buckets that changed since `*seen`, which starts at 0 and is brought
 * up to date. Returns how many, or SIZE_MAX when there were more than are remembered. */
size_t mvd_recent_changes(const mvd_workspace *workspace, uint64_t *seen,
                          uint64_t signatures[MVD_RECENT_CHANGES]);

/* One block of memory for core/lint, which the document releases with free(). */
void **mvd_document_lint_slot(const mvd_document *document);

#endif
