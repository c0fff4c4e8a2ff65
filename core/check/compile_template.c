/* Copies templates out of the tree. Recursion follows the nesting of elements, which is limited;
 * references wait in a list. */
#include "core/check/compiler.h"
#include "core/view/links.h"
#include "core/view/rule_ids.h"
#include "core/view/rules.h"

typedef struct copier {
    mvd_compiler *compiler;
    mvd_template *template;
    MVD_VEC(mvd_template *) links;
    const char *fault;
    uint64_t hash;
    unsigned misplaced; /* How many of the rules on the way here were adopted. */
} copier;

mvd_template *mvd_compile_template(mvd_compiler *compiler, const mvd_item *item) {
    mvd_template *template =
        mvd_map_get(&compiler->by_item, (mvd_str){(const char *)&item, sizeof item});
    if (template != NULL) return template;
    template = MVD_ARENA_NEW(compiler->arena, mvd_template);
    template->item = item;
    template->name = mvd_compile_value(compiler, item->node, MVD_KEY_NAME);
    if (template->name.len == 0)
        template->name = mvd_compile_value(compiler, item->node, MVD_KEY_UUID);
    template->entities = mvd_compile_value(compiler, item->node, MVD_KEY_APPLICABLE_ENTITY);
    mvd_map_put(&compiler->by_item, (mvd_str){(const char *)&template->item, sizeof item},
                template);
    mvd_vec_push(&compiler->templates, template);
    return template;
}

mvd_step *mvd_compile_reference(mvd_compiler *compiler, const mvd_node *link, const char **fault) {
    mvd_step *step = MVD_ARENA_NEW(compiler->arena, mvd_step);
    step->kind = MVD_STEP_REFERENCE;
    const mvd_node *written_on = NULL;
    if (mvd_id_prefix(link, &written_on) != NULL)
        step->name = mvd_compile_value(compiler, written_on, MVD_KEY_ID_PREFIX);
    mvd_compile_syntax(compiler, link, fault);
    mvd_compile_syntax(compiler, link->parent, fault);
    if (mvd_node_value(link, MVD_KEY_APPLICABLE_ENTITY_RULE_ID).len > 0 ||
        mvd_node_value(link, MVD_KEY_BASE_TEMPLATE).len > 0)
        mvd_compile_fail(compiler, fault,
                         "applicableEntityRuleID and baseTemplate are not supported");
    const mvd_item *target = mvd_template_target(link);
    mvd_str uuid = mvd_str_trim(mvd_node_value(link, MVD_KEY_REF));
    if (target != NULL) {
        step->target = mvd_compile_template(compiler, target);
    } else if (uuid.len > 0) {
        mvd_compile_fail(compiler, fault, "template %.*s is missing", MVD_STR_ARG(uuid));
    } else {
        mvd_compile_fail(compiler, fault, "a <Template> element has no ref");
    }
    return step;
}

static bool is_declared_below(void *context, mvd_str word) {
    const mvd_node *rule = context;
    return mvd_rule_id_declaration(rule, word, NULL) != NULL ||
           (rule->tag == MVD_TAG_ENTITY_RULE &&
            mvd_str_eq(word, mvd_node_value(mvd_holder(rule), MVD_KEY_RULE_ID)));
}

static void check_operand(copier *c, const mvd_node *rule, const mvd_step *step,
                          const mvd_operand *operand, mvd_constraint *constraint) {
    mvd_str source = constraint->expression->source;
    if (!mvd_operand_is_literal(operand) && operand->metric == MVD_METRIC_UNIQUE)
        mvd_compile_fail(c->compiler, &c->fault,
                         "[Unique] is not supported in a Constraint: \"%.*s\"",
                         MVD_STR_ARG(source));
    if (operand->kind != MVD_OPERAND_RULE_ID || mvd_str_eq(operand->text, step->id) ||
        mvd_str_eq(operand->text, step->attribute_id))
        return;
    constraint->looks_below = true;
    if (mvd_rule_id_declaration(rule, operand->text, NULL) != NULL) return;
    mvd_compile_fail(c->compiler, &c->fault,
                     "the Constraint \"%.*s\" names '%.*s', which is not declared on or below the "
                     "rule that it constrains",
                     MVD_STR_ARG(source), MVD_STR_ARG(operand->text));
}

static void add_constraint(copier *c, const mvd_node *rule, mvd_step *step, const mvd_node *node,
                           mvd_str source) {
    mvd_arena *arena = c->compiler->arena;
    const mvd_expression *parsed =
        mvd_expression_parse(arena, mvd_arena_str(arena, source), is_declared_below, (void *)rule);
    if (parsed->error != NULL)
        mvd_compile_fail(c->compiler, &c->fault, "the Constraint \"%.*s\" cannot be read: %s",
                         MVD_STR_ARG(source), parsed->error);
    if (parsed->root == NULL || c->misplaced > 0) return;
    mvd_constraint *constraint = MVD_ARENA_NEW(arena, mvd_constraint);
    constraint->expression = parsed;
    constraint->tolerance = mvd_compile_tolerance(c->compiler, node, &c->fault);
    constraint->messages = mvd_compile_messages(c->compiler, node);
    for (const mvd_term *term = parsed->terms; term != NULL; term = term->next) {
        check_operand(c, rule, step, &term->left, constraint);
        check_operand(c, rule, step, &term->right, constraint);
    }
    *(step->constraints != NULL ? &step->last_constraint->next : &step->constraints) = constraint;
    step->last_constraint = constraint;
    c->hash = mvd_hash_tolerance(mvd_hash_text(c->hash, source), constraint->tolerance);
    c->hash = mvd_hash_messages(c->hash, constraint->messages);
}

static bool read_bounds(mvd_str text, mvd_step *step) {
    static const struct {
        const char *name;
        uint32_t min, max;
    } names[] = {{"", 0, MVD_NO_MAXIMUM}, {"_asSchema", 0, MVD_NO_MAXIMUM},
                 {"Zero", 0, 0},          {"ZeroToOne", 0, 1},
                 {"One", 1, 1},           {"OneToMany", 1, MVD_NO_MAXIMUM}};
    for (size_t i = 0; i < MVD_COUNT(names); i++) {
        if (!mvd_str_is_nocase(text, names[i].name)) continue;
        step->min = names[i].min;
        step->max = names[i].max;
        return true;
    }
    size_t colon = mvd_str_find_char(text, ':');
    if (colon == MVD_NOT_FOUND) return false;
    mvd_str max = mvd_str_trim(mvd_str_from(text, colon + 1));
    step->max = MVD_NO_MAXIMUM;
    return mvd_read_count(mvd_str_slice(text, 0, colon), &step->min) &&
           (mvd_str_is(max, "?") || mvd_read_count(max, &step->max));
}

static mvd_step *new_step(copier *c, const mvd_node *node) {
    bool is_attribute = node->tag == MVD_TAG_ATTRIBUTE_RULE;
    mvd_step *step = MVD_ARENA_NEW(c->compiler->arena, mvd_step);
    step->kind = is_attribute ? MVD_STEP_ATTRIBUTE : MVD_STEP_ENTITY;
    step->number = c->template->step_count++;
    step->name = mvd_compile_value(c->compiler, node,
                                   is_attribute ? MVD_KEY_ATTRIBUTE_NAME : MVD_KEY_ENTITY_NAME);
    step->id = mvd_compile_value(c->compiler, node, MVD_KEY_RULE_ID);
    const mvd_node *draft = c->compiler->draft;
    if (step->id.len == 0 && draft != NULL && mvd_holder(draft) == node)
        step->id = MVD_STR(MVD_DRAFT_RULE_ID);
    mvd_compile_syntax(c->compiler, node, &c->fault);
    if (step->name.len == 0)
        mvd_compile_fail(c->compiler, &c->fault, "%s",
                         is_attribute ? "an AttributeRule has no AttributeName"
                                      : "an EntityRule has no EntityName");
    mvd_str bounds = mvd_str_trim(mvd_node_value(node, MVD_KEY_CARDINALITY));
    if (!read_bounds(c->misplaced > 0 ? MVD_STR("") : bounds, step))
        mvd_compile_fail(c->compiler, &c->fault, "the Cardinality '%.*s' cannot be read",
                         MVD_STR_ARG(bounds));
    c->hash = mvd_hash_text(mvd_hash_text(c->hash, step->name), step->id);
    c->hash = mvd_hash_combine(c->hash, (uint64_t)step->min << 32 | step->max);
    return step;
}

/* Where the next step of a list goes. */
typedef struct tail {
    mvd_step **end;
    mvd_step *last;
    mvd_str attribute_id; /* For a list of entity steps. */
} tail;

static mvd_step *append(tail *list, mvd_step *step) {
    step->attribute_id = list->attribute_id;
    *list->end = step;
    list->end = &step->next;
    return list->last = step;
}

static void add_reference(copier *c, const mvd_node *link, tail *list) {
    mvd_step *step = mvd_compile_reference(c->compiler, link, &c->fault);
    step->number = c->template->step_count++;
    c->hash = mvd_hash_text(c->hash, step->name);
    if (step->target == NULL) return;
    mvd_vec_push(&c->links, step->target);
    append(list, step);
}

static void add_legacy_value(copier *c, mvd_str value, mvd_buf *alternatives) {
    c->template->step_count++;
    mvd_buf_add_cstr(alternatives, alternatives->len > 0 ? " OR [Value]=" : "[Value]=");
    mvd_expr_add_quoted(alternatives, value);
}

static void copy_members(copier *c, const mvd_node *holder, mvd_step *step, tail *entities);

/* An AttributeRule that follows an EntityRule, which was closed too early, belongs in it. That
 * is a guess, so it supplies RuleIDs but rejects nothing. */
static void adopt(copier *c, const mvd_node *node, mvd_step *entity) {
    mvd_step **end = &entity->first;
    while (*end != NULL) end = &(*end)->next;
    c->misplaced++;
    *end = new_step(c, node);
    copy_members(c, node, *end, NULL);
    c->misplaced--;
}

/* `step` is NULL for the template itself. An EntityRule inside another joins `entities` as one more
 * sibling. */
static void copy_members(copier *c, const mvd_node *holder, mvd_step *step, tail *entities) {
    tail own = {.end = step != NULL ? &step->first : &c->template->first};
    bool in_attribute = step != NULL && step->kind == MVD_STEP_ATTRIBUTE;
    if (in_attribute) {
        own.attribute_id = step->id;
        entities = &own;
    }
    mvd_buf legacy = {0};
    MVD_EACH_MEMBER (node, holder, MVD_TAG_OTHER) {
        mvd_str value;
        mvd_compile_spelling(c->compiler, node, &c->fault);
        bool is_rule = node->tag == MVD_TAG_ATTRIBUTE_RULE || node->tag == MVD_TAG_ENTITY_RULE;
        if (!is_rule && node->tag != MVD_TAG_TEMPLATE && node->tag != MVD_TAG_CONSTRAINT) continue;
        if (node == c->compiler->draft) continue;
        c->hash = mvd_hash_combine(c->hash, node->tag);
        if (node->tag == MVD_TAG_ATTRIBUTE_RULE && step != NULL &&
            mvd_is_legacy_constraint(node, &value)) {
            add_legacy_value(c, value, &legacy);
        } else if (node->tag == MVD_TAG_CONSTRAINT && step != NULL) {
            mvd_compile_syntax(c->compiler, node, &c->fault);
            add_constraint(c, holder, step, node, mvd_node_value(node, MVD_KEY_EXPRESSION));
        } else if (node->tag == MVD_TAG_TEMPLATE && !in_attribute) {
            add_reference(c, node, &own);
        } else if (node->tag == MVD_TAG_ENTITY_RULE && entities != NULL) {
            copy_members(c, node, append(entities, new_step(c, node)), entities);
        } else if (node->tag == MVD_TAG_ATTRIBUTE_RULE && !in_attribute) {
            copy_members(c, node, append(&own, new_step(c, node)), NULL);
        } else if (node->tag == MVD_TAG_ATTRIBUTE_RULE && own.last != NULL) {
            adopt(c, node, own.last);
        } else {
            mvd_compile_fail(c->compiler, &c->fault, "<%s> cannot stand directly in <%s>",
                             mvd_tag_name(node->tag).ptr, mvd_tag_name(holder->tag).ptr);
        }
    }
    if (legacy.len > 0 && step != NULL)
        add_constraint(c, holder, step, holder, mvd_buf_str(&legacy));
    mvd_buf_free(&legacy);
    c->hash = mvd_hash_combine(c->hash, MVD_TAG_COUNT);
}

static void number_steps(const mvd_node *holder, uint32_t *count) {
    MVD_EACH_MEMBER (node, holder, MVD_TAG_OTHER) {
        bool is_rule = node->tag == MVD_TAG_ATTRIBUTE_RULE || node->tag == MVD_TAG_ENTITY_RULE;
        if (!is_rule && node->tag != MVD_TAG_TEMPLATE) continue;
        ((mvd_node *)node)->step_number = (*count)++;
        if (is_rule && !mvd_is_legacy_constraint(node, NULL)) number_steps(node, count);
    }
}

/* A whole template is numbered at once, because hints and diagrams ask about each of its rules. */
uint32_t mvd_step_number(const mvd_node *node) {
    mvd_item *item = (mvd_item *)mvd_item_of(node);
    if (item->numbered_at != item->changed_at) {
        for (const mvd_node *at = item->node; at != NULL; at = mvd_item_next_node(item, at)) {
            ((mvd_node *)at)->step_number = UINT32_MAX;
        }
        number_steps(item->node, &(uint32_t){0});
        item->numbered_at = item->changed_at;
    }
    return node->step_number;
}

static void copy_template(mvd_compiler *compiler, mvd_template *template) {
    copier c = {.compiler = compiler, .template = template};
    const mvd_node *node = template->item->node;
    MVD_EACH_MEMBER (sub, node, MVD_TAG_CONCEPT_TEMPLATE) {
        if (sub->item != NULL && mvd_next_member(sub, MVD_TAG_ATTRIBUTE_RULE, NULL) != NULL &&
            mvd_node_value(sub, MVD_KEY_APPLICABLE_ENTITY).len > 0 &&
            !mvd_str_eq_nocase(mvd_node_value(sub, MVD_KEY_APPLICABLE_ENTITY), template->entities))
            mvd_vec_push(&c.links, mvd_compile_template(compiler, sub->item));
    }
    template->variant_count = c.links.len;
    mvd_compile_syntax(compiler, node, &c.fault);
    copy_members(&c, node, NULL, NULL);
    if (c.fault != NULL)
        mvd_compile_fail(compiler, &template->fault, "in template '%s', %s", template->name.ptr,
                         c.fault);
    template->links = mvd_arena_copy(compiler->arena, c.links.items, c.links.len, sizeof template);
    template->link_count = c.links.len;
    template->variants = template->links;
    mvd_vec_free(&c.links);
    c.hash = mvd_hash_text(mvd_hash_text(c.hash, template->entities), mvd_cstr(template->fault));
    template->own_hash =
        mvd_hash_combine(mvd_hash_text(c.hash, template->name), template->variant_count);
}

typedef struct traits {
    bool some_need_witness, all_need_witness, can_reject, finite, has_bounds;
} traits;

static traits derive_steps(mvd_step *step) {
    traits all = {.all_need_witness = step != NULL, .finite = true};
    for (; step != NULL; step = step->next) {
        traits below = derive_steps(step->first);
        step->finite = below.finite;
        if (step->kind == MVD_STEP_REFERENCE) {
            step->needs_witness = step->target->needs_witness;
            step->can_reject = step->target->can_reject;
            step->finite = step->target->finite;
        } else if (step->kind == MVD_STEP_ENTITY) {
            step->needs_witness = step->constraints != NULL || below.some_need_witness;
            step->can_reject = step->constraints != NULL || below.can_reject;
        } else {
            step->needs_witness = step->min > 0 || below.all_need_witness;
            step->counts_entities = below.has_bounds;
            step->can_reject = step->needs_witness || step->constraints != NULL ||
                               mvd_step_has_bounds(step) || step->counts_entities;
        }
        all.some_need_witness |= step->needs_witness;
        all.all_need_witness &= step->needs_witness;
        all.can_reject |= step->can_reject;
        all.finite &= step->finite;
        all.has_bounds |= step->kind == MVD_STEP_ENTITY && mvd_step_has_bounds(step);
    }
    return all;
}

/* Each trait only ever turns on, so repeating this ends. Returns whether one did. */
static bool derive(mvd_template *template) {
    traits now = derive_steps(template->first);
    const char *fault = template->fault;
    for (size_t i = 0; i < template->link_count; i++) {
        const mvd_template *link = template->links[i];
        now.finite &= link->finite;
        if (i < template->variant_count) now.can_reject |= link->can_reject;
        if (i >= template->variant_count && fault == NULL) fault = link->fault;
    }
    bool changed = template->needs_witness != now.some_need_witness || template->fault != fault ||
                   template->can_reject != now.can_reject || template->finite != now.finite;
    template->needs_witness = now.some_need_witness;
    template->can_reject = now.can_reject;
    template->finite = now.finite;
    template->fault = fault;
    return changed;
}

void mvd_finish_templates(mvd_compiler *compiler) {
    while (compiler->copied < compiler->templates.len)
        copy_template(compiler, compiler->templates.items[compiler->copied++]);
    size_t count = compiler->templates.len;
    for (bool changed = true, backwards = true; changed; backwards = !backwards) {
        changed = false;
        for (size_t i = 0; i < count; i++)
            changed |= derive(compiler->templates.items[backwards ? count - 1 - i : i]);
    }
}

/* Numbers the templates in the order in which they are met, so that cycles hash too. */
uint64_t mvd_template_hash(mvd_compiler *compiler, mvd_template *template) {
    if (template->hash != 0) return template->hash;
    MVD_VEC(mvd_template *) met = {0};
    size_t first_visit = template->visit = ++compiler->visits;
    uint64_t hash = 0;
    mvd_vec_push(&met, template);
    for (size_t at = 0; at < met.len; at++) {
        const mvd_template *next = met.items[at];
        hash = mvd_hash_combine(hash, next->own_hash);
        for (size_t i = 0; i < next->link_count; i++) {
            mvd_template *link = next->links[i];
            if (link->visit < first_visit) {
                link->visit = ++compiler->visits;
                mvd_vec_push(&met, link);
            }
            hash = mvd_hash_combine(hash, link->visit - first_visit);
        }
    }
    mvd_vec_free(&met);
    return template->hash = hash | 1;
}
