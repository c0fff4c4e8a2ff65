#include "protocol/lsp/client.h"

const char *lsp_encoding_name(mvd_unit unit) {
    if (unit == MVD_UNIT_BYTE) return "utf-8";
    return unit == MVD_UNIT_CODE_POINT ? "utf-32" : "utf-16";
}

static bool parse_encoding(const cJSON *name, mvd_unit *unit) {
    static const mvd_unit units[] = {MVD_UNIT_BYTE, MVD_UNIT_UTF16, MVD_UNIT_CODE_POINT};
    for (size_t i = 0; i < MVD_COUNT(units); i++) {
        if (mvd_str_is_nocase(mvd_cstr(cJSON_GetStringValue(name)), lsp_encoding_name(units[i]))) {
            *unit = units[i];
            return true;
        }
    }
    return false;
}

static mvd_unit choose_unit(const cJSON *params) {
    mvd_unit unit = MVD_UNIT_UTF16;
    if (parse_encoding(json_get(params, "initializationOptions.positionEncoding"), &unit))
        return unit;
    const cJSON *offers = json_get(params, "capabilities.general.positionEncodings");
    const cJSON *offer;
    cJSON_ArrayForEach (offer, offers) {
        if (parse_encoding(offer, &unit)) break;
    }
    return unit;
}

static bool ignores_lone_cr(const cJSON *params) {
    const cJSON *told = json_get(params, "initializationOptions.loneCrEndsLine");
    if (cJSON_IsBool(told)) return cJSON_IsFalse(told);
    return mvd_str_is(mvd_cstr(json_get_string(params, "clientInfo.name")), "Neovim");
}

lsp_client lsp_client_from_json(const cJSON *params) {
    const cJSON *all = json_get(params, "capabilities");
    const cJSON *text = json_get(all, "textDocument");
    const cJSON *completion = json_get(text, "completion.completionItem");
    return (lsp_client){
        .unit = choose_unit(params),
        .capabilities = cJSON_Duplicate(all, true),
        .ignores_lone_cr = ignores_lone_cr(params),
        .snippets = json_is_true(completion, "snippetSupport"),
        .markdown_hover = json_list_has(text, "hover.contentFormat", "markdown"),
        .markdown_completion = json_list_has(completion, "documentationFormat", "markdown"),
        .document_changes = json_is_true(all, "workspace.workspaceEdit.documentChanges"),
        .definition_links = json_is_true(text, "definition.linkSupport"),
        .symbol_tree = json_is_true(text, "documentSymbol.hierarchicalDocumentSymbolSupport"),
        .line_folding_only = json_is_true(text, "foldingRange.lineFoldingOnly"),
        .prepare_rename = json_is_true(text, "rename.prepareSupport"),
        .code_action_literals = json_get(text, "codeAction.codeActionLiteralSupport") != NULL,
        .related_information = json_is_true(text, "publishDiagnostics.relatedInformation"),
        .wants_status = json_is_true(params, "initializationOptions.statusNotifications")};
}

void lsp_client_free(lsp_client *client) {
    cJSON_Delete(client->capabilities);
    client->capabilities = NULL;
}
