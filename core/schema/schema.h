/* An IFC schema: its entities, types and attributes.
 *
 * A schema is immutable, so any thread may read it. It owns everything that it points to, and every
 * name in it is NUL-terminated. Look-ups by name ignore letter case. Never mix the types of two
 * schemas in one call. */
#ifndef MVD_CORE_SCHEMA_SCHEMA_H
#define MVD_CORE_SCHEMA_SCHEMA_H

#include "core/base/arena.h"
#include "core/base/buf.h"
#include "core/base/error.h"
#include "core/base/map.h"
#include "core/base/vec.h"

enum {
    MVD_MAX_SCHEMA_TYPES = 16000,    /* So an id fits in 16 bits. */
    MVD_MAX_ENTITY_ATTRIBUTES = 250, /* Inherited ones included; so a position fits in 8 bits. */
    MVD_MAX_TYPE_DEPTH = 32,         /* Of supertypes, of nested selects, of nested aggregates. */
    MVD_NO_POSITION = -1,
    MVD_UNBOUNDED = -1
};

typedef enum mvd_type_kind {
    MVD_TYPE_ENTITY,
    MVD_TYPE_SELECT,
    MVD_TYPE_ENUM,
    MVD_TYPE_DEFINED,   /* A new name for `underlying`. */
    MVD_TYPE_AGGREGATE, /* A LIST, SET, BAG or ARRAY of `underlying`; has no name and no id. */
    MVD_TYPE_SIMPLE     /* STRING, REAL and so on; has that name, but no id. */
} mvd_type_kind;

/* What a value is once every defined type has been looked through. */
typedef enum mvd_base {
    MVD_BASE_ENTITY,
    MVD_BASE_SELECT,
    MVD_BASE_ENUM,
    MVD_BASE_AGGREGATE,
    MVD_BASE_STRING,
    MVD_BASE_BINARY,
    MVD_BASE_INTEGER,
    MVD_BASE_REAL,
    MVD_BASE_NUMBER,
    MVD_BASE_BOOLEAN,
    MVD_BASE_LOGICAL
} mvd_base;

typedef enum mvd_aggregate_kind {
    MVD_AGGREGATE_LIST,
    MVD_AGGREGATE_SET,
    MVD_AGGREGATE_BAG,
    MVD_AGGREGATE_ARRAY
} mvd_aggregate_kind;

typedef enum mvd_attribute_kind {
    MVD_ATTRIBUTE_EXPLICIT,
    MVD_ATTRIBUTE_INVERSE,
    MVD_ATTRIBUTE_DERIVED
} mvd_attribute_kind;

typedef struct mvd_type mvd_type;

/* One declaration. Subtypes share it, unless they redeclare it. */
typedef struct mvd_attribute {
    mvd_str name;
    mvd_attribute_kind kind;
    bool optional;
    /* Among the values of a STEP instance, or MVD_NO_POSITION. An explicit attribute that a subtype
     * redeclares as derived keeps its position, where the file has `*`. */
    int position;
    uint32_t id; /* Dense over the schema: below `attribute_count`. */
    const mvd_type *owner;
    const mvd_type *type; /* As declared: for an inverse, the entity or a SET of it. */
    const struct mvd_attribute *redeclares; /* The supertype's declaration, or NULL. */
    /* An inverse holds the instances of `source`, or its subtypes, whose `inverts` refers here. */
    const mvd_type *source;
    const struct mvd_attribute *inverts;
} mvd_attribute;

struct mvd_type {
    mvd_str name;
    mvd_type_kind kind;
    mvd_base base;
    /* Named types are numbered in pre-order, entities first, so that a type and all its subtypes
     * (or the defined types built on it) are the ids from `id` up to but excluding `id_end`. Both
     * are UINT32_MAX for an aggregate or a simple type. */
    uint32_t id;
    uint32_t id_end;
    const mvd_type *supertype;  /* Of an entity; or the named type under a defined one; or NULL. */
    const mvd_type *underlying; /* Of a defined type; the member type of an aggregate. */

    /* An entity. `attributes` has inherited ones too: first the `position_count` that a STEP
     * instance lists, in that order, then the inverse and the other derived ones. */
    uint32_t position_count;
    uint32_t attribute_count;
    const mvd_attribute *const *attributes;
    /* The `declared_count` that it declares itself, followed by those that its subtypes declare. */
    const mvd_attribute *declared;
    uint32_t declared_count;
    uint32_t declared_with_subtypes;

    /* A select: its direct members. */
    const mvd_type *const *members;
    const uint64_t *admits; /* One bit for each id; read it with mvd_type_is_a. */
    uint32_t member_count;

    /* An enumeration. */
    uint32_t item_count;
    const mvd_str *items;

    /* An aggregate: the bounds on its size, or for an ARRAY those of its index. */
    mvd_aggregate_kind aggregate;
    int32_t lower;
    int32_t upper; /* Or MVD_UNBOUNDED. */

    bool is_abstract; /* An entity that has instances only through its subtypes. */
};

typedef struct mvd_schema {
    mvd_str name;          /* "IFC4X3" for a built-in one; else as its SCHEMA line has it. */
    const mvd_type *types; /* By id. */
    uint32_t type_count;
    uint32_t entity_count; /* Entities have the ids below this. */
    uint32_t attribute_count;
    mvd_map by_name; /* Private. */
    mvd_arena arena; /* Private. */
} mvd_schema;

/* Built-in schemas. Each is read when first asked for, and lives as long as the process. */

enum { MVD_BUILTIN_SCHEMA_COUNT = 5 };

const char *mvd_builtin_schema_name(size_t index); /* Oldest first. Reads no schema. */
const mvd_schema *mvd_builtin_schema(size_t index);
/* Takes any letter case, IFC2X4 for IFC4, and drops a suffix such as `_ADD2`. */
size_t mvd_builtin_schema_index(mvd_str name);    /* Or MVD_NOT_FOUND. Reads no schema. */
const mvd_schema *mvd_schema_named(mvd_str name); /* Or NULL. */
const mvd_schema *mvd_schema_default(void);       /* IFC4. */

/* A user's own schema, from the bytes of an EXPRESS file or of a table that `mvdls schema import`
 * wrote. Keeps nothing of `text`. Returns NULL and fills `error`, or a schema that the caller
 * releases with mvd_schema_free. */
mvd_schema *mvd_schema_load(mvd_str text, mvd_error *error);
void mvd_schema_free(mvd_schema *schema); /* Accepts NULL. */

/* Look-ups; each returns NULL for what is not there. */

const mvd_type *mvd_schema_type(const mvd_schema *schema, mvd_str name); /* Entities too. */
const mvd_type *mvd_schema_entity(const mvd_schema *schema, mvd_str name);
/* Declared by `entity` or inherited. Accepts a type that is no entity. */
const mvd_attribute *mvd_entity_attribute(const mvd_type *entity, mvd_str name);
const mvd_str *mvd_enum_item(const mvd_type *type, mvd_str item); /* Through defined types. */

const mvd_type *mvd_simple_type(mvd_str name); /* STRING, REAL and so on; of every schema. */

/* Relations between types. */

/* Whether `type` is `ancestor`, a subtype of it, or a defined type built on it. */
static inline bool mvd_type_descends_from(const mvd_type *type, const mvd_type *ancestor) {
    return type->id - ancestor->id < ancestor->id_end - ancestor->id;
}

/* The same, or `wanted` is a select that admits `type`, at any depth and subtypes included. */
static inline bool mvd_type_is_a(const mvd_type *type, const mvd_type *wanted) {
    if (wanted->admits == NULL || type->id == UINT32_MAX) {
        return mvd_type_descends_from(type, wanted);
    }
    return (wanted->admits[type->id / 64] >> (type->id % 64) & 1) != 0;
}

static inline bool mvd_base_is_number(mvd_base base) {
    return base == MVD_BASE_INTEGER || base == MVD_BASE_REAL || base == MVD_BASE_NUMBER;
}

static inline bool mvd_base_is_truth(mvd_base base) {
    return base == MVD_BASE_BOOLEAN || base == MVD_BASE_LOGICAL;
}

/* Looks through defined types; the result is never one. */
const mvd_type *mvd_type_resolved(const mvd_type *type);
/* Looks through unnamed aggregates: IfcLabel for `LIST OF LIST OF IfcLabel`. */
const mvd_type *mvd_type_member(const mvd_type *type);
/* Looks through both: REAL for `LIST OF IfcComplexNumber`. */
const mvd_type *mvd_type_innermost(const mvd_type *type);

/* Whether one value can have both types. Aggregates count as their members. */
bool mvd_types_overlap(const mvd_schema *schema, const mvd_type *a, const mvd_type *b);

typedef MVD_VEC(const mvd_type *) mvd_types;
typedef MVD_VEC(const mvd_attribute *) mvd_attributes;

/* These append to `out`, which the caller frees, and look through aggregates. */

/* Every named type that a value of `type` may have, by id: itself, subtypes, select members. */
void mvd_type_add_choices(const mvd_schema *schema, const mvd_type *type, mvd_types *out);
/* Each declaration that a value of `type` may have, once: for an entity first its own and inherited
 * ones, then those of subtypes; for a select those of its members. An empty `name` asks for all. */
void mvd_type_add_attributes(const mvd_schema *schema, const mvd_type *type, mvd_str name,
                             mvd_attributes *out);
/* The first of those with that name, or NULL. Allocates nothing. */
const mvd_attribute *mvd_type_find_attribute(const mvd_schema *schema, const mvd_type *type,
                                             mvd_str name);

/* Text. */

void mvd_type_add_text(const mvd_type *type, mvd_buf *out); /* "SET [1:?] OF IfcObject" */
/* "[1:1]", "[0:1]", or for aggregates "S[0:?]", "L[1:?] L[3:3]"; an optional one has "? " first. */
void mvd_attribute_add_cardinality(const mvd_attribute *attribute, mvd_buf *out);

#endif
