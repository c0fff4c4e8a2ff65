/* Replaces an EntityRule's reference by the rules of the template, with the IdPrefix applied. */
#include "core/ide/fixes/fix.h"
#include "core/ide/fixes/writer.h"
#include "core/ide/symbol.h"
#include "core/view/links.h"
#include "core/view/rules.h"

typedef struct inlining {
    const mvd_node *link;
    const mvd_node *holder; /* The EntityRule. */
    const mvd_item *template;
    mvd_str prefix;
} inlining;

static const mvd_node *find_link(const mvd_fix *fix) {
    const mvd_node *node = fix->node;
    if (node->tag == MVD_TAG_REFERENCES) node = mvd_node_child(node, MVD_TAG_TEMPLATE);
    bool in_rule = node != NULL && node->tag == MVD_TAG_TEMPLATE &&
                   mvd_holder(node)->tag == MVD_TAG_ENTITY_RULE;
    return in_rule ? node : NULL;
}

/* Which sub-template takes the place of its parent depends on the instance. */
static bool has_stand_in(const mvd_node *template) {
    MVD_EACH_MEMBER (sub, template, MVD_TAG_CONCEPT_TEMPLATE) {
        if (mvd_next_member(sub, MVD_TAG_ATTRIBUTE_RULE, NULL) != NULL) return true;
    }
    return false;
}

/* The rules must mean at their new place what they meant at the old one. */
static bool rules_can_move(const inlining *in, const mvd_document *target) {
    MVD_EACH_MEMBER (rule, in->template->node, MVD_TAG_OTHER) {
        if (rule->tag == MVD_TAG_CONCEPT_TEMPLATE || rule->tag == MVD_TAG_DEFINITIONS ||
            rule->tag == MVD_TAG_DEFINITION) {
            continue;
        }
        mvd_str value;
        if (rule->tag != MVD_TAG_ATTRIBUTE_RULE || mvd_is_legacy_constraint(rule, &value)) {
            return false;
        }
        MVD_EACH_DESCENDANT (node, rule) {
            if (node->tag != MVD_TAG_TEMPLATE) continue;
            const mvd_item *inner = mvd_template_target(node);
            mvd_str uuid = mvd_str_trim(mvd_node_value(node, MVD_KEY_REF));
            if (inner == in->template) return false;
            if (inner != mvd_resolve(target, uuid, MVD_ITEM_TEMPLATE)) return false;
        }
    }
    return true;
}

static void prefix_part(const inlining *in, const mvd_node *node, const mvd_attr *attr, uint32_t at,
                        mvd_edits *patches) {
    mvd_replace_in_value(patches, node, attr, (mvd_span){at, at}, in->prefix);
}

static void prefix_ids(const inlining *in, const mvd_node *node, mvd_edits *patches) {
    const mvd_attr *id = mvd_node_attr(node, MVD_KEY_RULE_ID);
    if (id != NULL && id->value.len > 0) prefix_part(in, node, id, 0, patches);
    mvd_rule_id_uses uses = {0};
    mvd_node_add_rule_id_uses(node, &uses);
    for (size_t i = 0; i < uses.len; i++) {
        prefix_part(in, node, uses.items[i].attr, uses.items[i].in_value.start, patches);
    }
    mvd_vec_free(&uses);
    if (node->tag != MVD_TAG_TEMPLATE) return;
    const mvd_node *written_on = NULL;
    const mvd_attr *inner = mvd_id_prefix(node, &written_on);
    bool wrapped = node->parent->tag == MVD_TAG_REFERENCES;
    if (wrapped && written_on != node && mvd_node_child(node->parent, MVD_TAG_TEMPLATE) != node) {
        return; /* The first of its siblings has seen to their References. */
    }
    if (inner != NULL) {
        prefix_part(in, written_on, inner, 0, patches);
    } else {
        mvd_set_attr(patches, wrapped ? node->parent : node, MVD_KEY_ID_PREFIX, in->prefix);
    }
}

static void write_rules(const inlining *in, mvd_edits *edits) {
    const mvd_node *template = in->template->node;
    if (mvd_next_member(template, MVD_TAG_ATTRIBUTE_RULE, NULL) == NULL) return;
    mvd_edits patches = {0};
    mvd_writer writer = mvd_writer_in_list(in->holder, MVD_TAG_ATTRIBUTE_RULES, MVD_LIST_FRONT);
    writer.patches = &patches;
    writer.id_prefix = in->prefix;
    MVD_EACH_MEMBER (rule, template, MVD_TAG_ATTRIBUTE_RULE) {
        if (in->prefix.len > 0) {
            MVD_EACH_DESCENDANT (node, rule) {
                prefix_ids(in, node, &patches);
            }
        }
        mvd_edits_sort(&patches);
        mvd_write_copy(&writer, rule, true);
        mvd_edits_free(&patches);
    }
    mvd_writer_finish(&writer, edits);
}

static size_t count_uses(const mvd_item *template) {
    mvd_occurrences links = mvd_item_references(template, NULL);
    size_t count = links.len;
    mvd_vec_free(&links);
    return count;
}

/* Whether nothing is lost with the template: it is partial, and only its rules were of use. */
static bool is_spent(const inlining *in, const mvd_document *document) {
    const mvd_node *template = in->template->node;
    if (in->template->document != document || template->parent->type != MVD_NODE_ELEMENT ||
        !mvd_node_is_true(template, MVD_KEY_IS_PARTIAL)) {
        return false;
    }
    for (uint32_t i = 0; i < template->child_count; i++) {
        const mvd_node *child = template->children[i];
        bool is_empty = child->type == MVD_NODE_ELEMENT && child->child_count == 0;
        if (child->tag != MVD_TAG_RULES && !is_empty) return false;
    }
    return count_uses(in->template) == 1;
}

/* The last one of a group that extracting made takes the group with it. */
static void remove_template(const mvd_node *template, mvd_edits *edits) {
    const mvd_node *group = mvd_holder(template);
    bool with_group = mvd_is_partial_group(group) && template->parent->child_count == 1 &&
                      group->parent->type == MVD_NODE_ELEMENT && count_uses(group->item) == 0;
    mvd_remove_nodes(edits, with_group ? &group : &template, 1, false);
}

static void offer(mvd_fix *fix, const inlining *in, bool removes) {
    mvd_edits *edits =
        mvd_fix_offer(fix, MVD_GRADE_KEEPS_MEANING, "Inline template '%.*s'%s",
                      MVD_STR_ARG(mvd_item_label(in->template)), removes ? " and remove it" : "");
    if (edits == NULL) return;
    write_rules(in, edits);
    mvd_remove_nodes(edits, &in->link, 1, false);
    if (removes) remove_template(in->template->node, edits);
}

static void at_cursor(mvd_fix *fix) {
    inlining in = {.link = find_link(fix)};
    in.template = mvd_template_target(in.link);
    if (in.template == NULL || has_stand_in(in.template->node)) return;
    in.holder = mvd_holder(in.link);
    if (!mvd_node_is_sound(in.holder) || !mvd_node_is_sound(in.template->node)) return;
    if (!rules_can_move(&in, fix->document)) return;
    const mvd_node *written_on = NULL;
    const mvd_attr *prefix = mvd_id_prefix(in.link, &written_on);
    if (prefix != NULL) in.prefix = prefix->value;
    if (is_spent(&in, fix->document)) offer(fix, &in, true);
    offer(fix, &in, false);
}

const mvd_fixer mvd_fixer_inline_template = {.kind = MVD_ACTION_INLINE, .at_cursor = at_cursor};
