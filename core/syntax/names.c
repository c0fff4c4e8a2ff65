#include "core/syntax/names.h"

_Static_assert(MVD_TAG_COUNT <= 64 && MVD_KEY_COUNT <= 64, "sets of names are 64-bit masks");

#define X(id, name) {name, sizeof(name) - 1},
static const mvd_str tag_names[] = {{"", 0}, MVD_TAGS(X)};
static const mvd_str key_names[] = {{"", 0}, MVD_KEYS(X)};
#undef X

/* Spelt out, so that each comparison has a constant length and the compiler inlines it. */
#define IS(text, literal)                                                                          \
    ((text).len == sizeof(literal) - 1 && memcmp((text).ptr, literal, sizeof(literal) - 1) == 0)

mvd_tag mvd_tag_of(mvd_str local_name) {
#define X(id, literal)                                                                             \
    if (IS(local_name, literal)) return MVD_TAG_##id;
    MVD_TAGS(X)
#undef X
    /* IfcDoc writes this element with the name of the attribute that replaced it. */
    return IS(local_name, "baseConcept") ? MVD_TAG_BASE_CONCEPT : MVD_TAG_OTHER;
}

mvd_key mvd_key_of(mvd_str name) {
#define X(id, literal)                                                                             \
    if (IS(name, literal)) return MVD_KEY_##id;
    MVD_KEYS(X)
#undef X
    return MVD_KEY_OTHER;
}

mvd_str mvd_tag_name(mvd_tag tag) {
    return tag_names[tag];
}

mvd_str mvd_key_name(mvd_key key) {
    return key_names[key];
}
