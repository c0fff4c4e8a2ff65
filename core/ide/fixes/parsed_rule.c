#include "core/ide/fixes/parsed_rule.h"

#include "core/ide/rule_string.h"
#include "core/ide/symbol.h"
#include "core/view/rules.h"

static bool go_on(void *context, const mvd_binding *binding) {
    (void)context;
    (void)binding;
    return true;
}

bool mvd_parsed_rule_read(const mvd_node *node, mvd_parsed_rule *string) {
    const mvd_attr *attr = mvd_rule_string_attr(node);
    if (attr == NULL || (attr->flags & MVD_ATTR_BROKEN) != 0) return false;
    *string = (mvd_parsed_rule){.node = node, .attr = attr, .all_ids_known = true};
    const mvd_expression *expression = mvd_rule_string_read(&string->arena, node, attr->value);
    string->expression = expression;
    for (size_t i = 0; !expression->pair_form && i < expression->token_count; i++) {
        const mvd_expr_token *token = &expression->tokens[i];
        if (token->kind == MVD_EXPR_TOKEN_BARE_TEXT &&
            !mvd_rule_id_meanings(node, mvd_token_text(expression, token), go_on, NULL)) {
            string->all_ids_known = false;
        }
    }
    return true;
}

void mvd_parsed_rule_free(mvd_parsed_rule *string) {
    mvd_arena_free(&string->arena);
}

bool mvd_fix_is_on_part(const mvd_fix *fix, const mvd_parsed_rule *string, mvd_span part) {
    return mvd_span_eq(mvd_attr_source_span(string->node, string->attr, part), fix->span);
}
