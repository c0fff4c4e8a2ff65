/* The source of a template, with line numbers and colours. Sub-templates have pages of their own,
 * so they are left out. */
#include "core/render/html.h"
#include "core/render/site/page.h"

typedef struct listing {
    mvd_page *page;
    const mvd_text *text;
    uint32_t done; /* The offset up to which it is written. */
    size_t line;
    size_t indent; /* Characters that every line loses. */
    size_t to_lose;
    mvd_buf piece;
} listing;

static size_t blank_len(mvd_str text) {
    if (mvd_str_starts_with(text, MVD_STR("\xC2\xA0"))) return 2;
    return text.len > 0 && (text.ptr[0] == ' ' || text.ptr[0] == '\t');
}

static void start_line(listing *l) {
    mvd_page_add(l->page, "<span data-line=\"%z\">", l->line);
}

static void add_part_of_line(listing *l, mvd_str part, const char *tag) {
    for (; l->to_lose > 0 && blank_len(part) > 0; l->to_lose--) {
        part = mvd_str_from(part, blank_len(part));
    }
    if (part.len == 0) return;
    l->to_lose = 0;
    /* Plain spaces, so that what is copied from the page is well-formed. */
    for (; blank_len(part) > 0; part = mvd_str_from(part, blank_len(part))) {
        mvd_buf_add_char(l->page->out, part.ptr[0] == '\t' ? '\t' : ' ');
    }
    if (tag != NULL) mvd_buf_printf(l->page->out, "<%s>", tag);
    mvd_html_add_text(l->page->out, part);
    if (tag != NULL) mvd_buf_printf(l->page->out, "</%s>", tag);
}

/* Writes the text up to `end`, inside `tag` if that is not NULL. */
static void add_until(listing *l, uint32_t end, const char *tag) {
    if (end <= l->done) return;
    mvd_buf_truncate(&l->piece, 0);
    mvd_text_copy(l->text, (mvd_span){l->done, end}, &l->piece);
    l->done = end;
    mvd_str rest = mvd_buf_str(&l->piece);
    for (;;) {
        size_t len = 0;
        while (len < rest.len && rest.ptr[len] != '\n' && rest.ptr[len] != '\r') len++;
        add_part_of_line(l, mvd_str_slice(rest, 0, len), tag);
        if (len == rest.len) return;
        rest = mvd_str_from(rest, len);
        rest = mvd_str_from(rest, mvd_str_starts_with(rest, MVD_STR("\r\n")) ? 2 : 1);
        mvd_page_add(l->page, "\n</span>");
        l->line++;
        l->to_lose = l->indent;
        start_line(l);
    }
}

static void add_marked(listing *l, mvd_span span, const char *tag) {
    if (span.end == span.start) return;
    add_until(l, span.start, NULL);
    add_until(l, span.end, tag);
}

static void skip_content(listing *l, const mvd_node *node) {
    mvd_span content = mvd_node_content_span(node);
    add_until(l, content.start, NULL);
    mvd_page_add(l->page, "<i>&lt;!-- on their own pages --&gt;</i>");
    l->done = content.end;
    l->line = mvd_text_position(l->text, content.end, MVD_UNIT_BYTE).line + 1;
}

/* Recurses once for each level of elements, which the parser limits. */
static void add_node(listing *l, const mvd_node *node) {
    if (node->type == MVD_NODE_COMMENT) add_marked(l, mvd_node_span(node), "i");
    if (node->type != MVD_NODE_ELEMENT) return;
    add_marked(l, mvd_node_name_span(node), "b");
    for (uint32_t i = 0; i < node->attr_count; i++) {
        add_marked(l, mvd_attr_value_span(node, &node->attrs[i]), "em");
    }
    if (node->tag == MVD_TAG_SUB_TEMPLATES && mvd_node_next_child(node, NULL) != NULL) {
        skip_content(l, node);
    } else {
        for (uint32_t i = 0; i < node->child_count; i++) add_node(l, node->children[i]);
    }
    add_marked(l, mvd_node_end_name_span(node), "b");
}

void mvd_page_add_listing(mvd_page *page, const mvd_item *concept_template) {
    const mvd_text *text = mvd_document_text(concept_template->document);
    mvd_span span = mvd_node_span(concept_template->node);
    mvd_position start = mvd_text_position(text, span.start, MVD_UNIT_CODE_POINT);
    listing l = {page, text, span.start, .line = start.line + 1, .indent = start.column};
    mvd_page_add(page, "<pre class=\"listing\"><code>");
    start_line(&l);
    add_node(&l, concept_template->node);
    add_until(&l, span.end, NULL);
    mvd_page_add(page, "</span></code></pre>\n");
    mvd_buf_free(&l.piece);
}
