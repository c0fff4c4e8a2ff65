/* The longer documentation of one proposal. A topic is a uuid, a type, a property set, or one of
 * the last two with `.` and the name of an attribute or a property. */
#include "core/ide/completion.h"

#include "core/ide/describe.h"
#include "core/ide/items.h"
#include "core/view/links.h"
#include "core/view/rules.h"

static bool describe_uuid(mvd_markup *out, const mvd_document *document, mvd_str uuid) {
    for (mvd_item_kind kind = MVD_ITEM_TEMPLATE; kind <= MVD_ITEM_CONCEPT; kind++) {
        const mvd_item *item = mvd_resolve(document, uuid, kind);
        if (item == NULL) continue;
        mvd_describe_item(out, item, document);
        return true;
    }
    return false;
}

static void describe_in_type(mvd_markup *out, const mvd_schema *schema, const mvd_type *type,
                             mvd_str member) {
    const mvd_attribute *attribute = mvd_entity_attribute(type, member);
    if (attribute != NULL) mvd_describe_attribute(out, attribute, NULL);
    if (attribute == NULL) mvd_describe_type(out, schema, type);
}

static void describe_in_pset(mvd_markup *out, const mvd_pset *pset, mvd_str member) {
    const mvd_property *property = mvd_pset_property(pset, member);
    if (property != NULL) mvd_describe_property(out, pset, property);
    if (property == NULL) mvd_describe_pset(out, pset);
}

void mvd_describe_proposal(mvd_markup *out, const mvd_document *document, uint32_t offset,
                           mvd_str topic) {
    if (describe_uuid(out, document, topic)) return;
    const mvd_node *node = mvd_node_at(mvd_document_node(document), offset > 0 ? offset - 1 : 0);
    const mvd_schema *schema = mvd_schema_at(node);
    mvd_str name;
    if (schema == NULL || !mvd_str_next_field(&topic, '.', &name)) return;
    const mvd_type *type = mvd_schema_type(schema, name);
    if (type != NULL) {
        describe_in_type(out, schema, type, topic);
        return;
    }
    const mvd_psets *psets = mvd_schema_psets(schema);
    const mvd_pset *pset = psets != NULL ? mvd_psets_find(psets, name) : NULL;
    if (pset != NULL) describe_in_pset(out, pset, topic);
}
