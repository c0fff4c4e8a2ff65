/* Runs every feature at random places in whole, cut and damaged documents, and checks what must
 * hold for any answer. MVDLS_ROUNDS sets how many places are tried in each form of a file. */
#include "core/ide/folding.h"
#include "core/ide/hierarchy.h"
#include "core/ide/hints.h"
#include "core/ide/hover.h"
#include "core/ide/hrefs.h"
#include "core/ide/navigation.h"
#include "core/ide/outline.h"
#include "core/ide/selection.h"
#include "core/ide/tokens.h"
#include "core/syntax/encoding.h"
#include "tests/support/ide.h"

#include "core/base/utf8.h"

#include <glob.h>

enum { USUAL_ROUNDS = 25, CUTS = 4, WINDOW = 2000 };

static void check_span(const mvd_document *document, mvd_span span) {
    const mvd_text *text = mvd_document_text(document);
    assert_true(span.start <= span.end && span.end <= mvd_text_len(text));
    assert_false(mvd_utf8_is_continuation(mvd_text_at(text, span.start)));
    assert_false(mvd_utf8_is_continuation(mvd_text_at(text, span.end)));
}

static void check_on_one_line(const mvd_document *document, mvd_span span) {
    const mvd_text *text = mvd_document_text(document);
    check_span(document, span);
    assert_int_equal(mvd_text_position(text, span.start, MVD_UNIT_BYTE).line,
                     mvd_text_position(text, span.end, MVD_UNIT_BYTE).line);
}

static void try_completion(const mvd_document *document, uint32_t offset, bool snippets) {
    mvd_completion_options options = {.snippets = snippets, .random = ide_fixed_random};
    mvd_completions found = mvd_complete(document, offset, &options);
    assert_true(mvd_span_touches(found.span, offset));
    check_on_one_line(document, found.span);
    for (size_t i = 0; i < found.list.len; i++) {
        const mvd_proposal *proposal = &found.list.items[i];
        assert_true(proposal->label.len > 0);
        assert_true(proposal->is_snippet
                        ? snippets
                        : mvd_str_find_char(proposal->insert, '\n') == MVD_NOT_FOUND);
    }
    if (found.list.len > 0 && found.list.items[0].topic.len > 0) {
        mvd_markup text = {0};
        mvd_describe_proposal(&text, document, found.span.start, found.list.items[0].topic);
        assert_true(text.text.len > 0);
        mvd_buf_free(&text.text);
    }
    mvd_completions_free(&found);
}

static void try_navigation(const mvd_document *document, uint32_t offset) {
    mvd_definitions definitions = mvd_definitions_at(document, offset);
    for (size_t i = 0; i < definitions.places.len; i++) {
        const mvd_place *place = &definitions.places.items[i];
        check_span(place->document, place->span);
        assert_true(mvd_span_covers(place->span, place->focus));
    }
    /* Whatever has a definition is among its own references. */
    mvd_occurrences references = mvd_references_at(document, offset);
    bool has_origin = false;
    for (size_t i = 0; i < references.len; i++) {
        check_span(references.items[i].document, references.items[i].span);
        has_origin = has_origin || mvd_span_eq(references.items[i].span, definitions.origin);
    }
    assert_true(has_origin || definitions.places.len == 0);
    mvd_vec_free(&references);
    mvd_vec_free(&definitions.places);

    mvd_selections spans = mvd_selections_at(document, offset);
    for (size_t i = 1; i < spans.len; i++) {
        check_span(document, spans.items[i]);
        assert_true(mvd_span_covers(spans.items[i - 1], spans.items[i]));
    }
    mvd_vec_free(&spans);
}

static void try_range(const mvd_document *document, mvd_span range) {
    mvd_words words = mvd_document_words(document, range);
    for (size_t i = 0; i < words.len; i++) {
        check_on_one_line(document, words.items[i].span);
        assert_true(i == 0 || words.items[i - 1].span.end <= words.items[i].span.start);
    }
    mvd_vec_free(&words);
    mvd_name_hints hints = mvd_document_name_hints(document, range);
    for (size_t i = 0; i < hints.len; i++)
        assert_true(mvd_span_touches(range, hints.items[i].offset));
    mvd_vec_free(&hints);
}

static void try_place(const mvd_document *document, uint32_t offset) {
    mvd_markup text = {.is_markdown = offset % 2 == 0};
    mvd_span span;
    if (mvd_hover(document, offset, &text, &span)) check_span(document, span);
    mvd_buf_free(&text.text);
    try_completion(document, offset, offset % 2 == 0);
    try_navigation(document, offset);
    try_range(document, (mvd_span){offset - MVD_MIN(offset, WINDOW), offset});
}

static void try_whole(const mvd_document *document) {
    mvd_outline outline = mvd_document_outline(document);
    for (size_t i = 0; i < outline.len; i++) {
        const mvd_item *item = outline.items[i].item;
        assert_true(mvd_item_label(item).len > 0);
        assert_true(mvd_span_covers(mvd_item_place(item).span, mvd_item_place(item).focus));
    }
    mvd_vec_free(&outline);
    mvd_folds folds = mvd_document_folds(document, 0);
    for (size_t i = 1; i < folds.len; i++) {
        assert_true(folds.items[i - 1].first_line < folds.items[i].first_line);
    }
    mvd_vec_free(&folds);
    mvd_hrefs hrefs = mvd_document_hrefs(document);
    for (size_t i = 0; i < hrefs.len; i++) check_span(document, hrefs.items[i].span);
    mvd_vec_free(&hrefs);
    mvd_use_counts counts = mvd_template_use_counts(document);
    if (counts.len > 0) {
        mvd_occurrences links = mvd_item_references(mvd_vec_last(&counts).item, NULL);
        assert_int_equal(links.len, mvd_vec_last(&counts).count);
        mvd_vec_free(&links);
    }
    mvd_vec_free(&counts);
}

/* Indentation is half of a file and tells little, so the place moves on past it. */
static uint32_t random_place(test_random *random, const mvd_document *document) {
    const mvd_text *text = mvd_document_text(document);
    uint32_t offset = test_random_below(random, (size_t)mvd_text_len(text) + 1);
    if (mvd_is_space(mvd_text_at(text, offset)) && test_random_below(random, 4) > 0) {
        offset = MVD_MIN(offset + test_random_below(random, 120), mvd_text_len(text));
    }
    return mvd_text_offset(text, mvd_text_position(text, offset, MVD_UNIT_BYTE), MVD_UNIT_BYTE);
}

/* Takes away the rest of a line, as if it had not been typed yet, and puts it back. */
static void try_half_typed(mvd_document *document, uint32_t offset) {
    const mvd_text *text = mvd_document_text(document);
    uint32_t line = mvd_text_position(text, offset, MVD_UNIT_BYTE).line;
    mvd_span rest = {offset, mvd_text_line(text, line).end};
    mvd_buf removed = {0};
    mvd_text_copy(text, rest, &removed);
    assert_true(mvd_document_edit(document, rest, MVD_STR(""), NULL));
    try_place(document, offset);
    assert_true(
        mvd_document_edit(document, (mvd_span){offset, offset}, mvd_buf_str(&removed), NULL));
    mvd_buf_free(&removed);
}

static void try_file(const char *path, test_random *random) {
    const char *asked = getenv("MVDLS_ROUNDS");
    long rounds = asked != NULL ? strtol(asked, NULL, 10) : USUAL_ROUNDS;
    mvd_buf bytes = test_read_file(path);
    mvd_buf text = {0};
    mvd_encoding encoding;
    assert_true(mvd_decode(mvd_buf_str(&bytes), &text, &encoding, NULL));
    mvd_workspace *workspace = mvd_workspace_new();
    mvd_document *document = mvd_workspace_put(workspace, path, mvd_buf_str(&text), NULL);
    assert_non_null(document);
    try_whole(document);
    for (long i = 0; i < rounds; i++) {
        try_place(document, random_place(random, document));
        try_half_typed(document, random_place(random, document));
    }
    for (int i = 0; i < CUTS; i++) {
        uint32_t end = random_place(random, document);
        assert_true(mvd_document_edit(document, (mvd_span){end, UINT32_MAX}, MVD_STR(""), NULL));
        try_whole(document);
        try_place(document, end);
    }
    mvd_workspace_free(workspace);
    mvd_buf_free(&text);
    mvd_buf_free(&bytes);
}

TEST(anywhere_in_the_example) {
    test_random random = test_random_start(4);
    for (int i = 0; i < 20; i++) try_file("examples/handover.mvdxml", &random);
}

TEST(anywhere_in_the_corpus) {
    const char *corpus = getenv("MVDLS_CORPUS");
    if (corpus == NULL || corpus[0] == '\0') skip();
    test_random random = test_random_start(5);
    char *pattern = mvd_format("%s/{views,pages}/*", corpus);
    glob_t files;
    assert_int_equal(glob(pattern, GLOB_BRACE, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++) try_file(files.gl_pathv[i], &random);
    globfree(&files);
    free(pattern);
}

RUN_TESTS(cmocka_unit_test(anywhere_in_the_example), cmocka_unit_test(anywhere_in_the_corpus))
