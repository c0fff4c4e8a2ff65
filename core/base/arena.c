#include "core/base/arena.h"

#include "core/base/buf.h"

#include <stdlib.h>

enum { FIRST_BLOCK = 256, LARGEST_BLOCK = 256 * 1024, ALIGNMENT = 8 };

struct mvd_arena_block {
    struct mvd_arena_block *older;
    size_t size;
    _Alignas(ALIGNMENT) char bytes[];
};

static void add_block(mvd_arena *arena, size_t needed) {
    size_t size = arena->newest != NULL ? arena->newest->size * 2 : FIRST_BLOCK;
    size = MVD_MIN(size, LARGEST_BLOCK);
    size = MVD_MAX(size, needed);
    struct mvd_arena_block *block = mvd_alloc(sizeof *block + size, 1);
    block->older = arena->newest;
    block->size = size;
    *arena = (mvd_arena){block, 0};
}

void *mvd_arena_alloc(mvd_arena *arena, size_t count, size_t size) {
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total) || total > SIZE_MAX / 4) mvd_out_of_memory();
    total = (total + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (arena->newest == NULL || arena->newest->size - arena->used < total) add_block(arena, total);
    char *bytes = arena->newest->bytes + arena->used;
    arena->used += total;
    return memset(bytes, 0, total);
}

void *mvd_arena_copy(mvd_arena *arena, const void *items, size_t count, size_t size) {
    void *copy = mvd_arena_alloc(arena, count, size);
    return count > 0 ? memcpy(copy, items, count * size) : copy;
}

mvd_str mvd_arena_str(mvd_arena *arena, mvd_str text) {
    char *copy = mvd_arena_alloc(arena, text.len + 1, 1);
    if (text.len > 0) memcpy(copy, text.ptr, text.len);
    return (mvd_str){copy, text.len};
}

mvd_str mvd_arena_printf(mvd_arena *arena, const char *format, ...) {
    mvd_buf buf = {0};
    va_list arguments;
    va_start(arguments, format);
    mvd_buf_vprintf(&buf, format, arguments);
    va_end(arguments);
    mvd_str text = mvd_arena_str(arena, mvd_buf_str(&buf));
    mvd_buf_free(&buf);
    return text;
}

void mvd_arena_free(mvd_arena *arena) {
    while (arena->newest != NULL) {
        struct mvd_arena_block *block = arena->newest;
        arena->newest = block->older;
        free(block);
    }
    arena->used = 0;
}
