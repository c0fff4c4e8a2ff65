#include "core/ide/format.h"
#include "tests/support/rewrites.h"

static size_t format(const fixture *opened, const mvd_format_options *options) {
    mvd_span range = {0, mvd_text_len(mvd_document_text(opened->document))};
    if (opened->ranges.len > 0) range = opened->ranges.items[0].span;
    mvd_edits edits = {0};
    mvd_error error = {0};
    if (!mvd_format_document(opened->document, range, options, &edits, &error)) {
        fail_msg("%s", error.message);
    }
    size_t count = edits.list.len;
    assert_true(mvd_edits_apply(&edits, NULL));
    mvd_edits_free(&edits);
    return count;
}

static void check_with(mvd_format_options options, const char *marked, const char *after) {
    fixture opened = fixture_open(marked);
    format(&opened, &options);
    assert_str(rewrites_text(opened.document), after);
    if (opened.ranges.len == 0) assert_int_equal(format(&opened, &options), 0);
    fixture_close(&opened);
}

static void check(const char *marked, const char *after) {
    check_with((mvd_format_options){0}, marked, after);
}

static void check_refused(const char *text, const char *reason, uint64_t line) {
    fixture opened = fixture_open(text);
    mvd_edits edits = {0};
    mvd_error error = {0};
    assert_false(mvd_format_document(opened.document, (mvd_span){0, (uint32_t)strlen(text)},
                                     &(mvd_format_options){0}, &edits, &error));
    assert_contains(error.message, reason);
    assert_int_equal(error.line, line);
    assert_int_equal(edits.list.len, 0);
    fixture_close(&opened);
}

TEST(puts_each_element_on_a_line) {
    check("<?xml version='1.0'?><mvdXML name='é😀'><Templates><ConceptTemplate  name='a  b' "
          "/></Templates> <Views></Views></mvdXML>",
          "<?xml version='1.0'?>\n<mvdXML name='é😀'>\n  <Templates>\n    <ConceptTemplate  name='a "
          " b' />\n  </Templates>\n  <Views></Views>\n</mvdXML>");
}

TEST(follows_the_unit_of_the_file_or_the_client) {
    const char *text = "<mvdXML>\n\t<Templates>\n<ConceptTemplate/>\n\t</Templates>\n</mvdXML>\n";
    check(text, "<mvdXML>\n\t<Templates>\n\t\t<ConceptTemplate/>\n\t</Templates>\n</mvdXML>\n");
    check_with((mvd_format_options){.unit = "   "}, text,
               "<mvdXML>\n   <Templates>\n      <ConceptTemplate/>\n   </Templates>\n</mvdXML>\n");
}

TEST(keeps_one_blank_line_between_siblings) {
    check("<mvdXML>  \n\n<Templates/> \n \n\n\n<Views>\n\n     </Views>\n\n</mvdXML>",
          "<mvdXML>\n  <Templates/>\n\n  <Views>\n  </Views>\n</mvdXML>");
}

TEST(keeps_comments_and_their_lines) {
    check("<mvdXML>\n<!-- one\n     two -->\n<Templates/>  <!-- why "
          "-->\n<Views><!--x--></Views></mvdXML>",
          "<mvdXML>\n  <!-- one\n     two -->\n  <Templates/>  <!-- why -->\n  <Views>\n    "
          "<!--x-->\n  </Views>\n</mvdXML>");
}

#define IN_DEFINITION(content) "<Definition>\n  " content "\n</Definition>"

TEST(leaves_text_alone) {
    static const char *const texts[] = {
        IN_DEFINITION("<Body>\n<![CDATA[ a\r\n b\n]]>\n      </Body>"),
        IN_DEFINITION("<Body>\n        </Body>"),
        IN_DEFINITION("<Body><p>a</p>\n<p><b>b</b> <i>c</i></p></Body>"),
        IN_DEFINITION(
            "<Rules xml:space='preserve'><AttributeRule>\n<EntityRules/></AttributeRule></Rules>"),
        IN_DEFINITION("<Rules>a <AttributeRule/>\n</Rules>"),
        IN_DEFINITION("<Rules>&#32;<AttributeRule/>\n</Rules>"),
        IN_DEFINITION("<p><b>a</b> <i>b</i></p>"),
        IN_DEFINITION("<p>\n</p>"),
        IN_DEFINITION("<RuleMessage>\n</RuleMessage>"),
        IN_DEFINITION("<Link\nhref='a\n  b'\n/>")};
    for (size_t i = 0; i < MVD_COUNT(texts); i++) check(texts[i], texts[i]);
}

TEST(keeps_each_line_end) {
    check("<mvdXML>\r\n<Templates>\n<ConceptTemplate/></Templates> "
          "\r\n\r\n\r\n<Views/>\r</mvdXML>\r\n",
          "<mvdXML>\r\n  <Templates>\n    <ConceptTemplate/>\r\n  </Templates>\r\n\r\n  "
          "<Views/>\r</mvdXML>\r\n");
}

TEST(replaces_no_break_spaces_of_indentation_only) {
    check("<mvdXML name='a\u00A0b'>\n\u00A0 \u00A0 <Views/>\n</mvdXML>",
          "<mvdXML name='a\u00A0b'>\n    <Views/>\n</mvdXML>");
}

TEST(changes_the_end_only_when_asked) {
    check("<mvdXML/>\n\n\n", "<mvdXML/>\n\n\n");
    check_with((mvd_format_options){.trim_final_newlines = true}, "<mvdXML/>\n\n\n", "<mvdXML/>\n");
    check_with((mvd_format_options){.insert_final_newline = true}, "<mvdXML/>", "<mvdXML/>\n");
}

TEST(formats_the_lines_of_a_range) {
    check("<mvdXML "
          "name='é'>\n<Templates>\n{|r:<ConceptTemplate>\n<Rules/>\n|}</ConceptTemplate>\n</"
          "Templates>\n</mvdXML>",
          "<mvdXML name='é'>\n<Templates>\n    <ConceptTemplate>\n      "
          "<Rules/>\n</ConceptTemplate>\n</Templates>\n</mvdXML>");
}

TEST(edits_only_what_is_wrong) {
    fixture opened = fixture_open("<mvdXML>\n  <Templates/>\n  {|extra: |}<Views/>\n</mvdXML>");
    mvd_edits edits = {0};
    assert_true(mvd_format_document(opened.document, (mvd_span){0, 44},
                                    &(mvd_format_options){.unit = "  "}, &edits, NULL));
    assert_int_equal(edits.list.len, 1);
    assert_true(mvd_span_eq(edits.list.items[0].span, fixture_span(&opened, "extra")));
    assert_str(edits.list.items[0].text, "");
    mvd_edits_free(&edits);
    fixture_close(&opened);
}

TEST(refuses_what_is_not_well_formed) {
    check_refused("<mvdXML>\n<Views name='a>\n</mvdXML>", "not well-formed", 2);
    check_refused("<mvdXML>\n\n<!-- a -- b -->\n</mvdXML>", "not well-formed", 3);
    check_refused("<mvdXML>\n<x:Views/></mvdXML>", "not well-formed", 2);
    check_refused("4.8 Geometry\n<ConceptTemplate/>", "lint --fix", 1);
}

RUN_TESTS(cmocka_unit_test(puts_each_element_on_a_line),
          cmocka_unit_test(follows_the_unit_of_the_file_or_the_client),
          cmocka_unit_test(keeps_one_blank_line_between_siblings),
          cmocka_unit_test(keeps_comments_and_their_lines), cmocka_unit_test(leaves_text_alone),
          cmocka_unit_test(keeps_each_line_end),
          cmocka_unit_test(replaces_no_break_spaces_of_indentation_only),
          cmocka_unit_test(changes_the_end_only_when_asked),
          cmocka_unit_test(formats_the_lines_of_a_range),
          cmocka_unit_test(edits_only_what_is_wrong),
          cmocka_unit_test(refuses_what_is_not_well_formed))
