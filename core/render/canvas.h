/* Painted SVG shapes. Private to core/render. One thread at a time. */
#ifndef MVD_CORE_RENDER_CANVAS_H
#define MVD_CORE_RENDER_CANVAS_H

#include "core/render/layout.h"
#include "core/render/palette.h"
#include "core/render/xml_writer.h"

typedef struct mvd_canvas {
    mvd_xml xml;
    mvd_theme theme;
} mvd_canvas;

/* Attributes of the element that is open. */
void mvd_canvas_set_paint(mvd_canvas *canvas, mvd_paint paint);
void mvd_canvas_set_rect(mvd_canvas *canvas, mvd_rect rect, int radius);

/* Whole elements. */
void mvd_canvas_rect(mvd_canvas *canvas, mvd_paint paint, mvd_rect rect, int radius);
void mvd_canvas_path(mvd_canvas *canvas, mvd_paint paint, const char *format, ...) MVD_PRINTF(3, 4);

#endif
