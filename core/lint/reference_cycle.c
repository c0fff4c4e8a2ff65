#include "core/base/map.h"
#include "core/lint/rule.h"
#include "core/view/links.h"

/* Each link has a search of its own, so a longer way round is not followed. */
enum { MOST_ITEMS = 500 };

typedef struct search {
    MVD_VEC(const mvd_item *) queue;
    mvd_map seen; /* By uuid: within one search it stands for one item, near enough. */
} search;

static void enqueue(search *s, const mvd_item *item) {
    if (item == NULL || mvd_map_get(&s->seen, mvd_item_uuid(item)) != NULL) return;
    mvd_map_put(&s->seen, mvd_item_uuid(item), item);
    mvd_vec_push(&s->queue, item);
}

static void enqueue_targets(search *s, const mvd_item *item) {
    if (item->kind != MVD_ITEM_TEMPLATE) {
        enqueue(s, mvd_item_base(item));
        return;
    }
    for (const mvd_node *node = item->node; node != NULL; node = mvd_item_next_node(item, node)) {
        if (node->tag == MVD_TAG_TEMPLATE) enqueue(s, mvd_template_target(node));
    }
}

static bool leads_to(const mvd_item *from, const mvd_item *goal) {
    search s = {0};
    bool found = false;
    enqueue(&s, from);
    for (size_t i = 0; i < s.queue.len && i < MOST_ITEMS && !found; i++) {
        found = s.queue.items[i] == goal;
        enqueue_targets(&s, s.queue.items[i]);
    }
    mvd_vec_free(&s.queue);
    mvd_map_free(&s.seen);
    return found;
}

static void check(mvd_lint *lint, const mvd_node *element) {
    mvd_link links[MVD_MAX_LINKS];
    const mvd_item *item = lint->item;
    bool mere_mention = element->tag == MVD_TAG_CONCEPT && element->item == NULL;
    if (mere_mention || mvd_node_links(element, links) == 0 || links[0].kind != item->kind) return;
    if (mvd_uuid_is_placeholder(links[0].uuid)) return;
    const mvd_item *target = mvd_link_target(&links[0]);
    if (target == NULL || !leads_to(target, item)) return;
    const char *kind = mvd_item_kind_name(item->kind);
    if (target == item) {
        mvd_lint_report(lint, MVD_CODE_REFERENCE_CYCLE, element, mvd_link_span(&links[0]),
                        "the %s '%.*s' refers to itself; other checkers may never finish", kind,
                        MVD_STR_ARG(mvd_item_name(item)));
        return;
    }
    mvd_lint_report(lint, MVD_CODE_REFERENCE_CYCLE, element, mvd_link_span(&links[0]),
                    "the %s '%.*s' leads back to '%.*s'; other checkers may never finish", kind,
                    MVD_STR_ARG(mvd_item_name(target)), MVD_STR_ARG(mvd_item_name(item)));
}

const mvd_rule mvd_rule_reference_cycle = {
    MVD_ON(TEMPLATE) | MVD_ON(CONCEPT) | MVD_ON(BASE_CONCEPT) | MVD_ON(BASE_VIEW), check};
