#include "protocol/lsp/diagram.h"
#include "core/render/counts.h"
#include "core/render/pick.h"
#include "core/view/links.h"
#include "daemon/server/request.h"
#include "daemon/server/state.h"

typedef struct counting {
    lsp_diagram_params params;
    char *uuid; /* What `params` borrows. */
    mvd_plans *plans;
    const mvd_model *model;
    const char *model_path;
    mvd_reach *reach;
} counting;

static const mvd_item *choose(const mvd_document *document, const lsp_diagram_params *params) {
    if (params->uuid.len > 0) return mvd_resolve(document, params->uuid, MVD_ITEM_TEMPLATE);
    if (params->has_position) return mvd_template_at(document, params->offset);
    mvd_items items = mvd_document_items(document);
    for (size_t i = 0; i < items.len; i++) {
        if (items.items[i]->kind == MVD_ITEM_TEMPLATE) return items.items[i];
    }
    return NULL;
}

static const mvd_severity *levels_of(const mvd_document *document) {
    const mvd_settings *settings = mvd_file_of(document)->settings;
    return settings != NULL ? settings->config.levels : NULL;
}

/* `counted` may be NULL. */
static cJSON *draw(const mvd_request *request, const mvd_item *chosen, mvd_theme theme,
                   const counting *counted) {
    mvd_diagram_options options = lsp_diagram_options(request->client);
    options.levels_of = levels_of;
    mvd_diagram diagram = mvd_diagram_build(chosen, &options);
    const char *model = counted != NULL ? counted->model_path : NULL;
    if (counted != NULL) mvd_diagram_set_counts(&diagram, counted->reach, mvd_path_name(model));
    cJSON *result = lsp_diagram_to_json(request->client, chosen, &diagram, theme, model);
    mvd_diagram_free(&diagram);
    return result;
}

static void count(void *data, mvd_progress *progress) {
    counting *job = data;
    job->reach = mvd_reach_run(mvd_plans_at(job->plans, 0), job->model, progress);
}

/* The template, or one that it references, may lie in another document that has changed since. */
static cJSON *finish(mvd_request *request, void *data) {
    const counting *job = data;
    const mvd_item *chosen = choose(request->document, &job->params);
    if (chosen == NULL) return NULL;
    mvd_plans *now = mvd_diagram_plans(chosen);
    bool is_current = job->reach != NULL &&
                      mvd_plans_at(now, 0)->fingerprint == mvd_plans_at(job->plans, 0)->fingerprint;
    mvd_plans_release(now);
    return draw(request, chosen, job->params.theme, is_current ? job : NULL);
}

static void release(void *data) {
    counting *job = data;
    mvd_reach_free(job->reach);
    mvd_plans_release(job->plans);
    free(job->uuid);
    free(job);
}

cJSON *mvd_handle_diagram(mvd_request *request) {
    static const mvd_deferred STEPS = {count, finish, release};
    lsp_diagram_params params;
    mvd_error error = {0};
    if (!lsp_diagram_params_from_json(request->client, request->document, request->params, &params,
                                      &error)) {
        return mvd_request_fail(request, LSP_INVALID_PARAMS, "%s", error.message);
    }
    const mvd_item *chosen = choose(request->document, &params);
    if (chosen == NULL) return NULL;
    const char *path = NULL;
    const mvd_model *model = mvd_request_model(request, &path);
    if (model == NULL) return draw(request, chosen, params.theme, NULL);

    counting *job = MVD_NEW(counting);
    *job =
        (counting){params, mvd_str_dup(params.uuid), mvd_diagram_plans(chosen), model, path, NULL};
    job->params.uuid.ptr = job->uuid;
    return mvd_request_defer(request, &STEPS, job);
}
