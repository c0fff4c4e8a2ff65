/* What the instance diagram of a template shows: boxes, their rows, and which row leads to which
 * boxes. layout.h places it and svg.h draws it.
 *
 * Build it on the workspace's thread. It owns all its strings, so it may then outlive an edit or
 * move to another thread; only the nodes in a `path` must not be followed after that. */
#ifndef MVD_CORE_RENDER_DIAGRAM_H
#define MVD_CORE_RENDER_DIAGRAM_H

#include "core/render/faults.h"

/* Past these a note stands in for the rest. */
enum {
    MVD_DIAGRAM_MAX_ROWS = 4000,
    MVD_DIAGRAM_MAX_COLUMNS = 64,
    MVD_DIAGRAM_MAX_NESTING = 8, /* Of references within one box. */
    /* In a diagram with more rows, a template that is referenced again is not drawn again. */
    MVD_DIAGRAM_REPEAT_ROWS = 160
};

typedef struct mvd_origin {
    mvd_str file;
    mvd_position start;
    mvd_position end;
} mvd_origin;

/* The AttributeRules, EntityRules and Template elements from a box back to the template. */
typedef struct mvd_trail {
    const struct mvd_trail *up; /* NULL at the ConceptTemplate. */
    const mvd_node *node;
    const mvd_node *entered; /* The ConceptTemplate that this step goes into, or NULL. */
    mvd_str prefix;          /* Of the RuleIDs below. */
} mvd_trail;

typedef enum mvd_row_kind {
    MVD_ROW_NAME, /* The entity or type. Only a root box can have several. */
    MVD_ROW_CONSTRAINT,
    MVD_ROW_ATTRIBUTE,
    MVD_ROW_REFERENCE, /* The rows of the referenced template follow, nested one deeper. */
    MVD_ROW_NOTE
} mvd_row_kind;

typedef struct mvd_row {
    mvd_row_kind kind;
    mvd_attribute_kind attribute_kind;
    unsigned nesting;
    bool is_faulty;
    mvd_str text;
    mvd_str detail;  /* An attribute's cardinality; a reference's prefix, or why it is not drawn. */
    mvd_str rule_id; /* With its prefixes. */
    mvd_str tip;
    mvd_str link;
    mvd_origin origin;
    size_t first_target; /* The boxes that it leads to. */
    size_t target_count;
} mvd_row;

typedef enum mvd_box_kind { MVD_BOX_ROOT, MVD_BOX_ENTITY, MVD_BOX_VALUE } mvd_box_kind;

typedef struct mvd_box {
    mvd_box_kind kind;
    bool is_referenced; /* Its rule stands in a referenced template. */
    bool is_counted;
    uint64_t count; /* The instances that reach it. */
    size_t column;
    size_t first_row;
    size_t row_count;
    mvd_origin origin;
    const mvd_trail *path;
} mvd_box;

typedef struct mvd_diagram {
    mvd_str title;
    mvd_str uuid;
    mvd_str schema;
    mvd_str model; /* The name of the model that was counted; empty without one. */
    bool uses_uris;
    MVD_VEC(mvd_box) boxes; /* Column by column, each from the top; the root is first. */
    MVD_VEC(mvd_row) rows;
    mvd_arena arena;
} mvd_diagram;

/* Zeroed options give paths, and lines and code points from 1. Each function may be NULL. */
typedef struct mvd_diagram_options {
    bool uses_uris; /* What `add_file` appends is a URI. */
    void (*add_file)(const void *context, const mvd_document *document, mvd_buf *out);
    mvd_position (*position)(const void *context, const mvd_document *document, uint32_t offset);
    /* Appends the address of a template's page, if it has one. */
    void (*add_link)(const void *context, const mvd_item *concept_template, mvd_buf *out);
    const void *context;
    mvd_levels_of *levels_of;
    mvd_fault_index *faults; /* To share among diagrams, with levels of its own; may be NULL. */
} mvd_diagram_options;

/* The caller frees the result. */
mvd_diagram mvd_diagram_build(const mvd_item *concept_template, const mvd_diagram_options *options);
void mvd_diagram_free(mvd_diagram *diagram);

#endif
