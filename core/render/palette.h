/* The colours of a diagram, in a light and a dark theme. Constant data. */
#ifndef MVD_CORE_RENDER_PALETTE_H
#define MVD_CORE_RENDER_PALETTE_H

#include "core/base/buf.h"

/* AUTO follows the viewer's preference, or a `data-theme` that the host page puts on the SVG. */
typedef enum mvd_theme { MVD_THEME_AUTO, MVD_THEME_LIGHT, MVD_THEME_DARK } mvd_theme;

typedef enum mvd_paint {
    MVD_PAINT_BACKGROUND,
    MVD_PAINT_BODY,
    MVD_PAINT_FRAME,
    MVD_PAINT_DIVIDER,
    MVD_PAINT_LINE,
    MVD_PAINT_ARROW,
    MVD_PAINT_ROOT_BAND,
    MVD_PAINT_ENTITY_BAND,
    MVD_PAINT_VALUE_BAND,
    MVD_PAINT_CONSTRAINT_BAND,
    MVD_PAINT_REFERENCE_BAND,
    MVD_PAINT_FAULT_BAND,
    MVD_PAINT_TEXT,
    MVD_PAINT_QUIET_TEXT,
    MVD_PAINT_TEXT_ON_ACCENT,
    MVD_PAINT_CONSTRAINT_INK,
    MVD_PAINT_REFERENCE_INK,
    MVD_PAINT_REFERENCE_LINE,
    MVD_PAINT_FAULT_INK,
    MVD_PAINT_FAULT_LINE,
    MVD_PAINT_TAG,
    MVD_PAINT_TAG_TEXT,
    MVD_PAINT_COUNT_BADGE,
    MVD_PAINT_ZERO_BADGE,
    MVD_PAINT_COUNT
} mvd_paint;

typedef struct mvd_colours {
    const char *fill; /* "#rrggbb", or NULL for none. */
    const char *stroke;
} mvd_colours;

bool mvd_theme_parse(mvd_str name, mvd_theme *theme);
const char *mvd_paint_class(mvd_paint paint);
mvd_colours mvd_paint_colours(mvd_paint paint, mvd_theme theme); /* Light for AUTO. */
/* Appends the style sheet that turns a diagram in the AUTO theme dark when that is wanted. */
void mvd_palette_add_css(mvd_buf *out);

#endif
