/* Frames for the marked-up text of lint tests. */
#ifndef MVD_TESTS_LINT_SAMPLES_H
#define MVD_TESTS_LINT_SAMPLES_H

#include "tests/support/fixture.h"

/* Wrappers are left out, which only `structure` minds. */
#define TEMPLATE(entity, rules)                                                                    \
    "<ConceptTemplate uuid='t' name='T' applicableEntity='" entity "'>" rules "</ConceptTemplate>"
#define ATTRIBUTE(name, below) "<AttributeRule AttributeName='" name "'>" below "</AttributeRule>"
#define BOUND(id, name, below)                                                                     \
    "<AttributeRule RuleID='" id "' AttributeName='" name "'>" below "</AttributeRule>"
#define ENTITY(name, below) "<EntityRule EntityName='" name "'>" below "</EntityRule>"
#define CONSTRAINT(string) "<Constraint Expression=\"" string "\"/>"
#define RULE(string) "<TemplateRule Parameters=\"" string "\"/>"
#define CONCEPT(root, body)                                                                        \
    "<ConceptRoot applicableRootEntity='" root "'><Concept>" body "</Concept></ConceptRoot>"
/* One concept that uses the template with the uuid `t`. */
#define VIEW(templates, root, rules)                                                               \
    "<mvdXML>" templates CONCEPT(root, "<Template ref='t'/>" rules) "</mvdXML>"

/* Fails unless the first diagnostic of `code` has these fields; NULL stands for none. */
static inline void check_advice(const char *marked, mvd_code code, const char *suggestion,
                                const char *other_schema) {
    fixture opened = fixture_open(marked);
    mvd_diagnostics found = mvd_lint_document(opened.document, &(mvd_lint_options){0});
    size_t at = 0;
    while (at < found.list.len && found.list.items[at].code != code) at++;
    assert_true(at < found.list.len);
    assert_str(mvd_cstr(found.list.items[at].suggestion), suggestion != NULL ? suggestion : "");
    assert_str(mvd_cstr(found.list.items[at].other_schema),
               other_schema != NULL ? other_schema : "");
    mvd_diagnostics_free(&found);
    fixture_close(&opened);
}

#endif
