/* The reports of `mvdls lint`. On the workspace's thread; each writer appends to `out`.
 * Lines and columns count from 1, columns in code points. */
#ifndef MVD_PROTOCOL_REPORT_LINT_REPORT_H
#define MVD_PROTOCOL_REPORT_LINT_REPORT_H

#include "core/lint/diagnostic.h"
#include "core/syntax/text.h"

typedef struct mvd_linted_file {
    const char *path;
    const mvd_text *text;
    mvd_diagnostics diagnostics;
} mvd_linted_file;

/* Borrows all that it points to. */
typedef struct mvd_lint_report {
    const mvd_linted_file *files;
    size_t file_count;
    size_t unread_count; /* Files that were named, but could not be read. */
    bool has_colour;
} mvd_lint_report;

size_t mvd_lint_report_count(const mvd_lint_report *report, mvd_severity severity);
mvd_position mvd_report_position(const mvd_linted_file *file, uint32_t offset);
void mvd_lint_report_add_summary(const mvd_lint_report *report, mvd_buf *out); /* One line. */

void mvd_lint_report_text(const mvd_lint_report *report, mvd_buf *out);
void mvd_lint_report_json(const mvd_lint_report *report, mvd_buf *out);
void mvd_lint_report_sarif(const mvd_lint_report *report, mvd_buf *out);  /* SARIF 2.1.0. */
void mvd_lint_report_github(const mvd_lint_report *report, mvd_buf *out); /* Workflow commands. */

#endif
