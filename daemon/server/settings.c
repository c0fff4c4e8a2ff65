/* Which configuration holds for each file: .mvdls.json, with the editor's settings over it. */
#include "daemon/live/live.h"
#include "daemon/server/scan.h"
#include "daemon/server/state.h"
#include "daemon/server/watch.h"

#include <inttypes.h>

/* Keys that share the editor's section with the configuration. */
static const char *const other_keys[] = {
    "path", "server", "trace", "positionEncoding", "statusNotifications", "loneCrEndsLine"};

const char *mvd_workspace_folder_of(const mvd_server *server, const char *path) {
    const char *best = NULL;
    for (size_t i = 0; i < server->folders.len; i++) {
        const char *folder = server->folders.items[i];
        if (mvd_path_is_within(path, folder) && (best == NULL || strlen(folder) > strlen(best))) {
            best = folder;
        }
    }
    return best != NULL || server->folders.len == 0 ? best : server->folders.items[0];
}

/* Turns the warnings from `first` on, and any error, into sentences that name their origin. */
static void name_origin(mvd_config *config, size_t first, const char *origin,
                        const mvd_error *error) {
    for (size_t i = first; i < config->warnings.len; i++) {
        char *warning = config->warnings.items[i];
        config->warnings.items[i] = mvd_format("%s: %s", origin, warning);
        free(warning);
    }
    if (error == NULL) return;
    mvd_vec_push(&config->warnings, error->line > 0 ? mvd_format("%s:%" PRIu64 ": %s", origin,
                                                                 error->line, error->message)
                                                    : mvd_format("%s: %s", origin, error->message));
}

static void load_resources(mvd_server *server, mvd_settings *settings) {
    mvd_config *config = &settings->config;
    bool may_read = !server->start.without_files;
    mvd_error error;
    if (config->schema != NULL && (may_read || !mvd_schema_is_file(config->schema))) {
        settings->schema = mvd_resources_schema(server->resources, config->schema, &error);
        if (settings->schema == NULL)
            name_origin(config, SIZE_MAX, "the setting \"schema\"", &error);
    }
    if (config->xsd != NULL && may_read) {
        settings->xsd = mvd_resources_xsd(server->resources, config->xsd, &error);
        if (settings->xsd == NULL) name_origin(config, SIZE_MAX, "the setting \"xsd\"", &error);
    }
}

/* Takes over `folder`. */
static mvd_settings *load(mvd_server *server, char *folder) {
    mvd_settings *settings = MVD_NEW(mvd_settings);
    settings->folder = folder;
    mvd_config *config = &settings->config;
    const char *root = mvd_workspace_folder_of(server, folder);
    const char *nearest = folder[0] != '\0' ? folder : root;
    mvd_error error;
    if (server->start.config != NULL) {
        settings->file = mvd_str_dup(mvd_cstr(server->start.config));
    } else if (nearest != NULL) {
        settings->file = mvd_config_find(nearest);
    }
    if (settings->file != NULL) {
        bool ok = mvd_config_apply_file(config, settings->file, &error);
        name_origin(config, 0, settings->file, ok ? NULL : &error);
    }
    size_t first = config->warnings.len;
    bool ok = mvd_config_apply(config, server->options, root != NULL ? root : nearest, &error);
    name_origin(config, first, "the editor's settings", ok ? NULL : &error);
    if (server->start.settings != NULL)
        mvd_config_apply(config, server->start.settings, NULL, NULL);
    load_resources(server, settings);
    return settings;
}

void mvd_settings_attach(mvd_server *server, mvd_file *file) {
    char *folder = file->path != NULL ? mvd_path_folder(file->path) : mvd_str_dup(MVD_STR(""));
    mvd_settings *settings = mvd_map_get(&server->settings, mvd_cstr(folder));
    if (settings == NULL) {
        settings = load(server, folder);
        mvd_map_put(&server->settings, mvd_cstr(folder), settings);
    } else {
        free(folder);
    }
    const mvd_settings *before = file->settings;
    if (settings->schema != (before != NULL ? before->schema : NULL)) {
        mvd_document_force_schema(file->document, settings->schema);
    }
    if (before != NULL && settings->xsd != before->xsd) {
        mvd_findings_free(&file->findings);
        file->needs_strict_pass = true;
    }
    file->settings = settings;
    file->is_stale = true;
}

void mvd_settings_complain(mvd_server *server) {
    mvd_strings current = {0};
    for (size_t i = 0; i < server->open.len; i++) {
        const mvd_strings *warnings = &server->open.items[i]->settings->config.warnings;
        for (size_t w = 0; w < warnings->len; w++) {
            const char *warning = warnings->items[w];
            if (mvd_strings_contain(&current, warning)) continue;
            mvd_strings_add(&current, warning);
            if (mvd_strings_contain(&server->complaints, warning)) continue;
            mvd_show_message(server, MVD_MESSAGE_WARNING, "mvdls: %s", warning);
        }
    }
    mvd_strings_free(&server->complaints);
    server->complaints = current;
}

static void free_all(mvd_map *all) {
    size_t cursor = 0;
    for (mvd_settings *settings; (settings = mvd_map_next(all, &cursor)) != NULL;) {
        mvd_config_free(&settings->config);
        free(settings->folder);
        free(settings->file);
        free(settings);
    }
    mvd_map_free(all);
}

void mvd_settings_free(mvd_server *server) {
    free_all(&server->settings);
}

void mvd_settings_reload(mvd_server *server) {
    mvd_map old = server->settings;
    server->settings = (mvd_map){0};
    for (size_t i = 0; i < mvd_workspace_count(server->workspace); i++) {
        mvd_settings_attach(server, mvd_file_of(mvd_workspace_document(server->workspace, i)));
    }
    free_all(&old);
    server->others_changed = true;
    mvd_settings_complain(server);
    mvd_scan_review(server);
    mvd_watch_review(server);
    mvd_live_review(server);
}

void mvd_settings_take(mvd_server *server, const cJSON *editor_settings) {
    const cJSON *section = json_get(editor_settings, "mvdls");
    if (section == NULL) section = editor_settings;
    if (!cJSON_IsObject(section)) return;
    cJSON *options = cJSON_Duplicate(section, true);
    for (size_t i = 0; i < MVD_COUNT(other_keys); i++) {
        cJSON_DeleteItemFromObjectCaseSensitive(options, other_keys[i]);
    }
    if (server->phase == MVD_PHASE_NEW) {
        server->initial_options = cJSON_Duplicate(options, true);
    }
    const cJSON *initial;
    cJSON_ArrayForEach (initial, server->initial_options) {
        if (cJSON_GetObjectItemCaseSensitive(options, initial->string) != NULL) continue;
        cJSON_AddItemToObject(options, initial->string, cJSON_Duplicate(initial, true));
    }
    bool is_same = cJSON_Compare(options, server->options, true);
    cJSON_Delete(server->options);
    server->options = options;
    if (!is_same) mvd_settings_reload(server);
}

static void take_answer(mvd_server *server, const cJSON *result, void *data) {
    (void)data;
    server->awaited_settings--;
    if (server->phase == MVD_PHASE_RUNNING && result != NULL && cJSON_IsArray(result)) {
        mvd_settings_take(server, result->child);
    }
}

void mvd_settings_ask(mvd_server *server) {
    if (!mvd_server_can(server, "workspace.configuration")) return;
    cJSON *params = cJSON_CreateObject();
    json_add_string(json_push_object(json_add_array(params, "items")), "section", "mvdls");
    server->awaited_settings++;
    mvd_server_be_patient(server);
    mvd_ask(server, "workspace/configuration", params, take_answer, NULL);
}

void mvd_on_settings_changed(mvd_server *server, const cJSON *params) {
    const cJSON *section = json_get(params, "settings.mvdls");
    if (section != NULL) {
        mvd_settings_take(server, section);
    } else {
        mvd_settings_ask(server);
    }
}
