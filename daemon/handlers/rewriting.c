/* Rename, code actions and formatting. */
#include "protocol/lsp/rewriting.h"
#include "core/ide/items.h"
#include "core/ide/rename.h"
#include "daemon/random.h"
#include "daemon/server/state.h"

cJSON *mvd_handle_prepare_rename(mvd_request *request) {
    mvd_subject subject;
    mvd_error error;
    if (!mvd_rename_prepare(request->document, request->offset, &subject, &error)) {
        return mvd_request_fail(request, LSP_REQUEST_FAILED, "%s", error.message);
    }
    return lsp_prepare_rename_to_json(request->client, request->document, subject.span,
                                      mvd_str_trim(subject.attr->value));
}

cJSON *mvd_handle_rename(mvd_request *request) {
    const char *name = lsp_new_name_from_json(request->params);
    if (name == NULL) return mvd_request_fail(request, LSP_INVALID_PARAMS, "newName is missing");
    mvd_edits edits = {0};
    mvd_error error;
    if (!mvd_rename(request->document, request->offset, mvd_cstr(name), &edits, &error)) {
        return mvd_request_fail(request, LSP_REQUEST_FAILED, "%s", error.message);
    }
    cJSON *result = lsp_workspace_edit_to_json(request->client, &edits);
    mvd_edits_free(&edits);
    return result;
}

/* Fixing all costs a pass over the whole document, so it is not done for each cursor move. */
static bool wants_fix_all(const lsp_action_context *context, const mvd_actions *at_cursor) {
    if ((context->kinds & MVD_ACTION_FIX_ALL) == 0) return false;
    if (context->has_only) return true;
    for (size_t i = 0; !context->is_automatic && i < at_cursor->len; i++) {
        const mvd_action *action = &at_cursor->items[i];
        if (action->diagnostic != NULL && action->grade == MVD_GRADE_KEEPS_MEANING) return true;
    }
    return false;
}

static void add_fix_all(const mvd_request *request, mvd_actions *actions) {
    mvd_lint_options options = {0};
    memcpy(options.levels, request->config->levels, sizeof options.levels);
    mvd_edits edits = mvd_fix_all(request->document, &options);
    if (edits.list.len == 0) return;
    mvd_vec_push(actions, (mvd_action){.title = mvd_format("Apply all fixes that keep the meaning"),
                                       .kind = MVD_ACTION_FIX_ALL,
                                       .edits = edits});
}

cJSON *mvd_handle_code_action(mvd_request *request) {
    lsp_action_context context = lsp_action_context_from_json(request->params);
    mvd_diagnostics diagnostics = {0};
    if ((context.kinds & MVD_ACTION_QUICK_FIX) != 0) diagnostics = mvd_request_diagnostics(request);
    mvd_actions actions = mvd_actions_at(&(mvd_action_request){.document = request->document,
                                                               .range = request->range,
                                                               .kinds = context.kinds,
                                                               .diagnostics = &diagnostics,
                                                               .random = mvd_system_random});
    if (wants_fix_all(&context, &actions)) add_fix_all(request, &actions);
    cJSON *result = cJSON_CreateArray();
    for (size_t i = 0; i < actions.len; i++) {
        cJSON_AddItemToArray(
            result, lsp_action_to_json(request->client, request->document, &actions.items[i]));
    }
    mvd_actions_free(&actions);
    mvd_diagnostics_free(&diagnostics);
    return result;
}

cJSON *mvd_apply_edit(mvd_request *request, const cJSON *edit) {
    cJSON *params = lsp_apply_edit_params(edit);
    if (params == NULL) {
        return mvd_request_fail(request, LSP_INVALID_PARAMS,
                                "the argument must be a WorkspaceEdit");
    }
    mvd_ask(request->server, "workspace/applyEdit", params, NULL, NULL);
    return NULL;
}

static cJSON *format(mvd_request *request, mvd_span range) {
    mvd_format_options options = lsp_format_options_from_json(request->params);
    mvd_edits edits = {0};
    mvd_error error;
    cJSON *result = NULL;
    if (mvd_format_document(request->document, range, &options, &edits, &error)) {
        result = lsp_text_edits_to_json(request->client, &edits);
    } else {
        mvd_show_message(request->server, MVD_MESSAGE_WARNING, "%.*s:%u: not formatted: %s",
                         MVD_STR_ARG(mvd_document_file_name(request->document)),
                         (unsigned)MVD_MAX(error.line, 1), error.message);
    }
    mvd_edits_free(&edits);
    return result;
}

cJSON *mvd_handle_formatting(mvd_request *request) {
    return format(request, (mvd_span){0, mvd_text_len(mvd_document_text(request->document))});
}

cJSON *mvd_handle_range_formatting(mvd_request *request) {
    return format(request, request->range);
}
