#include "core/model/archive.h"

#include "core/model/memory_file.h"

enum { NAME_BYTES = 1024, QUOTED_BYTES = 120, STEP_BYTES = 1 << 20, ENCRYPTED_FLAG = 1 };

typedef struct entry {
    char name[NAME_BYTES];
    unz_file_info64 info;
    unz64_file_pos position;
} entry;

bool mvd_is_archive(mvd_str bytes) {
    return mvd_str_starts_with(bytes, MVD_STR("PK\x03\x04")) ||
           mvd_str_starts_with(bytes, MVD_STR("PK\x05\x06"));
}

static bool is_damaged(mvd_error *error) {
    return mvd_fail(error, "the zip archive is truncated or damaged");
}

static bool read_entry(unzFile zip, entry *out) {
    *out = (entry){0};
    if (unzGetCurrentFileInfo64(zip, &out->info, out->name, NAME_BYTES - 1, NULL, 0, NULL, 0) !=
        UNZ_OK) {
        return false;
    }
    /* Names come in any code page, and are only shown. */
    for (char *c = out->name; *c != '\0'; c++) {
        if (*c < ' ' || *c > '~') *c = '?';
    }
    return unzGetFilePos64(zip, &out->position) == UNZ_OK;
}

/* macOS adds a twin of each file, with its metadata. */
static bool is_model(mvd_str name) {
    return mvd_str_ends_with_nocase(name, MVD_STR(".ifc")) &&
           !mvd_str_starts_with(name, MVD_STR("__MACOSX/"));
}

static bool find_model(unzFile zip, entry *model, mvd_error *error) {
    unz_global_info64 archive;
    if (unzGetGlobalInfo64(zip, &archive) != UNZ_OK || archive.number_entry == 0) {
        return is_damaged(error);
    }
    bool found = false;
    bool has_xml = false;
    for (ZPOS64_T i = 0; i < archive.number_entry; i++) {
        entry next;
        int status = i == 0 ? unzGoToFirstFile(zip) : unzGoToNextFile(zip);
        if (status != UNZ_OK || !read_entry(zip, &next)) return is_damaged(error);
        mvd_str name = mvd_cstr(next.name);
        has_xml = has_xml || mvd_str_ends_with_nocase(name, MVD_STR(".ifcxml"));
        if (!is_model(name)) continue;
        if (found) {
            return mvd_fail(error,
                            "the zip archive holds several models, '%.*s' and '%.*s'; unpack it",
                            QUOTED_BYTES, model->name, QUOTED_BYTES, next.name);
        }
        *model = next;
        found = true;
    }
    return found || mvd_fail(error, "the zip archive holds no .ifc model%s",
                             has_xml ? ", and ifcXML is not supported" : "");
}

static bool can_unpack(const entry *model, const mvd_model_options *options, mvd_error *error) {
    if (model->info.flag & ENCRYPTED_FLAG) return mvd_fail(error, "the zip archive is encrypted");
    uLong method = model->info.compression_method;
    if (method != 0 && method != Z_DEFLATED) {
        return mvd_fail(error,
                        "the zip archive uses compression method %lu; only Deflate is supported",
                        method);
    }
    return mvd_model_size_is_allowed(model->info.uncompressed_size, options, error);
}

/* Stops at the size that the archive declares. If that was a lie, the checksum shows it. */
static bool unpack(unzFile zip, char *bytes, size_t len, mvd_progress *progress, mvd_error *error) {
    if (unzOpenCurrentFile(zip) != UNZ_OK) return is_damaged(error);
    if (progress != NULL) atomic_fetch_add(&progress->total, len);
    size_t done = 0;
    while (done < len && !mvd_is_cancelled(progress)) {
        int got = unzReadCurrentFile(zip, bytes + done, (unsigned)MVD_MIN(len - done, STEP_BYTES));
        if (got <= 0) break;
        done += (size_t)got;
        mvd_progress_advance(progress, (size_t)got);
    }
    int status = unzCloseCurrentFile(zip);
    if (mvd_is_cancelled(progress)) return mvd_fail(error, "cancelled");
    return (done == len && status == UNZ_OK) || is_damaged(error);
}

static char *extract(unzFile zip, const mvd_model_options *options, size_t *len, mvd_error *error) {
    entry model = {0};
    if (!find_model(zip, &model, error) || !can_unpack(&model, options, error)) return NULL;
    *len = (size_t)model.info.uncompressed_size;
    char *bytes = mvd_model_bytes_new(*len);
    bool fine = (bytes != NULL || mvd_model_lacks_memory(error)) &&
                (unzGoToFilePos64(zip, &model.position) == UNZ_OK || is_damaged(error)) &&
                unpack(zip, bytes, *len, options->progress, error);
    if (fine) return bytes;
    free(bytes);
    return NULL;
}

char *mvd_archive_extract_model(mvd_str archive, const mvd_model_options *options, size_t *len,
                                mvd_error *error) {
    if (mvd_str_starts_with(archive, MVD_STR("PK\x05\x06"))) {
        mvd_fail(error, "the zip archive holds no .ifc model: it is empty");
        return NULL;
    }
    mvd_memory_file file = {.bytes = archive};
    zlib_filefunc64_def functions = mvd_memory_file_functions(&file);
    unzFile zip = unzOpen2_64("", &functions);
    if (zip == NULL) {
        is_damaged(error);
        return NULL;
    }
    char *bytes = extract(zip, options, len, error);
    unzClose(zip);
    return bytes;
}
