#include "core/ide/items.h"

#include "core/view/links.h"
#include "core/view/rules.h"

static mvd_str template_name(const mvd_item *concept) {
    const mvd_item *target =
        mvd_template_target(mvd_next_member(concept->node, MVD_TAG_TEMPLATE, NULL));
    return target != NULL ? mvd_str_trim(mvd_item_name(target)) : (mvd_str){0};
}

mvd_str mvd_item_label(const mvd_item *item) {
    if (item->kind == MVD_ITEM_FILE) return mvd_document_file_name(item->document);
    mvd_str label = mvd_str_trim(mvd_item_name(item));
    if (label.len == 0 && item->kind == MVD_ITEM_ROOT) label = mvd_item_entities(item);
    if (label.len == 0 && item->kind == MVD_ITEM_CONCEPT) label = template_name(item);
    if (label.len == 0) label = mvd_str_trim(mvd_node_value(item->node, MVD_KEY_CODE));
    return label.len > 0 ? label : mvd_cstr(mvd_item_kind_name(item->kind));
}

mvd_str mvd_item_entities(const mvd_item *item) {
    if (item->kind != MVD_ITEM_TEMPLATE) item = mvd_item_enclosing(item, MVD_ITEM_ROOT);
    const mvd_attr *attr = item != NULL ? mvd_entity_attr(item->node) : NULL;
    return attr != NULL ? mvd_str_trim(attr->value) : (mvd_str){0};
}

mvd_str mvd_item_detail(const mvd_item *item) {
    mvd_str detail = {0};
    switch (item->kind) {
    case MVD_ITEM_TEMPLATE:
    case MVD_ITEM_ROOT: detail = mvd_item_entities(item); break;
    case MVD_ITEM_CONCEPT: detail = template_name(item); break;
    case MVD_ITEM_VIEW: detail = mvd_node_value(item->node, MVD_KEY_APPLICABLE_SCHEMA); break;
    case MVD_ITEM_EXCHANGE: detail = mvd_node_value(item->node, MVD_KEY_APPLICABILITY); break;
    case MVD_ITEM_FILE: break;
    }
    return mvd_str_eq(detail, mvd_item_label(item)) ? (mvd_str){0} : detail;
}

mvd_place mvd_item_place(const mvd_item *item) {
    const mvd_node *node = item->node;
    mvd_place place = {item->document, mvd_node_span(node), {0, 0}};
    if (item->kind == MVD_ITEM_FILE) return place;
    const mvd_attr *name = mvd_node_attr(node, MVD_KEY_NAME);
    bool is_named = name != NULL && name->value.len > 0;
    place.focus = is_named ? mvd_attr_value_span(node, name) : mvd_node_name_span(node);
    return place;
}

const mvd_item *mvd_item_at(const mvd_document *document, uint32_t offset) {
    const mvd_item *item = mvd_item_of(mvd_node_at(mvd_document_node(document), offset));
    return item->kind != MVD_ITEM_FILE ? item : NULL;
}

mvd_str mvd_document_file_name(const mvd_document *document) {
    mvd_str path = mvd_cstr(mvd_document_path(document));
    size_t start = path.len;
    while (start > 0 && path.ptr[start - 1] != '/' && path.ptr[start - 1] != '\\') start--;
    return mvd_str_from(path, start);
}

const mvd_node *mvd_document_node(const mvd_document *document) {
    return mvd_tree_document(mvd_document_tree(document));
}

const mvd_node *mvd_next_node_in(const mvd_document *document, mvd_span range,
                                 const mvd_node *after) {
    const mvd_node *top = mvd_document_node(document);
    const mvd_node *node = after != NULL ? mvd_node_next(after, top) : top;
    for (; node != NULL; node = mvd_node_skip(node, top)) {
        mvd_span span = mvd_node_span(node);
        if (span.start > range.end) return NULL;
        if (span.end >= range.start) return node;
    }
    return NULL;
}
