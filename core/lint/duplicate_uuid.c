#include "core/lint/rule.h"
#include "core/view/links.h"

static const mvd_node *element_of(const mvd_item *item) {
    return item->kind == MVD_ITEM_FILE ? mvd_node_child(item->node, MVD_TAG_MVDXML) : item->node;
}

static void check(mvd_lint *lint, const mvd_node *element) {
    mvd_str uuid = mvd_item_uuid(lint->item);
    if (element != element_of(lint->item) || mvd_uuid_is_placeholder(uuid)) return;
    const mvd_item *twin = mvd_item_earlier_twin(lint->item);
    if (twin == NULL) return;
    mvd_diagnostic *found = mvd_lint_report(
        lint, MVD_CODE_DUPLICATE_UUID, element,
        mvd_attr_value_span(element, mvd_node_attr(element, MVD_KEY_UUID)),
        "the uuid '%.*s' already belongs to the %s '%.*s'; give this %s one of its own",
        MVD_STR_ARG(uuid), mvd_item_kind_name(twin->kind), MVD_STR_ARG(mvd_item_name(twin)),
        mvd_item_kind_name(lint->item->kind));
    const mvd_node *first = element_of(twin);
    found->related = mvd_attr_value_span(first, mvd_node_attr(first, MVD_KEY_UUID));
    found->related_message = "first used here";
}

const mvd_rule mvd_rule_duplicate_uuid = {MVD_ON(MVDXML) | MVD_ON(CONCEPT_TEMPLATE) |
                                              MVD_ON(MODEL_VIEW) | MVD_ON(EXCHANGE_REQUIREMENT) |
                                              MVD_ON(CONCEPT_ROOT) | MVD_ON(CONCEPT),
                                          check};
