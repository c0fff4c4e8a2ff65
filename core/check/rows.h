/* Sets of partial rows, which lie on a stack in the search's `cells`. Private to the search.
 * A set is named by the index of its first cell, and ends where the next one starts. */
#ifndef MVD_CORE_CHECK_ROWS_H
#define MVD_CORE_CHECK_ROWS_H

#include "core/check/search.h"

void mvd_search_poll(mvd_search *search);

/* Returns whether the search may go on. */
static inline bool mvd_search_charge(mvd_search *search, size_t steps) {
    search->steps += steps;
    if (search->steps > search->next_poll) mvd_search_poll(search);
    return search->stop == MVD_STOP_NONE;
}

/* Starts a set with one row that binds nothing, and returns it. */
static inline size_t mvd_rows_start(mvd_search *search) {
    size_t set = search->cells.len;
    mvd_vec_reserve(&search->cells, search->width);
    for (size_t i = 0; i < search->width; i++) search->cells.items[set + i] = 0;
    search->cells.len += search->width;
    return set;
}

/* Whether nothing that is crossed with the top set can change it. */
static inline bool mvd_rows_are_decided(const mvd_search *search, size_t set) {
    return search->cells.len - set == search->width && search->cells.items[set] != MVD_ROW_OPEN;
}

/* Each of these works on the top set, or on the two top sets, which become one. */

void mvd_rows_bind(mvd_search *search, size_t set, uint32_t slot, const mvd_bound *bound);
void mvd_rows_cross(mvd_search *search, size_t set, size_t other);
/* Leaves out the rows of `other` that bind nothing. */
void mvd_rows_unite(mvd_search *search, size_t set, size_t other);
/* Marks the rows that are won or lost whatever the `open` slots are bound to later. */
void mvd_rows_settle(mvd_search *search, size_t set, mvd_slot_set open);
/* Keeps the rows that meet the node's Constraints. Returns one that left none, or NULL. */
const mvd_filter *mvd_rows_filter(mvd_search *search, size_t set, const mvd_query_node *node,
                                  const mvd_bound member[2]);
void mvd_rows_keep_successes(mvd_search *search);
mvd_slot_set mvd_rows_bound_slots(const mvd_search *search, size_t set);

/* truths.c */

typedef struct mvd_range {
    uint8_t low; /* Both are mvd_truth. */
    uint8_t high;
} mvd_range;

/* What the goals can come to in a row. An `open` slot can be anything; but with `trust_values` one
 * that has a value counts as that, because a second value would add a row and not change this one.
 */
mvd_range mvd_goals_range(mvd_search *search, const mvd_cell *row, mvd_slot_set open,
                          bool trust_values);
mvd_cell mvd_search_hold(mvd_search *search, uint32_t slot, const mvd_bound *bound);
void mvd_search_forget(mvd_search *search); /* All bindings and remembered results. */
/* Whether the first value serves every term of the slot at least as well as the second. */
bool mvd_cell_is_as_good(const mvd_search *search, uint32_t slot, mvd_cell a, mvd_cell b);

#endif
