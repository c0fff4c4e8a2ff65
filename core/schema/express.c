/* Reads the declarations of an EXPRESS file. Rules, functions and expressions are skipped. */
#include "core/schema/draft.h"
#include "core/schema/express_lexer.h"

typedef struct reader {
    mvd_express_lexer lexer;
    mvd_draft *draft;
    mvd_error *error;
} reader;

static void advance(reader *in) {
    mvd_express_advance(&in->lexer);
}

static bool at(const reader *in, const char *text) {
    return mvd_str_is_nocase(in->lexer.text, text);
}

static bool at_end(const reader *in) {
    return in->lexer.token == MVD_EXPRESS_END || in->lexer.token == MVD_EXPRESS_UNCLOSED;
}

static bool take(reader *in, const char *text) {
    if (!at(in, text)) return false;
    advance(in);
    return true;
}

static bool unexpected(const reader *in, const char *wanted) {
    enum { LONGEST_SHOWN = 40 };
    const mvd_express_lexer *lexer = &in->lexer;
    if (lexer->token == MVD_EXPRESS_END) {
        return mvd_fail_at(in->error, lexer->line, "the file ends where %s is expected", wanted);
    }
    unsigned char first = (unsigned char)lexer->text.ptr[0];
    if (lexer->token == MVD_EXPRESS_UNCLOSED) {
        return mvd_fail_at(in->error, lexer->line, "this %s is never closed",
                           first == '(' ? "comment" : "string");
    }
    if (lexer->token == MVD_EXPRESS_STRING) {
        return mvd_fail_at(in->error, lexer->line, "expected %s, found a string", wanted);
    }
    if (first < ' ' || first > '~') {
        return mvd_fail_at(in->error, lexer->line, "expected %s, found the byte 0x%02X", wanted,
                           first);
    }
    mvd_str shown = mvd_str_slice(lexer->text, 0, LONGEST_SHOWN);
    return mvd_fail_at(in->error, lexer->line, "expected %s, found '%.*s'", wanted,
                       MVD_STR_ARG(shown));
}

static bool expect(reader *in, const char *keyword) {
    return take(in, keyword) || unexpected(in, keyword);
}

static bool expect_symbol(reader *in, char symbol) {
    const char text[] = {symbol, '\0'};
    const char quoted[] = {'\'', symbol, '\'', '\0'};
    return take(in, text) || unexpected(in, quoted);
}

static bool read_name(reader *in, mvd_str *name) {
    if (in->lexer.token != MVD_EXPRESS_WORD) return unexpected(in, "a name");
    *name = in->lexer.text;
    advance(in);
    return true;
}

/* Stops at the next declaration too, so that a forgotten end does not swallow it. */
static bool skip_to(reader *in, const char *text, const char *wanted) {
    for (; !at(in, text); advance(in)) {
        if (at_end(in) || at(in, "ENTITY") || at(in, "TYPE") || at(in, "END_ENTITY")) {
            return unexpected(in, wanted);
        }
    }
    return true;
}

static bool skip_statement(reader *in) {
    return skip_to(in, ";", "';'") && take(in, ";");
}

/* From an opening word or symbol to the one that closes it. */
static bool skip_nested(reader *in, const char *open, const char *close) {
    size_t depth = 0;
    do {
        if (at_end(in)) return unexpected(in, close);
        if (at(in, open)) depth++;
        if (at(in, close)) depth--;
        advance(in);
    } while (depth > 0);
    return true;
}

/* Leaves `bound` as it is unless a plain number stands before `end`. */
static bool read_bound(reader *in, char end, int32_t *bound) {
    const char end_text[] = {end, '\0'};
    mvd_str first = in->lexer.text;
    size_t tokens = 0;
    for (; !at(in, end_text) && !at(in, ";") && !at_end(in); tokens++) {
        if (!at(in, "[")) {
            advance(in);
        } else if (!skip_nested(in, "[", "]")) {
            return false;
        }
    }
    if (tokens == 0) return unexpected(in, "a bound");
    if (tokens == 1) (void)mvd_bound_parse(first, bound);
    return expect_symbol(in, end);
}

static bool read_use(reader *in, mvd_draft_use *use) {
    *use = (mvd_draft_use){.first_aggregate = (uint32_t)in->draft->aggregates.len};
    mvd_aggregate_kind kind = MVD_AGGREGATE_LIST;
    for (; mvd_aggregate_parse(in->lexer.text, &kind); use->depth++) {
        mvd_draft_aggregate aggregate = {kind, 0, MVD_UNBOUNDED};
        advance(in);
        if (take(in, "[") &&
            !(read_bound(in, ':', &aggregate.lower) && read_bound(in, ']', &aggregate.upper))) {
            return false;
        }
        if (!expect(in, "OF")) return false;
        take(in, "OPTIONAL");
        take(in, "UNIQUE");
        mvd_vec_push(&in->draft->aggregates, aggregate);
    }
    if (!read_name(in, &use->name)) return false;
    if (at(in, "(") && !skip_nested(in, "(", ")")) return false; /* A width or a precision. */
    take(in, "FIXED");
    return true;
}

static bool read_words(reader *in, mvd_draft_type *type) {
    type->first = (uint32_t)in->draft->words.len;
    if (at(in, "BASED_ON")) {
        return mvd_fail_at(in->error, in->lexer.line,
                           "BASED_ON is not supported; list every member of %.*s",
                           MVD_STR_ARG(type->name));
    }
    if (at(in, ";")) return true; /* An extensible type may start out empty. */
    if (!expect_symbol(in, '(')) return false;
    do {
        mvd_str word = {0};
        if (!read_name(in, &word)) return false;
        mvd_vec_push(&in->draft->words, word);
        type->count++;
    } while (take(in, ","));
    return expect_symbol(in, ')');
}

static bool read_type(reader *in) {
    mvd_draft_type type = {.line = in->lexer.line, .kind = MVD_TYPE_DEFINED};
    if (!read_name(in, &type.name) || !expect_symbol(in, '=')) return false;
    take(in, "EXTENSIBLE");
    take(in, "GENERIC_ENTITY");
    if (take(in, "SELECT")) {
        type.kind = MVD_TYPE_SELECT;
    } else if (take(in, "ENUMERATION")) {
        type.kind = MVD_TYPE_ENUM;
        take(in, "OF");
    }
    bool read = type.kind == MVD_TYPE_DEFINED ? read_use(in, &type.parent) : read_words(in, &type);
    if (!read || !expect_symbol(in, ';')) return false;
    mvd_vec_push(&in->draft->types, type);
    return skip_to(in, "END_TYPE", "END_TYPE") && take(in, "END_TYPE") && expect_symbol(in, ';');
}

/* `Name`, or `SELF\Supertype.Name`. STEP files and views know a renamed one by its old name. */
static bool read_attribute_name(reader *in, mvd_str *name) {
    mvd_str ignored = {0};
    if (!take(in, "SELF")) return read_name(in, name);
    return expect_symbol(in, '\\') && read_name(in, &ignored) && expect_symbol(in, '.') &&
           read_name(in, name) && (!take(in, "RENAMED") || read_name(in, &ignored));
}

static bool read_attribute_tail(reader *in, mvd_draft_attribute *attribute) {
    if (!expect_symbol(in, ':')) return false;
    attribute->optional = take(in, "OPTIONAL");
    if (!read_use(in, &attribute->type)) return false;
    if (attribute->kind == MVD_ATTRIBUTE_DERIVED)
        return expect_symbol(in, ':') && skip_statement(in);
    if (attribute->kind == MVD_ATTRIBUTE_INVERSE) {
        if (!expect(in, "FOR") || !read_name(in, &attribute->inverts)) return false;
        if (take(in, ".") && !read_name(in, &attribute->inverts)) return false;
    }
    return expect_symbol(in, ';');
}

/* One statement may declare several attributes of one type. */
static bool read_attribute_statement(reader *in, mvd_attribute_kind kind) {
    mvd_draft *draft = in->draft;
    mvd_draft_attribute attribute = {.line = in->lexer.line, .kind = (uint8_t)kind};
    size_t first = draft->attributes.len;
    do {
        if (!read_attribute_name(in, &attribute.name)) return false;
        mvd_vec_push(&draft->attributes, attribute);
    } while (take(in, ","));
    if (!read_attribute_tail(in, &attribute)) return false;
    for (size_t i = first; i < draft->attributes.len; i++) {
        attribute.name = draft->attributes.items[i].name;
        draft->attributes.items[i] = attribute;
    }
    return true;
}

static bool read_attributes(reader *in, mvd_attribute_kind kind) {
    static const char *const ends[] = {"DERIVE",     "INVERSE", "UNIQUE", "WHERE",
                                       "END_ENTITY", "ENTITY",  "TYPE",   "END_SCHEMA"};
    while (!at_end(in)) {
        for (size_t i = 0; i < MVD_COUNT(ends); i++) {
            if (at(in, ends[i])) return true;
        }
        if (!read_attribute_statement(in, kind)) return false;
    }
    return true;
}

static bool read_entity_head(reader *in, mvd_draft_type *entity) {
    if (!read_name(in, &entity->name)) return false;
    entity->is_abstract = take(in, "ABSTRACT");
    if (take(in, "SUPERTYPE") && take(in, "OF")) {
        if (!at(in, "(")) return unexpected(in, "'('");
        if (!skip_nested(in, "(", ")")) return false;
    }
    if (take(in, "SUBTYPE")) {
        if (!expect(in, "OF") || !expect_symbol(in, '(')) return false;
        if (!read_name(in, &entity->parent.name)) return false;
        if (at(in, ",")) {
            return mvd_fail_at(in->error, in->lexer.line,
                               "%.*s has several supertypes, which IFC does not allow",
                               MVD_STR_ARG(entity->name));
        }
        if (!expect_symbol(in, ')')) return false;
    }
    return expect_symbol(in, ';');
}

static bool read_entity(reader *in) {
    mvd_draft *draft = in->draft;
    mvd_draft_type entity = {
        .line = in->lexer.line, .kind = MVD_TYPE_ENTITY, .first = (uint32_t)draft->attributes.len};
    if (!read_entity_head(in, &entity) || !read_attributes(in, MVD_ATTRIBUTE_EXPLICIT))
        return false;
    if (take(in, "DERIVE") && !read_attributes(in, MVD_ATTRIBUTE_DERIVED)) return false;
    if (take(in, "INVERSE") && !read_attributes(in, MVD_ATTRIBUTE_INVERSE)) return false;
    if ((at(in, "UNIQUE") || at(in, "WHERE")) && !skip_to(in, "END_ENTITY", "END_ENTITY")) {
        return false;
    }
    entity.count = (uint32_t)draft->attributes.len - entity.first;
    mvd_vec_push(&draft->types, entity);
    return expect(in, "END_ENTITY") && expect_symbol(in, ';');
}

static bool read_declaration(reader *in) {
    static const char *const skipped[][2] = {
        {"FUNCTION", "END_FUNCTION"},
        {"PROCEDURE", "END_PROCEDURE"},
        {"RULE", "END_RULE"},
        {"CONSTANT", "END_CONSTANT"},
        {"SUBTYPE_CONSTRAINT", "END_SUBTYPE_CONSTRAINT"},
    };
    if (take(in, "ENTITY")) return read_entity(in);
    if (take(in, "TYPE")) return read_type(in);
    if (take(in, "USE") || take(in, "REFERENCE")) {
        in->draft->imports = true;
        return skip_statement(in);
    }
    for (size_t i = 0; i < MVD_COUNT(skipped); i++) {
        if (!at(in, skipped[i][0])) continue;
        return skip_nested(in, skipped[i][0], skipped[i][1]) && expect_symbol(in, ';');
    }
    return unexpected(in, "a declaration or END_SCHEMA");
}

/* Several schemas in one file are read as one, which has the name of the first. */
static bool read_schema(reader *in) {
    mvd_str name = {0};
    if (!expect(in, "SCHEMA") || !read_name(in, &name)) return false;
    if (in->draft->name.len == 0) in->draft->name = name;
    while (in->lexer.token == MVD_EXPRESS_STRING) advance(in); /* Its version. */
    if (!expect_symbol(in, ';')) return false;
    while (!take(in, "END_SCHEMA")) {
        if (!read_declaration(in)) return false;
    }
    return expect_symbol(in, ';');
}

static bool refuse_other_format(const reader *in) {
    const char *seems = at(in, "ISO")                ? "an IFC model"
                        : at(in, "<")                ? "XML"
                        : at(in, "{") || at(in, "[") ? "JSON"
                                                     : NULL;
    if (seems != NULL) return mvd_fail(in->error, "this is %s, not an EXPRESS schema", seems);
    if (in->lexer.token == MVD_EXPRESS_END) {
        return mvd_fail(in->error, "the file is empty, and should hold an EXPRESS schema");
    }
    return unexpected(in, "SCHEMA, with which an EXPRESS file starts");
}

bool mvd_express_read(mvd_str text, mvd_draft *draft, mvd_error *error) {
    reader in = {{.rest = text, .line = 1}, draft, error};
    advance(&in);
    if (!at(&in, "SCHEMA")) return refuse_other_format(&in);
    /* Old tools end a text file with Ctrl-Z. */
    while (in.lexer.token != MVD_EXPRESS_END && !at(&in, "\x1A")) {
        if (!read_schema(&in)) return false;
    }
    return true;
}
