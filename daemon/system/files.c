#include "daemon/system/files.h"

#include "core/base/limits.h"
#include "daemon/system/paths.h"

#include <inttypes.h>
#include <stdatomic.h>
#include <sys/stat.h>
#include <uv.h>

enum {
    FIRST_READ = 64 * 1024,
    LARGEST_TRANSFER = 1 << 30,
    PERMISSION_BITS = 07777,
    LONGEST_TICK_MS = 20
};

/* Ends a blocking request and returns its result. */
static int finish(uv_fs_t *request, int result) {
    uv_fs_req_cleanup(request);
    return result;
}

static bool fail(mvd_error *error, const char *action, int code) {
    char cause[128];
    return mvd_fail(error, "cannot %s: %s", action, uv_strerror_r(code, cause, sizeof cause));
}

static mvd_file_kind kind_of(uint64_t mode) {
    if ((mode & S_IFMT) == S_IFREG) return MVD_FILE_REGULAR;
    return (mode & S_IFMT) == S_IFDIR ? MVD_FILE_FOLDER : MVD_FILE_SPECIAL;
}

mvd_stamp mvd_file_stamp(const char *path) {
    uv_fs_t request;
    mvd_stamp stamp = {0};
    if (uv_fs_stat(NULL, &request, path, NULL) == 0) {
        const uv_stat_t *status = &request.statbuf;
        /* A copy can keep the modification time, but not the time of the status change. */
        uint64_t changed = (uint64_t)status->st_ctim.tv_sec * 1000000000U;
        stamp = (mvd_stamp){kind_of(status->st_mode), status->st_size, status->st_ino,
                            changed + (uint64_t)status->st_ctim.tv_nsec};
    }
    uv_fs_req_cleanup(&request);
    return stamp;
}

/* File times advance in ticks, so two writes within one tick leave the same stamp. */
mvd_stamp mvd_file_settled_stamp(const char *path) {
    mvd_stamp stamp = mvd_file_stamp(path);
    uv_timeval64_t now;
    if (uv_gettimeofday(&now) != 0) return stamp;
    uint64_t age_ms =
        (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_usec / 1000 - stamp.changed / 1000000;
    if (age_ms < LONGEST_TICK_MS) uv_sleep(LONGEST_TICK_MS - (unsigned)age_ms);
    return stamp;
}

bool mvd_stamp_eq(mvd_stamp a, mvd_stamp b) {
    return a.kind == b.kind && a.size == b.size && a.inode == b.inode && a.changed == b.changed;
}

static int open_file(const char *path, int flags, int mode) {
    uv_fs_t request;
    return finish(&request, uv_fs_open(NULL, &request, path, flags, mode, NULL));
}

static int close_file(int descriptor) {
    uv_fs_t request;
    return finish(&request, uv_fs_close(NULL, &request, descriptor, NULL));
}

/* Appends up to `len` bytes; returns how many, or a libuv error. */
static int read_some(int descriptor, size_t len, mvd_buf *out) {
    len = MVD_MIN(len, (size_t)LARGEST_TRANSFER);
    out->ptr = mvd_vec_room(out->ptr, &out->cap, out->len, len + 1, 1);
    uv_buf_t room = uv_buf_init(out->ptr + out->len, (unsigned)len);
    uv_fs_t request;
    int count;
    while ((count = finish(&request, uv_fs_read(NULL, &request, descriptor, &room, 1, -1, NULL))) ==
           UV_EAGAIN) {
        uv_sleep(1);
    }
    if (count > 0) out->len += (size_t)count;
    out->ptr[out->len] = '\0';
    return count;
}

static bool fail_too_large(mvd_error *error, uint64_t limit) {
    return mvd_fail(error, "the file is larger than the limit of %" PRIu64 " MiB", limit / MVD_MIB);
}

bool mvd_stream_read(int descriptor, uint64_t limit, mvd_buf *out, mvd_error *error) {
    uv_fs_t request;
    int result = uv_fs_fstat(NULL, &request, descriptor, NULL);
    mvd_file_kind kind = result == 0 ? kind_of(request.statbuf.st_mode) : MVD_FILE_SPECIAL;
    uint64_t size = kind == MVD_FILE_REGULAR ? request.statbuf.st_size : 0;
    uv_fs_req_cleanup(&request);
    if (kind == MVD_FILE_FOLDER) return mvd_fail(error, "this is a folder, not a file");
    if (size > limit) return fail_too_large(error, limit);

    size_t start = out->len;
    for (;;) {
        size_t have = out->len - start;
        if (have > limit) return fail_too_large(error, limit);
        /* One byte past the known size finds the end without growing the buffer. */
        size_t wanted = size > 0 && have <= size ? size + 1 - have : FIRST_READ;
        int count = read_some(descriptor, wanted, out);
        if (count == 0) return true;
        if (count < 0) return fail(error, "read", count);
    }
}

bool mvd_file_read(const char *path, uint64_t limit, mvd_buf *out, mvd_error *error) {
    int descriptor = open_file(path, UV_FS_O_RDONLY, 0);
    if (descriptor < 0) return fail(error, "read", descriptor);
    bool ok = mvd_stream_read(descriptor, limit, out, error);
    close_file(descriptor);
    return ok;
}

bool mvd_file_read_head(const char *path, size_t len, mvd_buf *out) {
    int descriptor = open_file(path, UV_FS_O_RDONLY | UV_FS_O_NONBLOCK, 0);
    if (descriptor < 0) return false;
    int count = read_some(descriptor, len, out);
    close_file(descriptor);
    return count >= 0;
}

static int write_all(int descriptor, mvd_str bytes) {
    while (bytes.len > 0) {
        unsigned len = (unsigned)MVD_MIN(bytes.len, (size_t)LARGEST_TRANSFER);
        uv_buf_t piece = uv_buf_init((char *)bytes.ptr, len);
        uv_fs_t request;
        int count = finish(&request, uv_fs_write(NULL, &request, descriptor, &piece, 1, -1, NULL));
        if (count == UV_EAGAIN) {
            uv_sleep(1);
        } else if (count <= 0) {
            return count < 0 ? count : UV_EIO;
        } else {
            bytes = mvd_str_from(bytes, (size_t)count);
        }
    }
    return 0;
}

bool mvd_stream_write(int descriptor, mvd_str bytes, mvd_error *error) {
    int result = write_all(descriptor, bytes);
    return result == 0 || fail(error, "write", result);
}

static int write_directly(const char *path, mvd_str bytes) {
    int descriptor = open_file(path, UV_FS_O_WRONLY, 0);
    if (descriptor < 0) return descriptor;
    int result = write_all(descriptor, bytes);
    int closed = close_file(descriptor);
    return result != 0 ? result : closed;
}

/* Gives the new file the owner and permissions of the old one, and makes sure that its content is
 * on the disk before the old one goes. */
static int take_over(int descriptor, const uv_stat_t *old) {
    uv_fs_t request;
    /* Only root may give a file away, and some file systems have no permissions to set. */
    finish(&request, uv_fs_fchown(NULL, &request, descriptor, (uv_uid_t)old->st_uid,
                                  (uv_gid_t)old->st_gid, NULL));
    int mode = (int)(old->st_mode & PERMISSION_BITS);
    finish(&request, uv_fs_fchmod(NULL, &request, descriptor, mode, NULL));
    return finish(&request, uv_fs_fsync(NULL, &request, descriptor, NULL));
}

static int write_and_rename(const char *path, const char *temporary, mvd_str bytes) {
    uv_fs_t request;
    bool exists = uv_fs_stat(NULL, &request, path, NULL) == 0;
    uv_stat_t old = exists ? request.statbuf : (uv_stat_t){0};
    uv_fs_req_cleanup(&request);
    /* Renaming would replace a read-only file without complaint. */
    int result = exists ? finish(&request, uv_fs_access(NULL, &request, path, W_OK, NULL)) : 0;
    if (result != 0) return result;

    int flags = UV_FS_O_WRONLY | UV_FS_O_CREAT | UV_FS_O_EXCL;
    int descriptor = open_file(temporary, flags, exists ? 0600 : 0666);
    if (descriptor < 0) return descriptor;
    result = write_all(descriptor, bytes);
    if (result == 0 && exists) result = take_over(descriptor, &old);
    int closed = close_file(descriptor);
    if (result == 0) result = closed;
    if (result == 0) result = finish(&request, uv_fs_rename(NULL, &request, temporary, path, NULL));
    if (result != 0) finish(&request, uv_fs_unlink(NULL, &request, temporary, NULL));
    return result;
}

bool mvd_file_write(const char *path, mvd_str bytes, mvd_error *error) {
    static atomic_uint serial;
    mvd_file_kind kind = mvd_file_stamp(path).kind;
    if (kind == MVD_FILE_FOLDER) return mvd_fail(error, "this is a folder, not a file");
    int result;
    if (kind == MVD_FILE_SPECIAL) {
        result = write_directly(path, bytes);
    } else {
        char *target = mvd_path_real(path);
        char *folder = mvd_path_folder(target);
        char *temporary = mvd_format("%s/.mvdls-%d-%u.tmp", folder, (int)uv_os_getpid(), serial++);
        result = write_and_rename(target, temporary, bytes);
        free(temporary);
        free(folder);
        free(target);
    }
    return result == 0 || fail(error, "write", result);
}

bool mvd_folder_create(const char *path, mvd_error *error) {
    char *full = mvd_path_resolve(NULL, path);
    size_t len = strlen(full);
    int result = 0;
    for (size_t end = 1; end <= len && result == 0; end++) {
        if (end < len && full[end] != '/') continue;
        char kept = full[end];
        full[end] = '\0';
        uv_fs_t request;
        result = finish(&request, uv_fs_mkdir(NULL, &request, full, 0777, NULL));
        if (result != 0 && mvd_file_stamp(full).kind == MVD_FILE_FOLDER) result = 0;
        full[end] = kept;
    }
    free(full);
    return result == 0 || fail(error, "create the folder", result);
}

bool mvd_is_terminal(int descriptor) {
    return uv_guess_handle(descriptor) == UV_TTY;
}

char *mvd_environment(const char *name) {
    char value[4096];
    size_t size = sizeof value;
    if (uv_os_getenv(name, value, &size) != 0 || size == 0) return NULL;
    return mvd_str_dup((mvd_str){value, size});
}
