#include "core/ide/selection.h"

#include "core/ide/items.h"
#include "core/ide/rule_string.h"
#include "core/ide/symbol.h"
#include "core/view/rules.h"

typedef struct narrowing {
    mvd_selections spans;
    uint32_t offset;
} narrowing;

static void narrow_to(narrowing *n, mvd_span span) {
    mvd_span outer = mvd_vec_last(&n->spans);
    if (mvd_span_len(span) == 0 || !mvd_span_touches(span, n->offset)) return;
    if (mvd_span_covers(outer, span) && !mvd_span_eq(outer, span)) mvd_vec_push(&n->spans, span);
}

static void narrow_to_children(narrowing *n, const mvd_node *node) {
    if (node->child_count == 0) return;
    narrow_to(n, (mvd_span){mvd_node_start(node->children[0]),
                            mvd_node_span(node->children[node->child_count - 1]).end});
}

/* Passes through every node that holds `innermost`, from the outside in. */
static void narrow_to_node(narrowing *n, const mvd_node *innermost) {
    MVD_VEC(const mvd_node *) around = {0};
    for (const mvd_node *node = innermost; node->parent != NULL; node = node->parent) {
        mvd_vec_push(&around, node);
    }
    while (around.len > 0) {
        const mvd_node *node = mvd_vec_pop(&around);
        narrow_to(n, mvd_node_span(node));
        if (around.len > 0) narrow_to_children(n, node);
    }
    mvd_vec_free(&around);
}

static void narrow_in_rule_string(narrowing *n, const mvd_node *node, const mvd_attr *attr) {
    mvd_arena arena = {0};
    const mvd_expression *expression = mvd_rule_string_read(&arena, node, attr->value);
    uint32_t at = mvd_attr_value_offset(node, attr, n->offset);
    for (const mvd_expr *expr = expression->root; expr != NULL;) {
        if (!mvd_span_touches(expr->span, at)) {
            expr = expr->next;
            continue;
        }
        narrow_to(n, mvd_attr_source_span(node, attr, expr->span));
        expr = expr->kind != MVD_EXPR_TERM ? expr->first : NULL;
    }
    for (const mvd_term *term = expression->terms; term != NULL; term = term->next) {
        narrow_to(n, mvd_attr_source_span(node, attr, term->span));
        narrow_to(n, mvd_attr_source_span(node, attr, term->left.span));
        narrow_to(n, mvd_attr_source_span(node, attr, term->right.span));
    }
    const mvd_expr_token *token = mvd_token_at(expression, at);
    if (token != NULL) {
        narrow_to(n, mvd_attr_source_span(node, attr, token->span));
        narrow_to(n, mvd_attr_source_span(node, attr, token->inner));
    }
    mvd_arena_free(&arena);
}

mvd_selections mvd_selections_at(const mvd_document *document, uint32_t offset) {
    narrowing n = {.offset = offset};
    mvd_vec_push(&n.spans, (mvd_span){0, mvd_text_len(mvd_document_text(document))});
    mvd_mention mention = mvd_mention_at(document, offset);
    const mvd_node *node = mention.node;
    if (node == NULL || mention.attr == NULL)
        node = mvd_node_at(mvd_document_node(document), offset);
    narrow_to_node(&n, node);
    if (node->type == MVD_NODE_ELEMENT) narrow_to(&n, mvd_node_start_tag_span(node));
    if (mention.attr != NULL) {
        narrow_to(&n, mvd_attr_span(node, mention.attr));
        narrow_to(&n, mvd_attr_value_span(node, mention.attr));
        bool is_in_rule_string =
            mention.kind != MVD_MENTION_KEY && mention.attr == mvd_rule_string_attr(node);
        if (is_in_rule_string) narrow_in_rule_string(&n, node, mention.attr);
    }
    narrow_to(&n, mention.span);
    return n.spans;
}
