#include "core/view/typing.h"

#include "core/view/rules.h"

const mvd_type *mvd_type_by_name(const mvd_schema *schema, mvd_str name) {
    if (schema == NULL) return NULL;
    name = mvd_str_trim(name);
    const mvd_type *type = mvd_schema_type(schema, name);
    return type != NULL ? type : mvd_simple_type(name);
}

bool mvd_next_type_name(const mvd_attr *attr, mvd_str *rest, mvd_str *name) {
    if (attr->key == MVD_KEY_APPLICABLE_ENTITY) return mvd_next_entity_name(rest, name);
    *name = mvd_str_trim(*rest);
    *rest = (mvd_str){0};
    return name->len > 0;
}

void mvd_node_types(const mvd_schema *schema, const mvd_node *node, mvd_named_types *out) {
    const mvd_attr *attr = node != NULL ? mvd_entity_attr(node) : NULL;
    out->len = 0;
    out->open = true;
    if (attr == NULL || (attr->flags & MVD_ATTR_BROKEN) != 0) return;
    size_t names = 0;
    mvd_str name = {0};
    for (mvd_str rest = attr->value; mvd_next_type_name(attr, &rest, &name); names++) {
        if (names == MVD_MAX_NAMED_TYPES) return;
        const mvd_type *type = mvd_type_by_name(schema, name);
        if (type != NULL) out->items[out->len++] = type;
    }
    out->open = names == 0 || out->len < names;
}

const mvd_type *mvd_node_type_named(const mvd_schema *schema, const mvd_node *node) {
    mvd_named_types types;
    mvd_node_types(schema, node, &types);
    return types.len > 0 ? types.items[0] : NULL;
}

mvd_str mvd_rule_attribute_name(const mvd_node *attribute_rule) {
    const mvd_attr *attr = mvd_node_attr(attribute_rule, MVD_KEY_ATTRIBUTE_NAME);
    if (attr == NULL || (attr->flags & MVD_ATTR_BROKEN) != 0) return (mvd_str){0};
    return mvd_str_trim(attr->value);
}

void mvd_type_add_meanings(const mvd_schema *schema, const mvd_type *type, mvd_str name,
                           mvd_attributes *out) {
    const mvd_attribute *own = mvd_entity_attribute(type, name);
    if (own != NULL) {
        mvd_vec_push(out, own);
    } else if (name.len > 0) {
        mvd_type_add_attributes(schema, type, name, out);
    }
}

/* The entities of one list may inherit the same declaration. */
static void drop_repeats(mvd_attributes *list, size_t start) {
    size_t kept = start;
    for (size_t i = start; i < list->len; i++) {
        size_t first = start;
        while (first < kept && list->items[first] != list->items[i]) first++;
        if (first == kept) list->items[kept++] = list->items[i];
    }
    list->len = kept;
}

void mvd_rule_add_attributes(const mvd_schema *schema, const mvd_node *attribute_rule,
                             mvd_attributes *out) {
    if (attribute_rule == NULL) return;
    mvd_named_types owners;
    mvd_node_types(schema, mvd_rule_owner(attribute_rule), &owners);
    size_t start = out->len;
    for (size_t i = 0; i < owners.len; i++) {
        mvd_type_add_meanings(schema, owners.items[i], mvd_rule_attribute_name(attribute_rule),
                              out);
    }
    if (owners.len > 1) drop_repeats(out, start);
}

const mvd_attribute *mvd_rule_attribute(const mvd_schema *schema, const mvd_node *attribute_rule) {
    if (attribute_rule == NULL) return NULL;
    mvd_named_types owners;
    mvd_node_types(schema, mvd_rule_owner(attribute_rule), &owners);
    mvd_str name = mvd_rule_attribute_name(attribute_rule);
    for (size_t i = 0; i < owners.len; i++) {
        const mvd_attribute *found = mvd_type_find_attribute(schema, owners.items[i], name);
        if (found != NULL) return found;
    }
    return NULL;
}

const mvd_node *mvd_rule_attribute_above(const mvd_node *entity_rule) {
    const mvd_node *node = entity_rule;
    while (node != NULL && node->tag == MVD_TAG_ENTITY_RULE) node = mvd_holder(node);
    return node != NULL && node->tag == MVD_TAG_ATTRIBUTE_RULE ? node : NULL;
}

void mvd_rule_add_value_types(const mvd_schema *schema, const mvd_node *rule, mvd_types *out) {
    if (rule != NULL && rule->tag == MVD_TAG_ENTITY_RULE) {
        const mvd_type *type = mvd_node_type_named(schema, rule);
        if (type != NULL) mvd_vec_push(out, type);
        return;
    }
    mvd_attributes attributes = {0};
    mvd_rule_add_attributes(schema, rule, &attributes);
    for (size_t i = 0; i < attributes.len; i++) mvd_vec_push(out, attributes.items[i]->type);
    mvd_vec_free(&attributes);
}

mvd_name_role mvd_rule_name_role(const mvd_schema *schema, const mvd_node *rule) {
    static const struct {
        const char *entity;
        mvd_name_role role;
    } roles[] = {
        {"IfcPropertySetDefinition", MVD_ROLE_SET_NAME},
        {"IfcPropertySetDefinitionSelect", MVD_ROLE_SET_NAME},
        {"IfcExtendedProperties", MVD_ROLE_SET_NAME},
        {"IfcExtendedMaterialProperties", MVD_ROLE_SET_NAME},
        {"IfcProperty", MVD_ROLE_PROPERTY_NAME},
        {"IfcPhysicalQuantity", MVD_ROLE_PROPERTY_NAME},
    };
    rule = mvd_rule_attribute_above(rule);
    if (!mvd_str_is_nocase(mvd_rule_attribute_name(rule), "Name")) return MVD_ROLE_NONE;
    const mvd_type *owner = mvd_node_type_named(schema, mvd_rule_owner(rule));
    for (size_t i = 0; owner != NULL && i < MVD_COUNT(roles); i++) {
        const mvd_type *kind = mvd_schema_type(schema, mvd_cstr(roles[i].entity));
        if (kind != NULL && mvd_type_descends_from(owner, kind)) return roles[i].role;
    }
    return MVD_ROLE_NONE;
}

const mvd_node *mvd_root_of_user(const mvd_node *user) {
    const mvd_node *node = user;
    while (node != NULL && (node->tag == MVD_TAG_CONCEPT || mvd_is_applicability(node))) {
        node = mvd_holder(node);
    }
    return node != NULL && node != user && node->tag == MVD_TAG_CONCEPT_ROOT ? node : NULL;
}
