#include "protocol/lsp/results.h"

#include "core/base/utf8.h"
#include "core/model/value.h"
#include "protocol/lsp/types.h"

#include <inttypes.h>

enum { LONGEST_NAME = 60, LONGEST_REASON = 160 };

static const char *const standing_names[LSP_STANDING_COUNT] = {
    "pending", "none", "skipped", "pass", "warn", "not-evaluated", "fail"};

static void add_shortened(mvd_buf *out, mvd_str text, size_t limit) {
    mvd_str head = mvd_utf8_head(text, limit);
    for (size_t i = 0; i < head.len; i++) {
        mvd_buf_add_char(out, (char)((unsigned char)head.ptr[i] < ' ' ? ' ' : head.ptr[i]));
    }
    if (head.len < text.len) mvd_buf_add_cstr(out, "...");
}

static void add_counts(const lsp_tally *tally, mvd_buf *out) {
    if (tally->applicable == 0) {
        mvd_buf_add_cstr(out, "no instance applies");
    } else if (tally->kind == MVD_ITEM_TEMPLATE) {
        mvd_buf_printf(out, "%zu of %zu match", tally->passed, tally->applicable);
    } else if (tally->passed + tally->warned + tally->failed > 0) {
        mvd_buf_printf(out, "%zu of %zu pass", tally->passed, tally->applicable);
    } else {
        mvd_buf_printf(out, "%zu appl%s", tally->applicable, tally->applicable == 1 ? "ies" : "y");
        if (tally->standing == LSP_STANDING_SKIPPED && tally->reason == NULL) {
            mvd_buf_add_cstr(out, ", not required");
        }
    }
}

void lsp_tally_add_title(const lsp_tally *tally, mvd_buf *out) {
    bool is_group = tally->kind == MVD_ITEM_ROOT || tally->kind == MVD_ITEM_VIEW;
    bool has_counts = tally->applicable > 0 || (tally->not_evaluated == 0 && tally->reason == NULL);
    if (tally->standing == LSP_STANDING_PENDING) {
        mvd_buf_add_cstr(out, "checking...");
    } else if (tally->standing == LSP_STANDING_NOT_EVALUATED && !(is_group && has_counts)) {
        mvd_buf_add_cstr(out, "not evaluated");
    } else {
        add_counts(tally, out);
        if (is_group && tally->not_evaluated > 0) {
            mvd_buf_printf(out, ", %zu concept%s not evaluated", tally->not_evaluated,
                           tally->not_evaluated == 1 ? "" : "s");
        }
    }
    if (tally->reason == NULL || tally->standing == LSP_STANDING_PENDING) return;
    mvd_buf_add_cstr(out, ": ");
    add_shortened(out, mvd_cstr(tally->reason), LONGEST_REASON);
}

cJSON *lsp_tally_to_json(const lsp_tally *tally) {
    if (tally->standing == LSP_STANDING_PENDING) return NULL;
    mvd_buf title = {0};
    lsp_tally_add_title(tally, &title);
    cJSON *json = cJSON_CreateObject();
    json_add_string(json, "status", standing_names[tally->standing]);
    json_add_str(json, "title", mvd_buf_str(&title));
    json_add_count(json, "applicable", tally->applicable);
    json_add_count(json, "passed", tally->passed);
    json_add_count(json, "warned", tally->warned);
    json_add_count(json, "failed", tally->failed);
    json_add_string(json, "reason", tally->reason);
    mvd_buf_free(&title);
    return json;
}

static const char *entity_name(const mvd_model *model, mvd_instance instance) {
    const mvd_type *entity = mvd_instance_entity(model, instance);
    return entity != NULL ? entity->name.ptr : "";
}

void lsp_finding_add_text(const mvd_model *model, const mvd_finding *finding, mvd_buf *out) {
    mvd_buf_printf(out, "#%" PRIu64 " %s", mvd_instance_id(model, finding->instance),
                   entity_name(model, finding->instance));
    mvd_buf scratch = {0};
    mvd_str text;
    if (mvd_instance_string(model, finding->instance, MVD_STR("Name"), &scratch, &text) &&
        text.len > 0) {
        mvd_buf_add_cstr(out, " '");
        add_shortened(out, text, LONGEST_NAME);
        mvd_buf_add_char(out, '\'');
    }
    if (mvd_instance_string(model, finding->instance, MVD_STR("GlobalId"), &scratch, &text)) {
        mvd_buf_add_cstr(out, " (");
        add_shortened(out, text, LONGEST_NAME);
        mvd_buf_add_char(out, ')');
    }
    if (finding->message != NULL) mvd_buf_printf(out, ": %s", finding->message);
    mvd_buf_free(&scratch);
}

static cJSON *attribute_to_json(const mvd_model *model, mvd_instance instance, const char *name) {
    mvd_buf scratch = {0};
    mvd_str text;
    cJSON *json = mvd_instance_string(model, instance, mvd_cstr(name), &scratch, &text)
                      ? json_string(text)
                      : NULL;
    mvd_buf_free(&scratch);
    return json;
}

cJSON *lsp_finding_to_json(const mvd_model *model, const char *model_path, const mvd_plan *plan,
                           const mvd_finding *finding) {
    bool is_template = plan->kind == MVD_ITEM_TEMPLATE;
    uint64_t line = mvd_instance_line(model, finding->instance);
    const char *unexplained = is_template ? "does not match the template" : "";
    cJSON *json = cJSON_CreateObject();
    json_add(json, "id", cJSON_CreateNumber((double)mvd_instance_id(model, finding->instance)));
    json_add_string(json, "entity", entity_name(model, finding->instance));
    json_add(json, "globalId", attribute_to_json(model, finding->instance, "GlobalId"));
    json_add(json, "name", attribute_to_json(model, finding->instance, "Name"));
    json_add_str(json, "concept", plan->self.name);
    json_add_string(json, "verdict", is_template ? NULL : mvd_verdict_name(finding->verdict));
    json_add_string(json, "message", finding->message != NULL ? finding->message : unexplained);
    json_add_string(json, "path", model_path);
    json_add_count(json, "line", line);
    json_add(json, "location", lsp_line_location_to_json(model_path, line));
    return json;
}
