/* From `#id` to instance: a direct table where ids are dense, as most exporters write them, and a
 * hash table where they are not. */
#include "core/model/internal.h"

enum { MAX_SLOTS_PER_INSTANCE = 3, SMALL_TABLE = 1 << 16, NEIGHBOURS = 8 };

/* Neighbouring ids are mostly used together, so they get neighbouring slots. */
static size_t home_slot(const mvd_id_index *index, uint64_t id) {
    uint64_t hash = (id / NEIGHBOURS) * UINT64_C(0x9E3779B97F4A7C15);
    hash = (hash ^ hash >> 32) * UINT64_C(0xD6E8FEB86659FD93) >> 32;
    return (size_t)(hash * (index->slot_count - NEIGHBOURS) >> 32) + id % NEIGHBOURS;
}

/* The slot that holds `id`, or the free one where it belongs. */
static size_t probe(const mvd_model *model, uint64_t id) {
    const mvd_id_index *index = &model->ids;
    uint32_t tag = mvd_short_id(id);
    size_t slot = home_slot(index, id);
    while (index->slots[slot] != 0) {
        if (index->tags[slot] == tag &&
            (tag != UINT32_MAX || mvd_instance_id(model, index->slots[slot] - 1) == id)) {
            break;
        }
        if (++slot == index->slot_count) slot = 0;
    }
    return slot;
}

mvd_instance mvd_model_find(const mvd_model *model, uint64_t id) {
    const mvd_id_index *index = &model->ids;
    if (index->tags != NULL) return index->slots[probe(model, id)] - 1;
    uint64_t slot = id - index->lowest;
    return slot < index->slot_count ? index->slots[slot] - 1 : MVD_NO_INSTANCE;
}

static bool make_table(mvd_id_index *index, const mvd_scanned_ids *ids, size_t count) {
    uint64_t range = ids->highest - ids->lowest;
    if (range < (uint64_t)count * MAX_SLOTS_PER_INSTANCE + SMALL_TABLE) {
        index->lowest = ids->lowest;
        index->slot_count = (size_t)range + 1;
    } else {
        index->slot_count = count + count / 2 + NEIGHBOURS + 1;
        index->tags = mvd_bulk_alloc(index->slot_count, sizeof *index->tags);
        if (index->tags == NULL) return false;
    }
    index->slots = mvd_bulk_alloc(index->slot_count, sizeof *index->slots);
    if (index->slots == NULL) return false;
    memset(index->slots, 0, index->slot_count * sizeof *index->slots);
    return true;
}

bool mvd_model_index_ids(mvd_model *model, const mvd_scanned_ids *ids) {
    mvd_id_index *index = &model->ids;
    if (!make_table(index, ids, model->count)) return false;
    for (mvd_instance instance = 0; instance < model->count; instance++) {
        uint32_t tag = ids->shortened[instance];
        uint64_t id = tag != UINT32_MAX ? tag : mvd_instance_id(model, instance);
        size_t slot = index->tags != NULL ? probe(model, id) : (size_t)(id - index->lowest);
        if (index->slots[slot] != 0) {
            mvd_model_note(model, instance, MVD_NOTE_DUPLICATE_ID);
            continue;
        }
        index->slots[slot] = instance + 1;
        if (index->tags != NULL) index->tags[slot] = tag;
    }
    return true;
}
