#include "protocol/lsp/rewriting.h"

static const struct {
    mvd_action_kind kind;
    const char *name;
} kinds[] = {{MVD_ACTION_QUICK_FIX, "quickfix"},
             {MVD_ACTION_EXTRACT, "refactor.extract"},
             {MVD_ACTION_INLINE, "refactor.inline"},
             {MVD_ACTION_REWRITE, "refactor.rewrite"},
             {MVD_ACTION_FIX_ALL, "source.fixAll"}};

cJSON *lsp_text_edits_to_json(const lsp_client *client, const mvd_edits *edits) {
    cJSON *json = cJSON_CreateArray();
    for (size_t i = 0; i < edits->list.len; i++) {
        const mvd_edit *edit = &edits->list.items[i];
        cJSON_AddItemToArray(json,
                             lsp_text_edit_to_json(client, edit->document, edit->span, edit->text));
    }
    return json;
}

cJSON *lsp_workspace_edit_to_json(const lsp_client *client, const mvd_edits *edits) {
    cJSON *json = cJSON_CreateObject();
    for (size_t i = 0; i < edits->list.len; i++) {
        const mvd_edit *edit = &edits->list.items[i];
        lsp_workspace_edit_add(client, json, edit->document, edit->span, edit->text);
    }
    return json;
}

const char *lsp_new_name_from_json(const cJSON *params) {
    return json_get_string(params, "newName");
}

cJSON *lsp_prepare_rename_to_json(const lsp_client *client, const mvd_document *document,
                                  mvd_span span, mvd_str placeholder) {
    cJSON *json = cJSON_CreateObject();
    json_add(json, "range", lsp_range_to_json(client, document, span));
    json_add_str(json, "placeholder", placeholder);
    return json;
}

mvd_format_options lsp_format_options_from_json(const cJSON *params) {
    mvd_format_options options = {
        .insert_final_newline = json_is_true(params, "options.insertFinalNewline"),
        .trim_final_newlines = json_is_true(params, "options.trimFinalNewlines")};
    uint32_t tab_size = 0;
    if (cJSON_IsFalse(json_get(params, "options.insertSpaces"))) {
        options.unit[0] = '\t';
    } else if (json_get_count(params, "options.tabSize", &tab_size)) {
        memset(options.unit, ' ', MVD_MIN(tab_size, (uint32_t)MVD_MAX_INDENT));
    }
    return options;
}

/* Kinds form a tree, so "refactor" admits "refactor.inline", and "" admits all. */
static bool admits(mvd_str wanted, mvd_str kind) {
    return wanted.len == 0 || mvd_str_eq(kind, wanted) ||
           (mvd_str_starts_with(kind, wanted) &&
            mvd_str_starts_with(mvd_str_from(kind, wanted.len), MVD_STR(".")));
}

lsp_action_context lsp_action_context_from_json(const cJSON *params) {
    enum { TRIGGERED_AUTOMATICALLY = 2 };
    const cJSON *only = json_get(params, "context.only");
    uint32_t trigger = 0;
    lsp_action_context context = {.has_only = cJSON_IsArray(only) && cJSON_GetArraySize(only) > 0,
                                  .is_automatic =
                                      json_get_count(params, "context.triggerKind", &trigger) &&
                                      trigger == TRIGGERED_AUTOMATICALLY};
    for (size_t i = 0; i < MVD_COUNT(kinds); i++) {
        if (!context.has_only) context.kinds |= kinds[i].kind;
        const cJSON *wanted;
        cJSON_ArrayForEach (wanted, only) {
            if (cJSON_IsString(wanted) &&
                admits(mvd_cstr(wanted->valuestring), mvd_cstr(kinds[i].name))) {
                context.kinds |= kinds[i].kind;
            }
        }
    }
    return context;
}

cJSON *lsp_action_to_json(const lsp_client *client, const mvd_document *document,
                          const mvd_action *action) {
    cJSON *edit = lsp_workspace_edit_to_json(client, &action->edits);
    if (!client->code_action_literals) {
        return lsp_command_to_json(action->title, LSP_APPLY_EDIT_COMMAND, edit);
    }
    cJSON *json = cJSON_CreateObject();
    json_add_string(json, "title", action->title);
    for (size_t i = 0; i < MVD_COUNT(kinds); i++) {
        if (kinds[i].kind == action->kind) json_add_string(json, "kind", kinds[i].name);
    }
    if (action->diagnostic != NULL) {
        cJSON_AddItemToArray(json_add_array(json, "diagnostics"),
                             lsp_diagnostic_to_json(client, document, action->diagnostic));
        if (action->grade != MVD_GRADE_POSSIBLE &&
            json_is_true(client->capabilities, "textDocument.codeAction.isPreferredSupport")) {
            json_add_bool(json, "isPreferred", true);
        }
    }
    json_add(json, "edit", edit);
    return json;
}

cJSON *lsp_apply_edit_params(const cJSON *edit) {
    if (!cJSON_IsObject(edit)) return NULL;
    cJSON *params = cJSON_CreateObject();
    json_add(params, "edit", cJSON_Duplicate(edit, true));
    return params;
}

const char *lsp_rename_capability(const lsp_client *client) {
    return client->prepare_rename ? "{\"prepareProvider\":true}" : "true";
}

const char *lsp_action_capability(const lsp_client *client) {
    if (!client->code_action_literals) return "true";
    return "{\"codeActionKinds\":[\"quickfix\",\"refactor.extract\",\"refactor.inline\","
           "\"refactor.rewrite\",\"source.fixAll\"]}";
}
