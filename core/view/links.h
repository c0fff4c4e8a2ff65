/* References by uuid. Everything returned is borrowed from the workspace, on its thread. */
#ifndef MVD_CORE_VIEW_LINKS_H
#define MVD_CORE_VIEW_LINKS_H

#include "core/view/workspace.h"

/* One place that names an item: Template@ref, exchangeRequirement, baseConcept, BaseConcept,
 * BaseView, baseTemplate, or the Concept@ref in a TemplateRule's References. */
typedef struct mvd_link {
    const mvd_node *node;
    const mvd_attr *attr; /* NULL when the uuid is the element's text, as in a BaseView. */
    mvd_str uuid;         /* Trimmed; empty in `ref=""`, which names nothing. */
    mvd_item_kind kind;   /* What it must lead to. */
} mvd_link;

enum { MVD_MAX_LINKS = 2 };

/* The links written on this very element; returns how many. */
size_t mvd_node_links(const mvd_node *node, mvd_link links[MVD_MAX_LINKS]);
bool mvd_link_at(const mvd_document *document, uint32_t offset, mvd_link *link);
mvd_span mvd_link_span(const mvd_link *link);
const mvd_item *mvd_link_target(const mvd_link *link); /* NULL when it finds nothing. */

/* The first such item in `from`, else in the other document whose path is nearest. Ignores case. */
const mvd_item *mvd_resolve(const mvd_document *from, mvd_str uuid, mvd_item_kind kind);
/* Every item of any kind and document that has this uuid, by path and then by place. */
mvd_items mvd_items_with_uuid(const mvd_workspace *workspace, mvd_str uuid);
/* The first element of the document with this uuid, be it an item or not; or NULL. */
const mvd_node *mvd_first_with_uuid(const mvd_document *document, mvd_str uuid);

/* What a `Template` element leads to; NULL for a NULL element too. */
const mvd_item *mvd_template_target(const mvd_node *template_link);
const mvd_item *mvd_item_base(const mvd_item *item); /* A concept's or a view's base, or NULL. */
bool mvd_item_base_link(const mvd_item *item, mvd_link *link); /* Where it is named, if it is. */

bool mvd_uuid_is_placeholder(mvd_str uuid); /* Empty, or all zeros. */
bool mvd_uuid_is_well_formed(mvd_str uuid);

#endif
