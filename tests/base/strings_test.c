#include "core/base/similar.h"
#include "core/base/utf8.h"
#include "tests/support/test.h"

TEST(splits_fields_and_words) {
    mvd_str rest = MVD_STR("a\t\t b  c\t");
    mvd_str piece;
    assert_true(mvd_str_next_field(&rest, '\t', &piece));
    assert_str(piece, "a");
    assert_true(mvd_str_next_field(&rest, '\t', &piece));
    assert_str(piece, "");
    assert_true(mvd_str_next_word(&rest, &piece));
    assert_str(piece, "b");
    assert_true(mvd_str_next_word(&rest, &piece));
    assert_false(mvd_str_next_word(&rest, &piece));
}

TEST(finds_text) {
    assert_int_equal(mvd_str_find(MVD_STR("a-->b"), MVD_STR("->")), 2);
    assert_int_equal(mvd_str_find(MVD_STR("a--"), MVD_STR("->")), MVD_NOT_FOUND);
}

TEST(rejects_overlong_cut_and_surrogate_utf8) {
    assert_int_equal(mvd_utf8_valid_prefix(MVD_STR("plain text é😀")), 17);
    assert_int_equal(mvd_utf8_valid_prefix(MVD_STR("a\xC0\x80")), 1);
    assert_int_equal(mvd_utf8_valid_prefix(MVD_STR("a\xED\xA0\x80")), 1);
    assert_int_equal(mvd_utf8_valid_prefix(MVD_STR("a\xE2\x82")), 1);
    assert_str(mvd_utf8_head(MVD_STR("é😀x"), 2), "é😀");
}

static mvd_str nearest_attribute(const char *wanted) {
    static const char *const names[] = {"Name", "RelatedOpeningElement", "RelatingType", "Tag"};
    mvd_nearest nearest = {.wanted = mvd_cstr(wanted)};
    for (size_t i = 0; i < MVD_COUNT(names); i++) mvd_nearest_offer(&nearest, mvd_cstr(names[i]));
    return nearest.best;
}

TEST(suggests_only_close_names) {
    assert_str(nearest_attribute("Nmae"), "Name");
    assert_str(nearest_attribute("RelatedOpening"), "RelatedOpeningElement");
    assert_str(nearest_attribute("RelatedType"), "RelatingType");
    assert_str(nearest_attribute("Height"), "");
}

RUN_TESTS(cmocka_unit_test(splits_fields_and_words), cmocka_unit_test(finds_text),
          cmocka_unit_test(rejects_overlong_cut_and_surrogate_utf8),
          cmocka_unit_test(suggests_only_close_names))
