/* Cuts a stretch of a DATA section into statements, and records the instances among them.
 *
 * The scan finds each `;` outside strings and comments, and checks that the statement before it has
 * balanced parentheses and one `=`. A kernel (kernel.h) drives it. One thread for each scanner. */
#ifndef MVD_CORE_MODEL_SCANNER_H
#define MVD_CORE_MODEL_SCANNER_H

#include "core/base/limits.h"
#include "core/model/place.h"
#include "core/schema/schema.h"

typedef enum mvd_scan_fault {
    MVD_SCAN_FINE,
    MVD_SCAN_NOT_AN_INSTANCE,
    MVD_SCAN_BAD_ID,
    MVD_SCAN_BAD_HEAD,
    MVD_SCAN_RUNS_ON,
    MVD_SCAN_UNBALANCED,
    MVD_SCAN_TOO_DEEP,
    MVD_SCAN_EARLY_END
} mvd_scan_fault;

enum {
    MVD_SCAN_MAX_DEPTH = MVD_MAX_VALUE_DEPTH + 1, /* The instance's own parentheses are no list. */
    MVD_KEYWORD_CACHE_BITS = 9
};

/* Remembers what the text between `=` and `(` meant, which saves hashing it without case. */
typedef struct mvd_keyword_cache {
    struct mvd_cached_keyword {
        const char *text;
        uint32_t len;
        uint32_t entity;
    } slots[1 << MVD_KEYWORD_CACHE_BITS];
} mvd_keyword_cache;

typedef struct mvd_scanner {
    const char *text;
    const mvd_schema *schema;
    mvd_keyword_cache *keywords;

    size_t at;
    size_t statement; /* Just after the last `;`. Stays at the statement that has a fault. */
    bool in_string;
    bool in_comment;
    int64_t depth;
    uint64_t equals; /* Signs in this statement so far. */
    mvd_scan_fault fault;

    /* The results: both arrays have room for one instance for each `;` that the scan will meet. */
    mvd_place *places;
    uint32_t *short_ids;
    size_t count;
    uint64_t lowest_id;
    uint64_t highest_id;
} mvd_scanner;

/* The scalar reference: goes on to `stop`, or one byte further to keep a comment's delimiter whole.
 * Ends early at a fault. */
void mvd_scan_bytes(mvd_scanner *scanner, size_t stop);

/* Takes the statement that ends at `semicolon`, with the depth and the count of `=` there. Returns
 * false for a fault. */
bool mvd_scan_statement(mvd_scanner *scanner, size_t semicolon, int64_t depth, uint64_t equals);

#endif
