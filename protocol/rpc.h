/* JSON-RPC 2.0 messages and the framing that LSP gives them. One thread at a time. */
#ifndef MVD_PROTOCOL_RPC_H
#define MVD_PROTOCOL_RPC_H

#include "core/base/error.h"
#include "protocol/json.h"

typedef enum lsp_error_code {
    LSP_PARSE_ERROR = -32700,
    LSP_INVALID_REQUEST = -32600,
    LSP_METHOD_NOT_FOUND = -32601,
    LSP_INVALID_PARAMS = -32602,
    LSP_SERVER_NOT_INITIALIZED = -32002,
    LSP_REQUEST_CANCELLED = -32800,
    LSP_CONTENT_MODIFIED = -32801,
    LSP_REQUEST_FAILED = -32803
} lsp_error_code;

typedef enum lsp_message_kind {
    LSP_REQUEST,
    LSP_NOTIFICATION,
    LSP_RESPONSE,
    LSP_MALFORMED /* To be answered with `code` and `problem`. */
} lsp_message_kind;

typedef struct lsp_message {
    lsp_message_kind kind;
    cJSON *json; /* Owns the next three, each of which may be NULL. */
    const cJSON *id;
    const char *method;
    const cJSON *params; /* For a response, the result. */
    lsp_error_code code;
    char *problem;
} lsp_message;

void lsp_message_free(lsp_message *message);

/* Cuts a stream of bytes into messages. A zeroed one is ready; its owner calls lsp_reader_free. */
typedef struct lsp_reader {
    mvd_buf pending;
    size_t start; /* Of what is unread in `pending`. */
    bool in_body; /* The header is read, and gave `body_len`. */
    size_t body_len;
    uint64_t skipping; /* What is left of a body past the limit. */
    bool lost;         /* After a broken header: looking for the next one. */
} lsp_reader;

void lsp_reader_feed(lsp_reader *reader, mvd_str bytes);
/* False when more bytes are needed. Otherwise the caller frees `message`. */
bool lsp_reader_next(lsp_reader *reader, lsp_message *message);
void lsp_reader_free(lsp_reader *reader);

/* Each takes over `result` or `params`, and copies `id`. The caller owns the message. */
cJSON *lsp_response(const cJSON *id, cJSON *result);
cJSON *lsp_error_response(const cJSON *id, lsp_error_code code, const char *message);
cJSON *lsp_notification(const char *method, cJSON *params);
cJSON *lsp_request(uint32_t id, const char *method, cJSON *params);
void lsp_frame(const cJSON *message, mvd_buf *out); /* Appends it, with its header. */

/* The same for a notification whose parameters are JSON text already. */
void lsp_frame_notification(const char *method, mvd_str params, mvd_buf *out);

#endif
