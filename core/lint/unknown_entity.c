#include "core/lint/ifc_names.h"
#include "core/lint/wording.h"
#include "core/view/rules.h"

/* The types that the attribute above can hold, for suggestions. */
static mvd_types likely_types(const mvd_lint *lint, const mvd_node *element,
                              mvd_listing *declared) {
    mvd_types likely = {0};
    const mvd_attribute *attribute =
        mvd_rule_attribute(lint->schema, mvd_rule_attribute_above(element));
    if (attribute == NULL) return likely;
    mvd_type_add_choices(lint->schema, attribute->type, &likely);
    mvd_listing_add(declared, mvd_type_member(attribute->type)->name);
    return likely;
}

static bool is_list_of_types(const mvd_lint *lint, mvd_str text) {
    size_t count = 0;
    for (mvd_str name; mvd_next_entity_name(&text, &name); count++) {
        if (mvd_type_by_name(lint->schema, name) == NULL) return false;
    }
    return count > 1;
}

static void report_unknown(mvd_lint *lint, const mvd_node *element, const mvd_ifc_name *name) {
    mvd_listing declared = {0};
    mvd_types likely = likely_types(lint, element, &declared);
    mvd_advice advice = mvd_advice_on_type(lint, name->text, &likely);
    mvd_vec_free(&likely);
    if (declared.count > 0) {
        advice.fallback = mvd_arena_printf(&lint->scratch, "the attribute holds %s",
                                           mvd_listing_text(lint, &declared, "or"))
                              .ptr;
    }
    if (name->attr->key != MVD_KEY_APPLICABLE_ENTITY && is_list_of_types(lint, name->text)) {
        advice = (mvd_advice){
            .fallback = element->tag == MVD_TAG_ENTITY_RULE
                            ? "an EntityRule takes one name, so write one for each"
                            : "a root takes one name, so write one for each, or name a supertype"};
    }
    mvd_advise(lint,
               mvd_lint_report(lint, MVD_CODE_UNKNOWN_ENTITY, element,
                               mvd_part_span(element, name->attr, name->text),
                               "%s has no %s '%.*s'", lint->schema->name.ptr,
                               element->tag == MVD_TAG_ENTITY_RULE ? "entity or type" : "entity",
                               MVD_SHOWN(name->text)),
               &advice);
}

static void check(mvd_lint *lint, const mvd_node *element) {
    for (const mvd_ifc_name *name = mvd_lint_ifc_names(lint, element); name; name = name->next) {
        if (name->type == NULL) {
            report_unknown(lint, element, name);
        } else if (element->tag == MVD_TAG_CONCEPT_ROOT && name->type->base != MVD_BASE_ENTITY &&
                   name->type->base != MVD_BASE_SELECT) {
            mvd_lint_report(lint, MVD_CODE_UNKNOWN_ENTITY, element,
                            mvd_part_span(element, name->attr, name->text),
                            "%s is a type of values and has no instances; a root needs an entity",
                            name->type->name.ptr);
        }
    }
}

const mvd_rule mvd_rule_unknown_entity = {MVD_ON_TYPE_NAMES, check};
