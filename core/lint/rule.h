/* What a lint rule sees. A rule is one file and one line in rules.def.
 *
 * Results are cached for each item. So a rule may read only: the item that holds its element, the
 * start tags of the elements above it, items that it reaches through core/view/links.h or
 * rule_ids.h (which note the dependency), and what it declares with mvd_lint_depend_on. It reports
 * only on nodes of the item that holds its element. */
#ifndef MVD_CORE_LINT_RULE_H
#define MVD_CORE_LINT_RULE_H

#include "core/lint/diagnostic.h"
#include "core/schema/vocabulary.h"
#include "core/view/workspace.h"

typedef struct mvd_lint {
    const mvd_document *document;
    const mvd_item *item;
    const mvd_schema *schema; /* Of the item; NULL when we do not have the one that it names. */
    mvd_dialect dialect;      /* Of the document. */
    mvd_arena scratch;        /* Released when the item is done. */
    /* For rules that share work on one element, such as a parsed rule string. The engine sets it to
     * NULL before each element; point it into `scratch`. */
    void *shared;
    size_t searches;                   /* Private to wording.c. */
    struct mvd_rule_id_memo *rule_ids; /* Private to rule_string.c; NULL for each new item. */
    struct mvd_lint_state *state;      /* Private. */
} mvd_lint;

#define MVD_ON(id) (UINT64_C(1) << MVD_TAG_##id)
#define MVD_ON_ALL UINT64_MAX

typedef struct mvd_rule {
    uint64_t tags; /* The elements that it is called for: MVD_ON(ENTITY_RULE) | ... */
    void (*check)(mvd_lint *lint, const mvd_node *element);
} mvd_rule;

#define MVD_RULE(name) extern const mvd_rule mvd_rule_##name;
#include "core/lint/rules.def"
#undef MVD_RULE

/* Reports with the code's usual severity. The result may be adjusted until the next report; the
 * strings that it is given must last until the item is done. */
mvd_diagnostic *mvd_lint_report(mvd_lint *lint, mvd_code code, const mvd_node *element,
                                mvd_span span, const char *format, ...) MVD_PRINTF(5, 6);

/* Declares that the result also depends on the content of another item, such as a parent. */
void mvd_lint_depend_on(mvd_lint *lint, const mvd_item *other);
/* Declares that it may change with any edit in the workspace. Costly: for rare findings only. */
void mvd_lint_depend_on_all(mvd_lint *lint);

#endif
