#include "tests/support/rewrites.h"

#define IN_LABEL(content)                                                                          \
    "<EntityRule EntityName='IfcLabel' Description='é'>\n" content "</EntityRule>"

TEST(turns_a_legacy_rule_into_a_constraint) {
    check_safe_fix(
        "Convert to a Constraint",
        IN_LABEL("    <AttributeRules>\n"
                 "        <AttributeRule AttributeName='$0Value=Body' Description='Value=Body'/>\n"
                 "    </AttributeRules>\n"),
        IN_LABEL("    <Constraints>\n"
                 "        <Constraint Expression=\"[Value]='Body'\" />\n"
                 "    </Constraints>\n"));
}

TEST(joins_alternatives_and_keeps_remarks) {
    check_safe_fix(
        "Convert to a Constraint",
        IN_LABEL(
            "  <AttributeRules>\n"
            "    <!-- first -->\n"
            "    <AttributeRule AttributeName='Value=Body' Description='solid'/>\n"
            "    <AttributeRule AttributeName='Other'/>\n"
            "    <AttributeRule AttributeName=\"$0Value=it's\"><EntityRules/></AttributeRule>\n"
            "  </AttributeRules>\n"
            "  <Constraints/>\n"),
        IN_LABEL("  <AttributeRules>\n"
                 "    <AttributeRule AttributeName='Other'/>\n"
                 "  </AttributeRules>\n"
                 "  <Constraints>\n"
                 "    <!-- first -->\n"
                 "    <!-- solid -->\n"
                 "    <Constraint Expression=\"[Value]='Body' OR [Value]='it\\'s'\" />\n"
                 "  </Constraints>\n"));
}

TEST(leaves_a_legacy_rule_that_says_more) {
    check_no_action("Convert",
                    IN_LABEL("<AttributeRule AttributeName='$0Value=Body' RuleID='Kind'/>"));
    check_no_action(
        "Convert",
        IN_LABEL("<AttributeRule AttributeName='$0Value=Body'/><AttributeRule AttributeName="));
}

TEST(adds_a_missing_wrapper) {
    check_safe_fix("Move into EntityRules",
                   "<AttributeRule AttributeName='Name'>\n"
                   "\t<$0EntityRule EntityName='IfcLabel'/>\n"
                   "\t<EntityRule EntityName='IfcText'/>\n"
                   "</AttributeRule>",
                   "<AttributeRule AttributeName='Name'>\n"
                   "\t<EntityRules>\n"
                   "\t\t<EntityRule EntityName='IfcLabel'/>\n"
                   "\t\t<EntityRule EntityName='IfcText'/>\n"
                   "\t</EntityRules>\n"
                   "</AttributeRule>");
}

TEST(wraps_a_bare_template) {
    check_action("Wrap",
                 "Title\n"
                 "<?xml version=\"1.0\"?>\n"
                 "<$0ConceptTemplate name=\"Süd &amp; Nord\">\n"
                 "\u00A0 <Definitions><Definition><Body><![CDATA[a\n"
                 "b]]></Body></Definition></Definitions>\n"
                 "</ConceptTemplate>\n",
                 "<?xml version=\"1.0\"?>\n"
                 "<!-- Title -->\n"
                 "<mvdXML xmlns=\"http://buildingsmart-tech.org/mvd/XML/1.1\" uuid=\"" FRESH_1
                 "\" name=\"Süd &amp; Nord\">\n"
                 "  <Templates>\n"
                 "    <ConceptTemplate name=\"Süd &amp; Nord\">\n"
                 "      <Definitions>\n"
                 "        <Definition>\n"
                 "          <Body><![CDATA[a\n"
                 "b]]></Body>\n"
                 "        </Definition>\n"
                 "      </Definitions>\n"
                 "    </ConceptTemplate>\n"
                 "  </Templates>\n"
                 "</mvdXML>\n");
}

TEST(wraps_in_the_namespace_of_the_template) {
    check_action("Wrap", "<m:$0ConceptTemplate xmlns:m='u' name='a'/>",
                 "<m:mvdXML xmlns:m='u' uuid='" FRESH_1 "' name='a'>\n"
                 "  <m:Templates>\n"
                 "    <m:ConceptTemplate name='a'/>\n"
                 "  </m:Templates>\n"
                 "</m:mvdXML>");
    check_no_action("Wrap", "<$0ConceptTemplate><Rules></ConceptTemplate>");
    check_no_action("Wrap", IN_1_1("<$0ConceptTemplate/>"));
}

RUN_TESTS(cmocka_unit_test(turns_a_legacy_rule_into_a_constraint),
          cmocka_unit_test(joins_alternatives_and_keeps_remarks),
          cmocka_unit_test(leaves_a_legacy_rule_that_says_more),
          cmocka_unit_test(adds_a_missing_wrapper), cmocka_unit_test(wraps_a_bare_template),
          cmocka_unit_test(wraps_in_the_namespace_of_the_template))
