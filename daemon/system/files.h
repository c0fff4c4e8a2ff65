/* Reading and writing whole files. Any thread; each call blocks.
 * An error gives the cause without the path, so that the caller can say "PATH: cause". */
#ifndef MVD_DAEMON_SYSTEM_FILES_H
#define MVD_DAEMON_SYSTEM_FILES_H

#include "core/base/buf.h"
#include "core/base/error.h"

enum { MVD_STDIN = 0, MVD_STDOUT = 1, MVD_STDERR = 2 };

typedef enum mvd_file_kind {
    MVD_FILE_MISSING,
    MVD_FILE_REGULAR,
    MVD_FILE_FOLDER,
    MVD_FILE_SPECIAL /* A pipe or a device. */
} mvd_file_kind;

/* Enough about a file to tell that it has changed. Symbolic links are followed. */
typedef struct mvd_stamp {
    mvd_file_kind kind;
    uint64_t size;
    uint64_t inode;
    uint64_t changed; /* In nanoseconds. */
} mvd_stamp;

mvd_stamp mvd_file_stamp(const char *path);
/* For a file that is about to be read: any later write gives another stamp. May wait briefly. */
mvd_stamp mvd_file_settled_stamp(const char *path);
bool mvd_stamp_eq(mvd_stamp a, mvd_stamp b);

/* Both append to `out`, and refuse more than `limit` bytes. Pipes work too. */
bool mvd_file_read(const char *path, uint64_t limit, mvd_buf *out, mvd_error *error);
bool mvd_stream_read(int descriptor, uint64_t limit, mvd_buf *out, mvd_error *error);
bool mvd_file_read_head(const char *path, size_t len, mvd_buf *out);

/* Creates or replaces a file in one step, so that after a failure the old one is whole. Keeps the
 * permissions, and follows a symbolic link. A pipe or a device is written directly. */
bool mvd_file_write(const char *path, mvd_str bytes, mvd_error *error);
bool mvd_stream_write(int descriptor, mvd_str bytes, mvd_error *error);
bool mvd_folder_create(const char *path, mvd_error *error); /* With its parents; may exist. */

bool mvd_is_terminal(int descriptor);
/* The value of an environment variable, which the caller frees; NULL when unset or empty. */
char *mvd_environment(const char *name);

#endif
