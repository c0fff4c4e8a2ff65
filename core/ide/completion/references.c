/* uuids, found by the name of what they stand for. */
#include "core/ide/completion/completer.h"

#include "core/ide/items.h"
#include "core/view/links.h"
#include "core/view/rules.h"
#include "core/view/typing.h"

/* Lower is better. A template for a supertype adds its distance to FIT_ENTITY. */
enum {
    FIT_ENTITY = 0,
    FIT_SOME_INSTANCES = 50,
    FIT_PART_ONLY = 60,
    FIT_WITHOUT_RULES = 70,
    FIT_UNKNOWN = 80,
    FIT_UNRELATED = 90
};

enum { SHORTEST_UUID_PREFIX = 4 };

typedef struct search {
    mvd_completer *c;
    const mvd_node *element;
    const mvd_item *around;
    const mvd_type *entity; /* What the target should be about, or NULL. */
    bool replaces_uuid;     /* The value is a whole uuid, which says nothing about the new one. */
} search;

static int fit_of_name(const search *s, mvd_str name) {
    const mvd_type *type = mvd_type_by_name(s->c->schema, name);
    if (type == NULL) return FIT_UNRELATED;
    int distance = 0;
    for (const mvd_type *above = s->entity; above != NULL; above = above->supertype, distance++) {
        if (above == type) return FIT_ENTITY + distance;
    }
    return mvd_types_overlap(s->c->schema, type, s->entity) ? FIT_SOME_INSTANCES : FIT_UNRELATED;
}

static int fit_of_entities(const search *s, const mvd_item *item) {
    mvd_str names = mvd_item_entities(item);
    if (s->entity == NULL || names.len == 0) return FIT_UNKNOWN;
    int best = FIT_UNRELATED;
    for (mvd_str name; mvd_next_entity_name(&names, &name);) {
        int fit = fit_of_name(s, name);
        best = MVD_MIN(best, fit);
    }
    return best;
}

static int fit_of_template(const search *s, const mvd_item *item) {
    int fit = fit_of_entities(s, item);
    if (mvd_next_member(item->node, MVD_TAG_ATTRIBUTE_RULE, NULL) == NULL) {
        return MVD_MAX(fit, FIT_WITHOUT_RULES); /* Mostly a heading over its sub-templates. */
    }
    bool is_for_concept = s->around->kind != MVD_ITEM_TEMPLATE;
    bool is_partial = mvd_node_is_true(item->node, MVD_KEY_IS_PARTIAL);
    return is_for_concept && is_partial ? MVD_MAX(fit, FIT_PART_ONLY) : fit;
}

static int fit_of_exchange(const search *s, const mvd_item *item) {
    if (mvd_item_enclosing(item, MVD_ITEM_VIEW) != mvd_item_enclosing(s->around, MVD_ITEM_VIEW)) {
        return FIT_UNRELATED;
    }
    MVD_EACH_CHILD (sibling, s->element->parent) {
        mvd_str named = mvd_str_trim(mvd_node_value(sibling, MVD_KEY_EXCHANGE_REQUIREMENT));
        if (sibling != s->element && mvd_str_eq_nocase(named, mvd_item_uuid(item))) {
            return FIT_UNKNOWN;
        }
    }
    return FIT_ENTITY;
}

static int fit_of(const search *s, const mvd_item *item) {
    if (item->kind == MVD_ITEM_TEMPLATE) return fit_of_template(s, item);
    return item->kind == MVD_ITEM_EXCHANGE ? fit_of_exchange(s, item) : fit_of_entities(s, item);
}

static mvd_match match_item(const search *s, const mvd_item *item, mvd_str label) {
    mvd_str typed = s->c->typed;
    if (s->replaces_uuid) return MVD_MATCH_PREFIX;
    mvd_match match = mvd_match_name(typed, label);
    if (!mvd_str_starts_with_nocase(mvd_item_uuid(item), typed)) return match;
    return typed.len >= SHORTEST_UUID_PREFIX ? MVD_MATCH_PREFIX
                                             : MVD_MIN(match, MVD_MATCH_SCATTERED);
}

/* Starts with the name, because some editors show only the inserted uuid and this. */
static mvd_str detail_of(mvd_completer *c, const mvd_item *item, mvd_str label) {
    mvd_buf_add(&c->scratch, label);
    mvd_str entities = mvd_item_entities(item);
    if (entities.len > 0) mvd_buf_printf(&c->scratch, " · %.*s", MVD_STR_ARG(entities));
    if (item->document != c->document) {
        mvd_buf_printf(&c->scratch, " · %.*s", MVD_STR_ARG(mvd_document_file_name(item->document)));
    }
    return mvd_completer_take_scratch(c);
}

/* Of those that fit, the file's own come first, because other checkers cannot follow a reference
 * into another file. The fit counts for more than where in the name the typed text occurs. */
static int rank_of(const search *s, const mvd_item *item, mvd_match match) {
    int fit = fit_of(s, item);
    int group = (fit > FIT_SOME_INSTANCES) * 2 + (item->document != s->c->document);
    return (group * (FIT_UNRELATED + 1) + fit) * MVD_MATCH_NONE + (int)match;
}

static void propose_item(const search *s, const mvd_item *item) {
    mvd_completer *c = s->c;
    mvd_str uuid = mvd_item_uuid(item);
    if (item == s->around || mvd_uuid_is_placeholder(uuid)) return;
    if (mvd_resolve(c->document, uuid, item->kind) != item) return; /* A copy that is hidden. */
    mvd_str label = mvd_item_label(item);
    mvd_match match = match_item(s, item, label);
    if (match == MVD_MATCH_NONE) return;
    int rank = rank_of(s, item, match);
    mvd_proposal *proposal = mvd_propose_matched(c, MVD_PROPOSE_REFERENCE, label, rank,
                                                 MVD_MAX(match, MVD_MATCH_INSIDE));
    mvd_proposal_set_value(c, proposal, uuid);
    proposal->detail = detail_of(c, item, label);
    proposal->topic = uuid;
    /* An editor sorts by how well this matches, and must find all alike to keep our order. */
    if (c->typed.len > 0) {
        proposal->filter = mvd_completer_printf(c, "%s %.*s", c->typed.ptr, MVD_STR_ARG(label));
    }
}

void mvd_complete_reference(mvd_completer *c, const mvd_node *element, mvd_item_kind kind) {
    search s = {c, element, mvd_item_of(element), mvd_entity_around(c->schema, element),
                mvd_uuid_is_well_formed(mvd_completer_source(c, c->out.span))};
    c->out.is_incomplete = true;
    const mvd_workspace *workspace = mvd_document_workspace(c->document);
    for (size_t d = 0; d < mvd_workspace_count(workspace); d++) {
        mvd_items items = mvd_document_items(mvd_workspace_document(workspace, d));
        for (size_t i = 0; i < items.len; i++) {
            if (items.items[i]->kind == kind) propose_item(&s, items.items[i]);
        }
    }
}
