#include "core/base/limits.h"
#include "core/schema/import.h"
#include "core/syntax/conformance.h"
#include "daemon/cli/command.h"
#include "daemon/system/files.h"

static int run(const mvd_arguments *arguments) {
    mvd_libxml_init();
    const char *path = arguments->operands.items[0];
    mvd_buf bytes = {0};
    mvd_buf table = {0};
    mvd_error error = {0};
    bool imported = mvd_file_read(path, MVD_MAX_DOCUMENT_BYTES, &bytes, &error) &&
                    mvd_schema_import(mvd_buf_str(&bytes), &table, &error);
    int status = imported ? mvd_output(arguments, mvd_buf_str(&table), MVD_EXIT_OK)
                          : mvd_refuse_file(path, &error);
    mvd_buf_free(&bytes);
    mvd_buf_free(&table);
    return status;
}

const mvd_command mvd_command_schema_import = {
    .name = "schema import",
    .operands = "FILE.exp",
    .summary = "Turn an EXPRESS schema, or a list of property sets, into a table",
    .min_operands = 1,
    .max_operands = 1,
    .run = run};
