/* Pushes diagnostics: always for a document that the client touched, else only when they differ. */
#include "core/base/limits.h"
#include "daemon/live/live.h"
#include "daemon/server/scan.h"
#include "daemon/server/state.h"

mvd_lint_options mvd_file_lint_options(const mvd_file *file) {
    mvd_lint_options options = {.findings = file->findings.len > 0 ? &file->findings : NULL};
    memcpy(options.levels, file->settings->config.levels, sizeof options.levels);
    return options;
}

#define PUBLISH "textDocument/publishDiagnostics"

void mvd_list_diagnostic(const mvd_server *server, const mvd_file *file,
                         const mvd_diagnostic *diagnostic, mvd_str related, mvd_buf *list) {
    if (list->ptr[list->len - 1] != '[') mvd_buf_add_char(list, ',');
    lsp_diagnostic_links links = {mvd_cstr(server->manual_uri), related};
    lsp_diagnostic_write(&server->client, file->document, diagnostic, links, list);
}

void mvd_publish_nothing(mvd_server *server, const mvd_file *file) {
    cJSON *params = cJSON_CreateObject();
    json_add_string(params, "uri", file->lsp.uri);
    json_add_array(params, "diagnostics");
    mvd_notify(server, PUBLISH, params);
}

static bool depends_on_other_files(const mvd_diagnostic *diagnostic) {
    return diagnostic->code == MVD_CODE_UNRESOLVED_REFERENCE ||
           diagnostic->code == MVD_CODE_EXTERNAL_REFERENCE;
}

/* Until the workspace is read, a reference that finds nothing may be sound. Such a diagnostic is
 * waited for briefly, and then left out for now. Returns false to wait. */
static bool add_lint(const mvd_server *server, const mvd_file *file, mvd_buf *list) {
    mvd_lint_options options = mvd_file_lint_options(file);
    options.limit_per_code = MVD_MAX_DIAGNOSTICS_PER_CODE;
    mvd_diagnostics found = mvd_lint_document(file->document, &options);
    bool ready = true;
    for (size_t i = 0; i < found.list.len && ready; i++) {
        const mvd_diagnostic *diagnostic = &found.list.items[i];
        if (file->knows_workspace || !depends_on_other_files(diagnostic)) {
            mvd_list_diagnostic(server, file, diagnostic, MVD_STR(""), list);
        } else {
            ready = !mvd_server_is_patient(server);
        }
    }
    mvd_diagnostics_free(&found);
    return ready;
}

/* Returns false to wait. */
static bool collect(mvd_server *server, mvd_file *file, mvd_buf *list) {
    if (file->refusal != NULL) {
        mvd_diagnostic refusal = {
            .code = MVD_CODE_XML_SYNTAX, .severity = MVD_SEVERITY_ERROR, .message = file->refusal};
        mvd_list_diagnostic(server, file, &refusal, MVD_STR(""), list);
        return true;
    }
    if (!add_lint(server, file, list)) return false;
    if (file->knows_workspace) mvd_live_add_diagnostics(server, file, list);
    return true;
}

static void publish_file(mvd_server *server, mvd_file *file) {
    mvd_buf params = {0};
    mvd_buf_add_cstr(&params, "{\"uri\":");
    json_write_string(&params, mvd_cstr(file->lsp.uri));
    mvd_buf_printf(&params, ",\"version\":%d,\"diagnostics\":[", file->lsp.version);
    size_t list_start = params.len;
    if (collect(server, file, &params)) {
        mvd_buf_add_cstr(&params, "]}");
        /* The client waits for a touched document, so there the hash comes second. */
        if (file->was_touched) mvd_notify_text(server, PUBLISH, mvd_buf_str(&params));
        uint64_t hash = mvd_str_hash(mvd_str_from(mvd_buf_str(&params), list_start));
        if (!file->was_touched && hash != file->published_hash) {
            mvd_notify_text(server, PUBLISH, mvd_buf_str(&params));
        }
        file->published_hash = hash;
        file->published_revision = mvd_workspace_revision(server->workspace);
        file->was_touched = file->is_stale = false;
    }
    mvd_buf_free(&params);
}

void mvd_publish(mvd_server *server) {
    if (server->awaited_settings > 0 && mvd_server_is_patient(server)) return;
    for (size_t i = 0; i < server->open.len; i++) {
        mvd_file *file = server->open.items[i];
        if (file->was_touched && !mvd_server_is_congested(server)) publish_file(server, file);
    }
    /* Each file that a scan brings in would otherwise cost a pass over all open ones. */
    if (mvd_scan_is_adding(server)) return;
    uint64_t revision = mvd_workspace_revision(server->workspace);
    for (size_t i = 0; i < server->open.len && !mvd_server_is_congested(server); i++) {
        mvd_file *file = server->open.items[i];
        if (!file->was_touched && (file->is_stale || file->published_revision != revision)) {
            publish_file(server, file);
        }
    }
}
