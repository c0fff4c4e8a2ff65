/* `<!-- mvdls-ignore CODE... -->` comments. Private to core/lint. */
#ifndef MVD_CORE_LINT_IGNORE_H
#define MVD_CORE_LINT_IGNORE_H

#include "core/lint/diagnostic.h"
#include "core/syntax/node.h"

bool mvd_is_directive(const mvd_node *node);
/* The comment before `node`, or before an element around it, that names `code`; or NULL. */
const mvd_node *mvd_ignoring_comment(const mvd_node *node, mvd_code code);
/* Reports the codes in a directive that are unknown, or not among the `used` bits. */
void mvd_report_unused_codes(const mvd_node *directive, uint64_t used, mvd_diagnostics *out);

#endif
