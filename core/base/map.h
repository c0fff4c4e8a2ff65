/* A hash map from strings to pointers. A zeroed map is empty; its owner calls mvd_map_free.
 * Keys and values are borrowed: a key must outlive its entry. Any number of threads may read a
 * map that none is changing. */
#ifndef MVD_CORE_BASE_MAP_H
#define MVD_CORE_BASE_MAP_H

#include "core/base/str.h"

typedef struct mvd_map_entry {
    const char *key;
    uint32_t key_len;
    uint32_t hash;
    void *value; /* NULL marks a free slot. */
} mvd_map_entry;

typedef struct mvd_map {
    mvd_map_entry *slots;
    size_t len;
    size_t cap;
    bool ignore_case; /* Set before the first entry. */
} mvd_map;

void *mvd_map_get(const mvd_map *map, mvd_str key); /* NULL when absent. */
/* `value` must not be NULL. Replaces the key and value of an equal entry. */
void mvd_map_put(mvd_map *map, mvd_str key, const void *value);
void *mvd_map_remove(mvd_map *map, mvd_str key); /* Returns the value that it had, or NULL. */
void mvd_map_reserve(mvd_map *map, size_t count);
/* The next value in no particular order, or NULL at the end. Start with *cursor = 0. */
void *mvd_map_next(const mvd_map *map, size_t *cursor);
void mvd_map_free(mvd_map *map); /* Leaves it empty and usable. */

#endif
