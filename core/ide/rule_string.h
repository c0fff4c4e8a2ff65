/* A rule string read in the light of its template and the schema. It works on tokens, so a string
 * that is half typed still tells all it can. On the workspace's thread. */
#ifndef MVD_CORE_IDE_RULE_STRING_H
#define MVD_CORE_IDE_RULE_STRING_H

#include "core/schema/psets.h"
#include "core/view/expression.h"
#include "core/view/rule_ids.h"
#include "core/view/typing.h"

/* Whether `id` means some rule in the string of `node`. */
bool mvd_rule_id_is_declared(const mvd_node *node, mvd_str id);
/* Parses `source` as the string of `node`, a TemplateRule or Constraint. */
const mvd_expression *mvd_rule_string_read(mvd_arena *arena, const mvd_node *node, mvd_str source);
mvd_str mvd_token_text(const mvd_expression *expression, const mvd_expr_token *token); /* Inner. */
/* The token that `offset`, in the decoded string, is in; else one that ends there; else NULL. */
const mvd_expr_token *mvd_token_at(const mvd_expression *expression, uint32_t offset);
bool mvd_token_is_literal(const mvd_expr_token *token);

typedef struct mvd_left_side {
    size_t index; /* Of its first token. */
    mvd_str id;   /* Empty for SELF and for a metric alone. */
    mvd_metric metric;
    bool is_self;
} mvd_left_side;

/* What is written before `comparison`, a token of `expression`. False when nothing is. */
bool mvd_left_side_of(const mvd_expression *expression, const mvd_expr_token *comparison,
                      mvd_left_side *out);

/* Appends the types that `binding` gives the string on `node`. Where a name such as PredefinedType
 * has many declarations, only those that matter to the entity of the root around it count. */
void mvd_binding_add_types(const mvd_node *node, const mvd_binding *binding, mvd_types *out);

/* What the right side of a comparison can be. Borrowed from the schema, except the lists. */
typedef struct mvd_expected {
    const mvd_schema *schema; /* May be NULL. */
    mvd_types types;          /* Of the values, without repeats. */
    mvd_types named;          /* Those that EntityRules single out among them. */
    mvd_name_role role;
    bool admits_properties; /* With a role: the name may be that of a property, or of their set. */
    bool admits_quantities;
    /* The standard set and property that other terms of the string pin down, or NULL. */
    const mvd_pset *pset;
    const mvd_property *property; /* Only where the left side is that property's value. */
    bool has_other_pset;          /* They name a set that is not standard. */
} mvd_expected;

mvd_expected mvd_expected_for(const mvd_node *node, const mvd_expression *expression,
                              const mvd_left_side *left);
void mvd_expected_free(mvd_expected *expected);
/* Whether `text` is an item of one of the enumerations expected; gives that one, or NULL. */
const mvd_type *mvd_expected_enumeration(const mvd_expected *expected, mvd_str text);

#endif
