/* The standard property and quantity sets of a schema.
 *
 * A catalogue is read when first asked for and lives as long as the process. It is immutable, so
 * any thread may read it. Its strings are not NUL-terminated. */
#ifndef MVD_CORE_SCHEMA_PSETS_H
#define MVD_CORE_SCHEMA_PSETS_H

#include "core/schema/schema.h"

/* Lists are separated by MVD_PSET_SEPARATOR; take them apart with mvd_str_next_field. */
enum { MVD_PSET_SEPARATOR = '|' };

typedef struct mvd_property {
    mvd_str name;
    mvd_str kind;   /* single, enumerated, bounded, list, table, reference, complex or quantity. */
    mvd_str type;   /* Such as IfcLabel; a list of two for a table; empty if there is none. */
    mvd_str values; /* The list that an enumerated property chooses from. */
    mvd_str parent; /* The complex property that holds it, or empty. */
} mvd_property;

typedef struct mvd_pset {
    mvd_str name;
    mvd_str entities; /* A list of `IfcWall` or `IfcSlab/ROOF`; empty when it is not known. */
    bool is_quantity_set;
    const mvd_property *properties;
    size_t property_count;
} mvd_pset;

typedef struct mvd_psets {
    const mvd_pset *items; /* As published: roughly by name. */
    size_t len;
    bool has_quantity_sets; /* IFC2X3 standardises none. */
    /* False when these are the sets of an older schema, so that a few may be missing: IFC4X1 and
     * IFC4X2 get those of IFC4. */
    bool is_complete;
} mvd_psets;

/* Goes by the schema's name, so a user's own IFC4 file has them too. NULL when there are none. */
const mvd_psets *mvd_schema_psets(const mvd_schema *schema);
const mvd_psets *mvd_builtin_psets(size_t schema_index); /* Reads no schema. */

/* Whether that schema's own catalogue has a set of exactly this name. Reads no catalogue, so it is
 * the quick way to ask about one that is otherwise not needed. */
bool mvd_builtin_has_pset(size_t schema_index, mvd_str name);

/* Both ignore letter case, though a model must spell these names exactly. NULL when absent. */
const mvd_pset *mvd_psets_find(const mvd_psets *psets, mvd_str name);
const mvd_property *mvd_pset_property(const mvd_pset *pset, mvd_str name);

typedef enum mvd_pset_fit {
    MVD_PSET_UNRELATED,
    MVD_PSET_FOR_SUBTYPE,   /* Only some instances: a subtype, or one predefined type. */
    MVD_PSET_FOR_SUPERTYPE, /* Inherited. */
    MVD_PSET_FOR_ENTITY
} mvd_pset_fit;

/* A set for IfcWall also fits IfcWallType. Greater is a closer fit. */
mvd_pset_fit mvd_pset_fits(const mvd_pset *pset, const mvd_schema *schema, const mvd_type *entity);

#endif
