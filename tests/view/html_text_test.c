#include "core/view/html_reader.h"
#include "core/view/html_text.h"
#include "tests/support/test.h"

static void check_text(const char *html, const char *expected) {
    mvd_buf text = {0};
    mvd_html_add_plain_text(mvd_cstr(html), &text);
    assert_str(mvd_buf_str(&text), expected);
    mvd_buf_free(&text);
}

TEST(keeps_words_and_paragraphs) {
    check_text("", "");
    check_text(" <p>One\n  <b>bold</b> <i>word</i>.</p>\n<p>Two<br>three", //
               "One bold word.\n\nTwo\nthree");
    check_text("<em>NOTE</em>&nbsp; caf&eacute; &lt; Größe 😀", "NOTE café < Größe 😀");
}

TEST(lays_out_lists_and_tables) {
    check_text("Do:<ul><li>a<ul><li>b</ul><li><p>c</ul>end", "Do:\n\n- a\n  - b\n- c\n\nend");
    check_text("<table><tr><th>a<th>b<tr><td>1<td>2</table>", "a | b\n1 | 2");
    check_text("<pre>a\nb</pre>", "a\nb");
}

TEST(keeps_the_lines_of_plain_text) {
    check_text("Width < 3 & x<2\r\nnext\n\n  last <= 1", "Width < 3 & x<2\nnext\n\nlast <= 1");
}

TEST(leaves_out_scripts_and_styles) {
    check_text("a<script>alert(1)</script><style>p{}</style><!-- c -->b", "ab");
    check_text("a<script>alert(1)", "a");
}

TEST(loses_nothing_to_stray_markup) {
    check_text("<meta charset='latin1'>é</body></html></div> <b>ü", "é ü");
    check_text("<b>a\xFF"
               "b é",
               "a\xEF\xBF\xBD"
               "b é");
}

TEST(marks_where_a_limit_cut_it) {
    mvd_buf html = {0};
    mvd_buf_add_cstr(&html, "start");
    for (int i = 0; i < 10 * MVD_MAX_HTML_DEPTH; i++) mvd_buf_add_cstr(&html, "<b>");
    mvd_buf_add_cstr(&html, "lost");
    check_text(mvd_buf_cstr(&html), "start…");

    mvd_buf_truncate(&html, 5);
    mvd_buf_add_repeated(&html, ' ', MVD_MAX_HTML_BYTES);
    mvd_buf_add_cstr(&html, "lost");
    check_text(mvd_buf_cstr(&html), "start\n\n…");
    mvd_buf_free(&html);
}

RUN_TESTS(cmocka_unit_test(keeps_words_and_paragraphs), cmocka_unit_test(lays_out_lists_and_tables),
          cmocka_unit_test(keeps_the_lines_of_plain_text),
          cmocka_unit_test(leaves_out_scripts_and_styles),
          cmocka_unit_test(loses_nothing_to_stray_markup),
          cmocka_unit_test(marks_where_a_limit_cut_it))
