/* What a quick fix or refactoring sees. Each is one file and one line in fixes.def. */
#ifndef MVD_CORE_IDE_FIXES_FIX_H
#define MVD_CORE_IDE_FIXES_FIX_H

#include "core/ide/actions.h"
#include "core/ide/items.h"

typedef struct mvd_fix {
    const mvd_action_request *request;
    const mvd_document *document;
    const mvd_text *text;
    const mvd_diagnostic *diagnostic; /* NULL at the cursor. */
    mvd_span span;                    /* Of the diagnostic or the selection. */
    const mvd_node *node;             /* The innermost element at its start, else the document. */
    const mvd_attr *attr;             /* The attribute there, or NULL. */
    mvd_action_kind kind;
    bool only_safe;
    mvd_actions *out;
} mvd_fix;

#define MVD_FOR(code) (UINT64_C(1) << MVD_CODE_##code)
#define MVD_FOR_ALL UINT64_MAX

typedef struct mvd_fixer {
    uint64_t codes; /* The diagnostics that `mend` is called for: MVD_FOR(NAME_CASE) | ... */
    void (*mend)(mvd_fix *fix);
    mvd_action_kind kind; /* Of what `at_cursor` offers, with or without a diagnostic. */
    void (*at_cursor)(mvd_fix *fix);
} mvd_fixer;

#define MVD_FIX(name) extern const mvd_fixer mvd_fixer_##name;
#include "core/ide/fixes/fixes.def"
#undef MVD_FIX

/* Starts an action and returns its edits, to be filled before the next offer. Returns NULL when
 * the action is not wanted, or was offered already. One that is left without edits is dropped. */
mvd_edits *mvd_fix_offer(mvd_fix *fix, mvd_grade grade, const char *title_format, ...)
    MVD_PRINTF(3, 4);

/* Whether the node holds no syntax fault, so that it can be moved or copied. */
bool mvd_node_is_sound(const mvd_node *node);
/* Whether the fix starts in the start tag of `node`. */
bool mvd_fix_is_on_tag(const mvd_fix *fix, const mvd_node *node);

/* Adds the edits that turn the prose of a pasted page into comments. */
void mvd_comment_out_prose(const mvd_fix *fix, mvd_edits *edits);

#endif
