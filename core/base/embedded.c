#include "core/base/embedded.h"

mvd_str mvd_embedded(const char *path) {
    for (const mvd_embedded_file *file = mvd_embedded_files; file->path != NULL; file++) {
        if (strcmp(file->path, path) == 0) return file->text;
    }
    return MVD_STR("");
}
