#include "tests/lint/samples.h"

#define CODE "structure"

#define ID "uuid='00000000-0000-0000-0000-000000000000' name='n'"
#define IN(uri, body) "<mvdXML xmlns='" uri "' " ID ">" body "</mvdXML>"
#define V10 "http://buildingsmart-tech.org/mvdXML/mvdXML1-0"
#define DRAFT "http://buildingsmart-tech.org/mvdXML/mvdXML1-1"
#define V11 "http://buildingsmart-tech.org/mvd/XML/1.1"
#define V12 "https://standards.buildingsmart.org/MVD/RELEASE/mvdXML/v1-2/"
#define RULES(uri, rules)                                                                          \
    IN(uri, "<Templates><ConceptTemplate " ID " applicableSchema='IFC4'><Rules>" rules             \
            "</Rules></ConceptTemplate></Templates>")
#define CONCEPTS(uri, concepts)                                                                    \
    IN(uri, "<Views><ModelView " ID " applicableSchema='IFC4'><Roots><ConceptRoot " ID             \
            " applicableRootEntity='IfcWall'><Concepts>" concepts                                  \
            "</Concepts></ConceptRoot></Roots></ModelView></Views>")
#define IN_CONCEPT(uri, body) CONCEPTS(uri, "<Concept " ID "><Template ref='t'/>" body "</Concept>")

TEST(an_unknown_element_is_one_error) {
    const char *text =
        RULES(V11, "<{|structure:AtributeRule|} x='1'><Other/><EntityRule/></AtributeRule>");
    check_rule(CODE, text);
    check_message(
        text,
        "error structure: mvdXML has no element 'AtributeRule'; did you mean 'AttributeRule'?");
    check_rule(CODE, "<{|structure:html|}><body/></html>");
    check_rule(CODE, CONCEPTS(V11, "<Concept " ID "><{|structure:Tempalte|} ref='t'/></Concept>"));
}

TEST(a_needed_attribute_is_an_error) {
    check_rule(
        CODE,
        RULES(
            V11,
            "<{|structure:AttributeRule|}/><AttributeRule "
            "{|structure:AttributeName=''|}/><AttributeRule {|structure:attributeName|}='Name'/>"));
    check_message(RULES(V11, "<AttributeRule/>"),
                  "error structure: AttributeRule lacks the attribute 'AttributeName'");
    check_message(RULES(V11, "<AttributeRule attributeName='Name'/>"), "error structure");
    check_message(CONCEPTS(V11, "<Concept " ID "><Template ref=''/></Concept>"),
                  "error structure: ref is empty");
    check_message("<mvdXML xmlns='" V11 "' name='n'/>",
                  "warning structure: mvdXML lacks the attribute 'uuid'");
}

TEST(each_dialect_has_its_own_forms) {
#define OLD_RULE(name) "<AttributeRule AttributeName='Name' " name "='1:?'/>"
    check_rule(CODE, RULES(V10, OLD_RULE("Cardinality")));
    check_rule(CODE, RULES(DRAFT, OLD_RULE("Cardinality")));
    check_rule(CODE, RULES("", OLD_RULE("Cardinality")));
    check_rule(CODE, RULES(V11, OLD_RULE("{|structure:Cardinality|}")));
    check_rule(CODE, IN_CONCEPT(V12, "<Template ref='u'/>" RULE("")));
    check_rule(
        CODE,
        IN_CONCEPT(V11,
                   "<{|structure:Template|} ref='u'/><{|structure:TemplateRule|} Parameters=''/>"));
    check_rule(CODE, IN_CONCEPT(V10, "<Rules>" RULE("") "</Rules><Override>false</Override>"));
    check_rule(CODE, "<m:mvdXML xmlns:m='" V11 "' xmlns:x='y' x:z='' " ID "><m:Views/></m:mvdXML>");
    check_advice(IN(V11 "/", ""), MVD_CODE_STRUCTURE, V11, NULL);
}

TEST(names_the_missing_wrapper) {
    check_message(RULES(V11, ATTRIBUTE("Name", ENTITY("IfcLabel", ""))),
                  "warning structure: EntityRule belongs inside EntityRules");
}

TEST(checks_order_and_presence) {
    check_rule(CODE, IN_CONCEPT(V11, "<TemplateRules/><{|structure:Requirements|}/>"));
    check_rule(CODE, IN_CONCEPT(DRAFT, "<Definitions/>"));
    check_rule(CODE, IN_CONCEPT(V11, "<TemplateRules><TemplateRules/>" RULE(
                                         "") "<TemplateRules/></TemplateRules>"));
    check_rule(CODE, CONCEPTS(V11, "<{|structure:Concept|} " ID "/>"));
    check_rule(CODE, RULES(V11, "{|structure:a remark|}"));
}

TEST(checks_values) {
#define LEVEL(level)                                                                               \
    "<Requirements><Requirement exchangeRequirement='e' requirement='" level "'/></Requirements>"
    check_rule(CODE, IN_CONCEPT(DRAFT, LEVEL("optional")));
    check_advice(IN_CONCEPT(V11, LEVEL("optional")), MVD_CODE_STRUCTURE, "not-relevant", NULL);
    check_advice(IN_CONCEPT(V11, LEVEL("Mandatory")), MVD_CODE_STRUCTURE, "mandatory", NULL);
    check_rule(CODE, RULES(V11, BOUND("{|structure:A b|}", "Name", "") BOUND("", "Name", "")
                                    BOUND("_a1", "Name", "")));
    check_rule(CODE, "<mvdXML uuid='{|structure:12|}' status='Whatever'/>");
    check_rule(CODE, IN_CONCEPT(V12, "<TemplateRule Parameters='' precision='{|structure:-1|}' "
                                     "negation='{|structure:yes|}' Order='2'/>"));
}

TEST(warns_where_tools_disagree) {
    check_rule(CODE, IN_CONCEPT(V11, "<TemplateRules operator='not'>" RULE("") "</TemplateRules>"));
    check_rule(CODE, IN_CONCEPT(V11, "<TemplateRules operator='{|structure:not|}'>" RULE("")
                                         RULE("") "</TemplateRules>"));
    check_rule(
        CODE,
        IN(V12, "<DefaultSettings><{|structure:Units|}><IfcSIUnit/></Units></DefaultSettings>"));
}

TEST(leaves_documentation_and_half_typed_tags_alone) {
    check_rule(CODE, IN(V10, "<Definitions><Definition><Body><p>Text "
                             "<b>here</b></p></Body></Definition></Definitions>"));
    check_rule(CODE, RULES(V11, "<Attri\n" ATTRIBUTE("Name", "")));
    check_rule(CODE, RULES(V11, "<AttributeRule Attr\n" ATTRIBUTE("Name", "")));
    check_rule(CODE, RULES(V11, "<AttributeRule AttributeName='Tag'>\n" ATTRIBUTE("Name", "")));
}

TEST(accepts_what_the_xsd_of_1_2_allows) {
    check_rule(
        CODE,
        IN_CONCEPT(V12, "<TemplateRule Parameters='' Order='-1'><Applicability minOccurrence='+1' "
                        "maxOccurrence='{|structure:-1|}'/></TemplateRule>"));
    check_rule(CODE,
               "<mvdXML " ID "><Views><ModelView " ID
               " applicableSchema='IFC4'><Roots><ConceptRoot " ID
               " applicableRootEntity='IfcWall'><Specializations><Specialization><ConceptRoot " ID
               "/></Specialization></Specializations></ConceptRoot><{|structure:ConceptRoot|} " ID
               "/></Roots></ModelView></Views></mvdXML>");
}

TEST(a_list_has_no_commas) {
    const char *text =
        "<ConceptTemplate " ID " applicableEntity='{|structure:IfcDoor, IfcWindow|}' "
        "applicableSchema='{|structure:IFC4,IFC2X3|}'/>";
    check_rule(CODE, text);
    check_advice(text, MVD_CODE_STRUCTURE, "IfcDoor IfcWindow", NULL);
}

TEST(a_misspelt_rule_id_is_an_error) {
    check_message(RULES(V11, "<AttributeRule AttributeName='Name' RuleId='A'/>"),
                  "error structure: AttributeRule has no attribute 'RuleId'");
    check_message(RULES(V11, "<AttributeRule AttributeName='Name' Descripton='A'/>"),
                  "warning structure");
}

TEST(a_rule_id_has_no_white_space_around_it) {
    check_advice(RULES(V11, BOUND("Name ", "Name", "")), MVD_CODE_STRUCTURE, "Name", NULL);
}

RUN_TESTS(cmocka_unit_test(an_unknown_element_is_one_error),
          cmocka_unit_test(a_needed_attribute_is_an_error),
          cmocka_unit_test(each_dialect_has_its_own_forms),
          cmocka_unit_test(names_the_missing_wrapper), cmocka_unit_test(checks_order_and_presence),
          cmocka_unit_test(checks_values), cmocka_unit_test(warns_where_tools_disagree),
          cmocka_unit_test(leaves_documentation_and_half_typed_tags_alone),
          cmocka_unit_test(accepts_what_the_xsd_of_1_2_allows),
          cmocka_unit_test(a_list_has_no_commas), cmocka_unit_test(a_misspelt_rule_id_is_an_error),
          cmocka_unit_test(a_rule_id_has_no_white_space_around_it))
