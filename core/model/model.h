/* An IFC model: the text of a STEP file, and indexes into it.
 *
 * Any thread that holds a reference may call anything here and in value.h and warnings.h; what is
 * built on first use is published atomically. Whatever a function returns is borrowed for as long
 * as the reference is held. */
#ifndef MVD_CORE_MODEL_MODEL_H
#define MVD_CORE_MODEL_MODEL_H

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/schema/schema.h"

typedef struct mvd_model mvd_model;

/* Instances are numbered from 0 in the order of the file. This is not the `#id`. */
typedef uint32_t mvd_instance;
#define MVD_NO_INSTANCE UINT32_MAX

typedef struct mvd_instances {
    const mvd_instance *items; /* Ascending. */
    size_t len;
} mvd_instances;

/* Loading. */

/* A zeroed one will do, and so will NULL in its place. */
typedef struct mvd_model_options {
    const mvd_runner *runner; /* Used during the call only. */
    mvd_progress *progress;   /* Polled for cancelling. The call adds to `total` and to `done`. */
    /* A user's own, which outlives the model. It is used unless the header names another schema
     * that is built in. A built-in one is ignored. */
    const mvd_schema *schema;
    const char *kernel; /* A name from kernel.h; NULL or empty for the fastest. */
    size_t chunk_bytes; /* How much one task indexes; 0 for the default. */
    uint64_t max_bytes; /* Also after unzipping; 0 for MVD_MAX_MODEL_BYTES. */
} mvd_model_options;

/* Whether a file of `len` bytes is within the limit. `options` is not NULL. */
bool mvd_model_size_is_allowed(uint64_t len, const mvd_model_options *options, mvd_error *error);
bool mvd_model_lacks_memory(mvd_error *error); /* Says so, and returns false. */

/* Room for `len` bytes of a file and for the padding that the reader needs, or NULL if memory is
 * short. Pass it to mvd_model_load, or release it with free(). */
char *mvd_model_bytes_new(size_t len);

/* Indexes a STEP file, or the one inside a zip archive. Takes over `bytes`, which came from
 * mvd_model_bytes_new with at least `len`, whatever the outcome. Gives the caller one reference,
 * or returns NULL and fills `error`; when cancelled too. */
mvd_model *mvd_model_load(char *bytes, size_t len, const mvd_model_options *options,
                          mvd_error *error);
/* The same for a copy of `text`. */
mvd_model *mvd_model_load_copy(mvd_str text, const mvd_model_options *options, mvd_error *error);

mvd_model *mvd_model_retain(mvd_model *model); /* Adds a reference; returns `model`. */
void mvd_model_release(mvd_model *model);      /* Drops a reference; accepts NULL. */

/* The whole. */

const mvd_schema *mvd_model_schema(const mvd_model *model);
size_t mvd_model_count(const mvd_model *model);    /* Every instance is below this. */
size_t mvd_model_bytes(const mvd_model *model);    /* Of the STEP text. */
bool mvd_model_was_zipped(const mvd_model *model); /* If so, lines are those of the inner file. */

/* The first instance with that `#id`, or MVD_NO_INSTANCE. */
mvd_instance mvd_model_find(const mvd_model *model, uint64_t id);

/* The instances of `entity` and of its subtypes; none for a type that is no entity. */
mvd_instances mvd_model_instances(const mvd_model *model, const mvd_type *entity);

/* One instance. */

uint64_t mvd_instance_id(const mvd_model *model, mvd_instance instance);
/* NULL for an entity that the schema lacks. No value ever refers to such an instance. */
const mvd_type *mvd_instance_entity(const mvd_model *model, mvd_instance instance);
uint64_t mvd_instance_line(const mvd_model *model, mvd_instance instance);  /* From 1. */
mvd_str mvd_instance_source(const mvd_model *model, mvd_instance instance); /* From `#` to `;`. */

/* The bytes from its start to that of the next instance; found without reading them. */
size_t mvd_instance_extent(const mvd_model *model, mvd_instance instance);

/* The members of the inverse attribute `inverse`: each instance that refers to this one, once. */
mvd_instances mvd_instance_inverse(const mvd_model *model, mvd_instance instance,
                                   const mvd_attribute *inverse);

#endif
