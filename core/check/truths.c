/* Bindings, and what conditions come to in rows that are not yet complete. */
#include "core/check/rows.h"

enum { STEPS_PER_VALUE = 16, STEPS_PER_REGEX = 32 };

static const mvd_bound unbound = {0};
static const mvd_range anything = {MVD_FALSE, MVD_TRUE};

static mvd_truth decide(mvd_search *search, const mvd_condition *term, const mvd_bound *left,
                        const mvd_bound *right) {
    if (term->expr == NULL) return mvd_member_has_value(&left->member) ? MVD_TRUE : MVD_FALSE;
    if (search->stop != MVD_STOP_NONE) return MVD_UNKNOWN;
    mvd_truth truth = mvd_compare(&search->comparer, term->expr->term, term->tolerance, left, right,
                                  &term->literal);
    if (term->literal.regex != NULL) search->steps += STEPS_PER_REGEX;
    if (search->comparer.regex_gave_up) search->stop = MVD_STOP_REGEX;
    return truth;
}

/* Tells one binding of a kept value from any other. */
typedef struct place {
    const void *attribute;
    const mvd_type *filter;
    const char *text;
    mvd_instance owner;
    mvd_instance instance;
    size_t slot;
} place;

typedef struct known_place {
    place key;
    mvd_cell cell;
} known_place;

static bool keeps_values(const mvd_search *search, uint32_t slot) {
    return search->query.slots.items[slot].keeps_values ||
           (search->valued & mvd_slot_bit(slot)) != 0;
}

static const uint8_t *decide_terms(mvd_search *search, const mvd_slot *slot,
                                   const mvd_bound *bound) {
    for (const mvd_condition *term = slot->terms; term != NULL; term = term->next_on_slot)
        search->new_truths[term->place] = (uint8_t)decide(search, term, bound, NULL);
    search->steps += slot->term_count;
    return search->new_truths;
}

static mvd_cell add_held(mvd_search *search, const mvd_slot *slot, mvd_held held) {
    held.truths = mvd_arena_copy(&search->memory, held.truths, slot->term_count, 1);
    search->memory_used += sizeof held + slot->term_count;
    mvd_vec_push(&search->held, held);
    return (mvd_cell)search->held.len - 1;
}

static mvd_cell hold_value(mvd_search *search, const mvd_slot *slot, const mvd_bound *bound) {
    mvd_holding *holding = bound->holding;
    if (holding->kept == NULL) {
        holding->kept = mvd_arena_copy(&search->memory, holding, 1, sizeof *holding);
        search->memory_used += sizeof *holding;
    }
    search->steps += STEPS_PER_VALUE;
    return add_held(search, slot,
                    (mvd_held){.bound = {bound->member, holding->kept, bound->filter},
                               .truths = decide_terms(search, slot, bound)});
}

/* A value that is reached along many paths gets one cell, so that rows with it can be merged. */
static mvd_cell hold_value_once(mvd_search *search, uint32_t slot, const mvd_bound *bound) {
    const mvd_value *value = &bound->member.value;
    place key = {bound->holding->attribute, bound->filter,   value->text.ptr,
                 bound->holding->owner,     value->instance, slot};
    known_place *known = mvd_map_get(&search->places, (mvd_str){(const char *)&key, sizeof key});
    if (known != NULL) return known->cell;
    known = MVD_ARENA_NEW(&search->memory, known_place);
    *known = (known_place){key, hold_value(search, &search->query.slots.items[slot], bound)};
    mvd_map_put(&search->places, (mvd_str){(const char *)&known->key, sizeof key}, known);
    search->memory_used += sizeof *known;
    return known->cell;
}

mvd_cell mvd_search_hold(mvd_search *search, uint32_t slot_index, const mvd_bound *bound) {
    if (!mvd_member_has_value(&bound->member)) return MVD_CELL_NO_VALUE;
    const mvd_slot *slot = &search->query.slots.items[slot_index];
    if (slot->keeps_values || (slot->asks_unique && search->collects))
        return hold_value_once(search, slot_index, bound);
    if (keeps_values(search, slot_index)) return hold_value(search, slot, bound);
    const uint8_t *truths = decide_terms(search, slot, bound);
    mvd_cell latest = search->shared[slot_index];
    for (mvd_cell cell = latest; cell != 0; cell = search->held.items[cell].next) {
        const uint8_t *known = search->held.items[cell].truths;
        size_t same = 0;
        while (same < slot->term_count && known[same] == truths[same]) same++;
        if (same == slot->term_count) return cell;
    }
    return search->shared[slot_index] =
               add_held(search, slot, (mvd_held){.truths = truths, .next = latest});
}

void mvd_search_forget(mvd_search *search) {
    mvd_map_free(&search->remembered);
    mvd_map_free(&search->places);
    mvd_arena_free(&search->memory);
    memset(search->shared, 0, search->query.slots.len * sizeof *search->shared);
    search->memory_used = 0;
    search->held.len = 0;
    while (search->held.len < MVD_FIRST_VALUE) mvd_vec_push(&search->held, (mvd_held){0});
}

bool mvd_cell_is_as_good(const mvd_search *search, uint32_t slot_index, mvd_cell a, mvd_cell b) {
    const mvd_slot *slot = &search->query.slots.items[slot_index];
    if (a < MVD_FIRST_VALUE || b < MVD_FIRST_VALUE || keeps_values(search, slot_index))
        return false;
    const uint8_t *ours = search->held.items[a].truths;
    const uint8_t *theirs = search->held.items[b].truths;
    for (const mvd_condition *term = slot->terms; term != NULL; term = term->next_on_slot) {
        int gain = ours[term->place] - theirs[term->place];
        if (gain != 0 && gain * term->polarity <= 0) return false;
    }
    return true;
}

const mvd_bound *mvd_search_side(const mvd_search *search, mvd_side side, const mvd_cell *row,
                                 const mvd_bound member[2]) {
    switch (side.source) {
    case MVD_SOURCE_SLOT: return &search->held.items[row[1 + side.slot]].bound;
    case MVD_SOURCE_SELF: return &search->self;
    case MVD_SOURCE_MEMBER: return &member[0];
    case MVD_SOURCE_ATTRIBUTE: return &member[1];
    default: return &unbound;
    }
}

typedef struct reading {
    mvd_search *search;
    const mvd_cell *row;
    const mvd_bound *member;
    mvd_slot_set open;
    bool trust_values;
} reading;

static bool is_open(const reading *r, uint32_t slot) {
    return (mvd_slot_bit(slot) & r->open) != 0 &&
           !(r->trust_values && r->row[1 + slot] >= MVD_FIRST_VALUE);
}

static mvd_range term_range(const reading *r, const mvd_condition *term) {
    if ((term->slots & r->open) != 0 &&
        (is_open(r, term->left.slot) || is_open(r, term->right.slot)))
        return anything;
    uint8_t truth;
    if (term->decided_on_binding && r->row[1 + term->left.slot] >= MVD_FIRST_VALUE) {
        truth = r->search->held.items[r->row[1 + term->left.slot]].truths[term->place];
    } else {
        truth = (uint8_t)decide(r->search, term,
                                mvd_search_side(r->search, term->left, r->row, r->member),
                                mvd_search_side(r->search, term->right, r->row, r->member));
    }
    return (mvd_range){truth, truth};
}

static mvd_range negate(mvd_range a) {
    return (mvd_range){(uint8_t)(MVD_TRUE - a.high), (uint8_t)(MVD_TRUE - a.low)};
}

static mvd_range both(mvd_range a, mvd_range b) {
    return (mvd_range){MVD_MIN(a.low, b.low), MVD_MIN(a.high, b.high)};
}

static mvd_range either(mvd_range a, mvd_range b) {
    return (mvd_range){MVD_MAX(a.low, b.low), MVD_MAX(a.high, b.high)};
}

static mvd_range connect(mvd_connective connective, mvd_range a, mvd_range b) {
    switch (connective) {
    case MVD_CONNECTIVE_AND: return both(a, b);
    case MVD_CONNECTIVE_OR: return either(a, b);
    case MVD_CONNECTIVE_NAND: return negate(both(a, b));
    case MVD_CONNECTIVE_NOR: return negate(either(a, b));
    case MVD_CONNECTIVE_XOR: return either(both(a, negate(b)), both(negate(a), b));
    default: return either(both(a, b), negate(either(a, b)));
    }
}

static mvd_range range_of(const reading *r, const mvd_condition *condition) {
    if (condition->kind == MVD_EXPR_TERM) return term_range(r, condition);
    mvd_range range = range_of(r, condition->first);
    if (condition->kind == MVD_EXPR_NOT) return negate(range);
    for (const mvd_condition *next = condition->first->next; next != NULL; next = next->next) {
        r->search->steps++;
        if (next->connective == MVD_CONNECTIVE_AND && range.high == MVD_FALSE) continue;
        range = connect(next->connective, range, range_of(r, next));
    }
    return range;
}

mvd_range mvd_goals_range(mvd_search *search, const mvd_cell *row, mvd_slot_set open,
                          bool trust_values) {
    reading r = {search, row, NULL, open, trust_values};
    mvd_range range = {MVD_TRUE, MVD_TRUE};
    for (size_t i = 0; i < search->goal_count; i++)
        range = both(range, range_of(&r, search->goals[i]));
    return range;
}

mvd_truth mvd_search_truth(mvd_search *search, const mvd_condition *condition, const mvd_cell *row,
                           const mvd_bound member[2]) {
    return (mvd_truth)range_of(&(reading){search, row, member, 0, false}, condition).low;
}
