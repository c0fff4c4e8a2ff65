/* What the server sends of its own accord. */
#include "daemon/server/state.h"

/* A client that never answers must not make the list of open questions grow. */
enum { MOST_QUESTIONS = 64 };

void mvd_send(mvd_server *server, cJSON *message) {
    if (server->phase != MVD_PHASE_STOPPED) {
        mvd_buf bytes = {0};
        lsp_frame(message, &bytes);
        server->channel->send(server->channel, &bytes);
    }
    cJSON_Delete(message);
}

void mvd_notify(mvd_server *server, const char *method, cJSON *params) {
    mvd_send(server, lsp_notification(method, params));
}

void mvd_notify_text(mvd_server *server, const char *method, mvd_str params) {
    if (server->phase == MVD_PHASE_STOPPED) return;
    mvd_buf bytes = {0};
    lsp_frame_notification(method, params, &bytes);
    server->channel->send(server->channel, &bytes);
}

static void settle_question(mvd_server *server, size_t index, const cJSON *result) {
    mvd_question question = server->questions.items[index];
    mvd_vec_remove(&server->questions, index);
    question.handle(server, result, question.data);
}

void mvd_ask(mvd_server *server, const char *method, cJSON *params, mvd_answer_handler *handle,
             void *data) {
    uint32_t id = ++server->next_question;
    mvd_send(server, lsp_request(id, method, params));
    if (handle == NULL) return;
    mvd_vec_push(&server->questions, (mvd_question){id, handle, data});
    if (server->questions.len > MOST_QUESTIONS) settle_question(server, 0, NULL);
}

void mvd_take_answer(mvd_server *server, const lsp_message *response) {
    uint32_t id;
    if (!json_get_count(response->json, "id", &id)) return;
    for (size_t i = 0; i < server->questions.len; i++) {
        if (server->questions.items[i].id == id) {
            settle_question(server, i, response->params);
            return;
        }
    }
}

void mvd_drop_questions(mvd_server *server) {
    while (server->questions.len > 0) settle_question(server, 0, NULL);
}

static MVD_PRINTF(4, 0) void tell(mvd_server *server, const char *method, mvd_message_type type,
                                  const char *format, va_list arguments) {
    mvd_buf text = {0};
    mvd_buf_vprintf(&text, format, arguments);
    cJSON *params = cJSON_CreateObject();
    json_add_count(params, "type", type);
    json_add_str(params, "message", mvd_buf_str(&text));
    mvd_notify(server, method, params);
    mvd_buf_free(&text);
}

void mvd_show_message(mvd_server *server, mvd_message_type type, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    tell(server, "window/showMessage", type, format, arguments);
    va_end(arguments);
}

void mvd_log_message(mvd_server *server, mvd_message_type type, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    tell(server, "window/logMessage", type, format, arguments);
    va_end(arguments);
}
