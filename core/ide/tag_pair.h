/* The two names of an element, which an editor changes together. On the workspace's thread. */
#ifndef MVD_CORE_IDE_TAG_PAIR_H
#define MVD_CORE_IDE_TAG_PAIR_H

#include "core/view/workspace.h"

/* False unless `offset` is on one of two names that are spelt alike. */
bool mvd_tag_pair_at(const mvd_document *document, uint32_t offset, mvd_span names[2]);

#endif
