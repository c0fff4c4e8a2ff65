/* Results beside the text: a code lens on each item, and an inlay hint on each rule. */
#include "core/base/utf8.h"
#include "daemon/live/state.h"

enum { LONGEST_ENTITY_LIST = 200 }; /* Each hint repeats it. */

/* NULL when the document has nothing to show. */
static const mvd_live *compiled(mvd_request *request) {
    mvd_live *live = mvd_file_of(request->document)->live;
    return live != NULL && live_compile(request->server, live) ? live : NULL;
}

static void add_lens(const mvd_request *request, const mvd_item *item, const lsp_tally *tally,
                     cJSON *lenses) {
    mvd_span name = mvd_node_name_span(item->node);
    cJSON *argument = cJSON_CreateObject();
    json_add(argument, "uri", lsp_uri_to_json(request->document));
    json_add(argument, "position",
             lsp_position_to_json(request->client, request->document, name.start));
    mvd_buf title = {0};
    lsp_tally_add_title(tally, &title);
    cJSON *lens = json_push_object(lenses);
    json_add(lens, "range", lsp_range_to_json(request->client, request->document, name));
    json_add(lens, "command",
             lsp_command_to_json(mvd_buf_cstr(&title), LIVE_SHOW_FAILURES, argument));
    mvd_buf_free(&title);
}

static bool has_usable_model(const mvd_live *live) {
    for (size_t i = 0; i < live->targets.len; i++) {
        if (live->targets.items[i].model->error == NULL) return true;
    }
    return false;
}

cJSON *mvd_handle_result_lenses(mvd_request *request) {
    const mvd_live *live = compiled(request);
    cJSON *lenses = cJSON_CreateArray();
    if (live == NULL || !has_usable_model(live)) return lenses;
    mvd_items items = mvd_document_items(request->document);
    for (size_t i = 0; i < items.len; i++) {
        if (live->plan_of_item[i] == NULL) continue;
        lsp_tally tally = live_tally(live, i);
        if (tally.standing != LSP_STANDING_PENDING || !live->is_cancelled) {
            add_lens(request, items.items[i], &tally, lenses);
        }
    }
    return lenses;
}

static void add_hint(const mvd_request *request, const mvd_live *live, const mvd_plan *plan,
                     const mvd_node *rule, cJSON *hints) {
    uint32_t offset = mvd_node_start_tag_span(rule).end;
    if (!mvd_span_touches(request->range, offset)) return;
    mvd_reach_count sum = {0};
    size_t total = 0;
    for (size_t i = 0; i < live->targets.len; i++) {
        const live_target *target = &live->targets.items[i];
        if (target->model->error != NULL) continue;
        const live_outcome *outcome = live_outcome_of(target, plan);
        if (outcome == NULL || outcome->reach == NULL) return;
        const mvd_reach_count *count = mvd_reach_at(outcome->reach, &rule, 1);
        if (count == NULL) return;
        sum.instances += count->instances;
        sum.values += count->values;
        total += mvd_reach_total(outcome->reach);
    }
    if (total == 0) return;
    char *label = mvd_format("%zu of %zu", sum.instances, total);
    mvd_str entities = mvd_utf8_head(plan->entity, LONGEST_ENTITY_LIST);
    char *tooltip =
        mvd_format("%zu of the %zu instances of %.*s get this far, with %zu value%s", sum.instances,
                   total, MVD_STR_ARG(entities), sum.values, sum.values == 1 ? "" : "s");
    cJSON *hint = json_push_object(hints);
    json_add(hint, "position", lsp_position_to_json(request->client, request->document, offset));
    json_add_string(hint, "label", label);
    json_add_string(hint, "tooltip", tooltip);
    json_add_bool(hint, "paddingLeft", true);
    free(tooltip);
    free(label);
}

cJSON *mvd_handle_reach_hints(mvd_request *request) {
    const mvd_live *live = compiled(request);
    cJSON *hints = cJSON_CreateArray();
    mvd_items items = mvd_document_items(request->document);
    for (size_t i = 0; live != NULL && i < items.len; i++) {
        const mvd_item *item = items.items[i];
        const mvd_plan *plan = live->plan_of_item[i];
        if (plan == NULL || item->kind != MVD_ITEM_TEMPLATE) continue;
        if (!mvd_span_meets(mvd_node_span(item->node), request->range)) continue;
        for (const mvd_node *node = item->node; node != NULL;
             node = mvd_item_next_node(item, node)) {
            if (node->tag == MVD_TAG_ATTRIBUTE_RULE || node->tag == MVD_TAG_ENTITY_RULE) {
                add_hint(request, live, plan, node, hints);
            }
        }
    }
    return hints;
}
