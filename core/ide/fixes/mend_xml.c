/* Mends the usual slips in the XML itself. Broken XML has no meaning to keep, so each is a guess.
 */
#include "core/ide/fixes/fix.h"
#include "core/ide/format.h"

static void replace(mvd_fix *fix, const char *title, mvd_span span, mvd_str text) {
    mvd_edits *edits = mvd_fix_offer(fix, MVD_GRADE_LIKELY, "%s", title);
    if (edits != NULL) mvd_edits_replace(edits, fix->document, span, text);
}

static bool escape_sign(mvd_fix *fix) {
    char sign = mvd_text_at(fix->text, fix->span.start);
    if (mvd_span_len(fix->span) != 1 || (sign != '<' && sign != '&')) return false;
    replace(fix, sign == '<' ? "Change to &lt;" : "Change to &amp;", fix->span,
            mvd_cstr(sign == '<' ? "&lt;" : "&amp;"));
    return true;
}

static void quote_value(mvd_fix *fix) {
    const mvd_attr *attr = fix->attr;
    if ((attr->flags & MVD_ATTR_NO_VALUE) != 0 || attr->quote != '\0') return;
    mvd_span span = mvd_attr_value_span(fix->node, attr);
    mvd_buf quoted = {0};
    mvd_buf_add_char(&quoted, '"');
    mvd_text_copy(fix->text, span, &quoted);
    mvd_buf_add_char(&quoted, '"');
    replace(fix, "Put the value in quotes", span, mvd_buf_str(&quoted));
    mvd_buf_free(&quoted);
}

static void close_element(mvd_fix *fix) {
    const mvd_node *node = fix->node;
    if (node->child_count == 0) {
        uint32_t angle = mvd_node_start_tag_span(node).end - 1;
        replace(fix, "Close the tag with />", (mvd_span){angle, angle}, MVD_STR("/"));
        return;
    }
    mvd_buf tag = {0};
    if (mvd_gap_line_ends(fix->text, node, 0) > 0) {
        mvd_buf_add_cstr(&tag, mvd_text_line_end(fix->text));
        mvd_add_line_indent(fix->text, mvd_node_start(node), &tag);
    }
    mvd_buf_printf(&tag, "</%s>", node->text.ptr);
    uint32_t end = mvd_node_span(node->children[node->child_count - 1]).end;
    replace(fix, "Add the end tag", (mvd_span){end, end}, mvd_buf_str(&tag));
    mvd_buf_free(&tag);
}

static void mend(mvd_fix *fix) {
    const mvd_node *node = fix->node;
    if (node->type != MVD_NODE_ELEMENT || escape_sign(fix)) return;
    if (fix->attr != NULL) {
        quote_value(fix);
    } else if ((node->flags & MVD_NODE_MISNAMED) != 0 &&
               mvd_span_eq(fix->span, mvd_node_end_name_span(node))) {
        replace(fix, "Match the start tag", fix->span, node->text);
    } else if ((node->flags & (MVD_NODE_UNCLOSED | MVD_NODE_BROKEN_TAG)) == MVD_NODE_UNCLOSED &&
               mvd_span_eq(fix->span, mvd_node_name_span(node))) {
        close_element(fix);
    }
}

const mvd_fixer mvd_fixer_mend_xml = {.codes = MVD_FOR(XML_SYNTAX), .mend = mend};
