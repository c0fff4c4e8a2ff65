#include "core/ide/describe.h"

#include "core/base/utf8.h"
#include "core/ide/items.h"
#include "core/ide/rule_string.h"
#include "core/view/html_text.h"
#include "core/view/links.h"
#include "core/view/rules.h"

enum { MAX_DESCRIPTION_CHARACTERS = 1500, MAX_RULE_IDS_LISTED = 60 };

void mvd_add_rule_path(const mvd_node *const *path, size_t depth, mvd_buf *out) {
    const char *separator = "";
    for (size_t i = 0; i < depth; i++) {
        mvd_key key =
            path[i]->tag == MVD_TAG_ENTITY_RULE ? MVD_KEY_ENTITY_NAME : MVD_KEY_ATTRIBUTE_NAME;
        mvd_str name = mvd_str_trim(mvd_node_value(path[i], key));
        if (name.len == 0) continue;
        mvd_buf_printf(out, "%s%.*s", separator, MVD_STR_ARG(name));
        separator = " › ";
    }
}

void mvd_add_binding_type(const mvd_node *node, const mvd_binding *binding, mvd_buf *out) {
    mvd_types types = {0};
    mvd_binding_add_types(node, binding, &types);
    if (types.len > 0) mvd_type_add_text(types.items[0], out);
    for (size_t i = 1; i < types.len; i++) {
        if (types.items[i] == types.items[0]) continue;
        mvd_buf_add_cstr(out, " or another type");
        break;
    }
    mvd_vec_free(&types);
}

static void show_description(mvd_markup *out, const mvd_node *node) {
    mvd_buf html = {0};
    mvd_buf plain = {0};
    mvd_add_description(node, &html);
    if (html.len > 0) mvd_html_add_plain_text(mvd_buf_str(&html), &plain);
    mvd_str shown = mvd_utf8_head(mvd_buf_str(&plain), MAX_DESCRIPTION_CHARACTERS);
    if (shown.len > 0) {
        mvd_markup_paragraph(out);
        mvd_markup_text(out, shown);
        if (shown.len < plain.len) mvd_markup_printf(out, "…");
    }
    mvd_buf_free(&html);
    mvd_buf_free(&plain);
}

typedef struct id_list {
    mvd_markup *out;
    mvd_map seen;
    mvd_arena ids;
} id_list;

static bool list_rule_id(void *context, const mvd_binding *binding) {
    id_list *list = context;
    if (mvd_map_get(&list->seen, binding->id) != NULL) return true;
    if (list->seen.len == MAX_RULE_IDS_LISTED) {
        mvd_markup_printf(list->out, " and more");
        return false;
    }
    if (list->seen.len == 0) mvd_markup_paragraph(list->out);
    mvd_markup_printf(list->out, list->seen.len == 0 ? "RuleIDs: " : ", ");
    mvd_markup_code(list->out, binding->id);
    mvd_map_put(&list->seen, mvd_arena_str(&list->ids, binding->id), list);
    return true;
}

static void list_rule_ids(mvd_markup *out, const mvd_node *scope) {
    id_list list = {.out = out};
    mvd_rule_ids_each(scope, list_rule_id, &list);
    mvd_map_free(&list.seen);
    mvd_arena_free(&list.ids);
}

void mvd_describe_item(mvd_markup *out, const mvd_item *item, const mvd_document *from) {
    mvd_markup_paragraph(out);
    mvd_markup_strong(out, mvd_item_label(item));
    bool is_partial = mvd_node_is_true(item->node, MVD_KEY_IS_PARTIAL);
    mvd_markup_printf(out, " · %s%s", is_partial ? "partial " : "", mvd_item_kind_name(item->kind));
    if (mvd_item_entities(item).len > 0) {
        mvd_markup_printf(out, " for ");
        mvd_markup_code(out, mvd_item_entities(item));
    }
    mvd_key key =
        item->kind == MVD_ITEM_EXCHANGE ? MVD_KEY_APPLICABILITY : MVD_KEY_APPLICABLE_SCHEMA;
    mvd_str note = mvd_node_value(item->node, key);
    if (note.len > 0) mvd_markup_printf(out, " · %.*s", MVD_STR_ARG(note));
    if (item->document != from) {
        mvd_markup_printf(out, " · in ");
        mvd_markup_code(out, mvd_document_file_name(item->document));
    }
    if (item->kind == MVD_ITEM_TEMPLATE || item->kind == MVD_ITEM_CONCEPT) {
        list_rule_ids(out, item->node);
    }
    show_description(out, item->node);
}

static void list_vocabulary_name(mvd_markup *out, const char *lead, size_t index, mvd_str name) {
    if (index == 0) mvd_markup_paragraph(out);
    mvd_markup_text(out, mvd_cstr(index == 0 ? lead : ", "));
    mvd_markup_code(out, name);
}

void mvd_describe_element(mvd_markup *out, const mvd_node *element) {
    const mvd_element_info *info = mvd_vocabulary_of(element);
    if (info == NULL) return;
    mvd_dialect dialect = mvd_dialect_at(element);
    mvd_markup_paragraph(out);
    mvd_markup_strong(out, mvd_node_local_name(element));
    mvd_markup_paragraph(out);
    mvd_markup_sentence(out, info->doc);
    size_t count = 0;
    for (const mvd_attr_info *attr = info->attrs; attr->key != MVD_KEY_OTHER; attr++) {
        if (!mvd_dialect_offers(dialect, attr->versions)) continue;
        list_vocabulary_name(out, "Attributes: ", count++, mvd_key_name(attr->key));
        if (mvd_dialect_requires(dialect, attr->required)) mvd_markup_printf(out, " (required)");
    }
    count = 0;
    for (const mvd_child_info *child = info->children; child->tag != MVD_TAG_OTHER; child++) {
        if (!mvd_dialect_offers(dialect, child->versions)) continue;
        list_vocabulary_name(out, "Holds: ", count++, mvd_tag_name(child->tag));
    }
}

void mvd_describe_key(mvd_markup *out, const mvd_attr_info *info, mvd_dialect dialect) {
    mvd_markup_paragraph(out);
    mvd_markup_strong(out, mvd_key_name(info->key));
    if (mvd_dialect_requires(dialect, info->required)) mvd_markup_printf(out, " · required");
    mvd_markup_paragraph(out);
    mvd_markup_sentence(out, info->doc);
    if (info->form == MVD_FORM_BOOLEAN) return;
    size_t count = 0;
    for (const mvd_choice *choice = info->choices; choice->text != NULL; choice++) {
        if (!mvd_dialect_offers(dialect, choice->versions)) continue;
        if (count++ == 0) mvd_markup_paragraph(out);
        mvd_markup_item(out);
        mvd_markup_code(out, mvd_cstr(choice->text));
        if (choice->doc == NULL) continue;
        mvd_markup_printf(out, ": ");
        mvd_markup_sentence(out, choice->doc);
    }
}
