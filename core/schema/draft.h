/* A schema as a reader found it: declarations that still refer to each other by name. Private to
 * core/schema. A zeroed draft is empty. Its strings are borrowed from the text that was read. */
#ifndef MVD_CORE_SCHEMA_DRAFT_H
#define MVD_CORE_SCHEMA_DRAFT_H

#include "core/schema/schema.h"

typedef struct mvd_draft_aggregate {
    mvd_aggregate_kind kind;
    int32_t lower;
    int32_t upper;
} mvd_draft_aggregate;

/* A named or simple type inside `depth` aggregates, of which the outermost comes first. */
typedef struct mvd_draft_use {
    mvd_str name;
    uint32_t first_aggregate;
    uint32_t depth;
} mvd_draft_use;

/* One that has the name of an inherited attribute redeclares it. */
typedef struct mvd_draft_attribute {
    mvd_str name;
    mvd_str inverts;
    mvd_draft_use type;
    uint32_t line;
    uint8_t kind; /* An mvd_attribute_kind. */
    bool optional;
} mvd_draft_attribute;

typedef struct mvd_draft_type {
    mvd_str name;
    mvd_draft_use parent; /* An entity's supertype, or what a defined type stands for. */
    uint32_t first; /* In `attributes` for an entity, in `words` for a select or enumeration. */
    uint32_t count;
    uint32_t line;
    uint8_t kind; /* An mvd_type_kind. */
    bool is_abstract;
} mvd_draft_type;

typedef struct mvd_draft {
    mvd_str name;
    MVD_VEC(mvd_draft_type) types;
    MVD_VEC(mvd_draft_attribute) attributes;
    MVD_VEC(mvd_draft_aggregate) aggregates;
    MVD_VEC(mvd_str) words;
    bool imports; /* It has USE FROM or REFERENCE FROM, which explains a missing name. */
} mvd_draft;

void mvd_draft_free(mvd_draft *draft);

/* After a failure the draft must still be freed. */
bool mvd_express_read(mvd_str text, mvd_draft *draft, mvd_error *error);
bool mvd_table_read(mvd_str text, mvd_draft *draft, mvd_error *error);
bool mvd_is_schema_table(mvd_str text);
void mvd_table_write(const mvd_draft *draft, mvd_buf *out);

/* Resolves the names. Returns NULL for a draft that contradicts itself or passes a limit. */
mvd_schema *mvd_draft_link(const mvd_draft *draft, mvd_error *error);

const char *mvd_aggregate_keyword(mvd_aggregate_kind kind);
bool mvd_aggregate_parse(mvd_str keyword, mvd_aggregate_kind *kind);
bool mvd_bound_parse(mvd_str digits, int32_t *bound);
void mvd_bounds_add_text(int32_t lower, int32_t upper, mvd_buf *out); /* "[1:?]" */

#endif
