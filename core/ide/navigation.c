#include "core/ide/navigation.h"

#include "core/ide/tag_pair.h"

enum { MAX_DEFINITIONS = 1000 };

static void add_place(mvd_definitions *found, const mvd_node *node, const mvd_attr *attr) {
    mvd_place place = {mvd_item_of(node)->document, mvd_node_span(node),
                       mvd_attr_value_span(node, attr)};
    for (size_t i = 0; i < found->places.len; i++) {
        const mvd_place *earlier = &found->places.items[i];
        if (earlier->document == place.document && mvd_span_eq(earlier->span, place.span)) return;
    }
    mvd_vec_push(&found->places, place);
}

static bool add_rule(void *context, const mvd_binding *binding) {
    const mvd_node *rule = binding->path[binding->depth - 1];
    mvd_definitions *found = context;
    add_place(found, rule, mvd_node_attr(rule, MVD_KEY_RULE_ID));
    return found->places.len < MAX_DEFINITIONS;
}

mvd_definitions mvd_definitions_at(const mvd_document *document, uint32_t offset) {
    mvd_mention mention = mvd_mention_at(document, offset);
    mvd_definitions found = {.origin = mention.span};
    if (mention.kind == MVD_MENTION_RULE_ID_USE) {
        mvd_rule_id_meanings(mention.node, mention.text, add_rule, &found);
        return found;
    }
    mvd_subject subject = mvd_mention_subject(&mention);
    if (subject.kind != MVD_MENTION_NONE) add_place(&found, subject.node, subject.attr);
    return found;
}

static mvd_subject subject_or_named_item(const mvd_mention *mention) {
    if (mention->kind == MVD_MENTION_VALUE && mention->attr->key == MVD_KEY_NAME) {
        const mvd_attr *uuid = mvd_node_attr(mention->node, MVD_KEY_UUID);
        if (uuid != NULL)
            return (mvd_subject){MVD_MENTION_UUID, mention->node, uuid, mention->span};
    }
    return mvd_mention_subject(mention);
}

static mvd_occurrences whole_words(const mvd_subject *subject, const mvd_document *only) {
    mvd_occurrences found = mvd_subject_occurrences(subject, only);
    for (size_t i = 0; subject->kind == MVD_MENTION_RULE_ID && i < found.len; i++) {
        mvd_occurrence *use = &found.items[i];
        if (!use->is_declaration) use->span = mvd_value_part_span(use->node, use->attr, use->id);
    }
    return found;
}

mvd_occurrences mvd_references_at(const mvd_document *document, uint32_t offset) {
    mvd_mention mention = mvd_mention_at(document, offset);
    mvd_subject subject = subject_or_named_item(&mention);
    return whole_words(&subject, NULL);
}

mvd_occurrences mvd_highlights_at(const mvd_document *document, uint32_t offset) {
    mvd_mention mention = mvd_mention_at(document, offset);
    mvd_subject subject = mvd_mention_subject(&mention);
    mvd_occurrences found = whole_words(&subject, document);
    mvd_span names[2];
    if (mvd_tag_pair_at(document, offset, names)) {
        for (size_t i = 0; i < MVD_COUNT(names); i++) {
            mvd_vec_push(&found, (mvd_occurrence){document, mention.node, .span = names[i]});
        }
    }
    return found;
}
