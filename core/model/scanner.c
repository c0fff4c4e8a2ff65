#include "core/model/scanner.h"

#include "core/model/lexical.h"

static bool refuse(mvd_scanner *scanner, mvd_scan_fault fault) {
    scanner->fault = fault;
    return false;
}

static struct mvd_cached_keyword *cache_slot(mvd_keyword_cache *cache, const char *text,
                                             size_t len) {
    uint64_t first = 0;
    uint64_t last = 0;
    memcpy(&first, text, sizeof first);
    memcpy(&last, text + len - sizeof last, sizeof last);
    uint64_t hash = (first * 31 + last + len) * UINT64_C(0x9E3779B97F4A7C15);
    return &cache->slots[hash >> (64 - MVD_KEYWORD_CACHE_BITS)];
}

/* Reads from just after the `=`. Returns the `(` that follows the keyword, or NULL. */
static const char *read_keyword(mvd_scanner *scanner, const char *at, const char *end,
                                uint32_t *entity) {
    const char *open = memchr(at, '(', (size_t)(end - at));
    if (open == NULL) return NULL;
    size_t len = (size_t)(open - at);
    struct mvd_cached_keyword *slot = NULL;
    if (len >= sizeof(uint64_t) && len < MVD_LONG_HEAD) {
        slot = cache_slot(scanner->keywords, at, len);
        *entity = slot->entity;
        if (slot->len == len && memcmp(slot->text, at, len) == 0) return open;
    }

    /* A complex instance has no keyword, and a user-defined one starts with `!`. */
    const char *word = mvd_step_skip_gap(at, end);
    const char *word_end = mvd_step_skip_word(word + (*word == '!'));
    const char *next = mvd_step_skip_gap(word_end, end);
    if (*next != '(') return NULL;
    const mvd_type *type =
        mvd_schema_entity(scanner->schema, (mvd_str){word, (size_t)(word_end - word)});
    *entity = type != NULL ? type->id : MVD_UNKNOWN_ENTITY;
    if (slot != NULL && next == open) {
        *slot = (struct mvd_cached_keyword){at, (uint32_t)len, *entity};
    }
    return next;
}

static bool take_instance(mvd_scanner *scanner, const char *hash, const char *end) {
    uint64_t id = 0;
    const char *at = mvd_step_read_id(hash + 1, &id);
    if (at == NULL) return refuse(scanner, MVD_SCAN_BAD_ID);
    at = mvd_step_skip_gap(at, end);
    uint32_t entity = 0;
    const char *open = *at == '=' ? read_keyword(scanner, at + 1, end, &entity) : NULL;
    if (open == NULL) return refuse(scanner, MVD_SCAN_BAD_HEAD);

    size_t offset = (size_t)(hash - scanner->text);
    scanner->places[scanner->count] = mvd_place_make(offset, (size_t)(open - hash), entity);
    scanner->short_ids[scanner->count++] = mvd_short_id(id);
    scanner->lowest_id = MVD_MIN(scanner->lowest_id, id);
    scanner->highest_id = MVD_MAX(scanner->highest_id, id);
    return true;
}

/* What may stand between instances: nothing at all, or the frame of a further DATA section. */
static mvd_scan_fault judge_other(const char *at, const char *end, uint64_t equals) {
    if (at == end) return MVD_SCAN_FINE;
    mvd_str word = {at, (size_t)(mvd_step_skip_word(at) - at)};
    const char *next = mvd_step_skip_gap(at + word.len, end);
    if (mvd_str_is_nocase(word, "END")) return MVD_SCAN_EARLY_END;
    if (mvd_str_is_nocase(word, "ENDSEC") && next == end) return MVD_SCAN_FINE;
    if (mvd_str_is_nocase(word, "DATA") && (next == end || *next == '(') && equals == 0) {
        return MVD_SCAN_FINE;
    }
    return MVD_SCAN_NOT_AN_INSTANCE;
}

bool mvd_scan_statement(mvd_scanner *scanner, size_t semicolon, int64_t depth, uint64_t equals) {
    const char *end = scanner->text + semicolon;
    const char *at = scanner->text + scanner->statement;
    at += *at == '\r';
    at += *at == '\n';
    at = mvd_step_skip_gap(at, end);
    if (*at == '#') {
        if (equals > 1) return refuse(scanner, MVD_SCAN_RUNS_ON);
        if (!take_instance(scanner, at, end)) return false;
    } else {
        mvd_scan_fault fault = judge_other(at, end, equals);
        if (fault != MVD_SCAN_FINE) return refuse(scanner, fault);
    }
    if (depth != 0) return refuse(scanner, MVD_SCAN_UNBALANCED);
    scanner->statement = semicolon + 1;
    return true;
}

/* Takes a byte that is outside strings and comments. Returns false for a fault. */
static bool take_plain_byte(mvd_scanner *scanner, size_t *at) {
    switch (scanner->text[*at]) {
    case '=': scanner->equals++; break;
    case ')': scanner->depth--; break;
    case '(':
        if (++scanner->depth > MVD_SCAN_MAX_DEPTH) return refuse(scanner, MVD_SCAN_TOO_DEEP);
        break;
    case '/':
        scanner->in_comment = mvd_step_opens_comment(scanner->text + *at);
        *at += scanner->in_comment;
        break;
    case ';':
        if (!mvd_scan_statement(scanner, *at, scanner->depth, scanner->equals)) return false;
        scanner->equals = 0;
        break;
    default: break;
    }
    return true;
}

void mvd_scan_bytes(mvd_scanner *scanner, size_t stop) {
    size_t at = scanner->at;
    for (; at < stop; at++) {
        const char *byte = scanner->text + at;
        if (scanner->in_comment) {
            if (byte[0] == '*' && byte[1] == '/') {
                scanner->in_comment = false;
                at++;
            }
        } else if (*byte == '\'') {
            if (!mvd_step_quote_is_escaped(byte)) scanner->in_string = !scanner->in_string;
        } else if (!scanner->in_string && !take_plain_byte(scanner, &at)) {
            break;
        }
    }
    scanner->at = at;
}
