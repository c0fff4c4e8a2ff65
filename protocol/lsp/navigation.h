/* Definitions, references, symbols and the call hierarchy. On the workspace's thread; the caller
 * owns each cJSON result. */
#ifndef MVD_PROTOCOL_LSP_NAVIGATION_H
#define MVD_PROTOCOL_LSP_NAVIGATION_H

#include "core/ide/hierarchy.h"
#include "core/ide/navigation.h"
#include "core/ide/outline.h"
#include "protocol/lsp/types.h"

cJSON *lsp_definitions_to_json(const lsp_client *client, const mvd_document *document,
                               const mvd_definitions *definitions);
/* `params` says whether the declarations are wanted. */
cJSON *lsp_references_to_json(const lsp_client *client, const cJSON *params,
                              const mvd_occurrences *occurrences);
cJSON *lsp_highlights_to_json(const lsp_client *client, const mvd_occurrences *occurrences);

/* A tree, or a flat list for a client that takes no tree. */
cJSON *lsp_outline_to_json(const lsp_client *client, const mvd_outline *outline);
const char *lsp_symbol_query_from_json(const cJSON *params); /* Borrowed; NULL if it has none. */
cJSON *lsp_symbols_to_json(const lsp_client *client, const mvd_item_list *items);

cJSON *lsp_hierarchy_start_to_json(const lsp_client *client, const mvd_item *item);
const char *lsp_hierarchy_uri_from_json(const cJSON *params); /* Borrowed; NULL if it has none. */
/* The item that `params` names in `document`, or NULL if it is gone. */
const mvd_item *lsp_hierarchy_item_from_json(const lsp_client *client, const mvd_document *document,
                                             const cJSON *params);
cJSON *lsp_incoming_calls_to_json(const lsp_client *client, const mvd_relations *calls);
cJSON *lsp_outgoing_calls_to_json(const lsp_client *client, const mvd_item *from,
                                  const mvd_relations *calls);

cJSON *lsp_use_lenses_to_json(const lsp_client *client, const mvd_use_counts *counts);

#endif
