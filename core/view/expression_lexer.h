/* Splits a rule string into tokens. Private to the rule-string parser. */
#ifndef MVD_CORE_VIEW_EXPRESSION_LEXER_H
#define MVD_CORE_VIEW_EXPRESSION_LEXER_H

#include "core/base/vec.h"
#include "core/view/expression.h"

typedef MVD_VEC(mvd_expr_token) mvd_expr_tokens;

/* Any string gives tokens. Returns whether it is in the pair form. The caller frees `tokens`. */
bool mvd_expression_lex(mvd_str source, mvd_is_rule_id *is_rule_id, void *context,
                        mvd_expr_tokens *tokens);

#endif
