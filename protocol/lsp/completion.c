#include "protocol/lsp/completion.h"

#include <inttypes.h>
#include <stdio.h>

enum { TRIGGERED_BY_CHARACTER = 2, FORMAT_SNIPPET = 2 };

static const char trigger_suggest[] = "editor.action.triggerSuggest";

/* CompletionItemKind. All are among the first 18, which every client knows. */
static const uint8_t item_kinds[] = {
    [MVD_PROPOSE_ELEMENT] = 9,    [MVD_PROPOSE_KEY] = 10,       [MVD_PROPOSE_SNIPPET] = 15,
    [MVD_PROPOSE_VALUE] = 12,     [MVD_PROPOSE_REFERENCE] = 18, [MVD_PROPOSE_ENTITY] = 7,
    [MVD_PROPOSE_TYPE] = 8,       [MVD_PROPOSE_ATTRIBUTE] = 5,  [MVD_PROPOSE_RULE_ID] = 6,
    [MVD_PROPOSE_METRIC] = 3,     [MVD_PROPOSE_OPERATOR] = 14,  [MVD_PROPOSE_KEYWORD] = 14,
    [MVD_PROPOSE_ENUM_ITEM] = 13, [MVD_PROPOSE_PSET] = 9,       [MVD_PROPOSE_PROPERTY] = 10,
};

char lsp_completion_trigger_from_json(const cJSON *params) {
    uint32_t kind;
    const char *character = json_get_string(params, "context.triggerCharacter");
    bool is_triggered = json_get_count(params, "context.triggerKind", &kind) &&
                        kind == TRIGGERED_BY_CHARACTER && character != NULL;
    return (char)(is_triggered ? character[0] : '\0');
}

static uint64_t key_of(const mvd_document *document) {
    return mvd_str_hash(mvd_cstr(mvd_document_path(document)));
}

/* What the items of one list have in common. */
typedef struct list_writer {
    const cJSON *range;
    uint64_t document;
    uint32_t offset;
    bool shares_range; /* It goes into `itemDefaults`. */
    bool can_suggest_again;
} list_writer;

static void add_edit(const list_writer *writer, cJSON *item, const mvd_proposal *proposal) {
    mvd_str text = proposal->insert.len > 0 ? proposal->insert : proposal->label;
    if (proposal->is_snippet) json_add_count(item, "insertTextFormat", FORMAT_SNIPPET);
    if (writer->shares_range) {
        if (!mvd_str_eq(text, proposal->label)) json_add_str(item, "textEditText", text);
        return;
    }
    cJSON *edit = json_add_object(item, "textEdit");
    json_add(edit, "range", mvd_allocated(cJSON_Duplicate(writer->range, true)));
    json_add_str(edit, "newText", text);
}

static void add_item(const list_writer *writer, cJSON *items, const mvd_proposal *proposal,
                     size_t index) {
    char order[24];
    (void)snprintf(order, sizeof order, "%04zu", index);
    cJSON *item = json_push_object(items);
    json_add_str(item, "label", proposal->label);
    json_add_count(item, "kind", item_kinds[proposal->kind]);
    json_add_string(item, "sortText", order);
    if (proposal->detail.len > 0) json_add_str(item, "detail", proposal->detail);
    if (proposal->doc.len > 0) json_add_str(item, "documentation", proposal->doc);
    if (proposal->filter.len > 0) json_add_str(item, "filterText", proposal->filter);
    add_edit(writer, item, proposal);
    if (proposal->leads_on && writer->can_suggest_again) {
        json_add(item, "command", lsp_command_to_json("Suggest", trigger_suggest, NULL));
    }
    if (proposal->topic.len > 0) {
        /* Short, because every item of the list repeats it. */
        char *data = mvd_format("%" PRIx64 " %u %.*s", writer->document, writer->offset,
                                MVD_STR_ARG(proposal->topic));
        json_add_string(item, "data", data);
        free(data);
    }
}

cJSON *lsp_completions_to_json(const lsp_client *client, const mvd_document *document,
                               const mvd_completions *completions) {
    const cJSON *all = client->capabilities;
    cJSON *range = lsp_range_to_json(client, document, completions->span);
    list_writer writer = {
        range, key_of(document), completions->span.start,
        json_list_has(all, "textDocument.completion.completionList.itemDefaults", "editRange"),
        json_list_has(all, "experimental.commands.commands", trigger_suggest)};
    cJSON *list = mvd_allocated(cJSON_CreateObject());
    json_add_bool(list, "isIncomplete", completions->is_incomplete);
    cJSON *items = json_add_array(list, "items");
    for (size_t i = 0; i < completions->list.len; i++) {
        add_item(&writer, items, &completions->list.items[i], i);
    }
    if (writer.shares_range) json_add(json_add_object(list, "itemDefaults"), "editRange", range);
    if (!writer.shares_range) cJSON_Delete(range);
    return list;
}

bool lsp_completion_topic_from_json(const mvd_workspace *workspace, const cJSON *item,
                                    lsp_completion_topic *out) {
    const char *data = json_get_string(item, "data");
    if (data == NULL) return false;
    char *rest;
    uint64_t key = strtoull(data, &rest, 16);
    out->offset = (uint32_t)strtoul(rest, &rest, 10);
    out->topic = mvd_str_trim(mvd_cstr(rest));
    for (size_t i = 0; i < mvd_workspace_count(workspace); i++) {
        out->document = mvd_workspace_document(workspace, i);
        if (key_of(out->document) == key) return true;
    }
    return false;
}

cJSON *lsp_resolved_completion_to_json(const cJSON *item, const mvd_markup *documentation) {
    cJSON *resolved = mvd_allocated(cJSON_Duplicate(item, true));
    if (documentation->text.len == 0) return resolved;
    cJSON_DeleteItemFromObjectCaseSensitive(resolved, "documentation");
    mvd_str text = mvd_buf_str(&documentation->text);
    json_add(resolved, "documentation",
             documentation->is_markdown ? lsp_markup_to_json(true, text) : json_string(text));
    return resolved;
}

cJSON *lsp_hover_to_json(const lsp_client *client, const mvd_document *document,
                         const mvd_markup *contents, mvd_span span) {
    cJSON *json = mvd_allocated(cJSON_CreateObject());
    json_add(json, "contents",
             lsp_markup_to_json(contents->is_markdown, mvd_buf_str(&contents->text)));
    json_add(json, "range", lsp_range_to_json(client, document, span));
    return json;
}
