#include "core/schema/express_lexer.h"

static uint32_t count_lines(mvd_str text) {
    uint32_t lines = 0;
    for (size_t i = 0; i < text.len; i++) lines += text.ptr[i] == '\n';
    return lines;
}

static bool has_pair(mvd_str text, size_t at, const char pair[2]) {
    return at + 1 < text.len && text.ptr[at] == pair[0] && text.ptr[at + 1] == pair[1];
}

/* Comments nest. Returns 0 for one that is never closed. */
static size_t comment_length(mvd_str text) {
    size_t depth = 0;
    for (size_t at = 0; at < text.len;) {
        if (has_pair(text, at, "(*")) {
            depth++;
            at += 2;
        } else if (has_pair(text, at, "*)")) {
            at += 2;
            if (--depth == 0) return at;
        } else {
            at++;
        }
    }
    return 0;
}

/* The length of the white space or comment that starts `text`. */
static size_t blank_length(mvd_str text) {
    if (text.len == 0) return 0;
    if (mvd_is_space(text.ptr[0]) || text.ptr[0] == '\f') return 1;
    if (has_pair(text, 0, "\xC2\xA0")) return 2; /* A no-break space, pasted from a web page. */
    if (has_pair(text, 0, "(*")) return comment_length(text);
    if (!has_pair(text, 0, "--")) return 0;
    size_t length = 2;
    while (length < text.len && text.ptr[length] != '\n' && text.ptr[length] != '\r') length++;
    return length;
}

static bool is_word_byte(char c) {
    return mvd_is_letter(c) || mvd_is_digit(c) || c == '_';
}

static mvd_express_token measure_token(mvd_str text, size_t *length) {
    *length = text.len;
    if (text.len == 0) return MVD_EXPRESS_END;
    if (has_pair(text, 0, "(*")) return MVD_EXPRESS_UNCLOSED;
    char first = text.ptr[0];
    if (first == '\'' || first == '"') {
        /* A doubled quote reads as two strings, which is as good for skipping them. */
        size_t inside = mvd_str_find_char(mvd_str_from(text, 1), first);
        if (inside == MVD_NOT_FOUND) return MVD_EXPRESS_UNCLOSED;
        *length = inside + 2;
        return MVD_EXPRESS_STRING;
    }
    *length = 1;
    if (!is_word_byte(first)) return MVD_EXPRESS_SYMBOL;
    while (*length < text.len && is_word_byte(text.ptr[*length])) ++*length;
    return mvd_is_digit(first) ? MVD_EXPRESS_DIGITS : MVD_EXPRESS_WORD;
}

void mvd_express_advance(mvd_express_lexer *lexer) {
    if (lexer->token == MVD_EXPRESS_UNCLOSED) return;
    if (lexer->token == MVD_EXPRESS_STRING) lexer->line += count_lines(lexer->text);
    size_t length = 0;
    while ((length = blank_length(lexer->rest)) > 0) {
        lexer->line += count_lines(mvd_str_slice(lexer->rest, 0, length));
        lexer->rest = mvd_str_from(lexer->rest, length);
    }
    lexer->token = measure_token(lexer->rest, &length);
    lexer->text = mvd_str_slice(lexer->rest, 0, length);
    lexer->rest = mvd_str_from(lexer->rest, length);
}
