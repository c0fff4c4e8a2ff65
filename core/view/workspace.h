/* The mvdXML documents that can see each other, and the items in them.
 *
 * The workspace owns its documents, and they own their items. All of it belongs to one thread. A
 * pointer to a document is valid until it is removed; one to an item or a node, until its document
 * is next edited. Other threads get copies. */
#ifndef MVD_CORE_VIEW_WORKSPACE_H
#define MVD_CORE_VIEW_WORKSPACE_H

#include "core/base/arena.h"
#include "core/base/error.h"
#include "core/schema/schema.h"
#include "core/syntax/tree.h"

typedef struct mvd_workspace mvd_workspace;
typedef struct mvd_document mvd_document;

typedef enum mvd_item_kind {
    MVD_ITEM_FILE, /* The document node: whatever lies in no other item. */
    MVD_ITEM_TEMPLATE,
    MVD_ITEM_VIEW,
    MVD_ITEM_EXCHANGE,
    MVD_ITEM_ROOT,
    MVD_ITEM_CONCEPT
} mvd_item_kind;

/* A unit of analysis: a ConceptTemplate, ModelView, ExchangeRequirement, ConceptRoot or Concept.
 * It answers for its element and all below, up to the items nested in it. */
typedef struct mvd_item {
    mvd_item_kind kind;
    mvd_document *document;
    const mvd_node *node;
    /* The workspace revision at which its own part, or a start tag above it, last changed. */
    uint64_t changed_at;
    uint64_t numbered_at;      /* Private to core/check. */
    struct mvd_symbol *symbol; /* Private: its entry in the index of uuids, and its place there. */
    uint32_t slot;
    uint32_t bucket;             /* Private: see dependencies.h. */
    struct mvd_item_cache *lint; /* Private to core/lint; it lies in `lint_memory`. */
    mvd_arena lint_memory;
} mvd_item;

typedef struct mvd_items {
    mvd_item *const *items;
    size_t len;
} mvd_items;

mvd_workspace *mvd_workspace_new(void);
void mvd_workspace_free(mvd_workspace *workspace);               /* Accepts NULL. */
uint64_t mvd_workspace_revision(const mvd_workspace *workspace); /* Grows with every change. */

/* `path` is any string that names the document, such as a file path; it is copied, as is `text`,
 * which is UTF-8 without a byte-order mark. A document that has this path already is edited, only
 * where the two texts differ, and keeps its address. Returns NULL, having changed nothing, for a
 * text past MVD_MAX_DOCUMENT_BYTES. */
mvd_document *mvd_workspace_put(mvd_workspace *workspace, const char *path, mvd_str text,
                                mvd_error *error);
void mvd_workspace_remove(mvd_workspace *workspace, mvd_document *document);
mvd_document *mvd_workspace_find(const mvd_workspace *workspace, const char *path);
size_t mvd_workspace_count(const mvd_workspace *workspace);
mvd_document *mvd_workspace_document(const mvd_workspace *workspace, size_t index); /* By path. */

/* Clamps `span`. Fails, having changed nothing, when the text would grow past the limit. */
bool mvd_document_edit(mvd_document *document, mvd_span span, mvd_str replacement,
                       mvd_error *error);
/* Makes `schema`, which is borrowed, win over each applicableSchema; NULL undoes that. */
void mvd_document_force_schema(mvd_document *document, const mvd_schema *schema);
const mvd_schema *mvd_document_forced_schema(const mvd_document *document); /* Or NULL. */

mvd_workspace *mvd_document_workspace(const mvd_document *document);
const char *mvd_document_path(const mvd_document *document);
const mvd_tree *mvd_document_tree(const mvd_document *document);
const mvd_text *mvd_document_text(const mvd_document *document);
const mvd_node *mvd_document_root(const mvd_document *document); /* NULL without an element. */
bool mvd_document_is_bare(const mvd_document *document);        /* Its root is a ConceptTemplate. */
uint64_t mvd_document_changed_at(const mvd_document *document); /* A workspace revision. */
mvd_items mvd_document_items(const mvd_document *document); /* In order; the FILE item is first. */

/* One pointer for the document's holder; `core` never looks at it. */
void mvd_document_set_user_data(mvd_document *document, void *data);
void *mvd_document_user_data(const mvd_document *document);

const mvd_item *mvd_item_of(const mvd_node *node);     /* The innermost one; never NULL. */
const mvd_item *mvd_item_parent(const mvd_item *item); /* NULL for the FILE item. */
/* The nearest item of that kind around `item`, or `item` itself; NULL when there is none. */
const mvd_item *mvd_item_enclosing(const mvd_item *item, mvd_item_kind kind);
/* Its node; for the FILE item, the mvdXML element or NULL. */
const mvd_node *mvd_item_element(const mvd_item *item);
mvd_str mvd_item_uuid(const mvd_item *item); /* Trimmed. */
mvd_str mvd_item_name(const mvd_item *item);
const char *mvd_item_kind_name(mvd_item_kind kind); /* The element: "ConceptTemplate", ... */

/* Document order over the nodes that `item` answers for; start at `item->node`. */
const mvd_node *mvd_item_next_node(const mvd_item *item, const mvd_node *node);

#endif
