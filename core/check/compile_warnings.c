/* What the user should know about a run as a whole. */
#include "core/base/similar.h"
#include "core/check/plans.h"
#include "core/view/links.h"
#include "core/view/rules.h"

enum { LISTED_CHOICES = 8 };

static void warn_of_base(const mvd_item *item, mvd_buf *out) {
    const mvd_item *base = mvd_item_base(item);
    if (base != NULL && base->document == item->document) return;
    bool names_one = item->kind == MVD_ITEM_VIEW
                         ? mvd_node_child(item->node, MVD_TAG_BASE_VIEW) != NULL
                         : mvd_concept_names_base(item);
    if (!names_one) return;
    const char *kind = item->kind == MVD_ITEM_VIEW ? "view" : "concept";
    mvd_buf_printf(out, "%s '%.*s' extends a base %s that is not in this file and is not checked\n",
                   kind, MVD_STR_ARG(mvd_item_name(item)), kind);
}

static void warn_of_misplaced_rule(const mvd_item *template, mvd_buf *out) {
    for (const mvd_node *node = template->node; node != NULL;
         node = mvd_item_next_node(template, node)) {
        mvd_str value;
        if (node->tag != MVD_TAG_ATTRIBUTE_RULE ||
            mvd_holder(node)->tag != MVD_TAG_ATTRIBUTE_RULE ||
            mvd_is_legacy_constraint(node, &value))
            continue;
        mvd_buf_printf(out,
                       "template '%.*s' has an AttributeRule outside any EntityRule; its "
                       "Cardinality and Constraints are not checked\n",
                       MVD_STR_ARG(mvd_item_name(template)));
        return;
    }
}

static void declare_schema(mvd_compiler *compiler, mvd_plans *plans, const mvd_node *node) {
    mvd_str names = mvd_compile_value(compiler, node, MVD_KEY_APPLICABLE_SCHEMA);
    mvd_str view = node->tag == MVD_TAG_MODEL_VIEW ? mvd_compile_value(compiler, node, MVD_KEY_NAME)
                                                   : MVD_STR("");
    if (names.len > 0) mvd_vec_push(&plans->schemas, (mvd_declared_schema){view, names});
}

void mvd_compile_warnings(mvd_compiler *compiler, const mvd_document *document, mvd_plans *plans) {
    mvd_items items = mvd_document_items(document);
    const mvd_node *first_template = NULL;
    for (size_t i = 0; i < items.len; i++) {
        const mvd_item *item = items.items[i];
        if (item->kind == MVD_ITEM_TEMPLATE && first_template == NULL) first_template = item->node;
        if (item->kind == MVD_ITEM_TEMPLATE) warn_of_misplaced_rule(item, &plans->warnings);
        if (item->kind == MVD_ITEM_VIEW) declare_schema(compiler, plans, item->node);
        if (item->kind == MVD_ITEM_VIEW || item->kind == MVD_ITEM_CONCEPT)
            warn_of_base(item, &plans->warnings);
        if (item->kind == MVD_ITEM_ROOT && mvd_node_child(item->node, MVD_TAG_SPECIALIZATIONS))
            mvd_buf_printf(&plans->warnings,
                           "the Specializations of root '%.*s' are not evaluated\n",
                           MVD_STR_ARG(mvd_item_name(item)));
    }
    if (plans->schemas.len == 0 && first_template != NULL)
        declare_schema(compiler, plans, first_template);
    const mvd_node *settings =
        mvd_node_child(mvd_document_root(document), MVD_TAG_DEFAULT_SETTINGS);
    if (mvd_node_child(settings, MVD_TAG_UNITS) != NULL)
        mvd_buf_add_cstr(&plans->warnings, "the view declares units, but numbers are compared as "
                                           "the model stores them, without conversion\n");
}

static bool names_schema(mvd_str names, const mvd_schema *schema) {
    size_t index = mvd_builtin_schema_index(schema->name);
    for (mvd_str name; mvd_next_entity_name(&names, &name);) {
        if (mvd_str_eq_nocase(name, schema->name) ||
            (index != MVD_NOT_FOUND && mvd_builtin_schema_index(name) == index))
            return true;
    }
    return false;
}

void mvd_plans_add_warnings(const mvd_plans *plans, const mvd_schema *schema, mvd_buf *out) {
    for (size_t i = 0; i < plans->schemas.len; i++) {
        const mvd_declared_schema *declared = &plans->schemas.items[i];
        if (names_schema(declared->names, schema)) continue;
        if (declared->view.len > 0) mvd_buf_printf(out, "view '%s'", declared->view.ptr);
        if (declared->view.len == 0) mvd_buf_add_cstr(out, "the mvdXML file");
        mvd_buf_printf(out, " is written for %s, but the model is %s and is checked as such\n",
                       declared->names.ptr, schema->name.ptr);
    }
    mvd_buf_add(out, mvd_buf_str(&plans->warnings));
}

bool mvd_require_item(const mvd_document *document, mvd_item_kind kind, mvd_str name_or_uuid,
                      mvd_error *error) {
    mvd_items items = mvd_document_items(document);
    mvd_nearest nearest = {.wanted = name_or_uuid};
    mvd_buf choices = {0};
    size_t count = 0;
    bool found = name_or_uuid.len == 0;
    for (size_t i = 0; i < items.len && !found; i++) {
        if (items.items[i]->kind != kind) continue;
        mvd_str name = mvd_item_name(items.items[i]);
        found = mvd_item_is_called(items.items[i], name_or_uuid);
        mvd_nearest_offer(&nearest, name);
        if (count++ < LISTED_CHOICES)
            mvd_buf_printf(&choices, "%s'%.*s'", count > 1 ? ", " : "", MVD_STR_ARG(name));
    }
    if (count > LISTED_CHOICES) mvd_buf_printf(&choices, " and %zu more", count - LISTED_CHOICES);
    const char *what = mvd_item_kind_name(kind);
    if (!found && nearest.best.len > 0) {
        mvd_fail(error, "there is no %s '%.*s'; did you mean '%.*s'?", what,
                 MVD_STR_ARG(name_or_uuid), MVD_STR_ARG(nearest.best));
    } else if (!found) {
        mvd_fail(error, "there is no %s '%.*s'; the file has %s", what, MVD_STR_ARG(name_or_uuid),
                 count > 0 ? mvd_buf_cstr(&choices) : "none");
    }
    mvd_buf_free(&choices);
    return found;
}
