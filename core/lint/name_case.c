#include "core/lint/ifc_names.h"
#include "core/lint/rule_string.h"
#include "core/lint/wording.h"

static void report(mvd_lint *lint, const mvd_node *element, mvd_span span, mvd_str written,
                   mvd_str proper) {
    mvd_lint_report(lint, MVD_CODE_NAME_CASE, element, span,
                    "'%.*s' is spelt '%s'; other tools need the exact letter case",
                    MVD_STR_ARG(written), proper.ptr)
        ->suggestion = proper.ptr;
}

static void check_rule_string(mvd_lint *lint, const mvd_node *element) {
    const mvd_rule_string *string = mvd_lint_rule_string(lint, element);
    if (string == NULL || lint->schema == NULL) return;
    for (const mvd_term *term = string->expression->terms; term != NULL; term = term->next) {
        if (term->left.metric != MVD_METRIC_TYPE || term->right.kind != MVD_OPERAND_TEXT) continue;
        const mvd_type *type = mvd_schema_type(lint->schema, term->right.text);
        if (type == NULL || mvd_str_eq(type->name, term->right.text)) continue;
        report(lint, element, mvd_rule_string_span(string, term->right.text_span), term->right.text,
               type->name);
    }
}

static void check(mvd_lint *lint, const mvd_node *element) {
    if (element->tag == MVD_TAG_TEMPLATE_RULE || element->tag == MVD_TAG_CONSTRAINT) {
        check_rule_string(lint, element);
        return;
    }
    for (const mvd_ifc_name *name = mvd_lint_ifc_names(lint, element); name; name = name->next) {
        if (name->type == NULL && name->attribute == NULL) continue;
        mvd_str proper = name->type != NULL ? name->type->name : name->attribute->name;
        if (mvd_str_eq(proper, name->text)) continue;
        report(lint, element, mvd_part_span(element, name->attr, name->text), name->text, proper);
    }
}

const mvd_rule mvd_rule_name_case = {
    MVD_ON_TYPE_NAMES | MVD_ON(ATTRIBUTE_RULE) | MVD_ON_RULE_STRINGS, check};
