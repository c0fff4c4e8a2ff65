/* Reports incompatible-entity, or the hint mismatched-type when both types are simple. */
#include "core/lint/ifc_names.h"
#include "core/lint/wording.h"
#include "core/view/rules.h"

static bool is_simple(const mvd_type *type) {
    return mvd_type_innermost(type)->kind == MVD_TYPE_SIMPLE;
}

static bool may_be_simple(const mvd_schema *schema, const mvd_type *type) {
    if (mvd_type_innermost(type)->kind != MVD_TYPE_SELECT) return is_simple(type);
    mvd_types choices = {0};
    mvd_type_add_choices(schema, type, &choices);
    bool found = false;
    for (size_t i = 0; i < choices.len && !found; i++) found = is_simple(choices.items[i]);
    mvd_vec_free(&choices);
    return found;
}

static bool any_holds(const mvd_schema *schema, const mvd_attributes *all, const mvd_type *type) {
    for (size_t i = 0; i < all->len; i++) {
        if (mvd_types_overlap(schema, all->items[i]->type, type)) return true;
    }
    return false;
}

static void add_other_schemas(const mvd_node *rule, mvd_advice *advice) {
    for (size_t i = 0; i < MVD_BUILTIN_SCHEMA_COUNT; i++) {
        const mvd_schema *schema = mvd_builtin_schema(i);
        const mvd_type *type = mvd_node_type_named(schema, rule);
        mvd_attributes all = {0};
        mvd_rule_add_attributes(schema, mvd_rule_attribute_above(rule), &all);
        if (type != NULL && any_holds(schema, &all, type)) mvd_advice_add_schema(advice, i);
        mvd_vec_free(&all);
    }
}

/* The attributes beside `attribute` that were perhaps meant, because they do hold `type`. */
static mvd_listing right_attributes(const mvd_schema *schema, const mvd_node *attribute_rule,
                                    const mvd_type *type) {
    mvd_listing names = {0};
    /* Nearly every entity holds some label, which is no sign that another attribute was meant. */
    if (is_simple(type)) return names;
    const mvd_type *owner = mvd_node_type_named(schema, mvd_rule_owner(attribute_rule));
    for (uint32_t i = 0; i < owner->attribute_count; i++) {
        if (mvd_type_is_a(type, mvd_type_member(owner->attributes[i]->type))) {
            mvd_listing_add(&names, owner->attributes[i]->name);
        }
    }
    return names;
}

/* Naming the declared type mends the rule, unless it is the attribute that is wrong. */
static void advise(mvd_lint *lint, mvd_diagnostic *found, const mvd_node *rule,
                   const mvd_type *type) {
    mvd_buf text = {0};
    mvd_buf_add_cstr(&text, found->message);
    mvd_listing right = right_attributes(lint->schema, mvd_rule_attribute_above(rule), type);
    if (right.count > 0) {
        mvd_buf_printf(&text, "; that is found under %s", mvd_listing_text(lint, &right, "or"));
        found->suggestion = NULL;
    }
    mvd_advice advice = {0};
    add_other_schemas(rule, &advice);
    if (advice.other_schema != NULL) {
        mvd_buf_printf(&text, "; the rule fits %s", mvd_listing_text(lint, &advice.schemas, "and"));
        found->other_schema = advice.other_schema;
    }
    found->message = mvd_arena_str(&lint->scratch, mvd_buf_str(&text)).ptr;
    mvd_buf_free(&text);
}

static void report(mvd_lint *lint, const mvd_node *rule, const mvd_ifc_name *name,
                   const mvd_attributes *all) {
    mvd_listing held = {0};
    bool named_simple = may_be_simple(lint->schema, name->type);
    bool both_simple = false;
    for (size_t i = 0; i < all->len; i++) {
        mvd_listing_add(&held, mvd_type_member(all->items[i]->type)->name);
        both_simple =
            both_simple || (named_simple && may_be_simple(lint->schema, all->items[i]->type));
    }
    const mvd_attribute *first = all->items[0];
    const mvd_type *owner =
        mvd_node_type_named(lint->schema, mvd_rule_owner(mvd_rule_attribute_above(rule)));
    mvd_diagnostic *found =
        mvd_lint_report(lint, both_simple ? MVD_CODE_MISMATCHED_TYPE : MVD_CODE_INCOMPATIBLE_ENTITY,
                        rule, mvd_part_span(rule, name->attr, name->text), "%s.%s holds %s, %s %s",
                        owner->name.ptr, first->name.ptr, mvd_listing_text(lint, &held, "or"),
                        both_simple ? "not" : "never", name->type->name.ptr);
    if (held.count == 1) found->suggestion = mvd_type_member(first->type)->name.ptr;
    if (!both_simple && mvd_may_search(lint)) advise(lint, found, rule, name->type);
}

static void check(mvd_lint *lint, const mvd_node *rule) {
    const mvd_ifc_name *name = mvd_lint_ifc_names(lint, rule);
    if (name == NULL || name->type == NULL) return;
    const mvd_node *above = mvd_rule_attribute_above(rule);
    const mvd_attribute *first = mvd_rule_attribute(lint->schema, above);
    if (first == NULL || mvd_types_overlap(lint->schema, first->type, name->type)) return;
    mvd_named_types owners;
    mvd_node_types(lint->schema, mvd_rule_owner(above), &owners);
    if (owners.open) return;
    mvd_attributes all = {0};
    mvd_rule_add_attributes(lint->schema, above, &all);
    if (all.len > 0 && !any_holds(lint->schema, &all, name->type)) report(lint, rule, name, &all);
    mvd_vec_free(&all);
}

const mvd_rule mvd_rule_incompatible_entity = {MVD_ON(ENTITY_RULE), check};
