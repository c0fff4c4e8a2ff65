#include "core/lint/ifc_names.h"

#include "core/view/rules.h"

static mvd_ifc_name *attribute_name(mvd_lint *lint, const mvd_node *rule) {
    mvd_str text = mvd_rule_attribute_name(rule);
    if (text.len == 0) return NULL;
    const mvd_attribute *attribute = mvd_rule_attribute(lint->schema, rule);
    mvd_str value = {0};
    if (attribute == NULL && mvd_is_legacy_constraint(rule, &value)) return NULL;
    mvd_ifc_name *name = MVD_ARENA_NEW(&lint->scratch, mvd_ifc_name);
    *name = (mvd_ifc_name){
        .attr = mvd_node_attr(rule, MVD_KEY_ATTRIBUTE_NAME), .text = text, .attribute = attribute};
    return name;
}

static mvd_ifc_name *type_names(mvd_lint *lint, const mvd_node *element) {
    const mvd_attr *attr = mvd_entity_attr(element);
    if (attr == NULL || (attr->flags & MVD_ATTR_BROKEN) != 0) return NULL;
    mvd_ifc_name *first = NULL;
    mvd_ifc_name *last = NULL;
    mvd_str text = {0};
    for (mvd_str rest = attr->value; mvd_next_type_name(attr, &rest, &text);) {
        mvd_ifc_name *name = MVD_ARENA_NEW(&lint->scratch, mvd_ifc_name);
        *name = (mvd_ifc_name){
            .attr = attr, .text = text, .type = mvd_type_by_name(lint->schema, text)};
        if (last != NULL) last->next = name;
        if (first == NULL) first = name;
        last = name;
    }
    return first;
}

const mvd_ifc_name *mvd_lint_ifc_names(mvd_lint *lint, const mvd_node *element) {
    if (lint->shared == NULL && lint->schema != NULL) {
        lint->shared = element->tag == MVD_TAG_ATTRIBUTE_RULE ? attribute_name(lint, element)
                                                              : type_names(lint, element);
    }
    return lint->shared;
}
