#include "core/model/internal.h"
#include "core/model/lexical.h"

mvd_model *mvd_model_retain(mvd_model *model) {
    atomic_fetch_add_explicit(&model->references, 1, memory_order_relaxed);
    return model;
}

static void free_built(_Atomic(void *) *slots, size_t count) {
    for (size_t i = 0; i < count; i++) free(atomic_load(&slots[i]));
    free((void *)slots);
}

void mvd_model_release(mvd_model *model) {
    if (model == NULL || atomic_fetch_sub(&model->references, 1) != 1) return;
    if (model->families != NULL) free_built(model->families, model->schema->entity_count);
    if (model->inverses != NULL) free_built(model->inverses, model->schema->attribute_count);
    free(model->entity_starts);
    free(model->by_entity);
    free(model->ids.slots);
    free(model->ids.tags);
    free((void *)model->notes);
    free(model->places);
    mvd_tally_free(&model->line_breaks);
    free(model->text);
    free(model);
}

const mvd_schema *mvd_model_schema(const mvd_model *model) {
    return model->schema;
}

size_t mvd_model_count(const mvd_model *model) {
    return model->count;
}

size_t mvd_model_bytes(const mvd_model *model) {
    return model->len;
}

bool mvd_model_was_zipped(const mvd_model *model) {
    return model->was_zipped;
}

uint64_t mvd_model_line_at(const mvd_model *model, size_t offset) {
    return mvd_tally_before(&model->line_breaks, offset) + 1;
}

static const char *start_of(const mvd_model *model, mvd_instance instance) {
    return model->text + mvd_place_offset(model->places[instance]);
}

uint64_t mvd_instance_id(const mvd_model *model, mvd_instance instance) {
    uint64_t id = 0;
    mvd_step_read_id(start_of(model, instance) + 1, &id);
    return id;
}

const mvd_type *mvd_instance_entity(const mvd_model *model, mvd_instance instance) {
    uint32_t entity = mvd_place_entity(model->places[instance]);
    return entity != MVD_UNKNOWN_ENTITY ? &model->schema->types[entity] : NULL;
}

uint64_t mvd_instance_line(const mvd_model *model, mvd_instance instance) {
    return mvd_model_line_at(model, mvd_place_offset(model->places[instance]));
}

mvd_str mvd_instance_keyword(const mvd_model *model, mvd_instance instance) {
    const char *end = model->text + model->len;
    const char *equals = mvd_step_skip_gap(mvd_step_skip_word(start_of(model, instance) + 1), end);
    const char *word = mvd_step_skip_gap(equals + 1, end);
    return (mvd_str){word, (size_t)(mvd_step_skip_word(word + (*word == '!')) - word)};
}

const char *mvd_instance_open(const mvd_model *model, mvd_instance instance) {
    size_t head = mvd_place_head(model->places[instance]);
    if (head != MVD_LONG_HEAD) return start_of(model, instance) + head;
    mvd_str keyword = mvd_instance_keyword(model, instance);
    return mvd_step_skip_gap(keyword.ptr + keyword.len, model->text + model->len);
}

mvd_str mvd_instance_source(const mvd_model *model, mvd_instance instance) {
    const char *start = start_of(model, instance);
    /* More parentheses than can close, so that only the `;` ends the search. */
    const char *semicolon = mvd_step_separator(start, model->text + model->len, UINT32_MAX / 2);
    return (mvd_str){start, (size_t)(semicolon + 1 - start)};
}

size_t mvd_instance_extent(const mvd_model *model, mvd_instance instance) {
    bool is_last = instance + 1 == model->count;
    const char *end = is_last ? model->text + model->len : start_of(model, instance + 1);
    return (size_t)(end - start_of(model, instance));
}
