#include "core/view/expression.h"

#include "core/base/limits.h"
#include "core/base/similar.h"
#include "core/base/utf8.h"
#include "core/view/expression_lexer.h"
#include "core/view/expression_regex.h"

enum { LOOSEST_LEVEL = 2, QUOTED_CODE_POINTS = 40 };

typedef struct parser {
    mvd_arena *arena;
    mvd_expression *out;
    size_t at;
    int depth;
    mvd_term *last_term;
    mvd_sloppy *last_sloppy;
} parser;

static const mvd_expr_token *peek(const parser *p) {
    return p->at < p->out->token_count ? &p->out->tokens[p->at] : NULL;
}

static const mvd_expr_token *previous(const parser *p) {
    return &p->out->tokens[p->at - 1];
}

static const mvd_expr_token *take(parser *p, mvd_expr_token_kind kind) {
    const mvd_expr_token *token = peek(p);
    if (token == NULL || token->kind != kind) return NULL;
    p->at++;
    return token;
}

static mvd_str source_of(const parser *p, mvd_span span) {
    return mvd_str_slice(p->out->source, span.start, span.end);
}

/* `format` takes the text at `span` as its one "%.*s", or nothing. */
static const char *about(const parser *p, const char *format, mvd_span span) {
    mvd_str text = mvd_utf8_head(source_of(p, span), QUOTED_CODE_POINTS);
    return mvd_arena_printf(p->arena, format, MVD_STR_ARG(text)).ptr;
}

static void *fail(parser *p, mvd_span span, const char *format) {
    if (p->out->error != NULL) return NULL;
    p->out->error = about(p, format, span);
    p->out->error_span = span;
    return NULL;
}

static void *fail_with_fix(parser *p, mvd_span span, const char *format, mvd_str fix) {
    if (p->out->error != NULL) return NULL;
    p->out->error_fix = fix;
    p->out->has_error_fix = true;
    return fail(p, span, format);
}

static void note(parser *p, mvd_sloppy_kind kind, mvd_span span, const char *format, mvd_str fix) {
    mvd_sloppy *sloppy = MVD_ARENA_NEW(p->arena, mvd_sloppy);
    *sloppy = (mvd_sloppy){kind, span, about(p, format, span), fix, NULL};
    if (p->last_sloppy != NULL) p->last_sloppy->next = sloppy;
    if (p->last_sloppy == NULL) p->out->sloppy = sloppy;
    p->last_sloppy = sloppy;
}

static mvd_str keep(const parser *p, mvd_buf *buf) {
    mvd_str kept = mvd_arena_str(p->arena, mvd_buf_str(buf));
    mvd_buf_free(buf);
    return kept;
}

static mvd_str quoted(const parser *p, mvd_str text) {
    mvd_buf buf = {0};
    mvd_expr_add_quoted(&buf, text);
    return keep(p, &buf);
}

static bool has_any(mvd_str text, const char *set) {
    for (; *set != '\0'; set++) {
        if (mvd_str_find_char(text, *set) != MVD_NOT_FOUND) return true;
    }
    return false;
}

static mvd_str unescape(const parser *p, mvd_str text, bool regex) {
    static const char names[] = "'\\\"btnfr";
    static const char meanings[] = "'\\\"\b\t\n\f\r";
    if (!has_any(text, "\\")) return text;
    mvd_str known = {names, regex ? 2 : sizeof names - 1};
    char *out = MVD_ARENA_ARRAY(p->arena, char, text.len);
    size_t len = 0;
    for (size_t i = 0; i < text.len; i++) {
        bool escape = text.ptr[i] == '\\' && i + 1 < text.len;
        size_t found = escape ? mvd_str_find_char(known, text.ptr[i + 1]) : MVD_NOT_FOUND;
        out[len++] = (char)(found != MVD_NOT_FOUND ? meanings[found] : text.ptr[i]);
        if (found != MVD_NOT_FOUND) i++;
    }
    return (mvd_str){out, len};
}

static void fail_unknown_metric(parser *p, const mvd_expr_token *token) {
    mvd_nearest nearest = {.wanted = source_of(p, token->inner)};
    for (int i = 0; i < MVD_METRIC_COUNT; i++)
        mvd_nearest_offer(&nearest, mvd_cstr(mvd_metric_name(i)));
    if (nearest.best.len == 0) {
        fail(p, token->span,
             "unknown metric %.*s; there are [Value], [Size], [Type], [Unique] and [Exists]");
        return;
    }
    mvd_str fix = mvd_arena_printf(p->arena, "[%s]", nearest.best.ptr);
    mvd_str format = mvd_arena_printf(p->arena, "unknown metric %%.*s; did you mean %s?", fix.ptr);
    fail_with_fix(p, token->span, format.ptr, fix);
}

static void read_metric(parser *p, const mvd_expr_token *token, mvd_operand *operand) {
    if (token->value == MVD_METRIC_COUNT) {
        fail_unknown_metric(p, token);
        return;
    }
    operand->metric = (mvd_metric)token->value;
    operand->metric_span = token->span;
    operand->span.end = token->span.end;
    if (token->unclosed) {
        fail_with_fix(p, token->span, "%.*s lacks its closing ]",
                      mvd_arena_printf(p->arena, "[%s]", mvd_metric_name(operand->metric)));
    } else if (mvd_str_is_nocase(source_of(p, token->inner), "Length")) {
        note(p, MVD_SLOPPY_METRIC, token->span, "%.*s is no metric; it is read as [Size]",
             MVD_STR("[Size]"));
    }
}

/* A RuleID, SELF or a metric alone. Returns false, having taken nothing, before anything else. */
static bool parse_parameter(parser *p, mvd_operand *operand) {
    const mvd_expr_token *token = peek(p);
    if (token == NULL) return false;
    *operand = (mvd_operand){.kind = MVD_OPERAND_CURRENT, .span = token->span};
    if (take(p, MVD_EXPR_TOKEN_RULE_ID) != NULL || take(p, MVD_EXPR_TOKEN_SELF) != NULL) {
        bool self = token->kind == MVD_EXPR_TOKEN_SELF;
        operand->kind = self ? MVD_OPERAND_SELF : MVD_OPERAND_RULE_ID;
        operand->text = source_of(p, token->span);
        operand->text_span = token->span;
        if (self && mvd_str_is_nocase(operand->text, "SELF_TYPE"))
            operand->metric = MVD_METRIC_TYPE;
        if (has_any(operand->text, " .-"))
            note(p, MVD_SLOPPY_ODD_RULE_ID, token->span,
                 "other tools cannot read the RuleID '%.*s'; use letters, digits and _ only",
                 MVD_STR(""));
    } else if (token->kind != MVD_EXPR_TOKEN_METRIC) {
        return false;
    }
    const mvd_expr_token *metric = take(p, MVD_EXPR_TOKEN_METRIC);
    if (metric != NULL) read_metric(p, metric, operand);
    return true;
}

static void read_bare_text(parser *p, mvd_operand *operand) {
    mvd_str text = operand->text;
    mvd_span span = operand->span;
    if (has_any(text, "=<>")) {
        note(p, MVD_SLOPPY_TERM_IN_TEXT, span,
             "all of \"%.*s\" is read as one text; is an AND or an OR missing?", MVD_STR(""));
    } else if (text.ptr[0] == '"' || mvd_str_starts_with(text, MVD_STR("\xE2\x80"))) {
        note(p, MVD_SLOPPY_TERM_IN_TEXT, span,
             "the quotes in %.*s are read as part of the text; only ' encloses text", MVD_STR(""));
    } else {
        note(p, MVD_SLOPPY_UNQUOTED_TEXT, span, "the text %.*s should be in single quotes",
             quoted(p, text));
    }
}

static void read_quoted(parser *p, const mvd_expr_token *token, mvd_operand *operand) {
    bool regex = token->kind == MVD_EXPR_TOKEN_REGEX;
    operand->kind = regex ? MVD_OPERAND_REGEX : MVD_OPERAND_TEXT;
    operand->quoted = true;
    operand->text = unescape(p, operand->text, regex);
    if (token->unclosed) {
        fail(p, token->span, "the text %.*s lacks its closing quote");
    } else if (regex) {
        mvd_error error;
        mvd_regex *compiled = mvd_regex_new(operand->text, &error);
        if (compiled == NULL && p->out->error == NULL) {
            p->out->error = mvd_arena_str(p->arena, mvd_cstr(error.message)).ptr;
            p->out->error_span = token->span;
        }
        mvd_regex_free(compiled);
    } else if (token->inner.start > token->span.start + 1) {
        note(p, MVD_SLOPPY_DOUBLY_QUOTED, token->span,
             "%.*s is quoted twice; the inner text is used", quoted(p, operand->text));
    }
}

static void parse_right_side(parser *p, mvd_operand *operand) {
    const mvd_expr_token *comparison = previous(p);
    if (parse_parameter(p, operand)) return;
    const mvd_expr_token *token = peek(p);
    if (token != NULL && token->kind == MVD_EXPR_TOKEN_COMPARISON) {
        fail(p, (mvd_span){comparison->span.start, token->span.end},
             "%.*s is no comparison; there are =, !=, <, <=, > and >=");
        return;
    }
    if (token == NULL || token->kind < MVD_EXPR_TOKEN_TEXT || token->kind == MVD_EXPR_TOKEN_JUNK) {
        fail(p, comparison->span, "a value must follow %.*s");
        return;
    }
    p->at++;
    *operand = (mvd_operand){.kind = MVD_OPERAND_TEXT,
                             .text = source_of(p, token->inner),
                             .span = token->span,
                             .text_span = token->inner};
    switch (token->kind) {
    case MVD_EXPR_TOKEN_NUMBER: operand->kind = MVD_OPERAND_NUMBER; break;
    case MVD_EXPR_TOKEN_LOGICAL: operand->kind = MVD_OPERAND_LOGICAL; break;
    case MVD_EXPR_TOKEN_BARE_TEXT: read_bare_text(p, operand); break;
    default: read_quoted(p, token, operand); break;
    }
}

static void *fail_missing_term(parser *p) {
    const mvd_expr_token *token = peek(p);
    if (token == NULL) return fail(p, previous(p)->span, "a comparison must follow %.*s");
    if (token->kind == MVD_EXPR_TOKEN_CONNECTIVE && p->at > 0 &&
        previous(p)->kind == MVD_EXPR_TOKEN_CONNECTIVE) {
        mvd_span both = {previous(p)->span.start, token->span.end};
        if (mvd_str_is(source_of(p, both), "&&"))
            return fail_with_fix(p, both, "%.*s is no connective; write AND or &", MVD_STR("&"));
        if (mvd_str_is(source_of(p, both), "||"))
            return fail_with_fix(p, both, "%.*s is no connective; write OR or |", MVD_STR("|"));
        return fail_with_fix(p, token->span, "%.*s follows another connective", MVD_STR(""));
    }
    if (token->kind == MVD_EXPR_TOKEN_TEXT || token->kind == MVD_EXPR_TOKEN_NUMBER)
        return fail(p, token->span, "a comparison starts with a RuleID, not with the value %.*s");
    return fail(p, token->span, "expected a RuleID, found %.*s");
}

/* After a whole term comes something that neither continues nor ends the string. */
static void *fail_leftover(parser *p) {
    const mvd_expr_token *token = peek(p);
    const mvd_expr_token *before = previous(p);
    bool after_quote =
        before->span.end == token->span.start &&
        (before->kind == MVD_EXPR_TOKEN_TEXT || before->kind == MVD_EXPR_TOKEN_REGEX);
    mvd_span first_char = {token->span.start, token->span.start + 1};
    if (token->kind == MVD_EXPR_TOKEN_CLOSE)
        return fail_with_fix(p, token->span, "this ) closes nothing", MVD_STR(""));
    if (mvd_str_is(source_of(p, first_char), ","))
        return fail(p, first_char,
                    "a comma joins nothing; write whole comparisons with AND or OR between them");
    if (after_quote && token->kind == MVD_EXPR_TOKEN_TEXT)
        return fail_with_fix(p, first_char, "stray quote; a quote inside text is written \\'",
                             MVD_STR(""));
    if (after_quote)
        return fail(p, (mvd_span){before->span.end - 1, before->span.end},
                    "this quote ends the text early; a quote inside text is written \\'");
    if (before->kind == MVD_EXPR_TOKEN_RULE_ID)
        return fail(p, token->span, "expected a comparison such as =, or AND or OR, before %.*s");
    return fail(p, token->span, "expected AND or OR before %.*s");
}

static void read_lone_rule_id(parser *p, mvd_term *term) {
    if (term->left.kind != MVD_OPERAND_RULE_ID || mvd_span_len(term->left.metric_span) > 0) {
        fail(p, term->left.span,
             term->left.metric == MVD_METRIC_EXISTS || term->left.metric == MVD_METRIC_UNIQUE
                 ? "%.*s needs a comparison, such as =TRUE"
                 : "%.*s needs a comparison and a value");
        return;
    }
    mvd_span end = {term->left.span.end, term->left.span.end};
    term->left.metric = MVD_METRIC_EXISTS;
    term->comparison_span = end;
    term->right = (mvd_operand){
        .kind = MVD_OPERAND_LOGICAL, .text = MVD_STR("TRUE"), .span = end, .text_span = end};
    note(p, MVD_SLOPPY_LONE_RULE_ID, term->left.span,
         "'%.*s' stands alone, which is read as [Exists]=TRUE",
         mvd_arena_printf(p->arena, "%.*s[Exists]=TRUE", MVD_STR_ARG(term->left.text)));
}

static void read_comparison(parser *p, const mvd_expr_token *token, mvd_term *term) {
    term->comparison = (mvd_comparison)token->value;
    term->comparison_span = token->span;
    mvd_str proper = mvd_cstr(mvd_comparison_name(term->comparison));
    if (mvd_str_eq(source_of(p, token->span), proper)) return;
    note(p, MVD_SLOPPY_COMPARISON, token->span,
         term->comparison == MVD_COMPARE_EQ ? "%.*s is no comparison; it is read as ="
                                            : "%.*s is no comparison; it is read as !=",
         proper);
}

static mvd_expr *parse_term(parser *p) {
    mvd_term *term = MVD_ARENA_NEW(p->arena, mvd_term);
    if (!parse_parameter(p, &term->left)) return fail_missing_term(p);
    const mvd_expr_token *comparison = take(p, MVD_EXPR_TOKEN_COMPARISON);
    if (comparison != NULL) {
        read_comparison(p, comparison, term);
        parse_right_side(p, &term->right);
    } else {
        read_lone_rule_id(p, term);
    }
    if (p->out->error != NULL) return NULL;
    term->span = (mvd_span){term->left.span.start, term->right.span.end};
    if (p->last_term != NULL) p->last_term->next = term;
    if (p->last_term == NULL) p->out->terms = term;
    p->last_term = term;
    mvd_expr *expr = MVD_ARENA_NEW(p->arena, mvd_expr);
    *expr = (mvd_expr){.kind = MVD_EXPR_TERM, .span = term->span, .term = term};
    return expr;
}

static mvd_expr *parse_chain(parser *p, int level);
static mvd_expr *parse_unary(parser *p);

static mvd_expr *parse_negation(parser *p, const mvd_expr_token *token) {
    mvd_expr *operand = parse_unary(p);
    if (operand == NULL) return NULL;
    mvd_expr *expr = MVD_ARENA_NEW(p->arena, mvd_expr);
    *expr = (mvd_expr){
        .kind = MVD_EXPR_NOT, .span = {token->span.start, operand->span.end}, .first = operand};
    return expr;
}

static mvd_expr *parse_group(parser *p, const mvd_expr_token *open) {
    mvd_expr *expr = parse_chain(p, LOOSEST_LEVEL);
    if (expr == NULL) return NULL;
    if (peek(p) == NULL) return fail(p, open->span, "this ( is never closed");
    if (take(p, MVD_EXPR_TOKEN_CLOSE) == NULL) return fail_leftover(p);
    expr->span = (mvd_span){open->span.start, previous(p)->span.end};
    expr->parenthesised = true;
    return expr;
}

static mvd_expr *parse_unary(parser *p) {
    const mvd_expr_token *token = peek(p);
    if (take(p, MVD_EXPR_TOKEN_NOT) == NULL && take(p, MVD_EXPR_TOKEN_OPEN) == NULL)
        return parse_term(p);
    if (p->depth == MVD_MAX_VALUE_DEPTH) {
        mvd_str format = mvd_arena_printf(
            p->arena, "the rule is nested deeper than the limit of %d levels", MVD_MAX_VALUE_DEPTH);
        return fail(p, token->span, format.ptr);
    }
    p->depth++;
    mvd_expr *expr =
        token->kind == MVD_EXPR_TOKEN_NOT ? parse_negation(p, token) : parse_group(p, token);
    p->depth--;
    return expr;
}

/* A pair without a value says nothing. */
static void skip_empty_pairs(parser *p) {
    while (p->out->pair_form && p->at + 2 < p->out->token_count &&
           p->out->tokens[p->at + 2].kind == MVD_EXPR_TOKEN_CONNECTIVE)
        p->at += 3;
}

/* Takes a `;` that ends the string or a group as well, and returns NULL for it. */
static const mvd_expr_token *take_connective(parser *p, int level) {
    const mvd_expr_token *token = peek(p);
    if (token == NULL || token->kind != MVD_EXPR_TOKEN_CONNECTIVE || token->value / 2 != level)
        return NULL;
    p->at++;
    skip_empty_pairs(p);
    bool at_end = peek(p) == NULL || peek(p)->kind == MVD_EXPR_TOKEN_CLOSE;
    return at_end && mvd_str_is(source_of(p, token->span), ";") ? NULL : token;
}

static void note_mixed_levels(parser *p, const mvd_expr *chain) {
    for (const mvd_expr *operand = chain->first; operand != NULL; operand = operand->next) {
        if (operand->kind != MVD_EXPR_CHAIN || operand->parenthesised) continue;
        mvd_str format = mvd_arena_printf(
            p->arena, "%s is taken before %s here, but tools differ; add parentheses",
            mvd_connective_name(operand->first->next->connective),
            mvd_connective_name(chain->first->next->connective));
        note(p, MVD_SLOPPY_MIXED_CONNECTIVES, operand->span, format.ptr,
             mvd_arena_printf(p->arena, "(%.*s)", MVD_STR_ARG(source_of(p, operand->span))));
    }
}

static mvd_expr *parse_chain(parser *p, int level) {
    if (level < 0) return parse_unary(p);
    mvd_expr *first = parse_chain(p, level - 1);
    mvd_expr *last = first;
    for (const mvd_expr_token *token;
         last != NULL && (token = take_connective(p, level)) != NULL;) {
        last = last->next = parse_chain(p, level - 1);
        if (last == NULL) break;
        last->connective = (mvd_connective)token->value;
        last->connective_span = token->span;
    }
    if (last == NULL || last == first) return last;
    mvd_expr *chain = MVD_ARENA_NEW(p->arena, mvd_expr);
    *chain = (mvd_expr){
        .kind = MVD_EXPR_CHAIN, .span = {first->span.start, last->span.end}, .first = first};
    note_mixed_levels(p, chain);
    return chain;
}

const mvd_expression *mvd_expression_parse(mvd_arena *arena, mvd_str source,
                                           mvd_is_rule_id *is_rule_id, void *context) {
    mvd_expression *out = MVD_ARENA_NEW(arena, mvd_expression);
    mvd_expr_tokens tokens = {0};
    out->source = source;
    out->pair_form = mvd_expression_lex(source, is_rule_id, context, &tokens);
    out->tokens = mvd_arena_copy(arena, tokens.items, tokens.len, sizeof *tokens.items);
    out->token_count = tokens.len;
    mvd_vec_free(&tokens);

    parser p = {.arena = arena, .out = out};
    skip_empty_pairs(&p);
    if (peek(&p) == NULL || mvd_str_is(mvd_str_trim(source), ";")) return out;
    out->root = parse_chain(&p, LOOSEST_LEVEL);
    if (out->root != NULL && peek(&p) != NULL) out->root = fail_leftover(&p);
    if (out->root == NULL) out->sloppy = NULL;
    return out;
}
