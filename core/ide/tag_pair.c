#include "core/ide/tag_pair.h"

#include "core/ide/symbol.h"

bool mvd_tag_pair_at(const mvd_document *document, uint32_t offset, mvd_span names[2]) {
    mvd_mention mention = mvd_mention_at(document, offset);
    if (mention.kind != MVD_MENTION_ELEMENT || mention.node->end_tag_len == 0 ||
        (mention.node->flags & MVD_NODE_MISNAMED) != 0)
        return false;
    names[0] = mvd_node_name_span(mention.node);
    names[1] = mvd_node_end_name_span(mention.node);
    return true;
}
