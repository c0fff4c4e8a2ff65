/* Starts the template that a reference names, for the entity on which it is used. */
#include "core/ide/fixes/fix.h"
#include "core/ide/fixes/writer.h"
#include "core/view/links.h"
#include "core/view/rules.h"

static void mend(mvd_fix *fix) {
    if (fix->node->tag != MVD_TAG_TEMPLATE || !mvd_can_add_templates(fix->document)) return;
    mvd_str uuid = mvd_str_trim(mvd_node_value(fix->node, MVD_KEY_REF));
    if (!mvd_uuid_is_well_formed(uuid) || mvd_uuid_is_placeholder(uuid)) return;
    if (mvd_items_with_uuid(mvd_document_workspace(fix->document), uuid).len > 0) return;
    /* The template of a pasted page is on another page; an empty one would only hide that. */
    if (mvd_document_is_bare(fix->document)) return;
    mvd_edits *edits = mvd_fix_offer(fix, MVD_GRADE_POSSIBLE, "Create a template with this uuid");
    if (edits == NULL) return;

    const mvd_node *user = mvd_holder(fix->node);
    bool is_partial = user->tag == MVD_TAG_ENTITY_RULE;
    mvd_str name = mvd_node_value(user, MVD_KEY_NAME);
    mvd_str entity = is_partial ? mvd_node_value(user, MVD_KEY_ENTITY_NAME)
                                : mvd_item_entities(mvd_item_of(user));
    mvd_writer writer = mvd_writer_for_templates(fix->document, MVD_STR(""));
    mvd_write_template_start(&writer, uuid, name.len > 0 ? name : entity, user, entity);
    mvd_writer_finish(&writer, edits);
}

const mvd_fixer mvd_fixer_create_template = {.codes = MVD_FOR(UNRESOLVED_REFERENCE), .mend = mend};
