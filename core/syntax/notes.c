#include "core/syntax/notes.h"

void mvd_note_fault(mvd_notes *notes, mvd_fault_kind kind, mvd_span span) {
    if (notes != NULL) mvd_vec_push(&notes->faults, (mvd_fault){kind, span, NULL});
}

void mvd_note_vsyntax(mvd_notes *notes, mvd_span span, const char *format, va_list arguments) {
    if (notes == NULL) return;
    mvd_buf message = {0};
    mvd_buf_vprintf(&message, format, arguments);
    mvd_vec_push(&notes->faults, (mvd_fault){MVD_FAULT_SYNTAX, span, mvd_buf_take(&message)});
}

void mvd_note_syntax(mvd_notes *notes, mvd_span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    mvd_note_vsyntax(notes, span, format, arguments);
    va_end(arguments);
}

void mvd_note_lookahead(mvd_notes *notes, uint32_t owner, mvd_span seen) {
    if (notes != NULL) mvd_vec_push(&notes->lookaheads, (mvd_lookahead){owner, seen});
}

uint32_t mvd_notes_first_reader(const mvd_notes *notes, mvd_span edit) {
    uint32_t first = UINT32_MAX;
    for (size_t i = 0; i < notes->lookaheads.len; i++) {
        const mvd_lookahead *lookahead = &notes->lookaheads.items[i];
        if (mvd_span_meets(lookahead->seen, edit)) first = MVD_MIN(first, lookahead->owner);
    }
    return first;
}

static int compare_faults(const void *left, const void *right) {
    const mvd_fault *a = left;
    const mvd_fault *b = right;
    if (a->span.start != b->span.start) return a->span.start < b->span.start ? -1 : 1;
    if (a->span.end != b->span.end) return a->span.end < b->span.end ? -1 : 1;
    return mvd_str_compare(mvd_cstr(a->message), mvd_cstr(b->message));
}

void mvd_notes_sort(mvd_notes *notes) {
    mvd_vec_sort(&notes->faults, compare_faults);
}

static void splice_faults(mvd_notes *notes, mvd_span region, uint32_t growth, mvd_notes *fresh) {
    mvd_notes_sort(fresh);
    mvd_vec_reserve(&notes->faults, fresh->faults.len);
    mvd_fault *faults = notes->faults.items;
    size_t first = 0;
    while (first < notes->faults.len && faults[first].span.start < region.start) first++;
    size_t after = first;
    while (after < notes->faults.len && faults[after].span.start < region.end) {
        free(faults[after++].message);
    }
    size_t moved = notes->faults.len - after;
    mvd_fault *tail = faults + first + fresh->faults.len;
    memmove(tail, faults + after, moved * sizeof *tail);
    for (size_t i = 0; i < moved; i++) tail[i].span = mvd_span_shift(tail[i].span, growth);
    for (size_t i = 0; i < fresh->faults.len; i++) {
        faults[first + i] = fresh->faults.items[i];
        faults[first + i].span = mvd_span_shift(faults[first + i].span, region.start);
    }
    notes->faults.len = first + fresh->faults.len + moved;
    mvd_vec_free(&fresh->faults);
}

/* A lookahead that stays does not touch the edit, so it lies wholly on one side of it. */
static void splice_lookaheads(mvd_notes *notes, mvd_span region, uint32_t growth,
                              mvd_notes *fresh) {
    size_t kept = 0;
    for (size_t i = 0; i < notes->lookaheads.len; i++) {
        mvd_lookahead lookahead = notes->lookaheads.items[i];
        if (lookahead.owner >= region.start && lookahead.owner < region.end) continue;
        if (lookahead.owner >= region.end) lookahead.owner += growth;
        if (lookahead.seen.start >= region.end) {
            lookahead.seen = mvd_span_shift(lookahead.seen, growth);
        }
        notes->lookaheads.items[kept++] = lookahead;
    }
    notes->lookaheads.len = kept;
    for (size_t i = 0; i < fresh->lookaheads.len; i++) {
        mvd_lookahead added = fresh->lookaheads.items[i];
        mvd_note_lookahead(notes, added.owner + region.start,
                           mvd_span_shift(added.seen, region.start));
    }
    mvd_vec_free(&fresh->lookaheads);
}

void mvd_notes_splice(mvd_notes *notes, mvd_span region, uint32_t growth, mvd_notes *fresh) {
    splice_faults(notes, region, growth, fresh);
    splice_lookaheads(notes, region, growth, fresh);
}

void mvd_notes_free(mvd_notes *notes) {
    for (size_t i = 0; i < notes->faults.len; i++) free(notes->faults.items[i].message);
    mvd_vec_free(&notes->faults);
    mvd_vec_free(&notes->lookaheads);
}
