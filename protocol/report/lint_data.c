/* The reports for programs: JSON, SARIF and GitHub's workflow commands. */
#include "protocol/json.h"
#include "protocol/report/lint_report.h"
#include "protocol/uri.h"

static void add_and_delete(cJSON *json, mvd_buf *out) {
    json_print(json, false, out);
    cJSON_Delete(json);
}

typedef cJSON *entry_writer(const mvd_linted_file *file, const mvd_diagnostic *diagnostic);

/* One entry a line, which reads and compares well, and needs memory for only one at a time. */
static void add_entries(const mvd_lint_report *report, entry_writer *write, mvd_buf *out) {
    bool is_first = true;
    mvd_buf_add_char(out, '[');
    for (size_t f = 0; f < report->file_count; f++) {
        const mvd_linted_file *file = &report->files[f];
        for (size_t i = 0; i < file->diagnostics.list.len; i++) {
            mvd_buf_add_cstr(out, is_first ? "\n  " : ",\n  ");
            add_and_delete(write(file, &file->diagnostics.list.items[i]), out);
            is_first = false;
        }
    }
    mvd_buf_add_cstr(out, is_first ? "]" : "\n]");
}

static cJSON *json_entry(const mvd_linted_file *file, const mvd_diagnostic *diagnostic) {
    mvd_position start = mvd_report_position(file, diagnostic->span.start);
    mvd_position end = mvd_report_position(file, diagnostic->span.end);
    cJSON *json = cJSON_CreateObject();
    json_add_string(json, "file", file->path);
    json_add_count(json, "line", start.line);
    json_add_count(json, "column", start.column);
    json_add_count(json, "endLine", end.line);
    json_add_count(json, "endColumn", end.column);
    json_add_string(json, "severity", mvd_severity_name(diagnostic->severity));
    json_add_string(json, "code", mvd_code_name(diagnostic->code));
    json_add_string(json, "message", diagnostic->message);
    return json;
}

void mvd_lint_report_json(const mvd_lint_report *report, mvd_buf *out) {
    mvd_buf_add_cstr(out, "{\"version\": 1, \"diagnostics\": ");
    add_entries(report, json_entry, out);
    mvd_buf_add_cstr(out, "}\n");
}

/* Code hosts match paths from the top of the repository, and not with "./" in front. */
static const char *repository_path(const char *path) {
    while (path[0] == '.' && path[1] == '/') path += 2;
    return path;
}

static const char *level_name(mvd_severity severity, const char *for_hints) {
    return severity == MVD_SEVERITY_HINT ? for_hints : mvd_severity_name(severity);
}

static cJSON *add_sarif_location(cJSON *list, const mvd_linted_file *file, mvd_span span) {
    mvd_position start = mvd_report_position(file, span.start);
    mvd_position end = mvd_report_position(file, span.end);
    cJSON *location = json_push_object(list);
    cJSON *physical = json_add_object(location, "physicalLocation");
    char *uri = lsp_uri_from_path(repository_path(file->path));
    json_add_string(json_add_object(physical, "artifactLocation"), "uri", uri);
    free(uri);
    cJSON *region = json_add_object(physical, "region");
    json_add_count(region, "startLine", start.line);
    json_add_count(region, "startColumn", start.column);
    json_add_count(region, "endLine", end.line);
    json_add_count(region, "endColumn", end.column);
    return location;
}

static cJSON *sarif_result(const mvd_linted_file *file, const mvd_diagnostic *diagnostic) {
    cJSON *json = cJSON_CreateObject();
    json_add_string(json, "ruleId", mvd_code_name(diagnostic->code));
    json_add_count(json, "ruleIndex", diagnostic->code);
    json_add_string(json, "level", level_name(diagnostic->severity, "note"));
    json_add_string(json_add_object(json, "message"), "text", diagnostic->message);
    add_sarif_location(json_add_array(json, "locations"), file, diagnostic->span);
    if (diagnostic->related_message != NULL) {
        cJSON *related =
            add_sarif_location(json_add_array(json, "relatedLocations"), file, diagnostic->related);
        json_add_string(json_add_object(related, "message"), "text", diagnostic->related_message);
    }
    return json;
}

static cJSON *sarif_tool(void) {
    cJSON *tool = cJSON_CreateObject();
    cJSON *driver = json_add_object(tool, "driver");
    json_add_string(driver, "name", "mvdls");
    json_add_string(driver, "version", MVD_VERSION);
    cJSON *rules = json_add_array(driver, "rules");
    for (int i = 0; i < MVD_CODE_COUNT; i++) {
        mvd_code code = (mvd_code)i;
        cJSON *rule = json_push_object(rules);
        json_add_string(rule, "id", mvd_code_name(code));
        json_add_string(json_add_object(rule, "shortDescription"), "text", mvd_code_summary(code));
        json_add_string(json_add_object(rule, "defaultConfiguration"), "level",
                        level_name(mvd_code_severity(code), "note"));
    }
    return tool;
}

void mvd_lint_report_sarif(const mvd_lint_report *report, mvd_buf *out) {
    mvd_buf_add_cstr(out, "{\"$schema\": \"https://json.schemastore.org/sarif-2.1.0.json\", "
                          "\"version\": \"2.1.0\", \"runs\": [{\n\"tool\": ");
    add_and_delete(sarif_tool(), out);
    mvd_buf_printf(out,
                   ",\n\"invocations\": [{\"executionSuccessful\": %s}],\n"
                   "\"columnKind\": \"unicodeCodePoints\",\n\"results\": ",
                   report->unread_count == 0 ? "true" : "false");
    add_entries(report, sarif_result, out);
    mvd_buf_add_cstr(out, "}]}\n");
}

static void add_escaped(mvd_buf *out, const char *text, const char *special) {
    for (; *text != '\0'; text++) {
        if (strchr(special, *text) != NULL) {
            mvd_buf_printf(out, "%%%02X", (unsigned char)*text);
        } else {
            mvd_buf_add_char(out, *text);
        }
    }
}

static void add_command(const mvd_linted_file *file, const mvd_diagnostic *diagnostic,
                        mvd_buf *out) {
    mvd_position start = mvd_report_position(file, diagnostic->span.start);
    mvd_position end = mvd_report_position(file, diagnostic->span.end);
    mvd_buf_printf(out, "::%s file=", level_name(diagnostic->severity, "notice"));
    add_escaped(out, repository_path(file->path), "%\r\n:,");
    mvd_buf_printf(out, ",line=%u", start.line);
    /* GitHub takes columns only within one line. */
    if (start.line == end.line) mvd_buf_printf(out, ",col=%u", start.column);
    mvd_buf_printf(out, ",endLine=%u", end.line);
    if (start.line == end.line) mvd_buf_printf(out, ",endColumn=%u", end.column);
    mvd_buf_printf(out, ",title=%s::", mvd_code_name(diagnostic->code));
    add_escaped(out, diagnostic->message, "%\r\n");
    mvd_buf_add_char(out, '\n');
}

void mvd_lint_report_github(const mvd_lint_report *report, mvd_buf *out) {
    for (size_t f = 0; f < report->file_count; f++) {
        const mvd_linted_file *file = &report->files[f];
        for (size_t i = 0; i < file->diagnostics.list.len; i++) {
            add_command(file, &file->diagnostics.list.items[i], out);
        }
    }
}
