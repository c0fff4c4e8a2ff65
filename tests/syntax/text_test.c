#include "core/syntax/text.h"
#include "tests/support/fixture.h"

static void assert_position(const mvd_text *text, uint32_t offset, mvd_unit unit, uint32_t line,
                            uint32_t column) {
    mvd_position position = mvd_text_position(text, offset, unit);
    assert_int_equal(position.line, line);
    assert_int_equal(position.column, column);
    assert_int_equal(mvd_text_offset(text, position, unit), offset);
}

TEST(counts_columns_in_each_unit) {
    mvd_text *text = mvd_text_new(MVD_STR("a\r\né😀x\rz\n"));
    assert_position(text, 9, MVD_UNIT_BYTE, 1, 6);
    assert_position(text, 9, MVD_UNIT_UTF16, 1, 3);
    assert_position(text, 5, MVD_UNIT_UTF16, 1, 1);
    assert_position(text, 9, MVD_UNIT_CODE_POINT, 1, 2);
    assert_position(text, 11, MVD_UNIT_UTF16, 2, 0);
    assert_position(text, 13, MVD_UNIT_UTF16, 3, 0);
    assert_string_equal(mvd_text_line_end(text), "\r\n");
    mvd_text_free(text);
}

TEST(counts_columns_on_a_long_line_that_is_edited) {
    mvd_buf content = {0};
    mvd_buf_add_cstr(&content, "é\n");
    for (int i = 0; i < 3000; i++) mvd_buf_add_cstr(&content, "a😀");
    mvd_text *text = mvd_text_new(mvd_buf_str(&content));
    assert_position(text, 3 + 5 * 2000, MVD_UNIT_CODE_POINT, 1, 2 * 2000);
    assert_position(text, 3 + 5 * 3000, MVD_UNIT_UTF16, 1, 3 * 3000);
    mvd_text_replace(text, (mvd_span){3 + 5 * 1000, 3 + 5 * 1001}, MVD_STR("bbbbb"));
    for (uint32_t i = 900; i < 1100; i++) {
        assert_position(text, 3 + 5 * i, MVD_UNIT_UTF16, 1, 3 * i + (i > 1000 ? 2 : 0));
    }
    mvd_text_free(text);
    mvd_buf_free(&content);
}

TEST(clamps_positions_that_do_not_exist) {
    mvd_text *text = mvd_text_new(MVD_STR("😀\r\nb"));
    assert_int_equal(mvd_text_offset(text, (mvd_position){0, 99}, MVD_UNIT_UTF16), 4);
    assert_int_equal(mvd_text_offset(text, (mvd_position){0, 1}, MVD_UNIT_UTF16), 0);
    assert_int_equal(mvd_text_offset(text, (mvd_position){0, 2}, MVD_UNIT_BYTE), 0);
    assert_int_equal(mvd_text_offset(text, (mvd_position){9, 0}, MVD_UNIT_UTF16), 7);
    mvd_text_free(text);
}

TEST(joins_and_splits_line_ends_and_grows) {
    mvd_text *text = mvd_text_new(MVD_STR("a\rx\nb"));
    mvd_text_replace(text, (mvd_span){2, 3}, MVD_STR(""));
    assert_int_equal(mvd_text_line_count(text), 2);
    mvd_buf long_line = {0};
    mvd_buf_add_repeated(&long_line, 'y', 10000);
    mvd_text_replace(text, (mvd_span){2, 2}, mvd_buf_str(&long_line));
    assert_int_equal(mvd_text_line_count(text), 3);
    assert_str(mvd_text_from(text, 10001), "y\nb");
    assert_int_equal(mvd_text_from(text, 0).ptr[10004], '\0');
    mvd_buf_free(&long_line);
    mvd_text_free(text);
}

TEST(maps_decoded_values_back_to_the_source) {
    fixture opened = fixture_open(
        "<m:TemplateRule xmlns:m='urn:m' Parameters='A&lt;&#x1F600;\r\n{|b:B&amp;|}$0C'/>");
    const mvd_node *rule = mvd_document_root(opened.document);
    const mvd_attr *attr = mvd_node_attr(rule, MVD_KEY_PARAMETERS);
    assert_int_equal(rule->tag, MVD_TAG_TEMPLATE_RULE);
    assert_str(mvd_node_namespace(rule), "urn:m");
    assert_str(attr->value, "A<😀 B&C");
    assert_true(mvd_span_eq(mvd_attr_source_span(rule, attr, (mvd_span){7, 9}),
                            fixture_span(&opened, "b")));
    assert_int_equal(mvd_attr_value_offset(rule, attr, opened.cursor), 9);
    fixture_close(&opened);
}

RUN_TESTS(cmocka_unit_test(counts_columns_in_each_unit),
          cmocka_unit_test(counts_columns_on_a_long_line_that_is_edited),
          cmocka_unit_test(clamps_positions_that_do_not_exist),
          cmocka_unit_test(joins_and_splits_line_ends_and_grows),
          cmocka_unit_test(maps_decoded_values_back_to_the_source))
