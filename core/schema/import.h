/* Writes the tables of schemas/. Any thread, after mvd_libxml_init. */
#ifndef MVD_CORE_SCHEMA_IMPORT_H
#define MVD_CORE_SCHEMA_IMPORT_H

#include "core/base/buf.h"
#include "core/base/error.h"

/* Appends the table for the bytes of an EXPRESS file, or for those of a tab-separated list of
 * property sets. On failure `out` may hold a part of it. */
bool mvd_schema_import(mvd_str bytes, mvd_buf *out, mvd_error *error);

/* The second case alone, for UTF-8 text. */
bool mvd_is_pset_list(mvd_str text);
bool mvd_pset_list_import(mvd_str text, mvd_buf *out, mvd_error *error);

#endif
