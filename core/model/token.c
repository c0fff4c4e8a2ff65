#include "core/model/token.h"

#include "core/model/lexical.h"

static const char *skip_digits(const char *at) {
    while (mvd_is_digit(*at)) at++;
    return at;
}

static const char *skip_sign(const char *at) {
    return at + (*at == '-' || *at == '+');
}

/* Wider than the standard, which has neither `.5` nor `1E5`. */
static const char *read_number(const char *start, mvd_value *value) {
    const char *digits = skip_sign(start);
    const char *at = skip_digits(digits);
    bool has_digits = at > digits;
    value->kind = MVD_VALUE_INTEGER;
    if (*at == '.') {
        value->kind = MVD_VALUE_REAL;
        has_digits = has_digits || mvd_is_digit(at[1]);
        at = skip_digits(at + 1);
    }
    if (*at == 'E' || *at == 'e') {
        value->kind = MVD_VALUE_REAL;
        at = skip_sign(at + 1);
        has_digits = has_digits && mvd_is_digit(*at);
        at = skip_digits(at);
    }
    value->text = (mvd_str){start, (size_t)(at - start)};
    return has_digits ? at : NULL;
}

static const char *read_between(const char *open, const char *close, mvd_value_kind kind,
                                mvd_value *value) {
    value->kind = kind;
    value->text = (mvd_str){open + 1, (size_t)(close - open - 1)};
    return *close == *open ? close + 1 : NULL;
}

const char *mvd_read_token(const char *at, const char *end, mvd_value *value, uint64_t *id) {
    switch (*at) {
    case '$':
    case '*':
        value->kind = *at == '$' ? MVD_VALUE_UNSET : MVD_VALUE_DERIVED;
        value->text = (mvd_str){at, 1};
        return at + 1;
    case '#': {
        const char *next = mvd_step_read_id(at + 1, id);
        value->kind = MVD_VALUE_DANGLING;
        value->text = (mvd_str){at, next != NULL ? (size_t)(next - at) : 0};
        return next;
    }
    case '\'': return read_between(at, mvd_step_closing_quote(at, end), MVD_VALUE_STRING, value);
    case '"': return read_between(at, mvd_step_skip_word(at + 1), MVD_VALUE_BINARY, value);
    case '.': {
        const char *close = mvd_step_skip_word(at + 1);
        if (*close != '.' || close == at + 1) return read_number(at, value);
        return read_between(at, close, MVD_VALUE_ENUM, value);
    }
    default: return read_number(at, value);
    }
}

const char *mvd_read_wrapper(const char *at, const char *end, mvd_str *name) {
    if (!mvd_is_letter(*at)) return NULL;
    *name = (mvd_str){at, (size_t)(mvd_step_skip_word(at) - at)};
    at = mvd_step_skip_gap(at + name->len, end);
    return *at == '(' ? mvd_step_skip_gap(at + 1, end) : NULL;
}

/* Reads the parentheses that open before a value, and the value. Returns false at a fault. */
static bool pass_value(const char **at, const char *end, size_t *depth) {
    for (;;) {
        mvd_str name;
        const char *inside = **at == '(' ? mvd_step_skip_gap(*at + 1, end) : NULL;
        bool is_empty_list = inside != NULL && *inside == ')';
        if (inside == NULL) inside = mvd_read_wrapper(*at, end, &name);
        if (inside == NULL) break;
        *at = inside;
        ++*depth;
        if (is_empty_list) return true;
    }
    mvd_value value;
    uint64_t id = 0;
    const char *next = mvd_read_token(*at, end, &value, &id);
    if (next == NULL) return false;
    next = mvd_step_skip_gap(next, end);
    if (*next != ',' && *next != ')') return false;
    *at = next;
    return true;
}

mvd_shape mvd_read_shape(const char *open, const char *end) {
    mvd_shape shape = {.attribute_count = *mvd_step_skip_gap(open + 1, end) != ')'};
    size_t depth = 0;
    const char *at = open;
    while (pass_value(&at, end, &depth)) {
        for (; *at == ')' && depth > 0; depth--) at = mvd_step_skip_gap(at + 1, end);
        if (depth == 0 && *at == ';') return shape;
        if (depth == 0 || *at != ',') break;
        shape.attribute_count += depth == 1;
        at = mvd_step_skip_gap(at + 1, end);
    }
    shape.fault = at;
    return shape;
}
