#include "core/render/counts.h"

typedef MVD_VEC(const mvd_node *) node_list;

mvd_plans *mvd_diagram_plans(const mvd_item *concept_template) {
    mvd_plan_options options = {.only = concept_template};
    return mvd_plans_compile(concept_template->document, &options, NULL);
}

static const mvd_reach_count *count_at(const mvd_reach *reach, const mvd_trail *end,
                                       node_list *path) {
    size_t depth = 0;
    for (const mvd_trail *at = end; at->up != NULL; at = at->up) depth++;
    mvd_vec_reserve(path, depth);
    size_t left = depth;
    for (const mvd_trail *at = end; at->up != NULL; at = at->up) path->items[--left] = at->node;
    return mvd_reach_at(reach, path->items, depth);
}

void mvd_diagram_set_counts(mvd_diagram *diagram, const mvd_reach *reach, const char *model_name) {
    diagram->model = mvd_arena_str(&diagram->arena, mvd_cstr(model_name));
    size_t total = mvd_reach_total(reach);
    diagram->boxes.items[0].is_counted = true;
    diagram->boxes.items[0].count = total;
    node_list path = {0};
    for (size_t i = 1; i < diagram->boxes.len; i++) {
        mvd_box *box = &diagram->boxes.items[i];
        const mvd_reach_count *count = count_at(reach, box->path, &path);
        if (count == NULL) continue;
        box->is_counted = true;
        box->count = count->values;
        mvd_row *name = &diagram->rows.items[box->first_row];
        name->tip = mvd_arena_printf(&diagram->arena,
                                     "%.*s%s%zu here, reached from %zu of %zu root instances",
                                     MVD_STR_ARG(name->tip), name->tip.len > 0 ? "\n" : "",
                                     count->values, count->instances, total);
    }
    mvd_vec_free(&path);
}
