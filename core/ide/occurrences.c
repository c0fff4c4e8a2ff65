/* The searches of symbol.h. */
#include "core/ide/symbol.h"

#include "core/ide/items.h"
#include "core/view/links.h"
#include "core/view/rules.h"

/* The documents to search, one after the other; start with *index = 0. */
static const mvd_document *next_document(const mvd_node *near, const mvd_document *only,
                                         size_t *index) {
    if (only != NULL) return (*index)++ == 0 ? only : NULL;
    const mvd_workspace *workspace = mvd_document_workspace(mvd_item_of(near)->document);
    return *index < mvd_workspace_count(workspace) ? mvd_workspace_document(workspace, (*index)++)
                                                   : NULL;
}

static void add_links_to(const mvd_item *item, const mvd_document *document, mvd_occurrences *out) {
    mvd_str uuid = mvd_item_uuid(item);
    if (uuid.len == 0 || mvd_resolve(document, uuid, item->kind) != item) return;
    MVD_EACH_DESCENDANT (node, mvd_document_node(document)) {
        mvd_link links[MVD_MAX_LINKS];
        size_t count = mvd_node_links(node, links);
        for (size_t i = 0; i < count; i++) {
            if (links[i].kind != item->kind || !mvd_str_eq_nocase(links[i].uuid, uuid)) continue;
            mvd_vec_push(out, (mvd_occurrence){document, node, links[i].attr,
                                               .span = mvd_link_span(&links[i])});
        }
    }
}

mvd_occurrences mvd_item_references(const mvd_item *item, const mvd_document *only) {
    mvd_occurrences found = {0};
    const mvd_document *document;
    for (size_t i = 0; (document = next_document(item->node, only, &i)) != NULL;) {
        add_links_to(item, document, &found);
    }
    return found;
}

static void add_declaration(mvd_occurrences *out, const mvd_node *node, mvd_key key,
                            const mvd_document *only) {
    const mvd_document *document = mvd_item_of(node)->document;
    if (only != NULL && document != only) return;
    const mvd_attr *attr = mvd_node_attr(node, key);
    mvd_str text = key == MVD_KEY_UUID ? mvd_str_trim(attr->value) : attr->value;
    mvd_span span = mvd_value_part_span(node, attr, text);
    mvd_vec_push(out, (mvd_occurrence){document, node, attr, span, .is_declaration = true});
}

/* A place in a use where the searched text stands, whichever declaration put it there. */
typedef struct slot {
    mvd_occurrence occurrence;
    size_t meanings; /* How many of the use's meanings have the text here. */
    bool is_reached;
} slot;

typedef struct edge {
    const mvd_node *declaration;
    size_t slot;
} edge;

typedef struct id_search {
    const mvd_subject *subject;
    mvd_str text;
    MVD_VEC(slot) slots;
    MVD_VEC(edge) edges;
    /* Of the use at hand. */
    const mvd_rule_id_use *use;
    size_t first_slot;
    size_t meanings;
} id_search;

static void add_edge(id_search *search, const mvd_node *declaration, size_t id_offset) {
    size_t at = search->first_slot;
    while (at < search->slots.len && search->slots.items[at].occurrence.id_offset != id_offset)
        at++;
    if (at == search->slots.len) {
        const mvd_rule_id_use *use = search->use;
        mvd_str part = mvd_str_slice(use->id, id_offset, id_offset + search->text.len);
        mvd_occurrence occurrence = {mvd_item_of(use->node)->document,
                                     use->node,
                                     use->attr,
                                     mvd_value_part_span(use->node, use->attr, part),
                                     .id = use->id,
                                     .id_offset = (uint32_t)id_offset};
        mvd_vec_push(&search->slots, (slot){.occurrence = occurrence});
    }
    search->slots.items[at].meanings++;
    mvd_vec_push(&search->edges, (edge){declaration, at});
}

static bool add_edges(void *context, const mvd_binding *binding) {
    id_search *search = context;
    bool wants_prefix = search->subject->kind == MVD_MENTION_ID_PREFIX;
    size_t id_offset = 0;
    search->meanings++;
    for (size_t i = 0; i < binding->depth; i++) {
        const mvd_node *written_on = NULL;
        const mvd_attr *prefix = mvd_binding_prefix(binding, i, &written_on);
        if (prefix == NULL) continue;
        mvd_str part = prefix->value;
        if (wants_prefix && mvd_str_eq(part, search->text)) add_edge(search, written_on, id_offset);
        id_offset += part.len;
    }
    if (!wants_prefix && mvd_str_eq(mvd_str_from(search->use->id, id_offset), search->text)) {
        add_edge(search, binding->path[binding->depth - 1], id_offset);
    }
    return true;
}

static void look_at_use(id_search *search, const mvd_rule_id_use *use) {
    if (mvd_str_find(use->id, search->text) == MVD_NOT_FOUND) return;
    search->use = use;
    search->first_slot = search->slots.len;
    search->meanings = 0;
    mvd_rule_id_meanings(use->node, use->id, add_edges, search);
    /* That finds each rule by one way only, and a second way may have an IdPrefix of its own. */
    if (search->subject->kind == MVD_MENTION_ID_PREFIX && search->meanings > 0) {
        mvd_rule_ids_find_ways(mvd_rule_id_use_scope(use->node), use->id, add_edges, search);
    }
    for (size_t i = search->first_slot; i < search->slots.len; i++) {
        slot *found = &search->slots.items[i];
        found->occurrence.is_ambiguous = found->meanings < search->meanings;
    }
}

static void look_at_document(id_search *search, const mvd_document *document) {
    mvd_rule_id_uses uses = {0};
    MVD_EACH_DESCENDANT (node, mvd_document_node(document)) {
        const mvd_attr *attr = node->tag == MVD_TAG_TEMPLATE
                                   ? mvd_node_attr(node, MVD_KEY_APPLICABLE_ENTITY_RULE_ID)
                                   : mvd_rule_string_attr(node);
        if (attr == NULL || mvd_str_find(attr->value, search->text) == MVD_NOT_FOUND) continue;
        uses.len = 0;
        mvd_node_add_rule_id_uses(node, &uses);
        for (size_t i = 0; i < uses.len; i++) look_at_use(search, &uses.items[i]);
    }
    mvd_vec_free(&uses);
}

typedef struct node_set {
    mvd_map map;
    mvd_arena keys;
} node_set;

static bool has_node(const node_set *set, const mvd_node *node) {
    return mvd_map_get(&set->map, (mvd_str){(const char *)&node, sizeof node}) != NULL;
}

static void add_node(node_set *set, const mvd_node *node) {
    const char *key = mvd_arena_copy(&set->keys, &node, 1, sizeof node);
    mvd_map_put(&set->map, (mvd_str){key, sizeof node}, node);
}

/* Rules of one template that share a RuleID are one thing, even before anything uses it. */
static void add_twins(const id_search *search, node_set *reached) {
    const mvd_item *item = mvd_item_of(search->subject->node);
    for (const mvd_node *node = item->node; node != NULL; node = mvd_item_next_node(item, node)) {
        if (mvd_str_eq(mvd_node_value(node, MVD_KEY_RULE_ID), search->text))
            add_node(reached, node);
    }
}

/* Spreads from declarations to their uses and back, until nothing new is reached. */
static void spread(id_search *search, node_set *reached) {
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t i = 0; i < search->edges.len; i++) {
            const edge *joint = &search->edges.items[i];
            slot *use = &search->slots.items[joint->slot];
            if (has_node(reached, joint->declaration) == use->is_reached) continue;
            add_node(reached, joint->declaration);
            use->is_reached = grew = true;
        }
    }
}

static mvd_occurrences id_occurrences(const mvd_subject *subject, const mvd_document *only) {
    id_search search = {.subject = subject, .text = subject->attr->value};
    const mvd_document *document;
    for (size_t i = 0; (document = next_document(subject->node, only, &i)) != NULL;) {
        look_at_document(&search, document);
    }
    node_set reached = {0};
    add_node(&reached, subject->node);
    if (subject->kind == MVD_MENTION_RULE_ID) add_twins(&search, &reached);
    spread(&search, &reached);

    mvd_occurrences found = {0};
    const mvd_node *declaration;
    for (size_t i = 0; (declaration = mvd_map_next(&reached.map, &i)) != NULL;) {
        add_declaration(&found, declaration, (mvd_key)subject->attr->key, only);
    }
    for (size_t i = 0; i < search.slots.len; i++) {
        const slot *use = &search.slots.items[i];
        if (use->is_reached) mvd_vec_push(&found, use->occurrence);
    }
    mvd_map_free(&reached.map);
    mvd_arena_free(&reached.keys);
    mvd_vec_free(&search.slots);
    mvd_vec_free(&search.edges);
    return found;
}

static int by_place(const void *left, const void *right) {
    const mvd_occurrence *a = left;
    const mvd_occurrence *b = right;
    if (a->document != b->document) {
        return strcmp(mvd_document_path(a->document), mvd_document_path(b->document));
    }
    return (a->span.start > b->span.start) - (a->span.start < b->span.start);
}

mvd_occurrences mvd_subject_occurrences(const mvd_subject *subject, const mvd_document *only) {
    mvd_occurrences found = {0};
    if (subject->kind == MVD_MENTION_UUID) {
        const mvd_item *item = mvd_item_of(subject->node);
        if (item->node == subject->node) found = mvd_item_references(item, only);
        add_declaration(&found, subject->node, MVD_KEY_UUID, only);
    } else if (subject->kind != MVD_MENTION_NONE) {
        found = id_occurrences(subject, only);
    }
    mvd_vec_sort(&found, by_place);
    return found;
}
