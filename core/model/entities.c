/* From entity to instances. Entities are numbered in pre-order, so one sort by entity puts each of
 * them next to all its subtypes. */
#include "core/model/internal.h"

bool mvd_model_index_entities(mvd_model *model) {
    model->by_entity = mvd_bulk_alloc(model->count, sizeof *model->by_entity);
    if (model->by_entity == NULL) return false;
    /* Counted two slots late, so that filling moves each start into its final slot. */
    size_t entities = model->schema->entity_count;
    uint32_t *starts = model->entity_starts = MVD_NEW_ARRAY(uint32_t, entities + 2);
    for (mvd_instance instance = 0; instance < model->count; instance++) {
        uint32_t entity = mvd_place_entity(model->places[instance]);
        if (entity != MVD_UNKNOWN_ENTITY) {
            starts[entity + 2]++;
        } else {
            mvd_model_note(model, instance, MVD_NOTE_UNKNOWN_ENTITY);
        }
    }
    for (size_t entity = 0; entity < entities; entity++) starts[entity + 2] += starts[entity + 1];
    for (mvd_instance instance = 0; instance < model->count; instance++) {
        uint32_t entity = mvd_place_entity(model->places[instance]);
        if (entity != MVD_UNKNOWN_ENTITY) model->by_entity[starts[entity + 1]++] = instance;
    }
    return true;
}

static mvd_instance *sorted_copy(const mvd_model *model, mvd_instances group) {
    size_t words = model->count / 64 + 1;
    uint64_t *present = MVD_NEW_ARRAY(uint64_t, words);
    for (size_t i = 0; i < group.len; i++) {
        present[group.items[i] / 64] |= UINT64_C(1) << group.items[i] % 64;
    }
    mvd_instance *sorted = mvd_alloc(group.len, sizeof *sorted);
    size_t len = 0;
    for (size_t word = 0; word < words; word++) {
        for (uint64_t bits = present[word]; bits != 0; bits &= bits - 1) {
            sorted[len++] = (mvd_instance)(word * 64 + (size_t)__builtin_ctzll(bits));
        }
    }
    free(present);
    return sorted;
}

static bool is_one_entity(const mvd_model *model, mvd_instances group) {
    return group.len == 0 || mvd_place_entity(model->places[group.items[0]]) ==
                                 mvd_place_entity(model->places[group.items[group.len - 1]]);
}

mvd_instances mvd_model_instances(const mvd_model *model, const mvd_type *entity) {
    if (entity->kind != MVD_TYPE_ENTITY) return (mvd_instances){0};
    uint32_t start = model->entity_starts[entity->id];
    mvd_instances group = {model->by_entity + start, model->entity_starts[entity->id_end] - start};
    if (is_one_entity(model, group)) return group;

    _Atomic(void *) *slot = &model->families[entity->id];
    const mvd_instance *sorted = atomic_load_explicit(slot, memory_order_acquire);
    if (sorted == NULL) sorted = mvd_model_publish(slot, sorted_copy(model, group));
    return (mvd_instances){sorted, group.len};
}
