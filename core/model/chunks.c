/* Scans the DATA sections in parallel.
 *
 * Each chunk starts after a `;` that looks like the end of an instance. That is a guess, since the
 * `;` may be in a string or a comment, and it is right if the chunk before ends a statement there.
 * Where it was wrong, the scanner of the chunk before carries on. Semicolons are counted first, so
 * that every chunk writes straight into its own part of the final arrays. */
#include "core/model/frame.h"
#include "core/model/internal.h"
#include "core/model/lexical.h"

enum { DEFAULT_CHUNK_BYTES = 1 << 20, QUOTED_BYTES = 24 };

typedef struct chunk {
    size_t start;
    size_t stop;
    mvd_scanner scanner;
} chunk;

typedef struct scan {
    mvd_model *model;
    const mvd_kernel *kernel;
    mvd_progress *progress;
    mvd_tally semicolons;
    uint32_t *short_ids;
    mvd_keyword_cache *keywords; /* By worker. */
    MVD_VEC(chunk) chunks;
} scan;

static size_t guess_boundary(const char *text, size_t from, size_t end) {
    for (; from < end; from++) {
        const char *next = memchr(text + from, ';', end - from);
        if (next == NULL) break;
        from = (size_t)(next++ - text);
        while (mvd_is_space(*next)) next++;
        if (*next == '#' || *next == '/') return from + 1;
    }
    return end;
}

static void cut_chunks(scan *job, size_t start, size_t end, size_t chunk_bytes) {
    do {
        size_t stop = guess_boundary(job->model->text, start + chunk_bytes, end);
        mvd_vec_push(&job->chunks, (chunk){.start = start, .stop = stop});
        start = stop;
    } while (start < end);
}

static void scan_chunk(void *context, size_t index, size_t worker) {
    scan *job = context;
    if (mvd_is_cancelled(job->progress)) return;
    chunk *part = &job->chunks.items[index];
    size_t first_slot = (size_t)mvd_tally_before(&job->semicolons, part->start);
    /* On the stack, because neighbouring chunks share cache lines. */
    mvd_scanner scanner = {
        .text = job->model->text,
        .schema = job->model->schema,
        .keywords = &job->keywords[worker],
        .at = part->start,
        .statement = part->start,
        .places = job->model->places + first_slot,
        .short_ids = job->short_ids + first_slot,
        .lowest_id = UINT64_MAX,
    };
    job->kernel->scan(&scanner, part->stop);
    part->scanner = scanner;
    mvd_progress_advance(job->progress, part->stop - part->start);
}

static void append_results(mvd_scanner *whole, const mvd_scanner *part) {
    mvd_scanner joined = *part;
    joined.places = whole->places;
    joined.short_ids = whole->short_ids;
    joined.count = whole->count + part->count;
    joined.lowest_id = MVD_MIN(whole->lowest_id, part->lowest_id);
    joined.highest_id = MVD_MAX(whole->highest_id, part->highest_id);
    if (whole->places + whole->count != part->places) {
        memmove(whole->places + whole->count, part->places, part->count * sizeof *part->places);
        memmove(whole->short_ids + whole->count, part->short_ids,
                part->count * sizeof *part->short_ids);
    }
    *whole = joined;
}

/* The state of one scanner that had read everything. */
static mvd_scanner join_chunks(const scan *job) {
    mvd_scanner whole = {
        .statement = job->chunks.items[0].start,
        .places = job->model->places,
        .short_ids = job->short_ids,
        .lowest_id = UINT64_MAX,
    };
    for (size_t i = 0; i < job->chunks.len && whole.fault == MVD_SCAN_FINE; i++) {
        if (mvd_is_cancelled(job->progress)) break;
        const chunk *part = &job->chunks.items[i];
        if (whole.statement == part->start) {
            append_results(&whole, &part->scanner);
        } else {
            job->kernel->scan(&whole, part->stop);
        }
    }
    return whole;
}

/* The start of a statement, as far as it can be shown. */
static mvd_str quotable(const char *at, char stop) {
    size_t len = 0;
    while (len < QUOTED_BYTES && at[len] >= ' ' && at[len] <= '~' && at[len] != stop) len++;
    return mvd_str_trim((mvd_str){at, len});
}

static bool report_fault(mvd_scan_fault fault, const char *at, uint64_t line, mvd_error *error) {
    mvd_str name = quotable(at, '=');
    mvd_str start = quotable(at, ';');
    switch (fault) {
    case MVD_SCAN_BAD_ID:
        return mvd_fail_at(error, line, "'%.*s' is no instance id: '#' and 1 to 19 digits",
                           MVD_STR_ARG(name));
    case MVD_SCAN_BAD_HEAD:
        return mvd_fail_at(error, line, "expected '#id=ENTITY(', found '%.*s'", MVD_STR_ARG(start));
    case MVD_SCAN_RUNS_ON:
        return mvd_fail_at(error, line,
                           "%.*s runs into the next instance: a ';' or a quote is missing",
                           MVD_STR_ARG(name));
    case MVD_SCAN_UNBALANCED:
        return mvd_fail_at(error, line, "the parentheses or the quotes of %.*s do not match",
                           MVD_STR_ARG(name));
    case MVD_SCAN_TOO_DEEP:
        return mvd_fail_at(error, line, "lists in %.*s are nested deeper than the limit of %d",
                           MVD_STR_ARG(name), MVD_MAX_VALUE_DEPTH);
    case MVD_SCAN_EARLY_END:
        return mvd_fail_at(error, line, "the file goes on after END-ISO-10303-21");
    default:
        if (start.len == 0) {
            return mvd_fail_at(error, line, "expected an instance, found the byte 0x%02X",
                               (unsigned char)*at);
        }
        return mvd_fail_at(error, line, "expected an instance, found '%.*s'", MVD_STR_ARG(start));
    }
}

static bool judge(const mvd_model *model, const mvd_scanner *whole, size_t end, mvd_error *error) {
    const char *at = mvd_step_skip_gap(model->text + whole->statement, model->text + end);
    uint64_t line = mvd_model_line_at(model, (size_t)(at - model->text));
    if (whole->fault != MVD_SCAN_FINE) return report_fault(whole->fault, at, line, error);
    if (whole->in_comment) {
        return mvd_fail_at(error, mvd_model_line_at(model, whole->statement),
                           "a comment after this line is never closed");
    }
    if (at == model->text + end) return true;
    if (*at != '#') return report_fault(MVD_SCAN_NOT_AN_INSTANCE, at, line, error);
    mvd_str name = quotable(at, '=');
    return mvd_fail_at(error, line, "%.*s never ends: %s", MVD_STR_ARG(name),
                       whole->in_string ? "a quote is missing" : "the file is truncated");
}

static bool make_room(scan *job, size_t end, const mvd_runner *runner) {
    mvd_model *model = job->model;
    mvd_str text = {model->text, model->len};
    job->semicolons = (mvd_tally){.kernel = job->kernel, .text = text, .byte = ';'};
    model->line_breaks = job->semicolons;
    model->line_breaks.byte = mvd_line_break_of(text);
    mvd_tally *const tallies[] = {&job->semicolons, &model->line_breaks};
    mvd_tallies_count(tallies, MVD_COUNT(tallies), runner);

    size_t slots = (size_t)mvd_tally_before(&job->semicolons, end);
    model->places = mvd_bulk_alloc(slots, sizeof *model->places);
    job->short_ids = mvd_bulk_alloc(slots, sizeof *job->short_ids);
    return model->places != NULL && job->short_ids != NULL;
}

bool mvd_model_scan(mvd_model *model, size_t start, size_t end, const mvd_model_options *options,
                    mvd_scanned_ids *ids, mvd_error *error) {
    scan job = {.model = model, .progress = options->progress};
    job.kernel = mvd_kernel_named(options->kernel, error);
    if (job.kernel == NULL) return false;
    bool fine = make_room(&job, end, options->runner) || mvd_model_lacks_memory(error);
    ids->shortened = job.short_ids;
    if (fine) {
        if (job.progress != NULL) atomic_fetch_add(&job.progress->total, end - start);
        job.keywords = MVD_NEW_ARRAY(mvd_keyword_cache, mvd_runner_workers(options->runner));
        cut_chunks(&job, start, end,
                   options->chunk_bytes != 0 ? options->chunk_bytes : DEFAULT_CHUNK_BYTES);
        mvd_run_parallel(options->runner, job.chunks.len, scan_chunk, &job);
        mvd_scanner whole = join_chunks(&job);
        fine = mvd_is_cancelled(job.progress) ? mvd_fail(error, "cancelled")
                                              : judge(model, &whole, end, error);
        model->count = whole.count;
        ids->lowest = MVD_MIN(whole.lowest_id, whole.highest_id);
        ids->highest = whole.highest_id;
    }
    mvd_vec_free(&job.chunks);
    free(job.keywords);
    mvd_tally_free(&job.semicolons);
    return fine;
}
