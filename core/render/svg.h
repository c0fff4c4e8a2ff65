/* Draws a diagram. Any thread, after mvd_libxml_init.
 *
 * Colours are presentation attributes and there are no ids, so the result needs no style sheet, and
 * any number of diagrams can stand in one page. The same diagram always gives the same bytes. */
#ifndef MVD_CORE_RENDER_SVG_H
#define MVD_CORE_RENDER_SVG_H

#include "core/render/diagram.h"
#include "core/render/palette.h"

typedef struct mvd_svg_options {
    mvd_theme theme;
    bool in_page; /* The page shows the title, and has the style sheet of mvd_palette_add_css. */
} mvd_svg_options;

void mvd_diagram_add_svg(const mvd_diagram *diagram, mvd_svg_options options, mvd_buf *out);

#endif
