#include "core/render/site/page.h"

static size_t count_of(const mvd_site *site, mvd_item_kind kind) {
    size_t count = 0;
    for (size_t i = 0; i < site->entries.len; i++)
        count += site->entries.items[i]->item->kind == kind;
    return count;
}

static void add_totals(mvd_page *page) {
    static const struct {
        const char *noun;
        mvd_item_kind kind;
    } TOTALS[] = {{"template", MVD_ITEM_TEMPLATE},
                  {"view", MVD_ITEM_VIEW},
                  {"exchange", MVD_ITEM_EXCHANGE},
                  {"root", MVD_ITEM_ROOT},
                  {"concept", MVD_ITEM_CONCEPT}};
    mvd_page_add(page, "<ul class=\"totals\">");
    for (size_t i = 0; i < MVD_COUNT(TOTALS); i++) {
        size_t count = count_of(page->site, TOTALS[i].kind);
        if (count == 0) continue;
        mvd_page_add(page, count == 1 ? "<li><b>%z</b> %s</li>" : "<li><b>%z</b> %ss</li>", count,
                     mvd_cstr(TOTALS[i].noun));
    }
    mvd_page_add(page, "</ul>\n");
}

/* A root that stands in no view is listed here too. */
static void add_views(mvd_page *page) {
    size_t count = 0;
    for (size_t i = 0; i < page->site->pages.len; i++) {
        const mvd_entry *entry = page->site->pages.items[i];
        if (entry->parent != NULL || entry->item->kind == MVD_ITEM_TEMPLATE) continue;
        if (count++ == 0) mvd_page_add(page, "<h2 id=\"views\">Views</h2>\n");
        mvd_page_add(page, "<section class=\"card\">\n<h3>");
        mvd_page_add_link(page, entry);
        mvd_page_add(page, " <small>%s</small></h3>\n<p>",
                     mvd_document_file_name(entry->item->document));
        mvd_page_add_summary(page, entry->item->node);
        mvd_page_add(page, "</p>\n</section>\n");
    }
}

static void add_templates(mvd_page *page) {
    const mvd_document *document = NULL;
    for (size_t i = 0; i < page->site->pages.len; i++) {
        const mvd_entry *entry = page->site->pages.items[i];
        if (entry->parent != NULL || entry->item->kind != MVD_ITEM_TEMPLATE) continue;
        if (entry->item->document != document) {
            mvd_page_add(page,
                         document == NULL ? "<h2 id=\"templates\">Templates</h2>\n" : "</ul>\n");
            document = entry->item->document;
            if (page->site->documents.len > 1) {
                mvd_page_add(page, "<h3 class=\"quiet\">%s</h3>\n",
                             mvd_document_file_name(document));
            }
            mvd_page_add(page, "<ul class=\"tree top\">\n");
        }
        mvd_page_add(page, "<li>");
        mvd_page_add_link(page, entry);
        mvd_page_add_tree(page, entry);
        mvd_page_add(page, "</li>\n");
    }
    if (document != NULL) mvd_page_add(page, "</ul>\n");
}

void mvd_write_start_page(mvd_page *page) {
    add_totals(page);
    add_views(page);
    add_templates(page);
}
