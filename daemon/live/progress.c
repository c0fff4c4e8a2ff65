/* One progress indicator for all loading and checking. */
#include "daemon/live/state.h"

/* A run that ends sooner than this is not worth the flicker. */
enum { TICK_MS = 200 };

typedef struct activity {
    const mvd_job *job; /* NULL when nothing is under way. */
    bool is_loading;
    const char *path;
} activity;

static activity current_activity(const mvd_server *server) {
    activity now = {.is_loading = true};
    now.job = live_load_job(server, &now.path);
    for (size_t i = 0; i < server->open.len && now.job == NULL; i++) {
        const mvd_file *file = server->open.items[i];
        now = (activity){live_run_job(file->live), false, mvd_document_path(file->document)};
    }
    return now;
}

static cJSON *token_params(const mvd_checker *checker) {
    char *token = mvd_format("mvdls/check/%u", checker->progress_token);
    cJSON *params = cJSON_CreateObject();
    json_add_string(params, "token", token);
    free(token);
    return params;
}

static void send_progress(mvd_server *server, const char *kind, const activity *now) {
    cJSON *params = token_params(server->checker);
    cJSON *value = json_add_object(params, "value");
    json_add_string(value, "kind", kind);
    if (strcmp(kind, "begin") == 0) json_add_string(value, "title", "mvdls");
    if (now->job != NULL) {
        size_t total = atomic_load(&now->job->progress.total);
        size_t done = MVD_MIN(atomic_load(&now->job->progress.done), total);
        char *message =
            mvd_format("%s %s", now->is_loading ? "loading" : "checking", mvd_path_name(now->path));
        json_add_string(value, "message", message);
        json_add_bool(value, "cancellable", true);
        json_add_count(value, "percentage", total > 0 ? (uint64_t)done * 100 / total : 0);
        free(message);
    }
    mvd_notify(server, "$/progress", params);
}

static void tick(uv_timer_t *timer) {
    mvd_server *server = timer->data;
    activity now = current_activity(server);
    if (server->phase != MVD_PHASE_RUNNING || mvd_server_is_congested(server)) return;
    if (server->checker->progress_token != 0 && now.job != NULL)
        send_progress(server, "report", &now);
    mvd_server_wake(server);
}

void live_show_progress(mvd_server *server) {
    if (!mvd_server_can(server, "window.workDoneProgress")) return;
    mvd_checker *checker = server->checker;
    activity now = current_activity(server);
    if (now.job == NULL) {
        if (checker->progress_token != 0) send_progress(server, "end", &now);
        checker->progress_token = 0;
        uv_timer_stop(&checker->ticker);
        return;
    }
    if (!uv_is_active((uv_handle_t *)&checker->ticker)) {
        checker->busy_since = uv_now(server->loop);
        uv_timer_start(&checker->ticker, tick, TICK_MS, TICK_MS);
    }
    if (checker->progress_token == 0 &&
        (now.is_loading || uv_now(server->loop) - checker->busy_since >= TICK_MS)) {
        checker->progress_token = ++checker->tokens_made;
        mvd_ask(server, "window/workDoneProgress/create", token_params(checker), NULL, NULL);
        send_progress(server, "begin", &now);
    }
}

void mvd_on_progress_cancelled(mvd_server *server, const cJSON *params) {
    cJSON *ours = token_params(server->checker);
    bool is_ours = cJSON_Compare(json_get(ours, "token"), json_get(params, "token"), true);
    cJSON_Delete(ours);
    if (!is_ours) return;
    const char *path;
    mvd_job_cancel(live_load_job(server, &path));
    for (size_t i = 0; i < server->open.len; i++) {
        mvd_live *live = server->open.items[i]->live;
        live->is_cancelled = live->is_cancelled || live_run_job(live) != NULL;
        mvd_job_cancel(live_run_job(live));
    }
}
