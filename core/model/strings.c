/* Decodes STEP strings: the escapes of ISO 10303-21, and the raw bytes that exporters write. */
#include "core/base/utf8.h"
#include "core/model/value.h"

#include <libxml/encoding.h>
#include <libxml/tree.h>
#include <stdio.h>

typedef struct decoder {
    mvd_str rest;
    mvd_buf *out;
    int page; /* The part of ISO 8859 that `\S\` refers to. */
} decoder;

static uint32_t from_windows_1252(unsigned char byte) {
    static const uint16_t from_0x80[32] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
    };
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

static uint32_t from_iso_8859(int page, unsigned char byte) {
    if (page == 1) return byte;
    char name[32];
    (void)snprintf(name, sizeof name, "ISO-8859-%d", page);
    uint32_t code_point = MVD_REPLACEMENT_CHARACTER;
    xmlCharEncodingHandler *handler = xmlFindCharEncodingHandler(name);
    if (handler == NULL) return code_point;
    xmlBuffer *in = mvd_allocated(xmlBufferCreate());
    xmlBuffer *out = mvd_allocated(xmlBufferCreate());
    if (xmlBufferAdd(in, &byte, 1) == 0 && xmlCharEncInFunc(handler, out, in) >= 0) {
        mvd_str utf8 = {(const char *)xmlBufferContent(out), (size_t)xmlBufferLength(out)};
        if (mvd_utf8_decode(utf8, &code_point) == 0) code_point = MVD_REPLACEMENT_CHARACTER;
    }
    xmlBufferFree(in);
    xmlBufferFree(out);
    xmlCharEncCloseFunc(handler);
    return code_point;
}

static bool take(mvd_str *rest, mvd_str prefix) {
    if (!mvd_str_starts_with(*rest, prefix)) return false;
    *rest = mvd_str_from(*rest, prefix.len);
    return true;
}

static bool take_hex(mvd_str *rest, size_t digits, uint32_t *value) {
    if (rest->len < digits) return false;
    *value = 0;
    for (size_t i = 0; i < digits; i++) {
        int digit = mvd_hex_value(rest->ptr[i]);
        if (digit < 0) return false;
        *value = *value << 4 | (uint32_t)digit;
    }
    *rest = mvd_str_from(*rest, digits);
    return true;
}

/* The groups after `\X2\` or `\X4\`. Writers put UTF-16 pairs in the former. */
static bool take_wide_run(mvd_str *rest, size_t digits, mvd_buf *out) {
    uint32_t unit = 0;
    while (take_hex(rest, digits, &unit)) {
        mvd_str after_pair = *rest;
        uint32_t low = 0;
        if (take_hex(&after_pair, digits, &low) && mvd_join_surrogates(unit, low) != low) {
            unit = mvd_join_surrogates(unit, low);
            *rest = after_pair;
        }
        mvd_buf_add_code_point(out, unit);
    }
    return take(rest, MVD_STR("\\X0\\"));
}

static bool take_high_half(mvd_str *rest, const decoder *state) {
    if (rest->len == 0 || rest->ptr[0] < ' ' || rest->ptr[0] > '~') return false;
    unsigned char byte = (unsigned char)rest->ptr[0] | 0x80;
    mvd_buf_add_code_point(state->out, from_iso_8859(state->page, byte));
    if (!take(rest, MVD_STR("''"))) *rest = mvd_str_from(*rest, 1);
    return true;
}

static bool take_page(mvd_str *rest, decoder *state) {
    if (rest->len < 2 || rest->ptr[0] < 'A' || rest->ptr[0] > 'I' || rest->ptr[1] != '\\') {
        return false;
    }
    state->page = rest->ptr[0] - 'A' + 1;
    *rest = mvd_str_from(*rest, 2);
    return true;
}

/* A backslash that starts no valid escape, as in a Windows path, stands for itself. */
static void decode_escape(decoder *state) {
    size_t written = state->out->len;
    mvd_str rest = state->rest;
    uint32_t byte = 0;
    bool is_valid = false;
    if (take(&rest, MVD_STR("\\X2\\"))) {
        is_valid = take_wide_run(&rest, 4, state->out);
    } else if (take(&rest, MVD_STR("\\X4\\"))) {
        is_valid = take_wide_run(&rest, 8, state->out);
    } else if (take(&rest, MVD_STR("\\X\\"))) {
        is_valid = take_hex(&rest, 2, &byte);
        if (is_valid) mvd_buf_add_code_point(state->out, byte);
    } else if (take(&rest, MVD_STR("\\S\\"))) {
        is_valid = take_high_half(&rest, state);
    } else if (take(&rest, MVD_STR("\\P"))) {
        is_valid = take_page(&rest, state);
    }
    if (is_valid) {
        state->rest = rest;
        return;
    }
    mvd_buf_truncate(state->out, written);
    mvd_buf_add_char(state->out, '\\');
    if (!take(&state->rest, MVD_STR("\\\\"))) state->rest = mvd_str_from(state->rest, 1);
}

static void decode(mvd_str text, mvd_buf *out) {
    bool is_utf8 = mvd_utf8_valid_prefix(text) == text.len;
    decoder state = {.rest = text, .out = out, .page = 1};
    while (state.rest.len > 0) {
        char c = state.rest.ptr[0];
        if (c == '\\') {
            decode_escape(&state);
            continue;
        }
        if (is_utf8) {
            mvd_buf_add_char(out, c);
        } else {
            mvd_buf_add_code_point(out, from_windows_1252((unsigned char)c));
        }
        bool is_doubled = c == '\'' && state.rest.len > 1 && state.rest.ptr[1] == '\'';
        state.rest = mvd_str_from(state.rest, is_doubled ? 2 : 1);
    }
}

static bool is_line_break(char c) {
    return c == '\n' || c == '\r';
}

/* Line breaks belong to the file and not to the string: a writer may wrap lines anywhere. */
static void decode_wrapped(mvd_str text, mvd_buf *out) {
    mvd_buf joined = {0};
    for (size_t i = 0; i < text.len; i++) {
        if (!is_line_break(text.ptr[i])) mvd_buf_add_char(&joined, text.ptr[i]);
    }
    decode(mvd_buf_str(&joined), out);
    mvd_buf_free(&joined);
}

mvd_str mvd_value_string(const mvd_value *value, mvd_buf *scratch) {
    enum { CODED = 1, WRAPPED = 2, ASCII_END = 0x80 };
    static const unsigned char traits[256] = {
        ['\\'] = CODED, ['\''] = CODED, ['\n'] = WRAPPED, ['\r'] = WRAPPED};
    mvd_str text = value->text;
    if (value->kind != MVD_VALUE_STRING) return text;
    unsigned found = 0;
    for (size_t i = 0; i < text.len; i++) {
        unsigned char byte = (unsigned char)text.ptr[i];
        found |= traits[byte] | (byte & ASCII_END);
    }
    if (found == 0 || (found == ASCII_END && mvd_utf8_valid_prefix(text) == text.len)) return text;

    mvd_buf_truncate(scratch, 0);
    if (found & WRAPPED) {
        decode_wrapped(text, scratch);
    } else {
        decode(text, scratch);
    }
    return mvd_buf_str(scratch);
}
