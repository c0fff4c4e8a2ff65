/* Diagnostics and their codes. A list owns its strings and refers to no document, so it may
 * outlive an edit or move to another thread. */
#ifndef MVD_CORE_LINT_DIAGNOSTIC_H
#define MVD_CORE_LINT_DIAGNOSTIC_H

#include "core/base/arena.h"
#include "core/base/span.h"
#include "core/base/vec.h"

typedef enum mvd_severity {
    MVD_SEVERITY_DEFAULT, /* In settings only: as the rule decides. */
    MVD_SEVERITY_ERROR,
    MVD_SEVERITY_WARNING,
    MVD_SEVERITY_HINT,
    MVD_SEVERITY_OFF /* In settings only. */
} mvd_severity;

typedef enum mvd_code {
#define MVD_CODE(id, name, severity, summary) MVD_CODE_##id,
#include "core/lint/codes.def"
#undef MVD_CODE
    MVD_CODE_COUNT
} mvd_code;

typedef struct mvd_diagnostic {
    mvd_code code;
    mvd_severity severity;
    mvd_span span;
    const char *message;
    /* Plain text that would be right in place of `span`, not yet escaped for XML; or NULL. */
    const char *suggestion;
    /* The schema that has the name, when switching to it would mend the fault; or NULL. */
    const char *other_schema;
    mvd_span related; /* Another place in the document, when `related_message` is set. */
    const char *related_message;
} mvd_diagnostic;

/* A zeroed list is empty. */
typedef struct mvd_diagnostics {
    MVD_VEC(mvd_diagnostic) list;
    mvd_arena strings;
} mvd_diagnostics;

void mvd_diagnostics_add(mvd_diagnostics *to, const mvd_diagnostic *diagnostic); /* Copies. */
void mvd_diagnostics_sort(mvd_diagnostics *diagnostics);                         /* By place. */
void mvd_diagnostics_free(mvd_diagnostics *diagnostics);

/* The copy has its strings in `arena`. */
mvd_diagnostic mvd_diagnostic_copy(mvd_arena *arena, const mvd_diagnostic *diagnostic);
int mvd_diagnostic_compare(const void *left, const void *right); /* By place, for qsort. */

/* Static strings. */
const char *mvd_code_name(mvd_code code);
const char *mvd_code_summary(mvd_code code);
mvd_severity mvd_code_severity(mvd_code code);
bool mvd_code_parse(mvd_str name, mvd_code *code);
const char *mvd_severity_name(mvd_severity severity);
bool mvd_severity_parse(mvd_str name, mvd_severity *severity);

#endif
