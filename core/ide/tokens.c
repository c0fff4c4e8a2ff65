#include "core/ide/tokens.h"

#include "core/ide/items.h"
#include "core/ide/rule_string.h"
#include "core/view/rules.h"

static bool has_lower_case(mvd_str text) {
    for (size_t i = 0; i < text.len; i++) {
        if (mvd_to_upper(text.ptr[i]) != text.ptr[i]) return true;
    }
    return false;
}

static mvd_word_class class_of_text(const mvd_node *node, const mvd_expression *expression,
                                    const mvd_expr_token *token) {
    mvd_str text = mvd_token_text(expression, token);
    if (mvd_str_starts_with_nocase(text, MVD_STR("Ifc"))) {
        const mvd_schema *schema = mvd_schema_at(node);
        if (schema != NULL && mvd_schema_type(schema, text) != NULL) return MVD_WORD_TYPE_NAME;
    }
    /* Asking the template is the costly part, and items are written in capitals. */
    mvd_left_side left;
    if (has_lower_case(text) || token == expression->tokens ||
        !mvd_left_side_of(expression, token - 1, &left)) {
        return MVD_WORD_TEXT;
    }
    mvd_expected expected = mvd_expected_for(node, expression, &left);
    bool is_item = mvd_expected_enumeration(&expected, text) != NULL;
    mvd_expected_free(&expected);
    return is_item ? MVD_WORD_ENUM_ITEM : MVD_WORD_TEXT;
}

/* MVD_WORD_CLASS_COUNT for what keeps the colour of the value around it. */
static mvd_word_class class_of(const mvd_node *node, const mvd_expression *expression,
                               const mvd_expr_token *token) {
    switch (token->kind) {
    case MVD_EXPR_TOKEN_RULE_ID: return MVD_WORD_RULE_ID;
    case MVD_EXPR_TOKEN_METRIC: return MVD_WORD_METRIC;
    case MVD_EXPR_TOKEN_COMPARISON:
    case MVD_EXPR_TOKEN_OPEN:
    case MVD_EXPR_TOKEN_CLOSE: return MVD_WORD_COMPARISON;
    case MVD_EXPR_TOKEN_SELF:
    case MVD_EXPR_TOKEN_CONNECTIVE:
    case MVD_EXPR_TOKEN_NOT:
    case MVD_EXPR_TOKEN_LOGICAL: return MVD_WORD_KEYWORD;
    case MVD_EXPR_TOKEN_TEXT:
    case MVD_EXPR_TOKEN_BARE_TEXT: return class_of_text(node, expression, token);
    case MVD_EXPR_TOKEN_REGEX: return MVD_WORD_REGEX;
    case MVD_EXPR_TOKEN_NUMBER: return MVD_WORD_NUMBER;
    case MVD_EXPR_TOKEN_JUNK: break;
    }
    return MVD_WORD_CLASS_COUNT;
}

static void add_line_by_line(mvd_words *words, const mvd_text *text, mvd_word word) {
    uint32_t start = word.span.start;
    for (uint32_t at = start; at <= word.span.end; at++) {
        char c = mvd_text_at(text, at);
        if (at < word.span.end && c != '\n' && c != '\r') continue;
        if (at > start) mvd_vec_push(words, (mvd_word){{start, at}, word.word_class});
        start = at + 1;
    }
}

mvd_words mvd_document_words(const mvd_document *document, mvd_span range) {
    mvd_words words = {0};
    for (const mvd_node *node = NULL; (node = mvd_next_node_in(document, range, node)) != NULL;) {
        const mvd_attr *attr = mvd_rule_string_attr(node);
        if (attr == NULL) continue;
        mvd_arena arena = {0};
        const mvd_expression *expression = mvd_rule_string_read(&arena, node, attr->value);
        for (size_t i = 0; i < expression->token_count; i++) {
            const mvd_expr_token *token = &expression->tokens[i];
            mvd_span span = mvd_attr_source_span(node, attr, token->span);
            if (span.end <= range.start || span.start >= range.end) continue;
            mvd_word word = {span, class_of(node, expression, token)};
            if (word.word_class == MVD_WORD_CLASS_COUNT) continue;
            add_line_by_line(&words, mvd_document_text(document), word);
        }
        mvd_arena_free(&arena);
    }
    return words;
}
