/* The index from uuids to items, and the lookups in it. */
#include "core/view/internal.h"
#include "core/view/links.h"

static uint32_t bucket_of(mvd_str uuid) {
    return (uint32_t)(mvd_str_hash_nocase(uuid) >> 32) % MVD_BUCKET_COUNT;
}

void mvd_item_touch(mvd_item *item) {
    mvd_workspace *workspace = item->document->workspace;
    item->changed_at = workspace->bucket_changed_at[item->bucket] = workspace->revision;
    workspace->recent_buckets[workspace->change_count++ % MVD_RECENT_CHANGES] = item->bucket;
}

size_t mvd_recent_changes(const mvd_workspace *workspace, uint64_t *seen,
                          uint64_t signatures[MVD_RECENT_CHANGES]) {
    uint64_t first = *seen;
    *seen = workspace->change_count;
    if (*seen - first > MVD_RECENT_CHANGES) return SIZE_MAX;
    size_t count = 0;
    for (uint64_t i = first; i < *seen; i++) {
        uint64_t signature =
            mvd_bucket_signature(workspace->recent_buckets[i % MVD_RECENT_CHANGES]);
        if (count == 0 || signatures[count - 1] != signature) signatures[count++] = signature;
    }
    return count;
}

void **mvd_document_lint_slot(const mvd_document *document) {
    return &((mvd_document *)document)->lint;
}

static mvd_map *index_of(const mvd_item *item) {
    mvd_workspace *workspace = item->document->workspace;
    return item->node->stand_in == item ? &workspace->stand_ins : &workspace->symbols;
}

void mvd_symbols_add(mvd_item *item) {
    mvd_map *symbols = index_of(item);
    mvd_str uuid = mvd_item_uuid(item);
    item->bucket = bucket_of(uuid);
    mvd_item_touch(item);
    if (uuid.len == 0) return;
    mvd_symbol *symbol = mvd_map_get(symbols, uuid);
    if (symbol == NULL) {
        symbol = MVD_NEW(mvd_symbol);
        symbol->uuid = mvd_str_dup(uuid);
        symbol->uuid_len = uuid.len;
        mvd_map_put(symbols, (mvd_str){symbol->uuid, uuid.len}, symbol);
    }
    item->symbol = symbol;
    item->slot = (uint32_t)symbol->items.len;
    mvd_vec_push(&symbol->items, item);
    symbol->sorted = symbol->items.len == 1;
}

void mvd_symbols_remove(mvd_item *item) {
    mvd_symbol *symbol = item->symbol;
    mvd_item_touch(item);
    if (symbol == NULL) return;
    item->symbol = NULL;
    mvd_item *moved = mvd_vec_pop(&symbol->items);
    symbol->items.items[item->slot] = moved;
    moved->slot = item->slot;
    symbol->sorted = false;
    if (symbol->items.len > 0) return;
    mvd_map_remove(index_of(item), (mvd_str){symbol->uuid, symbol->uuid_len});
    mvd_vec_free(&symbol->items);
    free(symbol->uuid);
    free(symbol);
}

void mvd_workspace_trace(mvd_workspace *workspace, mvd_trace *trace) {
    workspace->trace = trace;
}

static void note_bucket(const mvd_workspace *workspace, uint32_t bucket) {
    mvd_trace *trace = workspace->trace;
    if (trace != NULL && (trace->len == 0 || mvd_vec_last(trace) != bucket)) {
        mvd_vec_push(trace, bucket);
    }
}

void mvd_depend_on(const mvd_item *item) {
    note_bucket(item->document->workspace, item->bucket);
}

bool mvd_buckets_changed_since(const mvd_workspace *workspace, const uint32_t *buckets,
                               size_t count, uint64_t revision) {
    for (size_t i = 0; i < count; i++) {
        if (workspace->bucket_changed_at[buckets[i]] > revision) return true;
    }
    return false;
}

static int compare_items(const void *left, const void *right) {
    const mvd_item *a = *(mvd_item *const *)left;
    const mvd_item *b = *(mvd_item *const *)right;
    if (a->document != b->document) return strcmp(a->document->path, b->document->path);
    uint32_t a_start = mvd_node_start(a->node);
    uint32_t b_start = mvd_node_start(b->node);
    return a_start != b_start ? (a_start < b_start ? -1 : 1) : (int)a->kind - (int)b->kind;
}

static mvd_items sorted_items(mvd_symbol *symbol) {
    if (symbol == NULL) return (mvd_items){NULL, 0};
    if (!symbol->sorted) {
        mvd_vec_sort(&symbol->items, compare_items);
        for (uint32_t i = 0; i < symbol->items.len; i++) symbol->items.items[i]->slot = i;
        symbol->sorted = true;
    }
    return (mvd_items){symbol->items.items, symbol->items.len};
}

mvd_items mvd_items_with_uuid(const mvd_workspace *workspace, mvd_str uuid) {
    if (workspace->trace != NULL) note_bucket(workspace, bucket_of(uuid));
    return sorted_items(mvd_map_get(&workspace->symbols, uuid));
}

/* The number of leading folders that two paths share, then whether `b` goes no deeper. */
static size_t nearness(const char *a, const char *b) {
    size_t folders = 0;
    for (; *a != '\0' && *a == *b; a++, b++) folders += *a == '/' || *a == '\\';
    return folders * 2 + (strpbrk(b, "/\\") == NULL);
}

/* The first of the sorted `items` that lies in `document`, or after it. */
static size_t start_of(const mvd_document *document, mvd_items items) {
    size_t low = 0;
    for (size_t high = items.len; low < high;) {
        size_t middle = low + (high - low) / 2;
        const mvd_document *other = items.items[middle]->document;
        if (other != document && strcmp(other->path, document->path) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static const mvd_item *nearest(const mvd_document *from, mvd_items found, mvd_item_kind kind) {
    for (size_t i = start_of(from, found); i < found.len && found.items[i]->document == from; i++) {
        if (found.items[i]->kind == kind) return found.items[i];
    }
    /* A placeholder in another file is no more than a coincidence. */
    if (mvd_uuid_is_placeholder(mvd_item_uuid(found.items[0]))) return NULL;
    const mvd_item *best = NULL;
    size_t best_nearness = 0;
    for (size_t i = 0; i < found.len; i++) {
        if (found.items[i]->kind != kind) continue;
        size_t how_near = nearness(from->path, found.items[i]->document->path);
        if (best != NULL && how_near <= best_nearness) continue;
        best = found.items[i];
        best_nearness = how_near;
    }
    return best;
}

const mvd_item *mvd_resolve(const mvd_document *from, mvd_str uuid, mvd_item_kind kind) {
    mvd_items found = mvd_items_with_uuid(from->workspace, uuid);
    if (found.len == 0) return NULL;
    mvd_symbol *symbol = found.items[0]->symbol;
    if (symbol->recent.from != from || symbol->recent.kind != kind ||
        symbol->recent.revision != from->workspace->revision) {
        symbol->recent.from = from;
        symbol->recent.kind = kind;
        symbol->recent.revision = from->workspace->revision;
        symbol->recent.found = nearest(from, found, kind);
    }
    return symbol->recent.found;
}

static const mvd_node *first_element_in(const mvd_document *document, mvd_items found) {
    size_t first = start_of(document, found);
    bool is_there = first < found.len && found.items[first]->document == document;
    return is_there ? mvd_item_element(found.items[first]) : NULL;
}

const mvd_node *mvd_first_with_uuid(const mvd_document *document, mvd_str uuid) {
    const mvd_workspace *workspace = document->workspace;
    const mvd_node *item = first_element_in(document, mvd_items_with_uuid(workspace, uuid));
    const mvd_node *other =
        first_element_in(document, sorted_items(mvd_map_get(&workspace->stand_ins, uuid)));
    if (item == NULL || other == NULL) return item != NULL ? item : other;
    return mvd_node_start(item) < mvd_node_start(other) ? item : other;
}
