#include "daemon/cli/command.h"

#include "core/base/similar.h"
#include "daemon/cli/arguments.h"
#include "daemon/system/files.h"

enum { HELP_COLUMN = 28 };

static const mvd_command *const commands[] = {
#define MVD_COMMAND(id) &mvd_command_##id,
#include "daemon/commands/commands.def"
#undef MVD_COMMAND
    NULL};

static void add_row(mvd_buf *out, const char *name, const char *value, const char *help) {
    size_t start = out->len;
    mvd_buf_printf(out, "  %s %s", name, value != NULL ? value : "");
    size_t width = out->len - start;
    if (width >= HELP_COLUMN) {
        mvd_buf_add_char(out, '\n');
        width = 0;
    }
    mvd_buf_add_repeated(out, ' ', HELP_COLUMN - width);
    mvd_buf_printf(out, "%s\n", help);
}

static bool has_option(const mvd_option *options, const char *name) {
    for (; options != NULL && options->name != NULL; options++) {
        if (strcmp(options->name, name) == 0) return true;
    }
    return false;
}

/* A command may describe a shared option in its own words. */
static void add_options(mvd_buf *out, const mvd_option *own) {
    mvd_buf_add_cstr(out, "\nOptions:\n");
    for (const mvd_option *option = own; option != NULL && option->name != NULL; option++) {
        add_row(out, option->name, option->value, option->help);
    }
    for (const mvd_option *option = mvd_shared_options; option->name != NULL; option++) {
        if (!has_option(own, option->name)) add_row(out, option->name, option->value, option->help);
    }
}

static void add_overview(mvd_buf *out) {
    mvd_buf_add_cstr(out, "mvdls: a language server and checker for mvdXML\n\n"
                          "Usage: mvdls COMMAND [OPTIONS]\n\nCommands:\n");
    for (const mvd_command *const *command = commands; *command != NULL; command++) {
        add_row(out, (*command)->name, (*command)->operands, (*command)->summary);
    }
    add_options(out, NULL);
    mvd_buf_add_cstr(out, "\n'mvdls COMMAND --help' shows the options of a command.\n"
                          "Exit status: 0 nothing wrong, 1 errors or failed requirements, "
                          "2 could not run.\n");
}

static int print(int descriptor, mvd_str text, int status) {
    mvd_error error;
    if (mvd_stream_write(descriptor, text, &error)) return status;
    return mvd_refuse_file("standard output", &error);
}

static int print_help(const mvd_command *command, int descriptor, int status) {
    mvd_buf help = {0};
    if (command == NULL) {
        add_overview(&help);
    } else {
        mvd_buf_printf(&help, "%s\n\nUsage: mvdls %s [OPTIONS]", command->summary, command->name);
        if (command->operands != NULL) mvd_buf_printf(&help, " %s", command->operands);
        mvd_buf_add_char(&help, '\n');
        add_options(&help, command->options);
    }
    status = print(descriptor, mvd_buf_str(&help), status);
    mvd_buf_free(&help);
    return status;
}

static int print_version(void) {
    return print(MVD_STDOUT, MVD_STR("mvdls " MVD_VERSION "\n"), MVD_EXIT_OK);
}

/* How many of `words` spell the command's name; 0 if they do not. */
static int name_length(const mvd_command *command, int count, char **words) {
    mvd_str rest = mvd_cstr(command->name);
    int used = 0;
    for (mvd_str word; mvd_str_next_word(&rest, &word); used++) {
        if (used == count || !mvd_str_is(word, words[used])) return 0;
    }
    return used;
}

static const mvd_command *find_command(int count, char **words, int *used) {
    for (const mvd_command *const *command = commands; *command != NULL; command++) {
        *used = name_length(*command, count, words);
        if (*used > 0) return *command;
        /* Language clients start servers this way; `serve` takes it as an option. */
        if (strcmp(words[0], "--stdio") == 0 && has_option((*command)->options, "--stdio")) {
            return *command;
        }
    }
    return NULL;
}

static int refuse_command(const char *word) {
    mvd_nearest nearest = {.wanted = mvd_cstr(word)};
    const char *best = NULL;
    for (const mvd_command *const *command = commands; *command != NULL; command++) {
        const char *name = (*command)->name;
        mvd_str first_word = {name, strcspn(name, " ")};
        if (mvd_str_is(first_word, word) || mvd_nearest_offer(&nearest, first_word)) best = name;
    }
    if (best != NULL) return mvd_refuse("unknown command '%s'; did you mean '%s'?", word, best);
    if (word[0] == '-')
        return mvd_refuse("a command must come before '%s'; see 'mvdls --help'", word);
    return mvd_refuse("unknown command '%s'; 'mvdls --help' lists the commands", word);
}

static int run_command(const mvd_command *command, int count, char **words) {
    mvd_arguments arguments = {.command = command};
    mvd_error error;
    int status;
    if (!mvd_arguments_parse(&arguments, count, words, &error)) {
        status = mvd_refuse("%s\nSee 'mvdls %s --help'.", error.message, command->name);
    } else if (mvd_has_flag(&arguments, "--help")) {
        status = print_help(command, MVD_STDOUT, MVD_EXIT_OK);
    } else if (mvd_has_flag(&arguments, "--version")) {
        status = print_version();
    } else {
        status = command->run(&arguments);
    }
    mvd_arguments_free(&arguments);
    return status;
}

static bool asks_for_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0;
}

int mvd_command_main(int count, char **words) {
    if (count < 1) return print_help(NULL, MVD_STDERR, MVD_EXIT_CANNOT_RUN);
    if (strcmp(words[0], "--version") == 0) return print_version();
    int used = 0;
    if (asks_for_help(words[0])) {
        const mvd_command *topic = count > 1 ? find_command(count - 1, words + 1, &used) : NULL;
        return print_help(topic, MVD_STDOUT, MVD_EXIT_OK);
    }
    const mvd_command *command = find_command(count, words, &used);
    if (command != NULL) return run_command(command, count - used, words + used);
    if (count == 2 && asks_for_help(words[1])) return print_help(NULL, MVD_STDOUT, MVD_EXIT_OK);
    return refuse_command(words[0]);
}
