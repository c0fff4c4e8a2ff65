/* Lets minizip read and write an archive in memory. One thread at a time. */
#ifndef MVD_CORE_MODEL_MEMORY_FILE_H
#define MVD_CORE_MODEL_MEMORY_FILE_H

#include "core/base/buf.h"

#include <unzip.h>

typedef struct mvd_memory_file {
    mvd_str bytes;   /* What there is to read. Borrowed. */
    mvd_buf *output; /* Where to write, or NULL. Starts empty. Borrowed. */
    size_t at;
} mvd_memory_file;

/* For unzOpen2_64 and zipOpen2_64. `file` must outlive the archive's handle. */
zlib_filefunc64_def mvd_memory_file_functions(mvd_memory_file *file);

#endif
