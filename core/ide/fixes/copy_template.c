/* Copies a template from another file, with its sub-templates and all that they refer to. The file
 * then no longer follows the original, so the author decides. */
#include "core/base/map.h"
#include "core/ide/fixes/fix.h"
#include "core/ide/fixes/writer.h"
#include "core/view/links.h"
#include "core/view/rules.h"

typedef struct bundle {
    const mvd_document *target;
    mvd_nodes templates; /* In the order in which they were found. */
    mvd_map by_uuid;     /* Those, and the sub-templates in them. */
    bool sound;
} bundle;

static bool is_template(const mvd_node *node) {
    return node->item != NULL && node->item->kind == MVD_ITEM_TEMPLATE;
}

static bool target_has(const bundle *b, mvd_str uuid) {
    mvd_items twins = mvd_items_with_uuid(mvd_document_workspace(b->target), uuid);
    for (size_t i = 0; i < twins.len; i++) {
        if (twins.items[i]->document == b->target) return true;
    }
    return false;
}

static void require(bundle *b, const mvd_item *item) {
    if (item == NULL || mvd_map_get(&b->by_uuid, mvd_item_uuid(item)) != NULL) return;
    if (target_has(b, mvd_item_uuid(item))) return;
    mvd_vec_push(&b->templates, item->node);
    b->sound = b->sound && mvd_node_is_sound(item->node);
    MVD_EACH_DESCENDANT (node, item->node) {
        if (!is_template(node) || mvd_item_uuid(node->item).len == 0) continue;
        if (mvd_map_get(&b->by_uuid, mvd_item_uuid(node->item)) != NULL) continue;
        mvd_map_put(&b->by_uuid, mvd_item_uuid(node->item), node);
    }
}

static bool lies_in_another(const bundle *b, const mvd_node *node) {
    for (const mvd_node *outer = node->parent; outer != NULL; outer = outer->parent) {
        for (size_t i = 0; is_template(outer) && i < b->templates.len; i++) {
            if (b->templates.items[i] == outer) return true;
        }
    }
    return false;
}

static void gather(bundle *b, const mvd_item *first) {
    require(b, first);
    for (size_t i = 0; i < b->templates.len; i++) {
        const mvd_node *top = b->templates.items[i];
        MVD_EACH_DESCENDANT (node, top) {
            mvd_link links[MVD_MAX_LINKS];
            for (size_t j = mvd_node_links(node, links); j-- > 0;) {
                if (links[j].kind == MVD_ITEM_TEMPLATE) require(b, mvd_link_target(&links[j]));
            }
        }
    }
    for (size_t i = b->templates.len; i-- > 0;) {
        if (lies_in_another(b, b->templates.items[i])) mvd_vec_remove(&b->templates, i);
    }
}

/* The copy must keep its schema, and must not repeat a uuid. A sub-template that would is still
 * copied, because it can stand in for its parent. */
static bool patch(const mvd_fix *fix, const bundle *b, const mvd_node *top, mvd_edits *patches) {
    const mvd_schema *schema = mvd_schema_at(top);
    if (mvd_node_attr(top, MVD_KEY_APPLICABLE_SCHEMA) == NULL && schema != NULL) {
        mvd_insert_attr(patches, top, MVD_KEY_APPLICABLE_SCHEMA, schema->name);
    }
    MVD_EACH_DESCENDANT (node, top) {
        if (!is_template(node)) continue;
        mvd_str uuid = mvd_item_uuid(node->item);
        if (mvd_uuid_is_placeholder(uuid)) continue;
        if (!target_has(b, uuid) && mvd_map_get(&b->by_uuid, uuid) == node) continue;
        char fresh[MVD_UUID_SIZE];
        if (!mvd_fresh_uuid(fix->request->random, fresh)) return false;
        mvd_set_attr(patches, node, MVD_KEY_UUID, mvd_cstr(fresh));
    }
    return mvd_edits_sort(patches);
}

static void write_copies(const mvd_fix *fix, const bundle *b, mvd_edits *edits) {
    mvd_edits patches = {0};
    char group[MVD_UUID_SIZE] = "";
    bool ready = true;
    for (size_t i = 0; ready && i < b->templates.len; i++) {
        const mvd_node *node = b->templates.items[i];
        ready = patch(fix, b, node, &patches);
        if (ready && group[0] == '\0' &&
            mvd_template_needs_group(b->target, mvd_node_value(node, MVD_KEY_APPLICABLE_ENTITY))) {
            ready = mvd_fresh_uuid(fix->request->random, group);
        }
    }
    if (ready) {
        mvd_writer writer = mvd_writer_for_templates(b->target, mvd_cstr(group));
        writer.patches = &patches;
        for (size_t i = 0; i < b->templates.len; i++) {
            const mvd_node *node = b->templates.items[i];
            mvd_write_copy(&writer, node, node->parent->type == MVD_NODE_ELEMENT);
        }
        mvd_writer_finish(&writer, edits);
    }
    mvd_edits_free(&patches);
}

static void offer(mvd_fix *fix) {
    if (fix->only_safe || fix->node->tag != MVD_TAG_TEMPLATE) return;
    const mvd_item *item = mvd_template_target(fix->node);
    if (item == NULL || item->document == fix->document) return;
    if (!mvd_can_add_templates(fix->document)) return;
    bundle b = {.target = fix->document, .by_uuid = {.ignore_case = true}, .sound = true};
    gather(&b, item);
    if (b.sound && b.templates.len > 0) {
        mvd_edits *edits = mvd_fix_offer(
            fix, MVD_GRADE_LIKELY, "Copy template '%.*s' from %.*s%s",
            MVD_STR_ARG(mvd_item_label(item)), MVD_STR_ARG(mvd_document_file_name(item->document)),
            b.templates.len > 1 ? ", with the templates that it needs" : "");
        if (edits != NULL) write_copies(fix, &b, edits);
    }
    mvd_vec_free(&b.templates);
    mvd_map_free(&b.by_uuid);
}

/* At the cursor too, because a bare template gets no diagnostic for such a reference. */
const mvd_fixer mvd_fixer_copy_template = {.codes = MVD_FOR(EXTERNAL_REFERENCE),
                                           .mend = offer,
                                           .kind = MVD_ACTION_QUICK_FIX,
                                           .at_cursor = offer};
