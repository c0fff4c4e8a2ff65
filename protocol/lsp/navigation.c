#include "protocol/lsp/navigation.h"

enum { HIGHLIGHT_READ = 2, HIGHLIGHT_WRITE = 3 };

/* SymbolKind: file, class, module, interface, namespace, method. Every client knows these. */
static const uint8_t symbol_kinds[] = {
    [MVD_ITEM_FILE] = 1,      [MVD_ITEM_TEMPLATE] = 5, [MVD_ITEM_VIEW] = 2,
    [MVD_ITEM_EXCHANGE] = 11, [MVD_ITEM_ROOT] = 3,     [MVD_ITEM_CONCEPT] = 6,
};

static cJSON *new_array(void) {
    return mvd_allocated(cJSON_CreateArray());
}

cJSON *lsp_definitions_to_json(const lsp_client *client, const mvd_document *document,
                               const mvd_definitions *definitions) {
    if (definitions->places.len == 0) return NULL;
    cJSON *list = new_array();
    for (size_t i = 0; i < definitions->places.len; i++) {
        const mvd_place *place = &definitions->places.items[i];
        lsp_link link = {document, definitions->origin, place->document, place->span, place->focus};
        cJSON_AddItemToArray(list, lsp_link_to_json(client, &link));
    }
    return list;
}

cJSON *lsp_references_to_json(const lsp_client *client, const cJSON *params,
                              const mvd_occurrences *occurrences) {
    bool with_declarations = json_is_true(params, "context.includeDeclaration");
    cJSON *list = new_array();
    for (size_t i = 0; i < occurrences->len; i++) {
        const mvd_occurrence *found = &occurrences->items[i];
        if (found->is_declaration && !with_declarations) continue;
        cJSON_AddItemToArray(list, lsp_location_to_json(client, found->document, found->span));
    }
    return list;
}

cJSON *lsp_highlights_to_json(const lsp_client *client, const mvd_occurrences *occurrences) {
    cJSON *list = new_array();
    for (size_t i = 0; i < occurrences->len; i++) {
        const mvd_occurrence *found = &occurrences->items[i];
        cJSON *highlight = json_push_object(list);
        json_add(highlight, "range", lsp_range_to_json(client, found->document, found->span));
        json_add_count(highlight, "kind", found->is_declaration ? HIGHLIGHT_WRITE : HIGHLIGHT_READ);
    }
    return list;
}

static cJSON *named_symbol(const mvd_item *item) {
    cJSON *symbol = mvd_allocated(cJSON_CreateObject());
    json_add_str(symbol, "name", mvd_item_label(item));
    json_add_count(symbol, "kind", symbol_kinds[item->kind]);
    return symbol;
}

static cJSON *symbol_information(const lsp_client *client, const mvd_item *item) {
    cJSON *symbol = named_symbol(item);
    json_add(symbol, "location",
             lsp_location_to_json(client, item->document, mvd_node_span(item->node)));
    const mvd_item *parent = mvd_item_parent(item);
    if (parent->kind != MVD_ITEM_FILE)
        json_add_str(symbol, "containerName", mvd_item_label(parent));
    return symbol;
}

static cJSON *document_symbol(const lsp_client *client, const mvd_item *item, mvd_str detail) {
    cJSON *symbol = named_symbol(item);
    mvd_place place = mvd_item_place(item);
    if (detail.len > 0) json_add_str(symbol, "detail", detail);
    json_add(symbol, "range", lsp_range_to_json(client, item->document, place.span));
    json_add(symbol, "selectionRange", lsp_range_to_json(client, item->document, place.focus));
    return symbol;
}

static cJSON *children_of(cJSON *symbol) {
    cJSON *children = cJSON_GetObjectItemCaseSensitive(symbol, "children");
    return children != NULL ? children : json_add_array(symbol, "children");
}

cJSON *lsp_outline_to_json(const lsp_client *client, const mvd_outline *outline) {
    cJSON *list = new_array();
    cJSON **symbols = MVD_NEW_ARRAY(cJSON *, outline->len + 1);
    for (size_t i = 0; i < outline->len; i++) {
        const mvd_outline_entry *entry = &outline->items[i];
        symbols[i] = client->symbol_tree
                         ? document_symbol(client, entry->item, mvd_item_detail(entry->item))
                         : symbol_information(client, entry->item);
        bool is_nested = client->symbol_tree && entry->parent != MVD_NOT_FOUND;
        cJSON_AddItemToArray(is_nested ? children_of(symbols[entry->parent]) : list, symbols[i]);
    }
    free((void *)symbols);
    return list;
}

const char *lsp_symbol_query_from_json(const cJSON *params) {
    return json_get_string(params, "query");
}

cJSON *lsp_symbols_to_json(const lsp_client *client, const mvd_item_list *items) {
    cJSON *list = new_array();
    for (size_t i = 0; i < items->len; i++) {
        cJSON_AddItemToArray(list, symbol_information(client, items->items[i]));
    }
    return list;
}

/* Many concepts share a name, so the entity is what tells them apart here. */
static cJSON *hierarchy_item(const lsp_client *client, const mvd_item *item) {
    cJSON *json = document_symbol(client, item, mvd_item_entities(item));
    json_add(json, "uri", lsp_uri_to_json(item->document));
    json_add_str(json, "data", mvd_item_uuid(item));
    return json;
}

cJSON *lsp_hierarchy_start_to_json(const lsp_client *client, const mvd_item *item) {
    if (item == NULL) return NULL;
    cJSON *list = new_array();
    cJSON_AddItemToArray(list, hierarchy_item(client, item));
    return list;
}

const char *lsp_hierarchy_uri_from_json(const cJSON *params) {
    return json_get_string(params, "item.uri");
}

const mvd_item *lsp_hierarchy_item_from_json(const lsp_client *client, const mvd_document *document,
                                             const cJSON *params) {
    mvd_span focus;
    if (!lsp_range_from_json(client, document, json_get(params, "item.selectionRange"), &focus)) {
        return NULL;
    }
    const char *uuid = json_get_string(params, "item.data");
    return uuid != NULL ? mvd_hierarchy_item_again(document, focus.start, mvd_cstr(uuid))
                        : mvd_item_at(document, focus.start);
}

/* The links lie in `from`; without one, in the document of each call's item. */
static cJSON *calls_to_json(const lsp_client *client, const mvd_relations *calls, const char *key,
                            const mvd_document *from) {
    cJSON *list = new_array();
    for (size_t i = 0; i < calls->len; i++) {
        const mvd_relation *call = &calls->items[i];
        const mvd_document *document = from != NULL ? from : call->item->document;
        cJSON *json = json_push_object(list);
        json_add(json, key, hierarchy_item(client, call->item));
        cJSON *ranges = json_add_array(json, "fromRanges");
        for (size_t s = 0; s < call->spans.len; s++) {
            cJSON_AddItemToArray(ranges, lsp_range_to_json(client, document, call->spans.items[s]));
        }
    }
    return list;
}

cJSON *lsp_incoming_calls_to_json(const lsp_client *client, const mvd_relations *calls) {
    return calls_to_json(client, calls, "from", NULL);
}

cJSON *lsp_outgoing_calls_to_json(const lsp_client *client, const mvd_item *from,
                                  const mvd_relations *calls) {
    return calls_to_json(client, calls, "to", from->document);
}

static cJSON *use_command(const lsp_client *client, const mvd_use_count *uses) {
    const mvd_node *node = uses->item->node;
    const mvd_attr *uuid = mvd_node_attr(node, MVD_KEY_UUID);
    uint32_t offset = mvd_value_part_span(node, uuid, mvd_str_trim(uuid->value)).start;
    cJSON *argument = mvd_allocated(cJSON_CreateObject());
    json_add(argument, "uri", lsp_uri_to_json(uses->item->document));
    json_add(argument, "position", lsp_position_to_json(client, uses->item->document, offset));
    char *title = mvd_format("%zu use%s", uses->count, uses->count == 1 ? "" : "s");
    cJSON *command = lsp_command_to_json(title, "mvdls.showReferences", argument);
    free(title);
    return command;
}

cJSON *lsp_use_lenses_to_json(const lsp_client *client, const mvd_use_counts *counts) {
    cJSON *list = new_array();
    for (size_t i = 0; i < counts->len; i++) {
        const mvd_item *item = counts->items[i].item;
        cJSON *lens = json_push_object(list);
        json_add(lens, "range",
                 lsp_range_to_json(client, item->document, mvd_node_name_span(item->node)));
        json_add(lens, "command", use_command(client, &counts->items[i]));
    }
    return list;
}
