/* What can be typed at a place, the most useful first. On the workspace's thread. */
#ifndef MVD_CORE_IDE_COMPLETION_H
#define MVD_CORE_IDE_COMPLETION_H

#include "core/ide/markup.h"
#include "core/ide/uuid_source.h"
#include "core/view/workspace.h"

typedef enum mvd_proposal_kind {
    MVD_PROPOSE_ELEMENT,
    MVD_PROPOSE_KEY, /* An XML attribute. */
    MVD_PROPOSE_SNIPPET,
    MVD_PROPOSE_VALUE,
    MVD_PROPOSE_REFERENCE,
    MVD_PROPOSE_ENTITY,
    MVD_PROPOSE_TYPE,
    MVD_PROPOSE_ATTRIBUTE,
    MVD_PROPOSE_RULE_ID,
    MVD_PROPOSE_METRIC,
    MVD_PROPOSE_OPERATOR,
    MVD_PROPOSE_KEYWORD,
    MVD_PROPOSE_ENUM_ITEM,
    MVD_PROPOSE_PSET,
    MVD_PROPOSE_PROPERTY
} mvd_proposal_kind;

typedef struct mvd_proposal {
    mvd_proposal_kind kind;
    mvd_str label;
    mvd_str insert; /* XML source; empty means the label. */
    mvd_str filter; /* What an editor matches the typed text against; empty means the label. */
    mvd_str detail; /* One short line. */
    mvd_str doc;    /* Plain text. */
    /* Longer documentation costs too much to write for a whole list: mvd_describe_proposal writes
     * it from this name for the one that is selected. May be empty. */
    mvd_str topic;
    bool is_snippet; /* `insert` has tab stops, and a tab for each level of indentation. */
    bool leads_on;   /* It leaves the cursor where completion has more to offer. */
    /* The order: by `match`, then `rank`, then `order`; lowest first. */
    int match;
    int rank;
    size_t order;
} mvd_proposal;

typedef struct mvd_completions {
    mvd_span span; /* What each proposal replaces; on one line, and around the cursor. */
    MVD_VEC(mvd_proposal) list;
    bool is_incomplete; /* Typing on may bring up others, or another order. */
    mvd_arena strings;
} mvd_completions;

/* A value that occurs in a model, as a rule string would spell it before quoting. */
typedef struct mvd_model_value {
    mvd_str text;
    size_t count;
    bool is_bare; /* A number or a truth value, which takes no quotes. */
} mvd_model_value;

typedef struct mvd_model_question {
    const mvd_node *node; /* The TemplateRule or Constraint. */
    mvd_str rule_id;      /* Empty for the value of a constrained rule that has none. */
    bool wants_types;     /* Instead of values. */
    mvd_str condition;    /* A rule string that the rows must satisfy, or empty. */
} mvd_model_question;

typedef struct mvd_model_answer {
    const mvd_model_value *values; /* Most frequent first; borrowed during mvd_complete. */
    size_t len;
    size_t instances; /* That were looked at. */
    bool is_complete; /* Those are all. */
} mvd_model_answer;

/* Must not wait. Called at most once for a list. */
typedef mvd_model_answer mvd_ask_model(void *context, const mvd_model_question *question);

typedef struct mvd_completion_options {
    bool snippets;
    char trigger; /* The character that made the editor ask, or NUL when the user did. */
    mvd_random_source *random;
    mvd_ask_model *ask_model; /* NULL without a model. */
    void *model_context;
} mvd_completion_options;

/* The strings of the result are valid until it is freed or the workspace changes. */
mvd_completions mvd_complete(const mvd_document *document, uint32_t offset,
                             const mvd_completion_options *options);
void mvd_completions_free(mvd_completions *completions);

/* Appends the documentation for a proposal that was made at `offset`; nothing if it has none. */
void mvd_describe_proposal(mvd_markup *out, const mvd_document *document, uint32_t offset,
                           mvd_str topic);

#endif
