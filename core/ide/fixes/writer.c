#include "core/ide/fixes/writer.h"

#include "core/base/utf8.h"
#include "core/ide/fixes/fix.h"
#include "core/ide/format.h"
#include "core/view/rules.h"

static const char group_name[] = "Partial Templates";

static const mvd_document *document_of(const mvd_node *node) {
    return mvd_item_of(node)->document;
}

static char quote_near(const mvd_node *node) {
    for (; node != NULL; node = node->parent) {
        if (node->attr_count > 0 && node->attrs[0].quote != '\0') return node->attrs[0].quote;
    }
    return '"';
}

/* `model` is the element whose prefix and quotes to follow. */
static mvd_writer writer_in(const mvd_node *parent, const mvd_node *model) {
    mvd_writer writer = {.document = document_of(parent),
                         .parent = parent,
                         .prefix = mvd_node_prefix(model),
                         .quote = quote_near(model),
                         .dialect = mvd_dialect_at(model)};
    writer.layout = mvd_layout_of(writer.document);
    return writer;
}

static mvd_writer writer_at(const mvd_node *parent, uint32_t index) {
    mvd_writer writer = writer_in(parent, parent);
    const mvd_text *text = mvd_document_text(writer.document);
    const mvd_node *sibling = mvd_node_next_child(parent, NULL);
    bool follow = sibling != NULL && mvd_gap_line_ends(text, parent, sibling->index) > 0;
    mvd_add_line_indent(text, mvd_node_start(follow ? sibling : parent), &writer.indent);
    if (!follow) mvd_buf_add_cstr(&writer.indent, writer.layout.unit);
    /* A comment at the end of a line stays there. */
    while (index < parent->child_count && parent->children[index]->type == MVD_NODE_COMMENT &&
           mvd_gap_line_ends(text, parent, index) == 0) {
        index++;
    }
    writer.index = index;
    return writer;
}

mvd_writer mvd_writer_for_child(const mvd_node *parent, mvd_tag tag) {
    const mvd_element_info *info = mvd_vocabulary_of(parent);
    const mvd_child_info *own = mvd_vocabulary_child(info, tag);
    uint32_t index = 0;
    MVD_EACH_CHILD (child, parent) {
        const mvd_child_info *other = mvd_vocabulary_child(info, child->tag);
        if (own != NULL && other != NULL && other > own) break;
        index = child->index + 1;
    }
    return writer_at(parent, index);
}

static void write_wrapper(mvd_writer *writer, mvd_tag tag) {
    mvd_write_start(writer, tag);
    mvd_write_open(writer);
}

mvd_writer mvd_writer_in_list(const mvd_node *holder, mvd_tag wrapper, mvd_list_end end) {
    const mvd_node *list = mvd_node_child(holder, wrapper);
    if (list != NULL) return writer_at(list, end == MVD_LIST_FRONT ? 0 : list->child_count);
    mvd_writer writer = mvd_writer_for_child(holder, wrapper);
    write_wrapper(&writer, wrapper);
    return writer;
}

mvd_writer mvd_writer_instead_of(const mvd_node *node) {
    mvd_writer writer = writer_in(node->parent, node);
    writer.replaced = node;
    mvd_add_line_indent(mvd_document_text(writer.document), mvd_node_start(node), &writer.indent);
    return writer;
}

bool mvd_dialect_has_child(const mvd_node *parent, mvd_tag tag) {
    const mvd_child_info *child = mvd_vocabulary_child(mvd_vocabulary_of(parent), tag);
    return child != NULL && mvd_dialect_accepts(mvd_dialect_at(parent), child->versions);
}

static mvd_tag template_list_tag(const mvd_document *document) {
    return mvd_document_is_bare(document) ? MVD_TAG_SUB_TEMPLATES : MVD_TAG_TEMPLATES;
}

static bool has_open_end(const mvd_node *node) {
    return node != NULL && (node->flags & (MVD_NODE_UNCLOSED | MVD_NODE_BROKEN_TAG)) != 0;
}

bool mvd_can_add_templates(const mvd_document *document) {
    const mvd_node *root = mvd_document_root(document);
    if (root == NULL || (root->tag != MVD_TAG_MVDXML && !mvd_document_is_bare(document))) {
        return false;
    }
    const mvd_node *list = mvd_node_child(root, template_list_tag(document));
    if (list == NULL) list = root;
    return list->child_count > 0 ? !has_open_end(list->children[list->child_count - 1])
                                 : !has_open_end(list);
}

bool mvd_template_needs_group(const mvd_document *document, mvd_str entities) {
    if (!mvd_document_is_bare(document)) return false;
    const mvd_node *root = mvd_document_root(document);
    const mvd_schema *schema = mvd_schema_at(root);
    mvd_str root_entities = mvd_str_trim(mvd_node_value(root, MVD_KEY_APPLICABLE_ENTITY));
    if (schema == NULL || root_entities.len == 0) return true;
    for (mvd_str name; mvd_next_entity_name(&entities, &name);) {
        const mvd_type *type = mvd_schema_type(schema, name);
        mvd_str rest = root_entities;
        for (mvd_str root_name; mvd_next_entity_name(&rest, &root_name);) {
            const mvd_type *root_type = mvd_schema_type(schema, root_name);
            if (type == NULL || root_type == NULL) return true;
            if (mvd_types_overlap(schema, type, root_type)) return true;
        }
    }
    return false;
}

bool mvd_is_partial_group(const mvd_node *node) {
    return node->tag == MVD_TAG_CONCEPT_TEMPLATE && node->child_count == 1 &&
           node->children[0]->tag == MVD_TAG_SUB_TEMPLATES &&
           mvd_str_is(mvd_node_value(node, MVD_KEY_NAME), group_name) &&
           mvd_node_attr(node, MVD_KEY_APPLICABLE_ENTITY) == NULL && mvd_node_is_sound(node);
}

mvd_writer mvd_writer_for_templates(const mvd_document *document, mvd_str group_uuid) {
    const mvd_node *root = mvd_document_root(document);
    MVD_EACH_MEMBER (group, group_uuid.len > 0 ? root : NULL, MVD_TAG_CONCEPT_TEMPLATE) {
        if (mvd_is_partial_group(group)) {
            return mvd_writer_in_list(group, MVD_TAG_SUB_TEMPLATES, MVD_LIST_BACK);
        }
    }
    mvd_writer writer = mvd_writer_in_list(root, template_list_tag(document), MVD_LIST_BACK);
    if (group_uuid.len == 0) return writer;
    mvd_str schema = mvd_node_value(root, MVD_KEY_APPLICABLE_SCHEMA);
    mvd_write_start(&writer, MVD_TAG_CONCEPT_TEMPLATE);
    mvd_write_attr(&writer, MVD_KEY_UUID, group_uuid);
    mvd_write_attr(&writer, MVD_KEY_NAME, mvd_cstr(group_name));
    if (schema.len > 0) mvd_write_attr(&writer, MVD_KEY_APPLICABLE_SCHEMA, schema);
    mvd_write_open(&writer);
    write_wrapper(&writer, MVD_TAG_SUB_TEMPLATES);
    return writer;
}

static void write_line_for_end_tag(mvd_writer *writer) {
    mvd_buf_add_cstr(&writer->text, writer->layout.line_end);
    mvd_add_line_indent(mvd_document_text(writer->document), mvd_node_start(writer->parent),
                        &writer->text);
}

static void insert_into_empty_tag(mvd_writer *writer, mvd_edits *edits) {
    const mvd_node *parent = writer->parent;
    mvd_span tail = mvd_node_span(parent);
    tail.start = parent->attr_count > 0
                     ? mvd_attr_span(parent, &parent->attrs[parent->attr_count - 1]).end
                     : mvd_node_name_span(parent).end;
    write_line_for_end_tag(writer);
    char *text = mvd_format(">%s</%s>", mvd_buf_cstr(&writer->text), parent->text.ptr);
    mvd_edits_replace(edits, writer->document, tail, mvd_cstr(text));
    free(text);
}

void mvd_writer_finish(mvd_writer *writer, mvd_edits *edits) {
    while (writer->open.len > 0) mvd_write_close(writer);
    const mvd_node *parent = writer->parent;
    if (writer->replaced != NULL) {
        size_t first_line = strlen(writer->layout.line_end) + writer->indent.len;
        mvd_edits_replace(edits, writer->document, mvd_node_span(writer->replaced),
                          mvd_str_from(mvd_buf_str(&writer->text), first_line));
    } else if ((parent->flags & MVD_NODE_SELF_CLOSED) != 0) {
        insert_into_empty_tag(writer, edits);
    } else {
        const mvd_text *text = mvd_document_text(writer->document);
        if (parent->child_count == 0 && mvd_gap_line_ends(text, parent, 0) == 0) {
            write_line_for_end_tag(writer);
        }
        mvd_edits_insert(edits, writer->document, mvd_node_gap(parent, writer->index).start,
                         mvd_buf_str(&writer->text));
    }
    mvd_buf_free(&writer->text);
    mvd_buf_free(&writer->indent);
    mvd_vec_free(&writer->open);
}

void mvd_write_line(mvd_writer *writer) {
    mvd_add_new_line(&writer->layout, mvd_buf_str(&writer->indent), writer->depth, &writer->text);
}

void mvd_write_start(mvd_writer *writer, mvd_tag tag) {
    mvd_write_line(writer);
    mvd_buf_printf(&writer->text, "<%.*s%s", MVD_STR_ARG(writer->prefix), mvd_tag_name(tag).ptr);
    mvd_vec_push(&writer->open, tag);
}

static void add_value(mvd_buf *out, mvd_str value, char quote, bool ascii_only) {
    for (size_t i = 0; i < value.len;) {
        uint32_t c = 0;
        size_t len = mvd_utf8_decode(mvd_str_from(value, i), &c);
        len = MVD_MAX(len, 1);
        if (ascii_only && len > 1) {
            mvd_buf_printf(out, "&#x%X;", c);
        } else {
            mvd_add_xml_escaped(out, mvd_str_slice(value, i, i + len), quote);
        }
        i += len;
    }
}

/* Rule strings are full of apostrophes, and read better between double quotes. */
static void add_quoted(mvd_buf *out, mvd_str value, char quote, bool ascii_only) {
    if (mvd_str_find_char(value, '\'') != MVD_NOT_FOUND) quote = '"';
    mvd_buf_add_char(out, quote);
    add_value(out, value, quote, ascii_only);
    mvd_buf_add_char(out, quote);
}

void mvd_write_attr(mvd_writer *writer, mvd_key key, mvd_str value) {
    mvd_buf_printf(&writer->text, " %s=", mvd_key_name(key).ptr);
    add_quoted(&writer->text, value, writer->quote, writer->ascii_only);
}

void mvd_write_open(mvd_writer *writer) {
    mvd_buf_add_char(&writer->text, '>');
    writer->depth++;
}

void mvd_write_empty(mvd_writer *writer) {
    mvd_buf_add_cstr(&writer->text, " />");
    writer->open.len--;
}

void mvd_write_close(mvd_writer *writer) {
    mvd_tag tag = mvd_vec_pop(&writer->open);
    writer->depth--;
    mvd_write_line(writer);
    mvd_buf_printf(&writer->text, "</%.*s%s>", MVD_STR_ARG(writer->prefix), mvd_tag_name(tag).ptr);
}

void mvd_write_reference(mvd_writer *writer, mvd_str uuid, mvd_str id_prefix) {
    bool wrapped = mvd_dialect_wraps_references(writer->dialect);
    if (wrapped) {
        mvd_write_start(writer, MVD_TAG_REFERENCES);
        if (id_prefix.len > 0) mvd_write_attr(writer, MVD_KEY_ID_PREFIX, id_prefix);
        mvd_write_open(writer);
    }
    mvd_write_start(writer, MVD_TAG_TEMPLATE);
    mvd_write_attr(writer, MVD_KEY_REF, uuid);
    if (!wrapped && id_prefix.len > 0) mvd_write_attr(writer, MVD_KEY_ID_PREFIX, id_prefix);
    mvd_write_empty(writer);
    if (wrapped) mvd_write_close(writer);
}

static mvd_str schema_name(const mvd_node *node) {
    mvd_str written = mvd_node_value(mvd_schema_source(node), MVD_KEY_APPLICABLE_SCHEMA);
    if (written.len == 0) {
        written = mvd_node_value(mvd_item_of(node)->node, MVD_KEY_APPLICABLE_SCHEMA);
    }
    const mvd_schema *schema = mvd_schema_at(node);
    return written.len > 0 || schema == NULL ? written : schema->name;
}

void mvd_write_template_start(mvd_writer *writer, mvd_str uuid, mvd_str name, const mvd_node *user,
                              mvd_str entity) {
    mvd_write_start(writer, MVD_TAG_CONCEPT_TEMPLATE);
    mvd_write_attr(writer, MVD_KEY_UUID, uuid);
    mvd_write_attr(writer, MVD_KEY_NAME, name);
    mvd_write_attr(writer, MVD_KEY_APPLICABLE_SCHEMA, schema_name(user));
    mvd_write_attr(writer, MVD_KEY_APPLICABLE_ENTITY, entity);
    if (user->tag == MVD_TAG_ENTITY_RULE)
        mvd_write_attr(writer, MVD_KEY_IS_PARTIAL, MVD_STR("true"));
    mvd_write_open(writer);
    write_wrapper(writer, MVD_TAG_RULES);
}

void mvd_add_comment_text(mvd_buf *out, mvd_str text) {
    for (size_t i = 0; i < text.len;) {
        uint32_t c = MVD_REPLACEMENT_CHARACTER;
        size_t len = mvd_utf8_decode(mvd_str_from(text, i), &c);
        if (c == '-' && i > 0 && text.ptr[i - 1] == '-') mvd_buf_add_char(out, ' ');
        bool forbidden = (c < ' ' && !mvd_is_space((int)c)) || c == 0xFFFE || c == 0xFFFF;
        mvd_buf_add_code_point(out, forbidden ? ' ' : c);
        i += MVD_MAX(len, 1);
    }
}

void mvd_insert_attr(mvd_edits *edits, const mvd_node *node, mvd_key key, mvd_str value) {
    /* A uuid comes first, as every tool writes it. */
    uint32_t at = node->attr_count > 0 && key != MVD_KEY_UUID
                      ? mvd_attr_span(node, &node->attrs[node->attr_count - 1]).end
                      : mvd_node_name_span(node).end;
    mvd_buf text = {0};
    mvd_buf_printf(&text, " %s=", mvd_key_name(key).ptr);
    add_quoted(&text, value, quote_near(node), false);
    mvd_edits_insert(edits, document_of(node), at, mvd_buf_str(&text));
    mvd_buf_free(&text);
}

void mvd_replace_in_value(mvd_edits *edits, const mvd_node *node, const mvd_attr *attr,
                          mvd_span part, mvd_str text) {
    /* What was a character reference may be missing from the file's encoding. */
    bool ascii_only = (attr->flags & MVD_ATTR_ESCAPED) != 0;
    mvd_span span = mvd_attr_source_span(node, attr, part);
    mvd_buf source = {0};
    if (attr->quote == '\'' && mvd_span_len(part) == attr->value.len) {
        span = mvd_attr_value_span(node, attr);
        span = (mvd_span){span.start - 1, span.end + 1};
        add_quoted(&source, text, attr->quote, ascii_only);
    } else {
        add_value(&source, text, attr->quote, ascii_only);
    }
    mvd_edits_replace(edits, document_of(node), span, mvd_buf_str(&source));
    mvd_buf_free(&source);
}

void mvd_set_attr(mvd_edits *edits, const mvd_node *node, mvd_key key, mvd_str value) {
    const mvd_attr *attr = mvd_node_attr(node, key);
    if (attr == NULL) {
        mvd_insert_attr(edits, node, key, value);
    } else if ((attr->flags & MVD_ATTR_BROKEN) == 0) {
        mvd_replace_in_value(edits, node, attr, (mvd_span){0, (uint32_t)attr->value.len}, value);
    }
}

const mvd_node *mvd_first_comment_before(const mvd_node *node) {
    const mvd_text *text = mvd_document_text(document_of(node));
    while (node->index > 0) {
        const mvd_node *before = node->parent->children[node->index - 1];
        if (before->type != MVD_NODE_COMMENT) break;
        if (mvd_gap_line_ends(text, node->parent, before->index) == 0) break;
        node = before;
    }
    return node;
}

static void remove_children(mvd_edits *edits, const mvd_node *first, const mvd_node *last) {
    mvd_span span = {mvd_node_gap(first->parent, first->index).start, mvd_node_span(last).end};
    mvd_edits_replace(edits, document_of(last), span, MVD_STR(""));
}

void mvd_remove_nodes(mvd_edits *edits, const mvd_node *const *nodes, size_t count,
                      bool with_comments) {
    for (size_t first = 0, end = 0; first < count; first = end) {
        const mvd_node *parent = nodes[first]->parent;
        size_t removed = 0;
        for (; end < count && nodes[end]->parent == parent; end++) {
            const mvd_node *from =
                with_comments ? mvd_first_comment_before(nodes[end]) : nodes[end];
            removed += nodes[end]->index - from->index + 1;
        }
        if (removed == parent->child_count && mvd_tag_is_wrapper(parent->tag)) {
            remove_children(edits, parent, parent);
            continue;
        }
        for (size_t i = first; i < end; i++) {
            remove_children(edits, with_comments ? mvd_first_comment_before(nodes[i]) : nodes[i],
                            nodes[i]);
        }
    }
}
