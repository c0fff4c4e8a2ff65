/* Gives an element a fresh uuid: one that repeats another's, has none, or has a malformed one.
 * Reports name a concept by its uuid, so this never counts as keeping the meaning. */
#include "core/ide/fixes/fix.h"
#include "core/ide/fixes/writer.h"
#include "core/ide/symbol.h"
#include "core/view/links.h"

static void offer(mvd_fix *fix, mvd_grade grade) {
    char uuid[MVD_UUID_SIZE];
    if (fix->only_safe || !mvd_fresh_uuid(fix->request->random, uuid)) return;
    mvd_edits *edits =
        mvd_fix_offer(fix, grade, "Give this %s a fresh uuid", mvd_tag_name(fix->node->tag).ptr);
    if (edits == NULL) return;
    mvd_set_attr(edits, fix->node, MVD_KEY_UUID, mvd_cstr(uuid));
    if (fix->node->item == NULL) return;
    mvd_occurrences links = mvd_item_references(fix->node->item, NULL);
    for (size_t i = 0; i < links.len; i++) {
        mvd_edits_replace(edits, links.items[i].document, links.items[i].span, mvd_cstr(uuid));
    }
    mvd_vec_free(&links);
}

static bool takes_uuid(const mvd_node *node) {
    return node->type == MVD_NODE_ELEMENT && (node->item != NULL || node->tag == MVD_TAG_MVDXML);
}

static void mend(mvd_fix *fix) {
    if (!takes_uuid(fix->node) || !mvd_fix_is_on_tag(fix, fix->node)) return;
    const mvd_attr *uuid = mvd_node_attr(fix->node, MVD_KEY_UUID);
    bool is_about_uuid =
        uuid == NULL ? strstr(fix->diagnostic->message, "uuid") != NULL : fix->attr == uuid;
    if (is_about_uuid) offer(fix, MVD_GRADE_LIKELY);
}

static void at_cursor(mvd_fix *fix) {
    if (takes_uuid(fix->node) && fix->attr != NULL && fix->attr->key == MVD_KEY_UUID &&
        mvd_uuid_is_placeholder(mvd_str_trim(fix->attr->value))) {
        offer(fix, MVD_GRADE_POSSIBLE);
    }
}

const mvd_fixer mvd_fixer_fresh_uuid = {.codes = MVD_FOR(DUPLICATE_UUID) | MVD_FOR(STRUCTURE),
                                        .mend = mend,
                                        .kind = MVD_ACTION_REWRITE,
                                        .at_cursor = at_cursor};
