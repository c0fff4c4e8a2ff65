#include "core/check/pass.h"

enum { CHUNK = 32, LEAST_TASK = 256 };

typedef struct chunk {
    mvd_pass *pass;
    size_t start;
    size_t order;
    mvd_instance first;
    char *fault;
    uint32_t fault_rule;
} chunk;

typedef struct job {
    MVD_VEC(chunk) chunks;
    MVD_VEC(size_t) task_starts; /* In `chunks`; the last is their count. */
    mvd_progress *progress;
} job;

mvd_hearing mvd_pass_hearing(const mvd_pass *pass, size_t index, size_t worker) {
    size_t candidate = pass->heard.items[index];
    return (mvd_hearing){.judge = pass->judge,
                         .worker = worker,
                         .instance = pass->candidates.items[candidate],
                         .candidate = candidate};
}

void mvd_pass_prepare(mvd_pass *pass, size_t worker) {
    if (pass->judge == NULL || !pass->judge->asks_unique) return;
    for (size_t i = 0; i < pass->heard.len && pass->fault == NULL; i++) {
        if (mvd_is_cancelled(pass->judge->court->progress)) return;
        mvd_hearing hearing = mvd_pass_hearing(pass, i, worker);
        mvd_hearing_note_owners(&hearing);
        if (hearing.stop == MVD_STOP_NONE) continue;
        pass->fault = mvd_hearing_describe_stop(&hearing);
        pass->fault_rule = hearing.decisive->number;
    }
}

static void note_stop(chunk *own, const mvd_hearing *hearing, size_t index) {
    own->fault = mvd_hearing_describe_stop(hearing);
    own->fault_rule = hearing->decisive->number;
    size_t first = atomic_load(&own->pass->first_stop);
    while (index < first && !atomic_compare_exchange_weak(&own->pass->first_stop, &first, index)) {
    }
}

/* Only instances after a stop are spared, so the earliest stop is found whatever the timing. */
static void run_chunk(const job *all, chunk *own, size_t worker) {
    mvd_pass *pass = own->pass;
    size_t end = MVD_MIN(own->start + CHUNK, pass->heard.len);
    for (size_t i = own->start; i < end && !mvd_is_cancelled(all->progress); i++) {
        if (i > atomic_load_explicit(&pass->first_stop, memory_order_relaxed)) break;
        mvd_hearing hearing = mvd_pass_hearing(pass, i, worker);
        pass->outcomes[i] = mvd_hearing_decide(&hearing, pass->judge->demand->logic);
        pass->rules[i] = hearing.decisive->number;
        if (hearing.stop != MVD_STOP_NONE) note_stop(own, &hearing, i);
    }
    mvd_progress_advance(all->progress, end - own->start);
}

static void run_task(void *context, size_t index, size_t worker) {
    const job *all = context;
    for (size_t i = all->task_starts.items[index]; i < all->task_starts.items[index + 1]; i++)
        run_chunk(all, &all->chunks.items[i], worker);
}

static int by_place_in_model(const void *a, const void *b) {
    const chunk *left = a;
    const chunk *right = b;
    if (left->first != right->first) return left->first < right->first ? -1 : 1;
    return (left->order > right->order) - (left->order < right->order);
}

/* Waiting for memory is most of the cost, so all passes take one stretch of the model while it is
 * in a worker's cache. */
static void divide(job *all) {
    mvd_vec_sort(&all->chunks, by_place_in_model);
    size_t size = LEAST_TASK;
    for (size_t i = 0; i < all->chunks.len; i++) {
        const chunk *next = &all->chunks.items[i];
        if (size >= LEAST_TASK && (i == 0 || next->first != next[-1].first)) {
            mvd_vec_push(&all->task_starts, i);
            size = 0;
        }
        size += MVD_MIN(CHUNK, next->pass->heard.len - next->start);
    }
    mvd_vec_push(&all->task_starts, all->chunks.len);
}

void mvd_passes_run(mvd_pass *const *passes, size_t count, const mvd_runner *runner,
                    mvd_progress *progress) {
    job all = {.progress = progress};
    for (size_t i = 0; i < count; i++) {
        mvd_pass *pass = passes[i];
        bool runs = pass->judge != NULL && pass->fault == NULL && pass->heard.len > 0;
        mvd_progress_advance(progress, pass->candidates.len - (runs ? pass->heard.len : 0));
        if (!runs) continue;
        pass->outcomes = MVD_NEW_ARRAY(bool, pass->heard.len);
        pass->rules = MVD_NEW_ARRAY(uint32_t, pass->heard.len);
        atomic_store(&pass->first_stop, SIZE_MAX);
        for (size_t start = 0; start < pass->heard.len; start += CHUNK) {
            mvd_instance first = pass->candidates.items[pass->heard.items[start]];
            mvd_vec_push(&all.chunks, (chunk){pass, start, i, first, NULL, MVD_NO_RULE});
        }
    }
    divide(&all);
    mvd_run_parallel(runner, all.task_starts.len - 1, run_task, &all);
    for (size_t i = 0; i < all.chunks.len; i++) {
        chunk *next = &all.chunks.items[i];
        if (next->fault == NULL || next->pass->fault != NULL) {
            free(next->fault);
            continue;
        }
        next->pass->fault = next->fault;
        next->pass->fault_rule = next->fault_rule;
    }
    mvd_vec_free(&all.chunks);
    mvd_vec_free(&all.task_starts);
}

void mvd_pass_free(mvd_pass *pass) {
    mvd_vec_free(&pass->heard);
    free(pass->outcomes);
    free(pass->rules);
    free(pass->fault);
}
