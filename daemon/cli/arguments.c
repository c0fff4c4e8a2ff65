#include "daemon/cli/arguments.h"

#include "core/base/similar.h"
#include "daemon/system/files.h"

const mvd_option mvd_shared_options[] = {
    {"-o", "FILE", "write the result there, not to standard output", false},
    {"--templates", "PATH", "also look for templates in this file or folder; repeatable", false},
    {"--config", "FILE", "use this instead of the nearest .mvdls.json", false},
    {"--help", NULL, "show this help", false},
    {"--version", NULL, "show the version", false},
    {0}};

static const mvd_option *find_option(const mvd_command *command, mvd_str name,
                                     mvd_nearest *nearest) {
    if (mvd_str_is(name, "-h")) name = MVD_STR("--help");
    if (mvd_str_is(name, "--output")) name = MVD_STR("-o");
    const mvd_option *lists[] = {command->options, mvd_shared_options};
    for (size_t i = 0; i < MVD_COUNT(lists); i++) {
        for (const mvd_option *option = lists[i]; option != NULL && option->name != NULL;
             option++) {
            if (mvd_str_is(name, option->name)) return option;
            if (name.len > 2) mvd_nearest_offer(nearest, mvd_cstr(option->name));
        }
    }
    return NULL;
}

static size_t choice_index(const mvd_option *option, const char *value) {
    mvd_str rest = mvd_cstr(option->value);
    mvd_str word;
    for (size_t index = 0; mvd_str_next_field(&rest, '|', &word); index++) {
        if (mvd_str_is_nocase(word, value)) return index;
    }
    return MVD_NOT_FOUND;
}

/* Reads the option at `*at`, and moves on to its value if that is a word of its own. */
static bool parse_option(mvd_arguments *arguments, int count, char **words, int *at,
                         mvd_error *error) {
    const char *word = words[*at];
    mvd_str name = {word, strcspn(word, "=")};
    const char *value = word[name.len] == '=' ? word + name.len + 1 : NULL;
    mvd_nearest nearest = {.wanted = name};
    const mvd_option *option = find_option(arguments->command, name, &nearest);
    if (option == NULL && nearest.best.len > 0) {
        return mvd_fail(error, "unknown option '%.*s'; did you mean '%.*s'?", MVD_STR_ARG(name),
                        MVD_STR_ARG(nearest.best));
    }
    if (option == NULL) return mvd_fail(error, "unknown option '%.*s'", MVD_STR_ARG(name));
    if (option->value == NULL && value != NULL) {
        return mvd_fail(error, "%s takes no value", option->name);
    }
    if (option->value != NULL && value == NULL && *at + 1 < count) value = words[++*at];
    if (option->value != NULL && (value == NULL || value[0] == '\0')) {
        return mvd_fail(error, "%s needs a value: %s", option->name, option->value);
    }
    if (option->is_choice && choice_index(option, value) == MVD_NOT_FOUND) {
        return mvd_fail(error, "%s takes %s, not '%s'", option->name, option->value, value);
    }
    mvd_vec_push(&arguments->options, (mvd_given_option){option, value != NULL ? value : ""});
    return true;
}

bool mvd_arguments_parse(mvd_arguments *arguments, int count, char **words, mvd_error *error) {
    bool options_ended = false;
    for (int at = 0; at < count; at++) {
        const char *word = words[at];
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            mvd_vec_push(&arguments->operands, word);
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (!parse_option(arguments, count, words, &at, error)) {
            return false;
        }
    }
    if (mvd_has_flag(arguments, "--help") || mvd_has_flag(arguments, "--version")) return true;

    const mvd_command *command = arguments->command;
    if (arguments->operands.len < command->min_operands) {
        return mvd_fail(error, "%s needs %s", command->name, command->operands);
    }
    bool limited = command->max_operands > 0 || command->operands == NULL;
    if (limited && arguments->operands.len > command->max_operands) {
        return mvd_fail(error, "unexpected argument '%s'",
                        arguments->operands.items[command->max_operands]);
    }
    return true;
}

void mvd_arguments_free(mvd_arguments *arguments) {
    mvd_vec_free(&arguments->operands);
    mvd_vec_free(&arguments->options);
}

static const mvd_given_option *last_given(const mvd_arguments *arguments, const char *name) {
    for (size_t i = arguments->options.len; i-- > 0;) {
        const mvd_given_option *given = &arguments->options.items[i];
        if (strcmp(given->option->name, name) == 0) return given;
    }
    return NULL;
}

const char *mvd_argument(const mvd_arguments *arguments, const char *name) {
    const mvd_given_option *given = last_given(arguments, name);
    return given != NULL ? given->value : NULL;
}

const char *mvd_next_argument(const mvd_arguments *arguments, const char *name, size_t *cursor) {
    while (*cursor < arguments->options.len) {
        const mvd_given_option *given = &arguments->options.items[(*cursor)++];
        if (strcmp(given->option->name, name) == 0) return given->value;
    }
    return NULL;
}

bool mvd_has_flag(const mvd_arguments *arguments, const char *name) {
    return last_given(arguments, name) != NULL;
}

size_t mvd_choice(const mvd_arguments *arguments, const char *name) {
    const mvd_given_option *given = last_given(arguments, name);
    return given != NULL ? choice_index(given->option, given->value) : 0;
}

/* NULL for standard output. */
static const char *output_path(const mvd_arguments *arguments) {
    const char *path = mvd_argument(arguments, "-o");
    bool is_standard = path == NULL || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
    return is_standard ? NULL : path;
}

/* A slip such as `check view model -o model` must not cost the model. */
static bool is_an_input(const mvd_arguments *arguments, const char *path) {
    mvd_stamp output = mvd_file_stamp(path);
    for (size_t i = 0; i < arguments->operands.len && output.kind == MVD_FILE_REGULAR; i++) {
        if (mvd_stamp_eq(output, mvd_file_stamp(arguments->operands.items[i]))) return true;
    }
    return false;
}

int mvd_output(const mvd_arguments *arguments, mvd_str bytes, int status) {
    const char *path = output_path(arguments);
    mvd_error error;
    if (path == NULL) {
        if (mvd_stream_write(MVD_STDOUT, bytes, &error)) return status;
        return mvd_refuse_file("standard output", &error);
    }
    if (is_an_input(arguments, path)) {
        return mvd_refuse("%s: this is an input as well; choose another file for -o", path);
    }
    return mvd_file_write(path, bytes, &error) ? status : mvd_refuse_file(path, &error);
}

bool mvd_output_has_colour(const mvd_arguments *arguments) {
    char *refusal = mvd_environment("NO_COLOR");
    char *terminal = mvd_environment("TERM");
    bool wanted = refusal == NULL && (terminal == NULL || strcmp(terminal, "dumb") != 0);
    free(refusal);
    free(terminal);
    return wanted && output_path(arguments) == NULL && mvd_is_terminal(MVD_STDOUT);
}
