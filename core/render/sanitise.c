/* Nothing of the input is copied as markup: each tag is written afresh from the table below, and
 * all text is escaped. So it does not matter where libxml2 and a browser would parse differently.
 */
#include "core/render/html.h"
#include "core/view/html_reader.h"

typedef struct allowed_tag {
    const char *names;
    const char *written_as; /* NULL keeps the name. */
    const char *parents;    /* If set, it is kept only directly in one of these. */
} allowed_tag;

/* A stray cell or item would close those of the page, as could a `div`. Headings move down so that
 * they rank below the page's own. */
static const allowed_tag ALLOWED[] = {
    {"p br hr b i u em strong small sub sup code kbd var s del ins q cite abbr", NULL, NULL},
    {"a pre blockquote ul ol dl table h5 h6", NULL, NULL},
    {"div center figcaption", "p", NULL},
    {"tt samp", "code", NULL},
    {"strike", "s", NULL},
    {"h1 h2 h3 h4", "h4", NULL},
    {"li", NULL, "ul ol"},
    {"dt dd", NULL, "dl"},
    {"caption thead tbody tfoot", NULL, "table"},
    {"tr", NULL, "table thead tbody tfoot"},
    {"td th", NULL, "table thead tbody tfoot tr"},
};

typedef struct sanitiser {
    mvd_buf *out;
    const char *written[MVD_MAX_HTML_DEPTH]; /* For each open element; NULL if it was dropped. */
    size_t depth;
} sanitiser;

static const char *written_parent(const sanitiser *s) {
    for (size_t i = s->depth; i > 0; i--) {
        if (s->written[i - 1] != NULL) return s->written[i - 1];
    }
    return "";
}

static const char *written_name(const sanitiser *s, const char *name) {
    for (size_t i = 0; i < MVD_COUNT(ALLOWED); i++) {
        const allowed_tag *tag = &ALLOWED[i];
        if (!mvd_html_name_in(name, tag->names)) continue;
        if (tag->parents != NULL && !mvd_html_name_in(written_parent(s), tag->parents)) return "p";
        return tag->written_as != NULL ? tag->written_as : name;
    }
    return NULL;
}

bool mvd_is_web_address(mvd_str address) {
    static const char *const SCHEMES[] = {"http://", "https://"};
    for (size_t i = 0; i < MVD_COUNT(SCHEMES); i++) {
        mvd_str scheme = mvd_cstr(SCHEMES[i]);
        if (address.len > scheme.len && mvd_str_starts_with_nocase(address, scheme)) {
            char first = address.ptr[scheme.len];
            return mvd_is_letter(first) || mvd_is_digit(first);
        }
    }
    return false;
}

static void add_span(mvd_buf *out, const char *const *attributes, const char *name) {
    mvd_str value = mvd_str_trim(mvd_html_attribute(attributes, name));
    if (value.len == 0 || value.len > 2) return;
    if (!mvd_is_digit(value.ptr[0]) || !mvd_is_digit(value.ptr[value.len - 1])) return;
    mvd_buf_printf(out, " %s=\"%.*s\"", name, MVD_STR_ARG(value));
}

static void add_image_text(mvd_buf *out, const char *const *attributes) {
    mvd_str text = mvd_str_trim(mvd_html_attribute(attributes, "alt"));
    mvd_buf_add_cstr(out, text.len > 0 ? "<small>[Image: " : "<small>[Image");
    mvd_html_add_text(out, text);
    mvd_buf_add_cstr(out, "]</small>");
}

static void on_open(void *context, const char *name, const char *const *attributes) {
    sanitiser *s = context;
    const char *written = written_name(s, name);
    mvd_str address = mvd_str_trim(mvd_html_attribute(attributes, "href"));
    bool is_link = strcmp(name, "a") == 0;
    if (is_link && !mvd_is_web_address(address)) written = NULL;
    s->written[s->depth++] = written;
    if (strcmp(name, "img") == 0) add_image_text(s->out, attributes);
    if (written == NULL) return;

    mvd_buf_printf(s->out, "<%s", written);
    if (is_link) {
        mvd_buf_add_cstr(s->out, " href=\"");
        mvd_html_add_text(s->out, address);
        mvd_buf_add_cstr(s->out, "\" rel=\"noopener noreferrer\"");
    } else if (mvd_html_name_in(written, "td th")) {
        add_span(s->out, attributes, "colspan");
        add_span(s->out, attributes, "rowspan");
    }
    mvd_buf_add_char(s->out, '>');
}

static void on_close(void *context, const char *name) {
    (void)name;
    sanitiser *s = context;
    const char *written = s->written[--s->depth];
    if (written != NULL && !mvd_html_name_in(written, "br hr")) {
        mvd_buf_printf(s->out, "</%s>", written);
    }
}

static void on_text(void *context, mvd_str text) {
    mvd_html_add_text(((sanitiser *)context)->out, text);
}

void mvd_html_add_sanitised(mvd_buf *out, mvd_str html) {
    static const mvd_html_handler HANDLER = {on_open, on_close, on_text};
    sanitiser s = {.out = out};
    mvd_html_read(html, &HANDLER, &s);
}
