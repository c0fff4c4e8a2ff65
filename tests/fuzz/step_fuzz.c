/* Reads any bytes as a model: all values, inverses and warnings. The fastest kernel on small chunks
 * must agree with the scalar one on a single chunk. */
#include "tests/support/step.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Keeps what a zip archive declares within the fuzzer's memory. */
enum { MAX_BYTES = 1 << 20 };

static void follow_indexes(const mvd_model *model, mvd_instance instance) {
    mvd_str source = mvd_instance_source(model, instance);
    if (source.ptr[0] != '#' || source.ptr[source.len - 1] != ';') abort();
    if (mvd_model_find(model, mvd_instance_id(model, instance)) > instance) abort();
    const mvd_type *entity = mvd_instance_entity(model, instance);
    if (entity == NULL) return;
    if (mvd_model_instances(model, entity).len == 0) abort();
    for (uint32_t i = 0; i < entity->attribute_count; i++) {
        const mvd_attribute *attribute = entity->attributes[i];
        if (attribute->kind == MVD_ATTRIBUTE_INVERSE) {
            mvd_instance_inverse(model, instance, attribute);
        } else {
            mvd_value value = mvd_instance_value(model, instance, attribute->position);
            if (value.kind == MVD_VALUE_LIST) mvd_list_length(model, &value);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    mvd_str text = {(const char *)data, size};
    mvd_model_options whole = {.kernel = "scalar", .max_bytes = MAX_BYTES};
    mvd_model_options cut = {.chunk_bytes = 1 + size % 200, .max_bytes = MAX_BYTES};
    char *expected = step_dump(text, &whole);
    char *actual = step_dump(text, &cut);
    if (strcmp(expected, actual) != 0) abort();
    free(expected);
    free(actual);

    mvd_model *model = mvd_model_load_copy(text, &cut, NULL);
    for (mvd_instance i = 0; model != NULL && i < mvd_model_count(model); i++) {
        follow_indexes(model, i);
    }
    mvd_model_release(model);
    return 0;
}
