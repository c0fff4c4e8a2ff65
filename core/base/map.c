#include "core/base/map.h"

#include "core/base/alloc.h"

#include <stdlib.h>

static uint32_t hash_key(const mvd_map *map, mvd_str key) {
    return (uint32_t)(map->ignore_case ? mvd_str_hash_nocase(key) : mvd_str_hash(key));
}

/* The slot that holds `key`, or the free one where it belongs. */
static mvd_map_entry *find_slot(const mvd_map *map, mvd_str key, uint32_t hash) {
    for (size_t at = hash;; at++) {
        mvd_map_entry *slot = &map->slots[at & (map->cap - 1)];
        if (slot->value == NULL) return slot;
        if (slot->hash != hash) continue;
        mvd_str held = {slot->key, slot->key_len};
        if (map->ignore_case ? mvd_str_eq_nocase(held, key) : mvd_str_eq(held, key)) return slot;
    }
}

static void reinsert(mvd_map *map, mvd_map_entry entry) {
    *find_slot(map, (mvd_str){entry.key, entry.key_len}, entry.hash) = entry;
}

void mvd_map_reserve(mvd_map *map, size_t count) {
    if (count > SIZE_MAX / 8) mvd_out_of_memory();
    if (count * 3 <= map->cap * 2) return;
    mvd_map old = *map;
    for (map->cap = 8; count * 3 > map->cap * 2;) map->cap *= 2;
    map->slots = MVD_NEW_ARRAY(mvd_map_entry, map->cap);
    for (size_t i = 0; i < old.cap; i++) {
        if (old.slots[i].value != NULL) reinsert(map, old.slots[i]);
    }
    free(old.slots);
}

void *mvd_map_get(const mvd_map *map, mvd_str key) {
    return map->len > 0 ? find_slot(map, key, hash_key(map, key))->value : NULL;
}

void mvd_map_put(mvd_map *map, mvd_str key, const void *value) {
    if (key.len > UINT32_MAX) mvd_out_of_memory();
    mvd_map_reserve(map, map->len + 1);
    uint32_t hash = hash_key(map, key);
    mvd_map_entry *slot = find_slot(map, key, hash);
    map->len += slot->value == NULL;
    *slot = (mvd_map_entry){key.ptr, (uint32_t)key.len, hash, (void *)value};
}

void *mvd_map_remove(mvd_map *map, mvd_str key) {
    if (map->len == 0) return NULL;
    mvd_map_entry *slot = find_slot(map, key, hash_key(map, key));
    void *value = slot->value;
    if (value == NULL) return NULL;
    slot->value = NULL;
    map->len--;
    /* The entries that follow may have been pushed past this slot, which would now hide them. */
    for (size_t at = (size_t)(slot - map->slots) + 1;; at++) {
        mvd_map_entry *next = &map->slots[at & (map->cap - 1)];
        mvd_map_entry moved = *next;
        if (moved.value == NULL) return value;
        next->value = NULL;
        reinsert(map, moved);
    }
}

void *mvd_map_next(const mvd_map *map, size_t *cursor) {
    while (*cursor < map->cap) {
        void *value = map->slots[(*cursor)++].value;
        if (value != NULL) return value;
    }
    return NULL;
}

void mvd_map_free(mvd_map *map) {
    free(map->slots);
    *map = (mvd_map){.ignore_case = map->ignore_case};
}
