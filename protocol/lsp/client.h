/* What the client said that it can do. Fixed after `initialize`, so any thread may read it. */
#ifndef MVD_PROTOCOL_LSP_CLIENT_H
#define MVD_PROTOCOL_LSP_CLIENT_H

#include "core/syntax/text.h"
#include "protocol/json.h"

typedef struct lsp_client {
    mvd_unit unit;       /* Of the columns in positions. */
    cJSON *capabilities; /* All of them, for json_is_true and json_get; may be NULL. */

    bool ignores_lone_cr; /* Against LSP, it takes a CR without LF for part of the line. */
    bool snippets;
    bool markdown_hover;
    bool markdown_completion;
    bool document_changes;
    bool definition_links;
    bool symbol_tree;
    bool line_folding_only;
    bool prepare_rename;
    bool code_action_literals;
    bool related_information;
    bool wants_status; /* Asked for `mvdls/status` notifications. */
} lsp_client;

/* From the parameters of `initialize`. The caller frees the result. */
lsp_client lsp_client_from_json(const cJSON *params);
void lsp_client_free(lsp_client *client);
const char *lsp_encoding_name(mvd_unit unit);

#endif
