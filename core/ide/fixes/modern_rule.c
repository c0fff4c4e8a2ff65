/* Turns `Name=Value;` into `Name[Value]='Value'`. */
#include "core/ide/fixes/parsed_rule.h"
#include "core/ide/fixes/writer.h"
#include "core/ide/rule_string.h"

static bool has_semicolon(const mvd_expression *expression) {
    for (size_t i = 0; i < expression->token_count; i++) {
        const mvd_expr_token *token = &expression->tokens[i];
        if (token->kind == MVD_EXPR_TOKEN_CONNECTIVE &&
            expression->source.ptr[token->span.start] == ';') {
            return true;
        }
    }
    return false;
}

/* It does not when a RuleID holds a space, which only the pair form allows. */
static bool reads_back(mvd_parsed_rule *string, mvd_str text) {
    mvd_buf again = {0};
    mvd_expr_print(mvd_rule_string_read(&string->arena, string->node, text)->root, &again);
    bool same = mvd_str_eq(mvd_buf_str(&again), text);
    mvd_buf_free(&again);
    return same;
}

static void offer(mvd_fix *fix, mvd_parsed_rule *string) {
    const mvd_expression *expression = string->expression;
    bool sure = string->all_ids_known;
    mvd_buf text = {0};
    mvd_expr_print(expression->root, &text);
    mvd_edits *edits = NULL;
    if (text.len > 0 && reads_back(string, mvd_buf_str(&text))) {
        edits = mvd_fix_offer(fix, sure ? MVD_GRADE_KEEPS_MEANING : MVD_GRADE_LIKELY,
                              "Convert to today's rule syntax");
    }
    if (edits != NULL) {
        mvd_span all = {0, (uint32_t)expression->source.len};
        mvd_replace_in_value(edits, string->node, string->attr, all, mvd_buf_str(&text));
    }
    mvd_buf_free(&text);
}

static void mend(mvd_fix *fix) {
    mvd_parsed_rule string;
    if (!mvd_parsed_rule_read(fix->node, &string)) return;
    /* In mvdXML 1.0 pairs are the syntax, so there only the author converts them. */
    bool is_old = string.expression->pair_form && mvd_dialect_at(fix->node) != MVD_DIALECT_1_0;
    if (is_old) offer(fix, &string);
    mvd_parsed_rule_free(&string);
}

static void at_cursor(mvd_fix *fix) {
    mvd_parsed_rule string;
    if (!mvd_fix_is_on_tag(fix, fix->node) || !mvd_parsed_rule_read(fix->node, &string)) return;
    if (has_semicolon(string.expression)) offer(fix, &string);
    mvd_parsed_rule_free(&string);
}

const mvd_fixer mvd_fixer_modern_rule = {.codes = MVD_FOR(RULE_SYNTAX),
                                         .mend = mend,
                                         .kind = MVD_ACTION_REWRITE,
                                         .at_cursor = at_cursor};
