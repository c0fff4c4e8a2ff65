/* Goes down a template with whole sets of instances, so that one which many share is read once.
 * Each level keeps the links to the level above, along which what is reached is traced back. */
#include "core/check/reach.h"

#include "core/check/scope.h"
#include "core/check/search.h"

enum { MOST_PLACES = 20000, DEEPEST_LEVEL = 200 };

/* One rule under the references that lead to it. Those of a template lie together, by number. */
typedef struct place {
    mvd_reach_count count;
    bool counted;
    uint32_t first; /* For a reference: the places of its template. */
    uint32_t len;
} place;

struct mvd_reach {
    size_t total;
    uint32_t top_len;
    MVD_VEC(place) places;
};

typedef struct link {
    mvd_instance instance; /* After sorting, its index in its level. */
    uint32_t parent;
} link;

typedef struct level {
    const struct level *above;
    MVD_VEC(mvd_instance) instances;
    MVD_VEC(link) links;
    int depth;
} level;

typedef struct walker {
    mvd_reach *reach;
    const mvd_model *model;
    const mvd_progress *progress;
    mvd_search *search; /* That of the presence test, whose graph has every rule. It is not run. */
    MVD_VEC(const mvd_template *) path;
} walker;

/* What one rule takes of one level. */
typedef struct haul {
    bool *owners; /* Beside the level's instances. */
    size_t simple_values;
    level below;
} haul;

/* Takes over the marks of the instances in `at`, and counts the template's instances above them. */
static size_t count_origins(const level *at, bool *marks) {
    for (; at->above != NULL; at = at->above) {
        bool *above = MVD_NEW_ARRAY(bool, at->above->instances.len);
        for (size_t i = 0; i < at->links.len; i++)
            above[at->links.items[i].parent] |= marks[at->links.items[i].instance];
        free(marks);
        marks = above;
    }
    size_t count = 0;
    for (size_t i = 0; i < at->instances.len; i++) count += marks[i];
    free(marks);
    return count;
}

static int by_instance(const void *a, const void *b) {
    mvd_instance left = ((const link *)a)->instance;
    mvd_instance right = ((const link *)b)->instance;
    return (left > right) - (left < right);
}

static void number_instances(level *below) {
    mvd_vec_sort(&below->links, by_instance);
    for (size_t i = 0; i < below->links.len; i++) {
        link *next = &below->links.items[i];
        if (i == 0 || next->instance != mvd_vec_last(&below->instances))
            mvd_vec_push(&below->instances, next->instance);
        next->instance = (uint32_t)below->instances.len - 1;
    }
}

static bool meets_constraints(walker *w, const mvd_query_node *node, const mvd_bound bound[2]) {
    for (const mvd_filter *filter = node->filters; filter != NULL; filter = filter->next) {
        if (filter->constraint->looks_below || w->search->query.names_self) continue;
        if (mvd_search_truth(w->search, filter->condition, NULL, bound) != MVD_TRUE) return false;
    }
    return true;
}

static void take(haul *into, const mvd_member *member, uint32_t owner) {
    into->owners[owner] = true;
    if (member->value.kind != MVD_VALUE_INSTANCE) into->simple_values++;
    if (member->value.kind == MVD_VALUE_INSTANCE)
        mvd_vec_push(&into->below.links, (link){member->value.instance, owner});
}

/* The first haul is the attribute's, and the others are those of its entity steps. */
static void read_attribute(walker *w, const mvd_query_node *node, const level *at, uint32_t owner,
                           haul *hauls) {
    mvd_instance instance = at->instances.items[owner];
    const mvd_attribute *attribute =
        mvd_query_attribute(node, mvd_instance_entity(w->model, instance));
    if (attribute == NULL) return;
    mvd_holding holding;
    mvd_members members;
    mvd_holding_read(&holding, w->model, instance, attribute, &w->search->far);
    mvd_members_open(&members, w->model, &holding);
    for (mvd_member member; mvd_members_next(&members, &member);) {
        mvd_bound bound[2] = {{member, &holding, NULL}, {member, &holding, NULL}};
        if (!meets_constraints(w, node, bound)) continue;
        haul *next = hauls;
        take(next++, &member, owner);
        for (const mvd_query_node *entity = node->first; entity != NULL;
             entity = entity->next, next++) {
            bound[0].filter = entity->type;
            if (mvd_member_fits(&member, entity->type) && meets_constraints(w, entity, bound))
                take(next, &member, owner);
        }
    }
    mvd_members_close(&members);
}

static void walk_nodes(walker *w, const mvd_query_node *node, const level *at, uint32_t base);

static void finish_haul(walker *w, const mvd_query_node *node, haul *taken, uint32_t base) {
    number_instances(&taken->below);
    place *own = &w->reach->places.items[base + node->step->number];
    own->counted = true;
    own->count.values = taken->simple_values + taken->below.instances.len;
    own->count.instances = count_origins(taken->below.above, taken->owners);
    if (node->step->kind == MVD_STEP_ENTITY) walk_nodes(w, node->first, &taken->below, base);
    mvd_vec_free(&taken->below.instances);
    mvd_vec_free(&taken->below.links);
}

static void walk_attribute(walker *w, const mvd_query_node *node, const level *at, uint32_t base) {
    size_t count = 1;
    for (const mvd_query_node *entity = node->first; entity != NULL; entity = entity->next) count++;
    haul *hauls = MVD_NEW_ARRAY(haul, count);
    for (size_t i = 0; i < count; i++) {
        hauls[i].owners = MVD_NEW_ARRAY(bool, at->instances.len);
        hauls[i].below = (level){.above = at, .depth = at->depth + 1};
    }
    for (uint32_t i = 0; i < at->instances.len && !mvd_is_cancelled(w->progress); i++)
        read_attribute(w, node, at, i, hauls);
    haul *next = hauls;
    finish_haul(w, node, next++, base);
    for (const mvd_query_node *entity = node->first; entity != NULL; entity = entity->next)
        finish_haul(w, entity, next++, base);
    free(hauls);
}

/* Returns where the template's places start, or UINT32_MAX if it is not followed. */
static uint32_t walk_template(walker *w, const mvd_frame *frame, const level *at) {
    const mvd_template *template = frame->template;
    size_t first = w->reach->places.len;
    if (first > 0 && (first + template->step_count > MOST_PLACES || w->path.len > DEEPEST_LEVEL))
        return UINT32_MAX;
    for (size_t i = 0; i < w->path.len; i++) {
        if (w->path.items[i] == template) return UINT32_MAX;
    }
    for (size_t i = 0; i < template->step_count; i++) mvd_vec_push(&w->reach->places, (place){0});
    mvd_vec_push(&w->path, template);
    walk_nodes(w, frame->first, at, (uint32_t)first);
    w->path.len--;
    return (uint32_t)first;
}

static void walk_nodes(walker *w, const mvd_query_node *node, const level *at, uint32_t base) {
    for (; node != NULL && at->depth < DEEPEST_LEVEL; node = node->next) {
        if (node->target == NULL) {
            walk_attribute(w, node, at, base);
            continue;
        }
        uint32_t first = walk_template(w, node->target, at);
        if (first == UINT32_MAX) continue;
        place *own = &w->reach->places.items[base + node->step->number];
        *own = (place){.first = first, .len = node->target->template->step_count};
    }
}

mvd_reach *mvd_reach_run(const mvd_plan *plan, const mvd_model *model, mvd_progress *progress) {
    mvd_arena arena = {0};
    mvd_str unknown;
    size_t known = 0;
    mvd_instances all = mvd_scope_instances(model, plan->entity, &arena, &unknown, &known);
    level top = {0};
    for (size_t i = 0; i < all.len; i++) mvd_vec_push(&top.instances, all.items[i]);
    walker w = {.reach = MVD_NEW(mvd_reach), .model = model, .progress = progress};
    w.reach->total = all.len;
    if (plan->kind == MVD_ITEM_TEMPLATE)
        w.search = mvd_search_new(plan->recipe->demand, NULL, (mvd_tolerance){0}, model);
    if (w.search != NULL && !w.search->query.too_large) {
        w.reach->top_len = w.search->query.frames.items[0]->template->step_count;
        walk_template(&w, w.search->query.frames.items[0], &top);
    }
    mvd_search_free(w.search);
    mvd_vec_free(&w.path);
    mvd_vec_free(&top.instances);
    mvd_arena_free(&arena);
    if (!mvd_is_cancelled(progress)) return w.reach;
    mvd_reach_free(w.reach);
    return NULL;
}

void mvd_reach_free(mvd_reach *reach) {
    if (reach == NULL) return;
    mvd_vec_free(&reach->places);
    free(reach);
}

size_t mvd_reach_total(const mvd_reach *reach) {
    return reach->total;
}

const mvd_reach_count *mvd_reach_at(const mvd_reach *reach, const mvd_node *const *path,
                                    size_t depth) {
    place at = {.len = reach->top_len};
    for (size_t i = 0; i < depth; i++) {
        if (i + 1 < depth && path[i]->tag != MVD_TAG_TEMPLATE) continue;
        uint32_t number = mvd_step_number(path[i]);
        if (number >= at.len) return NULL;
        const place *found = &reach->places.items[at.first + number];
        if (i + 1 == depth) return found->counted ? &found->count : NULL;
        at = *found;
    }
    return NULL;
}
