/* The names of IFC attributes, entities and types. */
#include "core/ide/completion/completer.h"

#include "core/ide/describe.h"
#include "core/view/rules.h"
#include "core/view/typing.h"

const mvd_type *mvd_entity_around(const mvd_schema *schema, const mvd_node *node) {
    for (; node != NULL; node = node->parent) {
        if (node->tag == MVD_TAG_ENTITY_RULE || node->tag == MVD_TAG_CONCEPT_TEMPLATE ||
            node->tag == MVD_TAG_CONCEPT_ROOT) {
            return mvd_node_type_named(schema, node);
        }
    }
    return NULL;
}

static bool has_rule_named(const mvd_completer *c, const mvd_node *holder, mvd_tag tag, mvd_key key,
                           mvd_str name) {
    MVD_EACH_MEMBER (rule, holder, tag) {
        if (rule != c->site.element && mvd_str_eq(mvd_node_value(rule, key), name)) return true;
    }
    return false;
}

/* Own attributes rank first, then the popular ones, other inherited ones by distance, and these. */
enum { RANK_ALREADY_USED = 40, RANK_DERIVED = 80, RANK_OF_SUBTYPE = 120 };

/* Most templates start with one of these, though they are declared far up among the supertypes. */
static bool is_popular(const mvd_attribute *attribute) {
    static const char *const names[] = {
        "Name",           "IsDefinedBy",         "IsTypedBy", "HasPropertySets", "HasAssociations",
        "Representation", "ContainedInStructure"};
    for (size_t i = 0; i < MVD_COUNT(names); i++) {
        if (mvd_str_is(attribute->name, names[i])) return true;
    }
    return false;
}

static int rank_attribute(const mvd_type *entity, const mvd_attribute *attribute) {
    if (attribute->kind == MVD_ATTRIBUTE_DERIVED) return RANK_DERIVED;
    if (entity->kind != MVD_TYPE_ENTITY) return 0;
    int distance = 0;
    for (const mvd_type *above = entity; above != NULL; above = above->supertype, distance++) {
        if (above != attribute->owner) continue;
        if (distance == 0) return 0;
        return is_popular(attribute) ? 1 : distance + 1;
    }
    return RANK_OF_SUBTYPE;
}

static mvd_str attribute_detail(mvd_completer *c, const mvd_type *entity,
                                const mvd_attribute *attribute) {
    if (attribute->optional && attribute->type->kind == MVD_TYPE_AGGREGATE) {
        mvd_buf_add_cstr(&c->scratch, "OPTIONAL ");
    }
    mvd_type_add_text(attribute->type, &c->scratch);
    if (attribute->type->kind != MVD_TYPE_AGGREGATE) {
        mvd_buf_add_cstr(&c->scratch, attribute->optional ? " [0:1]" : " [1:1]");
    }
    if (attribute->kind == MVD_ATTRIBUTE_INVERSE) mvd_buf_add_cstr(&c->scratch, " · inverse");
    if (attribute->kind == MVD_ATTRIBUTE_DERIVED) mvd_buf_add_cstr(&c->scratch, " · derived");
    if (attribute->owner != entity) {
        bool is_inherited = mvd_type_descends_from(entity, attribute->owner);
        mvd_buf_printf(&c->scratch, " · %s %s", is_inherited ? "inherited from" : "only on some:",
                       attribute->owner->name.ptr);
    }
    return mvd_completer_take_scratch(c);
}

void mvd_propose_attributes(mvd_completer *c, const mvd_node *owner, int first_rank,
                            void (*finish)(mvd_completer *, mvd_proposal *,
                                           const mvd_attribute *)) {
    mvd_named_types entities;
    mvd_node_types(c->schema, owner, &entities);
    mvd_map seen = {0};
    mvd_attributes attributes = {0};
    for (size_t e = 0; e < entities.len; e++) {
        const mvd_type *entity = entities.items[e];
        attributes.len = 0;
        mvd_type_add_attributes(c->schema, entity, (mvd_str){0}, &attributes);
        for (size_t i = 0; i < attributes.len; i++) {
            const mvd_attribute *attribute = attributes.items[i];
            mvd_str name = attribute->name;
            if (mvd_map_get(&seen, name) != NULL) continue;
            /* Subtypes have hundreds, which are legal here but shown only when asked for. */
            bool is_of_subtype = entity->kind == MVD_TYPE_ENTITY &&
                                 !mvd_type_descends_from(entity, attribute->owner);
            if (is_of_subtype) c->out.is_incomplete = true;
            if (is_of_subtype &&
                (c->typed.len == 0 || !mvd_str_starts_with_nocase(name, c->typed))) {
                continue;
            }
            mvd_map_put(&seen, name, attribute);
            int rank = first_rank + rank_attribute(entity, attribute);
            if (has_rule_named(c, owner, MVD_TAG_ATTRIBUTE_RULE, MVD_KEY_ATTRIBUTE_NAME, name)) {
                rank += RANK_ALREADY_USED;
            }
            mvd_proposal *proposal = mvd_propose(c, MVD_PROPOSE_ATTRIBUTE, name, rank);
            if (proposal == NULL) continue;
            proposal->detail = attribute_detail(c, entity, attribute);
            proposal->topic =
                mvd_completer_printf(c, "%s.%s", attribute->owner->name.ptr, name.ptr);
            finish(c, proposal, attribute);
        }
    }
    mvd_vec_free(&attributes);
    mvd_map_free(&seen);
}

static void finish_attribute_name(mvd_completer *c, mvd_proposal *proposal,
                                  const mvd_attribute *attribute) {
    mvd_proposal_set_value(c, proposal, attribute->name);
}

void mvd_complete_attribute_name(mvd_completer *c) {
    mvd_propose_attributes(c, mvd_rule_owner(c->site.element), 0, finish_attribute_name);
}

static void propose_type(mvd_completer *c, const mvd_type *type, int rank) {
    mvd_proposal_kind kind = type->kind == MVD_TYPE_ENTITY ? MVD_PROPOSE_ENTITY : MVD_PROPOSE_TYPE;
    mvd_proposal *proposal = mvd_propose_value(c, kind, type->name, rank);
    if (proposal == NULL) return;
    proposal->detail = mvd_cstr(mvd_type_kind_word(type));
    proposal->topic = type->name;
}

static int depth_below(const mvd_type *type, const mvd_type *top) {
    int depth = 0;
    for (; type != top && type->supertype != NULL; type = type->supertype) depth++;
    return depth;
}

/* Ranks the declared type first, then its members or subtypes, the nearest first. */
static int rank_choice(const mvd_type *choice, const mvd_type *declared) {
    if (declared->kind != MVD_TYPE_SELECT) return depth_below(choice, declared);
    if (choice == declared) return 0;
    bool is_member = choice->supertype == NULL || !mvd_type_is_a(choice->supertype, declared);
    return is_member ? 1 : 2;
}

/* What the values that an EntityRule looks at are declared to be. */
static void add_declared_types(const mvd_completer *c, mvd_types *out) {
    const mvd_node *holder = mvd_holder(c->site.element);
    if (holder->tag == MVD_TAG_ATTRIBUTE_RULE || holder->tag == MVD_TAG_ENTITY_RULE) {
        mvd_rule_add_value_types(c->schema, holder, out);
    }
}

static void propose_what_it_can_hold(mvd_completer *c, const mvd_types *declared) {
    const mvd_node *holder = mvd_holder(c->site.element);
    bool *seen = MVD_NEW_ARRAY(bool, c->schema->type_count);
    mvd_types choices = {0};
    for (size_t d = 0; d < declared->len; d++) {
        const mvd_type *member = mvd_type_member(declared->items[d]);
        choices.len = 0;
        mvd_type_add_choices(c->schema, member, &choices);
        if (member->kind == MVD_TYPE_SIMPLE) propose_type(c, member, 0);
        for (size_t i = 0; i < choices.len; i++) {
            const mvd_type *choice = choices.items[i];
            if (choice->id >= c->schema->type_count || seen[choice->id]) continue;
            seen[choice->id] = true;
            bool is_used =
                has_rule_named(c, holder, MVD_TAG_ENTITY_RULE, MVD_KEY_ENTITY_NAME, choice->name);
            propose_type(c, choice,
                         rank_choice(choice, member) + (is_used ? RANK_ALREADY_USED : 0));
        }
    }
    mvd_vec_free(&choices);
    free(seen);
}

/* Views are mostly about building elements, and nearly always about things with a GlobalId. */
static void propose_any_entity(mvd_completer *c, uint32_t count) {
    const mvd_type *likely[] = {
        mvd_entity_around(c->schema, c->site.parent), /* That of a template's parent. */
        mvd_schema_entity(c->schema, MVD_STR("IfcBuildingElement")),
        mvd_schema_entity(c->schema, MVD_STR("IfcBuiltElement")),
        mvd_schema_entity(c->schema, MVD_STR("IfcObjectDefinition")),
        mvd_schema_entity(c->schema, MVD_STR("IfcRoot")),
    };
    for (uint32_t id = 0; id < count; id++) {
        const mvd_type *type = &c->schema->types[id];
        size_t group = 0;
        while (group < MVD_COUNT(likely) &&
               (likely[group] == NULL || !mvd_type_descends_from(type, likely[group]))) {
            group++;
        }
        propose_type(c, type, (int)group * MVD_MAX_TYPE_DEPTH + depth_below(type, NULL));
    }
}

void mvd_complete_entity_name(mvd_completer *c) {
    if (c->schema == NULL) return;
    if (c->site.key != MVD_KEY_ENTITY_NAME) {
        propose_any_entity(c, c->schema->entity_count);
        return;
    }
    mvd_types declared = {0};
    add_declared_types(c, &declared);
    if (declared.len > 0) propose_what_it_can_hold(c, &declared);
    if (declared.len == 0) propose_any_entity(c, c->schema->type_count);
    mvd_vec_free(&declared);
}
