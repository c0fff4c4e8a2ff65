/* How `core` gets threads without knowing where they come from. */
#ifndef MVD_CORE_BASE_PARALLEL_H
#define MVD_CORE_BASE_PARALLEL_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* `worker` is below the runner's `workers`, and within one run no two tasks that are under way
 * share it, so it can index scratch memory. */
typedef void mvd_task(void *context, size_t index, size_t worker);

typedef struct mvd_runner {
    size_t workers;
    /* Calls `task` once for each index below `count`, in any order, and returns when all are done.
     * The calling thread takes part. Safe to call from several threads, and from a task. */
    void (*run)(const struct mvd_runner *runner, size_t count, mvd_task *task, void *context);
} mvd_runner;

/* A NULL runner means the calling thread alone. */
size_t mvd_runner_workers(const mvd_runner *runner);
void mvd_run_parallel(const mvd_runner *runner, size_t count, mvd_task *task, void *context);

/* Shared between long work and whoever waits for it; the waiter owns it. Any thread. */
typedef struct mvd_progress {
    atomic_bool cancelled;
    atomic_size_t done;
    atomic_size_t total;
} mvd_progress;

/* Both accept NULL. */
static inline bool mvd_is_cancelled(const mvd_progress *progress) {
    return progress != NULL && atomic_load_explicit(&progress->cancelled, memory_order_relaxed);
}

static inline void mvd_progress_advance(mvd_progress *progress, size_t amount) {
    if (progress != NULL) atomic_fetch_add_explicit(&progress->done, amount, memory_order_relaxed);
}

#endif
