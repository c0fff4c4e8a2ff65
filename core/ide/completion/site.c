#include "core/ide/completion/site.h"

#include "core/ide/items.h"

/* How far the text is searched from the cursor, so that a keystroke costs the same in any file. */
enum { REACH = 65536 };

bool mvd_is_xml_name_byte(char c) {
    return mvd_is_letter(c) || mvd_is_digit(c) || c == '_' || c == '-' || c == '.' || c == ':';
}

mvd_span mvd_word_at(const mvd_text *text, uint32_t offset, mvd_span bounds,
                     bool (*belongs)(char)) {
    mvd_span word = {offset, offset};
    while (word.start > bounds.start && belongs(mvd_text_at(text, word.start - 1))) word.start--;
    while (word.end < bounds.end && belongs(mvd_text_at(text, word.end))) word.end++;
    return word;
}

typedef struct reader {
    const mvd_text *text;
    const mvd_node *top;
    uint32_t cursor;
    mvd_span reach;
} reader;

static char byte_at(const reader *in, uint32_t offset) {
    return mvd_text_at(in->text, offset);
}

static mvd_span name_at(const reader *in, uint32_t offset) {
    return mvd_word_at(in->text, offset, in->reach, mvd_is_xml_name_byte);
}

static bool is_opaque(const mvd_node *node) {
    return node->type == MVD_NODE_COMMENT || node->type == MVD_NODE_CDATA ||
           node->type == MVD_NODE_INSTRUCTION || node->type == MVD_NODE_DOCTYPE;
}

static bool is_open_at(const mvd_node *node, uint32_t offset) {
    if (node->type != MVD_NODE_ELEMENT || (node->flags & MVD_NODE_SELF_CLOSED) != 0) return false;
    return node->end_tag_len == 0 || offset < mvd_node_span(node).end;
}

/* An element without an end tag stops at its last child, so this looks at what comes before. */
static const mvd_node *open_element_at(const reader *in, uint32_t offset) {
    uint32_t before = offset;
    while (before > in->reach.start && mvd_is_space(byte_at(in, before - 1))) before--;
    const mvd_node *node = before > 0 ? mvd_node_at(in->top, before - 1) : in->top;
    while (node->parent != NULL && !is_open_at(node, offset)) node = node->parent;
    return node;
}

static mvd_site content_site(const reader *in) {
    mvd_span word = name_at(in, in->cursor);
    return (mvd_site){MVD_SITE_CONTENT, open_element_at(in, word.start), .span = word};
}

static mvd_site end_tag_site(const reader *in, uint32_t tag_start) {
    mvd_span name = name_at(in, tag_start + 2);
    if (in->cursor > name.end) {
        bool is_past = byte_at(in, name.end) == '>' || byte_at(in, name.end) == '\n' ||
                       byte_at(in, name.end) == '\r';
        return is_past ? content_site(in) : (mvd_site){0};
    }
    const mvd_node *node = mvd_node_at(in->top, tag_start);
    bool closes_it =
        node->end_tag_len > 0 && mvd_node_span(node).end - node->end_tag_len == tag_start;
    return (mvd_site){MVD_SITE_END_NAME, closes_it ? node : open_element_at(in, tag_start),
                      .span = name};
}

static bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

/* Whether the quote at `offset` rather opens the value of a later attribute: ` name="`. */
static bool opens_another_value(const reader *in, uint32_t value_start, uint32_t offset) {
    if (offset == value_start || byte_at(in, offset - 1) != '=') return false;
    char next = byte_at(in, offset + 1);
    if (mvd_is_space(next) || next == '/' || next == '>' || next == '\0') return false;
    return mvd_is_space(byte_at(in, name_at(in, offset - 1).start - 1));
}

static bool ends_like_a_value(const reader *in, uint32_t offset) {
    char next = byte_at(in, offset + 1);
    return mvd_is_space(next) || next == '/' || next == '>' || next == '<' || next == '\0';
}

/* Where the value from `start` has its closing quote, or 0 if it has none. */
static uint32_t closing_quote(const reader *in, uint32_t start, char quote) {
    bool is_past_tag = false;
    for (uint32_t at = start; at < in->reach.end; at++) {
        char c = byte_at(in, at);
        is_past_tag = is_past_tag || c == '<';
        if (c != quote) continue;
        if (opens_another_value(in, start, at)) return 0;
        return is_past_tag && (byte_at(in, at - 1) == '=' || !ends_like_a_value(in, at)) ? 0 : at;
    }
    return 0;
}

/* A value without its closing quote is taken to stop at a `/>` or `<name`, or with its line. A
 * rule string is often wrapped, so it stops only with the line of the cursor. */
static uint32_t unclosed_value_end(const reader *in, uint32_t start, mvd_key key) {
    bool may_wrap = key == MVD_KEY_PARAMETERS || key == MVD_KEY_EXPRESSION;
    uint32_t at = start;
    for (; at < in->reach.end; at++) {
        if (is_line_end(byte_at(in, at)) && (!may_wrap || at >= in->cursor)) break;
        char next = byte_at(in, at + 1);
        if (byte_at(in, at) == '/' && next == '>') break;
        if (byte_at(in, at) == '<' && (mvd_is_letter(next) || next == '/')) break;
    }
    return at;
}

static mvd_key key_in(const reader *in, mvd_span span) {
    mvd_buf name = {0};
    mvd_text_copy(in->text, span, &name);
    mvd_key key = mvd_key_of(mvd_buf_str(&name));
    mvd_buf_free(&name);
    return key;
}

/* Reads the value whose quote is at `*at` and moves past it. True when the cursor is inside. */
static bool read_value(const reader *in, uint32_t *at, mvd_site *site) {
    site->quote = byte_at(in, *at);
    uint32_t start = *at + 1;
    uint32_t end = closing_quote(in, start, site->quote);
    site->is_closed = end != 0;
    if (!site->is_closed) end = unclosed_value_end(in, start, key_in(in, site->key_span));
    site->span = (mvd_span){start, end};
    *at = site->is_closed ? end + 1 : end;
    return in->cursor <= end;
}

static mvd_site value_site(const reader *in, mvd_site site) {
    site.kind = MVD_SITE_VALUE;
    site.key = key_in(in, site.key_span);
    return site;
}

/* Reads from the end of the element's name up to the cursor. */
static mvd_site attribute_site(const reader *in, uint32_t at, mvd_site site) {
    bool wants_value = false;
    while (at < in->cursor) {
        char c = byte_at(in, at);
        if (c == '>') return content_site(in);
        if (c == '"' || c == '\'') {
            if (read_value(in, &at, &site)) return value_site(in, site);
            if (!site.is_closed) return content_site(in);
            wants_value = false;
        } else if (mvd_is_xml_name_byte(c)) {
            mvd_span name = name_at(in, at);
            if (in->cursor <= name.end) break;
            site.key_span = name;
            wants_value = false;
            at = name.end;
        } else {
            wants_value = c == '=' || (wants_value && mvd_is_space(c));
            at++;
        }
    }
    site.span = name_at(in, in->cursor);
    site.quote = '\0';
    site.is_closed = false;
    char next = byte_at(in, site.span.end);
    if (wants_value) return next == '"' || next == '\'' ? (mvd_site){0} : value_site(in, site);
    site.kind = mvd_is_space(byte_at(in, site.span.start - 1)) ? MVD_SITE_KEY : MVD_SITE_NONE;
    return site;
}

static mvd_site start_tag_site(const reader *in, uint32_t tag_start) {
    const mvd_node *node = mvd_node_at(in->top, tag_start);
    bool is_element = node->type == MVD_NODE_ELEMENT && mvd_node_start(node) == tag_start;
    mvd_site site = {MVD_SITE_START_NAME, open_element_at(in, tag_start), is_element ? node : NULL,
                     .span = name_at(in, tag_start + 1)};
    if (in->cursor <= site.span.end) return site;
    return is_element ? attribute_site(in, site.span.end, site) : content_site(in);
}

/* Whether the `<` at `offset` is a comparison in a value, as in `Parameters="Width<`. */
static bool is_inside_start_tag(const reader *in, uint32_t offset) {
    const mvd_node *node = mvd_node_at(in->top, offset);
    if (node->type != MVD_NODE_ELEMENT) return false;
    mvd_span tag = mvd_node_start_tag_span(node);
    return tag.start < offset && offset < tag.end;
}

mvd_site mvd_site_at(const mvd_document *document, uint32_t offset) {
    const mvd_text *text = mvd_document_text(document);
    uint32_t len = mvd_text_len(text);
    offset = MVD_MIN(offset, len);
    reader in = {text,
                 mvd_document_node(document),
                 offset,
                 {offset - MVD_MIN(offset, REACH), MVD_MIN(len, offset + REACH)}};
    uint32_t at = offset;
    while (at > in.reach.start &&
           (byte_at(&in, at - 1) != '<' || is_inside_start_tag(&in, at - 1))) {
        at--;
    }
    if (at == in.reach.start) return at == 0 ? content_site(&in) : (mvd_site){0};
    uint32_t tag_start = at - 1;
    const mvd_node *node = mvd_node_at(in.top, tag_start);
    if (is_opaque(node)) {
        uint32_t end = mvd_node_span(node).end;
        return offset >= end && byte_at(&in, end - 1) == '>' ? content_site(&in) : (mvd_site){0};
    }
    if (byte_at(&in, at) != '/') return start_tag_site(&in, tag_start);
    return offset > at ? end_tag_site(&in, tag_start) : (mvd_site){0};
}
