/* Brings a tree up to date by parsing only a part of it again. Private to core/syntax. */
#ifndef MVD_CORE_SYNTAX_REPARSE_H
#define MVD_CORE_SYNTAX_REPARSE_H

#include "core/syntax/parser.h"

struct mvd_tree {
    mvd_text *text;
    mvd_node *document;
    mvd_notes notes;
    mvd_entities entities;
};

/* In the text, but not yet in the nodes, `replaced` has given way to `new_len` bytes. Returns
 * false, having changed nothing, when only a full parse will do. */
bool mvd_reparse(mvd_tree *tree, mvd_span replaced, uint32_t new_len, mvd_change *change);

#endif
