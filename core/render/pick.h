/* Finds the template that a user means. Results are borrowed from the workspace, on its thread. */
#ifndef MVD_CORE_RENDER_PICK_H
#define MVD_CORE_RENDER_PICK_H

#include "core/view/workspace.h"

/* The template around `offset`, or the one that the concept, applicability or root there uses.
 * NULL when there is none. */
const mvd_item *mvd_template_at(const mvd_document *document, uint32_t offset);

/* By uuid, else by name, else by name in any letter case; in `document` before the rest of its
 * workspace. An empty `wanted` asks for the document's only top-level template. Returns NULL and
 * fills `error` when none fits, or when several do that a name or a uuid would tell apart. */
const mvd_item *mvd_template_called(const mvd_document *document, mvd_str wanted, mvd_error *error);

#endif
