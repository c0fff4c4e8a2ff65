/* The `reg'...'` literal: a POSIX extended regular expression that must match a whole value.
 * A compiled one is immutable, so any thread may match against it. */
#ifndef MVD_CORE_VIEW_EXPRESSION_REGEX_H
#define MVD_CORE_VIEW_EXPRESSION_REGEX_H

#include "core/base/error.h"
#include "core/base/str.h"

enum { MVD_REGEX_MATCH_LIMIT = 1000000 };

typedef struct mvd_regex mvd_regex;
typedef enum mvd_regex_result {
    MVD_REGEX_DIFFERS,
    MVD_REGEX_MATCHES,
    MVD_REGEX_GAVE_UP /* It backtracked past the match limit. */
} mvd_regex_result;

mvd_regex *mvd_regex_new(mvd_str pattern, mvd_error *error); /* NULL for a faulty pattern. */
void mvd_regex_free(mvd_regex *regex);                       /* Accepts NULL. */
mvd_regex_result mvd_regex_match(const mvd_regex *regex, mvd_str text);
mvd_regex_result mvd_regex_match_nocase(const mvd_regex *regex, mvd_str text);

#endif
