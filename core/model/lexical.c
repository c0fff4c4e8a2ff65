#include "core/model/lexical.h"

const char *mvd_step_after_comment(const char *at, const char *end) {
    for (at += 2; at < end; at++) {
        at = memchr(at, '*', (size_t)(end - at));
        if (at == NULL) break;
        if (at[1] == '/') return at + 2;
    }
    return end;
}

const char *mvd_step_closing_quote(const char *at, const char *end) {
    for (at++; at < end; at++) {
        at = memchr(at, '\'', (size_t)(end - at));
        if (at == NULL) break;
        if (mvd_step_quote_is_escaped(at)) continue;
        if (at[1] != '\'') return at;
        at++;
    }
    return end;
}

const char *mvd_step_skip_long_gap(const char *at, const char *end) {
    while (at < end) {
        if (mvd_is_space(*at) || *at == '\f' || *at == '\v') {
            at++;
        } else if (mvd_step_opens_comment(at)) {
            at = mvd_step_after_comment(at, end);
        } else {
            break;
        }
    }
    return at;
}

const char *mvd_step_separator(const char *at, const char *end, uint32_t unclosed) {
    static const bool matters[256] = {
        [0] = true,   ['\''] = true, ['('] = true, [')'] = true,
        [','] = true, ['/'] = true,  [';'] = true,
    };
    for (;; at++) {
        while (!matters[(unsigned char)*at]) at++;
        if (at >= end) return end;
        switch (*at) {
        case ',':
            if (unclosed == 0) return at;
            break;
        case ')':
            if (unclosed-- == 0) return at;
            break;
        case '(': unclosed++; break;
        case ';': return at;
        case '\'':
            if (!mvd_step_quote_is_escaped(at)) at = mvd_step_closing_quote(at, end);
            break;
        default:
            if (mvd_step_opens_comment(at)) at = mvd_step_after_comment(at, end) - 1;
        }
    }
}
