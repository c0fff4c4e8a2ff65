#include "core/base/parallel.h"

size_t mvd_runner_workers(const mvd_runner *runner) {
    return runner != NULL ? runner->workers : 1;
}

void mvd_run_parallel(const mvd_runner *runner, size_t count, mvd_task *task, void *context) {
    if (runner != NULL && count > 1) {
        runner->run(runner, count, task, context);
        return;
    }
    for (size_t index = 0; index < count; index++) task(context, index, 0);
}
