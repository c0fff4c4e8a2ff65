/* Writes the name that a diagnostic suggests. */
#include "core/ide/fixes/fix.h"
#include "core/view/rules.h"

/* IFC names and uuids are compared without regard to case; the text of a rule string is not. */
static bool keeps_meaning(const mvd_fix *fix, mvd_str suggestion) {
    if (fix->diagnostic->code != MVD_CODE_NAME_CASE) return false;
    if (fix->attr == NULL || fix->attr == mvd_rule_string_attr(fix->node)) return false;
    mvd_buf written = {0};
    mvd_text_copy(fix->text, fix->span, &written);
    bool same = mvd_str_eq_nocase(mvd_buf_str(&written), suggestion);
    mvd_buf_free(&written);
    return same;
}

static void rename_end_tag(const mvd_fix *fix, mvd_str name, mvd_edits *edits) {
    mvd_span start = mvd_node_name_span(fix->node);
    mvd_span end = mvd_node_end_name_span(fix->node);
    if (fix->span.end != start.end || mvd_span_len(end) != mvd_span_len(start)) return;
    if (!mvd_span_covers(start, fix->span)) return;
    mvd_edits_replace(edits, fix->document, (mvd_span){end.end - mvd_span_len(fix->span), end.end},
                      name);
}

static void mend(mvd_fix *fix) {
    if (fix->diagnostic->suggestion == NULL || fix->diagnostic->suggestion[0] == '\0') return;
    mvd_str suggestion = mvd_cstr(fix->diagnostic->suggestion);
    mvd_grade grade = keeps_meaning(fix, suggestion) ? MVD_GRADE_KEEPS_MEANING : MVD_GRADE_LIKELY;
    mvd_edits *edits = mvd_fix_offer(fix, grade, "Change to '%s'", suggestion.ptr);
    if (edits == NULL) return;
    mvd_buf text = {0};
    mvd_add_xml_escaped(&text, suggestion, (char)(fix->attr != NULL ? fix->attr->quote : '\0'));
    mvd_edits_replace(edits, fix->document, fix->span, mvd_buf_str(&text));
    if (fix->node->type == MVD_NODE_ELEMENT) rename_end_tag(fix, mvd_buf_str(&text), edits);
    mvd_buf_free(&text);
}

/* Faults of rule syntax are for tidy_rule.c, which knows what the rest of the string needs. */
const mvd_fixer mvd_fixer_take_suggestion = {.codes = ~MVD_FOR(RULE_SYNTAX), .mend = mend};
