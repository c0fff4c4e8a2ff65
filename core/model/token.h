/* The syntax of values, apart from what they refer to. `end` is the end of the model's text. */
#ifndef MVD_CORE_MODEL_TOKEN_H
#define MVD_CORE_MODEL_TOKEN_H

#include "core/model/value.h"

/* Reads the value at `at`, which has no wrapper and is no list, into `kind` and `text`. Returns
 * what follows it, or NULL if it is malformed. A reference is DANGLING, with its id in `id`. */
const char *mvd_read_token(const char *at, const char *end, mvd_value *value, uint64_t *id);

/* Reads a type name and its `(`. Returns what follows them, or NULL if they are not there. */
const char *mvd_read_wrapper(const char *at, const char *end, mvd_str *name);

typedef struct mvd_shape {
    size_t attribute_count;
    const char *fault; /* The first place that breaks the grammar, or NULL. */
} mvd_shape;

/* Reads a whole instance, from its first `(`. */
mvd_shape mvd_read_shape(const char *open, const char *end);

#endif
