#include "tests/lint/samples.h"

#define CODE "unknown-schema"

TEST(is_reported_once_where_it_is_written) {
    check_rule(CODE, "<ConceptTemplate applicableSchema='{|unknown-schema:IFC5|} "
                     "IFC4'><ConceptTemplate applicableSchema=''/></ConceptTemplate>");
    check_rule(CODE, "<mvdXML><ConceptTemplate/><ModelView "
                     "applicableSchema='{|unknown-schema:IFC2X_FINAL|}'/></mvdXML>");
    check_rule(CODE, "<ConceptTemplate applicableSchema='Ifc2x4 IFC5'/>");
}

TEST(no_name_is_judged_without_a_schema) {
    check_rule("unknown-entity",
               "<ConceptTemplate applicableSchema='IFC5' applicableEntity='IfcNew'/>");
}

RUN_TESTS(cmocka_unit_test(is_reported_once_where_it_is_written),
          cmocka_unit_test(no_name_is_judged_without_a_schema))
