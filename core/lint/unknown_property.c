#include "core/base/similar.h"
#include "core/lint/rule_string.h"
#include "core/lint/wording.h"
#include "core/schema/psets.h"
#include "core/view/rules.h"
#include "core/view/typing.h"

enum { NEWEST = MVD_BUILTIN_SCHEMA_COUNT - 1 };

typedef struct judge {
    mvd_lint *lint;
    const mvd_rule_string *string;
    const mvd_psets *psets;
} judge;

static bool compares_text(const mvd_term *term) {
    return term->left.metric == MVD_METRIC_VALUE && term->right.kind == MVD_OPERAND_TEXT &&
           (term->comparison == MVD_COMPARE_EQ || term->comparison == MVD_COMPARE_NE);
}

static bool names_quantity_set(const mvd_term *term) {
    return mvd_str_starts_with_nocase(term->right.text, MVD_STR("Qto_"));
}

static bool names_set(const mvd_term *term) {
    return compares_text(term) && (names_quantity_set(term) ||
                                   mvd_str_starts_with_nocase(term->right.text, MVD_STR("Pset_")));
}

/* Whether the catalogue has the set, and the property in it unless that is empty. */
static bool has_exactly(const mvd_psets *psets, mvd_str set_name, mvd_str property_name) {
    const mvd_pset *set = mvd_psets_find(psets, set_name);
    if (set == NULL || !mvd_str_eq(set->name, set_name)) return false;
    if (property_name.len == 0) return true;
    const mvd_property *property = mvd_pset_property(set, property_name);
    return property != NULL && mvd_str_eq(property->name, property_name);
}

/* A schema that borrows an older catalogue may already have what the newest one has. */
static bool is_standard(const judge *with, mvd_str set, mvd_str property) {
    return has_exactly(with->psets, set, property) ||
           (!with->psets->is_complete && has_exactly(mvd_builtin_psets(NEWEST), set, property));
}

static void add_other_schemas(mvd_advice *advice, mvd_str set, mvd_str property) {
    for (size_t i = 0; i < MVD_BUILTIN_SCHEMA_COUNT; i++) {
        if (mvd_builtin_has_pset(i, set) && has_exactly(mvd_builtin_psets(i), set, property))
            mvd_advice_add_schema(advice, i);
    }
}

static mvd_str after_prefix(mvd_str set_name) {
    return mvd_str_from(set_name, mvd_str_find_char(set_name, '_') + 1);
}

/* False when the rule certainly binds something else, such as a label or a property's value. */
static bool may_bind_set_name(const mvd_schema *schema, const mvd_node *rule) {
    if (mvd_rule_name_role(schema, rule) == MVD_ROLE_SET_NAME) return true;
    const mvd_node *attribute_rule = mvd_rule_attribute_above(rule);
    if (mvd_rule_attribute(schema, attribute_rule) == NULL) return true;
    if (!mvd_str_is_nocase(mvd_rule_attribute_name(attribute_rule), "Name")) return false;
    const mvd_type *owner = mvd_node_type_named(schema, mvd_rule_owner(attribute_rule));
    const mvd_type *sets = mvd_schema_type(schema, MVD_STR("IfcPropertyDefinition"));
    return sets == NULL || mvd_types_overlap(schema, owner, sets);
}

typedef struct set_search {
    const mvd_schema *schema;
    bool found;
} set_search;

static bool find_set_name(void *context, const mvd_binding *binding) {
    set_search *search = context;
    search->found = may_bind_set_name(search->schema, binding->path[binding->depth - 1]);
    return !search->found;
}

static bool speaks_of_set(const judge *with, const mvd_term *term, const mvd_node *rule) {
    const mvd_schema *schema = with->lint->schema;
    /* The kinds of set, such as QTO_TYPEDRIVENONLY, are spelt like sets. */
    const mvd_type *kinds = mvd_schema_type(schema, MVD_STR("IfcPropertySetTemplateTypeEnum"));
    if (kinds != NULL && mvd_enum_item(kinds, term->right.text) != NULL) return false;
    if (term->left.kind == MVD_OPERAND_CURRENT) rule = with->string->scope;
    if (may_bind_set_name(schema, rule)) return true;
    if (rule == with->string->scope) return false;
    /* Other rules may declare the same RuleID. */
    set_search search = {schema, false};
    mvd_rule_ids_find(with->string->scope, term->left.text, find_set_name, &search);
    return search.found;
}

static void check_set(const judge *with, const mvd_term *term, const mvd_node *rule) {
    mvd_str name = term->right.text;
    if (names_quantity_set(term) && !with->psets->has_quantity_sets) return;
    if (is_standard(with, name, (mvd_str){0}) || !speaks_of_set(with, term, rule)) return;
    mvd_advice advice = {.fallback = "Pset_ and Qto_ are reserved for those"};
    mvd_nearest nearest = {.wanted = after_prefix(name)};
    size_t offered = mvd_may_search(with->lint) ? with->psets->len : 0;
    for (size_t i = 0; i < offered; i++) {
        const mvd_pset *set = &with->psets->items[i];
        mvd_str stem = after_prefix(set->name);
        /* Most of them end alike, so only a near miss or a left-out word counts. */
        if (!mvd_is_typo(nearest.wanted, stem) && !mvd_str_starts_with_nocase(stem, nearest.wanted))
            continue;
        if (mvd_nearest_offer(&nearest, stem)) advice.suggestion = set->name;
    }
    add_other_schemas(&advice, name, (mvd_str){0});
    mvd_advise(with->lint,
               mvd_lint_report(with->lint, MVD_CODE_UNKNOWN_PROPERTY, with->string->node,
                               mvd_rule_string_span(with->string, term->right.text_span),
                               "%s has no standard set '%.*s'", with->lint->schema->name.ptr,
                               MVD_SHOWN(name)),
               &advice);
}

/* The path to the entity whose Name is the set's name. */
typedef struct set_path {
    const judge *with;
    const mvd_type *entity; /* Of the set. */
    const mvd_node **steps;
    size_t depth;
    bool leads_to_property;
} set_path;

static bool keep_set_path(void *context, const mvd_binding *binding) {
    set_path *path = context;
    mvd_lint *lint = path->with->lint;
    const mvd_node *rule = binding->path[binding->depth - 1];
    if (mvd_rule_name_role(lint->schema, rule) != MVD_ROLE_SET_NAME) return true;
    size_t depth = binding->depth;
    while (depth > 0 && binding->path[depth - 1]->tag != MVD_TAG_ATTRIBUTE_RULE) depth--;
    /* Back over Name to the attribute that holds the set, since sibling EntityRules share it. */
    if (depth > 0) depth--;
    while (depth > 0 && binding->path[depth - 1]->tag != MVD_TAG_ATTRIBUTE_RULE) depth--;
    path->steps = mvd_arena_copy(&lint->scratch, binding->path, depth, sizeof *binding->path);
    path->depth = depth;
    path->entity =
        mvd_node_type_named(lint->schema, mvd_rule_owner(mvd_rule_attribute_above(rule)));
    return false;
}

/* Below one attribute, the rule for quantities says nothing about a property set. */
static bool enters_set(const set_path *path, const mvd_node *step) {
    const mvd_schema *schema = path->with->lint->schema;
    const mvd_type *entity = mvd_node_type_named(schema, step);
    return entity == NULL || mvd_types_overlap(schema, entity, path->entity);
}

static bool follow_set_path(void *context, const mvd_binding *binding) {
    set_path *path = context;
    const mvd_node *rule = binding->path[binding->depth - 1];
    path->leads_to_property =
        binding->depth > path->depth &&
        memcmp(binding->path, path->steps, path->depth * sizeof *path->steps) == 0 &&
        enters_set(path, binding->path[path->depth]) &&
        mvd_rule_name_role(path->with->lint->schema, rule) == MVD_ROLE_PROPERTY_NAME;
    return !path->leads_to_property;
}

/* Whether one term speaks of a property in the very set that the other names. */
static bool is_property_of(const judge *with, const mvd_term *property, const mvd_term *set) {
    set_path path = {.with = with};
    mvd_rule_ids_find(with->string->scope, set->left.text, keep_set_path, &path);
    if (path.steps == NULL) return false;
    mvd_rule_ids_find(with->string->scope, property->left.text, follow_set_path, &path);
    return path.leads_to_property;
}

static void check_property(const judge *with, const mvd_term *term, const mvd_term *set_term) {
    mvd_str name = term->right.text;
    if (!compares_text(term) || term->left.kind != MVD_OPERAND_RULE_ID || name.len == 0) return;
    const mvd_pset *set = mvd_psets_find(with->psets, set_term->right.text);
    if (set == NULL || is_standard(with, set->name, name)) return;
    if (!is_property_of(with, term, set_term)) return;
    mvd_nearest nearest = {.wanted = name};
    mvd_listing names = {0};
    for (size_t i = 0; i < set->property_count; i++) {
        mvd_nearest_offer(&nearest, set->properties[i].name);
        mvd_listing_add(&names, set->properties[i].name);
    }
    mvd_advice advice = {.suggestion = nearest.best,
                         .fallback = mvd_arena_printf(&with->lint->scratch, "it has %s",
                                                      mvd_listing_text(with->lint, &names, "and"))
                                         .ptr};
    add_other_schemas(&advice, set->name, name);
    mvd_advise(with->lint,
               mvd_lint_report(with->lint, MVD_CODE_UNKNOWN_PROPERTY, with->string->node,
                               mvd_rule_string_span(with->string, term->right.text_span),
                               "%.*s has no %s '%.*s' in %s", MVD_STR_ARG(set->name),
                               set->is_quantity_set ? "quantity" : "property", MVD_SHOWN(name),
                               with->lint->schema->name.ptr),
               &advice);
}

enum { MOST_SETS = 4 };

/* The terms that must hold beside the one that is looked at, and that each name a set. */
typedef struct named_sets {
    const mvd_term *terms[MOST_SETS];
    size_t count;
} named_sets;

static void add_named_sets(const mvd_expr *chain, named_sets *sets) {
    for (const mvd_expr *part = chain->first->next; part != NULL; part = part->next) {
        if (part->connective != MVD_CONNECTIVE_AND) return;
    }
    for (const mvd_expr *part = chain->first; part != NULL; part = part->next) {
        if (part->kind != MVD_EXPR_TERM || sets->count == MOST_SETS) continue;
        const mvd_term *term = part->term;
        if (names_set(term) && term->comparison == MVD_COMPARE_EQ &&
            term->left.kind == MVD_OPERAND_RULE_ID) {
            sets->terms[sets->count++] = term;
        }
    }
}

static void check_properties(const judge *with, const mvd_expr *expr, named_sets sets) {
    if (expr->kind == MVD_EXPR_TERM) {
        for (size_t i = 0; i < sets.count && !names_set(expr->term); i++) {
            check_property(with, expr->term, sets.terms[i]);
        }
        return;
    }
    if (expr->kind == MVD_EXPR_CHAIN) add_named_sets(expr, &sets);
    for (const mvd_expr *part = expr->first; part != NULL; part = part->next) {
        check_properties(with, part, sets);
    }
}

static void check(mvd_lint *lint, const mvd_node *element) {
    const mvd_rule_string *string = mvd_lint_rule_string(lint, element);
    if (string == NULL || string->expression->root == NULL) return;
    judge with = {lint, string, NULL};
    const mvd_declared *left = string->left;
    for (const mvd_term *term = string->expression->terms; term != NULL;
         term = term->next, left++) {
        if (left->missing || !names_set(term)) continue;
        with.psets = mvd_schema_psets(lint->schema);
        if (with.psets != NULL) check_set(&with, term, left->rule);
    }
    if (with.psets == NULL || string->scope == NULL) return;
    check_properties(&with, string->expression->root, (named_sets){0});
}

const mvd_rule mvd_rule_unknown_property = {MVD_ON_RULE_STRINGS, check};
