#include "core/ide/actions.h"

#include "core/ide/fixes/fix.h"

/* A selection of a whole faulty file must not cost, or list, thousands of actions. */
enum { MAX_DIAGNOSTICS_IN_RANGE = 16 };

_Static_assert(MVD_CODE_COUNT <= 64, "MVD_FOR needs a bit for each code");

static const mvd_fixer *const fixers[] = {
#define MVD_FIX(name) &mvd_fixer_##name,
#include "core/ide/fixes/fixes.def"
#undef MVD_FIX
};

static void free_action(mvd_action *action) {
    free(action->title);
    mvd_edits_free(&action->edits);
}

void mvd_actions_free(mvd_actions *actions) {
    for (size_t i = 0; i < actions->len; i++) free_action(&actions->items[i]);
    mvd_vec_free(actions);
}

/* Equal titles are different actions when they mend one kind of fault in several places. */
static bool was_offered(const mvd_fix *fix, const char *title) {
    for (size_t i = 0; i < fix->out->len; i++) {
        const mvd_action *action = &fix->out->items[i];
        if (strcmp(action->title, title) != 0) continue;
        if (fix->diagnostic == NULL || action->diagnostic == fix->diagnostic) return true;
    }
    return false;
}

mvd_edits *mvd_fix_offer(mvd_fix *fix, mvd_grade grade, const char *title_format, ...) {
    if (fix->only_safe && grade != MVD_GRADE_KEEPS_MEANING) return NULL;
    mvd_buf title = {0};
    va_list arguments;
    va_start(arguments, title_format);
    mvd_buf_vprintf(&title, title_format, arguments);
    va_end(arguments);
    if (was_offered(fix, mvd_buf_cstr(&title))) {
        mvd_buf_free(&title);
        return NULL;
    }
    mvd_vec_push(fix->out, (mvd_action){.title = mvd_buf_take(&title),
                                        .kind = fix->kind,
                                        .grade = grade,
                                        .diagnostic = fix->diagnostic});
    return &mvd_vec_last(fix->out).edits;
}

bool mvd_node_is_sound(const mvd_node *node) {
    mvd_span span = mvd_node_span(node);
    mvd_faults faults = mvd_tree_faults(mvd_document_tree(mvd_item_of(node)->document));
    size_t first = 0;
    for (size_t end = faults.len; first < end;) {
        size_t middle = first + (end - first) / 2;
        if (faults.items[middle].span.start < span.start) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    for (size_t i = first; i < faults.len && faults.items[i].span.start < span.end; i++) {
        if (faults.items[i].kind == MVD_FAULT_SYNTAX) return false;
    }
    return (node->flags & (MVD_NODE_BROKEN_TAG | MVD_NODE_UNCLOSED)) == 0;
}

bool mvd_fix_is_on_tag(const mvd_fix *fix, const mvd_node *node) {
    return node == fix->node && mvd_span_touches(mvd_node_start_tag_span(node), fix->span.start);
}

static mvd_fix fix_at(const mvd_action_request *request, mvd_span span, mvd_actions *out) {
    const mvd_tree *tree = mvd_document_tree(request->document);
    const mvd_node *node = mvd_node_at(mvd_tree_document(tree), span.start);
    while (node->type != MVD_NODE_ELEMENT && node->parent != NULL) node = node->parent;
    return (mvd_fix){.request = request,
                     .document = request->document,
                     .text = mvd_tree_text(tree),
                     .span = span,
                     .node = node,
                     .attr = mvd_node_attr_at(node, span.start),
                     .kind = MVD_ACTION_QUICK_FIX,
                     .out = out};
}

static void mend(mvd_fix *fix, const mvd_diagnostic *diagnostic, const mvd_fixer *fixer) {
    fix->diagnostic = diagnostic;
    if ((fixer->codes >> diagnostic->code & 1) != 0) fixer->mend(fix);
}

static bool have_same_edits(const mvd_action *a, const mvd_action *b) {
    if (a->edits.list.len != b->edits.list.len) return false;
    for (size_t i = 0; i < a->edits.list.len; i++) {
        const mvd_edit *left = &a->edits.list.items[i];
        const mvd_edit *right = &b->edits.list.items[i];
        if (!mvd_span_eq(left->span, right->span) || !mvd_str_eq(left->text, right->text)) {
            return false;
        }
    }
    return true;
}

/* Drops the actions from `first` on that cannot be applied, or do what an earlier one does. */
static void keep_useful(mvd_actions *actions, size_t first) {
    size_t kept = first;
    for (size_t i = first; i < actions->len; i++) {
        mvd_action *action = &actions->items[i];
        bool useful = action->edits.list.len > 0 && mvd_edits_sort(&action->edits);
        if (useful) mvd_edits_join(&action->edits);
        for (size_t j = first; useful && j < kept; j++) {
            useful = !have_same_edits(action, &actions->items[j]);
        }
        if (useful) {
            actions->items[kept++] = *action;
        } else {
            free_action(action);
        }
    }
    actions->len = kept;
}

void mvd_actions_add_safe(const mvd_action_request *request, const mvd_diagnostic *diagnostic,
                          mvd_actions *out) {
    size_t first = out->len;
    mvd_fix fix = fix_at(request, diagnostic->span, out);
    fix.only_safe = true;
    for (size_t i = 0; i < MVD_COUNT(fixers); i++) mend(&fix, diagnostic, fixers[i]);
    keep_useful(out, first);
}

/* A selection of whole lines, or a cursor in the indentation, means the tag that follows. */
static mvd_span skip_indentation(const mvd_text *text, mvd_span range) {
    uint32_t at = range.start;
    for (;;) {
        char c = mvd_text_at(text, at);
        bool no_break = c == '\xC2' && mvd_text_at(text, at + 1) == '\xA0';
        if (!no_break && c != ' ' && c != '\t' && !(mvd_is_space(c) && at < range.end)) break;
        at += no_break ? 2 : 1;
    }
    return mvd_text_at(text, at) == '<' ? (mvd_span){at, MVD_MAX(at, range.end)} : range;
}

mvd_actions mvd_actions_at(const mvd_action_request *request) {
    mvd_actions actions = {0};
    const mvd_diagnostic *found[MAX_DIAGNOSTICS_IN_RANGE];
    size_t count = 0;
    bool wants_fixes = (request->kinds & MVD_ACTION_QUICK_FIX) != 0;
    for (size_t i = 0; wants_fixes && i < request->diagnostics->list.len; i++) {
        const mvd_diagnostic *diagnostic = &request->diagnostics->list.items[i];
        if (count < MVD_COUNT(found) && mvd_span_meets(diagnostic->span, request->range)) {
            found[count++] = diagnostic;
        }
    }
    mvd_span cursor = skip_indentation(mvd_document_text(request->document), request->range);
    for (size_t i = 0; i < MVD_COUNT(fixers); i++) {
        for (size_t j = 0; j < count; j++) {
            mvd_fix fix = fix_at(request, found[j]->span, &actions);
            mend(&fix, found[j], fixers[i]);
        }
        if (fixers[i]->at_cursor == NULL || (request->kinds & fixers[i]->kind) == 0) continue;
        mvd_fix fix = fix_at(request, cursor, &actions);
        fix.kind = fixers[i]->kind;
        fixers[i]->at_cursor(&fix);
    }
    keep_useful(&actions, 0);
    return actions;
}
