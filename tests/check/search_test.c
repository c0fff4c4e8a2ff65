/* The search drops, merges and remembers partial rows. With all of that switched off it builds the
 * whole table, and on random templates, rules and models the two must agree. */
#include "core/check/judge.h"
#include "tests/support/checking.h"

enum { ROUNDS = 1500, WALLS = 4 };

#define PICK(random, ...)                                                                          \
    ((const char *[]){                                                                             \
        __VA_ARGS__})[test_random_below((random), MVD_COUNT(((const char *[]){__VA_ARGS__})))]

static const char *some_id(test_random *random) {
    return PICK(random, "", "", ID("A"), ID("B"), ID("C"));
}

static const char *some_constraint(test_random *random) {
    if (test_random_below(random, 12) > 0) return "";
    return PICK(random, CONSTRAINT("[Value]!='x'"), CONSTRAINT("[Exists]=FALSE"),
                CONSTRAINT("[Size]=1"));
}

static void add_rules(test_random *random, int depth, bool refers, mvd_buf *out) {
    for (uint32_t count = 1 + test_random_below(random, 3); count > 0; count--) {
        if (depth == 0 || test_random_below(random, 2) == 0) {
            mvd_buf_printf(out, ATTRIBUTE("%s", "%s", "%s"), PICK(random, "Name", "Tag"),
                           some_id(random), some_constraint(random));
            continue;
        }
        mvd_buf_printf(out,
                       "<AttributeRule AttributeName='IsDecomposedBy'><EntityRule "
                       "EntityName='IfcRoot'><AttributeRule AttributeName='RelatedObjects' %s "
                       "Cardinality='%s'>",
                       some_id(random), PICK(random, "", "", "", "", "", "", "One", "0:1"));
        for (uint32_t entities = 1 + test_random_below(random, 2); entities > 0; entities--) {
            mvd_buf_printf(out, "<EntityRule EntityName='%s' %s>",
                           PICK(random, "IfcElement", "IfcWall", "IfcSlab"),
                           PICK(random, "", "", "", ID("C")));
            if (refers && test_random_below(random, 3) == 0)
                mvd_buf_add_cstr(out, REFERENCE("r", ""));
            if (test_random_below(random, 10) == 0)
                mvd_buf_add_cstr(out, NAMED("Tag", "B") CONSTRAINT("B!='y'"));
            add_rules(random, depth - 1, refers, out);
            mvd_buf_add_cstr(out, "</EntityRule>");
        }
        mvd_buf_add_cstr(out, "</AttributeRule></EntityRule></AttributeRule>");
    }
}

static void add_expression(test_random *random, int depth, mvd_buf *out) {
    mvd_buf_add_cstr(out, PICK(random, "", "", "", "NOT "));
    if (depth == 0 || test_random_below(random, 4) == 0) {
        mvd_buf_add_cstr(out, PICK(random, "A", "B", "C"));
        mvd_buf_add_cstr(out, PICK(random, "='x'", "='y'", "!='x'", "[Exists]=FALSE",
                                   "[Exists]=TRUE", "[Size]=2", "=A[Value]"));
        return;
    }
    mvd_buf_add_char(out, '(');
    add_expression(random, depth - 1, out);
    for (uint32_t more = 1 + test_random_below(random, 2); more > 0; more--) {
        mvd_buf_add_cstr(out, PICK(random, " AND ", " AND ", " AND ", " OR ", " XOR ", " NAND ",
                                   " NOR ", " NXOR "));
        add_expression(random, depth - 1, out);
    }
    mvd_buf_add_char(out, ')');
}

static void add_model(test_random *random, mvd_buf *out) {
    for (int id = 1; id <= WALLS + 2; id++) {
        mvd_buf_printf(out, "#%d=%s('g',$,%s,$,$,$,$,%s,$);", id,
                       id <= WALLS ? "IFCWALL" : "IFCSLAB", PICK(random, "$", "'x'", "'y'", "'zz'"),
                       PICK(random, "$", "'x'", "'y'"));
        for (uint32_t relations = test_random_below(random, 3); relations > 0; relations--)
            mvd_buf_printf(out, "#%u%d=IFCRELAGGREGATES('g',$,$,$,#%d,(%s));", relations, id, id,
                           PICK(random, "", "#1", "#2,#5", "#3,#4,#6", "#5,#6"));
    }
}

/* Returns how many instances had a true row. */
static size_t compare_searches(const checking *run, const char *view, const char *data) {
    mvd_court court = {.model = run->model, .workers = 1};
    const mvd_judge *judge =
        mvd_judge_new(&court, mvd_plans_at(run->plans, 0)->recipe->demand, 0, 0);
    mvd_search *whole = mvd_test_new_search(judge->tests[0], &court);
    mvd_search_collect(whole, NULL, 0, ~(mvd_slot_set)0, ~(mvd_slot_set)0);
    whole->exact = 1;
    whole->query.names_self = true; /* So that nothing is remembered. */
    whole->step_limit = 200000;
    const mvd_result *result = run->results[0];
    if (!result->evaluated) fail_msg("%s in\n%s\n%s", result->reason, view, data);
    for (size_t i = 0; i < result->finding_count; i++) {
        mvd_search_run(whole, result->findings[i].instance);
        if (whole->stop != MVD_STOP_NONE) continue;
        bool found = false;
        for (size_t row = 0; row < mvd_search_row_count(whole); row++)
            found |= mvd_search_truth(whole, whole->query.goal, mvd_search_row(whole, row), NULL) ==
                     MVD_TRUE;
        if (found != result->findings[i].outcome)
            fail_msg("wall %zu in\n%s\n%s", i + 1, view, data);
    }
    mvd_search_free(whole);
    mvd_court_free(&court);
    return result->matched;
}

TEST(pruning_changes_no_outcome) {
    test_random random = test_random_start(1);
    size_t matched = 0;
    for (int round = 0; round < ROUNDS; round++) {
        mvd_buf parts[4] = {0};
        add_rules(&random, 2, true, &parts[0]);
        add_rules(&random, 1, false, &parts[1]);
        if (test_random_below(&random, 10) > 0) add_expression(&random, 2, &parts[2]);
        add_model(&random, &parts[3]);
        char *view = mvd_format(VIEW(TEMPLATE("t", "", "%s") TEMPLATE("r", "", "%s"),
                                     ROOT("IfcWall", CONCEPT("", USE("t") RULE("%s")))),
                                parts[0].ptr, parts[1].ptr, mvd_buf_cstr(&parts[2]));
        checking run = checking_run(view, parts[3].ptr, NULL);
        matched += compare_searches(&run, view, parts[3].ptr);
        checking_close(&run);
        free(view);
        for (size_t i = 0; i < MVD_COUNT(parts); i++) mvd_buf_free(&parts[i]);
    }
    assert_in_range(matched, ROUNDS * WALLS / 5, ROUNDS * WALLS * 4 / 5);
}

RUN_TESTS(cmocka_unit_test(pruning_changes_no_outcome))
