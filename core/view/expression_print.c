/* Writes rule strings in today's syntax. */
#include "core/view/expression.h"

const char *mvd_metric_name(mvd_metric metric) {
    static const char *const names[] = {"Value", "Size", "Type", "Unique", "Exists"};
    return names[metric];
}

const char *mvd_comparison_name(mvd_comparison comparison) {
    static const char *const names[] = {"=", "!=", "<", "<=", ">", ">="};
    return names[comparison];
}

const char *mvd_connective_name(mvd_connective connective) {
    static const char *const names[] = {"AND", "NAND", "XOR", "NXOR", "OR", "NOR"};
    return names[connective];
}

void mvd_expr_add_quoted(mvd_buf *out, mvd_str text) {
    static const char names[] = "'\\btnfr";
    mvd_buf_add_char(out, '\'');
    for (size_t i = 0; i < text.len; i++) {
        size_t found = mvd_str_find_char(MVD_STR("'\\\b\t\n\f\r"), text.ptr[i]);
        if (found != MVD_NOT_FOUND) mvd_buf_add_char(out, '\\');
        mvd_buf_add_char(out, (char)(found != MVD_NOT_FOUND ? names[found] : text.ptr[i]));
    }
    mvd_buf_add_char(out, '\'');
}

/* A backslash is doubled only where it would otherwise escape what follows. */
static void add_regex(mvd_buf *out, mvd_str text) {
    mvd_buf_add_cstr(out, "reg'");
    for (size_t i = 0; i < text.len; i++) {
        bool before_special =
            i + 1 == text.len || text.ptr[i + 1] == '\\' || text.ptr[i + 1] == '\'';
        if (text.ptr[i] == '\'' || (text.ptr[i] == '\\' && before_special))
            mvd_buf_add_char(out, '\\');
        mvd_buf_add_char(out, text.ptr[i]);
    }
    mvd_buf_add_char(out, '\'');
}

static void add_operand(mvd_buf *out, const mvd_operand *operand) {
    switch (operand->kind) {
    case MVD_OPERAND_TEXT: mvd_expr_add_quoted(out, operand->text); return;
    case MVD_OPERAND_REGEX: add_regex(out, operand->text); return;
    case MVD_OPERAND_NUMBER: mvd_buf_add(out, operand->text); return;
    case MVD_OPERAND_LOGICAL:
        for (size_t i = 0; i < operand->text.len; i++)
            mvd_buf_add_char(out, mvd_to_upper(operand->text.ptr[i]));
        return;
    case MVD_OPERAND_SELF: mvd_buf_add_cstr(out, "SELF"); break;
    case MVD_OPERAND_RULE_ID: mvd_buf_add(out, operand->text); break;
    case MVD_OPERAND_CURRENT: break;
    }
    mvd_buf_printf(out, "[%s]", mvd_metric_name(operand->metric));
}

void mvd_term_print(const mvd_term *term, mvd_buf *out) {
    add_operand(out, &term->left);
    mvd_buf_add_cstr(out, mvd_comparison_name(term->comparison));
    add_operand(out, &term->right);
}

static void add_nested(mvd_buf *out, const mvd_expr *expr) {
    if (expr->kind == MVD_EXPR_CHAIN) mvd_buf_add_char(out, '(');
    mvd_expr_print(expr, out);
    if (expr->kind == MVD_EXPR_CHAIN) mvd_buf_add_char(out, ')');
}

void mvd_expr_print(const mvd_expr *expr, mvd_buf *out) {
    if (expr == NULL) return;
    if (expr->kind == MVD_EXPR_TERM) {
        mvd_term_print(expr->term, out);
        return;
    }
    if (expr->kind == MVD_EXPR_NOT) mvd_buf_add_cstr(out, "NOT ");
    for (const mvd_expr *operand = expr->first; operand != NULL; operand = operand->next) {
        if (operand != expr->first)
            mvd_buf_printf(out, " %s ", mvd_connective_name(operand->connective));
        add_nested(out, operand);
    }
}
