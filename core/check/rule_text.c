/* Names a rule or a group of rules in reports, which have no view to point into. */
#include "core/base/utf8.h"
#include "core/check/recipe.h"

enum { LONGEST_TEXT = 200 };

static const mvd_logic *find(const mvd_logic *logic, uint32_t number) {
    while (logic != NULL && logic->number != number) {
        bool is_later = logic->next != NULL && logic->next->number <= number;
        logic = is_later ? logic->next : logic->first;
    }
    return logic;
}

static void add_logic(const mvd_logic *logic, mvd_buf *out) {
    static const char *const names[] = {"not", "and", "nand", "or", "nor", "xor", "nxor"};
    mvd_logic_kind kind = logic->kind;
    bool is_alone = kind == MVD_LOGIC_RULE || logic->first->next == NULL;
    bool inverts =
        logic->negated || kind == MVD_LOGIC_NAND || kind == MVD_LOGIC_NOR || kind == MVD_LOGIC_NXOR;
    if (inverts || !is_alone) mvd_buf_printf(out, "%s(", names[kind]);
    if (kind == MVD_LOGIC_RULE)
        mvd_buf_add(out, logic->source.len > 0 ? logic->source : MVD_STR("the template"));
    for (const mvd_logic *child = logic->first; child != NULL; child = child->next) {
        if (out->len > (size_t)LONGEST_TEXT * MVD_UTF8_MAX) break;
        if (child != logic->first) mvd_buf_add_cstr(out, ", ");
        add_logic(child, out);
    }
    if (inverts || !is_alone) mvd_buf_add_char(out, ')');
}

void mvd_plan_add_rule_text(const mvd_plan *plan, uint32_t rule, mvd_buf *out) {
    const mvd_demand *demand = plan->recipe->demand;
    if (demand == NULL || !demand->has_rules) return;
    const mvd_logic *logic = rule == MVD_NO_RULE ? demand->logic : find(demand->logic->first, rule);
    if (logic == NULL) return;
    mvd_buf text = {0};
    add_logic(logic, &text);
    mvd_str head = mvd_utf8_head(mvd_buf_str(&text), LONGEST_TEXT);
    mvd_buf_add(out, head);
    if (head.len < text.len) mvd_buf_add_cstr(out, "...");
    mvd_buf_free(&text);
}
