/* Looks for the rows that an instance gives a query. Private to core/check; one thread at a time.
 *
 * The table of all rows is never built. The search goes depth-first and keeps, for each subtree,
 * only the partial rows that could still matter: values on which all terms agree are one, a row
 * that is no better than another is dropped, and so is one that cannot become true. A row that must
 * become true ends the search. What costs much is remembered, for instances that are reached again.
 */
#ifndef MVD_CORE_CHECK_SEARCH_H
#define MVD_CORE_CHECK_SEARCH_H

#include "core/check/query.h"

/* A row is a fate followed by one cell for each slot. A cell indexes the search's bindings. */
typedef uint32_t mvd_cell;
enum { MVD_CELL_UNBOUND, MVD_CELL_NO_VALUE, MVD_FIRST_VALUE };
enum { MVD_ROW_OPEN, MVD_ROW_WON, MVD_ROW_LOST }; /* The cells of the last two are void. */

typedef struct mvd_held {
    mvd_bound bound;       /* Only where the slot keeps values. */
    const uint8_t *truths; /* Of the slot's terms, by place. */
    mvd_cell next;         /* Of the same slot, where equal ones are shared. */
} mvd_held;

typedef enum mvd_stop {
    MVD_STOP_NONE,
    MVD_STOP_STEPS,
    MVD_STOP_DEPTH,
    MVD_STOP_REGEX,
    MVD_STOP_SIZE,
    MVD_STOP_TEMPLATE, /* A sub-template that stands in cannot be evaluated. */
    MVD_STOP_CANCELLED
} mvd_stop;

typedef enum mvd_rejection_kind {
    MVD_REJECTED_BY_CONSTRAINT,
    MVD_REJECTED_FOR_NO_MEMBER,
    MVD_REJECTED_BY_COUNT
} mvd_rejection_kind;

/* Why an instance was rejected: the cause at the bottom, on the member that got furthest. */
typedef struct mvd_rejection {
    mvd_rejection_kind kind;
    const mvd_query_node *node;   /* The attribute. */
    const mvd_query_node *entity; /* The one whose Constraint or bounds it is, else NULL. */
    const mvd_filter *filter;
    mvd_holding holding;
    mvd_member member;
    size_t count;
} mvd_rejection;

typedef struct mvd_visit {
    const mvd_template *template;
    mvd_instance instance;
} mvd_visit;

typedef struct mvd_search {
    mvd_query query;
    mvd_comparer comparer;
    mvd_far_values far;
    const mvd_progress *progress;

    /* What is looked for: rows in which each goal is at least `enough`. */
    mvd_condition *const *goals;
    size_t goal_count;
    mvd_truth enough;
    bool collects;       /* All such rows; else only whether there is one. */
    mvd_slot_set wanted; /* Other slots stay unbound. */
    mvd_slot_set valued; /* Those whose values are collected. */
    size_t step_limit;

    /* The result: rows, or none for a rejected instance. */
    MVD_VEC(mvd_cell) cells;
    size_t width;
    mvd_stop stop;
    const char *template_fault;
    bool rejected;
    mvd_rejection rejection; /* The latest, of any instance on the way; only when collecting. */

    MVD_VEC(mvd_held) held;
    mvd_cell *shared;    /* For each slot, its latest binding. */
    uint8_t *new_truths; /* Room for the terms of any one slot. */
    mvd_arena memory;    /* Of bindings and remembered results. */
    mvd_map remembered;
    mvd_map places; /* From where a kept value lies in the model to its cell. */
    size_t memory_used;
    size_t most_memory_at_once;

    mvd_holding self_holding;
    mvd_bound self;
    MVD_VEC(mvd_visit) path;
    MVD_VEC(uint32_t) counts;
    size_t steps;
    size_t next_poll;
    size_t accepted; /* Attributes so far, as a measure of how far a member gets. */
    unsigned depth;
    unsigned exact; /* Above 0 under a Constraint that needs whole rows. */
} mvd_search;

/* It borrows from all that it is given, and decides the whole rule until it is told otherwise. */
mvd_search *mvd_search_new(const mvd_demand *demand, const mvd_expr *expr, mvd_tolerance tolerance,
                           const mvd_model *model);
void mvd_search_free(mvd_search *search); /* Accepts NULL. */

/* From now on it collects the rows that reach `goals`, binding only the `wanted` slots. Rows that
 * differ only outside the `valued` ones may come as one. */
void mvd_search_collect(mvd_search *search, mvd_condition *const *goals, size_t goal_count,
                        mvd_slot_set wanted, mvd_slot_set valued);

/* Whether some row reaches the goals; meaningless if `stop` is set afterwards. When collecting,
 * those rows are left in `cells` until the next run. */
bool mvd_search_run(mvd_search *search, mvd_instance instance);

static inline size_t mvd_search_row_count(const mvd_search *search) {
    return search->cells.len / search->width;
}

static inline const mvd_cell *mvd_search_row(const mvd_search *search, size_t index) {
    return search->cells.items + index * search->width;
}

/* What a side of a term stands for in a row. `member` is for the terms of a Constraint. */
const mvd_bound *mvd_search_side(const mvd_search *search, mvd_side side, const mvd_cell *row,
                                 const mvd_bound member[2]);
mvd_truth mvd_search_truth(mvd_search *search, const mvd_condition *condition, const mvd_cell *row,
                           const mvd_bound member[2]);

#endif
