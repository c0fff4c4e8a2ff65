#include "daemon/cli/rewrite.h"

#include "core/base/limits.h"
#include "core/ide/actions.h"
#include "daemon/system/files.h"

bool mvd_source_is_file(const mvd_source *source) {
    return strcmp(source->path, "-") != 0 && mvd_file_stamp(source->path).kind != MVD_FILE_SPECIAL;
}

const char *mvd_source_name(const mvd_source *source) {
    return strcmp(source->path, "-") == 0 ? "standard input" : source->path;
}

static bool leave_alone(const mvd_source *source, const char *cause) {
    mvd_refuse("%s: left as it is: %s", mvd_source_name(source), cause);
    return false;
}

bool mvd_source_encode(const mvd_source *source, mvd_str text, mvd_buf *bytes) {
    mvd_error error;
    return mvd_encode(text, &source->encoding, bytes, &error) || leave_alone(source, error.message);
}

static bool decodes_to(mvd_str bytes, mvd_str expected) {
    mvd_buf text = {0};
    mvd_encoding encoding;
    bool same =
        mvd_decode(bytes, &text, &encoding, NULL) && mvd_str_eq(mvd_buf_str(&text), expected);
    mvd_buf_free(&text);
    return same;
}

static bool is_as_it_was_read(const mvd_source *source) {
    mvd_buf bytes = {0};
    mvd_error error;
    /* No encoding takes more than four bytes for a byte of UTF-8. */
    bool same = mvd_file_read(source->path, 4 * MVD_MAX_DOCUMENT_BYTES, &bytes, &error) ||
                leave_alone(source, error.message);
    if (same && !decodes_to(mvd_buf_str(&bytes), mvd_buf_str(&source->text))) {
        same = leave_alone(source, "another program changed the file meanwhile");
    }
    mvd_buf_free(&bytes);
    return same;
}

bool mvd_source_replace(const mvd_source *source, mvd_str text) {
    mvd_buf bytes = {0};
    mvd_error error;
    bool done = mvd_source_encode(source, text, &bytes) &&
                (decodes_to(mvd_buf_str(&bytes), text) ||
                 leave_alone(source, "the result would be read in another encoding")) &&
                is_as_it_was_read(source) &&
                (mvd_file_write(source->path, mvd_buf_str(&bytes), &error) ||
                 leave_alone(source, error.message));
    mvd_buf_free(&bytes);
    return done;
}

typedef struct tally {
    size_t of_code[MVD_CODE_COUNT];
} tally;

static tally count_diagnostics(const mvd_source *source) {
    mvd_lint_options options = mvd_source_lint_options(source);
    mvd_diagnostics diagnostics = mvd_lint_document(source->document, &options);
    tally counts = {0};
    for (size_t i = 0; i < diagnostics.list.len; i++) {
        counts.of_code[diagnostics.list.items[i].code]++;
    }
    mvd_diagnostics_free(&diagnostics);
    return counts;
}

static void report_fixed(const mvd_source *source, const tally *before) {
    tally after = count_diagnostics(source);
    mvd_buf parts = {0};
    for (int code = 0; code < MVD_CODE_COUNT; code++) {
        if (after.of_code[code] >= before->of_code[code]) continue;
        mvd_buf_printf(&parts, "%s %zu %s", parts.len > 0 ? "," : "",
                       before->of_code[code] - after.of_code[code], mvd_code_name(code));
    }
    mvd_log("%s: fixed%s", source->path, mvd_buf_cstr(&parts));
    mvd_buf_free(&parts);
}

static bool is_well_formed(mvd_str text) {
    mvd_findings findings = mvd_conformance_check(text, NULL);
    bool sound = findings.len == 0;
    mvd_findings_free(&findings);
    return sound;
}

static bool save_fixed(const mvd_source *source, mvd_str text) {
    if (!is_well_formed(text) && is_well_formed(mvd_buf_str(&source->text))) {
        return leave_alone(source, "the fixes would make the XML ill-formed");
    }
    return mvd_source_replace(source, text);
}

/* The place of the first guessed character has moved, or the encoding is declared by now. */
static void reread_encoding(mvd_source *source) {
    mvd_buf bytes = {0};
    mvd_buf text = {0};
    mvd_encoding encoding;
    if (mvd_encode(mvd_buf_str(&source->text), &source->encoding, &bytes, NULL) &&
        mvd_decode(mvd_buf_str(&bytes), &text, &encoding, NULL)) {
        source->encoding = encoding;
    }
    mvd_buf_free(&bytes);
    mvd_buf_free(&text);
}

/* The document follows only once the file is written, so the report describes the file. */
static bool fix_source(mvd_project *project, mvd_source *source) {
    if (!mvd_source_is_file(source)) return leave_alone(source, "--fix rewrites files only");
    mvd_lint_options options = mvd_source_lint_options(source);
    mvd_edits edits = mvd_fix_all(source->document, &options);
    if (edits.list.len == 0) return true;
    tally before = count_diagnostics(source);
    mvd_buf text = {0};
    mvd_edits_add_result(&edits, source->document, &text);
    mvd_edits_free(&edits);
    if (!save_fixed(source, mvd_buf_str(&text))) {
        mvd_buf_free(&text);
        return false;
    }
    mvd_workspace_put(project->workspace, source->path, mvd_buf_str(&text), NULL);
    mvd_buf_free(&source->text);
    source->text = text;
    if (source->encoding.guessed) reread_encoding(source);
    report_fixed(source, &before);
    return true;
}

bool mvd_project_fix(mvd_project *project) {
    mvd_project_parse(project);
    bool all_done = true;
    for (size_t i = 0; i < project->sources.len; i++) {
        all_done = fix_source(project, project->sources.items[i]) && all_done;
    }
    return all_done;
}
