/* Live checking: runs each open document against its models, and shows the results.
 * This is what the server calls, on the loop's thread. */
#ifndef MVD_DAEMON_LIVE_LIVE_H
#define MVD_DAEMON_LIVE_LIVE_H

#include "daemon/server/state.h"

#define LIVE_SELECT_MODEL "mvdls.selectModel"
#define LIVE_SELECT_EXCHANGE "mvdls.selectExchange"
#define LIVE_SHOW_FAILURES "mvdls.showFailures"
#define LIVE_COMMAND_OPTIONS                                                                       \
    "{\"commands\":[\"" LIVE_SELECT_MODEL "\",\"" LIVE_SELECT_EXCHANGE "\",\"" LIVE_SHOW_FAILURES  \
    "\",\"" LSP_APPLY_EDIT_COMMAND "\"]}"

void mvd_live_init(mvd_server *server);
void mvd_live_stop(mvd_server *server);
void mvd_live_free(mvd_server *server);

void mvd_live_open(mvd_file *file);
void mvd_live_close(mvd_server *server, mvd_file *file); /* Accepts one that is not open. */

/* Each turn: starts the work that is due, and after the diagnostics tells the client the rest. */
void mvd_live_start(mvd_server *server);
void mvd_live_add_diagnostics(mvd_server *server, mvd_file *file, mvd_buf *list);
void mvd_live_report(mvd_server *server);
void mvd_on_progress_cancelled(mvd_server *server, const cJSON *params);

/* Models on disk. */
void mvd_live_review(mvd_server *server); /* The settings or the files may have changed. */
void mvd_live_poll(mvd_server *server);   /* For file systems that report no changes. */
bool mvd_live_concerns(const mvd_server *server, const char *path, bool is_folder);
void mvd_live_add_folders(const mvd_server *server, mvd_strings *folders); /* To be watched. */

/* A reference to a model, with a copy of its path. Zeroed when there is none. */
typedef struct mvd_pinned_model {
    struct mvd_model *model;
    char *path;
} mvd_pinned_model;

mvd_pinned_model mvd_live_pin_model(const mvd_file *file);
void mvd_live_unpin_model(mvd_pinned_model *pinned);

#endif
