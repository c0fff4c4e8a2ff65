#include "core/schema/psets.h"

#include "core/base/embedded.h"

#include <stdatomic.h>
#include <stdlib.h>

typedef struct catalogue {
    mvd_psets psets; /* First, so that its address is the catalogue's. */
    mvd_map by_name;
    MVD_VEC(mvd_pset) sets;
    MVD_VEC(mvd_property) properties;
} catalogue;

/* In the order of the built-in schemas. */
static const struct {
    const char *path;
    bool is_complete;
} tables[MVD_BUILTIN_SCHEMA_COUNT] = {
    {"schemas/IFC2X3.psets", true}, {"schemas/IFC4.psets", true},   {"schemas/IFC4.psets", false},
    {"schemas/IFC4.psets", false},  {"schemas/IFC4X3.psets", true},
};

static _Atomic(catalogue *) loaded[MVD_BUILTIN_SCHEMA_COUNT];

/* Cells are short, so a plain loop beats a library search. */
static mvd_str next_cell(mvd_str *line) {
    mvd_str cell = {line->ptr, 0};
    while (cell.len < line->len && line->ptr[cell.len] != '\t') cell.len++;
    size_t taken = MVD_MIN(cell.len + 1, line->len);
    *line = (mvd_str){line->ptr + taken, line->len - taken};
    return cell;
}

static void read_line(catalogue *all, mvd_str line) {
    mvd_str kind = next_cell(&line);
    if (kind.len > 0) {
        mvd_pset set = {.name = next_cell(&line), .is_quantity_set = mvd_str_is(kind, "qto")};
        set.entities = next_cell(&line);
        all->psets.has_quantity_sets |= set.is_quantity_set;
        mvd_vec_push(&all->sets, set);
    } else if (all->sets.len > 0) {
        mvd_property property = {.name = next_cell(&line)};
        property.kind = next_cell(&line);
        property.type = next_cell(&line);
        property.values = next_cell(&line);
        property.parent = next_cell(&line);
        mvd_vec_push(&all->properties, property);
        mvd_vec_last(&all->sets).property_count++;
    }
}

static catalogue *read_catalogue(size_t index) {
    catalogue *all = MVD_NEW(catalogue);
    mvd_str text = mvd_embedded(tables[index].path);
    mvd_str line = {0};
    (void)mvd_str_next_field(&text, '\n', &line); /* The name of the format. */
    while (mvd_str_next_field(&text, '\n', &line)) read_line(all, line);
    all->by_name.ignore_case = true;
    mvd_map_reserve(&all->by_name, all->sets.len);
    size_t first = 0;
    for (size_t i = 0; i < all->sets.len; i++) {
        all->sets.items[i].properties = all->properties.items + first;
        first += all->sets.items[i].property_count;
        mvd_map_put(&all->by_name, all->sets.items[i].name, &all->sets.items[i]);
    }

    all->psets.items = all->sets.items;
    all->psets.len = all->sets.len;
    all->psets.is_complete = tables[index].is_complete;
    return all;
}

const mvd_psets *mvd_builtin_psets(size_t schema_index) {
    catalogue *all = atomic_load(&loaded[schema_index]);
    if (all != NULL) return &all->psets;
    catalogue *fresh = read_catalogue(schema_index);
    if (atomic_compare_exchange_strong(&loaded[schema_index], &all, fresh)) return &fresh->psets;
    mvd_vec_free(&fresh->sets);
    mvd_vec_free(&fresh->properties);
    mvd_map_free(&fresh->by_name);
    free(fresh);
    return &all->psets;
}

/* The table starts with a longer line, so there is always that much text before a tab. */
static bool follows_kind(const char *tab) {
    return memcmp(tab - 5, "\npset", 5) == 0 || memcmp(tab - 4, "\nqto", 4) == 0;
}

bool mvd_builtin_has_pset(size_t schema_index, mvd_str name) {
    if (!tables[schema_index].is_complete || name.len == 0) return false;
    char *wanted = mvd_format("\t%.*s", MVD_STR_ARG(name));
    size_t len = strlen(wanted);
    const char *at = mvd_embedded(tables[schema_index].path).ptr;
    while ((at = strstr(at, wanted)) != NULL &&
           !(follows_kind(at) && (at[len] == '\t' || at[len] == '\n'))) {
        at++;
    }
    free(wanted);
    return at != NULL;
}

const mvd_psets *mvd_schema_psets(const mvd_schema *schema) {
    size_t index = schema != NULL ? mvd_builtin_schema_index(schema->name) : MVD_NOT_FOUND;
    return index != MVD_NOT_FOUND ? mvd_builtin_psets(index) : NULL;
}

const mvd_pset *mvd_psets_find(const mvd_psets *psets, mvd_str name) {
    return mvd_map_get(&((const catalogue *)psets)->by_name, name);
}

const mvd_property *mvd_pset_property(const mvd_pset *pset, mvd_str name) {
    for (size_t i = 0; i < pset->property_count; i++) {
        if (mvd_str_eq_nocase(pset->properties[i].name, name)) return &pset->properties[i];
    }
    return NULL;
}

static mvd_pset_fit entity_fit(const mvd_type *listed, const mvd_type *entity) {
    if (listed == NULL || entity == NULL) return MVD_PSET_UNRELATED;
    if (listed == entity) return MVD_PSET_FOR_ENTITY;
    if (mvd_type_descends_from(entity, listed)) return MVD_PSET_FOR_SUPERTYPE;
    return mvd_type_descends_from(listed, entity) ? MVD_PSET_FOR_SUBTYPE : MVD_PSET_UNRELATED;
}

/* IfcWall for IfcWallType, and IfcDoor for the older IfcDoorStyle; else the entity itself. */
static const mvd_type *occurrence_of(const mvd_schema *schema, const mvd_type *entity) {
    if (entity == NULL) return NULL;
    const mvd_str suffixes[] = {MVD_STR("Type"), MVD_STR("Style")};
    for (size_t i = 0; i < MVD_COUNT(suffixes); i++) {
        if (!mvd_str_ends_with(entity->name, suffixes[i])) continue;
        mvd_str stem = mvd_str_slice(entity->name, 0, entity->name.len - suffixes[i].len);
        const mvd_type *occurrence = mvd_schema_entity(schema, stem);
        if (occurrence != NULL) return occurrence;
    }
    return entity;
}

mvd_pset_fit mvd_pset_fits(const mvd_pset *pset, const mvd_schema *schema, const mvd_type *entity) {
    mvd_pset_fit best = MVD_PSET_UNRELATED;
    const mvd_type *occurrence = occurrence_of(schema, entity);
    mvd_str rest = pset->entities;
    mvd_str item = {0};
    while (mvd_str_next_field(&rest, MVD_PSET_SEPARATOR, &item)) {
        mvd_str name = mvd_str_slice(item, 0, mvd_str_find_char(item, '/'));
        const mvd_type *listed = mvd_schema_entity(schema, name);
        mvd_pset_fit fit = entity_fit(listed, entity);
        if (fit == MVD_PSET_UNRELATED) fit = entity_fit(listed, occurrence);
        if (name.len < item.len) fit = MVD_MIN(fit, MVD_PSET_FOR_SUBTYPE);
        best = MVD_MAX(best, fit);
    }
    return best;
}
