/* The values of XML attributes: hands each kind on, and proposes the simple ones. */
#include "core/ide/completion/completer.h"

#include "core/view/links.h"
#include "core/view/rule_ids.h"
#include "core/view/rules.h"

static bool is_word_byte(char c) {
    return mvd_is_xml_name_byte(c) || (unsigned char)c >= 0x80;
}

/* Without a closing quote, what follows the word at the cursor is no part of the value. */
static void replace_whole_value(mvd_completer *c) {
    mvd_span span = c->site.span;
    if (!c->site.is_closed) span.end = mvd_word_at(c->text, c->cursor, span, is_word_byte).end;
    mvd_completer_replace(c, span);
}

static void replace_list_entry(mvd_completer *c) {
    mvd_completer_replace(c, mvd_word_at(c->text, c->cursor, c->site.span, is_word_byte));
}

static void propose_fresh_uuid(mvd_completer *c) {
    char uuid[MVD_UUID_SIZE];
    if (!mvd_fresh_uuid(c->options->random, uuid)) return;
    mvd_str text = mvd_arena_str(&c->out.strings, mvd_cstr(uuid));
    mvd_proposal *proposal = mvd_propose_matched(c, MVD_PROPOSE_VALUE, text, 0, MVD_MATCH_PREFIX);
    mvd_proposal_set_value(c, proposal, text);
    proposal->detail = MVD_STR("a fresh uuid");
    proposal->filter = c->typed;
}

static void propose_choices(mvd_completer *c, const mvd_attr_info *info) {
    for (const mvd_choice *choice = info->choices; choice->text != NULL; choice++) {
        if (!mvd_completer_offers(c, choice->versions)) continue;
        mvd_proposal *proposal = mvd_propose_value(c, MVD_PROPOSE_ENUM_ITEM, mvd_cstr(choice->text),
                                                   mvd_completer_rank(c, choice->versions, 0));
        if (proposal != NULL) proposal->doc = mvd_cstr(choice->doc);
    }
}

static void propose_schemas(mvd_completer *c) {
    const mvd_schema *usual = mvd_schema_at(c->site.parent);
    for (size_t i = MVD_BUILTIN_SCHEMA_COUNT; i-- > 0;) {
        mvd_str name = mvd_cstr(mvd_builtin_schema_name(i));
        bool is_usual = usual != NULL && mvd_str_eq_nocase(usual->name, name);
        mvd_propose_value(c, MVD_PROPOSE_ENUM_ITEM, name, is_usual ? 0 : 1);
    }
}

static void propose_namespaces(mvd_completer *c) {
    for (mvd_dialect dialect = MVD_DIALECT_COUNT - 1; dialect > MVD_DIALECT_ANY; dialect--) {
        mvd_str uri = mvd_cstr(mvd_dialect_namespace(dialect));
        mvd_proposal *proposal =
            mvd_propose_value(c, MVD_PROPOSE_VALUE, uri, dialect == MVD_DIALECT_1_1 ? 0 : 1);
        if (proposal != NULL) proposal->detail = mvd_cstr(mvd_dialect_name(dialect));
    }
}

static mvd_str without_ifc(mvd_str name) {
    name = mvd_str_trim(name);
    return mvd_str_starts_with_nocase(name, MVD_STR("Ifc")) ? mvd_str_from(name, 3) : name;
}

static void propose_new_rule_id(mvd_completer *c, mvd_str id, int rank) {
    const mvd_node *rule = c->site.element;
    const mvd_node *scope = mvd_node_ancestor(rule, MVD_TAG_CONCEPT_TEMPLATE);
    const mvd_node *taken = scope != NULL ? mvd_rule_id_declaration(scope, id, NULL) : NULL;
    if (taken != NULL && taken != rule) return;
    mvd_proposal *proposal = mvd_propose_value(c, MVD_PROPOSE_RULE_ID, id, rank);
    if (proposal != NULL) proposal->detail = MVD_STR("a new RuleID");
}

/* Names a rule after what it binds: `Name`, `PropertySetName`. */
static void propose_new_rule_ids(mvd_completer *c) {
    const mvd_node *rule = c->site.element;
    if (rule->tag == MVD_TAG_ENTITY_RULE) {
        propose_new_rule_id(c, without_ifc(mvd_node_value(rule, MVD_KEY_ENTITY_NAME)), 0);
        return;
    }
    mvd_str name = mvd_str_trim(mvd_node_value(rule, MVD_KEY_ATTRIBUTE_NAME));
    if (name.len == 0) return;
    propose_new_rule_id(c, name, 0);
    const mvd_type *entity = mvd_entity_around(c->schema, rule);
    if (entity == NULL) return;
    mvd_str owner = without_ifc(entity->name);
    propose_new_rule_id(c, mvd_completer_printf(c, "%s%.*s", owner.ptr, MVD_STR_ARG(name)), 1);
}

static mvd_item_kind kind_of_target(const mvd_site *site) {
    if (site->key == MVD_KEY_EXCHANGE_REQUIREMENT) return MVD_ITEM_EXCHANGE;
    if (site->element->tag == MVD_TAG_BASE_VIEW) return MVD_ITEM_VIEW;
    bool is_template = site->key == MVD_KEY_BASE_TEMPLATE ||
                       (site->key == MVD_KEY_REF && site->element->tag == MVD_TAG_TEMPLATE);
    return is_template ? MVD_ITEM_TEMPLATE : MVD_ITEM_CONCEPT;
}

static void complete_by_form(mvd_completer *c, const mvd_attr_info *info) {
    switch (info->form) {
    case MVD_FORM_UUID: propose_fresh_uuid(c); break;
    case MVD_FORM_REFERENCE:
        mvd_complete_reference(c, c->site.element, kind_of_target(&c->site));
        break;
    case MVD_FORM_SCHEMA: propose_schemas(c); break;
    case MVD_FORM_ENTITY: mvd_complete_entity_name(c); break;
    case MVD_FORM_ATTRIBUTE: mvd_complete_attribute_name(c); break;
    default: propose_choices(c, info); break;
    }
}

void mvd_complete_value(mvd_completer *c) {
    const mvd_attr_info *info =
        mvd_vocabulary_attr(mvd_vocabulary_of(c->site.element), c->site.key);
    if (info != NULL && info->form == MVD_FORM_RULE_STRING) {
        if (c->site.quote != '\0') mvd_complete_rule_string(c);
        return;
    }
    /* Only the opening quote brings up a list by itself; after `=` the user types a quote. */
    bool is_at_start = c->site.quote != '\0' && c->cursor == c->site.span.start;
    bool is_in_name =
        info != NULL && info->form == MVD_FORM_REFERENCE && c->options->trigger == ' ';
    if (c->options->trigger != '\0' && !is_at_start && !is_in_name) return;

    bool is_list =
        c->site.key == MVD_KEY_APPLICABLE_ENTITY || c->site.key == MVD_KEY_APPLICABLE_SCHEMA;
    (is_list ? replace_list_entry : replace_whole_value)(c);
    if (c->site.key == MVD_KEY_RULE_ID) {
        propose_new_rule_ids(c);
    } else if (c->site.key == MVD_KEY_APPLICABLE_ENTITY_RULE_ID) {
        mvd_propose_rule_ids(c, 0);
    } else if (info != NULL) {
        complete_by_form(c, info);
    } else if (mvd_str_is(mvd_completer_source(c, c->site.key_span), "xmlns")) {
        propose_namespaces(c);
    }
}
