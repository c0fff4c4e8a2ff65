#include "core/syntax/references.h"

typedef struct entity {
    mvd_str text;
    const char *refusal; /* Why it is not expanded, or NULL. */
} entity;

static bool is_xml_character(uint32_t c) {
    if (c < 0x20) return mvd_is_space((int)c);
    return c < 0xD800 || (c >= 0xE000 && c <= 0xFFFD) || (c >= 0x10000 && c <= 0x10FFFF);
}

/* `digits` is what follows `&#`. */
static const char *add_character(mvd_buf *out, mvd_str digits) {
    bool hexadecimal = mvd_str_starts_with(digits, MVD_STR("x"));
    uint32_t base = hexadecimal ? 16 : 10;
    uint32_t code = 0;
    for (size_t i = hexadecimal; i < digits.len && code <= 0x10FFFF; i++) {
        int digit = mvd_hex_value(digits.ptr[i]);
        if (digit < 0 || (uint32_t)digit >= base) return "is not a number";
        code = code * base + (uint32_t)digit;
    }
    if (!is_xml_character(code)) return "names a character that XML does not allow";
    mvd_buf_add_code_point(out, code);
    return NULL;
}

/* Returns NULL, or what is wrong with the reference. */
static const char *add_reference(mvd_decoder *decoder, mvd_str name) {
    static const char *const built_in[] = {"<lt", ">gt", "&amp", "'apos", "\"quot"};
    if (name.ptr[0] == '#') return add_character(&decoder->out, mvd_str_from(name, 1));
    for (size_t i = 0; i < MVD_COUNT(built_in); i++) {
        if (!mvd_str_is(name, built_in[i] + 1)) continue;
        mvd_buf_add_char(&decoder->out, built_in[i][0]);
        return NULL;
    }
    const entity *declared = mvd_map_get(&decoder->entities->by_name, name);
    if (declared == NULL) return "is not defined in XML; write the character itself or '&#number;'";
    if (declared->refusal == NULL) mvd_buf_add(&decoder->out, declared->text);
    return declared->refusal;
}

/* Returns where the reference at `at` ends; `*good` is cleared if it is a bad one. */
static uint32_t decode_reference(mvd_decoder *decoder, mvd_scanner *scanner, mvd_token *token,
                                 mvd_span rest, bool *good) {
    const char *text = scanner->text.ptr;
    uint32_t end = rest.start + 1;
    if (text[end] != '#') end = mvd_skip_name(scanner->text, end);
    if (text[rest.start + 1] == '#') {
        for (end++; mvd_is_digit(text[end]) || mvd_is_letter(text[end]);) end++;
    }
    mvd_span whole = {rest.start, end + 1};
    if (end == rest.start + 1 || end >= rest.end || text[end] != ';') {
        whole.end = rest.start + 1;
        mvd_complain(scanner, token, whole, "'&' starts a reference; for the sign write '&amp;'");
    } else {
        const char *fault =
            add_reference(decoder, (mvd_str){text + whole.start + 1, end - whole.start - 1});
        if (fault == NULL) return whole.end;
        mvd_complain(scanner, token, whole, "'%.*s' %s",
                     MVD_STR_ARG(mvd_short_name(mvd_scanned(scanner, whole))), fault);
    }
    *good = false;
    mvd_buf_add(&decoder->out, mvd_scanned(scanner, whole));
    return whole.end;
}

static uint32_t next_special(const char *text, mvd_span rest, bool in_attribute) {
    uint32_t at = rest.start;
    for (; at < rest.end; at++) {
        char c = text[at];
        if ((unsigned char)c > '&') continue;
        if (c == '&' || c == '\r' || (in_attribute && (c == '\n' || c == '\t'))) break;
    }
    return at;
}

bool mvd_decode_references(mvd_decoder *decoder, mvd_scanner *scanner, mvd_token *token,
                           mvd_span span) {
    const char *text = scanner->text.ptr;
    bool in_attribute = token->type != MVD_TOKEN_TEXT;
    size_t base = decoder->out.len;
    bool good = true;
    decoder->escapes.len = 0;
    for (mvd_span rest = span;;) {
        uint32_t at = next_special(text, rest, in_attribute);
        mvd_buf_add(&decoder->out, mvd_scanned(scanner, (mvd_span){rest.start, at}));
        if (at == span.end) return good;
        uint32_t decoded_at = (uint32_t)(decoder->out.len - base);
        if (text[at] == '&') {
            rest.start = decode_reference(decoder, scanner, token, (mvd_span){at, span.end}, &good);
        } else {
            mvd_buf_add_char(&decoder->out, in_attribute ? ' ' : '\n');
            rest.start = at + 1 + (text[at] == '\r' && text[at + 1] == '\n' && at + 1 < span.end);
        }
        mvd_vec_push(&decoder->escapes,
                     (mvd_escape){{at - span.start, rest.start - span.start},
                                  {decoded_at, (uint32_t)(decoder->out.len - base)}});
    }
}

void mvd_decoder_add_escapes(mvd_decoder *decoder) {
    uint32_t count = (uint32_t)decoder->escapes.len;
    mvd_buf_add(&decoder->out, (mvd_str){(const char *)&count, sizeof count});
    mvd_buf_add(&decoder->out,
                (mvd_str){(const char *)decoder->escapes.items, count * sizeof(mvd_escape)});
}

void mvd_decoder_free(mvd_decoder *decoder) {
    mvd_buf_free(&decoder->out);
    mvd_vec_free(&decoder->escapes);
}

/* Carries an offset across the escapes of `attr`. One inside an escape goes to its start. */
static uint32_t translate(const mvd_attr *attr, uint32_t offset, bool to_source) {
    if ((attr->flags & MVD_ATTR_ESCAPED) == 0) return offset;
    const char *stored = attr->value.ptr + attr->value.len + 1;
    uint32_t high = 0;
    memcpy(&high, stored, sizeof high);
    uint32_t result = offset;
    for (uint32_t low = 0; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        mvd_escape escape;
        memcpy(&escape, stored + sizeof high + middle * sizeof escape, sizeof escape);
        mvd_span from = to_source ? escape.decoded : escape.raw;
        mvd_span to = to_source ? escape.raw : escape.decoded;
        if (offset < from.start) {
            high = middle;
            continue;
        }
        result = offset < from.end ? to.start : to.end + (offset - from.end);
        low = middle + 1;
    }
    return result;
}

mvd_span mvd_attr_source_span(const mvd_node *node, const mvd_attr *attr, mvd_span in_value) {
    uint32_t len = (uint32_t)attr->value.len;
    mvd_span raw = {translate(attr, MVD_MIN(in_value.start, len), true),
                    translate(attr, MVD_MIN(in_value.end, len), true)};
    return mvd_span_shift(raw, mvd_node_start(node) + attr->value_at);
}

uint32_t mvd_attr_value_offset(const mvd_node *node, const mvd_attr *attr, uint32_t offset) {
    mvd_span value = mvd_attr_value_span(node, attr);
    offset = MVD_MIN(MVD_MAX(offset, value.start), value.end);
    return translate(attr, offset - value.start, false);
}

static void expand_entity(const mvd_scanner *scanner, mvd_span literal, mvd_entities *entities,
                          entity *declared) {
    declared->refusal = "expands to more than the limit of 256 bytes for an entity";
    if (mvd_span_len(literal) > MVD_MAX_ENTITY_BYTES * 8) return;
    mvd_scanner quiet = mvd_scanner_start(scanner->text, NULL);
    mvd_token token = {.type = MVD_TOKEN_TEXT};
    mvd_decoder decoder = {.entities = entities};
    if (mvd_str_find_char(mvd_scanned(scanner, literal), '<') != MVD_NOT_FOUND) {
        declared->refusal = "holds markup, and only entities of plain text are expanded";
    } else if (!mvd_decode_references(&decoder, &quiet, &token, literal)) {
        declared->refusal =
            "uses an entity that is undefined, external, or past the limit of 256 bytes";
    } else if (decoder.out.len <= MVD_MAX_ENTITY_BYTES) {
        *declared = (entity){mvd_arena_str(&entities->memory, mvd_buf_str(&decoder.out)), NULL};
    }
    mvd_decoder_free(&decoder);
}

static uint32_t skip_past(const mvd_scanner *scanner, uint32_t at, mvd_str closer) {
    size_t found = mvd_str_find(mvd_str_from(scanner->text, at), closer);
    return (uint32_t)(found == MVD_NOT_FOUND ? scanner->text.len : at + found + closer.len);
}

static void declare_entity(mvd_scanner *scanner, uint32_t at, mvd_entities *entities) {
    const char *text = scanner->text.ptr;
    at = mvd_skip_space(scanner, at, false);
    mvd_str name = mvd_scanned(scanner, (mvd_span){at, mvd_skip_name(scanner->text, at)});
    if (name.len == 0 || mvd_map_get(&entities->by_name, name) != NULL) return;
    entity *declared = MVD_ARENA_NEW(&entities->memory, entity);
    declared->refusal = "is an external entity, and those are never read";
    at = mvd_skip_space(scanner, at + (uint32_t)name.len, false);
    if (text[at] == '"' || text[at] == '\'') {
        uint32_t end = skip_past(scanner, at + 1, (mvd_str){text + at, 1});
        expand_entity(scanner, (mvd_span){at + 1, MVD_MAX(end - 1, at + 1)}, entities, declared);
    }
    mvd_map_put(&entities->by_name, mvd_arena_str(&entities->memory, name), declared);
}

uint32_t mvd_scan_doctype(mvd_scanner *scanner, uint32_t start, mvd_entities *entities) {
    const char *text = scanner->text.ptr;
    bool in_subset = false;
    uint32_t at = start + 2;
    while (at < scanner->text.len) {
        char c = text[at];
        if (c == '>' && !in_subset) return at + 1;
        if (c == '<' && (!in_subset || (text[at + 1] != '!' && text[at + 1] != '?'))) break;
        if (c == '[' || c == ']') in_subset = c == '[';
        if (mvd_scanner_sees(scanner, at, "<!ENTITY")) declare_entity(scanner, at + 8, entities);
        if (c == '"' || c == '\'') {
            at = skip_past(scanner, at + 1, (mvd_str){text + at, 1});
        } else {
            at = mvd_scanner_sees(scanner, at, "<!--") ? skip_past(scanner, at, MVD_STR("-->"))
                                                       : at + 1;
        }
    }
    mvd_note_syntax(scanner->notes, (mvd_span){start, start + 9}, "this DOCTYPE is never closed");
    return at;
}

void mvd_entities_free(mvd_entities *entities) {
    mvd_map_free(&entities->by_name);
    mvd_arena_free(&entities->memory);
}
