#include "core/base/similar.h"
#include "core/lint/rule_string.h"
#include "core/lint/wording.h"
#include "core/view/links.h"
#include "core/view/rules.h"
#include "core/view/typing.h"

/* References can multiply the RuleIDs of a template without end. */
enum { MOST_SURVEYED = 2000 };

typedef struct survey {
    mvd_lint *lint;
    mvd_nearest nearest;
    mvd_listing ids;
    mvd_str prefixed; /* The wanted RuleID behind an IdPrefix. */
} survey;

static void offer(survey *seen, mvd_str id) {
    if (id.len == 0) return;
    if (seen->ids.count < MVD_MOST_LISTED) id = mvd_arena_str(&seen->lint->scratch, id);
    mvd_listing_add(&seen->ids, id);
    if (mvd_nearest_offer(&seen->nearest, id)) {
        seen->nearest.best = mvd_arena_str(&seen->lint->scratch, id);
    }
}

static bool offer_binding(void *context, const mvd_binding *binding) {
    survey *seen = context;
    offer(seen, binding->id);
    mvd_str own = mvd_node_value(binding->path[binding->depth - 1], MVD_KEY_RULE_ID);
    if (seen->prefixed.len == 0 && mvd_str_eq(own, seen->nearest.wanted)) {
        seen->prefixed = mvd_arena_str(&seen->lint->scratch, binding->id);
    }
    return seen->ids.count < MOST_SURVEYED;
}

static mvd_advice advice_on(mvd_lint *lint, const mvd_node *scope, mvd_str id) {
    if (!mvd_may_search(lint)) return (mvd_advice){0};
    survey seen = {.lint = lint, .nearest.wanted = id};
    offer(&seen, mvd_str_trim(mvd_node_value(mvd_rule_attribute_above(scope), MVD_KEY_RULE_ID)));
    mvd_rule_ids_each(scope, offer_binding, &seen);
    mvd_advice advice = {.suggestion = seen.prefixed.len > 0 ? seen.prefixed : seen.nearest.best};
    if (seen.ids.count == 0) {
        advice.fallback = "it has none, so put a RuleID on the rule that is meant";
    } else {
        /* The rest is not counted, because rules may repeat a RuleID. */
        bool more = seen.ids.count > MVD_MOST_LISTED;
        seen.ids.count = MVD_MIN(seen.ids.count, MVD_MOST_LISTED);
        advice.fallback =
            mvd_arena_printf(&lint->scratch, "%s %s", more ? "among its RuleIDs are" : "it has",
                             mvd_listing_text(lint, &seen.ids, "and"))
                .ptr;
    }
    return advice;
}

static void report(mvd_lint *lint, const mvd_node *element, mvd_span span, const mvd_node *scope,
                   const mvd_item *template, mvd_str id) {
    mvd_advice advice = advice_on(lint, scope, id);
    mvd_str name = template != NULL ? mvd_item_name(template) : (mvd_str){0};
    mvd_diagnostic *found =
        name.len > 0 ? mvd_lint_report(lint, MVD_CODE_UNKNOWN_RULE_ID, element, span,
                                       "the template '%.*s' has no RuleID '%.*s'", MVD_SHOWN(name),
                                       MVD_SHOWN(id))
                     : mvd_lint_report(lint, MVD_CODE_UNKNOWN_RULE_ID, element, span,
                                       "the template has no RuleID '%.*s'", MVD_SHOWN(id));
    if (mvd_rule_only_documents(element)) found->severity = MVD_SEVERITY_WARNING;
    mvd_advise(lint, found, &advice);
}

static void report_in_constraint(mvd_lint *lint, const mvd_rule_string *string, mvd_span span,
                                 mvd_str id) {
    const mvd_item *template = lint->item->kind == MVD_ITEM_TEMPLATE ? lint->item : NULL;
    const mvd_node *elsewhere = NULL;
    bool complete = true;
    MVD_EACH_MEMBER (rule, template != NULL ? template->node : NULL, MVD_TAG_ATTRIBUTE_RULE) {
        bool saw_all = true;
        if (elsewhere == NULL) elsewhere = mvd_rule_id_declaration(rule, id, &saw_all);
        complete = complete && saw_all;
    }
    if (elsewhere != NULL || !complete) {
        mvd_lint_report(lint, MVD_CODE_UNKNOWN_RULE_ID, string->node, span,
                        "a Constraint sees only its own rule and those below, and '%.*s' is not "
                        "among them; move the Constraint up, or test this in a TemplateRule",
                        MVD_SHOWN(id))
            ->severity = MVD_SEVERITY_WARNING;
        return;
    }
    mvd_advice advice = advice_on(lint, string->scope, id);
    if (advice.suggestion.len == 0)
        advice.fallback = "a metric alone, such as [Value], means this rule's value";
    mvd_advise(lint,
               mvd_lint_report(lint, MVD_CODE_UNKNOWN_RULE_ID, string->node, span,
                               "the template has no RuleID '%.*s'", MVD_SHOWN(id)),
               &advice);
}

static void report_operand(mvd_lint *lint, const mvd_rule_string *string,
                           const mvd_operand *operand) {
    mvd_span span = mvd_rule_string_span(string, operand->text_span);
    if (string->node->tag == MVD_TAG_CONSTRAINT) {
        report_in_constraint(lint, string, span, operand->text);
        return;
    }
    const mvd_node *link = mvd_next_member(string->scope, MVD_TAG_TEMPLATE, NULL);
    bool alone = mvd_next_member(string->scope, MVD_TAG_TEMPLATE, link) == NULL;
    report(lint, string->node, span, string->scope, alone ? mvd_template_target(link) : NULL,
           operand->text);
}

/* applicableEntityRuleID names a rule of baseTemplate. */
static void check_link(mvd_lint *lint, const mvd_node *link) {
    const mvd_attr *attr = mvd_node_attr(link, MVD_KEY_APPLICABLE_ENTITY_RULE_ID);
    if (attr == NULL || (attr->flags & MVD_ATTR_BROKEN) != 0) return;
    mvd_str id = mvd_str_trim(attr->value);
    mvd_str uuid = mvd_str_trim(mvd_node_value(link, MVD_KEY_BASE_TEMPLATE));
    if (id.len == 0 || uuid.len == 0) return;
    const mvd_item *base = mvd_resolve(lint->document, uuid, MVD_ITEM_TEMPLATE);
    bool complete = false;
    if (base == NULL || mvd_rule_id_declaration(base->node, id, &complete) != NULL) return;
    /* It may be spelt with the IdPrefix of another link. */
    if (!complete || mvd_rule_id_declaration(mvd_holder(link), id, NULL) != NULL) return;
    report(lint, link, mvd_part_span(link, attr, id), base->node, base, id);
}

static void check(mvd_lint *lint, const mvd_node *element) {
    if (element->tag == MVD_TAG_TEMPLATE) {
        check_link(lint, element);
        return;
    }
    const mvd_rule_string *string = mvd_lint_rule_string(lint, element);
    if (string == NULL) return;
    const mvd_declared *left = string->left;
    for (const mvd_term *term = string->expression->terms; term != NULL;
         term = term->next, left++) {
        /* The word before a syntax fault may be a mere piece of a RuleID, as in `Wall Name=1`. */
        if (string->expression->error != NULL && term->next == NULL &&
            mvd_span_len(term->comparison_span) == 0)
            return;
        if (left->missing) report_operand(lint, string, &term->left);
        if (term->right.kind == MVD_OPERAND_RULE_ID &&
            mvd_rule_string_declared(string, term->right.text).missing) {
            report_operand(lint, string, &term->right);
        }
    }
}

const mvd_rule mvd_rule_unknown_rule_id = {MVD_ON_RULE_STRINGS | MVD_ON(TEMPLATE), check};
