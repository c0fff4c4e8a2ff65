#include "core/ide/rule_words.h"

const char mvd_not_doc[] = "Holds for a match of the template in which what follows is false.";
const char mvd_self_doc[] = "The instance that is being checked.";
const char mvd_regex_doc[] = "A POSIX extended regular expression that must match the whole value.";

const char *mvd_metric_doc(mvd_metric metric) {
    static const char *const docs[MVD_METRIC_COUNT] = {
        [MVD_METRIC_VALUE] = "The value itself. This is meant when no metric is written.",
        [MVD_METRIC_SIZE] = "How many members a list has, or how many characters a text.",
        [MVD_METRIC_TYPE] = "The entity or type of the value. >= admits subtypes too.",
        [MVD_METRIC_UNIQUE] = "Whether no other instance has this value, or a list has no repeats.",
        [MVD_METRIC_EXISTS] = "Whether there is a value. Blank text and an empty list are none.",
    };
    return docs[metric];
}

const char *mvd_comparison_doc(mvd_comparison comparison) {
    static const char *const docs[MVD_COMPARE_COUNT] = {
        [MVD_COMPARE_EQ] = "equals",       [MVD_COMPARE_NE] = "has a value, and differs from",
        [MVD_COMPARE_LT] = "is less than", [MVD_COMPARE_LE] = "is at most",
        [MVD_COMPARE_GT] = "is more than", [MVD_COMPARE_GE] = "is at least",
    };
    return docs[comparison];
}

const char *mvd_connective_doc(mvd_connective connective) {
    static const char *const docs[MVD_CONNECTIVE_COUNT] = {
        [MVD_CONNECTIVE_AND] = "Both sides hold, for one and the same match of the template.",
        [MVD_CONNECTIVE_NAND] = "The two sides do not both hold.",
        [MVD_CONNECTIVE_XOR] = "One side holds and the other does not.",
        [MVD_CONNECTIVE_NXOR] = "Both sides hold, or neither does.",
        [MVD_CONNECTIVE_OR] = "At least one side holds.",
        [MVD_CONNECTIVE_NOR] = "Neither side holds.",
    };
    return docs[connective];
}
