/* Keeps the workspace's documents in step with the client's buffers. */
#include "core/base/limits.h"
#include "daemon/live/live.h"
#include "daemon/server/scan.h"
#include "daemon/server/state.h"
#include "daemon/server/watch.h"
#include "daemon/view_file.h"
#include "protocol/uri.h"

#include <inttypes.h>

#define BYTE_ORDER_MARK MVD_STR("\xEF\xBB\xBF")

static char *path_of(const mvd_server *server, const char *uri) {
    char *decoded = server->start.without_files ? NULL : lsp_uri_to_path(uri);
    char *path = decoded != NULL ? mvd_path_resolve(NULL, decoded) : NULL;
    free(decoded);
    return path;
}

mvd_file *mvd_file_find(const mvd_server *server, const char *uri) {
    if (uri == NULL) return NULL;
    for (size_t i = 0; i < server->open.len; i++) {
        if (strcmp(server->open.items[i]->lsp.uri, uri) == 0) return server->open.items[i];
    }
    /* Clients differ in what they escape, and a file has other names through links. */
    char *path = path_of(server, uri);
    if (path == NULL) return NULL;
    char *real_path = mvd_path_real(path);
    const mvd_document *document = mvd_workspace_find(server->workspace, real_path);
    free(real_path);
    free(path);
    return document != NULL ? mvd_file_of(document) : NULL;
}

/* Takes over `uri`. `text` is within the limit. */
static mvd_file *put(mvd_server *server, const char *key, const char *path, char *uri,
                     mvd_str text) {
    mvd_document *document = mvd_workspace_put(server->workspace, key, text, NULL);
    if (server->client.ignores_lone_cr) mvd_text_ignore_lone_cr(mvd_document_text(document));
    mvd_file *file = mvd_file_of(document);
    if (file == NULL) {
        file = MVD_NEW(mvd_file);
        file->document = document;
        mvd_document_set_user_data(document, file);
    }
    char *copy = path != NULL ? mvd_str_dup(mvd_cstr(path)) : NULL;
    free(file->path);
    free(file->lsp.uri);
    file->path = copy;
    file->lsp.uri = uri;
    file->edited_at = ++server->edits;
    mvd_settings_attach(server, file);
    return file;
}

mvd_file *mvd_file_put(mvd_server *server, const char *path, const char *real_path, mvd_str text,
                       mvd_stamp stamp) {
    mvd_file *file = put(server, real_path, path, lsp_uri_from_path(path), text);
    file->stamp = stamp;
    server->others_changed = true;
    return file;
}

static void forget_buffer(mvd_server *server, mvd_file *file) {
    for (size_t i = server->open.len; i-- > 0;) {
        if (server->open.items[i] == file) mvd_vec_remove(&server->open, i);
    }
    server->others_changed = server->others_changed || server->open.len > 0;
    mvd_live_close(server, file);
    mvd_findings_free(&file->findings);
    free(file->refusal);
    *file = (mvd_file){.lsp.uri = file->lsp.uri,
                       .document = file->document,
                       .path = file->path,
                       .settings = file->settings,
                       .found_in_scan = file->found_in_scan};
}

void mvd_file_remove(mvd_server *server, mvd_file *file) {
    forget_buffer(server, file);
    mvd_workspace_remove(server->workspace, file->document);
    free(file->lsp.uri);
    free(file->path);
    free(file);
}

static void refuse_size(mvd_server *server, mvd_file *file) {
    mvd_workspace_put(server->workspace, mvd_document_path(file->document), MVD_STR(""), NULL);
    mvd_findings_free(&file->findings);
    if (file->refusal != NULL) return;
    file->refusal = mvd_format("the document is larger than the limit of %" PRIu64
                               " MiB, so it is not analysed; shorten it and open it again",
                               MVD_MAX_DOCUMENT_BYTES / MVD_MIB);
}

static mvd_str without_mark(mvd_str text) {
    return mvd_str_from(text, mvd_str_starts_with(text, BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.len : 0);
}

static void replace_all(mvd_server *server, mvd_file *file, mvd_str text) {
    mvd_str content = without_mark(text);
    file->lsp.has_mark = content.len < text.len;
    mvd_findings_free(&file->findings);
    if (mvd_workspace_put(server->workspace, mvd_document_path(file->document), content, NULL) ==
        NULL) {
        refuse_size(server, file);
        return;
    }
    free(file->refusal);
    file->refusal = NULL;
}

static void note_edit(mvd_server *server, mvd_file *file, const cJSON *params) {
    const cJSON *version = json_get(params, "textDocument.version");
    if (version != NULL && cJSON_IsNumber(version)) file->lsp.version = version->valueint;
    file->edited_at = ++server->edits;
    file->was_touched = true;
    file->needs_strict_pass = true;
}

void mvd_on_open(mvd_server *server, const cJSON *params) {
    const char *uri = json_get_string(params, "textDocument.uri");
    const char *text = json_get_string(params, "textDocument.text");
    if (uri == NULL || text == NULL) {
        mvd_log_message(server, MVD_MESSAGE_ERROR, "didOpen needs a \"uri\" and a \"text\"");
        return;
    }
    mvd_str all = mvd_cstr(text);
    mvd_str content = without_mark(all);
    bool fits = content.len <= MVD_MAX_DOCUMENT_BYTES;
    char *path = path_of(server, uri);
    mvd_file *file = mvd_file_find(server, uri);
    char *key = file != NULL   ? mvd_str_dup(mvd_cstr(mvd_document_path(file->document)))
                : path != NULL ? mvd_path_real(path)
                               : mvd_format("%s%s", uri[0] == '/' ? "unsaved:" : "", uri);
    file = put(server, key, path, mvd_str_dup(mvd_cstr(uri)), fits ? content : MVD_STR(""));
    free(key);
    free(path);

    forget_buffer(server, file);
    file->lsp.is_open = true;
    file->lsp.has_mark = content.len < all.len;
    mvd_vec_push(&server->open, file);
    if (!fits) refuse_size(server, file);
    note_edit(server, file, params);
    mvd_live_open(file);
    mvd_settings_complain(server);
    mvd_scan_review(server);
    mvd_watch_review(server);
}

static mvd_file *open_file(mvd_server *server, const cJSON *params) {
    mvd_file *file = mvd_file_find(server, json_get_string(params, "textDocument.uri"));
    return file != NULL && file->lsp.is_open ? file : NULL;
}

static bool apply_change(mvd_server *server, mvd_file *file, const cJSON *change) {
    const char *text = json_get_string(change, "text");
    const cJSON *range = json_get(change, "range");
    if (text == NULL) return false;
    if (range == NULL) {
        replace_all(server, file, mvd_cstr(text));
        return true;
    }
    mvd_span span;
    if (!lsp_range_from_json(&server->client, file->document, range, &span)) return false;
    if (file->refusal != NULL) return true;
    mvd_str replacement = mvd_cstr(text);
    uint32_t line;
    uint32_t column;
    bool from_very_start = json_get_count(range, "start.line", &line) && line == 0 &&
                           json_get_count(range, "start.character", &column) && column == 0;
    if (from_very_start && (span.end > 0 || !file->lsp.has_mark)) {
        file->lsp.has_mark = mvd_str_starts_with(replacement, BYTE_ORDER_MARK);
        replacement = without_mark(replacement);
    }
    mvd_strict_follow_edit(file, span, replacement.len);
    if (!mvd_document_edit(file->document, span, replacement, NULL)) refuse_size(server, file);
    return true;
}

void mvd_on_change(mvd_server *server, const cJSON *params) {
    mvd_file *file = open_file(server, params);
    const cJSON *changes = json_get(params, "contentChanges");
    if (file == NULL || !cJSON_IsArray(changes)) {
        mvd_log_message(server, MVD_MESSAGE_ERROR,
                        "didChange needs an open document and a list of \"contentChanges\"");
        return;
    }
    const cJSON *change;
    cJSON_ArrayForEach (change, changes) {
        if (apply_change(server, file, change)) continue;
        mvd_log_message(server, MVD_MESSAGE_ERROR,
                        "a change to %s has no valid \"text\" or \"range\"", file->lsp.uri);
    }
    note_edit(server, file, params);
    server->others_changed = server->others_changed || server->open.len > 1;
    mvd_server_note_typing(server);
}

void mvd_on_save(mvd_server *server, const cJSON *params) {
    mvd_file *file = open_file(server, params);
    if (file != NULL) file->was_touched = true;
}

void mvd_on_close(mvd_server *server, const cJSON *params) {
    mvd_file *file = open_file(server, params);
    if (file == NULL) return;
    mvd_publish_nothing(server, file);
    forget_buffer(server, file);
    file->edited_at = ++server->edits;

    /* Unsaved edits are gone, so the others must see what is on disk. */
    mvd_buf text = {0};
    mvd_encoding encoding;
    if (file->path != NULL) file->stamp = mvd_file_stamp(file->path);
    if (file->stamp.kind == MVD_FILE_REGULAR && mvd_view_read(file->path, &text, &encoding, NULL)) {
        mvd_workspace_put(server->workspace, mvd_document_path(file->document), mvd_buf_str(&text),
                          NULL);
        mvd_scan_again(server);
    } else {
        mvd_file_remove(server, file);
    }
    mvd_buf_free(&text);
    mvd_scan_review(server);
    mvd_watch_review(server);
}
