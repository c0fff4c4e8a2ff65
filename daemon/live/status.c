/* The state of a document as a whole: `mvdls/status` and `mvdls/documentStatus`. */
#include "core/base/limits.h"
#include "core/view/rules.h"
#include "daemon/live/state.h"
#include "protocol/uri.h"

static const char *state_of(const mvd_server *server, const mvd_live *live) {
    if (live_is_loading(server, live)) return "loading";
    if (live_error(live) != NULL) return "error";
    if (live->targets.len == 0) return "off";
    if (live->is_cancelled) return "cancelled";
    return live->plans == NULL || live->may_need_run || live->run != NULL ? "checking" : "ready";
}

static void add_model(const mvd_server *server, const live_target *target, cJSON *list) {
    const live_model *model = target->model;
    cJSON *json = json_push_object(list);
    char *uri = lsp_uri_from_path(model->path);
    json_add_string(json, "path", model->path);
    json_add_string(json, "uri", uri);
    free(uri);
    const char *settled = model->error != NULL ? "error" : "ready";
    json_add_string(json, "state", live_model_is_loading(server, model) ? "loading" : settled);
    json_add_string(json, "schema",
                    model->model != NULL ? mvd_model_schema(model->model)->name.ptr : NULL);
    json_add_string(json, "error", model->error);
    cJSON *warnings = json_add_array(json, "warnings");
    mvd_str rest = mvd_cstr(target->warnings);
    for (mvd_str line; mvd_str_next_field(&rest, '\n', &line);)
        cJSON_AddItemToArray(warnings, json_string(line));
}

static cJSON *push_label(cJSON *list, const mvd_item *item) {
    cJSON *json = json_push_object(list);
    json_add_str(json, "uuid", mvd_item_uuid(item));
    json_add_str(json, "name", mvd_item_name(item));
    return json;
}

static const char *kind_name(mvd_item_kind kind, bool has_concepts) {
    switch (kind) {
    case MVD_ITEM_VIEW: return "view";
    case MVD_ITEM_ROOT: return "root";
    case MVD_ITEM_CONCEPT: return "concept";
    case MVD_ITEM_TEMPLATE: return has_concepts ? NULL : "template";
    default: return NULL;
    }
}

typedef struct open_item {
    uint32_t end;
    cJSON *children;
} open_item;

/* Fills `standings`, which counts the concepts, or the templates of a file without any. */
static void add_items(const mvd_server *server, const mvd_live *live, cJSON *top,
                      size_t *standings) {
    const mvd_document *document = live->file->document;
    mvd_items items = mvd_document_items(document);
    bool has_concepts = live_has_concepts(live);
    MVD_VEC(open_item) around = {0};
    for (size_t i = 0; i < items.len; i++) {
        const mvd_item *item = items.items[i];
        const char *kind = kind_name(item->kind, has_concepts);
        if (kind == NULL) continue;
        mvd_span span = mvd_node_span(item->node);
        while (around.len > 0 && mvd_vec_last(&around).end <= span.start) around.len--;
        lsp_tally tally = live_tally(live, i);
        if (item->kind == MVD_ITEM_CONCEPT || item->kind == MVD_ITEM_TEMPLATE)
            standings[tally.standing]++;
        cJSON *json = push_label(around.len > 0 ? mvd_vec_last(&around).children : top, item);
        json_add_string(json, "kind", kind);
        json_add(json, "range", lsp_range_to_json(&server->client, document, span));
        json_add(json, "selectionRange",
                 lsp_range_to_json(&server->client, document, mvd_node_start_tag_span(item->node)));
        json_add(json, "result", lsp_tally_to_json(&tally));
        open_item opened = {span.end, json_add_array(json, "children")};
        if (around.len < MVD_MAX_OUTLINE_DEPTH) mvd_vec_push(&around, opened);
    }
    mvd_vec_free(&around);
}

static void add_totals(const size_t *standings, cJSON *totals) {
    size_t all = 0;
    for (size_t i = 0; i < LSP_STANDING_COUNT; i++) all += standings[i];
    json_add_count(totals, "concepts", all);
    json_add_count(totals, "passed", standings[LSP_STANDING_PASS]);
    json_add_count(totals, "warned", standings[LSP_STANDING_WARN]);
    json_add_count(totals, "failed", standings[LSP_STANDING_FAIL]);
    json_add_count(totals, "notEvaluated", standings[LSP_STANDING_NOT_EVALUATED]);
    json_add_count(totals, "notApplicable",
                   standings[LSP_STANDING_NONE] + standings[LSP_STANDING_SKIPPED]);
}

/* That of the first view, or else of the first template. */
static const mvd_schema *schema_of(const mvd_document *document) {
    mvd_items items = mvd_document_items(document);
    const mvd_item *chosen = items.items[items.len > 1 ? 1 : 0];
    for (size_t i = items.len; i-- > 0;) {
        if (items.items[i]->kind == MVD_ITEM_VIEW) chosen = items.items[i];
    }
    return mvd_schema_at(chosen->node);
}

static cJSON *status_to_json(mvd_server *server, mvd_live *live) {
    const mvd_file *file = live->file;
    if (live_compile(server, live)) live_run_next(server, live);
    const mvd_schema *schema = schema_of(file->document);
    cJSON *json = cJSON_CreateObject();
    json_add_string(json, "uri", file->lsp.uri);
    json_add(json, "version", cJSON_CreateNumber(file->lsp.version));
    json_add_string(json, "schema", schema != NULL ? schema->name.ptr : NULL);
    json_add_string(json, "state", state_of(server, live));
    json_add_string(json, "error", live_error(live));
    cJSON *models = json_add_array(json, "models");
    for (size_t i = 0; i < live->targets.len; i++)
        add_model(server, &live->targets.items[i], models);
    json_add_string(json, "exchange", live_exchange(server, file));
    cJSON *exchanges = json_add_array(json, "exchanges");
    mvd_items items = mvd_document_items(file->document);
    for (size_t i = 0; i < items.len; i++) {
        if (items.items[i]->kind == MVD_ITEM_EXCHANGE) push_label(exchanges, items.items[i]);
    }
    size_t standings[LSP_STANDING_COUNT] = {0};
    cJSON *totals = json_add_object(json, "totals");
    add_items(server, live, json_add_array(json, "items"), standings);
    add_totals(standings, totals);
    return json;
}

cJSON *mvd_handle_document_status(mvd_request *request) {
    const mvd_file *file =
        mvd_request_choose_file(request, json_get_string(request->params, "textDocument.uri"));
    return file != NULL ? status_to_json(request->server, file->live) : NULL;
}

void live_send_status(mvd_server *server, mvd_live *live) {
    if (!live->status_is_due && live->status_edit == live->file->edited_at) return;
    cJSON *status = status_to_json(server, live);
    live->status_is_due = false;
    live->status_edit = live->file->edited_at;
    mvd_buf printed = {0};
    json_print(status, false, &printed);
    cJSON_Delete(status);
    uint64_t hash = mvd_str_hash(mvd_buf_str(&printed));
    if (hash != live->status_hash) mvd_notify_text(server, "mvdls/status", mvd_buf_str(&printed));
    live->status_hash = hash;
    mvd_buf_free(&printed);
}
