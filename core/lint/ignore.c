#include "core/lint/ignore.h"

#include "core/base/similar.h"
#include "core/lint/lint.h"
#include "core/view/rules.h"

_Static_assert(MVD_CODE_COUNT <= 64, "sets of codes are 64-bit masks");

static const mvd_str KEYWORD = {"mvdls-ignore", sizeof "mvdls-ignore" - 1};

bool mvd_is_directive(const mvd_node *node) {
    if (node->type != MVD_NODE_COMMENT) return false;
    mvd_str rest = node->text;
    mvd_str word;
    return mvd_str_next_word(&rest, &word) && mvd_str_eq(word, KEYWORD);
}

/* The list of codes. A colon starts the author's reason. */
static mvd_str codes_of(const mvd_node *directive) {
    mvd_str rest =
        mvd_str_from(directive->text, mvd_str_find(directive->text, KEYWORD) + KEYWORD.len);
    return mvd_str_slice(rest, 0, mvd_str_find_char(rest, ':'));
}

static bool names_code(const mvd_node *comment, mvd_code code) {
    if (!mvd_is_directive(comment)) return false;
    mvd_str name;
    for (mvd_str rest = codes_of(comment); mvd_next_entity_name(&rest, &name);) {
        if (mvd_str_is(name, mvd_code_name(code))) return true;
    }
    return false;
}

const mvd_node *mvd_ignoring_comment(const mvd_node *node, mvd_code code) {
    if (code == MVD_CODE_XML_SYNTAX) return NULL;
    for (; node->parent != NULL; node = node->parent) {
        for (uint32_t i = node->index; i-- > 0;) {
            const mvd_node *before = node->parent->children[i];
            if (before->type != MVD_NODE_COMMENT) break;
            if (names_code(before, code)) return before;
        }
    }
    return NULL;
}

bool mvd_is_ignored(const mvd_node *node, mvd_code code) {
    return mvd_ignoring_comment(node, code) != NULL;
}

static void describe_unknown(mvd_str name, mvd_buf *message, const char **suggestion) {
    mvd_nearest nearest = {.wanted = name};
    for (int code = 0; code < MVD_CODE_COUNT; code++) {
        mvd_nearest_offer(&nearest, mvd_cstr(mvd_code_name((mvd_code)code)));
    }
    *suggestion = nearest.best.ptr;
    mvd_buf_printf(message, "'%.*s' is no diagnostic code", MVD_STR_ARG(name));
    if (*suggestion != NULL) mvd_buf_printf(message, "; did you mean '%s'?", *suggestion);
}

void mvd_report_unused_codes(const mvd_node *directive, uint64_t used, mvd_diagnostics *out) {
    /* These come from a model or from libxml2, so their use cannot be seen here. */
    used |= UINT64_C(1) << MVD_CODE_CHECK_FAILED | UINT64_C(1) << MVD_CODE_CHECK_NOT_EVALUATED |
            UINT64_C(1) << MVD_CODE_XSD;
    uint32_t text_at = mvd_node_start(directive) + (uint32_t)strlen("<!--");
    mvd_str name;
    for (mvd_str rest = codes_of(directive); mvd_next_entity_name(&rest, &name);) {
        mvd_code code = MVD_CODE_COUNT;
        bool known = mvd_code_parse(name, &code);
        if (known && (used >> code & 1) != 0) continue;
        uint32_t start = text_at + (uint32_t)(name.ptr - directive->text.ptr);
        mvd_diagnostic diagnostic = {.code = MVD_CODE_UNUSED_IGNORE,
                                     .severity = mvd_code_severity(MVD_CODE_UNUSED_IGNORE),
                                     .span = {start, start + (uint32_t)name.len}};
        mvd_buf message = {0};
        if (!known) {
            describe_unknown(name, &message, &diagnostic.suggestion);
        } else if (code == MVD_CODE_XML_SYNTAX) {
            mvd_buf_add_cstr(&message, "a comment cannot silence a syntax error");
        } else {
            mvd_buf_printf(&message, "the next element has no '%s' to silence",
                           mvd_code_name(code));
        }
        diagnostic.message = mvd_buf_cstr(&message);
        mvd_diagnostics_add(out, &diagnostic);
        mvd_buf_free(&message);
    }
}
