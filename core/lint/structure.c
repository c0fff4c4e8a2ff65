/* Elements against the vocabulary of the dialect; structure_attributes.c has the attributes. */
#include "core/lint/structure.h"

#include "core/base/similar.h"
#include "core/lint/wording.h"
#include "core/view/rules.h"

#define REPORT(lint, element, ...)                                                                 \
    mvd_lint_report((lint), MVD_CODE_STRUCTURE, (element), mvd_node_name_span(element), __VA_ARGS__)

static const char *name_of(mvd_tag tag) {
    return mvd_tag_name(tag).ptr;
}

const char *mvd_structure_elsewhere(mvd_lint *lint, mvd_versions versions) {
    mvd_listing names = {0};
    for (int dialect = MVD_DIALECT_1_0; dialect < MVD_DIALECT_COUNT; dialect++) {
        if (mvd_dialect_accepts(dialect, versions)) {
            mvd_listing_add(&names, mvd_cstr(mvd_dialect_name(dialect)));
        }
    }
    return mvd_arena_printf(&lint->scratch, "; it is part of %s",
                            mvd_listing_text(lint, &names, "and"))
        .ptr;
}

/* What lies in an unknown element, or in a Body, is not mvdXML. */
static bool is_foreign(const mvd_node *element) {
    for (const mvd_node *above = element->parent; above->parent != NULL; above = above->parent) {
        if (above->tag == MVD_TAG_OTHER || above->tag == MVD_TAG_BODY ||
            above->tag == MVD_TAG_UNITS) {
            return true;
        }
    }
    return false;
}

/* A syntax error may have moved, or swallowed, what an element holds. Looks only near the child at
 * `index`, since there may be a finding for each of very many. */
static bool is_damaged(mvd_lint *lint, const mvd_node *element, uint32_t index) {
    enum { REACH = 64 };
    if (mvd_is_half_typed(element)) return true;
    uint32_t end = MVD_MIN(element->child_count, index + REACH);
    for (uint32_t i = index - MVD_MIN(index, REACH); i < end; i++) {
        const mvd_node *child = element->children[i];
        if (child->item != NULL) mvd_lint_depend_on_all(lint);
        if (child->type == MVD_NODE_STRAY || mvd_is_half_typed(child)) return true;
    }
    return false;
}

static const char *describe_children(mvd_lint *lint, const mvd_node *parent) {
    const mvd_element_info *info = mvd_vocabulary_of(parent);
    mvd_listing names = {0};
    for (const mvd_child_info *child = info->children; child->tag != MVD_TAG_OTHER; child++) {
        if (mvd_dialect_offers(lint->dialect, child->versions))
            mvd_listing_add(&names, mvd_tag_name(child->tag));
    }
    return mvd_arena_printf(&lint->scratch, "%s holds %s", name_of(parent->tag),
                            names.count > 0 ? mvd_listing_text(lint, &names, "and") : "no elements")
        .ptr;
}

static void report_unknown(mvd_lint *lint, const mvd_node *element) {
    mvd_str name = mvd_node_local_name(element);
    mvd_nearest nearest = {.wanted = name};
    const mvd_element_info *parent = mvd_vocabulary_of(element->parent);
    for (const mvd_child_info *child = parent->children; child->tag != MVD_TAG_OTHER; child++) {
        if (mvd_dialect_accepts(lint->dialect, child->versions))
            mvd_nearest_offer(&nearest, mvd_tag_name(child->tag));
    }
    mvd_advice advice = {0};
    if (nearest.best.len > 0) {
        mvd_str prefix = mvd_node_prefix(element);
        advice.suggestion =
            mvd_arena_printf(&lint->scratch, "%.*s%s", MVD_STR_ARG(prefix), nearest.best.ptr);
    }
    mvd_diagnostic *found = NULL;
    if (element->parent->parent == NULL) {
        advice.fallback = "it starts with mvdXML or ConceptTemplate";
        found =
            REPORT(lint, element, "'%.*s' is not the root of an mvdXML document", MVD_SHOWN(name));
    } else {
        advice.fallback = describe_children(lint, element->parent);
        found = REPORT(lint, element, "mvdXML has no element '%.*s'", MVD_SHOWN(name));
    }
    found->severity = MVD_SEVERITY_ERROR;
    mvd_advise(lint, found, &advice);
}

/* The child of `parent` in which `tag` would be at home, or MVD_TAG_OTHER. */
static mvd_tag missing_wrapper(mvd_dialect dialect, const mvd_node *parent, mvd_tag tag) {
    const mvd_element_info *info = mvd_vocabulary_of(parent);
    for (const mvd_child_info *child = info->children; child->tag != MVD_TAG_OTHER; child++) {
        if (!mvd_dialect_offers(dialect, child->versions)) continue;
        const mvd_child_info *inner =
            mvd_vocabulary_child(mvd_vocabulary_element(child->tag, parent->tag), tag);
        if (inner != NULL && mvd_dialect_accepts(dialect, inner->versions)) return child->tag;
    }
    return MVD_TAG_OTHER;
}

static void report_misplaced(mvd_lint *lint, const mvd_node *element, const mvd_child_info *known) {
    const mvd_node *parent = element->parent;
    const char *name = name_of(element->tag);
    if (parent->parent == NULL) {
        REPORT(lint, element,
               "%s cannot be the root; a document starts with mvdXML or ConceptTemplate", name);
        return;
    }
    mvd_tag wrapper = missing_wrapper(lint->dialect, parent, element->tag);
    if (wrapper != MVD_TAG_OTHER) {
        REPORT(lint, element, "%s belongs inside %s, not directly in %s", name, name_of(wrapper),
               name_of(parent->tag));
    } else if (known != NULL) {
        REPORT(lint, element, "%s has no %s in %s%s", name_of(parent->tag), name,
               mvd_dialect_name(lint->dialect), mvd_structure_elsewhere(lint, known->versions));
    } else {
        REPORT(lint, element, "%s does not belong here; %s", name, describe_children(lint, parent));
    }
}

static void check_place(mvd_lint *lint, const mvd_node *element) {
    const mvd_child_info *known =
        mvd_vocabulary_child(mvd_vocabulary_of(element->parent), element->tag);
    if (known != NULL && mvd_dialect_accepts(lint->dialect, known->versions)) return;
    if (mvd_is_half_typed(element)) return;
    if (element->item != NULL) mvd_lint_depend_on_all(lint); /* Its siblings are in other items. */
    if (element->tag == MVD_TAG_OTHER) {
        if (!mvd_is_half_typed(element->parent)) report_unknown(lint, element);
    } else if (!is_damaged(lint, element->parent, element->index)) {
        report_misplaced(lint, element, known);
    }
}

/* The drafts disagree on the order, and rules and groups of rules may alternate. */
static bool is_out_of_order(mvd_dialect dialect, const mvd_child_info *child,
                            const mvd_child_info *before) {
    if (dialect < MVD_DIALECT_1_1 || before == NULL || child >= before) return false;
    return child->tag != MVD_TAG_TEMPLATE_RULE || before->tag != MVD_TAG_TEMPLATE_RULES;
}

static void report_missing_children(mvd_lint *lint, const mvd_node *element,
                                    const mvd_element_info *info, uint64_t seen) {
    /* An unknown child may be the missing one, misspelt. */
    if ((seen & MVD_ON(OTHER)) != 0) return;
    for (const mvd_child_info *child = info->children; child->tag != MVD_TAG_OTHER; child++) {
        if (child->required == 0 || (seen >> child->tag & 1) != 0) continue;
        if (!mvd_dialect_requires(lint->dialect, child->required) || is_damaged(lint, element, 0))
            continue;
        REPORT(lint, element, "%s lacks its %s", name_of(element->tag), name_of(child->tag));
    }
}

static void check_children(mvd_lint *lint, const mvd_node *element, const mvd_element_info *info) {
    uint64_t seen = 0;
    const mvd_child_info *before = NULL;
    for (uint32_t i = 0; i < element->child_count; i++) {
        const mvd_node *child = element->children[i];
        if (child->type == MVD_NODE_TEXT && info->content == MVD_CONTENT_ELEMENTS) {
            if (is_damaged(lint, element, i)) return;
            mvd_lint_report(lint, MVD_CODE_STRUCTURE, child, mvd_node_span(child),
                            "%s holds no text; put a remark in <!-- -->", name_of(element->tag));
        }
        /* An item answers for itself, and is always one of a list. */
        if (child->type != MVD_NODE_ELEMENT || child->item != NULL) continue;
        bool repeated = (seen >> child->tag & 1) != 0;
        seen |= UINT64_C(1) << child->tag;
        const mvd_child_info *known = mvd_vocabulary_child(info, child->tag);
        if (known == NULL || !mvd_dialect_accepts(lint->dialect, known->versions)) continue;
        if (repeated && !mvd_dialect_accepts(lint->dialect, known->repeats)) {
            if (is_damaged(lint, element, i)) return;
            REPORT(lint, child, "%s may hold only one %s; other tools may ignore this one",
                   name_of(element->tag), name_of(child->tag));
        } else if (is_out_of_order(lint->dialect, known, before)) {
            if (is_damaged(lint, element, i)) return;
            REPORT(lint, child, "%s must come before %s", name_of(child->tag),
                   name_of(before->tag));
        }
        before = known;
    }
    report_missing_children(lint, element, info, seen);
}

static void check_namespace(mvd_lint *lint, const mvd_node *root) {
    mvd_str uri = mvd_node_namespace(root);
    if (lint->dialect != MVD_DIALECT_ANY || uri.len == 0 || mvd_is_half_typed(root)) return;
    for (uint32_t i = 0; i < root->attr_count; i++) {
        const mvd_attr *attr = &root->attrs[i];
        if (!mvd_str_starts_with(attr->name, MVD_STR("xmlns")) || !mvd_str_eq(attr->value, uri))
            continue;
        mvd_nearest nearest = {.wanted = uri};
        for (int dialect = MVD_DIALECT_1_0; dialect < MVD_DIALECT_COUNT; dialect++) {
            mvd_nearest_offer(&nearest, mvd_cstr(mvd_dialect_namespace(dialect)));
        }
        mvd_advice advice = {.suggestion = nearest.best,
                             .fallback = mvd_arena_printf(&lint->scratch, "that of 1.1 is %s",
                                                          mvd_dialect_namespace(MVD_DIALECT_1_1))
                                             .ptr};
        mvd_advise(lint,
                   mvd_lint_report(lint, MVD_CODE_STRUCTURE, root, mvd_attr_value_span(root, attr),
                                   "no version of mvdXML has this namespace"),
                   &advice);
        return;
    }
}

static void check_negation(mvd_lint *lint, const mvd_node *group) {
    const mvd_attr *operator= mvd_node_attr(group, MVD_KEY_OPERATOR);
    if (operator== NULL || !mvd_str_is(operator->value, "not") || lint->dialect == MVD_DIALECT_1_2)
        return;
    size_t rules = 0;
    MVD_EACH_CHILD (child, group) {
        rules += child->tag == MVD_TAG_TEMPLATE_RULE || child->tag == MVD_TAG_TEMPLATE_RULES;
    }
    if (rules < 2 || is_damaged(lint, group, 0)) return;
    mvd_lint_report(lint, MVD_CODE_STRUCTURE, group, mvd_attr_value_span(group, operator),
                    "'not' around several rules is read as 'nor' here and as 'nand' elsewhere; "
                    "write the one that is meant")
        ->suggestion = "nor";
}

static void check(mvd_lint *lint, const mvd_node *element) {
    if (is_foreign(element)) return;
    check_place(lint, element);
    const mvd_element_info *info = mvd_vocabulary_of(element);
    if (info == NULL) return;
    mvd_structure_check_attributes(lint, element, info);
    if (info->content != MVD_CONTENT_FOREIGN) check_children(lint, element, info);
    if (element->parent->parent == NULL) check_namespace(lint, element);
    if (element->tag == MVD_TAG_TEMPLATE_RULES) check_negation(lint, element);
    if (element->tag == MVD_TAG_UNITS && mvd_node_next_child(element, NULL) != NULL &&
        !is_damaged(lint, element, 0)) {
        REPORT(lint, element,
               "units are not converted: numbers are compared as the model stores them");
    }
}

const mvd_rule mvd_rule_structure = {MVD_ON_ALL, check};
