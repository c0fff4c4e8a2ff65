#include "core/render/site/page.h"
#include "core/render/svg.h"
#include "core/view/rule_ids.h"
#include "core/view/rules.h"
#include "core/view/typing.h"

enum { MAX_PARAMETERS = 500, MAX_OPEN_USERS = 40 };

static void add_file(const void *context, const mvd_document *document, mvd_buf *out) {
    (void)context;
    mvd_buf_add(out, mvd_document_file_name(document));
}

static void add_link(const void *context, const mvd_item *concept_template, mvd_buf *out) {
    const mvd_page *page = context;
    const mvd_entry *entry = mvd_site_entry(page->site, concept_template);
    if (entry != NULL) mvd_buf_printf(out, "%s%s", mvd_page_way_up(page), entry->address.ptr);
}

static void add_faults(mvd_page *page, const mvd_diagram *diagram) {
    mvd_map listed = {0};
    for (size_t i = 0; i < diagram->rows.len; i++) {
        const mvd_row *row = &diagram->rows.items[i];
        if (!row->is_faulty) continue;
        mvd_str message = mvd_str_slice(row->tip, 0, mvd_str_find_char(row->tip, '\n'));
        if (mvd_map_get(&listed, message) != NULL) continue;
        if (listed.len == 0) mvd_page_add(page, "<ul class=\"faults\">\n");
        mvd_map_put(&listed, message, row);
        mvd_page_add(page, "<li>%s <small>(%s, line %z)</small></li>\n", message, row->origin.file,
                     (size_t)row->origin.start.line);
    }
    if (listed.len > 0) mvd_page_add(page, "</ul>\n");
    mvd_map_free(&listed);
}

static void add_diagram(mvd_page *page) {
    mvd_diagram_options options = {
        .add_file = add_file, .add_link = add_link, .context = page, .faults = &page->site->faults};
    mvd_diagram diagram = mvd_diagram_build(page->entry->item, &options);
    mvd_page_add(page, "<h2 id=\"diagram\">Instance diagram</h2>\n<figure>");
    mvd_diagram_add_svg(&diagram, (mvd_svg_options){.in_page = true}, page->out);
    mvd_page_add(page, "</figure>\n");
    add_faults(page, &diagram);
    mvd_diagram_free(&diagram);
}

typedef struct parameter_table {
    mvd_page *page;
    size_t rows;
} parameter_table;

/* The last attribute has its entity too, which tells apart the branches under one attribute. */
static void add_way_to(mvd_page *page, const mvd_binding *binding) {
    const mvd_node *last = NULL;
    for (size_t i = 0; i < binding->depth; i++) {
        if (binding->path[i]->tag != MVD_TAG_ATTRIBUTE_RULE) continue;
        if (last != NULL) mvd_page_add(page, "%s › ", mvd_node_value(last, MVD_KEY_ATTRIBUTE_NAME));
        last = binding->path[i];
    }
    const mvd_node *owner = last != NULL ? mvd_rule_owner(last) : NULL;
    const mvd_attr *entity = owner != NULL ? mvd_entity_attr(owner) : NULL;
    if (entity != NULL && owner != page->entry->item->node) {
        mvd_page_add(page, "<span class=\"quiet\">%s.</span>", entity->value);
    }
    mvd_page_add(page, "%s", mvd_node_value(last, MVD_KEY_ATTRIBUTE_NAME));
}

static void add_declared_type(const mvd_node *rule, mvd_buf *out) {
    mvd_attributes all = {0};
    mvd_rule_add_attributes(mvd_schema_at(rule), rule, &all);
    size_t alike = 0;
    while (alike < all.len && all.items[alike]->type == all.items[0]->type) alike++;
    if (alike < all.len) {
        mvd_buf_add_cstr(out, "depends on the subtype");
    } else if (all.len > 0) {
        mvd_type_add_text(all.items[0]->type, out);
    }
    mvd_vec_free(&all);
}

/* The types that the rule names, or else the one that the schema declares. */
static void add_type_of(mvd_page *page, const mvd_node *rule) {
    mvd_buf type = {0};
    mvd_buf_add(&type, mvd_node_value(rule, MVD_KEY_ENTITY_NAME));
    if (rule->tag == MVD_TAG_ATTRIBUTE_RULE) {
        MVD_EACH_MEMBER (entity_rule, rule, MVD_TAG_ENTITY_RULE) {
            if (type.len > 0) mvd_buf_add_cstr(&type, ", ");
            mvd_buf_add(&type, mvd_node_value(entity_rule, MVD_KEY_ENTITY_NAME));
        }
        if (type.len == 0) add_declared_type(rule, &type);
    }
    mvd_page_add(page, "%s", mvd_buf_str(&type));
    mvd_buf_free(&type);
}

static bool add_parameter(void *context, const mvd_binding *binding) {
    parameter_table *table = context;
    mvd_page *page = table->page;
    if (mvd_item_of(binding->path[0]) != page->entry->item) return true; /* A sub-template's. */
    if (table->rows++ == 0) {
        mvd_page_add(page,
                     "<h2 id=\"parameters\">Parameters</h2>\n<div class=\"scroll\"><table>\n"
                     "<thead><tr><th>RuleID</th><th>Attributes</th><th>Type</th></tr></thead>\n");
    }
    if (table->rows > MAX_PARAMETERS) return false;
    const mvd_node *rule = binding->path[binding->depth - 1];
    mvd_str description = mvd_str_trim(mvd_node_value(rule, MVD_KEY_DESCRIPTION));
    mvd_page_add(page, "<tr><td><span class=\"rule-id\">%s</span></td><td>", binding->id);
    add_way_to(page, binding);
    if (description.len > 0 && !mvd_str_is(description, "*")) {
        mvd_page_add(page, "<br><small>%s</small>", description);
    }
    mvd_page_add(page, "</td><td>");
    add_type_of(page, rule);
    mvd_page_add(page, "</td></tr>\n");
    return true;
}

static void add_parameters(mvd_page *page) {
    parameter_table table = {.page = page};
    mvd_rule_ids_each(page->entry->item->node, add_parameter, &table);
    if (table.rows > 0) mvd_page_add(page, "</table></div>\n");
    if (table.rows > MAX_PARAMETERS) {
        mvd_page_add(page, "<p>Only the first %z are listed.</p>\n", (size_t)MAX_PARAMETERS);
    }
}

static void add_references(mvd_page *page) {
    const mvd_entry *entry = page->entry;
    if (entry->uses.len == 0) return;
    mvd_page_add(page, "<h2 id=\"references\">Referenced templates</h2>\n<ul class=\"tree\">\n");
    for (size_t i = 0; i < entry->uses.len; i++) {
        mvd_page_add(page, "<li>");
        mvd_page_add_link(page, entry->uses.items[i]);
        mvd_page_add(page, "</li>\n");
    }
    mvd_page_add(page, "</ul>\n");
}

static void add_user(mvd_page *page, const mvd_entry *user) {
    const mvd_item *root = mvd_item_enclosing(user->item, MVD_ITEM_ROOT);
    const mvd_item *view = mvd_item_enclosing(user->item, MVD_ITEM_VIEW);
    mvd_page_add(page, "<tr><td>");
    mvd_page_add_link(page, user);
    mvd_page_add(page,
                 user->item == root ? " <small>(applicability)</small></td><td>" : "</td><td>");
    if (root != NULL) mvd_page_add_item(page, root);
    mvd_page_add(page, "</td><td>");
    if (view != NULL) mvd_page_add_item(page, view);
    mvd_page_add(page, "</td></tr>\n");
}

static void add_users(mvd_page *page) {
    const mvd_entry *entry = page->entry;
    mvd_page_add(page, "<h2 id=\"uses\">Used by</h2>\n");
    if (entry->users.len == 0) {
        mvd_page_add(page, "<p class=\"quiet\">No concept or template here uses it.</p>\n");
        return;
    }
    mvd_page_add(page,
                 "<div class=\"scroll%s\"><table>\n<thead><tr><th>Concept or template</th>"
                 "<th>Root</th><th>View</th></tr></thead>\n",
                 mvd_cstr(entry->users.len > MAX_OPEN_USERS ? " long" : ""));
    for (size_t i = 0; i < entry->users.len; i++) add_user(page, entry->users.items[i]);
    mvd_page_add(page, "</table></div>\n");
}

void mvd_write_template_page(mvd_page *page) {
    const mvd_entry *entry = page->entry;
    add_diagram(page);
    add_parameters(page);
    if (entry->children.len > 0)
        mvd_page_add(page, "<h2 id=\"sub-templates\">Sub-templates</h2>\n");
    mvd_page_add_tree(page, entry);
    add_references(page);
    add_users(page);
    mvd_page_add(page, "<h2 id=\"source\">Source <small>%s</small></h2>\n",
                 mvd_document_file_name(entry->item->document));
    mvd_page_add_listing(page, entry->item);
}
