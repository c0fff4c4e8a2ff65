#include "tests/support/rewrites.h"

TEST(keeps_the_prose_in_comments) {
    check_safe_fix("Clean up the pasted page",
                   "4.9 $0Shape — a -- b\n"
                   "\n"
                   "mvdXML Specification\n"
                   "<?xml version=\"1.0\"?>\n"
                   "<ConceptTemplate name=\"a\u00A0b\">\n"
                   "\u00A0 <Rules>\n"
                   "\u00A0 \u00A0 <AttributeRule\u00A0AttributeName=\"Name\"/>\n"
                   "\u00A0 </Rules>\n"
                   "</ConceptTemplate>\n"
                   "\nLink to this page -",
                   "<?xml version=\"1.0\"?>\n"
                   "<!--\n"
                   "4.9 Shape — a - - b\n"
                   "\n"
                   "mvdXML Specification\n"
                   "-->\n"
                   "<ConceptTemplate name=\"a\u00A0b\">\n"
                   "  <Rules>\n"
                   "    <AttributeRule AttributeName=\"Name\"/>\n"
                   "  </Rules>\n"
                   "</ConceptTemplate>\n"
                   "\n<!-- Link to this page - -->");
}

TEST(follows_the_line_ends) {
    check_safe_fix("Clean up", "\r\n$0a\r\nb\r\n<?xml version='1.0'?>\r\n<ConceptTemplate/>\r\n",
                   "<?xml version='1.0'?>\r\n<!--\r\na\r\nb\r\n-->\r\n<ConceptTemplate/>\r\n");
}

TEST(replaces_no_break_spaces_outside_text) {
    check_safe_fix("Replace no-break spaces",
                   "<mvdXML>\n$0\u00A0\u00A0<Body>a\u00A0b</Body>\n</mvdXML>",
                   "<mvdXML>\n  <Body>a\u00A0b</Body>\n</mvdXML>");
}

TEST(moves_a_late_declaration) {
    check_fix_all("\n  <?xml version='1.0'?>\n<mvdXML/>", "<?xml version='1.0'?>\n<mvdXML/>");
}

TEST(leaves_the_prose_of_broken_xml_to_the_author) {
    check_unsafe_fix("Clean up", "$0Title\n<ConceptTemplate><Rules a=></Rules></ConceptTemplate>",
                     "<!-- Title -->\n<ConceptTemplate><Rules a=></Rules></ConceptTemplate>");
}

RUN_TESTS(cmocka_unit_test(keeps_the_prose_in_comments), cmocka_unit_test(follows_the_line_ends),
          cmocka_unit_test(replaces_no_break_spaces_outside_text),
          cmocka_unit_test(moves_a_late_declaration),
          cmocka_unit_test(leaves_the_prose_of_broken_xml_to_the_author))
