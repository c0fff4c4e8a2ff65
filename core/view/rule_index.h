/* What a search for a RuleID needs of a very large template or rule, so that thousands of searches
 * need not each walk all of it. The workspace owns the indexes, and drops them when it changes.
 * Private to core/view. */
#ifndef MVD_CORE_VIEW_RULE_INDEX_H
#define MVD_CORE_VIEW_RULE_INDEX_H

#include "core/base/map.h"
#include "core/view/workspace.h"

/* A rule with a RuleID, a Template element or a sub-template. Each list is in document order. */
typedef struct mvd_mark {
    const mvd_node *node;
    size_t place; /* Orders the marks of different lists. */
    const struct mvd_mark *next;
} mvd_mark;

typedef struct mvd_rule_index {
    const mvd_node *holder;
    mvd_map declarations; /* From a RuleID to its first mark. */
    const mvd_mark *links;
    const mvd_mark *sub_templates;
    bool is_broken; /* Some element within may hide a RuleID. */
} mvd_rule_index;

typedef struct mvd_rule_indexes {
    mvd_map by_holder;
    mvd_arena memory;
    size_t mark_count;
    uint64_t revision;
} mvd_rule_indexes;

/* NULL for a holder that is quick to walk, and once the indexes have taken their share of memory.
 */
const mvd_rule_index *mvd_rule_index_of(const mvd_node *holder);
void mvd_rule_indexes_free(mvd_rule_indexes *indexes);

/* Whether a fault in this element may keep a RuleID from being seen. */
bool mvd_may_hide_rule_id(const mvd_node *node);
/* `RuleId` for `RuleID` is one fault, and not one more for each use. */
bool mvd_has_misspelt(const mvd_node *node, mvd_key key);

#endif
