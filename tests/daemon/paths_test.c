#include "daemon/system/search.h"
#include "protocol/uri.h"
#include "tests/support/test.h"

static void check_path(char *actual, const char *expected) {
    assert_str(mvd_cstr(actual), expected);
    free(actual);
}

TEST(paths_are_resolved_without_the_disk) {
    check_path(mvd_path_resolve("/a/b", "../c/./d//"), "/a/c/d");
    check_path(mvd_path_resolve("/a", "../../.."), "/");
    check_path(mvd_path_resolve("/a", "/b"), "/b");
    check_path(mvd_path_folder("/a"), "/");
    check_path(mvd_path_folder("a"), ".");
    assert_true(mvd_path_is_within("/a/b", "/a") && mvd_path_is_within("/a", "/"));
    assert_false(mvd_path_is_within("/ab", "/a"));
}

TEST(uris_are_decoded_and_encoded) {
    check_path(lsp_uri_to_path("file:///a%20b+%c3%A9@(1)"), "/a b+\xC3\xA9@(1)");
    check_path(lsp_uri_to_path("FILE://localhost/a"), "/a");
    check_path(lsp_uri_to_path("file:/100%/%0%00"), "/100%/%0%00");
    assert_null(lsp_uri_to_path("untitled:Untitled-1"));
    check_path(lsp_uri_from_path("/a b#?%\xC3\xA9"), "file:///a%20b%23%3F%25%C3%A9");
}

static bool matches(const char *pattern, const char *name) {
    return mvd_glob_matches_name(mvd_cstr(pattern), mvd_cstr(name));
}

TEST(globs_match_names) {
    assert_true(matches("*.ifc", "a.b.ifc") && matches("a*b*", "ab"));
    assert_false(matches("*.ifc", "a.ifczip"));
    assert_true(matches("t?r", "t\xC3\xBCr") && matches("v[0-9a]", "v7") && matches("[!a]", "b"));
    assert_false(matches("v[0-9a]", "vb") || matches("[!a]", "a"));
    assert_true(matches("a[", "a["));
    check_path(mvd_glob_base("/a/b*/c.ifc"), "/a");
}

RUN_TESTS(cmocka_unit_test(paths_are_resolved_without_the_disk),
          cmocka_unit_test(uris_are_decoded_and_encoded), cmocka_unit_test(globs_match_names))
