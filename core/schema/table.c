/* Our own text form of a schema, which schemas/README.md describes. */
#include "core/schema/draft.h"

#define MAGIC "mvdls-schema"
#define FORMAT_VERSION "1"

static const struct {
    const char *keyword;
    mvd_type_kind kind;
    bool is_abstract;
} declarations[] = {
    {"entity", MVD_TYPE_ENTITY, false}, {"abstract", MVD_TYPE_ENTITY, true},
    {"type", MVD_TYPE_DEFINED, false},  {"enum", MVD_TYPE_ENUM, false},
    {"select", MVD_TYPE_SELECT, false},
};

/* An attribute's line starts with a space, one of these, and another space. */
enum { REQUIRED = '!', OPTIONAL = '?', INVERSE = '<', DERIVED = '=' };

static mvd_str next_word(mvd_str *line) {
    mvd_str word = {0};
    (void)mvd_str_next_field(line, ' ', &word);
    return word;
}

/* `LIST[1:?]` */
static bool read_aggregate(mvd_str word, mvd_draft_aggregate *aggregate) {
    mvd_str keyword = {0};
    mvd_str lower = {0};
    word.len--;
    aggregate->upper = MVD_UNBOUNDED;
    return mvd_str_next_field(&word, '[', &keyword) && mvd_str_next_field(&word, ':', &lower) &&
           mvd_aggregate_parse(keyword, &aggregate->kind) &&
           mvd_bound_parse(lower, &aggregate->lower) &&
           (mvd_str_is(word, "?") || mvd_bound_parse(word, &aggregate->upper));
}

static bool read_use(mvd_str *line, mvd_draft *draft, mvd_draft_use *use) {
    use->first_aggregate = (uint32_t)draft->aggregates.len;
    for (;; use->depth++) {
        use->name = next_word(line);
        if (use->name.len == 0) return false;
        if (use->name.ptr[use->name.len - 1] != ']') return true;
        mvd_draft_aggregate aggregate = {0};
        if (!read_aggregate(use->name, &aggregate)) return false;
        mvd_vec_push(&draft->aggregates, aggregate);
    }
}

static bool read_attribute(mvd_str line, uint32_t number, mvd_draft *draft) {
    if (draft->types.len == 0 || mvd_vec_last(&draft->types).kind != MVD_TYPE_ENTITY) return false;
    mvd_draft_attribute attribute = {.line = number, .kind = MVD_ATTRIBUTE_EXPLICIT};
    mvd_str mark = next_word(&line);
    attribute.name = next_word(&line);
    if (mark.len != 1 || attribute.name.len == 0) return false;
    if (!read_use(&line, draft, &attribute.type)) return false;
    switch (mark.ptr[0]) {
    case REQUIRED: break;
    case OPTIONAL: attribute.optional = true; break;
    case DERIVED: attribute.kind = MVD_ATTRIBUTE_DERIVED; break;
    case INVERSE:
        attribute.kind = MVD_ATTRIBUTE_INVERSE;
        attribute.inverts = next_word(&line);
        break;
    default: return false;
    }
    mvd_vec_push(&draft->attributes, attribute);
    mvd_vec_last(&draft->types).count++;
    return line.len == 0;
}

static bool read_declaration(mvd_str line, uint32_t number, mvd_draft *draft) {
    mvd_str keyword = next_word(&line);
    size_t form = 0;
    while (!mvd_str_is(keyword, declarations[form].keyword)) {
        if (++form == MVD_COUNT(declarations)) return false;
    }
    mvd_draft_type type = {.name = next_word(&line),
                           .line = number,
                           .kind = (uint8_t)declarations[form].kind,
                           .is_abstract = declarations[form].is_abstract};
    if (type.kind == MVD_TYPE_ENTITY) {
        type.first = (uint32_t)draft->attributes.len;
        type.parent.name = next_word(&line);
    } else if (type.kind == MVD_TYPE_DEFINED) {
        if (!read_use(&line, draft, &type.parent)) return false;
    } else {
        type.first = (uint32_t)draft->words.len;
        for (; line.len > 0; type.count++) mvd_vec_push(&draft->words, next_word(&line));
    }
    mvd_vec_push(&draft->types, type);
    return type.name.len > 0 && line.len == 0;
}

static bool next_line(mvd_str *text, mvd_str *line) {
    if (!mvd_str_next_field(text, '\n', line)) return false;
    while (line->len > 0 && mvd_is_space(line->ptr[line->len - 1])) line->len--;
    return true;
}

bool mvd_is_schema_table(mvd_str text) {
    return mvd_str_starts_with(text, MVD_STR(MAGIC " "));
}

bool mvd_table_read(mvd_str text, mvd_draft *draft, mvd_error *error) {
    mvd_str line = {0};
    if (!next_line(&text, &line) || !mvd_str_is(next_word(&line), MAGIC) ||
        !mvd_str_is(next_word(&line), FORMAT_VERSION) || line.len == 0) {
        return mvd_fail_at(error, 1,
                           "a schema table starts with '" MAGIC " " FORMAT_VERSION
                           " NAME'; import the schema again");
    }
    draft->name = line;
    for (uint32_t number = 2; next_line(&text, &line); number++) {
        if (line.len == 0) continue;
        bool read = line.ptr[0] == ' ' ? read_attribute(mvd_str_from(line, 1), number, draft)
                                       : read_declaration(line, number, draft);
        if (!read) return mvd_fail_at(error, number, "this line of the schema table is damaged");
    }
    return true;
}

static void write_word(mvd_str word, mvd_buf *out) {
    if (word.len == 0) return;
    mvd_buf_add_char(out, ' ');
    mvd_buf_add(out, word);
}

static void write_use(const mvd_draft *draft, const mvd_draft_use *use, mvd_buf *out) {
    for (uint32_t i = 0; i < use->depth; i++) {
        const mvd_draft_aggregate *aggregate = &draft->aggregates.items[use->first_aggregate + i];
        write_word(mvd_cstr(mvd_aggregate_keyword(aggregate->kind)), out);
        mvd_bounds_add_text(aggregate->lower, aggregate->upper, out);
    }
    write_word(use->name, out);
}

static void write_attribute(const mvd_draft *draft, const mvd_draft_attribute *attribute,
                            mvd_buf *out) {
    int mark = attribute->optional ? OPTIONAL : REQUIRED;
    if (attribute->kind == MVD_ATTRIBUTE_INVERSE) mark = INVERSE;
    if (attribute->kind == MVD_ATTRIBUTE_DERIVED) mark = DERIVED;
    mvd_buf_printf(out, "\n %c", mark);
    write_word(attribute->name, out);
    write_use(draft, &attribute->type, out);
    write_word(attribute->inverts, out);
}

static void write_declaration(const mvd_draft *draft, const mvd_draft_type *type, mvd_buf *out) {
    for (size_t i = 0; i < MVD_COUNT(declarations); i++) {
        if (declarations[i].kind == type->kind &&
            declarations[i].is_abstract == type->is_abstract) {
            mvd_buf_add_cstr(out, declarations[i].keyword);
        }
    }
    write_word(type->name, out);
    write_use(draft, &type->parent, out);
    for (uint32_t i = type->first; i < type->first + type->count; i++) {
        if (type->kind == MVD_TYPE_ENTITY) {
            write_attribute(draft, &draft->attributes.items[i], out);
        } else {
            write_word(draft->words.items[i], out);
        }
    }
    mvd_buf_add_char(out, '\n');
}

void mvd_table_write(const mvd_draft *draft, mvd_buf *out) {
    mvd_buf_printf(out, MAGIC " " FORMAT_VERSION " %.*s\n", MVD_STR_ARG(draft->name));
    for (size_t i = 0; i < draft->types.len; i++) {
        write_declaration(draft, &draft->types.items[i], out);
    }
}
