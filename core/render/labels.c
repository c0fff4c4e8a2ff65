#include "core/render/labels.h"

#include "core/base/utf8.h"

enum {
    PADDING = 9,
    GAP = 6,
    WIDE_GAP = 16,
    LINE_HEIGHT = 16,
    ICON_SIZE = 12,
    /* Lower than a row, so that neighbouring rows reach their boxes without a bend. */
    SLIM_ROW_HEIGHT = 20,
    NAME_ROW_HEIGHT = 24,
    MAX_LINE_WIDTH = 380,
    MAX_CONSTRAINT_WIDTH = 260,
    MAX_TITLE_WIDTH = 720,
    MIN_LEGEND_WIDTH = 420,
    MAX_LINES = 8,
    MAX_CHARACTERS = 2000
};

typedef struct label_style {
    mvd_font font;
    int before; /* Room for the shape around the text. */
    int after;
} label_style;

static const label_style STYLES[MVD_LABEL_ROLE_COUNT] = {
    [MVD_LABEL_ROOT_NAME] = {.font = {.size = 11, .is_bold = true}},
    [MVD_LABEL_ENTITY_NAME] = {.font = {.size = 11, .is_bold = true}},
    [MVD_LABEL_VALUE_NAME] = {.font = {.size = 11}},
    [MVD_LABEL_ATTRIBUTE] = {.font = {.size = 11}},
    [MVD_LABEL_INVERSE] = {.font = {.size = 11, .is_italic = true}},
    [MVD_LABEL_CONSTRAINT] = {.font = {.size = 11}},
    [MVD_LABEL_REFERENCE] = {.font = {.size = 11}},
    [MVD_LABEL_NOTE] = {.font = {.size = 10, .is_italic = true}},
    [MVD_LABEL_FAULTY] = {.font = {.size = 11, .is_bold = true}},
    [MVD_LABEL_DETAIL] = {.font = {.size = 10}},
    [MVD_LABEL_TITLE] = {.font = {.size = 14, .is_bold = true}},
    [MVD_LABEL_KEYWORD] = {{.size = 8, .is_bold = true}, 4, 4},
    [MVD_LABEL_RULE_ID] = {{.size = 10}, 9, 5},
    [MVD_LABEL_COUNT] = {{.size = 10, .is_bold = true}, 6, 6},
    [MVD_LABEL_ZERO_COUNT] = {{.size = 10, .is_bold = true}, 6, 6},
    [MVD_LABEL_CONSTRAINT_ICON] = {.before = ICON_SIZE},
    [MVD_LABEL_REFERENCE_ICON] = {.before = ICON_SIZE},
    [MVD_LABEL_FAULT_ICON] = {.before = ICON_SIZE},
};

mvd_font mvd_label_font(mvd_label_role role) {
    return STYLES[role].font;
}

/* Where the next label goes. */
typedef struct pen {
    mvd_geometry *layout;
    int x;
    int y;
} pen;

static void put(pen *at, mvd_label_role role, mvd_str text) {
    const label_style *style = &STYLES[role];
    mvd_placed_label label = {.role = role, .text = text, .text_x = at->x + style->before};
    label.text_width = mvd_text_width(style->font, text);
    label.area =
        (mvd_rect){at->x, at->y, style->before + label.text_width + style->after, LINE_HEIGHT};
    mvd_vec_push(&at->layout->labels, label);
    at->x += label.area.width + GAP;
}

/* A viewer collapses white space, so it is measured collapsed. */
static mvd_str collapsed(mvd_geometry *layout, mvd_str text) {
    mvd_buf out = {0};
    mvd_str rest = mvd_utf8_head(text, MAX_CHARACTERS);
    for (mvd_str word; mvd_str_next_word(&rest, &word);) {
        if (out.len > 0) mvd_buf_add_char(&out, ' ');
        mvd_buf_add(&out, word);
    }
    mvd_str kept = mvd_arena_str(&layout->arena, mvd_buf_str(&out));
    mvd_buf_free(&out);
    return kept;
}

static void put_line(pen *at, mvd_label_role role, mvd_str text, int width) {
    text = collapsed(at->layout, text);
    if (text.len == 0) return;
    mvd_str head = mvd_text_fitting(STYLES[role].font, text, width);
    if (head.len < text.len)
        text = mvd_arena_printf(&at->layout->arena, "%.*s…", MVD_STR_ARG(head));
    put(at, role, text);
}

static mvd_str take_line(mvd_font font, mvd_str *rest, int width) {
    mvd_str line = mvd_text_fitting(font, *rest, width);
    if (line.len < rest->len) {
        size_t space = line.len;
        while (space > 0 && rest->ptr[space] != ' ') space--;
        if (space > 0) line.len = space;
    }
    *rest = mvd_str_trim(mvd_str_from(*rest, line.len));
    return line;
}

/* Leaves the pen after the longest line, level with the first. Returns the height of the others. */
static int put_lines(pen *at, mvd_label_role role, mvd_str text, int width) {
    pen start = *at;
    int lines = 0;
    for (mvd_str rest = collapsed(at->layout, text); rest.len > 0 && lines < MAX_LINES; lines++) {
        pen line = {at->layout, start.x, start.y + lines * LINE_HEIGHT};
        bool is_last = lines + 1 == MAX_LINES;
        put_line(&line, role, is_last ? rest : take_line(STYLES[role].font, &rest, width), width);
        at->x = MVD_MAX(at->x, line.x);
    }
    return lines > 1 ? (lines - 1) * LINE_HEIGHT : 0;
}

static mvd_label_role text_role(const mvd_box *box, const mvd_row *row) {
    static const mvd_label_role NAMES[] = {[MVD_BOX_ROOT] = MVD_LABEL_ROOT_NAME,
                                           [MVD_BOX_ENTITY] = MVD_LABEL_ENTITY_NAME,
                                           [MVD_BOX_VALUE] = MVD_LABEL_VALUE_NAME};
    if (row->is_faulty) return MVD_LABEL_FAULTY;
    switch (row->kind) {
    case MVD_ROW_NAME: return NAMES[box->kind];
    case MVD_ROW_CONSTRAINT: return MVD_LABEL_CONSTRAINT;
    case MVD_ROW_REFERENCE: return MVD_LABEL_REFERENCE;
    case MVD_ROW_NOTE: return MVD_LABEL_NOTE;
    case MVD_ROW_ATTRIBUTE: break;
    }
    return row->attribute_kind == MVD_ATTRIBUTE_EXPLICIT ? MVD_LABEL_ATTRIBUTE : MVD_LABEL_INVERSE;
}

static void put_count(pen *at, uint64_t count) {
    mvd_str digits = mvd_arena_printf(&at->layout->arena, "%llu", (unsigned long long)count);
    mvd_buf text = {0};
    for (size_t i = 0; i < digits.len; i++) {
        if (i > 0 && (digits.len - i) % 3 == 0) mvd_buf_add_char(&text, ',');
        mvd_buf_add_char(&text, digits.ptr[i]);
    }
    put_line(at, count > 0 ? MVD_LABEL_COUNT : MVD_LABEL_ZERO_COUNT, mvd_buf_str(&text),
             MAX_LINE_WIDTH);
    mvd_buf_free(&text);
}

static int line_height(const mvd_box *box, const mvd_row *row) {
    if (box->kind == MVD_BOX_ROOT) return MVD_ROW_HEIGHT;
    if (mvd_box_is_slim(box)) return SLIM_ROW_HEIGHT;
    return row->kind == MVD_ROW_NAME ? NAME_ROW_HEIGHT : MVD_ROW_HEIGHT;
}

void mvd_row_measure(mvd_geometry *layout, const mvd_diagram *diagram, const mvd_box *box,
                     size_t index) {
    const mvd_row *row = &diagram->rows.items[index];
    mvd_placed_row *placed = &layout->rows[index];
    int height = line_height(box, row);
    pen at = {layout, PADDING + (int)row->nesting * MVD_NESTING_INDENT, (height - LINE_HEIGHT) / 2};
    placed->labels.first = layout->labels.len;

    if (row->kind == MVD_ROW_CONSTRAINT) put(&at, MVD_LABEL_CONSTRAINT_ICON, (mvd_str){0});
    if (row->kind == MVD_ROW_REFERENCE) put(&at, MVD_LABEL_REFERENCE_ICON, (mvd_str){0});
    if (row->is_faulty) put(&at, MVD_LABEL_FAULT_ICON, (mvd_str){0});
    if (row->attribute_kind == MVD_ATTRIBUTE_INVERSE) put(&at, MVD_LABEL_KEYWORD, MVD_STR("INV"));
    if (row->attribute_kind == MVD_ATTRIBUTE_DERIVED) put(&at, MVD_LABEL_KEYWORD, MVD_STR("DER"));
    height += put_lines(&at, text_role(box, row), row->text,
                        row->kind == MVD_ROW_CONSTRAINT ? MAX_CONSTRAINT_WIDTH : MAX_LINE_WIDTH);
    put_line(&at, MVD_LABEL_RULE_ID, row->rule_id, MAX_LINE_WIDTH);
    if (row->detail.len > 0) at.x += GAP;
    put_line(&at, MVD_LABEL_DETAIL, row->detail, MAX_LINE_WIDTH);
    if (box->is_counted && index == box->first_row) put_count(&at, box->count);

    placed->labels.count = layout->labels.len - placed->labels.first;
    placed->area = (mvd_rect){.width = at.x - GAP + PADDING, .height = height};
}

void mvd_row_place(mvd_geometry *layout, size_t row, int x, int y, int width) {
    mvd_placed_row *placed = &layout->rows[row];
    for (size_t i = 0; i < placed->labels.count; i++) {
        mvd_placed_label *label = &layout->labels.items[placed->labels.first + i];
        bool keeps_right = label->role == MVD_LABEL_DETAIL || label->role == MVD_LABEL_COUNT ||
                           label->role == MVD_LABEL_ZERO_COUNT;
        int shift = x + (keeps_right ? width - placed->area.width : 0);
        label->area.x += shift;
        label->text_x += shift;
        label->area.y += y;
    }
    placed->area = (mvd_rect){x, y, width, placed->area.height};
}

static void grow_to(const pen *at) {
    at->layout->width = MVD_MAX(at->layout->width, at->x - GAP);
    at->layout->height = MVD_MAX(at->layout->height, at->y + LINE_HEIGHT);
}

void mvd_geometry_add_title(mvd_geometry *layout, const mvd_diagram *diagram) {
    pen at = {layout, MVD_MARGIN, layout->height};
    at.y += put_lines(&at, MVD_LABEL_TITLE, diagram->title, MAX_TITLE_WIDTH);
    at.x += GAP;
    at.y += 1; /* Smaller text, on the same baseline. */
    put_line(&at, MVD_LABEL_DETAIL, diagram->schema, MAX_LINE_WIDTH);
    grow_to(&at);
    layout->height += WIDE_GAP;
}

typedef struct legend_entry {
    mvd_label_role role;
    const char *sample;
    const char *meaning;
} legend_entry;

static const legend_entry LEGEND[] = {
    {MVD_LABEL_RULE_ID, "Name", "RuleID"},
    {MVD_LABEL_DETAIL, "?", "before a cardinality: optional"},
    {MVD_LABEL_KEYWORD, "INV", "inverse attribute"},
    {MVD_LABEL_KEYWORD, "DER", "derived attribute"},
    {MVD_LABEL_CONSTRAINT_ICON, "", "constraint"},
    {MVD_LABEL_REFERENCE_ICON, "", "referenced template"},
    {MVD_LABEL_FAULT_ICON, "", "error"},
};

static bool is_used(const mvd_geometry *layout, const legend_entry *entry) {
    for (size_t i = 0; i < layout->margin_labels.first; i++) {
        const mvd_placed_label *label = &layout->labels.items[i];
        if (label->role != entry->role) continue;
        if (label->role == MVD_LABEL_RULE_ID) return true;
        if (mvd_str_starts_with(label->text, mvd_cstr(entry->sample))) return true;
    }
    return false;
}

static void put_entry(pen *at, mvd_label_role role, const char *sample, mvd_str meaning) {
    pen start = *at;
    put(at, role, mvd_cstr(sample));
    put_line(at, MVD_LABEL_DETAIL, meaning, MAX_LINE_WIDTH);
    if (start.x > MVD_MARGIN && at->x > MVD_MAX(at->layout->width, MIN_LEGEND_WIDTH)) {
        at->layout->labels.len -= 2;
        *at = (pen){at->layout, MVD_MARGIN, start.y + LINE_HEIGHT + GAP};
        put_entry(at, role, sample, meaning);
        return;
    }
    grow_to(at);
    at->x += WIDE_GAP;
}

void mvd_geometry_add_legend(mvd_geometry *layout, const mvd_diagram *diagram) {
    pen at = {layout, MVD_MARGIN, layout->height + WIDE_GAP};
    for (size_t i = 0; i < MVD_COUNT(LEGEND); i++) {
        const legend_entry *entry = &LEGEND[i];
        if (is_used(layout, entry))
            put_entry(&at, entry->role, entry->sample, mvd_cstr(entry->meaning));
    }
    if (diagram->model.len > 0) {
        put_entry(
            &at, MVD_LABEL_COUNT, "n",
            mvd_arena_printf(&layout->arena, "instances in %.*s", MVD_STR_ARG(diagram->model)));
    }
}
