/* Lists failing instances on request. Live results explain only the first few of them, so the plans
 * that have failures are run once more, on a worker. */
#include "daemon/live/state.h"
#include "daemon/system/threads.h"

enum { DEFAULT_LIMIT = 1000, OFFERED_INSTANCES = 10 };

typedef struct source {
    mvd_model *model;
    char *path;
    MVD_VEC(const mvd_plan *) plans;
} source;

typedef struct offer {
    char *title;
    char *path;
    uint64_t line;
} offer;

typedef MVD_VEC(offer) offers;

typedef struct listing {
    mvd_plans *plans;
    MVD_VEC(source) sources;
    char *title;
    size_t limit;
    bool is_shown; /* To the user, in a message. */

    size_t total;
    cJSON *instances;
    offers *first;
} listing;

static void free_offers(offers *list) {
    for (size_t i = 0; list != NULL && i < list->len; i++) {
        free(list->items[i].title);
        free(list->items[i].path);
    }
    if (list != NULL) mvd_vec_free(list);
    free(list);
}

static void list_finding(listing *self, const source *from, const mvd_plan *plan,
                         const mvd_finding *finding) {
    if (plan->kind == MVD_ITEM_TEMPLATE ? finding->outcome : finding->verdict < MVD_VERDICT_WARN)
        return;
    if (self->total++ >= self->limit) return;
    cJSON_AddItemToArray(self->instances,
                         lsp_finding_to_json(from->model, from->path, plan, finding));
    if (self->first->len == OFFERED_INSTANCES) return;
    uint64_t line = mvd_instance_line(from->model, finding->instance);
    mvd_buf title = {0};
    lsp_finding_add_text(from->model, finding, &title);
    mvd_vec_push(self->first,
                 (offer){mvd_buf_take(&title), mvd_str_dup(mvd_cstr(from->path)), line});
}

static void list(void *data, mvd_progress *progress) {
    listing *self = data;
    for (size_t s = 0; s < self->sources.len; s++) {
        const source *from = &self->sources.items[s];
        for (size_t p = 0; p < from->plans.len; p++) {
            const mvd_plan *plan = from->plans.items[p];
            mvd_run_options options = {.runner = mvd_threads(),
                                       .progress = progress,
                                       .list_all = plan->kind == MVD_ITEM_TEMPLATE,
                                       .explain_limit =
                                           self->limit - MVD_MIN(self->total, self->limit)};
            mvd_result *result = NULL;
            if (!mvd_plans_run(&plan, 1, from->model, &options, &result)) return;
            for (size_t i = 0; i < result->finding_count; i++)
                list_finding(self, from, plan, &result->findings[i]);
            mvd_result_release(result);
        }
    }
}

static void open_chosen(mvd_server *server, const cJSON *result, void *data) {
    offers *list = data;
    mvd_str chosen = mvd_cstr(json_get_string(result, "title"));
    for (size_t i = 0; i < list->len && chosen.len > 0; i++) {
        const offer *candidate = &list->items[i];
        if (!mvd_str_is(chosen, candidate->title)) continue;
        cJSON *params = lsp_line_location_to_json(candidate->path, candidate->line);
        json_add(params, "selection", cJSON_DetachItemFromObjectCaseSensitive(params, "range"));
        json_add_bool(params, "takeFocus", true);
        mvd_ask(server, "window/showDocument", params, NULL, NULL);
        break;
    }
    free_offers(list);
}

static void show(mvd_server *server, listing *self) {
    bool can_open = mvd_server_can(server, "window.showDocument.support") && self->first->len > 0;
    mvd_buf text = {0};
    mvd_buf_add_cstr(&text, self->title);
    cJSON *params = cJSON_CreateObject();
    cJSON *actions = can_open ? json_add_array(params, "actions") : NULL;
    for (size_t i = 0; i < self->first->len; i++) {
        const offer *next = &self->first->items[i];
        if (can_open) {
            json_add_string(json_push_object(actions), "title", next->title);
        } else {
            mvd_buf_printf(&text, "\n%s:%llu: %s", mvd_path_name(next->path),
                           (unsigned long long)next->line, next->title);
        }
    }
    if (self->total > self->first->len) {
        mvd_buf_printf(&text, "\n(%zu more; 'mvdls check' lists them all)",
                       self->total - self->first->len);
    }
    json_add_count(params, "type", MVD_MESSAGE_INFO);
    json_add_str(params, "message", mvd_buf_str(&text));
    mvd_buf_free(&text);
    if (can_open) {
        mvd_ask(server, "window/showMessageRequest", params, open_chosen, self->first);
        self->first = NULL;
    } else {
        mvd_notify(server, "window/showMessage", params);
    }
}

static cJSON *finish(mvd_request *request, void *data) {
    listing *self = data;
    if (self->is_shown) show(request->server, self);
    cJSON *json = cJSON_CreateObject();
    json_add_string(json, "title", self->title);
    json_add_count(json, "total", self->total);
    json_add(json, "instances", self->instances);
    self->instances = NULL;
    return json;
}

static void release(void *data) {
    listing *self = data;
    for (size_t i = 0; i < self->sources.len; i++) {
        mvd_model_release(self->sources.items[i].model);
        free(self->sources.items[i].path);
        mvd_vec_free(&self->sources.items[i].plans);
    }
    mvd_vec_free(&self->sources);
    mvd_plans_release(self->plans);
    cJSON_Delete(self->instances);
    free_offers(self->first);
    free(self->title);
    free(self);
}

static bool may_have_failures(const live_target *target, const mvd_plan *plan) {
    const live_outcome *outcome = live_outcome_of(target, plan);
    if (outcome == NULL) return true;
    if (plan->kind == MVD_ITEM_TEMPLATE)
        return outcome->result->matched < outcome->result->applicable;
    return outcome->blames.len > 0;
}

static void choose_plans(listing *self, const mvd_live *live, size_t index) {
    mvd_item_kind kind = mvd_document_items(live->file->document).items[index]->kind;
    bool is_template = kind == MVD_ITEM_TEMPLATE;
    size_t end = is_template || kind == MVD_ITEM_CONCEPT ? index + 1 : live_item_end(live, index);
    self->plans = mvd_plans_retain(live->plans);
    for (size_t t = 0; t < live->targets.len; t++) {
        const live_target *target = &live->targets.items[t];
        if (target->model->model == NULL) continue;
        source from = {.model = mvd_model_retain(target->model->model),
                       .path = mvd_str_dup(mvd_cstr(target->model->path))};
        for (size_t i = index; i < end; i++) {
            const mvd_plan *plan = live->plan_of_item[i];
            if (plan != NULL && (is_template || plan->kind == MVD_ITEM_CONCEPT) &&
                may_have_failures(target, plan)) {
                mvd_vec_push(&from.plans, plan);
            }
        }
        mvd_vec_push(&self->sources, from);
    }
}

static char *title_of(const mvd_server *server, const mvd_live *live, size_t index) {
    mvd_str name = mvd_item_name(mvd_document_items(live->file->document).items[index]);
    lsp_tally tally = live_tally(live, index);
    mvd_buf title = {0};
    if (name.len > 0) mvd_buf_printf(&title, "%.*s: ", MVD_STR_ARG(name));
    if (tally.standing == LSP_STANDING_PENDING && live_error(live) != NULL) {
        mvd_buf_printf(&title, "not checked: %s", live_error(live));
    } else if (live->targets.len == 0 && !live_is_loading(server, live)) {
        mvd_buf_add_cstr(&title, "not checked: no model is selected");
    } else {
        lsp_tally_add_title(&tally, &title);
    }
    return mvd_buf_take(&title);
}

static size_t item_index_at(const mvd_document *document, uint32_t offset) {
    const mvd_item *item =
        mvd_item_of(mvd_node_at(mvd_tree_document(mvd_document_tree(document)), offset));
    while (item->kind == MVD_ITEM_EXCHANGE) item = mvd_item_parent(item);
    mvd_items items = mvd_document_items(document);
    size_t index = 0;
    while (items.items[index] != item) index++;
    return index;
}

cJSON *live_list_failures(mvd_request *request, const cJSON *argument, bool is_shown) {
    static const mvd_deferred steps = {list, finish, release};
    mvd_file *file = mvd_request_choose_file(request, json_get_string(argument, "uri"));
    if (file == NULL) return NULL;
    const cJSON *position = json_get(argument, "position");
    uint32_t offset = 0;
    if (position != NULL &&
        !lsp_position_from_json(request->client, file->document, position, &offset)) {
        return mvd_request_fail(request, LSP_INVALID_PARAMS, "\"position\" must be a Position");
    }
    uint32_t limit = DEFAULT_LIMIT;
    json_get_count(argument, "limit", &limit);
    size_t index = position != NULL ? item_index_at(file->document, offset) : 0;

    listing *self = MVD_NEW(listing);
    *self = (listing){.limit = limit,
                      .is_shown = is_shown,
                      .instances = cJSON_CreateArray(),
                      .first = MVD_NEW(offers)};
    if (live_compile(request->server, file->live)) choose_plans(self, file->live, index);
    self->title = title_of(request->server, file->live, index);
    return mvd_request_defer(request, &steps, self);
}

cJSON *mvd_handle_failures(mvd_request *request) {
    return live_list_failures(request, request->params, false);
}
