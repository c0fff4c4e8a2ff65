/* Sums results up for a concept, root, view or template. */
#include "daemon/live/state.h"

size_t live_item_end(const mvd_live *live, size_t item_index) {
    mvd_items items = mvd_document_items(live->file->document);
    size_t end = item_index + 1;
    for (; end < items.len; end++) {
        const mvd_item *above = items.items[end];
        while (above != NULL && above != items.items[item_index]) above = mvd_item_parent(above);
        if (above == NULL) break;
    }
    return end;
}

bool live_has_concepts(const mvd_live *live) {
    mvd_items items = mvd_document_items(live->file->document);
    for (size_t i = items.len; i-- > 0;) {
        if (items.items[i]->kind == MVD_ITEM_CONCEPT) return true;
    }
    return false;
}

bool live_is_required(const mvd_plan *plan) {
    return plan->if_true != MVD_VERDICT_SKIPPED || plan->if_false != MVD_VERDICT_SKIPPED;
}

static lsp_standing standing_of(const mvd_plan *plan, const mvd_result *result) {
    if (!result->evaluated) {
        bool matters = plan->kind != MVD_ITEM_CONCEPT || live_is_required(plan);
        return matters ? LSP_STANDING_NOT_EVALUATED : LSP_STANDING_SKIPPED;
    }
    if (result->verdict == MVD_VERDICT_FAIL) return LSP_STANDING_FAIL;
    if (result->verdict == MVD_VERDICT_WARN) return LSP_STANDING_WARN;
    if (result->applicable == 0) return LSP_STANDING_NONE;
    if (plan->kind == MVD_ITEM_TEMPLATE)
        return result->matched > 0 ? LSP_STANDING_PASS : LSP_STANDING_NONE;
    return result->verdict == MVD_VERDICT_PASS ? LSP_STANDING_PASS : LSP_STANDING_SKIPPED;
}

/* Pending wins over all, so a tally under way starts at NONE. */
static void add(lsp_tally *sum, const lsp_tally *part) {
    bool is_pending =
        sum->standing == LSP_STANDING_PENDING || part->standing == LSP_STANDING_PENDING;
    if (part->reason != NULL && (sum->reason == NULL || part->standing > sum->standing)) {
        sum->reason = part->reason;
    }
    sum->standing = is_pending ? LSP_STANDING_PENDING : MVD_MAX(sum->standing, part->standing);
    sum->applicable += part->applicable;
    sum->passed += part->passed;
    sum->warned += part->warned;
    sum->failed += part->failed;
}

static lsp_tally tally_plan(const live_target *target, const mvd_plan *plan) {
    const live_outcome *outcome = live_outcome_of(target, plan);
    if (outcome == NULL) return (lsp_tally){.standing = LSP_STANDING_PENDING};
    const mvd_result *result = outcome->result;
    bool is_template = plan->kind == MVD_ITEM_TEMPLATE;
    return (lsp_tally){.standing = standing_of(plan, result),
                       .applicable = result->applicable,
                       .passed = is_template ? result->matched : result->verdicts[MVD_VERDICT_PASS],
                       .warned = result->verdicts[MVD_VERDICT_WARN],
                       .failed = result->verdicts[MVD_VERDICT_FAIL],
                       .reason = result->reason};
}

/* `worst` holds each instance's worst verdict so far, so that it counts once. */
static void count_instances(const mvd_result *result, uint8_t *worst, lsp_tally *tally) {
    for (size_t i = 0; i < result->finding_count; i++) {
        const mvd_finding *finding = &result->findings[i];
        uint8_t before = worst[finding->instance];
        if (finding->verdict < MVD_VERDICT_WARN || finding->verdict <= before) continue;
        worst[finding->instance] = (uint8_t)finding->verdict;
        tally->warned +=
            (size_t)(finding->verdict == MVD_VERDICT_WARN) - (before == MVD_VERDICT_WARN);
        tally->failed += finding->verdict == MVD_VERDICT_FAIL;
    }
}

static lsp_tally tally_root(const mvd_live *live, const live_target *target, size_t index) {
    lsp_tally tally = tally_plan(target, live->plan_of_item[index]);
    tally.passed = tally.warned = tally.failed = 0;
    uint8_t *worst = NULL;
    bool has_verdicts = false;
    for (size_t i = index + 1, end = live_item_end(live, index); i < end; i++) {
        const mvd_plan *plan = live->plan_of_item[i];
        if (plan == NULL || plan->kind != MVD_ITEM_CONCEPT) continue;
        lsp_tally part = tally_plan(target, plan);
        add(&tally, &(lsp_tally){.standing = part.standing});
        tally.not_evaluated += part.standing == LSP_STANDING_NOT_EVALUATED;
        has_verdicts = has_verdicts || part.passed + part.warned + part.failed > 0;
        if (part.warned + part.failed == 0) continue;
        if (worst == NULL) worst = MVD_NEW_ARRAY(uint8_t, mvd_model_count(target->model->model));
        count_instances(live_outcome_of(target, plan)->result, worst, &tally);
    }
    free(worst);
    size_t flawed = MVD_MIN(tally.warned + tally.failed, tally.applicable);
    if (has_verdicts) tally.passed = tally.applicable - flawed;
    return tally;
}

static lsp_tally tally_view(const mvd_live *live, const live_target *target, size_t index) {
    lsp_tally tally = {.standing = LSP_STANDING_NONE};
    for (size_t i = index + 1, end = live_item_end(live, index); i < end; i++) {
        const mvd_plan *plan = live->plan_of_item[i];
        if (plan == NULL || plan->kind != MVD_ITEM_ROOT) continue;
        lsp_tally part = tally_root(live, target, i);
        part.reason = NULL;
        part.applicable = part.passed + part.warned + part.failed;
        add(&tally, &part);
        tally.not_evaluated += part.not_evaluated;
    }
    return tally;
}

lsp_tally live_tally(const mvd_live *live, size_t item_index) {
    mvd_item_kind kind = mvd_document_items(live->file->document).items[item_index]->kind;
    lsp_tally tally = {.kind = kind, .standing = LSP_STANDING_NONE};
    bool has_model = false;
    for (size_t i = 0; i < live->targets.len && live->plans != NULL; i++) {
        const live_target *target = &live->targets.items[i];
        if (target->model->error != NULL) continue;
        has_model = true;
        lsp_tally part = kind == MVD_ITEM_ROOT ? tally_root(live, target, item_index)
                         : kind == MVD_ITEM_VIEW || kind == MVD_ITEM_FILE
                             ? tally_view(live, target, item_index)
                             : tally_plan(target, live->plan_of_item[item_index]);
        add(&tally, &part);
        tally.not_evaluated = MVD_MAX(tally.not_evaluated, part.not_evaluated);
    }
    return has_model ? tally : (lsp_tally){.kind = kind, .standing = LSP_STANDING_PENDING};
}
