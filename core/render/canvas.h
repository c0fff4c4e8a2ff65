/* SVG elements through libxml2's writer. Private to core/render. One thread at a time. */
#ifndef MVD_CORE_RENDER_CANVAS_H
#define MVD_CORE_RENDER_CANVAS_H

#include "core/render/layout.h"
#include "core/render/palette.h"

typedef struct mvd_canvas {
    struct _xmlTextWriter *writer;
    mvd_theme theme;
    mvd_buf scratch;
} mvd_canvas;

mvd_canvas mvd_canvas_open(mvd_theme theme, mvd_buf *out); /* `out` is complete after closing. */
void mvd_canvas_close(mvd_canvas *canvas);

void mvd_canvas_start(mvd_canvas *canvas, const char *element);
void mvd_canvas_end(mvd_canvas *canvas);
void mvd_canvas_set(mvd_canvas *canvas, const char *name, const char *format, ...) MVD_PRINTF(3, 4);
void mvd_canvas_set_paint(mvd_canvas *canvas, mvd_paint paint);
void mvd_canvas_set_rect(mvd_canvas *canvas, mvd_rect rect, int radius);
void mvd_canvas_text(mvd_canvas *canvas, mvd_str text);

/* Whole elements. */
void mvd_canvas_title(mvd_canvas *canvas, mvd_str text);
void mvd_canvas_rect(mvd_canvas *canvas, mvd_paint paint, mvd_rect rect, int radius);
void mvd_canvas_path(mvd_canvas *canvas, mvd_paint paint, const char *format, ...) MVD_PRINTF(3, 4);

#endif
