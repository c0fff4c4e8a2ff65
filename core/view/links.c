#include "core/view/links.h"

static size_t add_attr_link(const mvd_node *node, mvd_key key, mvd_item_kind kind, mvd_link *link) {
    const mvd_attr *attr = mvd_node_attr(node, key);
    if (attr == NULL) return 0;
    *link = (mvd_link){node, attr, mvd_str_trim(attr->value), kind};
    return 1;
}

static const mvd_node *sole_text(const mvd_node *node) {
    return node->child_count == 1 && node->children[0]->type == MVD_NODE_TEXT ? node->children[0]
                                                                              : NULL;
}

/* The XSDs ask for `ref`, and real files write the uuid as text. */
static size_t add_base_link(const mvd_node *node, mvd_item_kind kind, mvd_link *link) {
    if (add_attr_link(node, MVD_KEY_REF, kind, link) > 0) return 1;
    const mvd_node *text = sole_text(node);
    if (text == NULL) return 0;
    *link = (mvd_link){node, NULL, text->text, kind};
    return 1;
}

size_t mvd_node_links(const mvd_node *node, mvd_link links[MVD_MAX_LINKS]) {
    size_t count = 0;
    switch (node->tag) {
    case MVD_TAG_TEMPLATE:
        count = add_attr_link(node, MVD_KEY_REF, MVD_ITEM_TEMPLATE, links);
        return count + add_attr_link(node, MVD_KEY_BASE_TEMPLATE, MVD_ITEM_TEMPLATE, links + count);
    case MVD_TAG_REQUIREMENT:
        return add_attr_link(node, MVD_KEY_EXCHANGE_REQUIREMENT, MVD_ITEM_EXCHANGE, links);
    case MVD_TAG_CONCEPT:
        return add_attr_link(node, node->item != NULL ? MVD_KEY_BASE_CONCEPT : MVD_KEY_REF,
                             MVD_ITEM_CONCEPT, links);
    case MVD_TAG_BASE_CONCEPT: return add_base_link(node, MVD_ITEM_CONCEPT, links);
    case MVD_TAG_BASE_VIEW: return add_base_link(node, MVD_ITEM_VIEW, links);
    default: return 0;
    }
}

mvd_span mvd_link_span(const mvd_link *link) {
    return link->attr != NULL ? mvd_attr_value_span(link->node, link->attr)
                              : mvd_node_span(link->node->children[0]);
}

static bool link_on(const mvd_node *node, uint32_t offset, mvd_link *link) {
    mvd_link links[MVD_MAX_LINKS];
    if (node->type == MVD_NODE_TEXT) node = node->parent;
    for (size_t i = mvd_node_links(node, links); i-- > 0;) {
        if (!mvd_span_touches(mvd_link_span(&links[i]), offset)) continue;
        *link = links[i];
        return true;
    }
    return false;
}

bool mvd_link_at(const mvd_document *document, uint32_t offset, mvd_link *link) {
    const mvd_node *top = mvd_tree_document(mvd_document_tree(document));
    /* A value whose quote is still open ends with its element, just before the cursor. */
    return link_on(mvd_node_at(top, offset), offset, link) ||
           (offset > 0 && link_on(mvd_node_at(top, offset - 1), offset, link));
}

const mvd_item *mvd_link_target(const mvd_link *link) {
    return mvd_resolve(mvd_item_of(link->node)->document, link->uuid, link->kind);
}

const mvd_item *mvd_template_target(const mvd_node *template_link) {
    if (template_link == NULL) return NULL;
    return mvd_resolve(mvd_item_of(template_link)->document,
                       mvd_str_trim(mvd_node_value(template_link, MVD_KEY_REF)), MVD_ITEM_TEMPLATE);
}

bool mvd_item_base_link(const mvd_item *item, mvd_link *link) {
    if (item->kind != MVD_ITEM_CONCEPT && item->kind != MVD_ITEM_VIEW) return false;
    bool concept = item->kind == MVD_ITEM_CONCEPT;
    if (concept && add_attr_link(item->node, MVD_KEY_BASE_CONCEPT, item->kind, link) > 0)
        return true;
    const mvd_node *child =
        mvd_node_child(item->node, concept ? MVD_TAG_BASE_CONCEPT : MVD_TAG_BASE_VIEW);
    return child != NULL && add_base_link(child, item->kind, link) > 0;
}

const mvd_item *mvd_item_base(const mvd_item *item) {
    mvd_link link;
    if (!mvd_item_base_link(item, &link) || mvd_uuid_is_placeholder(link.uuid)) return NULL;
    return mvd_link_target(&link);
}

bool mvd_uuid_is_placeholder(mvd_str uuid) {
    for (size_t i = 0; i < uuid.len; i++) {
        if (uuid.ptr[i] != '0' && uuid.ptr[i] != '-') return false;
    }
    return true;
}

bool mvd_uuid_is_well_formed(mvd_str uuid) {
    static const char shape[] = "00000000-0000-0000-0000-000000000000";
    if (uuid.len != sizeof shape - 1) return false;
    for (size_t i = 0; i < uuid.len; i++) {
        if (shape[i] == '-' ? uuid.ptr[i] != '-' : mvd_hex_value(uuid.ptr[i]) < 0) return false;
    }
    return true;
}
