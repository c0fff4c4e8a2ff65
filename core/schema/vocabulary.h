/* The elements and attributes of each mvdXML dialect. All of it is static, so any thread may read
 * it; the functions that take a node run on the thread of its tree. */
#ifndef MVD_CORE_SCHEMA_VOCABULARY_H
#define MVD_CORE_SCHEMA_VOCABULARY_H

#include "core/syntax/node.h"

/* What the namespace of a file says. */
typedef enum mvd_dialect {
    MVD_DIALECT_ANY, /* No namespace, or an unknown one: accepts every form, offers those of 1.1. */
    MVD_DIALECT_1_0,
    MVD_DIALECT_1_1_DRAFT, /* The beta and the release candidate share a namespace. */
    MVD_DIALECT_1_1,
    MVD_DIALECT_1_2_EARLY,
    MVD_DIALECT_1_2,
    MVD_DIALECT_COUNT
} mvd_dialect;

/* A set of the published versions; test it with mvd_dialect_accepts or mvd_dialect_offers. */
typedef uint8_t mvd_versions;

typedef enum mvd_value_form {
    MVD_FORM_TEXT,
    MVD_FORM_UUID,        /* The element's own. */
    MVD_FORM_REFERENCE,   /* The uuid of something else. */
    MVD_FORM_CHOICE,      /* One of `choices`. */
    MVD_FORM_BOOLEAN,     /* Has `choices` too. */
    MVD_FORM_CARDINALITY, /* One of `choices`, or `min:max`. */
    MVD_FORM_COUNT,
    MVD_FORM_NUMBER,
    MVD_FORM_SCHEMA,
    MVD_FORM_ENTITY,
    MVD_FORM_ATTRIBUTE,
    MVD_FORM_RULE_ID,
    MVD_FORM_RULE_STRING
} mvd_value_form;

/* Every list below ends with a zeroed entry, and is never NULL. Each `doc` is one sentence. */

typedef struct mvd_choice {
    const char *text;
    mvd_versions versions;
    const char *doc;
} mvd_choice;

typedef struct mvd_attr_info {
    mvd_key key;
    mvd_versions versions;
    mvd_versions required; /* Those that demand it. */
    bool needed;           /* The element has no meaning without it. */
    mvd_value_form form;
    const char *doc;
    const mvd_choice *choices;
} mvd_attr_info;

typedef struct mvd_child_info {
    mvd_tag tag;
    mvd_versions versions;
    mvd_versions required;
    mvd_versions repeats; /* Those that allow more than one. */
} mvd_child_info;

typedef enum mvd_content {
    MVD_CONTENT_ELEMENTS,
    MVD_CONTENT_TEXT,
    MVD_CONTENT_FOREIGN /* Anything, such as the HTML of a Body or the ifcXML of Units. */
} mvd_content;

typedef struct mvd_element_info {
    mvd_tag tag;
    mvd_content content;
    const char *doc;
    const mvd_attr_info *attrs;     /* The most useful first. */
    const mvd_child_info *children; /* In the order in which they are written. */
} mvd_element_info;

mvd_dialect mvd_dialect_of_namespace(mvd_str uri);
mvd_dialect mvd_dialect_at(const mvd_node *node);       /* That of the root element above `node`. */
const char *mvd_dialect_name(mvd_dialect dialect);      /* "mvdXML 1.1" */
const char *mvd_dialect_namespace(mvd_dialect dialect); /* Empty for ANY. */
/* Whether a form is legal in the dialect; and whether new text should be written that way. */
bool mvd_dialect_accepts(mvd_dialect dialect, mvd_versions versions);
bool mvd_dialect_offers(mvd_dialect dialect, mvd_versions versions);
bool mvd_dialect_requires(mvd_dialect dialect, mvd_versions required);

/* Rules, References and Concept differ by their parent. NULL for MVD_TAG_OTHER. */
const mvd_element_info *mvd_vocabulary_element(mvd_tag tag, mvd_tag parent);
/* The same for a node. For the document node, an entry whose children are the possible roots. */
const mvd_element_info *mvd_vocabulary_of(const mvd_node *node);

/* In any dialect, or NULL. `element` may be NULL. */
const mvd_attr_info *mvd_vocabulary_attr(const mvd_element_info *element, mvd_key key);
const mvd_child_info *mvd_vocabulary_child(const mvd_element_info *element, mvd_tag tag);
const mvd_choice *mvd_vocabulary_choice(const mvd_attr_info *attr, mvd_str text); /* Exact. */

/* Whether the dialect writes the rules of an EntityRule's template as References/Template. */
bool mvd_dialect_wraps_references(mvd_dialect dialect);

#endif
