#include "core/syntax/scanner.h"

#include "core/base/utf8.h"

mvd_scanner mvd_scanner_start(mvd_str text, mvd_notes *notes) {
    return (mvd_scanner){.text = text,
                         .notes = notes,
                         .endless_cdata_from = UINT32_MAX,
                         .endless_instruction_from = UINT32_MAX};
}

void mvd_scanner_free(mvd_scanner *scanner) {
    mvd_vec_free(&scanner->attrs);
}

mvd_str mvd_local_name(mvd_str name) {
    size_t colon = mvd_str_find_char(name, ':');
    return colon == MVD_NOT_FOUND ? name : mvd_str_from(name, colon + 1);
}

mvd_str mvd_short_name(mvd_str name) {
    return mvd_utf8_head(name, 60);
}

void mvd_complain(mvd_scanner *scanner, mvd_token *token, mvd_span span, const char *format, ...) {
    if (token->faulty) return;
    token->faulty = true;
    va_list arguments;
    va_start(arguments, format);
    mvd_note_vsyntax(scanner->notes, span, format, arguments);
    va_end(arguments);
}

uint32_t mvd_skip_space(mvd_scanner *scanner, uint32_t at, bool note) {
    const char *text = scanner->text.ptr;
    for (;;) {
        while (mvd_is_space(text[at])) at++;
        if (!mvd_is_no_break_space(text + at)) return at;
        mvd_span run = {at, at};
        while (text[at] == ' ' || mvd_is_no_break_space(text + at)) {
            bool plain = text[at] == ' ';
            at += plain ? 1 : 2;
            if (!plain) run.end = at;
        }
        if (note) mvd_note_fault(scanner->notes, MVD_FAULT_NO_BREAK_SPACE, run);
    }
}

/* Any character past ASCII passes here; libxml2 knows the exact ranges. */
static bool starts_name(const char *bytes) {
    if ((unsigned char)bytes[0] >= 0x80) return !mvd_is_no_break_space(bytes);
    return mvd_is_letter(bytes[0]) || bytes[0] == '_' || bytes[0] == ':';
}

uint32_t mvd_skip_name(mvd_str text, uint32_t at) {
    if (!starts_name(text.ptr + at)) return at;
    for (;; at++) {
        char c = text.ptr[at];
        if (mvd_is_letter(c)) continue;
        if (!mvd_is_digit(c) && c != '-' && c != '.' && !starts_name(text.ptr + at)) return at;
    }
}

/* The length of the text when there is no match. */
static uint32_t find_from(const mvd_scanner *scanner, uint32_t from, const char *literal) {
    size_t found = mvd_str_find(mvd_str_from(scanner->text, from), mvd_cstr(literal));
    return found == MVD_NOT_FOUND ? (uint32_t)scanner->text.len : from + (uint32_t)found;
}

static void scan_text(const mvd_scanner *scanner, mvd_token *token) {
    uint32_t end = find_from(scanner, token->span.start, "<");
    while (mvd_is_space(scanner->text.ptr[end - 1])) end--;
    token->type = MVD_TOKEN_TEXT;
    token->span.end = end;
    token->inner = token->span;
}

/* What was left open ends at the next tag, so that the rest of the file still counts. */
static void end_at_next_tag(mvd_scanner *scanner, mvd_token *token, const char *what,
                            const char *closer) {
    token->span.end = token->inner.end = find_from(scanner, token->inner.start, "<");
    mvd_complain(scanner, token, (mvd_span){token->span.start, token->inner.start},
                 "this %s is never closed; end it with '%s'", what, closer);
}

static void scan_comment(mvd_scanner *scanner, mvd_token *token) {
    token->type = MVD_TOKEN_COMMENT;
    token->inner.start = token->span.start + 4;
    uint32_t at = token->inner.start;
    for (; (at = find_from(scanner, at, "--")) < scanner->text.len; at++) {
        if (scanner->text.ptr[at + 2] == '>') {
            token->inner.end = at;
            token->span.end = at + 3;
            return;
        }
        if (at >= token->inner.start + 2 && mvd_scanner_sees(scanner, at - 2, "<!")) break;
    }
    token->reach = at + 3;
    end_at_next_tag(scanner, token, "comment", "-->");
}

static void scan_delimited(mvd_scanner *scanner, mvd_token *token, const char *what,
                           const char *closer, uint32_t *endless_from) {
    uint32_t len = (uint32_t)scanner->text.len;
    uint32_t from = token->inner.start;
    token->inner.end = from >= *endless_from ? len : find_from(scanner, from, closer);
    token->span.end = token->inner.end + (uint32_t)strlen(closer);
    if (token->inner.end < len) return;
    *endless_from = MVD_MIN(*endless_from, from);
    token->reach = len;
    end_at_next_tag(scanner, token, what, closer);
}

static void scan_stray(mvd_scanner *scanner, mvd_token *token) {
    uint32_t start = token->span.start;
    bool declaration = scanner->text.ptr[start + 1] == '!';
    token->type = MVD_TOKEN_STRAY;
    token->span.end = start + 1;
    if (!declaration) {
        token->reach = start + 3;
        mvd_complain(scanner, token, token->span,
                     "expected an element name after '<'; for the sign itself write '&lt;'");
        return;
    }
    token->span.end += (uint32_t)strcspn(scanner->text.ptr + start + 1, "<>\r\n");
    token->span.end += scanner->text.ptr[token->span.end] == '>';
    mvd_complain(scanner, token, token->span, "expected '<!--' or '<![CDATA[' here");
}

static void scan_markup(mvd_scanner *scanner, mvd_token *token) {
    uint32_t start = token->span.start;
    const char *after = scanner->text.ptr + start + 1;
    if (*after == '/') {
        mvd_scan_end_tag(scanner, token);
    } else if (starts_name(after)) {
        mvd_scan_start_tag(scanner, token);
    } else if (mvd_scanner_sees(scanner, start, "<!--")) {
        scan_comment(scanner, token);
    } else if (mvd_scanner_sees(scanner, start, "<![CDATA[")) {
        token->type = MVD_TOKEN_CDATA;
        token->inner.start = start + 9;
        scan_delimited(scanner, token, "CDATA section", "]]>", &scanner->endless_cdata_from);
    } else if (*after == '?') {
        token->type = MVD_TOKEN_INSTRUCTION;
        token->inner.start = start + 2;
        scan_delimited(scanner, token, "processing instruction", "?>",
                       &scanner->endless_instruction_from);
    } else {
        scan_stray(scanner, token);
    }
}

/* Much of a file is indentation, so it is passed a word at a time. */
static uint32_t skip_indentation(mvd_str text, uint32_t at) {
    enum { WORD = 4 };
    for (; mvd_is_space(text.ptr[at]); at++) {
        while (text.len - at > WORD && memcmp(text.ptr + at + 1, "    ", WORD) == 0) at += WORD;
    }
    return at;
}

mvd_token mvd_scan(mvd_scanner *scanner, uint32_t at) {
    at = skip_indentation(scanner->text, at);
    mvd_token token = {.span = {at, at}, .inner = {at, at}};
    if (at >= scanner->text.len) return token;
    if (scanner->text.ptr[at] == '<') {
        scan_markup(scanner, &token);
    } else {
        scan_text(scanner, &token);
    }
    if (token.reach > token.span.end) {
        mvd_note_lookahead(scanner->notes, at, (mvd_span){at, token.reach});
    }
    return token;
}
