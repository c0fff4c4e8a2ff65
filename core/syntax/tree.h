/* A document's text with its XML tree, kept in step through edits. Any text gives a tree: what is
 * wrong with it comes as faults. One thread at a time. */
#ifndef MVD_CORE_SYNTAX_TREE_H
#define MVD_CORE_SYNTAX_TREE_H

#include "core/syntax/node.h"
#include "core/syntax/text.h"

typedef struct mvd_tree mvd_tree;

typedef enum mvd_fault_kind {
    MVD_FAULT_SYNTAX,
    MVD_FAULT_SURROUNDING_TEXT, /* The span is a PROSE node. */
    MVD_FAULT_NO_BREAK_SPACE    /* Each run of them that stands for white space. */
} mvd_fault_kind;

typedef struct mvd_fault {
    mvd_fault_kind kind;
    mvd_span span;
    char *message; /* For syntax faults; else NULL. */
} mvd_fault;

typedef struct mvd_faults {
    const mvd_fault *items; /* In document order; borrowed until the next edit. */
    size_t len;
} mvd_faults;

/* What an edit did. Outside `added`, every node is still the one that it was. */
typedef struct mvd_change {
    mvd_node *removed; /* Detached, with all that is gone; the caller calls mvd_node_free. */
    mvd_node *added;   /* An element, or the document node after a full parse. */
    enum {
        MVD_CHANGE_NODE,      /* `added` is new, with all that it holds. */
        MVD_CHANGE_START_TAG, /* `added` is new, and has taken over the children of `removed`. */
        MVD_CHANGE_CHILDREN   /* Only `count` children of `added` are new, from `first` on. */
    } extent;
    uint32_t first;
    uint32_t count;
} mvd_change;

/* Copies `content`: UTF-8 without a byte-order mark, at most MVD_MAX_DOCUMENT_BYTES. */
mvd_tree *mvd_tree_parse(mvd_str content);
void mvd_tree_free(mvd_tree *tree); /* Accepts NULL. */
/* `span` must lie in the text. The result equals that of parsing the new text afresh. */
mvd_change mvd_tree_edit(mvd_tree *tree, mvd_span span, mvd_str replacement);
void mvd_node_free(mvd_node *node);

const mvd_text *mvd_tree_text(const mvd_tree *tree);
const mvd_node *mvd_tree_document(const mvd_tree *tree);
const mvd_node *mvd_tree_root(const mvd_tree *tree); /* The first element, or NULL. */
mvd_faults mvd_tree_faults(const mvd_tree *tree);
bool mvd_tree_has_fault(const mvd_tree *tree, mvd_fault_kind kind);

/* The text as a strict parser should see it, with every offset unchanged: prose and the no-break
 * spaces of indentation become plain spaces. */
void mvd_tree_add_clean_text(const mvd_tree *tree, mvd_buf *out);

#endif
