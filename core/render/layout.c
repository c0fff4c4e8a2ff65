/* The boxes form a tree, and each depth has a column. Boxes keep their order within a column, none
 * lies above the row that leads to it, and connectors run only in the gutters between columns. So
 * no connector can pass through a box, and with the lanes chosen below none crosses another. */
#include "core/render/layout.h"

#include "core/render/labels.h"

enum {
    MIN_BOX_WIDTH = 56,
    LEAST_GAP = 4,
    SLIM_GAP = 6,
    BOX_GAP = 14,
    LANE_WIDTH = 8,
    BEFORE_LANES = 16,
    AFTER_LANES = 20
};

typedef struct column {
    int x;
    int width;
    int lanes; /* In the gutter on its right. */
    /* The lowest box so far. */
    const mvd_box *last;
    const mvd_box *last_parent;
    int bottom;
} column;

typedef struct placer {
    const mvd_diagram *diagram;
    mvd_geometry *layout;
    column columns[MVD_DIAGRAM_MAX_COLUMNS];
} placer;

static void measure_box(placer *p, size_t index) {
    const mvd_box *box = &p->diagram->boxes.items[index];
    mvd_rect *area = &p->layout->boxes[index].area;
    area->width = MIN_BOX_WIDTH;
    for (size_t row = box->first_row; row < box->first_row + box->row_count; row++) {
        mvd_row_measure(p->layout, p->diagram, box, row);
        area->width = MVD_MAX(area->width, p->layout->rows[row].area.width);
        area->height += p->layout->rows[row].area.height;
    }
    column *in = &p->columns[box->column];
    in->width = MVD_MAX(in->width, area->width);
}

/* How far below the top of a row a connector leaves or arrives. */
static int port_offset(const placer *p, size_t row) {
    return MVD_MIN(p->layout->rows[row].area.height, MVD_ROW_HEIGHT) / 2;
}

static int entry_offset(const placer *p, const mvd_box *box) {
    return port_offset(p, box->first_row);
}

/* Where a box that wants to start at `y` has room. It moves close to a slim box above it when that
 * spares its connector a bend, or when it is slim too. */
static int room_from(const column *in, const mvd_box *box, const mvd_box *parent, int y) {
    if (in->last == NULL) return y;
    bool may_be_close = in->last_parent == parent && mvd_box_is_slim(in->last);
    if (may_be_close && y >= in->bottom + LEAST_GAP) return y;
    return MVD_MAX(y, in->bottom + (may_be_close && mvd_box_is_slim(box) ? SLIM_GAP : BOX_GAP));
}

/* Sets the `y` of a box and of all that it leads to, with its connector arriving at `level` or
 * below. Recurses once for each column. */
static void stack_box(placer *p, size_t index, const mvd_box *parent, int level) {
    const mvd_box *box = &p->diagram->boxes.items[index];
    mvd_rect *area = &p->layout->boxes[index].area;
    column *in = &p->columns[box->column];
    area->y = room_from(in, box, parent, level - entry_offset(p, box));
    /* Where earlier boxes push all its targets down, the box follows, which straightens lines. */
    int slack = INT32_MAX;
    int row_y = area->y;
    for (size_t r = box->first_row; r < box->first_row + box->row_count; r++) {
        const mvd_row *row = &p->diagram->rows.items[r];
        int exit = row_y + port_offset(p, r);
        for (size_t t = row->first_target; t < row->first_target + row->target_count; t++) {
            stack_box(p, t, box, exit);
            int entry = p->layout->boxes[t].area.y + entry_offset(p, &p->diagram->boxes.items[t]);
            slack = MVD_MIN(slack, entry - exit);
        }
        row_y += p->layout->rows[r].area.height;
    }
    if (slack != INT32_MAX) area->y += slack;
    in->last = box;
    in->last_parent = parent;
    in->bottom = area->y + area->height;
}

/* Counts lanes from the right. A row that starts while the connector above is still descending must
 * turn down before it, one lane further left. */
static void choose_lanes(placer *p) {
    int lane = 0;
    int busy_until = INT32_MIN;
    for (size_t b = 0; b < p->diagram->boxes.len; b++) {
        const mvd_box *box = &p->diagram->boxes.items[b];
        if (b > 0 && box[-1].column != box->column) busy_until = INT32_MIN;
        int row_y = p->layout->boxes[b].area.y;
        for (size_t r = box->first_row; r < box->first_row + box->row_count; r++) {
            const mvd_row *row = &p->diagram->rows.items[r];
            int exit = row_y + port_offset(p, r);
            row_y += p->layout->rows[r].area.height;
            if (row->target_count == 0) continue;
            lane = exit - LANE_WIDTH < busy_until ? lane + 1 : 0;
            p->columns[box->column].lanes = MVD_MAX(p->columns[box->column].lanes, lane);
            for (size_t t = row->first_target; t < row->first_target + row->target_count; t++) {
                mvd_placed_box *target = &p->layout->boxes[t];
                busy_until = target->area.y + entry_offset(p, &p->diagram->boxes.items[t]);
                target->connector =
                    (mvd_connector){.row = r, .from_y = exit, .lane = lane, .to_y = busy_until};
            }
        }
    }
}

static void place_box(placer *p, size_t index) {
    const mvd_box *box = &p->diagram->boxes.items[index];
    const column *in = &p->columns[box->column];
    mvd_geometry *layout = p->layout;
    mvd_rect *area = &layout->boxes[index].area;
    area->x = in->x;
    if (box->kind != MVD_BOX_VALUE) area->width = in->width;
    int y = area->y;
    for (size_t row = box->first_row; row < box->first_row + box->row_count; row++) {
        mvd_row_place(layout, row, area->x, y, area->width);
        y += layout->rows[row].area.height;
    }
    layout->width = MVD_MAX(layout->width, area->x + area->width);
    layout->height = MVD_MAX(layout->height, y);
    if (index == 0) return;
    mvd_connector *connector = &layout->boxes[index].connector;
    const mvd_rect *from = &layout->rows[connector->row].area;
    connector->from_x = from->x + from->width;
    connector->to_x = area->x;
    connector->lane = area->x - AFTER_LANES - connector->lane * LANE_WIDTH;
}

mvd_geometry mvd_geometry_of(const mvd_diagram *diagram, bool with_title) {
    mvd_geometry layout = {.height = MVD_MARGIN};
    layout.boxes = MVD_ARENA_ARRAY(&layout.arena, mvd_placed_box, diagram->boxes.len);
    layout.rows = MVD_ARENA_ARRAY(&layout.arena, mvd_placed_row, diagram->rows.len);
    placer p = {.diagram = diagram, .layout = &layout};
    for (size_t i = 0; i < diagram->boxes.len; i++) measure_box(&p, i);

    layout.margin_labels.first = layout.labels.len;
    if (with_title) mvd_geometry_add_title(&layout, diagram);
    stack_box(&p, 0, NULL, layout.height + MVD_ROW_HEIGHT / 2);
    choose_lanes(&p);
    int x = MVD_MARGIN;
    for (column *in = p.columns; in < p.columns + MVD_DIAGRAM_MAX_COLUMNS; in++) {
        in->x = x;
        x += in->width + BEFORE_LANES + in->lanes * LANE_WIDTH + AFTER_LANES;
    }
    for (size_t i = 0; i < diagram->boxes.len; i++) place_box(&p, i);

    mvd_geometry_add_legend(&layout, diagram);
    layout.margin_labels.count = layout.labels.len - layout.margin_labels.first;
    layout.width += MVD_MARGIN;
    layout.height += MVD_MARGIN;
    return layout;
}

void mvd_geometry_free(mvd_geometry *layout) {
    mvd_vec_free(&layout->labels);
    mvd_arena_free(&layout->arena);
}
