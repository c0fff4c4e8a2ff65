#include "core/base/vec.h"

#include "core/base/alloc.h"

#include <string.h>

void *mvd_vec_grow(void *items, size_t *cap, size_t len, size_t extra, size_t item_size) {
    size_t needed = 0;
    if (__builtin_add_overflow(len, extra, &needed)) mvd_out_of_memory();
    size_t doubled = MVD_MAX(*cap * 2, 4);
    *cap = MVD_MAX(needed, doubled);
    return mvd_realloc(items, *cap, item_size);
}

void mvd_vec_close_gap(void *items, size_t *len, size_t index, size_t item_size) {
    char *gap = (char *)items + index * item_size;
    *len -= 1;
    memmove(gap, gap + item_size, (*len - index) * item_size);
}
