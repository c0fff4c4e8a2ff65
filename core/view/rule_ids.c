#include "core/view/rule_ids.h"

#include "core/base/limits.h"
#include "core/base/similar.h"
#include "core/view/dependencies.h"
#include "core/view/links.h"
#include "core/view/rules.h"

/* References can multiply at each level, so a walk stops after this many rules. */
enum { MOST_STEPS = 200000, MOST_DEPTH = MVD_MAX_ELEMENT_DEPTH };

typedef struct entered {
    const mvd_node *concept_template;
    size_t prefix_len;
} entered;

typedef struct walk {
    bool searching; /* For `wanted` alone; otherwise every RuleID is listed. */
    mvd_str wanted;
    mvd_binding_visitor *visit;
    void *context;
    mvd_buf prefix;
    MVD_VEC(const mvd_node *) path;
    /* When listing, the templates on the path. When searching, all that were entered, because
     * entering one again for the same rest of the id would find the same rules. */
    MVD_VEC(entered) templates;
    size_t steps;
    bool complete;
    bool stopped;
} walk;

static void walk_members(walk *w, const mvd_node *holder);

static bool is_guesswork(const mvd_node *node) {
    return (node->flags & ~MVD_NODE_SELF_CLOSED) != 0;
}

/* `RuleId` for `RuleID` is one fault, and not one more for each use. */
static bool has_misspelt(const mvd_node *node, mvd_key key) {
    for (uint32_t i = 0; i < node->attr_count; i++) {
        const mvd_attr *attr = &node->attrs[i];
        if (attr->key == MVD_KEY_OTHER && mvd_edit_distance(attr->name, mvd_key_name(key), 1) <= 1)
            return true;
    }
    return false;
}

static void offer(walk *w, const mvd_node *rule) {
    const mvd_attr *attr = mvd_node_attr(rule, MVD_KEY_RULE_ID);
    if (attr == NULL && has_misspelt(rule, MVD_KEY_RULE_ID)) w->complete = false;
    if (attr == NULL || attr->value.len == 0) return;
    if ((attr->flags & MVD_ATTR_BROKEN) != 0) w->complete = false;
    size_t prefix_len = w->prefix.len;
    if (w->searching && !mvd_str_eq(mvd_str_from(w->wanted, prefix_len), attr->value)) return;
    if (!w->searching) mvd_buf_add(&w->prefix, attr->value);
    mvd_binding binding = {w->searching ? w->wanted : mvd_buf_str(&w->prefix), w->path.items,
                           w->path.len};
    w->stopped = !w->visit(w->context, &binding);
    mvd_buf_truncate(&w->prefix, prefix_len);
}

static void walk_rule(walk *w, const mvd_node *rule) {
    mvd_vec_push(&w->path, rule);
    offer(w, rule);
    walk_members(w, rule);
    w->path.len--;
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

static void walk_template(walk *w, const mvd_node *concept_template) {
    if (was_entered(w, concept_template)) return;
    mvd_vec_push(&w->templates, (entered){concept_template, w->prefix.len});
    walk_members(w, concept_template);
    /* A sub-template for a narrower entity replaces its parent on instances of that entity. */
    mvd_str own_entity = mvd_node_value(concept_template, MVD_KEY_APPLICABLE_ENTITY);
    MVD_EACH_MEMBER (sub_template, concept_template, MVD_TAG_CONCEPT_TEMPLATE) {
        mvd_depend_on(sub_template->item);
        mvd_str entity = mvd_node_value(sub_template, MVD_KEY_APPLICABLE_ENTITY);
        if (entity.len > 0 && !mvd_str_eq_nocase(entity, own_entity)) walk_members(w, sub_template);
    }
    if (!w->searching) w->templates.len--;
}

static void walk_link(walk *w, const mvd_node *link) {
    const mvd_attr *prefix_attr = mvd_id_prefix(link, NULL);
    mvd_str prefix = prefix_attr != NULL ? prefix_attr->value : MVD_STR("");
    size_t outer_len = w->prefix.len;
    if (prefix_attr != NULL && (prefix_attr->flags & MVD_ATTR_BROKEN) != 0) w->complete = false;
    if (prefix_attr == NULL &&
        (has_misspelt(link, MVD_KEY_ID_PREFIX) || has_misspelt(link->parent, MVD_KEY_ID_PREFIX)))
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
    if (is_guesswork(holder)) w->complete = false;
    MVD_EACH_MEMBER (member, holder, MVD_TAG_OTHER) {
        if (w->stopped) return;
        if (++w->steps > MOST_STEPS || w->path.len >= MOST_DEPTH) {
            w->complete = false;
            return;
        }
        switch (member->tag) {
        case MVD_TAG_ATTRIBUTE_RULE:
        case MVD_TAG_ENTITY_RULE: walk_rule(w, member); break;
        case MVD_TAG_TEMPLATE: walk_link(w, member); break;
        /* A misspelt element may be the rule that declares the id, or a link to it. */
        case MVD_TAG_OTHER:
            w->complete = w->complete && member->child_count == 0 &&
                          mvd_node_attr(member, MVD_KEY_RULE_ID) == NULL &&
                          mvd_node_attr(member, MVD_KEY_REF) == NULL;
            break;
        /* While it lacks its end tag, it holds the rules that follow it. */
        case MVD_TAG_DEFINITION:
        case MVD_TAG_CONSTRAINT: w->complete = w->complete && !is_guesswork(member); break;
        default: break;
        }
    }
}

static bool walk_scope(walk *w, const mvd_node *scope) {
    w->complete = scope != NULL;
    if (scope == NULL) return false;
    if (scope->tag == MVD_TAG_CONCEPT_TEMPLATE) {
        walk_template(w, scope);
    } else if (scope->tag == MVD_TAG_ATTRIBUTE_RULE || scope->tag == MVD_TAG_ENTITY_RULE) {
        walk_rule(w, scope);
    } else {
        w->complete = mvd_next_member(scope, MVD_TAG_TEMPLATE, NULL) != NULL;
        MVD_EACH_MEMBER (link, scope, MVD_TAG_TEMPLATE) {
            if (!w->stopped) walk_link(w, link);
        }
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
