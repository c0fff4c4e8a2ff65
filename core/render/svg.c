#include "core/render/svg.h"

#include "core/render/canvas.h"

enum { BOX_RADIUS = 4, VALUE_RADIUS = 10, BEND_RADIUS = 5, ARROW_LENGTH = 7, WAVE_LENGTH = 4 };

typedef struct painter {
    mvd_canvas canvas;
    const mvd_diagram *diagram;
    const mvd_geometry *layout;
} painter;

static void new_line(painter *p) {
    mvd_xml_text(&p->canvas.xml, MVD_STR("\n"));
}

static mvd_paint text_paint(mvd_label_role role) {
    switch (role) {
    case MVD_LABEL_ROOT_NAME:
    case MVD_LABEL_COUNT: return MVD_PAINT_TEXT_ON_ACCENT;
    case MVD_LABEL_CONSTRAINT: return MVD_PAINT_CONSTRAINT_INK;
    case MVD_LABEL_REFERENCE: return MVD_PAINT_REFERENCE_INK;
    case MVD_LABEL_FAULTY: return MVD_PAINT_FAULT_INK;
    case MVD_LABEL_RULE_ID: return MVD_PAINT_TAG_TEXT;
    case MVD_LABEL_NOTE:
    case MVD_LABEL_DETAIL:
    case MVD_LABEL_KEYWORD:
    case MVD_LABEL_ZERO_COUNT: return MVD_PAINT_QUIET_TEXT;
    default: return MVD_PAINT_TEXT;
    }
}

static void draw_wave(mvd_canvas *canvas, mvd_rect under) {
    mvd_buf waves = {0};
    for (int x = WAVE_LENGTH; x <= under.width; x += WAVE_LENGTH) {
        mvd_buf_add_cstr(&waves, "l2-1.5 2 1.5");
    }
    mvd_canvas_path(canvas, MVD_PAINT_FAULT_LINE, "M%d %d%s", under.x, under.y + under.height,
                    mvd_buf_cstr(&waves));
    mvd_buf_free(&waves);
}

/* Each kind of mark has a shape of its own, so that none depends on its colour. */
static void draw_shape(mvd_canvas *canvas, const mvd_placed_label *label) {
    mvd_rect at = label->area;
    switch (label->role) {
    case MVD_LABEL_FAULTY: draw_wave(canvas, at); break;
    case MVD_LABEL_KEYWORD:
        mvd_canvas_rect(canvas, MVD_PAINT_FRAME, (mvd_rect){at.x, at.y + 2, at.width, 12}, 2);
        break;
    case MVD_LABEL_RULE_ID: /* A luggage tag. */
        mvd_canvas_path(canvas, MVD_PAINT_TAG, "M%d %dl6-7h%dq2 0 2 2v10q0 2-2 2h-%dz", at.x,
                        at.y + 8, at.width - 8, at.width - 8);
        break;
    case MVD_LABEL_COUNT: mvd_canvas_rect(canvas, MVD_PAINT_COUNT_BADGE, at, 8); break;
    case MVD_LABEL_ZERO_COUNT: mvd_canvas_rect(canvas, MVD_PAINT_ZERO_BADGE, at, 8); break;
    case MVD_LABEL_CONSTRAINT_ICON: /* A funnel. */
        mvd_canvas_path(canvas, MVD_PAINT_CONSTRAINT_INK, "M%d %dh11l-4 5v4l-3 2v-6z", at.x,
                        at.y + 3);
        break;
    case MVD_LABEL_REFERENCE_ICON: /* An arrow that leaves a frame. */
        mvd_canvas_path(canvas, MVD_PAINT_REFERENCE_LINE, "M%d %dh-4v9h9v-4m-5 0l6-6m-4 0h4v4",
                        at.x + 5, at.y + 4);
        break;
    case MVD_LABEL_FAULT_ICON: /* A warning triangle. */
        mvd_canvas_path(canvas, MVD_PAINT_FAULT_INK,
                        "M%d %dl6.5 12h-13zm-.8 4v4.5h1.6v-4.5zm0 5.4v1.5h1.6v-1.5z", at.x + 6,
                        at.y + 2);
        break;
    default: break;
    }
}

static void draw_label(mvd_canvas *canvas, const mvd_placed_label *label) {
    draw_shape(canvas, label);
    if (label->text.len == 0) return;
    mvd_font font = mvd_label_font(label->role);
    mvd_xml_start(&canvas->xml, "text");
    mvd_canvas_set_paint(canvas, text_paint(label->role));
    mvd_xml_set(&canvas->xml, "x", "%d", label->text_x);
    mvd_xml_set(&canvas->xml, "y", "%d",
                label->area.y + (label->area.height + font.size * 3 / 4) / 2);
    mvd_xml_set(&canvas->xml, "font-size", "%d", font.size);
    if (font.is_bold) mvd_xml_set(&canvas->xml, "font-weight", "bold");
    if (font.is_italic) mvd_xml_set(&canvas->xml, "font-style", "italic");
    mvd_xml_set(&canvas->xml, "textLength", "%d", label->text_width);
    mvd_xml_set(&canvas->xml, "lengthAdjust", "spacingAndGlyphs");
    mvd_xml_text(&canvas->xml, label->text);
    mvd_xml_end(&canvas->xml);
}

static void draw_labels(painter *p, mvd_label_range range) {
    for (size_t i = range.first; i < range.first + range.count; i++) {
        draw_label(&p->canvas, &p->layout->labels.items[i]);
    }
}

static void set_origin(painter *p, const mvd_origin *origin) {
    mvd_xml_set(&p->canvas.xml, p->diagram->uses_uris ? "data-uri" : "data-file", "%.*s",
                MVD_STR_ARG(origin->file));
    mvd_xml_set(&p->canvas.xml, "data-range", "%u:%u-%u:%u", origin->start.line,
                origin->start.column, origin->end.line, origin->end.column);
}

static mvd_paint band_paint(const mvd_box *box, const mvd_row *row) {
    static const mvd_paint NAMES[] = {[MVD_BOX_ROOT] = MVD_PAINT_ROOT_BAND,
                                      [MVD_BOX_ENTITY] = MVD_PAINT_ENTITY_BAND,
                                      [MVD_BOX_VALUE] = MVD_PAINT_VALUE_BAND};
    if (row->is_faulty) return MVD_PAINT_FAULT_BAND;
    if (row->kind == MVD_ROW_NAME) return NAMES[box->kind];
    if (row->kind == MVD_ROW_CONSTRAINT) return MVD_PAINT_CONSTRAINT_BAND;
    return row->kind == MVD_ROW_REFERENCE ? MVD_PAINT_REFERENCE_BAND : MVD_PAINT_BODY;
}

static int box_radius(const mvd_box *box) {
    return box->kind == MVD_BOX_VALUE ? VALUE_RADIUS : BOX_RADIUS;
}

/* The ground of a row, rounded where it meets a corner of its box. */
static void draw_band(painter *p, const mvd_box *box, size_t index) {
    mvd_rect at = p->layout->rows[index].area;
    int top = index == box->first_row ? box_radius(box) : 0;
    int bottom = index + 1 == box->first_row + box->row_count ? box_radius(box) : 0;
    int right = at.x + at.width;
    int low = at.y + at.height;
    mvd_paint paint = band_paint(box, &p->diagram->rows.items[index]);
    if (top == bottom) {
        mvd_canvas_rect(&p->canvas, paint, at, top);
    } else if (top > 0) {
        mvd_canvas_path(&p->canvas, paint, "M%d %dV%da%d %d 0 0 1 %d-%dH%da%d %d 0 0 1 %d %dV%dz",
                        at.x, low, at.y + top, top, top, top, top, right - top, top, top, top, top,
                        low);
    } else {
        mvd_canvas_path(&p->canvas, paint, "M%d %dV%da%d %d 0 0 0 %d %dH%da%d %d 0 0 0 %d-%dV%dz",
                        at.x, at.y, low - bottom, bottom, bottom, bottom, bottom, right - bottom,
                        bottom, bottom, bottom, bottom, at.y);
    }
    if (top == 0 && paint != MVD_PAINT_ROOT_BAND) {
        mvd_canvas_path(&p->canvas, MVD_PAINT_DIVIDER, "M%d %dH%d", at.x, at.y, right);
    }
}

static void draw_row(painter *p, const mvd_box *box, size_t index) {
    static const char *const KINDS[] = {[MVD_ROW_NAME] = "name",
                                        [MVD_ROW_CONSTRAINT] = "constraint",
                                        [MVD_ROW_ATTRIBUTE] = "attribute",
                                        [MVD_ROW_REFERENCE] = "reference",
                                        [MVD_ROW_NOTE] = "note"};
    const mvd_row *row = &p->diagram->rows.items[index];
    mvd_rect at = p->layout->rows[index].area;
    mvd_canvas *canvas = &p->canvas;
    new_line(p);
    mvd_xml_start(&canvas->xml, row->link.len > 0 ? "a" : "g");
    mvd_xml_set(&canvas->xml, "class", "mvd-row mvd-%s%s%s", KINDS[row->kind],
                row->attribute_kind == MVD_ATTRIBUTE_INVERSE ? " mvd-inverse" : "",
                row->is_faulty ? " mvd-faulty" : "");
    if (row->link.len > 0) mvd_xml_set(&canvas->xml, "href", "%.*s", MVD_STR_ARG(row->link));
    set_origin(p, &row->origin);
    /* Invisible; it takes the pointer, and a host page outlines it to mark the row. */
    mvd_xml_start(&canvas->xml, "rect");
    mvd_xml_set(&canvas->xml, "class", "mvd-area");
    mvd_xml_set(&canvas->xml, "pointer-events", "all");
    mvd_canvas_set_rect(canvas, (mvd_rect){at.x + 1, at.y + 1, at.width - 2, at.height - 2},
                        box_radius(box) - 1);
    mvd_xml_end(&canvas->xml);
    if (row->tip.len > 0) mvd_xml_element(&canvas->xml, "title", row->tip);
    for (int level = 1; level <= (int)row->nesting; level++) {
        mvd_canvas_path(canvas, MVD_PAINT_REFERENCE_LINE, "M%d %dv%d",
                        at.x + level * MVD_NESTING_INDENT, at.y, at.height);
    }
    draw_labels(p, p->layout->rows[index].labels);
    mvd_xml_end(&canvas->xml);
}

static void draw_box(painter *p, size_t index) {
    const mvd_box *box = &p->diagram->boxes.items[index];
    mvd_canvas *canvas = &p->canvas;
    new_line(p);
    mvd_xml_start(&canvas->xml, "g");
    mvd_xml_set(&canvas->xml, "class", "mvd-box");
    set_origin(p, &box->origin);
    if (box->is_counted)
        mvd_xml_set(&canvas->xml, "data-count", "%llu", (unsigned long long)box->count);
    size_t end = box->first_row + box->row_count;
    for (size_t row = box->first_row; row < end; row++) draw_band(p, box, row);
    mvd_xml_start(&canvas->xml, "rect");
    mvd_canvas_set_paint(canvas, box->is_referenced ? MVD_PAINT_REFERENCE_LINE : MVD_PAINT_FRAME);
    mvd_canvas_set_rect(canvas, p->layout->boxes[index].area, box_radius(box));
    if (box->is_referenced) mvd_xml_set(&canvas->xml, "stroke-dasharray", "4 2");
    mvd_xml_end(&canvas->xml);
    for (size_t row = box->first_row; row < end; row++) draw_row(p, box, row);
    mvd_xml_end(&canvas->xml);
}

/* The connectors of one row share their trunk: each draws it only from where the last one left. */
static void add_route(mvd_buf *route, const mvd_connector *line, const mvd_connector *previous) {
    int bend = MVD_MIN(BEND_RADIUS, (line->to_y - line->from_y) / 2);
    if (previous != NULL && previous->to_y > previous->from_y) {
        int left_at = previous->to_y - MVD_MIN(BEND_RADIUS, (previous->to_y - line->from_y) / 2);
        mvd_buf_printf(route, "M%d %d", line->lane, left_at);
    } else {
        mvd_buf_printf(route, "M%d %d", previous != NULL ? line->lane - bend : line->from_x,
                       line->from_y);
        if (line->to_y > line->from_y) {
            mvd_buf_printf(route, "H%dq%d 0 %d %d", line->lane - bend, bend, bend, bend);
        }
    }
    if (line->to_y > line->from_y) {
        mvd_buf_printf(route, "V%dq0 %d %d %d", line->to_y - bend, bend, bend, bend);
    }
    mvd_buf_printf(route, "H%d", line->to_x);
}

/* An arrow points the way that the reference runs in a model, so that of an inverse points back. */
static void draw_connectors(painter *p, const mvd_row *row) {
    const mvd_placed_box *targets = &p->layout->boxes[row->first_target];
    bool is_inverse = row->attribute_kind == MVD_ATTRIBUTE_INVERSE;
    mvd_buf route = {0};
    mvd_buf heads = {0};
    for (size_t i = 0; i < row->target_count; i++) {
        const mvd_connector *line = &targets[i].connector;
        add_route(&route, line, i > 0 ? &targets[i - 1].connector : NULL);
        if (!is_inverse) {
            mvd_buf_printf(&heads, "M%d %dl-%d-3.5v7z", line->to_x, line->to_y, ARROW_LENGTH);
        } else if (i == 0) {
            mvd_buf_printf(&heads, "M%d %dl%d-3.5v7z", line->from_x, line->from_y, ARROW_LENGTH);
        }
    }
    new_line(p);
    mvd_xml_start(&p->canvas.xml, "path");
    mvd_canvas_set_paint(&p->canvas, MVD_PAINT_LINE);
    if (is_inverse) mvd_xml_set(&p->canvas.xml, "stroke-dasharray", "4 3");
    mvd_xml_set(&p->canvas.xml, "d", "%s", mvd_buf_cstr(&route));
    mvd_xml_end(&p->canvas.xml);
    mvd_canvas_path(&p->canvas, MVD_PAINT_ARROW, "%s", mvd_buf_cstr(&heads));
    mvd_buf_free(&route);
    mvd_buf_free(&heads);
}

static void start_picture(painter *p, mvd_svg_options options) {
    mvd_canvas *canvas = &p->canvas;
    int width = p->layout->width;
    int height = p->layout->height;
    mvd_xml_start(&canvas->xml, "svg");
    if (!options.in_page) mvd_xml_set(&canvas->xml, "xmlns", "http://www.w3.org/2000/svg");
    mvd_xml_set(&canvas->xml, "class", "mvd-diagram");
    if (options.theme == MVD_THEME_AUTO) mvd_xml_set(&canvas->xml, "data-theme", "auto");
    mvd_xml_set(&canvas->xml, "width", "%d", width);
    mvd_xml_set(&canvas->xml, "height", "%d", height);
    /* Half a pixel off, so that lines on whole coordinates are sharp. */
    mvd_xml_set(&canvas->xml, "viewBox", "-.5 -.5 %d %d", width, height);
    mvd_xml_set(&canvas->xml, "fill", "none");
    mvd_xml_set(&canvas->xml, "fill-rule", "evenodd");
    mvd_xml_set(&canvas->xml, "font-family", MVD_FONT_FAMILY);
    mvd_xml_set(&canvas->xml, "text-rendering", "geometricPrecision");
    mvd_xml_set(&canvas->xml, "aria-label", "Instance diagram: %.*s",
                MVD_STR_ARG(p->diagram->title));
    if (options.theme == MVD_THEME_AUTO && !options.in_page) {
        mvd_buf css = {0};
        mvd_palette_add_css(&css);
        new_line(p);
        mvd_xml_start(&canvas->xml, "style");
        mvd_xml_text(&canvas->xml, mvd_buf_str(&css));
        mvd_xml_end(&canvas->xml);
        mvd_buf_free(&css);
    }
    new_line(p);
    mvd_canvas_rect(canvas, MVD_PAINT_BACKGROUND, (mvd_rect){-1, -1, width + 1, height + 1}, 0);
}

void mvd_diagram_add_svg(const mvd_diagram *diagram, mvd_svg_options options, mvd_buf *out) {
    mvd_geometry layout = mvd_geometry_of(diagram, !options.in_page);
    painter p = {{mvd_xml_open(out), options.theme}, diagram, &layout};
    start_picture(&p, options);
    draw_labels(&p, layout.margin_labels);
    for (size_t i = 0; i < diagram->rows.len; i++) {
        const mvd_row *row = &diagram->rows.items[i];
        if (row->target_count > 0) draw_connectors(&p, row);
    }
    for (size_t i = 0; i < diagram->boxes.len; i++) draw_box(&p, i);
    new_line(&p);
    mvd_xml_end(&p.canvas.xml);
    mvd_xml_close(&p.canvas.xml);
    mvd_buf_add_char(out, '\n');
    mvd_geometry_free(&layout);
}
