/* The messages of rename, code actions and formatting. On the workspace's thread; the caller owns
 * each cJSON result. */
#ifndef MVD_PROTOCOL_LSP_REWRITING_H
#define MVD_PROTOCOL_LSP_REWRITING_H

#include "core/ide/actions.h"
#include "core/ide/format.h"
#include "protocol/lsp/types.h"

/* Carries a code action for a client that takes commands only. Its argument is a WorkspaceEdit. */
#define LSP_APPLY_EDIT_COMMAND "mvdls.applyEdit"

cJSON *lsp_text_edits_to_json(const lsp_client *client, const mvd_edits *edits); /* Of one text. */
cJSON *lsp_workspace_edit_to_json(const lsp_client *client, const mvd_edits *edits);

const char *lsp_new_name_from_json(const cJSON *params); /* Borrowed; NULL when it is missing. */
cJSON *lsp_prepare_rename_to_json(const lsp_client *client, const mvd_document *document,
                                  mvd_span span, mvd_str placeholder);

/* Without `options` in the parameters, the document's own unit is kept. */
mvd_format_options lsp_format_options_from_json(const cJSON *params);

typedef struct lsp_action_context {
    unsigned kinds;    /* The mvd_action_kinds that `only` admits. */
    bool has_only;     /* Else it admits all. */
    bool is_automatic; /* Sent because the cursor moved, not because the user asked. */
} lsp_action_context;

lsp_action_context lsp_action_context_from_json(const cJSON *params);
/* A CodeAction, or a Command for a client that takes no literals. */
cJSON *lsp_action_to_json(const lsp_client *client, const mvd_document *document,
                          const mvd_action *action);

/* Those of `workspace/applyEdit`, with a copy of `edit`; NULL when that is no object. */
cJSON *lsp_apply_edit_params(const cJSON *edit);

/* The JSON text of the server's capabilities; static. */
const char *lsp_rename_capability(const lsp_client *client);
const char *lsp_action_capability(const lsp_client *client);

#endif
