/* The diagnostics of one item, kept until something that they depend on changes. Private to
 * core/lint. */
#ifndef MVD_CORE_LINT_CACHE_H
#define MVD_CORE_LINT_CACHE_H

#include "core/lint/rule.h"

/* Spans count from the start of a node, so that they stay right when text before it changes. */
typedef struct mvd_cached {
    mvd_diagnostic diagnostic;
    const mvd_node *anchor;
    const mvd_node *related_anchor;
    const mvd_node *ignored_by; /* The comment that silences it, or NULL. */
} mvd_cached;

typedef struct mvd_item_cache {
    uint64_t revision; /* At which it is known to hold. */
    const mvd_cached *entries;
    const uint32_t *buckets;
    const mvd_node *const *directives; /* The item's `mvdls-ignore` comments. */
    uint32_t entry_count;
    uint32_t bucket_count;
    uint32_t directive_count;
    bool depends_on_all;
} mvd_item_cache;

typedef MVD_VEC(const mvd_item_cache *) mvd_item_caches;

/* Runs the rules over each item of the document whose `lint` is missing or outdated. Returns, in
 * order, the caches that have entries or directives; the caller frees the list. */
mvd_item_caches mvd_refresh_caches(const mvd_document *document);

#endif
