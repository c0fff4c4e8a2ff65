#include "core/schema/draft.h"

static const char *const aggregate_keywords[] = {
    [MVD_AGGREGATE_LIST] = "LIST",
    [MVD_AGGREGATE_SET] = "SET",
    [MVD_AGGREGATE_BAG] = "BAG",
    [MVD_AGGREGATE_ARRAY] = "ARRAY",
};

void mvd_draft_free(mvd_draft *draft) {
    mvd_vec_free(&draft->types);
    mvd_vec_free(&draft->attributes);
    mvd_vec_free(&draft->aggregates);
    mvd_vec_free(&draft->words);
}

const char *mvd_aggregate_keyword(mvd_aggregate_kind kind) {
    return aggregate_keywords[kind];
}

bool mvd_aggregate_parse(mvd_str keyword, mvd_aggregate_kind *kind) {
    for (size_t i = 0; i < MVD_COUNT(aggregate_keywords); i++) {
        if (!mvd_str_is_nocase(keyword, aggregate_keywords[i])) continue;
        *kind = (mvd_aggregate_kind)i;
        return true;
    }
    return false;
}

bool mvd_bound_parse(mvd_str digits, int32_t *bound) {
    enum { MOST_DIGITS = 9 };
    if (digits.len == 0 || digits.len > MOST_DIGITS) return false;
    int32_t value = 0;
    for (size_t i = 0; i < digits.len; i++) {
        if (!mvd_is_digit(digits.ptr[i])) return false;
        value = value * 10 + (digits.ptr[i] - '0');
    }
    *bound = value;
    return true;
}

void mvd_bounds_add_text(int32_t lower, int32_t upper, mvd_buf *out) {
    if (upper == MVD_UNBOUNDED) {
        mvd_buf_printf(out, "[%d:?]", (int)lower);
    } else {
        mvd_buf_printf(out, "[%d:%d]", (int)lower, (int)upper);
    }
}
