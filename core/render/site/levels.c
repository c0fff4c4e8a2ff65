/* The requirement levels of a concept, for its page and for the matrix. */
#include "core/render/site/page.h"
#include "core/view/links.h"
#include "core/view/rules.h"

enum { IMPORT = 1, EXPORT = 2, MAX_LEVELS = 8 };

typedef struct level {
    mvd_str name;
    unsigned directions;
} level;

static const mvd_item *exchange_of(const mvd_item *concept, const mvd_node *requirement) {
    mvd_str uuid = mvd_str_trim(mvd_node_value(requirement, MVD_KEY_EXCHANGE_REQUIREMENT));
    return mvd_resolve(concept->document, uuid, MVD_ITEM_EXCHANGE);
}

void mvd_add_exchanges_of(const mvd_item *concept, mvd_exchanges *out) {
    MVD_EACH_MEMBER (requirement, concept->node, MVD_TAG_REQUIREMENT) {
        const mvd_item *exchange = exchange_of(concept, requirement);
        size_t at = 0;
        while (at < out->len && out->items[at] != exchange) at++;
        if (at == out->len) mvd_vec_push(out, exchange);
    }
}

static int compare_requirements(const void *left, const void *right) {
    const mvd_requirement *a = left;
    const mvd_requirement *b = right;
    if (a->exchange != b->exchange) return (uintptr_t)a->exchange < (uintptr_t)b->exchange ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

mvd_requirements mvd_requirements_of(const mvd_item *concept) {
    mvd_requirements all = {0};
    MVD_EACH_MEMBER (node, concept->node, MVD_TAG_REQUIREMENT) {
        mvd_requirement found = {exchange_of(concept, node), node, all.len};
        mvd_vec_push(&all, found);
    }
    mvd_vec_sort(&all, compare_requirements);
    return all;
}

static size_t first_in(const mvd_requirements *all, const mvd_item *exchange) {
    size_t low = 0;
    for (size_t high = all->len; low < high;) {
        size_t middle = low + (high - low) / 2;
        if ((uintptr_t)all->items[middle].exchange < (uintptr_t)exchange) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static level level_of(const mvd_node *requirement) {
    mvd_str name = mvd_str_trim(mvd_node_value(requirement, MVD_KEY_REQUIREMENT));
    mvd_str direction = mvd_str_trim(mvd_node_value(requirement, MVD_KEY_APPLICABILITY));
    if (mvd_str_is_nocase(name, "not-relevant")) name = MVD_STR("not relevant");
    if (mvd_str_is_nocase(name, "not-recommended")) name = MVD_STR("not recommended");
    if (name.len == 0) name = MVD_STR("no level");
    if (mvd_str_is_nocase(direction, "import")) return (level){name, IMPORT};
    return (level){name, mvd_str_is_nocase(direction, "export") ? EXPORT : IMPORT | EXPORT};
}

static const char *class_of(mvd_str name) {
    if (mvd_str_is_nocase(name, "mandatory")) return "mandatory";
    if (mvd_str_is_nocase(name, "recommended")) return "recommended";
    if (mvd_str_is_nocase(name, "not recommended")) return "discouraged";
    return mvd_str_is_nocase(name, "excluded") ? "excluded" : "idle";
}

void mvd_page_add_levels(mvd_page *page, const mvd_requirements *all, const mvd_item *exchange) {
    static const char *const DIRECTIONS[] = {"", " <small>import</small>", " <small>export</small>",
                                             ""};
    level levels[MAX_LEVELS];
    size_t count = 0;
    for (size_t i = first_in(all, exchange); i < all->len && all->items[i].exchange == exchange;
         i++) {
        level found = level_of(all->items[i].node);
        size_t at = 0;
        while (at < count && !mvd_str_eq_nocase(levels[at].name, found.name)) at++;
        if (at < count) levels[at].directions |= found.directions;
        if (at == count && count < MAX_LEVELS) levels[count++] = found;
    }
    for (size_t i = 0; i < count; i++) {
        mvd_page_add(page, "<span class=\"level %s\">%s", mvd_cstr(class_of(levels[i].name)),
                     levels[i].name);
        mvd_page_add(page, DIRECTIONS[levels[i].directions]);
        mvd_page_add(page, "</span> ");
    }
}
