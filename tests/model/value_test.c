#include "tests/support/step.h"
#include "tests/support/test.h"

static void check_values(const char *written, const char *expected) {
    char *text = mvd_format(STEP("#1=IFCWALL%s;#2=IFCSLAB();#3=IFCNOTHING();"), written);
    mvd_model *model = step_load(text);
    mvd_buf out = {0};
    step_add_values(&out, mvd_instance_values(model, 0));
    assert_string_equal(mvd_buf_cstr(&out), expected);
    mvd_buf_free(&out);
    mvd_model_release(model);
    free(text);
}

static void check_string(const char *written, const char *expected) {
    char *values = mvd_format("('%s',1)", written);
    char *decoded = mvd_format("('%s',1)", expected);
    check_values(values, decoded);
    free(values);
    free(decoded);
}

TEST(reads_each_kind) {
    check_values("($,*,#2,-7,1.5,'a',.T.,\"0F\",())", "($,*,#2,-7,1.5r,'a',.T.,\"0F\",())");
    check_values("()", "()");
    check_values("(#9,#3)", "(?,?)");
}

TEST(reads_nested_lists_and_typed_values) {
    check_values("(((1,2),(),((3))),4)", "(((1,2),(),((3))),4)");
    check_values("(IFCLABEL('a)'),ifcinteger ( 2 ),3)", "(IfcLabel:'a)',IfcInteger:2,3)");
    check_values("((IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,4))),5)",
                 "((IfcLineIndex:(1,2),IfcArcIndex:(2,3,4)),5)");
    check_values("(IFCLABEL(IFCTEXT('a')),NOSUCH(1))", "(IfcLabel:'a',?:1)");
}

TEST(allows_gaps_between_all_tokens) {
    check_values(" /*(*/ ( /*,*/ 1 /*'*/ ,\r\n\t( /**/ ) , ( #2 /*)*/ ) /*;*/ ) ", "(1,(),(#2))");
}

TEST(reads_numbers_exactly) {
    static const char *const numbers[] = {
        "0.",  "-0.",    "0.1", "+2.5", "1.E-05", "123456.78901234", "0.017453292519943295",
        "1e3", "1.E400", "-.5", "007",  "4.35",   "999999999999999", "12345678901234567890",
    };
    for (size_t i = 0; i < MVD_COUNT(numbers); i++) {
        char *text = mvd_format(STEP("#1=IFCWALL(%s);"), numbers[i]);
        mvd_model *model = step_load(text);
        mvd_value value = mvd_instance_value(model, 0, 0);
        double actual = mvd_value_number(&value);
        double expected = strtod(numbers[i], NULL);
        assert_memory_equal(&actual, &expected, sizeof actual);
        mvd_model_release(model);
        free(text);
    }
}

TEST(takes_a_malformed_value_as_unset_and_keeps_the_positions) {
    check_values("(1,,2)", "(1,$,2)");
    check_values("(1.#INF,NAN,-,1.E,.T,#,'a'b,1 2,3)", "($,$,$,$,$,$,$,$,3)");
}

TEST(decodes_escapes) {
    check_string("it''s", "it's");
    check_string("''''", "''");
    check_string("C:\\\\a\\\\", "C:\\a\\");
    check_string("W\\X\\E4nde", "Wände");
    check_string("W\\S\\dnde", "Wände");
    check_string("\\X2\\00E4AC00\\X0\\", "ä가");
    check_string("\\X2\\D83DDE00\\X0\\\\X4\\0001F600\\X0\\", "😀😀");
    check_string("\\X2\\D83D0041\\X0\\", "\uFFFDA");
    check_string("\\PE\\\\S\\P\\PB\\\\S\\9\\PA\\\\S\\9", "аš¹");
}

TEST(reads_a_section_sign_with_or_without_a_doubled_quote) {
    check_string("a\\S\\'b", "a§b");
    check_string("a\\S\\''b", "a§b");
    check_string("a\\S\\'", "a§");
    check_string("a\\S\\''", "a§");
}

TEST(keeps_a_backslash_that_starts_no_escape) {
    check_string("C:\\path\\", "C:\\path\\");
    check_string("\\X2\\00E\\X0\\", "\\X2\\00E\\X0\\");
    check_string("\\X\\G1\\PZ\\", "\\X\\G1\\PZ\\");
}

TEST(takes_raw_bytes_as_utf8_or_else_windows_1252) {
    check_string("Wände", "Wände");
    check_string("Wä''s", "Wä's");
    check_string("W\xE4nde \x80", "Wände €");
}

TEST(joins_a_wrapped_string) {
    check_string("a\r\nb\\X2\\00\nE4\\X0\\", "abä");
}

TEST(borrows_a_plain_string_from_the_model) {
    mvd_model *model = step_load(STEP("#1=IFCWALL('id',$,'Wände');"));
    mvd_buf scratch = {0};
    mvd_str name = {0};
    assert_true(mvd_instance_string(model, 0, MVD_STR("Name"), &scratch, &name));
    assert_str(name, "Wände");
    assert_null(scratch.ptr);
    assert_false(mvd_instance_string(model, 0, MVD_STR("Description"), &scratch, &name));
    assert_false(mvd_instance_string(model, 0, MVD_STR("IsTypedBy"), &scratch, &name));
    assert_false(mvd_instance_string(model, 0, MVD_STR("Colour"), &scratch, &name));
    mvd_model_release(model);
}

TEST(finds_a_value_by_position) {
    mvd_model *model = step_load(STEP("#1=IFCWALL('a,',(1,(2,3),IFCLABEL(',')),/*,*/7);"));
    mvd_value list = mvd_instance_value(model, 0, 1);
    assert_int_equal(mvd_list_length(model, &list), 3);
    assert_str(mvd_instance_value(model, 0, 2).text, "7");
    assert_int_equal(mvd_instance_value(model, 0, 3).kind, MVD_VALUE_UNSET);
    assert_int_equal(mvd_instance_value(model, 0, MVD_NO_POSITION).kind, MVD_VALUE_UNSET);
    mvd_model_release(model);
}

RUN_TESTS(cmocka_unit_test(reads_each_kind), cmocka_unit_test(reads_nested_lists_and_typed_values),
          cmocka_unit_test(allows_gaps_between_all_tokens), cmocka_unit_test(reads_numbers_exactly),
          cmocka_unit_test(takes_a_malformed_value_as_unset_and_keeps_the_positions),
          cmocka_unit_test(decodes_escapes),
          cmocka_unit_test(reads_a_section_sign_with_or_without_a_doubled_quote),
          cmocka_unit_test(keeps_a_backslash_that_starts_no_escape),
          cmocka_unit_test(takes_raw_bytes_as_utf8_or_else_windows_1252),
          cmocka_unit_test(joins_a_wrapped_string),
          cmocka_unit_test(borrows_a_plain_string_from_the_model),
          cmocka_unit_test(finds_a_value_by_position))
