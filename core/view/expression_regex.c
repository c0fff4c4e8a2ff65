#include "core/view/expression_regex.h"

#include "core/base/buf.h"

#include <stdlib.h>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

enum { HEAP_LIMIT_KIB = 16 * 1024 };

struct mvd_regex {
    pcre2_code *code;
    pcre2_code *caseless;
    pcre2_match_context *limits;
};

static bool is_class_at(mvd_str pattern, size_t at) {
    if (at + 1 >= pattern.len || pattern.ptr[at] != '\\') return false;
    char letter = mvd_to_lower(pattern.ptr[at + 1]);
    return letter == 'd' || letter == 's' || letter == 'w';
}

/* Copies the bracket expression that starts at `at` and returns its end. POSIX takes a backslash in
 * it literally. We do too, except in the classes \d, \s and \w, which nobody means that way. */
static size_t add_bracket(mvd_buf *out, mvd_str pattern, size_t at) {
    size_t first = at + 1 < pattern.len && pattern.ptr[at + 1] == '^' ? at + 2 : at + 1;
    bool in_class = false;
    for (; at < pattern.len; at++) {
        char c = pattern.ptr[at];
        char next = (char)(at + 1 < pattern.len ? pattern.ptr[at + 1] : '\0');
        if (c == '\\' && !is_class_at(pattern, at)) mvd_buf_add_char(out, '\\');
        /* No range can start at a class, so the hyphen in `[\w-.]` is itself. */
        if (c == '-' && at >= first + 2 && is_class_at(pattern, at - 2))
            mvd_buf_add_char(out, '\\');
        mvd_buf_add_char(out, c);
        if (c == '[' && next == ':' && at >= first) in_class = true;
        if (c != ']' || at <= first) continue;
        if (!in_class) return at + 1;
        in_class = false;
    }
    return at;
}

static void add_translation(mvd_buf *out, mvd_str pattern) {
    for (size_t at = 0; at < pattern.len;) {
        if (pattern.ptr[at] == '[') {
            at = add_bracket(out, pattern, at);
            continue;
        }
        size_t len = pattern.ptr[at] == '\\' ? 2 : 1;
        mvd_buf_add(out, mvd_str_slice(pattern, at, at + len));
        at += len;
    }
}

mvd_regex *mvd_regex_new(mvd_str pattern, mvd_error *error) {
    const uint32_t options = PCRE2_ANCHORED | PCRE2_ENDANCHORED | PCRE2_DOTALL | PCRE2_UTF |
                             PCRE2_UCP | PCRE2_DOLLAR_ENDONLY | PCRE2_NEVER_BACKSLASH_C;
    mvd_buf translated = {0};
    add_translation(&translated, pattern);
    int fault = 0;
    PCRE2_SIZE offset = 0;
    pcre2_code *code = pcre2_compile((PCRE2_SPTR)mvd_buf_cstr(&translated), translated.len, options,
                                     &fault, &offset, NULL);
    pcre2_code *caseless = NULL;
    if (code != NULL)
        caseless = pcre2_compile((PCRE2_SPTR)mvd_buf_cstr(&translated), translated.len,
                                 options | PCRE2_CASELESS, &fault, &offset, NULL);
    mvd_buf_free(&translated);
    if (caseless == NULL) {
        pcre2_code_free(code);
        PCRE2_UCHAR cause[256] = {0};
        pcre2_get_error_message(fault, cause, sizeof cause - 1);
        mvd_fail(error, "faulty regular expression: %s", (const char *)cause);
        return NULL;
    }
    mvd_regex *regex = MVD_NEW(mvd_regex);
    regex->code = code;
    regex->caseless = caseless;
    regex->limits = mvd_allocated(pcre2_match_context_create(NULL));
    pcre2_set_match_limit(regex->limits, MVD_REGEX_MATCH_LIMIT);
    pcre2_set_heap_limit(regex->limits, HEAP_LIMIT_KIB);
    return regex;
}

void mvd_regex_free(mvd_regex *regex) {
    if (regex == NULL) return;
    pcre2_code_free(regex->code);
    pcre2_code_free(regex->caseless);
    pcre2_match_context_free(regex->limits);
    free(regex);
}

static mvd_regex_result match(const mvd_regex *regex, const pcre2_code *code, mvd_str text) {
    pcre2_match_data *data = mvd_allocated(pcre2_match_data_create(1, NULL));
    int found = pcre2_match(code, (PCRE2_SPTR)(text.len > 0 ? text.ptr : ""), text.len, 0, 0, data,
                            regex->limits);
    pcre2_match_data_free(data);
    if (found >= 0) return MVD_REGEX_MATCHES;
    return found == PCRE2_ERROR_NOMATCH ? MVD_REGEX_DIFFERS : MVD_REGEX_GAVE_UP;
}

mvd_regex_result mvd_regex_match(const mvd_regex *regex, mvd_str text) {
    return match(regex, regex->code, text);
}

mvd_regex_result mvd_regex_match_nocase(const mvd_regex *regex, mvd_str text) {
    return match(regex, regex->caseless, text);
}
