#include "core/render/site/page.h"

typedef MVD_VEC(const mvd_entry *) entry_list;

/* Recurses once for each level of sub-concepts, which the limit on element nesting bounds. */
static void collect_concepts(const mvd_entry *holder, entry_list *out) {
    for (size_t i = 0; i < holder->children.len; i++) {
        const mvd_entry *child = holder->children.items[i];
        if (child->item->kind == MVD_ITEM_CONCEPT) mvd_vec_push(out, child);
        if (child->item->kind != MVD_ITEM_VIEW) collect_concepts(child, out);
    }
}

static void add_links(mvd_page *page, mvd_item_kind kind, const char *heading) {
    size_t count = 0;
    for (size_t i = 0; i < page->entry->children.len; i++) {
        const mvd_entry *child = page->entry->children.items[i];
        if (child->item->kind != kind) continue;
        if (count++ == 0) {
            mvd_page_add(page, heading);
            mvd_page_add(page, "<ul class=\"columns\">\n");
        }
        mvd_page_add(page, "<li>");
        mvd_page_add_link(page, child);
        mvd_page_add(page, "</li>\n");
    }
    if (count > 0) mvd_page_add(page, "</ul>\n");
}

static void add_exchanges(mvd_page *page, mvd_exchanges *exchanges) {
    for (size_t i = 0; i < page->entry->children.len; i++) {
        const mvd_entry *child = page->entry->children.items[i];
        if (child->item->kind != MVD_ITEM_EXCHANGE) continue;
        if (exchanges->len == 0) mvd_page_add(page, "<h2 id=\"exchanges\">Exchanges</h2>\n");
        mvd_vec_push(exchanges, child->item);
        mvd_page_add(page, "<section class=\"card\" id=\"%s\">\n<h3><a href=\"#%s\">%s</a></h3>\n",
                     child->anchor, child->anchor, child->title);
        mvd_page_add_facts(page, child->item);
        mvd_page_add_description(page, child->item->node);
        mvd_page_add(page, "</section>\n");
    }
}

static void add_matrix_head(mvd_page *page, const mvd_exchanges *exchanges) {
    mvd_page_add(page, "<h2 id=\"matrix\">Concepts and exchanges</h2>\n"
                       "<div class=\"scroll long\"><table class=\"matrix\">\n"
                       "<thead><tr><th scope=\"col\">Concept</th>");
    for (size_t i = 0; i < exchanges->len; i++) {
        mvd_page_add(page, "<th scope=\"col\">");
        if (exchanges->items[i] != NULL) {
            mvd_page_add_item(page, exchanges->items[i]);
        } else {
            mvd_page_add(page, "<span class=\"fault\">missing exchange</span>");
        }
        mvd_page_add(page, "</th>");
    }
    mvd_page_add(page, "</tr></thead>\n");
}

static void add_matrix(mvd_page *page, const entry_list *concepts, const mvd_exchanges *exchanges) {
    add_matrix_head(page, exchanges);
    const mvd_item *root = NULL;
    for (size_t i = 0; i < concepts->len; i++) {
        const mvd_entry *concept = concepts->items[i];
        const mvd_item *own_root = mvd_item_enclosing(concept->item, MVD_ITEM_ROOT);
        if (own_root != root) {
            root = own_root;
            mvd_page_add(page, "<tr class=\"group\"><th colspan=\"%z\">", exchanges->len + 1);
            mvd_page_add_item(page, root);
            mvd_page_add(page, "</th></tr>\n");
        }
        mvd_page_add(page, "<tr><th scope=\"row\">");
        mvd_page_add_link(page, concept);
        mvd_page_add(page, "</th>");
        mvd_requirements requirements = mvd_requirements_of(concept->item);
        for (size_t k = 0; k < exchanges->len; k++) {
            mvd_page_add(page, "<td>");
            mvd_page_add_levels(page, &requirements, exchanges->items[k]);
            mvd_page_add(page, "</td>");
        }
        mvd_vec_free(&requirements);
        mvd_page_add(page, "</tr>\n");
    }
    mvd_page_add(page, "</table></div>\n");
}

void mvd_write_view_page(mvd_page *page) {
    entry_list concepts = {0};
    mvd_exchanges exchanges = {0};
    add_links(page, MVD_ITEM_VIEW, "<h2 id=\"views\">Views</h2>\n");
    add_links(page, MVD_ITEM_ROOT, "<h2 id=\"roots\">Roots</h2>\n");
    add_exchanges(page, &exchanges);
    collect_concepts(page->entry, &concepts);
    for (size_t i = 0; i < concepts.len; i++)
        mvd_add_exchanges_of(concepts.items[i]->item, &exchanges);
    if (concepts.len > 0) add_matrix(page, &concepts, &exchanges);
    mvd_vec_free(&concepts);
    mvd_vec_free(&exchanges);
}
