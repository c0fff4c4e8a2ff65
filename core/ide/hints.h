/* The names to show after uuid references. On the workspace's thread. */
#ifndef MVD_CORE_IDE_HINTS_H
#define MVD_CORE_IDE_HINTS_H

#include "core/base/vec.h"
#include "core/view/workspace.h"

typedef struct mvd_name_hint {
    uint32_t offset; /* After the closing quote, or after a uuid that is an element's text. */
    const mvd_item *target;
} mvd_name_hint;

typedef MVD_VEC(mvd_name_hint) mvd_name_hints;

/* One for each link in `range` that resolves, in order. Free with mvd_vec_free. */
mvd_name_hints mvd_document_name_hints(const mvd_document *document, mvd_span range);

#endif
