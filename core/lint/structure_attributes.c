/* The attributes of an element against the vocabulary of the dialect. */
#include "core/base/similar.h"
#include "core/lint/structure.h"
#include "core/lint/wording.h"
#include "core/view/expression.h"
#include "core/view/links.h"
#include "core/view/rules.h"
#include "core/view/typing.h"

typedef struct written {
    mvd_lint *lint;
    const mvd_node *element;
    const mvd_attr *attr;
    const mvd_attr_info *info;
    mvd_str value; /* Trimmed. */
} written;

#define REPORT_VALUE(at, ...)                                                                      \
    mvd_lint_report((at)->lint, MVD_CODE_STRUCTURE, (at)->element,                                 \
                    mvd_attr_value_span((at)->element, (at)->attr), __VA_ARGS__)

static const char *name_of(const written *at) {
    return mvd_key_name(at->info->key).ptr;
}

static bool is_digits(mvd_str text) {
    for (size_t i = 0; i < text.len; i++) {
        if (!mvd_is_digit(text.ptr[i])) return false;
    }
    return text.len > 0;
}

static bool is_integer(mvd_str text, bool may_be_negative) {
    bool is_signed = text.ptr[0] == '+' || (may_be_negative && text.ptr[0] == '-');
    return is_digits(mvd_str_from(text, is_signed));
}

static bool is_identifier(mvd_str text) {
    for (size_t i = 0; i < text.len; i++) {
        char c = text.ptr[i];
        if (!mvd_is_letter(c) && c != '_' && (i == 0 || !mvd_is_digit(c))) return false;
    }
    return true;
}

/* `min:max`, with `?` for no upper limit. */
static bool is_range(mvd_str text) {
    mvd_str lower = {0};
    return mvd_str_next_field(&text, ':', &lower) && is_digits(lower) &&
           (is_digits(text) || mvd_str_is(text, "?"));
}

/* The choice of this dialect that means the same as one from another. */
static mvd_str counterpart(const written *at, const mvd_choice *other) {
    if (at->info->key == MVD_KEY_OPERATOR) return MVD_STR("nor");
    for (const mvd_choice *choice = at->info->choices; choice->text != NULL; choice++) {
        if (mvd_dialect_accepts(at->lint->dialect, choice->versions) &&
            strcmp(choice->doc, other->doc) == 0) {
            return mvd_cstr(choice->text);
        }
    }
    return (mvd_str){0};
}

static void check_choice(const written *at) {
    mvd_dialect dialect = at->lint->dialect;
    const mvd_choice *known = mvd_vocabulary_choice(at->info, at->value);
    if (known != NULL && mvd_dialect_accepts(dialect, known->versions)) return;
    mvd_nearest nearest = {.wanted = at->value};
    mvd_listing names = {0};
    for (const mvd_choice *choice = at->info->choices; choice->text != NULL; choice++) {
        if (!mvd_dialect_offers(dialect, choice->versions)) continue;
        mvd_nearest_offer(&nearest, mvd_cstr(choice->text));
        mvd_listing_add(&names, mvd_cstr(choice->text));
    }
    if (at->info->form == MVD_FORM_CARDINALITY) mvd_listing_add(&names, MVD_STR("min:max"));
    mvd_advice advice = {.suggestion = known != NULL ? counterpart(at, known) : nearest.best,
                         .fallback = mvd_arena_printf(&at->lint->scratch, "write %s",
                                                      mvd_listing_text(at->lint, &names, "or"))
                                         .ptr};
    mvd_advise(at->lint,
               REPORT_VALUE(at, "%s cannot be '%.*s'%s%s", name_of(at), MVD_SHOWN(at->value),
                            known != NULL ? " in " : "",
                            known != NULL ? mvd_dialect_name(dialect) : ""),
               &advice);
}

static void check_uuid(const written *at) {
    /* A faulty reference is unresolved, or else its target has this warning. */
    if (at->info->form == MVD_FORM_UUID && !mvd_uuid_is_well_formed(at->value)) {
        REPORT_VALUE(
            at, "a uuid has groups of 8, 4, 4, 4 and 12 hexadecimal digits, joined by hyphens");
        return;
    }
    bool has_capital = false;
    for (size_t i = 0; i < at->value.len; i++)
        has_capital |= (unsigned)(at->value.ptr[i] - 'A') < 26;
    if (!has_capital || !mvd_uuid_is_well_formed(at->value)) return;
    char *lower = mvd_arena_alloc(&at->lint->scratch, at->value.len + 1, 1);
    for (size_t i = 0; i < at->value.len; i++) lower[i] = mvd_to_lower(at->value.ptr[i]);
    REPORT_VALUE(at, "other tools need a uuid in lower case")->suggestion = lower;
}

static void check_rule_id(const written *at, bool strict) {
    if (strict && !is_identifier(at->value)) {
        REPORT_VALUE(at, "%s must start with a letter or _, and hold only those and digits",
                     name_of(at));
    } else if (at->value.len < at->attr->value.len) {
        REPORT_VALUE(at,
                     "the white space around this %s is part of it, so no rule string can name it",
                     name_of(at))
            ->suggestion = mvd_arena_str(&at->lint->scratch, at->value).ptr;
    }
}

static void check_count(const written *at) {
    bool is_order = at->info->key == MVD_KEY_ORDER;
    if (is_integer(at->value, is_order)) return;
    REPORT_VALUE(at, "%s must be a whole number%s", name_of(at), is_order ? "" : ", 0 or more");
}

/* We read commas in a template's lists as white space. To an XML Schema they are part of a name. */
static void check_separators(const written *at) {
    if (at->element->tag != MVD_TAG_CONCEPT_TEMPLATE) return;
    if (mvd_str_find_char(at->value, ',') == MVD_NOT_FOUND) return;
    mvd_buf spaced = {0};
    mvd_str name = {0};
    for (mvd_str rest = at->value; mvd_next_entity_name(&rest, &name);) {
        if (spaced.len > 0) mvd_buf_add_char(&spaced, ' ');
        mvd_buf_add(&spaced, name);
    }
    REPORT_VALUE(at, "other tools need spaces between the names in %s, and no commas", name_of(at))
        ->suggestion = mvd_arena_str(&at->lint->scratch, mvd_buf_str(&spaced)).ptr;
    mvd_buf_free(&spaced);
}

static void check_value(const written *at) {
    mvd_str value = at->value;
    bool strict = at->lint->dialect >= MVD_DIALECT_1_1;
    switch (at->info->form) {
    case MVD_FORM_UUID:
    case MVD_FORM_REFERENCE: check_uuid(at); break;
    case MVD_FORM_CHOICE:
        /* Before 1.1 a status was free text. */
        if (strict || at->info->key != MVD_KEY_STATUS) check_choice(at);
        break;
    case MVD_FORM_BOOLEAN:
        if (!mvd_str_is(value, "0") && !mvd_str_is(value, "1")) check_choice(at);
        break;
    case MVD_FORM_CARDINALITY:
        if (!is_range(value)) check_choice(at);
        break;
    case MVD_FORM_COUNT: check_count(at); break;
    case MVD_FORM_SCHEMA:
    case MVD_FORM_ENTITY: check_separators(at); break;
    case MVD_FORM_NUMBER:
        if (mvd_expr_read_number(value, NULL) && value.ptr[0] != '-') break;
        REPORT_VALUE(at, "%s must be a number, 0 or more", name_of(at));
        break;
    case MVD_FORM_RULE_ID: check_rule_id(at, strict); break;
    default: break;
    }
}

static bool is_link_needed(const mvd_node *element) {
    return element->tag == MVD_TAG_TEMPLATE && mvd_node_value(element, MVD_KEY_HREF).len == 0;
}

/* Tools export what was never filled in as an empty value, which is the same as none. */
static void check_empty(const written *at) {
    bool needed = at->info->needed || (at->info->key == MVD_KEY_REF && is_link_needed(at->element));
    if (!needed || at->info->key == MVD_KEY_PARAMETERS) return;
    mvd_lint_report(at->lint, MVD_CODE_STRUCTURE, at->element, mvd_attr_span(at->element, at->attr),
                    "%s is empty, and %s needs it", name_of(at), mvd_tag_name(at->element->tag).ptr)
        ->severity = MVD_SEVERITY_ERROR;
}

/* Whether the view loses its meaning without the attribute that a misspelt one stands for. */
static bool is_missed(const written *at, const mvd_attr_info *meant) {
    if (meant->key == MVD_KEY_RULE_ID || meant->key == MVD_KEY_ID_PREFIX)
        return mvd_is_typo(at->attr->name, mvd_key_name(meant->key));
    return meant->needed || (meant->key == MVD_KEY_REF && is_link_needed(at->element));
}

/* Returns the key that was most likely meant. */
static mvd_key report_unknown(const written *at, const mvd_element_info *element) {
    mvd_lint *lint = at->lint;
    const char *tag = mvd_tag_name(element->tag).ptr;
    mvd_span span = mvd_attr_name_span(at->element, at->attr);
    if (at->info != NULL) {
        mvd_lint_report(lint, MVD_CODE_STRUCTURE, at->element, span,
                        "%s has no attribute '%s' in %s%s", tag, name_of(at),
                        mvd_dialect_name(lint->dialect),
                        mvd_structure_elsewhere(lint, at->info->versions));
        return MVD_KEY_OTHER;
    }
    mvd_nearest nearest = {.wanted = at->attr->name};
    mvd_listing names = {0};
    const mvd_attr_info *meant = NULL;
    for (const mvd_attr_info *info = element->attrs; info->key != MVD_KEY_OTHER; info++) {
        if (mvd_dialect_offers(lint->dialect, info->versions))
            mvd_listing_add(&names, mvd_key_name(info->key));
        if (!mvd_dialect_accepts(lint->dialect, info->versions)) continue;
        if (mvd_node_attr(at->element, info->key) != NULL) continue;
        if (mvd_nearest_offer(&nearest, mvd_key_name(info->key))) meant = info;
    }
    mvd_advice advice = {
        .suggestion = nearest.best,
        .fallback =
            mvd_arena_printf(&lint->scratch, "it has %s",
                             names.count > 0 ? mvd_listing_text(lint, &names, "and") : "none")
                .ptr};
    mvd_diagnostic *found =
        mvd_lint_report(lint, MVD_CODE_STRUCTURE, at->element, span, "%s has no attribute '%.*s'",
                        tag, MVD_SHOWN(at->attr->name));
    /* A misspelt name is one fault, so this stands for the missing attribute too. */
    if (meant != NULL && is_missed(at, meant)) {
        found->severity = MVD_SEVERITY_ERROR;
    }
    mvd_advise(lint, found, &advice);
    return meant != NULL ? meant->key : MVD_KEY_OTHER;
}

static void report_missing(mvd_lint *lint, const mvd_node *element, const mvd_attr_info *info) {
    bool needed_link = info->key == MVD_KEY_REF && is_link_needed(element);
    if (!needed_link && !mvd_dialect_requires(lint->dialect, info->required)) return;
    /* A specialization narrows the root around it, which names the entity. */
    if (info->key == MVD_KEY_APPLICABLE_ROOT_ENTITY &&
        element->parent->tag == MVD_TAG_SPECIALIZATION)
        return;
    /* IfcDoc lists the entities of a view as empty sub-templates without names. */
    if (info->key == MVD_KEY_NAME && element->parent->tag == MVD_TAG_SUB_TEMPLATES &&
        element->child_count == 0)
        return;
    mvd_diagnostic *found = mvd_lint_report(
        lint, MVD_CODE_STRUCTURE, element, mvd_node_name_span(element),
        "%s lacks the attribute '%s'", mvd_tag_name(element->tag).ptr, mvd_key_name(info->key).ptr);
    if ((needed_link || info->needed) && !mvd_rule_only_documents(element))
        found->severity = MVD_SEVERITY_ERROR;
}

static bool belongs_to_xml(const mvd_attr *attr) {
    return attr->key == MVD_KEY_OTHER &&
           (mvd_str_is(attr->name, "xmlns") || mvd_str_find_char(attr->name, ':') != MVD_NOT_FOUND);
}

_Static_assert(MVD_KEY_COUNT <= 64, "a set of keys is one word");

void mvd_structure_check_attributes(mvd_lint *lint, const mvd_node *element,
                                    const mvd_element_info *info) {
    if (mvd_is_half_typed(element)) return;
    uint64_t seen = 0;
    for (uint32_t i = 0; i < element->attr_count; i++) {
        const mvd_attr *attr = &element->attrs[i];
        seen |= UINT64_C(1) << attr->key;
        if ((attr->flags & MVD_ATTR_BROKEN) != 0 || belongs_to_xml(attr)) continue;
        written at = {lint, element, attr, mvd_vocabulary_attr(info, attr->key), {0}};
        if (at.info == NULL || !mvd_dialect_accepts(lint->dialect, at.info->versions)) {
            seen |= UINT64_C(1) << report_unknown(&at, info);
        } else if (at.info->form != MVD_FORM_TEXT) {
            at.value = mvd_str_trim(attr->value);
            if (at.value.len > 0) check_value(&at);
            if (at.value.len == 0) check_empty(&at);
        }
    }
    for (const mvd_attr_info *attr = info->attrs; attr->key != MVD_KEY_OTHER; attr++) {
        if (attr->required == 0 && attr->key != MVD_KEY_REF) continue;
        if ((seen >> attr->key & 1) == 0) report_missing(lint, element, attr);
    }
}
