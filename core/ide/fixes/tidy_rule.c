/* Writes one sloppy or faulty part of a rule string the way that the grammar has it. */
#include "core/base/utf8.h"
#include "core/ide/fixes/parsed_rule.h"
#include "core/ide/fixes/writer.h"

enum { SHOWN_LENGTH = 40 };

static const char *action_for(mvd_sloppy_kind kind) {
    switch (kind) {
    case MVD_SLOPPY_UNQUOTED_TEXT: return "Quote the text:";
    case MVD_SLOPPY_DOUBLY_QUOTED: return "Mend the doubled quotes:";
    case MVD_SLOPPY_MIXED_CONNECTIVES: return "Add parentheses:";
    default: return "Change to";
    }
}

static void mend_sloppy(mvd_fix *fix, const mvd_parsed_rule *string, const mvd_sloppy *sloppy) {
    bool sure = sloppy->kind != MVD_SLOPPY_UNQUOTED_TEXT || string->all_ids_known;
    mvd_str shown = mvd_utf8_head(sloppy->replacement, SHOWN_LENGTH);
    mvd_edits *edits = mvd_fix_offer(fix, sure ? MVD_GRADE_KEEPS_MEANING : MVD_GRADE_LIKELY,
                                     "%s %.*s%s", action_for(sloppy->kind), MVD_STR_ARG(shown),
                                     shown.len < sloppy->replacement.len ? "..." : "");
    if (edits == NULL) return;
    mvd_replace_in_value(edits, string->node, string->attr, sloppy->span, sloppy->replacement);
}

static void mend_error(mvd_fix *fix, const mvd_parsed_rule *string) {
    const mvd_expression *expression = string->expression;
    mvd_span span = expression->error_span;
    if (!expression->has_error_fix || !mvd_fix_is_on_part(fix, string, span)) return;
    bool removes = expression->error_fix.len == 0;
    mvd_str shown =
        removes ? mvd_str_slice(expression->source, span.start, span.end) : expression->error_fix;
    mvd_edits *edits =
        mvd_fix_offer(fix, MVD_GRADE_LIKELY, "%s %.*s", removes ? "Remove the stray" : "Change to",
                      MVD_STR_ARG(shown));
    if (edits == NULL) return;
    mvd_replace_in_value(edits, string->node, string->attr, span, expression->error_fix);
}

static void mend(mvd_fix *fix) {
    mvd_parsed_rule string;
    if (!mvd_parsed_rule_read(fix->node, &string)) return;
    mend_error(fix, &string);
    /* One quote would end the pair form and change how the rest is read; see modern_rule.c. */
    const mvd_sloppy *sloppy = string.expression->pair_form ? NULL : string.expression->sloppy;
    for (; sloppy != NULL; sloppy = sloppy->next) {
        if (sloppy->replacement.len > 0 && mvd_fix_is_on_part(fix, &string, sloppy->span)) {
            mend_sloppy(fix, &string, sloppy);
        }
    }
    mvd_parsed_rule_free(&string);
}

const mvd_fixer mvd_fixer_tidy_rule = {.codes = MVD_FOR(RULE_SYNTAX), .mend = mend};
