#include "core/view/expression_lexer.h"

typedef struct lexer {
    mvd_str source;
    size_t at;
    mvd_is_rule_id *is_rule_id;
    void *context;
    mvd_expr_tokens *tokens;
} lexer;

static char char_at(const lexer *lex, size_t at) {
    return (char)(at < lex->source.len ? lex->source.ptr[at] : '\0');
}

static bool is_one_of(char c, const char *set) {
    return c != '\0' && strchr(set, c) != NULL;
}

/* A no-break space counts, because strings are pasted from web pages. */
static size_t space_length(const lexer *lex, size_t at) {
    if (mvd_is_space(char_at(lex, at))) return 1;
    return char_at(lex, at) == '\xC2' && char_at(lex, at + 1) == '\xA0' ? 2 : 0;
}

static size_t skip_space(const lexer *lex, size_t at) {
    for (size_t len; (len = space_length(lex, at)) > 0;) at += len;
    return at;
}

/* Leaves out the typographic quotes U+2018 to U+201F, so that they are reported as such. */
static bool is_word_char(const lexer *lex, size_t at) {
    char c = char_at(lex, at);
    if (mvd_is_letter(c) || mvd_is_digit(c) || is_one_of(c, "_.-")) return true;
    bool quote =
        c == '\xE2' && char_at(lex, at + 1) == '\x80' && (char_at(lex, at + 2) & 0xF8) == 0x98;
    return (c & 0x80) != 0 && !quote && space_length(lex, at) == 0;
}

static mvd_str word_at(const lexer *lex, size_t at) {
    size_t end = at;
    while (is_word_char(lex, end)) end++;
    return mvd_str_slice(lex->source, at, end);
}

static mvd_connective connective_named(mvd_str word) {
    int found = 0;
    while (found < MVD_CONNECTIVE_COUNT && !mvd_str_is_nocase(word, mvd_connective_name(found)))
        found++;
    return (mvd_connective)found;
}

static bool is_connective(mvd_str word) {
    return connective_named(word) != MVD_CONNECTIVE_COUNT;
}

static mvd_metric metric_named(mvd_str word) {
    if (mvd_str_is_nocase(word, "Length")) return MVD_METRIC_SIZE;
    int found = 0;
    while (found < MVD_METRIC_COUNT && !mvd_str_is_nocase(word, mvd_metric_name(found))) found++;
    return (mvd_metric)found;
}

static bool names_rule(const lexer *lex, mvd_str word) {
    return lex->is_rule_id != NULL && word.len > 0 && lex->is_rule_id(lex->context, word);
}

static bool names_self(const lexer *lex, mvd_str word) {
    return (mvd_str_is_nocase(word, "SELF") || mvd_str_is_nocase(word, "SELF_TYPE")) &&
           !names_rule(lex, word);
}

static mvd_expr_token *emit(lexer *lex, mvd_expr_token_kind kind, size_t end) {
    mvd_span span = {(uint32_t)lex->at, (uint32_t)end};
    mvd_vec_push(lex->tokens, (mvd_expr_token){.kind = kind, .span = span, .inner = span});
    lex->at = end;
    return &mvd_vec_last(lex->tokens);
}

/* Whether the term ends here, white space aside. */
static bool term_ends_at(const lexer *lex, size_t at) {
    at = skip_space(lex, at);
    return at >= lex->source.len || is_one_of(char_at(lex, at), ");&|") ||
           is_connective(word_at(lex, at));
}

static size_t closing_quote(const lexer *lex, size_t at) {
    while (at < lex->source.len && char_at(lex, at) != '\'') at += char_at(lex, at) == '\\' ? 2 : 1;
    return MVD_MIN(at, lex->source.len);
}

/* `' 'Axis''`, which one exporter writes. `close` is where the first quote seems to close. */
static bool lex_doubly_quoted(lexer *lex, size_t close) {
    if (skip_space(lex, lex->at + 1) != close || term_ends_at(lex, close + 1)) return false;
    size_t inner_close = closing_quote(lex, close + 1);
    size_t outer_close = skip_space(lex, inner_close + 1);
    if (char_at(lex, outer_close) != '\'' || !term_ends_at(lex, outer_close + 1)) return false;
    emit(lex, MVD_EXPR_TOKEN_TEXT, outer_close + 1)->inner =
        (mvd_span){(uint32_t)close + 1, (uint32_t)inner_close};
    return true;
}

static void lex_quoted(lexer *lex, mvd_expr_token_kind kind, size_t open) {
    size_t close = closing_quote(lex, open + 1);
    bool unclosed = close == lex->source.len;
    if (!unclosed && kind == MVD_EXPR_TOKEN_TEXT && lex_doubly_quoted(lex, close)) return;
    mvd_expr_token *token = emit(lex, kind, unclosed ? close : close + 1);
    token->inner = (mvd_span){(uint32_t)open + 1, (uint32_t)close};
    token->unclosed = unclosed;
}

static void lex_metric(lexer *lex) {
    size_t start = skip_space(lex, lex->at + 1);
    mvd_str name = word_at(lex, start);
    size_t close = skip_space(lex, start + name.len);
    bool unclosed = char_at(lex, close) != ']';
    mvd_expr_token *token =
        emit(lex, MVD_EXPR_TOKEN_METRIC, unclosed ? start + name.len : close + 1);
    token->inner = (mvd_span){(uint32_t)start, (uint32_t)(start + name.len)};
    token->value = (uint8_t)metric_named(name);
    token->unclosed = unclosed;
}

static bool lex_comparison(lexer *lex) {
    static const struct {
        const char *text;
        mvd_comparison comparison;
    } spellings[] = {{"!=", MVD_COMPARE_NE}, {"<>", MVD_COMPARE_NE}, {"<=", MVD_COMPARE_LE},
                     {">=", MVD_COMPARE_GE}, {"==", MVD_COMPARE_EQ}, {"=", MVD_COMPARE_EQ},
                     {"<", MVD_COMPARE_LT},  {">", MVD_COMPARE_GT}};
    if (!is_one_of(char_at(lex, lex->at), "=!<>")) return false;
    for (size_t i = 0; i < MVD_COUNT(spellings); i++) {
        mvd_str text = mvd_cstr(spellings[i].text);
        if (!mvd_str_starts_with(mvd_str_from(lex->source, lex->at), text)) continue;
        emit(lex, MVD_EXPR_TOKEN_COMPARISON, lex->at + text.len)->value =
            (uint8_t)spellings[i].comparison;
        return true;
    }
    return false;
}

/* A keyword before a metric or a comparison can only be meant as a RuleID. */
static void lex_word(lexer *lex, mvd_str word) {
    size_t end = lex->at + word.len;
    size_t next = skip_space(lex, end);
    bool compared = is_one_of(char_at(lex, next), "=<>") ||
                    (char_at(lex, next) == '!' && char_at(lex, next + 1) == '=') ||
                    (char_at(lex, end) == '[' && names_rule(lex, word));
    if (!compared && is_connective(word)) {
        emit(lex, MVD_EXPR_TOKEN_CONNECTIVE, end)->value = (uint8_t)connective_named(word);
    } else if (!compared && mvd_str_is_nocase(word, "NOT")) {
        emit(lex, MVD_EXPR_TOKEN_NOT, end);
    } else if (mvd_expr_read_number(word, NULL) && !names_rule(lex, word)) {
        emit(lex, MVD_EXPR_TOKEN_NUMBER, end);
    } else {
        emit(lex, names_self(lex, word) ? MVD_EXPR_TOKEN_SELF : MVD_EXPR_TOKEN_RULE_ID, end);
    }
}

static void lex_token(lexer *lex) {
    if (lex_comparison(lex)) return;
    size_t end = lex->at + 1;
    mvd_str word = word_at(lex, lex->at);
    switch (char_at(lex, lex->at)) {
    case '(': emit(lex, MVD_EXPR_TOKEN_OPEN, end); return;
    case ')': emit(lex, MVD_EXPR_TOKEN_CLOSE, end); return;
    case '!': emit(lex, MVD_EXPR_TOKEN_NOT, end); return;
    case ';':
    case '&': emit(lex, MVD_EXPR_TOKEN_CONNECTIVE, end)->value = MVD_CONNECTIVE_AND; return;
    case '|': emit(lex, MVD_EXPR_TOKEN_CONNECTIVE, end)->value = MVD_CONNECTIVE_OR; return;
    case '[': lex_metric(lex); return;
    case '\'': lex_quoted(lex, MVD_EXPR_TOKEN_TEXT, lex->at); return;
    default: break;
    }
    if (word.len > 0) {
        lex_word(lex, word);
        return;
    }
    while ((char_at(lex, end) & 0xC0) == 0x80) end++;
    emit(lex, MVD_EXPR_TOKEN_JUNK, end);
}

static size_t bare_text_end(const lexer *lex) {
    size_t end = lex->at;
    while (end < lex->source.len && !is_one_of(char_at(lex, end), ");&|")) {
        size_t next = skip_space(lex, end);
        if (next > end && term_ends_at(lex, next)) break;
        end = next + 1;
    }
    return end;
}

static mvd_expr_token_kind bare_kind(const lexer *lex, mvd_str text) {
    if (mvd_str_is_nocase(text, "TRUE") || mvd_str_is_nocase(text, "FALSE") ||
        mvd_str_is_nocase(text, "UNKNOWN"))
        return MVD_EXPR_TOKEN_LOGICAL;
    if (mvd_expr_read_number(text, NULL)) return MVD_EXPR_TOKEN_NUMBER;
    if (names_self(lex, text)) return MVD_EXPR_TOKEN_SELF;
    return names_rule(lex, text) ? MVD_EXPR_TOKEN_RULE_ID : MVD_EXPR_TOKEN_BARE_TEXT;
}

static bool carries_metric(const lexer *lex, mvd_str word) {
    size_t open = skip_space(lex, lex->at + word.len);
    if (word.len == 0 || char_at(lex, open) != '[') return false;
    return metric_named(word_at(lex, skip_space(lex, open + 1))) != MVD_METRIC_COUNT ||
           names_rule(lex, word);
}

static void lex_right_side(lexer *lex) {
    mvd_str word = word_at(lex, lex->at);
    size_t end = lex->at + word.len;
    if (is_one_of(char_at(lex, lex->at), "'[);&|=<>") ||
        (is_connective(word) && !term_ends_at(lex, end))) {
        lex_token(lex);
    } else if (mvd_str_is_nocase(word, "reg") && char_at(lex, skip_space(lex, end)) == '\'') {
        lex_quoted(lex, MVD_EXPR_TOKEN_REGEX, skip_space(lex, end));
    } else if (carries_metric(lex, word)) {
        emit(lex, names_self(lex, word) ? MVD_EXPR_TOKEN_SELF : MVD_EXPR_TOKEN_RULE_ID, end);
    } else {
        end = bare_text_end(lex);
        emit(lex, bare_kind(lex, mvd_str_slice(lex->source, lex->at, end)), end);
    }
}

/* The end of a pair's name, which may be several words; `at` when there is none. */
static size_t pair_name_end(const lexer *lex, size_t at) {
    size_t end = at;
    for (mvd_str word; (word = word_at(lex, at)).len > 0; at = skip_space(lex, end)) {
        if (is_connective(word) || mvd_str_is_nocase(word, "NOT")) break;
        end = at + word.len;
    }
    return end;
}

/* `Supply and Return` is text, unless the last word is a RuleID that could stand alone. */
static bool is_pair_value(const lexer *lex, size_t start, size_t end) {
    for (size_t at = start; at < end;) {
        mvd_str word = word_at(lex, at);
        char c = char_at(lex, at);
        if (is_one_of(c, "'=<>&|")) return false;
        if (c == '[' && mvd_is_letter(char_at(lex, at + 1))) return false;
        at += MVD_MAX(word.len, 1);
        if (is_connective(word) && names_rule(lex, word_at(lex, skip_space(lex, at)))) return false;
    }
    return true;
}

static bool lex_pair(lexer *lex) {
    size_t name_end = pair_name_end(lex, lex->at);
    size_t equals = skip_space(lex, name_end);
    size_t length = mvd_str_find_char(mvd_str_from(lex->source, equals), ';');
    if (name_end == lex->at || char_at(lex, equals) != '=' || length == MVD_NOT_FOUND) return false;
    size_t end = equals + length;
    if (!is_pair_value(lex, equals + 1, end)) return false;
    bool self = names_self(lex, mvd_str_slice(lex->source, lex->at, name_end));
    emit(lex, self ? MVD_EXPR_TOKEN_SELF : MVD_EXPR_TOKEN_RULE_ID, name_end);
    lex->at = equals;
    emit(lex, MVD_EXPR_TOKEN_COMPARISON, equals + 1)->value = MVD_COMPARE_EQ;
    lex->at = skip_space(lex, lex->at);
    mvd_str value = mvd_str_trim(mvd_str_slice(lex->source, lex->at, end));
    if (value.len > 0) emit(lex, MVD_EXPR_TOKEN_BARE_TEXT, lex->at + value.len);
    lex->at = end;
    emit(lex, MVD_EXPR_TOKEN_CONNECTIVE, end + 1)->value = MVD_CONNECTIVE_AND;
    return true;
}

static bool lex_pairs(lexer *lex) {
    while ((lex->at = skip_space(lex, lex->at)) < lex->source.len) {
        if (!lex_pair(lex)) return false;
    }
    return lex->tokens->len > 0;
}

bool mvd_expression_lex(mvd_str source, mvd_is_rule_id *is_rule_id, void *context,
                        mvd_expr_tokens *tokens) {
    lexer lex = {source, 0, is_rule_id, context, tokens};
    if (lex_pairs(&lex)) return true;
    tokens->len = 0;
    lex.at = 0;
    while ((lex.at = skip_space(&lex, lex.at)) < source.len) {
        if (tokens->len > 0 && mvd_vec_last(tokens).kind == MVD_EXPR_TOKEN_COMPARISON) {
            lex_right_side(&lex);
        } else {
            lex_token(&lex);
        }
    }
    return false;
}

static size_t skip_digits(mvd_str text, size_t at) {
    while (at < text.len && mvd_is_digit(text.ptr[at])) at++;
    return at;
}

static size_t skip_sign(mvd_str text, size_t at) {
    return at < text.len && is_one_of(text.ptr[at], "+-") ? at + 1 : at;
}

bool mvd_expr_read_number(mvd_str text, double *number) {
    size_t start = skip_sign(text, 0);
    size_t at = skip_digits(text, start);
    bool has_point = at < text.len && text.ptr[at] == '.';
    if (has_point) at = skip_digits(text, at + 1);
    if (at - start == (has_point ? 1 : 0)) return false;
    if (at < text.len && is_one_of(text.ptr[at], "eE")) {
        start = skip_sign(text, at + 1);
        at = skip_digits(text, start);
        if (at == start) return false;
    }
    if (at != text.len) return false;
    if (number != NULL) {
        char *terminated = mvd_str_dup(text);
        *number = strtod(terminated, NULL);
        free(terminated);
    }
    return true;
}
