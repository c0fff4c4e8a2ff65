/* workspace/executeCommand: choosing the models and the exchange, and showing failures. */
#include "daemon/live/state.h"
#include "daemon/system/search.h"
#include "protocol/lsp/rewriting.h"
#include "protocol/uri.h"

/* A command's arguments, from either of the forms that docs/protocol.md allows. */
typedef struct selection {
    mvd_file *file; /* NULL for every document. */
    bool is_given;  /* Otherwise the configuration decides again. */
    MVD_VEC(const char *) values;
} selection;

static bool add_values(selection *chosen, const cJSON *value) {
    if (value == NULL || cJSON_IsNull(value)) return true;
    chosen->is_given = true;
    const cJSON *first = cJSON_IsArray(value) ? value->child : value;
    for (const cJSON *item = first; item != NULL; item = item == value ? NULL : item->next) {
        if (!cJSON_IsString(item)) return false;
        if (item->valuestring[0] != '\0') mvd_vec_push(&chosen->values, item->valuestring);
    }
    return true;
}

static mvd_file *file_named(const mvd_server *server, const char *uri_or_path) {
    char *uri = uri_or_path != NULL && mvd_path_is_absolute(uri_or_path)
                    ? lsp_uri_from_path(uri_or_path)
                    : NULL;
    mvd_file *file = mvd_file_find(server, uri != NULL ? uri : uri_or_path);
    free(uri);
    return file;
}

static bool decode(mvd_request *request, const cJSON *argument, const char *key,
                   selection *chosen) {
    bool ok = true;
    if (cJSON_IsObject(argument)) {
        const char *uri = json_get_string(argument, "uri");
        if (uri != NULL && (chosen->file = mvd_request_choose_file(request, uri)) == NULL)
            return false;
        ok = add_values(chosen, json_get(argument, key));
    } else {
        mvd_file *file = file_named(request->server, cJSON_GetStringValue(argument));
        if (argument != NULL && file != NULL && file->lsp.is_open) {
            chosen->file = file;
            argument = argument->next;
        }
        for (; argument != NULL && ok; argument = argument->next) ok = add_values(chosen, argument);
    }
    if (!ok) mvd_request_fail(request, LSP_INVALID_PARAMS, "\"%s\" must be given as text", key);
    return ok;
}

static char *resolve_model(const mvd_server *server, const mvd_file *file, const char *given) {
    char *from_uri = lsp_uri_to_path(given);
    if (file == NULL && server->open.len > 0) file = mvd_vec_last(&server->open);
    const char *near = file != NULL && file->path != NULL ? file->settings->folder : NULL;
    const char *root = mvd_workspace_folder_of(server, near != NULL ? near : "");
    char *path = mvd_path_resolve(near != NULL ? near : root, from_uri != NULL ? from_uri : given);
    if (from_uri == NULL && !mvd_is_glob(given) && mvd_file_stamp(path).kind == MVD_FILE_MISSING) {
        free(path);
        path = mvd_path_resolve(root != NULL ? root : near, given);
    }
    free(from_uri);
    return path;
}

/* A choice for all documents replaces those for single ones. */
static bool is_affected(const live_choice *choice, const selection *chosen) {
    return chosen->file == NULL ||
           strcmp(choice->document, mvd_document_path(chosen->file->document)) == 0;
}

static live_choice *choice_of(mvd_server *server, const selection *chosen) {
    return live_choice_for(server,
                           chosen->file != NULL ? mvd_document_path(chosen->file->document) : "");
}

static void select_models(mvd_request *request, const selection *chosen) {
    mvd_server *server = request->server;
    mvd_strings models = {0};
    for (size_t i = 0; i < chosen->values.len && !server->start.without_files; i++) {
        char *path = resolve_model(server, chosen->file, chosen->values.items[i]);
        mvd_vec_push(&models, path);
        if (mvd_is_glob(path) || mvd_file_stamp(path).kind == MVD_FILE_REGULAR) continue;
        mvd_request_fail(request, LSP_REQUEST_FAILED, "there is no model file %s", path);
        mvd_strings_free(&models);
        return;
    }
    for (size_t i = 0; i < server->checker->choices.len; i++) {
        live_choice *other = &server->checker->choices.items[i];
        if (!is_affected(other, chosen)) continue;
        other->has_models = false;
        mvd_strings_free(&other->models);
    }
    live_choice *choice = choice_of(server, chosen);
    choice->has_models = chosen->is_given;
    choice->models = models;
    for (size_t i = 0; i < server->checker->models.len; i++) {
        live_model *model = server->checker->models.items[i];
        if (model->error != NULL && !live_model_is_loading(server, model)) model->is_due = true;
    }
}

static void select_exchange(mvd_request *request, const selection *chosen) {
    mvd_server *server = request->server;
    mvd_str name = mvd_cstr(chosen->values.len > 0 ? chosen->values.items[0] : "");
    if (chosen->file != NULL && name.len > 0) {
        mvd_error error;
        mvd_plans *plans = mvd_plans_compile(chosen->file->document,
                                             &(mvd_plan_options){.exchange = name}, &error);
        if (plans == NULL) {
            mvd_request_fail(request, LSP_REQUEST_FAILED, "%s", error.message);
            return;
        }
        mvd_plans_release(plans);
    }
    for (size_t i = 0; i < server->checker->choices.len; i++) {
        live_choice *other = &server->checker->choices.items[i];
        if (!is_affected(other, chosen)) continue;
        free(other->exchange);
        other->exchange = NULL;
    }
    choice_of(server, chosen)->exchange = chosen->is_given ? mvd_str_dup(name) : NULL;
}

static void restart(mvd_server *server) {
    mvd_live_review(server);
    for (size_t i = 0; i < server->open.len; i++) {
        server->open.items[i]->live->is_cancelled = false;
        live_note_results(server, server->open.items[i]->live);
    }
}

cJSON *mvd_handle_command(mvd_request *request) {
    mvd_str command = mvd_cstr(json_get_string(request->params, "command"));
    const cJSON *arguments = json_get(request->params, "arguments");
    const cJSON *first = arguments != NULL && cJSON_IsArray(arguments) ? arguments->child : NULL;
    if (mvd_str_is(command, LIVE_SHOW_FAILURES)) return live_list_failures(request, first, true);
    if (mvd_str_is(command, LSP_APPLY_EDIT_COMMAND)) return mvd_apply_edit(request, first);

    bool is_for_models = mvd_str_is(command, LIVE_SELECT_MODEL);
    if (!is_for_models && !mvd_str_is(command, LIVE_SELECT_EXCHANGE)) {
        return mvd_request_fail(request, LSP_INVALID_PARAMS, "unknown command '%.*s'",
                                MVD_STR_ARG(command));
    }
    const char *models_key = json_get(first, "model") != NULL ? "model" : "models";
    selection chosen = {0};
    if (decode(request, first, is_for_models ? models_key : "exchange", &chosen)) {
        (is_for_models ? select_models : select_exchange)(request, &chosen);
        restart(request->server);
    }
    mvd_vec_free(&chosen.values);
    return NULL;
}
