/* The words that reasons are made of. Private to core/check. Each function appends to `out`. */
#ifndef MVD_CORE_CHECK_PHRASES_H
#define MVD_CORE_CHECK_PHRASES_H

#include "core/check/search.h"

/* A few distinct phrases, and a count of the rest. Start with a zeroed one. */
typedef struct mvd_series {
    mvd_map seen;
    mvd_arena arena;
    mvd_str first[4];
    size_t count;
} mvd_series;

void mvd_series_add(mvd_series *listing, mvd_str phrase);
/* "a, b and c", with `conjunction` before the last. Leaves the listing empty. */
void mvd_series_finish(mvd_series *listing, const char *conjunction, mvd_buf *out);

void mvd_say_text(mvd_str text, mvd_buf *out); /* Quoted, and cut short if it is long. */
void mvd_say_name(mvd_str text, mvd_buf *out); /* The same without quotes. */
void mvd_say_instance(const mvd_model *model, mvd_instance instance, mvd_buf *out);
void mvd_say_member(const mvd_model *model, const mvd_member *member, mvd_buf *out);
/* "Name" on the instance under test, else "Name of #12 IfcMaterial". */
void mvd_say_attribute(const mvd_search *search, const mvd_holding *holding, mvd_buf *out);
void mvd_say_source(const mvd_expression *expression, const mvd_expr *expr, mvd_buf *out);

/* What the term's metric finds in a value: "'F30'", "IfcLabel", "3 members". */
void mvd_say_finding(mvd_search *search, const mvd_condition *term, const mvd_bound *bound,
                     mvd_buf *out);
/* " is " or " has ", whichever goes before that. */
const char *mvd_verb_for(const mvd_condition *term, const mvd_bound *bound);
/* ", expected at least 3"; nothing where the finding says it all. */
void mvd_say_expectation(const mvd_condition *term, mvd_buf *out);

/* explain_path.c */

void mvd_say_rejection(mvd_search *search, mvd_buf *out);
/* Where the paths to the `slots` run dry on the instance last searched. Returns how many attributes
 * lie before that place, or -1, having said nothing, if one of the paths has a value at its end. */
int mvd_say_dead_end(mvd_search *search, mvd_slot_set slots, mvd_buf *out);

typedef enum mvd_role { MVD_ROLE_OF_SET, MVD_ROLE_OF_PROPERTY, MVD_ROLE_OF_OTHER } mvd_role;

/* What a slot means to a modeller. */
typedef struct mvd_meaning {
    bool is_declared;
    bool is_on_type; /* It is bound only on the instance's type object. */
    bool is_quantity;
    bool is_own; /* It is an attribute of the instance itself. */
    mvd_role role;
    mvd_str attribute;
} mvd_meaning;

mvd_meaning mvd_slot_meaning(mvd_search *search, uint32_t slot);

#endif
