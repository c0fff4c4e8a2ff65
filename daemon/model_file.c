#include "daemon/model_file.h"

#include <sys/stat.h>
#include <uv.h>

enum { PIECE_BYTES = 4 << 20, FIRST_STREAM_BYTES = 1 << 20 };

typedef struct reading {
    uv_file file;
    char *bytes;
    size_t len;
    mvd_progress *progress;
    atomic_int failure; /* A libuv error; UV_EOF if the file shrank. */
} reading;

/* Reads until `len` bytes or the end; an offset of -1 is the file's own position. Returns the
 * count, or a libuv error. */
static int64_t read_fully(uv_file file, char *bytes, size_t len, int64_t offset) {
    size_t done = 0;
    while (done < len) {
        uv_fs_t request;
        uv_buf_t buffer = uv_buf_init(bytes + done, (unsigned)MVD_MIN(len - done, PIECE_BYTES));
        int got = uv_fs_read(NULL, &request, file, &buffer, 1,
                             offset < 0 ? -1 : offset + (int64_t)done, NULL);
        uv_fs_req_cleanup(&request);
        if (got < 0) return got;
        if (got == 0) break;
        done += (size_t)got;
    }
    return (int64_t)done;
}

static void read_piece(void *context, size_t index, size_t worker) {
    (void)worker;
    reading *job = context;
    if (mvd_is_cancelled(job->progress) || atomic_load(&job->failure) != 0) return;
    size_t start = index * PIECE_BYTES;
    size_t len = MVD_MIN(job->len - start, PIECE_BYTES);
    int64_t got = read_fully(job->file, job->bytes + start, len, (int64_t)start);
    if (got != (int64_t)len) atomic_store(&job->failure, got < 0 ? (int)got : UV_EOF);
    mvd_progress_advance(job->progress, len);
}

static bool cannot_read(int status, mvd_error *error) {
    return mvd_fail(error, "cannot read the file: %s", uv_strerror(status));
}

static int stat_file(uv_file file, uv_stat_t *stat) {
    uv_fs_t request;
    int status = uv_fs_fstat(NULL, &request, file, NULL);
    *stat = request.statbuf;
    uv_fs_req_cleanup(&request);
    return status;
}

/* Pieces from before and after an overwrite could add up to a valid model that never existed. */
static bool is_unchanged(uv_file file, const uv_stat_t *before) {
    uv_stat_t after;
    return stat_file(file, &after) == 0 && after.st_size == before->st_size &&
           after.st_mtim.tv_sec == before->st_mtim.tv_sec &&
           after.st_mtim.tv_nsec == before->st_mtim.tv_nsec;
}

static bool read_regular(reading *job, const uv_stat_t *stat, const mvd_model_options *options,
                         mvd_error *error) {
    if (!mvd_model_size_is_allowed(stat->st_size, options, error)) return false;
    job->len = (size_t)stat->st_size;
    job->bytes = mvd_model_bytes_new(job->len);
    if (job->bytes == NULL) return mvd_model_lacks_memory(error);
    if (job->progress != NULL) atomic_fetch_add(&job->progress->total, job->len);
    mvd_run_parallel(options->runner, (job->len + PIECE_BYTES - 1) / PIECE_BYTES, read_piece, job);

    int failure = atomic_load(&job->failure);
    if (failure != 0 && failure != UV_EOF) return cannot_read(failure, error);
    return (failure == 0 && is_unchanged(job->file, stat)) ||
           mvd_fail(error, "the file changed while it was being read");
}

/* A pipe has no size, and can only be read in order. */
static bool read_stream(reading *job, const mvd_model_options *options, mvd_error *error) {
    size_t room = 0;
    while (!mvd_is_cancelled(job->progress)) {
        if (job->len == room) {
            room = MVD_MAX(room * 2, FIRST_STREAM_BYTES);
            char *larger = mvd_model_bytes_new(room);
            if (larger == NULL) return mvd_model_lacks_memory(error);
            if (job->len > 0) memcpy(larger, job->bytes, job->len);
            free(job->bytes);
            job->bytes = larger;
        }
        size_t wanted = MVD_MIN(room - job->len, PIECE_BYTES);
        int64_t got = read_fully(job->file, job->bytes + job->len, wanted, -1);
        if (got < 0) return cannot_read((int)got, error);
        job->len += (size_t)got;
        if (!mvd_model_size_is_allowed(job->len, options, error)) return false;
        if ((size_t)got < wanted) break;
    }
    return true;
}

static bool read_open_file(reading *job, const mvd_model_options *options, mvd_error *error) {
    uv_stat_t stat;
    int status = stat_file(job->file, &stat);
    if (status < 0) return cannot_read(status, error);
    if ((stat.st_mode & S_IFMT) == S_IFDIR) return mvd_fail(error, "this is a folder, not a model");
    bool fine = (stat.st_mode & S_IFMT) == S_IFREG ? read_regular(job, &stat, options, error)
                                                   : read_stream(job, options, error);
    return mvd_is_cancelled(job->progress) ? mvd_fail(error, "cancelled") : fine;
}

mvd_model *mvd_model_read_file(const char *path, const mvd_model_options *options,
                               mvd_error *error) {
    mvd_model_options chosen = options != NULL ? *options : (mvd_model_options){0};
    char kernel[64];
    size_t kernel_size = sizeof kernel;
    if (chosen.kernel == NULL && uv_os_getenv("MVDLS_KERNEL", kernel, &kernel_size) == 0) {
        chosen.kernel = kernel;
    }

    uv_fs_t request;
    reading job = {.progress = chosen.progress};
    job.file = uv_fs_open(NULL, &request, path, UV_FS_O_RDONLY, 0, NULL);
    uv_fs_req_cleanup(&request);
    if (job.file < 0) {
        cannot_read(job.file, error);
        return NULL;
    }
    bool fine = read_open_file(&job, &chosen, error);
    uv_fs_close(NULL, &request, job.file, NULL);
    uv_fs_req_cleanup(&request);
    if (fine) return mvd_model_load(job.bytes, job.len, &chosen, error);
    free(job.bytes);
    return NULL;
}
