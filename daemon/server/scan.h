/* Keeps the views that are not open in the workspace: those in the workspace folders, beside an
 * open file, or named by `templates`. A worker finds and reads them, and the loop parses a few each
 * turn. */
#ifndef MVD_DAEMON_SERVER_SCAN_H
#define MVD_DAEMON_SERVER_SCAN_H

#include "daemon/server/state.h"

void mvd_scan_init(mvd_server *server);
void mvd_scan_free(mvd_server *server);

void mvd_scan_review(mvd_server *server);  /* The folders, open files or settings have changed. */
void mvd_scan_again(mvd_server *server);   /* Something on disk has. */
bool mvd_scan_advance(mvd_server *server); /* Returns whether the workspace needs another turn. */

bool mvd_scan_is_due(const mvd_server *server);        /* The next turn will start one. */
bool mvd_scan_is_busy(const mvd_server *server);       /* Due or under way. */
bool mvd_scan_is_adding(const mvd_server *server);     /* Files are being parsed. */
bool mvd_scan_is_incomplete(const mvd_server *server); /* Some place has never been read. */

/* Scans are numbered from 1. The first function gives the one that will have seen all that is known
 * to have changed; the second, the last that is over. */
uint64_t mvd_scan_next_current(const mvd_server *server);
uint64_t mvd_scan_last_finished(const mvd_server *server);

/* Where views are looked for, the most important first; borrowed until the next turn. */
const mvd_strings *mvd_scan_folders(const mvd_server *server);
bool mvd_scan_covers(const mvd_server *server, const char *path);

#endif
