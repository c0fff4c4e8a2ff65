/* The results of live checking, as docs/protocol.md describes them. Any thread. */
#ifndef MVD_PROTOCOL_LSP_RESULTS_H
#define MVD_PROTOCOL_LSP_RESULTS_H

#include "core/check/run.h"
#include "protocol/json.h"

/* From the least to the most in need of attention. */
typedef enum lsp_standing {
    LSP_STANDING_PENDING,
    LSP_STANDING_NONE,
    LSP_STANDING_SKIPPED,
    LSP_STANDING_PASS,
    LSP_STANDING_WARN,
    LSP_STANDING_NOT_EVALUATED,
    LSP_STANDING_FAIL,
    LSP_STANDING_COUNT
} lsp_standing;

/* How a concept, root, view or template came out, over all models. */
typedef struct lsp_tally {
    mvd_item_kind kind;
    lsp_standing standing;
    size_t applicable;
    size_t passed;
    size_t warned;
    size_t failed;
    size_t not_evaluated; /* Concepts within a root or view. */
    const char *reason;   /* Borrowed; may be NULL. */
} lsp_tally;

void lsp_tally_add_title(const lsp_tally *tally, mvd_buf *out); /* "11 of 13 pass" */
cJSON *lsp_tally_to_json(const lsp_tally *tally);               /* NULL while it is pending. */

/* "#278 IfcWall 'Wall 7': the finding's message" */
void lsp_finding_add_text(const mvd_model *model, const mvd_finding *finding, mvd_buf *out);
cJSON *lsp_finding_to_json(const mvd_model *model, const char *model_path, const mvd_plan *plan,
                           const mvd_finding *finding);

#endif
