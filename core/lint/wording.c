#include "core/lint/wording.h"

#include "core/base/similar.h"

void mvd_listing_add(mvd_listing *listing, mvd_str name) {
    for (size_t i = 0; i < MVD_MIN(listing->count, MVD_MOST_LISTED); i++) {
        if (mvd_str_eq(listing->names[i], name)) return;
    }
    if (listing->count < MVD_MOST_LISTED) listing->names[listing->count] = name;
    listing->count++;
}

const char *mvd_listing_text(mvd_lint *lint, const mvd_listing *listing, const char *conjunction) {
    mvd_buf text = {0};
    size_t shown = MVD_MIN(listing->count, MVD_MOST_LISTED);
    for (size_t i = 0; i < shown; i++) {
        if (i > 0 && i + 1 == listing->count) {
            mvd_buf_printf(&text, " %s ", conjunction);
        } else if (i > 0) {
            mvd_buf_add_cstr(&text, ", ");
        }
        mvd_buf_add(&text, mvd_utf8_head(listing->names[i], MVD_LONGEST_SHOWN));
    }
    if (shown < listing->count) {
        mvd_buf_printf(&text, " %s %zu more", conjunction, listing->count - shown);
    }
    const char *kept = mvd_arena_str(&lint->scratch, mvd_buf_str(&text)).ptr;
    mvd_buf_free(&text);
    return kept;
}

bool mvd_may_search(mvd_lint *lint) {
    enum { MOST_SEARCHES = 100 };
    return lint->searches++ < MOST_SEARCHES;
}

/* Called oldest first. IFC4 is in widest use; after it, the newest is the likeliest. */
void mvd_advice_add_schema(mvd_advice *advice, size_t builtin_index) {
    const char *name = mvd_builtin_schema_name(builtin_index);
    mvd_listing_add(&advice->schemas, mvd_cstr(name));
    if (!mvd_str_is(mvd_cstr(advice->other_schema), "IFC4")) advice->other_schema = name;
}

/* Every name starts with Ifc, which would make short ones look alike. */
static mvd_str without_prefix(mvd_str name) {
    return mvd_str_from(name, mvd_str_starts_with_nocase(name, MVD_STR("Ifc")) ? 3 : 0);
}

static void offer_type(mvd_nearest *nearest, const mvd_type *type, mvd_advice *advice) {
    if (mvd_nearest_offer(nearest, without_prefix(type->name))) advice->suggestion = type->name;
}

mvd_advice mvd_advice_on_type(mvd_lint *lint, mvd_str name, const mvd_types *likely) {
    mvd_advice advice = {0};
    for (size_t i = 0; i < MVD_BUILTIN_SCHEMA_COUNT; i++) {
        if (mvd_schema_type(mvd_builtin_schema(i), name) != NULL) mvd_advice_add_schema(&advice, i);
    }
    if (advice.other_schema != NULL || !mvd_may_search(lint)) return advice;
    mvd_nearest nearest = {.wanted = without_prefix(name)};
    for (size_t i = 0; likely != NULL && i < likely->len; i++) {
        offer_type(&nearest, likely->items[i], &advice);
    }
    if (advice.suggestion.len > 0) return advice;
    for (uint32_t id = 0; id < lint->schema->type_count; id++) {
        offer_type(&nearest, &lint->schema->types[id], &advice);
    }
    if (advice.suggestion.len > 0) return advice;
    /* The typo may be in the prefix itself. */
    mvd_nearest whole = {.wanted = name};
    for (uint32_t id = 0; without_prefix(name).len == name.len && id < lint->schema->type_count;
         id++) {
        mvd_nearest_offer(&whole, lint->schema->types[id].name);
    }
    advice.suggestion = whole.best;
    return advice;
}

void mvd_advise(mvd_lint *lint, mvd_diagnostic *diagnostic, const mvd_advice *advice) {
    mvd_buf text = {0};
    mvd_buf_add_cstr(&text, diagnostic->message);
    if (advice->other_schema != NULL) {
        mvd_buf_printf(&text, "; it exists in %s", mvd_listing_text(lint, &advice->schemas, "and"));
        diagnostic->other_schema = advice->other_schema;
    }
    if (advice->suggestion.len > 0) {
        mvd_buf_printf(&text, "; did you mean '%.*s'?", MVD_SHOWN(advice->suggestion));
        diagnostic->suggestion = mvd_arena_str(&lint->scratch, advice->suggestion).ptr;
    } else if (advice->other_schema == NULL && advice->fallback != NULL) {
        mvd_buf_printf(&text, "; %s", advice->fallback);
    }
    diagnostic->message = mvd_arena_str(&lint->scratch, mvd_buf_str(&text)).ptr;
    mvd_buf_free(&text);
}

bool mvd_is_typo(mvd_str written, mvd_str meant) {
    enum { MOST_SLIPS = 2 };
    return mvd_edit_distance(written, meant, MOST_SLIPS) <= MOST_SLIPS;
}

mvd_span mvd_part_span(const mvd_node *node, const mvd_attr *attr, mvd_str part) {
    uint32_t start = (uint32_t)(part.ptr - attr->value.ptr);
    return mvd_attr_source_span(node, attr, (mvd_span){start, start + (uint32_t)part.len});
}
