/* Learns of changes on disk, from the client and from watchers of our own, since not every client
 * watches files and none watches outside its workspace. Changes that come together are acted on
 * once. */
#ifndef MVD_DAEMON_SERVER_WATCH_H
#define MVD_DAEMON_SERVER_WATCH_H

#include "daemon/server/state.h"

void mvd_watch_init(mvd_server *server);
void mvd_watch_stop(mvd_server *server);
void mvd_watch_free(mvd_server *server);

void mvd_watch_review(mvd_server *server); /* Other folders may matter now. */
void mvd_watch_update(mvd_server *server); /* Starts and stops watchers after a review. */
void mvd_watch_flush(mvd_server *server);  /* Acts on what is pending now. */
bool mvd_watch_is_pending(const mvd_server *server);
void mvd_on_files_changed(mvd_server *server, const cJSON *params);

#endif
