/* The items of a document as a tree, and those of the workspace by name. On the workspace's thread;
 * the caller frees each list with mvd_vec_free. */
#ifndef MVD_CORE_IDE_OUTLINE_H
#define MVD_CORE_IDE_OUTLINE_H

#include "core/base/vec.h"
#include "core/ide/items.h"

typedef struct mvd_outline_entry {
    const mvd_item *item;
    size_t parent; /* The index of an earlier entry, or MVD_NOT_FOUND. */
} mvd_outline_entry;

typedef MVD_VEC(mvd_outline_entry) mvd_outline;
typedef MVD_VEC(const mvd_item *) mvd_item_list;

mvd_outline mvd_document_outline(const mvd_document *document); /* In document order. */

/* At most `limit` items whose label matches `query`, or whose uuid starts with it; best first. */
mvd_item_list mvd_search_items(const mvd_workspace *workspace, mvd_str query, size_t limit);

#endif
