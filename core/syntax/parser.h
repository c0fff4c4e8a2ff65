/* Builds nodes from tokens. Offsets count from the start of the text that the parser was given.
 * Private to core/syntax. */
#ifndef MVD_CORE_SYNTAX_PARSER_H
#define MVD_CORE_SYNTAX_PARSER_H

#include "core/syntax/references.h"

typedef struct mvd_open_element {
    mvd_node *node; /* NULL for an ancestor of what is being parsed again. */
    mvd_str name;
    size_t first_child; /* In `pending`. */
} mvd_open_element;

typedef struct mvd_staged_attr {
    mvd_attr attr;
    size_t strings_at; /* In the decoder's output. */
} mvd_staged_attr;

typedef struct mvd_parser {
    mvd_scanner scanner;
    mvd_scanner scout; /* For looking ahead. */
    mvd_decoder decoder;
    MVD_VEC(mvd_staged_attr) staged;
    mvd_notes notes;
    uint32_t at;
    uint32_t give_up_after; /* Parsing an element again is pointless past its expected end. */
    MVD_VEC(mvd_open_element) open;
    MVD_VEC(mvd_node *) pending; /* Nodes whose parent is still open; their offsets are absolute. */
} mvd_parser;

/* The parser must not move afterwards. `text` is followed by a NUL. */
void mvd_parser_start(mvd_parser *parser, mvd_str text, const mvd_entities *entities);
void mvd_parser_free(mvd_parser *parser); /* With its notes and pending nodes. */

/* parser.c. Adds the element that `token` starts to `pending`; false if it did not end by itself.
 */
bool mvd_parse_element(mvd_parser *parser, mvd_token *token);
/* Adds the nodes up to `give_up_after` to `pending`; false unless they end just there. */
bool mvd_parse_siblings(mvd_parser *parser);
/* prolog.c. Returns the document node, which the caller owns. Fills `entities`. */
mvd_node *mvd_parse_document(mvd_parser *parser, mvd_entities *entities);

/* build.c. The first two return nodes that the caller owns. */
mvd_node *mvd_build_element(mvd_parser *parser, mvd_token *token);
mvd_node *mvd_build_node(mvd_node_type type, mvd_span span, mvd_str text);
void mvd_add_leaf(mvd_parser *parser, mvd_token *token);
/* Moves `count` pending nodes, from `first` on, into `parent`. */
void mvd_adopt(mvd_parser *parser, mvd_node *parent, size_t first, size_t count);

/* recovery.c. Both decide by the end tags that follow, and note how far they looked. */
bool mvd_cut_tag_has_content(mvd_parser *parser, const mvd_token *token);

typedef struct mvd_mismatch {
    enum { MVD_MISMATCH_STRAY, MVD_MISMATCH_MISNAMED, MVD_MISMATCH_UNCLOSED } kind;
    size_t closes; /* For UNCLOSED, the index in `open` of the element that the tag does close. */
    uint32_t reach;
} mvd_mismatch;

mvd_mismatch mvd_explain_mismatch(mvd_parser *parser, const mvd_token *token);

#endif
