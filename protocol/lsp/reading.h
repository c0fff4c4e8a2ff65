/* Folds, selections, links, hints and tokens. On the workspace's thread; the caller owns each cJSON
 * result. */
#ifndef MVD_PROTOCOL_LSP_READING_H
#define MVD_PROTOCOL_LSP_READING_H

#include "core/ide/folding.h"
#include "core/ide/hints.h"
#include "core/ide/hrefs.h"
#include "core/ide/selection.h"
#include "core/ide/tokens.h"
#include "protocol/lsp/types.h"

/* The token types are in the order of mvd_word_class. */
#define LSP_SEMANTIC_TOKEN_OPTIONS                                                                 \
    "{\"full\":true,\"range\":true,\"legend\":{\"tokenModifiers\":[],\"tokenTypes\":["             \
    "\"variable\",\"property\",\"operator\",\"keyword\",\"string\",\"number\",\"regexp\","         \
    "\"enumMember\",\"type\"]}}"

typedef MVD_VEC(uint32_t) lsp_offsets;

size_t lsp_fold_limit(const lsp_client *client); /* 0 for none. */
cJSON *lsp_folds_to_json(const mvd_folds *folds);

/* Appends the `positions` of a request to `out`, which the caller frees even on failure. */
bool lsp_positions_from_json(const lsp_client *client, const mvd_document *document,
                             const cJSON *params, lsp_offsets *out);
cJSON *lsp_selections_to_json(const lsp_client *client, const mvd_document *document,
                              const mvd_selections *lists, size_t count);

cJSON *lsp_tag_pair_to_json(const lsp_client *client, const mvd_document *document,
                            const mvd_span names[2]);
cJSON *lsp_hrefs_to_json(const lsp_client *client, const mvd_document *document,
                         const mvd_hrefs *hrefs);
cJSON *lsp_name_hints_to_json(const lsp_client *client, const mvd_document *document,
                              const mvd_name_hints *hints);
cJSON *lsp_words_to_json(const lsp_client *client, const mvd_document *document,
                         const mvd_words *words);

#endif
