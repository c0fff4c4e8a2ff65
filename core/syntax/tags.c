/* Scans start and end tags, and guesses where a half-typed one was meant to stop. */
#include "core/base/limits.h"
#include "core/base/utf8.h"
#include "core/syntax/scanner.h"

#define NAME_ARG(span) MVD_STR_ARG(mvd_short_name(mvd_scanned(scanner, (span))))

static bool ends_value(const char *after_quote) {
    char c = *after_quote;
    return mvd_is_space(c) || c == '/' || c == '>' || mvd_is_no_break_space(after_quote);
}

/* Skips NUL bytes inside the text, at which strcspn stops. */
static uint32_t find_any(const mvd_scanner *scanner, uint32_t at, const char *set) {
    for (;; at++) {
        at += (uint32_t)strcspn(scanner->text.ptr + at, set);
        if (at >= scanner->text.len || scanner->text.ptr[at] != '\0') return at;
    }
}

/* In `a="one b="two"` the second quote opens the next value. Returns where the first one stops. */
static uint32_t before_next_attribute(const char *text, mvd_span value) {
    uint32_t at = value.end;
    if (at == value.start || text[--at] != '=') return value.end;
    uint32_t name_end = at;
    while (at > value.start && (mvd_is_letter(text[at - 1]) || text[at - 1] == ':')) at--;
    if (at == name_end || at == value.start || !mvd_is_space(text[at - 1])) return value.end;
    uint32_t end = at - 1;
    for (; at > value.start && mvd_is_space(text[at - 1]); at--) {
        if (text[at - 1] == '\n' || text[at - 1] == '\r') end = at - 1;
    }
    return end;
}

/* A value with no closing quote stops at the end of its line, or at the end of the tag there. */
static uint32_t before_tag_end(const char *text, mvd_span value) {
    uint32_t line_end = value.start;
    while (line_end < value.end && text[line_end] != '\n' && text[line_end] != '\r') line_end++;
    uint32_t at = line_end;
    while (at > value.start && mvd_is_space(text[at - 1])) at--;
    if (at == value.start || text[at - 1] != '>') return line_end;
    at--;
    return at - (at > value.start && text[at - 1] == '/');
}

static uint32_t leave_unclosed(mvd_scanner *scanner, mvd_token *token, mvd_raw_attr *attr,
                               uint32_t end) {
    attr->value.end = end;
    attr->flags |= MVD_ATTR_BROKEN | MVD_ATTR_UNCLOSED;
    token->broken = true;
    mvd_complain(scanner, token, (mvd_span){attr->value.start - 1, end},
                 "the value of '%.*s' lacks its closing %c", NAME_ARG(attr->name), attr->quote);
    return end;
}

/* A `<` is taken for part of the value when the quote closes properly on the same line. */
static uint32_t scan_value_past_angle(mvd_scanner *scanner, mvd_token *token, mvd_raw_attr *attr) {
    const char *text = scanner->text.ptr;
    uint32_t angle = attr->value.end;
    uint32_t close = find_any(scanner, angle, attr->quote == '"' ? "\"\r\n" : "'\r\n");
    token->reach = MVD_MAX(token->reach, close + 3);
    if (text[close] != attr->quote || text[close - 1] == '=' || !ends_value(text + close + 1)) {
        return leave_unclosed(scanner, token, attr, before_tag_end(text, attr->value));
    }
    attr->value.end = close;
    attr->flags |= MVD_ATTR_BROKEN;
    mvd_complain(scanner, token, (mvd_span){angle, angle + 1},
                 "'<' cannot stand in an attribute value; write '&lt;'");
    return close + 1;
}

static uint32_t scan_quoted_value(mvd_scanner *scanner, mvd_token *token, mvd_raw_attr *attr) {
    const char *text = scanner->text.ptr;
    attr->quote = text[attr->value.start++];
    attr->value.end = find_any(scanner, attr->value.start, attr->quote == '"' ? "\"<" : "'<");
    uint32_t stop = attr->value.end;
    if (text[stop] != attr->quote) return scan_value_past_angle(scanner, token, attr);
    if (ends_value(text + stop + 1)) return stop + 1;
    uint32_t end = before_next_attribute(text, attr->value);
    return end == stop ? stop + 1 : leave_unclosed(scanner, token, attr, end);
}

static uint32_t scan_bare_value(mvd_scanner *scanner, mvd_token *token, mvd_raw_attr *attr) {
    uint32_t end = find_any(scanner, attr->value.start, " \t\r\n<>");
    if (end > attr->value.start && mvd_scanner_sees(scanner, end - 1, "/>")) end--;
    char last = scanner->text.ptr[end - 1];
    attr->value.end = end - (end > attr->value.start && (last == '"' || last == '\''));
    attr->flags |= MVD_ATTR_BROKEN;
    token->broken = true;
    mvd_complain(scanner, token, (mvd_span){attr->name.start, end},
                 "the value of '%.*s' must stand in quotes", NAME_ARG(attr->name));
    return end;
}

static uint32_t scan_value(mvd_scanner *scanner, mvd_token *token, mvd_raw_attr *attr) {
    const char *text = scanner->text.ptr;
    uint32_t at = attr->name.end;
    if (text[at] == '"' || text[at] == '\'') {
        token->broken = true;
        mvd_complain(scanner, token, attr->name, "expected '=' after '%.*s'", NAME_ARG(attr->name));
        attr->value.start = at;
        return scan_quoted_value(scanner, token, attr);
    }
    while (mvd_is_space(text[at])) at++;
    if (text[at] != '=') {
        attr->flags = MVD_ATTR_NO_VALUE | MVD_ATTR_BROKEN;
        token->broken = true;
        mvd_complain(scanner, token, attr->name, "the attribute '%.*s' needs a value: %.*s=\"...\"",
                     NAME_ARG(attr->name), NAME_ARG(attr->name));
        return attr->name.end;
    }
    attr->value.start = ++at;
    while (mvd_is_space(text[at])) at++;
    if (text[at] != '"' && text[at] != '\'') return scan_bare_value(scanner, token, attr);
    attr->value.start = at;
    return scan_quoted_value(scanner, token, attr);
}

static uint32_t scan_attribute(mvd_scanner *scanner, mvd_token *token, mvd_span name, bool spaced) {
    mvd_raw_attr attr = {.name = name, .value = {name.end, name.end}};
    if (!spaced) {
        token->broken = true;
        mvd_complain(scanner, token, name, "expected a space, '>' or '/>' before '%.*s'",
                     NAME_ARG(name));
    }
    uint32_t end = scan_value(scanner, token, &attr);
    if (scanner->attrs.len < MVD_MAX_ATTRIBUTES) {
        mvd_vec_push(&scanner->attrs, attr);
        return end;
    }
    token->broken = true;
    mvd_complain(scanner, token, name,
                 "the tag has more attributes than the limit of %d; the rest are not read",
                 MVD_MAX_ATTRIBUTES);
    return end;
}

static uint32_t skip_junk(mvd_scanner *scanner, mvd_token *token, uint32_t at) {
    token->broken = true;
    char c = scanner->text.ptr[at];
    mvd_span junk = {at, at + 1};
    if (c == '/') {
        mvd_complain(scanner, token, junk, "expected '>' after '/'");
    } else if (c > ' ' && c < 0x7F) {
        mvd_complain(scanner, token, junk, "unexpected %c in the tag <%.*s>; expected an attribute",
                     c, NAME_ARG(token->inner));
    } else {
        mvd_complain(scanner, token, junk, "a control character cannot stand in a tag");
    }
    return at + 1;
}

/* The spaces that follow on its line belong to it, since that is where the cursor is. */
static void cut_tag(mvd_scanner *scanner, mvd_token *token, uint32_t end) {
    while (scanner->text.ptr[end] == ' ' || scanner->text.ptr[end] == '\t') end++;
    token->type = MVD_TOKEN_CUT_TAG;
    token->span.end = end;
    token->broken = true;
    mvd_complain(scanner, token, token->inner,
                 "the tag <%.*s is not finished; expected '>' or '/>'", NAME_ARG(token->inner));
}

void mvd_scan_start_tag(mvd_scanner *scanner, mvd_token *token) {
    const char *text = scanner->text.ptr;
    uint32_t done = mvd_skip_name(scanner->text, token->span.start + 1);
    token->inner = (mvd_span){token->span.start + 1, done};
    scanner->attrs.len = 0;
    for (;;) {
        uint32_t at = mvd_skip_space(scanner, done, false);
        if (text[at] == '<' || at >= scanner->text.len) {
            cut_tag(scanner, token, done);
            return;
        }
        if (at > done + 1) mvd_skip_space(scanner, done, true);
        if (text[at] == '>' || (text[at] == '/' && text[at + 1] == '>')) {
            token->type = text[at] == '>' ? MVD_TOKEN_START_TAG : MVD_TOKEN_EMPTY_TAG;
            token->span.end = at + (text[at] == '>' ? 1 : 2);
            return;
        }
        mvd_span name = {at, mvd_skip_name(scanner->text, at)};
        done = name.end > at ? scan_attribute(scanner, token, name, at > done)
                             : skip_junk(scanner, token, at);
    }
}

void mvd_scan_end_tag(mvd_scanner *scanner, mvd_token *token) {
    const char *text = scanner->text.ptr;
    uint32_t start = token->span.start;
    token->type = MVD_TOKEN_END_TAG;
    token->inner = (mvd_span){start + 2, mvd_skip_name(scanner->text, start + 2)};
    uint32_t at = token->inner.end;
    while (mvd_is_space(text[at])) at++;
    bool named = mvd_span_len(token->inner) > 0;
    if (text[at] != '>') {
        token->reach = at + 1;
        at = find_any(scanner, token->inner.end, "<>\r\n");
        token->reach = MVD_MAX(token->reach, at + 1);
        token->broken = true;
    }
    token->span.end = text[at] == '>' ? at + 1 : token->inner.end;
    if (!named) {
        mvd_complain(scanner, token, token->span, "expected an element name after '</'");
    } else if (token->broken) {
        mvd_complain(scanner, token, token->span, "expected '>' after '</%.*s'",
                     NAME_ARG(token->inner));
    }
}
