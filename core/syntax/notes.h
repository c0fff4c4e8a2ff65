/* What parsing leaves beside the nodes. Private to core/syntax. */
#ifndef MVD_CORE_SYNTAX_NOTES_H
#define MVD_CORE_SYNTAX_NOTES_H

#include "core/base/vec.h"
#include "core/syntax/tree.h"

/* A decision about the node at `owner` read the text in `seen`, outside the token at hand. An edit
 * that touches `seen` must parse `owner` again. */
typedef struct mvd_lookahead {
    uint32_t owner;
    mvd_span seen;
} mvd_lookahead;

/* Each note starts inside the node that gave rise to it, so it goes when that node is replaced. */
typedef struct mvd_notes {
    MVD_VEC(mvd_fault) faults;
    MVD_VEC(mvd_lookahead) lookaheads;
} mvd_notes;

/* These accept NULL for `notes`, and then do nothing. */
void mvd_note_fault(mvd_notes *notes, mvd_fault_kind kind, mvd_span span);
void mvd_note_syntax(mvd_notes *notes, mvd_span span, const char *format, ...) MVD_PRINTF(3, 4);
void mvd_note_vsyntax(mvd_notes *notes, mvd_span span, const char *format, va_list arguments)
    MVD_PRINTF(3, 0);
void mvd_note_lookahead(mvd_notes *notes, uint32_t owner, mvd_span seen);

/* The first owner of a lookahead that `edit` touches, or UINT32_MAX. */
uint32_t mvd_notes_first_reader(const mvd_notes *notes, mvd_span edit);
/* Swaps the notes of `region`, which grew by `growth`, for `fresh`, whose offsets count from the
 * region's start. Empties `fresh`. */
void mvd_notes_splice(mvd_notes *notes, mvd_span region, uint32_t growth, mvd_notes *fresh);
void mvd_notes_sort(mvd_notes *notes);
void mvd_notes_free(mvd_notes *notes);

#endif
