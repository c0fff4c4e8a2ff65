/* Chooses between readings of broken XML. Each reading leaves a different list of elements open, so
 * it predicts the end tags that follow; the one whose prediction holds longest wins. */
#include "core/base/similar.h"
#include "core/syntax/parser.h"

enum { MOST_END_TAGS = 12 };

typedef struct reading {
    mvd_str extra; /* An element that is open on top of the others, or empty. */
    size_t depth;  /* How many of the parser's open elements are still open. */
    bool holds;
} reading;

typedef enum sighting { SAW_END_TAG, SAW_END_OF_TEXT, SAW_ANOTHER_FAULT } sighting;

/* Finds the next end tag that closes something opened before `*at`. Giving up at any other fault
 * keeps a file full of them from taking quadratic time. */
static sighting next_loose_end_tag(mvd_scanner *scout, uint32_t *at, uint32_t *reach,
                                   mvd_str *name) {
    MVD_VEC(mvd_str) inner = {0};
    sighting seen = SAW_ANOTHER_FAULT;
    for (;;) {
        mvd_token token = mvd_scan(scout, *at);
        *at = token.span.end;
        *reach = MVD_MAX(*reach, MVD_MAX(token.reach, token.span.end + 1));
        *name = mvd_scanned(scout, token.inner);
        if (token.type == MVD_TOKEN_END && inner.len == 0) seen = SAW_END_OF_TEXT;
        if (token.type == MVD_TOKEN_END || token.type == MVD_TOKEN_CUT_TAG) break;
        if (token.type == MVD_TOKEN_START_TAG) mvd_vec_push(&inner, *name);
        if (token.type != MVD_TOKEN_END_TAG) continue;
        if (inner.len == 0) seen = SAW_END_TAG;
        if (inner.len == 0 || !mvd_str_eq(mvd_vec_pop(&inner), *name)) break;
    }
    /* Whether a tag is cut short shows only at the next character that is not a space. */
    *reach = MVD_MAX(*reach, mvd_skip_space(scout, *at, false) + 2);
    mvd_vec_free(&inner);
    return seen;
}

static bool predicts(const mvd_parser *parser, reading *guess, sighting seen, mvd_str name) {
    if (seen == SAW_END_OF_TEXT) return guess->depth == 0 && guess->extra.len == 0;
    mvd_str expected = guess->extra;
    guess->extra.len = 0;
    if (expected.len == 0 && guess->depth == 0) return false;
    if (expected.len == 0) expected = parser->open.items[--guess->depth].name;
    return mvd_str_eq(expected, name);
}

/* Returns the first of the readings that hold longest, so they come in order of likelihood. */
static size_t best_reading(mvd_parser *parser, const mvd_token *token, reading *readings,
                           size_t count, uint32_t *reach) {
    size_t best = 0;
    uint32_t at = token->span.end;
    for (size_t tags = 0, holding = count; tags < MOST_END_TAGS && holding > 1; tags++) {
        mvd_str name;
        sighting seen = next_loose_end_tag(&parser->scout, &at, reach, &name);
        if (seen == SAW_ANOTHER_FAULT) break;
        holding = 0;
        for (size_t i = 0; i < count; i++) {
            readings[i].holds = readings[i].holds && predicts(parser, &readings[i], seen, name);
            if (readings[i].holds && holding++ == 0) best = i;
        }
    }
    mvd_note_lookahead(&parser->notes, token->span.start, (mvd_span){token->span.start, *reach});
    return best;
}

bool mvd_cut_tag_has_content(mvd_parser *parser, const mvd_token *token) {
    reading readings[] = {{{NULL, 0}, parser->open.len, true},
                          {mvd_scanned(&parser->scanner, token->inner), parser->open.len, true}};
    uint32_t reach = token->span.end;
    return best_reading(parser, token, readings, MVD_COUNT(readings), &reach) == 1;
}

static size_t find_open(const mvd_parser *parser, mvd_str name) {
    for (size_t i = parser->open.len; i-- > 0;) {
        if (mvd_str_eq(parser->open.items[i].name, name)) return i;
    }
    return MVD_NOT_FOUND;
}

mvd_mismatch mvd_explain_mismatch(mvd_parser *parser, const mvd_token *token) {
    mvd_str name = mvd_scanned(&parser->scanner, token->inner);
    size_t depth = parser->open.len;
    size_t match = find_open(parser, name);
    mvd_nearest nearest = {.wanted = name};
    bool alike = mvd_nearest_offer(&nearest, mvd_vec_last(&parser->open).name);

    mvd_mismatch options[3];
    size_t count = 0;
    mvd_mismatch unclosed = {MVD_MISMATCH_UNCLOSED, match, 0};
    mvd_mismatch misnamed = {MVD_MISMATCH_MISNAMED, depth - 1, 0};
    bool near = match != MVD_NOT_FOUND && depth - match <= 3;
    if (near) options[count++] = unclosed;
    if (alike) options[count++] = misnamed;
    options[count++] = (mvd_mismatch){MVD_MISMATCH_STRAY, depth, 0};
    if (!alike) options[count++] = misnamed;
    if (!near && match != MVD_NOT_FOUND) options[count++] = unclosed;

    reading readings[MVD_COUNT(options)];
    for (size_t i = 0; i < count; i++) readings[i] = (reading){{NULL, 0}, options[i].closes, true};
    uint32_t reach = token->span.end;
    mvd_mismatch chosen = options[best_reading(parser, token, readings, count, &reach)];
    chosen.reach = reach;
    return chosen;
}
