#include "core/base/utf8.h"
#include "core/render/html.h"
#include "core/render/site/page.h"
#include "core/view/html_text.h"
#include "core/view/rules.h"

enum { SUMMARY_CHARACTERS = 220 };

/* The heading, the figure's text and the captions that come along when a page is copied. */
static bool is_page_furniture(mvd_str line, mvd_str name) {
    size_t at = 0;
    while (at < line.len && (mvd_is_digit(line.ptr[at]) || line.ptr[at] == '.')) at++;
    if (mvd_str_eq(mvd_str_trim(mvd_str_from(line, at)), name)) return true;
    bool is_figure_text = mvd_str_starts_with(line, name) &&
                          mvd_str_starts_with(mvd_str_from(line, name.len), MVD_STR("Ifc"));
    bool is_caption = mvd_str_starts_with(line, MVD_STR("Figure ")) &&
                      (mvd_str_ends_with(line, name) ||
                       mvd_str_ends_with(line, MVD_STR("illustrates an instance diagram.")));
    return (name.len > 0 && (is_figure_text || is_caption)) ||
           mvd_str_is(line, "mvdXML Specification");
}

static void add_prose(const mvd_node *root, mvd_buf *out) {
    const mvd_text *text = mvd_document_text(root->item->document);
    mvd_buf prose = {0};
    for (uint32_t i = 0; i < root->index; i++) {
        const mvd_node *node = root->parent->children[i];
        if (node->type != MVD_NODE_PROSE) continue;
        mvd_text_copy(text, mvd_node_span(node), &prose);
        mvd_buf_add_char(&prose, '\n');
    }
    mvd_str rest = mvd_buf_str(&prose);
    for (mvd_str line; mvd_str_next_field(&rest, '\n', &line);) {
        line = mvd_str_trim(line);
        if (line.len == 0 || is_page_furniture(line, mvd_item_name(root->item))) continue;
        mvd_buf_add_cstr(out, "<p>");
        mvd_html_add_text(out, line);
        mvd_buf_add_cstr(out, "</p>");
    }
    mvd_buf_free(&prose);
}

void mvd_add_page_description(const mvd_node *node, mvd_buf *out) {
    size_t start = out->len;
    mvd_add_description(node, out);
    bool is_bare = node->tag == MVD_TAG_CONCEPT_TEMPLATE && node->item != NULL &&
                   node->parent->type == MVD_NODE_DOCUMENT;
    if (is_bare && out->len == start) add_prose(node, out);
}

static void add_web_links(mvd_page *page, const mvd_node *node) {
    const mvd_node *definitions = mvd_node_child(node, MVD_TAG_DEFINITIONS);
    MVD_EACH_DESCENDANT (link, definitions) {
        if (link->tag != MVD_TAG_LINK) continue;
        mvd_str address = mvd_str_trim(mvd_node_value(link, MVD_KEY_HREF));
        mvd_str title = mvd_str_trim(mvd_node_value(link, MVD_KEY_TITLE));
        if (!mvd_is_web_address(address)) continue;
        mvd_page_add(page, "<p>See <a href=\"%s\" rel=\"noopener noreferrer\">%s</a></p>\n",
                     address, title.len > 0 ? title : address);
    }
}

void mvd_page_add_description(mvd_page *page, const mvd_node *node) {
    mvd_buf html = {0};
    mvd_add_page_description(node, &html);
    if (mvd_str_trim(mvd_buf_str(&html)).len > 0) {
        mvd_page_add(page, "<div class=\"description\">");
        mvd_html_add_sanitised(page->out, mvd_buf_str(&html));
        mvd_page_add(page, "</div>\n");
    }
    add_web_links(page, node);
    mvd_buf_free(&html);
}

void mvd_page_add_summary(mvd_page *page, const mvd_node *node) {
    mvd_buf html = {0};
    mvd_buf plain = {0};
    mvd_add_page_description(node, &html);
    mvd_html_add_plain_text(mvd_buf_str(&html), &plain);
    mvd_str text = mvd_buf_str(&plain);
    size_t first_end = mvd_str_find(text, MVD_STR("\n\n"));
    bool has_heading = first_end != MVD_NOT_FOUND && mvd_is_letter(text.ptr[first_end - 1]) &&
                       first_end < SUMMARY_CHARACTERS / 3;
    if (has_heading) text = mvd_str_trim(mvd_str_from(text, first_end));
    mvd_str head = mvd_utf8_head(text, SUMMARY_CHARACTERS);
    if (head.len < text.len) {
        size_t space = head.len;
        while (space > 0 && !mvd_is_space(text.ptr[space])) space--;
        if (space > 0) head.len = space;
    }
    mvd_page_add(page, head.len < text.len ? "%s …" : "%s", head);
    mvd_buf_free(&html);
    mvd_buf_free(&plain);
}
