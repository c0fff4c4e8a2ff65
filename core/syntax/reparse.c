/* A region is parsed again with the elements above it open. If that ends where the region now ends,
 * with the same elements open, all that follows would be parsed just as before. Otherwise a larger
 * region is tried: a start tag, then a run of siblings, then an element, and so on upwards. */
#include "core/syntax/reparse.h"

/* Each failed try costs the size of its region, so after a few the whole text is cheaper. */
enum { MOST_TRIES = 10 };

typedef struct edit {
    mvd_tree *tree;
    mvd_span span;
    uint32_t growth; /* Wraps when the text shrinks. */
    uint32_t reader; /* The region must reach back to here; see mvd_lookahead. */
    mvd_change *change;
} edit;

static void start_parser(mvd_parser *parser, const edit *e, mvd_span region,
                         const mvd_node *parent) {
    mvd_parser_start(parser, mvd_text_from(e->tree->text, region.start), &e->tree->entities);
    parser->give_up_after = mvd_span_len(region) + e->growth;
    size_t depth = 0;
    for (const mvd_node *above = parent; above->parent != NULL; above = above->parent) depth++;
    mvd_vec_reserve(&parser->open, depth);
    parser->open.len = depth;
    for (const mvd_node *above = parent; depth > 0; above = above->parent) {
        parser->open.items[--depth] = (mvd_open_element){.name = above->text};
    }
}

/* `parent` has grown before its child `first`, which moves with all that follows it. */
static void move_rest(mvd_node *parent, uint32_t first, uint32_t growth) {
    for (; parent != NULL; first = parent->index + 1, parent = parent->parent) {
        parent->length += growth;
        for (uint32_t i = first; i < parent->child_count; i++)
            parent->children[i]->offset += growth;
    }
}

static void swap_node(mvd_node *removed, mvd_node *added) {
    added->parent = removed->parent;
    added->index = removed->index;
    added->offset = removed->offset;
    added->parent->children[added->index] = added;
    removed->parent = NULL;
}

static void hand_over_children(mvd_node *from, mvd_node *to) {
    to->children = from->children;
    to->child_count = from->child_count;
    to->length = from->length;
    to->end_tag_len = from->end_tag_len;
    to->end_name_len = from->end_name_len;
    from->children = NULL;
    from->child_count = 0;
    for (uint32_t i = 0; i < to->child_count; i++) to->children[i]->parent = to;
}

static bool reparse_start_tag(const edit *e, mvd_node *old) {
    mvd_span region = mvd_node_start_tag_span(old);
    bool extra_root = old->parent == e->tree->document && old != mvd_tree_root(e->tree);
    if (old->flags != 0 || extra_root || e->reader != UINT32_MAX) return false;
    if (e->span.start < mvd_node_name_span(old).end || e->span.end >= region.end) return false;
    mvd_parser parser;
    start_parser(&parser, e, region, old->parent);
    mvd_token token = mvd_scan(&parser.scanner, 0);
    bool fits = token.type == MVD_TOKEN_START_TAG && !token.broken &&
                token.span.end == parser.give_up_after &&
                mvd_str_eq(mvd_scanned(&parser.scanner, token.inner), old->text);
    if (fits) {
        mvd_node *added = mvd_build_element(&parser, &token);
        hand_over_children(old, added);
        swap_node(old, added);
        move_rest(added, 0, e->growth);
        mvd_notes_splice(&e->tree->notes, region, e->growth, &parser.notes);
        *e->change = (mvd_change){.removed = old, .added = added, .extent = MVD_CHANGE_START_TAG};
    }
    mvd_parser_free(&parser);
    return fits;
}

static bool reparse_element(const edit *e, mvd_node *old) {
    mvd_span region = mvd_node_span(old);
    if (old->parent == e->tree->document || (old->flags & MVD_NODE_UNCLOSED) != 0) return false;
    if (e->span.start <= region.start || e->span.end >= region.end) return false;
    if (e->reader < region.start) return false;
    mvd_parser parser;
    start_parser(&parser, e, region, old->parent);
    mvd_token token = mvd_scan(&parser.scanner, 0);
    bool fits = mvd_starts_element(&token) &&
                mvd_str_eq(mvd_scanned(&parser.scanner, token.inner), old->text) &&
                mvd_parse_element(&parser, &token) && parser.at == parser.give_up_after;
    if (fits) {
        mvd_node *added = mvd_vec_pop(&parser.pending);
        swap_node(old, added);
        move_rest(added->parent, added->index + 1, e->growth);
        mvd_notes_splice(&e->tree->notes, region, e->growth, &parser.notes);
        *e->change = (mvd_change){.removed = old, .added = added};
    }
    mvd_parser_free(&parser);
    return fits;
}

typedef struct run {
    uint32_t first;
    uint32_t end;
    mvd_span region;
} run;

static bool is_sound_element(const mvd_node *node) {
    return node->type == MVD_NODE_ELEMENT && (node->flags & ~MVD_NODE_SELF_CLOSED) == 0;
}

/* The run lies between the ends of two sound elements, where parsing depends on nothing further on.
 * It thus takes in the element after the edit, to which a comment there may apply. */
static bool choose_run(const edit *e, const mvd_node *parent, run *chosen) {
    uint32_t base = mvd_node_start(parent);
    uint32_t earliest = MVD_MIN(e->span.start, e->reader);
    *chosen = (run){0, parent->child_count, mvd_node_content_span(parent)};
    if (earliest < chosen->region.start || e->span.end > chosen->region.end) return false;
    for (uint32_t i = 0; i < chosen->end; i++) {
        const mvd_node *child = parent->children[i];
        uint32_t end = base + child->offset + child->length;
        if (!is_sound_element(child)) continue;
        if (end <= earliest) *chosen = (run){i + 1, chosen->end, {end, chosen->region.end}};
        if (base + child->offset >= e->span.end)
            *chosen = (run){chosen->first, i + 1, {chosen->region.start, end}};
    }
    /* The siblings after an unclosed element were parsed as its children. */
    for (uint32_t i = 0; i < chosen->end; i++) {
        if ((parent->children[i]->flags & MVD_NODE_UNCLOSED) != 0) return false;
    }
    return true;
}

static mvd_node *detach_run(const mvd_node *parent, run old) {
    mvd_node *holder = mvd_build_node(MVD_NODE_STRAY, (mvd_span){0, 0}, MVD_STR(""));
    holder->child_count = old.end - old.first;
    holder->children = mvd_alloc(holder->child_count, sizeof(mvd_node *));
    for (uint32_t i = 0; i < holder->child_count; i++) {
        mvd_node *child = holder->children[i] = parent->children[old.first + i];
        child->parent = holder;
        child->index = i;
    }
    return holder;
}

static void swap_run(mvd_node *parent, run old, mvd_parser *parser) {
    uint32_t added = (uint32_t)parser->pending.len;
    uint32_t after = parent->child_count - old.end;
    uint32_t shift = old.region.start - mvd_node_start(parent);
    parent->children =
        mvd_realloc(parent->children, parent->child_count + added, sizeof(mvd_node *));
    mvd_node **slots = parent->children + old.first;
    memmove(slots + added, parent->children + old.end, after * sizeof(mvd_node *));
    for (uint32_t i = 0; i < added; i++) {
        slots[i] = parser->pending.items[i];
        slots[i]->parent = parent;
        slots[i]->offset += shift;
    }
    parser->pending.len = 0;
    parent->child_count = old.first + added + after;
    for (uint32_t i = old.first; i < parent->child_count; i++) parent->children[i]->index = i;
}

static bool reparse_children(const edit *e, mvd_node *parent) {
    run old;
    if (parent->flags != 0 || !choose_run(e, parent, &old)) return false;
    mvd_parser parser;
    start_parser(&parser, e, old.region, parent);
    bool fits = mvd_parse_siblings(&parser);
    if (fits) {
        *e->change = (mvd_change){detach_run(parent, old), parent, MVD_CHANGE_CHILDREN, old.first,
                                  (uint32_t)parser.pending.len};
        swap_run(parent, old, &parser);
        move_rest(parent, old.first + e->change->count, e->growth);
        mvd_notes_splice(&e->tree->notes, old.region, e->growth, &parser.notes);
    }
    mvd_parser_free(&parser);
    return fits;
}

bool mvd_reparse(mvd_tree *tree, mvd_span replaced, uint32_t new_len, mvd_change *change) {
    edit e = {tree, replaced, new_len - mvd_span_len(replaced),
              mvd_notes_first_reader(&tree->notes, replaced), change};
    mvd_node *node = (mvd_node *)mvd_node_at(tree->document, replaced.start);
    if (node->type == MVD_NODE_ELEMENT && reparse_start_tag(&e, node)) return true;
    for (int tries = 0; node->parent != NULL && tries < MOST_TRIES; node = node->parent) {
        mvd_span whole = mvd_node_span(node);
        if (node->type != MVD_NODE_ELEMENT || !mvd_span_covers(whole, replaced)) continue;
        if (e.reader < whole.start) continue;
        if (reparse_children(&e, node) || reparse_element(&e, node)) return true;
        tries++;
    }
    return false;
}
