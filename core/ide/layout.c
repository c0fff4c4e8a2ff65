/* The layout helpers of edit.h. */
#include "core/ide/edit.h"

enum { SAMPLED_NODES = 200 };

/* The length of the space, tab or no-break space at `offset`; 0 for anything else. */
static uint32_t blank_at(const mvd_text *text, uint32_t offset) {
    char c = mvd_text_at(text, offset);
    if (c == ' ' || c == '\t') return 1;
    return c == '\xC2' && mvd_text_at(text, offset + 1) == '\xA0' ? 2 : 0;
}

/* Returns where the indentation ends. */
static uint32_t add_indent(const mvd_text *text, uint32_t offset, mvd_buf *out) {
    uint32_t line = mvd_text_position(text, offset, MVD_UNIT_BYTE).line;
    uint32_t at = mvd_text_line(text, line).start;
    for (uint32_t len; at < offset && (len = blank_at(text, at)) > 0; at += len) {
        mvd_buf_add_char(out, mvd_text_at(text, at) == '\t' ? '\t' : ' ');
    }
    return at;
}

void mvd_add_line_indent(const mvd_text *text, uint32_t offset, mvd_buf *out) {
    add_indent(text, offset, out);
}

void mvd_add_new_line(const mvd_layout *layout, mvd_str indent, size_t levels, mvd_buf *out) {
    mvd_buf_add_cstr(out, layout->line_end);
    mvd_buf_add(out, indent);
    for (size_t i = 0; i < levels; i++) mvd_buf_add_cstr(out, layout->unit);
}

/* Whether `node` is the first thing on its line. */
static bool read_indent(const mvd_text *text, const mvd_node *node, mvd_buf *indent) {
    uint32_t start = mvd_node_start(node);
    mvd_buf_truncate(indent, 0);
    return add_indent(text, start, indent) == start;
}

/* votes[0] counts steps of one tab, votes[n] those of n spaces. */
static void vote(mvd_str outer, mvd_str inner, size_t votes[MVD_MAX_INDENT + 1]) {
    if (inner.len <= outer.len || !mvd_str_starts_with(inner, outer)) return;
    mvd_str step = mvd_str_from(inner, outer.len);
    if (mvd_str_is(step, "\t")) {
        votes[0]++;
    } else if (step.len <= MVD_MAX_INDENT && mvd_str_find_char(step, '\t') == MVD_NOT_FOUND) {
        votes[step.len]++;
    }
}

mvd_layout mvd_layout_of(const mvd_document *document) {
    const mvd_text *text = mvd_document_text(document);
    const mvd_node *top = mvd_tree_document(mvd_document_tree(document));
    size_t votes[MVD_MAX_INDENT + 1] = {0};
    mvd_buf outer = {0};
    mvd_buf inner = {0};
    const mvd_node *node = top;
    for (size_t seen = 0; node != NULL && seen < SAMPLED_NODES; seen++) {
        /* Foreign elements, such as the HTML of a description, have a layout of their own. */
        if (node->tag != MVD_TAG_OTHER && node->parent != top && read_indent(text, node, &inner) &&
            read_indent(text, node->parent, &outer)) {
            vote(mvd_buf_str(&outer), mvd_buf_str(&inner), votes);
        }
        node = node->tag == MVD_TAG_BODY ? mvd_node_skip(node, top) : mvd_node_next(node, top);
    }
    mvd_buf_free(&outer);
    mvd_buf_free(&inner);

    size_t best = 2;
    for (size_t i = 0; i <= MVD_MAX_INDENT; i++) {
        if (votes[i] > votes[best]) best = i;
    }
    mvd_layout layout = {.line_end = mvd_text_line_end(text), .unit = "\t"};
    memset(layout.unit, ' ', best);
    return layout;
}
