#include "core/render/palette.h"

static const struct {
    const char *class_name;
    mvd_colours light;
    mvd_colours dark;
} PAINTS[MVD_PAINT_COUNT] = {
    [MVD_PAINT_BACKGROUND] = {"mvd-background", {"#ffffff", NULL}, {"#14181f", NULL}},
    [MVD_PAINT_BODY] = {"mvd-body", {"#ffffff", NULL}, {"#1b212b", NULL}},
    [MVD_PAINT_FRAME] = {"mvd-frame", {NULL, "#71829a"}, {NULL, "#6b7c95"}},
    [MVD_PAINT_DIVIDER] = {"mvd-divider", {NULL, "#e1e6ed"}, {NULL, "#2e3745"}},
    [MVD_PAINT_LINE] = {"mvd-line", {NULL, "#4f6078"}, {NULL, "#9aaac0"}},
    [MVD_PAINT_ARROW] = {"mvd-arrow", {"#4f6078", NULL}, {"#9aaac0", NULL}},
    [MVD_PAINT_ROOT_BAND] = {"mvd-root-band", {"#1f4e8c", NULL}, {"#2f66b0", NULL}},
    [MVD_PAINT_ENTITY_BAND] = {"mvd-entity-band", {"#dbe7f7", NULL}, {"#283b57", NULL}},
    [MVD_PAINT_VALUE_BAND] = {"mvd-value-band", {"#f3f5f8", NULL}, {"#242b36", NULL}},
    [MVD_PAINT_CONSTRAINT_BAND] = {"mvd-constraint-band", {"#e4f5ea", NULL}, {"#1a3328", NULL}},
    [MVD_PAINT_REFERENCE_BAND] = {"mvd-reference-band", {"#f1ebfb", NULL}, {"#2e2745", NULL}},
    [MVD_PAINT_FAULT_BAND] = {"mvd-fault-band", {"#fdeaea", NULL}, {"#432024", NULL}},
    [MVD_PAINT_TEXT] = {"mvd-text", {"#18212e", NULL}, {"#e4e9f0", NULL}},
    [MVD_PAINT_QUIET_TEXT] = {"mvd-quiet-text", {"#566378", NULL}, {"#a3afc0", NULL}},
    [MVD_PAINT_TEXT_ON_ACCENT] = {"mvd-text-on-accent", {"#ffffff", NULL}, {"#ffffff", NULL}},
    [MVD_PAINT_CONSTRAINT_INK] = {"mvd-constraint-ink", {"#146136", NULL}, {"#8fdcae", NULL}},
    [MVD_PAINT_REFERENCE_INK] = {"mvd-reference-ink", {"#5b35a5", NULL}, {"#c9b4f7", NULL}},
    [MVD_PAINT_REFERENCE_LINE] = {"mvd-reference-line", {NULL, "#7a58c1"}, {NULL, "#a78be6"}},
    [MVD_PAINT_FAULT_INK] = {"mvd-fault-ink", {"#b3202a", NULL}, {"#ff9d9d", NULL}},
    [MVD_PAINT_FAULT_LINE] = {"mvd-fault-line", {NULL, "#b3202a"}, {NULL, "#ff9d9d"}},
    [MVD_PAINT_TAG] = {"mvd-tag", {"#fff1c9", "#c8961e"}, {"#453713", "#b8902f"}},
    [MVD_PAINT_TAG_TEXT] = {"mvd-tag-text", {"#5f4200", NULL}, {"#ffdf8f", NULL}},
    [MVD_PAINT_COUNT_BADGE] = {"mvd-count", {"#0b7285", "#ffffff"}, {"#11788a", "#8fd3df"}},
    [MVD_PAINT_ZERO_BADGE] = {"mvd-zero", {"#ffffff", "#71829a"}, {"#1b212b", "#6b7c95"}},
};

bool mvd_theme_parse(mvd_str name, mvd_theme *theme) {
    static const char *const NAMES[] = {
        [MVD_THEME_AUTO] = "auto", [MVD_THEME_LIGHT] = "light", [MVD_THEME_DARK] = "dark"};
    for (size_t i = 0; i < MVD_COUNT(NAMES); i++) {
        if (!mvd_str_is(name, NAMES[i])) continue;
        *theme = (mvd_theme)i;
        return true;
    }
    return false;
}

const char *mvd_paint_class(mvd_paint paint) {
    return PAINTS[paint].class_name;
}

mvd_colours mvd_paint_colours(mvd_paint paint, mvd_theme theme) {
    return theme == MVD_THEME_DARK ? PAINTS[paint].dark : PAINTS[paint].light;
}

static void add_dark_rules(mvd_buf *out, const char *scope) {
    for (size_t i = 0; i < MVD_PAINT_COUNT; i++) {
        mvd_colours dark = PAINTS[i].dark;
        mvd_buf_printf(out, "%s .%s{", scope, PAINTS[i].class_name);
        if (dark.fill != NULL) mvd_buf_printf(out, "fill:%s;", dark.fill);
        if (dark.stroke != NULL) mvd_buf_printf(out, "stroke:%s;", dark.stroke);
        mvd_buf_add_cstr(out, "}\n");
    }
}

void mvd_palette_add_css(mvd_buf *out) {
    add_dark_rules(out, ".mvd-diagram[data-theme=dark]");
    mvd_buf_add_cstr(out, "@media screen and (prefers-color-scheme:dark){\n");
    add_dark_rules(out, ".mvd-diagram[data-theme=auto]");
    mvd_buf_add_cstr(out, "}\n");
}
