#include "core/render/canvas.h"

#include "core/render/html.h"

#include <libxml/xmlwriter.h>

/* The output is a buffer, so a write fails only when memory runs out. */
static void written(int result) {
    if (result < 0) mvd_out_of_memory();
}

static int append(void *out, const char *bytes, int len) {
    mvd_buf_add(out, (mvd_str){bytes, (size_t)len});
    return len;
}

mvd_canvas mvd_canvas_open(mvd_theme theme, mvd_buf *out) {
    xmlOutputBufferPtr sink = mvd_allocated(xmlOutputBufferCreateIO(append, NULL, out, NULL));
    return (mvd_canvas){.writer = mvd_allocated(xmlNewTextWriter(sink)), .theme = theme};
}

void mvd_canvas_close(mvd_canvas *canvas) {
    written(xmlTextWriterFlush(canvas->writer));
    xmlFreeTextWriter(canvas->writer);
    mvd_buf_free(&canvas->scratch);
}

/* The writer escapes markup, but lets through characters that XML forbids. */
static const xmlChar *legal(mvd_canvas *canvas, mvd_str text) {
    mvd_buf_truncate(&canvas->scratch, 0);
    while (text.len > 0) mvd_buf_add_code_point(&canvas->scratch, mvd_markup_next_char(&text));
    return BAD_CAST mvd_buf_cstr(&canvas->scratch);
}

void mvd_canvas_start(mvd_canvas *canvas, const char *element) {
    written(xmlTextWriterStartElement(canvas->writer, BAD_CAST element));
}

void mvd_canvas_end(mvd_canvas *canvas) {
    written(xmlTextWriterEndElement(canvas->writer));
}

MVD_PRINTF(3, 0)
static void set(mvd_canvas *canvas, const char *name, const char *format, va_list arguments) {
    mvd_buf value = {0};
    mvd_buf_vprintf(&value, format, arguments);
    written(xmlTextWriterWriteAttribute(canvas->writer, BAD_CAST name,
                                        legal(canvas, mvd_buf_str(&value))));
    mvd_buf_free(&value);
}

void mvd_canvas_set(mvd_canvas *canvas, const char *name, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set(canvas, name, format, arguments);
    va_end(arguments);
}

void mvd_canvas_set_paint(mvd_canvas *canvas, mvd_paint paint) {
    mvd_colours colours = mvd_paint_colours(paint, canvas->theme);
    mvd_canvas_set(canvas, "class", "%s", mvd_paint_class(paint));
    if (colours.fill != NULL) mvd_canvas_set(canvas, "fill", "%s", colours.fill);
    if (colours.stroke != NULL) mvd_canvas_set(canvas, "stroke", "%s", colours.stroke);
}

void mvd_canvas_set_rect(mvd_canvas *canvas, mvd_rect rect, int radius) {
    mvd_canvas_set(canvas, "x", "%d", rect.x);
    mvd_canvas_set(canvas, "y", "%d", rect.y);
    mvd_canvas_set(canvas, "width", "%d", rect.width);
    mvd_canvas_set(canvas, "height", "%d", rect.height);
    if (radius > 0) mvd_canvas_set(canvas, "rx", "%d", radius);
}

void mvd_canvas_text(mvd_canvas *canvas, mvd_str text) {
    written(xmlTextWriterWriteString(canvas->writer, legal(canvas, text)));
}

void mvd_canvas_title(mvd_canvas *canvas, mvd_str text) {
    mvd_canvas_start(canvas, "title");
    mvd_canvas_text(canvas, text);
    mvd_canvas_end(canvas);
}

void mvd_canvas_rect(mvd_canvas *canvas, mvd_paint paint, mvd_rect rect, int radius) {
    mvd_canvas_start(canvas, "rect");
    mvd_canvas_set_paint(canvas, paint);
    mvd_canvas_set_rect(canvas, rect, radius);
    mvd_canvas_end(canvas);
}

void mvd_canvas_path(mvd_canvas *canvas, mvd_paint paint, const char *format, ...) {
    mvd_canvas_start(canvas, "path");
    mvd_canvas_set_paint(canvas, paint);
    va_list arguments;
    va_start(arguments, format);
    set(canvas, "d", format, arguments);
    va_end(arguments);
    mvd_canvas_end(canvas);
}
