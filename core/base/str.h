/* A borrowed run of bytes, not NUL-terminated unless its source says so. Letter case is ASCII. */
#ifndef MVD_CORE_BASE_STR_H
#define MVD_CORE_BASE_STR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct mvd_str {
    const char *ptr; /* May be NULL when `len` is 0. */
    size_t len;
} mvd_str;

#define MVD_STR(literal) ((mvd_str){"" literal, sizeof(literal) - 1})
/* The two arguments that "%.*s" takes. */
#define MVD_STR_ARG(s) (int)(s).len, ((s).ptr != NULL ? (s).ptr : "")
#define MVD_NOT_FOUND SIZE_MAX

static inline mvd_str mvd_cstr(const char *text) {
    return (mvd_str){text, text != NULL ? strlen(text) : 0};
}

static inline bool mvd_str_eq(mvd_str a, mvd_str b) {
    return a.len == b.len && (a.len == 0 || memcmp(a.ptr, b.ptr, a.len) == 0);
}

static inline bool mvd_str_is(mvd_str a, const char *text) {
    return mvd_str_eq(a, mvd_cstr(text));
}

static inline bool mvd_is_space(int c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}

static inline bool mvd_is_digit(int c) {
    return c >= '0' && c <= '9';
}

static inline bool mvd_is_letter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline char mvd_to_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c);
}

static inline char mvd_to_upper(char c) {
    return (char)(c >= 'a' && c <= 'z' ? c - ('a' - 'A') : c);
}

int mvd_hex_value(int c); /* -1 for anything but a hexadecimal digit. */

bool mvd_str_eq_nocase(mvd_str a, mvd_str b);
bool mvd_str_is_nocase(mvd_str a, const char *text);
int mvd_str_compare(mvd_str a, mvd_str b);
bool mvd_str_starts_with(mvd_str s, mvd_str prefix);
bool mvd_str_starts_with_nocase(mvd_str s, mvd_str prefix);
bool mvd_str_ends_with(mvd_str s, mvd_str suffix);
bool mvd_str_ends_with_nocase(mvd_str s, mvd_str suffix);

/* The index of the first match, or MVD_NOT_FOUND. */
size_t mvd_str_find_char(mvd_str s, char c);
size_t mvd_str_find(mvd_str s, mvd_str needle);

/* Bounds past the end are clamped. */
mvd_str mvd_str_slice(mvd_str s, size_t start, size_t end);
mvd_str mvd_str_from(mvd_str s, size_t start);
mvd_str mvd_str_trim(mvd_str s);

/* Each takes the next piece off `rest`, and returns false when none is left. Fields may be empty,
 * though a separator at the very end starts none; words are separated by white space. */
bool mvd_str_next_field(mvd_str *rest, char separator, mvd_str *field);
bool mvd_str_next_word(mvd_str *rest, mvd_str *word);

uint64_t mvd_str_hash(mvd_str s);
uint64_t mvd_str_hash_nocase(mvd_str s);
uint64_t mvd_hash_combine(uint64_t hash, uint64_t value);

char *mvd_str_dup(mvd_str s); /* NUL-terminated; the caller frees it. */

#endif
