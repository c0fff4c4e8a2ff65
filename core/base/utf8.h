/* UTF-8, one code point at a time. Pure functions. */
#ifndef MVD_CORE_BASE_UTF8_H
#define MVD_CORE_BASE_UTF8_H

#include "core/base/str.h"

enum { MVD_REPLACEMENT_CHARACTER = 0xFFFD, MVD_UTF8_MAX = 4 };

static inline bool mvd_utf8_is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static inline bool mvd_is_high_surrogate(uint32_t unit) {
    return unit >= 0xD800 && unit < 0xDC00;
}

/* The code point of two UTF-16 units; `unit` itself when they are no pair. */
static inline uint32_t mvd_join_surrogates(uint32_t previous, uint32_t unit) {
    if (!mvd_is_high_surrogate(previous) || unit < 0xDC00 || unit > 0xDFFF) return unit;
    return 0x10000 + ((previous - 0xD800) << 10) + (unit - 0xDC00);
}

/* The length of the character that starts `s`, or 0 if `s` is empty or starts with bad UTF-8. */
size_t mvd_utf8_decode(mvd_str s, uint32_t *code_point);
/* Returns the length written. Surrogates and values past U+10FFFF become U+FFFD. */
size_t mvd_utf8_encode(uint32_t code_point, char out[MVD_UTF8_MAX]);
size_t mvd_utf8_valid_prefix(mvd_str s); /* `s.len` when all of it is valid. */
size_t mvd_utf8_count(mvd_str s);        /* Code points. */
/* At most `limit` code points from the start of `s`. */
mvd_str mvd_utf8_head(mvd_str s, size_t limit);

#endif
