/* "Did you mean": finds the name that a wrong one most likely stands for. Pure functions. */
#ifndef MVD_CORE_BASE_SIMILAR_H
#define MVD_CORE_BASE_SIMILAR_H

#include "core/base/str.h"

/* Start with `mvd_nearest nearest = {.wanted = name}` and offer each candidate. */
typedef struct mvd_nearest {
    mvd_str wanted;
    mvd_str best; /* Borrowed from the offer; empty while no candidate is close enough. */
    size_t cost;
} mvd_nearest;

/* True when `candidate` is the new best. Of equally close ones the first stays. */
bool mvd_nearest_offer(mvd_nearest *nearest, mvd_str candidate);

/* Insertions, deletions, changes and swaps of neighbours, ignoring case. Anything past `limit`
 * comes back as `limit + 1`. */
size_t mvd_edit_distance(mvd_str a, mvd_str b, size_t limit);

#endif
