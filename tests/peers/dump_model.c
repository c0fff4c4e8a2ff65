/* Prints each instance of a model as a line of JSON, for compare_reader.py:
 * [id, entity, [values], {inverse: [ids]}]. A value that JSON has no word for is a tagged object.
 */
#include "core/model/value.h"
#include "core/render/html.h"
#include "daemon/model_file.h"

#include <inttypes.h>
#include <stdio.h>

static void add_values(mvd_buf *out, mvd_cursor cursor);

static void add_value(mvd_buf *out, const mvd_model *model, const mvd_value *value) {
    mvd_buf scratch = {0};
    switch (value->kind) {
    case MVD_VALUE_INSTANCE:
        mvd_buf_printf(out, "{\"id\":%" PRIu64 "}", mvd_instance_id(model, value->instance));
        break;
    case MVD_VALUE_INTEGER:
    case MVD_VALUE_REAL: mvd_buf_printf(out, "%.17e", mvd_value_number(value)); break;
    case MVD_VALUE_ENUM:
        mvd_buf_printf(out, "{\"enum\":\"%.*s\"}", MVD_STR_ARG(value->text));
        break;
    case MVD_VALUE_BINARY:
        mvd_buf_printf(out, "{\"binary\":\"%.*s\"}", MVD_STR_ARG(value->text));
        break;
    case MVD_VALUE_STRING:
        mvd_html_add_script_string(out, mvd_value_string(value, &scratch));
        break;
    case MVD_VALUE_LIST: add_values(out, mvd_list_members(model, value)); break;
    default: mvd_buf_add_cstr(out, "null");
    }
    mvd_buf_free(&scratch);
}

static void add_values(mvd_buf *out, mvd_cursor cursor) {
    mvd_buf_add_char(out, '[');
    const char *separator = "";
    for (mvd_value value; mvd_cursor_next(&cursor, &value); separator = ",") {
        mvd_buf_add_cstr(out, separator);
        const mvd_type *type = value.wrapper.len > 0 ? mvd_value_type(cursor.model, &value) : NULL;
        if (type != NULL) mvd_buf_printf(out, "{\"type\":\"%s\",\"value\":", type->name.ptr);
        add_value(out, cursor.model, &value);
        if (type != NULL) mvd_buf_add_char(out, '}');
    }
    mvd_buf_add_char(out, ']');
}

static void add_inverses(mvd_buf *out, const mvd_model *model, mvd_instance instance) {
    const mvd_type *entity = mvd_instance_entity(model, instance);
    const char *separator = "";
    for (uint32_t i = 0; i < entity->attribute_count; i++) {
        const mvd_attribute *attribute = entity->attributes[i];
        if (attribute->kind != MVD_ATTRIBUTE_INVERSE) continue;
        mvd_buf_printf(out, "%s\"%s\":[", separator, attribute->name.ptr);
        mvd_instances members = mvd_instance_inverse(model, instance, attribute);
        for (size_t m = 0; m < members.len; m++) {
            mvd_buf_printf(out, "%s%" PRIu64, m > 0 ? "," : "",
                           mvd_instance_id(model, members.items[m]));
        }
        mvd_buf_add_char(out, ']');
        separator = ",";
    }
}

int main(int argc, char **argv) {
    mvd_error error = {.message = "usage: dump_model MODEL"};
    mvd_model *model = argc == 2 ? mvd_model_read_file(argv[1], NULL, &error) : NULL;
    if (model == NULL) {
        (void)fprintf(stderr, "%s\n", error.message);
        return 2;
    }
    mvd_buf line = {0};
    for (mvd_instance i = 0; i < mvd_model_count(model); i++) {
        const mvd_type *entity = mvd_instance_entity(model, i);
        if (entity == NULL) continue;
        mvd_buf_truncate(&line, 0);
        mvd_buf_printf(&line, "[%" PRIu64 ",\"%s\",", mvd_instance_id(model, i), entity->name.ptr);
        add_values(&line, mvd_instance_values(model, i));
        mvd_buf_add_cstr(&line, ",{");
        add_inverses(&line, model, i);
        printf("%s}]\n", line.ptr);
    }
    mvd_buf_free(&line);
    mvd_model_release(model);
    return 0;
}
