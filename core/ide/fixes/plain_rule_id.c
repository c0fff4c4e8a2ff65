/* Renames a RuleID such as `Spatial Parts`, which other tools cannot read, to `SpatialParts`. */
#include "core/ide/fixes/fix.h"
#include "core/ide/rename.h"

static void add_plain(mvd_str id, mvd_buf *out) {
    bool starts_word = false;
    for (size_t i = 0; i < id.len; i++) {
        char c = id.ptr[i];
        bool is_plain = mvd_is_letter(c) || mvd_is_digit(c) || c == '_';
        if (is_plain) mvd_buf_add_char(out, (char)(starts_word ? mvd_to_upper(c) : c));
        starts_word = c == ' ' || c == '.' || c == '-';
    }
}

static void mend(mvd_fix *fix) {
    if (fix->only_safe) return; /* It may change other files. */
    mvd_subject subject = mvd_subject_at(fix->document, fix->span.start);
    if (subject.kind != MVD_MENTION_RULE_ID && subject.kind != MVD_MENTION_ID_PREFIX) return;
    mvd_buf plain = {0};
    mvd_edits renamed = {0};
    add_plain(subject.attr->value, &plain);
    if (!mvd_str_eq(mvd_buf_str(&plain), subject.attr->value) &&
        mvd_rename(fix->document, fix->span.start, mvd_buf_str(&plain), &renamed, NULL)) {
        mvd_edits *edits =
            mvd_fix_offer(fix, MVD_GRADE_LIKELY, "Rename to '%s'", mvd_buf_cstr(&plain));
        if (edits != NULL) mvd_edits_append(edits, &renamed);
    }
    mvd_edits_free(&renamed);
    mvd_buf_free(&plain);
}

const mvd_fixer mvd_fixer_plain_rule_id = {.codes = MVD_FOR(RULE_SYNTAX) | MVD_FOR(STRUCTURE),
                                           .mend = mend};
