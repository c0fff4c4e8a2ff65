/* The stretches of a document that an editor can fold. On the workspace's thread. */
#ifndef MVD_CORE_IDE_FOLDING_H
#define MVD_CORE_IDE_FOLDING_H

#include "core/base/vec.h"
#include "core/view/workspace.h"

/* Lines count from 0. The first stays visible, and so does an end tag, which follows the last. */
typedef struct mvd_fold {
    uint32_t first_line;
    uint32_t last_line;
    uint32_t depth;
    bool is_comment;
} mvd_fold;

typedef MVD_VEC(mvd_fold) mvd_folds;

/* In document order, at most one from each line. Past `limit` the deepest are left out; 0 means no
 * limit. Free with mvd_vec_free. */
mvd_folds mvd_document_folds(const mvd_document *document, size_t limit);

#endif
