#include "tests/support/rewrites.h"

TEST(escapes_a_sign) {
    check_unsafe_fix("Change to &lt;", IN_1_1(WALL_RULE("Name[Size]$0<5")),
                     IN_1_1(WALL_RULE("Name[Size]&lt;5")));
    check_unsafe_fix("Change to &amp;", IN_1_1("<Body>é $0& b</Body>"),
                     IN_1_1("<Body>é &amp; b</Body>"));
}

TEST(quotes_a_value) {
    check_unsafe_fix("Put the value", IN_1_1("<Views name=S$0üd/>"),
                     IN_1_1("<Views name=\"Süd\"/>"));
}

TEST(closes_an_element) {
    check_unsafe_fix("Close the tag", IN_1_1("\n  <$0Templates>\n  <Views/>\n"),
                     IN_1_1("\n  <Templates/>\n  <Views/>\n"));
    check_unsafe_fix("Add the end tag", IN_1_1("\n  <$0Views>\n    <ModelView/>\n"),
                     IN_1_1("\n  <Views>\n    <ModelView/>\n  </Views>\n"));
}

TEST(corrects_an_end_tag) {
    check_unsafe_fix("Match the start tag", IN_1_1("<Views></$0View>"), IN_1_1("<Views></Views>"));
}

RUN_TESTS(cmocka_unit_test(escapes_a_sign), cmocka_unit_test(quotes_a_value),
          cmocka_unit_test(closes_an_element), cmocka_unit_test(corrects_an_end_tag))
