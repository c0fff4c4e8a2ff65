/* Explains one rule string. Its parts, those that AND joins, are tried one more at a time, the name
 * of a set first and that of a property next. The first part that no row meets is the reason, and
 * the rows that met the earlier ones hold the nearest thing found. */
#include "core/base/similar.h"
#include "core/check/explain.h"
#include "core/check/phrases.h"

enum { STEP_LIMIT = 1000000, MOST_PARTS = 32, NEARNESS_PER_PART = 100, NEAR_NAME = 50 };

/* A search for the rows that meet the first `met` parts. */
typedef struct stage {
    mvd_search *search;
    const mvd_expression *expression;
    mvd_condition *parts[MOST_PARTS];
    size_t part_count;
    size_t met;
    mvd_meaning *meanings; /* By slot. */
} stage;

struct mvd_explainer {
    stage *stages[MOST_PARTS + 1];
};

void mvd_explainer_free(mvd_explainer *explainer) {
    if (explainer == NULL) return;
    for (size_t i = 0; i < MVD_COUNT(explainer->stages); i++) {
        if (explainer->stages[i] != NULL) mvd_search_free(explainer->stages[i]->search);
    }
    free(explainer);
}

static bool is_conjunction(const mvd_condition *condition) {
    if (condition->kind != MVD_EXPR_CHAIN) return false;
    size_t count = 1;
    for (const mvd_condition *part = condition->first->next; part != NULL; part = part->next) {
        if (part->connective != MVD_CONNECTIVE_AND || ++count > MOST_PARTS) return false;
    }
    return true;
}

/* A part has a role when it asks for a set or a property by name. */
static mvd_role role_of(const stage *s, const mvd_condition *part) {
    if (part->kind != MVD_EXPR_TERM || !part->decided_on_binding) return MVD_ROLE_OF_OTHER;
    const mvd_term *term = part->expr->term;
    bool by_name = term->left.metric == MVD_METRIC_VALUE && term->comparison == MVD_COMPARE_EQ;
    return by_name ? s->meanings[part->left.slot].role : MVD_ROLE_OF_OTHER;
}

static void split_goal(stage *s) {
    mvd_condition *goal = s->search->query.goal;
    if (!is_conjunction(goal)) {
        s->parts[s->part_count++] = goal;
        return;
    }
    for (mvd_role role = MVD_ROLE_OF_SET; role <= MVD_ROLE_OF_OTHER; role++) {
        for (mvd_condition *part = goal->first; part != NULL; part = part->next) {
            if (role_of(s, part) == role) s->parts[s->part_count++] = part;
        }
    }
}

static stage *new_stage(const mvd_test *test, const mvd_court *court, size_t met) {
    mvd_search *search = mvd_test_new_search(test, court);
    stage *s = MVD_ARENA_NEW(&search->query.arena, stage);
    s->search = search;
    s->expression = test->expression;
    s->meanings = MVD_ARENA_ARRAY(&search->query.arena, mvd_meaning, search->query.named_count);
    for (uint32_t slot = 0; slot < search->query.named_count && !search->query.is_presence; slot++)
        s->meanings[slot] = mvd_slot_meaning(search, slot);
    if (!search->query.is_presence) split_goal(s);
    s->met = MVD_MIN(met, s->part_count);
    mvd_slot_set wanted = 0;
    for (size_t i = 0; i <= s->met && i < s->part_count; i++) wanted |= s->parts[i]->slots;
    search->step_limit = STEP_LIMIT;
    mvd_search_collect(search, s->parts, s->met, wanted, wanted);
    return s;
}

/* NULL when the search gave up. */
static stage *run_stage(const mvd_hearing *hearing, const mvd_logic *rule, size_t met) {
    mvd_test *test = hearing->judge->tests[rule->leaf];
    mvd_explainer **explainer = &test->explainers[hearing->worker];
    if (*explainer == NULL) *explainer = MVD_NEW(mvd_explainer);
    stage **s = &(*explainer)->stages[met];
    if (*s == NULL) *s = new_stage(test, hearing->judge->court, met);
    mvd_search_run((*s)->search, hearing->instance);
    return (*s)->search->stop == MVD_STOP_NONE ? *s : NULL;
}

static const mvd_bound *bound_in(const stage *s, mvd_side side, size_t row) {
    return mvd_search_side(s->search, side, mvd_search_row(s->search, row), NULL);
}

/* The first row in which the side has a value, else the first row. */
static size_t telling_row(const stage *s, mvd_side side) {
    for (size_t row = 0; row < mvd_search_row_count(s->search); row++) {
        if (mvd_member_has_value(&bound_in(s, side, row)->member)) return row;
    }
    return 0;
}

static const mvd_condition *met_part(const stage *s, mvd_role role) {
    for (size_t i = 0; i < s->met; i++) {
        if (role_of(s, s->parts[i]) == role) return s->parts[i];
    }
    return NULL;
}

/* "Pset_WallCommon.FireRating", as far as the parts that were met name it. Returns the last of
 * them. */
static const mvd_condition *say_property(const stage *s, size_t row, mvd_buf *out) {
    const mvd_condition *last = NULL;
    for (mvd_role role = MVD_ROLE_OF_SET; role <= MVD_ROLE_OF_PROPERTY; role++) {
        const mvd_condition *part = met_part(s, role);
        if (part == NULL) continue;
        if (last != NULL) mvd_buf_add_char(out, '.');
        if (last == NULL && s->meanings[part->left.slot].is_on_type)
            mvd_buf_add_cstr(out, "its type's ");
        mvd_say_name(
            mvd_member_text(&bound_in(s, part->left, row)->member, &s->search->comparer.scratch[0]),
            out);
        last = part;
    }
    return last;
}

static void say_context(const stage *s, mvd_buf *out) {
    const char *lead = ", where ";
    for (size_t i = 0; i < s->met; i++) {
        if (role_of(s, s->parts[i]) != MVD_ROLE_OF_OTHER) continue;
        mvd_buf_add_cstr(out, lead);
        mvd_say_source(s->expression, s->parts[i]->expr, out);
        lead = " AND ";
    }
}

static bool wants_quantities(const stage *s, const mvd_condition *part) {
    const mvd_condition *set = met_part(s, MVD_ROLE_OF_SET);
    return s->meanings[part->left.slot].is_quantity ||
           mvd_str_starts_with((set != NULL ? set : part)->literal.text, MVD_STR("Qto_"));
}

static bool is_quantities(const stage *s, mvd_instance instance) {
    return mvd_str_find(mvd_instance_entity(s->search->comparer.model, instance)->name,
                        MVD_STR("Quantity")) != MVD_NOT_FOUND;
}

static const char *noun_for(const stage *s, const mvd_condition *part) {
    bool is_quantity = wants_quantities(s, part);
    if (role_of(s, part) == MVD_ROLE_OF_SET) return is_quantity ? "quantity set" : "property set";
    return is_quantity ? "quantity" : "property";
}

/* "has no property set 'X'; it has 'x'". */
static void say_missing_name(const stage *s, const mvd_condition *part, mvd_reason *reason) {
    mvd_buf *out = &reason->text;
    if (say_property(s, 0, out) != NULL) {
        mvd_buf_add_char(out, ' ');
    } else if (s->meanings[part->left.slot].is_on_type) {
        mvd_buf_add_cstr(out, "has no type with a ");
    }
    if (!mvd_str_ends_with(mvd_buf_str(out), MVD_STR(" a "))) mvd_buf_add_cstr(out, "has no ");
    mvd_buf_printf(out, "%s %s", noun_for(s, part), part->literal.regex != NULL ? "matching " : "");
    mvd_say_text(part->literal.text, out);
    mvd_nearest nearest = {.wanted = part->literal.text};
    mvd_series names = {0};
    mvd_buf phrase = {0};
    mvd_buf best = {0};
    for (size_t row = 0; row < mvd_search_row_count(s->search); row++) {
        const mvd_bound *bound = bound_in(s, part->left, row);
        const mvd_member *member = &bound->member;
        if (!mvd_member_has_value(member)) continue;
        mvd_str name = mvd_member_text(member, &s->search->comparer.scratch[0]);
        mvd_buf_truncate(&phrase, 0);
        mvd_say_text(name, &phrase);
        if (!wants_quantities(s, part) || is_quantities(s, bound->holding->owner))
            mvd_series_add(&names, mvd_buf_str(&phrase));
        if (part->literal.regex != NULL || !mvd_nearest_offer(&nearest, name)) continue;
        mvd_buf_truncate(&best, 0);
        mvd_buf_add(&best, mvd_buf_str(&phrase));
    }
    reason->nearness += best.len > 0 ? NEAR_NAME : 0;
    bool of_type = s->met == 0 && s->meanings[part->left.slot].is_on_type;
    if (names.count > 0 || best.len > 0)
        mvd_buf_add_cstr(out, of_type ? "; its type has " : "; it has ");
    mvd_buf_add(out, mvd_buf_str(&best));
    mvd_series_finish(&names, "and", best.len > 0 ? &phrase : out);
    mvd_buf_free(&phrase);
    mvd_buf_free(&best);
}

static bool holds_the_value(mvd_str attribute) {
    return mvd_str_ends_with_nocase(attribute, MVD_STR("Value")) ||
           mvd_str_ends_with_nocase(attribute, MVD_STR("Values"));
}

static bool has_one_owner(const stage *s, mvd_side side, mvd_instance owner) {
    for (size_t row = 0; row < mvd_search_row_count(s->search); row++) {
        const mvd_holding *holding = bound_in(s, side, row)->holding;
        if (holding != NULL && holding->owner != owner) return false;
    }
    return true;
}

static void say_subject(const stage *s, mvd_side side, size_t row, bool of_all_rows, mvd_buf *out) {
    const mvd_holding *holding = bound_in(s, side, row)->holding;
    mvd_str attribute = {0};
    if (side.source == MVD_SOURCE_SLOT) attribute = s->meanings[side.slot].attribute;
    if (holding != NULL && holding->attribute != NULL) attribute = holding->attribute->name;
    bool is_on_self = holding != NULL && holding->owner == s->search->self_holding.owner;
    if (met_part(s, MVD_ROLE_OF_PROPERTY) != NULL && !is_on_self) {
        say_property(s, row, out);
        if (!holds_the_value(attribute)) mvd_buf_printf(out, ".%.*s", MVD_STR_ARG(attribute));
    } else if (holding == NULL) {
        mvd_say_name(s->meanings[side.slot].is_own ? attribute
                                                   : s->search->query.slots.items[side.slot].id,
                     out);
    } else if (!of_all_rows || has_one_owner(s, side, holding->owner)) {
        mvd_say_attribute(s->search, holding, out);
    } else {
        mvd_buf_printf(out, "%.*s of %s", MVD_STR_ARG(attribute),
                       mvd_instance_entity(s->search->comparer.model, holding->owner)->name.ptr);
    }
}

/* "Name is 'a' or 'b'", over all rows. */
static void say_findings(const stage *s, const mvd_condition *term, mvd_buf *out) {
    size_t telling = telling_row(s, term->left);
    mvd_series found = {0};
    mvd_buf phrase = {0};
    for (size_t row = telling; row < mvd_search_row_count(s->search); row++) {
        const mvd_bound *bound = bound_in(s, term->left, row);
        if (row > telling && !mvd_member_has_value(&bound->member)) continue;
        mvd_buf_truncate(&phrase, 0);
        mvd_say_finding(s->search, term, bound, &phrase);
        mvd_series_add(&found, mvd_buf_str(&phrase));
    }
    say_subject(s, term->left, telling, true, out);
    mvd_buf_add_cstr(out, mvd_verb_for(term, bound_in(s, term->left, telling)));
    mvd_series_finish(&found, "or", out);
    mvd_buf_free(&phrase);
}

/* Whether the term is a test for a type that the schema does not have. */
static bool lacks_type(const mvd_condition *term, const mvd_bound *bound) {
    const mvd_term *source = term->expr->term;
    bool on_instance =
        source->left.metric == MVD_METRIC_VALUE && bound->member.value.kind == MVD_VALUE_INSTANCE;
    return source->right.kind == MVD_OPERAND_TEXT && term->literal.type == NULL &&
           (on_instance || source->left.metric == MVD_METRIC_TYPE);
}

static void say_failed_term(const stage *s, const mvd_condition *term, mvd_reason *reason) {
    mvd_buf *out = &reason->text;
    size_t row = telling_row(s, term->left);
    bool has_value = mvd_member_has_value(&bound_in(s, term->left, row)->member);
    if (!has_value && met_part(s, MVD_ROLE_OF_PROPERTY) == NULL) {
        int depth = mvd_say_dead_end(s->search, mvd_slot_bit(term->left.slot), out);
        reason->nearness += MVD_MAX(depth, 0);
        if (depth >= 0 && mvd_str_ends_with(mvd_buf_str(out), MVD_STR(" is not set")))
            mvd_say_expectation(term, out);
        if (depth >= 0) return;
    }
    reason->nearness += has_value ? NEAR_NAME : 0;
    say_findings(s, term, out);
    mvd_say_expectation(term, out);
    if (lacks_type(term, bound_in(s, term->left, row))) {
        mvd_buf_printf(out, ", which is no type of %s",
                       mvd_model_schema(s->search->comparer.model)->name.ptr);
    } else if (term->right.source != MVD_SOURCE_LITERAL) {
        mvd_buf_add_cstr(out, ", which is ");
        mvd_say_finding(s->search, term, bound_in(s, term->right, row), out);
    }
    say_context(s, out);
}

/* Each slot of a condition once. `row` is SIZE_MAX for the findings of all rows. */
static void list_terms(const stage *s, const mvd_condition *condition, size_t row,
                       mvd_series *all) {
    if (condition->kind != MVD_EXPR_TERM) {
        for (const mvd_condition *part = condition->first; part != NULL; part = part->next)
            list_terms(s, part, row, all);
        return;
    }
    mvd_buf phrase = {0};
    if (row == SIZE_MAX) {
        say_findings(s, condition, &phrase);
    } else {
        const mvd_bound *bound = bound_in(s, condition->left, row);
        say_subject(s, condition->left, row, false, &phrase);
        mvd_buf_add_cstr(&phrase, mvd_verb_for(condition, bound));
        mvd_say_finding(s->search, condition, bound, &phrase);
    }
    mvd_series_add(all, mvd_buf_str(&phrase));
    mvd_buf_free(&phrase);
}

static void say_failed_part(const stage *s, const mvd_condition *part, mvd_reason *reason) {
    mvd_buf *out = &reason->text;
    reason->nearness = 1 + (int)s->met * NEARNESS_PER_PART;
    if (part->kind != MVD_EXPR_TERM) {
        mvd_series findings = {0};
        list_terms(s, part, SIZE_MAX, &findings);
        mvd_series_finish(&findings, "and", out);
        mvd_buf_add_cstr(out, ", expected ");
        mvd_say_source(s->expression, part->expr, out);
        say_context(s, out);
    } else if (part->left.source == MVD_SOURCE_SLOT && !s->meanings[part->left.slot].is_declared) {
        mvd_buf_add_cstr(out, "the rule cannot hold, because its template declares no RuleID ");
        mvd_say_text(part->expr->term->left.text, out);
    } else if (role_of(s, part) != MVD_ROLE_OF_OTHER && met_part(s, role_of(s, part)) == NULL) {
        say_missing_name(s, part, reason);
    } else {
        say_failed_term(s, part, reason);
    }
}

static bool some_row_meets(const stage *s, const mvd_condition *part) {
    for (size_t row = 0; row < mvd_search_row_count(s->search); row++) {
        if (mvd_search_truth(s->search, part, mvd_search_row(s->search, row), NULL) == MVD_TRUE)
            return true;
    }
    return false;
}

static void say_rejection(const stage *s, mvd_reason *reason) {
    const mvd_filter *filter = s->search->rejection.filter;
    if (filter != NULL) reason->messages = filter->constraint->messages;
    mvd_say_rejection(s->search, &reason->text);
}

/* For when nothing better is known: "the rule ..." or "the template ...". */
static void say_rule(const mvd_hearing *hearing, const mvd_logic *rule, mvd_buf *out) {
    const mvd_expression *expression = hearing->judge->tests[rule->leaf]->expression;
    const mvd_step *uses = hearing->judge->demand->uses;
    if (expression->root != NULL) {
        mvd_buf_add_cstr(out, "the rule ");
        mvd_say_source(expression, expression->root, out);
    } else {
        mvd_buf_add_cstr(out, "the template ");
        mvd_say_text(uses != NULL ? uses->target->name : MVD_STR(""), out);
    }
}

void mvd_explain_missing(const mvd_hearing *hearing, const mvd_logic *rule, mvd_reason *reason) {
    reason->nearness = 1;
    const stage *s = run_stage(hearing, rule, 0);
    if (s != NULL && s->search->rejected) {
        say_rejection(s, reason);
    } else if (s != NULL && s->search->query.is_presence) {
        if (mvd_say_dead_end(s->search, mvd_slot_bit(0), &reason->text) < 0 &&
            s->search->rejection.node != NULL)
            say_rejection(s, reason);
    } else {
        while (s != NULL && s->met + 1 < s->part_count && some_row_meets(s, s->parts[s->met]))
            s = run_stage(hearing, rule, s->met + 1);
        if (s != NULL && mvd_search_row_count(s->search) > 0)
            say_failed_part(s, s->parts[s->met], reason);
    }
    if (reason->text.len > 0) return;
    mvd_buf_add_cstr(&reason->text, "does not match ");
    say_rule(hearing, rule, &reason->text);
}

void mvd_explain_found(const mvd_hearing *hearing, const mvd_logic *rule, mvd_reason *reason) {
    mvd_buf *out = &reason->text;
    bool is_presence = hearing->judge->tests[rule->leaf]->expression->root == NULL;
    const stage *s = is_presence ? NULL : run_stage(hearing, rule, MOST_PARTS);
    if (s == NULL || mvd_search_row_count(s->search) == 0) {
        mvd_buf_add_cstr(out, "matches ");
        say_rule(hearing, rule, out);
        return;
    }
    mvd_series findings = {0};
    for (size_t i = 0; i < s->part_count; i++) {
        if (role_of(s, s->parts[i]) == MVD_ROLE_OF_OTHER) list_terms(s, s->parts[i], 0, &findings);
    }
    if (findings.count == 0) {
        mvd_buf_add_cstr(out, "has ");
        say_property(s, 0, out);
    }
    mvd_series_finish(&findings, "and", out);
}
