#include "core/check/samples.h"

#include "core/check/judge.h"
#include "core/check/scope.h"

enum { MOST_INSTANCES = 500, MOST_STEPS = 300000 };

typedef struct tally {
    size_t index; /* In the samples. */
    size_t last_instance;
} tally;

typedef struct sampler {
    mvd_samples samples;
    mvd_map tallies;
    mvd_search *search;
    mvd_condition *parts[2]; /* The condition, if there is one; then the term for the RuleID. */
    size_t goal_count;
    mvd_metric metric;
    mvd_buf scratch;
} sampler;

static mvd_sample read_sample(sampler *s, const mvd_bound *bound) {
    const mvd_member *member = &bound->member;
    if (s->metric == MVD_METRIC_TYPE)
        return (mvd_sample){member->type != NULL ? member->type->name : MVD_STR(""),
                            MVD_OPERAND_TEXT, 0};
    if (s->metric == MVD_METRIC_SIZE) {
        mvd_buf_truncate(&s->scratch, 0);
        mvd_buf_printf(&s->scratch, "%zu", mvd_bound_size(&s->search->comparer, bound));
        return (mvd_sample){mvd_buf_str(&s->scratch), MVD_OPERAND_NUMBER, 0};
    }
    mvd_sample sample = {mvd_member_text(member, &s->scratch), MVD_OPERAND_TEXT, 0};
    if (mvd_member_truth(member) != '\0') sample.kind = MVD_OPERAND_LOGICAL;
    if (member->value.kind == MVD_VALUE_INTEGER || member->value.kind == MVD_VALUE_REAL) {
        sample.kind = MVD_OPERAND_NUMBER;
        if (mvd_str_ends_with(sample.text, MVD_STR("."))) sample.text.len--;
    }
    return sample;
}

static void count_rows(sampler *s) {
    mvd_samples *samples = &s->samples;
    samples->instances++;
    for (size_t row = 0; row < mvd_search_row_count(s->search); row++) {
        const mvd_bound *bound = mvd_search_side(s->search, s->parts[s->goal_count]->left,
                                                 mvd_search_row(s->search, row), NULL);
        if (!mvd_member_has_value(&bound->member)) continue;
        mvd_sample sample = read_sample(s, bound);
        if (sample.text.len == 0) continue;
        tally *known = mvd_map_get(&s->tallies, sample.text);
        if (known == NULL) {
            known = MVD_ARENA_NEW(&samples->arena, tally);
            known->index = samples->values.len;
            sample.text = mvd_arena_str(&samples->arena, sample.text);
            mvd_vec_push(&samples->values, sample);
            mvd_map_put(&s->tallies, sample.text, known);
        }
        samples->values.items[known->index].count += known->last_instance != samples->instances;
        known->last_instance = samples->instances;
    }
}

static int by_frequency(const void *a, const void *b) {
    const mvd_sample *left = a;
    const mvd_sample *right = b;
    if (left->count != right->count) return left->count > right->count ? -1 : 1;
    return mvd_str_compare(left->text, right->text);
}

/* Searches for `(condition) AND rule_id`, but with the condition alone as the goal. */
static void start_search(sampler *s, const mvd_demand *demand, mvd_court *court, mvd_str rule_id,
                         mvd_str condition) {
    mvd_arena *arena = &court->arena;
    const mvd_expr *given =
        mvd_expression_parse(arena, condition, mvd_demand_declares, (void *)demand)->root;
    mvd_term *term = MVD_ARENA_NEW(arena, mvd_term);
    *term = (mvd_term){.left = {.text = rule_id}, .right = {.kind = MVD_OPERAND_TEXT}};
    mvd_expr *exprs = MVD_ARENA_ARRAY(arena, mvd_expr, 3);
    exprs[0] = (mvd_expr){.kind = MVD_EXPR_CHAIN, .first = &exprs[given != NULL ? 1 : 2]};
    exprs[2] = (mvd_expr){.kind = MVD_EXPR_TERM, .term = term};
    if (given != NULL) exprs[1] = *given;
    exprs[1].next = &exprs[2];
    s->search = mvd_search_new(demand, exprs, (mvd_tolerance){0}, court->model);
    s->parts[0] = s->search->query.goal->first;
    s->parts[1] = s->parts[0]->next;
    s->goal_count = given != NULL;
    s->search->step_limit = MOST_STEPS;
    mvd_search_collect(s->search, s->parts, s->goal_count, ~(mvd_slot_set)0,
                       s->parts[s->goal_count]->slots);
}

static bool is_selected(const mvd_judge *judge, mvd_instance instance) {
    mvd_hearing hearing = {.judge = judge, .instance = instance};
    return judge == NULL ||
           (mvd_hearing_decide(&hearing, judge->demand->logic) && hearing.stop == MVD_STOP_NONE);
}

/* Of many candidates it takes some from all over the model. */
static void sample(sampler *s, const mvd_plan *plan, const mvd_demand *demand, mvd_court *court) {
    const mvd_selection *selection = plan->recipe->selection;
    const mvd_judge *judge = NULL;
    if (plan->kind == MVD_ITEM_CONCEPT && selection->applicability != NULL)
        judge = mvd_judge_new(court, selection->applicability, 0, 0);
    if (judge != NULL && judge->fault != NULL) judge = NULL;
    mvd_str unknown;
    size_t known = 0;
    mvd_instances all =
        mvd_scope_instances(court->model, selection->entities, &court->arena, &unknown, &known);
    mvd_admission admission = {.model = court->model, .demand = demand};
    size_t stride = all.len / MOST_INSTANCES + 1;
    size_t steps = 0;
    size_t at = 0;
    for (; at < all.len && steps < MOST_STEPS; at += stride) {
        if (!mvd_admits(&admission, all.items[at]) || !is_selected(judge, all.items[at])) continue;
        mvd_search_run(s->search, all.items[at]);
        steps += s->search->steps;
        if (s->search->stop != MVD_STOP_NONE) break;
        count_rows(s);
    }
    s->samples.complete = stride == 1 && at >= all.len;
}

mvd_samples mvd_samples_collect(const mvd_plan *plan, const mvd_model *model, mvd_str rule_id,
                                mvd_metric metric, mvd_str condition) {
    const mvd_recipe *recipe = plan->recipe;
    const mvd_demand *demand =
        recipe->demand != NULL ? recipe->demand : recipe->selection->applicability;
    sampler s = {.metric = metric};
    if (demand == NULL) return s.samples;
    mvd_court court = {.model = model, .workers = 1};
    start_search(&s, demand, &court, rule_id, condition);
    sample(&s, plan, demand, &court);
    mvd_vec_sort(&s.samples.values, by_frequency);
    mvd_search_free(s.search);
    mvd_court_free(&court);
    mvd_map_free(&s.tallies);
    mvd_buf_free(&s.scratch);
    return s.samples;
}

void mvd_samples_free(mvd_samples *samples) {
    mvd_vec_free(&samples->values);
    mvd_arena_free(&samples->arena);
}
