#include "core/model/archive.h"

#include "core/model/memory_file.h"

enum { ZIP64_FIELD = 1, FIELD_HEAD_BYTES = 4, EXTRA_BYTES = 1024 };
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

static uint64_t little_endian(mvd_str bytes, size_t at, size_t len) {
    mvd_str digits = mvd_str_slice(bytes, at, at + len);
    uint64_t number = 0;
    while (digits.len > 0) number = number << 8 | (unsigned char)digits.ptr[--digits.len];
    return number;
}

/* On 64-bit systems minizip 1.1 overlooks the field that holds a size of 4 GiB or more, which some
 * writers use for every size. */
static void read_wide_size(mvd_str extra, entry *out) {
    if (out->info.uncompressed_size != UINT32_MAX) return;
    while (extra.len > 0 && little_endian(extra, 0, 2) != ZIP64_FIELD) {
        extra = mvd_str_from(extra, FIELD_HEAD_BYTES + little_endian(extra, 2, 2));
    }
    if (extra.len > 0) out->info.uncompressed_size = little_endian(extra, FIELD_HEAD_BYTES, 8);
}

static bool read_entry(unzFile zip, entry *out) {
    *out = (entry){0};
    char extra[EXTRA_BYTES] = {0};
    if (unzGetCurrentFileInfo64(zip, &out->info, out->name, NAME_BYTES - 1, extra, sizeof extra,
                                NULL, 0) != UNZ_OK) {
        return false;
    }
    read_wide_size((mvd_str){extra, MVD_MIN(out->info.size_file_extra, sizeof extra)}, out);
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

static void *allocate_for_zlib(void *context, uInt count, uInt size) {
    (void)context;
    return mvd_alloc(count, size);
}

/* Fills the room that `stream` has for output, from the start of `packed`. */
static bool unpack_step(z_stream *stream, mvd_str *packed, bool is_stored) {
    if (is_stored) {
        if (packed->len < stream->avail_out) return false;
        memcpy(stream->next_out, packed->ptr, stream->avail_out);
        *packed = mvd_str_from(*packed, stream->avail_out);
        return true;
    }
    int status = Z_OK;
    while (status == Z_OK && stream->avail_out > 0) {
        stream->next_in = (Bytef *)packed->ptr;
        stream->avail_in = (uInt)MVD_MIN(packed->len, STEP_BYTES);
        status = inflate(stream, Z_NO_FLUSH);
        *packed = mvd_str_from(*packed, (size_t)((const char *)stream->next_in - packed->ptr));
    }
    return stream->avail_out == 0;
}

/* Stops at the size that the archive declares. If that was a lie, the checksum shows it. zlib does
 * the work, since minizip would stop at the size that it has misread. */
static bool unpack(mvd_str packed, const entry *model, char *bytes, mvd_progress *progress,
                   mvd_error *error) {
    size_t len = (size_t)model->info.uncompressed_size;
    z_stream stream = {.zalloc = allocate_for_zlib};
    bool fine = inflateInit2(&stream, -MAX_WBITS) == Z_OK;
    if (progress != NULL) atomic_fetch_add(&progress->total, len);
    uLong checksum = 0;
    for (size_t done = 0; fine && done < len && !mvd_is_cancelled(progress); done += STEP_BYTES) {
        uInt step = (uInt)MVD_MIN(len - done, STEP_BYTES);
        stream.next_out = (Bytef *)bytes + done;
        stream.avail_out = step;
        fine = unpack_step(&stream, &packed, model->info.compression_method != Z_DEFLATED);
        if (fine) checksum = crc32(checksum, (const Bytef *)bytes + done, step);
        mvd_progress_advance(progress, step);
    }
    inflateEnd(&stream);
    if (mvd_is_cancelled(progress)) return mvd_fail(error, "cancelled");
    return (fine && checksum == model->info.crc) || is_damaged(error);
}

/* Shortens `archive` to what starts with the entry's data. */
static bool find_data(unzFile zip, entry *model, mvd_str *archive, mvd_error *error) {
    if (unzGoToFilePos64(zip, &model->position) != UNZ_OK) return is_damaged(error);
    int status = unzOpenCurrentFile2(zip, NULL, NULL, true);
    if (status == UNZ_INTERNALERROR) mvd_out_of_memory();
    if (status != UNZ_OK) return is_damaged(error);
    *archive = mvd_str_from(*archive, (size_t)unzGetCurrentFileZStreamPos64(zip));
    unzCloseCurrentFile(zip);
    return true;
}

static char *extract(unzFile zip, mvd_str archive, const mvd_model_options *options, size_t *len,
                     mvd_error *error) {
    entry model = {0};
    if (!find_model(zip, &model, error) || !can_unpack(&model, options, error)) return NULL;
    *len = (size_t)model.info.uncompressed_size;
    char *bytes = mvd_model_bytes_new(*len);
    if (bytes == NULL) {
        mvd_model_lacks_memory(error);
        return NULL;
    }
    bool fine = find_data(zip, &model, &archive, error) &&
                unpack(archive, &model, bytes, options->progress, error);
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
    char *bytes = extract(zip, archive, options, len, error);
    unzClose(zip);
    return bytes;
}
