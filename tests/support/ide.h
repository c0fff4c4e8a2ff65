/* Checks and sample documents for the editor features, on the marked-up text of fixture.h. */
#ifndef MVD_TESTS_SUPPORT_IDE_H
#define MVD_TESTS_SUPPORT_IDE_H

#include "core/ide/completion.h"
#include "tests/support/fixture.h"

#define NS_1_0 "http://buildingsmart-tech.org/mvdXML/mvdXML1-0"
#define NS_DRAFT "http://buildingsmart-tech.org/mvdXML/mvdXML1-1"
#define NS_1_1 "http://buildingsmart-tech.org/mvd/XML/1.1"
#define NS_EARLY_1_2 "http://buildingsmart-tech.org/mvd/XML/1.2"
#define NS_1_2 "https://standards.buildingsmart.org/MVD/RELEASE/mvdXML/v1-2/"

/* clang-format off */
/* Every sample starts with text that is not ASCII. */
#define DOCUMENT_IN(ns, templates, views) \
    "<mvdXML xmlns=\"" ns "\" name=\"Wände 😀\">\n<Templates>\n" templates "\n</Templates>\n" \
    "<Views>\n" views "\n</Views>\n</mvdXML>\n"
#define DOCUMENT(templates, views) DOCUMENT_IN(NS_1_1, templates, views)
#define TEMPLATE(uuid, name, entity, rules) \
    "<ConceptTemplate uuid=\"" uuid "\" name=\"" name "\" applicableEntity=\"" entity "\">\n" \
    "<Rules>\n" rules "\n</Rules>\n</ConceptTemplate>\n"
#define STEP(attribute, entity, inside) \
    "<AttributeRule AttributeName=\"" attribute "\"><EntityRules>" \
    "<EntityRule EntityName=\"" entity "\">\n" inside "\n</EntityRule></EntityRules></AttributeRule>"
#define THEN(rules) "<AttributeRules>\n" rules "\n</AttributeRules>"
#define LEAF(attribute, id) "<AttributeRule AttributeName=\"" attribute "\" RuleID=\"" id "\"/>"
#define INCLUDE(prefix, uuid) \
    "<References IdPrefix=\"" prefix "\"><Template ref=\"" uuid "\"/></References>"
#define VIEW(entity, concepts) \
    "<ModelView uuid=\"v1\" name=\"Handover\" applicableSchema=\"IFC4\">\n<ExchangeRequirements>" \
    "<ExchangeRequirement uuid=\"e1\" name=\"Design\"/>" \
    "<ExchangeRequirement uuid=\"e2\" name=\"Permit\"/></ExchangeRequirements>\n" \
    "<Roots><ConceptRoot uuid=\"r1\" applicableRootEntity=\"" entity "\"><Concepts>\n" concepts \
    "\n</Concepts></ConceptRoot></Roots>\n</ModelView>"
#define CONCEPT(uuid, name, ref, inside) \
    "<Concept uuid=\"" uuid "\" name=\"" name "\"><Template ref=\"" ref "\"/>\n" inside "\n</Concept>"
#define RULE(parameters) "<TemplateRule Parameters=\"" parameters "\"/>"
#define ALL_OF(rules) "<TemplateRules operator=\"and\">\n" rules "\n</TemplateRules>"

/* `props` gives Kind, then Set, Prop and Value under each of the prefixes O_ and T_. */
#define PROPERTY_TEMPLATES \
    TEMPLATE("pset", "Property set", "IfcPropertySet", \
        LEAF("Name", "Set") \
        STEP("HasProperties", "IfcPropertySingleValue", \
             THEN(LEAF("Name", "Prop") LEAF("NominalValue", "Value")))) \
    TEMPLATE("props", "Object properties", "IfcWall", \
        LEAF("PredefinedType", "Kind") \
        STEP("IsDefinedBy", "IfcRelDefinesByProperties", \
             THEN(STEP("RelatingPropertyDefinition", "IfcPropertySet", INCLUDE("O_", "pset")))) \
        STEP("IsTypedBy", "IfcRelDefinesByType", \
             THEN(STEP("RelatingType", "IfcTypeObject", \
                  THEN(STEP("HasPropertySets", "IfcPropertySet", INCLUDE("T_", "pset")))))))

/* Documents that hold the given text in a typical place. */
#define IN_RULES(entity, rules) DOCUMENT(TEMPLATE("t1", "Tür", entity, rules), "")
#define IN_CONCEPT_OF(ns, inside) \
    DOCUMENT_IN(ns, PROPERTY_TEMPLATES, VIEW("IfcWall", CONCEPT("c1", "Prüfung", "props", inside)))
#define IN_CONCEPT(inside) IN_CONCEPT_OF(NS_1_1, inside)
#define IN_RULE(parameters) IN_CONCEPT(ALL_OF(RULE(parameters)))
/* clang-format on */

typedef struct found_span {
    const mvd_document *document;
    mvd_span span;
    const char *label;
} found_span;

typedef MVD_VEC(found_span) found_spans;

/* Fails unless `found`, which it frees, holds exactly the labelled ranges of the fixture. */
void ide_check_spans(const fixture *opened, found_spans *found, const char *file, int line);
/* The text of a span, valid until the fixture is closed. */
const char *ide_text(fixture *opened, const mvd_document *document, mvd_span span);

bool ide_fixed_random(void *bytes, size_t count); /* Gives FIXED_UUID every time. */
#define FIXED_UUID "11111111-1111-4111-9111-111111111111"

/* What completion offers at the cursor of a fixture. */
typedef struct offer {
    fixture opened;
    mvd_completions found;
} offer;

offer offer_open(const char *marked, mvd_completion_options options);
void offer_close(offer *made);
const mvd_proposal *offer_find(const offer *made, const char *label); /* NULL when absent. */

typedef enum label_check { LABELS_ARE, LABELS_START, LABELS_HAVE, LABELS_LACK } label_check;

/* `labels` is a list with `|` between. These ask as a client without snippets. */
#define check_labels(marked, labels)                                                               \
    ide_check_labels(marked, LABELS_ARE, labels, __FILE__, __LINE__)
#define check_first(marked, labels)                                                                \
    ide_check_labels(marked, LABELS_START, labels, __FILE__, __LINE__)
#define check_offers(marked, labels)                                                               \
    ide_check_labels(marked, LABELS_HAVE, labels, __FILE__, __LINE__)
#define check_lacks(marked, labels)                                                                \
    ide_check_labels(marked, LABELS_LACK, labels, __FILE__, __LINE__)
/* Fails unless the text contains `part` once the proposal has been accepted. */
#define check_accept(marked, label, part)                                                          \
    ide_check_accept(marked, false, label, part, __FILE__, __LINE__)
#define check_snippet(marked, label, part)                                                         \
    ide_check_accept(marked, true, label, part, __FILE__, __LINE__)
#define check_detail(marked, label, detail)                                                        \
    ide_check_detail(marked, label, detail, __FILE__, __LINE__)

void ide_check_labels(const char *marked, label_check check, const char *labels, const char *file,
                      int line);
void ide_check_accept(const char *marked, bool snippets, const char *label, const char *part,
                      const char *file, int line);
void ide_check_detail(const char *marked, const char *label, const char *detail, const char *file,
                      int line);

#endif
