#include "core/ide/describe.h"

enum { MAX_LISTED = 40, MAX_SUBTYPES_LISTED = 12 };

const char *mvd_type_kind_word(const mvd_type *type) {
    switch (type->kind) {
    case MVD_TYPE_ENTITY: return type->is_abstract ? "abstract entity" : "entity";
    case MVD_TYPE_SELECT: return "select";
    case MVD_TYPE_ENUM: return "enumeration";
    case MVD_TYPE_DEFINED: return "defined type";
    default: return "simple type";
    }
}

void mvd_attribute_add_signature(const mvd_attribute *attribute, mvd_buf *out) {
    if (attribute->kind == MVD_ATTRIBUTE_INVERSE) mvd_buf_add_cstr(out, "INVERSE ");
    if (attribute->kind == MVD_ATTRIBUTE_DERIVED) mvd_buf_add_cstr(out, "DERIVED ");
    if (attribute->optional) mvd_buf_add_cstr(out, "OPTIONAL ");
    mvd_type_add_text(attribute->type, out);
}

/* Writes the entry at `index` of a list of `count` names, which is cut off at `limit`. */
static void list_name(mvd_markup *out, mvd_str name, size_t index, size_t count, size_t limit) {
    if (index == limit) mvd_markup_printf(out, " and %zu more", count - limit);
    if (index >= limit) return;
    if (index > 0) mvd_markup_printf(out, ", ");
    mvd_markup_code(out, name);
}

static void list_choices(mvd_markup *out, const mvd_type *type) {
    size_t count = type->member_count + type->item_count;
    if (count == 0) return;
    mvd_markup_paragraph(out);
    mvd_markup_printf(out, "One of ");
    for (size_t i = 0; i < count; i++) {
        mvd_str name = type->kind == MVD_TYPE_SELECT ? type->members[i]->name : type->items[i];
        list_name(out, name, i, count, MAX_LISTED);
    }
}

static void list_supertypes(mvd_markup *out, const mvd_type *entity) {
    if (entity->supertype == NULL) return;
    mvd_markup_paragraph(out);
    mvd_markup_printf(out, "Supertypes: ");
    for (const mvd_type *above = entity->supertype; above != NULL; above = above->supertype) {
        mvd_markup_code(out, above->name);
        if (above->supertype != NULL) mvd_markup_printf(out, " ‹ ");
    }
}

static void list_subtypes(mvd_markup *out, const mvd_schema *schema, const mvd_type *entity) {
    size_t count = 0;
    for (uint32_t id = entity->id + 1; id < entity->id_end; id = schema->types[id].id_end) count++;
    if (count == 0) return;
    mvd_markup_paragraph(out);
    mvd_markup_printf(out, "Subtypes: ");
    size_t index = 0;
    for (uint32_t id = entity->id + 1; id < entity->id_end; id = schema->types[id].id_end) {
        list_name(out, schema->types[id].name, index++, count, MAX_SUBTYPES_LISTED);
    }
}

/* Grouped by who declares them, the entity's own first. */
static void list_attributes(mvd_markup *out, const mvd_type *entity) {
    int width = 0;
    for (size_t i = 0; i < entity->attribute_count; i++) {
        width = MVD_MAX(width, (int)entity->attributes[i]->name.len);
    }
    mvd_buf lines = {0};
    for (const mvd_type *owner = entity; owner != NULL; owner = owner->supertype) {
        size_t start = lines.len;
        for (size_t i = 0; i < entity->attribute_count; i++) {
            const mvd_attribute *attribute = entity->attributes[i];
            if (attribute->owner != owner) continue;
            if (lines.len == start) mvd_buf_printf(&lines, "\n%s", owner->name.ptr);
            mvd_buf_printf(&lines, "\n  %-*s  ", width, attribute->name.ptr);
            mvd_attribute_add_signature(attribute, &lines);
        }
    }
    if (lines.len > 0) mvd_markup_block(out, mvd_str_from(mvd_buf_str(&lines), 1));
    mvd_buf_free(&lines);
}

static void show_underlying(mvd_markup *out, const mvd_type *type) {
    mvd_buf text = {0};
    mvd_markup_paragraph(out);
    mvd_markup_code(out, type->name);
    for (; type->kind == MVD_TYPE_DEFINED; type = type->underlying) {
        mvd_buf_truncate(&text, 0);
        mvd_type_add_text(type->underlying, &text);
        mvd_markup_printf(out, " = ");
        mvd_markup_code(out, mvd_buf_str(&text));
    }
    mvd_buf_free(&text);
}

void mvd_describe_type(mvd_markup *out, const mvd_schema *schema, const mvd_type *type) {
    mvd_markup_paragraph(out);
    mvd_markup_strong(out, type->name);
    mvd_markup_printf(out, " · %s in %s", mvd_type_kind_word(type), schema->name.ptr);
    if (type->kind == MVD_TYPE_ENTITY) {
        list_supertypes(out, type);
        list_subtypes(out, schema, type);
        list_attributes(out, type);
    }
    if (type->kind == MVD_TYPE_DEFINED) show_underlying(out, type);
    list_choices(out, mvd_type_resolved(type));
}

void mvd_describe_attribute(mvd_markup *out, const mvd_attribute *attribute,
                            const mvd_type *entity) {
    const mvd_type *owner = attribute->owner;
    mvd_buf text = {0};
    mvd_buf_printf(&text, "%s.%s : ", owner->name.ptr, attribute->name.ptr);
    mvd_attribute_add_signature(attribute, &text);
    mvd_markup_block(out, mvd_buf_str(&text));
    mvd_buf_free(&text);

    mvd_markup_paragraph(out);
    mvd_markup_printf(out, "Declared by %s", owner->name.ptr);
    if (entity != NULL && entity != owner && mvd_type_descends_from(entity, owner)) {
        mvd_markup_printf(out, ", inherited by %s", entity->name.ptr);
    } else if (entity != NULL && entity != owner) {
        mvd_markup_printf(out, "; not every %s has it", entity->name.ptr);
    }
    mvd_markup_printf(out, ".");
    if (attribute->inverts != NULL) {
        mvd_markup_printf(out, " The inverse of %s.%s.", attribute->source->name.ptr,
                          attribute->inverts->name.ptr);
    }
    if (attribute->kind == MVD_ATTRIBUTE_DERIVED) {
        mvd_markup_printf(out, " A model does not store it, so a rule sees no value.");
    }
    list_choices(out, mvd_type_innermost(attribute->type));
}

static void list_fields(mvd_markup *out, const char *lead, mvd_str list) {
    size_t count = 0;
    mvd_str field;
    for (mvd_str rest = list; mvd_str_next_field(&rest, MVD_PSET_SEPARATOR, &field);) count++;
    if (count == 0) return;
    mvd_markup_paragraph(out);
    mvd_markup_text(out, mvd_cstr(lead));
    for (size_t i = 0; mvd_str_next_field(&list, MVD_PSET_SEPARATOR, &field); i++) {
        list_name(out, field, i, count, MAX_LISTED);
    }
}

void mvd_describe_pset(mvd_markup *out, const mvd_pset *pset) {
    mvd_markup_paragraph(out);
    mvd_markup_strong(out, pset->name);
    mvd_markup_printf(out, " · standard %s set", pset->is_quantity_set ? "quantity" : "property");
    list_fields(out, "For ", pset->entities);
    int width = 0;
    for (size_t i = 0; i < pset->property_count; i++) {
        width = MVD_MAX(width, (int)pset->properties[i].name.len);
    }
    mvd_buf lines = {0};
    for (size_t i = 0; i < pset->property_count; i++) {
        const mvd_property *property = &pset->properties[i];
        mvd_str type = property->type.len > 0 ? property->type : property->kind;
        mvd_buf_printf(&lines, "\n%-*.*s  %.*s", width, MVD_STR_ARG(property->name),
                       MVD_STR_ARG(type));
    }
    if (lines.len > 0) mvd_markup_block(out, mvd_str_from(mvd_buf_str(&lines), 1));
    mvd_buf_free(&lines);
}

void mvd_describe_property(mvd_markup *out, const mvd_pset *pset, const mvd_property *property) {
    bool is_quantity = mvd_str_is(property->kind, "quantity");
    mvd_markup_paragraph(out);
    mvd_markup_strong(out, property->name);
    mvd_markup_printf(out, " · %.*s%s in %.*s", MVD_STR_ARG(property->kind),
                      is_quantity ? "" : " property", MVD_STR_ARG(pset->name));
    list_fields(out, "Type: ", property->type);
    list_fields(out, "One of ", property->values);
}
