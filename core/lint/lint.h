/* The diagnostics of a document. Results are kept for each item, so after an edit only what changed
 * or depends on a change is analysed again. On the workspace's thread. */
#ifndef MVD_CORE_LINT_LINT_H
#define MVD_CORE_LINT_LINT_H

#include "core/lint/diagnostic.h"
#include "core/syntax/conformance.h"
#include "core/syntax/encoding.h"
#include "core/view/workspace.h"

/* Zeroed options give the defaults. */
typedef struct mvd_lint_options {
    mvd_severity levels[MVD_CODE_COUNT];
    /* Past this many of one code, one more diagnostic counts the rest. 0 means no limit. */
    size_t limit_per_code;
    const mvd_findings *findings; /* Of the strict pass over this very text, or NULL. */
    const mvd_encoding *encoding; /* How the file was decoded, or NULL for an editor's buffer. */
} mvd_lint_options;

/* Sorted by place, with levels and `mvdls-ignore` comments applied. The caller frees the result. */
mvd_diagnostics mvd_lint_document(const mvd_document *document, const mvd_lint_options *options);

/* Whether an `mvdls-ignore` comment before this element, or one around it, names `code`. */
bool mvd_is_ignored(const mvd_node *node, mvd_code code);

#endif
