/* The start of a session, and its workspace folders. */
#include "daemon/live/live.h"
#include "daemon/server/scan.h"
#include "daemon/server/state.h"
#include "protocol/lsp/completion.h"
#include "protocol/lsp/reading.h"
#include "protocol/lsp/rewriting.h"
#include "protocol/uri.h"

enum { SYNC_INCREMENTAL = 2 };

/* Where the manual lies from the program's folder: installed, built, or built as a variant. */
static const char *const manual_places[] = {"../share/doc/mvdls/diagnostics.md",
                                            "../docs/diagnostics.md", "../../docs/diagnostics.md"};

static char *find_manual(void) {
    char program[4096];
    size_t size = sizeof program;
    if (uv_exepath(program, &size) != 0) return NULL;
    char *folder = mvd_path_folder(program);
    char *uri = NULL;
    for (size_t i = 0; i < MVD_COUNT(manual_places) && uri == NULL; i++) {
        char *path = mvd_path_resolve(folder, manual_places[i]);
        if (mvd_file_stamp(path).kind == MVD_FILE_REGULAR) uri = lsp_uri_from_path(path);
        free(path);
    }
    free(folder);
    return uri;
}

static void add_folder(mvd_server *server, const char *path) {
    if (path == NULL || !mvd_path_is_absolute(path) || server->start.without_files) return;
    char *folder = mvd_path_resolve(NULL, path);
    if (!mvd_strings_contain(&server->folders, folder)) mvd_strings_add(&server->folders, folder);
    free(folder);
}

static void add_folder_uri(mvd_server *server, const char *uri) {
    char *path = lsp_uri_to_path(uri);
    add_folder(server, path);
    free(path);
}

static void add_folders(mvd_server *server, const cJSON *list) {
    const cJSON *folder;
    cJSON_ArrayForEach (folder, list) add_folder_uri(server, json_get_string(folder, "uri"));
}

static void remove_folder_uri(mvd_server *server, const char *uri) {
    char *path = lsp_uri_to_path(uri);
    char *folder = path != NULL ? mvd_path_resolve(NULL, path) : NULL;
    for (size_t i = server->folders.len; folder != NULL && i-- > 0;) {
        if (strcmp(server->folders.items[i], folder) != 0) continue;
        free(server->folders.items[i]);
        mvd_vec_remove(&server->folders, i);
    }
    free(folder);
    free(path);
}

void mvd_on_folders_changed(mvd_server *server, const cJSON *params) {
    const cJSON *removed = json_get(params, "event.removed");
    const cJSON *folder;
    cJSON_ArrayForEach (folder, removed) remove_folder_uri(server, json_get_string(folder, "uri"));
    add_folders(server, json_get(params, "event.added"));
    mvd_settings_reload(server);
}

static void add_capability(cJSON *capabilities, const char *key, const char *value) {
    if (key != NULL && value != NULL && !cJSON_HasObjectItem(capabilities, key)) {
        json_add(capabilities, key, cJSON_CreateRaw(value));
    }
}

static cJSON *list_capabilities(const lsp_client *client) {
    cJSON *capabilities = cJSON_CreateObject();
    json_add_string(capabilities, "positionEncoding", lsp_encoding_name(client->unit));
    cJSON *sync = json_add_object(capabilities, "textDocumentSync");
    json_add_bool(sync, "openClose", true);
    json_add_count(sync, "change", SYNC_INCREMENTAL);
    json_add_bool(json_add_object(sync, "save"), "includeText", false);
    cJSON *folders =
        json_add_object(json_add_object(capabilities, "workspace"), "workspaceFolders");
    json_add_bool(folders, "supported", true);
    json_add_bool(folders, "changeNotifications", true);
#define MVD_REQUEST(method, handler, takes, capability, value)                                     \
    add_capability(capabilities, capability, value);
#include "daemon/server/methods.def"
#undef MVD_REQUEST
    return capabilities;
}

cJSON *mvd_initialize(mvd_server *server, const cJSON *params) {
    server->client = lsp_client_from_json(params);
    /* A client outside our container has a process that we could never see. */
    uint32_t process;
    if (json_get_count(params, "processId", &process) && process > 0 && process <= INT32_MAX &&
        uv_kill((int)process, 0) != UV_ESRCH) {
        server->client_process = (int)process;
    }
    if (mvd_server_can(server, "textDocument.publishDiagnostics.codeDescriptionSupport")) {
        server->manual_uri = find_manual();
    }
    add_folders(server, json_get(params, "workspaceFolders"));
    if (server->folders.len == 0) add_folder_uri(server, json_get_string(params, "rootUri"));
    if (server->folders.len == 0) add_folder(server, json_get_string(params, "rootPath"));
    mvd_settings_take(server, json_get(params, "initializationOptions"));
    server->phase = MVD_PHASE_RUNNING;
    mvd_scan_review(server);

    cJSON *result = cJSON_CreateObject();
    json_add(result, "capabilities", list_capabilities(&server->client));
    cJSON *info = json_add_object(result, "serverInfo");
    json_add_string(info, "name", "mvdls");
    json_add_string(info, "version", MVD_VERSION);
    return result;
}

static cJSON *add_registration(cJSON *list, const char *method) {
    cJSON *registration = json_push_object(list);
    json_add_string(registration, "id", method);
    json_add_string(registration, "method", method);
    return registration;
}

void mvd_on_initialized(mvd_server *server, const cJSON *params) {
    (void)params;
    static const char *const patterns[] = {"**/*.{mvdxml,mvdXML,MVDXML,xml}",
                                           "**/*.{ifc,IFC,ifczip,ifcZIP}", ("**/" MVD_CONFIG_NAME)};
    cJSON *request = cJSON_CreateObject();
    cJSON *list = json_add_array(request, "registrations");
    if (mvd_server_can(server, "workspace.didChangeWatchedFiles.dynamicRegistration")) {
        cJSON *registration = add_registration(list, "workspace/didChangeWatchedFiles");
        cJSON *watchers =
            json_add_array(json_add_object(registration, "registerOptions"), "watchers");
        for (size_t i = 0; i < MVD_COUNT(patterns); i++) {
            json_add_string(json_push_object(watchers), "globPattern", patterns[i]);
        }
    }
    if (mvd_server_can(server, "workspace.didChangeConfiguration.dynamicRegistration")) {
        cJSON *registration = add_registration(list, "workspace/didChangeConfiguration");
        json_add_string(json_add_object(registration, "registerOptions"), "section", "mvdls");
    }
    if (list->child != NULL) {
        mvd_ask(server, "client/registerCapability", request, NULL, NULL);
    } else {
        cJSON_Delete(request);
    }
    mvd_settings_ask(server);
}
