/* The HTML report: one file that holds the page, its style and script, and the results as JSON.
 * The script (assets/check.js) describes that JSON, and draws only the rows in view. */
#include "core/base/embedded.h"
#include "core/render/html.h"
#include "protocol/report/check_report.h"

#include <inttypes.h>

#define ASSET(name) mvd_embedded("protocol/report/assets/" name)

typedef struct page {
    const mvd_check_report *report;
    mvd_buf *out;
    /* Failures repeat a few reasons and rules many times, so each is stored once and named by
     * number. */
    mvd_map message_numbers;
    mvd_buf messages;
    mvd_arena numbers;
} page;

static void add_comma(mvd_buf *out) {
    char last = out->ptr[out->len - 1];
    if (last != '[' && last != '{') mvd_buf_add_char(out, ',');
}

static void add_string(mvd_buf *out, const char *key, mvd_str text) {
    add_comma(out);
    if (key != NULL) mvd_buf_printf(out, "\"%s\":", key);
    mvd_html_add_script_string(out, text);
}

static size_t message_number(page *self, mvd_str message) {
    size_t *number = mvd_map_get(&self->message_numbers, message);
    if (number == NULL) {
        number = MVD_ARENA_NEW(&self->numbers, size_t);
        *number = self->message_numbers.len;
        mvd_map_put(&self->message_numbers, mvd_arena_str(&self->numbers, message), number);
        add_string(&self->messages, NULL, message);
    }
    return *number;
}

static void add_meaning(mvd_buf *out, mvd_level level, mvd_verdict if_false, mvd_verdict if_true) {
    add_string(out, "level", mvd_cstr(mvd_level_name(level)));
    mvd_buf_printf(out, ",\"verdicts\":[\"%s\",\"%s\"]", mvd_verdict_name(if_false),
                   mvd_verdict_name(if_true));
}

static void add_plan(mvd_buf *out, const mvd_plan *plan) {
    add_comma(out);
    mvd_buf_add_char(out, '{');
    add_string(out, "kind", mvd_cstr(mvd_item_kind_name(plan->kind)));
    add_string(out, "name", mvd_plan_title(plan));
    add_string(out, "root", plan->root.name);
    add_string(out, "entity", plan->entity);
    add_meaning(out, plan->level, plan->if_false, plan->if_true);
    mvd_buf_add_cstr(out, ",\"requirements\":[");
    for (size_t i = 0; i < plan->requirement_count; i++) {
        mvd_level level = plan->requirements[i].level;
        add_comma(out);
        mvd_buf_add_char(out, '{');
        add_string(out, "exchange", mvd_label_text(plan->requirements[i].exchange));
        add_meaning(out, level, mvd_level_verdict(level, false), mvd_level_verdict(level, true));
        mvd_buf_add_char(out, '}');
    }
    mvd_buf_add_cstr(out, "]}");
}

static void add_result(page *self, const mvd_model_report *model, const mvd_report_row *row) {
    mvd_buf *out = self->out;
    add_comma(out);
    mvd_buf_printf(out, "{\"applicable\":%zu,\"matched\":%zu,\"status\":\"%s\"",
                   row->result->applicable, row->result->matched, mvd_standing_name(row->standing));
    add_string(out, "reason", mvd_cstr(row->result->reason));
    mvd_buf_add_cstr(out, ",\"findings\":[");
    mvd_blame blame = {.plan = row->plan};
    for (size_t f = 0; f < row->finding_count; f++) {
        const mvd_finding *finding = &row->result->findings[f];
        mvd_blame_next(&blame, finding);
        size_t message =
            message_number(self, mvd_cstr(finding->message != NULL ? finding->message : ""));
        add_comma(out);
        mvd_buf_printf(out, "%td,%d,%zu,%zu",
                       mvd_report_subject(model, finding) - model->subjects.items, finding->outcome,
                       message, message_number(self, mvd_buf_str(&blame.text)));
    }
    mvd_buf_free(&blame.text);
    mvd_buf_add_cstr(out, "]}\n");
}

static void add_model(page *self, const mvd_model_report *model) {
    mvd_buf *out = self->out;
    add_comma(out);
    mvd_buf_printf(out, "{\"instances\":%zu", model->instance_count);
    add_string(out, "file", mvd_cstr(model->file));
    add_string(out, "schema", model->schema != NULL ? model->schema->name : MVD_STR(""));
    add_string(out, "error", mvd_cstr(model->error.message));
    mvd_buf warnings = {0};
    mvd_report_add_warnings(self->report, model, &warnings);
    add_string(out, "warnings", mvd_buf_str(&warnings));
    mvd_buf_free(&warnings);

    mvd_buf_add_cstr(out, ",\"subjects\":[");
    for (size_t i = 0; i < model->subjects.len; i++) {
        const mvd_subject *subject = &model->subjects.items[i];
        add_comma(out);
        mvd_buf_printf(out, "[\"#%" PRIu64 "\",\"%s\"", subject->id, subject->entity);
        add_string(out, NULL, subject->name);
        add_string(out, NULL, subject->global_id);
        mvd_buf_printf(out, ",%" PRIu64 "]", subject->line);
    }
    mvd_buf_add_cstr(out, "],\n\"results\":[");
    for (size_t r = 0; r < mvd_report_row_count(self->report, model); r++) {
        mvd_report_row row = mvd_report_row_at(self->report, model, r);
        add_result(self, model, &row);
    }
    mvd_buf_add_cstr(out, "]}");
}

static void add_data(const mvd_check_report *report, mvd_buf *out) {
    page self = {.report = report, .out = out};
    mvd_buf_add_char(&self.messages, '[');
    mvd_buf_add_char(out, '{');
    add_string(out, "exchange", mvd_cstr(report->exchange));
    add_string(out, "error", mvd_cstr(report->view_fault));
    mvd_buf_printf(out, ",\"listsAll\":%s", report->list_all ? "true" : "false");
    mvd_buf_add_cstr(out, ",\"plans\":[");
    for (size_t i = 0; i < mvd_plans_count(report->plans); i++) {
        add_plan(out, mvd_plans_at(report->plans, i));
    }
    mvd_buf_add_cstr(out, "],\n\"models\":[");
    for (size_t m = 0; m < report->models.len; m++) add_model(&self, &report->models.items[m]);
    mvd_buf_add_cstr(out, "],\n\"messages\":");
    mvd_buf_add(out, mvd_buf_str(&self.messages));
    mvd_buf_add_cstr(out, "]}");
    mvd_map_free(&self.message_numbers);
    mvd_buf_free(&self.messages);
    mvd_arena_free(&self.numbers);
}

static void fill_slot(const mvd_check_report *report, mvd_str slot, mvd_buf *out) {
    if (mvd_str_is(slot, "view")) mvd_html_add_text(out, mvd_report_file_name(report->view));
    if (mvd_str_is(slot, "version")) mvd_buf_add_cstr(out, MVD_VERSION);
    if (mvd_str_is(slot, "style")) mvd_buf_add(out, ASSET("check.css"));
    if (mvd_str_is(slot, "script")) mvd_buf_add(out, ASSET("check.js"));
    if (mvd_str_is(slot, "data")) add_data(report, out);
    if (mvd_str_is(slot, "date")) {
        char date[32];
        size_t len = strftime(date, sizeof date, "%Y-%m-%d %H:%M UTC", &report->made_at);
        mvd_buf_add(out, (mvd_str){date, len});
    }
}

void mvd_check_write_html(const mvd_check_report *report, mvd_buf *out) {
    /* The page names its slots between pairs of `@`. */
    mvd_str rest = ASSET("check.html");
    for (mvd_str piece; mvd_str_next_field(&rest, '@', &piece);) {
        mvd_buf_add(out, piece);
        if (mvd_str_next_field(&rest, '@', &piece)) fill_slot(report, piece, out);
    }
}
