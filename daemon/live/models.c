/* Finds each document's model files, and loads them, one at a time, whenever they change. */
#include "daemon/live/state.h"
#include "daemon/model_file.h"
#include "daemon/server/watch.h"
#include "daemon/system/search.h"
#include "daemon/system/threads.h"

#include <inttypes.h>

typedef struct search_job {
    mvd_job job;
    mvd_live *owner; /* NULL once nobody waits for it. */
    mvd_strings patterns;
    mvd_strings files;
    char *error;
} search_job;

typedef struct load_job {
    mvd_job job;
    live_model *owner; /* Likewise. */
    char *path;
    const mvd_schema *schema;
    mvd_stamp stamp;
    mvd_model *model;
    mvd_error error;
} load_job;

static void abandon_load(mvd_checker *checker, const live_model *model) {
    if (checker->load == NULL || checker->load->owner != model) return;
    checker->load->owner = NULL;
    mvd_job_cancel(&checker->load->job);
}

static live_model *use_model(mvd_checker *checker, const char *path, const mvd_schema *schema) {
    for (size_t i = 0; i < checker->models.len; i++) {
        live_model *model = checker->models.items[i];
        if (model->schema != schema || strcmp(model->path, path) != 0) continue;
        model->users++;
        return model;
    }
    live_model *model = MVD_NEW(live_model);
    *model = (live_model){
        .path = mvd_str_dup(mvd_cstr(path)), .schema = schema, .users = 1, .is_due = true};
    mvd_vec_push(&checker->models, model);
    return model;
}

static void drop_target(mvd_checker *checker, live_target *target) {
    live_model *model = target->model;
    live_target_trim(target, NULL);
    free(target->warnings);
    if (model == NULL || --model->users > 0) return;
    abandon_load(checker, model);
    size_t index = 0;
    while (checker->models.items[index] != model) index++;
    mvd_vec_remove(&checker->models, index);
    mvd_model_release(model->model);
    free(model->error);
    free(model->path);
    free(model);
}

void live_drop_models(mvd_server *server, mvd_live *live) {
    live_abandon_run(live);
    if (live->search != NULL) live->search->owner = NULL;
    live->search = NULL;
    for (size_t i = 0; i < live->targets.len; i++)
        drop_target(server->checker, &live->targets.items[i]);
    mvd_vec_free(&live->targets);
    free(live->search_error);
    live->search_error = NULL;
}

/* A built-in schema that is forced on the view says nothing about the model. */
static const mvd_schema *own_schema(const mvd_settings *settings) {
    bool is_own = settings->schema != NULL && mvd_schema_is_file(settings->config.schema);
    return is_own ? settings->schema : NULL;
}

static bool has_models(const mvd_live *live, const mvd_strings *files, const char *error) {
    if (files->len != live->targets.len) return false;
    for (size_t i = 0; i < files->len; i++) {
        const live_model *model = live->targets.items[i].model;
        if (strcmp(model->path, files->items[i]) != 0) return false;
        if (model->schema != own_schema(live->file->settings)) return false;
    }
    return mvd_str_eq(mvd_cstr(error), mvd_cstr(live->search_error));
}

/* Results for a model that stays are kept. */
static void set_models(mvd_server *server, mvd_live *live, const mvd_strings *files,
                       const char *error) {
    if (has_models(live, files, error)) return;
    live_target *targets = MVD_NEW_ARRAY(live_target, files->len + 1);
    for (size_t i = 0; i < files->len; i++) {
        targets[i].model =
            use_model(server->checker, files->items[i], own_schema(live->file->settings));
        for (size_t old = 0; old < live->targets.len; old++) {
            if (live->targets.items[old].model != targets[i].model) continue;
            targets[i] = live->targets.items[old];
            live->targets.items[old] = (live_target){.model = targets[i].model};
        }
    }
    live_drop_models(server, live);
    live->targets.items = targets;
    live->targets.len = live->targets.cap = files->len;
    live->search_error = error != NULL ? mvd_str_dup(mvd_cstr(error)) : NULL;
    live->needs_compiling = true;
    live_note_results(server, live);
    mvd_watch_review(server);
}

static void search(mvd_job *job) {
    search_job *self = (search_job *)job;
    for (size_t i = 0; i < self->patterns.len; i++) {
        mvd_strings found = {0};
        mvd_glob_expand(self->patterns.items[i], &found);
        if (found.len == 0 && self->error == NULL) {
            self->error = mvd_format("no model matches %s", self->patterns.items[i]);
        }
        for (size_t f = 0; f < found.len; f++) {
            if (!mvd_strings_contain(&self->files, found.items[f]))
                mvd_strings_add(&self->files, found.items[f]);
        }
        mvd_strings_free(&found);
    }
}

static void take_search(mvd_job *job) {
    search_job *self = (search_job *)job;
    mvd_live *live = self->owner;
    if (live != NULL) live->search = NULL;
    if (live != NULL && !mvd_is_cancelled(&job->progress)) {
        set_models(job->server, live, &self->files, self->error);
    }
    mvd_strings_free(&self->patterns);
    mvd_strings_free(&self->files);
    free(self->error);
    free(self);
}

void live_search_models(mvd_server *server, mvd_live *live) {
    if (live->search != NULL) return;
    live->needs_search = false;
    const mvd_strings *patterns = live_patterns(server, live->file);
    if (patterns->len == 0) {
        set_models(server, live, patterns, NULL);
        return;
    }
    search_job *self = MVD_NEW(search_job);
    self->job.work = search;
    self->job.done = take_search;
    self->owner = live;
    for (size_t i = 0; i < patterns->len; i++) mvd_strings_add(&self->patterns, patterns->items[i]);
    live->search = self;
    mvd_job_start(server, &self->job);
}

static void load(mvd_job *job) {
    load_job *self = (load_job *)job;
    self->stamp = mvd_file_settled_stamp(self->path);
    if (self->stamp.kind == MVD_FILE_SPECIAL) {
        mvd_fail(&self->error, "this is a pipe or a device, which cannot be read twice");
        return;
    }
    mvd_model_options options = {
        .runner = mvd_threads(), .progress = &job->progress, .schema = self->schema};
    self->model = mvd_model_read_file(self->path, &options, &self->error);
}

static char *describe_failure(const char *path, const mvd_error *error) {
    if (error->line == 0) return mvd_format("%s: %s", path, error->message);
    return mvd_format("%s:%" PRIu64 ": %s", path, error->line, error->message);
}

/* The old diagnostics stand until the new results are in, so that they do not flicker. */
static void restart_users(mvd_server *server, const live_model *model) {
    for (size_t i = 0; i < server->open.len; i++) {
        mvd_live *live = server->open.items[i]->live;
        for (size_t t = 0; t < live->targets.len; t++) {
            if (live->targets.items[t].model != model) continue;
            live_abandon_run(live);
            live_target_trim(&live->targets.items[t], NULL);
            live->is_cancelled = false;
            live->may_need_run = live->status_is_due = true;
            bool will_run =
                model->model != NULL && live->plans != NULL && mvd_plans_count(live->plans) > 0;
            if (!will_run) live_note_results(server, live);
        }
    }
}

static void take_model(mvd_job *job) {
    load_job *self = (load_job *)job;
    live_model *model = self->owner;
    job->server->checker->load = NULL;
    if (model != NULL && mvd_is_cancelled(&job->progress)) {
        mvd_fail(&self->error, "loading was cancelled; choose the model again to retry");
        self->stamp = mvd_file_stamp(self->path);
    }
    if (model != NULL && !mvd_stamp_eq(self->stamp, mvd_file_stamp(self->path))) {
        model->is_due = true; /* It was written to while we read it. */
    } else if (model != NULL) {
        mvd_model *old = model->model;
        model->model = self->model;
        self->model = old;
        model->stamp = self->stamp;
        free(model->error);
        model->error = model->model == NULL ? describe_failure(self->path, &self->error) : NULL;
        restart_users(job->server, model);
    }
    mvd_model_release(self->model);
    free(self->path);
    free(self);
}

void live_load_next(mvd_server *server) {
    mvd_checker *checker = server->checker;
    /* While changes keep coming, an exporter is probably still writing. */
    if (mvd_watch_is_pending(server)) return;
    for (size_t i = 0; i < checker->models.len && checker->load == NULL; i++) {
        live_model *model = checker->models.items[i];
        if (!model->is_due) continue;
        model->is_due = false;
        load_job *self = MVD_NEW(load_job);
        self->job.work = load;
        self->job.done = take_model;
        self->owner = model;
        self->path = mvd_str_dup(mvd_cstr(model->path));
        self->schema = model->schema;
        checker->load = self;
        mvd_job_start(server, &self->job);
        for (size_t f = 0; f < server->open.len; f++)
            server->open.items[f]->live->status_is_due = true;
    }
}

bool live_model_is_loading(const mvd_server *server, const live_model *model) {
    return model->is_due ||
           (server->checker->load != NULL && server->checker->load->owner == model);
}

mvd_job *live_load_job(const mvd_server *server, const char **path) {
    load_job *self = server->checker->load;
    if (self == NULL) return NULL;
    *path = self->path;
    return &self->job;
}

void mvd_live_poll(mvd_server *server) {
    for (size_t i = 0; i < server->checker->models.len; i++) {
        live_model *model = server->checker->models.items[i];
        if (live_model_is_loading(server, model)) continue;
        model->is_due = !mvd_stamp_eq(model->stamp, mvd_file_stamp(model->path));
    }
}
