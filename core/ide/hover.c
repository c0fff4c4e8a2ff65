#include "core/ide/hover.h"

#include "core/ide/describe.h"
#include "core/ide/formula.h"
#include "core/ide/items.h"
#include "core/ide/rule_string.h"
#include "core/ide/rule_words.h"
#include "core/ide/symbol.h"
#include "core/view/links.h"
#include "core/view/rules.h"

enum { MAX_PATHS = 6, MAX_DECLARATIONS = 4 };

static void show_item(mvd_markup *out, const mvd_mention *mention) {
    mvd_subject subject = mvd_mention_subject(mention);
    if (subject.kind == MVD_MENTION_NONE) return;
    const mvd_item *item = mvd_item_of(subject.node);
    if (item->node == subject.node) mvd_describe_item(out, item, mention->document);
}

static void show_entity(mvd_markup *out, const mvd_mention *mention) {
    const mvd_schema *schema = mvd_schema_at(mention->node);
    const mvd_type *type = mvd_type_by_name(schema, mention->text);
    if (type != NULL) mvd_describe_type(out, schema, type);
}

static void show_attribute(mvd_markup *out, const mvd_mention *mention) {
    mvd_str value;
    if (mvd_is_legacy_constraint(mention->node, &value)) {
        mvd_markup_printf(out, "An old way to write the Constraint [Value]='%.*s'.",
                          MVD_STR_ARG(value));
        return;
    }
    const mvd_schema *schema = mvd_schema_at(mention->node);
    const mvd_type *entity = mvd_node_type_named(schema, mvd_rule_owner(mention->node));
    mvd_attributes attributes = {0};
    mvd_rule_add_attributes(schema, mention->node, &attributes);
    if (attributes.len == 0 && entity != NULL) { /* The closing quote may be all that it lacks. */
        mvd_type_add_attributes(schema, entity, mention->text, &attributes);
    }
    for (size_t i = 0; i < MVD_MIN(attributes.len, MAX_DECLARATIONS); i++) {
        mvd_describe_attribute(out, attributes.items[i], entity);
    }
    if (attributes.len > MAX_DECLARATIONS) {
        mvd_markup_paragraph(out);
        mvd_markup_printf(out, "%zu more entities declare it.", attributes.len - MAX_DECLARATIONS);
    }
    mvd_vec_free(&attributes);
}

typedef struct path_list {
    mvd_markup *out;
    const mvd_mention *mention;
    size_t count;
} path_list;

static void show_rule_heading(mvd_markup *out, const mvd_node *node, const mvd_binding *binding) {
    mvd_buf type = {0};
    mvd_add_binding_type(node, binding, &type);
    mvd_markup_strong(out, binding->id);
    mvd_markup_printf(out, " · RuleID%s", type.len > 0 ? " for " : "");
    mvd_markup_code(out, mvd_buf_str(&type));
    mvd_buf_free(&type);
}

static bool show_path(void *context, const mvd_binding *binding) {
    path_list *list = context;
    mvd_markup *out = list->out;
    const mvd_node *rule = binding->path[binding->depth - 1];
    if (list->count == 0) show_rule_heading(out, list->mention->node, binding);
    mvd_markup_paragraph(out);
    if (list->count++ == MAX_PATHS) {
        mvd_markup_printf(out, "More paths have this RuleID.");
        return false;
    }
    mvd_buf path = {0};
    mvd_add_rule_path(binding->path, binding->depth, &path);
    mvd_markup_text(out, mvd_buf_str(&path));
    mvd_buf_free(&path);
    const mvd_item *item = mvd_item_of(rule);
    mvd_markup_printf(out, "\nin %.*s", MVD_STR_ARG(mvd_item_label(item)));
    if (item->document != list->mention->document) {
        mvd_markup_printf(out, " (%.*s)", MVD_STR_ARG(mvd_document_file_name(item->document)));
    }
    mvd_str description = mvd_str_trim(mvd_node_value(rule, MVD_KEY_DESCRIPTION));
    if (description.len > 1) mvd_markup_printf(out, ": %.*s", MVD_STR_ARG(description));
    return true;
}

/* The path from the top of the rule's own template. */
static void show_own_path(mvd_markup *out, const mvd_mention *mention, const mvd_node *rule) {
    const mvd_node *top = mvd_item_of(rule)->node;
    size_t depth = 0;
    for (const mvd_node *node = rule; node != top; node = node->parent) depth++;
    const mvd_node **path = MVD_NEW_ARRAY(const mvd_node *, depth);
    for (size_t i = depth; i-- > 0; rule = rule->parent) path[i] = rule;
    show_path(&(path_list){.out = out, .mention = mention},
              &(mvd_binding){mention->text, path, depth});
    free((void *)path);
}

static void show_use(mvd_markup *out, const mvd_mention *mention) {
    path_list list = {.out = out, .mention = mention};
    mvd_subject subject = mvd_mention_subject(mention);
    bool is_local = mention->node->tag == MVD_TAG_CONSTRAINT && subject.node != NULL &&
                    mvd_item_of(subject.node) == mvd_item_of(mention->node);
    if (is_local) show_own_path(out, mention, subject.node);
    if (!is_local) mvd_rule_id_meanings(mention->node, mention->text, show_path, &list);
}

static void show_prefix(mvd_markup *out, const mvd_mention *mention) {
    const mvd_node *link = mention->node->tag == MVD_TAG_TEMPLATE
                               ? mention->node
                               : mvd_node_child(mention->node, MVD_TAG_TEMPLATE);
    const mvd_item *target = mvd_template_target(link);
    mvd_markup_strong(out, mention->text);
    mvd_markup_printf(out, " · goes in front of each RuleID of the template%s",
                      target != NULL ? ":" : "");
    if (target != NULL) mvd_describe_item(out, target, mention->document);
}

static void show_formula(mvd_markup *out, const mvd_node *node) {
    if (node->tag != MVD_TAG_TEMPLATE_RULES && node->tag != MVD_TAG_RULES) return;
    mvd_buf formula = {0};
    mvd_add_formula(node, &formula);
    if (formula.len > 0) mvd_markup_block(out, mvd_buf_str(&formula));
    mvd_buf_free(&formula);
}

static void show_expected(mvd_markup *out, const mvd_expected *expected, mvd_str text) {
    const mvd_type *type = mvd_expected_enumeration(expected, text);
    if (type == NULL) type = mvd_schema_type(expected->schema, text);
    const mvd_psets *psets =
        expected->role == MVD_ROLE_SET_NAME ? mvd_schema_psets(expected->schema) : NULL;
    const mvd_pset *pset = psets != NULL ? mvd_psets_find(psets, text) : NULL;
    const mvd_property *property = expected->property;
    if (expected->role == MVD_ROLE_PROPERTY_NAME && expected->pset != NULL) {
        property = mvd_pset_property(expected->pset, text);
    }
    if (pset != NULL) {
        mvd_describe_pset(out, pset);
    } else if (type != NULL) {
        mvd_describe_type(out, expected->schema, type);
    } else if (property != NULL) {
        mvd_describe_property(out, expected->pset, property);
    }
}

static void show_literal(mvd_markup *out, const mvd_node *node, const mvd_expression *expression,
                         const mvd_expr_token *token) {
    mvd_left_side left;
    if (token == expression->tokens || !mvd_left_side_of(expression, token - 1, &left)) return;
    mvd_expected expected = mvd_expected_for(node, expression, &left);
    if (expected.schema != NULL) show_expected(out, &expected, mvd_token_text(expression, token));
    mvd_expected_free(&expected);
}

static const char *doc_of_word(const mvd_expr_token *token) {
    switch (token->kind) {
    case MVD_EXPR_TOKEN_METRIC:
        return token->value < MVD_METRIC_COUNT ? mvd_metric_doc((mvd_metric)token->value) : NULL;
    case MVD_EXPR_TOKEN_CONNECTIVE: return mvd_connective_doc((mvd_connective)token->value);
    case MVD_EXPR_TOKEN_NOT: return mvd_not_doc;
    case MVD_EXPR_TOKEN_SELF: return mvd_self_doc;
    case MVD_EXPR_TOKEN_REGEX: return mvd_regex_doc;
    default: return NULL;
    }
}

static void show_word(mvd_markup *out, mvd_mention *mention, uint32_t offset) {
    const mvd_node *node = mention->node;
    mvd_arena arena = {0};
    const mvd_expression *expression = mvd_rule_string_read(&arena, node, mention->attr->value);
    const mvd_expr_token *token =
        mvd_token_at(expression, mvd_attr_value_offset(node, mention->attr, offset));
    if (token != NULL) {
        mention->span = mvd_attr_source_span(node, mention->attr, token->span);
        const char *doc = doc_of_word(token);
        if (doc != NULL) mvd_markup_sentence(out, doc);
        if (doc == NULL && mvd_token_is_literal(token)) show_literal(out, node, expression, token);
    }
    mvd_arena_free(&arena);
}

static void show_key(mvd_markup *out, const mvd_mention *mention) {
    mvd_dialect dialect = mvd_dialect_at(mention->node);
    if (mvd_str_starts_with(mention->attr->name, MVD_STR("xmlns"))) {
        dialect = mvd_dialect_of_namespace(mention->attr->value);
        if (dialect == MVD_DIALECT_ANY) return;
        mvd_markup_printf(out, "The namespace of %s.", mvd_dialect_name(dialect));
        return;
    }
    const mvd_attr_info *info =
        mvd_vocabulary_attr(mvd_vocabulary_of(mention->node), (mvd_key)mention->attr->key);
    if (info == NULL) return;
    if (info->key == MVD_KEY_OPERATOR) show_formula(out, mention->node);
    if (mention->kind == MVD_MENTION_KEY || info->choices->text != NULL) {
        mvd_describe_key(out, info, dialect);
    }
}

static void show_value(mvd_markup *out, mvd_mention *mention, uint32_t offset) {
    const mvd_item *item = mvd_item_of(mention->node);
    if (mention->attr == mvd_rule_string_attr(mention->node)) {
        show_word(out, mention, MVD_MAX(offset, mention->span.start));
    } else if (mention->attr->key == MVD_KEY_NAME && item->node == mention->node) {
        mvd_describe_item(out, item, mention->document);
    } else {
        show_key(out, mention);
    }
}

bool mvd_hover(const mvd_document *document, uint32_t offset, mvd_markup *out, mvd_span *span) {
    mvd_mention mention = mvd_mention_at(document, offset);
    size_t before = out->text.len;
    switch (mention.kind) {
    case MVD_MENTION_UUID:
    case MVD_MENTION_UUID_REFERENCE: show_item(out, &mention); break;
    case MVD_MENTION_RULE_ID: show_own_path(out, &mention, mention.node); break;
    case MVD_MENTION_RULE_ID_USE: show_use(out, &mention); break;
    case MVD_MENTION_ID_PREFIX: show_prefix(out, &mention); break;
    case MVD_MENTION_ENTITY: show_entity(out, &mention); break;
    case MVD_MENTION_ATTRIBUTE: show_attribute(out, &mention); break;
    case MVD_MENTION_ELEMENT:
        show_formula(out, mention.node);
        mvd_describe_element(out, mention.node);
        break;
    case MVD_MENTION_KEY: show_key(out, &mention); break;
    case MVD_MENTION_VALUE: show_value(out, &mention, offset); break;
    case MVD_MENTION_NONE: break;
    }
    *span = mention.span;
    return out->text.len > before;
}
