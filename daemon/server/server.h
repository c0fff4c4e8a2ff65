/* The language server, apart from how its bytes travel. All calls are on the loop's thread, which
 * alone changes the server's state; workers get copies and immutable data. */
#ifndef MVD_DAEMON_SERVER_SERVER_H
#define MVD_DAEMON_SERVER_SERVER_H

#include "core/base/buf.h"

#include <cJSON.h>
#include <uv.h>

typedef struct mvd_server mvd_server;

/* The way to the client. Its owner keeps it until the server is freed. */
typedef struct mvd_channel {
    void (*send)(struct mvd_channel *channel, mvd_buf *bytes); /* Takes over the buffer. */
    /* Whether the client lags so far behind that no more should be sent for now. May be NULL. */
    bool (*is_congested)(struct mvd_channel *channel);
    void (*stopped)(struct mvd_channel *channel); /* The server sends no more. May be NULL. */
} mvd_channel;

/* A zeroed one will do. The server borrows what it points to. */
typedef struct mvd_server_options {
    const char *config;    /* The absolute path of a file to use instead of each .mvdls.json. */
    const cJSON *settings; /* From flags, so they win over all others. */
    bool without_files;    /* Keeps the server off the disk: it knows only the open documents. */
} mvd_server_options;

mvd_server *mvd_server_new(uv_loop_t *loop, mvd_channel *channel, mvd_server_options start);
/* Input is handled before the loop next waits, so edits that arrive together are analysed once. */
void mvd_server_receive(mvd_server *server, mvd_str bytes);
void mvd_server_end_input(mvd_server *server); /* It stops after handling what it has. */
/* Cancels all work and closes the server's handles, so that the loop runs out. */
void mvd_server_stop(mvd_server *server);
int mvd_server_exit_status(const mvd_server *server); /* 0 after `shutdown`, else 1. */
void mvd_server_free(mvd_server *server);             /* Once the loop has run out. */

/* Serves on standard input and output until the client is done or gone; returns the exit status. */
int mvd_serve_standard_streams(mvd_server_options start);

#endif
