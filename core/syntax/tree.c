#include "core/syntax/tree.h"

#include "core/syntax/reparse.h"
#include "core/syntax/sniff.h"

static mvd_change parse_all(mvd_tree *tree) {
    mvd_notes_free(&tree->notes);
    mvd_entities_free(&tree->entities);
    mvd_parser parser;
    mvd_parser_start(&parser, mvd_text_from(tree->text, 0), &tree->entities);
    mvd_change change = {.removed = tree->document,
                         .added = mvd_parse_document(&parser, &tree->entities)};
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

mvd_change mvd_tree_edit(mvd_tree *tree, mvd_span span, mvd_str replacement) {
    mvd_text_replace(tree->text, span, replacement);
    mvd_change change;
    return mvd_reparse(tree, span, (uint32_t)replacement.len, &change) ? change : parse_all(tree);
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
            node->length == node->text.len + strlen("<?"
                                                    "?>") &&
            tree->document->children[i - 1]->type == MVD_NODE_PROSE) {
            blank(out->ptr + base, mvd_node_span(node));
        }
    }
}
