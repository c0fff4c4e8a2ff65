/* Hover, folds, selections, links, hints and tokens. */
#include "protocol/lsp/reading.h"
#include "core/ide/hover.h"
#include "core/ide/tag_pair.h"
#include "daemon/server/request.h"
#include "protocol/lsp/completion.h"

cJSON *mvd_handle_hover(mvd_request *request) {
    mvd_markup contents = {.is_markdown = request->client->markdown_hover};
    mvd_span span;
    cJSON *result = mvd_hover(request->document, request->offset, &contents, &span)
                        ? lsp_hover_to_json(request->client, request->document, &contents, span)
                        : NULL;
    mvd_buf_free(&contents.text);
    return result;
}

cJSON *mvd_handle_folds(mvd_request *request) {
    mvd_folds folds = mvd_document_folds(request->document, lsp_fold_limit(request->client));
    cJSON *result = lsp_folds_to_json(&folds);
    mvd_vec_free(&folds);
    return result;
}

cJSON *mvd_handle_selections(mvd_request *request) {
    lsp_offsets offsets = {0};
    if (!lsp_positions_from_json(request->client, request->document, request->params, &offsets)) {
        mvd_vec_free(&offsets);
        return mvd_request_fail(request, LSP_INVALID_PARAMS, "'positions' is no list of positions");
    }
    mvd_selections *lists = MVD_NEW_ARRAY(mvd_selections, offsets.len + 1);
    for (size_t i = 0; i < offsets.len; i++) {
        lists[i] = mvd_selections_at(request->document, offsets.items[i]);
    }
    cJSON *result = lsp_selections_to_json(request->client, request->document, lists, offsets.len);
    for (size_t i = 0; i < offsets.len; i++) mvd_vec_free(&lists[i]);
    free(lists);
    mvd_vec_free(&offsets);
    return result;
}

cJSON *mvd_handle_tag_pair(mvd_request *request) {
    mvd_span names[2];
    if (!mvd_tag_pair_at(request->document, request->offset, names)) return NULL;
    return lsp_tag_pair_to_json(request->client, request->document, names);
}

cJSON *mvd_handle_hrefs(mvd_request *request) {
    mvd_hrefs hrefs = mvd_document_hrefs(request->document);
    cJSON *result = lsp_hrefs_to_json(request->client, request->document, &hrefs);
    mvd_vec_free(&hrefs);
    return result;
}

cJSON *mvd_handle_name_hints(mvd_request *request) {
    mvd_name_hints hints = mvd_document_name_hints(request->document, request->range);
    cJSON *result = lsp_name_hints_to_json(request->client, request->document, &hints);
    mvd_vec_free(&hints);
    return result;
}

cJSON *mvd_handle_tokens_in_range(mvd_request *request) {
    mvd_words words = mvd_document_words(request->document, request->range);
    cJSON *result = lsp_words_to_json(request->client, request->document, &words);
    mvd_vec_free(&words);
    return result;
}

cJSON *mvd_handle_tokens(mvd_request *request) {
    request->range = (mvd_span){0, mvd_text_len(mvd_document_text(request->document))};
    return mvd_handle_tokens_in_range(request);
}
