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

cJSON *mvd_diagnostic_json(const mvd_server *server, const mvd_file *file,
                           const mvd_diagnostic *diagnostic) {
    cJSON *json = lsp_diagnostic_to_json(&server->client, file->document, diagnostic);
    if (server->manual_uri != NULL) {
        char *link = mvd_format("%s#%s", server->manual_uri, mvd_code_name(diagnostic->code));
        json_add_string(json_add_object(json, "codeDescription"), "href", link);
        free(link);
    }
    return json;
}

static cJSON *new_params(const mvd_file *file) {
    cJSON *params = cJSON_CreateObject();
    json_add_string(params, "uri", file->lsp.uri);
    return params;
}

void mvd_publish_nothing(mvd_server *server, const mvd_file *file) {
    cJSON *params = new_params(file);
    json_add_array(params, "diagnostics");
    mvd_notify(server, "textDocument/publishDiagnostics", params);
}

static bool depends_on_other_files(const mvd_diagnostic *diagnostic) {
    return diagnostic->code == MVD_CODE_UNRESOLVED_REFERENCE ||
           diagnostic->code == MVD_CODE_EXTERNAL_REFERENCE;
}

/* Until the workspace is read, a reference that finds nothing may be sound. Such a diagnostic is
 * waited for briefly, and then left out for now. Returns false to wait. */
static bool add_lint(const mvd_server *server, const mvd_file *file, cJSON *list) {
    mvd_lint_options options = mvd_file_lint_options(file);
    options.limit_per_code = MVD_MAX_DIAGNOSTICS_PER_CODE;
    mvd_diagnostics found = mvd_lint_document(file->document, &options);
    bool ready = true;
    for (size_t i = 0; i < found.list.len && ready; i++) {
        const mvd_diagnostic *diagnostic = &found.list.items[i];
        if (file->knows_workspace || !depends_on_other_files(diagnostic)) {
            cJSON_AddItemToArray(list, mvd_diagnostic_json(server, file, diagnostic));
        } else {
            ready = !mvd_server_is_patient(server);
        }
    }
    mvd_diagnostics_free(&found);
    return ready;
}

/* NULL to wait. */
static cJSON *collect(mvd_server *server, mvd_file *file) {
    cJSON *list = cJSON_CreateArray();
    if (file->refusal != NULL) {
        mvd_diagnostic refusal = {
            .code = MVD_CODE_XML_SYNTAX, .severity = MVD_SEVERITY_ERROR, .message = file->refusal};
        cJSON_AddItemToArray(list, mvd_diagnostic_json(server, file, &refusal));
    } else if (!add_lint(server, file, list)) {
        cJSON_Delete(list);
        return NULL;
    } else if (file->knows_workspace) {
        mvd_live_add_diagnostics(server, file, list);
    }
    return list;
}

static void publish_file(mvd_server *server, mvd_file *file) {
    cJSON *list = collect(server, file);
    if (list == NULL) return;
    mvd_buf printed = {0};
    json_print(list, false, &printed);
    cJSON_Delete(list);
    uint64_t hash = mvd_str_hash(mvd_buf_str(&printed));
    if (file->was_touched || hash != file->published_hash) {
        cJSON *params = new_params(file);
        json_add(params, "version", cJSON_CreateNumber(file->lsp.version));
        json_add(params, "diagnostics", cJSON_CreateRaw(mvd_buf_cstr(&printed)));
        mvd_notify(server, "textDocument/publishDiagnostics", params);
    }
    mvd_buf_free(&printed);
    file->published_hash = hash;
    file->published_revision = mvd_workspace_revision(server->workspace);
    file->was_touched = file->is_stale = false;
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
