/* Chooses what gets a plan, and ties concepts to their roots and heirs. */
#include "core/check/plans.h"
#include "core/view/links.h"
#include "core/view/rules.h"

enum { LONGEST_BASE_CHAIN = 100 };

/* A concept that names a base or overrides. */
typedef struct derived {
    const mvd_item *concept;
    const mvd_item *base;
    const mvd_item *from; /* A concept that it inherits; its template if it names no base. */
    bool overrides;
    const struct derived *next; /* With the same `from`. */
} derived;

typedef struct planner {
    mvd_compiler compiler;
    mvd_plans *plans;
    const mvd_document *document;
    mvd_plan_options options;
    mvd_map by_root; /* From the bytes of an item's address to its mvd_selection. */
    MVD_VEC(mvd_selection *) selections;
    MVD_VEC(mvd_demand *) demands;
    mvd_map derived; /* Likewise, from a `from` to its list. */
    mvd_arena derived_memory;
} planner;

/* A Concept inside a TemplateRule only points at another, and is not checked. */
static bool is_checked_concept(const mvd_item *item) {
    return item->kind == MVD_ITEM_CONCEPT &&
           mvd_node_ancestor(item->node, MVD_TAG_TEMPLATE_RULE) == NULL;
}

static bool is_in_specialization(const mvd_item *item) {
    return mvd_node_ancestor(item->node, MVD_TAG_SPECIALIZATIONS) != NULL;
}

static bool overrides(const mvd_item *concept) {
    const mvd_node *element = mvd_node_child(concept->node, MVD_TAG_OVERRIDE);
    if (element == NULL) return mvd_node_is_true(concept->node, MVD_KEY_OVERRIDE);
    mvd_buf text = {0};
    mvd_node_add_text(element, &text);
    mvd_str value = mvd_str_trim(mvd_buf_str(&text));
    bool is_true = mvd_str_is_nocase(value, "true") || mvd_str_is(value, "1");
    mvd_buf_free(&text);
    return is_true;
}

static bool links_to_base(const mvd_node *node) {
    mvd_link links[MVD_MAX_LINKS];
    size_t count = node != NULL ? mvd_node_links(node, links) : 0;
    for (size_t i = 0; i < count; i++) {
        if (links[i].kind == MVD_ITEM_CONCEPT && !mvd_uuid_is_placeholder(links[i].uuid))
            return true;
    }
    return false;
}

bool mvd_concept_names_base(const mvd_item *concept) {
    return is_checked_concept(concept) &&
           (links_to_base(concept->node) ||
            links_to_base(mvd_node_child(concept->node, MVD_TAG_BASE_CONCEPT)));
}

static const mvd_item *base_of(const mvd_item *concept) {
    const mvd_item *base = mvd_concept_names_base(concept) ? mvd_item_base(concept) : NULL;
    return base != NULL && base != concept && base->document == concept->document ? base : NULL;
}

static bool has_rules(const mvd_item *concept) {
    for (const mvd_node *node = concept->node; node != NULL;
         node = mvd_item_next_node(concept, node)) {
        if (node->tag == MVD_TAG_TEMPLATE_RULE) return true;
    }
    return false;
}

static mvd_demand *keep_demand(planner *p, mvd_demand *demand) {
    mvd_vec_push(&p->demands, demand);
    return demand;
}

static mvd_selection *new_selection(planner *p, const mvd_node *node, mvd_key key) {
    mvd_selection *selection = MVD_ARENA_NEW(p->compiler.arena, mvd_selection);
    selection->entities = mvd_compile_value(&p->compiler, node, key);
    selection->max = MVD_NO_MAXIMUM;
    mvd_vec_push(&p->selections, selection);
    return selection;
}

static const mvd_node *applicability_of(const mvd_item *root) {
    const mvd_node *node = mvd_node_child(root->node, MVD_TAG_APPLICABILITY);
    return node != NULL ? node : mvd_node_child(root->node, MVD_TAG_APPLICABILITY_RULES);
}

static void read_occurrence(planner *p, const mvd_node *node, mvd_key key, uint32_t *bound,
                            const char **fault) {
    mvd_str text = mvd_str_trim(mvd_node_value(node, key));
    if (text.len == 0 || mvd_read_count(text, bound) || mvd_str_is(text, "unbounded")) return;
    mvd_compile_fail(&p->compiler, fault, "%s '%.*s' is no count", mvd_key_name(key).ptr,
                     MVD_STR_ARG(text));
}

static const mvd_selection *selection_of(planner *p, const mvd_item *root) {
    if (root == NULL) return new_selection(p, NULL, MVD_KEY_APPLICABLE_ROOT_ENTITY);
    mvd_selection *selection =
        mvd_map_get(&p->by_root, (mvd_str){(const char *)&root, sizeof root});
    if (selection != NULL) return selection;
    selection = new_selection(p, root->node, MVD_KEY_APPLICABLE_ROOT_ENTITY);
    const char *key = mvd_arena_copy(p->compiler.arena, &root, 1, sizeof root);
    mvd_map_put(&p->by_root, (mvd_str){key, sizeof root}, selection);
    const mvd_node *node = applicability_of(root);
    if (node == NULL) return selection;
    mvd_demand *demand = keep_demand(p, mvd_compile_demand(&p->compiler, node));
    read_occurrence(p, node, MVD_KEY_MIN_OCCURRENCE, &selection->min, &demand->fault);
    read_occurrence(p, node, MVD_KEY_MAX_OCCURRENCE, &selection->max, &demand->fault);
    selection->messages = demand->logic->messages;
    if (demand->uses != NULL || demand->has_rules || demand->fault != NULL)
        selection->applicability = demand;
    return selection;
}

static const mvd_item *template_of(const mvd_item *concept) {
    return mvd_template_target(mvd_next_member(concept->node, MVD_TAG_TEMPLATE, NULL));
}

static const derived *derived_from(const planner *p, const mvd_item *item) {
    return mvd_map_get(&p->derived, (mvd_str){(const char *)&item, sizeof item});
}

static void note_derived(planner *p, derived heir, const mvd_item *from) {
    heir.from = from;
    heir.next = derived_from(p, from);
    if (from == NULL || (heir.next != NULL && heir.next->concept == heir.concept)) return;
    const derived *kept = mvd_arena_copy(&p->derived_memory, &heir, 1, sizeof heir);
    mvd_map_put(&p->derived, (mvd_str){(const char *)&kept->from, sizeof from}, kept);
}

/* A concept that does not override stands for its base as well. So its heirs inherit that base, and
 * if it adds no rules, to override it is to override that base. */
static void note_bases(planner *p, derived heir) {
    const mvd_item *base = heir.base;
    for (int i = 0; i < LONGEST_BASE_CHAIN && base != NULL && base != heir.concept; i++) {
        note_derived(p, heir, base);
        if (overrides(base) || (heir.overrides && has_rules(base))) return;
        base = base_of(base);
    }
}

static bool is_elsewhere_in_view(const mvd_item *heir, const mvd_item *concept) {
    return mvd_item_enclosing(heir, MVD_ITEM_VIEW) == mvd_item_enclosing(concept, MVD_ITEM_VIEW) &&
           mvd_item_enclosing(heir, MVD_ITEM_ROOT) != mvd_item_enclosing(concept, MVD_ITEM_ROOT);
}

static void add_heir(planner *p, const derived *next, mvd_recipe *recipe) {
    mvd_heir *heir = MVD_ARENA_NEW(p->compiler.arena, mvd_heir);
    heir->kind = next->overrides ? MVD_HEIR_OVERRIDES : MVD_HEIR_EXTENDS;
    if (next->base == NULL) heir->kind = MVD_HEIR_OVERRIDES_IF_SUBTYPE;
    heir->selection = selection_of(p, mvd_item_enclosing(next->concept, MVD_ITEM_ROOT));
    heir->next = recipe->heirs;
    recipe->heirs = heir;
}

static void add_heirs(planner *p, const mvd_item *concept, mvd_recipe *recipe) {
    if (p->derived.len == 0) return;
    for (const derived *next = derived_from(p, concept); next != NULL; next = next->next)
        add_heir(p, next, recipe);
    for (const derived *next = derived_from(p, template_of(concept)); next != NULL;
         next = next->next) {
        if (is_elsewhere_in_view(next->concept, concept)) add_heir(p, next, recipe);
    }
}

static bool leads_to_rules(const mvd_item *concept) {
    for (int i = 0; i < LONGEST_BASE_CHAIN; i++) {
        concept = base_of(concept);
        if (concept == NULL || has_rules(concept) || overrides(concept)) return true;
    }
    return false;
}

static void defer_to_base(planner *p, const mvd_item *concept, mvd_recipe *recipe) {
    if (overrides(concept)) {
        recipe->remark = "it switches its base concept off, and has no rules of its own";
    } else if (base_of(concept) == NULL) {
        mvd_compile_fail(&p->compiler, &recipe->fault,
                         "it has no rules of its own, and its base concept is not in this file");
    } else if (!leads_to_rules(concept)) {
        mvd_compile_fail(&p->compiler, &recipe->fault, "its base concepts form a cycle");
    } else {
        recipe->remark = "it has no rules of its own, so its base concept gives the verdicts";
    }
}

static bool is_overridden_by_specialization(const mvd_item *root) {
    const mvd_node *all = root != NULL ? mvd_node_child(root->node, MVD_TAG_SPECIALIZATIONS) : NULL;
    if (all == NULL) return false;
    MVD_EACH_CHILD (one, all) {
        if (mvd_node_is_true(one, MVD_KEY_OVERRIDE)) return true;
    }
    return mvd_node_is_true(all, MVD_KEY_OVERRIDE);
}

static void plan_concept(planner *p, const mvd_item *concept, mvd_plan *plan, mvd_recipe *recipe) {
    const mvd_item *root = mvd_item_enclosing(concept, MVD_ITEM_ROOT);
    if (is_in_specialization(concept) || is_overridden_by_specialization(root))
        recipe->fault = "Specializations are not supported";
    if (root != NULL) {
        mvd_compile_syntax(&p->compiler, root->node, &recipe->fault);
        MVD_EACH_CHILD (child, root->node)
            mvd_compile_spelling(&p->compiler, child, &recipe->fault);
    }
    mvd_compile_levels(&p->compiler, concept, p->options.exchange, plan, &recipe->fault);
    const mvd_node *link = mvd_next_member(concept->node, MVD_TAG_TEMPLATE, NULL);
    plan->template = mvd_compile_label(&p->compiler, mvd_template_target(link));
    recipe->selection = selection_of(p, root);
    recipe->demand = keep_demand(p, mvd_compile_demand(&p->compiler, concept->node));
    if (!recipe->demand->has_rules && mvd_concept_names_base(concept))
        defer_to_base(p, concept, recipe);
    add_heirs(p, concept, recipe);
}

/* The bounds of a root hold for the exchanges that ask for one of its concepts. */
static bool is_in_exchange(planner *p, const mvd_item *root) {
    bool has_concepts = false;
    if (p->options.exchange.len == 0) return true;
    MVD_EACH_MEMBER (node, root->node, MVD_TAG_CONCEPT) {
        mvd_plan plan = {0};
        const char *fault = NULL;
        mvd_compile_levels(&p->compiler, mvd_item_of(node), p->options.exchange, &plan, &fault);
        if (plan.level != MVD_LEVEL_NOT_RELEVANT) return true;
        has_concepts = true;
    }
    return !has_concepts;
}

static bool has_bounds(const mvd_item *root) {
    const mvd_node *node = applicability_of(root);
    return mvd_node_value(node, MVD_KEY_MIN_OCCURRENCE).len > 0 ||
           mvd_node_value(node, MVD_KEY_MAX_OCCURRENCE).len > 0;
}

static void plan_root(planner *p, const mvd_item *root, mvd_plan *plan, mvd_recipe *recipe) {
    if (is_in_specialization(root)) recipe->fault = "Specializations are not supported";
    recipe->selection = selection_of(p, root);
    if (!has_bounds(root) || !is_in_exchange(p, root)) return;
    plan->level = MVD_LEVEL_MANDATORY;
    plan->if_true = MVD_VERDICT_PASS;
    plan->if_false = MVD_VERDICT_FAIL;
}

static void add_plan(planner *p, const mvd_item *item, size_t index) {
    mvd_compiler *compiler = &p->compiler;
    mvd_recipe *recipe = MVD_ARENA_NEW(compiler->arena, mvd_recipe);
    mvd_plan plan = {.kind = item->kind,
                     .item_index = index,
                     .self = mvd_compile_label(compiler, item),
                     .root = mvd_compile_label(compiler, mvd_item_enclosing(item, MVD_ITEM_ROOT)),
                     .view = mvd_compile_label(compiler, mvd_item_enclosing(item, MVD_ITEM_VIEW)),
                     .recipe = recipe};
    if (item->kind == MVD_ITEM_CONCEPT) {
        plan_concept(p, item, &plan, recipe);
    } else if (item->kind == MVD_ITEM_ROOT) {
        plan_root(p, item, &plan, recipe);
    } else {
        recipe->selection = new_selection(p, item->node, MVD_KEY_APPLICABLE_ENTITY);
        recipe->demand = keep_demand(p, mvd_compile_presence(compiler, item));
    }
    plan.entity = recipe->selection->entities;
    mvd_vec_push(&p->plans->items, plan);
}

static bool gets_plan(const planner *p, const mvd_item *item, bool has_concepts) {
    const mvd_plan_options *options = &p->options;
    if (item->kind != MVD_ITEM_TEMPLATE && item->kind != MVD_ITEM_ROOT && !is_checked_concept(item))
        return false;
    if (options->only != NULL) return item == options->only;
    if (options->concept.len > 0)
        return item->kind == (has_concepts ? MVD_ITEM_CONCEPT : MVD_ITEM_TEMPLATE) &&
               mvd_item_is_called(item, options->concept);
    if (item->kind == MVD_ITEM_CONCEPT || options->every_item) return true;
    return item->kind == MVD_ITEM_ROOT ? has_bounds(item) : !has_concepts;
}

static uint64_t fingerprint(const mvd_plan *plan) {
    const mvd_recipe *recipe = plan->recipe;
    uint64_t hash = mvd_hash_combine(recipe->selection->hash,
                                     plan->kind << 8 | plan->if_true << 4 | plan->if_false);
    hash = mvd_hash_combine(hash, recipe->demand != NULL ? recipe->demand->hash : 0);
    hash = mvd_hash_text(mvd_hash_text(hash, mvd_cstr(recipe->fault)), mvd_cstr(recipe->remark));
    for (const mvd_heir *heir = recipe->heirs; heir != NULL; heir = heir->next)
        hash = mvd_hash_combine(mvd_hash_combine(hash, heir->kind), heir->selection->hash);
    return hash;
}

static void finish(planner *p) {
    mvd_finish_templates(&p->compiler);
    for (size_t i = 0; i < p->demands.len; i++)
        mvd_finish_demand(&p->compiler, p->demands.items[i]);
    for (size_t i = 0; i < p->selections.len; i++) {
        mvd_selection *selection = p->selections.items[i];
        uint64_t hash = selection->applicability != NULL ? selection->applicability->hash : 0;
        hash = mvd_hash_messages(mvd_hash_text(hash, selection->entities), selection->messages);
        selection->hash = mvd_hash_combine(hash, (uint64_t)selection->min << 32 | selection->max);
    }
    for (size_t i = 0; i < p->plans->items.len; i++)
        p->plans->items.items[i].fingerprint = fingerprint(&p->plans->items.items[i]);
    mvd_map_free(&p->compiler.by_item);
    mvd_vec_free(&p->compiler.templates);
    mvd_map_free(&p->by_root);
    mvd_vec_free(&p->selections);
    mvd_vec_free(&p->demands);
    mvd_map_free(&p->derived);
    mvd_arena_free(&p->derived_memory);
}

static void find_derived(planner *p, mvd_items items) {
    for (size_t i = 0; i < items.len; i++) {
        const mvd_item *item = items.items[i];
        if (!is_checked_concept(item) || is_in_specialization(item)) continue;
        derived heir = {.concept = item, .base = base_of(item), .overrides = overrides(item)};
        if (heir.overrides && !mvd_concept_names_base(item))
            note_derived(p, heir, template_of(item));
        note_bases(p, heir);
    }
}

mvd_plans *mvd_plans_compile(const mvd_document *document, const mvd_plan_options *options,
                             mvd_error *error) {
    planner p = {.document = document};
    if (options != NULL) p.options = *options;
    p.compiler.draft = p.options.draft;
    mvd_items items = mvd_document_items(document);
    bool has_concepts = false;
    for (size_t i = 0; i < items.len && !has_concepts; i++)
        has_concepts = is_checked_concept(items.items[i]);
    if (!mvd_require_item(document, MVD_ITEM_EXCHANGE, p.options.exchange, error) ||
        !mvd_require_item(document, has_concepts ? MVD_ITEM_CONCEPT : MVD_ITEM_TEMPLATE,
                          p.options.concept, error))
        return NULL;
    p.plans = MVD_NEW(mvd_plans);
    atomic_init(&p.plans->references, 1);
    p.compiler.arena = &p.plans->arena;
    find_derived(&p, items);
    for (size_t i = 0; i < items.len; i++) {
        if (gets_plan(&p, items.items[i], has_concepts)) add_plan(&p, items.items[i], i);
    }
    mvd_compile_warnings(&p.compiler, document, p.plans);
    finish(&p);
    return p.plans;
}

mvd_plans *mvd_plans_retain(mvd_plans *plans) {
    atomic_fetch_add_explicit(&plans->references, 1, memory_order_relaxed);
    return plans;
}

void mvd_plans_release(mvd_plans *plans) {
    if (plans == NULL || atomic_fetch_sub(&plans->references, 1) != 1) return;
    mvd_vec_free(&plans->items);
    mvd_vec_free(&plans->schemas);
    mvd_buf_free(&plans->warnings);
    mvd_arena_free(&plans->arena);
    free(plans);
}

size_t mvd_plans_count(const mvd_plans *plans) {
    return plans->items.len;
}

const mvd_plan *mvd_plans_at(const mvd_plans *plans, size_t index) {
    return &plans->items.items[index];
}
