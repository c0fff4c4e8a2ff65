/* Imports any bytes. A table that comes out must load, import to itself, and answer questions. */
#include "core/schema/import.h"
#include "core/schema/schema.h"
#include "core/syntax/conformance.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { MOST_TYPES_ASKED = 24 };

static void require(bool condition) {
    if (!condition) abort();
}

static void ask_about(const mvd_schema *schema, const mvd_type *type) {
    require(mvd_schema_type(schema, type->name) == type && mvd_type_is_a(type, type));
    for (uint32_t i = 0; i < type->position_count; i++) {
        require(type->attributes[i]->position == (int)i);
    }
    mvd_attributes attributes = {0};
    mvd_buf text = {0};
    mvd_type_add_attributes(schema, type, (mvd_str){0}, &attributes);
    for (size_t i = 0; i < attributes.len && i < MOST_TYPES_ASKED; i++) {
        const mvd_attribute *attribute = attributes.items[i];
        require(mvd_type_find_attribute(schema, type, attribute->name) != NULL);
        require(mvd_types_overlap(schema, type, attribute->type) ==
                mvd_types_overlap(schema, attribute->type, type));
        mvd_type_add_text(attribute->type, &text);
        mvd_attribute_add_cardinality(attribute, &text);
    }
    mvd_buf_free(&text);
    mvd_vec_free(&attributes);
}

static void check_table(mvd_str table) {
    mvd_buf again = {0};
    require(mvd_schema_import(table, &again, NULL) && mvd_str_eq(mvd_buf_str(&again), table));
    mvd_buf_free(&again);
    mvd_schema *schema = mvd_schema_load(table, NULL);
    require(schema != NULL);
    for (uint32_t id = 0; id < schema->type_count && id < MOST_TYPES_ASKED; id++) {
        ask_about(schema, &schema->types[id]);
    }
    mvd_schema_free(schema);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    mvd_libxml_init();
    mvd_buf table = {0};
    mvd_error error = {0};
    if (!mvd_schema_import((mvd_str){(const char *)data, size}, &table, &error)) {
        require(error.message[0] != '\0');
    } else if (mvd_str_starts_with(mvd_buf_str(&table), MVD_STR("mvdls-schema"))) {
        check_table(mvd_buf_str(&table));
    }
    mvd_buf_free(&table);
    return 0;
}
