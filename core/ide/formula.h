/* A tree of TemplateRules as one formula. On the workspace's thread. */
#ifndef MVD_CORE_IDE_FORMULA_H
#define MVD_CORE_IDE_FORMULA_H

#include "core/view/workspace.h"

/* Appends the formula of a TemplateRules element, or of the Rules in a 1.0 Concept: on one line if
 * it is short, else a line for each rule. Appends nothing for a group without a rule. */
void mvd_add_formula(const mvd_node *group, mvd_buf *out);

#endif
