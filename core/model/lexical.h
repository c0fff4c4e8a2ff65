/* The lexical rules of a STEP file, shared so that every pass agrees on where strings and comments
 * end. The text is followed by zero bytes, so looking a little way ahead is safe. */
#ifndef MVD_CORE_MODEL_LEXICAL_H
#define MVD_CORE_MODEL_LEXICAL_H

#include "core/base/str.h"

static inline bool mvd_step_is_word(char c) {
    return mvd_is_letter(c) || mvd_is_digit(c) || c == '_';
}

static inline bool mvd_step_opens_comment(const char *at) {
    return at[0] == '/' && at[1] == '*';
}

/* Whether the apostrophe at `quote` is the operand of `\S\`, and so a section sign. Some writers
 * double it all the same, and then it is one of an ordinary pair. Reads three bytes back. */
static inline bool mvd_step_quote_is_escaped(const char *quote) {
    if (quote[-1] != '\\' || quote[-2] != 'S' || quote[-3] != '\\') return false;
    return quote[1] != '\'' || quote[2] == ',' || quote[2] == ')';
}

/* Each takes the opening delimiter, and returns `end` when nothing closes it. */
const char *mvd_step_after_comment(const char *at, const char *end);
const char *mvd_step_closing_quote(const char *at, const char *end);

const char *mvd_step_skip_long_gap(const char *at, const char *end);

/* Skips white space and comments. */
static inline const char *mvd_step_skip_gap(const char *at, const char *end) {
    return (unsigned char)*at > ' ' && *at != '/' ? at : mvd_step_skip_long_gap(at, end);
}

static inline const char *mvd_step_skip_word(const char *at) {
    while (mvd_step_is_word(*at)) at++;
    return at;
}

/* Reads the digits after a `#`. Returns what follows, or NULL for none or more than 19. */
static inline const char *mvd_step_read_id(const char *digits, uint64_t *id) {
    enum { MAX_DIGITS = 19 };
    const char *at = digits;
    uint64_t value = 0;
    while (mvd_is_digit(*at)) value = value * 10 + (uint64_t)(*at++ - '0');
    *id = value;
    return at > digits && at - digits <= MAX_DIGITS ? at : NULL;
}

/* The next `,` or `)` once `unclosed` parentheses have closed, or the `;` if that comes first. */
const char *mvd_step_separator(const char *at, const char *end, uint32_t unclosed);

#endif
