/* Parses any bytes as a rule string. Every span must lie in the string, and what is printed must
 * parse back to the same print. */
#include "core/view/expression.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static bool is_short(void *context, mvd_str word) {
    (void)context;
    return word.len == 1 && mvd_is_letter(word.ptr[0]);
}

static void require(bool condition) {
    if (!condition) abort();
}

static void check_spans(const mvd_expression *parsed) {
    mvd_span rest = {0, (uint32_t)parsed->source.len};
    if (parsed->error != NULL)
        require(mvd_span_covers(rest, parsed->error_span) && mvd_span_len(parsed->error_span) > 0);
    for (const mvd_sloppy *sloppy = parsed->sloppy; sloppy != NULL; sloppy = sloppy->next)
        require(mvd_span_covers(rest, sloppy->span));
    for (size_t i = 0; i < parsed->token_count; i++) {
        const mvd_expr_token *token = &parsed->tokens[i];
        require(mvd_span_covers(rest, token->span) && mvd_span_covers(token->span, token->inner));
        rest.start = token->span.end;
    }
}

/* Today's syntax has no way to write a RuleID that is no plain name, or one that is a keyword. */
static bool has_plain_names(const mvd_expression *parsed) {
    for (size_t i = 0; i < parsed->token_count; i++) {
        const mvd_expr_token *token = &parsed->tokens[i];
        mvd_str text = mvd_str_slice(parsed->source, token->span.start, token->span.end);
        if (token->kind == MVD_EXPR_TOKEN_RULE_ID && !is_short(NULL, text)) return false;
    }
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    mvd_arena arena = {0};
    mvd_buf first = {0};
    mvd_buf second = {0};
    const mvd_expression *parsed =
        mvd_expression_parse(&arena, (mvd_str){(const char *)data, size}, is_short, NULL);
    check_spans(parsed);
    mvd_expr_print(parsed->root, &first);
    const mvd_expression *again = mvd_expression_parse(&arena, mvd_buf_str(&first), is_short, NULL);
    mvd_expr_print(again->root, &second);
    /* The parentheses that the printer adds may pass the limit on nesting. */
    bool too_deep = again->error != NULL && strstr(again->error, "nested deeper") != NULL;
    if (has_plain_names(parsed) && !too_deep)
        require(mvd_str_eq(mvd_buf_str(&first), mvd_buf_str(&second)));
    mvd_buf_free(&first);
    mvd_buf_free(&second);
    mvd_arena_free(&arena);
    return 0;
}
