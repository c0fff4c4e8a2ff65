/* Definitions, references and highlights. On the workspace's thread. */
#ifndef MVD_CORE_IDE_NAVIGATION_H
#define MVD_CORE_IDE_NAVIGATION_H

#include "core/ide/items.h"
#include "core/ide/symbol.h"

typedef struct mvd_definitions {
    mvd_span origin;           /* The text at the cursor. */
    MVD_VEC(mvd_place) places; /* The caller frees it with mvd_vec_free. */
} mvd_definitions;

/* The item behind a uuid, or every rule that a RuleID means. A declaration leads to itself. */
mvd_definitions mvd_definitions_at(const mvd_document *document, uint32_t offset);

/* The declarations and uses of the uuid, RuleID or IdPrefix at `offset`. A prefixed RuleID counts
 * as one word here. An item's name stands for its uuid. Free with mvd_vec_free. */
mvd_occurrences mvd_references_at(const mvd_document *document, uint32_t offset);
/* The same within `document` alone; on an element's name, its two tags. */
mvd_occurrences mvd_highlights_at(const mvd_document *document, uint32_t offset);

#endif
