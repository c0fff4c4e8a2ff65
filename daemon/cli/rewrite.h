/* Writes changed views back to their files. A function that fails has said why on standard error,
 * and has left the file as it was. */
#ifndef MVD_DAEMON_CLI_REWRITE_H
#define MVD_DAEMON_CLI_REWRITE_H

#include "daemon/cli/project.h"

bool mvd_source_is_file(const mvd_source *source);     /* And not standard input or a pipe. */
const char *mvd_source_name(const mvd_source *source); /* For messages. */
/* Appends `text` in the encoding of the source, with its byte-order mark. */
bool mvd_source_encode(const mvd_source *source, mvd_str text, mvd_buf *bytes);
/* Replaces the file in one step, unless something else has changed it since it was read. */
bool mvd_source_replace(const mvd_source *source, mvd_str text);

/* Parses a project, and applies the fixes that keep the meaning to each source: to its file, its
 * document and its `text`. Says what was fixed. Goes on after a file that fails. */
bool mvd_project_fix(mvd_project *project);

#endif
