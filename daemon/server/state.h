/* The server's state, and what its parts ask of each other. On the loop's thread. */
#ifndef MVD_DAEMON_SERVER_STATE_H
#define MVD_DAEMON_SERVER_STATE_H

#include "core/base/map.h"
#include "core/lint/lint.h"
#include "daemon/resources.h"
#include "daemon/server/request.h"
#include "daemon/server/server.h"
#include "daemon/system/files.h"

/* The configuration of the files in one folder. */
typedef struct mvd_settings {
    char *folder; /* Empty for documents that are no files. */
    char *file;   /* The .mvdls.json, or NULL. */
    mvd_config config;
    const mvd_schema *schema;
    const mvd_xsd *xsd;
} mvd_settings;

/* The user data of each document. A document's path is the real path of its file, or else its URI.
 */
typedef struct mvd_file {
    lsp_document lsp;
    mvd_document *document;
    char *path; /* As the client or the search spelt it; NULL for what is no file. */
    const mvd_settings *settings;
    mvd_stamp stamp; /* Of the file that the text was read from; zeroed while it is open. */
    uint64_t found_in_scan;

    /* While it is open. */
    char *refusal;      /* Why we do not hold the client's text, or NULL. */
    uint64_t edited_at; /* A number from `edits`, which no other state of any document has. */
    bool was_touched;   /* The client expects diagnostics, changed or not. */
    bool is_stale;      /* Something outside the workspace's documents has changed. */
    bool knows_workspace;
    uint64_t published_revision;
    uint64_t published_hash;
    mvd_findings findings;
    bool needs_strict_pass;
    bool in_strict_pass;
    struct mvd_live *live;
} mvd_file;

/* Work for another thread. It is the first member of a struct that `done` frees. */
typedef struct mvd_job {
    uv_work_t request;
    mvd_server *server;
    mvd_progress progress;
    void (*work)(struct mvd_job *job); /* On a worker; skipped if cancelled before it starts. */
    void (*done)(struct mvd_job *job); /* On the loop, always. */
} mvd_job;

typedef enum mvd_phase {
    MVD_PHASE_NEW,
    MVD_PHASE_RUNNING,
    MVD_PHASE_SHUT_DOWN,
    MVD_PHASE_STOPPED
} mvd_phase;

typedef enum mvd_message_type {
    MVD_MESSAGE_ERROR = 1,
    MVD_MESSAGE_WARNING,
    MVD_MESSAGE_INFO
} mvd_message_type;

enum { MVD_REFRESH_LENSES = 1, MVD_REFRESH_HINTS = 2, MVD_REFRESH_TOKENS = 4 };

/* `result` is NULL for an error, and when the server stops first. */
typedef void mvd_answer_handler(mvd_server *server, const cJSON *result, void *data);

typedef struct mvd_question {
    uint32_t id;
    mvd_answer_handler *handle;
    void *data;
} mvd_question;

struct mvd_server {
    uv_loop_t *loop;
    mvd_channel *channel;
    mvd_server_options start;
    mvd_phase phase;
    int exit_status;
    lsp_client client;
    int client_process; /* 0 when it cannot be watched. */
    char *manual_uri;   /* Of diagnostics.md, or NULL. */

    uv_prepare_t turn;
    uv_idle_t busy;      /* Runs while a turn has left work for the next. */
    uv_timer_t pause;    /* Runs while the user is typing. */
    uv_timer_t patience; /* Runs while first results may wait for the workspace and settings. */
    uv_timer_t heartbeat;
    unsigned slow_turns;

    lsp_reader reader;
    MVD_VEC(lsp_message) inbox;
    uint64_t awaited_scan; /* By the first of them; 0 for none. */
    bool input_ended;
    MVD_VEC(struct mvd_call *) deferred;
    MVD_VEC(cJSON *) idle_waiters; /* Request ids. */
    MVD_VEC(mvd_question) questions;
    uint32_t next_question;
    MVD_VEC(mvd_job *) jobs;

    mvd_workspace *workspace;
    MVD_VEC(mvd_file *) open;
    uint64_t edits;
    bool others_changed; /* Some open document may look different without having been edited. */
    unsigned due_refreshes;
    mvd_strings folders; /* The workspace folders. */

    cJSON *initial_options; /* May be NULL. */
    cJSON *options;         /* The editor's settings, over its initialization options. */
    unsigned awaited_settings;
    mvd_map settings;       /* By folder. */
    mvd_strings complaints; /* About the configuration; each was shown. */
    mvd_resources *resources;

    struct mvd_scanner *scanner;
    struct mvd_watcher *watcher;
    struct mvd_checker *checker;
};

static inline mvd_file *mvd_file_of(const mvd_document *document) {
    return mvd_document_user_data(document);
}

/* server.c */

void mvd_job_start(mvd_server *server, mvd_job *job);
void mvd_job_cancel(mvd_job *job); /* Accepts NULL. */
void mvd_server_timer_init(mvd_server *server, uv_timer_t *timer);
void mvd_server_wake(mvd_server *server); /* Another turn follows before the loop waits. */
void mvd_server_note_typing(mvd_server *server);
void mvd_server_be_patient(mvd_server *server);
bool mvd_server_is_typing(const mvd_server *server);
bool mvd_server_is_patient(const mvd_server *server);
bool mvd_server_is_congested(const mvd_server *server);
bool mvd_server_can(const mvd_server *server, const char *client_capability);

/* outbox.c; each takes over its cJSON argument. */

void mvd_send(mvd_server *server, cJSON *message);
void mvd_notify(mvd_server *server, const char *method, cJSON *params);
void mvd_notify_text(mvd_server *server, const char *method, mvd_str params);
/* `handle` may be NULL. Otherwise it is called exactly once. */
void mvd_ask(mvd_server *server, const char *method, cJSON *params, mvd_answer_handler *handle,
             void *data);
void mvd_take_answer(mvd_server *server, const lsp_message *response);
void mvd_drop_questions(mvd_server *server);
void mvd_show_message(mvd_server *server, mvd_message_type type, const char *format, ...)
    MVD_PRINTF(3, 4);
void mvd_log_message(mvd_server *server, mvd_message_type type, const char *format, ...)
    MVD_PRINTF(3, 4);

/* dispatch.c, requests.c, lifecycle.c */

bool mvd_dispatch(mvd_server *server); /* Returns whether every message was handled. */
void mvd_answer_request(mvd_server *server, const lsp_message *message);
bool mvd_cancel_deferred(mvd_server *server, const cJSON *id);
/* Makes a request about the open document `uri`; fails the request if there is none. */
mvd_file *mvd_request_choose_file(mvd_request *request, const char *uri);
cJSON *mvd_initialize(mvd_server *server, const cJSON *params);
void mvd_on_initialized(mvd_server *server, const cJSON *params);
void mvd_on_folders_changed(mvd_server *server, const cJSON *params);

/* documents.c */

mvd_file *mvd_file_find(const mvd_server *server, const char *uri); /* Accepts NULL. */
/* Adds or updates a file that is not open. */
mvd_file *mvd_file_put(mvd_server *server, const char *path, const char *real_path, mvd_str text,
                       mvd_stamp stamp);
void mvd_file_remove(mvd_server *server, mvd_file *file);
void mvd_on_open(mvd_server *server, const cJSON *params);
void mvd_on_change(mvd_server *server, const cJSON *params);
void mvd_on_save(mvd_server *server, const cJSON *params);
void mvd_on_close(mvd_server *server, const cJSON *params);

/* publish.c, refresh.c, strict.c */

mvd_lint_options mvd_file_lint_options(const mvd_file *file);
void mvd_publish(mvd_server *server);
void mvd_publish_nothing(mvd_server *server, const mvd_file *file);
/* Appends to the JSON array that `list` has begun. `related` is as in lsp_diagnostic_links. */
void mvd_list_diagnostic(const mvd_server *server, const mvd_file *file,
                         const mvd_diagnostic *diagnostic, mvd_str related, mvd_buf *list);
void mvd_refresh(mvd_server *server);
void mvd_strict_start(mvd_server *server);
void mvd_strict_follow_edit(mvd_file *file, mvd_span replaced, size_t new_len);

/* settings.c */

void mvd_settings_attach(mvd_server *server, mvd_file *file);
void mvd_settings_complain(mvd_server *server);
void mvd_settings_reload(mvd_server *server);
void mvd_settings_take(mvd_server *server, const cJSON *editor_settings);
void mvd_settings_ask(mvd_server *server);
void mvd_on_settings_changed(mvd_server *server, const cJSON *params);
void mvd_settings_free(mvd_server *server);
/* The workspace folder around `path`, else the first, else NULL. */
const char *mvd_workspace_folder_of(const mvd_server *server, const char *path);

#endif
