#include "core/view/html_text.h"

#include "core/view/html_reader.h"

static const char PARAGRAPHS[] = "p div blockquote pre table dl hr h1 h2 h3 h4 h5 h6";
static const char LINES[] = "br li tr dt dd caption";
static const char LISTS[] = "ul ol";

/* What must stand before the next visible character; the widest gap that was asked for wins. */
typedef enum gap { GAP_NONE, GAP_SPACE, GAP_CELL, GAP_LINE, GAP_PARAGRAPH } gap;

typedef struct writer {
    mvd_buf *out;
    size_t start;
    gap gap;
    size_t list_depth;
    size_t pre_depth;
    bool starts_item;
} writer;

static void widen(writer *w, gap wanted) {
    w->gap = MVD_MAX(w->gap, wanted);
}

static void pass_boundary(writer *w, const char *name) {
    if (mvd_html_name_in(name, LINES)) widen(w, GAP_LINE);
    if (mvd_html_name_in(name, PARAGRAPHS) || mvd_html_name_in(name, LISTS)) {
        widen(w, w->list_depth > 0 ? GAP_LINE : GAP_PARAGRAPH);
    }
}

static void on_open(void *context, const char *name, const char *const *attributes) {
    (void)attributes;
    writer *w = context;
    pass_boundary(w, name);
    if (mvd_html_name_in(name, LISTS)) w->list_depth++;
    if (mvd_html_name_in(name, "td th")) widen(w, GAP_CELL);
    if (strcmp(name, "li") == 0) w->starts_item = true;
    if (strcmp(name, "pre") == 0) w->pre_depth++;
}

static void on_close(void *context, const char *name) {
    writer *w = context;
    if (mvd_html_name_in(name, LISTS)) w->list_depth--;
    if (strcmp(name, "li") == 0) w->starts_item = false;
    if (strcmp(name, "pre") == 0) w->pre_depth--;
    pass_boundary(w, name);
}

static void flush_gap(writer *w) {
    static const char *const TEXT[] = {"", " ", " | ", "\n", "\n\n"};
    if (w->out->len > w->start) mvd_buf_add_cstr(w->out, TEXT[w->gap]);
    if (w->starts_item) {
        if (w->list_depth > 1) mvd_buf_add_repeated(w->out, ' ', 2 * (w->list_depth - 1));
        mvd_buf_add_cstr(w->out, "- ");
    }
    w->gap = GAP_NONE;
    w->starts_item = false;
}

static void on_text(void *context, mvd_str text) {
    writer *w = context;
    for (size_t i = 0; i < text.len; i++) {
        bool is_no_break = mvd_str_starts_with(mvd_str_from(text, i), MVD_STR("\xC2\xA0"));
        if (is_no_break || mvd_is_space(text.ptr[i])) {
            widen(w, text.ptr[i] == '\n' && w->pre_depth > 0 ? GAP_LINE : GAP_SPACE);
            i += is_no_break;
        } else {
            flush_gap(w);
            mvd_buf_add_char(w->out, text.ptr[i]);
        }
    }
}

void mvd_html_add_plain_text(mvd_str html, mvd_buf *out) {
    static const mvd_html_handler HANDLER = {on_open, on_close, on_text};
    writer w = {.out = out, .start = out->len};
    mvd_html_read(html, &HANDLER, &w);
}
