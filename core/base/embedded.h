/* Text files that the build puts into the binary: the tables in schemas/ and each assets/ folder.
 * They are constant, so any thread may read them. */
#ifndef MVD_CORE_BASE_EMBEDDED_H
#define MVD_CORE_BASE_EMBEDDED_H

#include "core/base/str.h"

typedef struct mvd_embedded_file {
    const char *path;
    mvd_str text;
} mvd_embedded_file;

extern const mvd_embedded_file mvd_embedded_files[]; /* Generated; ends with a NULL path. */

/* The NUL-terminated text of the file at `path` in the source tree; empty if there is none. */
mvd_str mvd_embedded(const char *path);

#endif
