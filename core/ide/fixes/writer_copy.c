/* mvd_write_copy: existing nodes, written again for another place. */
#include "core/ide/fixes/writer.h"

#include "core/ide/format.h"
#include "core/view/rules.h"

typedef struct copier {
    mvd_writer *writer;
    const mvd_document *source;
    const mvd_text *text;
    const mvd_node *top;
    mvd_str namespace; /* That of mvdXML in the source. */
    bool converts;     /* The source has another dialect. */
} copier;

static void copy_node(copier *c, const mvd_node *node, bool on_new_line);

static void copy_source(copier *c, mvd_span span) {
    mvd_buf *out = &c->writer->text;
    if (c->source == c->writer->document) {
        mvd_text_copy(c->text, span, out);
        return;
    }
    for (uint32_t at = span.start; at < span.end; at++) {
        char byte = mvd_text_at(c->text, at);
        if (byte == '\r' && mvd_text_at(c->text, at + 1) == '\n') continue;
        if (byte == '\r' || byte == '\n') {
            mvd_buf_add_cstr(out, c->writer->layout.line_end);
        } else {
            mvd_buf_add_char(out, byte);
        }
    }
}

static void copy_patched(copier *c, mvd_span span) {
    const mvd_edits *patches = c->writer->patches;
    for (size_t i = 0; patches != NULL && i < patches->list.len; i++) {
        const mvd_edit *patch = &patches->list.items[i];
        if (patch->document != c->source || !mvd_span_covers(span, patch->span)) continue;
        copy_source(c, (mvd_span){span.start, patch->span.start});
        mvd_buf_add(&c->writer->text, patch->text);
        span.start = patch->span.end;
    }
    copy_source(c, span);
}

static bool is_declaration(const mvd_attr *attr) {
    return mvd_str_is(attr->name, "xmlns") || mvd_str_starts_with(attr->name, MVD_STR("xmlns:"));
}

static bool has_prefix(mvd_str name, mvd_str prefix) {
    return mvd_str_starts_with(name, prefix) && name.len > prefix.len &&
           name.ptr[prefix.len] == ':';
}

static bool uses_prefix(const mvd_node *top, mvd_str prefix) {
    MVD_EACH_DESCENDANT (node, top) {
        if (node->type == MVD_NODE_ELEMENT && has_prefix(node->text, prefix)) return true;
        for (uint32_t i = 0; i < node->attr_count; i++) {
            if (has_prefix(node->attrs[i].name, prefix)) return true;
        }
    }
    return false;
}

static const mvd_attr *declaration_in_scope(const mvd_node *node, mvd_str name) {
    for (; node != NULL; node = node->parent) {
        for (uint32_t i = 0; i < node->attr_count; i++) {
            if (mvd_str_eq(node->attrs[i].name, name)) return &node->attrs[i];
        }
    }
    return NULL;
}

/* The foreign prefixes that the copy uses must be declared at its new place too. */
static void copy_outer_declarations(copier *c) {
    for (const mvd_node *outer = c->top->parent; outer != NULL; outer = outer->parent) {
        for (uint32_t i = 0; i < outer->attr_count; i++) {
            const mvd_attr *attr = &outer->attrs[i];
            if (!is_declaration(attr) || mvd_str_eq(attr->value, c->namespace)) continue;
            if (declaration_in_scope(c->top, attr->name) != attr) continue;
            const mvd_attr *there = declaration_in_scope(c->writer->parent, attr->name);
            if (there != NULL && mvd_str_eq(there->value, attr->value)) continue;
            if (!uses_prefix(c->top, mvd_str_from(attr->name, sizeof "xmlns"))) continue;
            mvd_buf_add_char(&c->writer->text, ' ');
            copy_source(c, mvd_attr_span(outer, attr));
        }
    }
}

static bool is_mvdxml(const copier *c, const mvd_node *node) {
    return mvd_str_eq(mvd_node_namespace(node), c->namespace);
}

static void copy_name(copier *c, const mvd_node *node) {
    bool renamed = is_mvdxml(c, node);
    if (renamed) mvd_buf_add(&c->writer->text, c->writer->prefix);
    mvd_buf_add(&c->writer->text, renamed ? mvd_node_local_name(node) : node->text);
}

/* An attribute that the new dialect lacks is left out if it says nothing. */
static bool is_left_out(const copier *c, const mvd_node *node, const mvd_attr *attr) {
    if (is_declaration(attr)) return mvd_str_eq(attr->value, c->namespace);
    if (!c->converts) return false;
    const mvd_attr_info *info = mvd_vocabulary_attr(mvd_vocabulary_of(node), attr->key);
    if (info == NULL || mvd_dialect_accepts(c->writer->dialect, info->versions)) return false;
    return attr->key == MVD_KEY_IS_PARTIAL || mvd_str_is(attr->value, "_asSchema");
}

static void copy_attributes(copier *c, const mvd_node *node) {
    mvd_span name = mvd_node_name_span(node);
    copy_patched(c, (mvd_span){name.end, name.end});
    for (uint32_t i = 0; i < node->attr_count; i++) {
        if (is_left_out(c, node, &node->attrs[i])) continue;
        mvd_buf_add_char(&c->writer->text, ' ');
        copy_patched(c, mvd_attr_span(node, &node->attrs[i]));
    }
    if (node == c->top) copy_outer_declarations(c);
}

static void copy_content(copier *c, const mvd_node *node, bool is_laid_out) {
    mvd_writer *writer = c->writer;
    writer->depth++;
    for (uint32_t i = 0; i < node->child_count; i++) {
        const mvd_node *child = node->children[i];
        size_t line_ends = mvd_gap_line_ends(c->text, node, i);
        bool own_line = is_laid_out && (line_ends > 0 || child->type != MVD_NODE_COMMENT);
        if (!own_line) copy_source(c, mvd_node_gap(node, i));
        if (own_line && line_ends > 1) mvd_buf_add_cstr(&writer->text, writer->layout.line_end);
        copy_node(c, child, own_line);
    }
    writer->depth--;
    if (is_laid_out && node->child_count > 0) {
        mvd_write_line(writer);
    } else if (!is_laid_out) {
        copy_source(c, mvd_node_gap(node, node->child_count));
    }
}

/* Returns whether `node` is a form that the new dialect writes otherwise, or not at all. */
static bool convert(copier *c, const mvd_node *node) {
    if (!c->converts) return false;
    if (node->child_count == 0 && mvd_tag_is_wrapper(node->tag)) return true;
    if (node->parent->tag != MVD_TAG_ENTITY_RULE) return false;
    bool wraps = mvd_dialect_wraps_references(c->writer->dialect);
    const mvd_node *link = node;
    if (node->tag == MVD_TAG_REFERENCES && !wraps && node->child_count == 1) {
        link = node->children[0];
    } else if (!wraps) {
        return false;
    }
    if (link->tag != MVD_TAG_TEMPLATE) return false;
    const mvd_node *written_on = NULL;
    const mvd_attr *prefix = mvd_id_prefix(link, &written_on);
    mvd_buf id_prefix = {0};
    mvd_buf_add(&id_prefix, c->writer->id_prefix);
    if (prefix != NULL) mvd_buf_add(&id_prefix, prefix->value);
    mvd_write_reference(c->writer, mvd_node_value(link, MVD_KEY_REF), mvd_buf_str(&id_prefix));
    mvd_buf_free(&id_prefix);
    return true;
}

/* The tree limits its depth, and so the recursion. */
static void copy_node(copier *c, const mvd_node *node, bool on_new_line) {
    mvd_buf *out = &c->writer->text;
    if (on_new_line && convert(c, node)) return;
    if (on_new_line) mvd_write_line(c->writer);
    mvd_span span = mvd_node_span(node);
    if (node->type != MVD_NODE_ELEMENT) {
        copy_source(c, span);
        return;
    }
    mvd_buf_add_char(out, '<');
    copy_name(c, node);
    copy_attributes(c, node);
    if ((node->flags & MVD_NODE_SELF_CLOSED) != 0) {
        mvd_buf_add_cstr(out, mvd_is_space(mvd_text_at(c->text, span.end - 3)) ? " />" : "/>");
        return;
    }
    mvd_buf_add_char(out, '>');
    copy_content(c, node, on_new_line && node->tag != MVD_TAG_OTHER && mvd_space_is_layout(node));
    mvd_buf_add_cstr(out, "</");
    copy_name(c, node);
    mvd_buf_add_char(out, '>');
}

void mvd_write_copy(mvd_writer *writer, const mvd_node *node, bool with_comments) {
    copier c = {.writer = writer,
                .source = mvd_item_of(node)->document,
                .top = node,
                .namespace = mvd_node_namespace(node)};
    c.text = mvd_document_text(c.source);
    c.converts = c.source != writer->document && mvd_dialect_at(node) != writer->dialect;
    uint32_t first = with_comments ? mvd_first_comment_before(node)->index : node->index;
    for (uint32_t i = first; i <= node->index; i++) copy_node(&c, node->parent->children[i], true);
}
