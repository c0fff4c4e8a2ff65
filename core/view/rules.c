#include "core/view/rules.h"

#include "core/view/internal.h"

#define BIT(id) (UINT64_C(1) << MVD_TAG_##id)

bool mvd_tag_is_wrapper(mvd_tag tag) {
    static const uint64_t wrappers =
        BIT(TEMPLATES) | BIT(SUB_TEMPLATES) | BIT(RULES) | BIT(ATTRIBUTE_RULES) |
        BIT(ENTITY_RULES) | BIT(REFERENCES) | BIT(CONSTRAINTS) | BIT(ATTRIBUTE_CONSTRAINTS) |
        BIT(VIEWS) | BIT(EXCHANGE_REQUIREMENTS) | BIT(ROOTS) | BIT(CONCEPTS) | BIT(SUB_CONCEPTS) |
        BIT(REQUIREMENTS) | BIT(SPECIALIZATIONS) | BIT(DEFINITIONS) | BIT(LINKS);
    return (wrappers >> tag & 1) != 0;
}

const mvd_node *mvd_holder(const mvd_node *node) {
    const mvd_node *holder = node->parent;
    while (holder != NULL && mvd_tag_is_wrapper(holder->tag)) holder = holder->parent;
    return holder;
}

const mvd_node *mvd_next_member(const mvd_node *holder, mvd_tag tag, const mvd_node *after) {
    if (holder == NULL) return NULL;
    const mvd_node *node =
        after != NULL ? mvd_node_skip(after, holder) : mvd_node_next(holder, holder);
    while (node != NULL) {
        if (mvd_tag_is_wrapper(node->tag)) {
            node = mvd_node_next(node, holder);
        } else if (node->type == MVD_NODE_ELEMENT && (tag == MVD_TAG_OTHER || node->tag == tag)) {
            return node;
        } else {
            node = mvd_node_skip(node, holder);
        }
    }
    return NULL;
}

const mvd_node *mvd_rule_owner(const mvd_node *attribute_rule) {
    const mvd_node *holder = mvd_holder(attribute_rule);
    bool owns = holder != NULL &&
                (holder->tag == MVD_TAG_ENTITY_RULE || holder->tag == MVD_TAG_CONCEPT_TEMPLATE);
    return owns ? holder : NULL;
}

const mvd_attr *mvd_entity_attr(const mvd_node *node) {
    switch (node != NULL ? node->tag : MVD_TAG_OTHER) {
    case MVD_TAG_ENTITY_RULE: return mvd_node_attr(node, MVD_KEY_ENTITY_NAME);
    case MVD_TAG_CONCEPT_TEMPLATE: return mvd_node_attr(node, MVD_KEY_APPLICABLE_ENTITY);
    case MVD_TAG_CONCEPT_ROOT: return mvd_node_attr(node, MVD_KEY_APPLICABLE_ROOT_ENTITY);
    default: return NULL;
    }
}

bool mvd_next_entity_name(mvd_str *rest, mvd_str *name) {
    size_t start = 0;
    while (start < rest->len && (mvd_is_space(rest->ptr[start]) || rest->ptr[start] == ','))
        start++;
    size_t end = start;
    while (end < rest->len && !mvd_is_space(rest->ptr[end]) && rest->ptr[end] != ',') end++;
    *name = mvd_str_slice(*rest, start, end);
    *rest = mvd_str_from(*rest, end);
    return name->len > 0;
}

bool mvd_is_legacy_constraint(const mvd_node *attribute_rule, mvd_str *value) {
    mvd_str name = mvd_node_value(attribute_rule, MVD_KEY_ATTRIBUTE_NAME);
    size_t sign = mvd_str_find_char(name, '=');
    if (sign == MVD_NOT_FOUND) return false;
    if (!mvd_str_is_nocase(mvd_str_trim(mvd_str_slice(name, 0, sign)), "Value")) return false;
    if (value != NULL) *value = mvd_str_trim(mvd_str_from(name, sign + 1));
    return true;
}

const mvd_attr *mvd_rule_string_attr(const mvd_node *node) {
    if (node->tag == MVD_TAG_TEMPLATE_RULE) return mvd_node_attr(node, MVD_KEY_PARAMETERS);
    return node->tag == MVD_TAG_CONSTRAINT ? mvd_node_attr(node, MVD_KEY_EXPRESSION) : NULL;
}

bool mvd_is_applicability(const mvd_node *node) {
    return node->tag == MVD_TAG_APPLICABILITY || node->tag == MVD_TAG_APPLICABILITY_RULES;
}

const mvd_node *mvd_rule_user(const mvd_node *template_rule) {
    const mvd_node *guard = NULL; /* An Applicability with no template borrows its concept's. */
    for (const mvd_node *node = template_rule->parent; node != NULL; node = node->parent) {
        /* One inside a rule's References is no item, but has a template of its own. */
        if (node->tag == MVD_TAG_CONCEPT) return node;
        if (node->item != NULL) return guard;
        if (!mvd_is_applicability(node)) continue;
        if (mvd_next_member(node, MVD_TAG_TEMPLATE, NULL) != NULL) return node;
        guard = node;
    }
    return guard;
}

const mvd_attr *mvd_id_prefix(const mvd_node *template_link, const mvd_node **written_on) {
    const mvd_node *node = template_link;
    if (mvd_node_value(node, MVD_KEY_ID_PREFIX).len == 0 &&
        node->parent->tag == MVD_TAG_REFERENCES &&
        mvd_node_attr(node->parent, MVD_KEY_ID_PREFIX) != NULL) {
        node = node->parent;
    }
    if (written_on != NULL) *written_on = node;
    return mvd_node_attr(node, MVD_KEY_ID_PREFIX);
}

static bool schema_name_on(const mvd_node *node, mvd_str *name) {
    mvd_str names = mvd_node_value(node, MVD_KEY_APPLICABLE_SCHEMA);
    return mvd_next_entity_name(&names, name);
}

const mvd_node *mvd_schema_source(const mvd_node *node) {
    const mvd_item *item = mvd_item_of(node);
    const mvd_document *document = item->document;
    mvd_str name;
    if (document->forced_schema != NULL) return NULL;
    for (; item != NULL; item = mvd_item_parent(item)) {
        if (schema_name_on(item->node, &name)) return item->node;
    }
    const mvd_item *view = document->first_view;
    return view != NULL && schema_name_on(view->node, &name) ? view->node : NULL;
}

const mvd_schema *mvd_schema_at(const mvd_node *node) {
    const mvd_schema *forced = mvd_item_of(node)->document->forced_schema;
    if (forced != NULL) return forced;
    mvd_str name;
    return schema_name_on(mvd_schema_source(node), &name) ? mvd_schema_named(name)
                                                          : mvd_schema_default();
}

static bool is_english(const mvd_node *body) {
    mvd_str language = mvd_node_value(body, MVD_KEY_LANG);
    return language.len == 0 || mvd_str_starts_with_nocase(language, MVD_STR("en"));
}

void mvd_add_description(const mvd_node *node, mvd_buf *out) {
    const mvd_node *chosen = NULL;
    MVD_EACH_MEMBER (definition, node, MVD_TAG_DEFINITION) {
        MVD_EACH_MEMBER (body, definition, MVD_TAG_BODY) {
            bool filled = body->child_count > 1 ||
                          (body->child_count == 1 && mvd_str_trim(body->children[0]->text).len > 0);
            if (filled && (chosen == NULL || (is_english(body) && !is_english(chosen))))
                chosen = body;
        }
    }
    if (chosen == NULL) return;
    if (mvd_node_next_child(chosen, NULL) == NULL) {
        mvd_node_add_text(chosen, out);
        return;
    }
    /* HTML written as elements, and not as CDATA. */
    mvd_text_copy(mvd_document_text(mvd_item_of(node)->document), mvd_node_content_span(chosen),
                  out);
}
