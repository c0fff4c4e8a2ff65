/* Comparisons with a literal that no value of the left side can meet. */
#include "core/base/similar.h"
#include "core/lint/rule_string.h"
#include "core/lint/wording.h"
#include "core/view/rules.h"
#include "core/view/typing.h"

typedef struct comparison {
    mvd_lint *lint;
    const mvd_rule_string *string;
    const mvd_term *term;
    const mvd_type *named;  /* The type that the literal names, if it does. */
    mvd_types types;        /* Of the left side, as far as they were looked at. */
    const mvd_node *absent; /* A rule for an attribute that the root's entity lacks. */
    bool may_hold;
} comparison;

static bool is_ordering(const mvd_term *term) {
    return term->comparison != MVD_COMPARE_EQ && term->comparison != MVD_COMPARE_NE;
}

static mvd_str without_dots(mvd_str text) {
    text = mvd_str_trim(text);
    bool dotted = text.len > 2 && text.ptr[0] == '.' && text.ptr[text.len - 1] == '.';
    return dotted ? mvd_str_slice(text, 1, text.len - 1) : text;
}

static bool is_truth(mvd_str text) {
    static const char *const words[] = {"TRUE", "FALSE", "UNKNOWN", "T", "F", "U"};
    for (size_t i = 0; i < MVD_COUNT(words); i++) {
        if (mvd_str_is_nocase(without_dots(text), words[i])) return true;
    }
    return false;
}

/* One number, or for an aggregate several with commas. */
static bool is_numeric(mvd_str text, bool allow_list) {
    if (!allow_list) return mvd_expr_read_number(mvd_str_trim(text), NULL);
    mvd_str field = {0};
    bool numeric = text.len > 0;
    while (numeric && mvd_str_next_field(&text, ',', &field)) numeric = is_numeric(field, false);
    return numeric;
}

static bool literal_fits(const mvd_term *term, const mvd_type *declared) {
    const mvd_type *type = mvd_type_innermost(declared);
    mvd_str text = term->right.text;
    if (type->base == MVD_BASE_STRING || type->base == MVD_BASE_BINARY) return true;
    if (mvd_base_is_number(type->base))
        return is_numeric(text, declared->base == MVD_BASE_AGGREGATE);
    if (is_ordering(term)) return false;
    if (mvd_base_is_truth(type->base)) return is_truth(text);
    return mvd_enum_item(type, without_dots(text)) != NULL;
}

/* Templates confuse simple types freely, so one of those is never held against another. */
static bool may_be_of_type(const comparison *test, const mvd_type *type) {
    return mvd_types_overlap(test->lint->schema, type, test->named) ||
           (mvd_type_innermost(type)->kind == MVD_TYPE_SIMPLE &&
            mvd_type_innermost(test->named)->kind == MVD_TYPE_SIMPLE);
}

static bool may_hold_for(const comparison *test, const mvd_type *type) {
    if (test->named != NULL && may_be_of_type(test, type)) return true;
    if (test->term->left.metric == MVD_METRIC_TYPE) return false;
    if (mvd_type_innermost(type)->kind != MVD_TYPE_SELECT) return literal_fits(test->term, type);
    mvd_types choices = {0};
    mvd_type_add_choices(test->lint->schema, type, &choices);
    bool fits = false;
    for (size_t i = 0; i < choices.len && !fits; i++)
        fits = literal_fits(test->term, choices.items[i]);
    mvd_vec_free(&choices);
    return fits;
}

static const mvd_type *root_entity(const comparison *test) {
    if (test->string->node->tag != MVD_TAG_TEMPLATE_RULE) return NULL;
    const mvd_node *root = mvd_root_of_user(mvd_rule_user(test->string->node));
    return mvd_node_type_named(test->lint->schema, root);
}

/* A template for IfcObject leaves PredefinedType open, and the root's entity settles it. Returns
 * whether it did. */
static bool add_types_on_root(comparison *test, const mvd_node *rule) {
    const mvd_schema *schema = test->lint->schema;
    const mvd_type *entity = root_entity(test);
    const mvd_type *general = mvd_node_type_named(schema, mvd_rule_owner(rule));
    if (entity == NULL || general == NULL || !mvd_type_is_a(entity, general)) return false;
    mvd_attributes all = {0};
    mvd_type_add_meanings(schema, entity, mvd_rule_attribute_name(rule), &all);
    for (size_t i = 0; i < all.len; i++) mvd_vec_push(&test->types, all.items[i]->type);
    bool found = all.len > 0;
    mvd_vec_free(&all);
    if (!found && mvd_rule_attribute(schema, rule) == NULL) return false;
    if (!found) test->absent = rule;
    return true;
}

static void try_new_types(comparison *test, size_t first) {
    for (size_t i = first; i < test->types.len && !test->may_hold; i++) {
        test->may_hold = may_hold_for(test, test->types.items[i]);
    }
}

static void try_rule(comparison *test, mvd_declared declared) {
    size_t first = test->types.len;
    bool on_root = declared.on_root && declared.rule->tag == MVD_TAG_ATTRIBUTE_RULE;
    if (!on_root || !add_types_on_root(test, declared.rule)) {
        mvd_rule_add_value_types(test->lint->schema, declared.rule, &test->types);
        if (test->types.len == first) test->may_hold = true; /* Nothing is known about it. */
    }
    try_new_types(test, first);
}

static bool try_binding(void *context, const mvd_binding *binding) {
    comparison *test = context;
    try_rule(test, mvd_binding_declared(binding));
    return !test->may_hold;
}

static void try_left_side(comparison *test, mvd_declared declared) {
    const mvd_rule_string *string = test->string;
    const mvd_operand *left = &test->term->left;
    bool in_constraint = string->node->tag == MVD_TAG_CONSTRAINT;
    if (left->kind == MVD_OPERAND_SELF) {
        const mvd_type *entity = root_entity(test);
        test->may_hold = entity == NULL;
        if (entity != NULL) mvd_vec_push(&test->types, entity);
        try_new_types(test, 0);
        return;
    }
    if (left->kind == MVD_OPERAND_CURRENT && in_constraint) declared.rule = string->scope;
    if (declared.rule == NULL) {
        test->may_hold = true;
        return;
    }
    try_rule(test, declared);
    if (test->may_hold || declared.rule == string->scope) return;
    /* Other rules may declare the same RuleID. */
    if (!mvd_rule_ids_find(string->scope, left->text, try_binding, test)) test->may_hold = true;
}

#define REPORT(test, where, ...)                                                                   \
    mvd_lint_report((test)->lint, MVD_CODE_RULE_TYPE, (test)->string->node,                        \
                    mvd_rule_string_span((test)->string, (where)), __VA_ARGS__)

static mvd_span literal_span(const mvd_term *term) {
    return mvd_span_len(term->right.text_span) > 0 ? term->right.text_span : term->right.span;
}

static void report_unknown_type(comparison *test) {
    mvd_str text = test->term->right.text;
    mvd_advice advice = mvd_advice_on_type(test->lint, text, NULL);
    mvd_advise(test->lint,
               REPORT(test, literal_span(test->term), "%s has no entity or type '%.*s'",
                      test->lint->schema->name.ptr, MVD_SHOWN(text)),
               &advice);
}

static void report_unknown_item(comparison *test, const mvd_listing *enums) {
    mvd_str text = test->term->right.text;
    mvd_nearest nearest = {.wanted = without_dots(text)};
    mvd_listing items = {0};
    size_t offered = mvd_may_search(test->lint) ? test->types.len : 1;
    for (size_t i = 0; i < offered; i++) {
        const mvd_type *type = mvd_type_innermost(test->types.items[i]);
        for (uint32_t k = 0; k < type->item_count; k++) mvd_nearest_offer(&nearest, type->items[k]);
        for (uint32_t k = 0; i == 0 && k < type->item_count; k++)
            mvd_listing_add(&items, type->items[k]);
    }
    mvd_advice advice = {.suggestion = nearest.best};
    for (size_t i = 0; enums->count == 1 && i < MVD_BUILTIN_SCHEMA_COUNT; i++) {
        const mvd_type *other = mvd_schema_type(mvd_builtin_schema(i), enums->names[0]);
        if (other != NULL && mvd_enum_item(other, nearest.wanted) != NULL)
            mvd_advice_add_schema(&advice, i);
    }
    mvd_diagnostic *found = NULL;
    if (enums->count == 1) {
        advice.fallback = mvd_arena_printf(&test->lint->scratch, "it has %s",
                                           mvd_listing_text(test->lint, &items, "and"))
                              .ptr;
        found = REPORT(test, literal_span(test->term), "%s has no item '%.*s'", enums->names[0].ptr,
                       MVD_SHOWN(text));
    } else {
        found = REPORT(test, literal_span(test->term),
                       "no enumeration that this value can have holds the item '%.*s'",
                       MVD_SHOWN(text));
    }
    mvd_advise(test->lint, found, &advice);
}

static void report_mismatch(comparison *test) {
    const mvd_term *term = test->term;
    mvd_listing names = {0};
    for (size_t i = 0; i < test->types.len; i++) {
        mvd_listing_add(&names, mvd_type_member(test->types.items[i])->name);
    }
    const char *held = mvd_listing_text(test->lint, &names, "or");
    mvd_base base = mvd_type_innermost(test->types.items[0])->base;
    if (test->named != NULL) {
        REPORT(test, literal_span(term), "the value is %s, never %s", held, test->named->name.ptr);
    } else if (mvd_base_is_number(base)) {
        REPORT(test, literal_span(term), "the value is a number (%s), and '%.*s' is not", held,
               MVD_SHOWN(term->right.text));
    } else if (base == MVD_BASE_ENTITY || base == MVD_BASE_SELECT) {
        if (mvd_str_starts_with_nocase(term->right.text, MVD_STR("Ifc"))) {
            report_unknown_type(test);
            return;
        }
        REPORT(test, literal_span(term),
               "the value is %s, which never equals '%.*s'; put the RuleID on the attribute that "
               "holds this value, or compare with a type name",
               held, MVD_SHOWN(term->right.text));
    } else if (is_ordering(term)) {
        REPORT(test, term->comparison_span, "%s has no order; use = or !=", held);
    } else if (base == MVD_BASE_ENUM) {
        report_unknown_item(test, &names);
    } else {
        REPORT(test, literal_span(term), "the value is TRUE or FALSE (%s), never '%.*s'", held,
               MVD_SHOWN(term->right.text));
    }
}

static void check_value(comparison *test, mvd_declared declared) {
    const mvd_term *term = test->term;
    if (test->lint->schema == NULL) return;
    test->named = mvd_type_by_name(test->lint->schema, term->right.text);
    if (term->left.metric == MVD_METRIC_TYPE && test->named == NULL) {
        report_unknown_type(test);
        return;
    }
    if (term->left.metric == MVD_METRIC_VALUE && test->named != NULL &&
        test->named->kind == MVD_TYPE_SIMPLE) {
        test->named = NULL; /* Here NUMBER or REAL is more likely an enumeration item. */
    }
    try_left_side(test, declared);
    if (!test->may_hold && test->types.len > 0) report_mismatch(test);
    if (!test->may_hold && test->types.len == 0) {
        REPORT(test, term->left.text_span, "%s has no attribute '%.*s', so this never has a value",
               root_entity(test)->name.ptr, MVD_SHOWN(mvd_rule_attribute_name(test->absent)));
    }
    mvd_vec_free(&test->types);
}

/* `Width>0,9` compares with a text, even where the value may be a text as well as a number. */
static bool report_decimal_comma(comparison *test) {
    const mvd_operand *right = &test->term->right;
    size_t comma = mvd_str_find_char(right->text, ',');
    if (comma == MVD_NOT_FOUND || !is_ordering(test->term)) return false;
    char *number = mvd_arena_alloc(&test->lint->scratch, right->text.len + 1, 1);
    memcpy(number, right->text.ptr, right->text.len);
    number[comma] = '.';
    number[right->text.len] = '\0';
    if (right->text.len == 1 || !mvd_expr_read_number(mvd_cstr(number), NULL)) return false;
    REPORT(test, literal_span(test->term),
           "'%.*s' is a text, because a number has a decimal point; did you mean '%.*s'?",
           MVD_SHOWN(right->text), MVD_SHOWN(mvd_cstr(number)))
        ->suggestion = number;
    return true;
}

static void check_term(comparison *test, mvd_declared declared) {
    const mvd_term *term = test->term;
    const char *metric = mvd_metric_name(term->left.metric);
    if (term->left.metric == MVD_METRIC_VALUE && report_decimal_comma(test)) return;
    if (term->left.metric == MVD_METRIC_VALUE || term->left.metric == MVD_METRIC_TYPE) {
        check_value(test, declared);
    } else if (term->left.metric == MVD_METRIC_SIZE) {
        if (is_numeric(term->right.text, false)) return;
        REPORT(test, literal_span(term), "[%s] is a number, and '%.*s' is not", metric,
               MVD_SHOWN(term->right.text));
    } else if (!is_truth(term->right.text)) {
        REPORT(test, literal_span(term), "[%s] is TRUE or FALSE, never '%.*s'", metric,
               MVD_SHOWN(term->right.text));
    } else if (is_ordering(term)) {
        REPORT(test, term->comparison_span, "[%s] has no order; use = or !=", metric);
    }
}

static void check(mvd_lint *lint, const mvd_node *element) {
    const mvd_rule_string *string = mvd_lint_rule_string(lint, element);
    if (string == NULL || string->expression->error != NULL) return;
    const mvd_declared *left = string->left;
    for (const mvd_term *term = string->expression->terms; term != NULL;
         term = term->next, left++) {
        if (left->missing || !mvd_operand_is_literal(&term->right)) continue;
        if (term->right.kind == MVD_OPERAND_REGEX) continue;
        check_term(&(comparison){.lint = lint, .string = string, .term = term}, *left);
    }
}

const mvd_rule mvd_rule_rule_type = {MVD_ON_RULE_STRINGS, check};
