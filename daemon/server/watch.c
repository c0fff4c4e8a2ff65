#include "daemon/server/watch.h"

#include "daemon/live/live.h"
#include "daemon/server/scan.h"
#include "daemon/system/search.h"
#include "protocol/uri.h"

enum {
    QUIET_MS = 50,
    LONGEST_WAIT_MS = 2000,
    MOST_WATCHES = 1000 /* The system's allowance is shared with the editor. */
};

typedef struct watch {
    uv_fs_event_t handle;
    char *folder;
    bool is_lost; /* The folder may have been replaced by another of its name. */
} watch;

typedef struct mvd_watcher {
    mvd_map watches; /* By folder. */
    bool needs_update;
    uv_timer_t quiet;
    uint64_t first_change;
    bool settings_changed;
    bool views_changed;
    bool models_changed;
} mvd_watcher;

bool mvd_watch_is_pending(const mvd_server *server) {
    return uv_is_active((const uv_handle_t *)&server->watcher->quiet);
}

static void act(uv_timer_t *timer) {
    mvd_server *server = timer->data;
    mvd_watcher *watcher = server->watcher;
    if (server->phase != MVD_PHASE_RUNNING) return;
    if (watcher->settings_changed) mvd_settings_reload(server);
    if (watcher->views_changed) mvd_scan_again(server);
    if (watcher->models_changed) mvd_live_review(server);
    watcher->settings_changed = watcher->views_changed = watcher->models_changed = false;
    mvd_server_wake(server);
}

void mvd_watch_flush(mvd_server *server) {
    if (!mvd_watch_is_pending(server)) return;
    uv_timer_stop(&server->watcher->quiet);
    act(&server->watcher->quiet);
}

static bool is_path(const char *path, const char *other) {
    return other != NULL && strcmp(path, other) == 0;
}

static bool concerns_settings(const mvd_server *server, const char *path) {
    for (size_t i = 0; i < server->open.len; i++) {
        const mvd_config *config = &server->open.items[i]->settings->config;
        if (is_path(path, config->schema) || is_path(path, config->xsd)) return true;
    }
    return is_path(path, server->start.config) || strcmp(mvd_path_name(path), MVD_CONFIG_NAME) == 0;
}

static bool concerns_views(const mvd_server *server, const char *path, bool is_folder) {
    if (!mvd_scan_covers(server, path)) return mvd_strings_contain(mvd_scan_folders(server), path);
    bool is_known = mvd_workspace_find(server->workspace, path) != NULL;
    for (size_t i = 0; i < server->open.len; i++) {
        const mvd_file *file = server->open.items[i];
        if (is_path(path, file->path)) return false;
        is_known = is_known || mvd_strings_contain(&file->settings->config.templates, path);
    }
    return is_known || is_folder || mvd_str_ends_with_nocase(mvd_cstr(path), MVD_STR("xml"));
}

static void note_change(mvd_server *server, const char *path) {
    mvd_watcher *watcher = server->watcher;
    bool is_folder =
        mvd_map_get(&watcher->watches, mvd_cstr(path)) != NULL ||
        (mvd_search_enters(mvd_path_name(path)) && mvd_file_stamp(path).kind == MVD_FILE_FOLDER);
    bool views = concerns_views(server, path, is_folder);
    bool settings = concerns_settings(server, path);
    bool models = mvd_live_concerns(server, path, is_folder);
    if (!settings && !views && !models) return;
    watcher->settings_changed = watcher->settings_changed || settings;
    watcher->views_changed = watcher->views_changed || views;
    watcher->models_changed = watcher->models_changed || models;
    uint64_t now = uv_now(server->loop);
    if (!mvd_watch_is_pending(server)) watcher->first_change = now;
    if (now - watcher->first_change < LONGEST_WAIT_MS) {
        uv_timer_start(&watcher->quiet, act, QUIET_MS, 0);
    }
}

void mvd_on_files_changed(mvd_server *server, const cJSON *params) {
    const cJSON *changes = server->start.without_files ? NULL : json_get(params, "changes");
    const cJSON *change;
    cJSON_ArrayForEach (change, changes) {
        char *path = lsp_uri_to_path(json_get_string(change, "uri"));
        if (path != NULL) note_change(server, path);
        free(path);
    }
}

static void on_event(uv_fs_event_t *handle, const char *name, int events, int status) {
    watch *self = (watch *)handle;
    mvd_server *server = handle->data;
    /* A folder that is deleted or moved reports its own name. */
    if (status < 0 || name == NULL ||
        ((events & UV_RENAME) != 0 && strcmp(name, mvd_path_name(self->folder)) == 0)) {
        self->is_lost = server->watcher->needs_update = true;
        note_change(server, self->folder);
    }
    if (name == NULL) return;
    char *path = mvd_path_join(self->folder, name);
    note_change(server, path);
    free(path);
}

static void free_watch(uv_handle_t *handle) {
    free(((watch *)handle)->folder);
    free(handle);
}

static void close_all(mvd_map *watches) {
    size_t cursor = 0;
    for (watch *self; (self = mvd_map_next(watches, &cursor)) != NULL;) {
        uv_close((uv_handle_t *)&self->handle, free_watch);
    }
    mvd_map_free(watches);
}

/* Moves the folder's watch over from `old`, or starts one. Returns whether it started one. */
static bool keep_watch(mvd_server *server, mvd_map *old, const char *folder) {
    mvd_map *watches = &server->watcher->watches;
    if (watches->len >= MOST_WATCHES || mvd_map_get(watches, mvd_cstr(folder)) != NULL)
        return false;
    watch *self = mvd_map_get(old, mvd_cstr(folder));
    if (self != NULL && !self->is_lost) {
        mvd_map_remove(old, mvd_cstr(folder));
        mvd_map_put(watches, mvd_cstr(self->folder), self);
        return false;
    }
    self = MVD_NEW(watch);
    self->folder = mvd_str_dup(mvd_cstr(folder));
    uv_fs_event_init(server->loop, &self->handle);
    self->handle.data = server;
    if (uv_fs_event_start(&self->handle, on_event, folder, 0) != 0) {
        uv_close((uv_handle_t *)&self->handle, free_watch);
        return false;
    }
    mvd_map_put(watches, mvd_cstr(self->folder), self);
    return true;
}

/* A configuration may appear in any folder between a file and the one that holds for it now. */
static void add_settings_folders(const mvd_settings *settings, mvd_strings *folders) {
    const mvd_config *config = &settings->config;
    if (config->xsd != NULL) mvd_vec_push(folders, mvd_path_folder(config->xsd));
    if (config->schema != NULL && mvd_schema_is_file(config->schema)) {
        mvd_vec_push(folders, mvd_path_folder(config->schema));
    }
    if (settings->file != NULL) mvd_vec_push(folders, mvd_path_folder(settings->file));
    if (settings->folder[0] == '\0') return;
    mvd_strings_add(folders, settings->folder);
    while (settings->file == NULL || !mvd_path_is_within(settings->file, mvd_vec_last(folders))) {
        char *parent = mvd_path_folder(mvd_vec_last(folders));
        bool at_top = strcmp(parent, mvd_vec_last(folders)) == 0;
        mvd_vec_push(folders, parent);
        if (at_top) break;
    }
}

/* Where there are too many folders, those that hold a view come first. Returns whether any is new.
 */
static bool watch_views(mvd_server *server, mvd_map *old) {
    bool any_new = false;
    for (size_t i = 0; i < mvd_workspace_count(server->workspace); i++) {
        const mvd_file *file = mvd_file_of(mvd_workspace_document(server->workspace, i));
        if (file->path != NULL && keep_watch(server, old, file->settings->folder)) any_new = true;
    }
    const mvd_strings *scanned = mvd_scan_folders(server);
    for (size_t i = 0; i < MVD_MIN(scanned->len, (size_t)MOST_WATCHES); i++) {
        if (keep_watch(server, old, scanned->items[i])) any_new = true;
    }
    return any_new;
}

void mvd_watch_review(mvd_server *server) {
    server->watcher->needs_update = !server->start.without_files;
}

void mvd_watch_update(mvd_server *server) {
    mvd_watcher *watcher = server->watcher;
    if (!watcher->needs_update) return;
    watcher->needs_update = false;
    mvd_strings near = {0};
    for (size_t i = 0; i < server->open.len; i++) {
        add_settings_folders(server->open.items[i]->settings, &near);
    }
    mvd_live_add_folders(server, &near);
    mvd_map old = watcher->watches;
    watcher->watches = (mvd_map){0};
    bool any_new = false;
    for (size_t i = 0; i < near.len; i++) {
        if (keep_watch(server, &old, near.items[i])) any_new = true;
    }
    /* What changed between the last search and now would go unnoticed. */
    if (watch_views(server, &old) || any_new) mvd_scan_again(server);
    if (any_new) mvd_live_review(server);
    close_all(&old);
    mvd_strings_free(&near);
}

void mvd_watch_init(mvd_server *server) {
    server->watcher = MVD_NEW(mvd_watcher);
    mvd_server_timer_init(server, &server->watcher->quiet);
}

void mvd_watch_stop(mvd_server *server) {
    close_all(&server->watcher->watches);
    uv_close((uv_handle_t *)&server->watcher->quiet, NULL);
}

void mvd_watch_free(mvd_server *server) {
    free(server->watcher);
}
