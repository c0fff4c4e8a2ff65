/* How an item is presented to the user. Everything returned is borrowed from the workspace, on its
 * thread. */
#ifndef MVD_CORE_IDE_ITEMS_H
#define MVD_CORE_IDE_ITEMS_H

#include "core/view/workspace.h"

typedef struct mvd_place {
    const mvd_document *document;
    mvd_span span;  /* The whole element. */
    mvd_span focus; /* Where the cursor goes; inside `span`. */
} mvd_place;

/* Its name; without one, what it is about: a root's entity, a concept's template. Never empty. */
mvd_str mvd_item_label(const mvd_item *item);
/* The entities of a template, or of the root that an item is or belongs to; may be empty. */
mvd_str mvd_item_entities(const mvd_item *item);
/* A few words to show beside the label; may be empty. */
mvd_str mvd_item_detail(const mvd_item *item);
mvd_place mvd_item_place(const mvd_item *item); /* The focus is its name. */
/* The innermost item at `offset`, or NULL outside all but the FILE item. */
const mvd_item *mvd_item_at(const mvd_document *document, uint32_t offset);

mvd_str mvd_document_file_name(const mvd_document *document); /* The last part of its path. */
const mvd_node *mvd_document_node(const mvd_document *document);

/* Document order over the nodes that meet `range`, without a visit to those before it. Start with
 * `after` = NULL. */
const mvd_node *mvd_next_node_in(const mvd_document *document, mvd_span range,
                                 const mvd_node *after);

#endif
