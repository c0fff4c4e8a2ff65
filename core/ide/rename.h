/* Renames a RuleID, an IdPrefix or a uuid wherever it is meant. On the workspace's thread. */
#ifndef MVD_CORE_IDE_RENAME_H
#define MVD_CORE_IDE_RENAME_H

#include "core/ide/edit.h"
#include "core/ide/symbol.h"

/* What a rename at `offset` would change: its `span` there, and its name, the value of `attr`.
 * Fails with the reason when nothing there can be renamed. */
bool mvd_rename_prepare(const mvd_document *document, uint32_t offset, mvd_subject *subject,
                        mvd_error *error);

/* Fills the empty `out` with sorted edits in any documents of the workspace. Fails with the reason,
 * leaving it empty, when the name is not valid or any text would come to mean something else. */
bool mvd_rename(const mvd_document *document, uint32_t offset, mvd_str new_name, mvd_edits *out,
                mvd_error *error);

#endif
