/* Reads templates and concepts in every dialect alike. Everything returned is borrowed from the
 * workspace, on its thread. */
#ifndef MVD_CORE_VIEW_RULES_H
#define MVD_CORE_VIEW_RULES_H

#include "core/view/workspace.h"

/* Elements such as Rules, EntityRules, References and Concepts only wrap a list, and real files
 * leave them out or stack them. An element's members are its children seen through these wrappers,
 * and it is their holder. TemplateRules has an operator, so it is no wrapper. */
bool mvd_tag_is_wrapper(mvd_tag tag);
const mvd_node *mvd_holder(const mvd_node *node); /* The document node at the top. */
/* Accepts a NULL holder. MVD_TAG_OTHER asks for members of every kind. */
const mvd_node *mvd_next_member(const mvd_node *holder, mvd_tag tag, const mvd_node *after);

#define MVD_EACH_MEMBER(member, holder, tag)                                                       \
    for (const mvd_node *member = mvd_next_member((holder), (tag), NULL); member != NULL;          \
         member = mvd_next_member((holder), (tag), member))

/* The EntityRule or ConceptTemplate whose entity an AttributeRule looks into, or NULL. */
const mvd_node *mvd_rule_owner(const mvd_node *attribute_rule);
/* EntityName, applicableEntity or applicableRootEntity, whichever this element takes. */
const mvd_attr *mvd_entity_attr(const mvd_node *node);
/* Takes the next name off a list of entities, which white space or commas separate. */
bool mvd_next_entity_name(mvd_str *rest, mvd_str *name);

/* Whether this is `AttributeName="Value=Body"`, an old way to write a Constraint. */
bool mvd_is_legacy_constraint(const mvd_node *attribute_rule, mvd_str *value);
/* Parameters of a TemplateRule, or Expression of a Constraint; else NULL. */
const mvd_attr *mvd_rule_string_attr(const mvd_node *node);
bool mvd_is_applicability(const mvd_node *node); /* Applicability, or ApplicabilityRules. */
/* The Concept or Applicability whose Template members a TemplateRule speaks of, or NULL. */
const mvd_node *mvd_rule_user(const mvd_node *template_rule);
/* The IdPrefix that applies to a Template element: its own, or that of its References. */
const mvd_attr *mvd_id_prefix(const mvd_node *template_link, const mvd_node **written_on);

/* The schema that the names in this element are read against. NULL when applicableSchema names one
 * that we do not have, so that nothing can be judged. */
const mvd_schema *mvd_schema_at(const mvd_node *node);
/* The element whose applicableSchema decides that; NULL for a forced schema or the default. */
const mvd_node *mvd_schema_source(const mvd_node *node);

/* Appends the Body of an element's Definitions, in English if there is a choice; often HTML. */
void mvd_add_description(const mvd_node *node, mvd_buf *out);

#endif
