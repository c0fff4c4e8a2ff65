#include "core/base/alloc.h"

#include <stdbool.h>
#include <stdlib.h>

static void (*out_of_memory_handler)(void);

void mvd_set_out_of_memory_handler(void (*handler)(void)) {
    out_of_memory_handler = handler;
}

_Noreturn void mvd_out_of_memory(void) {
    if (out_of_memory_handler != NULL) out_of_memory_handler();
    abort();
}

/* Never zero, because malloc(0) may return NULL without having failed. */
static bool total_size(size_t count, size_t size, size_t *total) {
    if (__builtin_mul_overflow(count, size, total)) return false;
    if (*total == 0) *total = 1;
    return true;
}

void *mvd_allocated(void *block) {
    if (block == NULL) mvd_out_of_memory();
    return block;
}

void *mvd_try_alloc(size_t count, size_t size) {
    size_t total = 0;
    return total_size(count, size, &total) ? malloc(total) : NULL;
}

void *mvd_alloc(size_t count, size_t size) {
    return mvd_allocated(mvd_try_alloc(count, size));
}

void *mvd_alloc_zeroed(size_t count, size_t size) {
    size_t total = 0;
    return mvd_allocated(total_size(count, size, &total) ? calloc(1, total) : NULL);
}

void *mvd_realloc(void *block, size_t count, size_t size) {
    size_t total = 0;
    return mvd_allocated(total_size(count, size, &total) ? realloc(block, total) : NULL);
}
