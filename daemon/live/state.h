/* The state of live checking, and what its parts ask of each other. On the loop's thread. */
#ifndef MVD_DAEMON_LIVE_STATE_H
#define MVD_DAEMON_LIVE_STATE_H

#include "core/check/reach.h"
#include "daemon/live/live.h"
#include "protocol/lsp/results.h"

enum { LIVE_RELATED_INSTANCES = 50 }; /* How many instances a diagnostic leads to at most. */

/* A model file, shared by the documents that are checked against it. */
typedef struct live_model {
    char *path;
    const mvd_schema *schema; /* The user's own, or NULL. */
    size_t users;
    mvd_stamp stamp; /* At the last attempt to load it. */
    bool is_due;
    /* The last attempt gave one of these two, which stays until the next one is over. */
    mvd_model *model;
    char *error;
} live_model;

/* The instances that one rule is to blame for. */
typedef struct live_blame {
    uint32_t rule;
    mvd_verdict verdict;
    size_t count;
    char *example;   /* The first of them, in words. */
    mvd_buf related; /* The first few, as members of `relatedInformation`. */
    uint32_t related_ends[LIVE_RELATED_INSTANCES];
} live_blame;

/* What one plan gave on one model. Made on a worker, then immutable. */
typedef struct live_outcome {
    uint64_t fingerprint;
    mvd_result *result;
    mvd_reach *reach; /* Of a template. */
    MVD_VEC(live_blame) blames;
} live_outcome;

/* One document against one model. */
typedef struct live_target {
    live_model *model;
    mvd_map outcomes; /* By fingerprint. */
    char *warnings;   /* Those last logged, or NULL. */
} live_target;

/* What the user chose by command, for one document or for all. */
typedef struct live_choice {
    char *document; /* Its path; empty for all. */
    bool has_models;
    mvd_strings models;
    char *exchange; /* NULL leaves it to the configuration. */
} live_choice;

typedef struct mvd_live {
    mvd_file *file;
    bool needs_search;
    struct search_job *search;
    char *search_error;
    MVD_VEC(live_target) targets;

    bool needs_compiling;
    uint64_t compiled_revision;
    mvd_plans *plans;
    const mvd_plan **plan_of_item; /* By index; NULL for an item without one. */
    char *plan_error;

    bool may_need_run;
    struct run_job *run;
    bool is_cancelled; /* By the user; until the next edit, choice or model. */

    bool status_is_due;
    uint64_t status_edit;
    uint64_t status_hash;
} mvd_live;

typedef struct mvd_checker {
    MVD_VEC(live_model *) models;
    struct load_job *load;
    MVD_VEC(live_choice) choices;

    uv_timer_t ticker;
    uint64_t busy_since;
    uint32_t progress_token; /* 0 while none is shown. */
    uint32_t tokens_made;
} mvd_checker;

/* live.c */

live_choice *live_choice_for(mvd_server *server, const char *document); /* Made if need be. */
const mvd_strings *live_patterns(const mvd_server *server, const mvd_file *file);
const char *live_exchange(const mvd_server *server, const mvd_file *file); /* NULL for all. */
/* The first reason why a model or the whole document cannot be checked, or NULL. */
const char *live_error(const mvd_live *live);
bool live_is_loading(const mvd_server *server, const mvd_live *live);
void live_note_results(mvd_server *server, mvd_live *live);

/* models.c */

void live_search_models(mvd_server *server, mvd_live *live);
void live_drop_models(mvd_server *server, mvd_live *live);
void live_load_next(mvd_server *server);
bool live_model_is_loading(const mvd_server *server, const live_model *model);
mvd_job *live_load_job(const mvd_server *server, const char **path); /* NULL when idle. */

/* outcome.c */

/* On a worker. Takes over `result` and `reach`, which may be NULL. */
live_outcome *live_outcome_new(mvd_result *result, mvd_reach *reach, const mvd_model *model,
                               const char *model_path);
void live_outcome_free(live_outcome *outcome); /* Accepts NULL. */
const live_outcome *live_outcome_of(const live_target *target, const mvd_plan *plan); /* Or NULL. */
void live_target_keep(live_target *target, live_outcome *outcome);
void live_target_trim(live_target *target, const mvd_plans *plans); /* NULL keeps nothing. */

/* runs.c */

/* Brings `plans` up to date with the text; returns whether there are any. */
bool live_compile(mvd_server *server, mvd_live *live);
void live_run_next(mvd_server *server, mvd_live *live);
void live_abandon_run(mvd_live *live);
mvd_job *live_run_job(const mvd_live *live); /* NULL when idle. */

/* tally.c; after live_compile. */

size_t live_item_end(const mvd_live *live, size_t item_index); /* Past the items nested in it. */
bool live_has_concepts(const mvd_live *live);
bool live_is_required(const mvd_plan *plan);
lsp_tally live_tally(const mvd_live *live, size_t item_index);

/* failures.c, progress.c, status.c */

cJSON *live_list_failures(mvd_request *request, const cJSON *argument, bool is_shown);
void live_show_progress(mvd_server *server);
void live_send_status(mvd_server *server, mvd_live *live);

#endif
