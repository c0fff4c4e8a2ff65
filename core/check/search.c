/* The walk over a query's nodes and the model. Each function that returns false for a rejected
 * instance leaves the stack of rows to its caller to cut back.
 *
 * `open` holds the slots that may yet be bound in the rows at hand by anything outside the node. */
#include "core/check/rows.h"
#include "core/check/run.h"

enum {

    STEPS_BETWEEN_POLLS = 65536,
    STEPS_WORTH_REMEMBERING = 100,
    MEMORY_TO_KEEP = 128 * 1024
};

typedef struct recollection_key {
    const mvd_query_node *node;
    mvd_slot_set open;
    mvd_instance instance;
    uint32_t exact;
} recollection_key;

typedef struct recollection {
    recollection_key key;
    const mvd_rejection *rejection;
    size_t len; /* Of the cells; none for a rejected instance. */
    mvd_cell cells[];
} recollection;

/* One attribute of one instance, while its members are tried. */
typedef struct trial {
    mvd_query_node *node;
    mvd_holding holding;
    mvd_bound bound[2];     /* The member, as an entity step binds it and as the attribute does. */
    size_t counts;          /* Where those of its entity steps lie in the search's. */
    size_t fitting;         /* The members that fit and survive. */
    bool meets_constraints; /* Those of the attribute hold for some member. */
    bool holds_instances;
    mvd_rejection *nearest; /* Of the members dropped, when collecting. */
    size_t furthest;
} trial;

typedef enum member_fate { DROPPED, STRAY, FITTING } member_fate;

void mvd_search_poll(mvd_search *search) {
    search->next_poll = MVD_MIN(search->steps + STEPS_BETWEEN_POLLS, search->step_limit);
    if (search->stop != MVD_STOP_NONE) return;
    if (search->steps > search->step_limit) search->stop = MVD_STOP_STEPS;
    if (mvd_is_cancelled(search->progress)) search->stop = MVD_STOP_CANCELLED;
}

static bool reject(mvd_search *search, const trial *t, mvd_rejection cause) {
    if (!search->collects) return false;
    cause.node = t->node;
    cause.holding = t->holding;
    cause.member = t->bound[1].member;
    search->rejection = cause;
    return false;
}

static void bind(mvd_search *search, size_t set, const mvd_query_node *node,
                 const mvd_bound *bound) {
    if ((mvd_slot_bit(node->slot) & search->wanted) != 0)
        mvd_rows_bind(search, set, node->slot, bound);
    const mvd_step *step = node->step;
    if (search->query.is_presence && step->first == NULL && (search->wanted & 1) != 0 &&
        mvd_member_has_value(&bound->member))
        mvd_rows_bind(search, set, 0, bound);
}

/* Tries the Constraints that need no rows. Returns one that fails, or NULL. */
static const mvd_filter *filter_member(mvd_search *search, const mvd_query_node *node,
                                       const mvd_bound member[2]) {
    for (const mvd_filter *filter = node->filters; filter != NULL; filter = filter->next) {
        if (!filter->constraint->looks_below &&
            mvd_search_truth(search, filter->condition, NULL, member) != MVD_TRUE)
            return filter;
    }
    return NULL;
}

static bool cross_children(mvd_search *search, mvd_query_node *first, const mvd_member *member,
                           size_t set, mvd_slot_set open);

static bool recall(mvd_search *search, const recollection *known) {
    if (known->rejection != NULL) search->rejection = *known->rejection;
    mvd_search_charge(search, known->len);
    mvd_vec_reserve(&search->cells, known->len);
    memcpy(search->cells.items + search->cells.len, known->cells, known->len * sizeof(mvd_cell));
    search->cells.len += known->len;
    return known->len > 0;
}

static void remember(mvd_search *search, recollection_key key, size_t set, bool accepted) {
    size_t len = accepted ? search->cells.len - set : 0;
    size_t size = sizeof(recollection) + len * sizeof(mvd_cell);
    recollection *known = mvd_arena_alloc(&search->memory, 1, size);
    known->key = key;
    known->len = len;
    memcpy(known->cells, search->cells.items + set, len * sizeof(mvd_cell));
    if (!accepted && search->collects) {
        known->rejection =
            mvd_arena_copy(&search->memory, &search->rejection, 1, sizeof search->rejection);
        size += sizeof search->rejection;
    }
    mvd_map_put(&search->remembered, (mvd_str){(const char *)&known->key, sizeof key}, known);
    search->memory_used += size + sizeof(mvd_map_entry);
    search->steps += len;
}

/* Pushes the rows of what an entity step holds. Below a recursive template they depend on the path
 * taken, and with SELF on where it began, so then they are not remembered. */
static bool push_children(mvd_search *search, mvd_query_node *node, const mvd_member *member,
                          mvd_slot_set open) {
    recollection_key key = {node, open, member->value.instance, search->exact > 0};
    if (node->is_remembered) {
        const recollection *known =
            mvd_map_get(&search->remembered, (mvd_str){(const char *)&key, sizeof key});
        if (known != NULL) return recall(search, known);
    }
    size_t steps_before = search->steps;
    size_t set = mvd_rows_start(search);
    bool accepted = cross_children(search, node->first, member, set, open);
    if (search->steps - steps_before > STEPS_WORTH_REMEMBERING && node->step->finite &&
        !search->query.names_self && search->stop == MVD_STOP_NONE &&
        member->value.kind == MVD_VALUE_INSTANCE) {
        remember(search, key, set, accepted);
        node->is_remembered = true;
    }
    return accepted;
}

/* Crosses the rows that an entity step gives the member into `set`, unless it rejects it. */
static bool cross_entity(mvd_search *search, trial *t, mvd_query_node *node, size_t set,
                         mvd_slot_set open) {
    t->bound[0] = (mvd_bound){t->bound[1].member, &t->holding, node->type};
    const mvd_filter *failed = filter_member(search, node, t->bound);
    if (failed != NULL) return reject(search, t, (mvd_rejection){.entity = node, .filter = failed});
    bool binds = (node->binds & search->wanted) != 0 && !mvd_rows_are_decided(search, set);
    if (!binds && !node->can_reject) return true;
    if (node->first == NULL && !node->looks_below) {
        bind(search, set, node, &t->bound[0]);
        return true;
    }
    size_t own = search->cells.len;
    search->exact += node->looks_below;
    open |= mvd_rows_bound_slots(search, set) | mvd_slot_bit(node->slot);
    bool accepted = push_children(search, node, &t->bound[0].member, open);
    if (accepted) bind(search, own, node, &t->bound[0]);
    if (accepted && node->looks_below) failed = mvd_rows_filter(search, own, node, t->bound);
    search->exact -= node->looks_below;
    if (failed != NULL)
        accepted = reject(search, t, (mvd_rejection){.entity = node, .filter = failed});
    if (accepted) mvd_rows_cross(search, set, own);
    if (!accepted) search->cells.len = own;
    return accepted;
}

static mvd_query_node *next_fitting(mvd_query_node *node, const mvd_member *member) {
    while (node != NULL && !mvd_member_fits(member, node->type)) node = node->next;
    return node;
}

static mvd_slot_set binds_from(const mvd_query_node *node) {
    return node != NULL ? node->binds | node->later : 0;
}

static void count_survivor(mvd_search *search, const trial *t, const mvd_query_node *entity) {
    size_t at = t->counts;
    for (const mvd_query_node *node = t->node->first; node != entity; node = node->next) at++;
    search->counts.items[at]++;
}

static member_fate cross_entities(mvd_search *search, trial *t, size_t set, mvd_slot_set open) {
    const mvd_member *member = &t->bound[1].member;
    mvd_query_node *entity = next_fitting(t->node->first, member);
    if (entity == NULL) return t->node->first == NULL ? FITTING : STRAY;
    member_fate fate = DROPPED;
    if (t->node->slot != MVD_NO_SLOT && entity->first != NULL)
        mvd_rows_settle(search, set, open | binds_from(entity));
    for (mvd_query_node *next; entity != NULL; entity = next) {
        next = next_fitting(entity->next, member);
        if (!cross_entity(search, t, entity, set, open | binds_from(next))) continue;
        fate = FITTING;
        if (t->node->step->counts_entities) count_survivor(search, t, entity);
        if (next != NULL && entity->binds != 0)
            mvd_rows_settle(search, set, open | binds_from(next));
    }
    return fate;
}

/* Pushes the rows of the member in `t`, which may be "no value". */
static member_fate push_member(mvd_search *search, trial *t, mvd_slot_set open) {
    mvd_query_node *node = t->node;
    size_t set = mvd_rows_start(search);
    t->bound[0] = t->bound[1];
    const mvd_filter *failed = filter_member(search, node, t->bound);
    member_fate fate = STRAY;
    if (failed == NULL) {
        search->exact += node->looks_below;
        bind(search, set, node, &t->bound[1]);
        if (mvd_member_has_value(&t->bound[1].member)) fate = cross_entities(search, t, set, open);
        t->bound[0] = t->bound[1];
        if (fate != DROPPED && node->looks_below)
            failed = mvd_rows_filter(search, set, node, t->bound);
        search->exact -= node->looks_below;
    }
    if (failed != NULL) {
        reject(search, t, (mvd_rejection){.filter = failed});
        return DROPPED;
    }
    t->meets_constraints |= fate != DROPPED || !node->looks_below;
    if (fate != DROPPED && node->binds != 0) mvd_rows_settle(search, set, open);
    return fate;
}

static void note_dropped(mvd_search *search, trial *t, size_t reached) {
    if (!search->collects || (t->nearest != NULL && reached <= t->furthest)) return;
    if (t->nearest == NULL) t->nearest = MVD_NEW(mvd_rejection);
    *t->nearest = search->rejection;
    t->furthest = reached;
}

/* Whether further members can change neither the rows nor the fate of the owner. */
static bool has_seen_enough(const mvd_search *search, const trial *t, size_t set) {
    const mvd_step *step = t->node->step;
    if (t->fitting > step->max) return !search->collects;
    if (t->fitting < MVD_MAX(step->min, 1) || step->max != MVD_NO_MAXIMUM || step->counts_entities)
        return false;
    return (t->node->binds & search->wanted) == 0 ||
           (search->cells.len > set && search->cells.items[set] == MVD_ROW_WON);
}

/* Leaves the union of the members' rows at `set`. Returns whether there was any member. */
static bool unite_members(mvd_search *search, trial *t, size_t set, mvd_slot_set open) {
    bool any = false;
    mvd_members members;
    mvd_members_open(&members, search->comparer.model, &t->holding);
    while (mvd_search_charge(search, 1) && mvd_members_next(&members, &t->bound[1].member)) {
        any = true;
        t->holds_instances |= t->bound[1].member.value.kind == MVD_VALUE_INSTANCE;
        size_t own = search->cells.len;
        size_t accepted_before = search->accepted;
        member_fate fate = push_member(search, t, open);
        if (fate == DROPPED) note_dropped(search, t, search->accepted - accepted_before);
        if (fate == DROPPED || (fate == STRAY && t->node->step->needs_witness)) {
            search->cells.len = own;
            continue;
        }
        t->fitting += fate == FITTING;
        mvd_rows_unite(search, set, own);
        if (has_seen_enough(search, t, set)) break;
    }
    mvd_members_close(&members);
    return any;
}

static bool reject_for_lack(mvd_search *search, const trial *t, const mvd_query_node *entity) {
    if (t->nearest == NULL)
        return reject(search, t, (mvd_rejection){MVD_REJECTED_FOR_NO_MEMBER, .entity = entity});
    search->rejection = *t->nearest;
    return false;
}

static bool is_within_bounds(mvd_search *search, const trial *t, const mvd_query_node *entity,
                             size_t count) {
    const mvd_step *step = entity != NULL ? entity->step : t->node->step;
    if (count >= step->min && count <= step->max) return true;
    if (count == 0) return reject_for_lack(search, t, entity);
    return reject(search, t,
                  (mvd_rejection){MVD_REJECTED_BY_COUNT, .entity = entity, .count = count});
}

static bool owner_survives(mvd_search *search, const trial *t) {
    const mvd_query_node *node = t->node;
    bool must_fit = search->query.is_presence && t->holds_instances &&
                    t->holding.attribute->kind == MVD_ATTRIBUTE_EXPLICIT;
    if ((t->fitting == 0 && (must_fit || node->step->needs_witness)) ||
        (node->filters != NULL && !t->meets_constraints))
        return reject_for_lack(search, t, NULL);
    size_t at = t->counts;
    for (const mvd_query_node *entity = node->first; node->step->counts_entities && entity != NULL;
         entity = entity->next) {
        if (!is_within_bounds(search, t, entity, search->counts.items[at++])) return false;
    }
    return is_within_bounds(search, t, NULL, t->fitting);
}

static bool push_attribute(mvd_search *search, mvd_query_node *node, mvd_instance owner,
                           const mvd_attribute *attribute, mvd_slot_set open) {
    trial t;
    mvd_holding_read(&t.holding, search->comparer.model, owner, attribute, &search->far);
    t.node = node;
    t.bound[1].holding = &t.holding;
    t.bound[1].filter = NULL;
    t.counts = search->counts.len;
    t.fitting = t.furthest = 0;
    t.holds_instances = t.meets_constraints = false;
    t.nearest = NULL;
    for (const mvd_query_node *entity = node->first; node->step->counts_entities && entity != NULL;
         entity = entity->next)
        mvd_vec_push(&search->counts, 0);
    size_t set = search->cells.len;
    if (!unite_members(search, &t, set, open)) {
        t.bound[1].member = (mvd_member){0};
        if (push_member(search, &t, open) == DROPPED) note_dropped(search, &t, 0);
    }
    if (search->cells.len == set) mvd_rows_start(search);
    bool accepted = !node->can_reject || owner_survives(search, &t);
    search->counts.len = t.counts;
    if (t.nearest != NULL) free(t.nearest);
    return accepted;
}

static bool cross_attribute(mvd_search *search, mvd_query_node *node, const mvd_member *member,
                            size_t set, mvd_slot_set open) {
    if (member->value.kind != MVD_VALUE_INSTANCE) return true;
    const mvd_attribute *attribute = mvd_query_attribute(node, member->type);
    if (attribute == NULL) return true;
    size_t own = search->cells.len;
    mvd_slot_set bound = mvd_rows_bound_slots(search, set);
    if (!push_attribute(search, node, member->value.instance, attribute, open | bound))
        return false;
    mvd_rows_cross(search, set, own);
    if (bound != 0) mvd_rows_settle(search, set, open);
    search->accepted++;
    return true;
}

static bool is_on_path(mvd_search *search, mvd_visit visit) {
    search->steps += search->path.len;
    for (size_t i = 0; i < search->path.len; i++) {
        mvd_visit earlier = search->path.items[i];
        if (earlier.template == visit.template && earlier.instance == visit.instance) return true;
    }
    return false;
}

static bool cross_reference(mvd_search *search, const mvd_query_node *node,
                            const mvd_member *member, size_t set, mvd_slot_set open) {
    bool is_instance = member->value.kind == MVD_VALUE_INSTANCE;
    const mvd_frame *frame = node->target;
    if (is_instance) frame = mvd_frame_for(node->target, member->type);
    const mvd_template *template = frame->template;
    if (template->fault != NULL) {
        search->stop = MVD_STOP_TEMPLATE;
        search->template_fault = template->fault;
        return true;
    }
    if (template->first == NULL && search->query.is_presence && (search->wanted & 1) != 0)
        mvd_rows_bind(search, set, 0, &search->self);
    if (template->finite || !is_instance)
        return cross_children(search, frame->first, member, set, open);
    mvd_visit visit = {template, member->value.instance};
    if (is_on_path(search, visit)) return true;
    mvd_vec_push(&search->path, visit);
    bool accepted = cross_children(search, frame->first, member, set, open);
    search->path.len--;
    return accepted;
}

static bool cross_children(mvd_search *search, mvd_query_node *first, const mvd_member *member,
                           size_t set, mvd_slot_set open) {
    bool accepted = true;
    if (++search->depth > MVD_MAX_CHECK_DEPTH) search->stop = MVD_STOP_DEPTH;
    for (mvd_query_node *node = first; node != NULL && accepted; node = node->next) {
        if (!mvd_search_charge(search, 1)) break;
        if (!node->can_reject &&
            ((node->binds & search->wanted) == 0 || mvd_rows_are_decided(search, set)))
            continue;
        accepted = node->target != NULL
                       ? cross_reference(search, node, member, set, open | node->later)
                       : cross_attribute(search, node, member, set, open | node->later);
    }
    search->depth--;
    return accepted;
}

mvd_search *mvd_search_new(const mvd_demand *demand, const mvd_expr *expr, mvd_tolerance tolerance,
                           const mvd_model *model) {
    mvd_search *search = MVD_NEW(mvd_search);
    mvd_query *query = &search->query;
    mvd_query_build(query, demand, expr, tolerance, mvd_model_schema(model));
    search->comparer.model = model;
    search->goals = &query->goal;
    search->goal_count = 1;
    search->enough = MVD_TRUE;
    search->wanted = ~(mvd_slot_set)0;
    search->step_limit = MVD_MAX_CHECK_STEPS;
    search->width = 1 + query->slots.len;
    size_t most_terms = 1;
    for (size_t i = 0; i < query->slots.len; i++)
        most_terms = MVD_MAX(most_terms, query->slots.items[i].term_count);
    search->new_truths = MVD_ARENA_ARRAY(&query->arena, uint8_t, most_terms);
    search->shared = MVD_ARENA_ARRAY(&query->arena, mvd_cell, query->slots.len);
    mvd_search_forget(search);
    return search;
}

void mvd_search_free(mvd_search *search) {
    if (search == NULL) return;
    mvd_map_free(&search->remembered);
    mvd_map_free(&search->places);
    mvd_arena_free(&search->memory);
    mvd_vec_free(&search->cells);
    mvd_vec_free(&search->held);
    mvd_vec_free(&search->path);
    mvd_vec_free(&search->counts);
    mvd_far_values_free(&search->far);
    mvd_comparer_free(&search->comparer);
    mvd_query_free(&search->query);
    free(search);
}

void mvd_search_collect(mvd_search *search, mvd_condition *const *goals, size_t goal_count,
                        mvd_slot_set wanted, mvd_slot_set valued) {
    for (uint32_t i = 0; i < search->query.slots.len; i++) {
        if (search->query.slots.items[i].in_constraint) wanted |= mvd_slot_bit(i);
    }
    search->collects = true;
    search->goals = goals;
    search->goal_count = goal_count;
    search->wanted = wanted;
    search->valued = valued;
    mvd_search_forget(search);
}

bool mvd_search_run(mvd_search *search, mvd_instance instance) {
    /* One large result that every instance needs must not be the reason to forget it. */
    if (search->memory_used > MEMORY_TO_KEEP + 2 * search->most_memory_at_once)
        mvd_search_forget(search);
    size_t memory_before = search->memory_used;
    search->stop = search->query.too_large ? MVD_STOP_SIZE : MVD_STOP_NONE;
    search->comparer.regex_gave_up = false;
    search->rejection.node = NULL;
    search->steps = search->cells.len = 0;
    search->next_poll = MVD_MIN(STEPS_BETWEEN_POLLS, search->step_limit);
    search->self_holding = (mvd_holding){.owner = instance};
    search->self = (mvd_bound){mvd_instance_member(search->comparer.model, instance),
                               &search->self_holding, NULL};
    size_t set = mvd_rows_start(search);
    search->rejected = !cross_children(search, search->query.roots, &search->self.member, set, 0);
    if (search->rejected) search->cells.len = 0;
    mvd_rows_keep_successes(search);
    search->most_memory_at_once =
        MVD_MAX(search->most_memory_at_once, search->memory_used - memory_before);
    return search->cells.len > 0;
}
