/* Asks the client to fetch again what it shows in a document, when the cause lies outside it. */
#include "daemon/server/scan.h"
#include "daemon/server/state.h"

static const struct {
    unsigned kind;
    const char *capability;
    const char *method;
} refreshes[] = {
    {MVD_REFRESH_LENSES, "workspace.codeLens.refreshSupport", "workspace/codeLens/refresh"},
    {MVD_REFRESH_HINTS, "workspace.inlayHint.refreshSupport", "workspace/inlayHint/refresh"},
    {MVD_REFRESH_TOKENS, "workspace.semanticTokens.refreshSupport",
     "workspace/semanticTokens/refresh"},
};

void mvd_refresh(mvd_server *server) {
    if (mvd_server_is_congested(server)) return;
    if (server->others_changed && !mvd_server_is_typing(server) && !mvd_scan_is_adding(server)) {
        server->others_changed = false;
        server->due_refreshes = MVD_REFRESH_LENSES | MVD_REFRESH_HINTS | MVD_REFRESH_TOKENS;
    }
    for (size_t i = 0; i < MVD_COUNT(refreshes) && server->open.len > 0; i++) {
        if ((server->due_refreshes & refreshes[i].kind) != 0 &&
            mvd_server_can(server, refreshes[i].capability)) {
            mvd_ask(server, refreshes[i].method, NULL, NULL, NULL);
        }
    }
    server->due_refreshes = 0;
}
