/* The local names that any dialect of mvdXML gives to elements and XML attributes, as numbers. */
#ifndef MVD_CORE_SYNTAX_NAMES_H
#define MVD_CORE_SYNTAX_NAMES_H

#include "core/base/str.h"

#define MVD_TAGS(X)                                                                                \
    X(MVDXML, "mvdXML")                                                                            \
    X(TEMPLATES, "Templates")                                                                      \
    X(CONCEPT_TEMPLATE, "ConceptTemplate")                                                         \
    X(SUB_TEMPLATES, "SubTemplates")                                                               \
    X(RULES, "Rules")                                                                              \
    X(ATTRIBUTE_RULES, "AttributeRules")                                                           \
    X(ATTRIBUTE_RULE, "AttributeRule")                                                             \
    X(ENTITY_RULES, "EntityRules")                                                                 \
    X(ENTITY_RULE, "EntityRule")                                                                   \
    X(REFERENCES, "References")                                                                    \
    X(TEMPLATE, "Template")                                                                        \
    X(CONSTRAINTS, "Constraints")                                                                  \
    X(ATTRIBUTE_CONSTRAINTS, "AttributeConstraints")                                               \
    X(CONSTRAINT, "Constraint")                                                                    \
    X(VIEWS, "Views")                                                                              \
    X(MODEL_VIEW, "ModelView")                                                                     \
    X(BASE_VIEW, "BaseView")                                                                       \
    X(EXCHANGE_REQUIREMENTS, "ExchangeRequirements")                                               \
    X(EXCHANGE_REQUIREMENT, "ExchangeRequirement")                                                 \
    X(ROOTS, "Roots")                                                                              \
    X(CONCEPT_ROOT, "ConceptRoot")                                                                 \
    X(APPLICABILITY, "Applicability")                                                              \
    X(APPLICABILITY_RULES, "ApplicabilityRules")                                                   \
    X(CONCEPTS, "Concepts")                                                                        \
    X(SUB_CONCEPTS, "SubConcepts")                                                                 \
    X(CONCEPT, "Concept")                                                                          \
    X(BASE_CONCEPT, "BaseConcept")                                                                 \
    X(OVERRIDE, "Override")                                                                        \
    X(REQUIREMENTS, "Requirements")                                                                \
    X(REQUIREMENT, "Requirement")                                                                  \
    X(TEMPLATE_RULES, "TemplateRules")                                                             \
    X(TEMPLATE_RULE, "TemplateRule")                                                               \
    X(RULE_MESSAGE, "RuleMessage")                                                                 \
    X(SPECIALIZATIONS, "Specializations")                                                          \
    X(SPECIALIZATION, "Specialization")                                                            \
    X(DEFAULT_SETTINGS, "DefaultSettings")                                                         \
    X(UNITS, "Units")                                                                              \
    X(DEFINITIONS, "Definitions")                                                                  \
    X(DEFINITION, "Definition")                                                                    \
    X(BODY, "Body")                                                                                \
    X(LINKS, "Links")                                                                              \
    X(LINK, "Link")

#define MVD_KEYS(X)                                                                                \
    X(UUID, "uuid")                                                                                \
    X(NAME, "name")                                                                                \
    X(CODE, "code")                                                                                \
    X(VERSION, "version")                                                                          \
    X(STATUS, "status")                                                                            \
    X(AUTHOR, "author")                                                                            \
    X(OWNER, "owner")                                                                              \
    X(COPYRIGHT, "copyright")                                                                      \
    X(APPLICABLE_SCHEMA, "applicableSchema")                                                       \
    X(APPLICABLE_ENTITY, "applicableEntity")                                                       \
    X(APPLICABLE_ROOT_ENTITY, "applicableRootEntity")                                              \
    X(APPLICABLE_ENTITY_RULE_ID, "applicableEntityRuleID")                                         \
    X(IS_PARTIAL, "isPartial")                                                                     \
    X(ATTRIBUTE_NAME, "AttributeName")                                                             \
    X(ENTITY_NAME, "EntityName")                                                                   \
    X(RULE_ID, "RuleID")                                                                           \
    X(ID_PREFIX, "IdPrefix")                                                                       \
    X(DESCRIPTION, "Description")                                                                  \
    X(CARDINALITY, "Cardinality")                                                                  \
    X(EXPRESSION, "Expression")                                                                    \
    X(PARAMETERS, "Parameters")                                                                    \
    X(OPERATOR, "operator")                                                                        \
    X(NEGATION, "negation")                                                                        \
    X(PRECISION, "precision")                                                                      \
    X(RELATIVE_PRECISION, "relativePrecision")                                                     \
    X(MIN_OCCURRENCE, "minOccurrence")                                                             \
    X(MAX_OCCURRENCE, "maxOccurrence")                                                             \
    X(REF, "ref")                                                                                  \
    X(HREF, "href")                                                                                \
    X(BASE_CONCEPT, "baseConcept")                                                                 \
    X(BASE_TEMPLATE, "baseTemplate")                                                               \
    X(OVERRIDE, "override")                                                                        \
    X(EXCHANGE_REQUIREMENT, "exchangeRequirement")                                                 \
    X(REQUIREMENT, "requirement")                                                                  \
    X(APPLICABILITY, "applicability")                                                              \
    X(LANG, "lang")                                                                                \
    X(STATE, "state")                                                                              \
    X(ORDER, "Order")                                                                              \
    X(USAGE, "Usage")                                                                              \
    X(TAGS, "tags")                                                                                \
    X(TITLE, "title")                                                                              \
    X(CATEGORY, "category")

typedef enum mvd_tag {
    MVD_TAG_OTHER,
#define X(id, name) MVD_TAG_##id,
    MVD_TAGS(X)
#undef X
        MVD_TAG_COUNT
} mvd_tag;

typedef enum mvd_key {
    MVD_KEY_OTHER,
#define X(id, name) MVD_KEY_##id,
    MVD_KEYS(X)
#undef X
        MVD_KEY_COUNT
} mvd_key;

/* Exact letter case, without a namespace prefix. Any thread. */
mvd_tag mvd_tag_of(mvd_str local_name);
mvd_key mvd_key_of(mvd_str name);
mvd_str mvd_tag_name(mvd_tag tag); /* Static and NUL-terminated; empty for OTHER. */
mvd_str mvd_key_name(mvd_key key);

#endif
