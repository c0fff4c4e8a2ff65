#include "core/lint/wording.h"
#include "core/view/rules.h"

static void check(mvd_lint *lint, const mvd_node *element) {
    if (lint->schema != NULL || mvd_schema_source(element) != element) return;
    const mvd_attr *attr = mvd_node_attr(element, MVD_KEY_APPLICABLE_SCHEMA);
    if (attr == NULL || (attr->flags & MVD_ATTR_BROKEN) != 0) return;
    mvd_str rest = attr->value;
    mvd_str name = {0};
    if (!mvd_next_entity_name(&rest, &name)) return;
    mvd_listing known = {0};
    for (size_t i = 0; i < MVD_BUILTIN_SCHEMA_COUNT; i++) {
        mvd_listing_add(&known, mvd_cstr(mvd_builtin_schema_name(i)));
    }
    mvd_lint_report(lint, MVD_CODE_UNKNOWN_SCHEMA, element, mvd_part_span(element, attr, name),
                    "no schema '%.*s' is built in, so IFC names here are not checked; write %s, or "
                    "give its EXPRESS file as the 'schema' setting",
                    MVD_SHOWN(name), mvd_listing_text(lint, &known, "or"));
}

const mvd_rule mvd_rule_unknown_schema = {MVD_ON(CONCEPT_TEMPLATE) | MVD_ON(MODEL_VIEW), check};
