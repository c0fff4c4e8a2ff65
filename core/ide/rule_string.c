#include "core/ide/rule_string.h"

#include "core/ide/symbol.h"
#include "core/view/rules.h"

/* An id has one meaning, or one for each kind of property. Only a trap has more than this. */
enum { MAX_MEANINGS = 64 };
/* How many tokens to either side are searched for the terms that a term depends on. */
enum { NEIGHBOURHOOD = 100 };

static bool note_found(void *context, const mvd_binding *binding) {
    (void)binding;
    *(bool *)context = true;
    return false;
}

bool mvd_rule_id_is_declared(const mvd_node *node, mvd_str id) {
    bool found = false;
    mvd_rule_id_meanings(node, id, note_found, &found);
    return found;
}

static bool is_rule_id(void *context, mvd_str word) {
    const mvd_node *const *node = context;
    return mvd_rule_id_is_declared(*node, word);
}

const mvd_expression *mvd_rule_string_read(mvd_arena *arena, const mvd_node *node, mvd_str source) {
    return mvd_expression_parse(arena, source, is_rule_id, &node);
}

mvd_str mvd_token_text(const mvd_expression *expression, const mvd_expr_token *token) {
    return mvd_str_slice(expression->source, token->inner.start, token->inner.end);
}

const mvd_expr_token *mvd_token_at(const mvd_expression *expression, uint32_t offset) {
    const mvd_expr_token *found = NULL;
    for (size_t i = 0; i < expression->token_count; i++) {
        if (mvd_span_touches(expression->tokens[i].span, offset)) found = &expression->tokens[i];
    }
    return found;
}

bool mvd_token_is_literal(const mvd_expr_token *token) {
    return token->kind >= MVD_EXPR_TOKEN_TEXT && token->kind <= MVD_EXPR_TOKEN_LOGICAL;
}

bool mvd_left_side_of(const mvd_expression *expression, const mvd_expr_token *comparison,
                      mvd_left_side *out) {
    const mvd_expr_token *first = comparison;
    *out = (mvd_left_side){.metric = MVD_METRIC_VALUE};
    if (comparison->kind != MVD_EXPR_TOKEN_COMPARISON) return false;
    if (first > expression->tokens && first[-1].kind == MVD_EXPR_TOKEN_METRIC) {
        out->metric = (mvd_metric)(--first)->value;
    }
    if (first > expression->tokens && first[-1].kind == MVD_EXPR_TOKEN_RULE_ID) {
        out->id = mvd_token_text(expression, --first);
    } else if (first > expression->tokens && first[-1].kind == MVD_EXPR_TOKEN_SELF) {
        out->is_self = true;
        if (mvd_str_is_nocase(mvd_token_text(expression, --first), "SELF_TYPE")) {
            out->metric = MVD_METRIC_TYPE;
        }
    }
    out->index = (size_t)(first - expression->tokens);
    return first != comparison;
}

typedef struct meanings {
    mvd_binding items[MAX_MEANINGS];
    size_t len;
    mvd_arena *arena;
} meanings;

static bool keep_meaning(void *context, const mvd_binding *binding) {
    meanings *kept = context;
    const mvd_node *const *path =
        mvd_arena_copy(kept->arena, binding->path, binding->depth, sizeof *binding->path);
    kept->items[kept->len++] = (mvd_binding){.path = path, .depth = binding->depth};
    return kept->len < MAX_MEANINGS;
}

static const mvd_node *rule_of(const mvd_binding *binding) {
    return binding->path[binding->depth - 1];
}

static bool starts_at_root(const mvd_binding *binding) {
    for (size_t i = 0; i + 1 < binding->depth; i++) {
        if (binding->path[i]->tag != MVD_TAG_TEMPLATE) return false;
    }
    return true;
}

/* IfcWallType for an IfcWall or an IfcWallStandardCase; NULL for what has no type object. */
static const mvd_type *type_object_of(const mvd_schema *schema, const mvd_type *entity) {
    const mvd_type *found = NULL;
    for (; entity != NULL && found == NULL; entity = entity->supertype) {
        char *name = mvd_format("%sType", entity->name.ptr);
        found = mvd_schema_entity(schema, mvd_cstr(name));
        free(name);
    }
    return found;
}

void mvd_binding_add_types(const mvd_node *node, const mvd_binding *binding, mvd_types *out) {
    const mvd_node *rule = rule_of(binding);
    const mvd_schema *schema = mvd_schema_at(node);
    const mvd_type *entity =
        mvd_node_type_named(schema, mvd_node_ancestor(node, MVD_TAG_CONCEPT_ROOT));
    mvd_attributes meant = {0};
    if (entity != NULL && rule->tag == MVD_TAG_ATTRIBUTE_RULE) {
        mvd_rule_add_attributes(schema, rule, &meant);
    }
    if (meant.len > 1 && !starts_at_root(binding)) entity = type_object_of(schema, entity);
    size_t start = out->len;
    for (size_t i = 0; meant.len > 1 && entity != NULL && i < meant.len; i++) {
        if (!mvd_types_overlap(schema, meant.items[i]->owner, entity)) continue;
        mvd_vec_push(out, meant.items[i]->type);
    }
    if (out->len == start) mvd_rule_add_value_types(schema, rule, out);
    mvd_vec_free(&meant);
}

/* Whether `name` is the Name of something on the way to `target`: it leaves that way only for
 * its last attribute. */
static bool names_something_above(const mvd_binding *name, const mvd_binding *target) {
    size_t shared = 0;
    while (shared < MVD_MIN(name->depth, target->depth) &&
           name->path[shared] == target->path[shared]) {
        shared++;
    }
    size_t attributes = 0;
    for (size_t i = shared; i < name->depth; i++) {
        attributes += name->path[i]->tag == MVD_TAG_ATTRIBUTE_RULE;
    }
    return attributes == 1;
}

typedef struct pin_search {
    const mvd_node *node;
    const mvd_expression *expression;
    const mvd_schema *schema;
    const meanings *targets;
    size_t left; /* The index of the left side's first token. */
    mvd_name_role role;
    bool found;
} pin_search;

static bool check_pin(void *context, const mvd_binding *binding) {
    pin_search *search = context;
    if (mvd_rule_name_role(search->schema, rule_of(binding)) != search->role) return true;
    for (size_t i = 0; i < search->targets->len && !search->found; i++) {
        search->found = names_something_above(binding, &search->targets->items[i]);
    }
    return !search->found;
}

/* The name that a term `Id='...'` gives to the set or property above the targets. Of several the
 * last before the left side counts, else the first after it. */
static mvd_str pinned_name(pin_search *search, mvd_name_role role) {
    const mvd_expression *expression = search->expression;
    mvd_str pinned = {0};
    search->role = role;
    size_t end = MVD_MIN(expression->token_count, search->left + NEIGHBOURHOOD);
    for (size_t i = search->left - MVD_MIN(search->left, NEIGHBOURHOOD); i + 1 < end; i++) {
        const mvd_expr_token *token = &expression->tokens[i];
        mvd_left_side left;
        if (pinned.len > 0 && i > search->left) break;
        if (!mvd_left_side_of(expression, token, &left) || token->value != MVD_COMPARE_EQ ||
            left.metric != MVD_METRIC_VALUE || !mvd_token_is_literal(token + 1)) {
            continue;
        }
        search->found = false;
        mvd_rule_id_meanings(search->node, left.id, check_pin, search);
        if (search->found) pinned = mvd_token_text(expression, token + 1);
    }
    return pinned;
}

static bool is_property_value(const mvd_schema *schema, const meanings *targets) {
    const mvd_type *any_value = mvd_schema_type(schema, MVD_STR("IfcValue"));
    for (size_t i = 0; i < targets->len; i++) {
        const mvd_node *rule = rule_of(&targets->items[i]);
        if (rule->tag == MVD_TAG_ENTITY_RULE) rule = mvd_rule_attribute_above(rule);
        const mvd_attribute *attribute = mvd_rule_attribute(schema, rule);
        if (attribute != NULL && mvd_type_member(attribute->type) == any_value) return true;
    }
    return false;
}

static void find_standard_names(mvd_expected *expected, pin_search *search) {
    bool is_value = is_property_value(expected->schema, search->targets);
    if (!is_value && expected->role != MVD_ROLE_PROPERTY_NAME) return;
    mvd_str set_name = pinned_name(search, MVD_ROLE_SET_NAME);
    const mvd_psets *psets = set_name.len > 0 ? mvd_schema_psets(expected->schema) : NULL;
    expected->pset = psets != NULL ? mvd_psets_find(psets, set_name) : NULL;
    expected->has_other_pset = set_name.len > 0 && expected->pset == NULL;
    if (!is_value || expected->pset == NULL) return;
    expected->property =
        mvd_pset_property(expected->pset, pinned_name(search, MVD_ROLE_PROPERTY_NAME));
}

static void drop_repeats(mvd_types *types) {
    size_t kept = 0;
    for (size_t i = 0; i < types->len; i++) {
        size_t earlier = 0;
        while (earlier < kept && types->items[earlier] != types->items[i]) earlier++;
        if (earlier == kept) types->items[kept++] = types->items[i];
    }
    types->len = kept;
}

static void add_types_of_self(const mvd_node *node, mvd_expected *expected) {
    const mvd_node *owner = mvd_node_ancestor(node, MVD_TAG_CONCEPT_ROOT);
    if (owner == NULL) owner = mvd_node_ancestor(node, MVD_TAG_CONCEPT_TEMPLATE);
    const mvd_type *entity = mvd_node_type_named(expected->schema, owner);
    if (entity != NULL) mvd_vec_push(&expected->types, entity);
}

static bool may_be(const mvd_schema *schema, const mvd_type *type, const char *entity) {
    const mvd_type *other = mvd_schema_entity(schema, mvd_cstr(entity));
    return type != NULL && other != NULL && mvd_types_overlap(schema, type, other);
}

static void note_role(mvd_expected *expected, const mvd_node *rule) {
    const mvd_schema *schema = expected->schema;
    mvd_name_role role = mvd_rule_name_role(schema, rule);
    if (role == MVD_ROLE_NONE) return;
    if (rule->tag == MVD_TAG_ENTITY_RULE) rule = mvd_rule_attribute_above(rule);
    const mvd_type *named = mvd_node_type_named(schema, mvd_rule_owner(rule));
    bool is_set = role == MVD_ROLE_SET_NAME;
    expected->role = role;
    expected->admits_properties |= may_be(schema, named, is_set ? "IfcPropertySet" : "IfcProperty");
    expected->admits_quantities |=
        may_be(schema, named, is_set ? "IfcElementQuantity" : "IfcPhysicalQuantity");
}

mvd_expected mvd_expected_for(const mvd_node *node, const mvd_expression *expression,
                              const mvd_left_side *left) {
    mvd_expected expected = {.schema = mvd_schema_at(node)};
    if (expected.schema == NULL) return expected;
    mvd_arena arena = {0};
    meanings targets = {.arena = &arena};
    const mvd_node *scope = mvd_rule_string_scope(node);
    if (left->id.len > 0) {
        mvd_rule_id_meanings(node, left->id, keep_meaning, &targets);
    } else if (!left->is_self && node->tag == MVD_TAG_CONSTRAINT && scope != NULL) {
        keep_meaning(&targets, &(mvd_binding){.path = &scope, .depth = 1});
    } else {
        add_types_of_self(node, &expected);
    }
    for (size_t i = 0; i < targets.len; i++) {
        const mvd_node *rule = rule_of(&targets.items[i]);
        mvd_binding_add_types(node, &targets.items[i], &expected.types);
        MVD_EACH_MEMBER (below, rule, MVD_TAG_ENTITY_RULE) {
            mvd_rule_add_value_types(expected.schema, below, &expected.named);
        }
        note_role(&expected, rule);
    }
    drop_repeats(&expected.types);
    pin_search search = {node, expression, expected.schema, &targets, .left = left->index};
    find_standard_names(&expected, &search);
    mvd_arena_free(&arena);
    return expected;
}

void mvd_expected_free(mvd_expected *expected) {
    mvd_vec_free(&expected->types);
    mvd_vec_free(&expected->named);
}

const mvd_type *mvd_expected_enumeration(const mvd_expected *expected, mvd_str text) {
    for (size_t i = 0; i < expected->types.len; i++) {
        const mvd_type *type = mvd_type_innermost(expected->types.items[i]);
        if (mvd_enum_item(type, text) != NULL) return type;
    }
    return NULL;
}
