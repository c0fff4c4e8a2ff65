#include "core/ide/edit.h"

#include "core/base/limits.h"

/* Up to this many edits of one document are made one by one, which keeps most of its tree. */
enum { FEW_EDITS = 8 };

void mvd_edits_replace(mvd_edits *edits, const mvd_document *document, mvd_span span,
                       mvd_str text) {
    mvd_edit edit = {document, span, mvd_arena_str(&edits->strings, text), edits->list.len};
    mvd_vec_push(&edits->list, edit);
}

void mvd_edits_insert(mvd_edits *edits, const mvd_document *document, uint32_t at, mvd_str text) {
    mvd_edits_replace(edits, document, (mvd_span){at, at}, text);
}

void mvd_edits_append(mvd_edits *edits, const mvd_edits *more) {
    for (size_t i = 0; i < more->list.len; i++) {
        const mvd_edit *edit = &more->list.items[i];
        mvd_edits_replace(edits, edit->document, edit->span, edit->text);
    }
}

void mvd_edits_free(mvd_edits *edits) {
    mvd_vec_free(&edits->list);
    mvd_arena_free(&edits->strings);
}

static int compare_edits(const void *left, const void *right) {
    const mvd_edit *a = left;
    const mvd_edit *b = right;
    if (a->document != b->document) {
        return strcmp(mvd_document_path(a->document), mvd_document_path(b->document));
    }
    if (a->span.start != b->span.start) return a->span.start < b->span.start ? -1 : 1;
    if (a->span.end != b->span.end) return a->span.end < b->span.end ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

bool mvd_edits_sort(mvd_edits *edits) {
    mvd_vec_sort(&edits->list, compare_edits);
    bool apart = true;
    size_t kept = 0;
    for (size_t i = 0; i < edits->list.len; i++) {
        mvd_edit edit = edits->list.items[i];
        const mvd_edit *last = kept > 0 ? &edits->list.items[kept - 1] : NULL;
        if (last != NULL && last->document == edit.document && edit.span.start < last->span.end) {
            if (mvd_span_eq(last->span, edit.span) && mvd_str_eq(last->text, edit.text)) continue;
            apart = false;
        }
        edit.order = kept;
        edits->list.items[kept++] = edit;
    }
    edits->list.len = kept;
    return apart;
}

void mvd_edits_join(mvd_edits *edits) {
    size_t kept = 0;
    for (size_t i = 0; i < edits->list.len; i++) {
        mvd_edit edit = edits->list.items[i];
        mvd_edit *last = kept > 0 ? &edits->list.items[kept - 1] : NULL;
        if (last != NULL && last->document == edit.document && last->span.end == edit.span.start) {
            last->span.end = edit.span.end;
            last->text = mvd_arena_printf(&edits->strings, "%s%s", last->text.ptr, edit.text.ptr);
        } else {
            edits->list.items[kept++] = edit;
        }
    }
    edits->list.len = kept;
}

void mvd_edits_add_result(const mvd_edits *edits, const mvd_document *document, mvd_buf *out) {
    const mvd_text *text = mvd_document_text(document);
    uint32_t copied = 0;
    for (size_t i = 0; i < edits->list.len; i++) {
        const mvd_edit *edit = &edits->list.items[i];
        if (edit->document != document) continue;
        mvd_text_copy(text, (mvd_span){copied, edit->span.start}, out);
        mvd_buf_add(out, edit->text);
        copied = edit->span.end;
    }
    mvd_text_copy(text, (mvd_span){copied, mvd_text_len(text)}, out);
}

/* The index after the last edit of the document that the edit at `first` changes. */
static size_t document_end(const mvd_edits *edits, size_t first) {
    size_t end = first;
    while (end < edits->list.len &&
           edits->list.items[end].document == edits->list.items[first].document) {
        end++;
    }
    return end;
}

/* Without `count_removals` the text must also fit at each step on the way. */
static bool fits(const mvd_edits *edits, size_t first, size_t end, bool count_removals) {
    uint64_t size = mvd_text_len(mvd_document_text(edits->list.items[first].document));
    for (size_t i = first; i < end; i++) {
        size += edits->list.items[i].text.len;
        if (count_removals) size -= mvd_span_len(edits->list.items[i].span);
    }
    return size <= MVD_MAX_DOCUMENT_BYTES;
}

static bool apply_to_document(const mvd_edits *edits, size_t first, size_t end, mvd_error *error) {
    const mvd_document *target = edits->list.items[first].document;
    mvd_workspace *workspace = mvd_document_workspace(target);
    mvd_document *document = mvd_workspace_find(workspace, mvd_document_path(target));
    if (end - first <= FEW_EDITS && fits(edits, first, end, false)) {
        for (size_t i = end; i-- > first;) {
            const mvd_edit *edit = &edits->list.items[i];
            if (!mvd_document_edit(document, edit->span, edit->text, error)) return false;
        }
        return true;
    }
    mvd_buf result = {0};
    mvd_edits_add_result(edits, document, &result);
    mvd_span all = {0, mvd_text_len(mvd_document_text(document))};
    bool done = mvd_document_edit(document, all, mvd_buf_str(&result), error);
    mvd_buf_free(&result);
    return done;
}

bool mvd_edits_apply(mvd_edits *edits, mvd_error *error) {
    if (!mvd_edits_sort(edits)) return mvd_fail(error, "two edits change the same text");
    for (size_t first = 0; first < edits->list.len; first = document_end(edits, first)) {
        if (!fits(edits, first, document_end(edits, first), true)) {
            return mvd_fail(error, "the document would grow past the limit of %u MiB",
                            (unsigned)(MVD_MAX_DOCUMENT_BYTES / MVD_MIB));
        }
    }
    for (size_t first = 0; first < edits->list.len; first = document_end(edits, first)) {
        if (!apply_to_document(edits, first, document_end(edits, first), error)) return false;
    }
    return true;
}

static const char *escape_of(char c, char quote) {
    switch (c) {
    case '&': return "&amp;";
    case '<': return "&lt;";
    case '>': return quote == '\0' ? "&gt;" : NULL;
    case '"': return quote == '"' ? "&quot;" : NULL;
    case '\'': return quote == '\'' ? "&apos;" : NULL;
    /* A parser would turn these into spaces in a value. */
    case '\t': return quote != '\0' ? "&#9;" : NULL;
    case '\n': return quote != '\0' ? "&#10;" : NULL;
    case '\r': return quote != '\0' ? "&#13;" : NULL;
    default: return NULL;
    }
}

void mvd_add_xml_escaped(mvd_buf *out, mvd_str text, char quote) {
    for (size_t i = 0; i < text.len; i++) {
        const char *escape = escape_of(text.ptr[i], quote);
        if (escape != NULL) {
            mvd_buf_add_cstr(out, escape);
        } else {
            mvd_buf_add_char(out, text.ptr[i]);
        }
    }
}
