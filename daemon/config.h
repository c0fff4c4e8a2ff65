/* Configuration: `.mvdls.json`, with editor settings or flags laid over it.
 * A configuration owns all that it points to. Any thread, one at a time. */
#ifndef MVD_DAEMON_CONFIG_H
#define MVD_DAEMON_CONFIG_H

#include "core/base/error.h"
#include "core/lint/diagnostic.h"
#include "daemon/system/paths.h"

#include <cJSON.h>

#define MVD_CONFIG_NAME ".mvdls.json"

/* Zeroed, it holds the defaults. Paths are absolute, and a string that is not set is NULL. */
typedef struct mvd_config {
    mvd_strings models;    /* Paths or globs; see mvd_config_models. */
    mvd_strings templates; /* Files, folders or globs. */
    char *exchange;
    char *schema; /* A name, or a path if mvd_schema_is_file says so. */
    char *xsd;
    mvd_severity levels[MVD_CODE_COUNT];
    mvd_strings warnings; /* About unknown keys and codes, which are otherwise ignored. */
} mvd_config;

/* The nearest .mvdls.json in or above `folder`, or NULL. The caller frees the result. */
char *mvd_config_find(const char *folder);

/* Both lay settings over those that `config` has; `rules` are laid over code by code. A value that
 * is null or empty sets nothing. After a failure the valid keys are applied all the same. Relative
 * paths start at `folder`, where NULL is the working directory. */
bool mvd_config_apply(mvd_config *config, const cJSON *settings, const char *folder,
                      mvd_error *error);
bool mvd_config_apply_file(mvd_config *config, const char *path, mvd_error *error);

/* The files that `models` stands for now. The caller frees the result. */
mvd_strings mvd_config_models(const mvd_config *config);
bool mvd_schema_is_file(const char *schema);
void mvd_config_free(mvd_config *config);

#endif
