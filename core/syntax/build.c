/* Makes and releases nodes. A node, its attributes and its strings are one allocation. */
#include "core/syntax/parser.h"

static mvd_node *allocate(mvd_node_type type, mvd_span span, size_t attrs, size_t string_bytes) {
    mvd_node *node = mvd_alloc(sizeof *node + attrs * sizeof(mvd_attr) + string_bytes, 1);
    *node = (mvd_node){.type = (uint8_t)type,
                       .offset = span.start,
                       .length = mvd_span_len(span),
                       .attr_count = (uint32_t)attrs};
    return node;
}

mvd_node *mvd_build_node(mvd_node_type type, mvd_span span, mvd_str text) {
    mvd_node *node = allocate(type, span, 0, text.len + 1);
    char *copy = (char *)node->attrs;
    if (text.len > 0) memcpy(copy, text.ptr, text.len);
    copy[text.len] = '\0';
    node->text = (mvd_str){copy, text.len};
    return node;
}

static void stage_name(mvd_decoder *decoder, mvd_str name) {
    mvd_buf_add(&decoder->out, name);
    mvd_buf_add_char(&decoder->out, '\0');
}

/* Decodes into `decoder->out`. Until the node exists, a string there has a NULL `ptr`. */
static mvd_attr stage_attr(mvd_parser *parser, mvd_token *token, const mvd_raw_attr *raw) {
    mvd_decoder *decoder = &parser->decoder;
    mvd_str name = mvd_scanned(&parser->scanner, raw->name);
    mvd_attr attr = {.name_at = raw->name.start - token->span.start,
                     .value_at = raw->value.start - token->span.start,
                     .raw_len = mvd_span_len(raw->value),
                     .key = (uint8_t)mvd_key_of(name),
                     .flags = raw->flags,
                     .quote = raw->quote};
    attr.name = attr.key != MVD_KEY_OTHER ? mvd_key_name(attr.key) : (mvd_str){NULL, name.len};
    if (attr.key == MVD_KEY_OTHER) stage_name(decoder, name);
    size_t start = decoder->out.len;
    if (!mvd_decode_references(decoder, &parser->scanner, token, raw->value)) {
        attr.flags |= MVD_ATTR_BROKEN;
    }
    attr.value.len = decoder->out.len - start;
    mvd_buf_add_char(&decoder->out, '\0');
    if (decoder->escapes.len > 0) {
        attr.flags |= MVD_ATTR_ESCAPED;
        mvd_decoder_add_escapes(decoder);
    }
    return attr;
}

static void stage_attrs(mvd_parser *parser, mvd_token *token) {
    uint64_t seen = 0;
    parser->staged.len = 0;
    for (size_t i = 0; i < parser->scanner.attrs.len; i++) {
        const mvd_raw_attr *raw = &parser->scanner.attrs.items[i];
        mvd_staged_attr staged = {.strings_at = parser->decoder.out.len};
        staged.attr = stage_attr(parser, token, raw);
        uint64_t bit = UINT64_C(1) << staged.attr.key;
        if (staged.attr.key != MVD_KEY_OTHER && (seen & bit) != 0) {
            mvd_complain(&parser->scanner, token, raw->name, "the attribute '%s' is given twice",
                         staged.attr.name.ptr);
        }
        seen |= bit;
        mvd_vec_push(&parser->staged, staged);
    }
}

mvd_node *mvd_build_element(mvd_parser *parser, mvd_token *token) {
    mvd_buf *strings = &parser->decoder.out;
    mvd_str name = mvd_scanned(&parser->scanner, token->inner);
    mvd_buf_truncate(strings, 0);
    mvd_tag tag = mvd_tag_of(mvd_local_name(name));
    bool is_usual = mvd_str_eq(name, mvd_tag_name(tag)); /* Then it needs no copy. */
    stage_name(&parser->decoder, is_usual ? MVD_STR("") : name);
    stage_attrs(parser, token);

    mvd_node *node = allocate(MVD_NODE_ELEMENT, token->span, parser->staged.len, strings->len);
    char *copy = memcpy(node->attrs + node->attr_count, strings->ptr, strings->len);
    node->text = is_usual ? mvd_tag_name(tag) : (mvd_str){copy, name.len};
    node->tag = (uint8_t)tag;
    node->start_tag_len = node->length;
    node->flags = (token->broken ? MVD_NODE_BROKEN_TAG : 0) |
                  (token->type == MVD_TOKEN_EMPTY_TAG ? MVD_NODE_SELF_CLOSED : 0);
    for (uint32_t i = 0; i < node->attr_count; i++) {
        mvd_attr attr = parser->staged.items[i].attr;
        attr.value.ptr = copy + parser->staged.items[i].strings_at;
        if (attr.name.ptr == NULL) {
            attr.name.ptr = attr.value.ptr;
            attr.value.ptr += attr.name.len + 1;
        }
        node->attrs[i] = attr;
    }
    return node;
}

static mvd_node_type leaf_type(mvd_token_type type) {
    switch (type) {
    case MVD_TOKEN_TEXT: return MVD_NODE_TEXT;
    case MVD_TOKEN_CDATA: return MVD_NODE_CDATA;
    case MVD_TOKEN_COMMENT: return MVD_NODE_COMMENT;
    case MVD_TOKEN_INSTRUCTION: return MVD_NODE_INSTRUCTION;
    default: return MVD_NODE_STRAY;
    }
}

void mvd_add_leaf(mvd_parser *parser, mvd_token *token) {
    mvd_str text = mvd_scanned(&parser->scanner, token->inner);
    if (token->type == MVD_TOKEN_TEXT) {
        mvd_buf_truncate(&parser->decoder.out, 0);
        mvd_decode_references(&parser->decoder, &parser->scanner, token, token->span);
        text = mvd_buf_str(&parser->decoder.out);
    }
    mvd_vec_push(&parser->pending, mvd_build_node(leaf_type(token->type), token->span, text));
    parser->at = token->span.end;
}

void mvd_adopt(mvd_parser *parser, mvd_node *parent, size_t first, size_t count) {
    if (count == 0) return;
    mvd_node **pending = parser->pending.items + first;
    parent->children = mvd_alloc(count, sizeof(mvd_node *));
    parent->child_count = (uint32_t)count;
    for (uint32_t i = 0; i < count; i++) {
        mvd_node *child = parent->children[i] = pending[i];
        child->parent = parent;
        child->index = i;
        child->offset -= parent->offset;
    }
    parser->pending.len -= count;
    memmove(pending, pending + count, (parser->pending.len - first) * sizeof(mvd_node *));
}

void mvd_node_free(mvd_node *node) {
    const mvd_node *above = node != NULL ? node->parent : NULL;
    while (node != above) {
        if (node->child_count > 0) {
            node = node->children[--node->child_count];
            continue;
        }
        mvd_node *parent = node->parent;
        free(node->children);
        free(node);
        node = parent;
    }
}
