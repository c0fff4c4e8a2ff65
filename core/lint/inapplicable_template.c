#include "core/lint/wording.h"
#include "core/view/links.h"
#include "core/view/rules.h"
#include "core/view/typing.h"

static void check(mvd_lint *lint, const mvd_node *link) {
    const mvd_attr *ref = mvd_node_attr(link, MVD_KEY_REF);
    /* With a baseTemplate it starts further along a path. */
    if (ref == NULL || mvd_node_attr(link, MVD_KEY_BASE_TEMPLATE) != NULL) return;
    const mvd_node *user = mvd_holder(link);
    const mvd_node *subject = user->tag == MVD_TAG_ENTITY_RULE ? user : mvd_root_of_user(user);
    const mvd_type *entity = mvd_node_type_named(lint->schema, subject);
    const mvd_item *template = entity != NULL ? mvd_template_target(link) : NULL;
    if (template == NULL) return;
    mvd_named_types wanted;
    mvd_node_types(lint->schema, template->node, &wanted);
    if (wanted.open) return;
    mvd_listing names = {0};
    for (size_t i = 0; i < wanted.len; i++) {
        if (mvd_types_overlap(lint->schema, entity, wanted.items[i])) return;
        mvd_listing_add(&names, wanted.items[i]->name);
    }
    mvd_str name = mvd_item_name(template);
    mvd_lint_report(lint, MVD_CODE_INAPPLICABLE_TEMPLATE, link, mvd_attr_value_span(link, ref),
                    "the template '%.*s' is for %s, so it never applies to %s",
                    MVD_SHOWN(name.len > 0 ? name : mvd_item_uuid(template)),
                    mvd_listing_text(lint, &names, "or"), entity->name.ptr);
}

const mvd_rule mvd_rule_inapplicable_template = {MVD_ON(TEMPLATE), check};
