/* What the handler of an LSP request gets. A handler is one function, in a file under
 * daemon/handlers/, and one line in methods.def:
 *
 *     cJSON *mvd_handle_hover(mvd_request *request) {
 *         ... request->document, request->offset ...
 *         return lsp_hover_to_json(request->client, ...);
 *     }
 *
 * It runs on the loop's thread, with every earlier edit applied. The server takes over the result,
 * and NULL answers null. */
#ifndef MVD_DAEMON_SERVER_REQUEST_H
#define MVD_DAEMON_SERVER_REQUEST_H

#include "core/base/parallel.h"
#include "core/lint/diagnostic.h"
#include "daemon/config.h"
#include "protocol/lsp/types.h"
#include "protocol/rpc.h"

struct mvd_model;

/* All of it is borrowed until the handler returns. */
typedef struct mvd_request {
    struct mvd_server *server;
    const lsp_client *client;
    const mvd_workspace *workspace;
    const cJSON *params; /* For the decoders in protocol/; may be NULL. */

    /* Set as far as the method's line in methods.def asks. */
    const mvd_document *document;
    const mvd_config *config; /* That of the document. */
    uint32_t offset;          /* The position, or the start of the range. */
    mvd_span range;           /* The range, or the empty one at the position. */
} mvd_request;

#define MVD_REQUEST(method, handler, takes, capability, value)                                     \
    cJSON *mvd_handle_##handler(mvd_request *request);
#include "daemon/server/methods.def"
#undef MVD_REQUEST

/* Answers with an error instead: `return mvd_request_fail(request, LSP_REQUEST_FAILED, ...)`. */
cJSON *mvd_request_fail(mvd_request *request, lsp_error_code code, const char *format, ...)
    MVD_PRINTF(3, 4);

/* Any document of the workspace, open or not; NULL if there is none, and for a NULL `uri`. */
const mvd_document *mvd_request_find_document(const mvd_request *request, const char *uri);

/* The document's diagnostics under its configuration, without a limit on their number and without
 * those of live checking. The caller frees the result. */
mvd_diagnostics mvd_request_diagnostics(const mvd_request *request);

/* The first model that is loaded for the document, or NULL. `path` may be NULL. Both stay valid
 * until the request is answered, so a deferred one may use them on its worker. */
const struct mvd_model *mvd_request_model(mvd_request *request, const char **path);

/* Runs the command that stands for a code action: asks the client to make the WorkspaceEdit. */
cJSON *mvd_apply_edit(mvd_request *request, const cJSON *edit);

typedef struct mvd_deferred {
    /* On a worker: may touch only `data`, which holds no pointer into the workspace. */
    void (*work)(void *data, mvd_progress *progress);
    /* Back on the loop, with the request as the handler had it; returns the result. It is not
     * called if the client has cancelled, or the document was edited or closed meanwhile: the
     * server then answers with the error that says so. Other documents may have changed. */
    cJSON *(*finish)(mvd_request *request, void *data);
    void (*release)(void *data); /* Always called, last. */
} mvd_deferred;

/* Answers later: `return mvd_request_defer(request, &steps, data)`. `steps` must be static. */
cJSON *mvd_request_defer(mvd_request *request, const mvd_deferred *steps, void *data);

#endif
