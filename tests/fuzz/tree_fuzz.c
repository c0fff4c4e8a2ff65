/* The XML tree under edits. The input is a document, then any number of edits, each written as
 * 0xFF, two bytes of offset, one byte of length to remove, and the text to insert. After each edit
 * the tree and the diagnostics must equal those of a fresh parse. */
#include "core/base/utf8.h"
#include "core/syntax/conformance.h"
#include "tests/support/dump.h"

enum { MOST_EDITS = 8, EDIT_HEADER = 3 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static mvd_str valid_part(mvd_str bytes) {
    return mvd_str_slice(bytes, 0, mvd_utf8_valid_prefix(bytes));
}

static void dump(const mvd_document *document, mvd_buf *out) {
    dump_tree(mvd_document_tree(document), out);
    dump_diagnostics(document, out);
}

static void compare_with_fresh(const mvd_document *edited) {
    mvd_buf text = {0};
    mvd_buf dumps[2] = {{0}, {0}};
    mvd_workspace *workspace = mvd_workspace_new();
    mvd_text_copy(mvd_document_text(edited), (mvd_span){0, UINT32_MAX}, &text);
    dump(edited, &dumps[0]);
    dump(mvd_workspace_put(workspace, "view", mvd_buf_str(&text), NULL), &dumps[1]);
    if (!mvd_str_eq(mvd_buf_str(&dumps[0]), mvd_buf_str(&dumps[1]))) abort();
    mvd_workspace_free(workspace);
    mvd_buf_free(&dumps[0]);
    mvd_buf_free(&dumps[1]);
    mvd_buf_free(&text);
}

static uint32_t on_character(const mvd_text *text, uint32_t offset) {
    while (mvd_utf8_is_continuation(mvd_text_at(text, offset))) offset++;
    return offset;
}

static void apply(mvd_document *document, mvd_str edit) {
    const mvd_text *text = mvd_document_text(document);
    const uint8_t *header = (const uint8_t *)edit.ptr;
    uint32_t start = on_character(text, (header[0] * 256U + header[1]) % (mvd_text_len(text) + 1));
    mvd_span span = {start, on_character(text, start + header[2] % 32U)};
    if (!mvd_document_edit(document, span, valid_part(mvd_str_from(edit, EDIT_HEADER)), NULL))
        abort();
}

/* A false error is the worst fault: what we call ill-formed, libxml2 must reject too. */
static void compare_with_libxml(const mvd_document *document) {
    const mvd_tree *tree = mvd_document_tree(document);
    mvd_buf clean = {0};
    mvd_tree_add_clean_text(tree, &clean);
    mvd_findings findings = mvd_conformance_check(mvd_buf_str(&clean), NULL);
    /* We refuse entities that libxml2 is not shown, and it takes a NUL for the end of the text. */
    bool comparable = mvd_str_find(mvd_buf_str(&clean), MVD_STR("<!DOCTYPE")) == MVD_NOT_FOUND &&
                      mvd_str_find_char(mvd_buf_str(&clean), '\0') == MVD_NOT_FOUND &&
                      !mvd_str_starts_with(mvd_buf_str(&clean), MVD_STR("\xEF\xBB\xBF")) &&
                      clean.len < 3000; /* Shorter than it takes to reach the nesting limit. */
    if (comparable && findings.len == 0 && mvd_tree_has_fault(tree, MVD_FAULT_SYNTAX)) abort();
    mvd_findings_free(&findings);
    mvd_buf_free(&clean);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    mvd_libxml_init();
    mvd_str rest = {(const char *)data, size};
    mvd_str piece = {0};
    mvd_str_next_field(&rest, '\xFF', &piece);
    mvd_workspace *workspace = mvd_workspace_new();
    mvd_document *document = mvd_workspace_put(workspace, "view", valid_part(piece), NULL);
    mvd_buf first = {0};
    dump(document, &first);
    mvd_buf_free(&first);
    for (int edits = 0; edits < MOST_EDITS && mvd_str_next_field(&rest, '\xFF', &piece); edits++) {
        if (piece.len < EDIT_HEADER) continue;
        apply(document, piece);
        compare_with_fresh(document);
    }
    compare_with_libxml(document);
    mvd_workspace_free(workspace);
    return 0;
}
