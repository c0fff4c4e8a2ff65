/* Finding files. Any thread; each call blocks. Results are appended in the order of their names.
 * Hidden folders, node_modules and links to folders are not entered unless they are named. */
#ifndef MVD_DAEMON_SYSTEM_SEARCH_H
#define MVD_DAEMON_SYSTEM_SEARCH_H

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "daemon/system/paths.h"

/* Zeroed, a search goes everywhere below its folder. The caller frees both lists. */
typedef struct mvd_search {
    bool (*wanted)(const char *path); /* NULL takes every file. */
    bool shallow;                     /* Enters no subfolder. */
    size_t entry_limit;               /* Gives up after this many names; 0 means no limit. */
    const mvd_progress *progress;     /* For cancelling; may be NULL. */

    mvd_strings files;
    mvd_strings folders; /* Those that were read, the nearest first. */
    bool gave_up;
} mvd_search;

/* Goes on past a folder that cannot be read, but then fails, naming the first such folder. */
bool mvd_search_folder(mvd_search *search, const char *folder, mvd_error *error);
bool mvd_search_enters(const char *folder_name);

/* Patterns know `*`, `?` and `[a-z]` within a name, and `**` for any number of folders. */
bool mvd_is_glob(const char *pattern);
bool mvd_glob_matches_name(mvd_str pattern, mvd_str name);
/* A pattern without wildcards, or one that names an existing file, is appended as it is. */
void mvd_glob_expand(const char *pattern, mvd_strings *files);
char *mvd_glob_base(const char *pattern); /* The folder before any wildcard; the caller frees it. */

#endif
