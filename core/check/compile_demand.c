/* Copies the rules of a Concept or an Applicability. Their strings are read when they are run. */
#include "core/check/compiler.h"
#include "core/view/rules.h"

typedef struct copier {
    mvd_compiler *compiler;
    mvd_demand *demand;
    uint32_t next_number;
} copier;

static bool is_logic(const mvd_node *node) {
    return node->tag == MVD_TAG_TEMPLATE_RULE || node->tag == MVD_TAG_TEMPLATE_RULES;
}

static const mvd_node *find_rule(const mvd_node *holder, uint32_t *before) {
    MVD_EACH_MEMBER (node, holder, MVD_TAG_OTHER) {
        if (!is_logic(node)) continue;
        if ((*before)-- == 0) return node;
        const mvd_node *found =
            node->tag == MVD_TAG_TEMPLATE_RULES ? find_rule(node, before) : NULL;
        if (found != NULL) return found;
    }
    return NULL;
}

const mvd_node *mvd_plan_rule_node(const mvd_item *item, uint32_t rule) {
    const mvd_node *found = rule != MVD_NO_RULE ? find_rule(item->node, &rule) : NULL;
    return found != NULL ? found : item->node;
}

static mvd_logic_kind read_operator(copier *c, const mvd_node *group) {
    static const struct {
        const char *name;
        mvd_logic_kind kind;
    } names[] = {{"and", MVD_LOGIC_AND}, {"or", MVD_LOGIC_OR},    {"nor", MVD_LOGIC_NOR},
                 {"", MVD_LOGIC_AND},    {"not", MVD_LOGIC_NOR},  {"nand", MVD_LOGIC_NAND},
                 {"xor", MVD_LOGIC_XOR}, {"nxor", MVD_LOGIC_NXOR}};
    mvd_str name = mvd_str_trim(mvd_node_value(group, MVD_KEY_OPERATOR));
    for (size_t i = 0; i < MVD_COUNT(names); i++) {
        if (mvd_str_is_nocase(name, names[i].name)) return names[i].kind;
    }
    mvd_compile_fail(c->compiler, &c->demand->fault, "the operator '%.*s' is unknown",
                     MVD_STR_ARG(name));
    return MVD_LOGIC_AND;
}

static void copy_children(copier *c, const mvd_node *holder, mvd_logic *group);

static mvd_logic *copy_logic(copier *c, const mvd_node *node) {
    mvd_demand *demand = c->demand;
    bool was_sound = demand->fault == NULL;
    mvd_logic *logic = MVD_ARENA_NEW(c->compiler->arena, mvd_logic);
    logic->number = c->next_number++;
    logic->messages = mvd_compile_messages(c->compiler, node);
    mvd_compile_syntax(c->compiler, node, &demand->fault);
    if (mvd_node_child(node, MVD_TAG_APPLICABILITY) != NULL)
        mvd_compile_fail(c->compiler, &demand->fault,
                         "an Applicability inside a rule is not supported");
    if (node->tag == MVD_TAG_TEMPLATE_RULES) {
        logic->kind = read_operator(c, node);
    } else {
        logic->leaf = demand->leaf_count++;
        logic->negated = mvd_node_is_true(node, MVD_KEY_NEGATION);
        logic->source = mvd_compile_value(c->compiler, node, MVD_KEY_PARAMETERS);
        logic->tolerance = mvd_compile_tolerance(c->compiler, node, &demand->fault);
    }
    if (was_sound && demand->fault != NULL) demand->fault_rule = logic->number;
    if (logic->kind != MVD_LOGIC_RULE) copy_children(c, node, logic);
    return logic->kind == MVD_LOGIC_RULE || logic->first != NULL ? logic : NULL;
}

static void copy_children(copier *c, const mvd_node *holder, mvd_logic *group) {
    mvd_logic **end = &group->first;
    MVD_EACH_MEMBER (node, holder, MVD_TAG_OTHER) {
        mvd_compile_spelling(c->compiler, node, &c->demand->fault);
        mvd_logic *child = is_logic(node) ? copy_logic(c, node) : NULL;
        if (child == NULL) continue;
        child->parent = group;
        *end = child;
        end = &child->next;
    }
}

static mvd_demand *new_demand(mvd_compiler *compiler) {
    mvd_demand *demand = MVD_ARENA_NEW(compiler->arena, mvd_demand);
    demand->fault_rule = MVD_NO_RULE;
    demand->logic = MVD_ARENA_NEW(compiler->arena, mvd_logic);
    demand->logic->number = MVD_NO_RULE;
    return demand;
}

mvd_demand *mvd_compile_demand(mvd_compiler *compiler, const mvd_node *user) {
    mvd_demand *demand = new_demand(compiler);
    mvd_compile_syntax(compiler, user, &demand->fault);
    mvd_step **end = &demand->uses;
    MVD_EACH_MEMBER (link, user, MVD_TAG_TEMPLATE) {
        mvd_step *step = mvd_compile_reference(compiler, link, &demand->fault);
        if (step->target == NULL) continue;
        *end = step;
        end = &step->next;
    }
    if (demand->uses == NULL && user->tag == MVD_TAG_CONCEPT)
        mvd_compile_fail(compiler, &demand->fault, "the concept names no template");
    copier c = {.compiler = compiler, .demand = demand};
    copy_children(&c, user, demand->logic);
    demand->logic->messages = mvd_compile_messages(compiler, user);
    demand->has_rules = demand->leaf_count > 0;
    if (demand->has_rules) demand->logic->kind = MVD_LOGIC_AND;
    if (!demand->has_rules) demand->leaf_count = 1;
    return demand;
}

mvd_demand *mvd_compile_presence(mvd_compiler *compiler, const mvd_item *template) {
    mvd_demand *demand = new_demand(compiler);
    demand->uses = MVD_ARENA_NEW(compiler->arena, mvd_step);
    demand->uses->kind = MVD_STEP_REFERENCE;
    demand->uses->target = mvd_compile_template(compiler, template);
    demand->leaf_count = 1;
    return demand;
}

static uint64_t hash_logic(uint64_t hash, const mvd_logic *logic) {
    for (; logic != NULL; logic = logic->next) {
        hash = mvd_hash_combine(hash, (uint64_t)logic->number << 8 | logic->kind << 1 |
                                          (unsigned)logic->negated);
        hash = mvd_hash_messages(hash, logic->messages);
        hash = logic->kind == MVD_LOGIC_RULE
                   ? mvd_hash_tolerance(mvd_hash_text(hash, logic->source), logic->tolerance)
                   : hash_logic(hash, logic->first);
    }
    return mvd_hash_combine(hash, 0);
}

void mvd_finish_demand(mvd_compiler *compiler, mvd_demand *demand) {
    uint64_t hash = 0;
    for (mvd_step *use = demand->uses; use != NULL; use = use->next) {
        use->can_reject = use->target->can_reject;
        use->finite = use->target->finite;
        if (demand->fault == NULL) demand->fault = use->target->fault;
        hash = mvd_hash_combine(mvd_hash_text(hash, use->name),
                                mvd_template_hash(compiler, use->target));
    }
    demand->uses_hash = hash;
    hash = mvd_hash_combine(mvd_hash_text(hash, mvd_cstr(demand->fault)), demand->fault_rule);
    demand->hash = hash_logic(hash, demand->logic);
}
