/* Checks of code actions on marked-up text; see fixture.h. The request is at `$0`, or over the
 * range `selection`. Fresh uuids are 11111111-..., then 22222222-..., and so on. */
#ifndef MVD_TESTS_SUPPORT_REWRITES_H
#define MVD_TESTS_SUPPORT_REWRITES_H

#include "tests/support/fixture.h"

#define FRESH_1 "11111111-1111-4111-9111-111111111111"
#define FRESH_2 "22222222-2222-4222-a222-222222222222"

/* Documents around the part that a test is about. The name moves it off ASCII offsets. */
#define IN_DIALECT(uri, content) "<mvdXML xmlns='" uri "' name='Süd 😀'>" content "</mvdXML>"
#define IN_1_0(content) IN_DIALECT("http://buildingsmart-tech.org/mvdXML/mvdXML1-0", content)
#define IN_1_1(content) IN_DIALECT("http://buildingsmart-tech.org/mvd/XML/1.1", content)
#define IN_1_2(content)                                                                            \
    IN_DIALECT("https://standards.buildingsmart.org/MVD/RELEASE/mvdXML/v1-2/", content)
#define WALL_TEMPLATE(rules)                                                                       \
    "<ConceptTemplate uuid='t' name='Wänd' applicableEntity='IfcWall'><Rules>" rules               \
    "</Rules></ConceptTemplate>"
#define WALL_CONCEPT(template, rule)                                                                    \
    "<ConceptRoot applicableRootEntity='IfcWall'><Concepts><Concept><Template ref='" template "'/"      \
                                                                                              "><"      \
                                                                                              "Te"      \
                                                                                              "mp"      \
                                                                                              "la"      \
                                                                                              "te"      \
                                                                                              "Ru"      \
                                                                                              "le"      \
                                                                                              " P"      \
                                                                                              "ar"      \
                                                                                              "am"      \
                                                                                              "et"      \
                                                                                              "er"      \
                                                                                              "s="      \
                                                                                              "\"" rule \
                                                                                              "\""      \
                                                                                              "/>"      \
                                                                                              "</"      \
                                                                                              "Co"      \
                                                                                              "nc"      \
                                                                                              "ep"      \
                                                                                              "t>"      \
                                                                                              "</"      \
                                                                                              "Co"      \
                                                                                              "nc"      \
                                                                                              "ep"      \
                                                                                              "ts"      \
                                                                                              "><"      \
                                                                                              "/C"      \
                                                                                              "on"      \
                                                                                              "ce"      \
                                                                                              "pt"      \
                                                                                              "Ro"      \
                                                                                              "ot"      \
                                                                                              ">"
/* A rule string that can name the RuleIDs Name, Tag and Kind. */
#define WALL_RULE(rule)                                                                            \
    "<Templates>" WALL_TEMPLATE(                                                                   \
        "<AttributeRule AttributeName='Name' RuleID='Name'/>"                                      \
        "<AttributeRule AttributeName='Tag' RuleID='Tag'/>"                                        \
        "<AttributeRule AttributeName='PredefinedType' RuleID='Kind'/>") "</"                      \
                                                                         "Templates"               \
                                                                         ">" WALL_CONCEPT("t",     \
                                                                                          rule)

/* Fails unless the first action whose title starts with `title` turns the file with the cursor into
 * `after`. */
#define check_action(title, marked, after)                                                         \
    rewrites_check_action((title), (marked), (after), __FILE__, __LINE__)
#define check_no_action(title, marked)                                                             \
    rewrites_check_action((title), (marked), NULL, __FILE__, __LINE__)
/* Fails unless fixing all gives `after`, and doing so again changes nothing. */
#define check_fix_all(marked, after) rewrites_check_fix_all((marked), (after), __FILE__, __LINE__)
#define check_not_fixed(marked) rewrites_check_fix_all((marked), NULL, __FILE__, __LINE__)
/* For a quick fix that keeps the meaning, and for one that does not. */
#define check_safe_fix(title, marked, after)                                                       \
    (check_action(title, marked, after), check_fix_all(marked, after))
#define check_unsafe_fix(title, marked, after)                                                     \
    (check_action(title, marked, after), check_not_fixed(marked))

void rewrites_check_action(const char *title, const char *marked, const char *after,
                           const char *file, int line);
void rewrites_check_fix_all(const char *marked, const char *after, const char *file, int line);

mvd_str rewrites_text(const mvd_document *document); /* Borrowed until the next edit. */

#endif
