/* Small models for the reader's tests. */
#ifndef MVD_TESTS_SUPPORT_STEP_H
#define MVD_TESTS_SUPPORT_STEP_H

#include "core/model/value.h"

/* The data starts on line 2. */
#define STEP_START "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n"
#define STEP_END "ENDSEC;END-ISO-10303-21;\n"
#define STEP(data) STEP_START data STEP_END

mvd_model *step_load(const char *text); /* Fails the test if it is refused. */

/* Everything that the reader makes of `text`, as lines; or "line: message" if it is refused. Fails
 * no test, so a fuzzer may call it. The caller frees the result. */
char *step_dump(mvd_str text, const mvd_model_options *options);

/* Appends values the way STEP has them, but decoded, and with `?` for a dangling reference. */
void step_add_values(mvd_buf *out, mvd_cursor cursor);

extern const mvd_runner step_threads; /* Four real ones. */

#endif
