/* Decides a demand for one instance after another. Private to core/check.
 *
 * Set up on one thread; after that several may judge at once, each under its own `worker`. */
#ifndef MVD_CORE_CHECK_JUDGE_H
#define MVD_CORE_CHECK_JUDGE_H

#include "core/check/search.h"

/* One rule string on its templates. Concepts that ask the same of the same instances share it. */
typedef struct mvd_test {
    uint64_t key;
    const mvd_demand *demand;
    const mvd_expression *expression;
    mvd_tolerance tolerance;
    bool asks_unique;
    mvd_owners owners;
    atomic_uchar *outcomes;            /* By candidate, once it is shared. */
    mvd_search **searches;             /* By worker, each made when first needed. */
    struct mvd_explainer **explainers; /* Likewise. */
} mvd_test;

/* What the judges of one run have in common. Fill in the first three, and zero the rest. */
typedef struct mvd_court {
    const mvd_model *model;
    const mvd_progress *progress;
    size_t workers;
    mvd_arena arena;
    mvd_map by_key;
    MVD_VEC(mvd_test *) tests;
} mvd_court;

typedef struct mvd_judge {
    const mvd_court *court;
    const mvd_demand *demand;
    mvd_test **tests;  /* By leaf. */
    const char *fault; /* If set, it cannot judge. */
    uint32_t fault_rule;
    bool asks_unique;
} mvd_judge;

/* One instance before a judge. */
typedef struct mvd_hearing {
    const mvd_judge *judge;
    size_t worker;
    mvd_instance instance;
    size_t candidate; /* Its index among the candidates. */
    /* Set by judging: */
    const mvd_logic *decisive; /* The innermost rule or group that accounts for the outcome. */
    mvd_stop stop;
    const char *template_fault;
} mvd_hearing;

void mvd_court_free(mvd_court *court);

/* Judges with the same `candidates_key` must have the same `candidate_count` candidates; 0 shares
 * nothing. The result lives as long as the court. */
const mvd_judge *mvd_judge_new(mvd_court *court, const mvd_demand *demand, uint64_t candidates_key,
                               size_t candidate_count);

/* With `asks_unique`, each applicable instance goes through this, on one thread, before any is
 * judged. */
void mvd_hearing_note_owners(mvd_hearing *hearing);
/* Meaningless if `stop` is set afterwards. */
bool mvd_hearing_decide(mvd_hearing *hearing, const mvd_logic *logic);
char *mvd_hearing_describe_stop(const mvd_hearing *hearing); /* The caller frees it. */

/* An mvd_is_rule_id whose context is a demand. */
bool mvd_demand_declares(void *demand, mvd_str word);
mvd_search *mvd_test_new_search(const mvd_test *test, const mvd_court *court);

#endif
