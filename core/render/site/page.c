#include "core/render/site/page.h"

#include "core/render/html.h"
#include "core/view/links.h"
#include "core/view/rules.h"

void mvd_page_add(mvd_page *page, const char *markup, ...) {
    va_list arguments;
    va_start(arguments, markup);
    for (const char *mark; (mark = strchr(markup, '%')) != NULL; markup = mark + 2) {
        mvd_buf_add(page->out, (mvd_str){markup, (size_t)(mark - markup)});
        if (mark[1] == 'z') {
            mvd_buf_printf(page->out, "%zu", va_arg(arguments, size_t));
        } else {
            mvd_html_add_text(page->out, va_arg(arguments, mvd_str));
        }
    }
    mvd_buf_add_cstr(page->out, markup);
    va_end(arguments);
}

const char *mvd_page_way_up(const mvd_page *page) {
    return page->entry != NULL ? "../" : "";
}

static void add_title(mvd_page *page, const mvd_entry *entry) {
    if (entry->number.len > 0)
        mvd_page_add(page, "<span class=\"number\">%s</span> ", entry->number);
    mvd_page_add(page, "%s", entry->title);
}

void mvd_page_add_link(mvd_page *page, const mvd_entry *to) {
    mvd_page_add(page, "<a href=\"%s%s\">", mvd_cstr(mvd_page_way_up(page)), to->address);
    add_title(page, to);
    mvd_page_add(page, "</a>");
}

void mvd_page_add_item(mvd_page *page, const mvd_item *item) {
    const mvd_entry *entry = mvd_site_entry(page->site, item);
    if (entry != NULL) {
        mvd_page_add_link(page, entry);
    } else {
        mvd_page_add(page, "%s <small>(in %s)</small>", mvd_item_label(item),
                     mvd_document_file_name(item->document));
    }
}

void mvd_page_add_templates_of(mvd_page *page, const mvd_node *user) {
    const char *separator = "";
    MVD_EACH_MEMBER (link, user, MVD_TAG_TEMPLATE) {
        const mvd_item *target = mvd_template_target(link);
        mvd_page_add(page, separator);
        separator = ", ";
        if (target != NULL) {
            mvd_page_add_item(page, target);
        } else {
            mvd_page_add(page, "<span class=\"fault\">missing template %s</span>",
                         mvd_node_value(link, MVD_KEY_REF));
        }
    }
}

/* Recurses once for each level of sub-templates, which the limit on element nesting bounds. */
void mvd_page_add_tree(mvd_page *page, const mvd_entry *top) {
    if (top->children.len == 0) return;
    mvd_page_add(page, "<ul class=\"tree\">\n");
    for (size_t i = 0; i < top->children.len; i++) {
        mvd_page_add(page, "<li>");
        mvd_page_add_link(page, top->children.items[i]);
        mvd_page_add_tree(page, top->children.items[i]);
        mvd_page_add(page, "</li>\n");
    }
    mvd_page_add(page, "</ul>");
}

static void add_fact(mvd_page *page, const char *label, mvd_str value) {
    value = mvd_str_trim(value);
    if (value.len == 0) return;
    mvd_page_add(page, "<div><dt>%s</dt><dd>%s</dd></div>", mvd_cstr(label), value);
}

void mvd_page_add_facts(mvd_page *page, const mvd_item *item) {
    static const struct {
        const char *label;
        mvd_key key;
    } FACTS[] = {{"Entity", MVD_KEY_APPLICABLE_ENTITY},
                 {"Entity", MVD_KEY_APPLICABLE_ROOT_ENTITY},
                 {"Schema", MVD_KEY_APPLICABLE_SCHEMA},
                 {"Code", MVD_KEY_CODE},
                 {"Version", MVD_KEY_VERSION},
                 {"Status", MVD_KEY_STATUS},
                 {"Author", MVD_KEY_AUTHOR},
                 {"Owner", MVD_KEY_OWNER},
                 {"Copyright", MVD_KEY_COPYRIGHT}};
    mvd_page_add(page, "<dl class=\"facts\">");
    for (size_t i = 0; i < MVD_COUNT(FACTS); i++) {
        add_fact(page, FACTS[i].label, mvd_node_value(item->node, FACTS[i].key));
    }
    if (mvd_node_is_true(item->node, MVD_KEY_IS_PARTIAL)) add_fact(page, "Partial", MVD_STR("yes"));
    const mvd_item *base = mvd_item_base(item);
    if (base != NULL) {
        mvd_page_add(page, "<div><dt>Based on</dt><dd>");
        mvd_page_add_item(page, base);
        mvd_page_add(page, "</dd></div>");
    }
    if (!mvd_uuid_is_placeholder(mvd_item_uuid(item))) add_fact(page, "UUID", mvd_item_uuid(item));
    mvd_page_add(page, "</dl>\n");
}

static void add_ancestors(mvd_page *page, const mvd_entry *entry) {
    if (entry == NULL) return;
    add_ancestors(page, entry->parent);
    mvd_page_add(page, " › ");
    mvd_page_add_link(page, entry);
}

void mvd_page_open(mvd_page *page) {
    const mvd_entry *entry = page->entry;
    mvd_str up = mvd_cstr(mvd_page_way_up(page));
    /* The policy is a second guard, behind the escaping. */
    mvd_page_add(page, "<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                       "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                       "script-src 'self' file:; style-src 'self' file:; base-uri 'none'\">\n"
                       "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                       "<title>");
    if (entry != NULL) mvd_page_add(page, "%s – ", entry->title);
    mvd_page_add(page,
                 "%s</title>\n<link rel=\"stylesheet\" href=\"%sassets/site.css\">\n"
                 "<script defer src=\"%sassets/contents.js\"></script>\n"
                 "<script defer src=\"%sassets/site.js\"></script>\n</head>\n",
                 page->site->title, up, up, up);
    mvd_page_add(page,
                 "<body data-top=\"%s\" data-page=\"%s\">\n"
                 "<header><a class=\"site\" href=\"%sindex.html\">%s</a>\n"
                 "<div role=\"search\"><input id=\"search\" type=\"search\" autocomplete=\"off\" "
                 "placeholder=\"Search (press /)\" aria-label=\"Search\" aria-controls=\"results\">"
                 "<div id=\"results\" aria-live=\"polite\" hidden></div></div></header>\n"
                 "<nav id=\"contents\" aria-label=\"Contents\"></nav>\n<main>\n",
                 up, entry != NULL ? entry->address : (mvd_str){0}, up, page->site->title);
    if (entry == NULL) {
        mvd_page_add(page, "<h1>%s</h1>\n", page->site->title);
        return;
    }
    mvd_page_add(page, "<p class=\"trail\"><a href=\"../index.html\">Overview</a>");
    add_ancestors(page, entry->parent);
    mvd_page_add(page, "</p>\n<h1>");
    add_title(page, entry);
    mvd_page_add(page, "</h1>\n");
    mvd_page_add_facts(page, entry->item);
    mvd_page_add_description(page, entry->item->node);
}

void mvd_page_close(mvd_page *page) {
    mvd_page_add(page, "</main>\n</body>\n</html>\n");
}
