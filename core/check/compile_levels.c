/* Requirement levels, and the verdicts that they make of an outcome. */
#include "core/check/compiler.h"
#include "core/view/links.h"
#include "core/view/rules.h"

static const struct {
    const char *name;
    mvd_verdict if_true, if_false;
} levels[] = {[MVD_LEVEL_NOT_RELEVANT] = {"not-relevant", MVD_VERDICT_SKIPPED, MVD_VERDICT_SKIPPED},
              [MVD_LEVEL_NOT_RECOMMENDED] = {"not-recommended", MVD_VERDICT_WARN, MVD_VERDICT_PASS},
              [MVD_LEVEL_RECOMMENDED] = {"recommended", MVD_VERDICT_PASS, MVD_VERDICT_WARN},
              [MVD_LEVEL_EXCLUDED] = {"excluded", MVD_VERDICT_FAIL, MVD_VERDICT_PASS},
              [MVD_LEVEL_MANDATORY] = {"mandatory", MVD_VERDICT_PASS, MVD_VERDICT_FAIL}};

const char *mvd_level_name(mvd_level level) {
    return levels[level].name;
}

mvd_verdict mvd_level_verdict(mvd_level level, bool outcome) {
    return outcome ? levels[level].if_true : levels[level].if_false;
}

const char *mvd_verdict_name(mvd_verdict verdict) {
    static const char *const names[] = {"skipped", "pass", "warn", "fail"};
    return names[verdict];
}

bool mvd_item_is_called(const mvd_item *item, mvd_str name_or_uuid) {
    name_or_uuid = mvd_str_trim(name_or_uuid);
    return mvd_str_eq_nocase(mvd_item_uuid(item), name_or_uuid) ||
           mvd_str_eq_nocase(mvd_str_trim(mvd_item_name(item)), name_or_uuid);
}

mvd_label mvd_compile_label(mvd_compiler *compiler, const mvd_item *item) {
    const mvd_node *node = item != NULL ? item->node : NULL;
    return (mvd_label){mvd_compile_value(compiler, node, MVD_KEY_UUID),
                       mvd_compile_value(compiler, node, MVD_KEY_NAME)};
}

static bool read_level(mvd_str name, mvd_level *level) {
    *level = MVD_LEVEL_NOT_RELEVANT;
    if (mvd_str_is_nocase(name, "optional") || mvd_str_is_nocase(name, "not relevant")) return true;
    if (mvd_str_is_nocase(name, "not recommended")) name = MVD_STR("not-recommended");
    for (size_t i = 0; i < MVD_COUNT(levels); i++) {
        if (!mvd_str_is_nocase(name, levels[i].name)) continue;
        *level = (mvd_level)i;
        return true;
    }
    return false;
}

static void count_level(mvd_plan *plan, mvd_level level) {
    plan->level = MVD_MAX(plan->level, level);
    plan->if_true = MVD_MAX(plan->if_true, levels[level].if_true);
    plan->if_false = MVD_MAX(plan->if_false, levels[level].if_false);
}

/* Exchanges that were copied may share a uuid, and then each of their names selects it. */
static bool is_selected(const mvd_item *concept, mvd_str uuid, mvd_str exchange) {
    const mvd_item *target = mvd_resolve(concept->document, uuid, MVD_ITEM_EXCHANGE);
    if (target != NULL && mvd_item_is_called(target, exchange)) return true;
    mvd_items twins = mvd_items_with_uuid(mvd_document_workspace(concept->document), uuid);
    for (size_t i = 0; i < twins.len; i++) {
        const mvd_item *twin = twins.items[i];
        if (twin->kind == MVD_ITEM_EXCHANGE && twin->document == concept->document &&
            mvd_item_is_called(twin, exchange))
            return true;
    }
    return false;
}

void mvd_compile_levels(mvd_compiler *compiler, const mvd_item *concept, mvd_str exchange,
                        mvd_plan *plan, const char **fault) {
    size_t count = 0;
    MVD_EACH_MEMBER (node, concept->node, MVD_TAG_REQUIREMENT) count++;
    mvd_requirement *requirements = MVD_ARENA_ARRAY(compiler->arena, mvd_requirement, count);
    plan->requirements = requirements;
    MVD_EACH_MEMBER (node, concept->node, MVD_TAG_REQUIREMENT) {
        mvd_requirement *next = &requirements[plan->requirement_count++];
        mvd_str uuid = mvd_compile_value(compiler, node, MVD_KEY_EXCHANGE_REQUIREMENT);
        const mvd_item *target = mvd_resolve(concept->document, uuid, MVD_ITEM_EXCHANGE);
        next->exchange = (mvd_label){
            uuid, mvd_compile_value(compiler, target != NULL ? target->node : NULL, MVD_KEY_NAME)};
        mvd_str name = mvd_str_trim(mvd_node_value(node, MVD_KEY_REQUIREMENT));
        bool known = read_level(name, &next->level);
        if (exchange.len > 0 && !is_selected(concept, uuid, exchange)) continue;
        if (!known)
            mvd_compile_fail(compiler, fault, "the requirement level '%.*s' is unknown",
                             MVD_STR_ARG(name));
        count_level(plan, known ? next->level : MVD_LEVEL_MANDATORY);
    }
    if (count == 0 && exchange.len == 0) count_level(plan, MVD_LEVEL_RECOMMENDED);
}
