/* The request `mvdls/diagram`. On the workspace's thread. */
#ifndef MVD_PROTOCOL_LSP_DIAGRAM_H
#define MVD_PROTOCOL_LSP_DIAGRAM_H

#include "core/render/svg.h"
#include "protocol/lsp/types.h"

typedef struct lsp_diagram_params {
    bool has_position;
    uint32_t offset;
    mvd_str uuid; /* Borrowed from the JSON; empty when not given. */
    mvd_theme theme;
} lsp_diagram_params;

bool lsp_diagram_params_from_json(const lsp_client *client, const mvd_document *document,
                                  const cJSON *json, lsp_diagram_params *params, mvd_error *error);

/* Makes a diagram name its sources as this client does. Borrows `client`. */
mvd_diagram_options lsp_diagram_options(const lsp_client *client);

/* `model` is the path of the model that was counted, or NULL. The caller owns the result. */
cJSON *lsp_diagram_to_json(const lsp_client *client, const mvd_item *concept_template,
                           const mvd_diagram *diagram, mvd_theme theme, const char *model);

#endif
