/* Rule strings: the `Parameters` of a TemplateRule and the `Expression` of a Constraint.
 *
 * Spans are offsets in the string given, which is the decoded attribute value. A result lives in
 * the caller's arena and borrows from that string. Pure functions; any thread. */
#ifndef MVD_CORE_VIEW_EXPRESSION_H
#define MVD_CORE_VIEW_EXPRESSION_H

#include "core/base/arena.h"
#include "core/base/buf.h"
#include "core/base/span.h"

typedef enum mvd_metric {
    MVD_METRIC_VALUE,
    MVD_METRIC_SIZE,
    MVD_METRIC_TYPE,
    MVD_METRIC_UNIQUE,
    MVD_METRIC_EXISTS,
    MVD_METRIC_COUNT
} mvd_metric;

typedef enum mvd_comparison {
    MVD_COMPARE_EQ,
    MVD_COMPARE_NE,
    MVD_COMPARE_LT,
    MVD_COMPARE_LE,
    MVD_COMPARE_GT,
    MVD_COMPARE_GE,
    MVD_COMPARE_COUNT
} mvd_comparison;

/* In pairs of equal precedence, from tight to loose. */
typedef enum mvd_connective {
    MVD_CONNECTIVE_AND,
    MVD_CONNECTIVE_NAND,
    MVD_CONNECTIVE_XOR,
    MVD_CONNECTIVE_NXOR,
    MVD_CONNECTIVE_OR,
    MVD_CONNECTIVE_NOR,
    MVD_CONNECTIVE_COUNT
} mvd_connective;

/* Static. A metric's name has no brackets. */
const char *mvd_metric_name(mvd_metric metric);
const char *mvd_comparison_name(mvd_comparison comparison);
const char *mvd_connective_name(mvd_connective connective);

typedef enum mvd_expr_token_kind {
    MVD_EXPR_TOKEN_RULE_ID,
    MVD_EXPR_TOKEN_SELF,       /* SELF, or SELF_TYPE. */
    MVD_EXPR_TOKEN_METRIC,     /* With its brackets. */
    MVD_EXPR_TOKEN_COMPARISON, /* What follows is a right side. */
    MVD_EXPR_TOKEN_CONNECTIVE, /* A word, `&`, `|` or `;`. */
    MVD_EXPR_TOKEN_NOT,
    MVD_EXPR_TOKEN_OPEN,
    MVD_EXPR_TOKEN_CLOSE,
    MVD_EXPR_TOKEN_TEXT, /* With its quotes. */
    MVD_EXPR_TOKEN_BARE_TEXT,
    MVD_EXPR_TOKEN_REGEX,
    MVD_EXPR_TOKEN_NUMBER,
    MVD_EXPR_TOKEN_LOGICAL,
    MVD_EXPR_TOKEN_JUNK
} mvd_expr_token_kind;

typedef struct mvd_expr_token {
    mvd_expr_token_kind kind;
    mvd_span span;
    mvd_span inner; /* Inside the quotes or brackets; else the same as `span`. */
    /* The mvd_metric, mvd_comparison or mvd_connective; MVD_METRIC_COUNT for an unknown metric. */
    uint8_t value;
    bool unclosed; /* Its closing quote or bracket is missing. */
} mvd_expr_token;

typedef enum mvd_operand_kind {
    MVD_OPERAND_RULE_ID,
    MVD_OPERAND_SELF,    /* The instance under test. */
    MVD_OPERAND_CURRENT, /* A metric alone: the member that a Constraint looks at. */
    MVD_OPERAND_TEXT,    /* From here on, literals. */
    MVD_OPERAND_NUMBER,
    MVD_OPERAND_LOGICAL,
    MVD_OPERAND_REGEX
} mvd_operand_kind;

typedef struct mvd_operand {
    mvd_operand_kind kind;
    mvd_metric metric;
    mvd_str text;         /* The RuleID, or the literal without quotes and with escapes decoded. */
    mvd_span span;        /* All of it; empty for the implied TRUE after a lone RuleID. */
    mvd_span text_span;   /* Where `text` is written. */
    mvd_span metric_span; /* With brackets; empty when no metric is written. */
    bool quoted;
} mvd_operand;

static inline bool mvd_operand_is_literal(const mvd_operand *operand) {
    return operand->kind >= MVD_OPERAND_TEXT;
}

/* A lone RuleID comes as `[Exists]=TRUE`, with an empty `comparison_span`. */
typedef struct mvd_term {
    mvd_operand left; /* Never a literal. */
    mvd_operand right;
    mvd_comparison comparison;
    mvd_span comparison_span;
    mvd_span span;
    struct mvd_term *next; /* The next term of the whole string. */
} mvd_term;

typedef enum mvd_expr_kind { MVD_EXPR_TERM, MVD_EXPR_NOT, MVD_EXPR_CHAIN } mvd_expr_kind;

/* A chain has two or more operands of one precedence, folded from the left. It is flat, so the
 * tree is at most four times MVD_MAX_VALUE_DEPTH deep and may be walked by recursion. */
typedef struct mvd_expr {
    mvd_expr_kind kind;
    mvd_span span; /* With its parentheses, if it has any. */
    bool parenthesised;
    const mvd_term *term;   /* TERM. */
    struct mvd_expr *first; /* NOT: the operand. CHAIN: the first of them. */
    struct mvd_expr *next;  /* In the chain above. */
    /* What joins it to the operand before it. */
    mvd_connective connective;
    mvd_span connective_span;
} mvd_expr;

/* Forms that are accepted, though other tools may read them differently. */
typedef enum mvd_sloppy_kind {
    MVD_SLOPPY_UNQUOTED_TEXT, /* Ordinary in mvdXML 1.0 and old style elsewhere: a hint at most. */
    MVD_SLOPPY_TERM_IN_TEXT,  /* Unquoted text with an operator: a connective may be missing. */
    MVD_SLOPPY_LONE_RULE_ID,
    MVD_SLOPPY_ODD_RULE_ID, /* It holds a space, a dot or a hyphen. */
    MVD_SLOPPY_COMPARISON,  /* `<>` or `==`. */
    MVD_SLOPPY_METRIC,      /* `[Length]`. */
    MVD_SLOPPY_DOUBLY_QUOTED,
    MVD_SLOPPY_MIXED_CONNECTIVES
} mvd_sloppy_kind;

typedef struct mvd_sloppy {
    mvd_sloppy_kind kind;
    mvd_span span;
    const char *message;
    /* What to write in place of `span`, not escaped for XML; empty when there is no such fix.
     * Quoting one value ends the pair form, so there replace the whole string by its print. */
    mvd_str replacement;
    struct mvd_sloppy *next;
} mvd_sloppy;

typedef struct mvd_expression {
    mvd_str source;
    /* Of the whole string, past a fault too. Each RuleID is here, that of a dropped pair too. */
    const mvd_expr_token *tokens;
    size_t token_count;
    const mvd_expr *root;     /* NULL after a fault, and for a string without a term. */
    const mvd_term *terms;    /* In order; after a fault, those before it. */
    const mvd_sloppy *sloppy; /* None after a fault. */
    bool pair_form;           /* `Name=Value;`, as in mvdXML 1.0. */
    const char *error;        /* The first fault, or NULL. */
    mvd_span error_span;      /* Never empty. */
    mvd_str error_fix;        /* What most likely belongs in place of `error_span`. */
    bool has_error_fix;
} mvd_expression;

/* Decides whether an unquoted right side is a parameter or text. */
typedef bool mvd_is_rule_id(void *context, mvd_str word);

/* Never NULL. Without `is_rule_id`, a right side is a parameter only when it has a metric. */
const mvd_expression *mvd_expression_parse(mvd_arena *arena, mvd_str source,
                                           mvd_is_rule_id *is_rule_id, void *context);

/* These append today's syntax, with metrics, quotes and parentheses; it is not escaped for XML.
 * A RuleID with a space in it cannot be written that way. `expr` may be NULL. */
void mvd_expr_print(const mvd_expr *expr, mvd_buf *out);
void mvd_term_print(const mvd_term *term, mvd_buf *out);
void mvd_expr_add_quoted(mvd_buf *out, mvd_str text);

/* Whether all of `text` is a signed decimal with an optional exponent. `number` may be NULL. */
bool mvd_expr_read_number(mvd_str text, double *number);

#endif
