#include "tests/support/dump.h"

#include "core/lint/lint.h"

#include <stdio.h>

static void require(bool condition, const char *what, uint32_t offset) {
    if (condition) return;
    (void)fprintf(stderr, "broken tree at offset %u: %s\n", offset, what);
    abort();
}

static void require_blank(const mvd_text *text, mvd_span gap) {
    require(gap.start <= gap.end, "nodes overlap", gap.start);
    for (uint32_t at = gap.start; at < gap.end; at++) {
        char c = mvd_text_at(text, at);
        require(mvd_is_space(c) || c == '\xC2' || c == '\xA0', "text belongs to no node", at);
    }
}

static void require_lossless(const mvd_text *text, const mvd_node *node) {
    if (node->type != MVD_NODE_ELEMENT && node->type != MVD_NODE_DOCUMENT) return;
    mvd_span rest = mvd_node_content_span(node);
    for (uint32_t i = 0; i < node->child_count; i++) {
        const mvd_node *child = node->children[i];
        mvd_span span = mvd_node_span(child);
        require(child->parent == node && child->index == i, "wrong parent", span.start);
        require_blank(text, (mvd_span){rest.start, span.start});
        rest.start = span.end;
    }
    require_blank(text, rest);
}

static void dump_node(const mvd_node *node, mvd_buf *out) {
    mvd_buf_printf(out, "node %d/%d/%d at %u+%u tags %u %u %u children %u ", node->type, node->tag,
                   node->flags, mvd_node_start(node), node->length, node->start_tag_len,
                   node->end_tag_len, node->end_name_len, node->child_count);
    mvd_buf_add(out, node->text);
    for (uint32_t i = 0; i < node->attr_count; i++) {
        const mvd_attr *attr = &node->attrs[i];
        mvd_span span = mvd_attr_span(node, attr);
        mvd_span value = mvd_attr_source_span(node, attr, (mvd_span){0, (uint32_t)attr->value.len});
        require(mvd_span_covers(mvd_node_start_tag_span(node), span), "attribute outside",
                span.start);
        require(mvd_span_covers(span, value), "value outside", span.start);
        mvd_buf_printf(out, " [%u-%u %d %s=", span.start, span.end, attr->flags, attr->name.ptr);
        mvd_buf_add(out, attr->value);
    }
    mvd_buf_add_char(out, '\n');
}

void dump_tree(const mvd_tree *tree, mvd_buf *out) {
    const mvd_text *text = mvd_tree_text(tree);
    MVD_EACH_DESCENDANT (node, mvd_tree_document(tree)) {
        require_lossless(text, node);
        dump_node(node, out);
    }
    mvd_faults faults = mvd_tree_faults(tree);
    for (size_t i = 0; i < faults.len; i++) {
        const mvd_fault *fault = &faults.items[i];
        require(fault->span.end <= mvd_text_len(text), "fault past the end", fault->span.start);
        mvd_position at = mvd_text_position(text, fault->span.start, MVD_UNIT_UTF16);
        mvd_buf_printf(out, "fault %d %u-%u %u:%u %.*s\n", fault->kind, fault->span.start,
                       fault->span.end, at.line, at.column, MVD_STR_ARG(mvd_cstr(fault->message)));
    }
    mvd_buf_printf(out, "%u lines\n", mvd_text_line_count(text));
}

void dump_diagnostics(const mvd_document *document, mvd_buf *out) {
    mvd_diagnostics found = mvd_lint_document(document, &(mvd_lint_options){0});
    for (size_t i = 0; i < found.list.len; i++) {
        const mvd_diagnostic *one = &found.list.items[i];
        mvd_buf_printf(out, "%s %s %d %u-%u %u-%u %s -> %.*s\n", mvd_document_path(document),
                       mvd_code_name(one->code), one->severity, one->span.start, one->span.end,
                       one->related.start, one->related.end, one->message,
                       MVD_STR_ARG(mvd_cstr(one->suggestion)));
    }
    mvd_diagnostics_free(&found);
}
