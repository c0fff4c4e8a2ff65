#include "core/ide/tag_pair.h"

#include "core/ide/symbol.h"

bool mvd_tag_pair_at(const mvd_document *document, uint32_t offset, mvd_span names[2]) {
    mvd_mention mention = mvd_mention_at(document, offset);
    if (mention.kind != MVD_MENTION_ELEMENT || mention.node->end_tag_len == 0) return false;
    names[0] = mvd_node_name_span(mention.node);
    names[1] = mvd_node_end_name_span(mention.node);
    mvd_buf end_name = {0};
    mvd_text_copy(mvd_document_text(document), names[1], &end_name);
    bool are_alike = mvd_str_eq(mvd_buf_str(&end_name), mention.node->text);
    mvd_buf_free(&end_name);
    return are_alike;
}
