#include "protocol/rpc.h"

#include "core/base/limits.h"
#include "core/base/utf8.h"
#include "core/base/vec.h"

#include <inttypes.h>
#include <stdlib.h>

enum { LONGEST_HEADER = 8192, KEPT_BUFFER = 256 * 1024 };

#define LENGTH_FIELD "Content-Length:"

void lsp_message_free(lsp_message *message) {
    cJSON_Delete(message->json);
    free(message->problem);
    *message = (lsp_message){0};
}

static void reject(lsp_message *message, lsp_error_code code, const char *problem) {
    message->kind = LSP_MALFORMED;
    message->code = code;
    message->problem = mvd_str_dup(mvd_cstr(problem));
}

static void classify(lsp_message *message) {
    const cJSON *json = message->json;
    if (!cJSON_IsObject(json)) {
        reject(message, LSP_INVALID_REQUEST, "a message must be one JSON object");
        return;
    }
    const cJSON *id = cJSON_GetObjectItemCaseSensitive(json, "id");
    const cJSON *method = json_get(json, "method");
    const cJSON *version = json_get(json, "jsonrpc");
    message->id = cJSON_IsNumber(id) || cJSON_IsString(id) ? id : NULL;
    message->method = cJSON_GetStringValue(method);
    message->params = json_get(json, method != NULL ? "params" : "result");
    if (method == NULL &&
        (cJSON_HasObjectItem(json, "result") || cJSON_HasObjectItem(json, "error"))) {
        message->kind = LSP_RESPONSE;
    } else if (message->method == NULL) {
        reject(message, LSP_INVALID_REQUEST, "the message has no \"method\" that is a string");
    } else if (version != NULL && !mvd_str_is(mvd_cstr(cJSON_GetStringValue(version)), "2.0")) {
        reject(message, LSP_INVALID_REQUEST, "\"jsonrpc\" must be \"2.0\"");
    } else if (id != NULL && message->id == NULL && !cJSON_IsNull(id)) {
        reject(message, LSP_INVALID_REQUEST, "\"id\" must be a number or a string");
    } else {
        message->kind = message->id != NULL ? LSP_REQUEST : LSP_NOTIFICATION;
    }
}

/* The code unit of the `\uXXXX` that starts `text`, or -1. */
static int escaped_unit(mvd_str text) {
    if (text.len < 6 || text.ptr[0] != '\\' || text.ptr[1] != 'u') return -1;
    int unit = 0;
    for (size_t i = 2; i < 6; i++) {
        int digit = mvd_hex_value(text.ptr[i]);
        if (digit < 0) return -1;
        unit = unit * 16 + digit;
    }
    return unit;
}

/* cJSON cuts a string short at U+0000 and refuses half a surrogate pair, and an editor's buffer may
 * hold either, or bytes that are not UTF-8. Each becomes a character of the same width, so that
 * later positions still fit; U+0001 is as illegal in XML as U+0000 is. */
static void mend_characters(char *body, size_t len) {
    mvd_str text = {body, len};
    for (size_t at = 0; (at += mvd_utf8_valid_prefix(mvd_str_from(text, at))) < len;) {
        body[at] = '?';
    }
    for (char *c = body; (c = memchr(c, '\\', len - (size_t)(c - body))) != NULL;) {
        mvd_str rest = mvd_str_from(text, (size_t)(c - body));
        int unit = escaped_unit(rest);
        size_t step = 2;
        if (unit == 0) {
            c[5] = '1';
        } else if (unit >> 10 == 0xD800 >> 10 &&
                   escaped_unit(mvd_str_from(rest, 6)) / 1024 == 0xDC00 >> 10) {
            step = 12;
        } else if (unit >= 0xD800 && unit <= 0xDFFF) {
            for (size_t i = 0; i < 4; i++) c[2 + i] = "fffd"[i];
        }
        c += MVD_MIN(step, rest.len);
    }
}

static void parse_body(char *body, size_t len, lsp_message *message) {
    mend_characters(body, len);
    const char *stop = NULL;
    message->json = cJSON_ParseWithLengthOpts(body, len, &stop, false);
    if (message->json == NULL ||
        mvd_str_trim((mvd_str){stop, len - (size_t)(stop - body)}).len > 0) {
        reject(message, LSP_PARSE_ERROR, "the message is not valid JSON");
    } else {
        classify(message);
    }
}

static mvd_str unread(const lsp_reader *reader) {
    return mvd_str_from(mvd_buf_str(&reader->pending), reader->start);
}

static void consume(lsp_reader *reader, size_t len) {
    reader->start += len;
    if (reader->start < reader->pending.len) return;
    reader->start = 0;
    mvd_buf_truncate(&reader->pending, 0);
    if (reader->pending.cap > KEPT_BUFFER) mvd_buf_free(&reader->pending);
}

void lsp_reader_feed(lsp_reader *reader, mvd_str bytes) {
    mvd_str rest = unread(reader);
    if (reader->start > rest.len) {
        memmove(reader->pending.ptr, rest.ptr, rest.len);
        mvd_buf_truncate(&reader->pending, rest.len);
        reader->start = 0;
    }
    mvd_buf_add(&reader->pending, bytes);
}

static bool parse_length(mvd_str digits, uint64_t *length) {
    *length = 0;
    for (size_t i = 0; i < digits.len; i++) {
        if (!mvd_is_digit(digits.ptr[i])) return false;
        *length = *length * 10 + (uint64_t)(digits.ptr[i] - '0');
    }
    return digits.len > 0 && digits.len < 19;
}

/* Drops what stands before the next length field; false if none has come yet. */
static bool find_header(lsp_reader *reader) {
    mvd_str rest = unread(reader);
    size_t at = 0;
    for (; at + strlen(LENGTH_FIELD) <= rest.len && reader->lost; at += reader->lost) {
        reader->lost = !mvd_str_starts_with_nocase(mvd_str_from(rest, at), MVD_STR(LENGTH_FIELD));
    }
    consume(reader, at);
    return !reader->lost;
}

typedef enum header_state { HEADER_INCOMPLETE, HEADER_READ, HEADER_BROKEN } header_state;

static header_state lose_track(lsp_reader *reader, size_t resume_at) {
    consume(reader, resume_at);
    reader->lost = true;
    return HEADER_BROKEN;
}

static header_state read_header(lsp_reader *reader, uint64_t *length) {
    mvd_str rest = unread(reader);
    size_t blank = 0;
    while (blank < rest.len && mvd_is_space(rest.ptr[blank])) blank++;
    consume(reader, blank);
    rest = mvd_str_slice(unread(reader), 0, LONGEST_HEADER);
    bool has_length = false;
    for (size_t at = 0, len;
         (len = mvd_str_find_char(mvd_str_from(rest, at), '\n')) != MVD_NOT_FOUND; at += len + 1) {
        mvd_str line = mvd_str_trim(mvd_str_slice(rest, at, at + len));
        if (line.len == 0 && has_length) {
            consume(reader, at + len + 1);
            return HEADER_READ;
        }
        if (line.len == 0) return lose_track(reader, 1);
        if (mvd_str_starts_with_nocase(line, MVD_STR(LENGTH_FIELD))) {
            has_length =
                parse_length(mvd_str_trim(mvd_str_from(line, strlen(LENGTH_FIELD))), length);
            if (!has_length) return lose_track(reader, at + 1);
        }
    }
    return rest.len < LONGEST_HEADER ? HEADER_INCOMPLETE : lose_track(reader, 1);
}

bool lsp_reader_next(lsp_reader *reader, lsp_message *message) {
    *message = (lsp_message){0};
    size_t skipped = (size_t)MVD_MIN(reader->skipping, unread(reader).len);
    consume(reader, skipped);
    reader->skipping -= skipped;
    if (reader->skipping > 0 || !find_header(reader)) return false;

    if (!reader->in_body) {
        uint64_t length = 0;
        header_state state = read_header(reader, &length);
        if (state == HEADER_INCOMPLETE) return false;
        if (state == HEADER_BROKEN) {
            reject(message, LSP_PARSE_ERROR, "the header has no valid Content-Length");
            return true;
        }
        if (length > MVD_MAX_MESSAGE_BYTES) {
            mvd_error error;
            mvd_fail(&error, "a message of %" PRIu64 " bytes is past the limit of %" PRIu64 " MiB",
                     length, MVD_MAX_MESSAGE_BYTES / MVD_MIB);
            reject(message, LSP_INVALID_REQUEST, error.message);
            reader->skipping = length;
            return true;
        }
        reader->in_body = true;
        reader->body_len = (size_t)length;
    }
    if (unread(reader).len < reader->body_len) return false;
    if (reader->body_len == 0) {
        reject(message, LSP_PARSE_ERROR, "the message is empty");
    } else {
        parse_body(reader->pending.ptr + reader->start, reader->body_len, message);
    }
    consume(reader, reader->body_len);
    reader->in_body = false;
    return true;
}

void lsp_reader_free(lsp_reader *reader) {
    mvd_buf_free(&reader->pending);
    *reader = (lsp_reader){0};
}

static cJSON *envelope(void) {
    cJSON *message = mvd_allocated(cJSON_CreateObject());
    json_add_string(message, "jsonrpc", "2.0");
    return message;
}

cJSON *lsp_response(const cJSON *id, cJSON *result) {
    cJSON *message = envelope();
    json_add(message, "id", cJSON_Duplicate(id, false));
    json_add(message, "result", result);
    return message;
}

cJSON *lsp_error_response(const cJSON *id, lsp_error_code code, const char *message) {
    cJSON *response = envelope();
    json_add(response, "id", cJSON_Duplicate(id, false));
    cJSON *error = json_add_object(response, "error");
    json_add(error, "code", cJSON_CreateNumber(code));
    json_add_string(error, "message", message);
    return response;
}

cJSON *lsp_notification(const char *method, cJSON *params) {
    cJSON *message = envelope();
    json_add_string(message, "method", method);
    if (params != NULL) json_add(message, "params", params);
    return message;
}

cJSON *lsp_request(uint32_t id, const char *method, cJSON *params) {
    cJSON *message = lsp_notification(method, params);
    json_add_count(message, "id", id);
    return message;
}

void lsp_frame(const cJSON *message, mvd_buf *out) {
    char *body = mvd_allocated(cJSON_PrintBuffered(message, 4096, false));
    mvd_str text = mvd_cstr(body);
    mvd_buf_printf(out, LENGTH_FIELD " %zu\r\n\r\n", text.len);
    mvd_buf_add(out, text);
    cJSON_free(body);
}

void lsp_frame_notification(const char *method, mvd_str params, mvd_buf *out) {
    char *head = mvd_format("{\"jsonrpc\":\"2.0\",\"method\":\"%s\",\"params\":", method);
    mvd_buf_printf(out, LENGTH_FIELD " %zu\r\n\r\n%s", strlen(head) + params.len + 1, head);
    out->ptr = mvd_vec_room(out->ptr, &out->cap, out->len, params.len + 2, 1);
    mvd_buf_add(out, params);
    mvd_buf_add_char(out, '}');
    free(head);
}
