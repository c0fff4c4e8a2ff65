/* Applies whatever is offered at random places, in whole and damaged documents. MVDLS_ROUNDS sets
 * how many places are tried in each file. */
#include "core/ide/actions.h"
#include "core/ide/format.h"
#include "core/ide/rename.h"
#include "tests/support/rewrites.h"

enum { USUAL_ROUNDS = 150, ROUNDS_ON_ONE_TEXT = 10 };

static test_random random_numbers;

static bool seeded_random(void *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        ((unsigned char *)bytes)[i] = (unsigned char)test_random_below(&random_numbers, 256);
    }
    return true;
}

static size_t count_errors(const mvd_diagnostics *diagnostics) {
    size_t count = 0;
    for (size_t i = 0; i < diagnostics->list.len; i++) {
        count += diagnostics->list.items[i].severity == MVD_SEVERITY_ERROR;
    }
    return count;
}

static uint32_t random_place(const mvd_document *document) {
    const mvd_text *text = mvd_document_text(document);
    uint32_t offset = test_random_below(&random_numbers, (size_t)mvd_text_len(text) + 1);
    return mvd_text_offset(text, mvd_text_position(text, offset, MVD_UNIT_BYTE), MVD_UNIT_BYTE);
}

/* Well-formed XML stays so, and what keeps the meaning brings no new error. */
static void apply(const mvd_document *document, mvd_edits *edits, const char *what, bool is_safe) {
    bool was_well_formed = mvd_document_is_well_formed(document, NULL);
    mvd_diagnostics before = mvd_lint_document(document, &(mvd_lint_options){0});
    assert_true(mvd_edits_apply(edits, NULL));
    mvd_diagnostics after = mvd_lint_document(document, &(mvd_lint_options){0});
    mvd_error error = {0};
    if (was_well_formed && !mvd_document_is_well_formed(document, &error)) {
        fail_msg("%s: %s", what, error.message);
    }
    /* What moves out from under an ignore comment shows the errors that it had. */
    bool hides_errors = strstr(rewrites_text(document).ptr, "mvdls-ignore") != NULL;
    if (is_safe && !hides_errors && count_errors(&before) == 0 && count_errors(&after) > 0) {
        for (size_t i = 0; i < after.list.len; i++)
            print_error("%s\n", after.list.items[i].message);
        fail_msg("%s brings an error", what);
    }
    mvd_diagnostics_free(&before);
    mvd_diagnostics_free(&after);
}

/* Returns whether there was an action. */
static bool try_action(const mvd_document *document) {
    mvd_diagnostics diagnostics = mvd_lint_document(document, &(mvd_lint_options){0});
    uint32_t at = random_place(document);
    mvd_action_request request = {document, {at, at}, ~0U, &diagnostics, .random = seeded_random};
    if (diagnostics.list.len > 0 && test_random_below(&random_numbers, 2) == 0) {
        request.range =
            diagnostics.list.items[test_random_below(&random_numbers, diagnostics.list.len)].span;
    }
    mvd_actions actions = mvd_actions_at(&request);
    bool any = actions.len > 0;
    if (any) {
        mvd_action *action = &actions.items[test_random_below(&random_numbers, actions.len)];
        apply(document, &action->edits, action->title, action->grade == MVD_GRADE_KEEPS_MEANING);
    }
    mvd_actions_free(&actions);
    mvd_diagnostics_free(&diagnostics);
    return any;
}

static void try_whole(const mvd_document *document) {
    mvd_edits edits = {0};
    if (mvd_rename(document, random_place(document), MVD_STR("Renamed"), &edits, NULL)) {
        apply(document, &edits, "rename", true);
    }
    mvd_edits_free(&edits);
    edits = mvd_fix_all(document, &(mvd_lint_options){0});
    apply(document, &edits, "fixing all", true);
    mvd_edits_free(&edits);
    edits = mvd_fix_all(document, &(mvd_lint_options){0});
    assert_int_equal(edits.list.len, 0);
    for (int pass = 0; pass < 2; pass++) {
        mvd_span all = {0, mvd_text_len(mvd_document_text(document))};
        if (!mvd_format_document(document, all, &(mvd_format_options){0}, &edits, NULL)) break;
        assert_true(pass == 0 || edits.list.len == 0);
        apply(document, &edits, "formatting", true);
        mvd_edits_free(&edits);
    }
    mvd_edits_free(&edits);
}

static void damage(mvd_document *document) {
    static const char *const pieces[] = {"",  "<",      "\"",   "'", " ",
                                         "é", "\u00A0", "\r\n", ";", "<!--x-->"};
    const mvd_text *text = mvd_document_text(document);
    mvd_position from = mvd_text_position(text, random_place(document), MVD_UNIT_CODE_POINT);
    mvd_position to = {from.line, from.column + test_random_below(&random_numbers, 12)};
    mvd_span span = {mvd_text_offset(text, from, MVD_UNIT_CODE_POINT),
                     mvd_text_offset(text, to, MVD_UNIT_CODE_POINT)};
    const char *piece = pieces[test_random_below(&random_numbers, MVD_COUNT(pieces))];
    assert_true(mvd_document_edit(document, span, mvd_cstr(piece), NULL));
}

static void try_text(mvd_buf text) {
    const char *asked = getenv("MVDLS_ROUNDS");
    long rounds = asked != NULL ? strtol(asked, NULL, 10) : USUAL_ROUNDS;
    mvd_workspace *workspace = mvd_workspace_new();
    size_t applied = 0;
    for (long round = 0; round < rounds; round += ROUNDS_ON_ONE_TEXT) {
        mvd_document *document = mvd_workspace_put(workspace, "view", mvd_buf_str(&text), NULL);
        for (uint32_t i = test_random_below(&random_numbers, 3); i > 0; i--) damage(document);
        for (int i = 0; i < ROUNDS_ON_ONE_TEXT; i++) applied += try_action(document);
        try_whole(document);
    }
    assert_true(applied > 0);
    mvd_workspace_free(workspace);
    mvd_buf_free(&text);
}

TEST(in_the_example) {
    random_numbers = test_random_start(1);
    try_text(test_read_file("examples/handover.mvdxml"));
}

TEST(in_real_files) {
    static const char *const paths[] = {
        "pages/type-body-geometry.txt", "pages/geometry.txt",
        "views/spec-example4.xml",      "views/tue-Demo.mvdxml",
        "views/weerink-Basis.mvdxml",   "views/jzh-example.xml",
        "views/xbim-GrammarTests.xml",  "views/pymvd-wall_extraction.mvdxml"};
    random_numbers = test_random_start(2);
    for (size_t i = 0; i < MVD_COUNT(paths); i++) try_text(test_read_corpus(paths[i]));
}

RUN_TESTS(cmocka_unit_test(in_the_example), cmocka_unit_test(in_real_files))
