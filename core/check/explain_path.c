/* Reasons that lie in the template: a rejection, or a path that runs dry. */
#include "core/check/phrases.h"

enum { MOST_MEMBERS_TRIED = 2000, DEEPEST_PATH = 64 };

typedef struct dead_end {
    mvd_search *search;
    mvd_slot_set slots;
    size_t tried;
    bool has_value;
    int depth; /* Of the best so far; -1 before the first. */
    int rank;
    const mvd_query_node *node;
    mvd_instance owner;
} dead_end;

typedef struct binder {
    uint32_t slot;
    size_t visit;
    bool enters_types;
    const mvd_query_node *attribute; /* The result, and its depth. */
    int depth;
} binder;

static void say_expected_entities(const mvd_query_node *attribute, const mvd_query_node *only,
                                  mvd_slot_set slots, mvd_buf *out) {
    mvd_series names = {0};
    for (const mvd_query_node *entity = attribute->first; entity != NULL; entity = entity->next) {
        if (only != NULL ? entity == only : slots == 0 || (entity->binds & slots) != 0)
            mvd_series_add(&names, entity->type != NULL ? entity->type->name : entity->step->name);
    }
    if (names.count > 0) mvd_buf_add_cstr(out, ", expected ");
    mvd_series_finish(&names, "or", out);
}

/* "Items of #5 IfcShapeRepresentation holds IfcFacetedBrep", or that it is empty. Returns whether
 * it holds anything. */
static bool say_contents(const mvd_search *search, const mvd_holding *holding, mvd_buf *out) {
    mvd_series types = {0};
    mvd_members members;
    mvd_member member;
    mvd_members_open(&members, search->comparer.model, holding);
    for (int i = 0; i < MOST_MEMBERS_TRIED && mvd_members_next(&members, &member); i++)
        mvd_series_add(&types,
                       member.type != NULL ? member.type->name : MVD_STR("an untyped value"));
    mvd_members_close(&members);
    mvd_say_attribute(search, holding, out);
    const mvd_attribute *attribute = holding->attribute;
    bool holds_any = types.count > 0;
    if (attribute->kind == MVD_ATTRIBUTE_DERIVED) {
        mvd_buf_add_cstr(out, " is derived, and so not in the file");
    } else if (holding->whole.kind == MVD_VALUE_DANGLING) {
        mvd_buf_add_cstr(out, " refers to an instance that is missing");
    } else if (holds_any) {
        mvd_buf_add_cstr(out, mvd_holding_is_aggregate(holding) ? " holds " : " is ");
    } else {
        bool is_list =
            attribute->kind == MVD_ATTRIBUTE_INVERSE || mvd_holding_is_aggregate(holding);
        mvd_buf_add_cstr(out, is_list ? " is empty" : " is not set");
    }
    mvd_series_finish(&types, "and", out);
    return holds_any;
}

static void say_failed_constraint(mvd_search *search, mvd_rejection *cause, mvd_buf *out) {
    const mvd_condition *condition = cause->filter->condition;
    mvd_bound bound = {cause->member, &cause->holding, NULL};
    if (cause->entity != NULL && condition->left.source == MVD_SOURCE_MEMBER)
        bound.filter = cause->entity->type;
    mvd_say_attribute(search, &cause->holding, out);
    if (condition->kind == MVD_EXPR_TERM && condition->slots == 0 &&
        condition->left.source != MVD_SOURCE_SELF) {
        mvd_buf_add_cstr(out, mvd_verb_for(condition, &bound));
        mvd_say_finding(search, condition, &bound, out);
        mvd_say_expectation(condition, out);
        return;
    }
    mvd_buf_add_cstr(out, " is ");
    mvd_say_member(search->comparer.model, &cause->member, out);
    mvd_buf_add_cstr(out, ", expected ");
    mvd_say_source(cause->filter->constraint->expression, condition->expr, out);
}

static void say_wrong_count(const mvd_search *search, const mvd_rejection *cause, mvd_buf *out) {
    const mvd_step *step = (cause->entity != NULL ? cause->entity : cause->node)->step;
    bool too_few = cause->count < step->min;
    mvd_say_attribute(search, &cause->holding, out);
    mvd_buf_printf(out, " has %zu %s", cause->count,
                   cause->entity != NULL ? step->name.ptr : "fitting member");
    if (cause->entity == NULL && cause->count != 1) mvd_buf_add_char(out, 's');
    const char *bound = too_few ? "at least" : "at most";
    mvd_buf_printf(out, ", expected %s %u", step->min == step->max ? "exactly" : bound,
                   (unsigned)(too_few ? step->min : step->max));
}

void mvd_say_rejection(mvd_search *search, mvd_buf *out) {
    mvd_rejection *cause = &search->rejection;
    if (cause->kind == MVD_REJECTED_BY_CONSTRAINT) {
        say_failed_constraint(search, cause, out);
    } else if (cause->kind == MVD_REJECTED_BY_COUNT) {
        say_wrong_count(search, cause, out);
    } else {
        say_contents(search, &cause->holding, out);
        say_expected_entities(cause->node, cause->entity, 0, out);
    }
}

static void follow(dead_end *end, const mvd_query_node *first, const mvd_member *member, int depth);

/* Of equally deep ones, an attribute that exists says more than one that does not. */
static void note_dead_end(dead_end *end, const mvd_query_node *node, mvd_instance owner, int depth,
                          bool exists) {
    int rank = 2 * depth + exists;
    if (end->node != NULL && rank <= end->rank) return;
    end->rank = rank;
    end->depth = depth;
    end->node = node;
    end->owner = owner;
}

static bool ends_here(const dead_end *end, const mvd_query_node *node) {
    return end->search->query.is_presence ? node->step->first == NULL
                                          : (mvd_slot_bit(node->slot) & end->slots) != 0;
}

static void follow_attribute(dead_end *end, const mvd_query_node *node, const mvd_member *owner,
                             int depth) {
    const mvd_model *model = end->search->comparer.model;
    const mvd_attribute *attribute = mvd_query_attribute(node, owner->type);
    note_dead_end(end, node, owner->value.instance, depth, attribute != NULL);
    if (attribute == NULL) return;
    mvd_holding holding;
    mvd_members members;
    mvd_holding_read(&holding, model, owner->value.instance, attribute, &end->search->far);
    mvd_members_open(&members, model, &holding);
    for (mvd_member member; !end->has_value && end->tried++ < MOST_MEMBERS_TRIED &&
                            mvd_members_next(&members, &member);) {
        end->has_value |= ends_here(end, node);
        for (const mvd_query_node *entity = node->first; entity != NULL; entity = entity->next) {
            if ((entity->binds & end->slots) == 0 || !mvd_member_fits(&member, entity->type))
                continue;
            end->has_value |= ends_here(end, entity);
            follow(end, entity->first, &member, depth + 1);
        }
    }
    mvd_members_close(&members);
}

static void follow(dead_end *end, const mvd_query_node *first, const mvd_member *member,
                   int depth) {
    if (member->value.kind != MVD_VALUE_INSTANCE || depth > DEEPEST_PATH) return;
    for (const mvd_query_node *node = first; node != NULL; node = node->next) {
        if ((node->binds & end->slots) == 0 || end->tried++ > MOST_MEMBERS_TRIED) continue;
        if (node->target == NULL) {
            follow_attribute(end, node, member, depth);
            continue;
        }
        const mvd_frame *frame = mvd_frame_for(node->target, member->type);
        /* Only references that hold nothing but references could nest without getting deeper. */
        bool is_bare = frame->first != NULL && frame->first->target != NULL;
        follow(end, frame->first, member, depth + is_bare);
    }
}

int mvd_say_dead_end(mvd_search *search, mvd_slot_set slots, mvd_buf *out) {
    const mvd_model *model = search->comparer.model;
    dead_end end = {.search = search, .slots = slots, .depth = -1};
    follow(&end, search->query.roots, &search->self.member, 0);
    if (end.has_value || end.node == NULL || end.tried > MOST_MEMBERS_TRIED) return -1;
    const mvd_type *entity = mvd_instance_entity(model, end.owner);
    const mvd_attribute *attribute = mvd_query_attribute(end.node, entity);
    if (attribute == NULL) {
        mvd_buf_printf(out, "%s has no attribute ", entity->name.ptr);
        mvd_say_text(end.node->step->name, out);
        return end.depth;
    }
    mvd_holding holding;
    mvd_holding_read(&holding, model, end.owner, attribute, &search->far);
    bool holds_any = say_contents(search, &holding, out);
    if (holds_any || attribute->kind == MVD_ATTRIBUTE_INVERSE)
        say_expected_entities(end.node, NULL, slots, out);
    return end.depth;
}

static bool leads_to_type(const mvd_query_node *node) {
    return mvd_str_is_nocase(node->step->name, "RelatingType");
}

static bool find_binder(binder *b, const mvd_query_node *node, const mvd_query_node *attribute,
                        int depth);

static bool find_in_frame(binder *b, mvd_frame *frame, int depth) {
    if (frame->visit == b->visit) return false;
    frame->visit = b->visit;
    return find_binder(b, frame->first, NULL, depth);
}

static bool find_binder(binder *b, const mvd_query_node *node, const mvd_query_node *attribute,
                        int depth) {
    for (; node != NULL && depth < 4 * DEEPEST_PATH; node = node->next) {
        bool is_attribute = node->step->kind == MVD_STEP_ATTRIBUTE;
        if ((node->binds & mvd_slot_bit(b->slot)) == 0) continue;
        if (is_attribute && !b->enters_types && leads_to_type(node)) continue;
        b->attribute = is_attribute ? node : attribute;
        b->depth = is_attribute ? depth : depth - 1;
        if (node->slot == b->slot || find_binder(b, node->first, b->attribute, depth + 1))
            return true;
        if (node->target == NULL) continue;
        if (find_in_frame(b, node->target, depth + 1)) return true;
        for (size_t i = 0; i < node->target->variant_count; i++) {
            if (find_in_frame(b, node->target->variants[i], depth + 1)) return true;
        }
    }
    return false;
}

static bool is_kind_of(const mvd_search *search, const mvd_type *type, const char *name) {
    const mvd_type *wanted =
        mvd_schema_entity(mvd_model_schema(search->comparer.model), mvd_cstr(name));
    return type != NULL && wanted != NULL && mvd_type_descends_from(type, wanted);
}

mvd_meaning mvd_slot_meaning(mvd_search *search, uint32_t slot) {
    mvd_meaning meaning = {.role = MVD_ROLE_OF_OTHER};
    binder b = {.slot = slot};
    for (int pass = 0; pass < 2 && !meaning.is_declared; pass++) {
        b.visit = ++search->query.visits;
        b.enters_types = pass == 1;
        meaning.is_declared = find_binder(&b, search->query.roots, NULL, 0);
    }
    if (!meaning.is_declared || b.attribute == NULL) return meaning;
    const mvd_type *owner = b.attribute->type;
    meaning.is_own = b.depth == 1;
    meaning.is_on_type = b.enters_types;
    meaning.attribute = b.attribute->step->name;
    if (!mvd_str_is_nocase(meaning.attribute, "Name")) return meaning;
    bool is_one_quantity = is_kind_of(search, owner, "IfcPhysicalQuantity");
    meaning.is_quantity = is_one_quantity || is_kind_of(search, owner, "IfcElementQuantity");
    if (is_kind_of(search, owner, "IfcPropertySetDefinition")) meaning.role = MVD_ROLE_OF_SET;
    if (is_one_quantity || is_kind_of(search, owner, "IfcProperty"))
        meaning.role = MVD_ROLE_OF_PROPERTY;
    return meaning;
}
