/* A progress bar on standard error, drawn by a thread of its own. It appears only on a terminal,
 * and only once the work has taken a while. The thread that starts a bar makes the other calls. */
#ifndef MVD_DAEMON_CLI_PROGRESS_BAR_H
#define MVD_DAEMON_CLI_PROGRESS_BAR_H

#include "core/base/parallel.h"

typedef struct mvd_progress_bar mvd_progress_bar;

mvd_progress_bar *mvd_progress_bar_start(void);

/* Begins the next step, and returns what the work is to report to. Copies `label`. With NULL, takes
 * the bar off the screen so that something else can be printed. */
mvd_progress *mvd_progress_bar_step(mvd_progress_bar *bar, const char *label);

void mvd_progress_bar_stop(mvd_progress_bar *bar); /* Erases and frees it. */

#endif
