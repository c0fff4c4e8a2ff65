#include "core/view/html_reader.h"

#include "core/base/buf.h"
#include "core/base/limits.h"
#include "core/base/utf8.h"

#include <libxml/HTMLparser.h>
#include <libxml/parserInternals.h>

static const char HIDDEN[] = "script style title template svg iframe";

typedef struct reader {
    const mvd_html_handler *handler;
    void *context;
    htmlParserCtxtPtr parser;
    const char *open[MVD_MAX_HTML_DEPTH]; /* Names that the parser's dictionary owns. */
    size_t depth;
    size_t hidden_from; /* The depth of the outermost hidden element, or 0. */
    bool cut;
} reader;

mvd_str mvd_html_attribute(const char *const *attributes, const char *name) {
    for (; attributes != NULL && attributes[0] != NULL; attributes += 2) {
        if (strcmp(attributes[0], name) == 0) return mvd_cstr(attributes[1]);
    }
    return (mvd_str){0};
}

bool mvd_html_name_in(const char *name, const char *names) {
    mvd_str rest = mvd_cstr(names);
    mvd_str wanted = mvd_cstr(name);
    for (mvd_str word; mvd_str_next_word(&rest, &word);) {
        if (mvd_str_eq(word, wanted)) return true;
    }
    return false;
}

static void on_open(void *context, const xmlChar *name, const xmlChar **attributes) {
    reader *r = context;
    if (r->depth == MVD_MAX_HTML_DEPTH) {
        r->cut = true;
        xmlStopParser(r->parser);
        return;
    }
    const char *kept = mvd_allocated((void *)xmlDictLookup(r->parser->dict, name, -1));
    r->open[r->depth++] = kept;
    if (r->hidden_from == 0 && mvd_html_name_in(kept, HIDDEN)) r->hidden_from = r->depth;
    if (r->hidden_from == 0) r->handler->open(r->context, kept, (const char *const *)attributes);
}

static void close_innermost(reader *r) {
    if (r->hidden_from == 0) r->handler->close(r->context, r->open[r->depth - 1]);
    if (r->hidden_from == r->depth) r->hidden_from = 0;
    r->depth--;
}

static void on_close(void *context, const xmlChar *name) {
    reader *r = context;
    if (r->depth > 0 && strcmp(r->open[r->depth - 1], (const char *)name) == 0) close_innermost(r);
}

static void on_text(void *context, const xmlChar *text, int len) {
    reader *r = context;
    if (r->hidden_from == 0) r->handler->text(r->context, (mvd_str){(const char *)text, len});
}

static bool has_tag(mvd_str html) {
    for (size_t at; (at = mvd_str_find_char(html, '<')) != MVD_NOT_FOUND;) {
        html = mvd_str_from(html, at + 1);
        if (html.len > 0 && (mvd_is_letter(html.ptr[0]) || html.ptr[0] == '/')) return true;
    }
    return false;
}

/* Moves `*at` from the name of a tag to its end. */
static size_t count_attributes(mvd_str html, size_t *at) {
    size_t count = 0;
    char last = '\0'; /* That is no white space. */
    for (; *at < html.len && html.ptr[*at] != '>'; ++*at) {
        char c = html.ptr[*at];
        if (mvd_is_space(c)) continue;
        if (last == '=' && (c == '"' || c == '\'')) {
            size_t len = mvd_str_find_char(mvd_str_from(html, *at + 1), c);
            *at = len == MVD_NOT_FOUND ? html.len - 1 : *at + 1 + len;
        } else if (last != '=' && c != '=') {
            count += mvd_is_space(html.ptr[*at - 1]) || last == '"' || last == '\'';
        }
        last = c;
    }
    return count;
}

/* Where the first tag with too many attributes starts, or the end of the text. */
static size_t find_crowded_tag(mvd_str html) {
    for (size_t at = 1; at < html.len; at++) {
        if (html.ptr[at - 1] != '<' || !mvd_is_letter(html.ptr[at])) continue;
        size_t start = at - 1;
        if (count_attributes(html, &at) > MVD_MAX_ATTRIBUTES) return start;
    }
    return html.len;
}

static void add_plain_text(mvd_str text, mvd_buf *source) {
    const char *gap = "<p>";
    for (mvd_str line; mvd_str_next_field(&text, '\n', &line);) {
        if (mvd_str_trim(line).len == 0) {
            gap = "<p>";
            continue;
        }
        mvd_buf_add_cstr(source, gap);
        mvd_buf_add(source, mvd_str_trim(line));
        gap = "<br>";
    }
}

/* The parser takes a NUL for the end, and a bad byte for a change of encoding. */
static void add_valid(mvd_str text, mvd_buf *source) {
    while (text.len > 0) {
        uint32_t c = 0;
        size_t len = mvd_utf8_decode(text, &c);
        mvd_buf_add_code_point(source, len == 0 || c == 0 ? MVD_REPLACEMENT_CHARACTER : c);
        text = mvd_str_from(text, MVD_MAX(len, 1));
    }
}

static void parse(reader *r, mvd_str source) {
    r->parser = mvd_allocated(htmlCreateMemoryParserCtxt(source.ptr, (int)source.len));
    *r->parser->sax = (htmlSAXHandler){.startElement = on_open,
                                       .endElement = on_close,
                                       .characters = on_text,
                                       .ignorableWhitespace = on_text};
    r->parser->userData = r;
    htmlCtxtUseOptions(r->parser, HTML_PARSE_NONET | HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING |
                                      HTML_PARSE_IGNORE_ENC);
    /* Without a named encoding the parser looks for one in the text, then guesses Latin-1. */
    r->parser->encoding = mvd_allocated(xmlStrdup(BAD_CAST "UTF-8"));
    xmlSwitchEncoding(r->parser, XML_CHAR_ENCODING_UTF8);
    htmlParseDocument(r->parser);
    while (r->depth > 0) close_innermost(r);
    htmlFreeParserCtxt(r->parser);
}

void mvd_html_read(mvd_str html, const mvd_html_handler *handler, void *context) {
    reader r = {.handler = handler, .context = context, .cut = html.len > MVD_MAX_HTML_BYTES};
    size_t end = MVD_MIN(html.len, MVD_MAX_HTML_BYTES);
    while (r.cut && end > 0 && mvd_utf8_is_continuation(html.ptr[end])) end--;
    size_t uncrowded = find_crowded_tag(mvd_str_slice(html, 0, end));
    r.cut = r.cut || uncrowded < end;
    mvd_buf valid = {0};
    add_valid(mvd_str_trim(mvd_str_slice(html, 0, uncrowded)), &valid);

    mvd_buf source = {0};
    mvd_buf_add_cstr(&source, "<html><body>");
    if (has_tag(mvd_buf_str(&valid))) {
        mvd_buf_add(&source, mvd_buf_str(&valid));
    } else {
        add_plain_text(mvd_buf_str(&valid), &source);
    }
    if (valid.len > 0) parse(&r, mvd_buf_str(&source));
    if (r.cut) handler->text(context, MVD_STR("…"));
    mvd_buf_free(&source);
    mvd_buf_free(&valid);
}
