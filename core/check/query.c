#include "core/check/query.h"

#include "core/view/rules.h"
#include "core/view/typing.h"

enum { MOST_NODES = 200000, MOST_SLOTS = 4096 };

/* A slot that is looked for, and how much of its RuleID the prefixes so far have supplied. */
typedef struct want {
    uint32_t slot;
    uint32_t consumed;
} want;

typedef struct wants {
    const want *items;
    size_t len;
} wants;

typedef struct builder {
    mvd_query *query;
    const mvd_schema *schema;
    mvd_arena scratch;
    mvd_map frames;             /* From a template's address and the wants, as bytes. */
    MVD_VEC(wants) frame_wants; /* Beside the query's frames. */
    size_t node_count;
} builder;

/* Where a rule string is read: at the top, or on a constrained step. */
typedef struct scope {
    const mvd_step *step;
    wants *wanted;
    mvd_tolerance tolerance;
} scope;

static mvd_str rest_of(const builder *b, want wanted) {
    return mvd_str_from(b->query->slots.items[wanted.slot].id, wanted.consumed);
}

static uint32_t find_slot(const builder *b, wants wanted, mvd_str id) {
    for (size_t i = 0; i < wanted.len && id.len > 0; i++) {
        if (mvd_str_eq(rest_of(b, wanted.items[i]), id)) return wanted.items[i].slot;
    }
    return MVD_NO_SLOT;
}

static uint32_t require_slot(builder *b, wants *wanted, mvd_str id) {
    uint32_t slot = find_slot(b, *wanted, id);
    if (slot != MVD_NO_SLOT) return slot;
    if (b->query->slots.len == MOST_SLOTS) {
        b->query->too_large = true;
        return 0;
    }
    slot = (uint32_t)b->query->slots.len;
    mvd_vec_push(&b->query->slots, (mvd_slot){.id = id});
    want *more = MVD_ARENA_ARRAY(&b->scratch, want, wanted->len + 1);
    if (wanted->len > 0) memcpy(more, wanted->items, wanted->len * sizeof *more);
    more[wanted->len] = (want){slot, 0};
    *wanted = (wants){more, wanted->len + 1};
    return slot;
}

static mvd_side read_side(builder *b, const scope *in, const mvd_operand *operand) {
    mvd_side side = {MVD_SOURCE_SLOT, MVD_NO_SLOT};
    bool is_id = operand->kind == MVD_OPERAND_RULE_ID;
    if (mvd_operand_is_literal(operand)) {
        side.source = MVD_SOURCE_LITERAL;
    } else if (operand->kind == MVD_OPERAND_SELF || (!is_id && in->step == NULL)) {
        side.source = MVD_SOURCE_SELF;
        b->query->names_self = true;
    } else if (in->step != NULL && (!is_id || mvd_str_eq(operand->text, in->step->id))) {
        side.source = MVD_SOURCE_MEMBER;
    } else if (in->step != NULL && mvd_str_eq(operand->text, in->step->attribute_id)) {
        side.source = MVD_SOURCE_ATTRIBUTE;
    } else {
        side.slot = require_slot(b, in->wanted, operand->text);
        mvd_slot *slot = &b->query->slots.items[side.slot];
        slot->in_constraint |= in->step != NULL;
        slot->asks_unique |= operand->metric == MVD_METRIC_UNIQUE;
    }
    return side;
}

static void decide_on_binding(builder *b, mvd_condition *term) {
    mvd_slot *slot = &b->query->slots.items[term->left.slot];
    term->decided_on_binding = true;
    term->place = slot->term_count++;
    term->next_on_slot = slot->terms;
    slot->terms = term;
}

static void read_term(builder *b, const scope *in, mvd_condition *term) {
    const mvd_term *source = term->expr->term;
    term->left = read_side(b, in, &source->left);
    term->right = read_side(b, in, &source->right);
    term->slots = mvd_slot_bit(term->left.slot) | mvd_slot_bit(term->right.slot);
    term->tolerance = in->tolerance;
    mvd_slot *slots = b->query->slots.items;
    if (term->right.source != MVD_SOURCE_LITERAL) {
        if (term->left.slot != MVD_NO_SLOT) slots[term->left.slot].keeps_values = true;
        if (term->right.slot != MVD_NO_SLOT) slots[term->right.slot].keeps_values = true;
        return;
    }
    mvd_literal_read(&term->literal, &source->right, b->schema, &b->query->arena);
    if (term->literal.regex != NULL) mvd_vec_push(&b->query->regexes, term->literal.regex);
    if (term->left.slot != MVD_NO_SLOT) decide_on_binding(b, term);
}

static int polarity_of(mvd_connective connective) {
    if (connective == MVD_CONNECTIVE_XOR || connective == MVD_CONNECTIVE_NXOR) return 0;
    return connective == MVD_CONNECTIVE_AND || connective == MVD_CONNECTIVE_OR ? 1 : -1;
}

static mvd_condition *read_condition(builder *b, const scope *in, const mvd_expr *expr,
                                     int polarity) {
    mvd_condition *condition = MVD_ARENA_NEW(&b->query->arena, mvd_condition);
    *condition = (mvd_condition){
        .expr = expr, .kind = expr->kind, .connective = expr->connective, .polarity = polarity};
    if (expr->kind == MVD_EXPR_TERM) {
        read_term(b, in, condition);
        return condition;
    }
    /* A chain folds from the left, so an operand passes its own connective and all later ones. */
    if (expr->kind == MVD_EXPR_NOT) polarity = -polarity;
    for (const mvd_expr *operand = expr->first->next; operand != NULL; operand = operand->next)
        polarity *= polarity_of(operand->connective);
    mvd_condition **end = &condition->first;
    for (const mvd_expr *operand = expr->first; operand != NULL; operand = operand->next) {
        *end = read_condition(b, in, operand, polarity);
        condition->slots |= (*end)->slots;
        end = &(*end)->next;
        if (operand != expr->first) polarity *= polarity_of(operand->connective);
    }
    return condition;
}

static void read_filters(builder *b, mvd_query_node *node, wants *wanted) {
    mvd_filter **end = &node->filters;
    node->first_local = (uint32_t)b->query->slots.len;
    for (const mvd_constraint *next = node->step->constraints; next != NULL; next = next->next) {
        scope in = {node->step, wanted, next->tolerance};
        *end = MVD_ARENA_NEW(&b->query->arena, mvd_filter);
        (*end)->constraint = next;
        (*end)->condition = read_condition(b, &in, next->expression->root, 0);
        end = &(*end)->next;
        node->looks_below |= next->looks_below;
    }
    node->local_count = (uint32_t)b->query->slots.len - node->first_local;
}

static mvd_frame *require_frame(builder *b, const mvd_template *template, wants wanted) {
    size_t key_len = sizeof template + wanted.len * sizeof(want);
    char *key = MVD_ARENA_ARRAY(&b->scratch, char, key_len);
    memcpy(key, &template, sizeof template);
    if (wanted.len > 0) memcpy(key + sizeof template, wanted.items, wanted.len * sizeof(want));
    mvd_frame *frame = mvd_map_get(&b->frames, (mvd_str){key, key_len});
    if (frame != NULL) return frame;
    frame = MVD_ARENA_NEW(&b->query->arena, mvd_frame);
    frame->template = template;
    frame->entities =
        MVD_ARENA_ARRAY(&b->query->arena, const mvd_type *, template->entities.len / 2 + 1);
    for (mvd_str rest = template->entities, name; mvd_next_entity_name(&rest, &name);) {
        const mvd_type *type = mvd_schema_type(b->schema, name);
        if (type != NULL) frame->entities[frame->entity_count++] = type;
    }
    mvd_map_put(&b->frames, (mvd_str){key, key_len}, frame);
    mvd_vec_push(&b->query->frames, frame);
    mvd_vec_push(&b->frame_wants, wanted);
    return frame;
}

static wants after_prefix(builder *b, wants wanted, mvd_str prefix) {
    if (prefix.len == 0) return wanted;
    want *left = MVD_ARENA_ARRAY(&b->scratch, want, wanted.len);
    size_t count = 0;
    for (size_t i = 0; i < wanted.len; i++) {
        want next = wanted.items[i];
        if (mvd_str_starts_with(rest_of(b, next), prefix))
            left[count++] = (want){next.slot, next.consumed + (uint32_t)prefix.len};
    }
    return (wants){left, count};
}

static mvd_query_node *build_nodes(builder *b, const mvd_step *step, wants wanted,
                                   const mvd_type *owner);

/* In the presence test the last rule of each path binds slot 0, and any EntityRule can reject. */
static void prepare_for_presence(mvd_query_node *node) {
    const mvd_step *step = node->step;
    bool is_last =
        step->kind == MVD_STEP_REFERENCE ? step->target->first == NULL : step->first == NULL;
    if (is_last) node->binds = mvd_slot_bit(0);
    node->can_reject |= !is_last;
}

/* An entity step is always kept, because what fits it counts. */
static mvd_query_node *build_node(builder *b, const mvd_step *step, wants wanted,
                                  const mvd_type *owner) {
    bool is_presence = b->query->is_presence;
    if (step->kind == MVD_STEP_REFERENCE) wanted = after_prefix(b, wanted, step->name);
    bool may_go = step->kind != MVD_STEP_ENTITY && !step->can_reject && !is_presence;
    if (may_go && wanted.len == 0 && step->kind == MVD_STEP_ATTRIBUTE) return NULL;
    if (++b->node_count > MOST_NODES) b->query->too_large = true;
    if (b->query->too_large) return NULL;
    mvd_query_node node = {.step = step, .type = owner, .can_reject = step->can_reject};
    node.slot = find_slot(b, wanted, step->id);
    if (is_presence) prepare_for_presence(&node);
    node.binds |= mvd_slot_bit(node.slot);
    read_filters(b, &node, &wanted);
    if (step->kind == MVD_STEP_ENTITY) node.type = mvd_type_by_name(b->schema, step->name);
    if (step->kind == MVD_STEP_REFERENCE) {
        if (may_go && wanted.len == 0) return NULL;
        node.target = require_frame(b, step->target, wanted);
    }
    node.first = build_nodes(b, step->first, wanted, node.type);
    if (step->kind == MVD_STEP_ATTRIBUTE && owner != NULL && owner->kind == MVD_TYPE_ENTITY)
        node.attribute = mvd_entity_attribute(owner, step->name);
    return mvd_arena_copy(&b->query->arena, &node, 1, sizeof node);
}

static bool is_shallow(const mvd_step *step) {
    if (step->kind != MVD_STEP_ATTRIBUTE) return false;
    for (const mvd_step *entity = step->first; entity != NULL; entity = entity->next) {
        if (entity->first != NULL) return false;
    }
    return true;
}

/* Attributes with nothing below them come first: a name often spares the search all the rest. */
static mvd_query_node *build_nodes(builder *b, const mvd_step *step, wants wanted,
                                   const mvd_type *owner) {
    mvd_query_node *shallow = NULL;
    mvd_query_node *deep = NULL;
    mvd_query_node **ends[] = {&deep, &shallow};
    for (; step != NULL; step = step->next) {
        mvd_query_node *node = build_node(b, step, wanted, owner);
        if (node == NULL) continue;
        mvd_query_node ***end = &ends[is_shallow(step)];
        **end = node;
        *end = &node->next;
    }
    *ends[1] = deep;
    return shallow;
}

static void build_frame(builder *b, mvd_frame *frame, wants wanted) {
    const mvd_template *template = frame->template;
    frame->first = build_nodes(b, template->first, wanted,
                               frame->entity_count > 0 ? frame->entities[0] : NULL);
    frame->variants = MVD_ARENA_ARRAY(&b->query->arena, mvd_frame *, template->variant_count);
    for (size_t i = 0; i < template->variant_count; i++)
        frame->variants[frame->variant_count++] = require_frame(b, template->variants[i], wanted);
}

static mvd_slot_set spread_binds(mvd_query_node *first) {
    mvd_slot_set once = 0;
    for (mvd_query_node *node = first; node != NULL; node = node->next) {
        node->binds |= node->target != NULL ? node->target->binds : spread_binds(node->first);
        once |= node->binds;
    }
    return once;
}

/* Links the nodes that matter, notes what comes later, and returns the first. */
static mvd_query_node *keep_relevant(mvd_query_node *first) {
    mvd_query_node *reversed = NULL;
    for (mvd_query_node *node = first, *next; node != NULL; node = next) {
        next = node->next;
        if (node->binds == 0 && !node->can_reject && node->step->kind != MVD_STEP_ENTITY) continue;
        node->first = keep_relevant(node->first);
        node->next = reversed;
        reversed = node;
    }
    mvd_query_node *kept = NULL;
    for (mvd_query_node *node = reversed, *next; node != NULL; node = next) {
        next = node->next;
        node->later = kept != NULL ? kept->later | kept->binds : 0;
        node->next = kept;
        kept = node;
    }
    return kept;
}

static void finish_graph(mvd_query *query) {
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = query->frames.len; i-- > 0;) {
            mvd_frame *frame = query->frames.items[i];
            mvd_slot_set binds = spread_binds(frame->first);
            for (size_t v = 0; v < frame->variant_count; v++) binds |= frame->variants[v]->binds;
            changed |= binds != frame->binds;
            frame->binds = binds;
        }
    }
    spread_binds(query->roots);
    query->roots = keep_relevant(query->roots);
    for (size_t i = 0; i < query->frames.len; i++)
        query->frames.items[i]->first = keep_relevant(query->frames.items[i]->first);
}

static mvd_condition *presence_goal(builder *b) {
    mvd_condition *goal = MVD_ARENA_NEW(&b->query->arena, mvd_condition);
    *goal = (mvd_condition){
        .slots = mvd_slot_bit(0), .right = {MVD_SOURCE_LITERAL, MVD_NO_SLOT}, .polarity = 1};
    mvd_vec_push(&b->query->slots, (mvd_slot){0});
    decide_on_binding(b, goal);
    return goal;
}

void mvd_query_build(mvd_query *query, const mvd_demand *demand, const mvd_expr *expr,
                     mvd_tolerance tolerance, const mvd_schema *schema) {
    *query = (mvd_query){.is_presence = expr == NULL};
    builder b = {.query = query, .schema = schema};
    wants wanted = {0};
    query->goal = expr != NULL ? read_condition(&b, &(scope){NULL, &wanted, tolerance}, expr, 1)
                               : presence_goal(&b);
    query->named_count = (uint32_t)query->slots.len;
    query->roots = build_nodes(&b, demand->uses, wanted, NULL);
    for (size_t i = 0; i < b.frame_wants.len; i++)
        build_frame(&b, query->frames.items[i], b.frame_wants.items[i]);
    finish_graph(query);
    mvd_vec_free(&b.frame_wants);
    mvd_map_free(&b.frames);
    mvd_arena_free(&b.scratch);
}

void mvd_query_free(mvd_query *query) {
    for (size_t i = 0; i < query->regexes.len; i++) mvd_regex_free(query->regexes.items[i]);
    mvd_vec_free(&query->regexes);
    mvd_vec_free(&query->slots);
    mvd_vec_free(&query->frames);
    mvd_arena_free(&query->arena);
}

static bool names_entity(const mvd_frame *frame, const mvd_type *entity) {
    for (size_t i = 0; i < frame->entity_count; i++) {
        if (frame->entities[i] == entity) return true;
    }
    return false;
}

mvd_frame *mvd_frame_for(mvd_frame *frame, const mvd_type *entity) {
    if (frame->variant_count == 0) return frame;
    for (; entity != NULL && !names_entity(frame, entity); entity = entity->supertype) {
        mvd_frame *found = NULL;
        for (size_t i = 0; i < frame->variant_count; i++) {
            if (!names_entity(frame->variants[i], entity)) continue;
            if (found != NULL) return frame;
            found = frame->variants[i];
        }
        if (found != NULL) return found;
    }
    return frame;
}
