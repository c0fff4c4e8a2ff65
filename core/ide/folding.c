#include "core/ide/folding.h"

#include "core/ide/items.h"

static uint32_t line_of(const mvd_text *text, uint32_t offset) {
    return mvd_text_position(text, offset, MVD_UNIT_BYTE).line;
}

static uint32_t depth_of(const mvd_node *node) {
    uint32_t depth = 0;
    for (; node->parent != NULL; node = node->parent) depth++;
    return depth;
}

static void add_fold(mvd_folds *folds, const mvd_text *text, const mvd_node *node) {
    mvd_span span = mvd_node_span(node);
    while (span.end > span.start && mvd_is_space(mvd_text_at(text, span.end - 1))) span.end--;
    uint32_t first = line_of(text, span.start);
    uint32_t last = line_of(text, span.end);
    if (node->end_tag_len > 0 && last > first) last--;
    if (last <= first || (folds->len > 0 && mvd_vec_last(folds).first_line == first)) return;
    bool is_comment = node->type == MVD_NODE_COMMENT || node->type == MVD_NODE_PROSE;
    mvd_vec_push(folds, (mvd_fold){first, last, depth_of(node), is_comment});
}

static int by_line(const void *left, const void *right) {
    const mvd_fold *a = left;
    const mvd_fold *b = right;
    return (a->first_line > b->first_line) - (a->first_line < b->first_line);
}

static int by_depth(const void *left, const void *right) {
    const mvd_fold *a = left;
    const mvd_fold *b = right;
    return a->depth != b->depth ? (a->depth < b->depth ? -1 : 1) : by_line(left, right);
}

mvd_folds mvd_document_folds(const mvd_document *document, size_t limit) {
    mvd_folds folds = {0};
    const mvd_text *text = mvd_document_text(document);
    MVD_EACH_DESCENDANT (node, mvd_document_node(document)) {
        /* Text and CDATA fold with their element. */
        if (node->type == MVD_NODE_ELEMENT || node->type == MVD_NODE_COMMENT ||
            node->type == MVD_NODE_PROSE || node->type == MVD_NODE_DOCTYPE) {
            add_fold(&folds, text, node);
        }
    }
    if (limit > 0 && folds.len > limit) {
        mvd_vec_sort(&folds, by_depth);
        folds.len = limit;
        mvd_vec_sort(&folds, by_line);
    }
    return folds;
}
