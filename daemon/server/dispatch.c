/* Takes messages in the order in which they came, and hands each to its handler. */
#include "daemon/live/live.h"
#include "daemon/server/scan.h"
#include "daemon/server/state.h"
#include "daemon/server/watch.h"

/* Reading ahead finds the cancellation of a request before work is spent on it. */
enum { READ_AHEAD = 64 };

static void on_cancel(mvd_server *server, const cJSON *params) {
    mvd_cancel_deferred(server, json_get(params, "id"));
}

static const struct {
    const char *method;
    void (*handle)(mvd_server *server, const cJSON *params);
} notifications[] = {
    {"textDocument/didChange", mvd_on_change},
    {"textDocument/didOpen", mvd_on_open},
    {"textDocument/didSave", mvd_on_save},
    {"textDocument/didClose", mvd_on_close},
    {"$/cancelRequest", on_cancel},
    {"initialized", mvd_on_initialized},
    {"workspace/didChangeConfiguration", mvd_on_settings_changed},
    {"workspace/didChangeWatchedFiles", mvd_on_files_changed},
    {"workspace/didChangeWorkspaceFolders", mvd_on_folders_changed},
    {"window/workDoneProgress/cancel", mvd_on_progress_cancelled},
};

/* Answering these from half a workspace would mislead, or leave a rename half done. */
static const char *const thorough_methods[] = {"textDocument/references", "textDocument/rename",
                                               "workspace/symbol"};

static bool is_method(const lsp_message *message, const char *method) {
    return strcmp(message->method, method) == 0;
}

static void handle_notification(mvd_server *server, const lsp_message *message) {
    if (is_method(message, "exit")) mvd_server_stop(server);
    for (size_t i = 0; i < MVD_COUNT(notifications) && server->phase == MVD_PHASE_RUNNING; i++) {
        if (is_method(message, notifications[i].method)) {
            notifications[i].handle(server, message->params);
        }
    }
}

static void refuse(mvd_server *server, const lsp_message *message, lsp_error_code code,
                   const char *why) {
    mvd_send(server, lsp_error_response(message->id, code, why));
}

static void shut_down(mvd_server *server, const lsp_message *message) {
    uv_timer_stop(&server->patience);
    mvd_publish(server);
    for (size_t i = 0; i < server->jobs.len; i++) mvd_job_cancel(server->jobs.items[i]);
    server->phase = MVD_PHASE_SHUT_DOWN;
    server->exit_status = 0;
    mvd_send(server, lsp_response(message->id, NULL));
}

static void handle_request(mvd_server *server, const lsp_message *message) {
    bool initializes = is_method(message, "initialize");
    if (server->phase == MVD_PHASE_SHUT_DOWN) {
        refuse(server, message, LSP_INVALID_REQUEST, "the server has been shut down");
    } else if (initializes && server->phase != MVD_PHASE_NEW) {
        refuse(server, message, LSP_INVALID_REQUEST, "the server is initialized already");
    } else if (initializes && !cJSON_IsObject(message->params)) {
        refuse(server, message, LSP_INVALID_PARAMS, "\"params\" must be an object");
    } else if (initializes) {
        mvd_send(server, lsp_response(message->id, mvd_initialize(server, message->params)));
    } else if (server->phase == MVD_PHASE_NEW) {
        refuse(server, message, LSP_SERVER_NOT_INITIALIZED, "\"initialize\" must come first");
    } else if (is_method(message, "shutdown")) {
        shut_down(server, message);
    } else if (is_method(message, "mvdls/waitUntilIdle")) {
        mvd_vec_push(&server->idle_waiters, cJSON_Duplicate(message->id, false));
    } else {
        mvd_answer_request(server, message);
    }
}

/* A request that waits keeps the edits behind it waiting too, so its position stays true. */
static bool must_wait(mvd_server *server, const lsp_message *message) {
    if (message->kind != LSP_REQUEST || server->phase != MVD_PHASE_RUNNING) return false;
    if (is_method(message, "shutdown") && server->idle_waiters.len > 0) return true;
    for (size_t i = 0; i < MVD_COUNT(thorough_methods); i++) {
        if (!is_method(message, thorough_methods[i])) continue;
        /* Later changes are not waited for, or a busy folder would hold the request for ever. */
        if (server->awaited_scan == 0) {
            mvd_watch_flush(server);
            server->awaited_scan = mvd_scan_next_current(server);
        }
        return mvd_scan_last_finished(server) < server->awaited_scan;
    }
    return mvd_scan_is_incomplete(server) && mvd_server_is_patient(server);
}

static void cancel_waiting(mvd_server *server, const cJSON *id) {
    for (size_t i = 0; i < server->inbox.len; i++) {
        lsp_message *waiting = &server->inbox.items[i];
        if (waiting->kind != LSP_REQUEST || !cJSON_Compare(waiting->id, id, true)) continue;
        if (is_method(waiting, "initialize") || is_method(waiting, "shutdown")) return;
        refuse(server, waiting, LSP_REQUEST_CANCELLED, "the request was cancelled");
        lsp_message_free(waiting);
        mvd_vec_remove(&server->inbox, i);
        if (i == 0) server->awaited_scan = 0;
        return;
    }
}

static void read_ahead(mvd_server *server) {
    lsp_message message;
    while (server->inbox.len < READ_AHEAD && lsp_reader_next(&server->reader, &message)) {
        if (message.kind == LSP_NOTIFICATION && is_method(&message, "$/cancelRequest")) {
            cancel_waiting(server, json_get(message.params, "id"));
        }
        mvd_vec_push(&server->inbox, message);
    }
}

bool mvd_dispatch(mvd_server *server) {
    while (server->phase != MVD_PHASE_STOPPED && !mvd_server_is_congested(server)) {
        read_ahead(server);
        if (server->inbox.len == 0) return true;
        lsp_message message = server->inbox.items[0];
        if (must_wait(server, &message)) return false;
        mvd_vec_remove(&server->inbox, 0);
        server->awaited_scan = 0;
        switch (message.kind) {
        case LSP_REQUEST: handle_request(server, &message); break;
        case LSP_NOTIFICATION: handle_notification(server, &message); break;
        case LSP_RESPONSE: mvd_take_answer(server, &message); break;
        case LSP_MALFORMED: refuse(server, &message, message.code, message.problem); break;
        }
        lsp_message_free(&message);
    }
    return false;
}
