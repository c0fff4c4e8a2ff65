/* The report for a terminal: concepts under their roots, each with its first few findings. */
#include "protocol/report/check_report.h"

#define BOLD "\x1b[1m"
#define FAINT "\x1b[2m"
#define RED "\x1b[1;31m"
#define GREEN "\x1b[32m"
#define YELLOW "\x1b[33m"
#define PLAIN "\x1b[0m"
#define FINDING_INDENT "          "

static const struct look {
    const char *tag;
    const char *colour;
    const char *total;
} looks[MVD_STANDING_COUNT] = {
    [MVD_STANDING_FAIL] = {"FAIL ", RED, "failed"},
    [MVD_STANDING_NOT_EVALUATED] = {"ERROR", RED, "not evaluated"},
    [MVD_STANDING_WARN] = {"warn ", YELLOW, "with warnings"},
    [MVD_STANDING_PASS] = {"pass ", GREEN, "passed"},
    [MVD_STANDING_COUNTED] = {"     ", PLAIN, "applied"},
    [MVD_STANDING_SKIPPED] = {"skip ", FAINT, "skipped"},
    [MVD_STANDING_NOT_APPLICABLE] = {"none ", FAINT, "not applicable"},
};

typedef struct printer {
    const mvd_check_report *report;
    const mvd_model_report *model;
    mvd_buf *out;
} printer;

static void add_coloured(const printer *p, const char *colour, mvd_str text) {
    if (p->report->has_colour) mvd_buf_add_cstr(p->out, colour);
    mvd_add_printable(p->out, text);
    if (p->report->has_colour) mvd_buf_add_cstr(p->out, PLAIN);
}

static bool has_same_root(const mvd_plan *a, const mvd_plan *b) {
    return mvd_str_eq(a->root.uuid, b->root.uuid) && mvd_str_eq(a->root.name, b->root.name) &&
           mvd_str_eq(a->entity, b->entity);
}

static void add_heading(const printer *p, const mvd_plan *plan) {
    bool is_named = plan->root.name.len > 0 && !mvd_str_eq(plan->root.name, plan->entity);
    mvd_buf_add_char(p->out, '\n');
    add_coloured(p, BOLD, is_named ? plan->root.name : plan->entity);
    if (!is_named && plan->entity.len == 0) add_coloured(p, BOLD, MVD_STR("Any entity"));
    if (is_named && plan->entity.len > 0) {
        mvd_buf_add_cstr(p->out, " (");
        mvd_add_printable(p->out, plan->entity);
        mvd_buf_add_char(p->out, ')');
    }
    mvd_buf_add_char(p->out, '\n');
}

/* Where a list holds only what went wrong, its heading says enough. */
static void add_finding_tag(const printer *p, const mvd_report_row *row,
                            const mvd_finding *finding) {
    if (!p->report->list_all) return;
    if (row->plan->kind == MVD_ITEM_TEMPLATE) {
        mvd_buf_add_cstr(p->out, finding->outcome ? "match     " : "no match  ");
    } else if (finding->verdict == MVD_VERDICT_SKIPPED) {
        mvd_buf_add_cstr(p->out, finding->outcome ? "true   " : "false  ");
    } else {
        mvd_buf_printf(p->out, "%s  ", mvd_verdict_name(finding->verdict));
    }
}

/* Names the rule above the first of the findings that break it. */
static void add_broken_rule(mvd_blame *blame, const mvd_finding *finding, mvd_buf *out) {
    if (finding->verdict < MVD_VERDICT_WARN || !mvd_blame_next(blame, finding)) return;
    mvd_buf_add_cstr(out, "        rule: ");
    mvd_add_printable(out, mvd_buf_str(&blame->text));
    mvd_buf_add_char(out, '\n');
}

static void add_row(const printer *p, const mvd_report_row *row) {
    mvd_buf *out = p->out;
    mvd_buf_add_cstr(out, "  ");
    add_coloured(p, looks[row->standing].colour, mvd_cstr(looks[row->standing].tag));
    mvd_buf_add_char(out, ' ');
    mvd_add_printable(out, mvd_plan_title(row->plan));
    mvd_buf_add_cstr(out, row->result->evaluated ? ": " : ": not evaluated: ");
    mvd_row_add_summary(row, out);
    bool is_wrong = row->standing == MVD_STANDING_FAIL || row->standing == MVD_STANDING_WARN;
    if (is_wrong && row->plan->kind == MVD_ITEM_CONCEPT) {
        mvd_buf_printf(out, " (%s)", mvd_level_name(row->plan->level));
    }
    mvd_buf_add_char(out, '\n');

    mvd_blame blame = {.plan = row->plan};
    for (size_t f = 0; f < row->finding_count; f++) {
        add_broken_rule(&blame, &row->result->findings[f], out);
        mvd_buf_add_cstr(out, FINDING_INDENT);
        add_finding_tag(p, row, &row->result->findings[f]);
        mvd_finding_add_text(p->model, &row->result->findings[f], out);
        mvd_buf_add_char(out, '\n');
    }
    mvd_buf_free(&blame.text);
    if (row->finding_count < row->result->finding_count) {
        mvd_buf_printf(out, FINDING_INDENT "... and %zu more\n",
                       row->result->finding_count - row->finding_count);
    }
}

static void add_totals(const printer *p, mvd_standings standings) {
    const mvd_plans *plans = p->report->plans;
    size_t total = 0;
    for (size_t s = 0; s < MVD_STANDING_COUNT; s++) total += standings.rows[s];
    if (total == 0) return;
    bool are_templates = mvd_plans_at(plans, 0)->kind == MVD_ITEM_TEMPLATE;
    mvd_buf_printf(p->out, "%zu %s%s", total, are_templates ? "template" : "concept",
                   total == 1 ? "" : "s");
    const char *separator = ": ";
    for (size_t s = 0; s < MVD_STANDING_COUNT; s++) {
        if (standings.rows[s] == 0) continue;
        mvd_buf_add_cstr(p->out, separator);
        char *words = mvd_format("%zu %s", standings.rows[s], looks[s].total);
        add_coloured(p, looks[s].colour, mvd_cstr(words));
        free(words);
        separator = ", ";
    }
    mvd_buf_add_char(p->out, '\n');
}

static void add_rows(const printer *p) {
    const mvd_plan *previous = NULL;
    for (size_t r = 0; r < mvd_report_row_count(p->report, p->model); r++) {
        mvd_report_row row = mvd_report_row_at(p->report, p->model, r);
        if (row.standing >= MVD_STANDING_SKIPPED && !p->report->list_all) continue;
        if (previous == NULL || !has_same_root(previous, row.plan)) add_heading(p, row.plan);
        add_row(p, &row);
        previous = row.plan;
    }
}

static void add_model(const printer *p) {
    const mvd_model_report *model = p->model;
    mvd_buf *out = p->out;
    add_coloured(p, BOLD, mvd_cstr(model->file));
    if (model->schema == NULL) {
        mvd_buf_add_cstr(out, ": ");
        add_coloured(p, RED, MVD_STR("not checked"));
        mvd_buf_printf(out, ": %s\n", model->error.message);
        return;
    }
    mvd_buf_printf(out, ": %s, %zu instance%s", model->schema->name.ptr, model->instance_count,
                   model->instance_count == 1 ? "" : "s");
    if (p->report->exchange != NULL) mvd_buf_printf(out, ", exchange '%s'", p->report->exchange);
    mvd_buf_add_char(out, '\n');
    mvd_report_add_warnings(p->report, model, out);
    add_rows(p);

    mvd_buf_add_char(out, '\n');
    const char *idle = mvd_report_why_idle(p->report, model);
    if (idle != NULL) mvd_buf_printf(out, "Nothing applied: %s.\n", idle);
    add_totals(p, mvd_report_standings(p->report, model));
}

static void add_model_totals(const mvd_check_report *report, mvd_buf *out) {
    size_t failed = 0;
    size_t refused = 0;
    for (size_t m = 0; m < report->models.len; m++) {
        failed += mvd_report_has_failure(report, &report->models.items[m]);
        refused += report->models.items[m].schema == NULL;
    }
    mvd_buf_printf(out, "\n%zu models: %zu with failures or concepts not evaluated",
                   report->models.len, failed);
    if (refused > 0) mvd_buf_printf(out, ", %zu not checked", refused);
    mvd_buf_add_char(out, '\n');
}

void mvd_check_write_text(const mvd_check_report *report, mvd_buf *out) {
    for (size_t m = 0; m < report->models.len; m++) {
        if (m > 0) mvd_buf_add_char(out, '\n');
        add_model(&(printer){report, &report->models.items[m], out});
    }
    if (report->models.len > 1) add_model_totals(report, out);
    if (report->view_fault == NULL) return;
    mvd_add_printable(out, mvd_cstr(report->view_fault));
    mvd_buf_add_char(out, '\n');
}
