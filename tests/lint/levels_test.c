/* Ignore comments, configured levels and the limit for editors. */
#include "core/base/limits.h"
#include "tests/support/fixture.h"

TEST(a_comment_silences_the_next_element_and_no_other) {
    const char *view = "<mvdXML><!-- mvdls-ignore duplicate-uuid, unresolved-reference: for now -->"
                       "<!-- another comment --><Concept uuid='a'><Template ref='x'/></Concept>"
                       "<Concept><Template ref='{|unresolved-reference:x|}'/></Concept></mvdXML>";
    check_rule("unresolved-reference", view);
    check_message(view, "hint unused-ignore: the next element has no 'duplicate-uuid' to silence");
    check_rule("unused-ignore",
               "<!-- mvdls-ignore unresolved-reference {|unused-ignore:name-cas|} check-failed -->"
               "<mvdXML><Concept><Template ref='x'/></Concept></mvdXML>");
    check_rule("xml-syntax", "<a><!-- mvdls-ignore xml-syntax --><b x='{|xml-syntax:&|}'/></a>");
}

/* Lints a view with so many dangling references, and keeps only those findings. */
static mvd_diagnostics lint_dangling(int count, mvd_severity level) {
    mvd_buf text = {0};
    mvd_buf_add_cstr(&text, "<mvdXML>");
    for (int i = 0; i < count; i++)
        mvd_buf_add_cstr(&text, "<Concept><Template ref='x'/></Concept>");
    mvd_buf_add_cstr(&text, "</mvdXML>");
    fixture opened = fixture_open(text.ptr);
    mvd_lint_options options = {.limit_per_code = MVD_MAX_DIAGNOSTICS_PER_CODE};
    for (int code = 0; code < MVD_CODE_COUNT; code++) options.levels[code] = MVD_SEVERITY_OFF;
    options.levels[MVD_CODE_UNRESOLVED_REFERENCE] = level;
    mvd_diagnostics found = mvd_lint_document(opened.document, &options);
    fixture_close(&opened);
    mvd_buf_free(&text);
    return found;
}

TEST(a_level_replaces_the_usual_severity) {
    mvd_diagnostics found = lint_dangling(1, MVD_SEVERITY_HINT);
    assert_int_equal(found.list.len, 1);
    assert_int_equal(found.list.items[0].severity, MVD_SEVERITY_HINT);
    mvd_diagnostics_free(&found);
    found = lint_dangling(1, MVD_SEVERITY_OFF);
    assert_int_equal(found.list.len, 0);
    mvd_diagnostics_free(&found);
}

TEST(past_the_limit_one_diagnostic_counts_the_rest) {
    mvd_diagnostics found = lint_dangling(200, MVD_SEVERITY_DEFAULT);
    assert_int_equal(found.list.len, 200);
    mvd_diagnostics_free(&found);
    found = lint_dangling(250, MVD_SEVERITY_DEFAULT);
    assert_int_equal(found.list.len, 201);
    assert_contains(mvd_vec_last(&found.list).message, "50 more 'unresolved-reference'");
    mvd_diagnostics_free(&found);
}

RUN_TESTS(cmocka_unit_test(a_comment_silences_the_next_element_and_no_other),
          cmocka_unit_test(a_level_replaces_the_usual_severity),
          cmocka_unit_test(past_the_limit_one_diagnostic_counts_the_rest))
