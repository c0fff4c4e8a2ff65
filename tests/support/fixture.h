/* Documents written as marked-up text, so that no test counts columns.
 *
 *   $0               the cursor
 *   {|label:text|}   a named range; ranges may nest
 *   //- name.mvdxml  on a line of its own, starts another file of the workspace */
#ifndef MVD_TESTS_SUPPORT_FIXTURE_H
#define MVD_TESTS_SUPPORT_FIXTURE_H

#include "core/lint/lint.h"
#include "tests/support/test.h"

typedef struct fixture_range {
    mvd_document *document;
    mvd_str label;
    mvd_span span;
} fixture_range;

typedef struct fixture {
    mvd_workspace *workspace;
    mvd_document
        *document; /* The one with the cursor, else the first ("main.mvdxml" by default). */
    uint32_t cursor;
    MVD_VEC(fixture_range) ranges; /* In order of their starts. */
    mvd_arena arena;
} fixture;

fixture fixture_open(const char *marked);
void fixture_close(fixture *opened);
mvd_span fixture_span(const fixture *opened, const char *label); /* The first with that label. */
const mvd_item *fixture_item(const fixture *opened, const char *name); /* By its `name`. */

/* Fails unless the diagnostics of `code` in all files are exactly the ranges that have it as their
 * label. A NULL code compares every code. */
#define check_rule(code, marked) fixture_check_rule((code), (marked), __FILE__, __LINE__)
/* Fails unless some diagnostic of the first file reads "SEVERITY CODE: MESSAGE" with `part` in it.
 */
#define check_message(marked, part) fixture_check_message((marked), (part), __FILE__, __LINE__)

void fixture_check_rule(const char *code, const char *marked, const char *file, int line);
void fixture_check_message(const char *marked, const char *part, const char *file, int line);

#endif
