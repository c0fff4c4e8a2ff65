/* Input that would take for ever if it were met head-on. */
#include "tests/support/checking.h"

#define PARTS(inside)                                                                              \
    VIA("IsDecomposedBy", "IfcRelAggregates", VIA("RelatedObjects", "IfcElement", inside))

/* Each level refers to the next twice; the last binds N. */
static char *doubling_view(int levels, const char *first_prefix, const char *second_prefix,
                           const char *parameters) {
    mvd_buf view = {0};
    mvd_buf_add_cstr(&view, "<mvdXML>");
    for (int i = 0; i < levels; i++)
        mvd_buf_printf(
            &view, TEMPLATE("t%d", "", PARTS(REFERENCE("t%d", "%s")) PARTS(REFERENCE("t%d", "%s"))),
            i, first_prefix, i + 1, second_prefix, i + 1);
    mvd_buf_printf(&view,
                   TEMPLATE("t%d", "", NAMED("Name", "N"))
                       ROOT("IfcWall", CONCEPT("", USE("t0") RULE("%s"))) "</mvdXML>",
                   levels, parameters);
    return mvd_buf_take(&view);
}

TEST(references_that_multiply_at_each_level_are_evaluated) {
    const char *loop = WALL(1, "'a'") "#2=IFCRELAGGREGATES('g',$,$,$,#1,(#1,#1));";
    char *views[] = {doubling_view(60, "", "", "N='a'"), doubling_view(60, "", "", "N='b'"),
                     doubling_view(60, "", "", ""),
                     doubling_view(60, "", "B", "BBBN='a' AND BN!='b'")};
    assert_outcomes(views[0], loop, "+1");
    assert_outcomes(views[1], loop, "-1");
    assert_outcomes(views[2], loop, "+1");
    assert_outcomes(views[3], loop, "+1");
    for (size_t i = 0; i < MVD_COUNT(views); i++) free(views[i]);
}

/* 100 lists of 20 relations each, and one term for each list. */
static void check_sibling_lists(const char *connective, const char *last_name,
                                const char *expected) {
    mvd_buf rules = {0};
    mvd_buf parameters = {0};
    mvd_buf data = {0};
    mvd_buf_add_cstr(&data, WALL(1, "$"));
    for (int i = 10; i < 30; i++)
        mvd_buf_printf(&data, "#%d=IFCRELDEFINESBYPROPERTIES('g',$,'r%d',$,(#1),$);", i, i);
    for (int i = 0; i < 50; i++) {
        mvd_buf_printf(&rules,
                       VIA("IsDefinedBy", "IfcRoot", NAMED("Name", "A%d"))
                           VIA("IsDefinedBy", "IfcRoot", NAMED("Name", "B%d")),
                       i, i);
        mvd_buf_printf(&parameters, "(A%d='r2%d' %s B%d!='r10') AND ", i, i % 10, connective, i);
    }
    char *view = mvd_format(ON_WALLS("%s" NAMED("Name", "N"), RULE("%s A0='%s'")), rules.ptr,
                            parameters.ptr, last_name);
    assert_outcomes(view, data.ptr, expected);
    free(view);
    mvd_buf_free(&rules);
    mvd_buf_free(&parameters);
    mvd_buf_free(&data);
}

TEST(a_rule_over_many_sibling_lists_is_evaluated) {
    check_sibling_lists("AND", "r20", "+1");
    check_sibling_lists("AND", "r21", "-1");
    check_sibling_lists("OR", "r21", "+1");
    check_sibling_lists("OR", "none", "-1");
    check_sibling_lists("NAND", "r21", "+1");
}

/* A wall that has `count` slabs below it, each within the last, or each with all the others. */
static char *nested_parts(int count, bool all_linked) {
    mvd_buf data = {0};
    mvd_buf_add_cstr(&data, WALL(1, "'a'"));
    for (int i = 1; i <= count; i++) {
        mvd_buf_printf(&data,
                       "#%d=IFCSLAB('g',$,'a',$,$,$,$,$,$);#%d=IFCRELAGGREGATES('g',$,$,$,#%d,(#%d",
                       i + 1, 10000 + i, i, i + 1);
        for (int other = 1; all_linked && other <= count; other++)
            mvd_buf_printf(&data, ",#%d", other);
        mvd_buf_add_cstr(&data, "));");
    }
    return mvd_buf_take(&data);
}

#define RECURSIVE                                                                                  \
    VIEW(TEMPLATE("t", "", NAMED("Name", "N") PARTS(REFERENCE("t", ""))),                          \
         ROOT("IfcWall", CONCEPT("", USE("t") RULE("N='b'"))))

TEST(a_recursive_template_has_a_limit_on_depth) {
    /* Each part takes three levels: its relation, itself and the template. */
    char *below = nested_parts((MVD_MAX_CHECK_DEPTH - 2) / 3, false);
    char *above = nested_parts((MVD_MAX_CHECK_DEPTH - 2) / 3 + 1, false);
    assert_outcomes(RECURSIVE, below, "-1");
    assert_outcomes(RECURSIVE, above,
                    "? on #1 IfcWall, a rule goes deeper than the limit of 500 levels");
    free(below);
    free(above);
}

TEST(one_rule_on_one_instance_has_a_step_budget) {
    char *below = nested_parts(8, true);
    char *above = nested_parts(30, true);
    assert_outcomes(RECURSIVE, below, "-1");
    assert_outcomes(RECURSIVE, above,
                    "? on #1 IfcWall, a rule takes more than the limit of 10000000 steps");
    free(below);
    free(above);
}

TEST(a_regex_that_backtracks_is_not_evaluated) {
    assert_outcomes(
        ON_WALLS(NAMED("Name", "N"), RULE("N!=reg'(a+)+[bc]'")),
        WALL(1, "'aab'") WALL(2, "'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa'"),
        "? on #2 IfcWall, a regular expression backtracks past the limit of 1000000 steps");
}

RUN_TESTS(cmocka_unit_test(references_that_multiply_at_each_level_are_evaluated),
          cmocka_unit_test(a_rule_over_many_sibling_lists_is_evaluated),
          cmocka_unit_test(a_recursive_template_has_a_limit_on_depth),
          cmocka_unit_test(one_rule_on_one_instance_has_a_step_budget),
          cmocka_unit_test(a_regex_that_backtracks_is_not_evaluated))
