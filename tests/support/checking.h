/* Small views and models for the evaluator's tests, and their results as one line of text. */
#ifndef MVD_TESTS_SUPPORT_CHECKING_H
#define MVD_TESTS_SUPPORT_CHECKING_H

#include "core/check/run.h"
#include "tests/support/step.h"
#include "tests/support/test.h"

/* In each of these, `more` holds further XML attributes. */
#define ATTRIBUTE(name, more, inside)                                                              \
    "<AttributeRule AttributeName='" name "' " more ">" inside "</AttributeRule>"
#define ENTITY(name, more, inside)                                                                 \
    "<EntityRule EntityName='" name "' " more ">" inside "</EntityRule>"
#define VIA(attribute, entity, inside) ATTRIBUTE(attribute, "", ENTITY(entity, "", inside))
#define NAMED(attribute, id) ATTRIBUTE(attribute, ID(id), "")
#define ID(id) "RuleID='" id "'"
#define CONSTRAINT(expression)                                                                     \
    "<Constraints><Constraint Expression=\"" expression "\"/></Constraints>"
#define REFERENCE(uuid, prefix)                                                                    \
    "<References IdPrefix='" prefix "'><Template ref='" uuid "'/></References>"
#define TEMPLATE(uuid, entity, rules)                                                              \
    "<ConceptTemplate uuid='" uuid "' applicableEntity='" entity "'><Rules>" rules                 \
    "</Rules></ConceptTemplate>"
#define USE(uuid) "<Template ref='" uuid "'/>"
#define RULE(parameters) "<TemplateRule Parameters=\"" parameters "\"/>"
#define GROUP(operator, rules) "<TemplateRules operator='" operator"'>" rules "</TemplateRules>"
#define CONCEPT(more, inside) "<Concept " more ">" inside "</Concept>"
#define ROOT(entity, inside)                                                                       \
    "<ConceptRoot applicableRootEntity='" entity "'>" inside "</ConceptRoot>"
#define VIEW(templates, roots)                                                                     \
    "<mvdXML><Templates>" templates "</Templates><Views><ModelView>" roots                         \
    "</ModelView></Views></mvdXML>"
/* One concept on walls, with one template. */
#define ON_WALLS(rules, logic)                                                                     \
    VIEW(TEMPLATE("t", "", rules), ROOT("IfcWall", CONCEPT("", USE("t") logic)))

/* Set, Property and Value, as most views bind them. */
#define PROPERTIES                                                                                 \
    VIA("IsDefinedBy", "IfcRelDefinesByProperties",                                                \
        VIA("RelatingPropertyDefinition", "IfcPropertySet",                                        \
            NAMED("Name", "Set") VIA("HasProperties", "IfcPropertySingleValue",                    \
                                     NAMED("Name", "Property") NAMED("NominalValue", "Value"))))

#define WALL(id, name) "#" #id "=IFCWALL('g',$," name ",$,$,$,$,$,$);"
#define PROPERTY(id, name, value) "#" #id "=IFCPROPERTYSINGLEVALUE('" name "',$," value ",$);"
/* Its relation gets the same id with 00 after it. */
#define PSET(id, name, properties, objects)                                                        \
    "#" #id "=IFCPROPERTYSET('g',$,'" name "',$,(" properties "));"                                \
    "#" #id "00=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(" objects "),#" #id ");"

typedef struct checking {
    mvd_plans *plans;
    mvd_model *model;
    mvd_result *results[8];
    size_t count;
} checking;

/* `data` holds IFC4 instances. Lists and explains every applicable one. */
checking checking_run(const char *view, const char *data, const mvd_plan_options *options);
void checking_close(checking *run);

typedef enum checking_part {
    CHECKING_OUTCOMES,
    CHECKING_VERDICTS,
    CHECKING_MESSAGES
} checking_part;

void checking_expect(checking run, checking_part part, const char *expected, const char *file,
                     int line);

/* The results of the plans are joined by " | ". Outcomes read "+1 -2" for a true #1 and a false #2,
 * and verdicts "pass fail". A plan that was not evaluated reads "? " and its reason. */
#define assert_outcomes(view, data, expected)                                                      \
    checking_expect(checking_run((view), (data), NULL), CHECKING_OUTCOMES, (expected), __FILE__,   \
                    __LINE__)
#define assert_messages(view, data, expected)                                                      \
    checking_expect(checking_run((view), (data), NULL), CHECKING_MESSAGES, (expected), __FILE__,   \
                    __LINE__)
#define assert_verdicts(view, data, exchange_name, expected)                                       \
    checking_expect(                                                                               \
        checking_run((view), (data), &(mvd_plan_options){.exchange = MVD_STR(exchange_name)}),     \
        CHECKING_VERDICTS, (expected), __FILE__, __LINE__)

#endif
