#include "core/check/judge.h"

#include "core/base/utf8.h"
#include "core/check/compiler.h"
#include "core/check/explain.h"
#include "core/check/run.h"

enum { QUOTED_CODE_POINTS = 120 };
/* A shared outcome; a stop is stored as STOPPED plus its kind. */
enum { UNDECIDED, FOUND, NOT_FOUND, STOPPED };

void mvd_court_free(mvd_court *court) {
    for (size_t i = 0; i < court->tests.len; i++) {
        mvd_test *test = court->tests.items[i];
        for (size_t worker = 0; worker < court->workers; worker++) {
            mvd_search_free(test->searches[worker]);
            mvd_explainer_free(test->explainers[worker]);
        }
        mvd_owners_free(&test->owners);
        free((void *)test->outcomes);
    }
    mvd_vec_free(&court->tests);
    mvd_map_free(&court->by_key);
    mvd_arena_free(&court->arena);
}

bool mvd_demand_declares(void *demand, mvd_str word) {
    return mvd_steps_declare(((const mvd_demand *)demand)->uses, word);
}

static bool asks_unique(const mvd_operand *operand) {
    return operand->kind == MVD_OPERAND_RULE_ID && operand->metric == MVD_METRIC_UNIQUE;
}

static mvd_test *new_test(mvd_court *court, const mvd_demand *demand, const mvd_logic *rule) {
    mvd_test *test = MVD_ARENA_NEW(&court->arena, mvd_test);
    test->demand = demand;
    test->tolerance = rule->tolerance;
    test->expression =
        mvd_expression_parse(&court->arena, rule->source, mvd_demand_declares, (void *)demand);
    for (const mvd_term *term = test->expression->terms; term != NULL; term = term->next)
        test->asks_unique |= asks_unique(&term->left) || asks_unique(&term->right);
    test->searches = MVD_ARENA_ARRAY(&court->arena, mvd_search *, court->workers);
    test->explainers = MVD_ARENA_ARRAY(&court->arena, mvd_explainer *, court->workers);
    mvd_vec_push(&court->tests, test);
    return test;
}

/* [Unique] depends on which of the candidates apply, so such a test is never shared. */
static mvd_test *require_test(mvd_court *court, const mvd_demand *demand, const mvd_logic *rule,
                              uint64_t candidates_key, size_t candidate_count) {
    uint64_t key = mvd_hash_text(mvd_hash_combine(candidates_key, demand->uses_hash), rule->source);
    key = mvd_hash_tolerance(key, rule->tolerance);
    mvd_test *test = mvd_map_get(&court->by_key, (mvd_str){(const char *)&key, sizeof key});
    if (test != NULL) {
        if (test->outcomes == NULL) test->outcomes = MVD_NEW_ARRAY(atomic_uchar, candidate_count);
        return test;
    }
    test = new_test(court, demand, rule);
    test->key = key;
    if (candidates_key != 0 && !test->asks_unique)
        mvd_map_put(&court->by_key, (mvd_str){(const char *)&test->key, sizeof key}, test);
    return test;
}

static void add_tests(mvd_court *court, mvd_judge *judge, const mvd_logic *logic, uint64_t key,
                      size_t candidate_count) {
    for (; logic != NULL && judge->fault == NULL; logic = logic->next) {
        add_tests(court, judge, logic->first, key, candidate_count);
        if (logic->kind != MVD_LOGIC_RULE) continue;
        mvd_test *test = require_test(court, judge->demand, logic, key, candidate_count);
        judge->tests[logic->leaf] = test;
        judge->asks_unique |= test->asks_unique;
        if (test->expression->error == NULL) continue;
        mvd_str head = mvd_utf8_head(logic->source, QUOTED_CODE_POINTS);
        judge->fault_rule = logic->number;
        judge->fault =
            mvd_arena_printf(&court->arena, "the rule \"%.*s%s\" cannot be read: %s",
                             MVD_STR_ARG(head), head.len < logic->source.len ? "..." : "",
                             test->expression->error)
                .ptr;
    }
}

const mvd_judge *mvd_judge_new(mvd_court *court, const mvd_demand *demand, uint64_t candidates_key,
                               size_t candidate_count) {
    mvd_judge *judge = MVD_ARENA_NEW(&court->arena, mvd_judge);
    *judge = (mvd_judge){
        .court = court, .demand = demand, .fault = demand->fault, .fault_rule = demand->fault_rule};
    judge->tests = MVD_ARENA_ARRAY(&court->arena, mvd_test *, demand->leaf_count);
    add_tests(court, judge, demand->logic, candidates_key, candidate_count);
    return judge;
}

mvd_search *mvd_test_new_search(const mvd_test *test, const mvd_court *court) {
    mvd_search *search =
        mvd_search_new(test->demand, test->expression->root, test->tolerance, court->model);
    search->progress = court->progress;
    search->comparer.owners = &test->owners;
    return search;
}

static void note_stop(mvd_hearing *hearing, const mvd_search *search) {
    hearing->stop = search->stop;
    hearing->template_fault = search->template_fault;
}

static mvd_slot_set unique_slots(const mvd_query *query) {
    mvd_slot_set slots = 0;
    for (uint32_t i = 0; i < query->named_count; i++) {
        if (query->slots.items[i].asks_unique) slots |= mvd_slot_bit(i);
    }
    return slots;
}

/* Without owners, [Unique] is unknown, so the rows found are those that the rest does not refute.
 */
static void note_owners(mvd_hearing *hearing, const mvd_logic *rule) {
    mvd_test *test = hearing->judge->tests[rule->leaf];
    mvd_search **slot = &test->searches[hearing->worker];
    if (*slot == NULL) {
        *slot = mvd_test_new_search(test, hearing->judge->court);
        (*slot)->comparer.owners = NULL;
        (*slot)->enough = MVD_UNKNOWN;
        mvd_search_collect(*slot, &(*slot)->query.goal, 1, ~(mvd_slot_set)0,
                           unique_slots(&(*slot)->query));
    }
    mvd_search *search = *slot;
    mvd_search_run(search, hearing->instance);
    note_stop(hearing, search);
    hearing->decisive = rule;
    for (size_t row = 0; row < mvd_search_row_count(search); row++) {
        for (uint32_t i = 0; i < search->query.named_count; i++) {
            const mvd_slot *named = &search->query.slots.items[i];
            if (!named->asks_unique) continue;
            const mvd_bound *bound = mvd_search_side(search, (mvd_side){MVD_SOURCE_SLOT, i},
                                                     mvd_search_row(search, row), NULL);
            mvd_owners_add(&test->owners, &search->comparer, named->id, bound);
        }
    }
}

static void note_all_owners(mvd_hearing *hearing, const mvd_logic *logic) {
    for (; logic != NULL && hearing->stop == MVD_STOP_NONE; logic = logic->next) {
        note_all_owners(hearing, logic->first);
        if (logic->kind == MVD_LOGIC_RULE && hearing->judge->tests[logic->leaf]->asks_unique)
            note_owners(hearing, logic);
    }
}

void mvd_hearing_note_owners(mvd_hearing *hearing) {
    note_all_owners(hearing, hearing->judge->demand->logic);
}

static bool search_rows(mvd_hearing *hearing, mvd_test *test) {
    mvd_search **search = &test->searches[hearing->worker];
    if (*search == NULL || (*search)->collects) {
        mvd_search_free(*search);
        *search = mvd_test_new_search(test, hearing->judge->court);
    }
    bool found = mvd_search_run(*search, hearing->instance);
    note_stop(hearing, *search);
    return found;
}

static bool has_row(mvd_hearing *hearing, mvd_test *test) {
    if (test->outcomes == NULL) return search_rows(hearing, test);
    atomic_uchar *shared = &test->outcomes[hearing->candidate];
    unsigned outcome = atomic_load_explicit(shared, memory_order_relaxed);
    if (outcome > STOPPED) hearing->stop = (mvd_stop)(outcome - STOPPED);
    if (outcome != UNDECIDED) return outcome == FOUND;
    bool found = search_rows(hearing, test);
    outcome = found ? FOUND : NOT_FOUND;
    if (hearing->stop != MVD_STOP_NONE) outcome = STOPPED + hearing->stop;
    if (hearing->stop != MVD_STOP_TEMPLATE)
        atomic_store_explicit(shared, (unsigned char)outcome, memory_order_relaxed);
    return found;
}

bool mvd_hearing_decide(mvd_hearing *hearing, const mvd_logic *logic) {
    mvd_logic_kind kind = logic->kind;
    hearing->decisive = logic;
    if (kind == MVD_LOGIC_RULE)
        return has_row(hearing, hearing->judge->tests[logic->leaf]) != logic->negated;
    bool wants_all = kind == MVD_LOGIC_AND || kind == MVD_LOGIC_NAND;
    bool wants_one = kind == MVD_LOGIC_XOR || kind == MVD_LOGIC_NXOR;
    bool inverted = kind == MVD_LOGIC_NAND || kind == MVD_LOGIC_NOR || kind == MVD_LOGIC_NXOR;
    size_t held = 0;
    for (const mvd_logic *child = logic->first; child != NULL && held < 2; child = child->next) {
        bool holds = mvd_hearing_decide(hearing, child);
        if (hearing->stop != MVD_STOP_NONE) return false;
        if (!wants_one && holds != wants_all) return holds != inverted;
        held += wants_one && holds;
        if (child != logic->first) hearing->decisive = logic;
    }
    return (wants_one ? held == 1 : wants_all) != inverted;
}

char *mvd_hearing_describe_stop(const mvd_hearing *hearing) {
    const mvd_model *model = hearing->judge->court->model;
    mvd_buf out = {0};
    if (hearing->stop == MVD_STOP_SIZE)
        return mvd_format("the references of its template multiply past the limit for one rule");
    mvd_buf_printf(&out, "on #%llu %s, ",
                   (unsigned long long)mvd_instance_id(model, hearing->instance),
                   mvd_instance_entity(model, hearing->instance)->name.ptr);
    if (hearing->stop == MVD_STOP_TEMPLATE) {
        mvd_buf_add_cstr(&out, hearing->template_fault);
    } else if (hearing->stop == MVD_STOP_DEPTH) {
        mvd_buf_printf(&out, "a rule goes deeper than the limit of %d levels", MVD_MAX_CHECK_DEPTH);
    } else if (hearing->stop == MVD_STOP_REGEX) {
        mvd_buf_printf(&out, "a regular expression backtracks past the limit of %d steps",
                       MVD_REGEX_MATCH_LIMIT);
    } else {
        mvd_buf_printf(&out, "a rule takes more than the limit of %d steps", MVD_MAX_CHECK_STEPS);
    }
    return mvd_buf_take(&out);
}
