/* Keeps a document's items in step with its tree. */
#include "core/view/internal.h"

static bool kind_of(const mvd_node *node, mvd_item_kind *kind) {
    switch (node->tag) {
    case MVD_TAG_CONCEPT_TEMPLATE: *kind = MVD_ITEM_TEMPLATE; return true;
    case MVD_TAG_MODEL_VIEW: *kind = MVD_ITEM_VIEW; return true;
    case MVD_TAG_EXCHANGE_REQUIREMENT: *kind = MVD_ITEM_EXCHANGE; return true;
    case MVD_TAG_CONCEPT_ROOT: *kind = MVD_ITEM_ROOT; return true;
    /* One inside a rule's References only documents that rule, and is never checked. */
    case MVD_TAG_CONCEPT: *kind = MVD_ITEM_CONCEPT; return node->parent->tag != MVD_TAG_REFERENCES;
    default: *kind = MVD_ITEM_FILE; return node->type == MVD_NODE_DOCUMENT;
    }
}

static void create_item(mvd_document *document, const mvd_node *node, mvd_item_kind kind,
                        mvd_item **slot) {
    *slot = MVD_NEW(mvd_item);
    **slot = (mvd_item){.kind = kind, .document = document, .node = node};
    mvd_symbols_add(*slot);
}

static void add_stand_in(mvd_document *document, mvd_node *node) {
    bool has_identity = node->tag == MVD_TAG_CONCEPT || node->tag == MVD_TAG_APPLICABILITY;
    if (has_identity && node->item == NULL)
        create_item(document, node, MVD_ITEM_CONCEPT, &node->stand_in);
}

/* Returns whether there are any items within `top`. */
static bool add_items(mvd_document *document, const mvd_node *top) {
    bool any = false;
    MVD_EACH_DESCENDANT (found, top) {
        mvd_node *node = (mvd_node *)found;
        mvd_item_kind kind = MVD_ITEM_FILE;
        if (kind_of(node, &kind)) create_item(document, node, kind, &node->item);
        add_stand_in(document, node);
        any = any || node->item != NULL;
    }
    return any;
}

static void free_item(mvd_item *item) {
    if (item == NULL) return;
    mvd_symbols_remove(item);
    mvd_arena_free(&item->lint_memory);
    free(item);
}

/* Returns whether there were any items within `top`. */
static bool free_items(const mvd_node *top) {
    bool any = false;
    MVD_EACH_DESCENDANT (node, top) {
        any = any || node->item != NULL;
        free_item(node->item);
        free_item(node->stand_in);
    }
    return any;
}

static void list_items(mvd_document *document) {
    document->items.len = 0;
    document->first_view = NULL;
    MVD_EACH_DESCENDANT (node, mvd_tree_document(document->tree)) {
        if (node->item == NULL) continue;
        mvd_vec_push(&document->items, node->item);
        if (node->item->kind == MVD_ITEM_VIEW && document->first_view == NULL) {
            document->first_view = node->item;
        }
    }
}

static void reindex(mvd_item *item) {
    mvd_symbols_remove(item);
    mvd_symbols_add(item);
}

/* What a start tag says, such as a schema or an entity, bears on all the items below it. */
static void follow_start_tag(mvd_document *document, mvd_change change) {
    change.added->item = change.removed->item;
    free_item(change.removed->stand_in);
    add_stand_in(document, change.added);
    if (change.added->item != NULL) change.added->item->node = change.added;
    MVD_EACH_DESCENDANT (node, change.added) {
        if (node->item != NULL) mvd_item_touch(node->item);
    }
    reindex((mvd_item *)mvd_item_of(change.added));
}

static void follow_subtree(mvd_document *document, mvd_change change) {
    bool reshaped = free_items(change.removed);
    if (change.extent == MVD_CHANGE_NODE) reshaped = add_items(document, change.added) || reshaped;
    for (uint32_t i = 0; i < change.count; i++) {
        reshaped = add_items(document, change.added->children[change.first + i]) || reshaped;
    }
    mvd_item_touch((mvd_item *)mvd_item_of(change.added));
    if (reshaped) list_items(document);
}

void mvd_items_follow(mvd_document *document, mvd_change change) {
    change.extent == MVD_CHANGE_START_TAG ? follow_start_tag(document, change)
                                          : follow_subtree(document, change);
    const mvd_node *view = document->first_view != NULL ? document->first_view->node : NULL;
    uint64_t schema = mvd_str_hash(mvd_node_value(view, MVD_KEY_APPLICABLE_SCHEMA));
    if (schema != document->first_view_schema) mvd_items_touch_all(document);
    document->first_view_schema = schema;
}

void mvd_items_touch_all(mvd_document *document) {
    for (size_t i = 0; i < document->items.len; i++) mvd_item_touch(document->items.items[i]);
}

void mvd_items_free(mvd_document *document) {
    free_items(mvd_tree_document(document->tree));
    mvd_vec_free(&document->items);
}

const mvd_item *mvd_item_of(const mvd_node *node) {
    while (node->item == NULL) node = node->parent;
    return node->item;
}

const mvd_item *mvd_item_parent(const mvd_item *item) {
    return item->node->parent != NULL ? mvd_item_of(item->node->parent) : NULL;
}

const mvd_item *mvd_item_enclosing(const mvd_item *item, mvd_item_kind kind) {
    while (item != NULL && item->kind != kind) item = mvd_item_parent(item);
    return item;
}

const mvd_node *mvd_item_element(const mvd_item *item) {
    return item->kind == MVD_ITEM_FILE ? mvd_node_child(item->node, MVD_TAG_MVDXML) : item->node;
}

mvd_str mvd_item_uuid(const mvd_item *item) {
    return mvd_str_trim(mvd_node_value(mvd_item_element(item), MVD_KEY_UUID));
}

mvd_str mvd_item_name(const mvd_item *item) {
    return mvd_node_value(mvd_item_element(item), MVD_KEY_NAME);
}

const char *mvd_item_kind_name(mvd_item_kind kind) {
    static const mvd_tag tags[] = {
        [MVD_ITEM_FILE] = MVD_TAG_MVDXML,       [MVD_ITEM_TEMPLATE] = MVD_TAG_CONCEPT_TEMPLATE,
        [MVD_ITEM_VIEW] = MVD_TAG_MODEL_VIEW,   [MVD_ITEM_EXCHANGE] = MVD_TAG_EXCHANGE_REQUIREMENT,
        [MVD_ITEM_ROOT] = MVD_TAG_CONCEPT_ROOT, [MVD_ITEM_CONCEPT] = MVD_TAG_CONCEPT};
    return mvd_tag_name(tags[kind]).ptr;
}

const mvd_node *mvd_item_next_node(const mvd_item *item, const mvd_node *node) {
    node = mvd_node_next(node, item->node);
    while (node != NULL && node->item != NULL) node = mvd_node_skip(node, item->node);
    return node;
}
