/* Makes XML of a page pasted from the IFC documentation: the prose becomes comments, no-break
 * spaces become plain ones, and the XML declaration moves to the very start. */
#include "core/ide/fixes/fix.h"
#include "core/ide/fixes/writer.h"

static const mvd_node *find_declaration(const mvd_node *top) {
    for (uint32_t i = 0; i < top->child_count; i++) {
        const mvd_node *node = top->children[i];
        if (node->type == MVD_NODE_PROSE || node->type == MVD_NODE_COMMENT) continue;
        bool is_declaration = node->type == MVD_NODE_INSTRUCTION && node->text.len > 3 &&
                              mvd_str_starts_with(node->text, MVD_STR("xml")) &&
                              mvd_is_space(node->text.ptr[3]);
        return is_declaration ? node : NULL;
    }
    return NULL;
}

/* Behind prose a declaration had no effect. At the start it has, so it must tell the truth. */
static void add_declaration(mvd_str declaration, const mvd_encoding *encoding, mvd_buf *out) {
    size_t key = mvd_str_find(declaration, MVD_STR("encoding"));
    size_t start = key;
    while (start < declaration.len && strchr("\"'", declaration.ptr[start]) == NULL) start++;
    if (encoding == NULL || start >= declaration.len) {
        mvd_buf_add(out, declaration);
        return;
    }
    mvd_str rest = mvd_str_from(declaration, start + 1);
    size_t len = mvd_str_find_char(rest, declaration.ptr[start]);
    mvd_str actual = mvd_cstr(encoding->name);
    if (encoding->has_mark && mvd_str_starts_with(actual, MVD_STR("UTF-16"))) {
        actual = MVD_STR("UTF-16");
    }
    mvd_str declared = mvd_str_slice(rest, 0, len);
    mvd_buf_add(out, mvd_str_slice(declaration, 0, start + 1));
    mvd_buf_add(out, mvd_str_eq_nocase(declared, actual) ? declared : actual);
    mvd_buf_add(out, mvd_str_from(rest, len));
}

static void move_declaration(const mvd_fix *fix, const mvd_node *top, mvd_edits *edits) {
    const mvd_node *node = find_declaration(top);
    if (node == NULL || mvd_node_start(node) == 0) return;
    mvd_span span = mvd_node_span(node);
    mvd_buf source = {0};
    mvd_buf moved = {0};
    mvd_text_copy(fix->text, span, &source);
    add_declaration(mvd_buf_str(&source), fix->request->encoding, &moved);
    mvd_buf_add_cstr(&moved, mvd_text_line_end(fix->text));
    mvd_edits_replace(edits, fix->document, (mvd_span){0, mvd_node_start(top->children[0])},
                      mvd_buf_str(&moved));
    if (mvd_text_at(fix->text, span.end) == '\r') span.end++;
    if (mvd_text_at(fix->text, span.end) == '\n') span.end++;
    mvd_edits_replace(edits, fix->document, span, MVD_STR(""));
    mvd_buf_free(&source);
    mvd_buf_free(&moved);
}

static void comment_out(const mvd_fix *fix, const mvd_node *prose, mvd_edits *edits) {
    mvd_span span = mvd_node_span(prose);
    mvd_buf source = {0};
    mvd_buf comment = {0};
    mvd_text_copy(fix->text, span, &source);
    bool one_line = strpbrk(mvd_buf_cstr(&source), "\r\n") == NULL;
    const char *margin = one_line ? " " : mvd_text_line_end(fix->text);
    mvd_buf_printf(&comment, "<!--%s", margin);
    mvd_add_comment_text(&comment, mvd_buf_str(&source));
    mvd_buf_printf(&comment, "%s-->", margin);
    mvd_edits_replace(edits, fix->document, span, mvd_buf_str(&comment));
    mvd_buf_free(&source);
    mvd_buf_free(&comment);
}

void mvd_comment_out_prose(const mvd_fix *fix, mvd_edits *edits) {
    const mvd_node *top = mvd_document_node(fix->document);
    move_declaration(fix, top, edits);
    for (uint32_t i = 0; i < top->child_count; i++) {
        if (top->children[i]->type == MVD_NODE_PROSE) comment_out(fix, top->children[i], edits);
    }
}

/* The tree knows which no-break spaces are layout: its clean text has plain spaces there. */
static void replace_runs(const mvd_fix *fix, const char *clean, mvd_span part, mvd_edits *edits) {
    const char *source = mvd_text_from(fix->text, 0).ptr;
    mvd_buf spaces = {0};
    for (uint32_t at = part.start; at < part.end; at++) {
        if (source[at] == clean[at]) continue;
        uint32_t start = at;
        mvd_buf_truncate(&spaces, 0);
        for (; at < part.end && clean[at] == ' '; at += source[at] == ' ' ? 1 : 2) {
            mvd_buf_add_char(&spaces, ' ');
        }
        mvd_edits_replace(edits, fix->document, (mvd_span){start, at}, mvd_buf_str(&spaces));
    }
    mvd_buf_free(&spaces);
}

static void replace_no_break_spaces(const mvd_fix *fix, bool keeps_start, mvd_edits *edits) {
    const mvd_tree *tree = mvd_document_tree(fix->document);
    const mvd_node *top = mvd_tree_document(tree);
    mvd_buf clean = {0};
    mvd_tree_add_clean_text(tree, &clean);
    uint32_t start = keeps_start ? 0 : mvd_node_start(top->children[0]);
    for (uint32_t i = 0; i < top->child_count; i++) {
        const mvd_node *node = top->children[i];
        if (node->type != MVD_NODE_PROSE && node->type != MVD_NODE_INSTRUCTION) continue;
        replace_runs(fix, clean.ptr, (mvd_span){start, mvd_node_start(node)}, edits);
        start = mvd_node_span(node).end;
    }
    replace_runs(fix, clean.ptr, (mvd_span){start, mvd_text_len(fix->text)}, edits);
    mvd_buf_free(&clean);
}

static void mend(mvd_fix *fix) {
    const mvd_tree *tree = mvd_document_tree(fix->document);
    if (mvd_tree_root(tree) == NULL) return;
    const mvd_node *declaration = find_declaration(mvd_tree_document(tree));
    bool moves = declaration != NULL && mvd_node_start(declaration) > 0;
    if (fix->diagnostic->code == MVD_CODE_XML_SYNTAX &&
        (!moves || fix->span.start > mvd_node_span(declaration).end)) {
        return;
    }
    bool has_prose = mvd_tree_has_fault(tree, MVD_FAULT_SURROUNDING_TEXT);
    const char *title = has_prose ? "Clean up the pasted page"
                        : moves   ? "Move the XML declaration to the start"
                                  : "Replace no-break spaces with spaces";
    /* In broken XML, what looks like prose may be the rest of an element. */
    bool sure = !has_prose || !mvd_tree_has_fault(tree, MVD_FAULT_SYNTAX);
    mvd_edits *edits =
        mvd_fix_offer(fix, sure ? MVD_GRADE_KEEPS_MEANING : MVD_GRADE_LIKELY, "%s", title);
    if (edits == NULL) return;
    mvd_comment_out_prose(fix, edits);
    replace_no_break_spaces(fix, !moves, edits);
}

const mvd_fixer mvd_fixer_clean_page = {.codes = MVD_FOR(SURROUNDING_TEXT) |
                                                 MVD_FOR(NO_BREAK_SPACE) | MVD_FOR(XML_SYNTAX),
                                        .mend = mend};
