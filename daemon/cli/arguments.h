/* Splits a command line by the options of its command. */
#ifndef MVD_DAEMON_CLI_ARGUMENTS_H
#define MVD_DAEMON_CLI_ARGUMENTS_H

#include "daemon/cli/command.h"

extern const mvd_option mvd_shared_options[];

/* Set `arguments->command` first. `words` follow the command's name, and are borrowed. The caller
 * frees `arguments` after a failure too. */
bool mvd_arguments_parse(mvd_arguments *arguments, int count, char **words, mvd_error *error);
void mvd_arguments_free(mvd_arguments *arguments);

#endif
