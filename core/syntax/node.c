#include "core/syntax/node.h"

#include "core/syntax/scanner.h"

uint32_t mvd_node_start(const mvd_node *node) {
    uint32_t start = 0;
    for (; node != NULL; node = node->parent) start += node->offset;
    return start;
}

static mvd_span span_within(const mvd_node *node, uint32_t at, size_t length) {
    uint32_t start = mvd_node_start(node) + at;
    return (mvd_span){start, start + (uint32_t)length};
}

mvd_span mvd_node_span(const mvd_node *node) {
    return span_within(node, 0, node->length);
}

mvd_span mvd_node_name_span(const mvd_node *node) {
    return node->type == MVD_NODE_ELEMENT ? span_within(node, 1, node->text.len)
                                          : mvd_node_span(node);
}

mvd_span mvd_node_end_name_span(const mvd_node *node) {
    if (node->end_tag_len == 0) return span_within(node, node->length, 0);
    return span_within(node, node->length - node->end_tag_len + 2, node->end_name_len);
}

mvd_span mvd_node_start_tag_span(const mvd_node *node) {
    return span_within(node, 0, node->start_tag_len);
}

mvd_span mvd_node_content_span(const mvd_node *node) {
    return span_within(node, node->start_tag_len,
                       node->length - node->start_tag_len - node->end_tag_len);
}

mvd_str mvd_node_local_name(const mvd_node *node) {
    return node->type == MVD_NODE_ELEMENT ? mvd_local_name(node->text) : MVD_STR("");
}

mvd_str mvd_node_prefix(const mvd_node *node) {
    if (node->type != MVD_NODE_ELEMENT) return MVD_STR("");
    return mvd_str_slice(node->text, 0, node->text.len - mvd_local_name(node->text).len);
}

static bool declares_prefix(const mvd_attr *attr, mvd_str prefix) {
    if (prefix.len == 0) return mvd_str_eq(attr->name, MVD_STR("xmlns"));
    mvd_str lead = MVD_STR("xmlns:");
    return mvd_str_starts_with(attr->name, lead) &&
           mvd_str_eq(mvd_str_from(attr->name, lead.len), mvd_str_slice(prefix, 0, prefix.len - 1));
}

mvd_str mvd_node_namespace(const mvd_node *node) {
    mvd_str prefix = mvd_node_prefix(node);
    for (; node != NULL; node = node->parent) {
        for (uint32_t i = 0; i < node->attr_count; i++) {
            const mvd_attr *attr = &node->attrs[i];
            if (attr->key == MVD_KEY_OTHER && declares_prefix(attr, prefix)) return attr->value;
        }
    }
    return MVD_STR("");
}

void mvd_node_add_text(const mvd_node *node, mvd_buf *out) {
    const mvd_node *previous = NULL;
    for (uint32_t i = 0; i < node->child_count; i++) {
        const mvd_node *child = node->children[i];
        if (child->type != MVD_NODE_TEXT && child->type != MVD_NODE_CDATA) continue;
        bool apart = previous != NULL && previous->offset + previous->length < child->offset;
        if (apart) mvd_buf_add_char(out, ' ');
        mvd_buf_add(out, child->text);
        previous = child;
    }
}

const mvd_attr *mvd_node_attr_named(const mvd_node *node, const char *name) {
    mvd_str wanted = mvd_cstr(name);
    for (uint32_t i = 0; node != NULL && i < node->attr_count; i++) {
        if (mvd_str_eq(node->attrs[i].name, wanted)) return &node->attrs[i];
    }
    return NULL;
}

mvd_str mvd_node_value(const mvd_node *node, mvd_key key) {
    const mvd_attr *attr = mvd_node_attr(node, key);
    return attr != NULL ? attr->value : MVD_STR("");
}

bool mvd_node_is_true(const mvd_node *node, mvd_key key) {
    mvd_str value = mvd_str_trim(mvd_node_value(node, key));
    return mvd_str_is_nocase(value, "true") || mvd_str_is(value, "1");
}

const mvd_node *mvd_node_child(const mvd_node *node, mvd_tag tag) {
    MVD_EACH_CHILD (child, node) {
        if (child->tag == tag) return child;
    }
    return NULL;
}

const mvd_node *mvd_node_ancestor(const mvd_node *node, mvd_tag tag) {
    while (node != NULL && (node = node->parent) != NULL) {
        if (node->tag == tag) return node;
    }
    return NULL;
}

const mvd_node *mvd_node_next_child(const mvd_node *parent, const mvd_node *after) {
    if (parent == NULL) return NULL;
    for (uint32_t i = after != NULL ? after->index + 1 : 0; i < parent->child_count; i++) {
        if (parent->children[i]->type == MVD_NODE_ELEMENT) return parent->children[i];
    }
    return NULL;
}

static const mvd_node *child_at(const mvd_node *node, uint32_t relative) {
    uint32_t low = 0;
    uint32_t high = node->child_count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        const mvd_node *child = node->children[middle];
        if (relative < child->offset) {
            high = middle;
        } else if (relative - child->offset >= child->length) {
            low = middle + 1;
        } else {
            return child;
        }
    }
    return NULL;
}

const mvd_node *mvd_node_at(const mvd_node *top, uint32_t offset) {
    uint32_t relative = offset - mvd_node_start(top);
    for (const mvd_node *child = NULL; (child = child_at(top, relative)) != NULL; top = child) {
        relative -= child->offset;
    }
    return top;
}

static mvd_span relative_span(const mvd_attr *attr) {
    /* A quote that was never closed is not there to count. */
    bool closed = attr->quote != '\0' && (attr->flags & MVD_ATTR_UNCLOSED) == 0;
    return (mvd_span){attr->name_at, attr->value_at + attr->raw_len + closed};
}

const mvd_attr *mvd_node_attr_at(const mvd_node *node, uint32_t offset) {
    uint32_t relative = offset - mvd_node_start(node);
    for (uint32_t i = node->attr_count; i-- > 0;) {
        if (mvd_span_touches(relative_span(&node->attrs[i]), relative)) return &node->attrs[i];
    }
    return NULL;
}

mvd_span mvd_attr_span(const mvd_node *node, const mvd_attr *attr) {
    return mvd_span_shift(relative_span(attr), mvd_node_start(node));
}

mvd_span mvd_attr_name_span(const mvd_node *node, const mvd_attr *attr) {
    return span_within(node, attr->name_at, attr->name.len);
}

mvd_span mvd_attr_value_span(const mvd_node *node, const mvd_attr *attr) {
    return span_within(node, attr->value_at, attr->raw_len);
}
