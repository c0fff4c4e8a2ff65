/* Views on disk. Any thread; each call blocks. */
#ifndef MVD_DAEMON_VIEW_FILE_H
#define MVD_DAEMON_VIEW_FILE_H

#include "core/syntax/encoding.h"

/* What a search of a folder takes: `.mvdxml` in any case, and `.xml` with the root of a view. */
bool mvd_is_view_file(const char *path);

/* Appends the decoded text; "-" is standard input. Refuses an empty file, and one that is plainly
 * something else, such as an IFC model or JSON. */
bool mvd_view_read(const char *path, mvd_buf *text, mvd_encoding *encoding, mvd_error *error);

#endif
