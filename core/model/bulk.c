#include "core/model/internal.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

/* Faulting in small pages costs more than reading and indexing what they hold. This is only a hint,
 * so it does not matter whether the system takes it. */
static void prefer_huge_pages(char *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
    enum { HUGE_PAGE = 2 << 20 };
    size_t skipped = (size_t)(-(uintptr_t)block % HUGE_PAGE);
    if (bytes < skipped + HUGE_PAGE) return;
    (void)madvise(block + skipped, (bytes - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)block;
    (void)bytes;
#endif
}

void *mvd_bulk_alloc(size_t count, size_t size) {
    char *block = mvd_try_alloc(count, size);
    if (block != NULL) prefer_huge_pages(block, count * size);
    return block;
}
