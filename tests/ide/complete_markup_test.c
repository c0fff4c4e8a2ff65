#include "tests/support/ide.h"

TEST(an_empty_file_offers_the_roots) {
    check_labels("$0", "mvdXML|ConceptTemplate");
    check_accept("$0", "mvdXML", "<mvdXML");
    check_accept("mv$0", "mvdXML", "<mvdXML");
    check_labels("<?xml version='1.0'?>\n<$0", "mvdXML|ConceptTemplate");
    check_snippet("<mv$0", "mvdXML", "<mvdXML xmlns=\"" NS_1_1 "\" uuid=\"" FIXED_UUID "\" name=");
    check_snippet("$0", "mvdXML document", "<Template ref=\"" FIXED_UUID "\"/>");
    check_labels("<mvdXML/>\n<$0", "");
}

TEST(children_follow_the_parent) {
    check_labels(IN_RULES("IfcWall", "<$0"), "AttributeRule");
    check_labels(IN_RULES("IfcWall", "<Attr$0"), "AttributeRule");
    check_labels(IN_RULES("IfcWall", "<Attr$0\n" LEAF("Name", "N")), "AttributeRule");
    check_labels(IN_RULES("IfcWall", STEP("IsTypedBy", "IfcRelDefinesByType", "<$0")),
                 "References|AttributeRules|Constraints");
    check_accept(IN_RULES("IfcWall", "<Attr$0"), "AttributeRule", "\n<AttributeRule\n");
    check_accept(IN_RULES("IfcWall", "  $0"), "AttributeRule", "\n  <AttributeRule\n");
}

TEST(a_single_child_is_offered_once_and_a_required_one_first) {
    check_labels(IN_CONCEPT("<$0"), "Requirements|TemplateRules|Definitions");
    check_first(DOCUMENT("", VIEW("IfcWall", "<Concept>\n<$0\n</Concept>")), "Template");
}

TEST(children_follow_the_dialect) {
    check_offers(IN_CONCEPT_OF(NS_1_0, "<$0"), "Rules|SubConcepts");
    check_lacks(IN_CONCEPT_OF(NS_1_0, "<$0"), "TemplateRules");
    check_first(IN_CONCEPT_OF(NS_DRAFT, "<$0"), "Requirements|TemplateRules|Definitions|Rules");
    check_lacks(IN_CONCEPT_OF(NS_1_1, "<$0"), "Rules|TemplateRule");
    check_offers(IN_CONCEPT_OF(NS_1_2, "<$0"), "Template|TemplateRule");
    check_offers(IN_CONCEPT_OF(NS_EARLY_1_2, ALL_OF("<TemplateRule><$0</TemplateRule>")),
                 "References");
    check_labels(IN_CONCEPT_OF(NS_1_0, "<Rules><$0</Rules>"), "TemplateRule");
    check_labels("Prose.\n<ConceptTemplate>\n\xC2\xA0\xC2\xA0<Ru$0\n</ConceptTemplate>", "Rules");
}

#define PREFIXED(inside)                                                                           \
    "<m:mvdXML xmlns:m='" NS_1_1 "'><m:Templates><m:ConceptTemplate applicableEntity='IfcWall'>"   \
    "<m:Rules>" inside "</m:Rules></m:ConceptTemplate></m:Templates></m:mvdXML>"

TEST(a_namespace_prefix_is_written_too) {
    check_accept(PREFIXED("<Attr$0"), "m:AttributeRule", "<m:Rules><m:AttributeRule</m:Rules>");
    check_labels(PREFIXED("<m:A$0"), "m:AttributeRule");
    check_labels(PREFIXED("<AttributeRule/><$0"), "AttributeRule");
    check_snippet(PREFIXED("<m:A$0"), "AttributeRule step", "\n\t<m:EntityRules>");
    check_first(PREFIXED("<m:AttributeRule $0/>"), "AttributeName");
    check_first(PREFIXED("<m:AttributeRule AttributeName='Nam$0'/>"), "Name");
    check_labels(PREFIXED("<m:AttributeRule></$0"), "m:AttributeRule");
}

TEST(a_snippet_writes_the_whole_tag) {
    check_snippet(IN_RULES("IfcWall", "<Attr$0"), "AttributeRule",
                  "\n<AttributeRule AttributeName=\"$1\"/>$0\n");
    check_snippet(IN_RULES("IfcWall", "<$0>"), "AttributeRule",
                  "\n<AttributeRule AttributeName=\"$1\"/>$0\n");
    check_snippet(DOCUMENT("<$0", ""), "ConceptTemplate",
                  "<ConceptTemplate uuid=\"" FIXED_UUID "\" name=\"$1\" applicableSchema="
                  "\"${2:IFC4}\" applicableEntity=\"$3\">\n\t$0\n</ConceptTemplate>");
    check_snippet(DOCUMENT("", VIEW("IfcWall", "<Concept><$0</Concept>")), "Template",
                  "<Template ref=\"$1\"/>");
}

TEST(in_a_finished_tag_only_the_name_changes) {
    check_snippet(IN_RULES("IfcWall", "<Attr$0Rool AttributeName='Name'/>"), "AttributeRule",
                  "<AttributeRule AttributeName='Name'/>");
}

TEST(a_step_is_one_snippet) {
    check_snippet(IN_RULES("IfcWall", "<$0"), "AttributeRule step",
                  "<AttributeRule AttributeName=\"$1\">\n\t<EntityRules>\n"
                  "\t\t<EntityRule EntityName=\"$2\">\n\t\t\t$0\n\t\t</EntityRule>\n"
                  "\t</EntityRules>\n</AttributeRule>\n</Rules>");
    check_snippet(IN_RULES("IfcWall", "IsTy$0"), "IsTypedBy › IfcRelDefinesByType",
                  "\n<AttributeRule AttributeName=\"IsTypedBy\">\n\t<EntityRules>\n"
                  "\t\t<EntityRule EntityName=\"IfcRelDefinesByType\">");
    check_snippet(IN_RULES("IfcWall", STEP("IsTypedBy", "IfcRelDefinesByType", "<Nam$0")), "Name",
                  "<AttributeRules>\n\t<AttributeRule AttributeName=\"Name\" RuleID=\"${1:Name}\"/>"
                  "$0\n</AttributeRules>");
    check_lacks(IN_RULES("IfcWall", "<$0"), "AttributeRule step");
}

TEST(an_end_tag_closes_the_open_element) {
    check_accept(IN_RULES("IfcWall", "<AttributeRule>\n</$0"), "AttributeRule",
                 "\n</AttributeRule>\n</Rules>");
    check_accept(IN_RULES("IfcWall", "<AttributeRule><EntityRules/></Att$0>"), "AttributeRule",
                 "<EntityRules/></AttributeRule>\n");
    check_labels("<mvdXML><Templates><ConceptTemplate/></$0", "Templates");
    check_labels("<mvdXML><Templates></Templates>\n</$0", "mvdXML");
    check_labels("<mvdXML><Templates></Temp$0lates></mvdXML>", "Templates");
    check_accept("<mvdXML><Templates>\n<$0", "/Templates", "\n</Templates>");
    check_labels("</$0", "");
}

TEST(keys_leave_out_those_that_are_written) {
    check_labels(IN_RULES("IfcWall", "<AttributeRule $0"), "AttributeName|RuleID|Description");
    check_labels(IN_RULES("IfcWall", "<AttributeRule $0 RuleID='Ü'/>"),
                 "AttributeName|Description");
    check_labels(IN_RULES("IfcWall", "<AttributeRule RuleID='Ü'\n  $0/>"),
                 "AttributeName|Description");
    check_offers(DOCUMENT_IN(NS_1_0, TEMPLATE("t", "T", "IfcWall", "<AttributeRule $0/>"), ""),
                 "Cardinality");
    check_offers(IN_CONCEPT_OF(NS_1_2, "<TemplateRule $0/>"), "negation");
}

TEST(a_key_brings_its_quotes) {
    check_accept(IN_RULES("IfcWall", "<AttributeRule Attr$0"), "AttributeName",
                 "<AttributeRule AttributeName=\"\"\n");
    check_snippet(IN_RULES("IfcWall", "<AttributeRule Attr$0/>"), "AttributeName",
                  "<AttributeRule AttributeName=\"$1\"/>");
    check_accept(IN_RULES("IfcWall", "<AttributeRule Attr$0Nom='Name'/>"), "AttributeName",
                 "<AttributeRule AttributeName='Name'/>");
    check_accept(IN_RULES("IfcWall", "<AttributeRule $0RuleID='N'/>"), "AttributeName",
                 "<AttributeRule AttributeName=\"\" RuleID='N'/>");
    check_accept("<mvdXML u$0", "uuid", "<mvdXML uuid=\"" FIXED_UUID "\"");
}

TEST(enumerated_values_follow_the_dialect) {
    check_labels(IN_CONCEPT("<Requirements><Requirement requirement='$0'/></Requirements>"),
                 "mandatory|recommended|not-relevant|not-recommended|excluded");
    check_offers(
        IN_CONCEPT_OF(NS_1_0, "<Requirements><Requirement requirement='$0'/></Requirements>"),
        "optional");
    check_offers(IN_CONCEPT("<TemplateRules operator='$0'/>"), "not");
    check_lacks(IN_CONCEPT_OF(NS_1_2, "<TemplateRules operator='$0'/>"), "not");
    check_labels("<ConceptTemplate isPartial='$0'/>", "true|false");
    check_first("<ConceptTemplate applicableSchema='$0'/>", "IFC4|IFC4X3");
    check_first("<mvdXML xmlns='$0'/>", NS_1_1);
}

TEST(a_value_gets_the_quotes_that_it_lacks) {
    check_accept(IN_CONCEPT("<TemplateRules operator='a$0nything'/>"), "and", "operator='and'/>");
    check_accept(IN_CONCEPT("<TemplateRules operator='a$0"), "and", "operator='and'\n");
    check_accept(IN_CONCEPT("<TemplateRules operator=\"a$0/>"), "and", "operator=\"and\"/>");
    check_accept(IN_CONCEPT("<TemplateRules operator=\"$0 Description=\"x\"/>"), "or",
                 "operator=\"or\" Description=\"x\"/>");
    check_accept(IN_CONCEPT("<TemplateRules operator=$0/>"), "or", "operator=\"or\"/>");
}

TEST(a_uuid_is_made_afresh) {
    check_accept("<ConceptTemplate name='é' uuid='$0'/>", FIXED_UUID, "uuid='" FIXED_UUID "'/>");
    check_accept("<ConceptTemplate uuid='ol$0d'/>", FIXED_UUID, "uuid='" FIXED_UUID "'/>");
}

TEST(nothing_is_offered_in_prose_comments_or_free_text) {
    check_labels(IN_RULES("IfcWall", "<!-- <Attr$0 -->"), "");
    check_labels("<ConceptTemplate><Definitions><Definition><Body><![CDATA[<$0]]></Body>", "");
    check_labels("<ConceptTemplate><Definitions><Definition><Body>A $0</Body>", "");
    check_labels("<ConceptTemplate name='$0'/>", "");
    check_labels("<ConceptTemplate name='a'$0/>", "");
    check_labels(IN_RULES("IfcWall", "<!-- <b> -->$0"), "AttributeRule");
}

static size_t count_after(char trigger, const char *marked) {
    offer made = offer_open(marked, (mvd_completion_options){.trigger = trigger});
    size_t count = made.found.list.len;
    offer_close(&made);
    return count;
}

TEST(a_typed_character_opens_a_list_only_where_it_starts_something) {
    assert_int_equal(count_after('<', IN_RULES("IfcWall", "<$0")), 1);
    assert_int_equal(count_after(' ', IN_RULES("IfcWall", " $0")), 0);
    assert_int_equal(count_after(' ', IN_RULES("IfcWall", "<AttributeRule $0")), 3);
    assert_int_equal(count_after('/', IN_RULES("IfcWall", "<AttributeRule /$0")), 0);
    assert_int_equal(count_after('"', "<ConceptTemplate isPartial=\"$0"), 2);
    assert_int_equal(count_after('"', "<ConceptTemplate isPartial=\"true\"$0"), 0);
    assert_int_equal(count_after('=', "<ConceptTemplate isPartial=$0"), 0);
}

RUN_TESTS(cmocka_unit_test(an_empty_file_offers_the_roots),
          cmocka_unit_test(children_follow_the_parent),
          cmocka_unit_test(a_single_child_is_offered_once_and_a_required_one_first),
          cmocka_unit_test(children_follow_the_dialect),
          cmocka_unit_test(a_namespace_prefix_is_written_too),
          cmocka_unit_test(a_snippet_writes_the_whole_tag),
          cmocka_unit_test(in_a_finished_tag_only_the_name_changes),
          cmocka_unit_test(a_step_is_one_snippet),
          cmocka_unit_test(an_end_tag_closes_the_open_element),
          cmocka_unit_test(keys_leave_out_those_that_are_written),
          cmocka_unit_test(a_key_brings_its_quotes),
          cmocka_unit_test(enumerated_values_follow_the_dialect),
          cmocka_unit_test(a_value_gets_the_quotes_that_it_lacks),
          cmocka_unit_test(a_uuid_is_made_afresh),
          cmocka_unit_test(nothing_is_offered_in_prose_comments_or_free_text),
          cmocka_unit_test(a_typed_character_opens_a_list_only_where_it_starts_something))
