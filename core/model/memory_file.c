#include "core/model/memory_file.h"

static voidpf open_file(voidpf opaque, const void *name, int mode) {
    (void)name;
    (void)mode;
    return opaque;
}

static uLong read_file(voidpf opaque, voidpf stream, void *out, uLong size) {
    (void)opaque;
    mvd_memory_file *file = stream;
    mvd_str part = mvd_str_slice(mvd_str_from(file->bytes, file->at), 0, size);
    if (part.len > 0) memcpy(out, part.ptr, part.len);
    file->at += part.len;
    return (uLong)part.len;
}

/* minizip goes back to fill in sizes, so a write may replace bytes as well as add them. */
static uLong write_file(voidpf opaque, voidpf stream, const void *bytes, uLong size) {
    (void)opaque;
    mvd_memory_file *file = stream;
    if (file->output == NULL) return 0;
    size_t replaced = MVD_MIN(size, file->output->len - file->at);
    if (replaced > 0) memcpy(file->output->ptr + file->at, bytes, replaced);
    mvd_buf_add(file->output, mvd_str_from((mvd_str){bytes, size}, replaced));
    file->bytes = mvd_buf_str(file->output);
    file->at += size;
    return size;
}

static ZPOS64_T tell_file(voidpf opaque, voidpf stream) {
    (void)opaque;
    return ((const mvd_memory_file *)stream)->at;
}

static long seek_file(voidpf opaque, voidpf stream, ZPOS64_T offset, int origin) {
    (void)opaque;
    mvd_memory_file *file = stream;
    if (origin == ZLIB_FILEFUNC_SEEK_CUR) offset += file->at;
    if (origin == ZLIB_FILEFUNC_SEEK_END) offset += file->bytes.len;
    if (offset > file->bytes.len) return -1;
    file->at = (size_t)offset;
    return 0;
}

static int succeed(voidpf opaque, voidpf stream) {
    (void)opaque;
    (void)stream;
    return 0;
}

zlib_filefunc64_def mvd_memory_file_functions(mvd_memory_file *file) {
    return (zlib_filefunc64_def){
        .zopen64_file = open_file,
        .zread_file = read_file,
        .zwrite_file = write_file,
        .ztell64_file = tell_file,
        .zseek64_file = seek_file,
        .zclose_file = succeed,
        .zerror_file = succeed,
        .opaque = file,
    };
}
