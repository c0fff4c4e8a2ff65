#include "core/syntax/encoding.h"
#include "core/view/internal.h"

mvd_workspace *mvd_workspace_new(void) {
    mvd_workspace *workspace = MVD_NEW(mvd_workspace);
    workspace->symbols.ignore_case = workspace->stand_ins.ignore_case = true;
    workspace->bucket_changed_at = MVD_NEW_ARRAY(uint64_t, MVD_BUCKET_COUNT);
    return workspace;
}

static void free_document(mvd_document *document) {
    mvd_items_free(document);
    mvd_tree_free(document->tree);
    free(document->lint);
    free(document->path);
    free(document);
}

void mvd_workspace_free(mvd_workspace *workspace) {
    if (workspace == NULL) return;
    while (workspace->documents.len > 0) free_document(mvd_vec_pop(&workspace->documents));
    mvd_vec_free(&workspace->documents);
    mvd_map_free(&workspace->symbols);
    mvd_map_free(&workspace->stand_ins);
    mvd_rule_indexes_free(&workspace->rule_indexes);
    free(workspace->bucket_changed_at);
    free(workspace);
}

uint64_t mvd_workspace_revision(const mvd_workspace *workspace) {
    return workspace->revision;
}

/* Where the document with this path is, or belongs. */
static size_t place_of(const mvd_workspace *workspace, const char *path) {
    size_t low = 0;
    for (size_t high = workspace->documents.len; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (strcmp(workspace->documents.items[middle]->path, path) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

mvd_document *mvd_workspace_find(const mvd_workspace *workspace, const char *path) {
    size_t place = place_of(workspace, path);
    if (place == workspace->documents.len) return NULL;
    mvd_document *document = workspace->documents.items[place];
    return strcmp(document->path, path) == 0 ? document : NULL;
}

bool mvd_document_edit(mvd_document *document, mvd_span span, mvd_str replacement,
                       mvd_error *error) {
    uint32_t len = mvd_text_len(mvd_document_text(document));
    span.end = MVD_MIN(span.end, len);
    span.start = MVD_MIN(span.start, span.end);
    if (!mvd_document_size_fits((uint64_t)len - mvd_span_len(span) + replacement.len, error))
        return false;
    if (mvd_span_len(span) == 0 && replacement.len == 0) return true;
    document->changed_at = ++document->workspace->revision;
    mvd_change change = mvd_tree_edit(document->tree, span, replacement);
    mvd_items_follow(document, change);
    mvd_node_free(change.removed);
    return true;
}

static size_t common_prefix(mvd_str a, mvd_str b) {
    enum { BLOCK = 256 };
    size_t most = MVD_MIN(a.len, b.len);
    size_t same = 0;
    while (most - same >= BLOCK && memcmp(a.ptr + same, b.ptr + same, BLOCK) == 0) same += BLOCK;
    while (same < most && a.ptr[same] == b.ptr[same]) same++;
    return same;
}

static size_t common_suffix(mvd_str a, mvd_str b) {
    enum { BLOCK = 256 };
    size_t most = MVD_MIN(a.len, b.len);
    size_t same = 0;
    while (most - same >= BLOCK &&
           memcmp(a.ptr + a.len - same - BLOCK, b.ptr + b.len - same - BLOCK, BLOCK) == 0) {
        same += BLOCK;
    }
    while (same < most && a.ptr[a.len - same - 1] == b.ptr[b.len - same - 1]) same++;
    return same;
}

/* Some editors send the whole text with each keystroke; this makes that an edit like any other. */
static bool edit_to_match(mvd_document *document, mvd_str text, mvd_error *error) {
    mvd_str old = mvd_text_from(mvd_document_text(document), 0);
    size_t head = common_prefix(old, text);
    size_t tail = common_suffix(mvd_str_from(old, head), mvd_str_from(text, head));
    return mvd_document_edit(document, (mvd_span){(uint32_t)head, (uint32_t)(old.len - tail)},
                             mvd_str_slice(text, head, text.len - tail), error);
}

mvd_document *mvd_workspace_put(mvd_workspace *workspace, const char *path, mvd_str text,
                                mvd_error *error) {
    if (!mvd_document_size_fits(text.len, error)) return NULL;
    mvd_document *document = mvd_workspace_find(workspace, path);
    if (document != NULL) return edit_to_match(document, text, error) ? document : NULL;
    document = MVD_NEW(mvd_document);
    *document = (mvd_document){.workspace = workspace,
                               .path = mvd_str_dup(mvd_cstr(path)),
                               .tree = mvd_tree_parse(text),
                               .changed_at = ++workspace->revision};
    size_t place = place_of(workspace, path);
    mvd_vec_push(&workspace->documents, document);
    mvd_document **slot = workspace->documents.items + place;
    memmove(slot + 1, slot, (workspace->documents.len - place - 1) * sizeof(mvd_document *));
    *slot = document;
    mvd_items_follow(document,
                     (mvd_change){.added = (mvd_node *)mvd_tree_document(document->tree)});
    return document;
}

void mvd_workspace_remove(mvd_workspace *workspace, mvd_document *document) {
    workspace->revision++;
    mvd_vec_remove(&workspace->documents, place_of(workspace, document->path));
    free_document(document);
}

size_t mvd_workspace_count(const mvd_workspace *workspace) {
    return workspace->documents.len;
}

mvd_document *mvd_workspace_document(const mvd_workspace *workspace, size_t index) {
    return workspace->documents.items[index];
}

void mvd_document_force_schema(mvd_document *document, const mvd_schema *schema) {
    if (document->forced_schema == schema) return;
    document->forced_schema = schema;
    document->changed_at = ++document->workspace->revision;
    mvd_items_touch_all(document);
}

const mvd_schema *mvd_document_forced_schema(const mvd_document *document) {
    return document->forced_schema;
}

mvd_workspace *mvd_document_workspace(const mvd_document *document) {
    return document->workspace;
}

const char *mvd_document_path(const mvd_document *document) {
    return document->path;
}

const mvd_tree *mvd_document_tree(const mvd_document *document) {
    return document->tree;
}

const mvd_text *mvd_document_text(const mvd_document *document) {
    return mvd_tree_text(document->tree);
}

const mvd_node *mvd_document_root(const mvd_document *document) {
    return mvd_tree_root(document->tree);
}

bool mvd_document_is_bare(const mvd_document *document) {
    const mvd_node *root = mvd_document_root(document);
    return root != NULL && root->tag == MVD_TAG_CONCEPT_TEMPLATE;
}

uint64_t mvd_document_changed_at(const mvd_document *document) {
    return document->changed_at;
}

mvd_items mvd_document_items(const mvd_document *document) {
    return (mvd_items){document->items.items, document->items.len};
}

void mvd_document_set_user_data(mvd_document *document, void *data) {
    document->user_data = data;
}

void *mvd_document_user_data(const mvd_document *document) {
    return document->user_data;
}
