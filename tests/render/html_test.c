#include "core/render/html.h"
#include "core/view/html_reader.h"
#include "tests/support/test.h"

static void check(void (*add)(mvd_buf *, mvd_str), const char *input, const char *expected) {
    mvd_buf out = {0};
    add(&out, mvd_cstr(input));
    assert_str(mvd_buf_str(&out), expected);
    mvd_buf_free(&out);
}

static void check_sanitised(const char *html, const char *expected) {
    check(mvd_html_add_sanitised, html, expected);
}

TEST(text_stays_text) {
    check(mvd_html_add_text, "<a b=\"c\" d='e'>&é\\",
          "&lt;a b=&quot;c&quot; d=&#39;e&#39;&gt;&amp;é\\");
    check(mvd_html_add_text, "\x01\xFF\n", "\xEF\xBF\xBD\xEF\xBF\xBD\n");
}

TEST(a_string_cannot_end_its_script) {
    check(mvd_html_add_script_string, "</script>\"\\\n'é\xE2\x80\xA8",
          "\"\\u003c/script\\u003e\\\"\\\\\\u000a'é\\u2028\"");
}

TEST(keeps_simple_formatting_and_closes_it) {
    check_sanitised("<P class=x>a <B>b<p>c<br/>d", "<p>a <b>b</b></p><p>c<br>d</p>");
    check_sanitised("<h1 id=search>a</h1><font color=red>b</font>", "<h4>a</h4>b");
    check_sanitised("<table><tr><td colspan=2 rowspan='1\"' width=9>a</table>",
                    "<table><tr><td colspan=\"2\">a</td></tr></table>");
    check_sanitised("a < b\n\nc", "<p>a &lt; b</p><p>c</p>");
}

TEST(cannot_close_elements_of_the_page) {
    check_sanitised("</div></main><div>a</div>", "<p>a</p>");
    check_sanitised("<td>a</td><li>b</li>", "<p>a</p><p>b</p>");
}

TEST(nothing_that_runs_or_loads_survives) {
    check_sanitised("<b onclick='x()' style='background:url(x)'>a</b><script>x()</script>",
                    "<b>a</b>");
    check_sanitised("<img src=x onerror=x() alt='<b>'>", "<small>[Image: &lt;b&gt;]</small>");
    check_sanitised("<svg onload=x()><script>x()</script></svg><iframe src=x></iframe>a", "a");
    check_sanitised("<link rel=stylesheet href=x><base href=x><object data=x>a</object>", "a");
    check_sanitised("<form action=x><input autofocus onfocus=x()><video src=x>a", "a");
    check_sanitised("<b>&lt;script&gt;x()&lt;/script&gt;",
                    "<b>&lt;script&gt;x()&lt;/script&gt;</b>");
}

TEST(only_links_to_web_pages_stay_links) {
    check_sanitised("<a href=' https://example.org/?a=\"&amp;b' target=x>a</a>",
                    "<a href=\"https://example.org/?a=&quot;&amp;b\" "
                    "rel=\"noopener noreferrer\">a</a>");
    check_sanitised("<a href='javascript:x()'>a</a><a href=' JaVa&#9;script:x()'>b</a>", "ab");
    check_sanitised("<a href='data:text/html,x'>a</a><a href='//example.org'>b</a>", "ab");
    check_sanitised("<a href='../wall.htm'>a</a><a href='#x'>b</a><a href='http://'>c</a>", "abc");
}

TEST(any_soup_gives_only_allowed_tags) {
    static const char *const PIECES[] = {
        "<",    ">",    "</",    "script", "<script>", "<svg>",   "<b",     " onload=x", "'",
        "\"",   "<!--", "-->",   "<p>",    "</p>",     "<td>",    "<ul>",   "<li>",      "&#60;",
        "\xC3", "<?",   "<img ", "/>",     "<xmp>",    "</html>", "<body>", "<![CDATA[", "x"};
    test_random random = test_random_start(5);
    for (int round = 0; round < 2000; round++) {
        mvd_buf soup = {0};
        mvd_buf out = {0};
        for (int i = 0; i < 24; i++) {
            mvd_buf_add_cstr(&soup, PIECES[test_random_below(&random, MVD_COUNT(PIECES))]);
        }
        mvd_html_add_sanitised(&out, mvd_buf_str(&soup));
        int depth = 0;
        for (char *at = out.ptr; at != NULL && (at = strchr(at, '<')) != NULL;) {
            bool closes = at[1] == '/';
            char *name = at + 1 + closes;
            at = strchr(name, '>');
            assert_non_null(at);
            *at++ = '\0';
            assert_true(mvd_html_name_in(name, "p b ul li br small"));
            if (strcmp(name, "br") != 0) depth += closes ? -1 : 1;
            assert_true(depth >= 0);
        }
        assert_int_equal(depth, 0);
        mvd_buf_free(&soup);
        mvd_buf_free(&out);
    }
}

RUN_TESTS(cmocka_unit_test(text_stays_text), cmocka_unit_test(a_string_cannot_end_its_script),
          cmocka_unit_test(keeps_simple_formatting_and_closes_it),
          cmocka_unit_test(cannot_close_elements_of_the_page),
          cmocka_unit_test(nothing_that_runs_or_loads_survives),
          cmocka_unit_test(only_links_to_web_pages_stay_links),
          cmocka_unit_test(any_soup_gives_only_allowed_tags))
