/* Everything that can be observed about a document, as text, so that two can be compared. */
#ifndef MVD_TESTS_SUPPORT_DUMP_H
#define MVD_TESTS_SUPPORT_DUMP_H

#include "core/view/workspace.h"

/* Both append to `out`. The first aborts on a tree whose nodes overlap or lose text. */
void dump_tree(const mvd_tree *tree, mvd_buf *out);
void dump_diagnostics(const mvd_document *document, mvd_buf *out);

#endif
