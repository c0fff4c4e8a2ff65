/* Quick fixes and refactorings. On the workspace's thread. */
#ifndef MVD_CORE_IDE_ACTIONS_H
#define MVD_CORE_IDE_ACTIONS_H

#include "core/ide/edit.h"
#include "core/ide/uuid_source.h"
#include "core/lint/lint.h"

typedef enum mvd_action_kind {
    MVD_ACTION_QUICK_FIX = 1,
    MVD_ACTION_EXTRACT = 2,
    MVD_ACTION_INLINE = 4,
    MVD_ACTION_REWRITE = 8,
    MVD_ACTION_FIX_ALL = 16
} mvd_action_kind;

typedef enum mvd_grade {
    MVD_GRADE_KEEPS_MEANING, /* The file says the same afterwards, so no one need look. */
    MVD_GRADE_LIKELY,        /* Probably what the author wants, but only they can tell. */
    MVD_GRADE_POSSIBLE
} mvd_grade;

typedef struct mvd_action {
    char *title;
    mvd_action_kind kind;
    mvd_grade grade;
    const mvd_diagnostic *diagnostic; /* The one that it mends, from the request; or NULL. */
    mvd_edits edits;                  /* Sorted. */
} mvd_action;

typedef MVD_VEC(mvd_action) mvd_actions;

typedef struct mvd_action_request {
    const mvd_document *document;
    mvd_span range;
    unsigned kinds;                     /* The mvd_action_kinds that are wanted. */
    const mvd_diagnostics *diagnostics; /* Of the document as it is; those in `range` count. */
    const mvd_encoding *encoding;       /* How the file was decoded; NULL for an editor's buffer. */
    mvd_random_source *random;          /* NULL leaves out the actions that need a fresh uuid. */
} mvd_action_request;

/* Every kind but FIX_ALL, the most useful first. Cheap enough for each move of the cursor. */
mvd_actions mvd_actions_at(const mvd_action_request *request);
/* Appends the fixes for one diagnostic that keep the meaning. Ignores `range` and `kinds`. */
void mvd_actions_add_safe(const mvd_action_request *request, const mvd_diagnostic *diagnostic,
                          mvd_actions *out);
void mvd_actions_free(mvd_actions *actions);

/* The edits of every fix that keeps the meaning, repeated until none is left. Changes nothing
 * itself. `options` decides which diagnostics there are to fix. The caller frees the result. */
mvd_edits mvd_fix_all(const mvd_document *document, const mvd_lint_options *options);

#endif
