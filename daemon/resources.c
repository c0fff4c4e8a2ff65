#include "daemon/resources.h"

#include "core/base/limits.h"
#include "daemon/config.h"
#include "daemon/system/files.h"

#include <inttypes.h>

typedef struct resource {
    char *path;
    mvd_stamp stamp;
    bool is_xsd;
    mvd_schema *schema;
    mvd_xsd *xsd;
    mvd_error error;
} resource;

struct mvd_resources {
    MVD_VEC(resource) all;
};

mvd_resources *mvd_resources_new(void) {
    return MVD_NEW(mvd_resources);
}

void mvd_resources_free(mvd_resources *resources) {
    if (resources == NULL) return;
    for (size_t i = 0; i < resources->all.len; i++) {
        free(resources->all.items[i].path);
        mvd_schema_free(resources->all.items[i].schema);
        mvd_xsd_free(resources->all.items[i].xsd);
    }
    mvd_vec_free(&resources->all);
    free(resources);
}

static void load(resource *loaded) {
    mvd_buf bytes = {0};
    mvd_error cause = {0};
    if (mvd_file_read(loaded->path, MVD_MAX_DOCUMENT_BYTES, &bytes, &cause)) {
        if (loaded->is_xsd) {
            loaded->xsd = mvd_xsd_compile(mvd_buf_str(&bytes), loaded->path, &cause);
        } else {
            loaded->schema = mvd_schema_load(mvd_buf_str(&bytes), &cause);
        }
    }
    mvd_buf_free(&bytes);
    char *shown = mvd_path_shorten(loaded->path);
    if (cause.line > 0) {
        mvd_fail(&loaded->error, "%s:%" PRIu64 ": %s", shown, cause.line, cause.message);
    } else {
        mvd_fail(&loaded->error, "%s: %s", shown, cause.message);
    }
    free(shown);
}

static const resource *get(mvd_resources *resources, const char *path, bool is_xsd,
                           mvd_error *error) {
    mvd_stamp stamp = mvd_file_stamp(path);
    const resource *found = NULL;
    for (size_t i = 0; i < resources->all.len; i++) {
        const resource *known = &resources->all.items[i];
        if (known->is_xsd == is_xsd && strcmp(known->path, path) == 0 &&
            mvd_stamp_eq(known->stamp, stamp)) {
            found = known;
        }
    }
    if (found == NULL) {
        resource loaded = {.path = mvd_str_dup(mvd_cstr(path)), .stamp = stamp, .is_xsd = is_xsd};
        load(&loaded);
        mvd_vec_push(&resources->all, loaded);
        found = &mvd_vec_last(&resources->all);
    }
    if (found->schema == NULL && found->xsd == NULL) mvd_fail(error, "%s", found->error.message);
    return found;
}

const mvd_schema *mvd_resources_schema(mvd_resources *resources, const char *name_or_path,
                                       mvd_error *error) {
    if (mvd_schema_is_file(name_or_path)) return get(resources, name_or_path, false, error)->schema;
    const mvd_schema *schema = mvd_schema_named(mvd_cstr(name_or_path));
    if (schema != NULL) return schema;
    mvd_buf names = {0};
    for (size_t i = 0; i < MVD_BUILTIN_SCHEMA_COUNT; i++) {
        mvd_buf_printf(&names, "%s, ", mvd_builtin_schema_name(i));
    }
    mvd_fail(error, "unknown schema '%s'; choose %sor the path of an .exp file", name_or_path,
             mvd_buf_cstr(&names));
    mvd_buf_free(&names);
    return NULL;
}

const mvd_xsd *mvd_resources_xsd(mvd_resources *resources, const char *path, mvd_error *error) {
    return get(resources, path, true, error)->xsd;
}
