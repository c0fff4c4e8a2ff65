/* Which items use which: a concept uses its template, a template those in its References. On the
 * workspace's thread. */
#ifndef MVD_CORE_IDE_HIERARCHY_H
#define MVD_CORE_IDE_HIERARCHY_H

#include "core/base/vec.h"
#include "core/ide/items.h"

typedef struct mvd_relation {
    const mvd_item *item;    /* At the other end. */
    MVD_VEC(mvd_span) spans; /* The links, which lie in the document of the using item. */
} mvd_relation;

typedef MVD_VEC(mvd_relation) mvd_relations;

/* The target of the link at `offset`, else the item around it; NULL when there is neither. */
const mvd_item *mvd_hierarchy_item(const mvd_document *document, uint32_t offset);
/* Finds an item again that was at `offset` with this uuid, though the text may have moved. */
const mvd_item *mvd_hierarchy_item_again(const mvd_document *document, uint32_t offset,
                                         mvd_str uuid);

mvd_relations mvd_item_users(const mvd_item *item);
mvd_relations mvd_item_uses(const mvd_item *item);
void mvd_relations_free(mvd_relations *relations);

typedef struct mvd_use_count {
    const mvd_item *item;
    size_t count; /* Links in the whole workspace that resolve to it. */
} mvd_use_count;

typedef MVD_VEC(mvd_use_count) mvd_use_counts;

/* For each template of `document` that has a uuid, in order. Free with mvd_vec_free. */
mvd_use_counts mvd_template_use_counts(const mvd_document *document);

#endif
