/* Writes elements for a place in a document, with the indentation, line ends, namespace prefix,
 * quotes and dialect of that place. Each element starts a new line. */
#ifndef MVD_CORE_IDE_FIXES_WRITER_H
#define MVD_CORE_IDE_FIXES_WRITER_H

#include "core/ide/edit.h"
#include "core/schema/vocabulary.h"

typedef struct mvd_writer {
    mvd_buf text;
    const mvd_document *document;
    const mvd_node *parent;   /* What the text goes into. */
    const mvd_node *replaced; /* The child that it takes the place of, or NULL. */
    uint32_t index;           /* Else the child that it goes before. */
    MVD_VEC(mvd_tag) open;    /* Started and not yet ended; finishing closes them. */
    mvd_layout layout;
    mvd_buf indent;
    size_t depth;
    mvd_str prefix;
    char quote;
    bool ascii_only; /* Values get character references, which any encoding can hold. */
    mvd_dialect dialect;
    const mvd_edits *patches; /* Sorted changes to the attributes of what is copied, or NULL. */
    mvd_str id_prefix;        /* What the patches put before each IdPrefix. */
} mvd_writer;

typedef enum mvd_list_end { MVD_LIST_FRONT, MVD_LIST_BACK } mvd_list_end;

/* Whether the dialect of `parent` allows it a child with that tag. */
bool mvd_dialect_has_child(const mvd_node *parent, mvd_tag tag);
/* Whether the document has a sound place for mvd_writer_for_templates. */
bool mvd_can_add_templates(const mvd_document *document);

/* Each of these starts a writer, which mvd_writer_finish releases. */

/* For members of the `wrapper` child of `holder`, which is created where it belongs if need be. */
mvd_writer mvd_writer_in_list(const mvd_node *holder, mvd_tag wrapper, mvd_list_end end);
/* For a child of `parent` with that tag, where the dialect wants it. */
mvd_writer mvd_writer_for_child(const mvd_node *parent, mvd_tag tag);
mvd_writer mvd_writer_instead_of(const mvd_node *node);
/* For new templates. In a bare ConceptTemplate they become sub-templates; if one of them could then
 * stand in for the root, pass a `group_uuid`, and they go into a group that no instance selects. */
mvd_writer mvd_writer_for_templates(const mvd_document *document, mvd_str group_uuid);
/* Whether a new template for these entities needs that group. */
bool mvd_template_needs_group(const mvd_document *document, mvd_str entities);
bool mvd_is_partial_group(const mvd_node *node); /* Whether it is such a group. */
void mvd_writer_finish(mvd_writer *writer, mvd_edits *edits);

void mvd_write_line(mvd_writer *writer);
void mvd_write_start(mvd_writer *writer, mvd_tag tag); /* Up to the attributes. */
void mvd_write_attr(mvd_writer *writer, mvd_key key, mvd_str value);
void mvd_write_open(mvd_writer *writer);  /* Ends the start tag; children follow. */
void mvd_write_empty(mvd_writer *writer); /* Ends the element. */
void mvd_write_close(mvd_writer *writer);
/* The link from an EntityRule to a template; `id_prefix` may be empty. */
void mvd_write_reference(mvd_writer *writer, mvd_str uuid, mvd_str id_prefix);
/* A template up to its first rule, in the schema of `user`; partial if that is an EntityRule. */
void mvd_write_template_start(mvd_writer *writer, mvd_str uuid, mvd_str name, const mvd_node *user,
                              mvd_str entity);
/* A sound node of any type and document, with the comments just before it if `with_comments`. */
void mvd_write_copy(mvd_writer *writer, const mvd_node *node, bool with_comments);

/* Appends the content of a comment: plain text, less what XML forbids there. */
void mvd_add_comment_text(mvd_buf *out, mvd_str text);
/* Adds an attribute at the end of a start tag. */
void mvd_insert_attr(mvd_edits *edits, const mvd_node *node, mvd_key key, mvd_str value);
/* Replaces an attribute's value, or adds the attribute. */
void mvd_set_attr(mvd_edits *edits, const mvd_node *node, mvd_key key, mvd_str value);

/* Replaces `part` of the decoded value by plain text. */
void mvd_replace_in_value(mvd_edits *edits, const mvd_node *node, const mvd_attr *attr,
                          mvd_span part, mvd_str text);

typedef MVD_VEC(const mvd_node *) mvd_nodes;

/* Removes nodes, given in document order, with their lines and the wrappers that they leave empty.
 * With `with_comments`, the comments just before each go too. */
void mvd_remove_nodes(mvd_edits *edits, const mvd_node *const *nodes, size_t count,
                      bool with_comments);
/* The first of the comments that stand on lines of their own just before `node`, else `node`. */
const mvd_node *mvd_first_comment_before(const mvd_node *node);

#endif
