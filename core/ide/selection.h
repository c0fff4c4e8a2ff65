/* The ever larger pieces that a selection can grow to. On the workspace's thread. */
#ifndef MVD_CORE_IDE_SELECTION_H
#define MVD_CORE_IDE_SELECTION_H

#include "core/base/vec.h"
#include "core/view/workspace.h"

typedef MVD_VEC(mvd_span) mvd_selections;

/* From the whole document inwards: each lies strictly inside the one before, and touches `offset`.
 * Never empty. Free with mvd_vec_free. */
mvd_selections mvd_selections_at(const mvd_document *document, uint32_t offset);

#endif
