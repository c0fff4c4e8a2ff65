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

/* What an item that we sent is about. The strings are borrowed from the item. */
typedef struct lsp_completion_topic {
    mvd_str uri;
    uint32_t offset;
    mvd_str topic;
} lsp_completion_topic;

bool lsp_completion_topic_from_json(const cJSON *item, lsp_completion_topic *out);
/* A copy of `item`, with `documentation` unless that is empty. */
cJSON *lsp_resolved_completion_to_json(const cJSON *item, const mvd_markup *documentation);

cJSON *lsp_hover_to_json(const lsp_client *client, const mvd_document *document,
                         const mvd_markup *contents, mvd_span span);

#endif
