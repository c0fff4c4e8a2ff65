/* Runs the plans that have no result yet: first concepts and roots, whose failures are diagnostics,
 * then templates, which only feed lenses and hints. One run for each document is under way. */
#include "core/model/warnings.h"
#include "daemon/live/state.h"
#include "daemon/system/threads.h"

#include <inttypes.h>

enum {
    LOGGED_MODEL_WARNINGS = 20,
    MOST_RUNS = 2 /* Of libuv's four workers, that leaves one for loading and one for requests. */
};

typedef struct run_job {
    mvd_job job;
    mvd_live *owner; /* NULL once nobody waits for it. */
    size_t target;
    bool is_for_templates;
    mvd_plans *plans;
    MVD_VEC(const mvd_plan *) chosen;
    mvd_model *model;
    char *model_path;
    live_outcome **outcomes; /* One for each chosen plan; NULL where it was cancelled first. */
    mvd_buf warnings;
} run_job;

/* On a worker. */

static void run_template(void *context, size_t index, size_t worker) {
    (void)worker;
    run_job *self = context;
    mvd_run_options options = {.runner = mvd_threads(), .progress = &self->job.progress};
    mvd_result *result = NULL;
    if (mvd_is_cancelled(options.progress) ||
        !mvd_plans_run(&self->chosen.items[index], 1, self->model, &options, &result)) {
        return;
    }
    mvd_reach *reach = mvd_reach_run(self->chosen.items[index], self->model, options.progress);
    if (reach != NULL) {
        self->outcomes[index] = live_outcome_new(result, reach, self->model, self->model_path);
    } else {
        mvd_result_release(result);
    }
}

static void run_concepts(run_job *self) {
    mvd_run_options options = {.runner = mvd_threads(),
                               .progress = &self->job.progress,
                               .explain_limit = LIVE_RELATED_INSTANCES};
    mvd_result **results = MVD_NEW_ARRAY(mvd_result *, self->chosen.len);
    if (mvd_plans_run(self->chosen.items, self->chosen.len, self->model, &options, results)) {
        for (size_t i = 0; i < self->chosen.len; i++) {
            self->outcomes[i] = live_outcome_new(results[i], NULL, self->model, self->model_path);
        }
    }
    free((void *)results);
}

static void list_warnings(run_job *self) {
    mvd_plans_add_warnings(self->plans, mvd_model_schema(self->model), &self->warnings);
    mvd_model_warnings warnings = mvd_model_list_warnings(self->model);
    size_t shown = MVD_MIN(warnings.listed.len, (size_t)LOGGED_MODEL_WARNINGS);
    for (size_t i = 0; i < shown; i++) {
        const mvd_model_warning *warning = &warnings.listed.items[i];
        mvd_buf_printf(&self->warnings, "line %" PRIu64 ": %s\n", warning->line,
                       warning->message.ptr);
    }
    size_t more = warnings.listed.len - shown + warnings.omitted;
    if (more > 0) mvd_buf_printf(&self->warnings, "and %zu more faults in the model\n", more);
    mvd_model_warnings_free(&warnings);
}

static void run(mvd_job *job) {
    run_job *self = (run_job *)job;
    if (self->is_for_templates) {
        mvd_run_parallel(mvd_threads(), self->chosen.len, run_template, self);
    } else {
        run_concepts(self);
    }
    list_warnings(self);
}

/* On the loop. */

static void log_warnings(mvd_server *server, live_target *target, mvd_buf *warnings) {
    if (mvd_str_eq(mvd_buf_str(warnings), mvd_cstr(target->warnings))) return;
    if (warnings->len > 0) {
        mvd_log_message(server, MVD_MESSAGE_WARNING, "checking %s:\n%.*s", target->model->path,
                        MVD_STR_ARG(mvd_str_trim(mvd_buf_str(warnings))));
    }
    free(target->warnings);
    target->warnings = mvd_buf_take(warnings);
}

static void take_outcomes(mvd_job *job) {
    run_job *self = (run_job *)job;
    mvd_live *live = self->owner;
    live_target *target = live != NULL ? &live->targets.items[self->target] : NULL;
    bool has_news = false;
    for (size_t i = 0; i < self->chosen.len; i++) {
        if (target != NULL && self->outcomes[i] != NULL) {
            live_target_keep(target, self->outcomes[i]);
            has_news = true;
        } else {
            live_outcome_free(self->outcomes[i]);
        }
    }
    if (live != NULL) {
        live->run = NULL;
        live->may_need_run = true;
        if (live->plans != NULL) live_target_trim(target, live->plans);
        if (has_news) log_warnings(job->server, target, &self->warnings);
        if (has_news || live->is_cancelled) live_note_results(job->server, live);
    }
    mvd_buf_free(&self->warnings);
    mvd_vec_free(&self->chosen);
    mvd_plans_release(self->plans);
    mvd_model_release(self->model);
    free(self->model_path);
    free((void *)self->outcomes);
    free(self);
}

static bool start(mvd_server *server, mvd_live *live, size_t target_index, bool templates) {
    const live_target *target = &live->targets.items[target_index];
    if (target->model->model == NULL) return false;
    run_job *self = MVD_NEW(run_job);
    for (size_t i = 0; i < mvd_plans_count(live->plans); i++) {
        const mvd_plan *plan = mvd_plans_at(live->plans, i);
        if ((plan->kind == MVD_ITEM_TEMPLATE) == templates &&
            live_outcome_of(target, plan) == NULL) {
            mvd_vec_push(&self->chosen, plan);
        }
    }
    if (self->chosen.len == 0) {
        free(self);
        return false;
    }
    self->job.work = run;
    self->job.done = take_outcomes;
    self->owner = live;
    self->target = target_index;
    self->is_for_templates = templates;
    self->plans = mvd_plans_retain(live->plans);
    self->model = mvd_model_retain(target->model->model);
    self->model_path = mvd_str_dup(mvd_cstr(target->model->path));
    self->outcomes = MVD_NEW_ARRAY(live_outcome *, self->chosen.len);
    live->run = self;
    live->status_is_due = true;
    mvd_job_start(server, &self->job);
    return true;
}

void live_run_next(mvd_server *server, mvd_live *live) {
    if (!live->may_need_run || live->run != NULL || live->is_cancelled) return;
    size_t runs = 0;
    for (size_t i = 0; i < server->open.len; i++) runs += server->open.items[i]->live->run != NULL;
    if (runs >= MOST_RUNS) return;
    live->may_need_run = false;
    for (size_t i = 0; i < live->targets.len; i++) {
        if (start(server, live, i, false)) return;
    }
    for (size_t i = 0; i < live->targets.len; i++) {
        if (start(server, live, i, true)) return;
    }
}

void live_abandon_run(mvd_live *live) {
    if (live->run == NULL) return;
    live->run->owner = NULL;
    mvd_job_cancel(&live->run->job);
    live->run = NULL;
    live->may_need_run = true;
}

mvd_job *live_run_job(const mvd_live *live) {
    return live->run != NULL ? &live->run->job : NULL;
}

static int by_value(const void *a, const void *b) {
    uint64_t first = *(const uint64_t *)a;
    uint64_t second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

/* Stopping a long first run at each keystroke would keep it from ever ending. Templates give way,
 * though, because those that are done are kept. */
static bool is_worth_finishing(const mvd_live *live) {
    const run_job *self = live->run;
    if (live->plans == NULL) return false;
    size_t count = mvd_plans_count(live->plans);
    uint64_t *wanted = MVD_NEW_ARRAY(uint64_t, count + 1);
    bool concept_waits = false;
    for (size_t i = 0; i < count; i++) {
        const mvd_plan *plan = mvd_plans_at(live->plans, i);
        wanted[i] = plan->fingerprint;
        concept_waits =
            concept_waits || (plan->kind != MVD_ITEM_TEMPLATE &&
                              live_outcome_of(&live->targets.items[self->target], plan) == NULL);
    }
    qsort(wanted, count, sizeof *wanted, by_value);
    size_t still_wanted = 0;
    for (size_t i = 0; i < self->chosen.len; i++) {
        still_wanted += bsearch(&self->chosen.items[i]->fingerprint, wanted, count, sizeof *wanted,
                                by_value) != NULL;
    }
    free(wanted);
    return 2 * still_wanted >= self->chosen.len && !(self->is_for_templates && concept_waits);
}

static bool has_exchanges(const mvd_document *document) {
    mvd_items items = mvd_document_items(document);
    for (size_t i = 0; i < items.len; i++) {
        if (items.items[i]->kind == MVD_ITEM_EXCHANGE) return true;
    }
    return false;
}

static void compile(mvd_server *server, mvd_live *live) {
    const mvd_document *document = live->file->document;
    /* A library of templates shares its configuration with views that have the exchange. */
    const char *exchange = has_exchanges(document) ? live_exchange(server, live->file) : NULL;
    mvd_plan_options options = {.exchange = mvd_cstr(exchange), .every_item = true};
    mvd_error error;
    live->plans = mvd_plans_compile(document, &options, &error);
    if (live->plans == NULL) {
        live->plan_error = mvd_str_dup(mvd_cstr(error.message));
        return;
    }
    live->plan_of_item = MVD_NEW_ARRAY(const mvd_plan *, mvd_document_items(document).len);
    for (size_t i = 0; i < mvd_plans_count(live->plans); i++) {
        const mvd_plan *plan = mvd_plans_at(live->plans, i);
        live->plan_of_item[plan->item_index] = plan;
    }
}

bool live_compile(mvd_server *server, mvd_live *live) {
    const mvd_file *file = live->file;
    uint64_t revision = mvd_workspace_revision(server->workspace);
    bool is_wanted = live->targets.len > 0 && file->knows_workspace && file->refusal == NULL;
    bool is_compiled = live->plans != NULL || live->plan_error != NULL;
    bool is_current = !live->needs_compiling && live->compiled_revision == revision;
    if (is_wanted ? is_compiled && is_current : !is_compiled) return live->plans != NULL;

    if (live->needs_compiling) live->file->is_stale = true;
    if (mvd_document_changed_at(file->document) > live->compiled_revision)
        live->is_cancelled = false;
    mvd_plans_release(live->plans);
    free((void *)live->plan_of_item);
    free(live->plan_error);
    live->plans = NULL;
    live->plan_of_item = NULL;
    live->plan_error = NULL;
    if (is_wanted) compile(server, live);
    live->needs_compiling = false;
    live->compiled_revision = revision;
    live->may_need_run = live->status_is_due = true;
    if (live->run != NULL && !is_worth_finishing(live)) mvd_job_cancel(&live->run->job);
    return live->plans != NULL;
}
