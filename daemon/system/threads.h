/* The threads that `core` runs its parallel work on. */
#ifndef MVD_DAEMON_SYSTEM_THREADS_H
#define MVD_DAEMON_SYSTEM_THREADS_H

#include "core/base/parallel.h"

/* One worker for each processor, or as many as MVDLS_THREADS says. Static; any thread. */
const mvd_runner *mvd_threads(void);

/* Whether there is room for libuv's pool of workers, which aborts the process when there is not. */
bool mvd_threads_fit_pool(void);

#endif
