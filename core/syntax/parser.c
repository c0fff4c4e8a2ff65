#include "core/syntax/parser.h"

#include "core/base/limits.h"

#define NAME_ARG(name) MVD_STR_ARG(mvd_short_name(name))

void mvd_parser_start(mvd_parser *parser, mvd_str text, const mvd_entities *entities) {
    *parser = (mvd_parser){.decoder.entities = entities, .give_up_after = UINT32_MAX};
    parser->scanner = mvd_scanner_start(text, &parser->notes);
    parser->scout = mvd_scanner_start(text, NULL);
}

void mvd_parser_free(mvd_parser *parser) {
    for (size_t i = 0; i < parser->pending.len; i++) mvd_node_free(parser->pending.items[i]);
    mvd_vec_free(&parser->pending);
    mvd_vec_free(&parser->open);
    mvd_vec_free(&parser->staged);
    mvd_notes_free(&parser->notes);
    mvd_decoder_free(&parser->decoder);
    mvd_scanner_free(&parser->scanner);
    mvd_scanner_free(&parser->scout);
}

/* What lies too deep becomes one opaque node, which bounds every walk over the tree. */
static void skip_too_deep(mvd_parser *parser, mvd_token *token) {
    mvd_note_syntax(&parser->notes, token->inner,
                    "elements nest deeper than the limit of %d; this one is not read",
                    MVD_MAX_ELEMENT_DEPTH);
    uint32_t reach = token->span.end;
    for (size_t depth = token->type == MVD_TOKEN_START_TAG; depth > 0;) {
        mvd_token next = mvd_scan(&parser->scout, token->span.end);
        if (next.type == MVD_TOKEN_END) break;
        depth += next.type == MVD_TOKEN_START_TAG;
        depth -= next.type == MVD_TOKEN_END_TAG;
        token->span.end = next.span.end;
        reach = MVD_MAX(reach, next.reach);
    }
    mvd_note_lookahead(&parser->notes, token->span.start, (mvd_span){token->span.start, reach});
    token->faulty = true;
    mvd_add_leaf(parser, token);
}

static void open_element(mvd_parser *parser, mvd_token *token) {
    if (parser->open.len >= MVD_MAX_ELEMENT_DEPTH) {
        skip_too_deep(parser, token);
        return;
    }
    mvd_node *node = mvd_build_element(parser, token);
    mvd_vec_push(&parser->pending, node);
    parser->at = token->span.end;
    if (token->type == MVD_TOKEN_CUT_TAG && !mvd_cut_tag_has_content(parser, token)) {
        node->flags |= MVD_NODE_SELF_CLOSED;
    }
    if ((node->flags & MVD_NODE_SELF_CLOSED) != 0) return;
    mvd_vec_push(&parser->open, (mvd_open_element){node, node->text, parser->pending.len});
}

static void close_element(mvd_parser *parser, const mvd_token *end_tag) {
    mvd_open_element top = mvd_vec_pop(&parser->open);
    top.node->length = end_tag->span.end - top.node->offset;
    top.node->end_tag_len = mvd_span_len(end_tag->span);
    top.node->end_name_len = mvd_span_len(end_tag->inner);
    mvd_adopt(parser, top.node, top.first_child, parser->pending.len - top.first_child);
    parser->at = end_tag->span.end;
}

/* The bytes of white space before `at` on its line; UINT32_MAX if anything else stands there. */
static uint32_t indentation(const mvd_parser *parser, uint32_t at) {
    const char *text = parser->scanner.text.ptr;
    uint32_t start = at;
    while (start > 0 && text[start - 1] != '\n' && text[start - 1] != '\r') {
        bool no_break = start > 1 && mvd_is_no_break_space(text + start - 2);
        if (!no_break && !mvd_is_space(text[start - 1])) return UINT32_MAX;
        start -= no_break ? 2 : 1;
    }
    return start > 0 ? at - start : UINT32_MAX;
}

/* An element with no end tag has swallowed the siblings after it. Layout and names tell how many of
 * its children are really its own. */
static size_t count_own_children(const mvd_parser *parser, const mvd_open_element *element) {
    uint32_t own = indentation(parser, element->node->offset);
    bool laid_out = own > 0 && own != UINT32_MAX;
    for (size_t i = element->first_child; i < parser->pending.len; i++) {
        const mvd_node *child = parser->pending.items[i];
        if (child->type != MVD_NODE_ELEMENT) continue;
        bool sibling = laid_out ? indentation(parser, child->offset) <= own
                                : mvd_str_eq(child->text, element->name);
        if (sibling) return i - element->first_child;
    }
    return parser->pending.len - element->first_child;
}

/* `last` is its last child, or itself. If that is half typed, the author is not done yet. */
static void report_unclosed(mvd_parser *parser, const mvd_node *node, const mvd_node *last) {
    if (((node->flags | last->flags) & MVD_NODE_BROKEN_TAG) != 0) return;
    if (last->type == MVD_NODE_STRAY) return;
    mvd_span name = {node->offset + 1, node->offset + 1 + (uint32_t)node->text.len};
    mvd_note_syntax(&parser->notes, name, "<%.*s> is never closed; add </%.*s>",
                    NAME_ARG(node->text), NAME_ARG(node->text));
}

static void abandon_element(mvd_parser *parser, size_t own_children, uint32_t end) {
    mvd_open_element top = mvd_vec_pop(&parser->open);
    size_t after = top.first_child + own_children;
    if (after < parser->pending.len) end = parser->pending.items[after]->offset;
    top.node->length = end - top.node->offset;
    top.node->flags |= MVD_NODE_UNCLOSED;
    mvd_adopt(parser, top.node, top.first_child, own_children);
}

/* Two open elements of one name, the inner one without attributes: its slash was forgotten. */
static bool report_missing_slash(mvd_parser *parser, size_t closes) {
    const mvd_open_element *top = &mvd_vec_last(&parser->open);
    const mvd_node *node = top->node;
    if (parser->open.len < closes + 3 || !mvd_str_eq(top[-1].name, top->name)) return false;
    if (node->attr_count > 0 || node->flags != 0) return false;
    mvd_note_syntax(&parser->notes, (mvd_span){node->offset, node->offset + node->start_tag_len},
                    "this opens another <%.*s>; to close the one before it, write </%.*s>",
                    NAME_ARG(node->text), NAME_ARG(node->text));
    return true;
}

static bool close_ancestor(mvd_parser *parser, const mvd_token *token, mvd_mismatch mismatch) {
    if (parser->open.items[mismatch.closes].node == NULL) return false;
    size_t explained = report_missing_slash(parser, mismatch.closes) ? 2 : 0;
    for (size_t count = 0; parser->open.len > mismatch.closes + 1; count++) {
        const mvd_open_element *top = &mvd_vec_last(&parser->open);
        uint32_t start = top->node->offset;
        size_t own = count_own_children(parser, top);
        const mvd_node *last = parser->pending.items[top->first_child + own - 1];
        if (count >= explained) report_unclosed(parser, top->node, last);
        mvd_note_lookahead(&parser->notes, start, (mvd_span){start, mismatch.reach});
        abandon_element(parser, own, token->span.start);
    }
    close_element(parser, token);
    return true;
}

/* Returns false when the tag closes an element that is not being parsed. */
static bool take_end_tag(mvd_parser *parser, mvd_token *token) {
    mvd_str name = mvd_scanned(&parser->scanner, token->inner);
    const mvd_open_element top = mvd_vec_last(&parser->open);
    if (mvd_str_eq(name, top.name)) {
        if (top.node != NULL) close_element(parser, token);
        return top.node != NULL;
    }
    mvd_mismatch mismatch = mvd_explain_mismatch(parser, token);
    if (mismatch.kind == MVD_MISMATCH_UNCLOSED) return close_ancestor(parser, token, mismatch);
    if (mismatch.kind == MVD_MISMATCH_STRAY) {
        mvd_complain(&parser->scanner, token, token->inner, "</%.*s> has no start tag",
                     NAME_ARG(name));
        mvd_add_leaf(parser, token);
        return true;
    }
    if (top.node == NULL) return false;
    if ((top.node->flags & MVD_NODE_BROKEN_TAG) == 0) {
        mvd_complain(&parser->scanner, token, token->inner, "expected </%.*s>, not </%.*s>",
                     NAME_ARG(top.name), NAME_ARG(name));
    }
    close_element(parser, token);
    top.node->flags |= MVD_NODE_MISNAMED;
    return true;
}

/* Only the innermost element is reported: the text was cut off once. */
static void take_end_of_text(mvd_parser *parser, size_t floor) {
    uint32_t end = (uint32_t)parser->scanner.text.len;
    const mvd_node *innermost = mvd_vec_last(&parser->open).node;
    const mvd_node *last = mvd_vec_last(&parser->pending);
    report_unclosed(parser, innermost, last);
    mvd_note_lookahead(&parser->notes, innermost->offset, (mvd_span){last->offset, end});
    while (parser->open.len > floor) {
        abandon_element(parser, parser->pending.len - mvd_vec_last(&parser->open).first_child, end);
    }
    parser->at = end;
}

static void take_text(mvd_parser *parser, mvd_token *token) {
    bool blank = mvd_skip_space(&parser->scanner, token->span.start, false) >= token->span.end;
    if (blank && mvd_tag_of(mvd_local_name(mvd_vec_last(&parser->open).name)) != MVD_TAG_BODY) {
        parser->at = mvd_skip_space(&parser->scanner, token->span.start, true);
    } else {
        mvd_add_leaf(parser, token);
    }
}

static bool take_token(mvd_parser *parser, mvd_token *token) {
    switch (token->type) {
    case MVD_TOKEN_END: return false;
    case MVD_TOKEN_END_TAG: return take_end_tag(parser, token);
    case MVD_TOKEN_TEXT: take_text(parser, token); return true;
    case MVD_TOKEN_START_TAG:
    case MVD_TOKEN_EMPTY_TAG:
    case MVD_TOKEN_CUT_TAG: open_element(parser, token); return true;
    default: mvd_add_leaf(parser, token); return true;
    }
}

bool mvd_parse_element(mvd_parser *parser, mvd_token *token) {
    size_t floor = parser->open.len;
    open_element(parser, token);
    while (parser->open.len > floor && parser->at <= parser->give_up_after) {
        mvd_token next = mvd_scan(&parser->scanner, parser->at);
        if (next.type == MVD_TOKEN_END) take_end_of_text(parser, floor);
        if (!take_token(parser, &next)) return false;
    }
    return parser->open.len == floor;
}

bool mvd_parse_siblings(mvd_parser *parser) {
    size_t floor = parser->open.len;
    const char *text = parser->scanner.text.ptr;
    for (;;) {
        while (parser->at < parser->give_up_after && mvd_is_space(text[parser->at])) parser->at++;
        if (parser->at >= parser->give_up_after) break;
        mvd_token next = mvd_scan(&parser->scanner, parser->at);
        if (!take_token(parser, &next)) return false;
    }
    return parser->at == parser->give_up_after && parser->open.len == floor;
}
