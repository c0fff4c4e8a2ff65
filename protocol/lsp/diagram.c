#include "protocol/lsp/diagram.h"

#include "protocol/json.h"

bool lsp_diagram_params_from_json(const lsp_client *client, const mvd_document *document,
                                  const cJSON *json, lsp_diagram_params *params, mvd_error *error) {
    const cJSON *position = json_get(json, "position");
    const char *uuid = json_get_string(json, "uuid");
    *params = (lsp_diagram_params){.has_position = position != NULL, .uuid = mvd_cstr(uuid)};
    if (position != NULL && !lsp_position_from_json(client, document, position, &params->offset)) {
        return mvd_fail(error, "'position' needs a line and a character");
    }
    if (json_get(json, "uuid") != NULL && uuid == NULL) {
        return mvd_fail(error, "'uuid' must be a string");
    }
    if (json_get(json, "theme") != NULL &&
        !mvd_theme_parse(mvd_cstr(json_get_string(json, "theme")), &params->theme)) {
        return mvd_fail(error, "'theme' must be auto, light or dark");
    }
    return true;
}

static void add_uri(const void *client, const mvd_document *document, mvd_buf *out) {
    (void)client;
    cJSON *uri = lsp_uri_to_json(document);
    mvd_buf_add_cstr(out, cJSON_GetStringValue(uri));
    cJSON_Delete(uri);
}

static mvd_position position_of(const void *client, const mvd_document *document, uint32_t offset) {
    return lsp_position(client, document, offset);
}

mvd_diagram_options lsp_diagram_options(const lsp_client *client) {
    return (mvd_diagram_options){
        .uses_uris = true, .add_file = add_uri, .position = position_of, .context = client};
}

cJSON *lsp_diagram_to_json(const lsp_client *client, const mvd_item *concept_template,
                           const mvd_diagram *diagram, mvd_theme theme, const char *model) {
    mvd_buf svg = {0};
    mvd_diagram_add_svg(diagram, (mvd_svg_options){.theme = theme}, &svg);
    cJSON *result = mvd_allocated(cJSON_CreateObject());
    json_add_str(result, "title", diagram->title);
    json_add_str(result, "uuid", diagram->uuid);
    json_add_str(result, "svg", mvd_buf_str(&svg));
    json_add(result, "location",
             lsp_location_to_json(client, concept_template->document,
                                  mvd_node_span(concept_template->node)));
    json_add_string(result, "model", model);
    mvd_buf_free(&svg);
    return result;
}
