#include "core/lint/rule_string.h"

static mvd_diagnostic *report(mvd_lint *lint, const mvd_rule_string *string, mvd_span span,
                              mvd_severity severity, const char *message) {
    mvd_diagnostic *found = mvd_lint_report(lint, MVD_CODE_RULE_SYNTAX, string->node,
                                            mvd_rule_string_span(string, span), "%s", message);
    found->severity = severity;
    return found;
}

static bool has_sloppy(const mvd_expression *expression, mvd_sloppy_kind kind) {
    for (const mvd_sloppy *sloppy = expression->sloppy; sloppy != NULL; sloppy = sloppy->next) {
        if (sloppy->kind == kind) return true;
    }
    return false;
}

/* Quoting one value would end the pair form, so the hint is for the string as a whole. */
static void report_pair_form(mvd_lint *lint, const mvd_rule_string *string) {
    const mvd_expression *expression = string->expression;
    mvd_diagnostic *found =
        report(lint, string, (mvd_span){0, (uint32_t)expression->source.len}, MVD_SEVERITY_HINT,
               "Name=Value; is the syntax of mvdXML 1.0; write Name[Value]='Value', joined by AND");
    if (has_sloppy(expression, MVD_SLOPPY_ODD_RULE_ID)) return;
    mvd_buf text = {0};
    mvd_expr_print(expression->root, &text);
    found->suggestion = mvd_arena_str(&lint->scratch, mvd_buf_str(&text)).ptr;
    mvd_buf_free(&text);
}

/* A RuleID that does not exist has its own error, and its form no longer matters. */
static bool is_about_missing_id(const mvd_rule_string *string, const mvd_sloppy *sloppy) {
    if (sloppy->kind != MVD_SLOPPY_LONE_RULE_ID && sloppy->kind != MVD_SLOPPY_ODD_RULE_ID) {
        return false;
    }
    mvd_str id = mvd_str_slice(string->expression->source, sloppy->span.start, sloppy->span.end);
    return mvd_rule_string_declared(string, id).missing;
}

static void report_sloppy_forms(mvd_lint *lint, const mvd_rule_string *string) {
    const mvd_expression *expression = string->expression;
    bool unquoted_is_ordinary = lint->dialect == MVD_DIALECT_1_0;
    if (!unquoted_is_ordinary && expression->pair_form && expression->root != NULL) {
        report_pair_form(lint, string);
    }
    for (const mvd_sloppy *sloppy = expression->sloppy; sloppy != NULL; sloppy = sloppy->next) {
        bool unquoted = sloppy->kind == MVD_SLOPPY_UNQUOTED_TEXT;
        if (unquoted && (unquoted_is_ordinary || expression->pair_form)) continue;
        if (is_about_missing_id(string, sloppy)) continue;
        mvd_diagnostic *found =
            report(lint, string, sloppy->span, unquoted ? MVD_SEVERITY_HINT : MVD_SEVERITY_WARNING,
                   sloppy->message);
        if (sloppy->replacement.len == 0) continue;
        found->suggestion = mvd_arena_str(&lint->scratch, sloppy->replacement).ptr;
    }
}

static void check(mvd_lint *lint, const mvd_node *element) {
    const mvd_rule_string *string = mvd_lint_rule_string(lint, element);
    if (string == NULL) return;
    const mvd_expression *expression = string->expression;
    if (expression->error != NULL) {
        mvd_diagnostic *found =
            report(lint, string, expression->error_span, MVD_SEVERITY_ERROR, expression->error);
        if (!expression->has_error_fix) return;
        found->suggestion = mvd_arena_str(&lint->scratch, expression->error_fix).ptr;
        return;
    }
    report_sloppy_forms(lint, string);
    if (element->tag != MVD_TAG_CONSTRAINT) return;
    for (const mvd_term *term = expression->terms; term != NULL; term = term->next) {
        if (term->left.metric != MVD_METRIC_UNIQUE) continue;
        report(lint, string, term->left.metric_span, MVD_SEVERITY_WARNING,
               "[Unique] cannot be evaluated in a Constraint; test it in a TemplateRule");
    }
}

const mvd_rule mvd_rule_rule_syntax = {MVD_ON_RULE_STRINGS, check};
