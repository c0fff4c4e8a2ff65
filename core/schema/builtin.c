/* The schemas that the build embeds. */
#include "core/base/embedded.h"
#include "core/schema/draft.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { IFC4 = 1 };

static const struct {
    const char *name;
    const char *path;
} builtins[MVD_BUILTIN_SCHEMA_COUNT] = {
    {"IFC2X3", "schemas/IFC2X3.schema"}, [IFC4] = {"IFC4", "schemas/IFC4.schema"},
    {"IFC4X1", "schemas/IFC4X1.schema"}, {"IFC4X2", "schemas/IFC4X2.schema"},
    {"IFC4X3", "schemas/IFC4X3.schema"},
};

static _Atomic(mvd_schema *) loaded[MVD_BUILTIN_SCHEMA_COUNT];

const char *mvd_builtin_schema_name(size_t index) {
    return builtins[index].name;
}

static mvd_schema *read_builtin(size_t index) {
    mvd_draft draft = {0};
    bool read = mvd_table_read(mvd_embedded(builtins[index].path), &draft, NULL);
    draft.name = mvd_cstr(builtins[index].name);
    mvd_schema *schema = read ? mvd_draft_link(&draft, NULL) : NULL;
    mvd_draft_free(&draft);
    if (schema == NULL) abort(); /* The binary was built from a damaged table. */
    return schema;
}

const mvd_schema *mvd_builtin_schema(size_t index) {
    mvd_schema *schema = atomic_load(&loaded[index]);
    if (schema != NULL) return schema;
    /* Threads that race each read it, and all but one throw theirs away; none has to wait. */
    mvd_schema *fresh = read_builtin(index);
    if (atomic_compare_exchange_strong(&loaded[index], &schema, fresh)) return fresh;
    mvd_schema_free(fresh);
    return schema;
}

static bool names_release_of(mvd_str name, const char *schema) {
    static const char *const suffixes[] = {"_", "ADD", "TC", "RC"};
    if (!mvd_str_starts_with_nocase(name, mvd_cstr(schema))) return false;
    mvd_str rest = mvd_str_from(name, strlen(schema));
    for (size_t i = 0; rest.len > 0 && i < MVD_COUNT(suffixes); i++) {
        if (mvd_str_starts_with_nocase(rest, mvd_cstr(suffixes[i]))) return true;
    }
    return rest.len == 0;
}

size_t mvd_builtin_schema_index(mvd_str name) {
    name = mvd_str_trim(name);
    for (size_t i = 0; i < MVD_COUNT(builtins); i++) {
        if (names_release_of(name, builtins[i].name)) return i;
    }
    return names_release_of(name, "IFC2X4") ? IFC4 : MVD_NOT_FOUND;
}

const mvd_schema *mvd_schema_named(mvd_str name) {
    size_t index = mvd_builtin_schema_index(name);
    return index != MVD_NOT_FOUND ? mvd_builtin_schema(index) : NULL;
}

const mvd_schema *mvd_schema_default(void) {
    return mvd_builtin_schema(IFC4);
}
