#include "core/syntax/conformance.h"
#include "core/syntax/encoding.h"
#include "tests/support/test.h"

static mvd_encoding check_round_trip(mvd_str bytes, const char *expected) {
    mvd_buf text = {0};
    mvd_buf again = {0};
    mvd_encoding encoding;
    assert_true(mvd_decode(bytes, &text, &encoding, NULL));
    assert_str(mvd_buf_str(&text), expected);
    assert_true(mvd_encode(mvd_buf_str(&text), &encoding, &again, NULL));
    assert_true(mvd_str_eq(mvd_buf_str(&again), bytes));
    mvd_buf_free(&text);
    mvd_buf_free(&again);
    return encoding;
}

static void check_refusal(mvd_str bytes, const char *cause, uint64_t line) {
    mvd_buf text = {0};
    mvd_encoding encoding;
    mvd_error error;
    mvd_libxml_init();
    assert_false(mvd_decode(bytes, &text, &encoding, &error));
    assert_contains(error.message, cause);
    assert_int_equal(error.line, line);
    mvd_buf_free(&text);
}

TEST(decodes_and_restores_each_encoding) {
    check_round_trip(MVD_STR(""), "");
    check_round_trip(MVD_STR("\xEF\xBB\xBF<é/>"), "<é/>");
    check_round_trip(MVD_STR("\xFF\xFE<\0\xE9\0\x3D\xD8\x00\xDE"), "<é😀");
    check_round_trip(MVD_STR("\xFE\xFF\0<\0\xE9"), "<é");
    check_round_trip(MVD_STR("<\0\xE9\0"), "<é");
    check_round_trip(MVD_STR("\xFF\xFE\0\0<\0\0\0"), "<");
    check_round_trip(MVD_STR("<?xml encoding='iso-8859-1'?>\xE9"),
                     "<?xml encoding='iso-8859-1'?>é");
    check_round_trip(MVD_STR("<?xml encoding=\"windows-1252\"?>\x80"),
                     "<?xml encoding=\"windows-1252\"?>€");
    check_round_trip(MVD_STR("<?xml encoding='utf-16'?>é"), "<?xml encoding='utf-16'?>é");
}

TEST(characters_survive_the_seams_between_chunks) {
    mvd_buf bytes = {0};
    mvd_buf expected = {0};
    mvd_buf_add(&bytes, MVD_STR("\xFF\xFE<\0"));
    mvd_buf_add_cstr(&expected, "<");
    for (int i = 0; i < 20000; i++) {
        mvd_buf_add(&bytes, MVD_STR("\x3D\xD8\x00\xDE"));
        mvd_buf_add_cstr(&expected, "😀");
    }
    check_round_trip(mvd_buf_str(&bytes), expected.ptr);
    mvd_buf_free(&bytes);
    mvd_buf_free(&expected);
}

TEST(undeclared_windows_1252_is_read_and_marked) {
    mvd_encoding encoding = check_round_trip(MVD_STR("<a>\x80\xE9</a>"), "<a>€é</a>");
    assert_true(encoding.guessed);
    assert_true(mvd_span_eq(encoding.first_guess, (mvd_span){3, 6}));
}

TEST(refuses_with_the_cause) {
    check_refusal(MVD_STR("<a>é\n\xE9</a>"), "0xE9 is not UTF-8", 2);
    check_refusal(MVD_STR("<?xml encoding='klingon'?>"), "unknown encoding 'KLINGON'", 1);
    check_refusal(MVD_STR("<?xml encoding='us-ascii'?>\n\xE9"), "not US-ASCII", 2);
    check_refusal(MVD_STR("\xFF\xFE<\0a"), "not UTF-16LE", 1);
    check_refusal(MVD_STR("PK\3\4\0\0"), "zip archive", 0);
}

TEST(will_not_write_a_character_that_the_encoding_lacks) {
    mvd_buf bytes = {0};
    mvd_error error;
    assert_false(mvd_encode(MVD_STR("€"), &(mvd_encoding){.name = "ISO-8859-1"}, &bytes, &error));
    assert_contains(error.message, "ISO-8859-1");
    mvd_buf_free(&bytes);
}

TEST(knows_mvdxml_by_its_root) {
    assert_true(mvd_looks_like_mvdxml(MVD_STR("<?xml?><!-- <a> -->\n<m:mvdXML x")));
    assert_true(mvd_looks_like_mvdxml(MVD_STR("\xFF\xFE<\0m\0v\0d\0X\0M\0L\0>\0")));
    assert_false(mvd_looks_like_mvdxml(MVD_STR("<project><mvdXML/>")));
}

RUN_TESTS(cmocka_unit_test(decodes_and_restores_each_encoding),
          cmocka_unit_test(characters_survive_the_seams_between_chunks),
          cmocka_unit_test(undeclared_windows_1252_is_read_and_marked),
          cmocka_unit_test(refuses_with_the_cause),
          cmocka_unit_test(will_not_write_a_character_that_the_encoding_lacks),
          cmocka_unit_test(knows_mvdxml_by_its_root))
