/* The report for people: each diagnostic with its source line underlined. */
#include "core/base/utf8.h"
#include "protocol/report/lint_report.h"

#include <stdio.h>

/* Exporters write whole files on one line, so a line is cut to these many bytes around the fault.
 */
enum { CONTEXT_BYTES = 60, LONGEST_UNDERLINE = 120 };

#define BOLD "\x1b[1m"
#define FAINT "\x1b[2m"
#define PLAIN "\x1b[0m"

size_t mvd_lint_report_count(const mvd_lint_report *report, mvd_severity severity) {
    size_t count = 0;
    for (size_t f = 0; f < report->file_count; f++) {
        const mvd_diagnostics *found = &report->files[f].diagnostics;
        for (size_t i = 0; i < found->list.len; i++)
            count += found->list.items[i].severity == severity;
    }
    return count;
}

mvd_position mvd_report_position(const mvd_linted_file *file, uint32_t offset) {
    mvd_position position = mvd_text_position(file->text, offset, MVD_UNIT_CODE_POINT);
    return (mvd_position){position.line + 1, position.column + 1};
}

static const char *style(const mvd_lint_report *report, const char *escape) {
    return report->has_colour ? escape : "";
}

static const char *colour_of(const mvd_lint_report *report, mvd_severity severity) {
    if (severity == MVD_SEVERITY_ERROR) return style(report, "\x1b[1;31m");
    return style(report, severity == MVD_SEVERITY_WARNING ? "\x1b[1;33m" : "\x1b[1;36m");
}

/* The cells that a terminal gives to combining marks, East Asian scripts and emoji. */
static size_t cells_of(uint32_t c) {
    if (c < 0x300) return 1;
    if (c <= 0x36F || (c >= 0x200B && c <= 0x200F) || (c >= 0xFE00 && c <= 0xFE0F)) return 0;
    bool is_wide = (c >= 0x1100 && c <= 0x115F) || (c >= 0x2E80 && c <= 0xA4CF) ||
                   (c >= 0xAC00 && c <= 0xD7A3) || (c >= 0xF900 && c <= 0xFAFF) ||
                   (c >= 0xFF00 && c <= 0xFF60) || (c >= 0x1F300 && c <= 0x1FAFF) ||
                   (c >= 0x20000 && c <= 0x3FFFF);
    return is_wide ? 2 : 1;
}

/* Keeps a file's control characters away from the terminal. Returns the cells used. */
static size_t add_printable(mvd_buf *out, mvd_str text) {
    size_t cells = 0;
    while (text.len > 0) {
        size_t plain = 0;
        while (plain < text.len && text.ptr[plain] >= ' ' && text.ptr[plain] <= '~') plain++;
        mvd_buf_add(out, mvd_str_slice(text, 0, plain));
        cells += plain;
        text = mvd_str_from(text, plain);
        if (text.len == 0) break;
        uint32_t c = 0;
        size_t len = mvd_utf8_decode(text, &c);
        if (len == 0 || c < 0xA0) c = mvd_is_space(text.ptr[0]) ? ' ' : MVD_REPLACEMENT_CHARACTER;
        mvd_buf_add_code_point(out, c);
        cells += cells_of(c);
        text = mvd_str_from(text, MVD_MAX(len, 1));
    }
    return cells;
}

static size_t add_source(mvd_buf *out, const mvd_text *text, mvd_span span) {
    mvd_buf piece = {0};
    mvd_text_copy(text, span, &piece);
    size_t cells = add_printable(out, mvd_buf_str(&piece));
    mvd_buf_free(&piece);
    return cells;
}

static uint32_t character_start(const mvd_text *text, uint32_t offset) {
    while (offset > 0 && mvd_utf8_is_continuation(mvd_text_at(text, offset))) offset--;
    return offset;
}

static void add_excerpt(const mvd_lint_report *report, const mvd_text *text,
                        const mvd_diagnostic *diagnostic, uint32_t line_number, mvd_buf *out) {
    mvd_span line = mvd_text_line(text, line_number - 1);
    mvd_span fault = {MVD_MIN(diagnostic->span.start, line.end),
                      MVD_MIN(diagnostic->span.end, line.end)};
    fault.end = character_start(text, MVD_MIN(fault.end, fault.start + LONGEST_UNDERLINE));
    while (line.start < fault.start && mvd_is_space(mvd_text_at(text, line.start))) line.start++;
    mvd_span shown = {
        character_start(text, fault.start - MVD_MIN(fault.start - line.start, CONTEXT_BYTES)),
        character_start(text, MVD_MIN(line.end, fault.end + CONTEXT_BYTES))};

    int width = MVD_MAX(5, snprintf(NULL, 0, "%u", line_number));
    mvd_buf_printf(out, "%s%*u |%s %s", style(report, FAINT), width, line_number,
                   style(report, PLAIN), shown.start > line.start ? "..." : "");
    size_t before = (shown.start > line.start ? 3 : 0) +
                    add_source(out, text, (mvd_span){shown.start, fault.start});
    size_t marked = add_source(out, text, fault);
    add_source(out, text, (mvd_span){fault.end, shown.end});
    mvd_buf_printf(out, "%s\n%s%*s |%s %*s%s", shown.end < line.end ? "..." : "",
                   style(report, FAINT), width, "", style(report, PLAIN), (int)before, "",
                   colour_of(report, diagnostic->severity));
    mvd_buf_add_repeated(out, '^', MVD_MAX(marked, 1));
    mvd_buf_printf(out, "%s\n", style(report, PLAIN));
}

static void add_diagnostic(const mvd_lint_report *report, const mvd_linted_file *file,
                           const mvd_diagnostic *diagnostic, mvd_buf *out) {
    mvd_position at = mvd_report_position(file, diagnostic->span.start);
    mvd_buf_add_cstr(out, style(report, BOLD));
    add_printable(out, mvd_cstr(file->path));
    mvd_buf_printf(out, ":%u:%u:%s %s%s:%s ", at.line, at.column, style(report, PLAIN),
                   colour_of(report, diagnostic->severity), mvd_severity_name(diagnostic->severity),
                   style(report, PLAIN));
    add_printable(out, mvd_cstr(diagnostic->message));
    mvd_buf_printf(out, " %s[%s]%s\n", style(report, FAINT), mvd_code_name(diagnostic->code),
                   style(report, PLAIN));
    add_excerpt(report, file->text, diagnostic, at.line, out);
    if (diagnostic->related_message != NULL) {
        at = mvd_report_position(file, diagnostic->related.start);
        mvd_buf_printf(out, "      = line %u: ", at.line);
        add_printable(out, mvd_cstr(diagnostic->related_message));
        mvd_buf_add_char(out, '\n');
    }
    mvd_buf_add_char(out, '\n');
}

static const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

void mvd_lint_report_add_summary(const mvd_lint_report *report, mvd_buf *out) {
    size_t errors = mvd_lint_report_count(report, MVD_SEVERITY_ERROR);
    size_t warnings = mvd_lint_report_count(report, MVD_SEVERITY_WARNING);
    size_t hints = mvd_lint_report_count(report, MVD_SEVERITY_HINT);
    mvd_buf_printf(out, "%s%zu error%s, %zu warning%s", style(report, BOLD), errors, plural(errors),
                   warnings, plural(warnings));
    if (hints > 0) mvd_buf_printf(out, ", %zu hint%s", hints, plural(hints));
    mvd_buf_printf(out, " in %zu file%s", report->file_count, plural(report->file_count));
    if (report->unread_count > 0)
        mvd_buf_printf(out, "; %zu more could not be read", report->unread_count);
    mvd_buf_printf(out, "%s\n", style(report, PLAIN));
}

void mvd_lint_report_text(const mvd_lint_report *report, mvd_buf *out) {
    for (size_t f = 0; f < report->file_count; f++) {
        const mvd_linted_file *file = &report->files[f];
        for (size_t i = 0; i < file->diagnostics.list.len; i++) {
            add_diagnostic(report, file, &file->diagnostics.list.items[i], out);
        }
    }
    mvd_lint_report_add_summary(report, out);
}
