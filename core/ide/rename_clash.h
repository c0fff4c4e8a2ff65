/* Whether a renamed RuleID or IdPrefix leaves every rule string its meaning. Private to rename. */
#ifndef MVD_CORE_IDE_RENAME_CLASH_H
#define MVD_CORE_IDE_RENAME_CLASH_H

#include "core/base/error.h"
#include "core/ide/symbol.h"

/* Fails when giving `name` to the declarations among `occurrences` would make two ids one, spell a
 * keyword, or bind a word of a rule string that means no rule now. */
bool mvd_check_new_ids(const mvd_occurrences *occurrences, mvd_str name, mvd_error *error);
bool mvd_check_not_keyword(mvd_str id, mvd_error *error);

typedef struct mvd_file_line {
    char text[128]; /* "walls.mvdxml:12" */
} mvd_file_line;

mvd_file_line mvd_file_line_of(const mvd_node *node);

#endif
