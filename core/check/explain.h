/* Says why an instance has its outcome. Private to core/check. */
#ifndef MVD_CORE_CHECK_EXPLAIN_H
#define MVD_CORE_CHECK_EXPLAIN_H

#include "core/check/judge.h"

/* The searches with which one worker explains one test. */
typedef struct mvd_explainer mvd_explainer;

void mvd_explainer_free(mvd_explainer *explainer); /* Accepts NULL. */

/* The message of a finding, or NULL; the caller frees it. */
char *mvd_explain(mvd_hearing *hearing, bool outcome, mvd_verdict verdict);

const char *mvd_message_for(const mvd_messages *messages, mvd_verdict verdict); /* Or NULL. */
/* Takes over `reason`; the caller frees the result. `message` may be NULL. */
char *mvd_lead_with_message(const char *message, mvd_buf *reason);

/* explain_rule.c */

typedef struct mvd_reason {
    mvd_buf text;
    int nearness; /* Of the instance to meeting the rule, to choose among alternatives. */
    const mvd_logic *about;
    const mvd_messages *messages; /* Of a Constraint that is the cause. */
} mvd_reason;

/* Why the rule's string has no true row, or what such a row holds. */
void mvd_explain_missing(const mvd_hearing *hearing, const mvd_logic *rule, mvd_reason *reason);
void mvd_explain_found(const mvd_hearing *hearing, const mvd_logic *rule, mvd_reason *reason);

#endif
