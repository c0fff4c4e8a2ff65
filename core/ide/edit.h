/* Changes to the text of documents, and what it takes to write text that fits into one.
 * On the workspace's thread. */
#ifndef MVD_CORE_IDE_EDIT_H
#define MVD_CORE_IDE_EDIT_H

#include "core/base/arena.h"
#include "core/base/vec.h"
#include "core/view/workspace.h"

typedef struct mvd_edit {
    const mvd_document *document; /* Borrowed. */
    mvd_span span;                /* In the text as it is before any edit of the list. */
    mvd_str text;                 /* NUL-terminated; owned by the list. */
    size_t order;                 /* Insertions at one place appear in the order they were added. */
} mvd_edit;

/* Edits that are made together, in one or several documents. A zeroed list is empty. */
typedef struct mvd_edits {
    MVD_VEC(mvd_edit) list;
    mvd_arena strings;
} mvd_edits;

/* Both copy `text`, which is XML source and so already escaped. */
void mvd_edits_replace(mvd_edits *edits, const mvd_document *document, mvd_span span, mvd_str text);
void mvd_edits_insert(mvd_edits *edits, const mvd_document *document, uint32_t at, mvd_str text);
void mvd_edits_append(mvd_edits *edits, const mvd_edits *more);
void mvd_edits_free(mvd_edits *edits); /* Leaves the list empty and usable. */

/* Orders by document and place, and drops repeats of one replacement. Returns false when two edits
 * overlap; such a list cannot be applied. */
bool mvd_edits_sort(mvd_edits *edits);
/* Makes one of sorted edits that touch, because some editors apply those in the wrong order. */
void mvd_edits_join(mvd_edits *edits);
/* Appends the text that `document` has after the sorted `edits`. */
void mvd_edits_add_result(const mvd_edits *edits, const mvd_document *document, mvd_buf *out);
/* Sorts the edits and makes them. Fails, having changed nothing, when they overlap or a document
 * would grow past the limit. */
bool mvd_edits_apply(mvd_edits *edits, mvd_error *error);

/* Appends plain text as XML source: for a value between two `quote`s, or, with a NUL `quote`, for
 * the content of an element. */
void mvd_add_xml_escaped(mvd_buf *out, mvd_str text, char quote);

enum { MVD_MAX_INDENT = 16 };

/* How a document lays out its lines. */
typedef struct mvd_layout {
    const char *line_end;          /* Static. */
    char unit[MVD_MAX_INDENT + 1]; /* One level of indentation; never empty. */
} mvd_layout;

/* The unit that the first elements use most, else two spaces. Cheap on a large document. */
mvd_layout mvd_layout_of(const mvd_document *document);
/* Appends the white space that starts the line of `offset`, no-break spaces as plain ones. */
void mvd_add_line_indent(const mvd_text *text, uint32_t offset, mvd_buf *out);
/* Appends a line end, `indent` and `levels` more units. */
void mvd_add_new_line(const mvd_layout *layout, mvd_str indent, size_t levels, mvd_buf *out);

#endif
