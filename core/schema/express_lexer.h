/* The tokens of EXPRESS (ISO 10303-11), as far as declarations need them. Private to core/schema.
 */
#ifndef MVD_CORE_SCHEMA_EXPRESS_LEXER_H
#define MVD_CORE_SCHEMA_EXPRESS_LEXER_H

#include "core/base/str.h"

typedef enum mvd_express_token {
    MVD_EXPRESS_END,
    MVD_EXPRESS_WORD,
    MVD_EXPRESS_DIGITS,
    MVD_EXPRESS_STRING,
    MVD_EXPRESS_SYMBOL,  /* Any other single byte. */
    MVD_EXPRESS_UNCLOSED /* A comment or string that runs to the end of the text. */
} mvd_express_token;

/* Start with `{.rest = text, .line = 1}`, and advance once. */
typedef struct mvd_express_lexer {
    mvd_str rest;
    uint32_t line; /* Where the token starts. */
    mvd_express_token token;
    mvd_str text;
} mvd_express_lexer;

void mvd_express_advance(mvd_express_lexer *lexer);

#endif
