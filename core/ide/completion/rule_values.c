/* The right side of a comparison: what the schema, the standard sets and a model suggest. */
#include "core/ide/completion/rule_site.h"

#include "core/ide/describe.h"
#include "core/view/rules.h"

enum {
    RANK_IN_MODEL,
    RANK_EXPECTED,
    /* Sets and properties add how loosely they fit the entity. */
    RANK_POSSIBLE = RANK_EXPECTED + 2 * (MVD_PSET_FOR_ENTITY + 1),
    RANK_PARAMETER
};

typedef enum quoting {
    QUOTE_BOTH,
    QUOTE_CLOSE, /* The opening quote is there. */
    QUOTE_WITHIN,
    QUOTE_NEVER /* The pair form. */
} quoting;

typedef struct value_list {
    mvd_completer *c;
    quoting quoting;
    mvd_map seen; /* To the index of each value's proposal. */
    mvd_expected expected;
} value_list;

static void set_literal(value_list *list, mvd_proposal *proposal, mvd_str text, bool is_bare) {
    mvd_buf quoted = {0};
    mvd_expr_add_quoted(&quoted, text);
    mvd_str literal = mvd_buf_str(&quoted);
    if (list->quoting == QUOTE_CLOSE) literal = mvd_str_from(literal, 1);
    if (list->quoting == QUOTE_WITHIN) literal = mvd_str_slice(literal, 1, literal.len - 1);
    if (list->quoting == QUOTE_NEVER || (list->quoting == QUOTE_BOTH && is_bare)) literal = text;
    mvd_proposal_set_escaped(list->c, proposal, literal);
    mvd_buf_free(&quoted);
}

/* A value that was proposed already keeps its place, and takes what is known of it besides. */
static void propose_literal(value_list *list, mvd_proposal wanted, bool is_bare) {
    mvd_completer *c = list->c;
    const size_t *index = mvd_map_get(&list->seen, wanted.label);
    mvd_proposal *proposal = index != NULL ? &c->out.list.items[*index]
                                           : mvd_propose(c, wanted.kind, wanted.label, wanted.rank);
    if (proposal == NULL) return;
    if (index == NULL) {
        mvd_map_put(&list->seen, wanted.label,
                    mvd_arena_copy(&c->out.strings, &proposal->order, 1, sizeof proposal->order));
        set_literal(list, proposal, wanted.label, is_bare);
    } else if (proposal->rank == RANK_IN_MODEL) {
        proposal->kind = wanted.kind;
        wanted.detail = proposal->detail;
    } else if (proposal->rank <= wanted.rank) {
        return;
    }
    proposal->rank = MVD_MIN(proposal->rank, wanted.rank);
    proposal->detail = wanted.detail;
    proposal->topic = wanted.topic;
}

static void propose_truths(value_list *list, bool with_unknown, int rank) {
    static const char *const truths[] = {"TRUE", "FALSE", "UNKNOWN"};
    for (size_t i = 0; i < (with_unknown ? 3 : 2); i++) {
        propose_literal(
            list, (mvd_proposal){MVD_PROPOSE_KEYWORD, mvd_cstr(truths[i]), .rank = rank}, true);
    }
}

static void propose_type_name(value_list *list, const mvd_type *type, int rank) {
    mvd_proposal_kind kind = type->kind == MVD_TYPE_ENTITY ? MVD_PROPOSE_ENTITY : MVD_PROPOSE_TYPE;
    mvd_proposal proposal = {kind, type->name, .detail = mvd_cstr(mvd_type_kind_word(type)),
                             .topic = type->name, .rank = rank};
    propose_literal(list, proposal, false);
}

static void propose_type_names(value_list *list, const mvd_type *type, bool only_entities) {
    mvd_types choices = {0};
    mvd_type_add_choices(list->expected.schema, type, &choices);
    for (size_t i = 0; i < choices.len; i++) {
        if (only_entities && choices.items[i]->kind != MVD_TYPE_ENTITY) continue;
        bool is_named = false;
        for (size_t n = 0; n < list->expected.named.len; n++) {
            is_named = is_named || mvd_type_is_a(choices.items[i], list->expected.named.items[n]);
        }
        propose_type_name(list, choices.items[i], RANK_POSSIBLE - is_named);
    }
    mvd_vec_free(&choices);
}

static void propose_values_of(value_list *list, const mvd_type *declared) {
    const mvd_type *type = mvd_type_innermost(declared);
    if (mvd_base_is_truth(type->base)) {
        propose_truths(list, type->base == MVD_BASE_LOGICAL, RANK_EXPECTED);
    }
    for (size_t i = 0; i < type->item_count; i++) {
        mvd_proposal item = {MVD_PROPOSE_ENUM_ITEM, type->items[i], .detail = type->name,
                             .rank = RANK_EXPECTED};
        propose_literal(list, item, false);
    }
    if (type->kind == MVD_TYPE_ENTITY || type->kind == MVD_TYPE_SELECT) {
        propose_type_names(list, type, true);
    }
    const mvd_type *boolean = mvd_schema_type(list->expected.schema, MVD_STR("IfcBoolean"));
    bool may_be_truth = boolean != NULL && mvd_type_is_a(boolean, type);
    if (may_be_truth && list->expected.property == NULL) propose_truths(list, false, RANK_POSSIBLE);
}

static const mvd_type *type_of_property(const mvd_expected *expected) {
    return expected->property != NULL ? mvd_schema_type(expected->schema, expected->property->type)
                                      : NULL;
}

static void propose_property_values(value_list *list) {
    const mvd_property *property = list->expected.property;
    mvd_str rest = property->values;
    for (mvd_str value; mvd_str_next_field(&rest, MVD_PSET_SEPARATOR, &value);) {
        mvd_proposal item = {MVD_PROPOSE_ENUM_ITEM, value, .detail = property->name,
                             .rank = RANK_EXPECTED};
        propose_literal(list, item, false);
    }
    const mvd_type *type = type_of_property(&list->expected);
    if (type != NULL) propose_values_of(list, type);
}

static void propose_properties(value_list *list, const mvd_pset *pset, int rank) {
    mvd_completer *c = list->c;
    for (size_t i = 0; i < pset->property_count; i++) {
        const mvd_property *property = &pset->properties[i];
        if (mvd_match_name(c->typed, property->name) == MVD_MATCH_NONE) continue;
        mvd_str type = property->type.len > 0 ? property->type : property->kind;
        mvd_proposal proposal = {MVD_PROPOSE_PROPERTY, property->name, .rank = rank};
        proposal.detail =
            mvd_completer_printf(c, "%.*s · %.*s", MVD_STR_ARG(type), MVD_STR_ARG(pset->name));
        proposal.topic = mvd_completer_printf(c, "%.*s.%.*s", MVD_STR_ARG(pset->name),
                                              MVD_STR_ARG(property->name));
        propose_literal(list, proposal, false);
    }
}

static void propose_set(value_list *list, const mvd_pset *pset, int rank) {
    mvd_proposal set = {MVD_PROPOSE_PSET, pset->name, .topic = pset->name, .rank = rank};
    size_t first_end = mvd_str_find_char(pset->entities, MVD_PSET_SEPARATOR);
    set.detail = mvd_completer_printf(list->c, "%.*s%s",
                                      MVD_STR_ARG(mvd_str_slice(pset->entities, 0, first_end)),
                                      first_end != MVD_NOT_FOUND ? " and others" : "");
    propose_literal(list, set, false);
}

/* A rule may look into property sets, quantity sets, or either. */
static bool is_right_kind_of_set(const mvd_expected *expected, const mvd_pset *pset) {
    return pset->is_quantity_set ? expected->admits_quantities : expected->admits_properties;
}

/* Those for the root's entity, or all when that is not known. */
static void propose_standard_names(value_list *list) {
    const mvd_expected *expected = &list->expected;
    const mvd_psets *psets = mvd_schema_psets(expected->schema);
    const mvd_item *item = mvd_item_of(list->c->site.element);
    const mvd_item *root = mvd_item_enclosing(item, MVD_ITEM_ROOT);
    const mvd_type *entity =
        mvd_node_type_named(expected->schema, (root != NULL ? root : item)->node);
    const mvd_type *any_object =
        mvd_schema_entity(expected->schema, MVD_STR("IfcObjectDefinition"));
    if (entity != NULL && any_object != NULL &&
        !mvd_types_overlap(expected->schema, entity, any_object)) {
        entity = NULL;
    }
    for (size_t i = 0; psets != NULL && i < psets->len; i++) {
        const mvd_pset *pset = &psets->items[i];
        mvd_pset_fit fit =
            entity != NULL ? mvd_pset_fits(pset, expected->schema, entity) : MVD_PSET_FOR_SUBTYPE;
        if (fit == MVD_PSET_UNRELATED || !is_right_kind_of_set(expected, pset)) continue;
        bool is_common = mvd_str_ends_with(pset->name, MVD_STR("Common"));
        int rank = RANK_EXPECTED + 2 * (int)(MVD_PSET_FOR_ENTITY - fit) + !is_common;

        if (expected->role == MVD_ROLE_SET_NAME) propose_set(list, pset, rank);
        if (expected->role == MVD_ROLE_PROPERTY_NAME) propose_properties(list, pset, rank);
    }
}

static void propose_values(value_list *list) {
    const mvd_expected *expected = &list->expected;
    if (expected->property != NULL) {
        propose_property_values(list);
    } else if (expected->role == MVD_ROLE_PROPERTY_NAME && expected->pset != NULL) {
        propose_properties(list, expected->pset, RANK_EXPECTED);
    } else if (expected->role != MVD_ROLE_NONE && !expected->has_other_pset) {
        propose_standard_names(list);
    }
    for (size_t i = 0; i < expected->types.len; i++) {
        propose_values_of(list, expected->types.items[i]);
    }
}

static void propose_types(value_list *list) {
    const mvd_type *likely = type_of_property(&list->expected);
    if (likely != NULL) propose_type_name(list, likely, RANK_EXPECTED);
    for (size_t i = 0; i < list->expected.types.len; i++) {
        propose_type_names(list, list->expected.types.items[i], false);
    }
}

/* `Value='IfcLabel'` tests the type too, but that is seldom meant before the name is begun. */
static void propose_from_schema(value_list *list, mvd_metric metric) {
    mvd_str typed = list->c->typed;
    bool begins_type =
        typed.len > 0 && mvd_str_starts_with_nocase(MVD_STR("Ifc"), mvd_str_slice(typed, 0, 3));
    if (metric == MVD_METRIC_VALUE) propose_values(list);
    if (metric == MVD_METRIC_TYPE || (begins_type && list->expected.role == MVD_ROLE_NONE))
        propose_types(list);
}

/* The complete terms that AND joins to the one being typed, as one rule string. */
static mvd_str condition_before(const mvd_rule_site *site, const mvd_left_side *left) {
    const mvd_expr_token *start = site->before->tokens;
    const mvd_expr_token *first = start + left->index;
    if (first == start || first[-1].kind != MVD_EXPR_TOKEN_CONNECTIVE) return (mvd_str){0};
    const mvd_expr_token *from = first;
    for (; from > start; from--) {
        const mvd_expr_token *token = from - 1;
        if (token->kind == MVD_EXPR_TOKEN_CLOSE || token->kind == MVD_EXPR_TOKEN_NOT) {
            return (mvd_str){0};
        }
        bool is_other_joint =
            token->kind == MVD_EXPR_TOKEN_CONNECTIVE && token->value != MVD_CONNECTIVE_AND;
        if (is_other_joint || token->kind == MVD_EXPR_TOKEN_OPEN) break;
    }
    if (from == first) return (mvd_str){0};
    bool ends_pair = site->source.ptr[first[-1].span.start] == ';';
    return mvd_str_trim(mvd_str_slice(site->source, from->span.start,
                                      ends_pair ? first[-1].span.end : first[-1].span.start));
}

static void propose_from_model(value_list *list, const mvd_rule_site *site,
                               const mvd_left_side *left) {
    mvd_completer *c = list->c;
    const mvd_node *node = c->site.element;
    bool is_current = left->id.len == 0 && !left->is_self && node->tag == MVD_TAG_CONSTRAINT;
    if (c->options->ask_model == NULL || (left->id.len == 0 && !is_current)) return;
    mvd_str id = is_current ? mvd_node_value(mvd_holder(node), MVD_KEY_RULE_ID) : left->id;
    mvd_model_question question = {node, id, left->metric == MVD_METRIC_TYPE,
                                   condition_before(site, left)};
    mvd_model_answer answer = c->options->ask_model(c->options->model_context, &question);
    for (size_t i = 0; i < answer.len; i++) {
        const mvd_model_value *value = &answer.values[i];
        mvd_proposal proposal = {MVD_PROPOSE_VALUE, mvd_arena_str(&c->out.strings, value->text),
                                 .rank = RANK_IN_MODEL};
        proposal.detail = answer.is_complete
                              ? mvd_completer_printf(c, "%zu× in the model", value->count)
                              : mvd_completer_printf(c, "%zu× in %zu sampled instances",
                                                     value->count, answer.instances);
        propose_literal(list, proposal, value->is_bare);
    }
}

/* Where the text that is open at the cursor closes, or 0. A later quote may well open another. */
static uint32_t closing_quote(const mvd_rule_site *site) {
    for (uint32_t at = site->cursor; at < site->source.len; at++) {
        char c = site->source.ptr[at];
        if (c == '\'') return at;
        if (c == '=' || c == '[') break;
        if (c == '\\') at++;
    }
    return 0;
}

static bool is_pair_form(const mvd_rule_site *site, const mvd_expression *whole) {
    if (whole->pair_form) return true;
    bool is_plain = mvd_str_find_char(site->source, '\'') == MVD_NOT_FOUND &&
                    mvd_str_find_char(site->source, '[') == MVD_NOT_FOUND;
    return is_plain && (site->c->dialect == MVD_DIALECT_1_0 ||
                        mvd_str_find_char(site->source, ';') != MVD_NOT_FOUND);
}

static quoting replace_literal(const mvd_rule_site *site, const mvd_expr_token *comparison,
                               const mvd_expression *whole) {
    bool is_begun = comparison + 1 < site->before->tokens + site->before->token_count;
    uint32_t end = mvd_rule_site_word_end(site);
    if (is_begun && comparison[1].kind == MVD_EXPR_TOKEN_TEXT) {
        uint32_t close = closing_quote(site);
        mvd_rule_site_replace(site, comparison[1].inner.start, close != 0 ? close : end);
        return close != 0 ? QUOTE_WITHIN : QUOTE_CLOSE;
    }
    mvd_rule_site_replace(site, is_begun ? comparison[1].span.start : site->cursor, end);
    return is_pair_form(site, whole) ? QUOTE_NEVER : QUOTE_BOTH;
}

void mvd_complete_rule_value(const mvd_rule_site *site, const mvd_expr_token *comparison) {
    mvd_completer *c = site->c;
    mvd_left_side left;
    if (!mvd_left_side_of(site->before, comparison, &left)) return;
    const mvd_expression *whole =
        mvd_rule_string_read(&c->out.strings, c->site.element, site->source);
    value_list list = {.c = c, .quoting = replace_literal(site, comparison, whole)};
    if (list.quoting == QUOTE_BOTH && mvd_rule_site_byte(site, site->cursor) == '\'') return;
    list.expected = mvd_expected_for(c->site.element, whole, &left);
    if (left.metric == MVD_METRIC_EXISTS || left.metric == MVD_METRIC_UNIQUE) {
        propose_truths(&list, false, RANK_EXPECTED);
    } else if (left.metric == MVD_METRIC_VALUE || left.metric == MVD_METRIC_TYPE) {
        propose_from_model(&list, site, &left);
        if (list.expected.schema != NULL) propose_from_schema(&list, left.metric);
    }
    /* Comparing two parameters is rare, so they come up only for a word that has been begun. */
    if (list.quoting == QUOTE_BOTH && c->typed.len > 0) mvd_propose_rule_ids(c, RANK_PARAMETER);
    if (c->typed.len == 0) c->out.is_incomplete = true;
    mvd_expected_free(&list.expected);
    mvd_map_free(&list.seen);
}
