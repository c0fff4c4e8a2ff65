/* A half-open range of byte offsets in a document. */
#ifndef MVD_CORE_BASE_SPAN_H
#define MVD_CORE_BASE_SPAN_H

#include <stdbool.h>
#include <stdint.h>

typedef struct mvd_span {
    uint32_t start;
    uint32_t end;
} mvd_span;

static inline uint32_t mvd_span_len(mvd_span span) {
    return span.end - span.start;
}

/* The end counts, because a cursor just after a word is still on it. */
static inline bool mvd_span_touches(mvd_span span, uint32_t offset) {
    return span.start <= offset && offset <= span.end;
}

static inline bool mvd_span_covers(mvd_span outer, mvd_span inner) {
    return outer.start <= inner.start && inner.end <= outer.end;
}

static inline bool mvd_span_meets(mvd_span a, mvd_span b) {
    return a.start <= b.end && b.start <= a.end;
}

static inline bool mvd_span_eq(mvd_span a, mvd_span b) {
    return a.start == b.start && a.end == b.end;
}

/* Wraps like unsigned arithmetic, so `0U - n` moves the span back by n. */
static inline mvd_span mvd_span_shift(mvd_span span, uint32_t by) {
    return (mvd_span){span.start + by, span.end + by};
}

#endif
