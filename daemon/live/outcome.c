/* Results, digested once so that each keystroke can show them again cheaply, and their cache. */
#include "daemon/live/state.h"

/* Spare outcomes let an undo, or a tag that was half typed for a moment, find its results again. */
enum { SPARE_OUTCOMES = 32 };

static size_t blame_for(live_outcome *outcome, const mvd_finding *finding) {
    for (size_t i = outcome->blames.len; i-- > 0;) {
        const live_blame *blame = &outcome->blames.items[i];
        if (blame->rule == finding->rule && blame->verdict == finding->verdict) return i;
    }
    mvd_vec_push(&outcome->blames,
                 (live_blame){.rule = finding->rule, .verdict = finding->verdict});
    return outcome->blames.len - 1;
}

static void add_related(live_blame *blame, const mvd_finding *finding, const mvd_model *model,
                        const char *model_path) {
    mvd_buf text = {0};
    lsp_finding_add_text(model, finding, &text);
    uint64_t line = mvd_instance_line(model, finding->instance);
    if (blame->count > 0) mvd_buf_add_char(&blame->related, ',');
    lsp_related_write(lsp_line_location_to_json(model_path, line), mvd_buf_str(&text),
                      &blame->related);
    blame->related_ends[blame->count] = (uint32_t)blame->related.len;
    if (blame->count == 0) blame->example = mvd_buf_take(&text);
    mvd_buf_free(&text);
}

live_outcome *live_outcome_new(mvd_result *result, mvd_reach *reach, const mvd_model *model,
                               const char *model_path) {
    live_outcome *outcome = MVD_NEW(live_outcome);
    *outcome = (live_outcome){.fingerprint = result->fingerprint, .result = result, .reach = reach};
    for (size_t i = 0; i < result->finding_count; i++) {
        const mvd_finding *finding = &result->findings[i];
        if (finding->verdict < MVD_VERDICT_WARN) continue;
        size_t index = blame_for(outcome, finding);
        live_blame *blame = &outcome->blames.items[index];
        if (blame->count < LIVE_RELATED_INSTANCES) add_related(blame, finding, model, model_path);
        blame->count++;
    }
    return outcome;
}

void live_outcome_free(live_outcome *outcome) {
    if (outcome == NULL) return;
    for (size_t i = 0; i < outcome->blames.len; i++) {
        free(outcome->blames.items[i].example);
        mvd_buf_free(&outcome->blames.items[i].related);
    }
    mvd_vec_free(&outcome->blames);
    mvd_result_release(outcome->result);
    mvd_reach_free(outcome->reach);
    free(outcome);
}

static mvd_str key_of(const uint64_t *fingerprint) {
    return (mvd_str){(const char *)fingerprint, sizeof *fingerprint};
}

const live_outcome *live_outcome_of(const live_target *target, const mvd_plan *plan) {
    return plan != NULL ? mvd_map_get(&target->outcomes, key_of(&plan->fingerprint)) : NULL;
}

void live_target_keep(live_target *target, live_outcome *outcome) {
    live_outcome_free(mvd_map_remove(&target->outcomes, key_of(&outcome->fingerprint)));
    mvd_map_put(&target->outcomes, key_of(&outcome->fingerprint), outcome);
}

void live_target_trim(live_target *target, const mvd_plans *plans) {
    size_t count = plans != NULL ? mvd_plans_count(plans) : 0;
    if (plans != NULL && target->outcomes.len <= 2 * count + SPARE_OUTCOMES) return;
    mvd_map old = target->outcomes;
    target->outcomes = (mvd_map){0};
    for (size_t i = 0; i < count; i++) {
        live_outcome *used = mvd_map_remove(&old, key_of(&mvd_plans_at(plans, i)->fingerprint));
        if (used != NULL) live_target_keep(target, used);
    }
    size_t cursor = 0;
    for (live_outcome *unused; (unused = mvd_map_next(&old, &cursor)) != NULL;)
        live_outcome_free(unused);
    mvd_map_free(&old);
}
