/* Where each part of a diagram goes, in whole pixels. Pure functions. A layout borrows the strings
 * of its diagram, and is indexed like it. */
#ifndef MVD_CORE_RENDER_LAYOUT_H
#define MVD_CORE_RENDER_LAYOUT_H

#include "core/render/diagram.h"
#include "core/render/font.h"

typedef struct mvd_rect {
    int x;
    int y;
    int width;
    int height;
} mvd_rect;

typedef enum mvd_label_role {
    MVD_LABEL_ROOT_NAME,
    MVD_LABEL_ENTITY_NAME,
    MVD_LABEL_VALUE_NAME,
    MVD_LABEL_ATTRIBUTE,
    MVD_LABEL_INVERSE, /* The name of an inverse or derived attribute. */
    MVD_LABEL_CONSTRAINT,
    MVD_LABEL_REFERENCE,
    MVD_LABEL_NOTE,
    MVD_LABEL_FAULTY,
    MVD_LABEL_DETAIL,
    MVD_LABEL_TITLE,
    /* These are drawn on a shape that fills the label's area. */
    MVD_LABEL_KEYWORD,
    MVD_LABEL_RULE_ID,
    MVD_LABEL_COUNT,
    MVD_LABEL_ZERO_COUNT,
    /* These have no text. */
    MVD_LABEL_CONSTRAINT_ICON,
    MVD_LABEL_REFERENCE_ICON,
    MVD_LABEL_FAULT_ICON,
    MVD_LABEL_ROLE_COUNT
} mvd_label_role;

typedef struct mvd_placed_label {
    mvd_label_role role;
    mvd_str text;
    mvd_rect area;
    int text_x;
    int text_width;
} mvd_placed_label;

typedef struct mvd_label_range {
    size_t first;
    size_t count;
} mvd_label_range;

typedef struct mvd_placed_row {
    mvd_rect area;
    mvd_label_range labels;
} mvd_placed_row;

/* Right from the row to `lane`, down to `to_y`, and right again to the box. */
typedef struct mvd_connector {
    size_t row;
    int from_x;
    int from_y;
    int lane;
    int to_x;
    int to_y;
} mvd_connector;

typedef struct mvd_placed_box {
    mvd_rect area;
    mvd_connector connector; /* The one that leads here; the root has none. */
} mvd_placed_box;

typedef struct mvd_geometry {
    int width;
    int height;
    mvd_placed_box *boxes;
    mvd_placed_row *rows;
    MVD_VEC(mvd_placed_label) labels;
    mvd_label_range margin_labels; /* The title and the legend. */
    mvd_arena arena;
} mvd_geometry;

enum { MVD_NESTING_INDENT = 8 };

/* The caller frees the result. */
mvd_geometry mvd_geometry_of(const mvd_diagram *diagram, bool with_title);
void mvd_geometry_free(mvd_geometry *layout);

mvd_font mvd_label_font(mvd_label_role role);

#endif
