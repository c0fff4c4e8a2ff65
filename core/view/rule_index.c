#include "core/view/rule_index.h"

#include "core/base/similar.h"
#include "core/view/internal.h"
#include "core/view/rules.h"

enum { LARGE_HOLDER_BYTES = 64 * 1024, MOST_MARKS = 1000000 };

typedef MVD_VEC(const mvd_node *) node_list;

static bool is_rule(const mvd_node *node) {
    return node->tag == MVD_TAG_ATTRIBUTE_RULE || node->tag == MVD_TAG_ENTITY_RULE;
}

static bool is_guesswork(const mvd_node *node) {
    return (node->flags & ~MVD_NODE_SELF_CLOSED) != 0;
}

bool mvd_has_misspelt(const mvd_node *node, mvd_key key) {
    for (uint32_t i = 0; i < node->attr_count; i++) {
        const mvd_attr *attr = &node->attrs[i];
        if (attr->key == MVD_KEY_OTHER && mvd_edit_distance(attr->name, mvd_key_name(key), 1) <= 1)
            return true;
    }
    return false;
}

bool mvd_may_hide_rule_id(const mvd_node *node) {
    const mvd_attr *id = mvd_node_attr(node, MVD_KEY_RULE_ID);
    switch (node->tag) {
    case MVD_TAG_ATTRIBUTE_RULE:
    case MVD_TAG_ENTITY_RULE:
        if (is_guesswork(node)) return true;
        if (id == NULL) return mvd_has_misspelt(node, MVD_KEY_RULE_ID);
        return id->value.len > 0 && (id->flags & MVD_ATTR_BROKEN) != 0;
    /* A misspelt element may be the rule that declares the id, or a link to it. */
    case MVD_TAG_OTHER:
        return node->child_count > 0 || id != NULL || mvd_node_attr(node, MVD_KEY_REF) != NULL;
    /* While it lacks its end tag, it holds the rules that follow it. */
    case MVD_TAG_DEFINITION:
    case MVD_TAG_CONSTRAINT: return is_guesswork(node);
    default: return false;
    }
}

static void collect(mvd_rule_index *index, const mvd_node *holder, node_list *marked) {
    MVD_EACH_MEMBER (member, holder, MVD_TAG_OTHER) {
        index->is_broken = index->is_broken || mvd_may_hide_rule_id(member);
        if (is_rule(member)) {
            if (mvd_node_value(member, MVD_KEY_RULE_ID).len > 0) mvd_vec_push(marked, member);
            collect(index, member, marked);
        } else if (member->tag == MVD_TAG_TEMPLATE ||
                   (member->tag == MVD_TAG_CONCEPT_TEMPLATE && holder == index->holder)) {
            mvd_vec_push(marked, member);
        }
    }
}

static void put_first(mvd_rule_index *index, mvd_mark *mark) {
    if (is_rule(mark->node)) {
        mvd_str id = mvd_node_value(mark->node, MVD_KEY_RULE_ID);
        mark->next = mvd_map_get(&index->declarations, id);
        mvd_map_put(&index->declarations, id, mark);
        return;
    }
    const mvd_mark **list =
        mark->node->tag == MVD_TAG_TEMPLATE ? &index->links : &index->sub_templates;
    mark->next = *list;
    *list = mark;
}

static const mvd_rule_index *build(mvd_rule_indexes *all, const mvd_node *holder) {
    mvd_rule_index *index = MVD_ARENA_NEW(&all->memory, mvd_rule_index);
    index->holder = holder;
    node_list marked = {0};
    collect(index, holder, &marked);
    for (size_t place = marked.len; place-- > 0;) {
        mvd_mark *mark = MVD_ARENA_NEW(&all->memory, mvd_mark);
        *mark = (mvd_mark){.node = marked.items[place], .place = place};
        put_first(index, mark);
    }
    all->mark_count += marked.len;
    mvd_vec_free(&marked);
    mvd_map_put(&all->by_holder, (mvd_str){(const char *)&index->holder, sizeof holder}, index);
    return index;
}

const mvd_rule_index *mvd_rule_index_of(const mvd_node *holder) {
    if (holder->length < LARGE_HOLDER_BYTES) return NULL;
    mvd_workspace *workspace = mvd_item_of(holder)->document->workspace;
    mvd_rule_indexes *all = &workspace->rule_indexes;
    if (all->revision != workspace->revision) mvd_rule_indexes_free(all);
    all->revision = workspace->revision;
    const mvd_rule_index *index =
        mvd_map_get(&all->by_holder, (mvd_str){(const char *)&holder, sizeof holder});
    return index != NULL || all->mark_count > MOST_MARKS ? index : build(all, holder);
}

void mvd_rule_indexes_free(mvd_rule_indexes *indexes) {
    size_t cursor = 0;
    for (mvd_rule_index *index; (index = mvd_map_next(&indexes->by_holder, &cursor)) != NULL;) {
        mvd_map_free(&index->declarations);
    }
    mvd_map_free(&indexes->by_holder);
    mvd_arena_free(&indexes->memory);
    *indexes = (mvd_rule_indexes){0};
}
