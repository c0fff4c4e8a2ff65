#include "core/base/str.h"

#include "core/base/alloc.h"

int mvd_hex_value(int c) {
    if (mvd_is_digit(c)) return c - '0';
    if (c >= 'a' && c <= 'f') return c - 'a' + 10;
    if (c >= 'A' && c <= 'F') return c - 'A' + 10;
    return -1;
}

bool mvd_str_eq_nocase(mvd_str a, mvd_str b) {
    if (a.len != b.len) return false;
    if (mvd_str_eq(a, b)) return true;
    for (size_t i = 0; i < a.len; i++) {
        if (mvd_to_lower(a.ptr[i]) != mvd_to_lower(b.ptr[i])) return false;
    }
    return true;
}

bool mvd_str_is_nocase(mvd_str a, const char *text) {
    return mvd_str_eq_nocase(a, mvd_cstr(text));
}

int mvd_str_compare(mvd_str a, mvd_str b) {
    size_t common = MVD_MIN(a.len, b.len);
    int order = common > 0 ? memcmp(a.ptr, b.ptr, common) : 0;
    return order != 0 ? order : (a.len > b.len) - (a.len < b.len);
}

bool mvd_str_starts_with(mvd_str s, mvd_str prefix) {
    return mvd_str_eq(mvd_str_slice(s, 0, prefix.len), prefix);
}

bool mvd_str_starts_with_nocase(mvd_str s, mvd_str prefix) {
    return mvd_str_eq_nocase(mvd_str_slice(s, 0, prefix.len), prefix);
}

bool mvd_str_ends_with(mvd_str s, mvd_str suffix) {
    return s.len >= suffix.len && mvd_str_eq(mvd_str_from(s, s.len - suffix.len), suffix);
}

bool mvd_str_ends_with_nocase(mvd_str s, mvd_str suffix) {
    return s.len >= suffix.len && mvd_str_eq_nocase(mvd_str_from(s, s.len - suffix.len), suffix);
}

size_t mvd_str_find_char(mvd_str s, char c) {
    const char *found = s.len > 0 ? memchr(s.ptr, c, s.len) : NULL;
    return found != NULL ? (size_t)(found - s.ptr) : MVD_NOT_FOUND;
}

size_t mvd_str_find(mvd_str s, mvd_str needle) {
    if (needle.len == 0) return 0;
    for (size_t at = 0; s.len - at >= needle.len; at++) {
        size_t skip = mvd_str_find_char(mvd_str_from(s, at), needle.ptr[0]);
        if (skip == MVD_NOT_FOUND) break;
        at += skip;
        if (mvd_str_starts_with(mvd_str_from(s, at), needle)) return at;
    }
    return MVD_NOT_FOUND;
}

mvd_str mvd_str_slice(mvd_str s, size_t start, size_t end) {
    if (s.len == 0) return s;
    end = MVD_MIN(end, s.len);
    start = MVD_MIN(start, end);
    return (mvd_str){s.ptr + start, end - start};
}

mvd_str mvd_str_from(mvd_str s, size_t start) {
    return mvd_str_slice(s, start, s.len);
}

mvd_str mvd_str_trim(mvd_str s) {
    size_t start = 0;
    size_t end = s.len;
    while (start < end && mvd_is_space(s.ptr[start])) start++;
    while (end > start && mvd_is_space(s.ptr[end - 1])) end--;
    return mvd_str_slice(s, start, end);
}

bool mvd_str_next_field(mvd_str *rest, char separator, mvd_str *field) {
    if (rest->len == 0) return false;
    *field = mvd_str_slice(*rest, 0, mvd_str_find_char(*rest, separator));
    *rest = mvd_str_from(*rest, field->len + 1);
    return true;
}

bool mvd_str_next_word(mvd_str *rest, mvd_str *word) {
    size_t start = 0;
    while (start < rest->len && mvd_is_space(rest->ptr[start])) start++;
    size_t end = start;
    while (end < rest->len && !mvd_is_space(rest->ptr[end])) end++;
    *word = mvd_str_slice(*rest, start, end);
    *rest = mvd_str_from(*rest, end);
    return word->len > 0;
}

uint64_t mvd_hash_combine(uint64_t hash, uint64_t value) {
    hash = (hash ^ value) * UINT64_C(0x9E3779B97F4A7C15);
    hash = (hash ^ (hash >> 32)) * UINT64_C(0xD6E8FEB86659FD93);
    return hash ^ (hash >> 32);
}

/* Eight bytes a step; `set_bits` is ORed into each word. */
static inline uint64_t hash_words(mvd_str s, uint64_t set_bits) {
    uint64_t hash = mvd_hash_combine(0, s.len);
    uint64_t word = 0;
    size_t at = 0;
    for (; s.len - at >= sizeof word; at += sizeof word) {
        memcpy(&word, s.ptr + at, sizeof word);
        hash = mvd_hash_combine(hash, word | set_bits);
    }
    for (word = 0; at < s.len; at++) word = word << 8 | (unsigned char)s.ptr[at];
    return mvd_hash_combine(hash, word | set_bits);
}

uint64_t mvd_str_hash(mvd_str s) {
    return hash_words(s, 0);
}

uint64_t mvd_str_hash_nocase(mvd_str s) {
    return hash_words(s, UINT64_C(0x2020202020202020));
}

char *mvd_str_dup(mvd_str s) {
    char *copy = mvd_alloc(s.len + 1, 1);
    if (s.len > 0) memcpy(copy, s.ptr, s.len);
    copy[s.len] = '\0';
    return copy;
}
