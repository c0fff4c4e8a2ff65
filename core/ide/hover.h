/* What the thing under the cursor is. On the workspace's thread. */
#ifndef MVD_CORE_IDE_HOVER_H
#define MVD_CORE_IDE_HOVER_H

#include "core/ide/markup.h"
#include "core/view/workspace.h"

/* Appends to `out` and gives the text that this is about. False when there is nothing to say. */
bool mvd_hover(const mvd_document *document, uint32_t offset, mvd_markup *out, mvd_span *span);

#endif
