/* The insides of a workspace. Private to core/view. */
#ifndef MVD_CORE_VIEW_INTERNAL_H
#define MVD_CORE_VIEW_INTERNAL_H

#include "core/base/map.h"
#include "core/view/dependencies.h"
#include "core/view/rule_index.h"

enum { MVD_BUCKET_COUNT = 1 << 16 };

typedef MVD_VEC(mvd_item *) mvd_item_list;

/* The items that share a uuid. */
typedef struct mvd_symbol {
    char *uuid;
    size_t uuid_len;
    mvd_item_list items;
    bool sorted; /* By document, then by place. Edits never reorder the items that stay. */
    /* The last lookup, since the links of one document ask the same again and again. */
    struct {
        const mvd_document *from;
        mvd_item_kind kind;
        uint64_t revision;
        const mvd_item *found;
    } recent;
} mvd_symbol;

struct mvd_workspace {
    MVD_VEC(mvd_document *) documents; /* By path. */
    mvd_map symbols;
    /* An Applicability, or a Concept inside a rule, has a uuid but is no item: nothing can refer to
     * it. A stand-in item lists it here, so that a repeat of the uuid is still found. */
    mvd_map stand_ins;
    uint64_t revision;
    uint64_t *bucket_changed_at;
    uint64_t change_count;
    uint32_t recent_buckets[MVD_RECENT_CHANGES]; /* A ring. */
    mvd_trace *trace;
    mvd_rule_indexes rule_indexes;
};

struct mvd_document {
    mvd_workspace *workspace;
    char *path;
    mvd_tree *tree;
    mvd_item_list items;
    const mvd_item *first_view;
    uint64_t first_view_schema; /* A hash of its applicableSchema, the default for the file. */
    const mvd_schema *forced_schema;
    uint64_t changed_at;
    void *user_data;
    void *lint;
};

/* items.c: brings items and index up to date with the tree, at the workspace's current revision. */
void mvd_items_follow(mvd_document *document, mvd_change change);
void mvd_items_touch_all(mvd_document *document);
void mvd_items_free(mvd_document *document);

/* symbols.c */
void mvd_symbols_add(mvd_item *item);
void mvd_symbols_remove(mvd_item *item);
void mvd_item_touch(mvd_item *item);

#endif
