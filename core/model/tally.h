/* How often one byte occurs before any offset of a text, from a count for each page. */
#ifndef MVD_CORE_MODEL_TALLY_H
#define MVD_CORE_MODEL_TALLY_H

#include "core/base/parallel.h"
#include "core/model/kernel.h"

typedef struct mvd_tally {
    const mvd_kernel *kernel;
    mvd_str text; /* Borrowed. */
    char byte;
    uint64_t *before_page;
} mvd_tally;

/* Fills tallies of the same text in one pass over it. Set their other fields first; release each
 * with mvd_tally_free. */
void mvd_tallies_count(mvd_tally *const *tallies, size_t count, const mvd_runner *runner);
uint64_t mvd_tally_before(const mvd_tally *tally, size_t offset);
void mvd_tally_free(mvd_tally *tally);

#endif
