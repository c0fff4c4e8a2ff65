#include "core/lint/ifc_names.h"
#include "core/lint/wording.h"

static bool all_derived(const mvd_schema *schema, const mvd_node *rule) {
    mvd_attributes all = {0};
    mvd_rule_add_attributes(schema, rule, &all);
    size_t derived = 0;
    for (size_t i = 0; i < all.len; i++) derived += all.items[i]->kind == MVD_ATTRIBUTE_DERIVED;
    bool result = derived == all.len;
    mvd_vec_free(&all);
    return result;
}

static void check(mvd_lint *lint, const mvd_node *rule) {
    const mvd_ifc_name *name = mvd_lint_ifc_names(lint, rule);
    if (name == NULL || name->attribute == NULL) return;
    if (name->attribute->kind != MVD_ATTRIBUTE_DERIVED || !all_derived(lint->schema, rule)) return;
    mvd_lint_report(lint, MVD_CODE_DERIVED_ATTRIBUTE, rule,
                    mvd_part_span(rule, name->attr, name->text),
                    "%s.%s is derived: models do not store it, so checks see no value",
                    name->attribute->owner->name.ptr, name->attribute->name.ptr);
}

const mvd_rule mvd_rule_derived_attribute = {MVD_ON(ATTRIBUTE_RULE), check};
