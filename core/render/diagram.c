/* Boxes are filled breadth first, so that a limit takes away what lies furthest from the root. */
#include "core/render/diagram.h"

#include "core/view/links.h"
#include "core/view/rules.h"
#include "core/view/typing.h"

typedef struct builder {
    mvd_diagram *diagram;
    const mvd_diagram_options *options;
    mvd_fault_index *faults;
    mvd_map drawn; /* Referenced templates, keyed by the bytes of their node's address. */
    const mvd_document *named; /* The document whose name `file` holds. */
    mvd_str file;
    size_t box; /* The one being filled. */
    mvd_buf scratch;
} builder;

static mvd_str keep(builder *b, mvd_str text) {
    return mvd_arena_str(&b->diagram->arena, text);
}

static mvd_str keep_scratch(builder *b) {
    mvd_str kept = keep(b, mvd_buf_str(&b->scratch));
    mvd_buf_truncate(&b->scratch, 0);
    return kept;
}

static mvd_str value_of(const mvd_node *node, mvd_key key) {
    return mvd_str_trim(mvd_node_value(node, key));
}

static mvd_position position_of(const builder *b, const mvd_document *document, uint32_t offset) {
    const mvd_diagram_options *options = b->options;
    if (options->position != NULL) return options->position(options->context, document, offset);
    const mvd_text *text = mvd_document_text(document);
    mvd_position position = mvd_text_position(text, offset, MVD_UNIT_CODE_POINT);
    return (mvd_position){position.line + 1, position.column + 1};
}

static mvd_origin origin_of(builder *b, const mvd_node *node) {
    const mvd_document *document = mvd_item_of(node)->document;
    if (document != b->named) {
        if (b->options->add_file != NULL) {
            b->options->add_file(b->options->context, document, &b->scratch);
        } else {
            mvd_buf_add_cstr(&b->scratch, mvd_document_path(document));
        }
        b->named = document;
        b->file = keep_scratch(b);
    }
    mvd_span span = mvd_node_span(node);
    return (mvd_origin){b->file, position_of(b, document, span.start),
                        position_of(b, document, span.end)};
}

static const mvd_trail *step(builder *b, const mvd_trail *up, const mvd_node *node) {
    mvd_trail *path = MVD_ARENA_NEW(&b->diagram->arena, mvd_trail);
    *path = (mvd_trail){.up = up, .node = node, .prefix = up->prefix};
    return path;
}

static bool is_full(const builder *b) {
    return b->diagram->rows.len + (b->diagram->boxes.len - b->box) >= MVD_DIAGRAM_MAX_ROWS;
}

/* The result is valid until the next row is added. */
static mvd_row *add_row(builder *b, mvd_row_kind kind, const mvd_node *node, mvd_str text,
                        unsigned nesting) {
    mvd_row row = {.kind = kind, .text = keep(b, text), .nesting = nesting};
    row.origin = origin_of(b, node);
    mvd_vec_push(&b->diagram->rows, row);
    b->diagram->boxes.items[b->box].row_count++;
    return &mvd_vec_last(&b->diagram->rows);
}

static void add_tip(builder *b, mvd_row *row, mvd_str line) {
    if (line.len == 0) return;
    row->tip = mvd_arena_printf(&b->diagram->arena, "%.*s%s%.*s", MVD_STR_ARG(row->tip),
                                row->tip.len > 0 ? "\n" : "", MVD_STR_ARG(line));
}

static void mark_fault(builder *b, mvd_row *row, const char *message) {
    if (message == NULL) return;
    row->is_faulty = true;
    add_tip(b, row, mvd_cstr(message));
}

static void judge_name(builder *b, mvd_row *row, const mvd_node *node, const mvd_attr *attr) {
    if (row->text.len > 0) {
        mark_fault(b, row, mvd_fault_in(b->faults, node, mvd_attr_value_span(node, attr)));
    } else {
        row->text = MVD_STR("(no name)");
        mark_fault(b, row, "the name is missing");
    }
}

static void describe_rule(builder *b, mvd_row *row, const mvd_trail *rule) {
    mvd_str id = value_of(rule->node, MVD_KEY_RULE_ID);
    if (id.len > 0) {
        row->rule_id = mvd_arena_printf(&b->diagram->arena, "%.*s%.*s", MVD_STR_ARG(rule->prefix),
                                        MVD_STR_ARG(id));
    }
    mvd_str description = value_of(rule->node, MVD_KEY_DESCRIPTION);
    if (!mvd_str_is(description, "*")) add_tip(b, row, description);
}

static void add_note(builder *b, const mvd_node *node, unsigned nesting) {
    const mvd_row *last = &mvd_vec_last(&b->diagram->rows);
    if (last->kind == MVD_ROW_NOTE && last->target_count == 0) return;
    mvd_row *row = add_row(b, MVD_ROW_NOTE, node, MVD_STR("more rules, not drawn"), nesting);
    row->tip = mvd_arena_printf(&b->diagram->arena, "a diagram has at most %d rows and %d columns",
                                MVD_DIAGRAM_MAX_ROWS, MVD_DIAGRAM_MAX_COLUMNS);
}

static void add_constraint(builder *b, const mvd_node *node, const char *before, mvd_str text,
                           const char *after, unsigned nesting) {
    mvd_str whole =
        mvd_arena_printf(&b->diagram->arena, "%s%.*s%s", before, MVD_STR_ARG(text), after);
    mvd_row *row = add_row(b, MVD_ROW_CONSTRAINT, node, whole, nesting);
    const mvd_attr *attr = mvd_rule_string_attr(node);
    if (attr != NULL) judge_name(b, row, node, attr);
}

static void add_constraints(builder *b, const mvd_node *rule, unsigned nesting) {
    mvd_str bounds = value_of(rule, MVD_KEY_CARDINALITY);
    if (bounds.len > 0 && !mvd_str_is_nocase(bounds, "_asSchema")) {
        add_constraint(b, rule, "Cardinality ", bounds, "", nesting);
    }
    const char *legacy_start = "[Value]='";
    MVD_EACH_MEMBER (member, rule, MVD_TAG_OTHER) {
        mvd_str text = value_of(member, MVD_KEY_EXPRESSION);
        bool is_legacy =
            member->tag == MVD_TAG_ATTRIBUTE_RULE && mvd_is_legacy_constraint(member, &text);
        if (!is_legacy && (member->tag != MVD_TAG_CONSTRAINT || text.len == 0)) continue;
        if (is_full(b)) {
            add_note(b, member, nesting);
            return;
        }
        add_constraint(b, member, is_legacy ? legacy_start : "", text, is_legacy ? "'" : "",
                       nesting);
        if (is_legacy) legacy_start = "or [Value]='";
    }
}

static bool is_referenced(const mvd_trail *path) {
    for (; path->up != NULL; path = path->up) {
        if (path->entered != NULL) return true;
    }
    return false;
}

/* Gives the newest row a box for this EntityRule. One nested directly in it is one more sibling. */
static bool add_target(builder *b, const mvd_trail *up, const mvd_node *rule) {
    size_t column = b->diagram->boxes.items[b->box].column + 1;
    if (is_full(b) || column == MVD_DIAGRAM_MAX_COLUMNS) return false;
    mvd_row *row = &mvd_vec_last(&b->diagram->rows);
    if (row->target_count++ == 0) row->first_target = b->diagram->boxes.len;
    const mvd_trail *path = step(b, up, rule);
    mvd_vec_push(&b->diagram->boxes, (mvd_box){.column = column, .path = path});
    MVD_EACH_MEMBER (nested, rule, MVD_TAG_ENTITY_RULE) {
        if (!add_target(b, path, nested)) return false;
    }
    return true;
}

/* Subtypes may each declare the attribute in their own way; the row shows the most lenient. */
static void describe_attribute(builder *b, mvd_row *row, const mvd_node *rule) {
    mvd_attributes all = {0};
    mvd_rule_add_attributes(mvd_schema_at(rule), rule, &all);
    const mvd_attribute *shown = NULL;
    for (size_t i = 0; i < all.len; i++) {
        if (shown == NULL || (all.items[i]->optional && !shown->optional)) shown = all.items[i];
    }
    if (shown != NULL) {
        row->attribute_kind = shown->kind;
        mvd_attribute_add_cardinality(shown, &b->scratch);
        row->detail = keep_scratch(b);
        if (all.len > 1) mvd_buf_printf(&b->scratch, "%zu entities declare it, such as ", all.len);
        mvd_buf_printf(&b->scratch, "%s.%s: %s", shown->owner->name.ptr, shown->name.ptr,
                       shown->optional ? "OPTIONAL " : "");
        mvd_type_add_text(shown->type, &b->scratch);
        add_tip(b, row, keep_scratch(b));
    }
    mvd_vec_free(&all);
}

static void add_attribute(builder *b, const mvd_trail *path, unsigned nesting) {
    const mvd_node *rule = path->node;
    mvd_row *row =
        add_row(b, MVD_ROW_ATTRIBUTE, rule, value_of(rule, MVD_KEY_ATTRIBUTE_NAME), nesting);
    judge_name(b, row, rule, mvd_node_attr(rule, MVD_KEY_ATTRIBUTE_NAME));
    describe_attribute(b, row, rule);
    describe_rule(b, row, path);
    MVD_EACH_MEMBER (entity_rule, rule, MVD_TAG_ENTITY_RULE) {
        if (add_target(b, path, entity_rule)) continue;
        add_note(b, entity_rule, nesting);
        break;
    }
    add_constraints(b, rule, nesting);
}

/* Why the rules of a referenced template are not drawn here, or NULL when they are. */
static const char *reason_to_fold(builder *b, const mvd_trail *path, unsigned nesting) {
    for (const mvd_trail *outer = path->up; outer != NULL; outer = outer->up) {
        if (outer->entered == path->entered) return "recursive";
    }
    if (nesting == MVD_DIAGRAM_MAX_NESTING) return "not drawn";
    mvd_str key = {(const char *)&path->entered, sizeof path->entered};
    bool is_large = b->diagram->rows.len >= MVD_DIAGRAM_REPEAT_ROWS;
    if (is_large && mvd_map_get(&b->drawn, key) != NULL) return "drawn elsewhere";
    mvd_map_put(&b->drawn, key, path);
    return NULL;
}

static void add_members(builder *b, const mvd_trail *path, const mvd_node *holder,
                        unsigned nesting);

static void add_reference(builder *b, const mvd_trail *up, const mvd_node *link, unsigned nesting) {
    const mvd_item *target = mvd_template_target(link);
    mvd_str uuid = value_of(link, MVD_KEY_REF);
    mvd_str name = target != NULL ? mvd_item_name(target) : (mvd_str){0};
    mvd_row *row = add_row(b, MVD_ROW_REFERENCE, link, name.len > 0 ? name : uuid, nesting);
    if (target == NULL) {
        row->text = MVD_STR("missing template");
        row->is_faulty = true;
        row->tip = mvd_arena_printf(&b->diagram->arena, "no ConceptTemplate has the uuid '%.*s'",
                                    MVD_STR_ARG(uuid));
        row->detail = keep(b, mvd_str_slice(uuid, 0, mvd_str_find_char(uuid, '-')));
        return;
    }
    if (b->options->add_link != NULL) {
        b->options->add_link(b->options->context, target, &b->scratch);
        row->link = keep_scratch(b);
    }
    const mvd_node *written_on = NULL;
    const mvd_attr *prefix_attr = mvd_id_prefix(link, &written_on);
    mvd_str prefix = prefix_attr != NULL ? prefix_attr->value : (mvd_str){0};
    mvd_trail *path = MVD_ARENA_NEW(&b->diagram->arena, mvd_trail);
    *path = (mvd_trail){up, link, target->node,
                        mvd_arena_printf(&b->diagram->arena, "%.*s%.*s", MVD_STR_ARG(up->prefix),
                                         MVD_STR_ARG(prefix))};
    row->detail = mvd_cstr(reason_to_fold(b, path, nesting));
    if (row->detail.len > 0) return;
    if (prefix.len > 0) {
        row->detail = mvd_arena_printf(&b->diagram->arena, "prefix %.*s", MVD_STR_ARG(prefix));
    }
    add_members(b, path, target->node, nesting + 1);
}

static bool makes_row(const mvd_node *member, const mvd_node *holder) {
    mvd_str value;
    if (member->tag == MVD_TAG_ATTRIBUTE_RULE) return !mvd_is_legacy_constraint(member, &value);
    if (member->tag == MVD_TAG_ENTITY_RULE) return holder->tag == MVD_TAG_CONCEPT_TEMPLATE;
    return member->tag == MVD_TAG_TEMPLATE;
}

static void add_members(builder *b, const mvd_trail *path, const mvd_node *holder,
                        unsigned nesting) {
    MVD_EACH_MEMBER (member, holder, MVD_TAG_OTHER) {
        if (!makes_row(member, holder)) continue;
        if (is_full(b)) {
            add_note(b, member, nesting);
            return;
        }
        if (member->tag == MVD_TAG_ATTRIBUTE_RULE) {
            add_attribute(b, step(b, path, member), nesting);
        } else if (member->tag == MVD_TAG_TEMPLATE) {
            add_reference(b, path, member, nesting);
        } else {
            add_row(b, MVD_ROW_NOTE, member, MVD_STR("as the subtype"), nesting);
            if (!add_target(b, path, member)) add_note(b, member, nesting);
        }
    }
}

static void add_root_names(builder *b, const mvd_node *node) {
    const mvd_attr *attr = mvd_entity_attr(node);
    mvd_str rest = attr != NULL ? attr->value : (mvd_str){0};
    for (mvd_str name; attr != NULL && !is_full(b) && mvd_next_entity_name(&rest, &name);) {
        uint32_t at = (uint32_t)(name.ptr - attr->value.ptr);
        mvd_span span = mvd_attr_source_span(node, attr, (mvd_span){at, at + (uint32_t)name.len});
        mvd_row *row = add_row(b, MVD_ROW_NAME, node, name, 0);
        mark_fault(b, row, mvd_fault_in(b->faults, node, span));
    }
    if (b->diagram->rows.len == 0) add_row(b, MVD_ROW_NAME, node, MVD_STR("any entity"), 0);
}

static mvd_box_kind add_entity_name(builder *b, const mvd_trail *path) {
    const mvd_node *rule = path->node;
    mvd_row *row = add_row(b, MVD_ROW_NAME, rule, value_of(rule, MVD_KEY_ENTITY_NAME), 0);
    judge_name(b, row, rule, mvd_entity_attr(rule));
    describe_rule(b, row, path);
    const mvd_type *type = mvd_node_type_named(mvd_schema_at(rule), rule);
    /* A select such as IfcValue is drawn like what it chooses among. */
    while (type != NULL && type->kind == MVD_TYPE_SELECT && type->member_count > 0) {
        type = type->members[0];
    }
    return type == NULL || type->kind == MVD_TYPE_ENTITY ? MVD_BOX_ENTITY : MVD_BOX_VALUE;
}

static void fill_box(builder *b) {
    mvd_box *box = &b->diagram->boxes.items[b->box];
    const mvd_trail *path = box->path;
    box->first_row = b->diagram->rows.len;
    box->origin = origin_of(b, path->node);
    box->is_referenced = is_referenced(path);
    if (b->box == 0) {
        add_root_names(b, path->node);
    } else {
        box->kind = add_entity_name(b, path);
    }
    add_constraints(b, path->node, 0);
    add_members(b, path, path->node, 0);
}

mvd_diagram mvd_diagram_build(const mvd_item *concept_template,
                              const mvd_diagram_options *options) {
    mvd_diagram diagram = {.uses_uris = options->uses_uris};
    mvd_fault_index own_faults = {.levels_of = options->levels_of};
    builder b = {.diagram = &diagram, .options = options};
    b.faults = options->faults != NULL ? options->faults : &own_faults;

    const mvd_node *node = concept_template->node;
    const mvd_schema *schema = mvd_schema_at(node);
    mvd_str name = mvd_str_trim(mvd_item_name(concept_template));
    diagram.title = name.len > 0 ? keep(&b, name) : MVD_STR("Unnamed template");
    diagram.uuid = keep(&b, mvd_item_uuid(concept_template));
    if (schema != NULL) diagram.schema = keep(&b, schema->name);

    mvd_trail *root = MVD_ARENA_NEW(&diagram.arena, mvd_trail);
    *root = (mvd_trail){.node = node, .entered = node};
    mvd_vec_push(&diagram.boxes, (mvd_box){.kind = MVD_BOX_ROOT, .path = root});
    for (; b.box < diagram.boxes.len; b.box++) fill_box(&b);

    mvd_fault_index_free(&own_faults);
    mvd_map_free(&b.drawn);
    mvd_buf_free(&b.scratch);
    return diagram;
}

void mvd_diagram_free(mvd_diagram *diagram) {
    mvd_vec_free(&diagram->boxes);
    mvd_vec_free(&diagram->rows);
    mvd_arena_free(&diagram->arena);
}
