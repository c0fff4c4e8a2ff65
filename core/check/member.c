#include "core/check/member.h"

enum { LONG_INSTANCE = 1024 };

typedef struct far_value {
    uint64_t place;
    mvd_value value;
} far_value;

mvd_member mvd_instance_member(const mvd_model *model, mvd_instance instance) {
    return (mvd_member){.value = {.kind = MVD_VALUE_INSTANCE, .instance = instance},
                        .type = mvd_instance_entity(model, instance)};
}

void mvd_far_values_free(mvd_far_values *far) {
    mvd_map_free(&far->by_place);
    mvd_arena_free(&far->arena);
}

static mvd_value read_far(mvd_far_values *far, const mvd_model *model, mvd_instance owner,
                          int position) {
    uint64_t place = (uint64_t)owner << 32 | (uint32_t)position;
    far_value *known = mvd_map_get(&far->by_place, (mvd_str){(const char *)&place, sizeof place});
    if (known == NULL) {
        known = MVD_ARENA_NEW(&far->arena, far_value);
        *known = (far_value){place, mvd_instance_value(model, owner, position)};
        mvd_map_put(&far->by_place, (mvd_str){(const char *)&known->place, sizeof place}, known);
    }
    return known->value;
}

void mvd_holding_read(mvd_holding *holding, const mvd_model *model, mvd_instance owner,
                      const mvd_attribute *attribute, mvd_far_values *far) {
    *holding = (mvd_holding){.owner = owner, .attribute = attribute};
    if (attribute->kind == MVD_ATTRIBUTE_INVERSE)
        holding->inverse = mvd_instance_inverse(model, owner, attribute);
    if (attribute->kind != MVD_ATTRIBUTE_EXPLICIT) return;
    bool is_far = attribute->position > 0 && mvd_instance_extent(model, owner) > LONG_INSTANCE;
    holding->whole = is_far ? read_far(far, model, owner, attribute->position)
                            : mvd_instance_value(model, owner, attribute->position);
}

static const mvd_type *wrapper_or(const mvd_model *model, const mvd_value *value,
                                  const mvd_type *otherwise) {
    const mvd_type *type = value->wrapper.len > 0 ? mvd_value_type(model, value) : NULL;
    return type != NULL ? type : otherwise;
}

void mvd_members_open(mvd_members *members, const mvd_model *model, const mvd_holding *holding) {
    *members = (mvd_members){.model = model, .holding = holding};
    if (holding->whole.kind == MVD_VALUE_UNSET) return;
    members->declared = mvd_type_member(holding->attribute->type);
    if (holding->whole.kind != MVD_VALUE_LIST) return;
    members->declared = wrapper_or(model, &holding->whole, members->declared);
    members->cursor = mvd_list_members(model, &holding->whole);
}

void mvd_members_close(mvd_members *members) {
    if (members->outer.items != NULL) mvd_vec_free(&members->outer);
}

static bool make_member(const mvd_members *members, mvd_member *member) {
    const mvd_value *value = &member->value;
    if (value->kind < MVD_VALUE_INSTANCE) return false;
    const mvd_type *declared = members->wrapper != NULL ? members->wrapper : members->declared;
    bool in_named_aggregate = declared->base == MVD_BASE_AGGREGATE;
    if (value->kind == MVD_VALUE_INSTANCE) {
        member->type = mvd_instance_entity(members->model, value->instance);
        member->other_type = in_named_aggregate ? declared : NULL;
        return true;
    }
    /* A value that lacks the wrapper that its select asks for has no known type. */
    bool is_known = declared->base != MVD_BASE_SELECT && declared->base != MVD_BASE_ENTITY;
    member->type = wrapper_or(members->model, value, is_known ? declared : NULL);
    member->other_type = in_named_aggregate ? mvd_type_member(mvd_type_resolved(declared)) : NULL;
    return true;
}

static bool next_in_list(mvd_members *members, mvd_member *member) {
    for (;;) {
        if (!mvd_cursor_next(&members->cursor, &member->value)) {
            if (members->outer.len == 0) return false;
            members->cursor = mvd_vec_pop(&members->outer);
            members->wrapper = NULL;
        } else if (member->value.kind == MVD_VALUE_LIST) {
            mvd_vec_push(&members->outer, members->cursor);
            members->cursor = mvd_list_members(members->model, &member->value);
            members->wrapper = wrapper_or(members->model, &member->value, members->wrapper);
        } else if (make_member(members, member)) {
            return true;
        }
    }
}

bool mvd_members_next(mvd_members *members, mvd_member *member) {
    const mvd_holding *holding = members->holding;
    if (holding->whole.kind == MVD_VALUE_LIST) return next_in_list(members, member);
    if (members->taken < holding->inverse.len) {
        *member = mvd_instance_member(members->model, holding->inverse.items[members->taken++]);
        return true;
    }
    if (members->taken++ > 0) return false;
    member->value = holding->whole;
    return make_member(members, member);
}

static bool type_is_a(const mvd_type *type, const mvd_type *wanted) {
    if (type == NULL) return false;
    if (wanted->kind != MVD_TYPE_SIMPLE) return type == wanted || mvd_type_is_a(type, wanted);
    return type->base == wanted->base ||
           (wanted->base == MVD_BASE_NUMBER && mvd_base_is_number(type->base));
}

bool mvd_member_is_a(const mvd_member *member, const mvd_type *type) {
    return type_is_a(member->type, type) || type_is_a(member->other_type, type);
}

static mvd_census *census_of(mvd_holding *holding, const mvd_type *filter) {
    mvd_census *census = &holding->census[filter != NULL];
    if (census->filter != filter) *census = (mvd_census){.filter = filter};
    return census;
}

size_t mvd_holding_size(mvd_holding *holding, const mvd_model *model, const mvd_type *filter) {
    mvd_census *census = census_of(holding, filter);
    if (census->counted) return census->size;
    census->counted = true;
    if (filter == NULL) {
        bool is_list = holding->whole.kind == MVD_VALUE_LIST;
        return census->size =
                   is_list ? mvd_list_length(model, &holding->whole) : holding->inverse.len;
    }
    mvd_members members;
    mvd_members_open(&members, model, holding);
    for (mvd_member member; mvd_members_next(&members, &member);)
        census->size += mvd_member_fits(&member, filter);
    mvd_members_close(&members);
    return census->size;
}

bool mvd_holding_is_distinct(mvd_holding *holding, const mvd_model *model, const mvd_type *filter) {
    mvd_census *census = census_of(holding, filter);
    if (census->compared) return census->distinct;
    census->compared = census->distinct = true;
    mvd_arena keys = {0};
    mvd_map seen = {0};
    mvd_buf key = {0};
    mvd_members members;
    mvd_members_open(&members, model, holding);
    for (mvd_member member; census->distinct && mvd_members_next(&members, &member);) {
        if (filter != NULL && !mvd_member_fits(&member, filter)) continue;
        mvd_buf_truncate(&key, 0);
        mvd_member_add_key(&member, &key);
        census->distinct = mvd_map_get(&seen, mvd_buf_str(&key)) == NULL;
        mvd_map_put(&seen, mvd_arena_str(&keys, mvd_buf_str(&key)), holding);
    }
    mvd_members_close(&members);
    mvd_buf_free(&key);
    mvd_map_free(&seen);
    mvd_arena_free(&keys);
    return census->distinct;
}

char mvd_member_truth(const mvd_member *member) {
    if (member->value.kind != MVD_VALUE_ENUM || member->value.text.len != 1) return '\0';
    if (member->type != NULL && member->type->base == MVD_BASE_ENUM) return '\0';
    char letter = mvd_to_upper(member->value.text.ptr[0]);
    return (char)(letter == 'T' || letter == 'F' || letter == 'U' ? letter : '\0');
}

void mvd_member_add_key(const mvd_member *member, mvd_buf *out) {
    const mvd_value *value = &member->value;
    mvd_value_kind kind = value->kind == MVD_VALUE_INTEGER ? MVD_VALUE_REAL : value->kind;
    mvd_buf_add_char(out, (char)kind);
    if (kind == MVD_VALUE_INSTANCE) {
        mvd_buf_add(out, (mvd_str){(const char *)&value->instance, sizeof value->instance});
    } else if (kind == MVD_VALUE_REAL) {
        double number = mvd_value_number(value) + 0.0; /* Turns -0 into 0. */
        mvd_buf_add(out, (mvd_str){(const char *)&number, sizeof number});
    } else if (kind == MVD_VALUE_STRING) {
        mvd_buf scratch = {0};
        mvd_buf_add(out, mvd_value_string(value, &scratch));
        mvd_buf_free(&scratch);
    } else {
        for (size_t i = 0; i < value->text.len; i++)
            mvd_buf_add_char(out, mvd_to_upper(value->text.ptr[i]));
    }
}

mvd_str mvd_member_text(const mvd_member *member, mvd_buf *scratch) {
    if (member->value.kind == MVD_VALUE_INSTANCE) return member->type->name;
    switch (mvd_member_truth(member)) {
    case 'T': return MVD_STR("TRUE");
    case 'F': return MVD_STR("FALSE");
    case 'U': return MVD_STR("UNKNOWN");
    default: return mvd_value_string(&member->value, scratch);
    }
}
