/* One sentence on each word of the rule language. Static; any thread. */
#ifndef MVD_CORE_IDE_RULE_WORDS_H
#define MVD_CORE_IDE_RULE_WORDS_H

#include "core/view/expression.h"

const char *mvd_metric_doc(mvd_metric metric);
const char *mvd_comparison_doc(mvd_comparison comparison);
const char *mvd_connective_doc(mvd_connective connective);
extern const char mvd_not_doc[];
extern const char mvd_self_doc[];
extern const char mvd_regex_doc[];

#endif
