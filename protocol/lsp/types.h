/* The basic LSP types, from and to offsets in documents. On the workspace's thread.
 * The caller owns each cJSON result. Positions and ranges come as raw JSON, for output only. */
#ifndef MVD_PROTOCOL_LSP_TYPES_H
#define MVD_PROTOCOL_LSP_TYPES_H

#include "core/lint/diagnostic.h"
#include "core/view/workspace.h"
#include "protocol/lsp/client.h"

/* How the client knows a document. The user data of each of the server's documents starts with one;
 * a document without user data is named after its path. */
typedef struct lsp_document {
    char *uri;
    int version;
    bool is_open;
    bool has_mark; /* The client's text starts with a byte-order mark, which ours leaves out. */
} lsp_document;

cJSON *lsp_uri_to_json(const mvd_document *document);

mvd_position lsp_position(const lsp_client *client, const mvd_document *document, uint32_t offset);
cJSON *lsp_position_to_json(const lsp_client *client, const mvd_document *document,
                            uint32_t offset);
cJSON *lsp_range_to_json(const lsp_client *client, const mvd_document *document, mvd_span span);
cJSON *lsp_plain_range_to_json(mvd_position start, mvd_position end);
/* Both clamp to the text, and fail only on a wrong shape. */
bool lsp_position_from_json(const lsp_client *client, const mvd_document *document,
                            const cJSON *json, uint32_t *offset);
bool lsp_range_from_json(const lsp_client *client, const mvd_document *document, const cJSON *json,
                         mvd_span *span);

cJSON *lsp_location_to_json(const lsp_client *client, const mvd_document *document, mvd_span span);
/* A line of a file that is no document, such as a model; `line` counts from 1. */
cJSON *lsp_line_location_to_json(const char *path, uint64_t line);

typedef struct lsp_link {
    const mvd_document *origin;
    mvd_span origin_span;
    const mvd_document *target;
    mvd_span target_span; /* The whole element. */
    mvd_span target_name; /* Within it: where the cursor goes. */
} lsp_link;

/* A LocationLink, or a Location for a client that takes none. */
cJSON *lsp_link_to_json(const lsp_client *client, const lsp_link *link);

cJSON *lsp_markup_to_json(bool is_markdown, mvd_str text);
/* Takes over `argument`, which may be NULL. */
cJSON *lsp_command_to_json(const char *title, const char *command, cJSON *argument);

cJSON *lsp_text_edit_to_json(const lsp_client *client, const mvd_document *document, mvd_span span,
                             mvd_str new_text);
/* A WorkspaceEdit in the form that the client takes. Start with an empty object. */
void lsp_workspace_edit_add(const lsp_client *client, cJSON *edit, const mvd_document *document,
                            mvd_span span, mvd_str new_text);

cJSON *lsp_diagnostic_to_json(const lsp_client *client, const mvd_document *document,
                              const mvd_diagnostic *diagnostic);

/* What a published diagnostic may have besides. Each is JSON text, or empty. */
typedef struct lsp_diagnostic_links {
    mvd_str manual;  /* The URI of the page whose sections are the codes, without quotes. */
    mvd_str related; /* Members for `relatedInformation`, with commas between. */
} lsp_diagnostic_links;

/* Appends the JSON text, which is several times quicker than building the tree. */
void lsp_diagnostic_write(const lsp_client *client, const mvd_document *document,
                          const mvd_diagnostic *diagnostic, lsp_diagnostic_links links,
                          mvd_buf *out);
/* Appends one member of `relatedInformation`. Takes over `location`. */
void lsp_related_write(cJSON *location, mvd_str message, mvd_buf *out);

#endif
