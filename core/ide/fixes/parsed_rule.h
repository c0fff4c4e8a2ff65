/* The rule string that a fix is on, parsed as the checker parses it. */
#ifndef MVD_CORE_IDE_FIXES_PARSED_RULE_H
#define MVD_CORE_IDE_FIXES_PARSED_RULE_H

#include "core/ide/fixes/fix.h"
#include "core/view/expression.h"

typedef struct mvd_parsed_rule {
    const mvd_node *node;
    const mvd_attr *attr;
    const mvd_expression *expression;
    bool all_ids_known; /* Else unquoted text may be a RuleID of a template that is missing. */
    mvd_arena arena;
} mvd_parsed_rule;

/* False, with nothing to free, when the element has no string that can be judged. */
bool mvd_parsed_rule_read(const mvd_node *node, mvd_parsed_rule *string);
void mvd_parsed_rule_free(mvd_parsed_rule *string);

/* Whether the diagnostic of `fix` is on that part of the string. */
bool mvd_fix_is_on_part(const mvd_fix *fix, const mvd_parsed_rule *string, mvd_span part);

#endif
