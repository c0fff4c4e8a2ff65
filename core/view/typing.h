/* What the IFC schema says about the rules of a template. Each function takes the schema of its
 * node, from mvd_schema_at; a NULL schema or node gives NULL or nothing. Results are borrowed from
 * the schema. On the workspace's thread. They read only the node and the start tags above it,
 * unless a comment says otherwise. */
#ifndef MVD_CORE_VIEW_TYPING_H
#define MVD_CORE_VIEW_TYPING_H

#include "core/view/workspace.h"

enum { MVD_MAX_NAMED_TYPES = 32 };

/* The types that an element names. Only applicableEntity can name several. */
typedef struct mvd_named_types {
    const mvd_type *items[MVD_MAX_NAMED_TYPES]; /* Those that the schema has. */
    size_t len;
    /* Some name is unknown or half-typed, or there is none: a value may have any other type too. */
    bool open;
} mvd_named_types;

/* A type of the schema, or one of STRING, REAL and the other simple types. Trims `name`. */
const mvd_type *mvd_type_by_name(const mvd_schema *schema, mvd_str name);

/* Takes the next name off `rest`, which starts as the value of an mvd_entity_attr. */
bool mvd_next_type_name(const mvd_attr *attr, mvd_str *rest, mvd_str *name);

/* Of an EntityRule, ConceptTemplate or ConceptRoot. */
void mvd_node_types(const mvd_schema *schema, const mvd_node *node, mvd_named_types *out);
const mvd_type *mvd_node_type_named(const mvd_schema *schema,
                                    const mvd_node *node); /* The first. */

mvd_str mvd_rule_attribute_name(const mvd_node *attribute_rule); /* Trimmed; empty if half-typed. */

/* The declarations that an AttributeRule's name can mean: that of its owner's entity if it has one,
 * else those of subtypes or select members. Appends to `out`, which the caller frees. */
void mvd_rule_add_attributes(const mvd_schema *schema, const mvd_node *attribute_rule,
                             mvd_attributes *out);
const mvd_attribute *mvd_rule_attribute(const mvd_schema *schema,
                                        const mvd_node *attribute_rule); /* The first of them. */
/* The same for a name on a given type. */
void mvd_type_add_meanings(const mvd_schema *schema, const mvd_type *type, mvd_str name,
                           mvd_attributes *out);

/* The AttributeRule whose values an EntityRule looks at, through nested EntityRules; or NULL. */
const mvd_node *mvd_rule_attribute_above(const mvd_node *entity_rule);

/* The types of what a RuleID on this rule binds. For an AttributeRule these are the declared types,
 * aggregates included, of all that its name can mean; for an EntityRule, the named type. Appends to
 * `out`, which the caller frees; appends nothing when the type is not known. */
void mvd_rule_add_value_types(const mvd_schema *schema, const mvd_node *rule, mvd_types *out);

/* The ConceptRoot whose instances a Concept or Applicability is about. NULL for one inside a rule,
 * which is about the values of that rule. */
const mvd_node *mvd_root_of_user(const mvd_node *user);

/* Whether a TemplateRule lies in the References of another, where it only documents that one. */
static inline bool mvd_rule_only_documents(const mvd_node *node) {
    return node->tag == MVD_TAG_TEMPLATE_RULE &&
           mvd_node_ancestor(node, MVD_TAG_REFERENCES) != NULL;
}

/* What a rule's value is in a property set. */
typedef enum mvd_name_role {
    MVD_ROLE_NONE,
    MVD_ROLE_SET_NAME,     /* The Name of a property set or element quantity. */
    MVD_ROLE_PROPERTY_NAME /* The Name of a property or quantity. */
} mvd_name_role;

/* For the AttributeRule `Name`, or an EntityRule directly under it. */
mvd_name_role mvd_rule_name_role(const mvd_schema *schema, const mvd_node *rule);

#endif
