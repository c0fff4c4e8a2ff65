/* The IFC schemas and XSDs that configurations name, each loaded once for each state of its file.
 * One thread; what it returns is immutable, and lives until the resources are freed. */
#ifndef MVD_DAEMON_RESOURCES_H
#define MVD_DAEMON_RESOURCES_H

#include "core/schema/schema.h"
#include "core/syntax/conformance.h"

typedef struct mvd_resources mvd_resources;

mvd_resources *mvd_resources_new(void);
void mvd_resources_free(mvd_resources *resources); /* Accepts NULL. */

/* Both return NULL on failure, with a message that names the file or schema. */
const mvd_schema *mvd_resources_schema(mvd_resources *resources, const char *name_or_path,
                                       mvd_error *error);
const mvd_xsd *mvd_resources_xsd(mvd_resources *resources, const char *path, mvd_error *error);

#endif
