#include "core/ide/hints.h"

#include "core/ide/items.h"
#include "core/view/links.h"

mvd_name_hints mvd_document_name_hints(const mvd_document *document, mvd_span range) {
    mvd_name_hints hints = {0};
    for (const mvd_node *node = NULL; (node = mvd_next_node_in(document, range, node)) != NULL;) {
        mvd_link links[MVD_MAX_LINKS];
        size_t count = mvd_node_links(node, links);
        for (size_t i = 0; i < count; i++) {
            const mvd_link *link = &links[i];
            mvd_span span =
                link->attr != NULL ? mvd_attr_span(node, link->attr) : mvd_link_span(link);
            const mvd_item *target = mvd_link_target(link);
            if (target == NULL || !mvd_span_touches(range, span.end)) continue;
            mvd_vec_push(&hints, (mvd_name_hint){span.end, target});
        }
    }
    return hints;
}
