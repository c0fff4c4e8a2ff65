/* What a site holds, and where. Private to core/render/site. */
#ifndef MVD_CORE_RENDER_SITE_PLAN_H
#define MVD_CORE_RENDER_SITE_PLAN_H

#include "core/ide/items.h"
#include "core/render/faults.h"
#include "core/render/site/site.h"

/* An item with an address: a template, view or root has a page; the others, a place on one. */
typedef struct mvd_entry {
    const mvd_item *item;
    const struct mvd_entry *parent; /* NULL at the top. */
    mvd_str title;
    mvd_str number;  /* Of a template: "2.1.3". */
    mvd_str address; /* From the top of the site. */
    mvd_str anchor;  /* Its part after `#`; empty for a page. */
    size_t depth;
    MVD_VEC(const struct mvd_entry *) children;
    MVD_VEC(const struct mvd_entry *) uses;  /* Templates, each once. */
    MVD_VEC(const struct mvd_entry *) users; /* Templates, roots and concepts, each once. */
} mvd_entry;

struct mvd_site {
    mvd_str title;
    MVD_VEC(const mvd_document *) documents;
    MVD_VEC(mvd_entry *) entries; /* In document order. */
    MVD_VEC(const mvd_entry *) pages;
    mvd_map by_item;
    mvd_fault_index faults;
    mvd_arena arena;
};

const mvd_entry *mvd_site_entry(const mvd_site *site, const mvd_item *item); /* Or NULL. */
/* Whether this is a Concept inside a TemplateRule, which only details that rule. */
bool mvd_is_inner_concept(const mvd_item *item);

#endif
