/* Lays out the white space between elements. On the workspace's thread. */
#ifndef MVD_CORE_IDE_FORMAT_H
#define MVD_CORE_IDE_FORMAT_H

#include "core/ide/edit.h"

/* Zeroed options keep the document's own indentation unit, and its end as it is. */
typedef struct mvd_format_options {
    char unit[MVD_MAX_INDENT + 1]; /* Spaces, or a tab. */
    bool insert_final_newline;
    bool trim_final_newlines;
} mvd_format_options;

/* Appends the smallest edits that format the lines which `range` touches. Fails, with the first
 * fault and its line, for a document that is not well-formed. */
bool mvd_format_document(const mvd_document *document, mvd_span range,
                         const mvd_format_options *options, mvd_edits *out, mvd_error *error);

/* Whether both our tree and libxml2 accept the text as it stands; else fills `error`. */
bool mvd_document_is_well_formed(const mvd_document *document, mvd_error *error);

/* Whether the white space directly inside a node is mere layout, and not part of its text. */
bool mvd_space_is_layout(const mvd_node *node);
/* The white space before the child at `index`; for `child_count`, that after the last child. */
mvd_span mvd_node_gap(const mvd_node *node, uint32_t index);
/* How many line ends that white space holds. */
size_t mvd_gap_line_ends(const mvd_text *text, const mvd_node *node, uint32_t index);

#endif
