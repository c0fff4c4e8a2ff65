/* Moves rules that stand directly in their holder into the list that the dialect wants there. */
#include "core/ide/fixes/fix.h"
#include "core/ide/fixes/writer.h"

static mvd_tag wrapper_for(const mvd_node *node) {
    mvd_tag holder = node->parent->tag;
    bool in_rule = holder == MVD_TAG_ATTRIBUTE_RULE || holder == MVD_TAG_ENTITY_RULE;
    switch (node->tag) {
    case MVD_TAG_ATTRIBUTE_RULE:
        if (holder == MVD_TAG_CONCEPT_TEMPLATE) return MVD_TAG_RULES;
        return holder == MVD_TAG_ENTITY_RULE ? MVD_TAG_ATTRIBUTE_RULES : MVD_TAG_OTHER;
    case MVD_TAG_ENTITY_RULE: return in_rule ? MVD_TAG_ENTITY_RULES : MVD_TAG_OTHER;
    case MVD_TAG_CONSTRAINT: return in_rule ? MVD_TAG_CONSTRAINTS : MVD_TAG_OTHER;
    default: return MVD_TAG_OTHER;
    }
}

static void mend(mvd_fix *fix) {
    const mvd_node *holder = fix->node->parent;
    if (holder == NULL || fix->attr != NULL) return;
    mvd_tag wrapper = wrapper_for(fix->node);
    if (wrapper == MVD_TAG_OTHER || !mvd_dialect_has_child(holder, wrapper)) return;
    if (!mvd_node_is_sound(holder)) return;
    mvd_edits *edits =
        mvd_fix_offer(fix, MVD_GRADE_KEEPS_MEANING, "Move into %s", mvd_tag_name(wrapper).ptr);
    if (edits == NULL) return;
    mvd_nodes strays = {0};
    mvd_writer writer = mvd_writer_in_list(holder, wrapper, MVD_LIST_BACK);
    MVD_EACH_CHILD (child, holder) {
        if (child->tag != fix->node->tag) continue;
        mvd_vec_push(&strays, child);
        mvd_write_copy(&writer, child, true);
    }
    mvd_writer_finish(&writer, edits);
    mvd_remove_nodes(edits, strays.items, strays.len, true);
    mvd_vec_free(&strays);
}

const mvd_fixer mvd_fixer_add_wrapper = {.codes = MVD_FOR(STRUCTURE), .mend = mend};
