#include "core/ide/symbol.h"

#include "core/ide/items.h"
#include "core/ide/rule_string.h"
#include "core/view/links.h"
#include "core/view/rules.h"

static mvd_span span_within(mvd_str whole, mvd_str part) {
    uint32_t start = part.len > 0 ? (uint32_t)(part.ptr - whole.ptr) : 0;
    return (mvd_span){start, start + (uint32_t)part.len};
}

mvd_span mvd_value_part_span(const mvd_node *node, const mvd_attr *attr, mvd_str part) {
    return mvd_attr_source_span(node, attr, span_within(attr->value, part));
}

void mvd_node_add_rule_id_uses(const mvd_node *node, mvd_rule_id_uses *out) {
    const mvd_attr *attr = mvd_node_attr(node, MVD_KEY_APPLICABLE_ENTITY_RULE_ID);
    if (attr != NULL && mvd_str_trim(attr->value).len > 0) {
        mvd_str id = mvd_str_trim(attr->value);
        mvd_vec_push(out, (mvd_rule_id_use){node, attr, span_within(attr->value, id), id});
    }
    attr = mvd_rule_string_attr(node);
    if (attr == NULL) return;
    mvd_arena arena = {0};
    const mvd_expression *expression = mvd_rule_string_read(&arena, node, attr->value);
    for (size_t i = 0; i < expression->token_count; i++) {
        const mvd_expr_token *token = &expression->tokens[i];
        if (token->kind != MVD_EXPR_TOKEN_RULE_ID) continue;
        mvd_vec_push(out,
                     (mvd_rule_id_use){node, attr, token->span, mvd_token_text(expression, token)});
    }
    mvd_arena_free(&arena);
}

const mvd_node *mvd_rule_id_use_scope(const mvd_node *node) {
    if (node->tag != MVD_TAG_TEMPLATE) return mvd_rule_string_scope(node);
    mvd_str base = mvd_str_trim(mvd_node_value(node, MVD_KEY_BASE_TEMPLATE));
    const mvd_item *item = mvd_resolve(mvd_item_of(node)->document, base, MVD_ITEM_TEMPLATE);
    return item != NULL ? item->node : NULL;
}

const mvd_node *mvd_constrained_attribute_rule(const mvd_node *node) {
    const mvd_node *rule = node->tag == MVD_TAG_CONSTRAINT ? mvd_holder(node) : NULL;
    return rule != NULL && rule->tag == MVD_TAG_ENTITY_RULE ? mvd_rule_attribute_above(rule) : NULL;
}

bool mvd_rule_id_meanings(const mvd_node *node, mvd_str id, mvd_binding_visitor *visit,
                          void *context) {
    const mvd_node *above = mvd_constrained_attribute_rule(node);
    if (above != NULL && id.len > 0 && mvd_str_eq(mvd_node_value(above, MVD_KEY_RULE_ID), id) &&
        !visit(context, &(mvd_binding){id, &above, 1})) {
        return true;
    }
    return mvd_rule_ids_find(mvd_rule_id_use_scope(node), id, visit, context);
}

/* Narrows `mention` to `part` of its value, if the cursor is on that. */
static bool narrow(mvd_mention *mention, mvd_mention_kind kind, mvd_str part, uint32_t offset) {
    mvd_span span = mvd_value_part_span(mention->node, mention->attr, part);
    if (part.len == 0 || !mvd_span_touches(span, offset)) return false;
    mention->kind = kind;
    mention->span = span;
    mention->text = part;
    return true;
}

static void narrow_to_entity(mvd_mention *mention, uint32_t offset) {
    mvd_str rest = mention->attr->value;
    for (mvd_str name; mvd_next_entity_name(&rest, &name);) {
        if (narrow(mention, MVD_MENTION_ENTITY, name, offset)) return;
    }
}

static void narrow_to_use(mvd_mention *mention, uint32_t offset) {
    mvd_rule_id_uses uses = {0};
    mvd_node_add_rule_id_uses(mention->node, &uses);
    for (size_t i = 0; i < uses.len; i++) {
        const mvd_rule_id_use *use = &uses.items[i];
        if (use->attr == mention->attr) narrow(mention, MVD_MENTION_RULE_ID_USE, use->id, offset);
    }
    mvd_vec_free(&uses);
}

static void narrow_value(mvd_mention *mention, uint32_t offset) {
    const mvd_node *node = mention->node;
    mvd_str value = mvd_str_trim(mention->attr->value);
    bool is_rule = node->tag == MVD_TAG_ATTRIBUTE_RULE || node->tag == MVD_TAG_ENTITY_RULE;
    switch (mention->attr->key) {
    case MVD_KEY_UUID: narrow(mention, MVD_MENTION_UUID, value, offset); break;
    case MVD_KEY_ID_PREFIX:
        narrow(mention, MVD_MENTION_ID_PREFIX, mention->attr->value, offset);
        break;
    case MVD_KEY_ATTRIBUTE_NAME: narrow(mention, MVD_MENTION_ATTRIBUTE, value, offset); break;
    case MVD_KEY_RULE_ID:
        if (is_rule) narrow(mention, MVD_MENTION_RULE_ID, mention->attr->value, offset);
        break;
    default:
        (mention->attr == mvd_entity_attr(node) ? narrow_to_entity : narrow_to_use)(mention,
                                                                                    offset);
    }
}

static mvd_mention mention_in_tags(const mvd_document *document, const mvd_node *node,
                                   uint32_t offset) {
    mvd_span name = mvd_node_name_span(node);
    if (node->end_tag_len > 0 && offset > name.end) name = mvd_node_end_name_span(node);
    if (mvd_span_touches(name, offset)) {
        return (mvd_mention){MVD_MENTION_ELEMENT, document, node, NULL, name, node->text};
    }
    const mvd_attr *attr = mvd_node_attr_at(node, offset);
    if (attr == NULL) return (mvd_mention){0};
    name = mvd_attr_name_span(node, attr);
    if (offset <= name.end) {
        return (mvd_mention){MVD_MENTION_KEY, document, node, attr, name, attr->name};
    }
    if ((attr->flags & MVD_ATTR_NO_VALUE) != 0) return (mvd_mention){0};
    mvd_span value = mvd_attr_value_span(node, attr);
    mvd_mention mention = {MVD_MENTION_VALUE, document, node, attr, value, attr->value};
    /* A block cursor often rests on a quote. */
    narrow_value(&mention, MVD_MIN(MVD_MAX(offset, value.start), value.end));
    return mention;
}

mvd_mention mvd_mention_at(const mvd_document *document, uint32_t offset) {
    mvd_link link;
    if (mvd_link_at(document, offset, &link) && link.uuid.len > 0 &&
        (link.attr == NULL || offset > mvd_attr_name_span(link.node, link.attr).end)) {
        return (mvd_mention){MVD_MENTION_UUID_REFERENCE, document, link.node, link.attr,
                             mvd_link_span(&link),       link.uuid};
    }
    /* A half-typed tag may end at the cursor, and so not hold the byte after it. */
    for (uint32_t back = 0; back <= MVD_MIN(offset, 1); back++) {
        const mvd_node *node = mvd_node_at(mvd_document_node(document), offset - back);
        if (node->type != MVD_NODE_ELEMENT) continue;
        mvd_mention mention = mention_in_tags(document, node, offset);
        if (mention.kind != MVD_MENTION_NONE) return mention;
    }
    return (mvd_mention){0};
}

typedef struct part_search {
    const mvd_mention *use;
    uint32_t offset; /* UINT32_MAX to pass over the prefixes. */
    mvd_subject found;
} part_search;

static bool find_part(void *context, const mvd_binding *binding) {
    part_search *search = context;
    const mvd_mention *use = search->use;
    const mvd_node *rule = binding->path[binding->depth - 1];
    mvd_str rest = use->text;
    for (size_t i = 0; search->offset != UINT32_MAX && i < binding->depth; i++) {
        const mvd_node *written_on = NULL;
        const mvd_attr *prefix = mvd_binding_prefix(binding, i, &written_on);
        if (prefix == NULL) continue;
        mvd_str part = mvd_str_slice(rest, 0, prefix->value.len);
        mvd_span span = mvd_value_part_span(use->node, use->attr, part);
        if (search->offset < span.end) {
            search->found = (mvd_subject){MVD_MENTION_ID_PREFIX, written_on, prefix, span};
            return false;
        }
        rest = mvd_str_from(rest, part.len);
    }
    search->found = (mvd_subject){MVD_MENTION_RULE_ID, rule, mvd_node_attr(rule, MVD_KEY_RULE_ID),
                                  mvd_value_part_span(use->node, use->attr, rest)};
    return false;
}

const mvd_attr *mvd_binding_prefix(const mvd_binding *binding, size_t step,
                                   const mvd_node **written_on) {
    if (binding->path[step]->tag != MVD_TAG_TEMPLATE) return NULL;
    const mvd_attr *prefix = mvd_id_prefix(binding->path[step], written_on);
    return prefix != NULL && prefix->value.len > 0 ? prefix : NULL;
}

static mvd_subject subject_of_link(const mvd_mention *mention) {
    mvd_link link;
    if (!mvd_link_at(mention->document, mention->span.start, &link)) return (mvd_subject){0};
    const mvd_item *target = mvd_link_target(&link);
    if (target == NULL) return (mvd_subject){0};
    return (mvd_subject){MVD_MENTION_UUID, target->node, mvd_node_attr(target->node, MVD_KEY_UUID),
                         mention->span};
}

static mvd_subject subject_of(const mvd_mention *mention, uint32_t offset) {
    part_search search = {.use = mention, .offset = offset};
    switch (mention->kind) {
    case MVD_MENTION_UUID:
    case MVD_MENTION_RULE_ID:
    case MVD_MENTION_ID_PREFIX:
        return (mvd_subject){mention->kind, mention->node, mention->attr, mention->span};
    case MVD_MENTION_UUID_REFERENCE: return subject_of_link(mention);
    case MVD_MENTION_RULE_ID_USE:
        mvd_rule_id_meanings(mention->node, mention->text, find_part, &search);
        return search.found;
    default: return (mvd_subject){0};
    }
}

mvd_subject mvd_mention_subject(const mvd_mention *mention) {
    return subject_of(mention, UINT32_MAX);
}

mvd_subject mvd_subject_at(const mvd_document *document, uint32_t offset) {
    mvd_mention mention = mvd_mention_at(document, offset);
    return subject_of(&mention, offset);
}
