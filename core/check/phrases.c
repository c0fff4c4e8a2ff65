#include "core/check/phrases.h"

#include "core/base/utf8.h"

enum { LONGEST_TEXT = 80, LONGEST_SOURCE = 160 };

void mvd_series_add(mvd_series *listing, mvd_str phrase) {
    if (mvd_map_get(&listing->seen, phrase) != NULL) return;
    phrase = mvd_arena_str(&listing->arena, phrase);
    mvd_map_put(&listing->seen, phrase, listing);
    if (listing->count < MVD_COUNT(listing->first)) listing->first[listing->count] = phrase;
    listing->count++;
}

void mvd_series_finish(mvd_series *listing, const char *conjunction, mvd_buf *out) {
    size_t room = MVD_COUNT(listing->first);
    size_t shown = listing->count <= room ? listing->count : room - 1;
    for (size_t i = 0; i < shown; i++) {
        if (i > 0 && i + 1 == listing->count) mvd_buf_printf(out, " %s ", conjunction);
        if (i > 0 && i + 1 < listing->count) mvd_buf_add_cstr(out, ", ");
        mvd_buf_add(out, listing->first[i]);
    }
    if (shown < listing->count)
        mvd_buf_printf(out, " %s %zu more", conjunction, listing->count - shown);
    mvd_map_free(&listing->seen);
    mvd_arena_free(&listing->arena);
    listing->count = 0;
}

/* A reason is one line, so control characters are spelt out. */
static void say_head(mvd_str text, size_t limit, mvd_buf *out) {
    mvd_str head = text.len > limit ? mvd_utf8_head(text, limit) : text;
    size_t plain = 0;
    for (size_t i = 0; i < head.len; i++) {
        unsigned char c = (unsigned char)head.ptr[i];
        if (c >= ' ' && c != 0x7F) continue;
        mvd_buf_add(out, mvd_str_slice(head, plain, i));
        size_t known = mvd_str_find_char(MVD_STR("\n\r\t"), (char)c);
        if (known != MVD_NOT_FOUND) mvd_buf_printf(out, "\\%c", "nrt"[known]);
        if (known == MVD_NOT_FOUND) mvd_buf_printf(out, "\\x%02X", c);
        plain = i + 1;
    }
    mvd_buf_add(out, mvd_str_from(head, plain));
    if (head.len < text.len) mvd_buf_add_cstr(out, "...");
}

void mvd_say_name(mvd_str text, mvd_buf *out) {
    say_head(text, LONGEST_TEXT, out);
}

void mvd_say_text(mvd_str text, mvd_buf *out) {
    mvd_buf_add_char(out, '\'');
    mvd_say_name(text, out);
    mvd_buf_add_char(out, '\'');
}

void mvd_say_source(const mvd_expression *expression, const mvd_expr *expr, mvd_buf *out) {
    say_head(mvd_str_slice(expression->source, expr->span.start, expr->span.end), LONGEST_SOURCE,
             out);
}

void mvd_say_instance(const mvd_model *model, mvd_instance instance, mvd_buf *out) {
    mvd_buf_printf(out, "#%llu %s", (unsigned long long)mvd_instance_id(model, instance),
                   mvd_instance_entity(model, instance)->name.ptr);
}

void mvd_say_member(const mvd_model *model, const mvd_member *member, mvd_buf *out) {
    mvd_buf scratch = {0};
    if (!mvd_member_has_value(member)) {
        mvd_buf_add_cstr(out, "not set");
    } else if (member->value.kind == MVD_VALUE_INSTANCE) {
        mvd_say_instance(model, member->value.instance, out);
    } else if (member->value.kind == MVD_VALUE_STRING) {
        mvd_say_text(mvd_member_text(member, &scratch), out);
    } else {
        mvd_str text = mvd_member_text(member, &scratch);
        if (mvd_str_ends_with(text, MVD_STR("."))) text.len--; /* STEP writes 3.0 as `3.`. */
        mvd_say_name(text, out);
    }
    mvd_buf_free(&scratch);
}

void mvd_say_attribute(const mvd_search *search, const mvd_holding *holding, mvd_buf *out) {
    if (holding->attribute == NULL) {
        mvd_buf_add_cstr(out, "it");
        return;
    }
    mvd_buf_add(out, holding->attribute->name);
    if (holding->owner == search->self_holding.owner) return;
    mvd_buf_add_cstr(out, " of ");
    mvd_say_instance(search->comparer.model, holding->owner, out);
}

const char *mvd_verb_for(const mvd_condition *term, const mvd_bound *bound) {
    mvd_metric metric = term->expr->term->left.metric;
    if (!mvd_member_has_value(&bound->member)) return " is ";
    bool repeats = metric == MVD_METRIC_UNIQUE && mvd_holding_is_aggregate(bound->holding);
    return metric == MVD_METRIC_SIZE || repeats ? " has " : " is ";
}

static void say_size(mvd_search *search, const mvd_bound *bound, mvd_buf *out) {
    size_t size = mvd_bound_size(&search->comparer, bound);
    bool is_text =
        bound->member.value.kind == MVD_VALUE_STRING && !mvd_holding_is_aggregate(bound->holding);
    mvd_buf_printf(out, "%zu %s%s", size, is_text ? "character" : "member", size == 1 ? "" : "s");
}

static void say_uniqueness(mvd_search *search, mvd_str id, const mvd_bound *bound, mvd_buf *out) {
    const mvd_model *model = search->comparer.model;
    if (mvd_holding_is_aggregate(bound->holding)) {
        bool distinct = mvd_holding_is_distinct(bound->holding, model, bound->filter);
        mvd_buf_add_cstr(out, distinct ? "no value twice" : "a value twice");
        return;
    }
    mvd_say_member(model, &bound->member, out);
    mvd_instance twin = mvd_bound_twin(&search->comparer, id, bound);
    mvd_buf_add_cstr(out, twin != MVD_NO_INSTANCE ? ", the same as on " : ", unlike any other");
    if (twin != MVD_NO_INSTANCE) mvd_say_instance(model, twin, out);
}

static void say_number_list(const mvd_model *model, const mvd_holding *holding, mvd_buf *out) {
    mvd_members members;
    size_t start = out->len;
    mvd_members_open(&members, model, holding);
    for (mvd_member member;
         out->len - start < LONGEST_TEXT && mvd_members_next(&members, &member);) {
        mvd_buf_add_cstr(out, out->len == start ? "'" : ", ");
        mvd_say_member(model, &member, out);
    }
    mvd_buf_add_char(out, '\'');
    mvd_members_close(&members);
}

void mvd_say_finding(mvd_search *search, const mvd_condition *term, const mvd_bound *bound,
                     mvd_buf *out) {
    const mvd_operand *left = &term->expr->term->left;
    const mvd_member *member = &bound->member;
    const mvd_model *model = search->comparer.model;
    if (!mvd_member_has_value(member)) {
        mvd_buf_add_cstr(out, "not set");
    } else if (left->metric == MVD_METRIC_SIZE) {
        say_size(search, bound, out);
    } else if (left->metric == MVD_METRIC_UNIQUE) {
        say_uniqueness(search, left->text, bound, out);
    } else if (left->metric == MVD_METRIC_EXISTS && !mvd_bound_exists(&search->comparer, bound)) {
        mvd_buf_add_cstr(out, "blank");
    } else if (member->type != NULL && term->literal.type != NULL &&
               (left->metric == MVD_METRIC_TYPE || term->literal.type->kind != MVD_TYPE_SIMPLE)) {
        mvd_buf_add(out, member->type->name);
    } else if (term->literal.numbers != NULL && mvd_holding_is_aggregate(bound->holding)) {
        say_number_list(model, bound->holding, out);
    } else {
        mvd_say_member(model, member, out);
    }
}

static const char *comparison_words(const mvd_condition *term) {
    static const char *const of_values[] = {"",         "anything but ", "less than ",
                                            "at most ", "more than ",    "at least "};
    static const char *const of_types[] = {"", "anything but ", "a supertype of ",
                                           "", "a subtype of ", ""};
    const mvd_term *source = term->expr->term;
    return (term->literal.type != NULL ? of_types : of_values)[source->comparison];
}

void mvd_say_expectation(const mvd_condition *term, mvd_buf *out) {
    const mvd_term *source = term->expr->term;
    const mvd_operand *right = &source->right;
    mvd_metric metric = source->left.metric;
    if ((metric == MVD_METRIC_EXISTS || metric == MVD_METRIC_UNIQUE) &&
        term->literal.truth != '\0') {
        bool affirms = (term->literal.truth == 'T') == (source->comparison == MVD_COMPARE_EQ);
        if (metric == MVD_METRIC_EXISTS && !affirms) mvd_buf_add_cstr(out, ", expected no value");
        if (metric == MVD_METRIC_UNIQUE)
            mvd_buf_add_cstr(out, affirms ? ", expected a unique value" : ", expected a repeat");
        return;
    }
    mvd_buf_printf(out, ", expected %s", comparison_words(term));
    if (right->kind == MVD_OPERAND_REGEX) mvd_buf_add_cstr(out, "a match of ");
    if (term->literal.type != NULL && term->literal.type->kind != MVD_TYPE_SIMPLE) {
        mvd_buf_add(out, term->literal.type->name);
        if (source->comparison == MVD_COMPARE_GE) mvd_buf_add_cstr(out, " or a subtype");
        if (source->comparison == MVD_COMPARE_LE) mvd_buf_add_cstr(out, " or a supertype");
    } else if (right->kind == MVD_OPERAND_REGEX ||
               (right->kind == MVD_OPERAND_TEXT &&
                !(term->literal.is_number && source->comparison > MVD_COMPARE_NE))) {
        mvd_say_text(right->text, out);
    } else {
        mvd_say_name(right->text.len > 0 ? right->text : MVD_STR("the member"), out);
    }
}
