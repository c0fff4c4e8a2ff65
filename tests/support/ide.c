#include "tests/support/ide.h"

const char *ide_text(fixture *opened, const mvd_document *document, mvd_span span) {
    mvd_buf text = {0};
    mvd_text_copy(mvd_document_text(document), span, &text);
    const char *kept = mvd_arena_str(&opened->arena, mvd_buf_str(&text)).ptr;
    mvd_buf_free(&text);
    return kept;
}

static int by_place(const void *left, const void *right) {
    const found_span *a = left;
    const found_span *b = right;
    int order = strcmp(mvd_document_path(a->document), mvd_document_path(b->document));
    if (order != 0) return order;
    if (a->span.start != b->span.start) return a->span.start < b->span.start ? -1 : 1;
    return (a->span.end < b->span.end) - (a->span.end > b->span.end);
}

static mvd_buf listing_of(found_spans *spans) {
    mvd_buf listing = {0};
    mvd_vec_sort(spans, by_place);
    for (size_t i = 0; i < spans->len; i++) {
        const found_span *found = &spans->items[i];
        mvd_buf_printf(&listing, "\n%s %u %s: ", mvd_document_path(found->document),
                       found->span.start, found->label);
        mvd_text_copy(mvd_document_text(found->document), found->span, &listing);
    }
    mvd_vec_free(spans);
    return listing;
}

void ide_check_spans(const fixture *opened, found_spans *found, const char *file, int line) {
    mvd_arena labels = {0};
    found_spans marked = {0};
    for (size_t i = 0; i < opened->ranges.len; i++) {
        const fixture_range *range = &opened->ranges.items[i];
        const char *label = mvd_arena_str(&labels, range->label).ptr;
        mvd_vec_push(&marked, (found_span){range->document, range->span, label});
    }
    mvd_buf expected = listing_of(&marked);
    mvd_buf actual = listing_of(found);
    test_assert_str(mvd_buf_str(&actual), mvd_buf_cstr(&expected), file, line);
    mvd_buf_free(&expected);
    mvd_buf_free(&actual);
    mvd_arena_free(&labels);
}

bool ide_fixed_random(void *bytes, size_t count) {
    memset(bytes, 0x11, count);
    return true;
}

offer offer_open(const char *marked, mvd_completion_options options) {
    offer made = {.opened = fixture_open(marked)};
    options.random = ide_fixed_random;
    made.found = mvd_complete(made.opened.document, made.opened.cursor, &options);
    assert_true(mvd_span_touches(made.found.span, made.opened.cursor));
    for (size_t i = 0; i < made.found.list.len; i++) {
        assert_true(options.snippets || !made.found.list.items[i].is_snippet);
    }
    return made;
}

void offer_close(offer *made) {
    mvd_completions_free(&made->found);
    fixture_close(&made->opened);
}

static const mvd_proposal *find_label(const offer *made, mvd_str label) {
    for (size_t i = 0; i < made->found.list.len; i++) {
        if (mvd_str_eq(made->found.list.items[i].label, label)) return &made->found.list.items[i];
    }
    return NULL;
}

const mvd_proposal *offer_find(const offer *made, const char *label) {
    return find_label(made, mvd_cstr(label));
}

static mvd_buf first_labels(const offer *made, size_t count) {
    mvd_buf labels = {0};
    for (size_t i = 0; i < MVD_MIN(count, made->found.list.len); i++) {
        mvd_buf_printf(&labels, "%s%.*s", i > 0 ? "|" : "",
                       MVD_STR_ARG(made->found.list.items[i].label));
    }
    return labels;
}

static void check_presence(const offer *made, mvd_str label, bool is_wanted, const char *file,
                           int line) {
    if ((find_label(made, label) != NULL) == is_wanted) return;
    mvd_buf labels = first_labels(made, 40);
    print_error("'%.*s' is %s: %s\n", MVD_STR_ARG(label), is_wanted ? "missing" : "offered",
                mvd_buf_cstr(&labels));
    mvd_buf_free(&labels);
    _fail(file, line);
}

void ide_check_labels(const char *marked, label_check check, const char *labels, const char *file,
                      int line) {
    offer made = offer_open(marked, (mvd_completion_options){0});
    size_t count = 0;
    mvd_str rest = mvd_cstr(labels);
    for (mvd_str label; mvd_str_next_field(&rest, '|', &label); count++) {
        check_presence(&made, label, check != LABELS_LACK, file, line);
    }
    if (check == LABELS_ARE || check == LABELS_START) {
        mvd_buf actual = first_labels(&made, check == LABELS_ARE ? SIZE_MAX : count);
        test_assert_str(mvd_buf_str(&actual), labels, file, line);
        mvd_buf_free(&actual);
    }
    offer_close(&made);
}

void ide_check_accept(const char *marked, bool snippets, const char *label, const char *part,
                      const char *file, int line) {
    offer made = offer_open(marked, (mvd_completion_options){.snippets = snippets});
    check_presence(&made, mvd_cstr(label), true, file, line);
    const mvd_proposal *proposal = offer_find(&made, label);
    assert_non_null(proposal);
    const mvd_text *text = mvd_document_text(made.opened.document);
    mvd_buf result = {0};
    mvd_text_copy(text, (mvd_span){0, made.found.span.start}, &result);
    mvd_buf_add(&result, proposal->insert.len > 0 ? proposal->insert : proposal->label);
    mvd_text_copy(text, (mvd_span){made.found.span.end, mvd_text_len(text)}, &result);
    test_assert_contains(mvd_buf_cstr(&result), part, file, line);
    mvd_buf_free(&result);
    offer_close(&made);
}

void ide_check_detail(const char *marked, const char *label, const char *detail, const char *file,
                      int line) {
    offer made = offer_open(marked, (mvd_completion_options){0});
    check_presence(&made, mvd_cstr(label), true, file, line);
    const mvd_proposal *proposal = offer_find(&made, label);
    assert_non_null(proposal);
    test_assert_str(proposal->detail, detail, file, line);
    offer_close(&made);
}
