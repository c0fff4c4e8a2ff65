/* File paths as UTF-8 strings with `/` between their parts. Any thread.
 * The caller frees every `char *` that a function here returns. */
#ifndef MVD_DAEMON_SYSTEM_PATHS_H
#define MVD_DAEMON_SYSTEM_PATHS_H

#include "core/base/str.h"
#include "core/base/vec.h"

/* A list that owns its strings. A zeroed one is empty. */
typedef MVD_VEC(char *) mvd_strings;

void mvd_strings_add(mvd_strings *list, const char *text); /* Copies `text`. */
bool mvd_strings_contain(const mvd_strings *list, const char *text);
bool mvd_strings_eq(const mvd_strings *a, const mvd_strings *b);
void mvd_strings_free(mvd_strings *list);

bool mvd_path_is_absolute(const char *path);
const char *mvd_path_name(const char *path); /* The last part; borrowed from `path`. */
char *mvd_path_folder(const char *path);     /* "." for a bare name; a root is its own. */
char *mvd_path_join(const char *folder, const char *path);     /* An absolute `path` wins. */
bool mvd_path_is_within(const char *path, const char *folder); /* Or is that folder. */

/* Absolute, and without `.` and `..`. A NULL `folder` is the working directory. */
char *mvd_path_resolve(const char *folder, const char *path);
/* With symbolic links followed as well, as far as the file exists. */
char *mvd_path_real(const char *path);
/* Relative to the working directory when it lies within it: the form to show to a user. */
char *mvd_path_shorten(const char *path);

#endif
