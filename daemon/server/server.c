/* The loop: one turn handles whatever has happened since the loop last waited. */
#include "daemon/live/live.h"
#include "daemon/server/scan.h"
#include "daemon/server/state.h"
#include "daemon/server/watch.h"
#include "daemon/system/process.h"

enum {
    PAUSE_MS = 250,
    PATIENCE_MS = 400,
    HEARTBEAT_MS = 1000,
    SLOW_TURN_MS = 500,
    /* Few enough to fit in a pipe that the client never reads. */
    MOST_SLOW_TURNS_LOGGED = 50
};

static void run_job(uv_work_t *request) {
    mvd_job *job = request->data;
    if (!mvd_is_cancelled(&job->progress)) job->work(job);
}

static void finish_job(uv_work_t *request, int status) {
    (void)status;
    mvd_job *job = request->data;
    mvd_server *server = job->server;
    size_t index = 0;
    while (server->jobs.items[index] != job) index++;
    mvd_vec_remove(&server->jobs, index);
    job->done(job);
}

void mvd_job_start(mvd_server *server, mvd_job *job) {
    job->server = server;
    job->request.data = job;
    mvd_vec_push(&server->jobs, job);
    uv_queue_work(server->loop, &job->request, run_job, finish_job);
}

void mvd_job_cancel(mvd_job *job) {
    if (job != NULL) atomic_store(&job->progress.cancelled, true);
}

void mvd_server_timer_init(mvd_server *server, uv_timer_t *timer) {
    uv_timer_init(server->loop, timer);
    timer->data = server;
}

static void do_nothing(uv_idle_t *idle) {
    (void)idle;
}

void mvd_server_wake(mvd_server *server) {
    if (server->phase != MVD_PHASE_STOPPED) uv_idle_start(&server->busy, do_nothing);
}

static void wake(uv_timer_t *timer) {
    mvd_server_wake(timer->data);
}

void mvd_server_note_typing(mvd_server *server) {
    uv_timer_start(&server->pause, wake, PAUSE_MS, 0);
}

void mvd_server_be_patient(mvd_server *server) {
    uv_update_time(server->loop);
    uv_timer_start(&server->patience, wake, PATIENCE_MS, 0);
}

bool mvd_server_is_typing(const mvd_server *server) {
    return uv_is_active((const uv_handle_t *)&server->pause) && server->idle_waiters.len == 0;
}

bool mvd_server_is_patient(const mvd_server *server) {
    return uv_is_active((const uv_handle_t *)&server->patience);
}

bool mvd_server_is_congested(const mvd_server *server) {
    return server->channel->is_congested != NULL && server->channel->is_congested(server->channel);
}

bool mvd_server_can(const mvd_server *server, const char *client_capability) {
    return json_is_true(server->client.capabilities, client_capability);
}

static bool is_idle(const mvd_server *server) {
    return server->jobs.len == 0 && !mvd_scan_is_busy(server) && !mvd_watch_is_pending(server) &&
           !(server->awaited_settings > 0 && mvd_server_is_patient(server)) &&
           !mvd_server_is_congested(server);
}

static void answer_idle_waiters(mvd_server *server) {
    for (size_t i = 0; i < server->idle_waiters.len; i++) {
        mvd_send(server, lsp_response(server->idle_waiters.items[i], NULL));
        cJSON_Delete(server->idle_waiters.items[i]);
    }
    server->idle_waiters.len = 0;
}

/* What the user waits for comes first. Returns whether work is left for the next turn. */
static bool advance(mvd_server *server) {
    if (server->idle_waiters.len > 0) mvd_watch_flush(server);
    mvd_live_start(server);
    mvd_publish(server);
    mvd_live_report(server);
    mvd_refresh(server);
    mvd_strict_start(server);
    if (mvd_scan_advance(server)) return true;
    mvd_watch_update(server);
    if (server->idle_waiters.len == 0 || !is_idle(server)) return mvd_scan_is_due(server);
    answer_idle_waiters(server);
    return true;
}

static void take_turn(uv_prepare_t *turn) {
    mvd_server *server = turn->data;
    uint64_t started = uv_hrtime();
    uv_idle_stop(&server->busy);
    bool handled_all = mvd_dispatch(server);
    if (server->phase == MVD_PHASE_RUNNING && advance(server)) {
        mvd_server_wake(server);
    } else if (server->input_ended && handled_all &&
               (server->phase != MVD_PHASE_RUNNING || server->idle_waiters.len == 0)) {
        mvd_server_stop(server);
    }
    uint64_t taken = (uv_hrtime() - started) / 1000000;
    if (taken >= SLOW_TURN_MS && server->slow_turns++ < MOST_SLOW_TURNS_LOGGED) {
        mvd_log("a turn of the loop took %u ms", (unsigned)taken);
    }
}

static void beat(uv_timer_t *timer) {
    mvd_server *server = timer->data;
    if (server->client_process > 0 && uv_kill(server->client_process, 0) == UV_ESRCH) {
        mvd_server_stop(server);
    } else if (server->phase == MVD_PHASE_RUNNING) {
        mvd_live_poll(server);
    }
}

mvd_server *mvd_server_new(uv_loop_t *loop, mvd_channel *channel, mvd_server_options start) {
    mvd_libxml_init();
    mvd_server *server = MVD_NEW(mvd_server);
    server->loop = loop;
    server->channel = channel;
    server->start = start;
    server->exit_status = 1;
    server->workspace = mvd_workspace_new();
    server->resources = mvd_resources_new();
    server->options = cJSON_CreateObject();
    uv_prepare_init(loop, &server->turn);
    server->turn.data = server;
    uv_prepare_start(&server->turn, take_turn);
    uv_idle_init(loop, &server->busy);
    mvd_server_timer_init(server, &server->pause);
    mvd_server_timer_init(server, &server->patience);
    mvd_server_timer_init(server, &server->heartbeat);
    uv_timer_start(&server->heartbeat, beat, HEARTBEAT_MS, HEARTBEAT_MS);
    mvd_scan_init(server);
    mvd_watch_init(server);
    mvd_live_init(server);
    return server;
}

void mvd_server_receive(mvd_server *server, mvd_str bytes) {
    if (server->phase == MVD_PHASE_STOPPED) return;
    lsp_reader_feed(&server->reader, bytes);
    mvd_server_wake(server);
}

void mvd_server_end_input(mvd_server *server) {
    server->input_ended = true;
    mvd_server_wake(server);
}

void mvd_server_stop(mvd_server *server) {
    if (server->phase == MVD_PHASE_STOPPED) return;
    server->phase = MVD_PHASE_STOPPED;
    for (size_t i = 0; i < server->jobs.len; i++) mvd_job_cancel(server->jobs.items[i]);
    mvd_drop_questions(server);
    mvd_watch_stop(server);
    mvd_live_stop(server);
    uv_close((uv_handle_t *)&server->turn, NULL);
    uv_close((uv_handle_t *)&server->busy, NULL);
    uv_close((uv_handle_t *)&server->pause, NULL);
    uv_close((uv_handle_t *)&server->patience, NULL);
    uv_close((uv_handle_t *)&server->heartbeat, NULL);
    if (server->channel->stopped != NULL) server->channel->stopped(server->channel);
}

int mvd_server_exit_status(const mvd_server *server) {
    return server->exit_status;
}

void mvd_server_free(mvd_server *server) {
    for (size_t left; (left = mvd_workspace_count(server->workspace)) > 0;) {
        mvd_file_remove(server, mvd_file_of(mvd_workspace_document(server->workspace, left - 1)));
    }
    mvd_live_free(server);
    mvd_watch_free(server);
    mvd_scan_free(server);
    mvd_workspace_free(server->workspace);
    mvd_settings_free(server);
    mvd_resources_free(server->resources);
    answer_idle_waiters(server);
    for (size_t i = 0; i < server->inbox.len; i++) lsp_message_free(&server->inbox.items[i]);
    mvd_vec_free(&server->inbox);
    mvd_vec_free(&server->idle_waiters);
    mvd_vec_free(&server->deferred);
    mvd_vec_free(&server->questions);
    mvd_vec_free(&server->jobs);
    mvd_vec_free(&server->open);
    mvd_strings_free(&server->folders);
    mvd_strings_free(&server->complaints);
    lsp_reader_free(&server->reader);
    lsp_client_free(&server->client);
    cJSON_Delete(server->initial_options);
    cJSON_Delete(server->options);
    free(server->manual_uri);
    free(server);
}
