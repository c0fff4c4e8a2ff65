/* Turns `<AttributeRule AttributeName="Value=Body"/>` into a Constraint. Several under one
 * EntityRule are alternatives, whereas Constraints must all hold, so they become a single one. */
#include "core/ide/fixes/fix.h"
#include "core/ide/fixes/writer.h"
#include "core/view/expression.h"
#include "core/view/rules.h"

/* Whether a Constraint and a comment can say all that the rule says. */
static bool is_plain(const mvd_node *rule) {
    for (uint32_t i = 0; i < rule->attr_count; i++) {
        const mvd_attr *attr = &rule->attrs[i];
        bool idle = attr->value.len == 0 || mvd_str_is(attr->value, "_asSchema");
        if (!idle && attr->key != MVD_KEY_ATTRIBUTE_NAME && attr->key != MVD_KEY_DESCRIPTION) {
            return false;
        }
    }
    MVD_EACH_DESCENDANT (node, rule) {
        if (node != rule && node->type != MVD_NODE_COMMENT && !mvd_tag_is_wrapper(node->tag)) {
            return false;
        }
    }
    return true;
}

static void write_remarks(mvd_writer *writer, const mvd_node *rule) {
    for (uint32_t i = mvd_first_comment_before(rule)->index; i < rule->index; i++) {
        mvd_write_copy(writer, rule->parent->children[i], false);
    }
    mvd_str description = mvd_str_trim(mvd_node_value(rule, MVD_KEY_DESCRIPTION));
    if (description.len > 0 &&
        !mvd_str_eq(description, mvd_node_value(rule, MVD_KEY_ATTRIBUTE_NAME))) {
        mvd_write_line(writer);
        mvd_buf_add_cstr(&writer->text, "<!-- ");
        mvd_add_comment_text(&writer->text, description);
        mvd_buf_add_cstr(&writer->text, " -->");
    }
    MVD_EACH_DESCENDANT (node, rule) {
        if (node->type == MVD_NODE_COMMENT) mvd_write_copy(writer, node, false);
    }
}

static void convert(const mvd_node *holder, const mvd_nodes *rules, mvd_edits *edits) {
    mvd_writer writer = mvd_writer_in_list(holder, MVD_TAG_CONSTRAINTS, MVD_LIST_BACK);
    mvd_buf expression = {0};
    for (size_t i = 0; i < rules->len; i++) {
        mvd_str value;
        mvd_is_legacy_constraint(rules->items[i], &value);
        mvd_buf_add_cstr(&expression, i > 0 ? " OR [Value]=" : "[Value]=");
        mvd_expr_add_quoted(&expression, value);
        write_remarks(&writer, rules->items[i]);
        const mvd_attr *name = mvd_node_attr(rules->items[i], MVD_KEY_ATTRIBUTE_NAME);
        writer.ascii_only = writer.ascii_only || (name->flags & MVD_ATTR_ESCAPED) != 0;
    }
    mvd_write_start(&writer, MVD_TAG_CONSTRAINT);
    mvd_write_attr(&writer, MVD_KEY_EXPRESSION, mvd_buf_str(&expression));
    mvd_write_empty(&writer);
    mvd_writer_finish(&writer, edits);
    mvd_remove_nodes(edits, rules->items, rules->len, true);
    mvd_buf_free(&expression);
}

static void mend(mvd_fix *fix) {
    const mvd_node *holder = mvd_holder(fix->node);
    if (holder == NULL || holder->tag != MVD_TAG_ENTITY_RULE || !mvd_node_is_sound(holder)) return;
    mvd_nodes rules = {0};
    bool all_plain = true;
    MVD_EACH_MEMBER (rule, holder, MVD_TAG_ATTRIBUTE_RULE) {
        mvd_str value;
        if (!mvd_is_legacy_constraint(rule, &value)) continue;
        /* When fixing all, the first of the alternatives speaks for them. */
        if (fix->only_safe && rules.len == 0 && rule != fix->node) break;
        mvd_vec_push(&rules, rule);
        all_plain = all_plain && is_plain(rule);
    }
    if (all_plain && rules.len > 0) {
        bool fits = mvd_dialect_has_child(holder, MVD_TAG_CONSTRAINTS);
        mvd_edits *edits = mvd_fix_offer(fix, fits ? MVD_GRADE_KEEPS_MEANING : MVD_GRADE_POSSIBLE,
                                         "Convert to a Constraint");
        if (edits != NULL) convert(holder, &rules, edits);
    }
    mvd_vec_free(&rules);
}

const mvd_fixer mvd_fixer_legacy_constraint = {.codes = MVD_FOR(LEGACY_CONSTRAINT), .mend = mend};
