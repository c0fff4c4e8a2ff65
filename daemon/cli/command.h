/* A subcommand is one file in daemon/commands/ and one line in commands.def there:
 *
 *     static const mvd_option options[] = {
 *         {"--format", "text|json", "the form of the report", .is_choice = true},
 *         {"--all", .help = "list passing instances too"},
 *         {0}};
 *     const mvd_command mvd_command_check = {
 *         .name = "check", .operands = "VIEW MODEL...", .min_operands = 2,
 *         .summary = "Run a view against IFC models", .options = options, .run = run};
 *
 * Every command also takes -o, --templates, --config, --help and --version. */
#ifndef MVD_DAEMON_CLI_COMMAND_H
#define MVD_DAEMON_CLI_COMMAND_H

#include "core/base/str.h"
#include "core/base/vec.h"
#include "daemon/system/process.h"

typedef struct mvd_option {
    const char *name;
    const char *value; /* How the help shows the value; NULL for a flag. */
    const char *help;
    bool is_choice; /* The value must be one of the words between the `|` in `value`. */
} mvd_option;

/* For the commands that take it; mvd_project_load applies it. */
#define MVD_OPTION_SCHEMA                                                                          \
    { "--schema", "NAME|FILE.exp", "read every name against this IFC schema", false }

typedef struct mvd_given_option {
    const mvd_option *option;
    const char *value;
} mvd_given_option;

/* The strings are those of the command line. */
typedef struct mvd_arguments {
    const struct mvd_command *command;
    MVD_VEC(const char *) operands;
    MVD_VEC(mvd_given_option) options;
} mvd_arguments;

typedef struct mvd_command {
    const char *name; /* One word, or two as in "schema import". */
    const char *operands;
    const char *summary;
    const mvd_option *options; /* Ends with a zeroed one; may be NULL. */
    size_t min_operands;
    size_t max_operands;                        /* 0 means any number, unless `operands` is NULL. */
    int (*run)(const mvd_arguments *arguments); /* Returns the exit status. */
} mvd_command;

#define MVD_COMMAND(id) extern const mvd_command mvd_command_##id;
#include "daemon/commands/commands.def"
#undef MVD_COMMAND

/* Runs the command that a command line names, and returns the exit status. */
int mvd_command_main(int count, char **words);

const char *mvd_argument(const mvd_arguments *arguments, const char *name); /* The last, or NULL. */
/* Each value of a repeated option in turn, then NULL. Start with *cursor = 0. */
const char *mvd_next_argument(const mvd_arguments *arguments, const char *name, size_t *cursor);
bool mvd_has_flag(const mvd_arguments *arguments, const char *name);
/* The position of the chosen word among the choices; 0 when the option was not given. */
size_t mvd_choice(const mvd_arguments *arguments, const char *name);

/* Writes the result to the file of -o, in one step, or else to standard output. Returns `status`,
 * or says why it could not and returns MVD_EXIT_CANNOT_RUN. */
int mvd_output(const mvd_arguments *arguments, mvd_str bytes, int status);
/* Whether the result goes to a terminal, and NO_COLOR is not set. */
bool mvd_output_has_colour(const mvd_arguments *arguments);

#endif
