#include "daemon/config.h"

#include "core/base/limits.h"
#include "core/base/similar.h"
#include "core/syntax/encoding.h"
#include "daemon/system/files.h"
#include "daemon/system/search.h"

#include <uv.h>

static const char *const keys[] = {"models", "exchange", "schema", "templates", "xsd", "rules"};

char *mvd_config_find(const char *folder) {
    char *current = mvd_path_resolve(NULL, folder);
    for (;;) {
        char *candidate = mvd_path_join(current, MVD_CONFIG_NAME);
        if (mvd_file_stamp(candidate).kind == MVD_FILE_REGULAR) {
            free(current);
            return candidate;
        }
        free(candidate);
        char *parent = mvd_path_folder(current);
        bool at_top = strcmp(parent, current) == 0;
        free(current);
        current = parent;
        if (at_top) break;
    }
    free(current);
    return NULL;
}

bool mvd_schema_is_file(const char *schema) {
    return strpbrk(schema, "/\\") != NULL ||
           mvd_str_ends_with_nocase(mvd_cstr(schema), MVD_STR(".exp")) ||
           mvd_str_ends_with_nocase(mvd_cstr(schema), MVD_STR(".schema"));
}

/* A configuration is shared between systems, so both kinds of slash separate folders. */
static char *resolve(const char *folder, const char *written) {
    char *path = mvd_str_dup(mvd_cstr(written));
    for (char *c = path; *c != '\0'; c++) {
        if (*c == '\\') *c = '/';
    }
    char home[4096];
    size_t size = sizeof home;
    bool is_at_home = path[0] == '~' && path[1] == '/' && uv_os_homedir(home, &size) == 0;
    char *resolved = is_at_home ? mvd_path_resolve(home, path + 2) : mvd_path_resolve(folder, path);
    free(path);
    return resolved;
}

static bool set_paths(mvd_strings *paths, const cJSON *value, const char *folder,
                      mvd_error *error) {
    mvd_strings given = {0};
    bool ok = cJSON_IsString(value) || cJSON_IsArray(value);
    const cJSON *first = cJSON_IsArray(value) ? value->child : value;
    for (const cJSON *item = first; ok && item != NULL; item = item == value ? NULL : item->next) {
        ok = cJSON_IsString(item);
        if (ok && item->valuestring[0] != '\0') {
            mvd_vec_push(&given, resolve(folder, item->valuestring));
        }
    }
    if (ok && given.len > 0) {
        mvd_strings_free(paths);
        *paths = given;
    } else {
        mvd_strings_free(&given);
    }
    return ok || mvd_fail(error, "\"%s\" must be a path or a list of paths", value->string);
}

static bool set_text(char **text, const cJSON *value, bool is_path, const char *folder,
                     mvd_error *error) {
    if (!cJSON_IsString(value)) return mvd_fail(error, "\"%s\" must be a string", value->string);
    if (value->valuestring[0] == '\0') return true;
    free(*text);
    *text =
        is_path ? resolve(folder, value->valuestring) : mvd_str_dup(mvd_cstr(value->valuestring));
    return true;
}

static void warn_unknown(mvd_config *config, const char *what, const mvd_nearest *nearest) {
    mvd_buf warning = {0};
    mvd_buf_printf(&warning, "unknown %s \"%.*s\" is ignored", what, MVD_STR_ARG(nearest->wanted));
    if (nearest->best.len > 0) {
        mvd_buf_printf(&warning, "; did you mean \"%.*s\"?", MVD_STR_ARG(nearest->best));
    }
    mvd_vec_push(&config->warnings, mvd_buf_take(&warning));
}

static bool set_rules(mvd_config *config, const cJSON *rules, mvd_error *error) {
    /* Lua cannot tell an empty list from an empty table. */
    if (cJSON_IsArray(rules) && rules->child == NULL) return true;
    if (!cJSON_IsObject(rules)) {
        return mvd_fail(error,
                        "\"rules\" must map codes to levels, as in {\"name-case\": \"off\"}");
    }
    bool ok = true;
    for (const cJSON *rule = rules->child; rule != NULL; rule = rule->next) {
        mvd_code code;
        mvd_severity level = MVD_SEVERITY_DEFAULT;
        if (!mvd_code_parse(mvd_cstr(rule->string), &code)) {
            mvd_nearest nearest = {.wanted = mvd_cstr(rule->string)};
            for (int known = 0; known < MVD_CODE_COUNT; known++) {
                mvd_nearest_offer(&nearest, mvd_cstr(mvd_code_name((mvd_code)known)));
            }
            warn_unknown(config, "diagnostic code", &nearest);
        } else if (mvd_severity_parse(mvd_cstr(cJSON_GetStringValue(rule)), &level) &&
                   level != MVD_SEVERITY_DEFAULT) {
            config->levels[code] = level;
        } else {
            ok = mvd_fail(error,
                          "the level of \"%s\" must be \"off\", \"hint\", \"warning\" or \"error\"",
                          rule->string);
        }
    }
    return ok;
}

static bool set_key(mvd_config *config, const cJSON *value, const char *folder, mvd_error *error) {
    mvd_str key = mvd_cstr(value->string);
    if (cJSON_IsNull(value) || mvd_str_is(key, "$schema")) return true;
    if (mvd_str_is(key, "models")) return set_paths(&config->models, value, folder, error);
    if (mvd_str_is(key, "templates")) return set_paths(&config->templates, value, folder, error);
    if (mvd_str_is(key, "exchange")) return set_text(&config->exchange, value, false, NULL, error);
    if (mvd_str_is(key, "xsd")) return set_text(&config->xsd, value, true, folder, error);
    if (mvd_str_is(key, "rules")) return set_rules(config, value, error);
    if (mvd_str_is(key, "schema")) {
        bool is_path = cJSON_IsString(value) && mvd_schema_is_file(value->valuestring);
        return set_text(&config->schema, value, is_path, folder, error);
    }
    mvd_nearest nearest = {.wanted = key};
    for (size_t i = 0; i < MVD_COUNT(keys); i++) mvd_nearest_offer(&nearest, mvd_cstr(keys[i]));
    warn_unknown(config, "key", &nearest);
    return true;
}

bool mvd_config_apply(mvd_config *config, const cJSON *settings, const char *folder,
                      mvd_error *error) {
    if (!cJSON_IsObject(settings)) {
        return mvd_fail(error,
                        "the configuration must be a JSON object, as in {\"schema\": \"IFC4\"}");
    }
    bool ok = true;
    for (const cJSON *value = settings->child; value != NULL; value = value->next) {
        ok = set_key(config, value, folder, ok ? error : NULL) && ok;
    }
    return ok;
}

static cJSON *parse(mvd_str text, mvd_error *error) {
    if (mvd_str_trim(text).len == 0) {
        mvd_fail(error, "the file is empty; write {} for a configuration without settings");
        return NULL;
    }
    const char *stop = NULL;
    cJSON *settings = cJSON_ParseWithLengthOpts(text.ptr, text.len + 1, &stop, true);
    if (settings != NULL) return settings;
    mvd_str before = mvd_str_slice(text, 0, stop != NULL ? (size_t)(stop - text.ptr) : 0);
    uint64_t line = 1;
    for (size_t i = 0; i < before.len; i++) line += before.ptr[i] == '\n';
    mvd_fail_at(error, line,
                "this is not valid JSON; look for a missing or extra comma, quote or "
                "brace, a comment, or a single backslash");
    return NULL;
}

bool mvd_config_apply_file(mvd_config *config, const char *path, mvd_error *error) {
    mvd_buf bytes = {0};
    mvd_buf text = {0};
    mvd_encoding encoding;
    bool ok = mvd_file_read(path, MVD_MIB, &bytes, error) &&
              mvd_decode(mvd_buf_str(&bytes), &text, &encoding, error);
    cJSON *settings = ok ? parse(mvd_buf_str(&text), error) : NULL;
    char *folder = mvd_path_folder(path);
    ok = settings != NULL && mvd_config_apply(config, settings, folder, error);
    free(folder);
    cJSON_Delete(settings);
    mvd_buf_free(&text);
    mvd_buf_free(&bytes);
    return ok;
}

mvd_strings mvd_config_models(const mvd_config *config) {
    mvd_strings found = {0};
    for (size_t i = 0; i < config->models.len; i++)
        mvd_glob_expand(config->models.items[i], &found);
    mvd_strings models = {0};
    for (size_t i = 0; i < found.len; i++) {
        if (!mvd_strings_contain(&models, found.items[i])) mvd_strings_add(&models, found.items[i]);
    }
    mvd_strings_free(&found);
    return models;
}

void mvd_config_free(mvd_config *config) {
    mvd_strings_free(&config->models);
    mvd_strings_free(&config->templates);
    mvd_strings_free(&config->warnings);
    free(config->exchange);
    free(config->schema);
    free(config->xsd);
    *config = (mvd_config){0};
}
