#include "core/ide/hierarchy.h"

#include "core/base/map.h"
#include "core/ide/symbol.h"
#include "core/view/links.h"

const mvd_item *mvd_hierarchy_item(const mvd_document *document, uint32_t offset) {
    mvd_link link;
    if (mvd_link_at(document, offset, &link)) return mvd_link_target(&link);
    return mvd_item_at(document, offset);
}

const mvd_item *mvd_hierarchy_item_again(const mvd_document *document, uint32_t offset,
                                         mvd_str uuid) {
    const mvd_item *there = mvd_item_at(document, offset);
    if (there != NULL && mvd_str_eq_nocase(mvd_item_uuid(there), uuid)) return there;
    if (mvd_uuid_is_placeholder(uuid)) return NULL;
    mvd_items items = mvd_document_items(document);
    for (size_t i = 1; i < items.len; i++) {
        if (mvd_str_eq_nocase(mvd_item_uuid(items.items[i]), uuid)) return items.items[i];
    }
    return NULL;
}

typedef struct grouping {
    mvd_relations relations;
    mvd_map index_of; /* By the address of an item's element. */
    mvd_arena indexes;
} grouping;

static void add_link(grouping *group, const mvd_item *item, mvd_span span) {
    mvd_str key = {(const char *)&item->node, sizeof item->node};
    const size_t *index = group->relations.len > 0 ? mvd_map_get(&group->index_of, key) : NULL;
    if (index == NULL) {
        index = mvd_arena_copy(&group->indexes, &group->relations.len, 1, sizeof *index);
        mvd_map_put(&group->index_of, key, index);
        mvd_vec_push(&group->relations, (mvd_relation){.item = item});
    }
    mvd_vec_push(&group->relations.items[*index].spans, span);
}

static mvd_relations finish_grouping(grouping *group) {
    mvd_map_free(&group->index_of);
    mvd_arena_free(&group->indexes);
    return group->relations;
}

mvd_relations mvd_item_users(const mvd_item *item) {
    grouping users = {0};
    mvd_occurrences links = mvd_item_references(item, NULL);
    for (size_t i = 0; i < links.len; i++) {
        add_link(&users, mvd_item_of(links.items[i].node), links.items[i].span);
    }
    mvd_vec_free(&links);
    return finish_grouping(&users);
}

mvd_relations mvd_item_uses(const mvd_item *item) {
    grouping targets = {0};
    for (const mvd_node *node = item->node; node != NULL; node = mvd_item_next_node(item, node)) {
        mvd_link links[MVD_MAX_LINKS];
        size_t count = mvd_node_links(node, links);
        for (size_t i = 0; i < count; i++) {
            const mvd_item *target = mvd_link_target(&links[i]);
            if (target != NULL) add_link(&targets, target, mvd_link_span(&links[i]));
        }
    }
    return finish_grouping(&targets);
}

void mvd_relations_free(mvd_relations *relations) {
    for (size_t i = 0; i < relations->len; i++) mvd_vec_free(&relations->items[i].spans);
    mvd_vec_free(relations);
}

static void count_links(const mvd_document *from, const mvd_map *by_uuid) {
    MVD_EACH_DESCENDANT (node, mvd_document_node(from)) {
        mvd_link links[MVD_MAX_LINKS];
        size_t count = mvd_node_links(node, links);
        for (size_t i = 0; i < count; i++) {
            mvd_use_count *uses = mvd_map_get(by_uuid, links[i].uuid);
            if (uses != NULL && mvd_link_target(&links[i]) == uses->item) uses->count++;
        }
    }
}

mvd_use_counts mvd_template_use_counts(const mvd_document *document) {
    mvd_use_counts counts = {0};
    mvd_items items = mvd_document_items(document);
    for (size_t i = 0; i < items.len; i++) {
        const mvd_item *item = items.items[i];
        if (item->kind != MVD_ITEM_TEMPLATE || mvd_item_uuid(item).len == 0) continue;
        mvd_vec_push(&counts, (mvd_use_count){item, 0});
    }
    /* Backwards, because links find the first of several templates with one uuid. */
    mvd_map by_uuid = {.ignore_case = true};
    for (size_t i = counts.len; i-- > 0;) {
        mvd_map_put(&by_uuid, mvd_item_uuid(counts.items[i].item), &counts.items[i]);
    }
    const mvd_workspace *workspace = mvd_document_workspace(document);
    for (size_t d = 0; counts.len > 0 && d < mvd_workspace_count(workspace); d++) {
        count_links(mvd_workspace_document(workspace, d), &by_uuid);
    }
    mvd_map_free(&by_uuid);
    return counts;
}
