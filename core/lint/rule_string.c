#include "core/lint/rule_string.h"

#include "core/view/rules.h"
#include "core/view/typing.h"

enum { MEMO_SIZE = 8 };

typedef struct remembered {
    const mvd_node *scope;
    mvd_str id;
    mvd_declared declared;
} remembered;

/* The rules of one concept name the same few RuleIDs again and again. */
typedef struct mvd_rule_id_memo {
    remembered entries[MEMO_SIZE];
    size_t count;
} mvd_rule_id_memo;

mvd_declared mvd_binding_declared(const mvd_binding *binding) {
    size_t attributes = 0;
    for (size_t i = 0; i < binding->depth; i++) {
        attributes += binding->path[i]->tag == MVD_TAG_ATTRIBUTE_RULE;
    }
    return (mvd_declared){.rule = binding->path[binding->depth - 1], .on_root = attributes == 1};
}

static bool keep_first(void *context, const mvd_binding *binding) {
    *(mvd_declared *)context = mvd_binding_declared(binding);
    return false;
}

static mvd_declared look_up(const mvd_rule_string *string, mvd_str id) {
    mvd_declared found = {0};
    if (string->scope == NULL) return found;
    /* In a Constraint, the RuleID of the AttributeRule means the member that is looked at. */
    const mvd_node *above = mvd_rule_attribute_above(string->scope);
    if (above != NULL && mvd_str_eq(mvd_node_value(above, MVD_KEY_RULE_ID), id)) {
        return (mvd_declared){.rule = string->scope};
    }
    bool complete = mvd_rule_ids_find(string->scope, id, keep_first, &found);
    /* An Applicability inside a rule may name the RuleIDs of that rule beside its own. */
    const mvd_node *guarded =
        mvd_is_applicability(string->scope) ? mvd_rule_user(string->scope) : NULL;
    if (found.rule == NULL && guarded != NULL) {
        complete = mvd_rule_ids_find(guarded, id, keep_first, &found) && complete;
    }
    found.missing = found.rule == NULL && complete;
    return found;
}

mvd_declared mvd_rule_string_declared(const mvd_rule_string *string, mvd_str id) {
    mvd_rule_id_memo *memo = string->memo;
    for (size_t i = 0; i < MVD_MIN(memo->count, MEMO_SIZE); i++) {
        const remembered *entry = &memo->entries[i];
        if (entry->scope == string->scope && mvd_str_eq(entry->id, id)) return entry->declared;
    }
    mvd_declared declared = look_up(string, id);
    memo->entries[memo->count++ % MEMO_SIZE] = (remembered){string->scope, id, declared};
    return declared;
}

static bool is_rule_id(void *context, mvd_str word) {
    return mvd_rule_string_declared(context, word).rule != NULL;
}

static void look_up_left_sides(mvd_lint *lint, mvd_rule_string *string) {
    size_t count = 0;
    for (const mvd_term *term = string->expression->terms; term != NULL; term = term->next) count++;
    mvd_declared *left = MVD_ARENA_ARRAY(&lint->scratch, mvd_declared, count);
    string->left = left;
    for (const mvd_term *term = string->expression->terms; term != NULL;
         term = term->next, left++) {
        if (term->left.kind != MVD_OPERAND_RULE_ID) continue;
        *left = mvd_rule_string_declared(string, term->left.text);
    }
}

const mvd_rule_string *mvd_lint_rule_string(mvd_lint *lint, const mvd_node *element) {
    if (lint->shared != NULL) return lint->shared;
    const mvd_attr *attr = mvd_rule_string_attr(element);
    if (attr == NULL || attr->value.len == 0 || (attr->flags & MVD_ATTR_BROKEN) != 0) return NULL;
    mvd_rule_string *string = MVD_ARENA_NEW(&lint->scratch, mvd_rule_string);
    *string =
        (mvd_rule_string){.node = element, .attr = attr, .scope = mvd_rule_string_scope(element)};
    if (lint->rule_ids == NULL) lint->rule_ids = MVD_ARENA_NEW(&lint->scratch, mvd_rule_id_memo);
    string->memo = lint->rule_ids;
    string->expression = mvd_expression_parse(&lint->scratch, attr->value, is_rule_id, string);
    look_up_left_sides(lint, string);
    lint->shared = string;
    return string;
}

mvd_span mvd_rule_string_span(const mvd_rule_string *string, mvd_span in_value) {
    return mvd_attr_source_span(string->node, string->attr, in_value);
}
