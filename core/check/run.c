/* A run has two rounds: the roots select their instances, then the concepts judge those. */
#include "core/check/run.h"

#include "core/base/similar.h"
#include "core/check/results.h"
#include "core/check/scope.h"

/* The run of one selection, shared by all plans that have an equal one. */
typedef struct choice {
    mvd_pass pass; /* First, so that a pointer to it leads here. Ends with the chosen in `heard`. */
    uint64_t candidates_key;
    const mvd_selection *selection;
    mvd_str unknown_entity;
    size_t known_entities;
    const char *lack; /* Says that `unknown_entity` is unknown. */
} choice;

typedef struct heir {
    const choice *chosen;
    bool overrides;
} heir;

/* The run of one plan. */
typedef struct task {
    mvd_pass pass;
    const mvd_plan *plan;
    const choice *chosen;
    MVD_VEC(heir) heirs;
    bool is_extended; /* Heirs add instances, so its candidates are not those of its root. */
} task;

typedef MVD_VEC(mvd_pass *) passes;

typedef struct run {
    mvd_court court;
    mvd_run_options options;
    mvd_map by_hash;
    passes choices;
    passes tasks;
} run;

static void fail(mvd_pass *pass, uint32_t rule, char *fault) {
    if (pass->fault != NULL) {
        free(fault);
        return;
    }
    pass->fault = fault;
    pass->fault_rule = rule;
}

static void expect_work(const run *r, size_t amount) {
    if (r->options.progress != NULL) atomic_fetch_add(&r->options.progress->total, amount);
}

static bool is_in_some_schema(mvd_str name) {
    for (size_t i = 0; i < MVD_BUILTIN_SCHEMA_COUNT; i++) {
        if (mvd_schema_entity(mvd_builtin_schema(i), name) != NULL) return true;
    }
    return false;
}

/* IfcLamp is no slip for IfcRamp just because this schema lacks it. */
static const char *describe_lack(run *r, mvd_str name) {
    const mvd_schema *schema = mvd_model_schema(r->court.model);
    const mvd_type *near = NULL;
    for (uint32_t id = 0; id < schema->entity_count && near == NULL; id++) {
        if (mvd_edit_distance(name, schema->types[id].name, 1) <= 1) near = &schema->types[id];
    }
    mvd_arena *arena = &r->court.arena;
    const char *lack = mvd_arena_printf(arena, "the model's schema %s has no entity '%.*s'",
                                        schema->name.ptr, MVD_STR_ARG(name))
                           .ptr;
    if (near == NULL || is_in_some_schema(name)) return lack;
    return mvd_arena_printf(arena, "%s; did you mean '%s'?", lack, near->name.ptr).ptr;
}

static const choice *require_choice(run *r, const mvd_selection *selection) {
    mvd_str key = {(const char *)&selection->hash, sizeof selection->hash};
    choice *chosen = mvd_map_get(&r->by_hash, key);
    if (chosen != NULL) return chosen;
    chosen = MVD_ARENA_NEW(&r->court.arena, choice);
    chosen->selection = selection;
    chosen->candidates_key = mvd_str_hash_nocase(selection->entities) | 1;
    mvd_pass *pass = &chosen->pass;
    pass->candidates = mvd_scope_instances(r->court.model, selection->entities, &r->court.arena,
                                           &chosen->unknown_entity, &chosen->known_entities);
    if (chosen->unknown_entity.len > 0) chosen->lack = describe_lack(r, chosen->unknown_entity);
    if (selection->applicability != NULL) {
        pass->judge = mvd_judge_new(&r->court, selection->applicability, chosen->candidates_key,
                                    pass->candidates.len);
        if (pass->judge->fault != NULL)
            fail(pass, MVD_NO_RULE, mvd_str_dup(mvd_cstr(pass->judge->fault)));
    }
    expect_work(r, pass->candidates.len);
    mvd_map_put(&r->by_hash, key, chosen);
    mvd_vec_push(&r->choices, pass);
    return chosen;
}

/* A template may list entities of other schemas too, or none at all; a root must name one. */
static void check_entities(task *t) {
    const choice *chosen = t->chosen;
    bool is_template = t->plan->kind == MVD_ITEM_TEMPLATE;
    if (chosen->unknown_entity.len > 0 && (!is_template || chosen->known_entities == 0)) {
        fail(&t->pass, MVD_NO_RULE, mvd_str_dup(mvd_cstr(chosen->lack)));
    } else if (chosen->known_entities == 0 && !is_template) {
        fail(&t->pass, MVD_NO_RULE, mvd_format("its root names no entity"));
    }
}

static bool is_on_subtype(const run *r, const mvd_selection *below, const mvd_selection *above) {
    const mvd_schema *schema = mvd_model_schema(r->court.model);
    const mvd_type *sub = mvd_schema_entity(schema, below->entities);
    const mvd_type *super = mvd_schema_entity(schema, above->entities);
    return sub != NULL && super != NULL && sub != super && mvd_type_descends_from(sub, super);
}

static void add_heirs(run *r, task *t) {
    const mvd_recipe *recipe = t->plan->recipe;
    for (const mvd_heir *next = recipe->heirs; next != NULL; next = next->next) {
        if (next->kind == MVD_HEIR_OVERRIDES_IF_SUBTYPE &&
            !is_on_subtype(r, next->selection, recipe->selection))
            continue;
        heir added = {require_choice(r, next->selection), next->kind != MVD_HEIR_EXTENDS};
        mvd_vec_push(&t->heirs, added);
        if (added.overrides) continue;
        t->is_extended = true;
        t->pass.candidates =
            mvd_instances_unite(t->pass.candidates, added.chosen->pass.candidates, &r->court.arena);
    }
}

static void add_task(run *r, const mvd_plan *plan) {
    const mvd_recipe *recipe = plan->recipe;
    task *t = MVD_ARENA_NEW(&r->court.arena, task);
    mvd_pass *pass = &t->pass;
    mvd_vec_push(&r->tasks, pass);
    t->plan = plan;
    t->chosen = require_choice(r, recipe->selection);
    if (recipe->fault != NULL) fail(pass, MVD_NO_RULE, mvd_str_dup(mvd_cstr(recipe->fault)));
    check_entities(t);
    if (recipe->remark != NULL || pass->fault != NULL) return;
    pass->candidates = t->chosen->pass.candidates;
    add_heirs(r, t);
    expect_work(r, pass->candidates.len);
    if (recipe->demand == NULL) return;
    const mvd_judge *judge =
        mvd_judge_new(&r->court, recipe->demand, t->is_extended ? 0 : t->chosen->candidates_key,
                      pass->candidates.len);
    if (judge->fault != NULL) fail(pass, judge->fault_rule, mvd_str_dup(mvd_cstr(judge->fault)));
    bool is_skipped = plan->kind == MVD_ITEM_CONCEPT && plan->if_true == MVD_VERDICT_SKIPPED;
    if (!is_skipped || r->options.list_all) pass->judge = judge;
}

static void narrow_choice(void *context, size_t index, size_t worker) {
    const run *r = context;
    mvd_pass *pass = r->choices.items[index];
    if (pass->fault != NULL) return;
    mvd_admission admission = {r->court.model, ((const choice *)pass)->selection->applicability,
                               NULL, false};
    mvd_vec_reserve(&pass->heard, pass->candidates.len);
    for (uint32_t i = 0; i < pass->candidates.len; i++) {
        if (mvd_admits(&admission, pass->candidates.items[i])) mvd_vec_push(&pass->heard, i);
    }
    mvd_pass_prepare(pass, worker);
}

static void keep_chosen(mvd_pass *pass) {
    if (pass->outcomes == NULL) return;
    size_t kept = 0;
    for (size_t i = 0; i < pass->heard.len; i++) {
        if (pass->outcomes[i]) pass->heard.items[kept++] = pass->heard.items[i];
    }
    pass->heard.len = kept;
}

/* Sets the marks of the candidates that `chosen` has. Both lists ascend. */
static void mark(mvd_instances candidates, const choice *chosen, bool *marks, bool value) {
    const mvd_pass *pass = &chosen->pass;
    size_t at = 0;
    for (size_t i = 0; i < pass->heard.len; i++) {
        mvd_instance instance = pass->candidates.items[pass->heard.items[i]];
        while (at < candidates.len && candidates.items[at] < instance) at++;
        if (at < candidates.len && candidates.items[at] == instance) marks[at] = value;
    }
}

static void inherit_faults(task *t) {
    if (t->chosen->pass.fault != NULL)
        fail(&t->pass, MVD_NO_RULE,
             mvd_format("in the Applicability of its root, %s", t->chosen->pass.fault));
    for (size_t i = 0; i < t->heirs.len; i++) {
        const char *fault = t->heirs.items[i].chosen->pass.fault;
        if (fault == NULL) continue;
        fail(&t->pass, MVD_NO_RULE,
             mvd_format("in the Applicability of a concept that derives from it, %s", fault));
    }
}

static void narrow_task(void *context, size_t index, size_t worker) {
    const run *r = context;
    task *t = (task *)r->tasks.items[index];
    mvd_pass *pass = &t->pass;
    inherit_faults(t);
    if (pass->fault != NULL || pass->candidates.len == 0) return;
    bool *marks = MVD_NEW_ARRAY(bool, pass->candidates.len);
    mark(pass->candidates, t->chosen, marks, true);
    for (int overrides = 0; overrides <= 1; overrides++) {
        for (size_t i = 0; i < t->heirs.len; i++) {
            if (t->heirs.items[i].overrides == (bool)overrides)
                mark(pass->candidates, t->heirs.items[i].chosen, marks, !overrides);
        }
    }
    mvd_admission admission = {r->court.model, t->plan->recipe->demand, NULL, false};
    for (uint32_t i = 0; i < pass->candidates.len; i++) {
        if (marks[i] && mvd_admits(&admission, pass->candidates.items[i]))
            mvd_vec_push(&pass->heard, i);
    }
    free(marks);
    mvd_pass_prepare(pass, worker);
}

static void run_round(run *r, const passes *round, mvd_task *narrow) {
    if (mvd_is_cancelled(r->options.progress)) return;
    mvd_run_parallel(r->options.runner, round->len, narrow, r);
    mvd_passes_run(round->items, round->len, r->options.runner, r->options.progress);
}

static void free_run(run *r) {
    for (size_t i = 0; i < r->choices.len; i++) mvd_pass_free(r->choices.items[i]);
    for (size_t i = 0; i < r->tasks.len; i++) {
        mvd_pass_free(r->tasks.items[i]);
        mvd_vec_free(&((task *)r->tasks.items[i])->heirs);
    }
    mvd_vec_free(&r->choices);
    mvd_vec_free(&r->tasks);
    mvd_map_free(&r->by_hash);
    mvd_court_free(&r->court);
}

bool mvd_plans_run(const mvd_plan *const *plans, size_t count, const mvd_model *model,
                   const mvd_run_options *options, mvd_result **results) {
    run r = {.options = options != NULL ? *options : (mvd_run_options){0}};
    r.court = (mvd_court){.model = model,
                          .progress = r.options.progress,
                          .workers = mvd_runner_workers(r.options.runner)};
    for (size_t i = 0; i < count; i++) {
        results[i] = NULL;
        add_task(&r, plans[i]);
    }
    run_round(&r, &r.choices, narrow_choice);
    for (size_t i = 0; i < r.choices.len; i++) keep_chosen(r.choices.items[i]);
    run_round(&r, &r.tasks, narrow_task);
    if (!mvd_is_cancelled(r.options.progress))
        mvd_make_results(plans, r.tasks.items, count, &r.options, results);
    free_run(&r);
    if (!mvd_is_cancelled(r.options.progress)) return true;
    for (size_t i = 0; i < count; i++) {
        mvd_result_release(results[i]);
        results[i] = NULL;
    }
    return false;
}
