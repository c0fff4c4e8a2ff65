#include "core/ide/match.h"

static bool contains(mvd_str name, mvd_str word) {
    for (size_t at = 0; at + word.len <= name.len; at++) {
        if (mvd_str_starts_with_nocase(mvd_str_from(name, at), word)) return true;
    }
    return false;
}

static bool contains_words(mvd_str name, mvd_str words) {
    for (mvd_str word; mvd_str_next_word(&words, &word);) {
        if (!contains(name, word)) return false;
    }
    return true;
}

static bool contains_letters(mvd_str name, mvd_str letters) {
    size_t at = 0;
    for (size_t i = 0; i < letters.len; i++) {
        if (mvd_is_space(letters.ptr[i])) continue;
        char wanted = mvd_to_lower(letters.ptr[i]);
        while (at < name.len && mvd_to_lower(name.ptr[at]) != wanted) at++;
        if (at++ == name.len) return false;
    }
    return true;
}

mvd_match mvd_match_name(mvd_str typed, mvd_str name) {
    if (typed.len == 0) return MVD_MATCH_PREFIX;
    if (mvd_str_eq_nocase(typed, name)) return MVD_MATCH_EXACT;
    if (mvd_str_starts_with_nocase(name, typed)) return MVD_MATCH_PREFIX;
    if (mvd_str_starts_with(name, MVD_STR("Ifc")) &&
        mvd_str_starts_with_nocase(mvd_str_from(name, 3), typed)) {
        return MVD_MATCH_PREFIX;
    }
    if (contains_words(name, typed)) return MVD_MATCH_INSIDE;
    return contains_letters(name, typed) ? MVD_MATCH_SCATTERED : MVD_MATCH_NONE;
}
