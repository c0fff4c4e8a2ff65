#include "core/model/warnings.h"
#include "tests/support/step.h"

#include <inttypes.h>

static void add_value(mvd_buf *out, const mvd_model *model, const mvd_value *value) {
    mvd_buf scratch = {0};
    switch (value->kind) {
    case MVD_VALUE_UNSET: mvd_buf_add_char(out, '$'); break;
    case MVD_VALUE_DERIVED: mvd_buf_add_char(out, '*'); break;
    case MVD_VALUE_DANGLING: mvd_buf_add_char(out, '?'); break;
    case MVD_VALUE_INSTANCE:
        mvd_buf_printf(out, "#%" PRIu64, mvd_instance_id(model, value->instance));
        break;
    case MVD_VALUE_INTEGER: mvd_buf_printf(out, "%.0f", mvd_value_number(value)); break;
    case MVD_VALUE_REAL: mvd_buf_printf(out, "%.15gr", mvd_value_number(value)); break;
    case MVD_VALUE_ENUM: mvd_buf_printf(out, ".%.*s.", MVD_STR_ARG(value->text)); break;
    case MVD_VALUE_BINARY: mvd_buf_printf(out, "\"%.*s\"", MVD_STR_ARG(value->text)); break;
    case MVD_VALUE_LIST: step_add_values(out, mvd_list_members(model, value)); break;
    case MVD_VALUE_STRING: {
        mvd_str string = mvd_value_string(value, &scratch);
        mvd_buf_printf(out, "'%.*s'", MVD_STR_ARG(string));
        break;
    }
    }
    mvd_buf_free(&scratch);
}

void step_add_values(mvd_buf *out, mvd_cursor cursor) {
    mvd_buf_add_char(out, '(');
    const char *separator = "";
    for (mvd_value value; mvd_cursor_next(&cursor, &value); separator = ",") {
        mvd_buf_add_cstr(out, separator);
        if (value.wrapper.len > 0) {
            const mvd_type *type = mvd_value_type(cursor.model, &value);
            mvd_buf_printf(out, "%s:", type != NULL ? type->name.ptr : "?");
        }
        add_value(out, cursor.model, &value);
    }
    mvd_buf_add_char(out, ')');
}

static void add_model(mvd_buf *out, const mvd_model *model) {
    for (mvd_instance i = 0; i < mvd_model_count(model); i++) {
        const mvd_type *entity = mvd_instance_entity(model, i);
        mvd_buf_printf(out, "%" PRIu64 ": #%" PRIu64 "=%s", mvd_instance_line(model, i),
                       mvd_instance_id(model, i), entity != NULL ? entity->name.ptr : "?");
        step_add_values(out, mvd_instance_values(model, i));
        mvd_buf_add_char(out, '\n');
    }
    mvd_model_warnings warnings = mvd_model_list_warnings(model);
    for (size_t i = 0; i < warnings.listed.len; i++) {
        const mvd_model_warning *warning = &warnings.listed.items[i];
        mvd_buf_printf(out, "%" PRIu64 ": %s: %s\n", warning->line, warning->code,
                       warning->message.ptr);
    }
    mvd_model_warnings_free(&warnings);
}

char *step_dump(mvd_str text, const mvd_model_options *options) {
    mvd_error error = {0};
    mvd_model *model = mvd_model_load_copy(text, options, &error);
    if (model == NULL) return mvd_format("%" PRIu64 ": %s", error.line, error.message);
    mvd_buf out = {0};
    add_model(&out, model);
    mvd_model_release(model);
    return mvd_buf_take(&out);
}
