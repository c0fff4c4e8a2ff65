#include "core/model/tally.h"

enum { PAGE = 4096, PAGES_PER_TASK = 512 };

typedef struct counting {
    mvd_tally *const *tallies;
    size_t count;
    size_t whole_pages;
} counting;

static void count_pages(void *context, size_t index, size_t worker) {
    (void)worker;
    const counting *job = context;
    size_t stop = MVD_MIN((index + 1) * PAGES_PER_TASK, job->whole_pages);
    for (size_t page = index * PAGES_PER_TASK; page < stop; page++) {
        for (size_t i = 0; i < job->count; i++) {
            mvd_tally *tally = job->tallies[i];
            const char *text = tally->text.ptr + page * PAGE;
            tally->before_page[page + 1] = tally->kernel->count(text, PAGE, tally->byte);
        }
    }
}

void mvd_tallies_count(mvd_tally *const *tallies, size_t count, const mvd_runner *runner) {
    counting job = {tallies, count, tallies[0]->text.len / PAGE};
    for (size_t i = 0; i < count; i++) {
        tallies[i]->before_page = MVD_NEW_ARRAY(uint64_t, job.whole_pages + 1);
    }
    mvd_run_parallel(runner, job.whole_pages / PAGES_PER_TASK + 1, count_pages, &job);
    for (size_t i = 0; i < count; i++) {
        uint64_t *sums = tallies[i]->before_page;
        for (size_t page = 0; page < job.whole_pages; page++) sums[page + 1] += sums[page];
    }
}

uint64_t mvd_tally_before(const mvd_tally *tally, size_t offset) {
    const char *page = tally->text.ptr + offset / PAGE * PAGE;
    return tally->before_page[offset / PAGE] +
           tally->kernel->count(page, offset % PAGE, tally->byte);
}

void mvd_tally_free(mvd_tally *tally) {
    free(tally->before_page);
    tally->before_page = NULL;
}
