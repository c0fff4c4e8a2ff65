/* Turns a draft into a schema: numbers the types, resolves names and flattens attributes. */
#include "core/schema/draft.h"

#include <stdlib.h>

#define NONE UINT32_MAX

/* A declaration's place in the tree of supertypes, as indexes into the draft. */
typedef struct branch {
    uint32_t first_child;
    uint32_t next_sibling;
    uint32_t id;
} branch;

typedef struct linker {
    const mvd_draft *draft;
    mvd_schema *schema;
    mvd_error *error;
    mvd_type *types;           /* The schema's, still writable. */
    mvd_attribute *attributes; /* Likewise. */
    branch *branches;          /* By index in the draft. */
    uint32_t *indexes;         /* In the draft, by id. */
} linker;

static const mvd_draft_type *draft_of(const linker *link, const mvd_type *type) {
    return &link->draft->types.items[link->indexes[type->id]];
}

static bool fail_undeclared(const linker *link, mvd_str name, uint32_t line) {
    return mvd_fail_at(link->error, line, "'%.*s' is not declared%s", MVD_STR_ARG(name),
                       link->draft->imports
                           ? "; other files are not read, so use the long form of the schema"
                           : "");
}

static bool fail_too_deep(const linker *link, const mvd_draft_type *type) {
    return mvd_fail_at(link->error, type->line,
                       "%.*s is defined through itself, or nested more than %d levels deep",
                       MVD_STR_ARG(type->name), MVD_MAX_TYPE_DEPTH);
}

/* Until the types are numbered, the map leads to their drafts. */
static bool index_names(linker *link) {
    mvd_map *by_name = &link->schema->by_name;
    mvd_map_reserve(by_name, link->draft->types.len);
    for (size_t i = 0; i < link->draft->types.len; i++) {
        const mvd_draft_type *type = &link->draft->types.items[i];
        mvd_map_put(by_name, type->name, type);
        if (by_name->len == i || mvd_simple_type(type->name) != NULL) {
            return mvd_fail_at(link->error, type->line, "'%.*s' is declared twice",
                               MVD_STR_ARG(type->name));
        }
        link->branches[i] = (branch){NONE, NONE, NONE};
    }
    return true;
}

/* `roots` receives the first entity without a supertype, and the first other such type. */
static bool grow_tree(linker *link, uint32_t roots[2]) {
    const mvd_draft_type *all = link->draft->types.items;
    for (uint32_t i = (uint32_t)link->draft->types.len; i-- > 0;) {
        const mvd_draft_type *type = &all[i];
        bool is_entity = type->kind == MVD_TYPE_ENTITY;
        const mvd_draft_type *parent = NULL;
        if (type->parent.name.len > 0 && type->parent.depth == 0) {
            parent = mvd_map_get(&link->schema->by_name, type->parent.name);
            if (parent == NULL && is_entity) {
                return fail_undeclared(link, type->parent.name, type->line);
            }
        }
        if (parent != NULL && is_entity != (parent->kind == MVD_TYPE_ENTITY)) {
            return mvd_fail_at(link->error, type->line,
                               "%.*s cannot be based on %.*s: only one of them is an entity",
                               MVD_STR_ARG(type->name), MVD_STR_ARG(parent->name));
        }
        uint32_t *first =
            parent != NULL ? &link->branches[parent - all].first_child : &roots[!is_entity];
        link->branches[i].next_sibling = *first;
        *first = i;
    }
    return true;
}

/* What lies too deep gets no number, just like a cycle. */
static void number_branches(linker *link, uint32_t first, const mvd_type *supertype, int depth) {
    if (depth > MVD_MAX_TYPE_DEPTH) return;
    mvd_schema *schema = link->schema;
    for (uint32_t i = first; i != NONE; i = link->branches[i].next_sibling) {
        const mvd_draft_type *draft = &link->draft->types.items[i];
        mvd_type *type = &link->types[schema->type_count];
        type->id = link->branches[i].id = schema->type_count++;
        type->name = mvd_arena_str(&schema->arena, draft->name);
        type->kind = draft->kind;
        type->is_abstract = draft->is_abstract;
        type->supertype = supertype;
        link->indexes[type->id] = i;
        mvd_map_put(&schema->by_name, type->name, type);
        number_branches(link, link->branches[i].first_child, type, depth + 1);
        type->id_end = schema->type_count;
    }
}

static bool number_types(linker *link) {
    uint32_t roots[2] = {NONE, NONE};
    if (!index_names(link) || !grow_tree(link, roots)) return false;
    number_branches(link, roots[0], NULL, 0);
    link->schema->entity_count = link->schema->type_count;
    number_branches(link, roots[1], NULL, 0);
    for (size_t i = 0; i < link->draft->types.len; i++) {
        if (link->branches[i].id == NONE) return fail_too_deep(link, &link->draft->types.items[i]);
    }
    return true;
}

static const mvd_type *resolve(linker *link, const mvd_draft_use *use, uint32_t line) {
    const mvd_type *type = mvd_schema_type(link->schema, use->name);
    if (type == NULL) type = mvd_simple_type(use->name);
    if (type == NULL) {
        fail_undeclared(link, use->name, line);
        return NULL;
    }
    if (use->depth > MVD_MAX_TYPE_DEPTH) {
        mvd_fail_at(link->error, line, "aggregates are nested more than %d levels deep",
                    MVD_MAX_TYPE_DEPTH);
        return NULL;
    }
    for (uint32_t i = use->depth; i-- > 0;) {
        mvd_draft_aggregate draft = link->draft->aggregates.items[use->first_aggregate + i];
        mvd_type *aggregate = MVD_ARENA_NEW(&link->schema->arena, mvd_type);
        *aggregate = (mvd_type){.name = MVD_STR(""),
                                .kind = MVD_TYPE_AGGREGATE,
                                .base = MVD_BASE_AGGREGATE,
                                .id = NONE,
                                .id_end = NONE,
                                .underlying = type,
                                .aggregate = draft.kind,
                                .lower = draft.lower,
                                .upper = draft.upper};
        type = aggregate;
    }
    return type;
}

static void link_enum(linker *link, mvd_type *type, const mvd_draft_type *draft) {
    mvd_str *items = MVD_ARENA_ARRAY(&link->schema->arena, mvd_str, draft->count);
    for (uint32_t i = 0; i < draft->count; i++) {
        items[i] = mvd_arena_str(&link->schema->arena, link->draft->words.items[draft->first + i]);
    }
    type->base = MVD_BASE_ENUM;
    type->items = items;
    type->item_count = draft->count;
}

static bool link_select(linker *link, mvd_type *type, const mvd_draft_type *draft) {
    const mvd_type **members =
        MVD_ARENA_ARRAY(&link->schema->arena, const mvd_type *, draft->count);
    for (uint32_t i = 0; i < draft->count; i++) {
        mvd_str name = link->draft->words.items[draft->first + i];
        members[i] = mvd_schema_type(link->schema, name);
        if (members[i] == NULL) return fail_undeclared(link, name, draft->line);
    }
    type->base = MVD_BASE_SELECT;
    type->members = members;
    type->member_count = draft->count;
    return true;
}

/* In order of ids, so what a defined type stands for already has its base. */
static bool link_type(linker *link, mvd_type *type) {
    const mvd_draft_type *draft = draft_of(link, type);
    if (type->kind == MVD_TYPE_SELECT) return link_select(link, type, draft);
    if (type->kind == MVD_TYPE_ENUM) {
        link_enum(link, type, draft);
        return true;
    }
    type->underlying = resolve(link, &draft->parent, draft->line);
    if (type->underlying == NULL) return false;
    type->base = type->underlying->base;
    return true;
}

static void admit_range(uint64_t *bits, const mvd_type *type) {
    for (uint32_t id = type->id; id < type->id_end; id++) bits[id / 64] |= UINT64_C(1) << (id % 64);
}

static bool fill_admits(linker *link, mvd_type *select, int depth) {
    if (select->admits != NULL) return true;
    if (depth > MVD_MAX_TYPE_DEPTH) return fail_too_deep(link, draft_of(link, select));
    size_t words = (link->schema->type_count + 63) / 64;
    uint64_t *bits = MVD_ARENA_ARRAY(&link->schema->arena, uint64_t, words);
    admit_range(bits, select);
    for (uint32_t i = 0; i < select->member_count; i++) {
        const mvd_type *member = select->members[i];
        if (member->base != MVD_BASE_SELECT) {
            admit_range(bits, member);
            continue;
        }
        mvd_type *inner = &link->types[mvd_type_resolved(member)->id];
        if (!fill_admits(link, inner, depth + 1)) return false;
        for (size_t word = 0; word < words; word++) bits[word] |= inner->admits[word];
    }
    for (uint32_t id = select->id; id < select->id_end; id++) link->types[id].admits = bits;
    return true;
}

/* `TYPE a = LIST OF a` has no supertype, so numbering does not catch it. */
static bool has_bottom(const mvd_type *type) {
    for (int depth = 0; type != NULL; depth++, type = type->underlying) {
        if (depth > 2 * MVD_MAX_TYPE_DEPTH) return false;
    }
    return true;
}

static bool link_types(linker *link) {
    const mvd_schema *schema = link->schema;
    for (uint32_t id = schema->entity_count; id < schema->type_count; id++) {
        if (!link_type(link, &link->types[id])) return false;
    }
    for (uint32_t id = schema->entity_count; id < schema->type_count; id++) {
        mvd_type *type = &link->types[id];
        if (!has_bottom(type)) return fail_too_deep(link, draft_of(link, type));
        if (type->kind == MVD_TYPE_SELECT && !fill_admits(link, type, 0)) return false;
    }
    return true;
}

typedef struct layout {
    const mvd_attribute *slots[MVD_MAX_ENTITY_ATTRIBUTES];
    uint32_t count;
    uint32_t positions;
} layout;

static bool redeclare(linker *link, const mvd_attribute **slot, mvd_attribute *attribute,
                      uint32_t line) {
    const mvd_attribute *old = *slot;
    bool keeps_kind = attribute->kind == old->kind || attribute->kind == MVD_ATTRIBUTE_DERIVED;
    if (old->owner == attribute->owner || !keeps_kind) {
        return mvd_fail_at(link->error, line, "%s already has an attribute '%s'",
                           attribute->owner->name.ptr, old->name.ptr);
    }
    attribute->redeclares = old;
    attribute->position = old->position;
    *slot = attribute;
    return true;
}

static bool place_attribute(linker *link, layout *all, mvd_attribute *attribute, uint32_t line) {
    for (uint32_t i = 0; i < all->count; i++) {
        if (all->slots[i]->name.len != attribute->name.len) continue;
        if (!mvd_str_eq_nocase(all->slots[i]->name, attribute->name)) continue;
        return redeclare(link, &all->slots[i], attribute, line);
    }
    if (all->count == MVD_MAX_ENTITY_ATTRIBUTES) {
        return mvd_fail_at(link->error, line, "%s has more than %d attributes",
                           attribute->owner->name.ptr, MVD_MAX_ENTITY_ATTRIBUTES);
    }
    uint32_t at = all->count++;
    if (attribute->kind == MVD_ATTRIBUTE_EXPLICIT) {
        for (; at > all->positions; at--) all->slots[at] = all->slots[at - 1];
        attribute->position = (int)all->positions++;
    }
    all->slots[at] = attribute;
    return true;
}

static bool link_entity(linker *link, mvd_type *entity) {
    mvd_schema *schema = link->schema;
    const mvd_draft_type *draft = draft_of(link, entity);
    const mvd_type *supertype = entity->supertype;
    layout all;
    all.count = supertype != NULL ? supertype->attribute_count : 0;
    all.positions = supertype != NULL ? supertype->position_count : 0;
    for (uint32_t i = 0; i < all.count; i++) all.slots[i] = supertype->attributes[i];
    entity->declared = &link->attributes[schema->attribute_count];
    entity->declared_count = draft->count;
    for (uint32_t i = 0; i < draft->count; i++) {
        const mvd_draft_attribute *from = &link->draft->attributes.items[draft->first + i];
        mvd_attribute *attribute = &link->attributes[schema->attribute_count];
        *attribute = (mvd_attribute){.name = mvd_arena_str(&schema->arena, from->name),
                                     .kind = from->kind,
                                     .optional = from->optional,
                                     .position = MVD_NO_POSITION,
                                     .id = schema->attribute_count++,
                                     .owner = entity,
                                     .type = resolve(link, &from->type, from->line)};
        if (attribute->type == NULL) return false;
        if (!place_attribute(link, &all, attribute, from->line)) return false;
    }
    entity->attribute_count = all.count;
    entity->position_count = all.positions;
    entity->attributes = draft->count == 0 && supertype != NULL
                             ? supertype->attributes
                             : mvd_arena_copy(&schema->arena, all.slots, all.count, sizeof(void *));
    return true;
}

static bool link_inverses(linker *link, const mvd_type *entity) {
    const mvd_draft_type *draft = draft_of(link, entity);
    for (uint32_t i = 0; i < entity->declared_count; i++) {
        mvd_attribute *inverse = &link->attributes[entity->declared[i].id];
        if (inverse->kind != MVD_ATTRIBUTE_INVERSE) continue;
        const mvd_draft_attribute *from = &link->draft->attributes.items[draft->first + i];
        inverse->source = mvd_type_member(inverse->type);
        inverse->inverts = mvd_entity_attribute(inverse->source, from->inverts);
        if (inverse->inverts == NULL || inverse->inverts->position == MVD_NO_POSITION) {
            return mvd_fail_at(link->error, from->line, "%s has no explicit attribute '%.*s'",
                               inverse->source->name.ptr, MVD_STR_ARG(from->inverts));
        }
    }
    return true;
}

static bool link_entities(linker *link) {
    const mvd_schema *schema = link->schema;
    for (uint32_t id = 0; id < schema->entity_count; id++) {
        if (!link_entity(link, &link->types[id])) return false;
    }
    for (uint32_t id = 0; id < schema->entity_count; id++) {
        mvd_type *entity = &link->types[id];
        const mvd_type *last = &link->types[entity->id_end - 1];
        entity->declared_with_subtypes =
            (uint32_t)(last->declared - entity->declared) + last->declared_count;
        if (!link_inverses(link, entity)) return false;
    }
    return true;
}

mvd_schema *mvd_draft_link(const mvd_draft *draft, mvd_error *error) {
    size_t count = draft->types.len;
    if (count > MVD_MAX_SCHEMA_TYPES) {
        mvd_fail(error, "the schema has more than %d entities and types", MVD_MAX_SCHEMA_TYPES);
        return NULL;
    }
    mvd_schema *schema = MVD_NEW(mvd_schema);
    schema->by_name.ignore_case = true;
    linker link = {.draft = draft, .schema = schema, .error = error};
    schema->types = link.types = MVD_ARENA_ARRAY(&schema->arena, mvd_type, count);
    link.attributes = MVD_ARENA_ARRAY(&schema->arena, mvd_attribute, draft->attributes.len);
    link.branches = MVD_NEW_ARRAY(branch, count);
    link.indexes = MVD_NEW_ARRAY(uint32_t, count);
    schema->name = mvd_arena_str(&schema->arena, draft->name);
    bool linked = number_types(&link) && link_types(&link) && link_entities(&link) &&
                  (schema->entity_count > 0 || mvd_fail(error, "the schema declares no entity"));
    free(link.branches);
    free(link.indexes);
    if (linked) return schema;
    mvd_schema_free(schema);
    return NULL;
}

void mvd_schema_free(mvd_schema *schema) {
    if (schema == NULL) return;
    mvd_map_free(&schema->by_name);
    mvd_arena_free(&schema->arena);
    free(schema);
}
