#include "core/render/faults.h"

static const mvd_diagnostics *diagnostics_of(mvd_fault_index *index, const mvd_document *document) {
    for (size_t i = 0; i < index->linted.len; i++) {
        if (index->linted.items[i].document == document) return &index->linted.items[i].diagnostics;
    }
    mvd_lint_options options = {0};
    const mvd_severity *levels = index->levels_of != NULL ? index->levels_of(document) : NULL;
    if (levels != NULL) memcpy(options.levels, levels, sizeof options.levels);
    mvd_vec_push(&index->linted, (mvd_linted){document, mvd_lint_document(document, &options)});
    return &mvd_vec_last(&index->linted).diagnostics;
}

const char *mvd_fault_in(mvd_fault_index *index, const mvd_node *node, mvd_span span) {
    const mvd_diagnostics *all = diagnostics_of(index, mvd_item_of(node)->document);
    size_t low = 0;
    for (size_t high = all->list.len; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (all->list.items[middle].span.start < span.start) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    for (; low < all->list.len && all->list.items[low].span.start <= span.end; low++) {
        const mvd_diagnostic *found = &all->list.items[low];
        if (found->severity == MVD_SEVERITY_ERROR) return found->message;
    }
    return NULL;
}

void mvd_fault_index_free(mvd_fault_index *index) {
    for (size_t i = 0; i < index->linted.len; i++)
        mvd_diagnostics_free(&index->linted.items[i].diagnostics);
    mvd_vec_free(&index->linted);
}
