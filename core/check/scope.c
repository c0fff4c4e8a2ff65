#include "core/check/scope.h"

#include "core/view/rules.h"

mvd_instances mvd_instances_unite(mvd_instances a, mvd_instances b, mvd_arena *arena) {
    if (a.len == 0 || b.len == 0) return a.len == 0 ? b : a;
    mvd_instance *all = MVD_ARENA_ARRAY(arena, mvd_instance, a.len + b.len);
    size_t len = 0;
    for (size_t i = 0, j = 0; i < a.len || j < b.len; len++) {
        bool from_a = j == b.len || (i < a.len && a.items[i] <= b.items[j]);
        all[len] = from_a ? a.items[i++] : b.items[j];
        if (j < b.len && b.items[j] == all[len]) j++;
    }
    return (mvd_instances){all, len};
}

static mvd_instances instances_of(const mvd_model *model, const mvd_type *type, mvd_arena *arena) {
    if (type->kind == MVD_TYPE_ENTITY) return mvd_model_instances(model, type);
    const mvd_schema *schema = mvd_model_schema(model);
    mvd_instances all = {0};
    for (uint32_t id = 0; id < schema->entity_count;) {
        const mvd_type *entity = &schema->types[id];
        bool admitted = mvd_type_is_a(entity, type);
        if (admitted) all = mvd_instances_unite(all, mvd_model_instances(model, entity), arena);
        id = admitted ? entity->id_end : id + 1;
    }
    return all;
}

mvd_instances mvd_scope_instances(const mvd_model *model, mvd_str entities, mvd_arena *arena,
                                  mvd_str *unknown, size_t *known) {
    mvd_instances all = {0};
    *unknown = (mvd_str){0};
    *known = 0;
    for (mvd_str name; mvd_next_entity_name(&entities, &name);) {
        const mvd_type *type = mvd_schema_type(mvd_model_schema(model), name);
        if (type != NULL && (type->kind == MVD_TYPE_ENTITY || type->kind == MVD_TYPE_SELECT)) {
            all = mvd_instances_unite(all, instances_of(model, type, arena), arena);
            ++*known;
        } else if (unknown->len == 0) {
            *unknown = name;
        }
    }
    return all;
}

static bool covers(const mvd_schema *schema, mvd_str entities, const mvd_type *entity) {
    if (entities.len == 0) return true;
    for (mvd_str name; mvd_next_entity_name(&entities, &name);) {
        const mvd_type *type = mvd_schema_type(schema, name);
        if (type != NULL && mvd_type_is_a(entity, type)) return true;
    }
    return false;
}

bool mvd_admits(mvd_admission *admission, mvd_instance instance) {
    if (admission->demand == NULL) return true;
    const mvd_type *entity = mvd_instance_entity(admission->model, instance);
    if (entity == admission->entity) return admission->admitted;
    admission->entity = entity;
    admission->admitted = true;
    for (const mvd_step *use = admission->demand->uses; use != NULL; use = use->next)
        admission->admitted &=
            covers(mvd_model_schema(admission->model), use->target->entities, entity);
    return admission->admitted;
}
