#include "core/base/utf8.h"

static bool is_scalar(uint32_t code_point) {
    return code_point <= 0x10FFFF && (code_point < 0xD800 || code_point > 0xDFFF);
}

static size_t shortest_length(uint32_t code_point) {
    return (size_t)1 + (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
}

size_t mvd_utf8_decode(mvd_str s, uint32_t *code_point) {
    if (s.len == 0) return 0;
    uint32_t value = (unsigned char)s.ptr[0];
    size_t length = 1;
    if (value >= 0x80) {
        if (value < 0xC0 || value > 0xF4) return 0;
        length = (size_t)2 + (value >= 0xE0) + (value >= 0xF0);
        value &= 0x7FU >> length;
    }
    if (length > s.len) return 0;
    for (size_t i = 1; i < length; i++) {
        if (!mvd_utf8_is_continuation(s.ptr[i])) return 0;
        value = value << 6 | ((unsigned char)s.ptr[i] & 0x3FU);
    }
    if (!is_scalar(value) || shortest_length(value) != length) return 0;
    *code_point = value;
    return length;
}

size_t mvd_utf8_encode(uint32_t code_point, char out[MVD_UTF8_MAX]) {
    static const unsigned char lead_bits[] = {0, 0, 0xC0, 0xE0, 0xF0};
    if (!is_scalar(code_point)) code_point = MVD_REPLACEMENT_CHARACTER;
    size_t length = shortest_length(code_point);
    for (size_t i = length - 1; i > 0; i--) {
        out[i] = (char)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    out[0] = (char)(lead_bits[length] | code_point);
    return length;
}

static size_t skip_ascii_words(mvd_str s, size_t at) {
    uint64_t word = 0;
    for (; s.len - at >= sizeof word; at += sizeof word) {
        memcpy(&word, s.ptr + at, sizeof word);
        if ((word & UINT64_C(0x8080808080808080)) != 0) break;
    }
    return at;
}

size_t mvd_utf8_valid_prefix(mvd_str s) {
    for (size_t at = 0;;) {
        uint32_t code_point = 0;
        at = skip_ascii_words(s, at);
        size_t length = mvd_utf8_decode(mvd_str_from(s, at), &code_point);
        if (length == 0) return at;
        at += length;
    }
}

size_t mvd_utf8_count(mvd_str s) {
    size_t count = 0;
    for (size_t i = 0; i < s.len; i++) count += !mvd_utf8_is_continuation(s.ptr[i]);
    return count;
}

mvd_str mvd_utf8_head(mvd_str s, size_t limit) {
    for (size_t i = 0; i < s.len; i++) {
        if (!mvd_utf8_is_continuation(s.ptr[i]) && limit-- == 0) return mvd_str_slice(s, 0, i);
    }
    return s;
}
