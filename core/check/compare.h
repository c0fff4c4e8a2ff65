/* One comparison of a rule string, in three-valued logic. Private to core/check. */
#ifndef MVD_CORE_CHECK_COMPARE_H
#define MVD_CORE_CHECK_COMPARE_H

#include "core/check/member.h"
#include "core/check/recipe.h"
#include "core/view/expression_regex.h"

/* Ordered so that AND is the minimum and OR the maximum. */
typedef enum mvd_truth { MVD_FALSE, MVD_UNKNOWN, MVD_TRUE } mvd_truth;

/* What a RuleID stands for in a row. */
typedef struct mvd_bound {
    mvd_member member;
    mvd_holding *holding;   /* NULL when it is unbound. */
    const mvd_type *filter; /* For a RuleID on an EntityRule, the type that it names. */
} mvd_bound;

/* A literal is read as the kind of value that it meets, so it has every reading ready. */
typedef struct mvd_literal {
    mvd_str text;
    mvd_str item; /* Without the dots around an enumeration item. */
    char truth;   /* 'T', 'F', 'U' or NUL. */
    bool is_number;
    double number;
    const double *numbers; /* Of a list such as '45, 51, 5'. */
    size_t number_count;
    const mvd_type *type;
    mvd_regex *regex;
} mvd_literal;

/* Which instances own each value, for [Unique]. A zeroed one is empty. */
typedef struct mvd_owners {
    mvd_map by_value;
    mvd_arena arena;
} mvd_owners;

/* One thread at a time. */
typedef struct mvd_comparer {
    const mvd_model *model;
    const mvd_owners *owners; /* Without them, a single value is not known to be unique. */
    mvd_buf scratch[2];
    bool regex_gave_up;
} mvd_comparer;

/* `literal` borrows from `operand` and `arena`; the caller frees its regex. */
void mvd_literal_read(mvd_literal *literal, const mvd_operand *operand, const mvd_schema *schema,
                      mvd_arena *arena);

/* `right` is ignored when the term has a literal, and `literal` when it has not. */
mvd_truth mvd_compare(mvd_comparer *comparer, const mvd_term *term, mvd_tolerance tolerance,
                      const mvd_bound *left, const mvd_bound *right, const mvd_literal *literal);

bool mvd_bound_exists(mvd_comparer *comparer, const mvd_bound *bound);
size_t mvd_bound_size(mvd_comparer *comparer, const mvd_bound *bound);
/* Another instance that owns this single value under the RuleID, or MVD_NO_INSTANCE. */
mvd_instance mvd_bound_twin(mvd_comparer *comparer, mvd_str id, const mvd_bound *bound);

void mvd_owners_add(mvd_owners *owners, mvd_comparer *comparer, mvd_str id, const mvd_bound *bound);
void mvd_owners_free(mvd_owners *owners);
void mvd_comparer_free(mvd_comparer *comparer);

#endif
