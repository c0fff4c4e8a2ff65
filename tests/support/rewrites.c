#include "tests/support/rewrites.h"

#include "core/ide/actions.h"

static unsigned char uuids_made;

static bool count_up(void *bytes, size_t count) {
    memset(bytes, ++uuids_made * 0x11, count);
    return true;
}

mvd_str rewrites_text(const mvd_document *document) {
    return mvd_text_from(mvd_document_text(document), 0);
}

static mvd_span selection_of(const fixture *opened) {
    for (size_t i = 0; i < opened->ranges.len; i++) {
        if (mvd_str_is(opened->ranges.items[i].label, "selection")) {
            return opened->ranges.items[i].span;
        }
    }
    return (mvd_span){opened->cursor, opened->cursor};
}

/* One kind at a time, so that the first fresh uuid goes to the action under test. */
static bool apply_action(const fixture *opened, const char *title, mvd_buf *offered) {
    mvd_diagnostics diagnostics = mvd_lint_document(opened->document, &(mvd_lint_options){0});
    mvd_action_request request = {.document = opened->document,
                                  .range = selection_of(opened),
                                  .diagnostics = &diagnostics,
                                  .random = count_up};
    bool applied = false;
    for (request.kinds = 1; !applied && request.kinds < MVD_ACTION_FIX_ALL; request.kinds <<= 1) {
        uuids_made = 0;
        mvd_actions actions = mvd_actions_at(&request);
        for (size_t i = 0; !applied && i < actions.len; i++) {
            mvd_buf_printf(offered, "\n  %s", actions.items[i].title);
            if (!mvd_str_starts_with(mvd_cstr(actions.items[i].title), mvd_cstr(title))) continue;
            assert_true(mvd_edits_apply(&actions.items[i].edits, NULL));
            applied = true;
        }
        mvd_actions_free(&actions);
    }
    mvd_diagnostics_free(&diagnostics);
    return applied;
}

void rewrites_check_action(const char *title, const char *marked, const char *after,
                           const char *file, int line) {
    fixture opened = fixture_open(marked);
    mvd_buf offered = {0};
    if (apply_action(&opened, title, &offered) != (after != NULL)) {
        print_error("'%s' is %s:%s\n", title, after != NULL ? "not among" : "wrongly among",
                    mvd_buf_cstr(&offered));
        _fail(file, line);
    }
    if (after != NULL) test_assert_str(rewrites_text(opened.document), after, file, line);
    mvd_buf_free(&offered);
    fixture_close(&opened);
}

void rewrites_check_fix_all(const char *marked, const char *after, const char *file, int line) {
    fixture opened = fixture_open(marked);
    char *before = mvd_str_dup(rewrites_text(opened.document));
    for (int round = 0; round < 2; round++) {
        mvd_edits edits = mvd_fix_all(opened.document, &(mvd_lint_options){0});
        assert_true(mvd_edits_apply(&edits, NULL));
        mvd_edits_free(&edits);
        test_assert_str(rewrites_text(opened.document), after != NULL ? after : before, file, line);
    }
    free(before);
    fixture_close(&opened);
}
