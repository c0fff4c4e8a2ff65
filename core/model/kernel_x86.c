#include "core/model/kernel.h"

#ifdef __x86_64__

#include "core/model/blocks.h"

#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,bmi,popcnt")))

MVD_INLINE uint64_t match_sse2(const char *block, char byte) {
    uint64_t bits = 0;
#pragma GCC unroll 4
    for (size_t at = 0; at < MVD_BLOCK; at += sizeof(__m128i)) {
        __m128i bytes = _mm_loadu_si128((const __m128i *)(block + at));
        bits |= (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte))) << at;
    }
    return bits;
}

static bool has_sse2(void) {
    return __builtin_cpu_supports("sse2");
}

static size_t count_sse2(const char *text, size_t len, char byte) {
    return mvd_blocks_count(text, len, byte, match_sse2);
}

static void scan_sse2(mvd_scanner *scanner, size_t stop) {
    mvd_blocks_scan(scanner, stop, match_sse2);
}

const mvd_kernel mvd_kernel_sse2 = {"sse2", has_sse2, count_sse2, scan_sse2};

AVX2 MVD_INLINE uint64_t match_avx2(const char *block, char byte) {
    __m256i wanted = _mm256_set1_epi8(byte);
    __m256i low = _mm256_cmpeq_epi8(_mm256_loadu_si256((const __m256i *)block), wanted);
    __m256i high = _mm256_cmpeq_epi8(_mm256_loadu_si256((const __m256i *)block + 1), wanted);
    return (uint32_t)_mm256_movemask_epi8(low) | (uint64_t)_mm256_movemask_epi8(high) << 32;
}

static bool has_avx2(void) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("popcnt");
}

AVX2 static size_t count_avx2(const char *text, size_t len, char byte) {
    return mvd_blocks_count(text, len, byte, match_avx2);
}

AVX2 static void scan_avx2(mvd_scanner *scanner, size_t stop) {
    mvd_blocks_scan(scanner, stop, match_avx2);
}

const mvd_kernel mvd_kernel_avx2 = {"avx2", has_avx2, count_avx2, scan_avx2};

#endif
