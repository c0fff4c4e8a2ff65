#include "core/render/site/plan.h"

#include "core/view/links.h"

enum { MAX_SLUG_LEN = 48 };

typedef struct planner {
    mvd_site *site;
    mvd_map taken; /* From an address to how many wanted it. */
    size_t top_templates;
} planner;

static mvd_str key_of(const mvd_item *const *item) {
    return (mvd_str){(const char *)item, sizeof *item};
}

const mvd_entry *mvd_site_entry(const mvd_site *site, const mvd_item *item) {
    return mvd_map_get(&site->by_item, key_of(&item));
}

bool mvd_is_inner_concept(const mvd_item *item) {
    return item->kind == MVD_ITEM_CONCEPT &&
           mvd_node_ancestor(item->node, MVD_TAG_TEMPLATE_RULE) != NULL;
}

/* It always ends in eight digits, so it is never a name that Windows reserves. */
static void add_slug(mvd_buf *out, const mvd_entry *entry) {
    size_t start = out->len;
    for (size_t i = 0; i < entry->title.len && out->len - start < MAX_SLUG_LEN; i++) {
        char c = entry->title.ptr[i];
        if (mvd_is_letter(c) || mvd_is_digit(c)) {
            mvd_buf_add_char(out, mvd_to_lower(c));
        } else if (out->len > start && out->ptr[out->len - 1] != '-') {
            mvd_buf_add_char(out, '-');
        }
    }
    if (out->len > start && out->ptr[out->len - 1] != '-') mvd_buf_add_char(out, '-');
    /* The last digits, because some tools number their uuids from a common start. */
    mvd_str uuid = mvd_item_uuid(entry->item);
    uint32_t tail = 0;
    for (size_t i = 0; i < uuid.len; i++) {
        int digit = mvd_hex_value(uuid.ptr[i]);
        if (digit >= 0) tail = tail << 4 | (uint32_t)digit;
    }
    mvd_buf_printf(out, "%08x", (unsigned)tail);
}

/* No slug holds `_`, so a numbered address cannot equal a plain one. */
static void make_unique(planner *p, mvd_buf *address) {
    size_t *wanted = mvd_map_get(&p->taken, mvd_buf_str(address));
    if (wanted == NULL) {
        wanted = MVD_ARENA_NEW(&p->site->arena, size_t);
        mvd_map_put(&p->taken, mvd_arena_str(&p->site->arena, mvd_buf_str(address)), wanted);
    }
    if (++*wanted > 1) mvd_buf_printf(address, "_%zu", *wanted);
}

static const char *folder_of(const mvd_item *item) {
    if (item->kind == MVD_ITEM_TEMPLATE) return "templates";
    if (item->kind == MVD_ITEM_VIEW) return "views";
    return item->kind == MVD_ITEM_ROOT ? "roots" : NULL;
}

static void give_address(planner *p, mvd_entry *entry) {
    const char *folder = folder_of(entry->item);
    mvd_buf address = {0};
    if (folder != NULL) {
        mvd_buf_printf(&address, "%s/", folder);
    } else {
        mvd_str outer = entry->parent->address;
        mvd_buf_add(&address, mvd_str_slice(outer, 0, mvd_str_find_char(outer, '#')));
        mvd_buf_add_char(&address, '#');
    }
    size_t slug_at = address.len;
    add_slug(&address, entry);
    make_unique(p, &address);
    if (folder != NULL) mvd_buf_add_cstr(&address, ".html");
    entry->address = mvd_arena_str(&p->site->arena, mvd_buf_str(&address));
    if (folder == NULL) entry->anchor = mvd_str_from(entry->address, slug_at);
    mvd_buf_free(&address);
}

/* A concept outside a root, or an exchange outside a view, has no page to stand on. */
static bool has_place(const mvd_item *item, const mvd_entry *parent) {
    if (folder_of(item) != NULL) return true;
    if (parent == NULL) return false;
    mvd_item_kind outer = parent->item->kind;
    if (item->kind == MVD_ITEM_EXCHANGE) return outer == MVD_ITEM_VIEW;
    return item->kind == MVD_ITEM_CONCEPT && !mvd_is_inner_concept(item) &&
           (outer == MVD_ITEM_ROOT || outer == MVD_ITEM_CONCEPT);
}

static void add_entry(planner *p, const mvd_item *item) {
    mvd_site *site = p->site;
    const mvd_item *outer = mvd_item_parent(item);
    mvd_entry *parent = mvd_map_get(&site->by_item, key_of(&outer));
    if (!has_place(item, parent)) return;
    bool is_template = item->kind == MVD_ITEM_TEMPLATE;
    /* A page that is nested where mvdXML has no place for it goes to the top. */
    mvd_item_kind holder = is_template ? MVD_ITEM_TEMPLATE : MVD_ITEM_VIEW;
    if (parent != NULL && folder_of(item) != NULL && parent->item->kind != holder) parent = NULL;

    mvd_entry *entry = MVD_ARENA_NEW(&site->arena, mvd_entry);
    *entry = (mvd_entry){.item = item, .parent = parent, .title = mvd_item_label(item)};
    if (parent != NULL) {
        entry->depth = parent->depth + 1;
        mvd_vec_push(&parent->children, entry);
    }
    if (is_template && parent != NULL) {
        entry->number =
            mvd_arena_printf(&site->arena, "%s.%zu", parent->number.ptr, parent->children.len);
    } else if (is_template) {
        entry->number = mvd_arena_printf(&site->arena, "%zu", ++p->top_templates);
    }
    give_address(p, entry);
    mvd_vec_push(&site->entries, entry);
    if (entry->anchor.len == 0) mvd_vec_push(&site->pages, entry);
    mvd_map_put(&site->by_item, key_of(&entry->item), entry);
}

static void add_uses(mvd_site *site, mvd_entry *user, const mvd_item *item) {
    for (const mvd_node *node = item->node; node != NULL; node = mvd_item_next_node(item, node)) {
        if (node->tag != MVD_TAG_TEMPLATE) continue;
        const mvd_item *target = mvd_template_target(node);
        mvd_entry *used = mvd_map_get(&site->by_item, key_of(&target));
        if (used == NULL || (used->users.len > 0 && mvd_vec_last(&used->users) == user)) continue;
        mvd_vec_push(&used->users, user);
        mvd_vec_push(&user->uses, used);
    }
}

/* What an inner concept uses counts for the concept around it. */
static void link_document(mvd_site *site, const mvd_document *document) {
    mvd_items items = mvd_document_items(document);
    for (size_t i = 0; i < items.len; i++) {
        mvd_entry *user = NULL;
        for (const mvd_item *at = items.items[i]; at != NULL && user == NULL;) {
            user = mvd_map_get(&site->by_item, key_of(&at));
            at = mvd_item_parent(at);
        }
        if (user != NULL) add_uses(site, user, items.items[i]);
    }
}

static mvd_str default_title(const mvd_site *site) {
    if (site->documents.len != 1) return MVD_STR("mvdXML documentation");
    const mvd_document *document = site->documents.items[0];
    mvd_str name = mvd_str_trim(mvd_node_value(mvd_document_root(document), MVD_KEY_NAME));
    if (name.len > 0) return name;
    size_t views = 0;
    for (size_t i = 0; i < site->pages.len; i++) {
        const mvd_item *item = site->pages.items[i]->item;
        if (item->kind != MVD_ITEM_VIEW) continue;
        name = mvd_str_trim(mvd_item_name(item));
        views++;
    }
    return views == 1 && name.len > 0 ? name : mvd_document_file_name(document);
}

mvd_site *mvd_site_new(const mvd_document *const *documents, size_t count, const char *title,
                       mvd_levels_of *levels_of) {
    mvd_site *site = MVD_NEW(mvd_site);
    site->faults.levels_of = levels_of;
    planner p = {.site = site};
    for (size_t i = 0; i < count; i++) {
        mvd_vec_push(&site->documents, documents[i]);
        mvd_items items = mvd_document_items(documents[i]);
        for (size_t k = 0; k < items.len; k++) add_entry(&p, items.items[k]);
    }
    for (size_t i = 0; i < count; i++) link_document(site, documents[i]);
    site->title =
        mvd_arena_str(&site->arena, title != NULL ? mvd_cstr(title) : default_title(site));
    mvd_map_free(&p.taken);
    return site;
}

void mvd_site_free(mvd_site *site) {
    for (size_t i = 0; i < site->entries.len; i++) {
        mvd_vec_free(&site->entries.items[i]->children);
        mvd_vec_free(&site->entries.items[i]->uses);
        mvd_vec_free(&site->entries.items[i]->users);
    }
    mvd_vec_free(&site->documents);
    mvd_vec_free(&site->entries);
    mvd_vec_free(&site->pages);
    mvd_map_free(&site->by_item);
    mvd_fault_index_free(&site->faults);
    mvd_arena_free(&site->arena);
    free(site);
}
