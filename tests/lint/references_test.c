#include "tests/support/fixture.h"

#define USES(ref)                                                                                  \
    "<Rules><AttributeRule><EntityRule><References><Template ref='" ref                            \
    "'/></References></EntityRule></AttributeRule></Rules>"

TEST(a_reference_must_find_the_right_kind) {
    const char *view =
        "<mvdXML><ConceptTemplate uuid='AB1'/><ExchangeRequirement uuid='e' name='E'/>"
        "<Concept uuid='c'><Template ref=' ab1'/><Template ref=''/></Concept>"
        "<Concept baseConcept='{|unresolved-reference:x|}'>"
        " <Template ref='{|unresolved-reference:e|}'/>"
        " <Requirement exchangeRequirement='e'/>"
        " <Requirement exchangeRequirement='{|unresolved-reference:c|}'/></Concept>"
        "<Concept><BaseConcept>{|unresolved-reference:y|}</BaseConcept></Concept>"
        "<Concept><Template ref='half\n</Concept></mvdXML>";
    check_rule("unresolved-reference", view);
    check_message(view, "error unresolved-reference: no ConceptTemplate has the uuid 'e'; it "
                        "belongs to the ExchangeRequirement 'E'");
}

TEST(a_bare_template_is_treated_gently) {
    check_message("<ConceptTemplate>" USES("x") "</ConceptTemplate>",
                  "warning unresolved-reference");
    check_rule("external-reference",
               "<ConceptTemplate>" USES("x") "</ConceptTemplate>\n"
                                             "//- other.xml\n<ConceptTemplate uuid='x'/>");
}

TEST(other_files_come_second_and_the_nearest_first) {
    const char *files =
        "//- a/b/view.xml\n<mvdXML><ConceptTemplate uuid='own'/>"
        "<ModelView><BaseView>{|external-reference:gone|}</BaseView>"
        "<Concept><Template ref='own'/><Template ref='{|external-reference:x|}'/></Concept>"
        "</ModelView></mvdXML>\n"
        "//- a/a/far.xml\n<ConceptTemplate uuid='x' name='Far'/>\n"
        "//- a/b/z.xml\n<mvdXML><ConceptTemplate uuid='x' name='Near'/><ConceptTemplate "
        "uuid='own'/></mvdXML>";
    check_rule("external-reference", files);
    check_message(files, "'Near' is in z.xml");
    check_rule("duplicate-uuid", files);
}

TEST(each_repeat_of_a_uuid_is_a_duplicate_but_for_the_placeholder) {
    check_rule("duplicate-uuid", "<mvdXML uuid='a'><ConceptTemplate uuid='{|duplicate-uuid:A|}'/>"
                                 "<Concept uuid='{|duplicate-uuid:a|}'/><Concept uuid='b'/>"
                                 "<Concept uuid='0000-0'/><Concept uuid='0000-0'/>"
                                 "<Applicability uuid='c'/><Concept uuid='{|duplicate-uuid:c|}'/>"
                                 "<References><Concept uuid='{|duplicate-uuid:b|}'/></References>"
                                 "<Concept uuid=''/><Concept uuid=''/></mvdXML>");
}

TEST(only_the_links_on_a_cycle_are_reported) {
    check_rule(
        "reference-cycle",
        "<mvdXML><ConceptTemplate uuid='a'>" USES(
            "{|reference-cycle:b|}") "</ConceptTemplate>"
                                     "<ConceptTemplate uuid='b'>" USES(
                                         "{|reference-cycle:a|}") "</ConceptTemplate>"
                                                                  "<ConceptTemplate uuid='c'>" USES(
                                                                      "a") "</ConceptTemplate>"
                                                                           "<ModelView "
                                                                           "uuid='v'><BaseView "
                                                                           "ref='{|reference-cycle:"
                                                                           "v|}'/>"
                                                                           "<Concept uuid='x' "
                                                                           "baseConcept='{|"
                                                                           "reference-cycle:y|}'><"
                                                                           "Template "
                                                                           "ref='a'/></Concept>"
                                                                           "<Concept "
                                                                           "uuid='y'><BaseConcept>{"
                                                                           "|reference-cycle:x|}</"
                                                                           "BaseConcept></Concept>"
                                                                           "</ModelView></mvdXML>");
}

TEST(a_link_with_only_an_address_is_not_followed) {
    check_rule("external-reference", "<mvdXML><ConceptTemplate uuid='t'/><Concept><Template "
                                     "href='{|external-reference:other.mvdxml|}'/><Template "
                                     "href='other.mvdxml' ref='t'/></Concept></mvdXML>");
}

TEST(a_slip_in_the_target_is_not_repeated_at_each_reference) {
#define USING(target, ref)                                                                         \
    "<mvdXML><Templates>" target "</Templates><Concept><Template ref='" ref "'/></Concept></"      \
    "mvdXML>"
    const char *code = "unresolved-reference";
    check_rule(code, USING("<ConceptTemplat uuid='t'/>", "t"));
    check_rule(code, USING("<ConceptTemplat uuid='t'><Rules/></ConceptTemplate>", "t"));
    check_rule(code, USING("<ConceptTemplate UUID='t'/>", "t"));
    check_rule(code, USING("<ConceptTemplat uuid='t'/>", "{|unresolved-reference:u|}"));
    check_rule(code, USING("<!-- mvdls-ignore structure --><ConceptTemplat uuid='t'/>",
                           "{|unresolved-reference:t|}"));
}

TEST(follows_the_base_concept_element_as_ifcdoc_spells_it) {
    check_rule(
        "unresolved-reference",
        "<mvdXML><Concept uuid='a'/><Concept><baseConcept ref='a'/></Concept><Concept><baseConcept "
        "ref='{|unresolved-reference:b|}'/></Concept></mvdXML>");
    check_message("<mvdXML "
                  "xmlns='http://buildingsmart-tech.org/mvd/XML/1.1'><Concept><baseConcept/></"
                  "Concept></mvdXML>",
                  "warning structure: Concept has no BaseConcept in mvdXML 1.1");
}

RUN_TESTS(cmocka_unit_test(a_reference_must_find_the_right_kind),
          cmocka_unit_test(a_bare_template_is_treated_gently),
          cmocka_unit_test(other_files_come_second_and_the_nearest_first),
          cmocka_unit_test(each_repeat_of_a_uuid_is_a_duplicate_but_for_the_placeholder),
          cmocka_unit_test(only_the_links_on_a_cycle_are_reported),
          cmocka_unit_test(a_link_with_only_an_address_is_not_followed),
          cmocka_unit_test(a_slip_in_the_target_is_not_repeated_at_each_reference),
          cmocka_unit_test(follows_the_base_concept_element_as_ifcdoc_spells_it))
