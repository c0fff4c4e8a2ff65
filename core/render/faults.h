/* The lint errors of the documents that a picture or a site draws on. Each document is linted when
 * first asked about, so the workspace must not change meanwhile. On the workspace's thread. */
#ifndef MVD_CORE_RENDER_FAULTS_H
#define MVD_CORE_RENDER_FAULTS_H

#include "core/lint/lint.h"

typedef struct mvd_linted {
    const mvd_document *document;
    mvd_diagnostics diagnostics;
} mvd_linted;

/* The levels that are configured for a document, by code; NULL for the defaults. */
typedef const mvd_severity *mvd_levels_of(const mvd_document *document);

/* A zeroed one is empty, and goes by the default levels. */
typedef struct mvd_fault_index {
    mvd_levels_of *levels_of;
    MVD_VEC(mvd_linted) linted;
} mvd_fault_index;

/* The message of the first error that starts in `span`, in the document of `node`; or NULL.
 * Borrowed from the index. */
const char *mvd_fault_in(mvd_fault_index *index, const mvd_node *node, mvd_span span);
void mvd_fault_index_free(mvd_fault_index *index);

#endif
