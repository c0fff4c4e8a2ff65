/* Attribute values, parsed from the model's text when they are asked for. Nothing here allocates,
 * except into a buffer that the caller passes. A value is borrowed from its model.
 *
 * Faults in the text are noted as warnings about the model (see warnings.h) as they are met. */
#ifndef MVD_CORE_MODEL_VALUE_H
#define MVD_CORE_MODEL_VALUE_H

#include "core/base/buf.h"
#include "core/model/model.h"

typedef enum mvd_value_kind {
    MVD_VALUE_UNSET,    /* `$`; also what is missing from the instance, or malformed. */
    MVD_VALUE_DERIVED,  /* `*` */
    MVD_VALUE_DANGLING, /* A reference to no instance, or to one of an unknown entity. */
    MVD_VALUE_INSTANCE,
    MVD_VALUE_INTEGER,
    MVD_VALUE_REAL,
    MVD_VALUE_STRING,
    MVD_VALUE_ENUM, /* Booleans and logicals too: T, F and U. */
    MVD_VALUE_BINARY,
    MVD_VALUE_LIST /* Any aggregate. */
} mvd_value_kind;

typedef struct mvd_value {
    mvd_value_kind kind;
    /* What an INSTANCE refers to. For a LIST, the instance that holds it. */
    mvd_instance instance;
    /* As the file has it, without the quotes of a STRING or BINARY, the dots of an ENUM, or a
     * wrapper. For a LIST only `ptr` is set. */
    mvd_str text;
    /* IFCLABEL in `IFCLABEL('a')`, whose kind is STRING; empty for a value without a type. */
    mvd_str wrapper;
} mvd_value;

/* A place in a list, or among the attributes of an instance. Copying it saves the place. */
typedef struct mvd_cursor {
    const mvd_model *model;
    const char *at;
    mvd_instance owner;
    uint32_t unclosed; /* Parentheses of the previous value that `at` is still inside. */
    bool started;
} mvd_cursor;

/* The explicit attribute at `position`; UNSET for MVD_NO_POSITION. */
mvd_value mvd_instance_value(const mvd_model *model, mvd_instance instance, int position);

mvd_cursor mvd_instance_values(const mvd_model *model, mvd_instance instance);
mvd_cursor mvd_list_members(const mvd_model *model, const mvd_value *list);
bool mvd_cursor_next(mvd_cursor *cursor, mvd_value *value); /* False at the end, and ever after. */
size_t mvd_list_length(const mvd_model *model, const mvd_value *list); /* Of the outer level. */

/* The entity of an INSTANCE, else the type that the wrapper names, else NULL. */
const mvd_type *mvd_value_type(const mvd_model *model, const mvd_value *value);

double mvd_value_number(const mvd_value *value); /* Of an INTEGER or a REAL. */

/* A STRING as valid UTF-8, its escapes decoded; the `text` of any other kind. The result lies in
 * the model when there is nothing to decode, and otherwise replaces the contents of `scratch`. */
mvd_str mvd_value_string(const mvd_value *value, mvd_buf *scratch);

/* The same for the attribute called `name`, such as GlobalId or Name. Returns false when the entity
 * has no such attribute, or it holds no string. */
bool mvd_instance_string(const mvd_model *model, mvd_instance instance, mvd_str name,
                         mvd_buf *scratch, mvd_str *string);

#endif
