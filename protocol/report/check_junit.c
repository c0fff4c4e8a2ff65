/* The JUnit report: a suite for each model, and a test case for each concept. */
#include "core/render/xml_writer.h"
#include "protocol/report/check_report.h"

static void add_findings(mvd_xml *xml, const mvd_model_report *model, const mvd_report_row *row) {
    mvd_buf lines = {0};
    mvd_blame blame = {.plan = row->plan};
    for (size_t f = 0; f < row->finding_count; f++) {
        const mvd_finding *finding = &row->result->findings[f];
        if (mvd_blame_next(&blame, finding)) mvd_buf_printf(&lines, "rule: %s\n", blame.text.ptr);
        if (row->plan->kind == MVD_ITEM_TEMPLATE) {
            mvd_buf_add_cstr(&lines, finding->outcome ? "match: " : "no match: ");
        } else {
            mvd_buf_printf(&lines, "%s: ", mvd_verdict_name(finding->verdict));
        }
        mvd_finding_add_text(model, finding, &lines);
        mvd_buf_add_char(&lines, '\n');
    }
    if (row->finding_count < row->result->finding_count) {
        mvd_buf_printf(&lines, "... and %zu more\n",
                       row->result->finding_count - row->finding_count);
    }
    if (lines.len > 0) mvd_xml_text(xml, mvd_buf_str(&lines));
    mvd_buf_free(&lines);
    mvd_buf_free(&blame.text);
}

/* The element that tells a reader of JUnit how a case ended; NULL for one that passed. */
static const char *ending_of(mvd_standing standing) {
    if (standing == MVD_STANDING_FAIL) return "failure";
    if (standing == MVD_STANDING_NOT_EVALUATED) return "error";
    return standing >= MVD_STANDING_SKIPPED ? "skipped" : NULL;
}

static void start_case(mvd_xml *xml, mvd_str group, mvd_str name) {
    mvd_xml_start(xml, "testcase");
    mvd_xml_set(xml, "classname", "%.*s", MVD_STR_ARG(group));
    mvd_xml_set(xml, "name", "%.*s", MVD_STR_ARG(name));
}

static void add_case(mvd_xml *xml, const mvd_model_report *model, const mvd_report_row *row) {
    const mvd_plan *plan = row->plan;
    start_case(xml, plan->root.name.len > 0 ? plan->root.name : plan->entity, mvd_plan_title(plan));
    mvd_buf summary = {0};
    mvd_row_add_summary(row, &summary);
    const char *ending = ending_of(row->standing);
    mvd_xml_start(xml, ending != NULL ? ending : "system-out");
    if (ending != NULL) {
        mvd_xml_set(xml, "message", "%s", mvd_buf_cstr(&summary));
    } else {
        mvd_buf_add_char(&summary, '\n');
        mvd_xml_text(xml, mvd_buf_str(&summary));
    }
    if (row->standing == MVD_STANDING_FAIL)
        mvd_xml_set(xml, "type", "%s", mvd_level_name(plan->level));
    add_findings(xml, model, row);
    mvd_xml_end(xml);
    mvd_xml_end(xml);
    mvd_buf_free(&summary);
}

static void start_group(mvd_xml *xml, const char *element, const char *name,
                        mvd_standings standings) {
    size_t total = 0;
    for (size_t s = 0; s < MVD_STANDING_COUNT; s++) total += standings.rows[s];
    mvd_xml_start(xml, element);
    mvd_xml_set(xml, "name", "%s", name);
    mvd_xml_set(xml, "tests", "%zu", total);
    mvd_xml_set(xml, "failures", "%zu", standings.rows[MVD_STANDING_FAIL]);
    mvd_xml_set(xml, "errors", "%zu", standings.rows[MVD_STANDING_NOT_EVALUATED]);
    mvd_xml_set(xml, "skipped", "%zu",
                standings.rows[MVD_STANDING_SKIPPED] + standings.rows[MVD_STANDING_NOT_APPLICABLE]);
}

static void add_unreadable(mvd_xml *xml, const char *file, const char *cause) {
    start_group(xml, "testsuite", file, (mvd_standings){.rows[MVD_STANDING_NOT_EVALUATED] = 1});
    start_case(xml, mvd_cstr(file), MVD_STR("The file can be read"));
    mvd_xml_start(xml, "error");
    mvd_xml_set(xml, "message", "%s", cause);
    mvd_xml_end(xml);
    mvd_xml_end(xml);
    mvd_xml_end(xml);
}

static void add_suite(mvd_xml *xml, const mvd_check_report *report, const mvd_model_report *model) {
    start_group(xml, "testsuite", model->file, mvd_report_standings(report, model));
    for (size_t r = 0; r < mvd_report_row_count(report, model); r++) {
        mvd_report_row row = mvd_report_row_at(report, model, r);
        add_case(xml, model, &row);
    }
    mvd_buf warnings = {0};
    mvd_report_add_warnings(report, model, &warnings);
    if (warnings.len > 0) mvd_xml_element(xml, "system-err", mvd_buf_str(&warnings));
    mvd_buf_free(&warnings);
    mvd_xml_end(xml);
}

void mvd_check_write_junit(const mvd_check_report *report, mvd_buf *out) {
    mvd_standings all = {.rows[MVD_STANDING_NOT_EVALUATED] = report->view_fault != NULL};
    for (size_t m = 0; m < report->models.len; m++) {
        mvd_standings own = mvd_report_standings(report, &report->models.items[m]);
        for (size_t s = 0; s < MVD_STANDING_COUNT; s++) all.rows[s] += own.rows[s];
        all.rows[MVD_STANDING_NOT_EVALUATED] += report->models.items[m].schema == NULL;
    }
    mvd_xml xml = mvd_xml_open_document(out);
    start_group(&xml, "testsuites", report->view, all);
    if (report->view_fault != NULL) add_unreadable(&xml, report->view, report->view_fault);
    for (size_t m = 0; m < report->models.len; m++) {
        const mvd_model_report *model = &report->models.items[m];
        if (model->schema == NULL) {
            add_unreadable(&xml, model->file, model->error.message);
        } else {
            add_suite(&xml, report, model);
        }
    }
    mvd_xml_end(&xml);
    mvd_xml_close(&xml);
}
