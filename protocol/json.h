/* Shorthands over cJSON. Any thread. Readers accept NULL, and a value of the wrong type. */
#ifndef MVD_PROTOCOL_JSON_H
#define MVD_PROTOCOL_JSON_H

#include "core/base/buf.h"

#include <cJSON.h>

/* `path` is one key, or several with dots between. NULL for what is absent, and for null. */
const cJSON *json_get(const cJSON *object, const char *path);
const char *json_get_string(const cJSON *object, const char *path);
bool json_is_true(const cJSON *object, const char *path);
/* A number that is not negative; one past 32 bits is clamped. */
bool json_get_count(const cJSON *object, const char *path, uint32_t *count);
bool json_list_has(const cJSON *object, const char *path, const char *word);

/* Bytes that are not UTF-8 become U+FFFD, so the output is always valid JSON. */
cJSON *json_string(mvd_str text);
cJSON *json_count(uint64_t count); /* For output only; far quicker to print than a cJSON number. */

/* These keep `key` without copying it, so it must be a literal. `json_add` takes over `value` and
 * returns it; a NULL `value` or `text` adds null. */
cJSON *json_add(cJSON *object, const char *key, cJSON *value);
void json_add_str(cJSON *object, const char *key, mvd_str text);
void json_add_string(cJSON *object, const char *key, const char *text);
void json_add_count(cJSON *object, const char *key, uint64_t count);
void json_add_bool(cJSON *object, const char *key, bool value);
cJSON *json_add_object(cJSON *object, const char *key);
cJSON *json_add_array(cJSON *object, const char *key);
cJSON *json_push_object(cJSON *array); /* Appends an empty object, and returns it. */

/* For what is sent on every keystroke: these append JSON text without building a tree first. */
void json_write_string(mvd_buf *out, mvd_str text);
void json_write_count(mvd_buf *out, uint64_t count);

void json_print(const cJSON *value, bool indented, mvd_buf *out); /* Appends. */

#endif
