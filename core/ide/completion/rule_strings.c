/* Inside Parameters and Expression: works out what may follow, and proposes all but values. */
#include "core/ide/completion/rule_site.h"

#include "core/ide/describe.h"
#include "core/ide/edit.h"
#include "core/ide/rule_words.h"
#include "core/ide/symbol.h"
#include "core/view/rules.h"

enum { RANK_LIKELY, RANK_WRITTEN_ALREADY, RANK_UNLIKELY };

static bool is_word_byte(char c) {
    return mvd_is_letter(c) || mvd_is_digit(c) || c == '_' || c == '.' || c == '-' ||
           (unsigned char)c >= 0x80;
}

char mvd_rule_site_byte(const mvd_rule_site *site, uint32_t offset) {
    return (char)(offset < site->source.len ? site->source.ptr[offset] : '\0');
}

uint32_t mvd_rule_site_word_end(const mvd_rule_site *site) {
    uint32_t end = site->cursor;
    while (is_word_byte(mvd_rule_site_byte(site, end))) end++;
    return end;
}

void mvd_rule_site_replace(const mvd_rule_site *site, uint32_t start, uint32_t end) {
    mvd_completer *c = site->c;
    mvd_span span = {start, end};
    span = site->attr != NULL ? mvd_attr_source_span(c->site.element, site->attr, span)
                              : mvd_span_shift(span, c->site.span.start);
    mvd_completer_replace(c, span);
}

void mvd_proposal_set_escaped(mvd_completer *c, mvd_proposal *proposal, mvd_str text) {
    mvd_add_xml_escaped(&c->scratch, text, c->site.quote);
    proposal->insert = mvd_completer_take_scratch(c);
}

typedef struct id_list {
    mvd_completer *c;
    int rank;
    mvd_map seen;
    mvd_rule_id_uses written;
} id_list;

static bool is_written(const id_list *list, mvd_str id) {
    for (size_t i = 0; i < list->written.len; i++) {
        const mvd_rule_id_use *use = &list->written.items[i];
        if (!mvd_str_eq(use->id, id)) continue;
        mvd_span span = mvd_value_part_span(use->node, use->attr, use->id);
        if (!mvd_span_touches(span, list->c->cursor)) return true;
    }
    return false;
}

static bool propose_rule_id(void *context, const mvd_binding *binding) {
    id_list *list = context;
    mvd_completer *c = list->c;
    if (mvd_map_get(&list->seen, binding->id) != NULL) return true;
    mvd_str id = mvd_arena_str(&c->out.strings, binding->id);
    mvd_map_put(&list->seen, id, list);
    mvd_proposal *proposal =
        mvd_propose(c, MVD_PROPOSE_RULE_ID, id, list->rank + is_written(list, id));
    if (proposal == NULL) return true;
    mvd_proposal_set_escaped(c, proposal, id);
    mvd_add_binding_type(c->site.element, binding, &c->scratch);
    proposal->detail = mvd_completer_take_scratch(c);
    mvd_add_rule_path(binding->path, binding->depth, &c->scratch);
    proposal->doc = mvd_completer_take_scratch(c);
    return true;
}

void mvd_propose_rule_ids(mvd_completer *c, int rank) {
    const mvd_node *scope = mvd_rule_id_use_scope(c->site.element);
    if (scope == NULL) return;
    id_list list = {.c = c, .rank = rank};
    mvd_node_add_rule_id_uses(c->site.element, &list.written);
    const mvd_node *above = mvd_constrained_attribute_rule(c->site.element);
    if (above != NULL) {
        propose_rule_id(&list, &(mvd_binding){mvd_node_value(above, MVD_KEY_RULE_ID), &above, 1});
    }
    mvd_rule_ids_each(scope, propose_rule_id, &list);
    mvd_vec_free(&list.written);
    mvd_map_free(&list.seen);
}

static bool has_newer_grammar(const mvd_completer *c) {
    return c->dialect == MVD_DIALECT_1_2 || c->dialect == MVD_DIALECT_1_2_EARLY;
}

static void propose_word(mvd_completer *c, const char *word, const char *doc, int rank) {
    mvd_proposal *proposal = mvd_propose(c, MVD_PROPOSE_KEYWORD, mvd_cstr(word), rank);
    if (proposal != NULL) proposal->doc = mvd_cstr(doc);
}

/* `open` and `close` are the brackets that are still to be written. */
static void propose_metrics(mvd_completer *c, const char *open, const char *close, int rank) {
    static const mvd_metric by_use[] = {MVD_METRIC_VALUE, MVD_METRIC_EXISTS, MVD_METRIC_TYPE,
                                        MVD_METRIC_SIZE, MVD_METRIC_UNIQUE};
    for (size_t i = 0; i < MVD_COUNT(by_use); i++) {
        const char *name = mvd_metric_name(by_use[i]);
        mvd_proposal *proposal = mvd_propose(c, MVD_PROPOSE_METRIC, mvd_cstr(name), rank);
        if (proposal == NULL) continue;
        proposal->insert = mvd_completer_printf(c, "%s%s%s", open, name, close);
        if (open[0] != '\0') proposal->label = proposal->insert;
        proposal->doc = mvd_cstr(mvd_metric_doc(by_use[i]));
    }
}

static void propose_operands(mvd_completer *c) {
    bool is_constraint = c->site.element->tag == MVD_TAG_CONSTRAINT;
    if (is_constraint && c->dialect != MVD_DIALECT_1_0) propose_metrics(c, "[", "]", RANK_LIKELY);
    mvd_propose_rule_ids(c, RANK_LIKELY);
    if (!has_newer_grammar(c)) return;
    propose_word(c, "SELF", mvd_self_doc, RANK_UNLIKELY);
    propose_word(c, "NOT", mvd_not_doc, RANK_UNLIKELY);
}

static void propose_comparisons(mvd_completer *c, const mvd_expr_token *operand) {
    bool has_metric = operand->kind == MVD_EXPR_TOKEN_METRIC;
    bool is_truth =
        has_metric && (operand->value == MVD_METRIC_EXISTS || operand->value == MVD_METRIC_UNIQUE);
    for (mvd_comparison comparison = 0; comparison < MVD_COMPARE_COUNT; comparison++) {
        if (is_truth && comparison > MVD_COMPARE_NE) break;
        mvd_str name = mvd_cstr(mvd_comparison_name(comparison));
        mvd_proposal *proposal = mvd_propose(c, MVD_PROPOSE_OPERATOR, name, RANK_LIKELY);
        if (proposal == NULL) continue;
        mvd_proposal_set_escaped(c, proposal, name);
        proposal->detail = mvd_cstr(mvd_comparison_doc(comparison));
        proposal->leads_on = true;
    }
    if (!has_metric && c->dialect != MVD_DIALECT_1_0) propose_metrics(c, "[", "]", RANK_UNLIKELY);
}

static void propose_connectives(mvd_completer *c) {
    static const mvd_connective by_use[] = {MVD_CONNECTIVE_AND, MVD_CONNECTIVE_OR,
                                            MVD_CONNECTIVE_XOR, MVD_CONNECTIVE_NAND,
                                            MVD_CONNECTIVE_NOR, MVD_CONNECTIVE_NXOR};
    for (size_t i = 0; i < (has_newer_grammar(c) ? MVD_COUNT(by_use) : 3); i++) {
        propose_word(c, mvd_connective_name(by_use[i]), mvd_connective_doc(by_use[i]), RANK_LIKELY);
    }
}

static bool is_name(const mvd_expr_token *token) {
    return token->kind == MVD_EXPR_TOKEN_RULE_ID || token->kind == MVD_EXPR_TOKEN_SELF;
}

static bool ends_term(const mvd_expression *expression, const mvd_expr_token *token) {
    if (mvd_token_is_literal(token) || token->kind == MVD_EXPR_TOKEN_CLOSE) return true;
    if (token->kind == MVD_EXPR_TOKEN_METRIC && token > expression->tokens && is_name(token - 1)) {
        token--;
    }
    return token > expression->tokens && token[-1].kind == MVD_EXPR_TOKEN_COMPARISON &&
           (is_name(token) || token->kind == MVD_EXPR_TOKEN_METRIC);
}

/* Proposes what can follow `last`, which is NULL at the start, in place of the word at `start`. */
static void complete_after(const mvd_rule_site *site, const mvd_expr_token *last, uint32_t start) {
    mvd_completer *c = site->c;
    if (last != NULL && last->kind == MVD_EXPR_TOKEN_COMPARISON) {
        mvd_complete_rule_value(site, last);
        return;
    }
    mvd_rule_site_replace(site, start, mvd_rule_site_word_end(site));
    if (last != NULL && ends_term(site->before, last)) {
        if (start > last->span.end) propose_connectives(c);
    } else if (last != NULL && (is_name(last) || last->kind == MVD_EXPR_TOKEN_METRIC)) {
        propose_comparisons(c, last);
    } else {
        propose_operands(c);
    }
}

/* Taking in a `]` that is there already leaves the cursor behind it. Clients without snippets
 * mostly replace only up to the cursor, and would then have two. */
static void complete_metric(const mvd_rule_site *site, uint32_t start) {
    uint32_t end = mvd_rule_site_word_end(site);
    bool is_closed = mvd_rule_site_byte(site, end) == ']';
    bool keeps_bracket = is_closed && !site->c->options->snippets;
    mvd_rule_site_replace(site, start, end + (is_closed && !keeps_bracket));
    propose_metrics(site->c, "", keeps_bracket ? "" : "]", RANK_LIKELY);
}

static void complete_at_cursor(const mvd_rule_site *site) {
    const mvd_expression *before = site->before;
    const mvd_expr_token *last =
        before->token_count > 0 ? &before->tokens[before->token_count - 1] : NULL;
    const mvd_expr_token *previous = before->token_count > 1 ? last - 1 : NULL;
    uint32_t word_start = site->cursor;
    while (word_start > 0 && is_word_byte(site->source.ptr[word_start - 1])) word_start--;

    if (last != NULL && last->kind == MVD_EXPR_TOKEN_METRIC && last->unclosed) {
        complete_metric(site, word_start);
    } else if (last != NULL && (last->unclosed || word_start < site->cursor)) {
        /* In `Flag=TRUE A` the last two words are one bare text so far. */
        bool is_later_word = !last->unclosed && word_start > last->span.start;
        if (is_later_word && last->kind == MVD_EXPR_TOKEN_BARE_TEXT) {
            mvd_rule_site_replace(site, word_start, mvd_rule_site_word_end(site));
            propose_connectives(site->c);
        } else if (last->kind != MVD_EXPR_TOKEN_REGEX) {
            complete_after(site, previous, MVD_MIN(last->span.start, site->cursor));
        }
    } else {
        complete_after(site, last, site->cursor);
    }
}

void mvd_complete_rule_string(mvd_completer *c) {
    const mvd_node *element = c->site.element;
    mvd_rule_site site = {.c = c, .attr = mvd_node_attr(element, c->site.key)};
    if (site.attr != NULL) {
        mvd_span value = mvd_attr_value_span(element, site.attr);
        if (value.start != c->site.span.start || value.end < c->cursor) site.attr = NULL;
    }
    site.source = site.attr != NULL ? site.attr->value : mvd_completer_source(c, c->site.span);
    site.cursor = site.attr != NULL ? mvd_attr_value_offset(element, site.attr, c->cursor)
                                    : c->cursor - c->site.span.start;
    site.before =
        mvd_rule_string_read(&c->out.strings, element, mvd_str_slice(site.source, 0, site.cursor));
    complete_at_cursor(&site);
}
