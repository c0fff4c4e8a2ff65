/* Every element, attribute and value of mvdXML, with the versions that have it. No XSD of 1.0 is
 * public, so its forms are those of real files. */
#include "core/schema/vocabulary_table.h"

/* clang-format off */
#define CHOICES(...) (const mvd_choice[]){__VA_ARGS__, {0}}
#define ATTRS(...) (const mvd_attr_info[]){__VA_ARGS__, {0}}
#define CHILDREN(...) (const mvd_child_info[]){__VA_ARGS__, {0}}

#define ATTR(key, versions, required, form, doc) \
    {MVD_KEY_##key, versions, required, false, MVD_FORM_##form, doc, no_choices}
#define NEEDED(key, form, doc) {MVD_KEY_##key, ALL, ALL, true, MVD_FORM_##form, doc, no_choices}
#define CHOICE(key, versions, choices, doc) \
    {MVD_KEY_##key, versions, 0, false, MVD_FORM_CHOICE, doc, choices}
#define FLAG(key, versions, doc) {MVD_KEY_##key, versions, 0, false, MVD_FORM_BOOLEAN, doc, truths}

#define ONE(tag, versions) {MVD_TAG_##tag, versions, 0, 0}
#define MANY(tag, versions) {MVD_TAG_##tag, versions, 0, ALL}

#define ELEMENT(tag, doc, attrs, children) \
    [MVD_TAG_##tag] = {MVD_TAG_##tag, MVD_CONTENT_ELEMENTS, doc, attrs, children}
#define LEAF(tag, doc, attrs, content) \
    [MVD_TAG_##tag] = {MVD_TAG_##tag, MVD_CONTENT_##content, doc, attrs, no_children}
#define LIST(tag, member, doc) ELEMENT(tag, doc, no_attrs, CHILDREN(MANY(member, ALL)))

static const mvd_choice no_choices[] = {{0}};
static const mvd_attr_info no_attrs[] = {{0}};
static const mvd_child_info no_children[] = {{0}};

static const mvd_choice truths[] = {{"true", ALL, "Yes."}, {"false", ALL, "No."}, {0}};

static const mvd_choice statuses[] = {
    {"sample", ALL, "Made to illustrate something."},
    {"proposal", ALL, "Suggested, and not yet taken up."},
    {"draft", ALL, "Still being written."},
    {"candidate", ALL, "Complete, and waiting for approval."},
    {"final", ALL, "Approved."},
    {"deprecated", ALL, "Kept for old files only."},
    {0}};

static const mvd_choice directions[] = {
    {"export", ALL, "For software that writes the model."},
    {"import", ALL, "For software that reads the model."},
    {"both", ALL, "For writers and readers alike."},
    {"default", V10, "No direction was chosen."},
    {0}};

static const mvd_choice levels[] = {
    {"mandatory", ALL, "An instance fails when the rules do not hold."},
    {"recommended", SINCE_RC, "An instance gets a warning when the rules do not hold."},
    {"not-relevant", SINCE_RC, "The concept is skipped."},
    {"not-recommended", SINCE_RC, "An instance gets a warning when the rules hold."},
    {"excluded", ALL, "An instance fails when the rules hold."},
    {"optional", OLD, "The concept is skipped."},
    {"not relevant", OLD, "The concept is skipped."},
    {"not recommended", BETA, "An instance gets a warning when the rules hold."},
    {0}};

static const mvd_choice operators[] = {
    {"and", ALL, "Every rule holds."},
    {"or", ALL, "At least one rule holds."},
    {"nor", ALL, "No rule holds; around a single rule, its negation."},
    {"nand", ALL, "At least one rule does not hold."},
    {"xor", ALL, "Exactly one rule holds."},
    {"nxor", ALL, "No rule holds, or more than one."},
    {"not", ALL & ~V12, "The one rule inside does not hold."},
    {0}};

static const mvd_choice cardinalities[] = {
    {"_asSchema", ALL, "As many as the IFC schema allows."},
    {"Zero", ALL, "None."},
    {"ZeroToOne", ALL, "At most one."},
    {"One", ALL, "Exactly one."},
    {"OneToMany", ALL, "At least one."},
    {0}};

static const mvd_choice usages[] = {
    {"required", ALL, "The value must be supplied."},
    {"optional", ALL, "The value may be supplied."},
    {"key", ALL, "The value identifies the instance."},
    {"reference", ALL, "The value identifies another instance."},
    {"system", ALL, "The software supplies the value."},
    {"calculation", ALL, "The value is computed from others."},
    {0}};

static const mvd_choice states[] = {
    {"failure", ALL, "Shown when the rule fails."},
    {"warning", ALL, "Shown when the rule gives a warning."},
    {"success", ALL, "Shown when the rule passes."},
    {"comment", ALL, "A remark, whatever the result."},
    {0}};

static const mvd_choice categories[] = {
    {"definition", ALL, "The link leads to a definition."},
    {"agreement", ALL, "The link leads to an agreement among implementers."},
    {"diagram", ALL, "The link leads to a diagram."},
    {"instantiation", ALL, "The link leads to a picture of instances."},
    {"example", ALL, "The link leads to an example."},
    {0}};

/* `needed` when nothing can use the element but by its uuid. */
#define IDENTITY(needed) \
    {MVD_KEY_UUID, ALL, ALL, needed, MVD_FORM_UUID, \
     "Identifies this element, so that others can refer to it.", no_choices}, \
    ATTR(NAME, ALL, SINCE_BETA, TEXT, "What people and reports call it.")
#define PROVENANCE \
    ATTR(CODE, ALL, 0, TEXT, "A short label, such as a number in a catalogue."), \
    ATTR(VERSION, ALL, 0, TEXT, "Its revision, in any numbering."), \
    {MVD_KEY_STATUS, ALL, 0, false, MVD_FORM_CHOICE, "How mature it is.", statuses}, \
    ATTR(AUTHOR, ALL, 0, TEXT, "Who wrote it."), \
    ATTR(OWNER, ALL, 0, TEXT, "Who is responsible for it."), \
    ATTR(COPYRIGHT, ALL, 0, TEXT, "Who holds the rights to it.")
#define RULE_ID_ATTR(versions) \
    ATTR(RULE_ID, versions, 0, RULE_ID, "The name by which rule strings speak of this value.")
#define DESCRIPTION_ATTR ATTR(DESCRIPTION, ALL, 0, TEXT, "A note for readers, which no check uses.")
#define CARDINALITY_ATTR \
    {MVD_KEY_CARDINALITY, OLD, 0, false, MVD_FORM_CARDINALITY, \
     "How many values there must be, as a word or as min:max.", cardinalities}
#define PRECISION_ATTR \
    ATTR(PRECISION, V12, 0, NUMBER, "How far apart two numbers may be and still count as equal.")
#define PRECISION_ATTRS PRECISION_ATTR, \
    FLAG(RELATIVE_PRECISION, V12, "Whether precision is a fraction of the value compared with.")
#define TARGET(what) \
    ATTR(REF, ALL, 0, REFERENCE, "The uuid of the " what "."), \
    ATTR(HREF, ALL, 0, TEXT, "The address of the " what ", when it is in another file.")
#define LANG_ATTR ATTR(LANG, ALL, 0, TEXT, "The language of the text, such as en or de.")
#define DEFINITIONS_CHILD ONE(DEFINITIONS, ALL)

#define SELECTION(tag, doc) \
    ELEMENT(tag, doc, \
        ATTRS(ATTR(MIN_OCCURRENCE, V12, 0, COUNT, "The fewest instances that a model may have."), \
              ATTR(MAX_OCCURRENCE, V12, 0, COUNT, "The most instances that a model may have."), \
              ATTR(UUID, TOLERATED, 0, TEXT, "Written by IfcDoc; it has no meaning here."), \
              ATTR(NAME, TOLERATED, 0, TEXT, "Written by IfcDoc; it has no meaning here."), \
              ATTR(STATUS, TOLERATED, 0, TEXT, "Written by IfcDoc; it has no meaning here.")), \
        CHILDREN(DEFINITIONS_CHILD, {MVD_TAG_TEMPLATE, ALL, ALL & ~V12, V12}, \
                 ONE(TEMPLATE_RULES, ALL), ONE(TEMPLATE_RULE, V12), MANY(RULE_MESSAGE, V12)))

const mvd_element_info mvd_vocabulary_elements[MVD_TAG_COUNT] = {
    ELEMENT(MVDXML, "The whole document: templates, and the views that use them.",
        ATTRS(IDENTITY(false), PROVENANCE),
        CHILDREN(ONE(DEFINITIONS, V10), ONE(DEFAULT_SETTINGS, V12), ONE(TEMPLATES, ALL),
                 ONE(VIEWS, ALL))),

    LIST(TEMPLATES, CONCEPT_TEMPLATE, "The templates of this document."),
    ELEMENT(CONCEPT_TEMPLATE,
        "Reusable paths through the IFC schema, whose RuleIDs name the values that concepts test.",
        ATTRS(IDENTITY(true),
              ATTR(APPLICABLE_SCHEMA, ALL, SINCE_BETA, SCHEMA, "The IFC schemas that its names belong to."),
              ATTR(APPLICABLE_ENTITY, ALL, 0, ENTITY, "The entities at which its paths start."),
              FLAG(IS_PARTIAL, SINCE_RC, "Whether it is only meant as a part of other templates."),
              PROVENANCE),
        CHILDREN(DEFINITIONS_CHILD, ONE(RULES, ALL), ONE(SUB_TEMPLATES, ALL))),
    LIST(SUB_TEMPLATES, CONCEPT_TEMPLATE,
        "More specific templates, which inherit no rules from this one."),
    LIST(RULES, ATTRIBUTE_RULE, "The attributes at which the template's paths start."),
    LIST(ATTRIBUTE_RULES, ATTRIBUTE_RULE, "The attributes to follow from this entity."),
    ELEMENT(ATTRIBUTE_RULE, "One step along an explicit or inverse attribute.",
        ATTRS(NEEDED(ATTRIBUTE_NAME, ATTRIBUTE, "An attribute of the entity around, or of a subtype."),
              RULE_ID_ATTR(ALL), DESCRIPTION_ATTR, CARDINALITY_ATTR),
        CHILDREN(ONE(ENTITY_RULES, ALL), ONE(CONSTRAINTS, ALL), ONE(ATTRIBUTE_CONSTRAINTS, V10))),
    LIST(ENTITY_RULES, ENTITY_RULE, "The types that the attribute's values are expected to have."),
    ELEMENT(ENTITY_RULE, "Picks the values of one entity or type, and may follow their attributes.",
        ATTRS(NEEDED(ENTITY_NAME, ENTITY, "An entity or type that the attribute can hold."),
              RULE_ID_ATTR(ALL), DESCRIPTION_ATTR, CARDINALITY_ATTR),
        CHILDREN(ONE(REFERENCES, RC | V11 | EARLY12), ONE(TEMPLATE, V12), ONE(ATTRIBUTE_RULES, ALL),
                 ONE(ENTITY_RULES, OLD), ONE(CONSTRAINTS, ALL))),
    ELEMENT(REFERENCES, "Continues the path with the rules of another template.",
        ATTRS(ATTR(ID_PREFIX, ALL, 0, RULE_ID, "Goes in front of each RuleID of that template.")),
        CHILDREN({MVD_TAG_TEMPLATE, ALL, ALL, 0})),
    ELEMENT(TEMPLATE, "Names the ConceptTemplate that is used here.",
        ATTRS(TARGET("ConceptTemplate"),
              ATTR(ID_PREFIX, V12, 0, RULE_ID, "Goes in front of each RuleID of the template."),
              ATTR(APPLICABLE_ENTITY_RULE_ID, V12, 0, RULE_ID,
                   "The RuleID in baseTemplate at which this template starts."),
              ATTR(BASE_TEMPLATE, V12, 0, REFERENCE, "The uuid of the template that this one continues.")),
        no_children),
    ELEMENT(CONSTRAINTS, "Conditions that a value must all meet to count for this rule.",
        ATTRS(PRECISION_ATTRS), CHILDREN(MANY(CONSTRAINT, ALL))),
    ELEMENT(ATTRIBUTE_CONSTRAINTS, "An early name for Constraints.",
        no_attrs, CHILDREN(MANY(CONSTRAINT, ALL))),
    ELEMENT(CONSTRAINT, "One condition on the value of the rule around it.",
        ATTRS(NEEDED(EXPRESSION, RULE_STRING, "The condition, such as [Value]='Body'.")),
        CHILDREN(MANY(RULE_MESSAGE, V12))),

    LIST(VIEWS, MODEL_VIEW, "Model views."),
    ELEMENT(MODEL_VIEW, "What a model must hold for one or more exchanges.",
        ATTRS(IDENTITY(false), ATTR(APPLICABLE_SCHEMA, ALL, SINCE_BETA, SCHEMA, "The IFC schema that it is written for."),
              PROVENANCE),
        CHILDREN(DEFINITIONS_CHILD, ONE(BASE_VIEW, ALL), ONE(EXCHANGE_REQUIREMENTS, ALL),
                 ONE(ROOTS, ALL), ONE(VIEWS, SINCE_12))),
    LEAF(BASE_VIEW, "Names the view that this one extends.", ATTRS(TARGET("ModelView")), TEXT),
    LIST(EXCHANGE_REQUIREMENTS, EXCHANGE_REQUIREMENT, "The exchanges that this view serves."),
    ELEMENT(EXCHANGE_REQUIREMENT, "One handover of data, for which concepts state how much they matter.",
        ATTRS(IDENTITY(true), CHOICE(APPLICABILITY, ALL, directions, "Whether writers or readers are meant."),
              PROVENANCE),
        CHILDREN(DEFINITIONS_CHILD)),
    LIST(ROOTS, CONCEPT_ROOT, "The entities on which this view places demands."),
    ELEMENT(CONCEPT_ROOT, "Selects instances of an entity, and holds the concepts checked on them.",
        ATTRS(IDENTITY(false),
              NEEDED(APPLICABLE_ROOT_ENTITY, ENTITY, "The entity that is checked, subtypes included."),
              PROVENANCE),
        CHILDREN(DEFINITIONS_CHILD, ONE(REQUIREMENTS, OLD), ONE(APPLICABILITY, SINCE_RC),
                 ONE(APPLICABILITY_RULES, BETA), ONE(SPECIALIZATIONS, V12), ONE(CONCEPTS, ALL))),
    SELECTION(APPLICABILITY, "Narrows the check to the instances for which these rules hold."),
    SELECTION(APPLICABILITY_RULES, "An early name for Applicability."),
    ELEMENT(SPECIALIZATIONS, "Variants of this root for narrower selections.",
        no_attrs, CHILDREN(DEFINITIONS_CHILD, MANY(SPECIALIZATION, ALL))),
    ELEMENT(SPECIALIZATION, "One variant of the root around it.",
        ATTRS(FLAG(OVERRIDE, ALL, "Whether its concepts replace those of that root.")),
        CHILDREN(DEFINITIONS_CHILD, ONE(CONCEPT_ROOT, ALL))),
    LIST(CONCEPTS, CONCEPT, "What is checked on each selected instance."),
    LIST(SUB_CONCEPTS, CONCEPT, "Further concepts of the same root."),
    ELEMENT(CONCEPT, "One check: a template, rules on its RuleIDs, and how much the result matters.",
        ATTRS(IDENTITY(false),
              ATTR(BASE_CONCEPT, SINCE_RC, 0, REFERENCE, "The uuid of the inherited concept that it refines."),
              FLAG(OVERRIDE, SINCE_BETA, "Whether it switches the inherited concept off."),
              PROVENANCE),
        CHILDREN(DEFINITIONS_CHILD, {MVD_TAG_TEMPLATE, ALL, ALL, V12}, ONE(REQUIREMENTS, ALL),
                 ONE(TEMPLATE_RULES, SINCE_RC), ONE(TEMPLATE_RULE, V12), ONE(RULES, OLD),
                 ONE(SUB_CONCEPTS, OLD), ONE(BASE_CONCEPT, OLD), ONE(OVERRIDE, V10))),
    LEAF(BASE_CONCEPT, "Names the inherited concept that this one refines.", ATTRS(TARGET("Concept")), TEXT),
    LEAF(OVERRIDE, "Holds true when the concept switches the inherited one off.", no_attrs, TEXT),
    LIST(REQUIREMENTS, REQUIREMENT, "How much the result matters in each exchange."),
    LEAF(REQUIREMENT, "How much the result matters in one exchange.",
        ATTRS(ATTR(EXCHANGE_REQUIREMENT, ALL, SINCE_11, REFERENCE, "The uuid of the ExchangeRequirement."),
              {MVD_KEY_REQUIREMENT, ALL, SINCE_11, true, MVD_FORM_CHOICE,
               "Which verdict follows when the rules hold, and when they do not.", levels},
              CHOICE(APPLICABILITY, ALL, directions, "Whether writers or readers are meant.")),
        TEXT),
    ELEMENT(TEMPLATE_RULES, "Combines the results of rules with one logical operator.",
        ATTRS(CHOICE(OPERATOR, ALL, operators, "How the results combine; and when it is left out."),
              DESCRIPTION_ATTR),
        CHILDREN(ONE(APPLICABILITY, V12), MANY(TEMPLATE_RULE, ALL), MANY(TEMPLATE_RULES, ALL),
                 MANY(RULE_MESSAGE, V12))),
    ELEMENT(TEMPLATE_RULE, "A test that holds when some match of the template meets its Parameters.",
        ATTRS(NEEDED(PARAMETERS, RULE_STRING, "Comparisons on RuleIDs, such as Name[Value]='A'."),
              DESCRIPTION_ATTR, FLAG(NEGATION, V12, "Whether the result is inverted."), PRECISION_ATTRS,
              ATTR(ORDER, SINCE_12, 0, COUNT, "Its place in tables, which no check uses."),
              CHOICE(USAGE, SINCE_12, usages, "The part that the value plays, which no check uses."),
              ATTR(RULE_ID, OLD, 0, TEXT, "A label for this rule.")),
        CHILDREN(ONE(REQUIREMENTS, SINCE_12), ONE(REFERENCES, EARLY12), MANY(RULE_MESSAGE, V12),
                 ONE(APPLICABILITY, V12))),
    LEAF(RULE_MESSAGE, "The text that a report shows for this rule.",
        ATTRS({MVD_KEY_STATE, ALL, ALL, false, MVD_FORM_CHOICE, "The result that it is shown for.", states},
              LANG_ATTR),
        TEXT),

    ELEMENT(DEFAULT_SETTINGS, "Settings for every rule that has none of its own.",
        ATTRS(PRECISION_ATTRS), CHILDREN(ONE(UNITS, ALL))),
    LEAF(UNITS, "The units that numbers in rules are written in, as ifcXML.", no_attrs, FOREIGN),
    LIST(DEFINITIONS, DEFINITION, "Documentation for the element around it."),
    ELEMENT(DEFINITION, "One piece of documentation, usually in one language.",
        no_attrs, CHILDREN(ONE(BODY, ALL), MANY(LINK, ALL), ONE(LINKS, V10))),
    LEAF(BODY, "The text of the documentation, plain or as HTML in a CDATA section.",
        ATTRS(LANG_ATTR, ATTR(TAGS, ALL, 0, TEXT, "Words to filter documentation by.")), FOREIGN),
    LIST(LINKS, LINK, "Pointers to further documentation."),
    LEAF(LINK, "A pointer to further documentation.",
        ATTRS(ATTR(HREF, ALL, ALL, TEXT, "Its address."), ATTR(TITLE, ALL, 0, TEXT, "What to call it."),
              CHOICE(CATEGORY, ALL, categories, "What kind of thing it is."), LANG_ATTR),
        TEXT),
};

const mvd_element_info mvd_vocabulary_document = {
    MVD_TAG_OTHER, MVD_CONTENT_ELEMENTS,
    "A whole document, or one template as the IFC documentation prints it.", no_attrs,
    CHILDREN(ONE(MVDXML, ALL), ONE(CONCEPT_TEMPLATE, ALL))};

const mvd_element_info mvd_vocabulary_concept_rules = {
    MVD_TAG_RULES, MVD_CONTENT_ELEMENTS,
    "Rules that must all hold.", no_attrs,
    CHILDREN(MANY(TEMPLATE_RULE, ALL))};

const mvd_element_info mvd_vocabulary_rule_references = {
    MVD_TAG_REFERENCES, MVD_CONTENT_ELEMENTS,
    "Concepts that document the values of this rule; no check uses them.", no_attrs,
    CHILDREN(MANY(CONCEPT, ALL))};

const mvd_element_info mvd_vocabulary_concept_reference = {
    MVD_TAG_CONCEPT, MVD_CONTENT_ELEMENTS,
    "A concept that documents the values of the rule around it; no check uses it.",
    ATTRS(ATTR(REF, TOLERATED, 0, REFERENCE, "The uuid of the Concept."),
          ATTR(UUID, ALL, 0, UUID, "Identifies this element, so that others can refer to it."),
          ATTR(NAME, ALL, 0, TEXT, "What people and reports call it."),
          ATTR(BASE_CONCEPT, ALL, 0, REFERENCE, "The uuid of the inherited concept that it refines."),
          FLAG(OVERRIDE, ALL, "Whether it switches the inherited concept off."), PROVENANCE),
    CHILDREN(DEFINITIONS_CHILD, ONE(TEMPLATE, ALL), ONE(REQUIREMENTS, ALL), ONE(TEMPLATE_RULES, ALL))};
/* clang-format on */
