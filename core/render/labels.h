/* The part of the layout that sets text. Private to core/render. */
#ifndef MVD_CORE_RENDER_LABELS_H
#define MVD_CORE_RENDER_LABELS_H

#include "core/render/layout.h"

enum { MVD_ROW_HEIGHT = 26, MVD_MARGIN = 16 };

static inline bool mvd_box_is_slim(const mvd_box *box) {
    return box->row_count == 1 || box->kind == MVD_BOX_VALUE;
}

/* Adds the labels of a row, relative to its corner, and sets the least size of its area. */
void mvd_row_measure(mvd_geometry *layout, const mvd_diagram *diagram, const mvd_box *box,
                     size_t index);
/* Moves a measured row and its labels to their place, at its final width. */
void mvd_row_place(mvd_geometry *layout, size_t row, int x, int y, int width);

/* Each adds its labels below what the layout holds, and makes the layout large enough. */
void mvd_geometry_add_title(mvd_geometry *layout, const mvd_diagram *diagram);
void mvd_geometry_add_legend(mvd_geometry *layout, const mvd_diagram *diagram);

#endif
