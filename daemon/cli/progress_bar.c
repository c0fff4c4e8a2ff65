#include "daemon/cli/progress_bar.h"

#include "core/base/utf8.h"
#include "daemon/system/files.h"

#include <stdlib.h>
#include <uv.h>

enum { CELLS = 20, LABEL_CHARACTERS = 50 };

#define FIRST_WAIT_NS UINT64_C(250000000)
#define FRAME_NS UINT64_C(100000000)
#define ERASE_LINE "\r\x1b[K"

struct mvd_progress_bar {
    mvd_progress progress;
    bool has_thread;
    uv_thread_t thread;
    uv_cond_t stop_asked;
    uv_mutex_t lock; /* Guards the rest. */
    bool stopping;
    bool is_drawn;
    mvd_buf label;
};

/* A bar that cannot be drawn is no reason to stop the work. */
static void show(mvd_str text) {
    (void)mvd_stream_write(MVD_STDERR, text, NULL);
}

static void draw(mvd_progress_bar *bar) {
    if (bar->label.len == 0) return;
    uint64_t total = MVD_MAX(atomic_load(&bar->progress.total), 1);
    uint64_t done = atomic_load(&bar->progress.done);
    unsigned percent = (unsigned)(MVD_MIN(done, total) * 100 / total);
    mvd_buf line = {0};
    mvd_buf_add_cstr(&line, ERASE_LINE "[");
    mvd_buf_add_repeated(&line, '=', percent * CELLS / 100);
    mvd_buf_add_repeated(&line, ' ', CELLS - percent * CELLS / 100);
    mvd_buf_printf(&line, "] %3u%% %s", percent, bar->label.ptr);
    show(mvd_buf_str(&line));
    mvd_buf_free(&line);
    bar->is_drawn = true;
}

static void keep_drawing(void *argument) {
    mvd_progress_bar *bar = argument;
    uv_mutex_lock(&bar->lock);
    for (uint64_t wait = FIRST_WAIT_NS; !bar->stopping; wait = FRAME_NS) {
        if (uv_cond_timedwait(&bar->stop_asked, &bar->lock, wait) == UV_ETIMEDOUT) draw(bar);
    }
    uv_mutex_unlock(&bar->lock);
}

static bool has_terminal(void) {
    char *terminal = mvd_environment("TERM");
    bool is_dumb = terminal != NULL && strcmp(terminal, "dumb") == 0;
    free(terminal);
    return !is_dumb && mvd_is_terminal(MVD_STDERR);
}

mvd_progress_bar *mvd_progress_bar_start(void) {
    mvd_progress_bar *bar = MVD_NEW(mvd_progress_bar);
    if (uv_mutex_init(&bar->lock) != 0 || uv_cond_init(&bar->stop_asked) != 0) mvd_out_of_memory();
    bar->has_thread = has_terminal() && uv_thread_create(&bar->thread, keep_drawing, bar) == 0;
    return bar;
}

mvd_progress *mvd_progress_bar_step(mvd_progress_bar *bar, const char *label) {
    uv_mutex_lock(&bar->lock);
    atomic_store(&bar->progress.done, 0);
    atomic_store(&bar->progress.total, 0);
    mvd_buf_truncate(&bar->label, 0);
    mvd_buf_add(&bar->label, mvd_utf8_head(mvd_cstr(label), LABEL_CHARACTERS));
    if (label == NULL && bar->is_drawn) {
        show(MVD_STR(ERASE_LINE));
        bar->is_drawn = false;
    }
    uv_mutex_unlock(&bar->lock);
    return &bar->progress;
}

void mvd_progress_bar_stop(mvd_progress_bar *bar) {
    mvd_progress_bar_step(bar, NULL);
    uv_mutex_lock(&bar->lock);
    bar->stopping = true;
    uv_cond_signal(&bar->stop_asked);
    uv_mutex_unlock(&bar->lock);
    if (bar->has_thread) uv_thread_join(&bar->thread);
    uv_cond_destroy(&bar->stop_asked);
    uv_mutex_destroy(&bar->lock);
    mvd_buf_free(&bar->label);
    free(bar);
}
