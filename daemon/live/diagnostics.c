/* Results as diagnostics, on the Concept or on the TemplateRule that is to blame. */
#include "core/base/limits.h"
#include "daemon/live/state.h"

/* Diagnostics go out on every keystroke, so with many of them each leads to fewer instances. */
enum { RELATED_IN_ALL = 300, FEWEST_RELATED = 2 };

typedef struct reporter {
    mvd_server *server;
    const mvd_live *live;
    mvd_buf *list;
    size_t related_limit;
    size_t counts[MVD_CODE_COUNT];
    mvd_diagnostic first_left_out[MVD_CODE_COUNT];
} reporter;

static mvd_span span_of(const mvd_node *node) {
    if (node == NULL) return (mvd_span){0};
    const mvd_attr *attr = mvd_node_attr(node, MVD_KEY_PARAMETERS);
    if (attr == NULL && node->tag != MVD_TAG_MVDXML) attr = mvd_node_attr(node, MVD_KEY_NAME);
    return attr != NULL && attr->raw_len > 0 ? mvd_attr_value_span(node, attr)
                                             : mvd_node_name_span(node);
}

static void report(reporter *self, mvd_code code, mvd_severity severity, const mvd_node *node,
                   const char *message, mvd_str related) {
    const mvd_file *file = self->live->file;
    mvd_severity level = file->settings->config.levels[code];
    if (level == MVD_SEVERITY_OFF || (node != NULL && mvd_is_ignored(node, code))) return;
    mvd_diagnostic diagnostic = {.code = code,
                                 .severity = level != MVD_SEVERITY_DEFAULT ? level : severity,
                                 .span = span_of(node)};
    if (self->counts[code]++ >= MVD_MAX_DIAGNOSTICS_PER_CODE) {
        mvd_diagnostic *rest = &self->first_left_out[code];
        if (self->counts[code] == MVD_MAX_DIAGNOSTICS_PER_CODE + 1) *rest = diagnostic;
        rest->severity = MVD_MIN(rest->severity, diagnostic.severity);
        return;
    }
    diagnostic.message = message;
    mvd_list_diagnostic(self->server, file, &diagnostic, related, self->list);
}

static void count_the_rest(reporter *self, mvd_code code) {
    if (self->counts[code] <= MVD_MAX_DIAGNOSTICS_PER_CODE) return;
    char *message = mvd_format("%zu more of this kind are not shown; 'mvdls check' lists them all",
                               self->counts[code] - MVD_MAX_DIAGNOSTICS_PER_CODE);
    self->first_left_out[code].message = message;
    mvd_list_diagnostic(self->server, self->live->file, &self->first_left_out[code], MVD_STR(""),
                        self->list);
    free(message);
}

static mvd_severity severity_of(mvd_verdict verdict) {
    return verdict == MVD_VERDICT_FAIL ? MVD_SEVERITY_ERROR : MVD_SEVERITY_WARNING;
}

static void add_model_name(const reporter *self, const live_target *target, mvd_buf *out) {
    if (self->live->targets.len > 1)
        mvd_buf_printf(out, " in %s", mvd_path_name(target->model->path));
}

static void report_blame(reporter *self, const mvd_item *item, const live_target *target,
                         const mvd_result *result, const live_blame *blame) {
    mvd_buf message = {0};
    mvd_buf_printf(&message, "%zu of %zu fail%s", blame->count, result->applicable,
                   blame->count == 1 ? "s" : "");
    add_model_name(self, target, &message);
    mvd_buf_printf(&message, "%s %s", blame->count == 1 ? ":" : ", such as", blame->example);
    size_t shown = MVD_MIN(blame->count, self->related_limit);
    report(self, MVD_CODE_CHECK_FAILED, severity_of(blame->verdict),
           mvd_plan_rule_node(item, blame->rule), mvd_buf_cstr(&message),
           (mvd_str){blame->related.ptr, blame->related_ends[shown - 1]});
    mvd_buf_free(&message);
}

static void report_reason(reporter *self, const mvd_item *item, const live_target *target,
                          const mvd_result *result) {
    mvd_buf message = {0};
    mvd_buf_add_cstr(&message, result->evaluated ? "fails" : "not evaluated");
    if (result->evaluated) add_model_name(self, target, &message);
    mvd_buf_printf(&message, ": %s", result->reason != NULL ? result->reason : "");
    report(self, result->evaluated ? MVD_CODE_CHECK_FAILED : MVD_CODE_CHECK_NOT_EVALUATED,
           result->evaluated ? severity_of(result->verdict) : MVD_SEVERITY_ERROR,
           mvd_plan_rule_node(item, result->reason_rule), mvd_buf_cstr(&message), MVD_STR(""));
    mvd_buf_free(&message);
}

static void report_plan(reporter *self, const mvd_plan *plan, bool has_concepts) {
    const mvd_live *live = self->live;
    const mvd_item *item = mvd_document_items(live->file->document).items[plan->item_index];
    /* What keeps a root or a template from running shows on the concepts that need it. */
    bool must_run = plan->kind == MVD_ITEM_CONCEPT ? live_is_required(plan) : !has_concepts;
    const char *last_reason = NULL;
    for (size_t t = 0; t < live->targets.len; t++) {
        const live_target *target = &live->targets.items[t];
        const live_outcome *outcome = live_outcome_of(target, plan);
        if (outcome == NULL) continue;
        const mvd_result *result = outcome->result;
        if (!result->evaluated && must_run &&
            !mvd_str_eq(mvd_cstr(last_reason), mvd_cstr(result->reason))) {
            report_reason(self, item, target, result);
            last_reason = result->reason;
        } else if (plan->kind == MVD_ITEM_ROOT && result->evaluated &&
                   result->verdict >= MVD_VERDICT_WARN) {
            report_reason(self, item, target, result);
        }
        for (size_t i = 0; i < outcome->blames.len; i++) {
            report_blame(self, item, target, result, &outcome->blames.items[i]);
        }
    }
}

static void report_error(reporter *self, const char *error) {
    if (error == NULL) return;
    char *message = mvd_format("not checked: %s", error);
    report(self, MVD_CODE_CHECK_NOT_EVALUATED, MVD_SEVERITY_ERROR,
           mvd_document_root(self->live->file->document), message, MVD_STR(""));
    free(message);
}

static size_t related_limit(const mvd_live *live) {
    size_t blames = 0;
    for (size_t t = 0; t < live->targets.len; t++) {
        for (size_t i = 0; i < mvd_plans_count(live->plans); i++) {
            const live_outcome *outcome =
                live_outcome_of(&live->targets.items[t], mvd_plans_at(live->plans, i));
            if (outcome != NULL) blames += outcome->blames.len;
        }
    }
    size_t share = RELATED_IN_ALL / MVD_MAX(blames, 1);
    return MVD_MAX(MVD_MIN(share, (size_t)LIVE_RELATED_INSTANCES), (size_t)FEWEST_RELATED);
}

void mvd_live_add_diagnostics(mvd_server *server, mvd_file *file, mvd_buf *list) {
    mvd_live *live = file->live;
    reporter self = {.server = server, .live = live, .list = list};
    bool has_plans = live_compile(server, live);
    if (has_plans) self.related_limit = related_limit(live);
    report_error(&self, live->search_error);
    report_error(&self, live->plan_error);
    for (size_t i = 0; i < live->targets.len; i++)
        report_error(&self, live->targets.items[i].model->error);
    if (live->is_cancelled)
        report_error(&self, "checking was cancelled; it goes on after the next edit");
    bool has_concepts = has_plans && live_has_concepts(live);
    for (size_t i = 0; has_plans && i < mvd_plans_count(live->plans); i++) {
        report_plan(&self, mvd_plans_at(live->plans, i), has_concepts);
    }
    count_the_rest(&self, MVD_CODE_CHECK_FAILED);
    count_the_rest(&self, MVD_CODE_CHECK_NOT_EVALUATED);
}
