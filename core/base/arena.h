/* Memory that is released all at once. A zeroed arena is empty. One thread at a time. */
#ifndef MVD_CORE_BASE_ARENA_H
#define MVD_CORE_BASE_ARENA_H

#include "core/base/alloc.h"
#include "core/base/str.h"

typedef struct mvd_arena {
    struct mvd_arena_block *newest;
    size_t used; /* Of the newest block. */
} mvd_arena;

#define MVD_ARENA_NEW(arena, type) ((type *)mvd_arena_alloc((arena), 1, sizeof(type)))
#define MVD_ARENA_ARRAY(arena, type, count)                                                        \
    ((type *)mvd_arena_alloc((arena), (count), sizeof(type)))

/* Results live until mvd_arena_free and are never NULL. Memory is zeroed, and aligned for
 * pointers, 64-bit integers and doubles. Strings are NUL-terminated. */
void *mvd_arena_alloc(mvd_arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
void *mvd_arena_copy(mvd_arena *arena, const void *items, size_t count, size_t size);
mvd_str mvd_arena_str(mvd_arena *arena, mvd_str text);
mvd_str mvd_arena_printf(mvd_arena *arena, const char *format, ...) MVD_PRINTF(2, 3);

void mvd_arena_free(mvd_arena *arena); /* Leaves it empty and usable. */

#endif
