/* Which models and which exchange hold for each document, and the steps of each turn. */
#include "daemon/live/state.h"
#include "daemon/server/scan.h"
#include "daemon/server/watch.h"
#include "daemon/system/search.h"

void mvd_live_init(mvd_server *server) {
    server->checker = MVD_NEW(mvd_checker);
    mvd_server_timer_init(server, &server->checker->ticker);
}

void mvd_live_stop(mvd_server *server) {
    uv_close((uv_handle_t *)&server->checker->ticker, NULL);
}

void mvd_live_free(mvd_server *server) {
    mvd_checker *checker = server->checker;
    for (size_t i = 0; i < checker->choices.len; i++) {
        free(checker->choices.items[i].document);
        free(checker->choices.items[i].exchange);
        mvd_strings_free(&checker->choices.items[i].models);
    }
    mvd_vec_free(&checker->choices);
    mvd_vec_free(&checker->models);
    free(checker);
}

void mvd_live_open(mvd_file *file) {
    file->live = MVD_NEW(mvd_live);
    *file->live = (mvd_live){.file = file, .needs_search = true, .needs_compiling = true};
}

void mvd_live_close(mvd_server *server, mvd_file *file) {
    mvd_live *live = file->live;
    if (live == NULL) return;
    live_drop_models(server, live);
    mvd_plans_release(live->plans);
    free((void *)live->plan_of_item);
    free(live->plan_error);
    free(live);
    file->live = NULL;
}

static live_choice *find_choice(const mvd_server *server, const char *document) {
    for (size_t i = 0; i < server->checker->choices.len; i++) {
        live_choice *choice = &server->checker->choices.items[i];
        if (strcmp(choice->document, document) == 0) return choice;
    }
    return NULL;
}

live_choice *live_choice_for(mvd_server *server, const char *document) {
    live_choice *choice = find_choice(server, document);
    if (choice != NULL) return choice;
    mvd_vec_push(&server->checker->choices,
                 (live_choice){.document = mvd_str_dup(mvd_cstr(document))});
    return &mvd_vec_last(&server->checker->choices);
}

const mvd_strings *live_patterns(const mvd_server *server, const mvd_file *file) {
    static const mvd_strings none;
    if (server->start.without_files) return &none;
    const live_choice *choice = find_choice(server, mvd_document_path(file->document));
    if (choice == NULL || !choice->has_models) choice = find_choice(server, "");
    return choice != NULL && choice->has_models ? &choice->models : &file->settings->config.models;
}

const char *live_exchange(const mvd_server *server, const mvd_file *file) {
    const live_choice *choice = find_choice(server, mvd_document_path(file->document));
    if (choice == NULL || choice->exchange == NULL) choice = find_choice(server, "");
    if (choice == NULL || choice->exchange == NULL) return file->settings->config.exchange;
    return choice->exchange[0] != '\0' ? choice->exchange : NULL;
}

const char *live_error(const mvd_live *live) {
    if (live->search_error != NULL) return live->search_error;
    for (size_t i = 0; i < live->targets.len; i++) {
        if (live->targets.items[i].model->error != NULL) return live->targets.items[i].model->error;
    }
    return live->plan_error;
}

bool live_is_loading(const mvd_server *server, const mvd_live *live) {
    for (size_t i = 0; i < live->targets.len; i++) {
        if (live_model_is_loading(server, live->targets.items[i].model)) return true;
    }
    return (live->needs_search || live->search != NULL) && live->targets.len == 0 &&
           live_patterns(server, live->file)->len > 0;
}

void live_note_results(mvd_server *server, mvd_live *live) {
    live->file->is_stale = true;
    live->status_is_due = true;
    server->due_refreshes |= MVD_REFRESH_LENSES | MVD_REFRESH_HINTS;
}

void mvd_live_review(mvd_server *server) {
    for (size_t i = 0; i < server->open.len; i++) {
        mvd_live *live = server->open.items[i]->live;
        live->needs_search = live->needs_compiling = live->status_is_due = true;
    }
    mvd_live_poll(server);
    mvd_watch_review(server);
}

void mvd_live_start(mvd_server *server) {
    for (size_t i = 0; i < server->open.len; i++) {
        mvd_live *live = server->open.items[i]->live;
        if (live->needs_search) live_search_models(server, live);
        if (!mvd_scan_is_adding(server) && live_compile(server, live)) live_run_next(server, live);
    }
    live_load_next(server);
}

void mvd_live_report(mvd_server *server) {
    if (mvd_server_is_congested(server)) return;
    live_show_progress(server);
    if (!server->client.wants_status || mvd_server_is_typing(server)) return;
    for (size_t i = 0; i < server->open.len; i++)
        live_send_status(server, server->open.items[i]->live);
}

static bool concerns_pattern(const char *pattern, const char *path, bool is_folder) {
    if (mvd_path_is_within(pattern, path)) return true;
    if (!mvd_is_glob(pattern)) return false;
    char *base = mvd_glob_base(pattern);
    bool concerns = mvd_path_is_within(path, base) &&
                    (is_folder || mvd_glob_matches_name(mvd_cstr(mvd_path_name(pattern)),
                                                        mvd_cstr(mvd_path_name(path))));
    free(base);
    return concerns;
}

bool mvd_live_concerns(const mvd_server *server, const char *path, bool is_folder) {
    for (size_t i = 0; i < server->open.len; i++) {
        const mvd_strings *patterns = live_patterns(server, server->open.items[i]);
        for (size_t p = 0; p < patterns->len; p++) {
            if (concerns_pattern(patterns->items[p], path, is_folder)) return true;
        }
    }
    return false;
}

/* A folder that is missing is waited for in the nearest one that exists. Takes over `folder`. */
static void add_existing(char *folder, mvd_strings *folders) {
    while (mvd_file_stamp(folder).kind != MVD_FILE_FOLDER) {
        char *parent = mvd_path_folder(folder);
        bool at_top = strcmp(parent, folder) == 0;
        free(folder);
        folder = parent;
        if (at_top) break;
    }
    mvd_vec_push(folders, folder);
}

void mvd_live_add_folders(const mvd_server *server, mvd_strings *folders) {
    for (size_t i = 0; i < server->open.len; i++) {
        const mvd_strings *patterns = live_patterns(server, server->open.items[i]);
        for (size_t p = 0; p < patterns->len; p++)
            add_existing(mvd_glob_base(patterns->items[p]), folders);
    }
    for (size_t i = 0; i < server->checker->models.len; i++) {
        add_existing(mvd_path_folder(server->checker->models.items[i]->path), folders);
    }
}

mvd_pinned_model mvd_live_pin_model(const mvd_file *file) {
    for (size_t i = 0; file->live != NULL && i < file->live->targets.len; i++) {
        const live_model *loaded = file->live->targets.items[i].model;
        if (loaded->model == NULL) continue;
        return (mvd_pinned_model){mvd_model_retain(loaded->model),
                                  mvd_str_dup(mvd_cstr(loaded->path))};
    }
    return (mvd_pinned_model){0};
}

void mvd_live_unpin_model(mvd_pinned_model *pinned) {
    mvd_model_release(pinned->model);
    free(pinned->path);
    *pinned = (mvd_pinned_model){0};
}
