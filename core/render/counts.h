/* Puts the counts of a run on a model into a diagram. On the workspace's thread. */
#ifndef MVD_CORE_RENDER_COUNTS_H
#define MVD_CORE_RENDER_COUNTS_H

#include "core/check/reach.h"
#include "core/render/diagram.h"

/* What to run for these counts: one plan. Gives the caller one reference. */
mvd_plans *mvd_diagram_plans(const mvd_item *concept_template);

/* `reach` is that of the diagram's template, and no document has changed since it was built. */
void mvd_diagram_set_counts(mvd_diagram *diagram, const mvd_reach *reach, const char *model_name);

#endif
