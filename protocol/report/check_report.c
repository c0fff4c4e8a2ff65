#include "protocol/report/check_report.h"

#include "core/model/value.h"
#include "core/render/html.h"

#include <inttypes.h>

static mvd_str copy_string(mvd_model_report *out, const mvd_model *model, mvd_instance instance,
                           mvd_str attribute) {
    mvd_buf scratch = {0};
    mvd_str string = {0};
    if (mvd_instance_string(model, instance, attribute, &scratch, &string)) {
        string = mvd_arena_str(&out->strings, string);
    }
    mvd_buf_free(&scratch);
    return string;
}

static void add_subject(mvd_model_report *out, const mvd_model *model, mvd_instance instance) {
    mvd_vec_push(&out->subjects,
                 (mvd_subject){
                     .instance = instance,
                     .id = mvd_instance_id(model, instance),
                     .line = mvd_instance_line(model, instance),
                     .entity = mvd_instance_entity(model, instance)->name.ptr,
                     .global_id = copy_string(out, model, instance, MVD_STR("GlobalId")),
                     .name = copy_string(out, model, instance, MVD_STR("Name")),
                 });
}

/* Many findings name one instance, which is described once. */
static void collect_subjects(const mvd_check_report *report, mvd_model_report *out,
                             const mvd_model *model) {
    size_t words = out->instance_count / 64 + 1;
    uint64_t *named = MVD_NEW_ARRAY(uint64_t, words);
    for (size_t r = 0; r < mvd_report_row_count(report, out); r++) {
        mvd_report_row row = mvd_report_row_at(report, out, r);
        for (size_t f = 0; f < row.finding_count; f++) {
            mvd_instance instance = row.result->findings[f].instance;
            named[instance / 64] |= UINT64_C(1) << instance % 64;
        }
    }
    for (size_t word = 0; word < words; word++) {
        for (uint64_t bits = named[word]; bits != 0; bits &= bits - 1) {
            add_subject(out, model, (mvd_instance)(word * 64 + (size_t)__builtin_ctzll(bits)));
        }
    }
    free(named);
}

void mvd_check_report_add(mvd_check_report *report, const char *file, const mvd_model *model,
                          mvd_result **results) {
    mvd_model_report out = {.file = file,
                            .schema = mvd_model_schema(model),
                            .instance_count = mvd_model_count(model),
                            .results = results};
    /* Before the names are read, so that the warnings do not depend on the report's form. */
    out.warnings = mvd_model_list_warnings(model);
    mvd_plans_add_warnings(report->plans, out.schema, &out.view_warnings);
    collect_subjects(report, &out, model);

    const mvd_type *project = mvd_schema_entity(out.schema, MVD_STR("IfcProject"));
    mvd_instances projects =
        project != NULL ? mvd_model_instances(model, project) : (mvd_instances){0};
    if (projects.len > 0) {
        out.project_id = copy_string(&out, model, projects.items[0], MVD_STR("GlobalId"));
    }
    mvd_vec_push(&report->models, out);
}

void mvd_check_report_add_refusal(mvd_check_report *report, const char *file,
                                  const mvd_error *error) {
    mvd_model_report out = {.file = file, .error = *error};
    if (error->line > 0) {
        mvd_fail_at(&out.error, error->line, "line %" PRIu64 ": %s", error->line, error->message);
    }
    mvd_vec_push(&report->models, out);
}

void mvd_check_report_free(mvd_check_report *report) {
    for (size_t m = 0; m < report->models.len; m++) {
        mvd_model_report *model = &report->models.items[m];
        for (size_t r = 0; r < mvd_report_row_count(report, model); r++) {
            mvd_result_release(model->results[r]);
        }
        free((void *)model->results);
        mvd_vec_free(&model->subjects);
        mvd_buf_free(&model->view_warnings);
        mvd_model_warnings_free(&model->warnings);
        mvd_arena_free(&model->strings);
    }
    mvd_vec_free(&report->models);
}

size_t mvd_report_row_count(const mvd_check_report *report, const mvd_model_report *model) {
    return model->results != NULL ? mvd_plans_count(report->plans) : 0;
}

static mvd_standing standing_of(const mvd_plan *plan, const mvd_result *result) {
    if (plan->kind == MVD_ITEM_CONCEPT && plan->if_true == MVD_VERDICT_SKIPPED &&
        plan->if_false == MVD_VERDICT_SKIPPED) {
        return MVD_STANDING_SKIPPED;
    }
    if (!result->evaluated) return MVD_STANDING_NOT_EVALUATED;
    if (result->verdict == MVD_VERDICT_FAIL) return MVD_STANDING_FAIL;
    if (result->verdict == MVD_VERDICT_WARN) return MVD_STANDING_WARN;
    if (result->verdict == MVD_VERDICT_PASS) return MVD_STANDING_PASS;
    if (result->applicable == 0 && result->reason == NULL) return MVD_STANDING_NOT_APPLICABLE;
    return plan->kind == MVD_ITEM_TEMPLATE ? MVD_STANDING_COUNTED : MVD_STANDING_SKIPPED;
}

mvd_report_row mvd_report_row_at(const mvd_check_report *report, const mvd_model_report *model,
                                 size_t index) {
    const mvd_plan *plan = mvd_plans_at(report->plans, index);
    const mvd_result *result = model->results[index];
    return (mvd_report_row){plan, result, standing_of(plan, result),
                            MVD_MIN(result->finding_count, report->finding_limit)};
}

mvd_standings mvd_report_standings(const mvd_check_report *report, const mvd_model_report *model) {
    mvd_standings standings = {0};
    for (size_t r = 0; r < mvd_report_row_count(report, model); r++) {
        standings.rows[mvd_report_row_at(report, model, r).standing]++;
    }
    return standings;
}

bool mvd_report_has_failure(const mvd_check_report *report, const mvd_model_report *model) {
    mvd_standings standings = mvd_report_standings(report, model);
    return standings.rows[MVD_STANDING_FAIL] + standings.rows[MVD_STANDING_NOT_EVALUATED] > 0;
}

const char *mvd_report_why_idle(const mvd_check_report *report, const mvd_model_report *model) {
    mvd_standings standings = mvd_report_standings(report, model);
    size_t inapplicable = standings.rows[MVD_STANDING_NOT_APPLICABLE];
    size_t count = mvd_plans_count(report->plans);
    if (count == 0) return "the view has neither concepts nor templates";
    if (standings.rows[MVD_STANDING_SKIPPED] + inapplicable < count) return NULL;
    return inapplicable > 0 ? "the model has no instance that the view asks about"
                            : "no concept is required";
}

const char *mvd_standing_name(mvd_standing standing) {
    static const char *const names[MVD_STANDING_COUNT] = {
        "fail", "not-evaluated", "warn", "pass", "counted", "skipped", "not-applicable"};
    return names[standing];
}

static int compare_subject(const void *instance, const void *subject) {
    mvd_instance wanted = *(const mvd_instance *)instance;
    mvd_instance found = ((const mvd_subject *)subject)->instance;
    return (wanted > found) - (wanted < found);
}

const mvd_subject *mvd_report_subject(const mvd_model_report *model, const mvd_finding *finding) {
    return bsearch(&finding->instance, model->subjects.items, model->subjects.len,
                   sizeof *model->subjects.items, compare_subject);
}

bool mvd_blame_next(mvd_blame *blame, const mvd_finding *finding) {
    bool is_wrong = finding->verdict >= MVD_VERDICT_WARN;
    if (is_wrong && blame->described != NULL && blame->described->rule == finding->rule)
        return false;
    blame->described = is_wrong ? finding : NULL;
    mvd_buf_truncate(&blame->text, 0);
    if (is_wrong) mvd_plan_add_rule_text(blame->plan, finding->rule, &blame->text);
    return blame->text.len > 0;
}

void mvd_add_printable(mvd_buf *out, mvd_str text) {
    while (text.len > 0) {
        uint32_t c = mvd_markup_next_char(&text);
        bool is_control = c < ' ' || (c >= 0x7F && c < 0xA0);
        mvd_buf_add_code_point(out, is_control ? ' ' : c);
    }
}

mvd_str mvd_report_file_name(const char *path) {
    const char *name = path + strlen(path);
    while (name > path && name[-1] != '/' && name[-1] != '\\') name--;
    return mvd_cstr(name);
}

mvd_str mvd_label_text(mvd_label label) {
    if (label.name.len > 0) return label.name;
    return label.uuid.len > 0 ? label.uuid : MVD_STR("(unnamed)");
}

mvd_str mvd_plan_title(const mvd_plan *plan) {
    bool borrows_name = plan->self.name.len == 0 && plan->template.name.len > 0;
    return mvd_label_text(borrows_name ? plan->template : plan->self);
}

void mvd_row_add_summary(const mvd_report_row *row, mvd_buf *out) {
    const mvd_result *result = row->result;
    if (result->reason != NULL) {
        mvd_add_printable(out, mvd_cstr(result->reason));
    } else if (row->standing == MVD_STANDING_NOT_APPLICABLE) {
        mvd_buf_add_cstr(out, "applies to no instance");
    } else if (row->standing == MVD_STANDING_SKIPPED) {
        mvd_buf_add_cstr(out, "not required");
    } else if (row->plan->kind == MVD_ITEM_ROOT) {
        mvd_buf_printf(out, "applies to %zu, which is within its bounds", result->applicable);
    } else if (row->plan->kind == MVD_ITEM_TEMPLATE) {
        mvd_buf_printf(out, "%zu of %zu match", result->matched, result->applicable);
    } else {
        mvd_buf_printf(out, "%zu of %zu pass", result->verdicts[MVD_VERDICT_PASS],
                       result->applicable);
    }
}

void mvd_subject_add_text(const mvd_subject *subject, mvd_buf *out) {
    mvd_buf_printf(out, "#%" PRIu64 " %s", subject->id, subject->entity);
    if (subject->name.len > 0) {
        mvd_buf_add_cstr(out, " '");
        mvd_add_printable(out, subject->name);
        mvd_buf_add_char(out, '\'');
    }
    if (subject->global_id.len > 0) {
        mvd_buf_add_cstr(out, " (");
        mvd_add_printable(out, subject->global_id);
        mvd_buf_add_char(out, ')');
    }
}

static void add_place(const char *file, uint64_t line, mvd_buf *out) {
    mvd_add_printable(out, mvd_cstr(file));
    if (line > 0) mvd_buf_printf(out, ":%" PRIu64, line);
    mvd_buf_add_cstr(out, ": ");
}

void mvd_finding_add_text(const mvd_model_report *model, const mvd_finding *finding, mvd_buf *out) {
    const mvd_subject *subject = mvd_report_subject(model, finding);
    add_place(model->file, subject->line, out);
    mvd_subject_add_text(subject, out);
    if (finding->message == NULL) return;
    mvd_buf_add_cstr(out, ": ");
    mvd_add_printable(out, mvd_cstr(finding->message));
}

static void add_warning(const char *file, uint64_t line, mvd_str message, mvd_buf *out) {
    add_place(file, line, out);
    mvd_buf_add_cstr(out, "warning: ");
    mvd_add_printable(out, message);
    mvd_buf_add_char(out, '\n');
}

void mvd_report_add_warnings(const mvd_check_report *report, const mvd_model_report *model,
                             mvd_buf *out) {
    mvd_str rest = mvd_buf_str(&model->view_warnings);
    for (mvd_str line; mvd_str_next_field(&rest, '\n', &line);) {
        add_warning(report->view, 0, line, out);
    }
    for (size_t i = 0; i < model->warnings.listed.len; i++) {
        const mvd_model_warning *warning = &model->warnings.listed.items[i];
        add_warning(model->file, warning->line, warning->message, out);
    }
    if (model->warnings.omitted > 0) {
        add_place(model->file, 0, out);
        mvd_buf_printf(out, "warning: %zu more faults of these kinds\n", model->warnings.omitted);
    }
}
