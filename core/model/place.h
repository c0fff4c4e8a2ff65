/* Where an instance is and what it is, in eight bytes. */
#ifndef MVD_CORE_MODEL_PLACE_H
#define MVD_CORE_MODEL_PLACE_H

#include <stddef.h>
#include <stdint.h>

typedef uint64_t mvd_place;

enum { MVD_UNKNOWN_ENTITY = 0xFFFF, MVD_LONG_HEAD = 0xFF };

/* `offset` is that of the `#`, and `head` the distance from there to the first `(`. */
static inline mvd_place mvd_place_make(size_t offset, size_t head, uint32_t entity) {
    return (uint64_t)offset << 24 | (head < MVD_LONG_HEAD ? head : MVD_LONG_HEAD) << 16 | entity;
}

static inline size_t mvd_place_offset(mvd_place place) {
    return (size_t)(place >> 24);
}

static inline size_t mvd_place_head(mvd_place place) {
    return place >> 16 & MVD_LONG_HEAD;
}

static inline uint32_t mvd_place_entity(mvd_place place) {
    return place & MVD_UNKNOWN_ENTITY;
}

/* Nearly every id fits in 32 bits. The others become UINT32_MAX and are read from the text. */
static inline uint32_t mvd_short_id(uint64_t id) {
    return id < UINT32_MAX ? (uint32_t)id : UINT32_MAX;
}

#endif
