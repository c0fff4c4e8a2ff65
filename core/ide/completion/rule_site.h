/* The cursor's place inside a rule string. Offsets are in the decoded string. */
#ifndef MVD_CORE_IDE_COMPLETION_RULE_SITE_H
#define MVD_CORE_IDE_COMPLETION_RULE_SITE_H

#include "core/ide/completion/completer.h"
#include "core/ide/rule_string.h"

typedef struct mvd_rule_site {
    mvd_completer *c;
    const mvd_attr *attr; /* NULL when `source` had to be taken from the text, undecoded. */
    mvd_str source;
    uint32_t cursor;
    const mvd_expression *before; /* The string up to the cursor. */
} mvd_rule_site;

void mvd_rule_site_replace(const mvd_rule_site *site, uint32_t start, uint32_t end);
char mvd_rule_site_byte(const mvd_rule_site *site, uint32_t offset); /* NUL past the end. */
uint32_t mvd_rule_site_word_end(const mvd_rule_site *site);          /* From the cursor on. */
void mvd_proposal_set_escaped(mvd_completer *c, mvd_proposal *proposal, mvd_str text);

/* Proposes the right side of `comparison`, one of the last two tokens before the cursor. */
void mvd_complete_rule_value(const mvd_rule_site *site, const mvd_expr_token *comparison);

#endif
