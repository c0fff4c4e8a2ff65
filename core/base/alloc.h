/* Allocation. Every function here may be called from any thread.
 *
 * The plain functions never return NULL: when memory runs out they call the handler that the
 * process installed, which does not return. Sizes that the input chooses freely, such as that of a
 * model, go through mvd_try_alloc so that the caller can refuse the input and go on. */
#ifndef MVD_CORE_BASE_ALLOC_H
#define MVD_CORE_BASE_ALLOC_H

#include <stddef.h>

#define MVD_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define MVD_MIN(a, b) ((a) < (b) ? (a) : (b))
#define MVD_MAX(a, b) ((a) > (b) ? (a) : (b))
#define MVD_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

/* One zeroed object, or `count` of them; release with free(). */
#define MVD_NEW(type) ((type *)mvd_alloc_zeroed(1, sizeof(type)))
#define MVD_NEW_ARRAY(type, count) ((type *)mvd_alloc_zeroed((count), sizeof(type)))

/* Install before other threads start. Without a handler, running out of memory aborts. */
void mvd_set_out_of_memory_handler(void (*handler)(void));
_Noreturn void mvd_out_of_memory(void);

/* The caller owns each result and releases it with free(). `count * size` is overflow-checked. */
void *mvd_alloc(size_t count, size_t size) __attribute__((malloc, returns_nonnull));
void *mvd_alloc_zeroed(size_t count, size_t size) __attribute__((malloc, returns_nonnull));
void *mvd_realloc(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void *mvd_try_alloc(size_t count, size_t size) __attribute__((malloc)); /* NULL on failure. */

/* Passes on the result of a library's allocation, treating NULL as running out of memory. */
void *mvd_allocated(void *block) __attribute__((returns_nonnull));

#endif
