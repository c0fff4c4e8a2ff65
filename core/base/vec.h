/* A growable array of any type. A zeroed one is empty; its owner calls mvd_vec_free.
 * The macros evaluate `vec`, a pointer, more than once. Growing moves the items. */
#ifndef MVD_CORE_BASE_VEC_H
#define MVD_CORE_BASE_VEC_H

#include <stddef.h>
#include <stdlib.h>

#define MVD_VEC(type)                                                                              \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t len;                                                                                \
        size_t cap;                                                                                \
    }

/* Makes room for `extra` more items. */
#define mvd_vec_reserve(vec, extra)                                                                \
    ((vec)->items =                                                                                \
         mvd_vec_room((vec)->items, &(vec)->cap, (vec)->len, (extra), sizeof *(vec)->items))

/* Variadic so that the item may be a compound literal. */
#define mvd_vec_push(vec, ...)                                                                     \
    (mvd_vec_reserve((vec), 1), (vec)->items[(vec)->len] = (__VA_ARGS__), (void)(vec)->len++)

#define mvd_vec_last(vec) ((vec)->items[(vec)->len - 1])
#define mvd_vec_pop(vec) ((vec)->items[--(vec)->len])

/* Keeps the order of the other items. */
#define mvd_vec_remove(vec, index)                                                                 \
    mvd_vec_close_gap((vec)->items, &(vec)->len, (index), sizeof *(vec)->items)

#define mvd_vec_sort(vec, compare)                                                                 \
    ((vec)->len > 1 ? qsort((vec)->items, (vec)->len, sizeof *(vec)->items, (compare)) : (void)0)

#define mvd_vec_free(vec)                                                                          \
    (free((void *)(vec)->items), (vec)->items = NULL, (void)((vec)->len = (vec)->cap = 0))

void *mvd_vec_grow(void *items, size_t *cap, size_t len, size_t extra, size_t item_size)
    __attribute__((returns_nonnull));
void mvd_vec_close_gap(void *items, size_t *len, size_t index, size_t item_size);

static inline void *mvd_vec_room(void *items, size_t *cap, size_t len, size_t extra, size_t size) {
    return items != NULL && *cap - len >= extra ? items
                                                : mvd_vec_grow(items, cap, len, extra, size);
}

#endif
