/* Several elements at once: a step through the schema, and a whole new document. */
#include "core/ide/completion/completer.h"

#include "core/view/rules.h"

/* After the plain elements, which are few. */
enum { RANK_STEP = 1, RANK_NAMED_STEP = 10 };

/* The wrapper that an AttributeRule still needs at the cursor; OTHER when it stands in one. */
static mvd_tag missing_wrapper(const mvd_completer *c) {
    switch (c->site.parent->tag) {
    case MVD_TAG_CONCEPT_TEMPLATE: return MVD_TAG_RULES;
    case MVD_TAG_ENTITY_RULE: return MVD_TAG_ATTRIBUTE_RULES;
    default: return MVD_TAG_OTHER;
    }
}

/* The template or EntityRule that a step at the cursor would start from, or NULL. */
static const mvd_node *step_owner(const mvd_completer *c) {
    const mvd_node *parent = c->site.parent;
    mvd_tag wrapper = missing_wrapper(c);
    if (wrapper != MVD_TAG_OTHER) {
        const mvd_node *existing = mvd_node_child(parent, wrapper);
        return existing == NULL || existing == c->site.element ? parent : NULL;
    }
    if (parent->tag != MVD_TAG_RULES && parent->tag != MVD_TAG_ATTRIBUTE_RULES) return NULL;
    const mvd_node *holder = mvd_holder(parent);
    bool takes_rules =
        holder->tag == MVD_TAG_CONCEPT_TEMPLATE || holder->tag == MVD_TAG_ENTITY_RULE;
    return takes_rules ? holder : NULL;
}

/* Writes a line of a snippet: `open`, the namespace prefix, and the formatted rest. */
MVD_PRINTF(4, 5)
static void add_line(mvd_completer *c, size_t depth, const char *open, const char *format, ...) {
    if (c->scratch.len > 0) mvd_buf_add_char(&c->scratch, '\n');
    mvd_buf_add_repeated(&c->scratch, '\t', depth);
    mvd_buf_printf(&c->scratch, "%s%.*s", open, MVD_STR_ARG(c->prefix));
    va_list arguments;
    va_start(arguments, format);
    mvd_buf_vprintf(&c->scratch, format, arguments);
    va_end(arguments);
}

/* Without an `entity` the step ends at the attribute, and offers a RuleID for it. */
static void set_step(mvd_completer *c, mvd_proposal *proposal, const char *attribute,
                     const char *entity) {
    mvd_str wrapper = mvd_tag_name(missing_wrapper(c));
    size_t depth = wrapper.len > 0 ? 1 : 0;
    if (wrapper.len > 0) add_line(c, 0, "<", "%s>", wrapper.ptr);
    if (entity == NULL) {
        add_line(c, depth, "<", "AttributeRule AttributeName=\"%s\" RuleID=\"${1:%s}\"/>$0",
                 attribute, attribute);
    } else {
        add_line(c, depth, "<", "AttributeRule AttributeName=\"%s\">", attribute);
        add_line(c, depth + 1, "<", "EntityRules>");
        add_line(c, depth + 2, "<", "EntityRule EntityName=\"%s\">\n", entity);
        mvd_buf_add_repeated(&c->scratch, '\t', depth + 3);
        mvd_buf_add_cstr(&c->scratch, "$0");
        add_line(c, depth + 2, "</", "EntityRule>");
        add_line(c, depth + 1, "</", "EntityRules>");
        add_line(c, depth, "</", "AttributeRule>");
    }
    if (wrapper.len > 0) add_line(c, 0, "</", "%s>", wrapper.ptr);
    proposal->kind = MVD_PROPOSE_SNIPPET;
    mvd_proposal_set_tags(c, proposal, mvd_completer_take_scratch(c));
}

static bool admits_entities(const mvd_schema *schema, const mvd_type *type) {
    for (uint32_t id = 0; type->kind == MVD_TYPE_SELECT && id < schema->entity_count; id++) {
        if (mvd_type_is_a(&schema->types[id], type)) return true;
    }
    return type->kind == MVD_TYPE_ENTITY;
}

static void finish_named_step(mvd_completer *c, mvd_proposal *proposal,
                              const mvd_attribute *attribute) {
    const mvd_type *held = mvd_type_member(attribute->type);
    proposal->filter = attribute->name;
    if (!admits_entities(c->schema, held)) {
        set_step(c, proposal, attribute->name.ptr, NULL);
        return;
    }
    /* Where there is a choice to make, the list of choices opens by itself. */
    bool is_only_choice = held->kind == MVD_TYPE_ENTITY && held->id_end == held->id + 1;
    mvd_str entity = is_only_choice ? held->name : MVD_STR("$1");
    proposal->label = mvd_completer_printf(c, "%s › %s", attribute->name.ptr,
                                           is_only_choice ? held->name.ptr : "…");
    proposal->leads_on = !is_only_choice;
    set_step(c, proposal, attribute->name.ptr, entity.ptr);
}

void mvd_propose_steps(mvd_completer *c) {
    const mvd_node *owner = step_owner(c);
    if (owner == NULL) return;
    mvd_str prefix = c->prefix;
    mvd_str typed = c->typed;
    if (mvd_str_starts_with(typed, prefix)) c->typed = mvd_str_from(typed, prefix.len);
    size_t first = c->out.list.len;

    mvd_proposal *step =
        mvd_propose(c, MVD_PROPOSE_SNIPPET, MVD_STR("AttributeRule step"), RANK_STEP);
    if (step != NULL) {
        step->detail = MVD_STR("AttributeRule › EntityRules › EntityRule");
        step->doc = MVD_STR("One step through the schema: an attribute, and the entity in it.");
        step->leads_on = true;
        set_step(c, step, "$1", "$2");
    }
    mvd_propose_attributes(c, owner, RANK_NAMED_STEP, finish_named_step);

    for (size_t i = first; prefix.len > 0 && i < c->out.list.len; i++) {
        mvd_proposal *proposal = &c->out.list.items[i];
        proposal->filter =
            mvd_completer_printf(c, "%.*s%.*s", MVD_STR_ARG(prefix), MVD_STR_ARG(proposal->label));
    }
    c->typed = typed;
}

enum { OF_FILE, OF_TEMPLATE, OF_VIEW, OF_EXCHANGE, OF_ROOT, OF_CONCEPT, UUID_COUNT };

static void add_new_view(mvd_buf *out, char uuids[UUID_COUNT][MVD_UUID_SIZE]) {
    mvd_buf_printf(
        out,
        "\t\t<ModelView uuid=\"%s\" name=\"$1\" applicableSchema=\"$2\">\n"
        "\t\t\t<ExchangeRequirements>\n"
        "\t\t\t\t<ExchangeRequirement uuid=\"%s\" name=\"${5:Exchange}\" applicability=\"both\"/>\n"
        "\t\t\t</ExchangeRequirements>\n"
        "\t\t\t<Roots>\n"
        "\t\t\t\t<ConceptRoot uuid=\"%s\" name=\"$4\" applicableRootEntity=\"$4\">\n"
        "\t\t\t\t\t<Concepts>\n"
        "\t\t\t\t\t\t<Concept uuid=\"%s\" name=\"${6:Concept}\">\n"
        "\t\t\t\t\t\t\t<Template ref=\"%s\"/>\n"
        "\t\t\t\t\t\t\t<Requirements>\n"
        "\t\t\t\t\t\t\t\t<Requirement exchangeRequirement=\"%s\" requirement=\"mandatory\""
        " applicability=\"both\"/>\n"
        "\t\t\t\t\t\t\t</Requirements>\n"
        "\t\t\t\t\t\t</Concept>\n"
        "\t\t\t\t\t</Concepts>\n"
        "\t\t\t\t</ConceptRoot>\n"
        "\t\t\t</Roots>\n"
        "\t\t</ModelView>\n",
        uuids[OF_VIEW], uuids[OF_EXCHANGE], uuids[OF_ROOT], uuids[OF_CONCEPT], uuids[OF_TEMPLATE],
        uuids[OF_EXCHANGE]);
}

void mvd_propose_new_document(mvd_completer *c) {
    char uuids[UUID_COUNT][MVD_UUID_SIZE];
    for (size_t i = 0; i < UUID_COUNT; i++) {
        if (!mvd_fresh_uuid(c->options->random, uuids[i])) return;
    }
    mvd_proposal *proposal = mvd_propose(c, MVD_PROPOSE_SNIPPET, MVD_STR("mvdXML document"), 1);
    if (proposal == NULL) return;
    proposal->detail = MVD_STR("a template, and a view that uses it");
    mvd_buf_printf(&c->scratch,
                   "<mvdXML xmlns=\"%s\" uuid=\"%s\" name=\"${1:View}\">\n"
                   "\t<Templates>\n"
                   "\t\t<ConceptTemplate uuid=\"%s\" applicableSchema=\"${2:IFC4}\""
                   " name=\"${3:Template}\" applicableEntity=\"${4:IfcElement}\">\n"
                   "\t\t\t$0\n"
                   "\t\t</ConceptTemplate>\n"
                   "\t</Templates>\n"
                   "\t<Views>\n",
                   mvd_dialect_namespace(MVD_DIALECT_1_1), uuids[OF_FILE], uuids[OF_TEMPLATE]);
    add_new_view(&c->scratch, uuids);
    mvd_buf_add_cstr(&c->scratch, "\t</Views>\n</mvdXML>");
    mvd_proposal_set_tags(c, proposal, mvd_completer_take_scratch(c));
}
