/* The views that a command works on: the files and folders named, plus the template libraries, in
 * one workspace and each under its configuration. The project owns all of it; one thread.
 *
 * A function that fails has said why on standard error, so the command returns
 * MVD_EXIT_CANNOT_RUN. The caller frees the project after a failure too. */
#ifndef MVD_DAEMON_CLI_PROJECT_H
#define MVD_DAEMON_CLI_PROJECT_H

#include "core/base/map.h"
#include "core/lint/lint.h"
#include "daemon/cli/command.h"
#include "daemon/config.h"

typedef struct mvd_source {
    char *path; /* As the user gave it, which is also the document's path; "-" is standard input. */
    mvd_buf text;             /* Decoded, as it was read. */
    mvd_encoding encoding;    /* For writing it back. */
    const mvd_config *config; /* With the flags laid over it. */
    const mvd_schema *schema; /* The one that the configuration forces, or NULL. */
    mvd_document *document;   /* NULL until the project is parsed. */
} mvd_source;

typedef MVD_VEC(mvd_source *) mvd_sources;

/* Start with a zeroed one. */
typedef struct mvd_project {
    mvd_workspace *workspace;
    mvd_sources sources;   /* Those that the paths name, in order and each once. */
    mvd_sources libraries; /* Those that only --templates or the configuration brought in. */
    /* Files that were named but could not be read. Each was reported, and the others are usable. */
    size_t refused;

    /* Private. */
    mvd_map configs;
    mvd_map seen;
    struct mvd_resources *resources;
} mvd_project;

/* Reads and parses. Applies --templates, --config, and those of --schema, --exchange, --xsd and
 * --rule that the command takes. Fails if any file is refused, or a folder holds no view. */
bool mvd_project_load(mvd_project *project, const mvd_arguments *arguments,
                      const char *const *paths, size_t count);
void mvd_project_free(mvd_project *project); /* Only when the process is about to end. */

/* The two halves of loading. Reading fails only when no source is usable; look at `refused`. */
bool mvd_project_read(mvd_project *project, const mvd_arguments *arguments,
                      const char *const *paths, size_t count);
void mvd_project_parse(mvd_project *project);

/* Adds the values of --templates to a configuration in JSON. */
void mvd_add_template_flags(const mvd_arguments *arguments, cJSON *settings);

/* The configured levels, and how the file was decoded. Borrows from `source`. */
mvd_lint_options mvd_source_lint_options(const mvd_source *source);
const mvd_severity *mvd_source_levels(const mvd_document *document); /* Of a project's document. */
/* For a command that goes on regardless: says so on standard error if the XML is broken. */
void mvd_source_warn_if_broken(const mvd_source *source);
/* The configured XSD, which the project owns; `*xsd` is NULL when there is none. */
bool mvd_source_xsd(mvd_project *project, const mvd_source *source, const mvd_xsd **xsd);

#endif
