#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): asks for the affinity calls. */
#include "daemon/system/threads.h"

#include "core/base/alloc.h"
#include "daemon/system/files.h"

#include <stdlib.h>
#include <uv.h>

enum { MOST_WORKERS = 64, POOL_WORKERS = 4 };

typedef struct batch {
    mvd_task *task;
    void *context;
    size_t count;
    atomic_size_t next;
} batch;

typedef struct helper {
    uv_thread_t thread;
    batch *work;
    size_t worker;
} helper;

static mvd_runner runner;
/* Shared by all runs, so that nested and simultaneous ones do not multiply the threads. */
static atomic_int spare_threads;

static void take_part(batch *work, size_t worker) {
    for (size_t index; (index = atomic_fetch_add(&work->next, 1)) < work->count;) {
        work->task(work->context, index, worker);
    }
}

static void help(void *argument) {
    helper *self = argument;
    take_part(self->work, self->worker);
    atomic_fetch_add(&spare_threads, 1);
}

/* Linux often queues a new thread behind its busy parent, and moves it only some milliseconds
 * later. Barring it from this processor for a moment moves it now. Only a hint, so failures do not
 * matter. */
static void send_elsewhere(uv_thread_t thread) {
#if defined(__linux__) && defined(__GLIBC__)
    cpu_set_t allowed;
    int here = sched_getcpu();
    if (here < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0) return;
    cpu_set_t others = allowed;
    CPU_CLR(here, &others);
    if (pthread_setaffinity_np(thread, sizeof others, &others) != 0) return;
    (void)pthread_setaffinity_np(thread, sizeof allowed, &allowed);
#else
    (void)thread;
#endif
}

static bool start(helper *extra) {
    if (atomic_fetch_sub(&spare_threads, 1) > 0 &&
        uv_thread_create(&extra->thread, help, extra) == 0) {
        send_elsewhere(extra->thread);
        return true;
    }
    atomic_fetch_add(&spare_threads, 1);
    return false;
}

/* Starting a thread takes some microseconds, far less than any work that is worth splitting. */
static void run(const mvd_runner *self, size_t count, mvd_task *task, void *context) {
    batch work = {.task = task, .context = context, .count = count};
    helper helpers[MOST_WORKERS];
    size_t started = 0;
    for (; started + 1 < MVD_MIN(count, self->workers); started++) {
        helpers[started] = (helper){.work = &work, .worker = started + 1};
        if (!start(&helpers[started])) break;
    }
    take_part(&work, 0);
    for (size_t i = 0; i < started; i++) uv_thread_join(&helpers[i].thread);
}

static void set_up(void) {
    char *chosen = mvd_environment("MVDLS_THREADS");
    long workers = chosen != NULL ? strtol(chosen, NULL, 10) : 0;
    free(chosen);
    if (workers < 1) workers = (long)uv_available_parallelism();
    runner = (mvd_runner){.workers = (size_t)MVD_MIN(workers, MOST_WORKERS), .run = run};
    atomic_store(&spare_threads, (int)runner.workers - 1);
}

const mvd_runner *mvd_threads(void) {
    static uv_once_t once = UV_ONCE_INIT;
    uv_once(&once, set_up);
    return &runner;
}

static void do_nothing(void *argument) {
    (void)argument;
}

bool mvd_threads_fit_pool(void) {
    uv_thread_t threads[POOL_WORKERS];
    size_t started = 0;
    while (started < POOL_WORKERS && uv_thread_create(&threads[started], do_nothing, NULL) == 0)
        started++;
    for (size_t i = 0; i < started; i++) uv_thread_join(&threads[i]);
    return started == POOL_WORKERS;
}
