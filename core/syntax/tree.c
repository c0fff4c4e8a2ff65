#include "core/syntax/tree.h"

#include "core/syntax/parser.h"
#include "core/syntax/sniff.h"

/* Each failed try costs the size of an element, so after a few the whole text is cheaper. */
enum { MOST_TRIES = 6 };

struct mvd_tree {
    mvd_text *text;
    mvd_node *document;
    mvd_notes notes;
    mvd_entities entities;
};

static mvd_change parse_all(mvd_tree *tree) {
    mvd_notes_free(&tree->notes);
    mvd_entities_free(&tree->entities);
    mvd_parser parser;
    mvd_parser_start(&parser, mvd_text_from(tree->text, 0), &tree->entities);
    mvd_change change = {tree->document, mvd_parse_document(&parser, &tree->entities), false};
    tree->document = change.added;
    tree->notes = parser.notes;
    parser.notes = (mvd_notes){0};
    mvd_notes_sort(&tree->notes);
    mvd_parser_free(&parser);
    return change;
}

mvd_tree *mvd_tree_parse(mvd_str content) {
    mvd_tree *tree = MVD_NEW(mvd_tree);
    tree->text = mvd_text_new(content);
    parse_all(tree);
    return tree;
}

void mvd_tree_free(mvd_tree *tree) {
    if (tree == NULL) return;
    mvd_node_free(tree->document);
    mvd_notes_free(&tree->notes);
    mvd_entities_free(&tree->entities);
    mvd_text_free(tree->text);
    free(tree);
}

static void open_ancestors(mvd_parser *parser, const mvd_node *node) {
    size_t depth = 0;
    for (const mvd_node *above = node->parent; above->parent != NULL; above = above->parent)
        depth++;
    mvd_vec_reserve(&parser->open, depth);
    parser->open.len = depth;
    for (const mvd_node *above = node->parent; depth > 0; above = above->parent) {
        parser->open.items[--depth] = (mvd_open_element){.name = above->text};
    }
}

/* Puts `added` where `removed` stood, and moves all that follows by `growth`. */
static void swap_node(mvd_node *removed, mvd_node *added, uint32_t growth) {
    added->parent = removed->parent;
    added->index = removed->index;
    added->offset = removed->offset;
    added->parent->children[added->index] = added;
    removed->parent = NULL;
    for (mvd_node *node = added; node->parent != NULL; node = node->parent) {
        mvd_node *parent = node->parent;
        parent->length += growth;
        for (uint32_t i = node->index + 1; i < parent->child_count; i++) {
            parent->children[i]->offset += growth;
        }
    }
}

static void hand_over_children(mvd_node *from, mvd_node *to, uint32_t growth) {
    to->children = from->children;
    to->child_count = from->child_count;
    to->length = from->length + growth;
    to->end_tag_len = from->end_tag_len;
    to->end_name_len = from->end_name_len;
    from->children = NULL;
    from->child_count = 0;
    for (uint32_t i = 0; i < to->child_count; i++) {
        to->children[i]->parent = to;
        to->children[i]->offset += growth;
    }
}

/* Parses the start tag of `old` again, or all of it. What follows is parsed just as before if the
 * result has the same name and ends at the same place; otherwise this returns NULL. */
static mvd_node *parse_again(mvd_tree *tree, mvd_node *old, uint32_t growth, bool tag_only) {
    mvd_span region = tag_only ? mvd_node_start_tag_span(old) : mvd_node_span(old);
    mvd_parser parser;
    mvd_parser_start(&parser, mvd_text_from(tree->text, region.start), &tree->entities);
    parser.give_up_after = mvd_span_len(region) + growth;
    open_ancestors(&parser, old);
    mvd_token token = mvd_scan(&parser.scanner, 0);
    bool whole_tag = token.type == MVD_TOKEN_START_TAG && !token.broken;
    bool starts = whole_tag || (!tag_only && token.type >= MVD_TOKEN_START_TAG &&
                                token.type <= MVD_TOKEN_CUT_TAG);
    bool fits = starts && mvd_str_eq(mvd_scanned(&parser.scanner, token.inner), old->text);
    if (fits && tag_only) mvd_vec_push(&parser.pending, mvd_build_element(&parser, &token));
    if (fits && !tag_only) fits = mvd_parse_element(&parser, &token);
    mvd_node *added = NULL;
    if (fits && parser.pending.items[0]->length == parser.give_up_after) {
        added = mvd_vec_pop(&parser.pending);
        if (tag_only) hand_over_children(old, added, growth);
        swap_node(old, added, growth);
        mvd_notes_splice(&tree->notes, region, growth, &parser.notes);
    }
    mvd_parser_free(&parser);
    return added;
}

static bool is_strictly_inside(mvd_span edit, mvd_span outer) {
    return outer.start < edit.start && edit.end < outer.end;
}

static bool only_tag_is_edited(const mvd_tree *tree, const mvd_node *node, mvd_span edit) {
    bool extra_root = node->parent == tree->document && node != mvd_tree_root(tree);
    return node->type == MVD_NODE_ELEMENT && node->flags == 0 && !extra_root &&
           edit.start >= mvd_node_name_span(node).end &&
           edit.end < mvd_node_start_tag_span(node).end;
}

mvd_change mvd_tree_edit(mvd_tree *tree, mvd_span span, mvd_str replacement) {
    mvd_text_replace(tree->text, span, replacement);
    uint32_t growth = (uint32_t)replacement.len - mvd_span_len(span);
    uint32_t reader = mvd_notes_first_reader(&tree->notes, span);
    mvd_node *node = (mvd_node *)mvd_node_at(tree->document, span.start);
    if (reader == UINT32_MAX && only_tag_is_edited(tree, node, span)) {
        mvd_node *added = parse_again(tree, node, growth, true);
        if (added != NULL) return (mvd_change){node, added, true};
    }
    int tries = 0;
    for (; node->parent != NULL && node->parent != tree->document; node = node->parent) {
        mvd_span whole = mvd_node_span(node);
        if (node->type != MVD_NODE_ELEMENT || (node->flags & MVD_NODE_UNCLOSED) != 0) continue;
        if (!is_strictly_inside(span, whole) || whole.start > reader) continue;
        mvd_node *added = parse_again(tree, node, growth, false);
        if (added != NULL) return (mvd_change){node, added, false};
        if (++tries == MOST_TRIES) break;
    }
    return parse_all(tree);
}

const mvd_text *mvd_tree_text(const mvd_tree *tree) {
    return tree->text;
}

const mvd_node *mvd_tree_document(const mvd_tree *tree) {
    return tree->document;
}

const mvd_node *mvd_tree_root(const mvd_tree *tree) {
    return mvd_node_next_child(tree->document, NULL);
}

mvd_faults mvd_tree_faults(const mvd_tree *tree) {
    return (mvd_faults){tree->notes.faults.items, tree->notes.faults.len};
}

bool mvd_tree_has_fault(const mvd_tree *tree, mvd_fault_kind kind) {
    for (size_t i = 0; i < tree->notes.faults.len; i++) {
        if (tree->notes.faults.items[i].kind == kind) return true;
    }
    return false;
}

/* Line ends stay, so that a strict parser counts lines as the editor does. */
static void blank(char *text, mvd_span span) {
    for (uint32_t at = span.start; at < span.end; at++) {
        if (text[at] != '\n' && text[at] != '\r') text[at] = ' ';
    }
}

void mvd_tree_add_clean_text(const mvd_tree *tree, mvd_buf *out) {
    size_t base = out->len;
    mvd_text_copy(tree->text, mvd_node_span(tree->document), out);
    for (size_t i = 0; i < tree->notes.faults.len; i++) {
        const mvd_fault *fault = &tree->notes.faults.items[i];
        if (fault->kind != MVD_FAULT_SYNTAX) blank(out->ptr + base, fault->span);
    }
    /* A declaration after prose is no longer first, though it would be once the prose is gone. */
    for (uint32_t i = 1; i < tree->document->child_count; i++) {
        const mvd_node *node = tree->document->children[i];
        if (node->type == MVD_NODE_INSTRUCTION && mvd_is_xml_declaration(node->text) &&
            tree->document->children[i - 1]->type == MVD_NODE_PROSE) {
            blank(out->ptr + base, mvd_node_span(node));
        }
    }
}
