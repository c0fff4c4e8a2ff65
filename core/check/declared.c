/* Looks for a RuleID in compiled templates, each of them once for each rest of the name. */
#include "core/check/recipe.h"

typedef struct visit {
    const mvd_template *template;
    size_t consumed; /* By the prefixes on the way. */
} visit;

typedef struct finder {
    mvd_str id;
    mvd_arena arena;
    mvd_map seen;
    MVD_VEC(const visit *) waiting;
} finder;

static void enqueue(finder *f, visit next) {
    if (mvd_map_get(&f->seen, (mvd_str){(const char *)&next, sizeof next}) != NULL) return;
    const visit *kept = mvd_arena_copy(&f->arena, &next, 1, sizeof next);
    mvd_map_put(&f->seen, (mvd_str){(const char *)kept, sizeof next}, kept);
    mvd_vec_push(&f->waiting, kept);
}

static bool search_steps(finder *f, const mvd_step *step, size_t consumed) {
    mvd_str rest = mvd_str_from(f->id, consumed);
    for (; step != NULL && rest.len > 0; step = step->next) {
        if (mvd_str_eq(step->id, rest) || search_steps(f, step->first, consumed)) return true;
        if (step->target == NULL || !mvd_str_starts_with(rest, step->name)) continue;
        enqueue(f, (visit){step->target, consumed + step->name.len});
        for (size_t i = 0; i < step->target->variant_count; i++)
            enqueue(f, (visit){step->target->variants[i], consumed + step->name.len});
    }
    return false;
}

bool mvd_steps_declare(const mvd_step *steps, mvd_str id) {
    finder f = {.id = id};
    bool found = search_steps(&f, steps, 0);
    while (!found && f.waiting.len > 0) {
        const visit *next = mvd_vec_pop(&f.waiting);
        found = search_steps(&f, next->template->first, next->consumed);
    }
    mvd_vec_free(&f.waiting);
    mvd_map_free(&f.seen);
    mvd_arena_free(&f.arena);
    return found;
}
