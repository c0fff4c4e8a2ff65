/* Visits the values under a cursor at every depth, but not the lists that hold them. */
#ifndef MVD_CORE_MODEL_WALK_H
#define MVD_CORE_MODEL_WALK_H

#include "core/base/limits.h"
#include "core/model/value.h"

typedef struct mvd_walk {
    size_t depth;
    mvd_cursor cursors[MVD_MAX_VALUE_DEPTH + 1]; /* A model with deeper lists does not load. */
} mvd_walk;

static inline void mvd_walk_start(mvd_walk *walk, mvd_cursor cursor) {
    walk->cursors[0] = cursor;
    walk->depth = 1;
}

static inline bool mvd_walk_next(mvd_walk *walk, mvd_value *value) {
    while (walk->depth > 0) {
        mvd_cursor *innermost = &walk->cursors[walk->depth - 1];
        if (!mvd_cursor_next(innermost, value)) {
            walk->depth--;
        } else if (value->kind != MVD_VALUE_LIST) {
            return true;
        } else if (walk->depth < MVD_COUNT(walk->cursors)) {
            walk->cursors[walk->depth++] = mvd_list_members(innermost->model, value);
        }
    }
    return false;
}

#endif
