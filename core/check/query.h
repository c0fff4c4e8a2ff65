/* One rule string together with its templates, fitted to a schema. Private to core/check.
 *
 * Each RuleID that the string or a Constraint names has a slot. The templates become a graph of
 * nodes that know which slots they bind, so that a search passes by all that does not matter. */
#ifndef MVD_CORE_CHECK_QUERY_H
#define MVD_CORE_CHECK_QUERY_H

#include "core/check/compare.h"

#define MVD_NO_SLOT UINT32_MAX

/* One bit for each slot; those past the 63rd share the last. */
typedef uint64_t mvd_slot_set;

static inline mvd_slot_set mvd_slot_bit(uint32_t slot) {
    return slot == MVD_NO_SLOT ? 0 : UINT64_C(1) << MVD_MIN(slot, 63);
}

typedef enum mvd_source {
    MVD_SOURCE_SLOT,
    MVD_SOURCE_SELF,
    MVD_SOURCE_MEMBER,    /* In a Constraint: the member, as its own rule binds it. */
    MVD_SOURCE_ATTRIBUTE, /* The same member, as its AttributeRule binds it. */
    MVD_SOURCE_LITERAL
} mvd_source;

typedef struct mvd_side {
    mvd_source source;
    uint32_t slot;
} mvd_side;

/* A rule string, or a part of one. */
typedef struct mvd_condition {
    const mvd_expr *expr; /* NULL for the presence test, which is true once slot 0 has a value. */
    mvd_expr_kind kind;
    mvd_connective connective;
    struct mvd_condition *first;
    struct mvd_condition *next;
    mvd_slot_set slots;
    /* The rest is for a term. */
    mvd_side left;
    mvd_side right;
    mvd_literal literal;
    mvd_tolerance tolerance;
    /* A slot against a literal is decided when the slot is bound, and has a place among its terms.
     */
    bool decided_on_binding;
    uint32_t place;
    int polarity; /* 1 if the whole can only gain from its truth, -1 if only lose, else 0. */
    struct mvd_condition *next_on_slot;
} mvd_condition;

typedef struct mvd_slot {
    mvd_str id;
    mvd_condition *terms; /* Those decided on binding, by place. */
    uint32_t term_count;
    /* Rows need the value itself. Otherwise values for which its terms agree are one. */
    bool keeps_values;
    bool in_constraint;
    bool asks_unique;
} mvd_slot;

typedef struct mvd_filter {
    const mvd_constraint *constraint;
    mvd_condition *condition;
    struct mvd_filter *next;
} mvd_filter;

/* A template, under the prefixes that lead to it. */
typedef struct mvd_frame {
    const mvd_template *template;
    struct mvd_query_node *first;
    mvd_slot_set binds; /* With its variants. */
    struct mvd_frame **variants;
    size_t variant_count;
    const mvd_type **entities; /* Those of its applicableEntity that the schema has. */
    size_t entity_count;
    size_t visit; /* For whoever walks the graph. */
} mvd_frame;

typedef struct mvd_query_node {
    const mvd_step *step;
    const mvd_type *type; /* What an entity step names; what an attribute step looks into. */
    const mvd_attribute *attribute; /* The likely declaration, or NULL. */
    mvd_frame *target;
    uint32_t slot;
    bool can_reject;
    bool looks_below;     /* One of its filters does. */
    bool is_remembered;   /* The search has kept some result of it. */
    mvd_slot_set binds;   /* Here and below. */
    mvd_slot_set later;   /* In the siblings after it. */
    uint32_t first_local; /* The slots that only its filters use. */
    uint32_t local_count;
    mvd_filter *filters;
    struct mvd_query_node *first;
    struct mvd_query_node *next;
} mvd_query_node;

typedef struct mvd_query {
    mvd_arena arena;
    mvd_query_node *roots; /* References. */
    mvd_condition *goal;
    MVD_VEC(mvd_slot) slots;
    uint32_t named_count; /* The slots of the rule string come first. */
    MVD_VEC(mvd_frame *) frames;
    MVD_VEC(mvd_regex *) regexes;
    size_t visits;
    bool is_presence;
    bool names_self;
    bool too_large; /* Its references multiply past a budget, so it cannot be searched. */
} mvd_query;

/* `expr` is NULL for the presence test. The query borrows from all that it is given. */
void mvd_query_build(mvd_query *query, const mvd_demand *demand, const mvd_expr *expr,
                     mvd_tolerance tolerance, const mvd_schema *schema);
void mvd_query_free(mvd_query *query);

/* The frame itself, or that of the sub-template that stands in for it on an `entity`. */
mvd_frame *mvd_frame_for(mvd_frame *frame, const mvd_type *entity);

/* What an attribute step means on an `entity`; NULL when that has no such attribute. */
static inline const mvd_attribute *mvd_query_attribute(const mvd_query_node *node,
                                                       const mvd_type *entity) {
    const mvd_attribute *likely = node->attribute;
    if (likely != NULL && likely->kind == MVD_ATTRIBUTE_EXPLICIT &&
        (uint32_t)likely->position < entity->position_count &&
        entity->attributes[likely->position] == likely)
        return likely;
    if (likely != NULL && likely->kind == MVD_ATTRIBUTE_INVERSE &&
        mvd_type_descends_from(entity, likely->owner))
        return likely;
    return mvd_entity_attribute(entity, node->step->name);
}

#endif
