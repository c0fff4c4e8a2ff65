/* The CSV report (RFC 4180): a row for each instance, and one for whatever has none to blame. */
#include "protocol/report/check_report.h"

#include <inttypes.h>

static bool is_one_of(char c, const char *choices) {
    return c != '\0' && strchr(choices, c) != NULL;
}

/* A spreadsheet would run such a cell as a formula; an apostrophe makes it text. */
static bool looks_like_formula(mvd_str text) {
    mvd_str trimmed = mvd_str_trim(text);
    return trimmed.len > 0 && is_one_of(trimmed.ptr[0], "=+-@");
}

static void add_cell(mvd_buf *out, mvd_str text, const char *after) {
    bool needs_quotes = false;
    for (size_t i = 0; i < text.len && !needs_quotes; i++) {
        char c = text.ptr[i];
        /* Spreadsheets in much of Europe split at semicolons. */
        needs_quotes = c == ',' || c == '"' || c == ';' || (unsigned char)c < ' ';
    }
    if (needs_quotes) mvd_buf_add_char(out, '"');
    if (looks_like_formula(text)) mvd_buf_add_char(out, '\'');
    for (size_t i = 0; needs_quotes && i < text.len; i++) {
        if (text.ptr[i] == '"') mvd_buf_add_char(out, '"');
        mvd_buf_add_char(out, (char)(text.ptr[i] != '\0' ? text.ptr[i] : ' '));
    }
    mvd_buf_add(out, needs_quotes ? MVD_STR("\"") : text);
    mvd_buf_add_cstr(out, after);
}

/* The cells up to the verdict. `plan` may be NULL. */
static void start_row(mvd_buf *out, const char *file, const mvd_plan *plan, const char *verdict) {
    static const mvd_plan none = {0};
    bool has_level = plan != NULL && plan->kind != MVD_ITEM_TEMPLATE;
    if (plan == NULL) plan = &none;
    add_cell(out, mvd_cstr(file), ",");
    add_cell(out, plan->root.name, ",");
    add_cell(out, plan != &none ? mvd_plan_title(plan) : MVD_STR(""), ",");
    add_cell(out, plan->self.uuid, ",");
    add_cell(out, mvd_cstr(has_level ? mvd_level_name(plan->level) : ""), ",");
    add_cell(out, mvd_cstr(verdict), ",");
}

static void end_without_instance(mvd_buf *out, const char *message) {
    mvd_buf_add_cstr(out, ",,,,,,");
    add_cell(out, mvd_cstr(message), ",\r\n");
}

static void add_row(mvd_buf *out, const mvd_model_report *model, const mvd_report_row *row) {
    if (row->standing <= MVD_STANDING_WARN && row->finding_count == 0) {
        start_row(out, model->file, row->plan, mvd_standing_name(row->standing));
        end_without_instance(out, row->result->reason);
    }
    mvd_blame blame = {.plan = row->plan};
    for (size_t f = 0; f < row->finding_count; f++) {
        const mvd_finding *finding = &row->result->findings[f];
        const mvd_subject *subject = mvd_report_subject(model, finding);
        bool has_verdict = row->plan->kind != MVD_ITEM_TEMPLATE;
        start_row(out, model->file, row->plan,
                  has_verdict ? mvd_verdict_name(finding->verdict) : "");
        mvd_buf_printf(out, "%s,%" PRIu64 ",%s,", finding->outcome ? "true" : "false", subject->id,
                       subject->entity);
        add_cell(out, subject->global_id, ",");
        add_cell(out, subject->name, ",");
        mvd_buf_printf(out, "%" PRIu64 ",", subject->line);
        add_cell(out, mvd_cstr(finding->message), ",");
        mvd_blame_next(&blame, finding);
        add_cell(out, mvd_buf_str(&blame.text), "\r\n");
    }
    mvd_buf_free(&blame.text);
}

void mvd_check_write_csv(const mvd_check_report *report, mvd_buf *out) {
    const char *not_evaluated = mvd_standing_name(MVD_STANDING_NOT_EVALUATED);
    mvd_buf_add_cstr(out, "model,root,concept,uuid,level,verdict,outcome,id,entity,globalId,name,"
                          "line,message,rule\r\n");
    if (report->view_fault != NULL) {
        start_row(out, "", NULL, not_evaluated);
        end_without_instance(out, report->view_fault);
    }
    for (size_t m = 0; m < report->models.len; m++) {
        const mvd_model_report *model = &report->models.items[m];
        if (model->schema == NULL) {
            start_row(out, model->file, NULL, not_evaluated);
            end_without_instance(out, model->error.message);
        }
        for (size_t r = 0; r < mvd_report_row_count(report, model); r++) {
            mvd_report_row row = mvd_report_row_at(report, model, r);
            add_row(out, model, &row);
        }
    }
}
