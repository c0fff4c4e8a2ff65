#include "core/lint/cache.h"

#include "core/lint/ignore.h"
#include "core/view/dependencies.h"
#include "core/view/rules.h"

/* Past this many, checking each dependency costs more than it saves. */
enum { MOST_BUCKETS = 512 };
/* A rule string may have any number of findings, so only the nearby ones are compared. */
enum { MOST_COMPARED = 64 };

static const mvd_rule *const rules[] = {
#define MVD_RULE(name) &mvd_rule_##name,
#include "core/lint/rules.def"
#undef MVD_RULE
};

typedef struct mvd_lint_state {
    MVD_VEC(mvd_cached) found; /* With absolute spans, and the reported element as the anchor. */
    MVD_VEC(const mvd_node *) directives;
    mvd_trace trace;
    bool depends_on_all;
} mvd_lint_state;

mvd_diagnostic *mvd_lint_report(mvd_lint *lint, mvd_code code, const mvd_node *element,
                                mvd_span span, const char *format, ...) {
    mvd_buf message = {0};
    va_list arguments;
    va_start(arguments, format);
    mvd_buf_vprintf(&message, format, arguments);
    va_end(arguments);
    mvd_cached entry = {
        .anchor = element,
        .diagnostic = {.code = code,
                       .severity = mvd_code_severity(code),
                       .span = span,
                       .message = mvd_arena_str(&lint->scratch, mvd_buf_str(&message)).ptr}};
    mvd_buf_free(&message);
    mvd_vec_push(&lint->state->found, entry);
    return &mvd_vec_last(&lint->state->found).diagnostic;
}

void mvd_lint_depend_on(mvd_lint *lint, const mvd_item *other) {
    if (other != lint->item) mvd_depend_on(other);
}

void mvd_lint_depend_on_all(mvd_lint *lint) {
    lint->state->depends_on_all = true;
}

static void run_rules(mvd_lint *lint) {
    for (const mvd_node *node = lint->item->node; node != NULL;
         node = mvd_item_next_node(lint->item, node)) {
        if (mvd_is_directive(node)) mvd_vec_push(&lint->state->directives, node);
        if (node->type != MVD_NODE_ELEMENT) continue;
        lint->shared = NULL;
        for (size_t i = 0; i < MVD_COUNT(rules); i++) {
            if ((rules[i]->tags >> node->tag & 1) != 0) rules[i]->check(lint, node);
        }
    }
}

static bool is_guesswork(const mvd_node *node) {
    return node != NULL && (node->flags & ~MVD_NODE_SELF_CLOSED) != 0;
}

/* A half-typed tag already has its syntax fault. What the parser made of it is a guess, so neither
 * its place in the tree nor its unfinished values are judged. */
static bool echoes_syntax_fault(const mvd_cached *entry) {
    const mvd_node *node = entry->anchor;
    const mvd_attr *attr = mvd_node_attr_at(node, entry->diagnostic.span.start);
    if (attr != NULL && (attr->flags & MVD_ATTR_BROKEN) != 0) return true;
    return entry->diagnostic.code == MVD_CODE_STRUCTURE &&
           (is_guesswork(node) || is_guesswork(node->parent));
}

/* Quoting a value that is wrong anyway mends nothing, so the hint to do so waits. */
static bool is_outranked(const mvd_lint_state *state, size_t index) {
    const mvd_cached *entry = &state->found.items[index];
    if (entry->diagnostic.code != MVD_CODE_RULE_SYNTAX ||
        entry->diagnostic.severity != MVD_SEVERITY_HINT)
        return false;
    size_t end = MVD_MIN(state->found.len, index + MOST_COMPARED);
    for (size_t i = index + 1; i < end && state->found.items[i].anchor == entry->anchor; i++) {
        const mvd_diagnostic *other = &state->found.items[i].diagnostic;
        if (other->code == MVD_CODE_RULE_TYPE &&
            other->span.start == entry->diagnostic.span.start &&
            other->span.end == entry->diagnostic.span.end)
            return true;
    }
    return false;
}

static const mvd_node *anchor_span(mvd_lint *lint, mvd_span *span) {
    const mvd_node *top = mvd_tree_document(mvd_document_tree(lint->document));
    const mvd_node *anchor = mvd_node_at(top, span->start);
    mvd_lint_depend_on(lint, mvd_item_of(anchor));
    *span = mvd_span_shift(*span, 0U - mvd_node_start(anchor));
    return anchor;
}

static void store_entries(mvd_lint *lint, mvd_arena *memory, mvd_item_cache *cache) {
    mvd_cached *entries = MVD_ARENA_ARRAY(memory, mvd_cached, lint->state->found.len);
    for (size_t i = 0; i < lint->state->found.len; i++) {
        mvd_cached entry = lint->state->found.items[i];
        if (echoes_syntax_fault(&entry) || is_outranked(lint->state, i)) continue;
        entry.diagnostic = mvd_diagnostic_copy(memory, &entry.diagnostic);
        entry.ignored_by = mvd_ignoring_comment(entry.anchor, entry.diagnostic.code);
        entry.anchor = anchor_span(lint, &entry.diagnostic.span);
        if (entry.diagnostic.related_message != NULL) {
            entry.related_anchor = anchor_span(lint, &entry.diagnostic.related);
        }
        entries[cache->entry_count++] = entry;
    }
    cache->entries = entries;
}

static int compare_buckets(const void *left, const void *right) {
    return (int)*(const uint32_t *)left - (int)*(const uint32_t *)right;
}

static void store_dependencies(mvd_lint_state *state, mvd_arena *memory, mvd_item_cache *cache) {
    mvd_trace *trace = &state->trace;
    mvd_vec_sort(trace, compare_buckets);
    size_t distinct = 0;
    for (size_t i = 0; i < trace->len; i++) {
        if (i == 0 || trace->items[i] != trace->items[i - 1])
            trace->items[distinct++] = trace->items[i];
    }
    cache->depends_on_all = state->depends_on_all || distinct > MOST_BUCKETS;
    cache->bucket_count = cache->depends_on_all ? 0 : (uint32_t)distinct;
    cache->buckets = mvd_arena_copy(memory, trace->items, cache->bucket_count, sizeof(uint32_t));
}

static void lint_item(mvd_item *item, mvd_lint_state *state) {
    state->found.len = state->directives.len = state->trace.len = 0;
    state->depends_on_all = false;
    mvd_lint lint = {.document = item->document, .item = item, .state = state};
    /* Nothing outside a template or a view names an entity, so no schema is loaded for it. */
    if (item->kind != MVD_ITEM_FILE) lint.schema = mvd_schema_at(item->node);
    lint.dialect = mvd_dialect_at(mvd_document_root(item->document));
    run_rules(&lint);

    mvd_arena *memory = &item->lint_memory;
    mvd_arena_free(memory);
    item->lint = MVD_ARENA_NEW(memory, mvd_item_cache);
    store_entries(&lint, memory, item->lint);
    store_dependencies(state, memory, item->lint);
    item->lint->directive_count = (uint32_t)state->directives.len;
    item->lint->directives = mvd_arena_copy(memory, (const void *)state->directives.items,
                                            state->directives.len, sizeof(const mvd_node *));
    mvd_arena_free(&lint.scratch);
}

static bool still_holds(const mvd_item *item, const mvd_workspace *workspace, uint64_t revision) {
    const mvd_item_cache *cache = item->lint;
    if (cache == NULL) return false;
    if (cache->revision == revision) return true;
    return !cache->depends_on_all && item->changed_at <= cache->revision &&
           !mvd_buckets_changed_since(workspace, cache->buckets, cache->bucket_count,
                                      cache->revision);
}

/* Two words for each item, side by side, so that a keystroke need not visit the items themselves.
 */
typedef struct digest {
    uint64_t seen_changes;
    size_t len;
    struct digest_row {
        const mvd_item *item;
        uint64_t buckets; /* The signatures of its own bucket and of those that it depends on. */
    } rows[];
} digest;

#define HAS_OUTPUT (UINT64_C(1) << 63)

static struct digest_row digest_item(const mvd_item *item) {
    const mvd_item_cache *cache = item->lint;
    uint64_t buckets = cache->depends_on_all ? ~HAS_OUTPUT : mvd_bucket_signature(item->bucket);
    for (uint32_t i = 0; i < cache->bucket_count; i++)
        buckets |= mvd_bucket_signature(cache->buckets[i]);
    bool has_output = cache->entry_count > 0 || cache->directive_count > 0;
    return (struct digest_row){item, buckets | (has_output ? HAS_OUTPUT : 0)};
}

static digest *digest_of(const mvd_document *document, size_t len) {
    void **slot = mvd_document_lint_slot(document);
    digest *known = *slot;
    if (known != NULL && known->len == len) return known;
    free(known);
    *slot = known = mvd_alloc_zeroed(1, sizeof(digest) + len * sizeof known->rows[0]);
    known->len = len;
    return known;
}

static bool may_depend(uint64_t buckets, const uint64_t *changed, size_t count) {
    if (count == SIZE_MAX) return true;
    for (size_t i = 0; i < count; i++) {
        if ((buckets & changed[i]) == changed[i]) return true;
    }
    return false;
}

mvd_item_caches mvd_refresh_caches(const mvd_document *document) {
    mvd_workspace *workspace = mvd_document_workspace(document);
    uint64_t revision = mvd_workspace_revision(workspace);
    mvd_lint_state state = {0};
    mvd_workspace_trace(workspace, &state.trace);
    mvd_items items = mvd_document_items(document);
    digest *known = digest_of(document, items.len);
    uint64_t changed[MVD_RECENT_CHANGES];
    size_t changed_count = mvd_recent_changes(workspace, &known->seen_changes, changed);
    mvd_item_caches with_output = {0};
    for (size_t i = 0; i < items.len; i++) {
        mvd_item *item = items.items[i];
        struct digest_row *row = &known->rows[i];
        if (row->item != item || may_depend(row->buckets, changed, changed_count)) {
            if (!still_holds(item, workspace, revision)) {
                lint_item(item, &state);
                item->lint->revision = revision;
            }
            *row = digest_item(item);
        }
        if ((row->buckets & HAS_OUTPUT) != 0) mvd_vec_push(&with_output, item->lint);
    }
    mvd_workspace_trace(workspace, NULL);
    mvd_vec_free(&state.found);
    mvd_vec_free(&state.directives);
    mvd_vec_free(&state.trace);
    return with_output;
}
