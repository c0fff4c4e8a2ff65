#include "core/ide/outline.h"

#include "core/base/limits.h"
#include "core/ide/match.h"

/* Shorter queries such as "face" are words as often as they are hexadecimal. */
enum { SHORTEST_UUID_QUERY = 6 };

/* Entries past the limit on depth become siblings. */
static void flatten_depths(mvd_outline *outline) {
    uint8_t *levels = MVD_NEW_ARRAY(uint8_t, outline->len);
    for (size_t i = 0; i < outline->len; i++) {
        size_t *parent = &outline->items[i].parent;
        if (*parent == MVD_NOT_FOUND) continue;
        if (levels[*parent] == MVD_MAX_OUTLINE_DEPTH) *parent = outline->items[*parent].parent;
        levels[i] = levels[*parent] + 1;
    }
    free(levels);
}

mvd_outline mvd_document_outline(const mvd_document *document) {
    mvd_outline outline = {0};
    mvd_items items = mvd_document_items(document);
    for (size_t i = 1; i < items.len; i++) {
        const mvd_item *around = mvd_item_parent(items.items[i]);
        size_t parent = outline.len > 0 ? outline.len - 1 : MVD_NOT_FOUND;
        while (parent != MVD_NOT_FOUND && outline.items[parent].item != around) {
            parent = outline.items[parent].parent;
        }
        mvd_vec_push(&outline, (mvd_outline_entry){items.items[i], parent});
    }
    flatten_depths(&outline);
    return outline;
}

typedef struct hit {
    const mvd_item *item;
    mvd_match match;
    size_t order;
} hit;

static int compare_hits(const void *left, const void *right) {
    const hit *a = left;
    const hit *b = right;
    if (a->match != b->match) return a->match < b->match ? -1 : 1;
    /* A template's name is often repeated by hundreds of concepts, which must not bury it. */
    if (a->item->kind != b->item->kind) return a->item->kind < b->item->kind ? -1 : 1;
    return a->order < b->order ? -1 : 1;
}

static mvd_match match_item(const mvd_item *item, mvd_str query) {
    if (query.len >= SHORTEST_UUID_QUERY &&
        mvd_str_starts_with_nocase(mvd_item_uuid(item), query)) {
        return MVD_MATCH_EXACT;
    }
    return mvd_match_name(query, mvd_item_label(item));
}

mvd_item_list mvd_search_items(const mvd_workspace *workspace, mvd_str query, size_t limit) {
    MVD_VEC(hit) hits = {0};
    query = mvd_str_trim(query);
    for (size_t d = 0; d < mvd_workspace_count(workspace); d++) {
        mvd_items items = mvd_document_items(mvd_workspace_document(workspace, d));
        for (size_t i = 1; i < items.len; i++) {
            hit found = {items.items[i], match_item(items.items[i], query), hits.len};
            if (found.match != MVD_MATCH_NONE) mvd_vec_push(&hits, found);
        }
    }
    mvd_vec_sort(&hits, compare_hits);
    mvd_item_list best = {0};
    for (size_t i = 0; i < hits.len && i < limit; i++) mvd_vec_push(&best, hits.items[i].item);
    mvd_vec_free(&hits);
    return best;
}
