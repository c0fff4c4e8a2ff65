#include "daemon/system/process.h"

#include "daemon/system/files.h"

#include <cJSON.h>
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>

/* A sanitizer brings its own heap. That of glibc is then never set up, and two threads that trim it
 * at once crash. */
#if defined(__GLIBC__) && !defined(MVD_SANITIZED)
#define USES_GLIBC_HEAP
#include <malloc.h>
#include <sys/mman.h>
#endif

static void out_of_memory(void) {
    mvd_stream_write(MVD_STDERR, MVD_STR("mvdls: out of memory\n"), NULL);
    _Exit(MVD_EXIT_CANNOT_RUN);
}

static void *allocate_for_json(size_t size) {
    return mvd_alloc(size, 1);
}

void mvd_process_init(void) {
    mvd_set_out_of_memory_handler(out_of_memory);
    cJSON_InitHooks(&(cJSON_Hooks){allocate_for_json, free});
#ifndef _WIN32
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
#endif
}

void mvd_process_share_heap(void) {
#ifdef USES_GLIBC_HEAP
    (void)mallopt(M_ARENA_MAX, 1);
#endif
}

void mvd_process_use_huge_pages(void) {
#if defined(USES_GLIBC_HEAP) && defined(MADV_HUGEPAGE)
    enum { HUGE_PAGE = 2 << 20, RESERVE = 30 << 20 };
    /* A block from the heap itself, if it is not handed back, is reused for what follows. */
    if (mallopt(M_MMAP_THRESHOLD, RESERVE + HUGE_PAGE) == 0) return;
    (void)mallopt(M_TRIM_THRESHOLD, 2 * RESERVE);
    char *reserve = malloc(RESERVE);
    if (reserve == NULL) return;
    size_t skipped = HUGE_PAGE - (uintptr_t)reserve % HUGE_PAGE;
    (void)madvise(reserve + skipped, RESERVE - HUGE_PAGE, MADV_HUGEPAGE);
    free(reserve);
#endif
}

void mvd_process_trim_heap(void) {
#ifdef USES_GLIBC_HEAP
    (void)malloc_trim(0);
#endif
}

static MVD_PRINTF(1, 0) void print_line(const char *format, va_list arguments) {
    mvd_buf line = {0};
    mvd_buf_add_cstr(&line, "mvdls: ");
    mvd_buf_vprintf(&line, format, arguments);
    mvd_buf_add_char(&line, '\n');
    mvd_stream_write(MVD_STDERR, mvd_buf_str(&line), NULL);
    mvd_buf_free(&line);
}

void mvd_log(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
}

int mvd_refuse(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
    return MVD_EXIT_CANNOT_RUN;
}

int mvd_refuse_file(const char *path, const mvd_error *error) {
    if (error->line == 0) return mvd_refuse("%s: %s", path, error->message);
    return mvd_refuse("%s:%" PRIu64 ": %s", path, error->line, error->message);
}
