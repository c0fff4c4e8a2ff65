/* Silences a diagnostic with an `mvdls-ignore` comment before its element. */
#include "core/ide/fixes/fix.h"

static void mend(mvd_fix *fix) {
    if (fix->node->type != MVD_NODE_ELEMENT) return;
    const char *code = mvd_code_name(fix->diagnostic->code);
    mvd_edits *edits = mvd_fix_offer(fix, MVD_GRADE_POSSIBLE, "Ignore %s here", code);
    if (edits == NULL) return;
    uint32_t start = mvd_node_start(fix->node);
    mvd_buf comment = {0};
    mvd_buf_printf(&comment, "<!-- mvdls-ignore %s -->%s", code, mvd_text_line_end(fix->text));
    mvd_add_line_indent(fix->text, start, &comment);
    mvd_edits_insert(edits, fix->document, start, mvd_buf_str(&comment));
    mvd_buf_free(&comment);
}

/* Faults of the XML itself cannot be silenced. */
const mvd_fixer mvd_fixer_ignore_comment = {
    .codes = ~(MVD_FOR(XML_SYNTAX) | MVD_FOR(SURROUNDING_TEXT) | MVD_FOR(NO_BREAK_SPACE)),
    .mend = mend};
