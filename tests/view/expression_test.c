#include "core/base/limits.h"
#include "core/view/expression.h"
#include "core/view/expression_regex.h"
#include "tests/support/test.h"

static bool is_known(void *context, mvd_str word) {
    (void)context;
    return mvd_str_is(word, "A") || mvd_str_is(word, "B") || mvd_str_is(word, "Or");
}

static mvd_str text_at(const mvd_expression *parsed, mvd_span span) {
    return mvd_str_slice(parsed->source, span.start, span.end);
}

static void check_reads(const char *source, const char *expected) {
    mvd_arena arena = {0};
    mvd_buf out = {0};
    const mvd_expression *parsed = mvd_expression_parse(&arena, mvd_cstr(source), is_known, NULL);
    assert_str(mvd_cstr(parsed->error), "");
    mvd_expr_print(parsed->root, &out);
    assert_str(mvd_buf_str(&out), expected);
    mvd_buf_free(&out);
    mvd_arena_free(&arena);
}

static void check_fault(const char *source, const char *place, const char *message) {
    mvd_arena arena = {0};
    const mvd_expression *parsed = mvd_expression_parse(&arena, mvd_cstr(source), is_known, NULL);
    assert_null(parsed->root);
    assert_non_null(parsed->error);
    assert_contains(parsed->error, message);
    assert_str(text_at(parsed, parsed->error_span), place);
    mvd_arena_free(&arena);
}

static void check_sloppy(const char *source, mvd_sloppy_kind kind, const char *place,
                         const char *replacement) {
    mvd_arena arena = {0};
    const mvd_expression *parsed = mvd_expression_parse(&arena, mvd_cstr(source), is_known, NULL);
    assert_non_null(parsed->sloppy);
    assert_int_equal(parsed->sloppy->kind, kind);
    assert_str(text_at(parsed, parsed->sloppy->span), place);
    assert_str(parsed->sloppy->replacement, replacement);
    mvd_arena_free(&arena);
}

TEST(reads_terms) {
    check_reads("", "");
    check_reads(" A = 'x' ", "A[Value]='x'");
    check_reads("A[size]>=-1.5E+3", "A[Size]>=-1.5E+3");
    check_reads("A[Exists]=true", "A[Exists]=TRUE");
    check_reads("[Value]=MP[Value]", "[Value]=MP[Value]");
    check_reads("A=B", "A[Value]=B[Value]");
    check_reads("A=C", "A[Value]='C'");
    check_reads("SELF_TYPE='IfcWall' & A!=self", "SELF[Type]='IfcWall' AND A[Value]!=SELF[Value]");
    check_reads("Or='x' or Or[Size]=1", "Or[Value]='x' OR Or[Size]=1");
    check_reads("A='' AND B=''", "A[Value]='' AND B[Value]=''");
}

TEST(decodes_escapes) {
    check_reads("A='it\\'s\\t\\\"\\d\\\\'", "A[Value]='it\\'s\\t\"\\\\d\\\\'");
    check_reads("A=REG'\\d\\t\\''", "A[Value]=reg'\\d\\t\\''");
}

TEST(follows_precedence) {
    check_reads("A=1 or B=2 xor A=3 and not B=4",
                "A[Value]=1 OR (B[Value]=2 XOR (A[Value]=3 AND NOT B[Value]=4))");
    check_reads("!(A=1|B=2);A=3 NAND B=4;",
                "NOT (A[Value]=1 OR B[Value]=2) AND A[Value]=3 NAND B[Value]=4");
}

TEST(unquoted_text_runs_to_the_next_connective) {
    check_reads("A[Value]=EPSG:5555", "A[Value]='EPSG:5555'");
    check_reads("(A=E456.789.12) and B=Sand lime OR A=x",
                "(A[Value]='E456.789.12' AND B[Value]='Sand lime') OR A[Value]='x'");
    check_reads("A=Area[mm]", "A[Value]='Area[mm]'");
}

TEST(reads_the_pair_form) {
    check_reads("Spatial Composite=IfcProject;", "Spatial Composite[Value]='IfcProject'");
    check_reads("C=;A=B; D= ;B = Supply and Return (hot) ;E=;",
                "A[Value]='B' AND B[Value]='Supply and Return (hot)'");
    check_reads("A=;", "");
    check_reads("A=x AND B=y;", "A[Value]='x' AND B[Value]='y'");
    check_reads("A=B[Size];", "A[Value]=B[Size]");
}

TEST(notes_sloppy_forms) {
    check_sloppy("A=3D;", MVD_SLOPPY_UNQUOTED_TEXT, "3D", "'3D'");
    check_sloppy("A=x B='y'", MVD_SLOPPY_TERM_IN_TEXT, "x B='y'", "");
    check_sloppy("FireRating", MVD_SLOPPY_LONE_RULE_ID, "FireRating", "FireRating[Exists]=TRUE");
    check_sloppy("O.Name='x'", MVD_SLOPPY_ODD_RULE_ID, "O.Name", "");
    check_sloppy("A<>1", MVD_SLOPPY_COMPARISON, "<>", "!=");
    check_sloppy("A==1", MVD_SLOPPY_COMPARISON, "==", "=");
    check_sloppy("A[Length]=1", MVD_SLOPPY_METRIC, "[Length]", "[Size]");
    check_sloppy("A = ' 'Axis''", MVD_SLOPPY_DOUBLY_QUOTED, "' 'Axis''", "'Axis'");
    check_sloppy("A=1 OR A=2 AND B=3", MVD_SLOPPY_MIXED_CONNECTIVES, "A=2 AND B=3",
                 "(A=2 AND B=3)");
}

TEST(reports_faults_in_place) {
    check_fault("A[Exits]=TRUE", "[Exits]", "did you mean [Exists]?");
    check_fault("A[Value=1", "[Value", "closing ]");
    check_fault("A='x'' AND B=TRUE", "'", "stray quote");
    check_fault("A='('{D}',x)'", "'", "ends the text early");
    check_fault("A='x", "'x", "closing quote");
    check_fault("A= AND B=1", "=", "a value must follow");
    check_fault("A=>1", "=>", "no comparison");
    check_fault("A=1 AND", "AND", "must follow AND");
    check_fault("A='x' B='y'", "B", "expected AND or OR");
    check_fault("A[Exists]", "A[Exists]", "=TRUE");
    check_fault("(A=1", "(", "never closed");
    check_fault("A=1)", ")", "closes nothing");
    check_fault("'x'=A", "'x'", "starts with a RuleID");
    check_fault("Two Words='x'", "Words", "expected a comparison");
    check_fault("A=reg'(x'", "reg'(x'", "faulty regular expression");
}

TEST(tokens_go_on_past_a_fault) {
    mvd_arena arena = {0};
    const mvd_expression *parsed =
        mvd_expression_parse(&arena, MVD_STR("A[Va = 1 AND B='ha"), NULL, NULL);
    assert_int_equal(parsed->token_count, 8);
    assert_true(parsed->tokens[1].unclosed);
    assert_int_equal(parsed->tokens[5].kind, MVD_EXPR_TOKEN_RULE_ID);
    assert_str(text_at(parsed, parsed->tokens[7].inner), "ha");
    mvd_arena_free(&arena);
}

TEST(nesting_has_a_limit) {
    for (size_t depth = MVD_MAX_VALUE_DEPTH; depth <= MVD_MAX_VALUE_DEPTH + 1; depth++) {
        mvd_buf source = {0};
        mvd_buf_add_repeated(&source, '(', depth);
        mvd_buf_add_cstr(&source, "A=1");
        mvd_buf_add_repeated(&source, ')', depth);
        if (depth == MVD_MAX_VALUE_DEPTH) check_reads(source.ptr, "A[Value]=1");
        if (depth > MVD_MAX_VALUE_DEPTH) check_fault(source.ptr, "(", "limit of 100");
        mvd_buf_free(&source);
    }
}

static mvd_regex_result match(const char *pattern, const char *text) {
    mvd_regex *regex = mvd_regex_new(mvd_cstr(pattern), NULL);
    assert_non_null(regex);
    mvd_regex_result result = mvd_regex_match(regex, mvd_cstr(text));
    mvd_regex_free(regex);
    return result;
}

TEST(a_regex_is_posix_and_matches_whole_values) {
    assert_int_equal(match("a|ab", "ab"), MVD_REGEX_MATCHES);
    assert_int_equal(match("b", "abc"), MVD_REGEX_DIFFERS);
    assert_int_equal(match("[[:upper:]\\]+[]x]", "A\\]"), MVD_REGEX_MATCHES);
    assert_int_equal(match("[\\d]+.", "12\xC3\xA4"), MVD_REGEX_MATCHES);
    assert_int_equal(match("(a+)+[bc]", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"),
                     MVD_REGEX_GAVE_UP);
}

RUN_TESTS(cmocka_unit_test(reads_terms), cmocka_unit_test(decodes_escapes),
          cmocka_unit_test(follows_precedence),
          cmocka_unit_test(unquoted_text_runs_to_the_next_connective),
          cmocka_unit_test(reads_the_pair_form), cmocka_unit_test(notes_sloppy_forms),
          cmocka_unit_test(reports_faults_in_place), cmocka_unit_test(tokens_go_on_past_a_fault),
          cmocka_unit_test(nesting_has_a_limit),
          cmocka_unit_test(a_regex_is_posix_and_matches_whole_values))
