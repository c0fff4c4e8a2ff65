#include "tests/support/rewrites.h"

/* Copying, extracting and inlining templates. */

#define HEAD                                                                                       \
    "\n  <Templates>\n    <ConceptTemplate uuid='t' applicableSchema='IFC4' "                      \
    "applicableEntity='IfcWall'>\n      <Rules>\n        <AttributeRule "                          \
    "AttributeName='HasOpenings'>\n          <EntityRules>\n"
#define TAIL                                                                                       \
    "          </EntityRules>\n        </AttributeRule>\n      </Rules>\n    </ConceptTemplate>\n"
#define END "  </Templates>\n"

#define WHOLE(cursor)                                                                              \
    HEAD "            <" cursor "EntityRule EntityName='IfcRelVoidsElement'>\n"                    \
         "              <AttributeRules>\n"                                                        \
         "                <!-- é -->\n"                                                           \
         "                <AttributeRule AttributeName='Name' RuleID='Name'/>\n"                   \
         "                <AttributeRule AttributeName='GlobalId' />\n"                            \
         "              </AttributeRules>\n"                                                       \
         "            </EntityRule>\n" TAIL END

#define SPLIT(link)                                                                                \
    HEAD "            <EntityRule EntityName='IfcRelVoidsElement'>\n" link                         \
         "            </EntityRule>\n" TAIL "    <ConceptTemplate uuid='" FRESH_1                  \
         "' name='Rel Voids Element' applicableSchema='IFC4' "                                     \
         "applicableEntity='IfcRelVoidsElement' isPartial='true'>\n"                               \
         "      <Rules>\n"                                                                         \
         "        <!-- é -->\n"                                                                   \
         "        <AttributeRule AttributeName='Name' RuleID='Name'/>\n"                           \
         "        <AttributeRule AttributeName='GlobalId' />\n"                                    \
         "      </Rules>\n"                                                                        \
         "    </ConceptTemplate>\n" END

#define LINK_1_1(cursor)                                                                           \
    "              <References>\n                <Template ref='" cursor FRESH_1                   \
    "' />\n              </References>\n"
#define LINK_1_2(cursor) "              <Template ref='" cursor FRESH_1 "' />\n"

TEST(extracts_and_inlines_in_each_dialect) {
    check_action("Extract", IN_1_1(WHOLE("$0")), IN_1_1(SPLIT(LINK_1_1(""))));
    check_action("Inline template 'Rel Voids Element' and remove it", IN_1_1(SPLIT(LINK_1_1("$0"))),
                 IN_1_1(WHOLE("")));
    check_action("Extract", IN_1_2(WHOLE("$0")), IN_1_2(SPLIT(LINK_1_2(""))));
    check_action("Inline", IN_1_2(SPLIT(LINK_1_2("$0"))), IN_1_2(WHOLE("")));
    check_no_action("Extract", IN_1_0(WHOLE("$0")));
}

TEST(extracts_beside_a_fault_but_not_across_one) {
    check_action("Extract", IN_1_1(WHOLE("$0") "<Views a="),
                 IN_1_1(SPLIT(LINK_1_1("")) "<Views a="));
    check_no_action(
        "Extract",
        WALL_TEMPLATE("<$0EntityRule EntityName='IfcRoot'><AttributeRule Attr</EntityRule>"));
}

TEST(does_not_part_a_constraint_from_the_rule_that_it_names) {
    check_no_action(
        "Extract",
        WALL_TEMPLATE("<AttributeRule RuleID='Far'><$0EntityRule "
                      "EntityName='IfcRoot'><AttributeRule><Constraint "
                      "Expression='Far=1'/></AttributeRule></EntityRule></AttributeRule>"));
}

TEST(extracts_the_selected_rules_of_a_bare_template) {
    check_action("Extract",
                 "<ConceptTemplate applicableEntity='IfcWall'>\n"
                 " <Rules><AttributeRule AttributeName='OwnerHistory'><EntityRules>\n"
                 "  <EntityRule EntityName='IfcOwnerHistory'>\n"
                 "   <AttributeRules>\n"
                 "    <AttributeRule AttributeName='State'/>\n"
                 "{|selection:    <AttributeRule AttributeName='OwningUser'/>\n"
                 "|}    <AttributeRule AttributeName='ChangeAction'/>\n"
                 "   </AttributeRules>\n"
                 "  </EntityRule>\n"
                 " </EntityRules></AttributeRule></Rules>\n"
                 "</ConceptTemplate>\n",
                 "<ConceptTemplate applicableEntity='IfcWall'>\n"
                 " <Rules><AttributeRule AttributeName='OwnerHistory'><EntityRules>\n"
                 "  <EntityRule EntityName='IfcOwnerHistory'>\n"
                 "   <References>\n"
                 "    <Template ref='" FRESH_1 "' />\n"
                 "   </References>\n"
                 "   <AttributeRules>\n"
                 "    <AttributeRule AttributeName='State'/>\n"
                 "    <AttributeRule AttributeName='ChangeAction'/>\n"
                 "   </AttributeRules>\n"
                 "  </EntityRule>\n"
                 " </EntityRules></AttributeRule></Rules>\n"
                 " <SubTemplates>\n"
                 "  <ConceptTemplate uuid='" FRESH_1
                 "' name='Owner History Owning User' applicableSchema='IFC4' "
                 "applicableEntity='IfcOwnerHistory' isPartial='true'>\n"
                 "   <Rules>\n"
                 "    <AttributeRule AttributeName='OwningUser'/>\n"
                 "   </Rules>\n"
                 "  </ConceptTemplate>\n"
                 " </SubTemplates>\n"
                 "</ConceptTemplate>\n");
}

#define PARTIAL                                                                                    \
    "<ConceptTemplate uuid='p' name='P'><Rules><AttributeRule RuleID='A'><Constraint "             \
    "Expression=\"A[Size]>1 OR In_B='A'\"/><EntityRule><References IdPrefix='In_'><Template "      \
    "ref='q'/></References></EntityRule><EntityRule><References><Template "                        \
    "ref='q'/></References></EntityRule></AttributeRule></Rules></"                                \
    "ConceptTemplate><ConceptTemplate uuid='q'><Rules><AttributeRule "                             \
    "RuleID='B'/></Rules></ConceptTemplate>\n"

TEST(inlines_with_the_prefix_applied) {
    check_action("Inline template 'P'",
                 IN_1_1(PARTIAL "<EntityRule>\n"
                                "  <$0References IdPrefix='O_'><Template ref='p'/></References>\n"
                                "</EntityRule>\n"),
                 IN_1_1(PARTIAL "<EntityRule>\n"
                                "  <AttributeRules>\n"
                                "    <AttributeRule RuleID='O_A'>\n"
                                "      <Constraint Expression=\"O_A[Size]>1 OR O_In_B='A'\"/>\n"
                                "      <EntityRule>\n"
                                "        <References IdPrefix='O_In_'>\n"
                                "          <Template ref='q'/>\n"
                                "        </References>\n"
                                "      </EntityRule>\n"
                                "      <EntityRule>\n"
                                "        <References IdPrefix='O_'>\n"
                                "          <Template ref='q'/>\n"
                                "        </References>\n"
                                "      </EntityRule>\n"
                                "    </AttributeRule>\n"
                                "  </AttributeRules>\n"
                                "</EntityRule>\n"));
}

#define REFERENCE(uuid)                                                                            \
    "<AttributeRule><EntityRule><References><Template ref='" uuid                                  \
    "'/></References></EntityRule></AttributeRule>"

TEST(does_not_inline_what_would_change_meaning) {
    check_no_action("Inline", WALL_TEMPLATE(REFERENCE("$0t")));
    check_no_action("Inline", WALL_TEMPLATE(REFERENCE("$0missing")));
    check_no_action("Inline", IN_1_1(WALL_TEMPLATE(
                                  REFERENCE("$0p")) "<ConceptTemplate "
                                                    "uuid='p'><SubTemplates>" WALL_TEMPLATE(
                                                        "<AttributeRule/>") "</SubTemplates></"
                                                                            "ConceptTemplate>"));
    check_no_action(
        "Inline",
        IN_1_1(WALL_TEMPLATE(REFERENCE(
            "$0p")) "<ConceptTemplate uuid='q'/>") "\n//- "
                                                   "library."
                                                   "mvdxml\n" IN_1_1("<ConceptTemplate"
                                                                     " uuid='p'><"
                                                                     "Rules"
                                                                     ">" REFERENCE("q") "</"
                                                                                        "Rules><"
                                                                                        "/Concep"
                                                                                        "tTempla"
                                                                                        "te><"
                                                                                        "Concept"
                                                                                        "Templat"
                                                                                        "e "
                                                                                        "uuid='"
                                                                                        "q'/>"));
}

TEST(keeps_a_template_that_is_still_in_use) {
    check_no_action(
        "Inline template 'Rel Voids Element' and",
        IN_1_1(SPLIT(LINK_1_1("$0"))) "\n//- user.mvdxml\n" IN_1_1(WALL_CONCEPT(FRESH_1, "")));
}

#define LIBRARY                                                                                    \
    "\n//- library.mvdxml\n"                                                                       \
    "<m:mvdXML xmlns:m='http://buildingsmart-tech.org/mvd/XML/1.1' "                               \
    "xmlns:x='urn:x'><m:Templates>\r\n"                                                            \
    "<m:ConceptTemplate uuid='unused'/>"                                                           \
    "<m:ConceptTemplate uuid='group' applicableSchema='IFC2X3'><m:SubTemplates>"                   \
    "<m:ConceptTemplate uuid='a' name='A'><m:Rules><m:AttributeRule "                              \
    "x:note='é'><m:EntityRules><m:EntityRule>"                                                    \
    "<m:References IdPrefix='B_'><m:Template ref='b'/></m:References>"                             \
    "</m:EntityRule></m:EntityRules></m:AttributeRule></m:Rules></m:ConceptTemplate>"              \
    "</m:SubTemplates></m:ConceptTemplate>"                                                        \
    "<m:ConceptTemplate uuid='b' "                                                                 \
    "applicableSchema='IFC4'><m:Definitions><m:Definition><m:Body>x\r\ny</m:Body></"               \
    "m:Definition></m:Definitions>"                                                                \
    "<m:SubTemplates><m:ConceptTemplate uuid='own'/></m:SubTemplates></m:ConceptTemplate>"         \
    "</m:Templates></m:mvdXML>"

TEST(copies_a_template_with_all_that_it_needs) {
    check_unsafe_fix(
        "Copy template 'A' from library.mvdxml, with",
        IN_1_2("\n\t<Templates/>\n\t<Concept uuid='own'><Template ref='$0a'/></Concept>\n") LIBRARY,
        IN_1_2("\n"
               "\t<Templates>\n"
               "\t\t<ConceptTemplate uuid='a' name='A' applicableSchema='IFC2X3' xmlns:x='urn:x'>\n"
               "\t\t\t<Rules>\n"
               "\t\t\t\t<AttributeRule x:note='é'>\n"
               "\t\t\t\t\t<EntityRules>\n"
               "\t\t\t\t\t\t<EntityRule>\n"
               "\t\t\t\t\t\t\t<Template ref='b' IdPrefix='B_' />\n"
               "\t\t\t\t\t\t</EntityRule>\n"
               "\t\t\t\t\t</EntityRules>\n"
               "\t\t\t\t</AttributeRule>\n"
               "\t\t\t</Rules>\n"
               "\t\t</ConceptTemplate>\n"
               "\t\t<ConceptTemplate uuid='b' applicableSchema='IFC4'>\n"
               "\t\t\t<Definitions>\n"
               "\t\t\t\t<Definition>\n"
               "\t\t\t\t\t<Body>x\n"
               "y</Body>\n"
               "\t\t\t\t</Definition>\n"
               "\t\t\t</Definitions>\n"
               "\t\t\t<SubTemplates>\n"
               "\t\t\t\t<ConceptTemplate uuid='" FRESH_1 "'/>\n"
               "\t\t\t</SubTemplates>\n"
               "\t\t</ConceptTemplate>\n"
               "\t</Templates>\n"
               "\t<Concept uuid='own'><Template ref='a'/></Concept>\n") "\n");
}

TEST(copies_into_a_bare_template_without_making_a_stand_in) {
    check_action("Copy template",
                 "<ConceptTemplate applicableEntity='IfcElement'>\n  <Rules>" REFERENCE(
                     "$0t") "</Rules>\n</ConceptTemplate>"
                            "\n//- library.mvdxml\n<ConceptTemplate uuid='t' "
                            "applicableSchema='IFC4' applicableEntity='IfcWall'/>",
                 "<ConceptTemplate applicableEntity='IfcElement'>\n  <Rules>" REFERENCE(
                     "t") "</Rules>\n"
                          "  <SubTemplates>\n"
                          "    <ConceptTemplate uuid='" FRESH_1 "' name='Partial Templates'>\n"
                          "      <SubTemplates>\n"
                          "        <ConceptTemplate uuid='t' applicableSchema='IFC4' "
                          "applicableEntity='IfcWall'/>\n"
                          "      </SubTemplates>\n"
                          "    </ConceptTemplate>\n"
                          "  </SubTemplates>\n"
                          "</ConceptTemplate>\n");
}

#define WANTING(cursor)                                                                            \
    "  <ConceptRoot applicableRootEntity='IfcDoor'><Concept name='Tür'><Template ref='" cursor     \
        FRESH_2 "'/></Concept></ConceptRoot>\n"

TEST(creates_a_missing_template) {
    check_unsafe_fix(
        "Create a template", IN_1_1("\n  <Templates>\n  </Templates>\n" WANTING("$0")),
        IN_1_1(
            "\n  <Templates>\n"
            "    <ConceptTemplate uuid='" FRESH_2
            "' name='Tür' applicableSchema='IFC4' applicableEntity='IfcDoor'>\n"
            "      <Rules>\n      </Rules>\n    </ConceptTemplate>\n  </Templates>\n" WANTING("")));
}

TEST(inlining_takes_away_the_group_that_is_left_empty) {
    check_action(
        "Inline",
        "<ConceptTemplate><EntityRule><Template ref='$0p'/></EntityRule><SubTemplates>"
        "<ConceptTemplate name='Partial Templates'><SubTemplates><ConceptTemplate uuid='p' "
        "isPartial='true'/></SubTemplates></ConceptTemplate></SubTemplates></ConceptTemplate>",
        "<ConceptTemplate><EntityRule></EntityRule></ConceptTemplate>");
}

RUN_TESTS(cmocka_unit_test(inlining_takes_away_the_group_that_is_left_empty),
          cmocka_unit_test(does_not_part_a_constraint_from_the_rule_that_it_names),
          cmocka_unit_test(creates_a_missing_template),
          cmocka_unit_test(extracts_and_inlines_in_each_dialect),
          cmocka_unit_test(extracts_beside_a_fault_but_not_across_one),
          cmocka_unit_test(extracts_the_selected_rules_of_a_bare_template),
          cmocka_unit_test(inlines_with_the_prefix_applied),
          cmocka_unit_test(does_not_inline_what_would_change_meaning),
          cmocka_unit_test(keeps_a_template_that_is_still_in_use),
          cmocka_unit_test(copies_a_template_with_all_that_it_needs),
          cmocka_unit_test(copies_into_a_bare_template_without_making_a_stand_in))
