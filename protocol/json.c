#include "protocol/json.h"

#include "core/base/utf8.h"

#include <stdlib.h>

const cJSON *json_get(const cJSON *object, const char *path) {
    mvd_str rest = mvd_cstr(path);
    for (mvd_str key; mvd_str_next_field(&rest, '.', &key);) {
        const cJSON *member = object != NULL && cJSON_IsObject(object) ? object->child : NULL;
        while (member != NULL && !mvd_str_is(key, member->string)) member = member->next;
        object = member;
    }
    return cJSON_IsNull(object) ? NULL : object;
}

const char *json_get_string(const cJSON *object, const char *path) {
    return cJSON_GetStringValue(json_get(object, path));
}

bool json_is_true(const cJSON *object, const char *path) {
    return cJSON_IsTrue(json_get(object, path));
}

bool json_get_count(const cJSON *object, const char *path, uint32_t *count) {
    const cJSON *value = json_get(object, path);
    if (value == NULL || !cJSON_IsNumber(value) || !(value->valuedouble >= 0)) return false;
    *count = value->valuedouble < UINT32_MAX ? (uint32_t)value->valuedouble : UINT32_MAX;
    return true;
}

bool json_list_has(const cJSON *object, const char *path, const char *word) {
    const cJSON *list = json_get(object, path);
    const cJSON *item;
    cJSON_ArrayForEach (item, list) {
        if (cJSON_IsString(item) && strcmp(item->valuestring, word) == 0) return true;
    }
    return false;
}

cJSON *json_string(mvd_str text) {
    mvd_buf clean = {0};
    while (text.len > 0) {
        mvd_str valid = mvd_str_slice(text, 0, mvd_utf8_valid_prefix(text));
        valid = mvd_str_slice(valid, 0, mvd_str_find_char(valid, '\0'));
        mvd_buf_add(&clean, valid);
        if (valid.len < text.len) mvd_buf_add_code_point(&clean, MVD_REPLACEMENT_CHARACTER);
        text = mvd_str_from(text, valid.len + 1);
    }
    cJSON *string = mvd_allocated(cJSON_CreateString(mvd_buf_cstr(&clean)));
    mvd_buf_free(&clean);
    return string;
}

enum { COUNT_DIGITS = 24 };

static mvd_str format_count(uint64_t count, char digits[COUNT_DIGITS]) {
    size_t start = COUNT_DIGITS - 1;
    digits[start] = '\0';
    do {
        digits[--start] = (char)('0' + count % 10);
        count /= 10;
    } while (count > 0);
    return (mvd_str){digits + start, COUNT_DIGITS - 1 - start};
}

cJSON *json_count(uint64_t count) {
    char digits[COUNT_DIGITS];
    return mvd_allocated(cJSON_CreateRaw(format_count(count, digits).ptr));
}

void json_write_count(mvd_buf *out, uint64_t count) {
    char digits[COUNT_DIGITS];
    mvd_buf_add(out, format_count(count, digits));
}

void json_write_string(mvd_buf *out, mvd_str text) {
    bool is_plain = true;
    for (size_t i = 0; i < text.len; i++) {
        unsigned char c = (unsigned char)text.ptr[i];
        is_plain &= c >= ' ' && c <= '~' && c != '"' && c != '\\';
    }
    if (is_plain) {
        mvd_buf_add_char(out, '"');
        mvd_buf_add(out, text);
        mvd_buf_add_char(out, '"');
        return;
    }
    cJSON *string = json_string(text);
    json_print(string, false, out);
    cJSON_Delete(string);
}

cJSON *json_add(cJSON *object, const char *key, cJSON *value) {
    if (value == NULL) value = mvd_allocated(cJSON_CreateNull());
    cJSON_AddItemToObjectCS(object, key, value);
    return value;
}

void json_add_str(cJSON *object, const char *key, mvd_str text) {
    json_add(object, key, json_string(text));
}

void json_add_string(cJSON *object, const char *key, const char *text) {
    json_add(object, key, text != NULL ? json_string(mvd_cstr(text)) : NULL);
}

void json_add_count(cJSON *object, const char *key, uint64_t count) {
    json_add(object, key, json_count(count));
}

void json_add_bool(cJSON *object, const char *key, bool value) {
    json_add(object, key, mvd_allocated(cJSON_CreateBool(value)));
}

cJSON *json_add_object(cJSON *object, const char *key) {
    return json_add(object, key, mvd_allocated(cJSON_CreateObject()));
}

cJSON *json_add_array(cJSON *object, const char *key) {
    return json_add(object, key, mvd_allocated(cJSON_CreateArray()));
}

cJSON *json_push_object(cJSON *array) {
    cJSON *object = mvd_allocated(cJSON_CreateObject());
    cJSON_AddItemToArray(array, object);
    return object;
}

void json_print(const cJSON *value, bool indented, mvd_buf *out) {
    char *text = mvd_allocated(cJSON_PrintBuffered(value, 512, indented));
    mvd_buf_add_cstr(out, text);
    cJSON_free(text);
}
