#include "core/ide/format.h"
#include "daemon/cli/rewrite.h"

/* Appends the formatted text, or says why there is none. */
static bool add_formatted(const mvd_source *source, mvd_buf *out) {
    const mvd_text *text = mvd_document_text(source->document);
    mvd_edits edits = {0};
    mvd_error error;
    bool formatted = false;
    if (source->encoding.guessed) {
        mvd_position at =
            mvd_text_position(text, source->encoding.first_guess.start, MVD_UNIT_BYTE);
        mvd_fail_at(&error, (uint64_t)at.line + 1,
                    "not well-formed XML: the file is not UTF-8 and declares no other encoding");
    } else {
        formatted = mvd_format_document(source->document, (mvd_span){0, mvd_text_len(text)},
                                        &(mvd_format_options){0}, &edits, &error);
    }
    if (formatted) {
        mvd_edits_add_result(&edits, source->document, out);
    } else {
        mvd_refuse("%s:%u: left as it is: %s", mvd_source_name(source),
                   (unsigned)MVD_MAX(error.line, 1), error.message);
    }
    mvd_edits_free(&edits);
    return formatted;
}

/* An editor replaces its buffer by the output of a filter, so what cannot be formatted is passed
 * on as it came. */
static int filter(const mvd_arguments *arguments, const mvd_source *source) {
    mvd_buf text = {0};
    mvd_buf bytes = {0};
    bool formatted = add_formatted(source, &text);
    int status = MVD_EXIT_CANNOT_RUN;
    if ((formatted || mvd_argument(arguments, "-o") == NULL) &&
        mvd_source_encode(source, mvd_buf_str(formatted ? &text : &source->text), &bytes)) {
        status = mvd_output(arguments, mvd_buf_str(&bytes), formatted ? MVD_EXIT_OK : status);
    }
    mvd_buf_free(&text);
    mvd_buf_free(&bytes);
    return status;
}

/* With `unformatted`, lists the source there instead of rewriting it. */
static int take_result(const mvd_source *source, mvd_str text, mvd_buf *unformatted) {
    if (mvd_str_eq(text, mvd_buf_str(&source->text))) return MVD_EXIT_OK;
    if (unformatted != NULL) {
        mvd_buf_printf(unformatted, "%s\n", source->path);
        return MVD_EXIT_FINDINGS;
    }
    if (!mvd_source_replace(source, text)) return MVD_EXIT_CANNOT_RUN;
    mvd_log("%s: formatted", source->path);
    return MVD_EXIT_OK;
}

static int format_in_place(const mvd_source *source, mvd_buf *unformatted) {
    mvd_buf text = {0};
    int status = add_formatted(source, &text) ? take_result(source, mvd_buf_str(&text), unformatted)
                                              : MVD_EXIT_CANNOT_RUN;
    mvd_buf_free(&text);
    return status;
}

static int format_all(const mvd_arguments *arguments, const mvd_project *project) {
    bool only_check = mvd_has_flag(arguments, "--check");
    bool has_output = mvd_argument(arguments, "-o") != NULL;
    const mvd_sources *sources = &project->sources;
    for (size_t i = 0; !only_check && i < sources->len; i++) {
        if (!has_output && mvd_source_is_file(sources->items[i])) continue;
        if (sources->len + project->refused == 1) return filter(arguments, sources->items[i]);
        return mvd_refuse("%s takes one view only", has_output ? "format -o" : "format -");
    }
    mvd_buf unformatted = {0};
    int status = project->refused > 0 ? MVD_EXIT_CANNOT_RUN : MVD_EXIT_OK;
    for (size_t i = 0; i < sources->len; i++) {
        int own = format_in_place(sources->items[i], only_check ? &unformatted : NULL);
        status = MVD_MAX(status, own);
    }
    if (only_check) status = mvd_output(arguments, mvd_buf_str(&unformatted), status);
    mvd_buf_free(&unformatted);
    return status;
}

static int run(const mvd_arguments *arguments) {
    mvd_project project = {0};
    int status = MVD_EXIT_CANNOT_RUN;
    if (mvd_project_read(&project, arguments, arguments->operands.items, arguments->operands.len)) {
        mvd_project_parse(&project);
        status = format_all(arguments, &project);
    }
    mvd_project_free(&project);
    return status;
}

static const mvd_option options[] = {
    {"--check", .help = "change nothing; list the files that would change, and exit with 1"},
    {"-o", "FILE", "write the one view to FILE instead of rewriting it", false},
    {0}};

const mvd_command mvd_command_format = {.name = "format",
                                        .operands = "PATH...",
                                        .min_operands = 1,
                                        .summary =
                                            "Indent views in place; - filters standard input",
                                        .options = options,
                                        .run = run};
