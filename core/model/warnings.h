/* Faults in a model that do not stop it from being read.
 *
 * Duplicate ids and unknown entities are found while loading, the others when a value is read.
 * Reading notes them by itself, from any thread, so a list made after a run holds what it met. */
#ifndef MVD_CORE_MODEL_WARNINGS_H
#define MVD_CORE_MODEL_WARNINGS_H

#include "core/base/arena.h"
#include "core/base/vec.h"
#include "core/model/model.h"

enum { MVD_MAX_MODEL_WARNINGS_PER_CODE = 100 };

typedef struct mvd_model_warning {
    /* duplicate-id, unknown-entity, dangling-reference, attribute-count or malformed-value. */
    const char *code;
    uint64_t id;
    uint64_t line;
    mvd_str message; /* Names the instance, but not the file or the line. NUL-terminated. */
} mvd_model_warning;

/* Independent of the model, which it may outlive. */
typedef struct mvd_model_warnings {
    MVD_VEC(mvd_model_warning) listed; /* In the order of the file. */
    size_t omitted;                    /* Those past the limit for their code. */
    mvd_arena arena;
} mvd_model_warnings;

/* What has been noted so far. The caller releases it with mvd_model_warnings_free. */
mvd_model_warnings mvd_model_list_warnings(const mvd_model *model);
void mvd_model_warnings_free(mvd_model_warnings *warnings);

#endif
