#include "core/lint/wording.h"
#include "core/view/rules.h"

static void check(mvd_lint *lint, const mvd_node *rule) {
    mvd_str value = {0};
    if (!mvd_is_legacy_constraint(rule, &value)) return;
    const mvd_attr *attr = mvd_node_attr(rule, MVD_KEY_ATTRIBUTE_NAME);
    if ((attr->flags & MVD_ATTR_BROKEN) != 0) return;
    mvd_lint_report(lint, MVD_CODE_LEGACY_CONSTRAINT, rule, mvd_attr_value_span(rule, attr),
                    "this is an old way to write <Constraint Expression=\"[Value]='%.*s'\"/>",
                    MVD_SHOWN(value));
}

const mvd_rule mvd_rule_legacy_constraint = {MVD_ON(ATTRIBUTE_RULE), check};
