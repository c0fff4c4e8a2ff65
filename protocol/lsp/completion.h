/* Completion lists and hovers. On the workspace's thread; the caller owns each cJSON result. */
#ifndef MVD_PROTOCOL_LSP_COMPLETION_H
#define MVD_PROTOCOL_LSP_COMPLETION_H

#include "core/ide/completion.h"
#include "protocol/lsp/types.h"

#define LSP_COMPLETION_OPTIONS                                                                     \
    "{\"resolveProvider\":true,"                                                                   \
    "\"triggerCharacters\":[\"<\",\"/\",\" \",\"\\\"\",\"'\",\"[\",\"=\",\"(\"]}"

char lsp_completion_trigger_from_json(const cJSON *params); /* NUL when the user asked. */
cJSON *lsp_completions_to_json(const lsp_client *client, const mvd_document *document,
                               const mvd_completions *completions);

/* What an item that we sent is about. `topic` is borrowed from the item. */
typedef struct lsp_completion_topic {
    const mvd_document *document;
    uint32_t offset;
    mvd_str topic;
} lsp_completion_topic;

/* False for an item that has no topic, or whose document is gone. */
bool lsp_completion_topic_from_json(const mvd_workspace *workspace, const cJSON *item,
                                    lsp_completion_topic *out);
/* A copy of `item`, with `documentation` unless that is empty. */
cJSON *lsp_resolved_completion_to_json(const cJSON *item, const mvd_markup *documentation);

cJSON *lsp_hover_to_json(const lsp_client *client, const mvd_document *document,
                         const mvd_markup *contents, mvd_span span);

#endif
