#include "protocol/lsp/types.h"

#include "protocol/uri.h"

enum { LSP_ERROR = 1, LSP_WARNING = 2, LSP_HINT = 4 };

cJSON *lsp_uri_to_json(const mvd_document *document) {
    const lsp_document *known = mvd_document_user_data(document);
    if (known != NULL) return json_string(mvd_cstr(known->uri));
    char *uri = lsp_uri_from_path(mvd_document_path(document));
    cJSON *json = json_string(mvd_cstr(uri));
    free(uri);
    return json;
}

/* The columns that a byte-order mark takes up in the client's first line. */
static uint32_t mark_width(const lsp_client *client, const mvd_document *document, uint32_t line) {
    const lsp_document *known = mvd_document_user_data(document);
    if (line > 0 || known == NULL || !known->has_mark) return 0;
    return client->unit == MVD_UNIT_BYTE ? 3 : 1;
}

mvd_position lsp_position(const lsp_client *client, const mvd_document *document, uint32_t offset) {
    mvd_position position = mvd_text_position(mvd_document_text(document), offset, client->unit);
    position.column += mark_width(client, document, position.line);
    return position;
}

static void write_position(mvd_position position, mvd_buf *out) {
    mvd_buf_add(out, MVD_STR("{\"line\":"));
    json_write_count(out, position.line);
    mvd_buf_add(out, MVD_STR(",\"character\":"));
    json_write_count(out, position.column);
    mvd_buf_add_char(out, '}');
}

static void write_range(mvd_position start, mvd_position end, mvd_buf *out) {
    mvd_buf_add(out, MVD_STR("{\"start\":"));
    write_position(start, out);
    mvd_buf_add(out, MVD_STR(",\"end\":"));
    write_position(end, out);
    mvd_buf_add_char(out, '}');
}

/* Takes over `text`. */
static cJSON *as_raw(mvd_buf *text) {
    cJSON *json = mvd_allocated(cJSON_CreateRaw(mvd_buf_cstr(text)));
    mvd_buf_free(text);
    return json;
}

cJSON *lsp_position_to_json(const lsp_client *client, const mvd_document *document,
                            uint32_t offset) {
    mvd_buf text = {0};
    write_position(lsp_position(client, document, offset), &text);
    return as_raw(&text);
}

cJSON *lsp_plain_range_to_json(mvd_position start, mvd_position end) {
    mvd_buf text = {0};
    write_range(start, end, &text);
    return as_raw(&text);
}

cJSON *lsp_range_to_json(const lsp_client *client, const mvd_document *document, mvd_span span) {
    mvd_position start = lsp_position(client, document, span.start);
    return lsp_plain_range_to_json(start, lsp_position(client, document, span.end));
}

bool lsp_position_from_json(const lsp_client *client, const mvd_document *document,
                            const cJSON *json, uint32_t *offset) {
    mvd_position at;
    if (!json_get_count(json, "line", &at.line) || !json_get_count(json, "character", &at.column)) {
        return false;
    }
    at.column -= MVD_MIN(at.column, mark_width(client, document, at.line));
    *offset = mvd_text_offset(mvd_document_text(document), at, client->unit);
    return true;
}

bool lsp_range_from_json(const lsp_client *client, const mvd_document *document, const cJSON *json,
                         mvd_span *span) {
    uint32_t start;
    uint32_t end;
    if (!lsp_position_from_json(client, document, json_get(json, "start"), &start) ||
        !lsp_position_from_json(client, document, json_get(json, "end"), &end)) {
        return false;
    }
    *span = (mvd_span){MVD_MIN(start, end), MVD_MAX(start, end)};
    return true;
}

cJSON *lsp_location_to_json(const lsp_client *client, const mvd_document *document, mvd_span span) {
    cJSON *json = cJSON_CreateObject();
    json_add(json, "uri", lsp_uri_to_json(document));
    json_add(json, "range", lsp_range_to_json(client, document, span));
    return json;
}

cJSON *lsp_line_location_to_json(const char *path, uint64_t line) {
    mvd_position at = {.line = (uint32_t)MVD_MIN(line > 0 ? line - 1 : 0, INT32_MAX)};
    char *uri = lsp_uri_from_path(path);
    cJSON *json = cJSON_CreateObject();
    json_add_string(json, "uri", uri);
    json_add(json, "range", lsp_plain_range_to_json(at, at));
    free(uri);
    return json;
}

cJSON *lsp_link_to_json(const lsp_client *client, const lsp_link *link) {
    if (!client->definition_links) {
        return lsp_location_to_json(client, link->target, link->target_name);
    }
    cJSON *json = cJSON_CreateObject();
    json_add(json, "originSelectionRange",
             lsp_range_to_json(client, link->origin, link->origin_span));
    json_add(json, "targetUri", lsp_uri_to_json(link->target));
    json_add(json, "targetRange", lsp_range_to_json(client, link->target, link->target_span));
    json_add(json, "targetSelectionRange",
             lsp_range_to_json(client, link->target, link->target_name));
    return json;
}

cJSON *lsp_markup_to_json(bool is_markdown, mvd_str text) {
    cJSON *json = cJSON_CreateObject();
    json_add_string(json, "kind", is_markdown ? "markdown" : "plaintext");
    json_add_str(json, "value", text);
    return json;
}

cJSON *lsp_command_to_json(const char *title, const char *command, cJSON *argument) {
    cJSON *json = cJSON_CreateObject();
    json_add_string(json, "title", title);
    json_add_string(json, "command", command);
    if (argument != NULL) cJSON_AddItemToArray(json_add_array(json, "arguments"), argument);
    return json;
}

cJSON *lsp_text_edit_to_json(const lsp_client *client, const mvd_document *document, mvd_span span,
                             mvd_str new_text) {
    cJSON *json = cJSON_CreateObject();
    json_add(json, "range", lsp_range_to_json(client, document, span));
    json_add_str(json, "newText", new_text);
    return json;
}

/* Takes over `uri`. */
static cJSON *versioned_edits(cJSON *edit, const mvd_document *document, cJSON *uri) {
    cJSON *changes = cJSON_GetObjectItemCaseSensitive(edit, "documentChanges");
    if (changes == NULL) changes = json_add_array(edit, "documentChanges");
    cJSON *change;
    cJSON_ArrayForEach (change, changes) {
        if (strcmp(json_get_string(change, "textDocument.uri"), uri->valuestring) == 0) {
            cJSON_Delete(uri);
            return cJSON_GetObjectItemCaseSensitive(change, "edits");
        }
    }
    const lsp_document *known = mvd_document_user_data(document);
    change = json_push_object(changes);
    cJSON *identifier = json_add_object(change, "textDocument");
    json_add(identifier, "uri", uri);
    bool is_open = known != NULL && known->is_open;
    json_add(identifier, "version", is_open ? cJSON_CreateNumber(known->version) : NULL);
    return json_add_array(change, "edits");
}

/* Takes over `uri`. */
static cJSON *plain_edits(cJSON *edit, cJSON *uri) {
    cJSON *changes = cJSON_GetObjectItemCaseSensitive(edit, "changes");
    if (changes == NULL) changes = json_add_object(edit, "changes");
    cJSON *edits = cJSON_GetObjectItemCaseSensitive(changes, uri->valuestring);
    if (edits == NULL) edits = cJSON_AddArrayToObject(changes, uri->valuestring);
    cJSON_Delete(uri);
    return edits;
}

void lsp_workspace_edit_add(const lsp_client *client, cJSON *edit, const mvd_document *document,
                            mvd_span span, mvd_str new_text) {
    cJSON *uri = lsp_uri_to_json(document);
    cJSON *edits =
        client->document_changes ? versioned_edits(edit, document, uri) : plain_edits(edit, uri);
    cJSON_AddItemToArray(edits, lsp_text_edit_to_json(client, document, span, new_text));
}

void lsp_related_write(cJSON *location, mvd_str message, mvd_buf *out) {
    mvd_buf_add(out, MVD_STR("{\"location\":"));
    json_print(location, false, out);
    cJSON_Delete(location);
    mvd_buf_add(out, MVD_STR(",\"message\":"));
    json_write_string(out, message);
    mvd_buf_add_char(out, '}');
}

void lsp_diagnostic_write(const lsp_client *client, const mvd_document *document,
                          const mvd_diagnostic *diagnostic, lsp_diagnostic_links links,
                          mvd_buf *out) {
    mvd_str code = mvd_cstr(mvd_code_name(diagnostic->code));
    mvd_position start = lsp_position(client, document, diagnostic->span.start);
    mvd_buf_add(out, MVD_STR("{\"range\":"));
    write_range(start, lsp_position(client, document, diagnostic->span.end), out);
    mvd_buf_add(out, MVD_STR(",\"severity\":"));
    json_write_count(out, diagnostic->severity == MVD_SEVERITY_ERROR     ? LSP_ERROR
                          : diagnostic->severity == MVD_SEVERITY_WARNING ? LSP_WARNING
                                                                         : LSP_HINT);
    mvd_buf_add(out, MVD_STR(",\"source\":\"mvdls\",\"code\":"));
    json_write_string(out, code);
    mvd_buf_add(out, MVD_STR(",\"message\":"));
    json_write_string(out, mvd_cstr(diagnostic->message));
    if (links.manual.len > 0) {
        mvd_buf_add(out, MVD_STR(",\"codeDescription\":{\"href\":\""));
        mvd_buf_add(out, links.manual);
        mvd_buf_add_char(out, '#');
        mvd_buf_add(out, code);
        mvd_buf_add(out, MVD_STR("\"}"));
    }
    if (links.related.len > 0 || diagnostic->related_message != NULL) {
        mvd_buf_add(out, MVD_STR(",\"relatedInformation\":["));
        mvd_buf_add(out, links.related);
        if (links.related.len == 0) {
            lsp_related_write(lsp_location_to_json(client, document, diagnostic->related),
                              mvd_cstr(diagnostic->related_message), out);
        }
        mvd_buf_add_char(out, ']');
    }
    mvd_buf_add_char(out, '}');
}

cJSON *lsp_diagnostic_to_json(const lsp_client *client, const mvd_document *document,
                              const mvd_diagnostic *diagnostic) {
    mvd_buf text = {0};
    lsp_diagnostic_write(client, document, diagnostic, (lsp_diagnostic_links){0}, &text);
    return as_raw(&text);
}
