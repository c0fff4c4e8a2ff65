#include "core/ide/rename_clash.h"

#include "core/base/map.h"
#include "core/base/utf8.h"
#include "core/ide/edit.h"
#include "core/ide/fixes/parsed_rule.h"
#include "core/view/rules.h"

#include <stdio.h>

/* Past this many in one scope, its RuleIDs cannot all be compared in good time. */
enum { MOST_LINKS_FOLLOWED = 100000 };

typedef struct renaming {
    const mvd_occurrences *occurrences;
    mvd_str name;
    mvd_error *error;
    bool refused;
    mvd_map first_in; /* From an attribute to the first of the occurrences in it. */
    /* Of the scope at hand. */
    size_t links_followed;
    mvd_map new_ids; /* The ids that change, as they will be, to the mvd_str that each is now. */
    mvd_arena arena;
    mvd_buf id;
} renaming;

mvd_file_line mvd_file_line_of(const mvd_node *node) {
    enum { SHOWN_LENGTH = 28 }; /* Of up to four bytes each. */
    const mvd_document *document = mvd_item_of(node)->document;
    mvd_position at =
        mvd_text_position(mvd_document_text(document), mvd_node_start(node), MVD_UNIT_BYTE);
    mvd_str name = mvd_document_file_name(document);
    mvd_file_line place;
    if (name.len > (size_t)SHOWN_LENGTH * MVD_UTF8_MAX) name = mvd_utf8_head(name, SHOWN_LENGTH);
    (void)snprintf(place.text, sizeof place.text, "%.*s:%u", MVD_STR_ARG(name), at.line + 1);
    return place;
}

bool mvd_check_not_keyword(mvd_str id, mvd_error *error) {
    static const char *const words[] = {"NOT", "TRUE", "FALSE", "UNKNOWN", "SELF", "SELF_TYPE"};
    bool is_keyword = false;
    for (size_t i = 0; i < MVD_COUNT(words); i++) is_keyword |= mvd_str_is_nocase(id, words[i]);
    for (int i = 0; i < MVD_CONNECTIVE_COUNT; i++) {
        is_keyword |= mvd_str_is_nocase(id, mvd_connective_name(i));
    }
    return !is_keyword || mvd_fail(error, "'%.*s' is a keyword of rule strings", MVD_STR_ARG(id));
}

static const mvd_occurrence *first_in(const renaming *r, const mvd_attr *attr) {
    return mvd_map_get(&r->first_in, (mvd_str){(const char *)&attr, sizeof attr});
}

static mvd_str part_after(const renaming *r, const mvd_attr *attr) {
    const mvd_occurrence *occurrence = first_in(r, attr);
    if (occurrence != NULL && occurrence->is_declaration) return r->name;
    return attr != NULL ? mvd_str_trim(attr->value) : MVD_STR("");
}

/* Borrowed until the next call. */
static mvd_str id_after(renaming *r, const mvd_binding *binding) {
    mvd_buf_truncate(&r->id, 0);
    for (size_t i = 0; i < binding->depth; i++) {
        const mvd_node *written_on = NULL;
        if (binding->path[i]->tag != MVD_TAG_TEMPLATE) continue;
        r->links_followed++;
        mvd_buf_add(&r->id, part_after(r, mvd_id_prefix(binding->path[i], &written_on)));
    }
    const mvd_node *rule = binding->path[binding->depth - 1];
    mvd_buf_add(&r->id, part_after(r, mvd_node_attr(rule, MVD_KEY_RULE_ID)));
    return mvd_buf_str(&r->id);
}

static bool refuse_clash(renaming *r, mvd_str id, const mvd_binding *other) {
    r->refused = true;
    return mvd_fail(r->error, "'%.*s' is already the RuleID of the rule at %s", MVD_STR_ARG(id),
                    mvd_file_line_of(other->path[other->depth - 1]).text);
}

static bool note_changed(void *context, const mvd_binding *binding) {
    renaming *r = context;
    mvd_str id = id_after(r, binding);
    if (r->links_followed > MOST_LINKS_FOLLOWED) {
        r->refused = true;
        return mvd_fail(r->error,
                        "the references at %s multiply past the limit of %d, so a clash of RuleIDs "
                        "cannot be ruled out",
                        mvd_file_line_of(binding->path[0]).text, MOST_LINKS_FOLLOWED);
    }
    if (mvd_str_eq(id, binding->id) || mvd_map_get(&r->new_ids, id) != NULL) return true;
    mvd_str *present = MVD_ARENA_NEW(&r->arena, mvd_str);
    *present = mvd_arena_str(&r->arena, binding->id);
    mvd_map_put(&r->new_ids, mvd_arena_str(&r->arena, id), present);
    r->refused = !mvd_check_not_keyword(id, r->error);
    return !r->refused;
}

static bool look_for_clash(void *context, const mvd_binding *binding) {
    renaming *r = context;
    mvd_str id = id_after(r, binding);
    const mvd_str *present = mvd_map_get(&r->new_ids, id);
    return present == NULL || mvd_str_eq(*present, binding->id) || refuse_clash(r, id, binding);
}

static void leave_scope(renaming *r) {
    r->links_followed = 0;
    mvd_map_free(&r->new_ids);
    mvd_arena_free(&r->arena);
}

/* The ids of a concept with one plain link are those of its template, which is checked anyway. */
static bool is_scope(const mvd_node *node) {
    if (node->tag == MVD_TAG_CONCEPT_TEMPLATE) return true;
    if (node->tag != MVD_TAG_CONCEPT && !mvd_is_applicability(node)) return false;
    const mvd_node *link = mvd_next_member(node, MVD_TAG_TEMPLATE, NULL);
    const mvd_node *written_on = NULL;
    return link != NULL && (mvd_id_prefix(link, &written_on) != NULL ||
                            mvd_next_member(node, MVD_TAG_TEMPLATE, link) != NULL);
}

static void check_scope(renaming *r, const mvd_node *scope) {
    if (!is_scope(scope)) return;
    mvd_rule_ids_each(scope, note_changed, r);
    if (!r->refused && r->new_ids.len > 0) mvd_rule_ids_each(scope, look_for_clash, r);
    leave_scope(r);
}

static bool is_use(const renaming *r, const mvd_attr *attr, mvd_str word) {
    const mvd_occurrence *end = r->occurrences->items + r->occurrences->len;
    for (const mvd_occurrence *use = first_in(r, attr); use != NULL && use < end; use++) {
        if (use->attr != attr) break;
        if (mvd_str_eq(use->id, word)) return true;
    }
    return false;
}

static void note_ids_in_reach(renaming *r, const mvd_node *node) {
    const mvd_node *scope = mvd_rule_string_scope(node);
    if (scope == NULL) return;
    mvd_rule_ids_each(scope, note_changed, r);
    const mvd_node *above = scope->tag == MVD_TAG_ENTITY_RULE ? mvd_holder(scope) : NULL;
    const mvd_attr *id = mvd_node_attr(above, MVD_KEY_RULE_ID);
    if (id != NULL) note_changed(r, &(mvd_binding){mvd_str_trim(id->value), &above, 1});
}

/* Unquoted text, or an id that nothing declares, must not come to mean the renamed rule. */
static void check_string(renaming *r, const mvd_node *node) {
    const mvd_attr *attr = mvd_rule_string_attr(node);
    mvd_parsed_rule string;
    if (attr == NULL || mvd_str_find(attr->value, r->name) == MVD_NOT_FOUND) return;
    if (!mvd_parsed_rule_read(node, &string)) return;
    note_ids_in_reach(r, node);
    const mvd_expression *expression = string.expression;
    for (size_t i = 0; !r->refused && i < expression->token_count; i++) {
        const mvd_expr_token *token = &expression->tokens[i];
        bool is_text = token->kind == MVD_EXPR_TOKEN_BARE_TEXT && !expression->pair_form;
        if (!is_text && token->kind != MVD_EXPR_TOKEN_RULE_ID) continue;
        mvd_str word = mvd_str_slice(attr->value, token->span.start, token->span.end);
        if (mvd_map_get(&r->new_ids, word) == NULL || is_use(r, attr, word)) continue;
        r->refused = true;
        mvd_fail(r->error,
                 "the rule string at %s holds '%.*s' %s, which would come to mean this rule",
                 mvd_file_line_of(node).text, MVD_STR_ARG(word),
                 is_text ? "as unquoted text" : "as an undeclared RuleID");
    }
    mvd_parsed_rule_free(&string);
    leave_scope(r);
}

static void check_all(renaming *r, void (*check)(renaming *r, const mvd_node *node)) {
    const mvd_workspace *workspace = mvd_document_workspace(r->occurrences->items[0].document);
    for (size_t i = 0; i < mvd_workspace_count(workspace); i++) {
        MVD_EACH_DESCENDANT (node, mvd_document_node(mvd_workspace_document(workspace, i))) {
            if (r->refused) return;
            check(r, node);
        }
    }
}

bool mvd_check_new_ids(const mvd_occurrences *occurrences, mvd_str name, mvd_error *error) {
    if (occurrences->len == 0) return true;
    renaming r = {.occurrences = occurrences, .name = name, .error = error};
    for (size_t i = occurrences->len; i-- > 0;) {
        const mvd_occurrence *one = &occurrences->items[i];
        mvd_map_put(&r.first_in, (mvd_str){(const char *)&one->attr, sizeof one->attr}, one);
    }
    check_all(&r, check_scope); /* A clash is the plainer reason. */
    check_all(&r, check_string);
    mvd_map_free(&r.first_in);
    mvd_buf_free(&r.id);
    return !r.refused;
}
