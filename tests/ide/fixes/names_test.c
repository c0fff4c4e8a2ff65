#include "tests/support/rewrites.h"

#define STEP(attribute, entity)                                                                    \
    WALL_TEMPLATE("<AttributeRule AttributeName='" attribute                                       \
                  "'><EntityRules><EntityRule EntityName='" entity                                 \
                  "'/></EntityRules></AttributeRule>")

TEST(takes_a_suggested_name_only_on_request) {
    check_unsafe_fix("Change to 'HasOpenings'", STEP("$0HasOpening", "IfcRoot"),
                     STEP("HasOpenings", "IfcRoot"));
    check_unsafe_fix("Change to 'IfcLabel'", STEP("Name", "IfcLabl$0"), STEP("Name", "IfcLabel"));
    check_unsafe_fix("Change to 'Name'", IN_1_1(WALL_RULE("Tag='é' AND $0Nmae='a'")),
                     IN_1_1(WALL_RULE("Tag='é' AND Name='a'")));
}

TEST(mends_letter_case) {
    check_action("Change to 'IfcLabel'", STEP("Name", "$0IFCLABEL"), STEP("Name", "IfcLabel"));
    check_fix_all(STEP("name", "IFCLABEL") "<Rules", STEP("Name", "IfcLabel") "<Rules");
    check_not_fixed(IN_1_1(WALL_RULE("name='a'")));
}

TEST(renames_both_tags) {
    check_unsafe_fix("Change to 'm:Rules'",
                     "<m:ConceptTemplate xmlns:m='u'><m:$0Rule> </m:Rule></m:ConceptTemplate>",
                     "<m:ConceptTemplate xmlns:m='u'><m:Rules> </m:Rules></m:ConceptTemplate>");
}

#define BRIDGE(schema, cursor)                                                                     \
    "<ConceptTemplate name='é' " schema "applicableEntity='" cursor "IfcBridge'/>"

TEST(switches_the_schema) {
    check_unsafe_fix("Switch applicableSchema to IFC4X3", BRIDGE("applicableSchema='IFC4' ", "$0"),
                     BRIDGE("applicableSchema='IFC4X3' ", ""));
    check_action("Switch", BRIDGE("applicableSchema='IFC4 IFC4X3' ", "$0"),
                 BRIDGE("applicableSchema='IFC4X3 IFC4' ", ""));
    check_action(
        "Switch", BRIDGE("", "$0"),
        "<ConceptTemplate name='é' applicableEntity='IfcBridge' applicableSchema='IFC4X3'/>");
}

#define THREE(schema, cursor)                                                                      \
    IN_1_1("<Templates>" BRIDGE("applicableSchema='" schema "' ", cursor)                          \
               BRIDGE("applicableSchema='" schema "' ",                                            \
                      "") "<ConceptTemplate applicableSchema='IFC2X3'/></Templates>")

TEST(switches_the_schema_in_the_whole_file) {
    check_action("Switch applicableSchema to IFC4X3 in the whole file", THREE("IFC4", "$0"),
                 THREE("IFC4X3", ""));
}

#define TWINS(second)                                                                              \
    IN_1_1("<ConceptTemplate uuid='a'/><ConceptTemplate uuid='" second "'/><Template ref='a'/>")
#define OF_TWO_KINDS(second, link)                                                                 \
    IN_1_1("<Concept uuid='a'/><ConceptTemplate uuid='" second "'/><Template ref='" link "'/>")

TEST(gives_a_duplicate_a_fresh_uuid) {
    check_unsafe_fix("Give this ConceptTemplate a fresh uuid", TWINS("$0a"), TWINS(FRESH_1));
    check_action("Give", OF_TWO_KINDS("$0a", "a"), OF_TWO_KINDS(FRESH_1, FRESH_1));
}

TEST(adds_a_missing_uuid) {
    check_action("Give", IN_1_1("<Templates><$0ConceptTemplate name='a'/></Templates>"),
                 IN_1_1("<Templates><ConceptTemplate uuid='" FRESH_1 "' name='a'/></Templates>"));
}

TEST(ignores_a_code) {
    const char *after = "<ConceptTemplate applicableEntity='IfcWall'>\r\n\t<Rules>\r\n\t\t<!-- "
                        "mvdls-ignore unknown-attribute -->\r\n\t\t<AttributeRule "
                        "AttributeName='Höhe'/></Rules></ConceptTemplate>";
    check_action("Ignore unknown-attribute",
                 "<ConceptTemplate applicableEntity='IfcWall'>\r\n\t<Rules>\r\n\t\t<AttributeRule "
                 "AttributeName='$0Höhe'/></Rules></ConceptTemplate>",
                 after);
    check_rule("unknown-attribute", after);
    check_no_action("Ignore xml-syntax", "<mvdXML a=$0></mvdXML>");
}

TEST(does_not_fix_what_is_ignored) {
    check_not_fixed(
        WALL_TEMPLATE("<!-- mvdls-ignore name-case --><AttributeRule AttributeName='name'/>"));
}

RUN_TESTS(cmocka_unit_test(takes_a_suggested_name_only_on_request),
          cmocka_unit_test(mends_letter_case), cmocka_unit_test(renames_both_tags),
          cmocka_unit_test(switches_the_schema),
          cmocka_unit_test(switches_the_schema_in_the_whole_file),
          cmocka_unit_test(gives_a_duplicate_a_fresh_uuid), cmocka_unit_test(adds_a_missing_uuid),
          cmocka_unit_test(ignores_a_code), cmocka_unit_test(does_not_fix_what_is_ignored))
