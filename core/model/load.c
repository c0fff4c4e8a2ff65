#include "core/base/utf8.h"
#include "core/model/archive.h"
#include "core/model/frame.h"
#include "core/model/internal.h"

#include <inttypes.h>

bool mvd_model_lacks_memory(mvd_error *error) {
    return mvd_fail(error, "out of memory: the model is too large for this machine");
}

bool mvd_model_size_is_allowed(uint64_t len, const mvd_model_options *options, mvd_error *error) {
    uint64_t limit = options->max_bytes != 0 ? options->max_bytes : MVD_MAX_MODEL_BYTES;
    if (len > limit) {
        bool in_gib = limit % (1024 * MVD_MIB) == 0;
        return mvd_fail(error, "the model has %" PRIu64 " bytes, past the limit of %" PRIu64 " %s",
                        len, in_gib ? limit / (1024 * MVD_MIB) : limit, in_gib ? "GiB" : "bytes");
    }
    return len <= SIZE_MAX - MVD_MODEL_PADDING || mvd_model_lacks_memory(error);
}

char *mvd_model_bytes_new(size_t len) {
    return len <= SIZE_MAX - MVD_MODEL_PADDING ? mvd_bulk_alloc(len + MVD_MODEL_PADDING, 1) : NULL;
}

static void set_text(mvd_model *model, char *bytes, size_t len) {
    free(model->text);
    model->text = bytes;
    model->len = len;
    memset(bytes + len, 0, MVD_MODEL_PADDING);
}

static bool unzip(mvd_model *model, const mvd_model_options *options, mvd_error *error) {
    mvd_str archive = {model->text, model->len};
    if (!mvd_is_archive(archive)) return true;
    size_t len = 0;
    char *bytes = mvd_archive_extract_model(archive, options, &len, error);
    if (bytes == NULL) return false;
    set_text(model, bytes, len);
    model->was_zipped = true;
    return true;
}

/* Writes UTF-8 to `out` unless that is NULL, and returns its length. */
static size_t from_utf16(mvd_str text, size_t high_byte, char *out) {
    const unsigned char *bytes = (const unsigned char *)text.ptr;
    char discarded[MVD_UTF8_MAX];
    size_t len = 0;
    uint32_t previous = 0;
    for (size_t at = 0; at + 1 < text.len; at += 2) {
        uint32_t unit = (uint32_t)bytes[at + high_byte] << 8 | bytes[at + 1 - high_byte];
        uint32_t code_point = mvd_join_surrogates(previous, unit);
        previous = unit;
        if (mvd_is_high_surrogate(unit)) continue;
        len += mvd_utf8_encode(code_point, out != NULL ? out + len : discarded);
    }
    return len;
}

/* Windows' Notepad and PowerShell save text as UTF-16. */
static bool narrow(mvd_model *model, mvd_error *error) {
    const char *start = model->text;
    bool is_little = memcmp(start, "\xFF\xFE", 2) == 0 || memcmp(start, "I\0S\0", 4) == 0;
    bool is_big = memcmp(start, "\xFE\xFF", 2) == 0 || memcmp(start, "\0I\0S", 4) == 0;
    if (!is_little && !is_big) return true;
    mvd_str wide = {model->text, model->len};
    char *bytes = mvd_model_bytes_new(from_utf16(wide, is_little, NULL));
    if (bytes == NULL) return mvd_model_lacks_memory(error);
    set_text(model, bytes, from_utf16(wide, is_little, bytes));
    return true;
}

/* Attribute positions differ between schemas, so a model is never read as one that it is not. */
static bool stands_in_for(const mvd_schema *own, mvd_str name) {
    if (own == NULL || own == mvd_schema_named(own->name)) return false;
    size_t builtin = mvd_builtin_schema_index(name);
    return builtin == MVD_NOT_FOUND || builtin == mvd_builtin_schema_index(own->name);
}

static bool choose_schema(mvd_model *model, mvd_str name, mvd_error *error) {
    enum { QUOTED_BYTES = 60 };
    if (stands_in_for(model->schema, name)) return true;
    if (name.len == 0) return mvd_fail(error, "the header names no schema in FILE_SCHEMA");
    model->schema = mvd_schema_named(name);
    if (model->schema != NULL) return true;

    mvd_buf known = {0};
    for (size_t i = 0; i < MVD_BUILTIN_SCHEMA_COUNT; i++) {
        mvd_buf_printf(&known, "%s%s", i > 0 ? ", " : "", mvd_builtin_schema_name(i));
    }
    mvd_str text = {model->text, model->len};
    mvd_str shown = mvd_str_slice(name, 0, QUOTED_BYTES);
    mvd_fail_at(error, mvd_line_of(text, (size_t)(name.ptr - text.ptr)),
                "unknown schema '%.*s'; the known ones are %s", MVD_STR_ARG(shown),
                mvd_buf_cstr(&known));
    mvd_buf_free(&known);
    return false;
}

typedef struct indexing {
    mvd_model *model;
    const mvd_scanned_ids *ids;
    bool built[2];
} indexing;

static void build_index(void *context, size_t index, size_t worker) {
    (void)worker;
    indexing *job = context;
    job->built[index] = index == 0 ? mvd_model_index_ids(job->model, job->ids)
                                   : mvd_model_index_entities(job->model);
}

static bool build_indexes(mvd_model *model, const mvd_scanned_ids *ids, const mvd_runner *runner) {
    model->notes = calloc(model->count + 1, sizeof *model->notes);
    if (model->notes == NULL) return false;
    model->families = mvd_alloc_zeroed(model->schema->entity_count, sizeof *model->families);
    model->inverses = mvd_alloc_zeroed(model->schema->attribute_count, sizeof *model->inverses);
    indexing job = {.model = model, .ids = ids};
    mvd_run_parallel(runner, MVD_COUNT(job.built), build_index, &job);
    return job.built[0] && job.built[1];
}

static bool read_text(mvd_model *model, const mvd_model_options *options, mvd_error *error) {
    mvd_frame frame = {0};
    if (!mvd_frame_read((mvd_str){model->text, model->len}, &frame, error)) return false;
    if (!choose_schema(model, frame.schema, error)) return false;
    mvd_scanned_ids ids = {0};
    bool fine = mvd_model_scan(model, frame.start, frame.end, options, &ids, error) &&
                (build_indexes(model, &ids, options->runner) || mvd_model_lacks_memory(error));
    free(ids.shortened);
    return fine;
}

mvd_model *mvd_model_load(char *bytes, size_t len, const mvd_model_options *options,
                          mvd_error *error) {
    static const mvd_model_options defaults = {0};
    if (options == NULL) options = &defaults;
    mvd_model *model = MVD_NEW(mvd_model);
    atomic_init(&model->references, 1);
    model->schema = options->schema;
    set_text(model, bytes, len);
    if (mvd_model_size_is_allowed(len, options, error) && unzip(model, options, error) &&
        narrow(model, error) && read_text(model, options, error)) {
        return model;
    }
    mvd_model_release(model);
    return NULL;
}

mvd_model *mvd_model_load_copy(mvd_str text, const mvd_model_options *options, mvd_error *error) {
    char *bytes = mvd_model_bytes_new(text.len);
    if (bytes == NULL) {
        mvd_model_lacks_memory(error);
        return NULL;
    }
    if (text.len > 0) memcpy(bytes, text.ptr, text.len);
    return mvd_model_load(bytes, text.len, options, error);
}
