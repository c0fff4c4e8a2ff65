/* The table behind vocabulary.h. Private to core/schema. */
#ifndef MVD_CORE_SCHEMA_VOCABULARY_TABLE_H
#define MVD_CORE_SCHEMA_VOCABULARY_TABLE_H

#include "core/schema/vocabulary.h"

/* The bits of an mvd_versions. */
enum {
    V10 = 1,
    BETA = 2, /* Of 1.1, 2013. */
    RC = 4,   /* Of 1.1, 2015. */
    V11 = 8,
    EARLY12 = 16,
    V12 = 32,
    TOLERATED = 64, /* In no version, but harmless and written by common tools. */
    OLD = V10 | BETA,
    SINCE_12 = EARLY12 | V12,
    SINCE_11 = V11 | SINCE_12,
    SINCE_RC = RC | SINCE_11,
    SINCE_BETA = BETA | SINCE_RC,
    ALL = V10 | SINCE_BETA
};

extern const mvd_element_info mvd_vocabulary_elements[MVD_TAG_COUNT];
extern const mvd_element_info mvd_vocabulary_document;
/* The second meanings of three names. */
extern const mvd_element_info mvd_vocabulary_concept_rules;
extern const mvd_element_info mvd_vocabulary_rule_references;
extern const mvd_element_info mvd_vocabulary_concept_reference;

#endif
