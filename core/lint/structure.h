/* What the two halves of the `structure` rule share. */
#ifndef MVD_CORE_LINT_STRUCTURE_H
#define MVD_CORE_LINT_STRUCTURE_H

#include "core/lint/rule.h"
#include "core/schema/vocabulary.h"

/* A tag that is still being typed has its syntax error, and gets nothing more. */
static inline bool mvd_is_half_typed(const mvd_node *node) {
    return (node->flags & (MVD_NODE_BROKEN_TAG | MVD_NODE_UNCLOSED)) != 0;
}

/* "; it is part of mvdXML 1.2", for a form that the lint's dialect lacks. */
const char *mvd_structure_elsewhere(mvd_lint *lint, mvd_versions versions);

void mvd_structure_check_attributes(mvd_lint *lint, const mvd_node *element,
                                    const mvd_element_info *info);

#endif
