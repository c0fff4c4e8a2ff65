#include "core/check/rows.h"

/* A row with kept values rarely covers another, so in a large set only repeats are dropped. */
enum { MOST_ROWS_COMPARED = 16 };

static mvd_cell *row_at(const mvd_search *search, size_t at) {
    return search->cells.items + at;
}

static void copy_row(const mvd_search *search, size_t to, size_t from) {
    for (size_t i = 0; i < search->width; i++) row_at(search, to)[i] = row_at(search, from)[i];
}

static size_t push_copy(mvd_search *search, size_t from) {
    size_t at = search->cells.len;
    mvd_vec_reserve(&search->cells, search->width);
    copy_row(search, at, from);
    search->cells.len += search->width;
    return at;
}

static bool binds_nothing(const mvd_search *search, size_t at) {
    mvd_cell any = 0;
    for (size_t i = 0; i < search->width; i++) any |= row_at(search, at)[i];
    return any == 0;
}

/* Whether the row at `b` is of no use beside that at `a`. A lost row has one use: it is not empty,
 * so it keeps a union from falling back on the empty row. */
static bool covers(const mvd_search *search, size_t a, size_t b) {
    const mvd_cell *ours = row_at(search, a);
    const mvd_cell *theirs = row_at(search, b);
    if (ours[0] == MVD_ROW_WON) return true;
    if (theirs[0] == MVD_ROW_LOST) return !binds_nothing(search, a);
    if (ours[0] != theirs[0]) return false;
    for (uint32_t i = 1; i < search->width; i++) {
        if (ours[i] == theirs[i]) continue;
        if (search->exact > 0 || !mvd_cell_is_as_good(search, i - 1, ours[i], theirs[i]))
            return false;
    }
    return true;
}

static bool has_distinct_values(const mvd_search *search) {
    for (size_t i = 0; i < search->query.slots.len; i++) {
        if (search->query.slots.items[i].keeps_values) return true;
    }
    return search->valued != 0;
}

/* Adds the row at `from`, which is not before `end`, to the rows from `set` to `end`. Returns their
 * new end. */
static size_t add_row(mvd_search *search, size_t set, size_t end, size_t from) {
    size_t width = search->width;
    size_t first = set;
    if (end - set > MOST_ROWS_COMPARED * width && has_distinct_values(search) &&
        row_at(search, from)[0] != MVD_ROW_WON)
        first = end - width;
    if (!mvd_search_charge(search, 1 + end - first) && end > set) return end;
    size_t kept = first;
    for (size_t at = first; at < end; at += width) {
        if (covers(search, at, from)) return end;
    }
    for (size_t at = first; at < end; at += width) {
        if (covers(search, from, at)) continue;
        if (kept != at) copy_row(search, kept, at);
        kept += width;
    }
    if (kept != from) copy_row(search, kept, from);
    return kept + width;
}

static void drop_repeats(mvd_search *search, size_t set) {
    mvd_map seen = {0};
    size_t end = set;
    for (size_t at = set; at < search->cells.len; at += search->width) {
        copy_row(search, end, at);
        mvd_str bytes = {(const char *)row_at(search, end), search->width * sizeof(mvd_cell)};
        if (mvd_map_get(&seen, bytes) != NULL) continue;
        mvd_map_put(&seen, bytes, search);
        end += search->width;
    }
    search->cells.len = end;
    mvd_map_free(&seen);
}

/* Moves the rows from `from` to the top down to `set`, without those that are of no use. */
static void compact(mvd_search *search, size_t set, size_t from) {
    size_t end = set;
    for (; from < search->cells.len; from += search->width) end = add_row(search, set, end, from);
    search->cells.len = end;
    if (end - set > MOST_ROWS_COMPARED * search->width && has_distinct_values(search))
        drop_repeats(search, set);
}

/* Binds a slot in the rows from `set` to the top. Two values give two rows. */
static void bind_cell(mvd_search *search, size_t set, uint32_t slot, mvd_cell cell) {
    size_t end = search->cells.len;
    for (size_t at = set; at < end; at += search->width) {
        mvd_cell *row = row_at(search, at);
        if (row[0] != MVD_ROW_OPEN || row[1 + slot] == cell) continue;
        if (row[1 + slot] < MVD_FIRST_VALUE) {
            row[1 + slot] = MVD_MAX(row[1 + slot], cell);
        } else if (cell >= MVD_FIRST_VALUE && mvd_search_charge(search, search->width)) {
            size_t copy = push_copy(search, at);
            row_at(search, copy)[1 + slot] = cell;
        }
    }
}

void mvd_rows_bind(mvd_search *search, size_t set, uint32_t slot, const mvd_bound *bound) {
    if (mvd_rows_are_decided(search, set)) return;
    bind_cell(search, set, slot, mvd_search_hold(search, slot, bound));
    if (search->cells.len - set > search->width) compact(search, set, set);
}

/* Joins the row at `other` into the top row, at `joined`. */
static void join(mvd_search *search, size_t joined, size_t other) {
    mvd_cell fate = row_at(search, other)[0];
    if (row_at(search, joined)[0] != MVD_ROW_OPEN) return;
    row_at(search, joined)[0] = fate;
    for (uint32_t i = 1; fate == MVD_ROW_OPEN && i < search->width; i++) {
        mvd_cell cell = row_at(search, other)[i];
        if (cell != MVD_CELL_UNBOUND) bind_cell(search, joined, i - 1, cell);
    }
}

void mvd_rows_cross(mvd_search *search, size_t set, size_t other) {
    size_t width = search->width;
    size_t top = search->cells.len;
    if (other - set == width && binds_nothing(search, set)) {
        for (size_t at = other; at < top; at += width) copy_row(search, at - width, at);
        search->cells.len -= width;
        return;
    }
    for (size_t a = set; a < other; a += width) {
        for (size_t b = other; b < top; b += width) {
            if (!mvd_search_charge(search, width) && search->cells.len > top) break;
            join(search, push_copy(search, a), b);
        }
    }
    compact(search, set, top);
}

void mvd_rows_unite(mvd_search *search, size_t set, size_t other) {
    size_t end = other;
    for (size_t at = other; at < search->cells.len; at += search->width) {
        if (!binds_nothing(search, at)) end = add_row(search, set, end, at);
    }
    search->cells.len = end;
}

static mvd_slot_set slots_from(const mvd_search *search, const mvd_cell *row, mvd_cell least) {
    mvd_slot_set slots = 0;
    for (uint32_t i = 1; i < search->width; i++) {
        if (row[i] >= least) slots |= mvd_slot_bit(i - 1);
    }
    return slots;
}

static mvd_cell fate_of(mvd_search *search, const mvd_cell *row, mvd_slot_set open) {
    mvd_range range = mvd_goals_range(search, row, open, false);
    if (range.high < search->enough) return MVD_ROW_LOST;
    if (search->collects) return MVD_ROW_OPEN;
    if (range.low < search->enough && (slots_from(search, row, MVD_FIRST_VALUE) & open) != 0)
        range = mvd_goals_range(search, row, open, true);
    return range.low >= search->enough ? MVD_ROW_WON : MVD_ROW_OPEN;
}

/* A row that binds nothing stays open, because a union may yet drop it. */
void mvd_rows_settle(mvd_search *search, size_t set, mvd_slot_set open) {
    if (search->exact > 0) return;
    bool changed = false;
    for (size_t at = set; at < search->cells.len; at += search->width) {
        mvd_cell *row = row_at(search, at);
        if (row[0] != MVD_ROW_OPEN || binds_nothing(search, at)) continue;
        row[0] = fate_of(search, row, open);
        changed |= row[0] != MVD_ROW_OPEN;
    }
    if (changed && search->cells.len - set > search->width) compact(search, set, set);
}

const mvd_filter *mvd_rows_filter(mvd_search *search, size_t set, const mvd_query_node *node,
                                  const mvd_bound member[2]) {
    for (const mvd_filter *filter = node->filters; filter != NULL; filter = filter->next) {
        if (!filter->constraint->looks_below) continue;
        size_t end = set;
        for (size_t at = set; at < search->cells.len; at += search->width) {
            if (mvd_search_truth(search, filter->condition, row_at(search, at), member) != MVD_TRUE)
                continue;
            copy_row(search, end, at);
            end += search->width;
        }
        search->cells.len = end;
        if (end == set) return filter;
    }
    for (size_t at = set; at < search->cells.len; at += search->width)
        memset(row_at(search, at) + 1 + node->first_local, 0, node->local_count * sizeof(mvd_cell));
    compact(search, set, set);
    return NULL;
}

void mvd_rows_keep_successes(mvd_search *search) {
    size_t end = 0;
    for (size_t at = 0; at < search->cells.len; at += search->width) {
        const mvd_cell *row = row_at(search, at);
        if (row[0] == MVD_ROW_LOST) continue;
        if (row[0] == MVD_ROW_OPEN && mvd_goals_range(search, row, 0, false).low < search->enough)
            continue;
        copy_row(search, end, at);
        end += search->width;
    }
    search->cells.len = end;
}

mvd_slot_set mvd_rows_bound_slots(const mvd_search *search, size_t set) {
    mvd_slot_set slots = 0;
    for (size_t at = set; at < search->cells.len; at += search->width)
        slots |= slots_from(search, row_at(search, at), MVD_CELL_NO_VALUE);
    return slots;
}
