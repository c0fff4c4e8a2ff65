/* The JSON report, with a line for each concept and each instance. It is printed an object at a
 * time, because a tree of a million instances would take several times the memory of the text. */
#include "protocol/json.h"
#include "protocol/report/check_report.h"

/* Both take over `object`, and put a comma before all but the first in a list. */
static void add_object(mvd_buf *out, cJSON *object) {
    if (out->len > 0) mvd_buf_add_cstr(out, out->ptr[out->len - 1] == '[' ? "\n" : ",\n");
    json_print(object, false, out);
    cJSON_Delete(object);
}

/* Leaves the object open, inside one more member: the list `key`. */
static void add_object_with_list(mvd_buf *out, cJSON *object, const char *key) {
    add_object(out, object);
    mvd_buf_truncate(out, out->len - 1);
    mvd_buf_printf(out, ",\"%s\":[", key);
}

static void add_optional(cJSON *object, const char *key, mvd_str text) {
    json_add(object, key, text.ptr != NULL ? json_string(text) : NULL);
}

static cJSON *instance_json(const mvd_model_report *model, const mvd_plan *plan,
                            const mvd_finding *finding) {
    const mvd_subject *subject = mvd_report_subject(model, finding);
    cJSON *object = mvd_allocated(cJSON_CreateObject());
    json_add_count(object, "id", subject->id);
    json_add_string(object, "entity", subject->entity);
    add_optional(object, "globalId", subject->global_id);
    add_optional(object, "name", subject->name);
    json_add_count(object, "line", subject->line);
    json_add_bool(object, "outcome", finding->outcome);
    if (plan->kind != MVD_ITEM_TEMPLATE) {
        json_add_string(object, "verdict", mvd_verdict_name(finding->verdict));
    }
    mvd_buf rule = {0};
    if (finding->verdict >= MVD_VERDICT_WARN) mvd_plan_add_rule_text(plan, finding->rule, &rule);
    json_add_string(object, "rule", rule.ptr);
    mvd_buf_free(&rule);
    json_add_string(object, "message", finding->message);
    return object;
}

static cJSON *row_json(const mvd_report_row *row) {
    const mvd_plan *plan = row->plan;
    const mvd_result *result = row->result;
    cJSON *object = mvd_allocated(cJSON_CreateObject());
    json_add_str(object, "uuid", plan->self.uuid);
    json_add_str(object, "name", plan->self.name);
    json_add_bool(object, "evaluated", result->evaluated);
    json_add_string(object, "reason", result->evaluated ? NULL : result->reason);
    json_add_count(object, "applicable", result->applicable);
    json_add_str(object, "entity", plan->entity);
    if (plan->kind == MVD_ITEM_TEMPLATE) {
        json_add_count(object, "matched", result->matched);
        return object;
    }
    json_add_string(object, "kind", plan->kind == MVD_ITEM_ROOT ? "occurrence" : "concept");
    json_add_str(object, "view", plan->view.name);
    json_add_str(object, "root", plan->root.name);
    json_add_str(object, "template", plan->template.name);
    json_add_string(object, "level", mvd_level_name(plan->level));
    json_add_string(object, "status", mvd_standing_name(row->standing));
    json_add_string(object, "note", result->evaluated ? result->reason : NULL);
    cJSON *counts = json_add_object(object, "counts");
    for (mvd_verdict verdict = 0; verdict < MVD_VERDICT_COUNT; verdict++) {
        json_add_count(counts, mvd_verdict_name(verdict), result->verdicts[verdict]);
    }
    return object;
}

static void add_rows(const mvd_check_report *report, const mvd_model_report *model, bool templates,
                     mvd_buf *out) {
    for (size_t r = 0; r < mvd_report_row_count(report, model); r++) {
        mvd_report_row row = mvd_report_row_at(report, model, r);
        if ((row.plan->kind == MVD_ITEM_TEMPLATE) != templates) continue;
        add_object_with_list(out, row_json(&row), "instances");
        for (size_t f = 0; f < row.finding_count; f++) {
            add_object(out, instance_json(model, row.plan, &row.result->findings[f]));
        }
        mvd_buf_add_cstr(out, "]}");
    }
}

static void add_warning(cJSON *list, const char *code, const mvd_model_warning *place,
                        mvd_str message) {
    cJSON *object = json_push_object(list);
    json_add_string(object, "code", code);
    json_add(object, "id", place != NULL ? json_count(place->id) : NULL);
    json_add(object, "line", place != NULL ? json_count(place->line) : NULL);
    json_add_str(object, "message", message);
}

static cJSON *model_json(const mvd_model_report *model) {
    cJSON *object = mvd_allocated(cJSON_CreateObject());
    json_add_string(object, "file", model->file);
    json_add_string(object, "schema", model->schema != NULL ? model->schema->name.ptr : NULL);
    json_add_string(object, "error", model->schema != NULL ? NULL : model->error.message);
    cJSON *warnings = json_add_array(object, "warnings");
    mvd_str rest = mvd_buf_str(&model->view_warnings);
    for (mvd_str line; mvd_str_next_field(&rest, '\n', &line);) {
        add_warning(warnings, "view", NULL, line);
    }
    for (size_t i = 0; i < model->warnings.listed.len; i++) {
        const mvd_model_warning *warning = &model->warnings.listed.items[i];
        add_warning(warnings, warning->code, warning, warning->message);
    }
    json_add_count(object, "omittedWarnings", model->warnings.omitted);
    return object;
}

void mvd_check_write_json(const mvd_check_report *report, mvd_buf *out) {
    cJSON *top = mvd_allocated(cJSON_CreateObject());
    json_add_count(top, "version", 1);
    json_add_string(top, "view", report->view);
    json_add_string(top, "exchange", report->exchange);
    json_add_string(top, "error", report->view_fault);
    add_object_with_list(out, top, "models");
    for (size_t m = 0; m < report->models.len; m++) {
        const mvd_model_report *model = &report->models.items[m];
        add_object_with_list(out, model_json(model), "concepts");
        add_rows(report, model, false, out);
        mvd_buf_add_cstr(out, "],\"templates\":[");
        add_rows(report, model, true, out);
        mvd_buf_add_cstr(out, "]}");
    }
    mvd_buf_add_cstr(out, "]}\n");
}
