/* The pieces that pages are written from. Private to core/render/site. */
#ifndef MVD_CORE_RENDER_SITE_PAGE_H
#define MVD_CORE_RENDER_SITE_PAGE_H

#include "core/render/site/plan.h"

typedef struct mvd_page {
    mvd_site *site;
    const mvd_entry *entry; /* NULL on the start page. */
    mvd_buf *out;
} mvd_page;

/* Appends `markup`, in which each `%s` takes an mvd_str and escapes it, and `%z` takes a size_t.
 * Every text from a document reaches a page this way, or through the sanitiser. */
void mvd_page_add(mvd_page *page, const char *markup, ...);

void mvd_page_open(mvd_page *page); /* Up to and including the heading. */
void mvd_page_close(mvd_page *page);

const char *mvd_page_way_up(const mvd_page *page); /* What leads to the top of the site. */
void mvd_page_add_link(mvd_page *page, const mvd_entry *to);
void mvd_page_add_item(mvd_page *page, const mvd_item *item); /* A link, or else its title. */
void mvd_page_add_templates_of(mvd_page *page, const mvd_node *user); /* Of a concept, say. */
void mvd_page_add_tree(mvd_page *page, const mvd_entry *top);         /* Its sub-templates. */

void mvd_page_add_facts(mvd_page *page, const mvd_item *item);
void mvd_page_add_description(mvd_page *page, const mvd_node *node);
void mvd_page_add_summary(mvd_page *page, const mvd_node *node); /* The description's start. */
void mvd_page_add_listing(mvd_page *page, const mvd_item *concept_template);

/* The description of an element as HTML, not yet sanitised. For a page that was pasted from the IFC
 * documentation it is the prose before the XML. */
void mvd_add_page_description(const mvd_node *node, mvd_buf *out);

typedef struct mvd_requirement {
    const mvd_item *exchange; /* NULL when it is missing. */
    const mvd_node *node;
    size_t order;
} mvd_requirement;

typedef MVD_VEC(mvd_requirement) mvd_requirements;
/* Those of a concept, grouped by exchange. The caller frees the list. */
mvd_requirements mvd_requirements_of(const mvd_item *concept);
/* The levels that they give in one exchange; appends nothing if there are none. */
void mvd_page_add_levels(mvd_page *page, const mvd_requirements *all, const mvd_item *exchange);

typedef MVD_VEC(const mvd_item *) mvd_exchanges;
/* Adds the exchanges that a concept's requirements name, unless they are there. */
void mvd_add_exchanges_of(const mvd_item *concept, mvd_exchanges *out);

/* What stands between the heading and the end of each kind of page. */
void mvd_write_start_page(mvd_page *page);
void mvd_write_template_page(mvd_page *page);
void mvd_write_view_page(mvd_page *page);
void mvd_write_root_page(mvd_page *page);

/* Scripts that hold data, since a page on the file system may not fetch JSON. */
void mvd_write_contents_script(const mvd_site *site, mvd_buf *out);
void mvd_write_search_script(const mvd_site *site, mvd_buf *out);

#endif
