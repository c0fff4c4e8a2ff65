/* Carries the server's bytes over standard input and output, whatever kind of file they are. */
#include "core/base/limits.h"
#include "daemon/server/server.h"
#include "daemon/system/files.h"
#include "daemon/system/process.h"

#include <stdlib.h>

/* How long the last answers and the workers get, once the server has stopped. */
enum { READ_BYTES = 64 * 1024, GRACE_MS = 2000 };
/* With this much unread by the client, we neither read nor answer until it catches up. */
#define MOST_BACKLOG (8 * MVD_MIB)

typedef struct streams {
    mvd_channel channel;
    mvd_server *server;
    uv_pipe_t input;
    uv_pipe_t output;
    uv_idle_t file_input;
    uv_timer_t grace;
    bool reads_pipe;
    bool writes_pipe;
    bool is_reading;
    bool input_ended;
    bool is_stopped;
    bool is_broken;
    size_t backlog;
    char buffer[READ_BYTES];
} streams;

typedef struct outgoing {
    uv_write_t request;
    mvd_buf bytes;
} outgoing;

static void set_reading(streams *self, bool wanted);

static bool is_congested(mvd_channel *channel) {
    return ((streams *)channel)->backlog > MOST_BACKLOG;
}

static void take_input(streams *self, ssize_t count) {
    if (count > 0) {
        mvd_server_receive(self->server, (mvd_str){self->buffer, (size_t)count});
    } else if (count < 0) {
        set_reading(self, false);
        self->input_ended = true;
        mvd_server_end_input(self->server);
    }
}

static void lend_buffer(uv_handle_t *handle, size_t suggested, uv_buf_t *buffer) {
    (void)suggested;
    *buffer = uv_buf_init(((streams *)handle->data)->buffer, READ_BYTES);
}

static void on_read(uv_stream_t *stream, ssize_t count, const uv_buf_t *buffer) {
    (void)buffer;
    take_input(stream->data, count);
}

static void read_file(uv_idle_t *idle) {
    streams *self = idle->data;
    uv_fs_t request;
    uv_buf_t buffer = uv_buf_init(self->buffer, READ_BYTES);
    int count = uv_fs_read(NULL, &request, MVD_STDIN, &buffer, 1, -1, NULL);
    uv_fs_req_cleanup(&request);
    take_input(self, count > 0 ? count : UV_EOF);
}

static void set_reading(streams *self, bool wanted) {
    if (wanted == self->is_reading || self->input_ended || self->is_stopped) return;
    self->is_reading = wanted;
    if (!wanted) {
        uv_read_stop((uv_stream_t *)&self->input);
        uv_idle_stop(&self->file_input);
    } else if (!self->reads_pipe) {
        uv_idle_start(&self->file_input, read_file);
    } else if (uv_read_start((uv_stream_t *)&self->input, lend_buffer, on_read) != 0) {
        self->input_ended = true;
        mvd_server_end_input(self->server);
    }
}

/* The server is in the middle of something, so it is stopped from the loop. */
static void stop_server(uv_timer_t *timer) {
    mvd_server_stop(((streams *)timer->data)->server);
}

static void note_broken(streams *self) {
    if (!self->is_stopped && !self->is_broken) uv_timer_start(&self->grace, stop_server, 0, 0);
    self->is_broken = true;
}

static void on_written(uv_write_t *request, int status) {
    streams *self = request->data;
    outgoing *sent = (outgoing *)request;
    bool was_congested = is_congested(&self->channel);
    self->backlog -= sent->bytes.len;
    mvd_buf_free(&sent->bytes);
    free(sent);
    if (status < 0) note_broken(self);
    if (was_congested && !is_congested(&self->channel)) set_reading(self, true);
}

static void send_bytes(mvd_channel *channel, mvd_buf *bytes) {
    streams *self = (streams *)channel;
    if (self->is_broken || !self->writes_pipe) {
        if (!self->is_broken && !mvd_stream_write(MVD_STDOUT, mvd_buf_str(bytes), NULL))
            note_broken(self);
        mvd_buf_free(bytes);
        return;
    }
    outgoing *sent = MVD_NEW(outgoing);
    sent->bytes = *bytes;
    sent->request.data = self;
    self->backlog += bytes->len;
    uv_buf_t piece = uv_buf_init(bytes->ptr, (unsigned)bytes->len);
    int result = uv_write(&sent->request, (uv_stream_t *)&self->output, &piece, 1, on_written);
    if (result != 0) on_written(&sent->request, result);
    if (is_congested(channel)) set_reading(self, false);
}

static void give_up(uv_timer_t *timer) {
    _Exit(mvd_server_exit_status(((streams *)timer->data)->server));
}

static void on_stopped(mvd_channel *channel) {
    streams *self = (streams *)channel;
    set_reading(self, false);
    self->is_stopped = true;
    uv_update_time(self->grace.loop);
    uv_timer_start(&self->grace, give_up, GRACE_MS, 0);
    uv_unref((uv_handle_t *)&self->grace);
}

/* Editors give a server pipes or sockets; a script may redirect files. */
static bool open_pipe(uv_loop_t *loop, uv_pipe_t *pipe, int descriptor) {
    uv_pipe_init(loop, pipe, 0);
    uv_handle_type type = uv_guess_handle(descriptor);
    return (type == UV_NAMED_PIPE || type == UV_TCP) && uv_pipe_open(pipe, descriptor) == 0;
}

int mvd_serve_standard_streams(mvd_server_options start) {
    uv_loop_t loop;
    int result = uv_loop_init(&loop);
    if (result != 0) return mvd_refuse("cannot start: %s", uv_strerror(result));
    if (mvd_is_terminal(MVD_STDIN)) {
        mvd_log("this is the language server, which an editor starts; "
                "for a terminal, see 'mvdls --help'");
    }
    streams *self = MVD_NEW(streams);
    self->channel =
        (mvd_channel){.send = send_bytes, .is_congested = is_congested, .stopped = on_stopped};
    self->reads_pipe = open_pipe(&loop, &self->input, MVD_STDIN);
    self->writes_pipe = open_pipe(&loop, &self->output, MVD_STDOUT);
    uv_idle_init(&loop, &self->file_input);
    uv_timer_init(&loop, &self->grace);
    self->input.data = self->file_input.data = self->grace.data = self;
    self->server = mvd_server_new(&loop, &self->channel, start);
    set_reading(self, true);
    uv_run(&loop, UV_RUN_DEFAULT);

    uv_close((uv_handle_t *)&self->input, NULL);
    uv_close((uv_handle_t *)&self->output, NULL);
    uv_close((uv_handle_t *)&self->file_input, NULL);
    uv_close((uv_handle_t *)&self->grace, NULL);
    uv_run(&loop, UV_RUN_DEFAULT);
    int status = mvd_server_exit_status(self->server);
    mvd_server_free(self->server);
    free(self);
    uv_loop_close(&loop);
    return status;
}
