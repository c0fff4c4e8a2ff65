#include "tests/support/step.h"

#include "tests/support/test.h"

#include <pthread.h>

mvd_model *step_load(const char *text) {
    mvd_error error = {0};
    mvd_model *model = mvd_model_load_copy(mvd_cstr(text), NULL, &error);
    assert_string_equal(error.message, "");
    assert_non_null(model);
    return model;
}

enum { THREADS = 4 };

typedef struct shift {
    pthread_t thread;
    atomic_size_t *next;
    size_t count;
    size_t worker;
    mvd_task *task;
    void *context;
} shift;

static void *work(void *argument) {
    const shift *own = argument;
    for (size_t index; (index = atomic_fetch_add(own->next, 1)) < own->count;) {
        own->task(own->context, index, own->worker);
    }
    return NULL;
}

static void run(const mvd_runner *runner, size_t count, mvd_task *task, void *context) {
    (void)runner;
    atomic_size_t next = 0;
    shift shifts[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        shifts[i] =
            (shift){.next = &next, .count = count, .worker = i, .task = task, .context = context};
        if (i > 0 && pthread_create(&shifts[i].thread, NULL, work, &shifts[i]) != 0) abort();
    }
    work(&shifts[0]);
    for (size_t i = 1; i < THREADS; i++) pthread_join(shifts[i].thread, NULL);
}

const mvd_runner step_threads = {THREADS, run};
