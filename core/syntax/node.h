/* The nodes of an XML tree. The tree owns them. A pointer to a node, an attribute or one of their
 * strings is borrowed until the next edit, on the thread that edits.
 *
 * Nodes store offsets relative to their parent, so that an edit leaves the others untouched. Every
 * span that a function here returns is absolute. White space between nodes has no node. */
#ifndef MVD_CORE_SYNTAX_NODE_H
#define MVD_CORE_SYNTAX_NODE_H

#include "core/base/buf.h"
#include "core/base/span.h"
#include "core/syntax/names.h"

typedef enum mvd_node_type {
    MVD_NODE_DOCUMENT,
    MVD_NODE_ELEMENT,
    MVD_NODE_TEXT, /* Trimmed of white space at both ends. */
    MVD_NODE_CDATA,
    MVD_NODE_COMMENT,
    MVD_NODE_INSTRUCTION, /* The XML declaration too. */
    MVD_NODE_DOCTYPE,
    MVD_NODE_PROSE, /* Text before or after the XML. */
    MVD_NODE_STRAY  /* An end tag that closes nothing, or a `<` that starts nothing. */
} mvd_node_type;

enum {
    MVD_NODE_SELF_CLOSED = 1, /* Written `<a/>`, or a broken start tag that is taken for that. */
    MVD_NODE_BROKEN_TAG = 2,  /* The start tag has a syntax fault, so attributes may be missing. */
    MVD_NODE_UNCLOSED = 4,    /* No end tag was found for it. */
    MVD_NODE_MISNAMED = 8     /* Its end tag has another name. */
};

enum {
    MVD_ATTR_NO_VALUE = 1, /* A name alone. */
    MVD_ATTR_BROKEN = 2,   /* The value is missing, or has a syntax fault; do not judge it. */
    MVD_ATTR_ESCAPED = 4,  /* `value` differs from what the source holds. */
    MVD_ATTR_UNCLOSED = 8  /* The closing quote is missing; it is BROKEN too. */
};

typedef struct mvd_attr {
    mvd_str name;      /* As written, with any prefix. */
    mvd_str value;     /* References decoded, line breaks and tabs as spaces; NUL-terminated. */
    uint32_t name_at;  /* From the start of the element. */
    uint32_t value_at; /* Likewise; inside the quotes. */
    uint32_t raw_len;  /* Of the value in the source. */
    uint8_t key;       /* An mvd_key. */
    uint8_t flags;
    char quote; /* NUL when the value has none. */
} mvd_attr;

typedef struct mvd_node {
    struct mvd_node *parent;
    struct mvd_node **children; /* Of every type, in order. */
    /* An element's name as written, with any prefix. For text, the decoded characters; for CDATA, a
     * comment or an instruction, what stands between the delimiters. NUL-terminated. */
    mvd_str text;
    struct mvd_item *item;     /* Set by core/view on the elements that are items. */
    struct mvd_item *stand_in; /* Private to core/view. */
    uint32_t child_count;
    uint32_t index;  /* Among the parent's children. */
    uint32_t offset; /* From the start of the parent. */
    uint32_t length;
    uint32_t start_tag_len;
    uint32_t end_tag_len; /* 0 when there is none. */
    uint32_t end_name_len;
    uint32_t attr_count;
    uint32_t step_number; /* Private to core/check. */
    uint8_t type;         /* An mvd_node_type. */
    uint8_t tag;          /* An mvd_tag, from the local name; OTHER for what is no element. */
    uint8_t flags;
    mvd_attr attrs[];
} mvd_node;

uint32_t mvd_node_start(const mvd_node *node); /* Costs the node's depth. */
mvd_span mvd_node_span(const mvd_node *node);
mvd_span mvd_node_name_span(const mvd_node *node);     /* In the start tag. */
mvd_span mvd_node_end_name_span(const mvd_node *node); /* In the end tag; empty without one. */
mvd_span mvd_node_start_tag_span(const mvd_node *node);
mvd_span mvd_node_content_span(const mvd_node *node); /* Between the tags. */
mvd_str mvd_node_local_name(const mvd_node *node);
mvd_str mvd_node_prefix(const mvd_node *node);    /* With its colon; empty without one. */
mvd_str mvd_node_namespace(const mvd_node *node); /* The URI in scope; empty without one. */
/* Appends the text and CDATA directly inside an element. */
void mvd_node_add_text(const mvd_node *node, mvd_buf *out);

/* These accept a NULL node, and return NULL or an empty string for what is not there. */
const mvd_attr *mvd_node_attr_named(const mvd_node *node, const char *name);
mvd_str mvd_node_value(const mvd_node *node, mvd_key key);
bool mvd_node_is_true(const mvd_node *node, mvd_key key); /* "true" in any case, or "1". */
const mvd_node *mvd_node_child(const mvd_node *node, mvd_tag tag);
const mvd_node *mvd_node_ancestor(const mvd_node *node, mvd_tag tag); /* Never `node` itself. */
const mvd_node *mvd_node_next_child(const mvd_node *parent, const mvd_node *after); /* Elements. */

static inline const mvd_attr *mvd_node_attr(const mvd_node *node, mvd_key key) {
    for (uint32_t i = 0; node != NULL && i < node->attr_count; i++) {
        if (node->attrs[i].key == key) return &node->attrs[i];
    }
    return NULL;
}

static inline const mvd_node *mvd_node_next_sibling(const mvd_node *node) {
    if (node == NULL || node->parent == NULL) return NULL;
    return node->index + 1 < node->parent->child_count ? node->parent->children[node->index + 1]
                                                       : NULL;
}

/* Document order within `top`, over nodes of every type. `skip` leaves out what `node` holds. */
static inline const mvd_node *mvd_node_skip(const mvd_node *node, const mvd_node *top) {
    for (; node != NULL && node != top; node = node->parent) {
        const mvd_node *sibling = mvd_node_next_sibling(node);
        if (sibling != NULL) return sibling;
    }
    return NULL;
}

static inline const mvd_node *mvd_node_next(const mvd_node *node, const mvd_node *top) {
    return node->child_count > 0 ? node->children[0] : mvd_node_skip(node, top);
}

/* Child elements. */
#define MVD_EACH_CHILD(child, parent)                                                              \
    for (const mvd_node *child = mvd_node_next_child((parent), NULL); child != NULL;               \
         child = mvd_node_next_child((parent), child))

/* `top` and all that it holds, of every type. */
#define MVD_EACH_DESCENDANT(node, top)                                                             \
    for (const mvd_node *node = (top); node != NULL; node = mvd_node_next(node, (top)))

/* The innermost node within `top` that holds the byte at `offset`; `top` when none does. */
const mvd_node *mvd_node_at(const mvd_node *top, uint32_t offset);
/* The attribute whose name, quotes or value `offset` touches, or NULL. */
const mvd_attr *mvd_node_attr_at(const mvd_node *node, uint32_t offset);

mvd_span mvd_attr_span(const mvd_node *node, const mvd_attr *attr); /* Name to closing quote. */
mvd_span mvd_attr_name_span(const mvd_node *node, const mvd_attr *attr);
mvd_span mvd_attr_value_span(const mvd_node *node, const mvd_attr *attr); /* Inside the quotes. */
/* Between offsets in the decoded `value` and the document, across references such as `&lt;`. */
mvd_span mvd_attr_source_span(const mvd_node *node, const mvd_attr *attr, mvd_span in_value);
uint32_t mvd_attr_value_offset(const mvd_node *node, const mvd_attr *attr, uint32_t offset);

#endif
