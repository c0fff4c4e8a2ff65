/* Decodes a request, calls its handlers, and answers now or after a worker is done. */
#include "daemon/live/live.h"
#include "daemon/server/state.h"

typedef enum takes { TAKES_NOTHING, TAKES_DOCUMENT, TAKES_POSITION, TAKES_RANGE } takes;

static const struct {
    const char *name;
    cJSON *(*handle)(mvd_request *request);
    takes needs;
} methods[] = {
#define MVD_REQUEST(method, handler, what, capability, value)                                      \
    {method, mvd_handle_##handler, TAKES_##what},
#include "daemon/server/methods.def"
#undef MVD_REQUEST
};

typedef struct mvd_call {
    mvd_job job;
    mvd_request request;
    cJSON *id;
    cJSON *error; /* The response, once the request has failed. */
    mvd_pinned_model model;

    /* When deferred. */
    const mvd_deferred *steps;
    void *data;
    cJSON *params;
    uint64_t edited_at;
    char *document_path;
} mvd_call;

static mvd_call *call_of(mvd_request *request) {
    return (mvd_call *)(void *)((char *)request - offsetof(mvd_call, request));
}

cJSON *mvd_request_fail(mvd_request *request, lsp_error_code code, const char *format, ...) {
    mvd_call *call = call_of(request);
    mvd_buf message = {0};
    va_list arguments;
    va_start(arguments, format);
    mvd_buf_vprintf(&message, format, arguments);
    va_end(arguments);
    cJSON_Delete(call->error);
    call->error = lsp_error_response(call->id, code, mvd_buf_cstr(&message));
    mvd_buf_free(&message);
    return NULL;
}

const mvd_document *mvd_request_find_document(const mvd_request *request, const char *uri) {
    const mvd_file *file = mvd_file_find(request->server, uri);
    return file != NULL ? file->document : NULL;
}

mvd_diagnostics mvd_request_diagnostics(const mvd_request *request) {
    mvd_lint_options options = mvd_file_lint_options(mvd_file_of(request->document));
    return mvd_lint_document(request->document, &options);
}

const struct mvd_model *mvd_request_model(mvd_request *request, const char **path) {
    mvd_pinned_model *pinned = &call_of(request)->model;
    if (pinned->model == NULL && request->document != NULL) {
        *pinned = mvd_live_pin_model(mvd_file_of(request->document));
    }
    if (path != NULL) *path = pinned->path;
    return pinned->model;
}

static void answer(mvd_call *call, cJSON *result) {
    if (call->error != NULL) cJSON_Delete(result);
    mvd_send(call->request.server,
             call->error != NULL ? call->error : lsp_response(call->id, result));
    if (call->steps != NULL) call->steps->release(call->data);
    mvd_live_unpin_model(&call->model);
    cJSON_Delete(call->id);
    cJSON_Delete(call->params);
    free(call->document_path);
    free(call);
}

static void work_deferred(mvd_job *job) {
    mvd_call *call = (mvd_call *)job;
    call->steps->work(call->data, &job->progress);
}

static bool has_same_document(mvd_call *call) {
    if (call->document_path == NULL) return true;
    const mvd_document *document = mvd_workspace_find(call->request.workspace, call->document_path);
    if (document == NULL || mvd_file_of(document)->edited_at != call->edited_at) return false;
    call->request.config = &mvd_file_of(document)->settings->config;
    return true;
}

static void finish_deferred(mvd_job *job) {
    mvd_call *call = (mvd_call *)job;
    mvd_server *server = job->server;
    size_t index = 0;
    while (server->deferred.items[index] != call) index++;
    mvd_vec_remove(&server->deferred, index);
    cJSON *result = NULL;
    if (mvd_is_cancelled(&job->progress)) {
        mvd_request_fail(&call->request, LSP_REQUEST_CANCELLED, "the request was cancelled");
    } else if (!has_same_document(call)) {
        mvd_request_fail(&call->request, LSP_CONTENT_MODIFIED, "the document has changed");
    } else {
        result = call->steps->finish(&call->request, call->data);
    }
    answer(call, result);
}

cJSON *mvd_request_defer(mvd_request *request, const mvd_deferred *steps, void *data) {
    mvd_call *call = call_of(request);
    call->steps = steps;
    call->data = data;
    return NULL;
}

static void start_deferred(mvd_call *call) {
    mvd_request *request = &call->request;
    request->params = call->params = cJSON_Duplicate(request->params, true);
    if (request->document != NULL) {
        call->document_path = mvd_str_dup(mvd_cstr(mvd_document_path(request->document)));
        call->edited_at = mvd_file_of(request->document)->edited_at;
    }
    call->job.work = work_deferred;
    call->job.done = finish_deferred;
    mvd_vec_push(&request->server->deferred, call);
    mvd_job_start(request->server, &call->job);
}

bool mvd_cancel_deferred(mvd_server *server, const cJSON *id) {
    for (size_t i = 0; i < server->deferred.len; i++) {
        if (cJSON_Compare(server->deferred.items[i]->id, id, true)) {
            mvd_job_cancel(&server->deferred.items[i]->job);
            return true;
        }
    }
    return false;
}

static bool use_file(mvd_request *request, const mvd_file *file) {
    if (file->refusal != NULL) {
        mvd_request_fail(request, LSP_REQUEST_FAILED, "%s", file->refusal);
        return false;
    }
    request->document = file->document;
    request->config = &file->settings->config;
    return true;
}

mvd_file *mvd_request_choose_file(mvd_request *request, const char *uri) {
    mvd_file *file = mvd_file_find(request->server, uri);
    if (uri == NULL) {
        mvd_request_fail(request, LSP_INVALID_PARAMS, "the document's \"uri\" must be a string");
    } else if (file == NULL || !file->lsp.is_open) {
        mvd_request_fail(request, LSP_REQUEST_FAILED, "%s is not open", uri);
    } else if (use_file(request, file)) {
        return file;
    }
    return NULL;
}

static bool decode_place(mvd_request *request, takes needs) {
    const lsp_client *client = request->client;
    if (needs == TAKES_POSITION) {
        const cJSON *position = json_get(request->params, "position");
        bool ok = lsp_position_from_json(client, request->document, position, &request->offset);
        request->range = (mvd_span){request->offset, request->offset};
        if (ok) return true;
        mvd_request_fail(request, LSP_INVALID_PARAMS,
                         "\"position\" needs a \"line\" and a \"character\" of 0 or more");
        return false;
    }
    if (needs == TAKES_RANGE &&
        !lsp_range_from_json(client, request->document, json_get(request->params, "range"),
                             &request->range)) {
        mvd_request_fail(request, LSP_INVALID_PARAMS, "\"range\" needs a \"start\" and an \"end\"");
        return false;
    }
    request->offset = request->range.start;
    return true;
}

static bool decode(mvd_request *request, const char *method, takes needs) {
    if (needs == TAKES_NOTHING) return true;
    const char *uri = json_get_string(request->params, "textDocument.uri");
    const mvd_file *file = mvd_file_find(request->server, uri);
    if (file != NULL) return use_file(request, file) && decode_place(request, needs);
    /* Editors ask about a document that they have just closed, and would show an error. */
    if (uri == NULL || !mvd_str_starts_with(mvd_cstr(method), MVD_STR("textDocument/"))) {
        mvd_request_choose_file(request, uri);
    }
    return false;
}

/* Takes over both. */
static cJSON *join(cJSON *first, cJSON *second) {
    if (first == NULL || second == NULL) return first != NULL ? first : second;
    while (second->child != NULL) cJSON_AddItemToArray(first, cJSON_DetachItemFromArray(second, 0));
    cJSON_Delete(second);
    return first;
}

void mvd_answer_request(mvd_server *server, const lsp_message *message) {
    mvd_call *call = MVD_NEW(mvd_call);
    call->id = cJSON_Duplicate(message->id, false);
    call->request = (mvd_request){.server = server,
                                  .client = &server->client,
                                  .workspace = server->workspace,
                                  .params = message->params};
    cJSON *result = NULL;
    bool is_known = false;
    for (size_t i = 0; i < MVD_COUNT(methods) && call->error == NULL && call->steps == NULL; i++) {
        if (strcmp(methods[i].name, message->method) != 0) continue;
        is_known = true;
        if (decode(&call->request, message->method, methods[i].needs)) {
            result = join(result, methods[i].handle(&call->request));
        }
    }
    if (!is_known) {
        mvd_request_fail(&call->request, LSP_METHOD_NOT_FOUND, "unknown method '%s'",
                         message->method);
    }
    if (call->steps != NULL && call->error == NULL) {
        cJSON_Delete(result);
        start_deferred(call);
    } else {
        answer(call, result);
    }
}
