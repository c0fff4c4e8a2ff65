/* What the words in rule strings are, for colouring. On the workspace's thread. */
#ifndef MVD_CORE_IDE_TOKENS_H
#define MVD_CORE_IDE_TOKENS_H

#include "core/base/vec.h"
#include "core/view/workspace.h"

typedef enum mvd_word_class {
    MVD_WORD_RULE_ID,
    MVD_WORD_METRIC,
    MVD_WORD_COMPARISON,
    MVD_WORD_KEYWORD, /* Connectives, NOT, SELF and the truth values. */
    MVD_WORD_TEXT,
    MVD_WORD_NUMBER,
    MVD_WORD_REGEX,
    MVD_WORD_ENUM_ITEM,
    MVD_WORD_TYPE_NAME,
    MVD_WORD_CLASS_COUNT
} mvd_word_class;

typedef struct mvd_word {
    mvd_span span; /* Within one line. */
    mvd_word_class word_class;
} mvd_word;

typedef MVD_VEC(mvd_word) mvd_words;

/* Those that overlap `range`, in order. Free with mvd_vec_free. */
mvd_words mvd_document_words(const mvd_document *document, mvd_span range);

#endif
