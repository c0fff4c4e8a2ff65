#include "tests/support/rewrites.h"

#define RULE(text) IN_1_1(WALL_RULE(text))

TEST(mends_doubled_quotes) {
    check_safe_fix("Mend the doubled quotes", RULE("Tag[Value]='é' AND Name[Value] = $0' 'Axis''"),
                   RULE("Tag[Value]='é' AND Name[Value] = 'Axis'"));
}

TEST(mends_sloppy_forms) {
    check_safe_fix("Change to !=", RULE("Name[Value]$0&lt;&gt;'a'"), RULE("Name[Value]!='a'"));
    check_safe_fix("Change to [Size]", RULE("Name$0[Length]>1"), RULE("Name[Size]>1"));
    check_safe_fix("Change to Name[Exists]", RULE("$0Name"), RULE("Name[Exists]=TRUE"));
    check_safe_fix("Quote the text", RULE("Name[Value]=$0E4.5"), RULE("Name[Value]='E4.5'"));
    check_safe_fix("Add parentheses", RULE("Name='a' OR $0Name='b' &amp; Tag='c'"),
                   RULE("Name='a' OR (Name='b' &amp; Tag='c')"));
}

TEST(settles_fixes_that_overlap) {
    check_fix_all(RULE("Tag=='é' OR Name==a AND Tag[Length]&lt;>2"),
                  RULE("Tag='é' OR (Name='a' AND Tag[Size]!=2)"));
}

TEST(does_not_quote_what_may_be_a_rule_id) {
    check_not_fixed(IN_1_1(WALL_CONCEPT("missing", "Name[Value]=Other")));
}

TEST(offers_a_guess_for_a_fault) {
    check_unsafe_fix("Remove the stray '", RULE("Name='a'$0' AND Tag='b'"),
                     RULE("Name='a' AND Tag='b'"));
    check_unsafe_fix("Change to [Value]", RULE("Name$0[Valeu]='a'"), RULE("Name[Value]='a'"));
}

TEST(converts_pairs) {
    check_safe_fix("Convert to today's", RULE("Name=$0Tag; Kind=;Tag=Süd or \\ Nord;"),
                   RULE("Name[Value]='Tag' AND Tag[Value]='Süd or \\\\ Nord'"));
    check_action("Convert to today's", RULE("$0Name='a';Tag='b';"),
                 RULE("Name[Value]='a' AND Tag[Value]='b'"));
    check_no_action("Quote", RULE("Name=$0a;Tag=b;"));
}

TEST(converts_pairs_of_1_0_only_on_request) {
    check_unsafe_fix("Convert to today's", IN_1_0(WALL_RULE("$0Name=a;")),
                     IN_1_0(WALL_RULE("Name[Value]='a'")));
}

TEST(keeps_quotes_readable_and_references_encodable) {
    check_fix_all("<mvdXML><TemplateRule Parameters='A=&#x4E2D;;'/></mvdXML>",
                  "<mvdXML><TemplateRule Parameters=\"A[Value]='&#x4E2D;'\"/></mvdXML>");
}

#define SPACED(id)                                                                                 \
    IN_1_1(WALL_TEMPLATE("<AttributeRule AttributeName='Name' RuleID='" id "'/>")                  \
               WALL_CONCEPT("t", id "=a;"))

TEST(renames_an_id_that_only_pairs_can_hold) {
    check_no_action("Convert", SPACED("$0Wall name"));
    check_unsafe_fix("Rename to 'WallName'", SPACED("$0Wall name"), SPACED("WallName"));
}

TEST(works_in_a_broken_document) {
    check_safe_fix("Change to =", "<mvdXML><Views " WALL_RULE("Name$0=='a'") "<Con",
                   "<mvdXML><Views " WALL_RULE("Name='a'") "<Con");
}

RUN_TESTS(cmocka_unit_test(mends_doubled_quotes), cmocka_unit_test(mends_sloppy_forms),
          cmocka_unit_test(settles_fixes_that_overlap),
          cmocka_unit_test(does_not_quote_what_may_be_a_rule_id),
          cmocka_unit_test(offers_a_guess_for_a_fault), cmocka_unit_test(converts_pairs),
          cmocka_unit_test(converts_pairs_of_1_0_only_on_request),
          cmocka_unit_test(keeps_quotes_readable_and_references_encodable),
          cmocka_unit_test(renames_an_id_that_only_pairs_can_hold),
          cmocka_unit_test(works_in_a_broken_document))
