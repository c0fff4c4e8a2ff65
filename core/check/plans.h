/* The inside of mvd_plans. Private to core/check. */
#ifndef MVD_CORE_CHECK_PLANS_H
#define MVD_CORE_CHECK_PLANS_H

#include "core/check/compiler.h"

#include <stdatomic.h>

typedef struct mvd_declared_schema {
    mvd_str view; /* Empty for a file of templates. */
    mvd_str names;
} mvd_declared_schema;

struct mvd_plans {
    atomic_size_t references;
    mvd_arena arena;
    MVD_VEC(mvd_plan) items;
    MVD_VEC(mvd_declared_schema) schemas;
    mvd_buf warnings; /* Those that hold for any model. */
};

/* Whether a concept names a base, found or not. On the workspace's thread. */
bool mvd_concept_names_base(const mvd_item *concept);

/* compile_warnings.c; on the workspace's thread. */
void mvd_compile_warnings(mvd_compiler *compiler, const mvd_document *document, mvd_plans *plans);
/* False, with the choices in `error`, when the document has no such item of that kind. */
bool mvd_require_item(const mvd_document *document, mvd_item_kind kind, mvd_str name_or_uuid,
                      mvd_error *error);

#endif
