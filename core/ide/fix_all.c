/* mvd_fix_all. Fixes that touch each other cannot be made together, and one may bring another to
 * light, so they are made in rounds on a copy of the document. */
#include "core/ide/actions.h"

#include "core/ide/items.h"
#include "core/view/links.h"

enum {
    MAX_ROUNDS = 64,
    /* Each fix in a rule string reads all of it, so a huge one gets only so many in a round. */
    MAX_BYTES_READ_OF_ONE_TAG = 4 << 20
};

/* A stretch that has changed: where it is in the original, and where in the copy. */
typedef struct region {
    mvd_span before;
    mvd_span now;
} region;

typedef MVD_VEC(region) regions;

/* Whether the bytes that `edits` touch, their ends included, are all still free. Takes them. */
static bool claim(const mvd_edits *edits, bool *taken) {
    for (size_t i = 0; i < edits->list.len; i++) {
        mvd_span span = edits->list.items[i].span;
        if (memchr(taken + span.start, true, mvd_span_len(span) + 1) != NULL) return false;
    }
    for (size_t i = 0; i < edits->list.len; i++) {
        mvd_span span = edits->list.items[i].span;
        memset(taken + span.start, true, mvd_span_len(span) + 1);
    }
    return true;
}

static mvd_edits one_round(const mvd_document *document, const mvd_lint_options *options) {
    mvd_diagnostics diagnostics = mvd_lint_document(document, options);
    mvd_action_request request = {.document = document, .encoding = options->encoding};
    bool *taken = MVD_NEW_ARRAY(bool, (size_t)mvd_text_len(mvd_document_text(document)) + 1);
    mvd_edits chosen = {0};
    const mvd_node *last = NULL;
    size_t bytes_read = 0;
    for (size_t i = 0; i < diagnostics.list.len; i++) {
        const mvd_diagnostic *diagnostic = &diagnostics.list.items[i];
        if (taken[diagnostic->span.start]) continue;
        const mvd_node *node = mvd_node_at(mvd_document_node(document), diagnostic->span.start);
        bytes_read = node == last ? bytes_read + node->start_tag_len : 0;
        last = node;
        if (bytes_read > MAX_BYTES_READ_OF_ONE_TAG) continue;
        mvd_actions actions = {0};
        mvd_actions_add_safe(&request, diagnostic, &actions);
        if (actions.len > 0 && claim(&actions.items[0].edits, taken)) {
            mvd_edits_append(&chosen, &actions.items[0].edits);
        }
        mvd_actions_free(&actions);
    }
    mvd_edits_sort(&chosen);
    free(taken);
    mvd_diagnostics_free(&diagnostics);
    return chosen;
}

/* Copies `document` and every document that its links lead to, so that they resolve as before. */
static mvd_document *copy_with_targets(const mvd_document *document, mvd_workspace *scratch) {
    MVD_VEC(const mvd_document *) queue = {0};
    mvd_vec_push(&queue, document);
    while (queue.len > 0) {
        const mvd_document *source = mvd_vec_pop(&queue);
        if (mvd_workspace_find(scratch, mvd_document_path(source)) != NULL) continue;
        mvd_str text = mvd_text_from(mvd_document_text(source), 0);
        mvd_document *copy = mvd_workspace_put(scratch, mvd_document_path(source), text, NULL);
        mvd_document_force_schema(copy, mvd_document_forced_schema(source));
        const mvd_node *top = mvd_document_node(source);
        MVD_EACH_DESCENDANT (node, top) {
            mvd_link links[MVD_MAX_LINKS];
            for (size_t i = mvd_node_links(node, links); i-- > 0;) {
                const mvd_item *target = mvd_link_target(&links[i]);
                if (target != NULL && target->document != source) {
                    mvd_vec_push(&queue, target->document);
                }
            }
        }
    }
    mvd_vec_free(&queue);
    return mvd_workspace_find(scratch, mvd_document_path(document));
}

/* The regions after the sorted `edits` of the copy. Differences of offsets wrap on purpose. */
static regions follow(const regions *old, const mvd_edits *edits) {
    regions merged = {0};
    uint32_t old_growth = 0; /* Of the copy over the original, so far. */
    uint32_t new_growth = 0; /* From `edits`, so far. */
    for (size_t r = 0, e = 0; r < old->len || e < edits->list.len;) {
        uint32_t start =
            MVD_MIN(r < old->len ? old->items[r].now.start : UINT32_MAX,
                    e < edits->list.len ? edits->list.items[e].span.start : UINT32_MAX);
        region next = {.before.start = start - old_growth, .now.start = start + new_growth};
        uint32_t end = start;
        for (;;) {
            if (r < old->len && old->items[r].now.start <= end) {
                const region *part = &old->items[r++];
                end = MVD_MAX(end, part->now.end);
                old_growth = part->now.end - part->before.end;
            } else if (e < edits->list.len && edits->list.items[e].span.start <= end) {
                const mvd_edit *edit = &edits->list.items[e++];
                end = MVD_MAX(end, edit->span.end);
                new_growth += (uint32_t)edit->text.len - mvd_span_len(edit->span);
            } else {
                break;
            }
        }
        next.before.end = end - old_growth;
        next.now.end = end + new_growth;
        mvd_vec_push(&merged, next);
    }
    return merged;
}

static size_t count_syntax_faults(const mvd_document *document) {
    mvd_faults faults = mvd_tree_faults(mvd_document_tree(document));
    size_t count = 0;
    for (size_t i = 0; i < faults.len; i++) count += faults.items[i].kind == MVD_FAULT_SYNTAX;
    return count;
}

static mvd_edits edits_for(const regions *changed, const mvd_document *original,
                           const mvd_document *copy) {
    mvd_edits edits = {0};
    mvd_str text = mvd_text_from(mvd_document_text(copy), 0);
    for (size_t i = 0; i < changed->len; i++) {
        const region *part = &changed->items[i];
        mvd_edits_replace(&edits, original, part->before,
                          mvd_str_slice(text, part->now.start, part->now.end));
    }
    return edits;
}

mvd_edits mvd_fix_all(const mvd_document *document, const mvd_lint_options *options) {
    mvd_lint_options all = *options;
    all.limit_per_code = 0;
    all.findings = NULL;
    mvd_edits round = one_round(document, &all);
    if (round.list.len == 0) return round;

    mvd_workspace *scratch = mvd_workspace_new();
    const mvd_document *copy = copy_with_targets(document, scratch);
    for (size_t i = 0; i < round.list.len; i++) round.list.items[i].document = copy;
    size_t faults = count_syntax_faults(document);
    regions changed = {0};
    mvd_edits result = {0};
    for (int count = 0; count < MAX_ROUNDS && round.list.len > 0; count++) {
        /* A round that breaks the XML, as by nesting past the limit, is left out. */
        if (!mvd_edits_apply(&round, NULL) || count_syntax_faults(copy) > faults) break;
        regions followed = follow(&changed, &round);
        mvd_vec_free(&changed);
        changed = followed;
        mvd_edits_free(&result);
        result = edits_for(&changed, document, copy);
        mvd_edits_free(&round);
        round = one_round(copy, &all);
    }
    mvd_edits_free(&round);
    mvd_vec_free(&changed);
    mvd_workspace_free(scratch);
    return result;
}
