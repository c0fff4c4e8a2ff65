/* The vector kernels' common part: the text in blocks of 64 bytes, with a bit for each byte.
 * It is inlined into each kernel, so that it is compiled for that kernel's instructions. */
#ifndef MVD_CORE_MODEL_BLOCKS_H
#define MVD_CORE_MODEL_BLOCKS_H

#include "core/model/lexical.h"
#include "core/model/scanner.h"

#define MVD_INLINE static inline __attribute__((always_inline))

enum { MVD_BLOCK = 64 };

/* A bit for each of the 64 bytes at `block` that equals `byte`. */
typedef uint64_t mvd_block_match(const char *block, char byte);

MVD_INLINE size_t mvd_blocks_count(const char *text, size_t len, char byte,
                                   mvd_block_match *match) {
    size_t count = 0;
    size_t at = 0;
    for (; len - at >= MVD_BLOCK; at += MVD_BLOCK) {
        count += (size_t)__builtin_popcountll(match(text + at, byte));
    }
    for (; at < len; at++) count += text[at] == byte;
    return count;
}

/* The bytes from each opening quote up to its closing one. A doubled quote closes and reopens. */
MVD_INLINE uint64_t mvd_block_strings(const char *block, bool in_string, mvd_block_match *match) {
    uint64_t quotes = match(block, '\'');
    if (quotes != 0) {
        for (uint64_t left = quotes & match(block - 1, '\\'); left != 0; left &= left - 1) {
            int bit = __builtin_ctzll(left);
            if (mvd_step_quote_is_escaped(block + bit)) quotes ^= UINT64_C(1) << bit;
        }
        for (int shift = 1; shift < MVD_BLOCK; shift *= 2) quotes ^= quotes << shift;
    }
    return in_string ? ~quotes : quotes;
}

/* Returns false, having done nothing, for a block that the scalar scanner must take: one that may
 * hold a comment or pass the limit on depth. */
MVD_INLINE bool mvd_block_scan(mvd_scanner *scanner, mvd_block_match *match) {
    const char *block = scanner->text + scanner->at;
    uint64_t plain = ~mvd_block_strings(block, scanner->in_string, match);
    uint64_t opens = match(block, '(') & plain;
    uint64_t closes = match(block, ')') & plain;
    uint64_t equals = match(block, '=') & plain;
    uint64_t ends = match(block, ';') & plain;
    int64_t deepest = scanner->depth + __builtin_popcountll(opens);
    if ((match(block, '/') & plain) != 0 || deepest > MVD_SCAN_MAX_DEPTH) return false;

    uint64_t equals_before = scanner->equals;
    for (; ends != 0; ends &= ends - 1) {
        uint64_t before = ~ends & (ends - 1);
        int64_t depth = scanner->depth + __builtin_popcountll(opens & before) -
                        __builtin_popcountll(closes & before);
        if (!mvd_scan_statement(scanner, scanner->at + (size_t)__builtin_ctzll(ends), depth,
                                equals_before + (uint64_t)__builtin_popcountll(equals & before))) {
            return true;
        }
        equals &= ~before;
        equals_before = 0;
    }
    scanner->equals = equals_before + (uint64_t)__builtin_popcountll(equals);
    scanner->depth = deepest - __builtin_popcountll(closes);
    scanner->in_string = plain >> (MVD_BLOCK - 1) == 0;
    scanner->at += MVD_BLOCK;
    return true;
}

MVD_INLINE void mvd_blocks_scan(mvd_scanner *scanner, size_t stop, mvd_block_match *match) {
    while (scanner->fault == MVD_SCAN_FINE && scanner->at < stop) {
        size_t next = scanner->at + MVD_BLOCK;
        if (next > stop || scanner->in_comment || !mvd_block_scan(scanner, match)) {
            mvd_scan_bytes(scanner, MVD_MIN(next, stop));
        }
    }
}

#endif
