#include "core/base/similar.h"
#include "core/lint/ifc_names.h"
#include "core/lint/wording.h"
#include "core/view/rules.h"

static void add_other_schemas(const mvd_node *rule, mvd_advice *advice) {
    for (size_t i = 0; i < MVD_BUILTIN_SCHEMA_COUNT; i++) {
        if (mvd_rule_attribute(mvd_builtin_schema(i), rule) != NULL)
            mvd_advice_add_schema(advice, i);
    }
}

/* An attribute that holds every type which the rule goes on to name is a better guess than one that
 * is merely spelt alike. */
static bool holds_what_follows(const mvd_schema *schema, const mvd_attribute *attribute,
                               const mvd_node *rule) {
    bool holds = false;
    MVD_EACH_MEMBER (below, rule, MVD_TAG_ENTITY_RULE) {
        const mvd_type *type = mvd_node_type_named(schema, below);
        if (type == NULL) continue;
        if (!mvd_types_overlap(schema, attribute->type, type)) return false;
        holds = true;
    }
    return holds;
}

static mvd_str nearest_name(const mvd_schema *schema, const mvd_attributes *all,
                            const mvd_node *rule, mvd_str wanted) {
    mvd_nearest any = {.wanted = wanted};
    mvd_nearest fitting = {.wanted = wanted};
    for (size_t i = 0; i < all->len; i++) {
        mvd_nearest_offer(&any, all->items[i]->name);
        mvd_nearest tried = fitting;
        if (mvd_nearest_offer(&tried, all->items[i]->name) &&
            holds_what_follows(schema, all->items[i], rule)) {
            fitting = tried;
        }
    }
    return fitting.best.len > 0 ? fitting.best : any.best;
}

/* Names the entity's attributes: those that hold the types below, or else the most specific. */
static const char *describe_choices(mvd_lint *lint, const mvd_type *owner, const mvd_node *rule) {
    if (owner->base == MVD_BASE_SELECT) return "none of its members has one";
    if (owner->kind != MVD_TYPE_ENTITY) return "only entities have attributes";
    mvd_listing fitting = {0};
    mvd_listing all = {0};
    for (const mvd_type *level = owner; level != NULL; level = level->supertype) {
        for (uint32_t i = 0; i < level->declared_count; i++) {
            const mvd_attribute *attribute = &level->declared[i];
            if (attribute->kind == MVD_ATTRIBUTE_DERIVED) continue;
            mvd_listing_add(&all, attribute->name);
            if (holds_what_follows(lint->schema, attribute, rule)) {
                mvd_listing_add(&fitting, attribute->name);
            }
        }
    }
    if (all.count == 0) return NULL;
    if (fitting.count == 0) {
        return mvd_arena_printf(&lint->scratch, "it has %s", mvd_listing_text(lint, &all, "and"))
            .ptr;
    }
    return mvd_arena_printf(&lint->scratch, "the types below it fit %s",
                            mvd_listing_text(lint, &fitting, "or"))
        .ptr;
}

static void check(mvd_lint *lint, const mvd_node *rule) {
    const mvd_ifc_name *name = mvd_lint_ifc_names(lint, rule);
    if (name == NULL || name->attribute != NULL) return;
    mvd_named_types owners;
    mvd_node_types(lint->schema, mvd_rule_owner(rule), &owners);
    if (owners.open) return;

    mvd_listing owner_names = {0};
    mvd_attributes all = {0};
    bool search = mvd_may_search(lint);
    for (size_t i = 0; i < owners.len; i++) {
        mvd_listing_add(&owner_names, owners.items[i]->name);
        if (search) mvd_type_add_attributes(lint->schema, owners.items[i], (mvd_str){0}, &all);
    }
    mvd_advice advice = {.suggestion = nearest_name(lint->schema, &all, rule, name->text)};
    mvd_vec_free(&all);
    add_other_schemas(rule, &advice);
    /* A name that another schema has is no slip of the pen, unless it is very close. */
    if (advice.other_schema != NULL && !mvd_is_typo(name->text, advice.suggestion)) {
        advice.suggestion = (mvd_str){0};
    }
    if (search && owners.len == 1) advice.fallback = describe_choices(lint, owners.items[0], rule);
    bool say_schema = advice.other_schema != NULL;
    mvd_advise(lint,
               mvd_lint_report(lint, MVD_CODE_UNKNOWN_ATTRIBUTE, rule,
                               mvd_part_span(rule, name->attr, name->text),
                               "%s %s no attribute '%.*s'%s%s",
                               mvd_listing_text(lint, &owner_names, "and"),
                               owner_names.count > 1 ? "have" : "has", MVD_SHOWN(name->text),
                               say_schema ? " in " : "", say_schema ? lint->schema->name.ptr : ""),
               &advice);
}

const mvd_rule mvd_rule_unknown_attribute = {MVD_ON(ATTRIBUTE_RULE), check};
