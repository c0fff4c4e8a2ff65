/* The IFC names on an element, looked up once for all the rules that judge them. */
#ifndef MVD_CORE_LINT_IFC_NAMES_H
#define MVD_CORE_LINT_IFC_NAMES_H

#include "core/lint/rule.h"
#include "core/view/typing.h"

#define MVD_ON_TYPE_NAMES (MVD_ON(ENTITY_RULE) | MVD_ON(CONCEPT_TEMPLATE) | MVD_ON(CONCEPT_ROOT))

typedef struct mvd_ifc_name {
    const mvd_attr *attr;
    mvd_str text;
    const mvd_type *type;           /* NULL when unknown, and on an AttributeRule. */
    const mvd_attribute *attribute; /* The first that it can mean; NULL when unknown. */
    const struct mvd_ifc_name *next;
} mvd_ifc_name;

/* For an AttributeRule or one of MVD_ON_TYPE_NAMES. Lives in the scratch arena. NULL when there is
 * nothing to judge: no schema, a missing or half-typed value, or a legacy constraint. */
const mvd_ifc_name *mvd_lint_ifc_names(mvd_lint *lint, const mvd_node *element);

#endif
