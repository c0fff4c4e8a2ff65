/* A half-typed tag costs one diagnostic, on its own line, and the rest of the file keeps working.
 */
#include "core/base/limits.h"
#include "tests/support/fixture.h"

static const char BEFORE[] = "<ConceptTemplate uuid='00000000-0000-0000-0000-000000000001' "
                             "name='T' applicableSchema='IFC4'\n"
                             "    applicableEntity='IfcWall'>\n"
                             "  <Rules>\n"
                             "    <AttributeRule AttributeName=\"Name\"/>\n"
                             "    ";
static const char AFTER[] = "\n"
                            "    <AttributeRule AttributeName=\"IsTypedBy\">\n"
                            "      <EntityRules>\n"
                            "        <EntityRule EntityName=\"IfcRelDefinesByType\"/>\n"
                            "      </EntityRules>\n"
                            "    </AttributeRule>\n"
                            "  </Rules>\n"
                            "</ConceptTemplate>\n";
enum { TYPED_LINE = 4 };

static void check_half_typed(mvd_str typed) {
    char *source = mvd_format("%s%.*s%s", BEFORE, MVD_STR_ARG(typed), AFTER);
    fixture opened = fixture_open(source);
    mvd_diagnostics found = mvd_lint_document(opened.document, &(mvd_lint_options){0});
    for (size_t i = 0; i < found.list.len; i++) {
        const mvd_diagnostic *one = &found.list.items[i];
        mvd_position at =
            mvd_text_position(mvd_document_text(opened.document), one->span.start, MVD_UNIT_BYTE);
        if (i > 0 || one->code != MVD_CODE_XML_SYNTAX || at.line != TYPED_LINE) {
            fail_msg("after `%.*s`, line %u: %s", MVD_STR_ARG(typed), at.line, one->message);
        }
    }
    assert_int_equal(found.list.len, 1);
    const mvd_node *rules = mvd_node_child(mvd_document_root(opened.document), MVD_TAG_RULES);
    assert_non_null(rules);
    assert_str(mvd_node_value(rules->children[rules->child_count - 1], MVD_KEY_ATTRIBUTE_NAME),
               "IsTypedBy");
    mvd_diagnostics_free(&found);
    fixture_close(&opened);
    free(source);
}

static void check_each_keystroke(const char *whole) {
    for (size_t typed = 1; typed < strlen(whole); typed++)
        check_half_typed((mvd_str){whole, typed});
}

TEST(each_keystroke_of_a_new_element_costs_one_diagnostic) {
    check_each_keystroke("<AttributeRule AttributeName=\"Tag\" RuleID='T' />");
    check_each_keystroke("<AttributeRule AttributeName=\"Tag\"></AttributeRule>");
    check_each_keystroke("<!-- a note -->");
    check_each_keystroke("<?target data?>");
}

TEST(a_slip_inside_a_tag_costs_one_diagnostic) {
    static const char *const slips[] = {
        "<AttributeRule AttributeName=\"Ta RuleID=\"T\"/>",
        "<AttributeRule AttributeName=\"Ta/>",
        "<AttributeRule AttributeName=Tag/>",
        "<AttributeRule AttributeName=\"Tag\" Rule/>",
        "<AttributeRule AttributeName=\"Tag\"RuleID=\"T\"/>",
        "<AttributeRule AttributeName=\"Tag\" AttributeName=\"Tag\"/>",
        "<AttributeRule AttributeName=\"Tag\" Description=\"a < b\"/>",
        "<AttributeRule AttributeName=\"Tag\" Description=\"a & b\"/>",
        "<AttributeRule AttributeName=\"Tag\"\"/>",
        "<AttributeRule AttributeName=\"Tag\"></AttributeRul>",
        "<AttributeRul AttributeName=\"Tag\"></AttributeRule>",
        "<AttributeRule AttributeName=\"Tag\"><AttributeRule>",
        "<AttributeRule AttributeName\"Tag\"/>",
        "<AttributeRule AttributeName=Tag\"/>",
        "</AttributeRule>",
        "<![CDATA[",
    };
    for (size_t i = 0; i < MVD_COUNT(slips); i++) check_half_typed(mvd_cstr(slips[i]));
}

TEST(faults_sit_on_the_offending_text) {
    check_rule("xml-syntax", "<a><{|xml-syntax:b|}><c/></a>");
    check_rule("xml-syntax", "<a><b></{|xml-syntax:c|}></a>");
    check_rule("xml-syntax", "<a x='é{|xml-syntax:&nbsp;|}'>{|xml-syntax:&#0;|}</a>");
    check_rule("xml-syntax", "<a x='1{|xml-syntax:<|}2'/>");
    check_rule("xml-syntax", "<a><b><{|xml-syntax:c|}>cut off");
    check_rule("xml-syntax", "<a/><{|xml-syntax:b|}/>");
    check_rule("xml-syntax", "\n{|xml-syntax:<?xml version='1.0'?>|}<a/>");
}

TEST(a_tag_without_its_bracket_keeps_its_children) {
    fixture opened = fixture_open("<a><b x='1'\n<c/></b><d/></a>");
    const mvd_node *root = mvd_document_root(opened.document);
    assert_int_equal(root->child_count, 2);
    assert_str(root->children[0]->children[0]->text, "c");
    fixture_close(&opened);
}

TEST(a_pasted_page_is_read_as_if_clean) {
    const char *page = "{|surrounding-text:4.1 A <b>title</b>\nmore|}\n<?xml version='1.0'?>\n"
                       "<ConceptTemplate>\n{|no-break-space:\xC2\xA0 \xC2\xA0|}<Rules/>\n"
                       "\xC2\xA0</ConceptTemplate>\n{|surrounding-text:Link to this page|}\n";
    fixture opened = fixture_open(page);
    assert_int_equal(mvd_document_root(opened.document)->child_count, 1);
    mvd_diagnostics found = mvd_lint_document(
        opened.document, &(mvd_lint_options){.levels[MVD_CODE_STRUCTURE] = MVD_SEVERITY_OFF});
    assert_int_equal(found.list.len, opened.ranges.len);
    for (size_t i = 0; i < found.list.len; i++) {
        assert_str(opened.ranges.items[i].label, mvd_code_name(found.list.items[i].code));
        assert_true(mvd_span_eq(opened.ranges.items[i].span, found.list.items[i].span));
    }
    mvd_buf clean = {0};
    mvd_tree_add_clean_text(mvd_document_tree(opened.document), &clean);
    mvd_findings findings = mvd_conformance_check(mvd_buf_str(&clean), NULL);
    assert_int_equal(findings.len, 0);
    mvd_buf_free(&clean);
    mvd_diagnostics_free(&found);
    fixture_close(&opened);
}

TEST(an_unclosed_declaration_after_prose_is_not_cleaned_away) {
    mvd_tree *tree = mvd_tree_parse(MVD_STR("<a/>b<?xml c"));
    mvd_buf clean = {0};
    mvd_tree_add_clean_text(tree, &clean);
    assert_string_equal(clean.ptr, "<a/> <?xml c");
    mvd_buf_free(&clean);
    mvd_tree_free(tree);
}

TEST(other_kinds_of_file_are_named) {
    check_message("", "error xml-syntax: the file is empty");
    check_message("ISO-10303-21;\nHEADER;", "this is an IFC model");
    check_message("{\"xml\": \"<mvdXML/>\"}", "this is JSON");
    check_message("some words", "this text is not mvdXML");
    check_message("<!-- only this -->", "has no root element");
}

static bool nesting_is_refused(int depth) {
    mvd_buf text = {0};
    for (int i = 0; i < depth; i++) mvd_buf_add_cstr(&text, "<a>");
    for (int i = 0; i < depth; i++) mvd_buf_add_cstr(&text, "</a>");
    mvd_tree *tree = mvd_tree_parse(mvd_buf_str(&text));
    mvd_faults faults = mvd_tree_faults(tree);
    mvd_findings findings = mvd_conformance_check(mvd_buf_str(&text), NULL);
    assert_int_equal(findings.len, 0);
    assert_in_range(faults.len, 0, 1);
    if (faults.len > 0) assert_contains(faults.items[0].message, "limit of 1000");
    mvd_tree_free(tree);
    mvd_buf_free(&text);
    return faults.len > 0;
}

TEST(nesting_stops_at_its_limit) {
    assert_false(nesting_is_refused(MVD_MAX_ELEMENT_DEPTH));
    assert_true(nesting_is_refused(MVD_MAX_ELEMENT_DEPTH + 1));
    assert_true(nesting_is_refused(200000));
}

RUN_TESTS(cmocka_unit_test(each_keystroke_of_a_new_element_costs_one_diagnostic),
          cmocka_unit_test(a_slip_inside_a_tag_costs_one_diagnostic),
          cmocka_unit_test(faults_sit_on_the_offending_text),
          cmocka_unit_test(a_tag_without_its_bracket_keeps_its_children),
          cmocka_unit_test(a_pasted_page_is_read_as_if_clean),
          cmocka_unit_test(an_unclosed_declaration_after_prose_is_not_cleaned_away),
          cmocka_unit_test(other_kinds_of_file_are_named),
          cmocka_unit_test(nesting_stops_at_its_limit))
