/* What is written at a place, and where else the same thing is written. Everything returned is
 * borrowed from the workspace, on its thread, except the lists, which the caller frees. */
#ifndef MVD_CORE_IDE_SYMBOL_H
#define MVD_CORE_IDE_SYMBOL_H

#include "core/base/vec.h"
#include "core/view/rule_ids.h"

typedef enum mvd_mention_kind {
    MVD_MENTION_NONE,
    MVD_MENTION_UUID,           /* The `uuid` of an element. */
    MVD_MENTION_UUID_REFERENCE, /* A link; see mvd_link_at. */
    MVD_MENTION_RULE_ID,        /* The `RuleID` of a rule. */
    MVD_MENTION_RULE_ID_USE,    /* In a rule string, with every prefix. */
    MVD_MENTION_ID_PREFIX,
    MVD_MENTION_ENTITY,    /* One name in EntityName, applicableEntity or applicableRootEntity. */
    MVD_MENTION_ATTRIBUTE, /* The value of AttributeName. */
    MVD_MENTION_ELEMENT,   /* The name in a start or end tag. */
    MVD_MENTION_KEY,       /* The name of an XML attribute. */
    MVD_MENTION_VALUE      /* Anywhere else inside the quotes of an XML attribute. */
} mvd_mention_kind;

typedef struct mvd_mention {
    mvd_mention_kind kind;
    const mvd_document *document;
    const mvd_node *node; /* The element. */
    const mvd_attr *attr; /* NULL for an element's name or text. */
    mvd_span span;
    mvd_str text; /* Decoded. */
} mvd_mention;

mvd_mention mvd_mention_at(const mvd_document *document, uint32_t offset);

/* The thing that mentions stand for: a uuid, a RuleID or an IdPrefix. */
typedef struct mvd_subject {
    mvd_mention_kind kind; /* UUID, RULE_ID or ID_PREFIX; NONE when nothing is declared. */
    const mvd_node *node;  /* The element that declares it. */
    const mvd_attr *attr;
    /* The text at the cursor that stands for it. In a use such as `O_Name` that is the part which
     * the cursor is on: `O_` for the IdPrefix, `Name` for the RuleID. */
    mvd_span span;
} mvd_subject;

mvd_subject mvd_subject_at(const mvd_document *document, uint32_t offset);
/* The same, except that all of a prefixed id stands for its RuleID. */
mvd_subject mvd_mention_subject(const mvd_mention *mention);

typedef struct mvd_occurrence {
    const mvd_document *document;
    const mvd_node *node;
    const mvd_attr *attr; /* NULL for an element's text. */
    mvd_span span;        /* Only the part that the subject contributes to a prefixed id. */
    bool is_declaration;
    /* A use that also means a rule to which the subject contributes another part, or none, so that
     * no new spelling can keep both meanings. */
    bool is_ambiguous;
    mvd_str id;         /* Of a use in a rule string: the whole id, with every prefix. */
    uint32_t id_offset; /* Where in `id` the subject's part starts. */
} mvd_occurrence;

typedef MVD_VEC(mvd_occurrence) mvd_occurrences;

/* By document and place, in the whole workspace unless `only` is given. Free with mvd_vec_free.
 *
 * For a uuid: its declaration and the links that resolve to it, not those that find a copy of the
 * item in another file. For a RuleID or an IdPrefix: its uses, and every other declaration of the
 * same text that one of those uses means as well, with its uses in turn. */
mvd_occurrences mvd_subject_occurrences(const mvd_subject *subject, const mvd_document *only);

/* The links that resolve to `item`. Free with mvd_vec_free. */
mvd_occurrences mvd_item_references(const mvd_item *item, const mvd_document *only);

/* A RuleID as a rule string or `applicableEntityRuleID` spells it. */
typedef struct mvd_rule_id_use {
    const mvd_node *node;
    const mvd_attr *attr;
    mvd_span in_value; /* Within the decoded value; see mvd_attr_source_span. */
    mvd_str id;
} mvd_rule_id_use;

typedef MVD_VEC(mvd_rule_id_use) mvd_rule_id_uses;

/* Appends the uses on this very element, those of undeclared ids too. */
void mvd_node_add_rule_id_uses(const mvd_node *node, mvd_rule_id_uses *out);
/* Where the ids that `node`, the element of a use, can name are declared; or NULL. */
const mvd_node *mvd_rule_id_use_scope(const mvd_node *node);
/* For a Constraint on an EntityRule, the AttributeRule above, whose RuleID it can name besides. */
const mvd_node *mvd_constrained_attribute_rule(const mvd_node *node);
/* Visits each rule that `id` means on `node`, the element of a use. Returns whether it saw all. */
bool mvd_rule_id_meanings(const mvd_node *node, mvd_str id, mvd_binding_visitor *visit,
                          void *context);
/* The IdPrefix that one step of a binding's path contributes, or NULL. */
const mvd_attr *mvd_binding_prefix(const mvd_binding *binding, size_t step,
                                   const mvd_node **written_on);

/* Where `part`, a slice of the decoded value of `attr`, is written. */
mvd_span mvd_value_part_span(const mvd_node *node, const mvd_attr *attr, mvd_str part);

#endif
