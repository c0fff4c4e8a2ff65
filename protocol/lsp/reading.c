#include "protocol/lsp/reading.h"

#include "core/ide/items.h"

#include <libxml/uri.h>

/* Clients parse the chain of parents by recursion, and nobody widens a selection this often. */
enum { MAX_SELECTIONS = 100 };

static cJSON *new_array(void) {
    return mvd_allocated(cJSON_CreateArray());
}

size_t lsp_fold_limit(const lsp_client *client) {
    uint32_t limit;
    return json_get_count(client->capabilities, "textDocument.foldingRange.rangeLimit", &limit)
               ? limit
               : 0;
}

cJSON *lsp_folds_to_json(const mvd_folds *folds) {
    cJSON *list = new_array();
    for (size_t i = 0; i < folds->len; i++) {
        cJSON *fold = json_push_object(list);
        json_add_count(fold, "startLine", folds->items[i].first_line);
        json_add_count(fold, "endLine", folds->items[i].last_line);
        if (folds->items[i].is_comment) json_add_string(fold, "kind", "comment");
    }
    return list;
}

bool lsp_positions_from_json(const lsp_client *client, const mvd_document *document,
                             const cJSON *params, lsp_offsets *out) {
    const cJSON *positions = json_get(params, "positions");
    if (!cJSON_IsArray(positions)) return false;
    const cJSON *position;
    cJSON_ArrayForEach (position, positions) {
        uint32_t offset;
        if (!lsp_position_from_json(client, document, position, &offset)) return false;
        mvd_vec_push(out, offset);
    }
    return true;
}

cJSON *lsp_selections_to_json(const lsp_client *client, const mvd_document *document,
                              const mvd_selections *lists, size_t count) {
    cJSON *result = new_array();
    for (const mvd_selections *spans = lists; spans < lists + count; spans++) {
        cJSON *selection = json_push_object(result);
        for (size_t i = 0; i < MVD_MIN(spans->len, MAX_SELECTIONS); i++) {
            if (i > 0) selection = json_add_object(selection, "parent");
            json_add(selection, "range",
                     lsp_range_to_json(client, document, spans->items[spans->len - 1 - i]));
        }
    }
    return result;
}

cJSON *lsp_tag_pair_to_json(const lsp_client *client, const mvd_document *document,
                            const mvd_span names[2]) {
    cJSON *json = mvd_allocated(cJSON_CreateObject());
    cJSON *ranges = json_add_array(json, "ranges");
    cJSON_AddItemToArray(ranges, lsp_range_to_json(client, document, names[0]));
    cJSON_AddItemToArray(ranges, lsp_range_to_json(client, document, names[1]));
    json_add_string(json, "wordPattern", "[^\\s<>/=\"']+");
    return json;
}

/* NULL for an address that makes no URI. */
static cJSON *target_of(const mvd_href *href, const cJSON *base) {
    if (!href->is_relative) return json_string(href->target);
    char *path = mvd_str_dup(href->target);
    for (char *c = path; (c = strchr(c, '\\')) != NULL;) *c = '/';
    xmlChar *escaped = xmlURIEscapeStr((const xmlChar *)path, (const xmlChar *)"/?#%&=+,;");
    xmlChar *uri =
        escaped != NULL ? xmlBuildURI(escaped, (const xmlChar *)base->valuestring) : NULL;
    cJSON *target = uri != NULL ? json_string(mvd_cstr((const char *)uri)) : NULL;
    xmlFree(uri);
    xmlFree(escaped);
    free(path);
    return target;
}

cJSON *lsp_hrefs_to_json(const lsp_client *client, const mvd_document *document,
                         const mvd_hrefs *hrefs) {
    cJSON *list = new_array();
    cJSON *base = lsp_uri_to_json(document);
    for (size_t i = 0; i < hrefs->len; i++) {
        cJSON *target = target_of(&hrefs->items[i], base);
        if (target == NULL) continue;
        cJSON *link = json_push_object(list);
        json_add(link, "range", lsp_range_to_json(client, document, hrefs->items[i].span));
        json_add(link, "target", target);
    }
    cJSON_Delete(base);
    return list;
}

cJSON *lsp_name_hints_to_json(const lsp_client *client, const mvd_document *document,
                              const mvd_name_hints *hints) {
    cJSON *list = new_array();
    for (size_t i = 0; i < hints->len; i++) {
        const mvd_item *target = hints->items[i].target;
        cJSON *hint = json_push_object(list);
        json_add(hint, "position", lsp_position_to_json(client, document, hints->items[i].offset));
        json_add_str(hint, "label", mvd_item_label(target));
        json_add_bool(hint, "paddingLeft", true);
        if (target->document == document) continue;
        char *tooltip =
            mvd_format("In %.*s", MVD_STR_ARG(mvd_document_file_name(target->document)));
        json_add_string(hint, "tooltip", tooltip);
        free(tooltip);
    }
    return list;
}

static void add_number(mvd_buf *out, uint32_t number) {
    char digits[12];
    size_t at = sizeof digits;
    digits[--at] = ',';
    do {
        digits[--at] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    mvd_buf_add(out, (mvd_str){digits + at, sizeof digits - at});
}

/* Written as text, because a large view has a hundred thousand numbers here. */
cJSON *lsp_words_to_json(const lsp_client *client, const mvd_document *document,
                         const mvd_words *words) {
    mvd_buf data = {0};
    mvd_buf_add_char(&data, '[');
    mvd_position previous = {0, 0};
    for (size_t i = 0; i < words->len; i++) {
        mvd_position start = lsp_position(client, document, words->items[i].span.start);
        mvd_position end = lsp_position(client, document, words->items[i].span.end);
        add_number(&data, start.line - previous.line);
        add_number(&data, start.column - (start.line == previous.line ? previous.column : 0));
        add_number(&data, end.column - start.column);
        add_number(&data, words->items[i].word_class);
        add_number(&data, 0);
        previous = start;
    }
    if (words->len > 0) mvd_buf_truncate(&data, data.len - 1);
    mvd_buf_add_char(&data, ']');
    cJSON *json = mvd_allocated(cJSON_CreateObject());
    json_add(json, "data", mvd_allocated(cJSON_CreateRaw(data.ptr)));
    mvd_buf_free(&data);
    return json;
}
