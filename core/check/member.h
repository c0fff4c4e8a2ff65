/* The members of an attribute, as rules see them. Private to core/check. Everything here is
 * borrowed from the model. */
#ifndef MVD_CORE_CHECK_MEMBER_H
#define MVD_CORE_CHECK_MEMBER_H

#include "core/model/value.h"

typedef struct mvd_member {
    mvd_value value;      /* Never a list. UNSET stands for "no value". */
    const mvd_type *type; /* Its entity, else its wrapper, else as declared; NULL if unknown. */
    /* In a named aggregate, such as IfcComplexNumber, it has the types of both; else NULL. */
    const mvd_type *other_type;
} mvd_member;

/* What is known of the members that fit `filter`, or of all. */
typedef struct mvd_census {
    const mvd_type *filter;
    size_t size;
    bool counted;
    bool compared;
    bool distinct;
} mvd_census;

/* One attribute of one instance. */
typedef struct mvd_holding {
    mvd_instance owner;
    const mvd_attribute *attribute; /* NULL for an instance that stands for itself. */
    mvd_value whole;                /* UNSET for an inverse. */
    mvd_instances inverse;
    mvd_census census[2];     /* Of all members, and of the filter last asked for. */
    struct mvd_holding *kept; /* A copy that outlives this one, once a row needs it. */
} mvd_holding;

typedef struct mvd_members {
    const mvd_model *model;
    const mvd_holding *holding;
    size_t taken;
    const mvd_type *declared; /* Of the members, or of the named aggregate that they are in. */
    const mvd_type *wrapper;  /* Of the inner list that the cursor is in. */
    mvd_cursor cursor;
    MVD_VEC(mvd_cursor) outer;
} mvd_members;

static inline bool mvd_member_has_value(const mvd_member *member) {
    return member->value.kind != MVD_VALUE_UNSET;
}

static inline bool mvd_holding_is_aggregate(const mvd_holding *holding) {
    return holding->whole.kind == MVD_VALUE_LIST || holding->inverse.len > 0;
}

mvd_member mvd_instance_member(const mvd_model *model, mvd_instance instance);

/* Keeps the values read from long instances. A relation may list 100,000 objects, and each of them
 * asks for what follows that list. Start with a zeroed one; one thread at a time. */
typedef struct mvd_far_values {
    mvd_map by_place;
    mvd_arena arena;
} mvd_far_values;

void mvd_far_values_free(mvd_far_values *far);

/* A derived attribute is unset. */
void mvd_holding_read(mvd_holding *holding, const mvd_model *model, mvd_instance owner,
                      const mvd_attribute *attribute, mvd_far_values *far);
/* The outer length of an aggregate; with a filter, the number of members that fit it. */
size_t mvd_holding_size(mvd_holding *holding, const mvd_model *model, const mvd_type *filter);
bool mvd_holding_is_distinct(mvd_holding *holding, const mvd_model *model, const mvd_type *filter);

/* Nested lists are flattened; what is unset or dangling is left out. */
void mvd_members_open(mvd_members *members, const mvd_model *model, const mvd_holding *holding);
bool mvd_members_next(mvd_members *members, mvd_member *member);
void mvd_members_close(mvd_members *members);

bool mvd_member_is_a(const mvd_member *member, const mvd_type *type);

/* Whether an EntityRule for `type`, which may be NULL, takes the member. */
static inline bool mvd_member_fits(const mvd_member *member, const mvd_type *type) {
    if (type == NULL) return false;
    if (member->value.kind == MVD_VALUE_STRING && type->base == MVD_BASE_STRING) return true;
    if (member->value.kind == MVD_VALUE_INSTANCE && member->other_type == NULL)
        return mvd_type_is_a(member->type, type);
    return mvd_member_is_a(member, type);
}

/* 'T', 'F' or 'U' for a boolean or logical; else NUL. */
char mvd_member_truth(const mvd_member *member);
/* Appends bytes that are the same exactly for equal values. */
void mvd_member_add_key(const mvd_member *member, mvd_buf *out);
/* Text, an enumeration item, TRUE, a number, or an instance's entity; may lie in `scratch`. */
mvd_str mvd_member_text(const mvd_member *member, mvd_buf *scratch);

#endif
