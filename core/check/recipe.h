/* What a plan is made of: templates and rules as plain data. Private to core/check.
 * All of it lives in the arena of its mvd_plans, and is immutable once they are compiled. */
#ifndef MVD_CORE_CHECK_RECIPE_H
#define MVD_CORE_CHECK_RECIPE_H

#include "core/check/plan.h"
#include "core/view/expression.h"

#define MVD_NO_MAXIMUM UINT32_MAX

typedef struct mvd_tolerance {
    double precision;
    bool relative;
} mvd_tolerance;

typedef enum mvd_message_state {
    MVD_MESSAGE_SUCCESS,
    MVD_MESSAGE_FAILURE,
    MVD_MESSAGE_WARNING,
    MVD_MESSAGE_COMMENT,
    MVD_MESSAGE_COUNT
} mvd_message_state;

/* The RuleMessages of one element; NULL where it has none. */
typedef struct mvd_messages {
    const char *text[MVD_MESSAGE_COUNT];
} mvd_messages;

typedef struct mvd_constraint {
    const mvd_expression *expression; /* It has a root. */
    mvd_tolerance tolerance;
    const mvd_messages *messages; /* Or NULL. */
    bool looks_below;             /* It names a RuleID further down. */
    struct mvd_constraint *next;
} mvd_constraint;

typedef enum mvd_step_kind {
    MVD_STEP_ATTRIBUTE,
    MVD_STEP_ENTITY,
    MVD_STEP_REFERENCE
} mvd_step_kind;

/* An AttributeRule holds entity steps. An EntityRule holds attribute and reference steps. */
typedef struct mvd_step {
    mvd_step_kind kind;
    mvd_str name;         /* AttributeName, EntityName or IdPrefix. */
    mvd_str id;           /* RuleID. */
    mvd_str attribute_id; /* For an entity step, the RuleID of its attribute. */
    uint32_t number;      /* Within its template; see mvd_step_number. */
    uint32_t min;
    uint32_t max;
    /* An attribute must keep a member; an entity step or a reference makes its attribute need to.
     */
    bool needs_witness;
    bool can_reject;      /* The instance that it looks at. */
    bool counts_entities; /* One of the entity steps in it has bounds of its own. */
    bool finite;          /* No template below it leads back to itself. */
    mvd_constraint *constraints;
    mvd_constraint *last_constraint;
    struct mvd_template *target; /* Of a reference. */
    struct mvd_step *first;
    struct mvd_step *next;
} mvd_step;

static inline bool mvd_step_has_bounds(const mvd_step *step) {
    return step->min > 0 || step->max != MVD_NO_MAXIMUM;
}

typedef struct mvd_template {
    mvd_str name;
    mvd_str entities; /* applicableEntity. */
    mvd_step *first;
    uint32_t step_count;
    struct mvd_template **variants; /* The sub-templates that have rules and an entity. */
    size_t variant_count;
    struct mvd_template **links; /* The variants, and all that it refers to. */
    size_t link_count;
    const char *fault; /* Why it cannot be evaluated; that of a referenced template counts. */
    bool needs_witness;
    bool can_reject;
    bool finite;
    const mvd_item *item; /* While compiling, as are the rest. */
    uint64_t own_hash;
    uint64_t hash; /* With all that it links to; 0 until asked for. */
    size_t visit;
} mvd_template;

typedef enum mvd_logic_kind {
    MVD_LOGIC_RULE,
    MVD_LOGIC_AND,
    MVD_LOGIC_NAND,
    MVD_LOGIC_OR,
    MVD_LOGIC_NOR,
    MVD_LOGIC_XOR,
    MVD_LOGIC_NXOR
} mvd_logic_kind;

/* A TemplateRule, or a group with at least one in it. */
typedef struct mvd_logic {
    mvd_logic_kind kind;
    uint32_t number; /* See mvd_plan_rule_node. */
    uint32_t leaf;   /* Of a rule: its index among the rules of the demand. */
    bool negated;
    mvd_str source; /* Empty for the presence test. */
    mvd_tolerance tolerance;
    const mvd_messages *messages; /* Or NULL. */
    const struct mvd_logic *parent;
    struct mvd_logic *first;
    struct mvd_logic *next;
} mvd_logic;

/* What a Concept, an Applicability or a template on its own asks of one instance. */
typedef struct mvd_demand {
    mvd_step *uses; /* A reference step for each template. */
    mvd_logic *logic;
    uint32_t leaf_count;
    bool has_rules;
    const char *fault;
    uint32_t fault_rule;
    uint64_t uses_hash;
    uint64_t hash;
} mvd_demand;

/* The instances that a root, or a template on its own, is about. */
typedef struct mvd_selection {
    mvd_str entities;
    const mvd_demand *applicability; /* Or NULL. */
    const mvd_messages *messages;    /* Of the Applicability, or NULL. */
    uint32_t min;
    uint32_t max;
    uint64_t hash;
} mvd_selection;

typedef enum mvd_heir_kind {
    MVD_HEIR_EXTENDS,
    MVD_HEIR_OVERRIDES,
    MVD_HEIR_OVERRIDES_IF_SUBTYPE /* It names no base, so the schema decides. */
} mvd_heir_kind;

/* The root of a concept that derives from this one. */
typedef struct mvd_heir {
    mvd_heir_kind kind;
    const mvd_selection *selection;
    struct mvd_heir *next;
} mvd_heir;

typedef struct mvd_recipe {
    const mvd_selection *selection;
    const mvd_demand *demand; /* NULL for a root. */
    mvd_heir *heirs;
    const char *fault;
    const char *remark; /* Why a concept gives no verdicts of its own; else NULL. */
} mvd_recipe;

/* The number of an AttributeRule, EntityRule or Template element within its template, or
 * UINT32_MAX. On the workspace's thread. */
uint32_t mvd_step_number(const mvd_node *node);

/* Whether some rule at or below `steps` declares the RuleID. */
bool mvd_steps_declare(const mvd_step *steps, mvd_str id);

#endif
