/* Definitions, references, symbols and the call hierarchy. */
#include "protocol/lsp/navigation.h"
#include "daemon/server/request.h"

enum { MAX_WORKSPACE_SYMBOLS = 1000 };

cJSON *mvd_handle_definition(mvd_request *request) {
    mvd_definitions found = mvd_definitions_at(request->document, request->offset);
    cJSON *result = lsp_definitions_to_json(request->client, request->document, &found);
    mvd_vec_free(&found.places);
    return result;
}

cJSON *mvd_handle_references(mvd_request *request) {
    mvd_occurrences found = mvd_references_at(request->document, request->offset);
    cJSON *result = lsp_references_to_json(request->client, request->params, &found);
    mvd_vec_free(&found);
    return result;
}

cJSON *mvd_handle_highlights(mvd_request *request) {
    mvd_occurrences found = mvd_highlights_at(request->document, request->offset);
    cJSON *result = lsp_highlights_to_json(request->client, &found);
    mvd_vec_free(&found);
    return result;
}

cJSON *mvd_handle_outline(mvd_request *request) {
    mvd_outline outline = mvd_document_outline(request->document);
    cJSON *result = lsp_outline_to_json(request->client, &outline);
    mvd_vec_free(&outline);
    return result;
}

cJSON *mvd_handle_workspace_symbols(mvd_request *request) {
    const char *query = lsp_symbol_query_from_json(request->params);
    if (query == NULL) return mvd_request_fail(request, LSP_INVALID_PARAMS, "'query' is missing");
    mvd_item_list items =
        mvd_search_items(request->workspace, mvd_cstr(query), MAX_WORKSPACE_SYMBOLS);
    cJSON *result = lsp_symbols_to_json(request->client, &items);
    mvd_vec_free(&items);
    return result;
}

cJSON *mvd_handle_hierarchy_start(mvd_request *request) {
    return lsp_hierarchy_start_to_json(request->client,
                                       mvd_hierarchy_item(request->document, request->offset));
}

static cJSON *answer_with_calls(mvd_request *request, bool is_incoming) {
    const char *uri = lsp_hierarchy_uri_from_json(request->params);
    if (uri == NULL) return mvd_request_fail(request, LSP_INVALID_PARAMS, "'item' has no 'uri'");
    const mvd_document *document = mvd_request_find_document(request, uri);
    const mvd_item *item =
        document != NULL ? lsp_hierarchy_item_from_json(request->client, document, request->params)
                         : NULL;
    if (item == NULL) return NULL;
    mvd_relations calls = is_incoming ? mvd_item_users(item) : mvd_item_uses(item);
    cJSON *result = is_incoming ? lsp_incoming_calls_to_json(request->client, &calls)
                                : lsp_outgoing_calls_to_json(request->client, item, &calls);
    mvd_relations_free(&calls);
    return result;
}

cJSON *mvd_handle_incoming_calls(mvd_request *request) {
    return answer_with_calls(request, true);
}

cJSON *mvd_handle_outgoing_calls(mvd_request *request) {
    return answer_with_calls(request, false);
}

cJSON *mvd_handle_use_lenses(mvd_request *request) {
    mvd_use_counts counts = mvd_template_use_counts(request->document);
    cJSON *result = lsp_use_lenses_to_json(request->client, &counts);
    mvd_vec_free(&counts);
    return result;
}
