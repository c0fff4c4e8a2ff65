/* What a document asks of a model, copied out of the syntax tree so that workers can run it.
 *
 * Compile on the workspace's thread. The result is immutable, points into no tree and knows no
 * schema, so any thread that holds a reference may run it on any model. Compiling only copies and
 * hashes, and is meant to be repeated after every edit. */
#ifndef MVD_CORE_CHECK_PLAN_H
#define MVD_CORE_CHECK_PLAN_H

#include "core/view/workspace.h"

typedef struct mvd_plans mvd_plans;

/* From best to worst. */
typedef enum mvd_verdict {
    MVD_VERDICT_SKIPPED,
    MVD_VERDICT_PASS,
    MVD_VERDICT_WARN,
    MVD_VERDICT_FAIL,
    MVD_VERDICT_COUNT
} mvd_verdict;

typedef enum mvd_level {
    MVD_LEVEL_NOT_RELEVANT,
    MVD_LEVEL_NOT_RECOMMENDED,
    MVD_LEVEL_RECOMMENDED,
    MVD_LEVEL_EXCLUDED,
    MVD_LEVEL_MANDATORY
} mvd_level;

const char *mvd_verdict_name(mvd_verdict verdict); /* Static: "pass", "warn", ... */
const char *mvd_level_name(mvd_level level);       /* Static: "mandatory", ... */
mvd_verdict mvd_level_verdict(mvd_level level, bool outcome);

/* Both strings are NUL-terminated, and empty where there is no such thing. */
typedef struct mvd_label {
    mvd_str uuid;
    mvd_str name;
} mvd_label;

typedef struct mvd_requirement {
    mvd_label exchange;
    mvd_level level;
} mvd_requirement;

/* One concept, root or template. Borrowed from its mvd_plans. */
typedef struct mvd_plan {
    /* CONCEPT gives verdicts. TEMPLATE gives matches. ROOT counts the instances that it selects,
     * and checks minOccurrence and maxOccurrence. */
    mvd_item_kind kind;
    size_t item_index; /* In mvd_document_items, at the time of compiling. */
    mvd_label self;
    mvd_label root;
    mvd_label view;
    mvd_label template; /* The first that a concept uses. */
    mvd_str entity;     /* applicableRootEntity; for a template, applicableEntity. */
    const mvd_requirement *requirements; /* For every exchange, selected or not. */
    size_t requirement_count;
    mvd_level level;      /* The strictest that counts, for display. */
    mvd_verdict if_true;  /* What each outcome means; SKIPPED for a template. */
    mvd_verdict if_false; /* Both are SKIPPED for a concept that the exchange does not ask for. */
    /* Plans with the same fingerprint have the same result on a model, messages included. Positions
     * and layout play no part in it, nor do the labels above. */
    uint64_t fingerprint;
    const struct mvd_recipe *recipe; /* Private. */
} mvd_plan;

/* A zeroed one will do, and so will NULL in its place. */
typedef struct mvd_plan_options {
    mvd_str exchange; /* A name or uuid, in any letter case; empty for the worst over all. */
    mvd_str concept;  /* Only concepts of that name or uuid; in a file without any, templates. */
    /* A plan for every root and template too. Otherwise only a root with bounds on its occurrence
     * has one, and templates only in a file without concepts. */
    bool every_item;
    const mvd_item *only; /* One plan, for this concept, root or template of the document. */
    /* A Constraint that is being written, for sampling what it could test. It is left out, and the
     * rule that holds it has the RuleID MVD_DRAFT_RULE_ID unless it has one of its own. */
    const mvd_node *draft;
} mvd_plan_options;

#define MVD_DRAFT_RULE_ID "(draft)"

/* Gives the caller one reference. Returns NULL and fills `error`, naming the choices, only when
 * `exchange` or `concept` finds nothing; any fault of the view shows in the results instead. */
mvd_plans *mvd_plans_compile(const mvd_document *document, const mvd_plan_options *options,
                             mvd_error *error);
mvd_plans *mvd_plans_retain(mvd_plans *plans); /* Adds a reference; returns `plans`. */
void mvd_plans_release(mvd_plans *plans);      /* Drops a reference; accepts NULL. */

size_t mvd_plans_count(const mvd_plans *plans);
const mvd_plan *mvd_plans_at(const mvd_plans *plans, size_t index); /* In document order. */

/* Appends warnings about a run on a model of `schema`, each as a line that ends in '\n': a view
 * for another schema, declared units, a base view that is not checked. */
void mvd_plans_add_warnings(const mvd_plans *plans, const mvd_schema *schema, mvd_buf *out);

/* Results name a TemplateRule or TemplateRules element by its number within the concept, which is
 * the same in any concept of that fingerprint. MVD_NO_RULE stands for the concept itself. */
#define MVD_NO_RULE UINT32_MAX

/* The element with that number in `item`, else the item's own. On the workspace's thread. */
const mvd_node *mvd_plan_rule_node(const mvd_item *item, uint32_t rule);
/* Appends that rule's string, or a group as "or(A=1, B=2)", cut short if it is long. Appends
 * nothing for a concept without rules. Any thread. */
void mvd_plan_add_rule_text(const mvd_plan *plan, uint32_t rule, mvd_buf *out);

#endif
