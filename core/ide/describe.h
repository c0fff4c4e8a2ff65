/* What hover and completion say about things. Each function appends whole paragraphs. Those that
 * take an item or a node run on the workspace's thread. */
#ifndef MVD_CORE_IDE_DESCRIBE_H
#define MVD_CORE_IDE_DESCRIBE_H

#include "core/ide/markup.h"
#include "core/schema/psets.h"
#include "core/schema/vocabulary.h"
#include "core/view/rule_ids.h"

/* IFC: describe_ifc.c */

void mvd_describe_type(mvd_markup *out, const mvd_schema *schema, const mvd_type *type);
/* `entity` is the one that the rule looks into, or NULL. */
void mvd_describe_attribute(mvd_markup *out, const mvd_attribute *attribute,
                            const mvd_type *entity);
void mvd_describe_pset(mvd_markup *out, const mvd_pset *pset);
void mvd_describe_property(mvd_markup *out, const mvd_pset *pset, const mvd_property *property);

const char *mvd_type_kind_word(const mvd_type *type); /* "abstract entity", "select", ... */
/* "OPTIONAL IfcLabel", "INVERSE SET [0:?] OF IfcRelAssigns" */
void mvd_attribute_add_signature(const mvd_attribute *attribute, mvd_buf *out);

/* mvdXML: describe_view.c */

/* Names the item's file unless that is `from`. */
void mvd_describe_item(mvd_markup *out, const mvd_item *item, const mvd_document *from);
void mvd_describe_element(mvd_markup *out, const mvd_node *element);
void mvd_describe_key(mvd_markup *out, const mvd_attr_info *info, mvd_dialect dialect);

/* Appends "IsDefinedBy › IfcRelDefinesByProperties › …" for the rules among `path`. */
void mvd_add_rule_path(const mvd_node *const *path, size_t depth, mvd_buf *out);
/* Appends the type of what `binding` gives the rule string on `node`, if that is known. */
void mvd_add_binding_type(const mvd_node *node, const mvd_binding *binding, mvd_buf *out);

#endif
