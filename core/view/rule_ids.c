#include "core/view/rule_ids.h"

#include "core/base/limits.h"
#include "core/view/dependencies.h"
#include "core/view/links.h"
#include "core/view/rule_index.h"
#include "core/view/rules.h"

/* References can multiply at each level, so a walk stops after this many rules. */
enum { MOST_STEPS = 200000, MOST_DEPTH = MVD_MAX_ELEMENT_DEPTH };

typedef struct entered {
    const mvd_node *concept_template;
    size_t prefix_len;
} entered;

typedef struct walk {
    bool searching; /* For `wanted` alone; otherwise every RuleID is listed. */
    bool every_way; /* A search that enters a template again by another link. */
    mvd_str wanted;
    mvd_binding_visitor *visit;
    void *context;
    mvd_buf prefix;
    MVD_VEC(const mvd_node *) path;
    /* The templates on the path. In a plain search, all that were entered, because entering one
     * again for the same rest of the id would find the same rules. */
    MVD_VEC(entered) templates;
    size_t steps;
    bool complete;
    bool stopped;
} walk;

static void walk_within(walk *w, const mvd_node *holder, const mvd_rule_index *index);

static void offer(walk *w, const mvd_node *rule) {
    const mvd_attr *attr = mvd_node_attr(rule, MVD_KEY_RULE_ID);
    if (attr == NULL || attr->value.len == 0) return;
    size_t prefix_len = w->prefix.len;
    if (w->searching && !mvd_str_eq(mvd_str_from(w->wanted, prefix_len), attr->value)) return;
    if (!w->searching) mvd_buf_add(&w->prefix, attr->value);
    mvd_binding binding = {w->searching ? w->wanted : mvd_buf_str(&w->prefix), w->path.items,
                           w->path.len};
    w->stopped = !w->visit(w->context, &binding);
    mvd_buf_truncate(&w->prefix, prefix_len);
}

static void walk_rule(walk *w, const mvd_node *rule, const mvd_rule_index *index) {
    mvd_vec_push(&w->path, rule);
    offer(w, rule);
    walk_within(w, rule, index);
    w->path.len--;
}

static const mvd_rule_index *index_for(const walk *w, const mvd_node *holder) {
    return w->searching ? mvd_rule_index_of(holder) : NULL;
}

static bool may_step(walk *w) {
    if (w->stopped) return false;
    bool within_budget = ++w->steps <= MOST_STEPS && w->path.len < MOST_DEPTH;
    w->complete = w->complete && within_budget;
    return within_budget;
}

static bool was_entered(walk *w, const mvd_node *concept_template) {
    w->steps += w->templates.len / 16;
    for (size_t i = 0; i < w->templates.len; i++) {
        entered earlier = w->templates.items[i];
        if (earlier.concept_template != concept_template) continue;
        if (!w->searching || earlier.prefix_len == w->prefix.len) return true;
    }
    return false;
}

/* A sub-template for a narrower entity replaces its parent on instances of that entity. */
static void walk_sub_template(walk *w, const mvd_node *parent, const mvd_node *sub_template) {
    mvd_depend_on(sub_template->item);
    mvd_str entity = mvd_node_value(sub_template, MVD_KEY_APPLICABLE_ENTITY);
    mvd_str parent_entity = mvd_node_value(parent, MVD_KEY_APPLICABLE_ENTITY);
    if (entity.len == 0 || mvd_str_eq_nocase(entity, parent_entity)) return;
    walk_within(w, sub_template, index_for(w, sub_template));
}

static void walk_template(walk *w, const mvd_node *concept_template) {
    if (was_entered(w, concept_template)) return;
    mvd_vec_push(&w->templates, (entered){concept_template, w->prefix.len});
    const mvd_rule_index *index = index_for(w, concept_template);
    walk_within(w, concept_template, index);
    if (index != NULL) {
        for (const mvd_mark *sub = index->sub_templates; sub != NULL && !w->stopped;
             sub = sub->next)
            walk_sub_template(w, concept_template, sub->node);
    } else {
        MVD_EACH_MEMBER (sub, concept_template, MVD_TAG_CONCEPT_TEMPLATE) {
            walk_sub_template(w, concept_template, sub);
        }
    }
    if (!w->searching || w->every_way) w->templates.len--;
}

static void walk_link(walk *w, const mvd_node *link) {
    const mvd_attr *prefix_attr = mvd_id_prefix(link, NULL);
    mvd_str prefix = prefix_attr != NULL ? prefix_attr->value : MVD_STR("");
    size_t outer_len = w->prefix.len;
    if (prefix_attr != NULL && (prefix_attr->flags & MVD_ATTR_BROKEN) != 0) w->complete = false;
    if (prefix_attr == NULL && (mvd_has_misspelt(link, MVD_KEY_ID_PREFIX) ||
                                mvd_has_misspelt(link->parent, MVD_KEY_ID_PREFIX)))
        w->complete = false;
    if (w->searching && !mvd_str_starts_with(mvd_str_from(w->wanted, outer_len), prefix)) return;
    const mvd_item *target = mvd_template_target(link);
    if (target == NULL) {
        w->complete = false;
        return;
    }
    if (prefix.len > 0) mvd_buf_add(&w->prefix, prefix);
    mvd_vec_push(&w->path, link);
    walk_template(w, target->node);
    w->path.len--;
    mvd_buf_truncate(&w->prefix, outer_len);
}

static void walk_members(walk *w, const mvd_node *holder) {
    MVD_EACH_MEMBER (member, holder, MVD_TAG_OTHER) {
        if (!may_step(w)) return;
        if (mvd_may_hide_rule_id(member)) w->complete = false;
        if (member->tag == MVD_TAG_TEMPLATE) walk_link(w, member);
        if (member->tag == MVD_TAG_ATTRIBUTE_RULE || member->tag == MVD_TAG_ENTITY_RULE) {
            walk_rule(w, member, NULL);
        }
    }
}

/* Puts the rules that lie between `holder` and `node` on the path. */
static void descend(walk *w, const mvd_node *holder, const mvd_node *node) {
    size_t first = w->path.len;
    while ((node = mvd_holder(node)) != holder) mvd_vec_push(&w->path, node);
    for (size_t end = w->path.len; first + 1 < end; first++, end--) {
        const mvd_node *inner = w->path.items[first];
        w->path.items[first] = w->path.items[end - 1];
        w->path.items[end - 1] = inner;
    }
}

/* Finds what walk_members would, in the same order. */
static void search_index(walk *w, const mvd_rule_index *index) {
    const mvd_mark *rule =
        mvd_map_get(&index->declarations, mvd_str_from(w->wanted, w->prefix.len));
    const mvd_mark *link = index->links;
    size_t depth = w->path.len;
    if (index->is_broken) w->complete = false;
    while ((rule != NULL || link != NULL) && may_step(w)) {
        bool takes_rule = link == NULL || (rule != NULL && rule->place < link->place);
        descend(w, index->holder, takes_rule ? rule->node : link->node);
        if (takes_rule) {
            mvd_vec_push(&w->path, rule->node);
            offer(w, rule->node);
            rule = rule->next;
        } else {
            walk_link(w, link->node);
            link = link->next;
        }
        w->path.len = depth;
    }
}

static void walk_within(walk *w, const mvd_node *holder, const mvd_rule_index *index) {
    if ((holder->flags & ~MVD_NODE_SELF_CLOSED) != 0) w->complete = false;
    index != NULL ? search_index(w, index) : walk_members(w, holder);
}

/* The templates of a Concept or an Applicability. */
static void walk_own_links(walk *w, const mvd_node *user) {
    const mvd_rule_index *index = index_for(w, user);
    if (index != NULL) {
        w->complete = index->links != NULL;
        for (const mvd_mark *link = index->links; link != NULL && !w->stopped; link = link->next) {
            if (mvd_holder(link->node) == user) walk_link(w, link->node);
        }
        return;
    }
    w->complete = mvd_next_member(user, MVD_TAG_TEMPLATE, NULL) != NULL;
    MVD_EACH_MEMBER (link, user, MVD_TAG_TEMPLATE) {
        if (w->stopped) return;
        walk_link(w, link);
    }
}

static bool walk_scope(walk *w, const mvd_node *scope) {
    w->complete = scope != NULL;
    if (scope == NULL) return false;
    if (scope->tag == MVD_TAG_CONCEPT_TEMPLATE) {
        walk_template(w, scope);
    } else if (scope->tag == MVD_TAG_ATTRIBUTE_RULE || scope->tag == MVD_TAG_ENTITY_RULE) {
        w->complete = !mvd_may_hide_rule_id(scope);
        walk_rule(w, scope, index_for(w, scope));
    } else {
        walk_own_links(w, scope);
    }
    mvd_buf_free(&w->prefix);
    mvd_vec_free(&w->path);
    mvd_vec_free(&w->templates);
    return w->complete;
}

bool mvd_rule_ids_each(const mvd_node *scope, mvd_binding_visitor *visit, void *context) {
    return walk_scope(&(walk){.visit = visit, .context = context}, scope);
}

bool mvd_rule_ids_find(const mvd_node *scope, mvd_str id, mvd_binding_visitor *visit,
                       void *context) {
    return walk_scope(&(walk){.searching = true, .wanted = id, .visit = visit, .context = context},
                      scope);
}

bool mvd_rule_ids_find_ways(const mvd_node *scope, mvd_str id, mvd_binding_visitor *visit,
                            void *context) {
    walk w = {
        .searching = true, .every_way = true, .wanted = id, .visit = visit, .context = context};
    return walk_scope(&w, scope);
}

static bool keep_first(void *context, const mvd_binding *binding) {
    *(const mvd_node **)context = binding->path[binding->depth - 1];
    return false;
}

const mvd_node *mvd_rule_id_declaration(const mvd_node *scope, mvd_str id, bool *complete) {
    const mvd_node *found = NULL;
    bool saw_all = mvd_rule_ids_find(scope, id, keep_first, (void *)&found);
    if (complete != NULL) *complete = saw_all;
    return found;
}

const mvd_node *mvd_rule_string_scope(const mvd_node *node) {
    if (node->tag == MVD_TAG_TEMPLATE_RULE) return mvd_rule_user(node);
    if (node->tag != MVD_TAG_CONSTRAINT) return NULL;
    const mvd_node *holder = mvd_holder(node);
    return holder->tag == MVD_TAG_ATTRIBUTE_RULE || holder->tag == MVD_TAG_ENTITY_RULE ? holder
                                                                                       : NULL;
}
