#include "core/ide/formula.h"

#include "core/ide/rule_string.h"
#include "core/view/rules.h"

enum { LINE_WIDTH = 90, MAX_RULES = 40, MAX_DEPTH = 20, INDENT = 2 };

typedef struct operator_form {
    const char *name;
    const char *joint;
    bool is_negated;
    bool counts; /* Over three or more operands, a chain of XORs would mean something else. */
} operator_form;

static const operator_form forms[] = {
    {"and", "AND", false, false}, {"or", "OR", false, false}, {"nand", "AND", true, false},
    {"nor", "OR", true, false},   {"not", "OR", true, false}, {"xor", "XOR", false, true},
    {"nxor", "XOR", true, true},
};

typedef struct printer {
    mvd_buf *out;
    bool breaks_lines;
    size_t rules;
} printer;

static const operator_form *form_of(const mvd_node *group) {
    mvd_str name = mvd_str_trim(mvd_node_value(group, MVD_KEY_OPERATOR));
    for (size_t i = 0; i < MVD_COUNT(forms); i++) {
        if (mvd_str_is_nocase(name, forms[i].name)) return &forms[i];
    }
    return &forms[0];
}

static bool is_operand(const mvd_node *child) {
    if (child->tag != MVD_TAG_TEMPLATE_RULES) return child->tag == MVD_TAG_TEMPLATE_RULE;
    MVD_EACH_DESCENDANT (node, child) {
        if (node->tag == MVD_TAG_TEMPLATE_RULE) return true;
    }
    return false;
}

static void add_rule(printer *p, const mvd_node *rule, bool stands_alone) {
    mvd_str source = mvd_str_trim(mvd_node_value(rule, MVD_KEY_PARAMETERS));
    mvd_arena arena = {0};
    const mvd_expression *expression = mvd_rule_string_read(&arena, rule, source);
    const mvd_expr *root = expression->root;
    bool is_negated = mvd_node_is_true(rule, MVD_KEY_NEGATION);
    bool is_wrapped =
        is_negated || (!stands_alone && (root == NULL || root->kind != MVD_EXPR_TERM));
    mvd_buf_printf(p->out, "%s%s", is_negated ? "NOT " : "", is_wrapped ? "(" : "");
    if (root != NULL) {
        mvd_expr_print(root, p->out);
    } else {
        mvd_buf_add(p->out, expression->error != NULL ? source : MVD_STR("the template matches"));
    }
    if (is_wrapped) mvd_buf_add_char(p->out, ')');
    mvd_arena_free(&arena);
    p->rules++;
}

static void add_break(printer *p, size_t indent, const char *otherwise) {
    mvd_buf_add_cstr(p->out, p->breaks_lines ? "\n" : otherwise);
    if (p->breaks_lines) mvd_buf_add_repeated(p->out, ' ', indent * INDENT);
}

static void add_group(printer *p, const mvd_node *group, size_t indent, size_t depth,
                      bool stands_alone) {
    const operator_form *form = form_of(group);
    size_t count = 0;
    MVD_EACH_CHILD (child, group) count += is_operand(child);
    bool is_list = form->counts && count > 2;
    bool is_wrapped = form->is_negated || is_list || (count > 1 && !stands_alone);
    if (is_wrapped) {
        mvd_buf_printf(p->out, "%s%s(", form->is_negated ? "NOT " : "",
                       is_list ? "EXACTLY ONE OF " : "");
        add_break(p, ++indent, "");
    }
    size_t done = 0;
    MVD_EACH_CHILD (child, group) {
        if (!is_operand(child)) continue;
        if (done > 0 && is_list) mvd_buf_add_char(p->out, ',');
        if (done > 0) add_break(p, indent, " ");
        if (done > 0 && !is_list) mvd_buf_printf(p->out, "%s ", form->joint);
        if (p->rules >= MAX_RULES || depth >= MAX_DEPTH) {
            mvd_buf_printf(p->out, "… %zu more", count - done);
            break;
        }
        bool is_alone = count == 1 && (stands_alone || is_wrapped);
        if (child->tag == MVD_TAG_TEMPLATE_RULE) add_rule(p, child, is_alone);
        if (child->tag == MVD_TAG_TEMPLATE_RULES) add_group(p, child, indent, depth + 1, is_alone);
        done++;
    }
    if (!is_wrapped) return;
    add_break(p, indent - 1, "");
    mvd_buf_add_char(p->out, ')');
}

void mvd_add_formula(const mvd_node *group, mvd_buf *out) {
    if (group->tag == MVD_TAG_TEMPLATE_RULES && !is_operand(group)) return;
    size_t start = out->len;
    add_group(&(printer){.out = out}, group, 0, 0, true);
    if (out->len - start <= LINE_WIDTH) return;
    mvd_buf_truncate(out, start);
    add_group(&(printer){.out = out, .breaks_lines = true}, group, 0, 0, true);
}
