/* Pieces of messages that several rules share. Strings live in the lint's scratch arena. */
#ifndef MVD_CORE_LINT_WORDING_H
#define MVD_CORE_LINT_WORDING_H

#include "core/base/utf8.h"
#include "core/lint/rule.h"

enum { MVD_MOST_LISTED = 6, MVD_LONGEST_SHOWN = 80 };

/* The arguments of "%.*s" for text from the document, which may be of any length. */
#define MVD_SHOWN(text) MVD_STR_ARG(mvd_utf8_head((text), MVD_LONGEST_SHOWN))

/* Names for a sentence; those past MVD_MOST_LISTED are only counted. A zeroed list is empty. */
typedef struct mvd_listing {
    mvd_str names[MVD_MOST_LISTED];
    size_t count;
} mvd_listing;

void mvd_listing_add(mvd_listing *listing, mvd_str name); /* Skips one that it already shows. */
/* "A, B or C" for the conjunction "or"; "A, B, ... F or 3 more" when there are too many. */
const char *mvd_listing_text(mvd_lint *lint, const mvd_listing *listing, const char *conjunction);

/* What would be right in place of a wrong name. A zeroed one has no advice. */
typedef struct mvd_advice {
    mvd_str suggestion;
    mvd_listing schemas;      /* The built-in ones that have the name as it is written. */
    const char *other_schema; /* The one of them to switch to. */
    const char *fallback;     /* A clause for when there is neither, or NULL. */
} mvd_advice;

/* Whether to search for a suggestion. That is slow, so only an item's first findings get one. */
bool mvd_may_search(mvd_lint *lint);

void mvd_advice_add_schema(mvd_advice *advice, size_t builtin_index);
/* For a name that the lint's schema lacks. Suggests from `likely` before the whole schema. */
mvd_advice mvd_advice_on_type(mvd_lint *lint, mvd_str name, const mvd_types *likely);
/* Ends the message with the advice, and fills the fields that quick fixes read. */
void mvd_advise(mvd_lint *lint, mvd_diagnostic *diagnostic, const mvd_advice *advice);

bool mvd_is_typo(mvd_str written, mvd_str meant); /* At most two letters differ. */

/* Where `part`, which lies in the attribute's value, is written. */
mvd_span mvd_part_span(const mvd_node *node, const mvd_attr *attr, mvd_str part);

#endif
