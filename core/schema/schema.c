/* Questions about a linked schema. */
#include "core/schema/schema.h"

#include "core/schema/draft.h"

#include <stdlib.h>

#define SIMPLE(word)                                                                               \
    {                                                                                              \
        .name = {#word, sizeof #word - 1}, .kind = MVD_TYPE_SIMPLE, .base = MVD_BASE_##word,       \
        .id = UINT32_MAX, .id_end = UINT32_MAX                                                     \
    }

static const mvd_type simple_types[] = {SIMPLE(STRING), SIMPLE(BINARY), SIMPLE(INTEGER),
                                        SIMPLE(REAL),   SIMPLE(NUMBER), SIMPLE(BOOLEAN),
                                        SIMPLE(LOGICAL)};

static bool same_name(mvd_str a, mvd_str b) {
    return a.len == b.len && mvd_str_eq_nocase(a, b);
}

const mvd_type *mvd_simple_type(mvd_str name) {
    for (size_t i = 0; i < MVD_COUNT(simple_types); i++) {
        if (same_name(simple_types[i].name, name)) return &simple_types[i];
    }
    return NULL;
}

const mvd_type *mvd_schema_type(const mvd_schema *schema, mvd_str name) {
    return mvd_map_get(&schema->by_name, name);
}

const mvd_type *mvd_schema_entity(const mvd_schema *schema, mvd_str name) {
    const mvd_type *type = mvd_schema_type(schema, name);
    return type != NULL && type->kind == MVD_TYPE_ENTITY ? type : NULL;
}

const mvd_attribute *mvd_entity_attribute(const mvd_type *entity, mvd_str name) {
    for (uint32_t i = 0; i < entity->attribute_count; i++) {
        if (same_name(entity->attributes[i]->name, name)) return entity->attributes[i];
    }
    return NULL;
}

const mvd_str *mvd_enum_item(const mvd_type *type, mvd_str item) {
    type = mvd_type_resolved(type);
    for (uint32_t i = 0; i < type->item_count; i++) {
        if (same_name(type->items[i], item)) return &type->items[i];
    }
    return NULL;
}

const mvd_type *mvd_type_resolved(const mvd_type *type) {
    while (type->kind == MVD_TYPE_DEFINED) type = type->underlying;
    return type;
}

const mvd_type *mvd_type_member(const mvd_type *type) {
    while (type->kind == MVD_TYPE_AGGREGATE) type = type->underlying;
    return type;
}

const mvd_type *mvd_type_innermost(const mvd_type *type) {
    while (type->underlying != NULL) type = type->underlying;
    return type;
}

/* The named types that a value may have, and the simple types under them. */
typedef struct reach {
    uint64_t ids[(MVD_MAX_SCHEMA_TYPES + 63) / 64];
    uint32_t bases;
} reach;

static bool reaches(const reach *set, uint32_t id) {
    return (set->ids[id / 64] >> (id % 64) & 1) != 0;
}

/* Returns whether the set grew. */
static bool reach_add(const mvd_schema *schema, reach *set, const mvd_type *type) {
    type = mvd_type_member(type);
    if (type->kind == MVD_TYPE_SIMPLE) {
        set->bases |= 1U << type->base;
        return false;
    }
    if (reaches(set, type->id)) return false;
    for (uint32_t id = type->id; id < type->id_end; id++) {
        set->ids[id / 64] |= UINT64_C(1) << (id % 64);
    }
    for (uint32_t word = 0; type->admits != NULL && word * 64 < schema->type_count; word++) {
        set->ids[word] |= type->admits[word];
    }
    return true;
}

/* Adds what the named aggregates in the set hold, and the simple types under defined ones. */
static bool reach_further(const mvd_schema *schema, reach *set) {
    bool grew = false;
    for (uint32_t word = schema->entity_count / 64; word * 64 < schema->type_count; word++) {
        for (uint64_t bits = set->ids[word]; bits != 0; bits &= bits - 1) {
            const mvd_type *type = &schema->types[word * 64 + (uint32_t)__builtin_ctzll(bits)];
            type = mvd_type_resolved(type);
            if (type->id == UINT32_MAX && reach_add(schema, set, type)) grew = true;
        }
    }
    return grew;
}

/* A select may hold a named aggregate, and that another select. */
static void reach_from(const mvd_schema *schema, const mvd_type *type, reach *set) {
    *set = (reach){0};
    bool grew = reach_add(schema, set, type);
    for (int round = 0; grew && round < MVD_MAX_TYPE_DEPTH; round++)
        grew = reach_further(schema, set);
}

/* Nothing but itself and its descendants are values of it. */
static bool is_plain(const mvd_type *type) {
    return type->base == MVD_BASE_ENTITY || type->base == MVD_BASE_ENUM;
}

bool mvd_types_overlap(const mvd_schema *schema, const mvd_type *a, const mvd_type *b) {
    a = mvd_type_member(a);
    b = mvd_type_member(b);
    if (a == b || mvd_type_is_a(a, b) || mvd_type_is_a(b, a)) return true;
    if (is_plain(a) && is_plain(b)) return false;
    reach from_a;
    reach from_b;
    reach_from(schema, a, &from_a);
    reach_from(schema, b, &from_b);
    if (a->kind == MVD_TYPE_SIMPLE || b->kind == MVD_TYPE_SIMPLE) {
        return (from_a.bases & from_b.bases) != 0;
    }
    for (size_t word = 0; word * 64 < schema->type_count; word++) {
        if ((from_a.ids[word] & from_b.ids[word]) != 0) return true;
    }
    return false;
}

void mvd_type_add_choices(const mvd_schema *schema, const mvd_type *type, mvd_types *out) {
    reach set;
    reach_from(schema, type, &set);
    for (uint32_t id = 0; id < schema->type_count; id++) {
        if (reaches(&set, id)) mvd_vec_push(out, &schema->types[id]);
    }
}

/* Collects into `out`; without one, stops at the first match. */
typedef struct attribute_search {
    mvd_str name;
    mvd_attributes *out;
    bool *seen; /* By id, when one declaration can be met twice. */
    const mvd_attribute *found;
} attribute_search;

static bool offer(attribute_search *search, const mvd_attribute *attribute) {
    if (search->name.len > 0 && !same_name(attribute->name, search->name)) return true;
    search->found = attribute;
    if (search->out == NULL) return false;
    if (search->seen != NULL) {
        if (search->seen[attribute->id]) return true;
        search->seen[attribute->id] = true;
    }
    mvd_vec_push(search->out, attribute);
    return true;
}

static bool search_entity(attribute_search *search, const mvd_type *entity) {
    for (uint32_t i = 0; i < entity->attribute_count; i++) {
        if (!offer(search, entity->attributes[i])) return false;
    }
    for (uint32_t i = entity->declared_count; i < entity->declared_with_subtypes; i++) {
        if (!offer(search, &entity->declared[i])) return false;
    }
    return true;
}

static void search_type(const mvd_schema *schema, attribute_search *search, const mvd_type *type) {
    type = mvd_type_innermost(type);
    if (type->kind != MVD_TYPE_SELECT) {
        search_entity(search, type);
        return;
    }
    reach set;
    reach_from(schema, type, &set);
    if (search->out != NULL) search->seen = MVD_NEW_ARRAY(bool, schema->attribute_count);
    for (uint32_t id = 0; id < schema->entity_count;) {
        if (!reaches(&set, id)) {
            id++;
        } else if (search_entity(search, &schema->types[id])) {
            id = schema->types[id].id_end;
        } else {
            break;
        }
    }
    free(search->seen);
}

void mvd_type_add_attributes(const mvd_schema *schema, const mvd_type *type, mvd_str name,
                             mvd_attributes *out) {
    search_type(schema, &(attribute_search){.name = name, .out = out}, type);
}

const mvd_attribute *mvd_type_find_attribute(const mvd_schema *schema, const mvd_type *type,
                                             mvd_str name) {
    attribute_search search = {.name = name};
    if (name.len > 0) search_type(schema, &search, type);
    return search.found;
}

void mvd_type_add_text(const mvd_type *type, mvd_buf *out) {
    for (; type->kind == MVD_TYPE_AGGREGATE; type = type->underlying) {
        mvd_buf_printf(out, "%s ", mvd_aggregate_keyword(type->aggregate));
        mvd_bounds_add_text(type->lower, type->upper, out);
        mvd_buf_add_cstr(out, " OF ");
    }
    mvd_buf_add(out, type->name);
}

void mvd_attribute_add_cardinality(const mvd_attribute *attribute, mvd_buf *out) {
    const mvd_type *type = attribute->type;
    if (type->kind != MVD_TYPE_AGGREGATE) {
        mvd_bounds_add_text(!attribute->optional, 1, out);
        return;
    }
    if (attribute->optional) mvd_buf_add_cstr(out, "? ");
    for (; type->kind == MVD_TYPE_AGGREGATE; type = type->underlying) {
        if (type != attribute->type) mvd_buf_add_char(out, ' ');
        mvd_buf_add_char(out, mvd_aggregate_keyword(type->aggregate)[0]);
        mvd_bounds_add_text(type->lower, type->upper, out);
    }
}
