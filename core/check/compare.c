#include "core/check/compare.h"

#include "core/base/utf8.h"
#include "core/view/typing.h"

#include <math.h>

/* A side of a comparison, once its metric is applied. */
typedef enum datum_kind { NOTHING, TEXT, ITEM, TRUTH, NUMBER, INSTANCE, TYPE } datum_kind;

typedef struct datum {
    datum_kind kind;
    char truth;
    double number;
    mvd_str text;
} datum;

typedef struct owner_pair {
    mvd_instance first;
    mvd_instance second;
} owner_pair;

static char read_truth(mvd_str text) {
    static const char *const names[] = {"TRUE", "FALSE", "UNKNOWN", "T", "F", "U"};
    for (size_t i = 0; i < MVD_COUNT(names); i++) {
        if (mvd_str_is_nocase(text, names[i])) return names[i][0];
    }
    return '\0';
}

static void read_number_list(mvd_literal *literal, mvd_str text, mvd_arena *arena) {
    if (mvd_str_find_char(text, ',') == MVD_NOT_FOUND) return;
    if (text.ptr[0] == '(' && text.ptr[text.len - 1] == ')')
        text = mvd_str_slice(text, 1, text.len - 1);
    double *numbers = MVD_ARENA_ARRAY(arena, double, text.len / 2 + 1);
    size_t count = 0;
    for (mvd_str field; mvd_str_next_field(&text, ',', &field); count++) {
        if (!mvd_expr_read_number(mvd_str_trim(field), &numbers[count])) return;
    }
    literal->numbers = numbers;
    literal->number_count = count;
}

void mvd_literal_read(mvd_literal *literal, const mvd_operand *operand, const mvd_schema *schema,
                      mvd_arena *arena) {
    *literal = (mvd_literal){.text = operand->text};
    if (operand->kind == MVD_OPERAND_REGEX) {
        literal->regex = mvd_allocated(mvd_regex_new(operand->text, NULL));
        return;
    }
    mvd_str text = mvd_str_trim(operand->text);
    bool dotted = text.len > 2 && text.ptr[0] == '.' && text.ptr[text.len - 1] == '.';
    literal->item = dotted ? mvd_str_slice(text, 1, text.len - 1) : text;
    literal->truth = read_truth(literal->item);
    literal->is_number = mvd_expr_read_number(text, &literal->number);
    literal->type = mvd_type_by_name(schema, text);
    read_number_list(literal, text, arena);
}

static mvd_truth truth_of(bool holds) {
    return holds ? MVD_TRUE : MVD_FALSE;
}

static bool is_equality(mvd_comparison comparison) {
    return comparison == MVD_COMPARE_EQ || comparison == MVD_COMPARE_NE;
}

/* For values that have no order. */
static mvd_truth by_equality(mvd_comparison comparison, bool equal) {
    return is_equality(comparison) ? truth_of(equal == (comparison == MVD_COMPARE_EQ))
                                   : MVD_UNKNOWN;
}

static mvd_truth by_order(mvd_comparison comparison, int order) {
    switch (comparison) {
    case MVD_COMPARE_LT: return truth_of(order < 0);
    case MVD_COMPARE_LE: return truth_of(order <= 0);
    case MVD_COMPARE_GT: return truth_of(order > 0);
    case MVD_COMPARE_GE: return truth_of(order >= 0);
    default: return by_equality(comparison, order == 0);
    }
}

static int number_order(double left, double right, mvd_tolerance tolerance) {
    double margin = tolerance.relative ? tolerance.precision * fabs(right) : tolerance.precision;
    if (left == right || fabs(left - right) <= margin) return 0;
    return left < right ? -1 : 1;
}

static mvd_truth by_type(mvd_comparison comparison, const mvd_member *member,
                         const mvd_type *wanted, bool kind_of) {
    if (wanted == NULL || member->type == NULL) return MVD_UNKNOWN;
    bool same = member->type == wanted || member->other_type == wanted;
    bool below = mvd_member_is_a(member, wanted);
    bool above = same || mvd_type_is_a(wanted, member->type);
    switch (comparison) {
    case MVD_COMPARE_GE: return truth_of(below);
    case MVD_COMPARE_GT: return truth_of(below && !same);
    case MVD_COMPARE_LE: return truth_of(above);
    case MVD_COMPARE_LT: return truth_of(above && !same);
    default: break;
    }
    /* Nothing has such a type exactly. */
    kind_of |= wanted->is_abstract || wanted->base == MVD_BASE_SELECT;
    return by_equality(comparison, kind_of ? below : same);
}

bool mvd_bound_exists(mvd_comparer *comparer, const mvd_bound *bound) {
    const mvd_value *value = &bound->member.value;
    if (value->kind != MVD_VALUE_STRING) return mvd_member_has_value(&bound->member);
    return mvd_str_trim(mvd_value_string(value, &comparer->scratch[1])).len > 0;
}

size_t mvd_bound_size(mvd_comparer *comparer, const mvd_bound *bound) {
    if (bound->holding == NULL) return 0;
    if (mvd_holding_is_aggregate(bound->holding))
        return mvd_holding_size(bound->holding, comparer->model, bound->filter);
    if (bound->member.value.kind != MVD_VALUE_STRING) return mvd_member_has_value(&bound->member);
    return mvd_utf8_count(mvd_value_string(&bound->member.value, &comparer->scratch[1]));
}

static mvd_str owners_key(mvd_comparer *comparer, mvd_str id, const mvd_bound *bound) {
    mvd_buf *key = &comparer->scratch[1];
    mvd_buf_truncate(key, 0);
    mvd_buf_add(key, id);
    mvd_member_add_key(&bound->member, key);
    return mvd_buf_str(key);
}

void mvd_owners_add(mvd_owners *owners, mvd_comparer *comparer, mvd_str id,
                    const mvd_bound *bound) {
    if (!mvd_member_has_value(&bound->member) || mvd_holding_is_aggregate(bound->holding)) return;
    mvd_str key = owners_key(comparer, id, bound);
    owner_pair *pair = mvd_map_get(&owners->by_value, key);
    if (pair == NULL) {
        pair = MVD_ARENA_NEW(&owners->arena, owner_pair);
        *pair = (owner_pair){bound->holding->owner, MVD_NO_INSTANCE};
        mvd_map_put(&owners->by_value, mvd_arena_str(&owners->arena, key), pair);
    } else if (pair->first != bound->holding->owner && pair->second == MVD_NO_INSTANCE) {
        pair->second = bound->holding->owner;
    }
}

mvd_instance mvd_bound_twin(mvd_comparer *comparer, mvd_str id, const mvd_bound *bound) {
    if (comparer->owners == NULL) return MVD_NO_INSTANCE;
    const owner_pair *pair =
        mvd_map_get(&comparer->owners->by_value, owners_key(comparer, id, bound));
    if (pair == NULL) return MVD_NO_INSTANCE;
    return pair->first != bound->holding->owner ? pair->first : pair->second;
}

void mvd_owners_free(mvd_owners *owners) {
    mvd_map_free(&owners->by_value);
    mvd_arena_free(&owners->arena);
}

void mvd_comparer_free(mvd_comparer *comparer) {
    mvd_buf_free(&comparer->scratch[0]);
    mvd_buf_free(&comparer->scratch[1]);
}

static datum truth_datum(bool holds) {
    return (datum){.kind = TRUTH, .truth = holds ? 'T' : 'F'};
}

static datum value_datum(const mvd_member *member, mvd_buf *scratch) {
    const mvd_value *value = &member->value;
    char truth = '\0';
    switch (value->kind) {
    case MVD_VALUE_INSTANCE: return (datum){.kind = INSTANCE};
    case MVD_VALUE_INTEGER:
    case MVD_VALUE_REAL: return (datum){.kind = NUMBER, .number = mvd_value_number(value)};
    case MVD_VALUE_ENUM:
        truth = mvd_member_truth(member);
        return (datum){.kind = truth != '\0' ? TRUTH : ITEM, .truth = truth, .text = value->text};
    default: return (datum){.kind = TEXT, .text = mvd_value_string(value, scratch)};
    }
}

/* Only the value of the left side stays in scratch[0]; all else works in scratch[1]. */
static datum read_datum(mvd_comparer *comparer, const mvd_operand *operand, const mvd_bound *bound,
                        mvd_buf *scratch) {
    if (operand->metric == MVD_METRIC_EXISTS) return truth_datum(mvd_bound_exists(comparer, bound));
    if (operand->metric == MVD_METRIC_SIZE)
        return (datum){.kind = NUMBER, .number = (double)mvd_bound_size(comparer, bound)};
    if (!mvd_member_has_value(&bound->member)) return (datum){.kind = NOTHING};
    if (operand->metric == MVD_METRIC_VALUE) return value_datum(&bound->member, scratch);
    if (operand->metric == MVD_METRIC_TYPE) return (datum){.kind = TYPE};
    if (mvd_holding_is_aggregate(bound->holding))
        return truth_datum(mvd_holding_is_distinct(bound->holding, comparer->model, bound->filter));
    if (comparer->owners == NULL) return (datum){.kind = NOTHING};
    return truth_datum(mvd_bound_twin(comparer, operand->text, bound) == MVD_NO_INSTANCE);
}

static mvd_truth by_regex(mvd_comparer *comparer, const mvd_term *term, const mvd_bound *left,
                          datum value, const mvd_regex *regex) {
    if (!is_equality(term->comparison)) return MVD_UNKNOWN;
    if (value.kind == TYPE && left->member.type != NULL) {
        value.text = left->member.type->name;
    } else if (term->left.metric != MVD_METRIC_VALUE) {
        return MVD_UNKNOWN;
    } else if (value.kind != TEXT) {
        value.text = mvd_member_text(&left->member, &comparer->scratch[0]);
    }
    /* As against a literal, case matters in text alone. */
    mvd_regex_result result = value.kind == TEXT ? mvd_regex_match(regex, value.text)
                                                 : mvd_regex_match_nocase(regex, value.text);
    comparer->regex_gave_up |= result == MVD_REGEX_GAVE_UP;
    return by_equality(term->comparison, result == MVD_REGEX_MATCHES);
}

static bool equals_list(const mvd_model *model, const mvd_holding *holding,
                        const mvd_literal *literal, mvd_tolerance tolerance) {
    mvd_members members;
    size_t count = 0;
    bool equal = true;
    mvd_members_open(&members, model, holding);
    for (mvd_member member; equal && mvd_members_next(&members, &member); count++) {
        equal =
            count < literal->number_count &&
            number_order(mvd_value_number(&member.value), literal->numbers[count], tolerance) == 0;
    }
    mvd_members_close(&members);
    return equal && count == literal->number_count;
}

static mvd_truth with_literal(mvd_comparer *comparer, const mvd_term *term, mvd_tolerance tolerance,
                              const mvd_bound *left, datum value, const mvd_literal *literal) {
    mvd_comparison comparison = term->comparison;
    if (literal->regex != NULL) return by_regex(comparer, term, left, value, literal->regex);
    if (value.kind == TYPE || value.kind == INSTANCE)
        return by_type(comparison, &left->member, literal->type, value.kind == INSTANCE);
    bool is_value = term->left.metric == MVD_METRIC_VALUE;
    /* The words STRING and REAL are more often text than the name of a type. */
    if (is_value && literal->type != NULL && literal->type->kind != MVD_TYPE_SIMPLE &&
        is_equality(comparison)) {
        bool same_text = value.kind == TEXT ? mvd_str_eq(value.text, literal->text)
                                            : mvd_str_eq_nocase(value.text, literal->item);
        return by_equality(comparison, same_text || mvd_member_is_a(&left->member, literal->type));
    }
    switch (value.kind) {
    case TEXT:
        if (is_equality(comparison))
            return by_equality(comparison, mvd_str_eq(value.text, literal->text));
        return by_order(comparison, mvd_str_compare(value.text, literal->text));
    case ITEM: return by_equality(comparison, mvd_str_eq_nocase(value.text, literal->item));
    case TRUTH:
        if (literal->truth == '\0') return MVD_UNKNOWN;
        return by_equality(comparison, value.truth == literal->truth);
    default: break;
    }
    if (literal->is_number)
        return by_order(comparison, number_order(value.number, literal->number, tolerance));
    if (literal->numbers == NULL || !is_value || !mvd_holding_is_aggregate(left->holding))
        return MVD_UNKNOWN;
    return by_equality(comparison, equals_list(comparer->model, left->holding, literal, tolerance));
}

mvd_truth mvd_compare(mvd_comparer *comparer, const mvd_term *term, mvd_tolerance tolerance,
                      const mvd_bound *left, const mvd_bound *right, const mvd_literal *literal) {
    datum a = read_datum(comparer, &term->left, left, &comparer->scratch[0]);
    if (a.kind == NOTHING) return MVD_UNKNOWN;
    if (term->left.metric == MVD_METRIC_SIZE) tolerance = (mvd_tolerance){0};
    if (mvd_operand_is_literal(&term->right))
        return with_literal(comparer, term, tolerance, left, a, literal);
    datum b = read_datum(comparer, &term->right, right, &comparer->scratch[1]);
    if (a.kind != b.kind) return MVD_UNKNOWN;
    switch (a.kind) {
    case TEXT: return by_order(term->comparison, mvd_str_compare(a.text, b.text));
    case ITEM: return by_equality(term->comparison, mvd_str_eq_nocase(a.text, b.text));
    case TRUTH: return by_equality(term->comparison, a.truth == b.truth);
    case NUMBER: return by_order(term->comparison, number_order(a.number, b.number, tolerance));
    case TYPE: return by_type(term->comparison, &left->member, right->member.type, false);
    default:
        if (!is_equality(term->comparison))
            return by_type(term->comparison, &left->member, right->member.type, false);
        return by_equality(term->comparison,
                           left->member.value.instance == right->member.value.instance);
    }
}
