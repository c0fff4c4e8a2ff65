/* The inside of a model, for the files of this folder alone. */
#ifndef MVD_CORE_MODEL_INTERNAL_H
#define MVD_CORE_MODEL_INTERNAL_H

#include "core/model/model.h"
#include "core/model/place.h"
#include "core/model/tally.h"

/* What is known about an instance beyond its place. */
enum {
    MVD_NOTE_VALIDATED = 1 << 0,
    MVD_NOTE_DUPLICATE_ID = 1 << 1,
    MVD_NOTE_UNKNOWN_ENTITY = 1 << 2,
    MVD_NOTE_DANGLING = 1 << 3,
    MVD_NOTE_ATTRIBUTE_COUNT = 1 << 4,
    MVD_NOTE_MALFORMED = 1 << 5
};

/* From `#id` to instance. Each slot holds the instance plus one, or 0. */
typedef struct mvd_id_index {
    uint32_t *slots;
    size_t slot_count;
    uint64_t lowest; /* The id of the first slot of a direct table. */
    uint32_t *tags;  /* For a hash table, each slot's short id; NULL for a direct table. */
} mvd_id_index;

struct mvd_model {
    atomic_size_t references;
    const mvd_schema *schema;
    char *text; /* Followed by MVD_MODEL_PADDING zero bytes. */
    size_t len;
    bool was_zipped;
    mvd_tally line_breaks;

    size_t count;
    mvd_place *places;
    atomic_uchar *notes;
    mvd_id_index ids;
    /* Sorted by entity id. Entity e has those from entity_starts[e] to entity_starts[e + 1]. */
    mvd_instance *by_entity;
    uint32_t *entity_starts;

    /* Each is built on first use, as one block to free. */
    _Atomic(void *) *families; /* By entity id: its instances merged with those of subtypes. */
    _Atomic(void *) *inverses; /* By attribute id. */
};

enum { MVD_MODEL_PADDING = 64 };

static inline void mvd_model_note(const mvd_model *model, mvd_instance instance, unsigned notes) {
    atomic_fetch_or_explicit(&model->notes[instance], (unsigned char)notes, memory_order_relaxed);
}

static inline unsigned mvd_model_notes(const mvd_model *model, mvd_instance instance) {
    return atomic_load_explicit(&model->notes[instance], memory_order_relaxed);
}

/* Stores `built` unless another thread was quicker, and returns whichever is there. */
static inline void *mvd_model_publish(_Atomic(void *) *slot, void *built) {
    void *first = NULL;
    if (atomic_compare_exchange_strong(slot, &first, built)) return built;
    free(built);
    return first;
}

uint64_t mvd_model_line_at(const mvd_model *model, size_t offset);
const char *mvd_instance_open(const mvd_model *model, mvd_instance instance); /* Its first `(`. */
mvd_str mvd_instance_keyword(const mvd_model *model, mvd_instance instance);  /* As written. */

/* Like mvd_try_alloc, for arrays that grow with the model. */
void *mvd_bulk_alloc(size_t count, size_t size);

/* The ids as the scan left them. */
typedef struct mvd_scanned_ids {
    uint32_t *shortened; /* By instance; see mvd_short_id. */
    uint64_t lowest;
    uint64_t highest;
} mvd_scanned_ids;

/* The steps of loading. Those without `error` fail only when memory is short. */
bool mvd_model_scan(mvd_model *model, size_t start, size_t end, const mvd_model_options *options,
                    mvd_scanned_ids *ids, mvd_error *error);
bool mvd_model_index_ids(mvd_model *model, const mvd_scanned_ids *ids);
bool mvd_model_index_entities(mvd_model *model);

#endif
