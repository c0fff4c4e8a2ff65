#include "tests/support/fixture.h"

typedef struct unmarker {
    fixture *result;
    mvd_buf text;
    MVD_VEC(size_t) open_ranges;
    bool has_cursor;
} unmarker;

/* Returns how much of `rest` it took. */
static size_t take_piece(unmarker *u, mvd_str rest) {
    uint32_t here = (uint32_t)u->text.len;
    if (mvd_str_starts_with(rest, MVD_STR("$0"))) {
        u->result->cursor = here;
        u->has_cursor = true;
        return 2;
    }
    if (mvd_str_starts_with(rest, MVD_STR("{|"))) {
        mvd_str label = mvd_str_slice(rest, 2, mvd_str_find_char(rest, ':'));
        mvd_vec_push(&u->open_ranges, u->result->ranges.len);
        mvd_vec_push(&u->result->ranges,
                     (fixture_range){NULL, mvd_arena_str(&u->result->arena, label), {here, here}});
        return label.len + 3;
    }
    if (u->open_ranges.len > 0 && mvd_str_starts_with(rest, MVD_STR("|}"))) {
        u->result->ranges.items[mvd_vec_pop(&u->open_ranges)].span.end = here;
        return 2;
    }
    mvd_buf_add_char(&u->text, rest.ptr[0]);
    return 1;
}

static void add_file(fixture *result, mvd_str name, mvd_str marked) {
    unmarker u = {.result = result};
    size_t first_range = result->ranges.len;
    while (marked.len > 0) marked = mvd_str_from(marked, take_piece(&u, marked));
    assert_int_equal(u.open_ranges.len, 0);
    mvd_document *document = mvd_workspace_put(
        result->workspace, mvd_arena_str(&result->arena, name).ptr, mvd_buf_str(&u.text), NULL);
    assert_non_null(document);
    for (size_t i = first_range; i < result->ranges.len; i++)
        result->ranges.items[i].document = document;
    if (u.has_cursor || result->document == NULL) result->document = document;
    mvd_buf_free(&u.text);
    mvd_vec_free(&u.open_ranges);
}

fixture fixture_open(const char *marked) {
    fixture result = {.workspace = mvd_workspace_new()};
    mvd_str rest = mvd_cstr(marked);
    do {
        mvd_str name = MVD_STR("main.mvdxml");
        if (mvd_str_starts_with(rest, MVD_STR("//- "))) {
            rest = mvd_str_from(rest, 4);
            mvd_str_next_field(&rest, '\n', &name);
        }
        size_t next = mvd_str_find(rest, MVD_STR("\n//- "));
        mvd_str content = mvd_str_slice(rest, 0, next == MVD_NOT_FOUND ? next : next + 1);
        add_file(&result, name, content);
        rest = mvd_str_from(rest, content.len);
    } while (rest.len > 0);
    return result;
}

void fixture_close(fixture *opened) {
    mvd_workspace_free(opened->workspace);
    mvd_vec_free(&opened->ranges);
    mvd_arena_free(&opened->arena);
}

mvd_span fixture_span(const fixture *opened, const char *label) {
    for (size_t i = 0; i < opened->ranges.len; i++) {
        if (mvd_str_is(opened->ranges.items[i].label, label)) return opened->ranges.items[i].span;
    }
    fail_msg("no range has the label '%s'", label);
    return (mvd_span){0, 0};
}

const mvd_item *fixture_item(const fixture *opened, const char *name) {
    for (size_t d = 0; d < mvd_workspace_count(opened->workspace); d++) {
        mvd_items items = mvd_document_items(mvd_workspace_document(opened->workspace, d));
        for (size_t i = 0; i < items.len; i++) {
            if (mvd_str_is(mvd_item_name(items.items[i]), name)) return items.items[i];
        }
    }
    fail_msg("no item has the name '%s'", name);
    return NULL;
}

static void describe(mvd_buf *report, const char *what, const mvd_document *document,
                     mvd_span span) {
    mvd_position at =
        mvd_text_position(mvd_document_text(document), span.start, MVD_UNIT_CODE_POINT);
    mvd_buf_printf(report, "%s at %s:%u:%u `", what, mvd_document_path(document), at.line + 1,
                   at.column + 1);
    mvd_text_copy(mvd_document_text(document), span, report);
    mvd_buf_add_cstr(report, "` ");
}

/* A range that is matched loses its label, so that it answers for one diagnostic only. */
static bool claim_range(fixture *opened, const mvd_document *document,
                        const mvd_diagnostic *found) {
    for (size_t i = 0; i < opened->ranges.len; i++) {
        fixture_range *range = &opened->ranges.items[i];
        if (range->document == document && mvd_span_eq(range->span, found->span) &&
            mvd_str_is(range->label, mvd_code_name(found->code))) {
            range->label.len = 0;
            return true;
        }
    }
    return false;
}

static void fail_with(mvd_buf *report, const char *file, int line) {
    bool failed = report->len > 0;
    mvd_str rest = mvd_buf_str(report);
    for (mvd_str row; mvd_str_next_field(&rest, '\n', &row);)
        print_error("%.*s\n", MVD_STR_ARG(row));
    mvd_buf_free(report);
    if (failed) _fail(file, line);
}

void fixture_check_rule(const char *code, const char *marked, const char *file, int line) {
    mvd_code chosen = MVD_CODE_COUNT;
    assert_true(code == NULL || mvd_code_parse(mvd_cstr(code), &chosen));
    fixture opened = fixture_open(marked);
    mvd_buf report = {0};
    for (size_t d = 0; d < mvd_workspace_count(opened.workspace); d++) {
        const mvd_document *document = mvd_workspace_document(opened.workspace, d);
        mvd_diagnostics found = mvd_lint_document(document, &(mvd_lint_options){0});
        for (size_t i = 0; i < found.list.len; i++) {
            const mvd_diagnostic *one = &found.list.items[i];
            if ((code != NULL && one->code != chosen) || claim_range(&opened, document, one))
                continue;
            describe(&report, "surplus", document, one->span);
            mvd_buf_printf(&report, "%s: %s\n", mvd_code_name(one->code), one->message);
        }
        mvd_diagnostics_free(&found);
    }
    for (size_t i = 0; i < opened.ranges.len; i++) {
        const fixture_range *range = &opened.ranges.items[i];
        if (range->label.len == 0 || (code != NULL && !mvd_str_is(range->label, code))) continue;
        describe(&report, "missing", range->document, range->span);
        mvd_buf_printf(&report, "%s\n", range->label.ptr);
    }
    fixture_close(&opened);
    fail_with(&report, file, line);
}

void fixture_check_message(const char *marked, const char *part, const char *file, int line) {
    fixture opened = fixture_open(marked);
    mvd_diagnostics found = mvd_lint_document(opened.document, &(mvd_lint_options){0});
    mvd_buf report = {0};
    for (size_t i = 0; i < found.list.len; i++) {
        const mvd_diagnostic *one = &found.list.items[i];
        mvd_buf_printf(&report, "%s %s: %s\n", mvd_severity_name(one->severity),
                       mvd_code_name(one->code), one->message);
    }
    if (strstr(mvd_buf_cstr(&report), part) != NULL) {
        mvd_buf_truncate(&report, 0);
    } else {
        mvd_buf_printf(&report, "none of these holds \"%s\"\n", part);
    }
    mvd_diagnostics_free(&found);
    fixture_close(&opened);
    fail_with(&report, file, line);
}
