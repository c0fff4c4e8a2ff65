/* Moves the AttributeRules of an EntityRule into a new partial template, and refers to that. */
#include "core/ide/fixes/fix.h"
#include "core/ide/fixes/writer.h"
#include "core/ide/rule_string.h"
#include "core/ide/symbol.h"
#include "core/view/rules.h"

typedef struct branch {
    const mvd_node *holder; /* The EntityRule. */
    mvd_nodes rules;
} branch;

static bool is_rule(const mvd_node *node) {
    return node->tag == MVD_TAG_ATTRIBUTE_RULE || node->tag == MVD_TAG_ENTITY_RULE;
}

static bool is_selected(const mvd_node *rule, mvd_span selection) {
    mvd_span span = mvd_node_span(rule);
    return span.start < MVD_MAX(selection.end, selection.start + 1) && selection.start < span.end;
}

/* On an EntityRule, all its rules; on AttributeRules, those. A template's own AttributeRule has no
 * EntityRule above it that could hold the reference, so there the branch starts one step down. */
static branch find_branch(const mvd_fix *fix) {
    const mvd_node *node = fix->node;
    while (node != NULL && !is_rule(node) && node->tag != MVD_TAG_TEMPLATE) node = node->parent;
    branch found = {0};
    if (node == NULL || !is_rule(node)) return found;
    bool only_selected = node->tag == MVD_TAG_ATTRIBUTE_RULE;
    found.holder = only_selected ? mvd_holder(node) : node;
    if (found.holder->tag != MVD_TAG_ENTITY_RULE) {
        found.holder = mvd_next_member(node, MVD_TAG_ENTITY_RULE, NULL);
        only_selected = false;
        if (found.holder == NULL || mvd_next_member(node, MVD_TAG_ENTITY_RULE, found.holder)) {
            return found;
        }
    }
    MVD_EACH_MEMBER (rule, found.holder, MVD_TAG_ATTRIBUTE_RULE) {
        mvd_str value;
        if (mvd_is_legacy_constraint(rule, &value)) continue; /* It speaks of the EntityRule. */
        if (!only_selected || is_selected(rule, fix->span)) mvd_vec_push(&found.rules, rule);
    }
    return found;
}

/* An EntityRule holds one reference at most, and in mvdXML 1.0 none. */
static bool takes_reference(const mvd_node *holder) {
    if (mvd_next_member(holder, MVD_TAG_TEMPLATE, NULL) != NULL) return false;
    if (mvd_node_child(holder, MVD_TAG_REFERENCES) != NULL) return false;
    return mvd_dialect_has_child(holder, MVD_TAG_REFERENCES) ||
           mvd_dialect_has_child(holder, MVD_TAG_TEMPLATE);
}

/* Whether a Constraint names a RuleID from elsewhere in the template, which the new one lacks. */
static bool reaches_out(const mvd_node *rule) {
    mvd_rule_id_uses uses = {0};
    MVD_EACH_DESCENDANT (node, rule) {
        mvd_node_add_rule_id_uses(node, &uses);
    }
    bool outside = false;
    for (size_t i = 0; !outside && i < uses.len; i++) {
        const mvd_rule_id_use *use = &uses.items[i];
        outside = !mvd_rule_id_is_declared(use->node, use->id) &&
                  mvd_rule_id_declaration(mvd_item_of(rule)->node, use->id, NULL) != NULL;
    }
    mvd_vec_free(&uses);
    return outside;
}

/* "Shape Representation", or for one rule "Shape Representation Items". */
static void add_name(const branch *found, mvd_str entity, mvd_buf *out) {
    if (mvd_str_starts_with_nocase(entity, MVD_STR("Ifc"))) entity = mvd_str_from(entity, 3);
    mvd_str attribute = mvd_node_value(found->rules.items[0], MVD_KEY_ATTRIBUTE_NAME);
    char *joined = mvd_format("%.*s%.*s", MVD_STR_ARG(entity),
                              MVD_STR_ARG(found->rules.len == 1 ? attribute : MVD_STR("")));
    for (const char *at = joined; *at != '\0'; at++) {
        bool starts_word =
            at > joined && mvd_to_lower(*at) != *at && mvd_to_upper(at[-1]) != at[-1];
        if (starts_word) mvd_buf_add_char(out, ' ');
        mvd_buf_add_char(out, *at);
    }
    free(joined);
}

static void write_template(mvd_writer *writer, const branch *found, mvd_str uuid, mvd_str entity) {
    mvd_buf name = {0};
    add_name(found, entity, &name);
    mvd_write_template_start(writer, uuid, mvd_buf_str(&name), found->holder, entity);
    for (size_t i = 0; i < found->rules.len; i++)
        mvd_write_copy(writer, found->rules.items[i], true);
    mvd_buf_free(&name);
}

static void offer(mvd_fix *fix, const branch *found) {
    mvd_str entity = mvd_str_trim(mvd_node_value(found->holder, MVD_KEY_ENTITY_NAME));
    char uuid[MVD_UUID_SIZE];
    char group[MVD_UUID_SIZE] = "";
    if (entity.len == 0 || !mvd_fresh_uuid(fix->request->random, uuid)) return;
    if (mvd_template_needs_group(fix->document, entity) &&
        !mvd_fresh_uuid(fix->request->random, group)) {
        return;
    }
    mvd_edits *edits =
        mvd_fix_offer(fix, MVD_GRADE_KEEPS_MEANING, "Extract into a partial template");
    if (edits == NULL) return;
    mvd_writer link = mvd_writer_for_child(
        found->holder, mvd_dialect_wraps_references(mvd_dialect_at(found->holder))
                           ? MVD_TAG_REFERENCES
                           : MVD_TAG_TEMPLATE);
    mvd_write_reference(&link, mvd_cstr(uuid), MVD_STR(""));
    mvd_writer_finish(&link, edits);
    mvd_remove_nodes(edits, found->rules.items, found->rules.len, true);
    mvd_writer writer = mvd_writer_for_templates(fix->document, mvd_cstr(group));
    write_template(&writer, found, mvd_cstr(uuid), entity);
    mvd_writer_finish(&writer, edits);
}

static void at_cursor(mvd_fix *fix) {
    branch found = find_branch(fix);
    bool can_move = found.rules.len > 0 && takes_reference(found.holder) &&
                    mvd_node_is_sound(found.holder) && mvd_can_add_templates(fix->document);
    for (size_t i = 0; can_move && i < found.rules.len; i++) {
        can_move = !reaches_out(found.rules.items[i]);
    }
    if (can_move) offer(fix, &found);
    mvd_vec_free(&found.rules);
}

const mvd_fixer mvd_fixer_extract_template = {.kind = MVD_ACTION_EXTRACT, .at_cursor = at_cursor};
