#include "core/base/similar.h"

#include "core/base/alloc.h"

enum { LONGEST_NAME = 127, SHORTEST_STEM = 4, MOST_TYPOS = 4 };

static bool same_letter(mvd_str a, size_t i, mvd_str b, size_t j) {
    return mvd_to_lower(a.ptr[i - 1]) == mvd_to_lower(b.ptr[j - 1]);
}

/* Fills row `i` of the distance table, of which three rows are kept; returns its least entry. */
static size_t fill_row(size_t rows[3][LONGEST_NAME + 1], mvd_str a, size_t i, mvd_str b) {
    size_t *row = rows[i % 3];
    const size_t *above = rows[(i + 2) % 3];
    const size_t *two_above = rows[(i + 1) % 3];
    size_t least = row[0] = i;
    for (size_t j = 1; j <= b.len; j++) {
        size_t cost = MVD_MIN(above[j], row[j - 1]) + 1;
        size_t changed = above[j - 1] + !same_letter(a, i, b, j);
        cost = MVD_MIN(cost, changed);
        if (i > 1 && j > 1 && same_letter(a, i, b, j - 1) && same_letter(a, i - 1, b, j)) {
            cost = MVD_MIN(cost, two_above[j - 2] + 1);
        }
        row[j] = cost;
        least = MVD_MIN(least, cost);
    }
    return least;
}

size_t mvd_edit_distance(mvd_str a, mvd_str b, size_t limit) {
    size_t longer = MVD_MAX(a.len, b.len);
    if (longer - MVD_MIN(a.len, b.len) > limit) return limit + 1;
    if (longer > LONGEST_NAME) return mvd_str_eq_nocase(a, b) ? 0 : limit + 1;
    size_t rows[3][LONGEST_NAME + 1];
    for (size_t j = 0; j <= b.len; j++) rows[0][j] = rows[1][j] = rows[2][j] = j;
    for (size_t i = 1; i <= a.len; i++) {
        if (fill_row(rows, a, i, b) > limit) return limit + 1;
    }
    return MVD_MIN(rows[a.len % 3][b.len], limit + 1);
}

static bool is_upper(char c) {
    return mvd_to_lower(c) != c;
}

/* Whether `whole` is `stem` with a word added at either end, or between two of its words. */
static bool is_stem(mvd_str stem, mvd_str whole) {
    if (stem.len < SHORTEST_STEM || stem.len > whole.len || stem.len * 5 < whole.len * 2)
        return false;
    if (mvd_str_starts_with_nocase(whole, stem) || mvd_str_ends_with_nocase(whole, stem))
        return true;
    for (size_t at = 1; at < stem.len && stem.ptr[at - 1] == whole.ptr[at - 1]; at++) {
        if (is_upper(stem.ptr[at]) && is_upper(whole.ptr[at]) &&
            mvd_str_ends_with(whole, mvd_str_from(stem, at))) {
            return true;
        }
    }
    return false;
}

/* A left-out word ranks behind two typos, and ahead of more. SIZE_MAX means unrelated. */
static size_t cost_of(mvd_str wanted, mvd_str candidate) {
    enum { TYPO = 100, WORD = 2 * TYPO };
    size_t limit = MVD_MIN((wanted.len + 2) / 4, MOST_TYPOS);
    size_t typos = mvd_edit_distance(wanted, candidate, limit);
    size_t cost = typos <= limit ? typos * TYPO : SIZE_MAX;
    if (is_stem(wanted, candidate)) cost = MVD_MIN(cost, WORD + candidate.len - wanted.len);
    if (is_stem(candidate, wanted)) cost = MVD_MIN(cost, WORD + wanted.len - candidate.len);
    return cost;
}

bool mvd_nearest_offer(mvd_nearest *nearest, mvd_str candidate) {
    if (candidate.len == 0) return false;
    size_t cost = cost_of(nearest->wanted, candidate);
    if (cost == SIZE_MAX || (nearest->best.len > 0 && cost >= nearest->cost)) return false;
    nearest->best = candidate;
    nearest->cost = cost;
    return true;
}
