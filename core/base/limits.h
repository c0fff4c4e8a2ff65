/* The limits on input that docs/limits.md promises. */
#ifndef MVD_CORE_BASE_LIMITS_H
#define MVD_CORE_BASE_LIMITS_H

#include <stdint.h>

#define MVD_MIB (UINT64_C(1) << 20)
#define MVD_MAX_DOCUMENT_BYTES (128 * MVD_MIB)
#define MVD_MAX_MESSAGE_BYTES (256 * MVD_MIB)
#define MVD_MAX_MODEL_BYTES (8192 * MVD_MIB)

enum {
    MVD_MAX_ELEMENT_DEPTH = 1000,
    MVD_MAX_ATTRIBUTES = 256,   /* Of one tag: libxml2 compares each with every other. */
    MVD_MAX_VALUE_DEPTH = 100,  /* Parentheses in a rule string, lists in a STEP value. */
    MVD_MAX_ENTITY_BYTES = 256, /* Small, because nested XML entities multiply. */
    MVD_MAX_OUTLINE_DEPTH = 50, /* The JSON readers of editors refuse deep nesting. */
    MVD_MAX_DIAGNOSTICS_PER_CODE = 200
};

#endif
