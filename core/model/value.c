#include "core/model/value.h"

#include "core/model/internal.h"
#include "core/model/lexical.h"
#include "core/model/token.h"

static const mvd_value unset = {.kind = MVD_VALUE_UNSET, .instance = MVD_NO_INSTANCE};

static const char *end_of(const mvd_model *model) {
    return model->text + model->len;
}

/* A value that is missing or surplus shifts those after it, so the first look at an instance reads
 * all of it. */
static void validate(const mvd_model *model, mvd_instance instance, const char *open) {
    const mvd_type *entity = mvd_instance_entity(model, instance);
    unsigned notes = MVD_NOTE_VALIDATED;
    if (entity != NULL) {
        mvd_shape shape = mvd_read_shape(open, end_of(model));
        if (shape.fault != NULL) {
            notes |= MVD_NOTE_MALFORMED;
        } else if (shape.attribute_count != entity->position_count) {
            notes |= MVD_NOTE_ATTRIBUTE_COUNT;
        }
    }
    mvd_model_note(model, instance, notes);
}

mvd_cursor mvd_instance_values(const mvd_model *model, mvd_instance instance) {
    const char *open = mvd_instance_open(model, instance);
    if (!(mvd_model_notes(model, instance) & MVD_NOTE_VALIDATED)) validate(model, instance, open);
    return (mvd_cursor){.model = model, .at = open + 1, .owner = instance};
}

mvd_cursor mvd_list_members(const mvd_model *model, const mvd_value *list) {
    return (mvd_cursor){.model = model, .at = list->text.ptr + 1, .owner = list->instance};
}

/* Moves to the start of the next value, if there is one. */
static inline bool advance(mvd_cursor *cursor) {
    const char *end = end_of(cursor->model);
    const char *at = cursor->at;
    if (!cursor->started) {
        cursor->started = true;
        cursor->at = mvd_step_skip_gap(at, end);
        return *cursor->at != ')';
    }
    if (*at != ',' || cursor->unclosed != 0) {
        at = cursor->at = mvd_step_separator(at, end, cursor->unclosed);
        cursor->unclosed = 0;
        if (*at != ',') return false;
    }
    cursor->at = mvd_step_skip_gap(at + 1, end);
    return true;
}

static void resolve(const mvd_cursor *cursor, uint64_t id, mvd_value *value) {
    const mvd_model *model = cursor->model;
    mvd_instance target = mvd_model_find(model, id);
    if (target == MVD_NO_INSTANCE) {
        mvd_model_note(model, cursor->owner, MVD_NOTE_DANGLING);
    } else if (mvd_place_entity(model->places[target]) != MVD_UNKNOWN_ENTITY) {
        value->kind = MVD_VALUE_INSTANCE;
        value->instance = target;
    }
}

static inline void read_value(mvd_cursor *cursor, mvd_value *value) {
    const char *end = end_of(cursor->model);
    *value = unset;
    while (mvd_is_letter(*cursor->at)) {
        mvd_str name;
        const char *inside = mvd_read_wrapper(cursor->at, end, &name);
        if (inside == NULL) break;
        if (cursor->unclosed++ == 0) value->wrapper = name;
        cursor->at = inside;
    }
    if (*cursor->at == '(') {
        value->kind = MVD_VALUE_LIST;
        value->instance = cursor->owner;
        value->text.ptr = cursor->at;
        return;
    }
    uint64_t id = 0;
    const char *next = mvd_read_token(cursor->at, end, value, &id);
    if (next != NULL) next = mvd_step_skip_gap(next, end);
    if (next == NULL || (*next != ',' && *next != ')')) {
        *value = unset;
        return;
    }
    cursor->at = next;
    if (value->kind == MVD_VALUE_DANGLING) resolve(cursor, id, value);
}

bool mvd_cursor_next(mvd_cursor *cursor, mvd_value *value) {
    if (!advance(cursor)) return false;
    read_value(cursor, value);
    return true;
}

mvd_value mvd_instance_value(const mvd_model *model, mvd_instance instance, int position) {
    mvd_value value = unset;
    if (position < 0) return value;
    mvd_cursor cursor = mvd_instance_values(model, instance);
    for (int i = 0; i <= position; i++) {
        if (!advance(&cursor)) return value;
    }
    read_value(&cursor, &value);
    return value;
}

size_t mvd_list_length(const mvd_model *model, const mvd_value *list) {
    mvd_cursor cursor = mvd_list_members(model, list);
    size_t length = 0;
    while (advance(&cursor)) length++;
    return length;
}

const mvd_type *mvd_value_type(const mvd_model *model, const mvd_value *value) {
    if (value->kind == MVD_VALUE_INSTANCE) return mvd_instance_entity(model, value->instance);
    return value->wrapper.len > 0 ? mvd_schema_type(model->schema, value->wrapper) : NULL;
}

/* Up to 15 digits and their power of ten are both exact doubles, so one division rounds right. */
static bool read_short_decimal(mvd_str text, double *number) {
    enum { EXACT_DIGITS = 15 };
    bool is_negative = text.ptr[0] == '-';
    if (text.len - is_negative > EXACT_DIGITS) return false;
    int64_t digits = 0;
    int64_t scale = 0;
    for (size_t i = is_negative; i < text.len; i++) {
        if (text.ptr[i] == '.') {
            scale = 1;
            continue;
        }
        if (!mvd_is_digit(text.ptr[i])) return false;
        digits = digits * 10 + (text.ptr[i] - '0');
        scale *= 10;
    }
    double magnitude = (double)digits / (double)MVD_MAX(scale, 1);
    *number = is_negative ? -magnitude : magnitude;
    return true;
}

double mvd_value_number(const mvd_value *value) {
    if (value->kind != MVD_VALUE_INTEGER && value->kind != MVD_VALUE_REAL) return 0;
    double number = 0;
    /* A separator follows the number in the text, which ends it for strtod too. */
    return read_short_decimal(value->text, &number) ? number : strtod(value->text.ptr, NULL);
}

bool mvd_instance_string(const mvd_model *model, mvd_instance instance, mvd_str name,
                         mvd_buf *scratch, mvd_str *string) {
    const mvd_type *entity = mvd_instance_entity(model, instance);
    const mvd_attribute *attribute = entity != NULL ? mvd_entity_attribute(entity, name) : NULL;
    if (attribute == NULL) return false;
    mvd_value value = mvd_instance_value(model, instance, attribute->position);
    if (value.kind != MVD_VALUE_STRING) return false;
    *string = mvd_value_string(&value, scratch);
    return true;
}
