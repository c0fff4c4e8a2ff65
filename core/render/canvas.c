#include "core/render/canvas.h"

void mvd_canvas_set_paint(mvd_canvas *canvas, mvd_paint paint) {
    mvd_colours colours = mvd_paint_colours(paint, canvas->theme);
    mvd_xml_set(&canvas->xml, "class", "%s", mvd_paint_class(paint));
    if (colours.fill != NULL) mvd_xml_set(&canvas->xml, "fill", "%s", colours.fill);
    if (colours.stroke != NULL) mvd_xml_set(&canvas->xml, "stroke", "%s", colours.stroke);
}

void mvd_canvas_set_rect(mvd_canvas *canvas, mvd_rect rect, int radius) {
    mvd_xml_set(&canvas->xml, "x", "%d", rect.x);
    mvd_xml_set(&canvas->xml, "y", "%d", rect.y);
    mvd_xml_set(&canvas->xml, "width", "%d", rect.width);
    mvd_xml_set(&canvas->xml, "height", "%d", rect.height);
    if (radius > 0) mvd_xml_set(&canvas->xml, "rx", "%d", radius);
}

void mvd_canvas_rect(mvd_canvas *canvas, mvd_paint paint, mvd_rect rect, int radius) {
    mvd_xml_start(&canvas->xml, "rect");
    mvd_canvas_set_paint(canvas, paint);
    mvd_canvas_set_rect(canvas, rect, radius);
    mvd_xml_end(&canvas->xml);
}

void mvd_canvas_path(mvd_canvas *canvas, mvd_paint paint, const char *format, ...) {
    mvd_xml_start(&canvas->xml, "path");
    mvd_canvas_set_paint(canvas, paint);
    va_list arguments;
    va_start(arguments, format);
    mvd_xml_vset(&canvas->xml, "d", format, arguments);
    va_end(arguments);
    mvd_xml_end(&canvas->xml);
}
