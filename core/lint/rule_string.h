/* The rule string of an element, parsed once for all the rules that judge it. */
#ifndef MVD_CORE_LINT_RULE_STRING_H
#define MVD_CORE_LINT_RULE_STRING_H

#include "core/lint/rule.h"
#include "core/view/expression.h"
#include "core/view/rule_ids.h"

#define MVD_ON_RULE_STRINGS (MVD_ON(TEMPLATE_RULE) | MVD_ON(CONSTRAINT))

/* What one RuleID stands for. */
typedef struct mvd_declared {
    const mvd_node *rule; /* The first that declares it, or NULL. */
    bool on_root;         /* That rule reads an attribute of the instance under test itself. */
    bool missing;         /* There is certainly none. */
} mvd_declared;

typedef struct mvd_rule_string {
    const mvd_node *node;
    const mvd_attr *attr;
    const mvd_node *scope; /* NULL when its RuleIDs cannot be known. */
    const mvd_expression *expression;
    const mvd_declared *left; /* For each term, in order; zeroed where that is no RuleID. */
    struct mvd_rule_id_memo *memo;
} mvd_rule_string;

/* Lives in the scratch arena. NULL when the string is missing, empty or half-typed. */
const mvd_rule_string *mvd_lint_rule_string(mvd_lint *lint, const mvd_node *element);

/* `id` must last until the item is done. */
mvd_declared mvd_rule_string_declared(const mvd_rule_string *string, mvd_str id);
mvd_declared mvd_binding_declared(const mvd_binding *binding);
mvd_span mvd_rule_string_span(const mvd_rule_string *string, mvd_span in_value);

#endif
