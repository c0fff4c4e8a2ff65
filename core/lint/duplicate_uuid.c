#include "core/lint/rule.h"
#include "core/view/links.h"

static void check(mvd_lint *lint, const mvd_node *element) {
    const mvd_attr *attr = mvd_node_attr(element, MVD_KEY_UUID);
    if (attr == NULL) return;
    mvd_str uuid = mvd_str_trim(attr->value);
    if (mvd_uuid_is_placeholder(uuid)) return;
    const mvd_node *first = mvd_first_with_uuid(lint->document, uuid);
    if (first == NULL || first == element || mvd_node_start(first) > mvd_node_start(element))
        return;
    mvd_str name = mvd_node_value(first, MVD_KEY_NAME);
    mvd_str owner = name.len > 0 ? mvd_arena_printf(&lint->scratch, "the %s '%.*s'",
                                                    mvd_tag_name(first->tag).ptr, MVD_STR_ARG(name))
                                 : mvd_arena_printf(&lint->scratch, "an earlier %s",
                                                    mvd_tag_name(first->tag).ptr);
    mvd_diagnostic *found =
        mvd_lint_report(lint, MVD_CODE_DUPLICATE_UUID, element, mvd_attr_value_span(element, attr),
                        "the uuid '%.*s' already belongs to %s; give this %s one of its own",
                        MVD_STR_ARG(uuid), owner.ptr, mvd_tag_name(element->tag).ptr);
    found->related = mvd_attr_value_span(first, mvd_node_attr(first, MVD_KEY_UUID));
    found->related_message = "first used here";
}

const mvd_rule mvd_rule_duplicate_uuid = {
    MVD_ON(MVDXML) | MVD_ON(CONCEPT_TEMPLATE) | MVD_ON(MODEL_VIEW) | MVD_ON(EXCHANGE_REQUIREMENT) |
        MVD_ON(CONCEPT_ROOT) | MVD_ON(CONCEPT) | MVD_ON(APPLICABILITY),
    check};
