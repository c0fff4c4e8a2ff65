#include "core/schema/import.h"
#include "core/schema/schema.h"
#include "tests/support/test.h"

#define SHED "tests/fuzz/seeds/express/shed.exp"
#define SCHEMA(declarations) "SCHEMA S;\n" declarations "\nEND_SCHEMA;"

static mvd_schema *load_shed(void) {
    mvd_buf text = test_read_file(SHED);
    mvd_error error = {0};
    mvd_schema *schema = mvd_schema_load(mvd_buf_str(&text), &error);
    mvd_buf_free(&text);
    assert_string_equal(error.message, "");
    assert_non_null(schema);
    return schema;
}

static const mvd_type *type_of(const mvd_schema *schema, const char *name) {
    const mvd_type *type = mvd_schema_type(schema, mvd_cstr(name));
    assert_non_null(type);
    return type;
}

static void check_attributes(const mvd_type *entity, const char *expected) {
    mvd_buf text = {0};
    for (uint32_t i = 0; i < entity->attribute_count; i++) {
        const mvd_attribute *attribute = entity->attributes[i];
        mvd_buf_printf(&text, "%d %c %s: ", attribute->position, "eid"[attribute->kind],
                       attribute -> name.ptr);
        mvd_type_add_text(attribute->type, &text);
        mvd_buf_add_char(&text, '\n');
    }
    assert_str(mvd_buf_str(&text), expected);
    mvd_buf_free(&text);
}

static void check_refused(const char *text, uint64_t line, const char *cause) {
    mvd_error error = {0};
    assert_null(mvd_schema_load(mvd_cstr(text), &error));
    assert_contains(error.message, cause);
    assert_int_equal(error.line, line);
}

TEST(reads_each_kind_of_declaration) {
    mvd_schema *schema = load_shed();
    assert_str(schema->name, "Shed");
    assert_int_equal(schema->entity_count, 3);
    assert_int_equal(schema->type_count, 9);
    assert_true(type_of(schema, "PART")->is_abstract);
    assert_int_equal(type_of(schema, "Nickname")->base, MVD_BASE_STRING);
    check_attributes(type_of(schema, "Plank"), "0 e Name: Label\n"
                                               "1 e Paint: Colour\n"
                                               "2 e Width: REAL\n"
                                               "3 e Depth: REAL\n"
                                               "4 e Holes: LIST [0:?] OF ARRAY [1:2] OF REAL\n"
                                               "-1 i PartOf: SET [0:1] OF Assembly\n"
                                               "-1 d Area: REAL\n");
    mvd_schema_free(schema);
}

TEST(a_redeclared_attribute_keeps_its_position) {
    mvd_schema *schema = load_shed();
    check_attributes(type_of(schema, "Assembly"), "0 e Name: Nickname\n"
                                                  "1 d Paint: Colour\n"
                                                  "2 e Parts: SET [1:?] OF Part\n"
                                                  "3 e Extra: Thing\n"
                                                  "-1 i PartOf: SET [0:1] OF Assembly\n");
    mvd_schema_free(schema);
}

TEST(a_select_is_seen_through_selects_and_named_aggregates) {
    mvd_schema *schema = load_shed();
    const mvd_type *thing = type_of(schema, "Thing");
    assert_true(mvd_type_is_a(type_of(schema, "Nickname"), thing));
    assert_false(mvd_type_is_a(type_of(schema, "Plank"), thing));
    assert_true(mvd_types_overlap(schema, thing, type_of(schema, "Plank")));
    assert_false(mvd_types_overlap(schema, type_of(schema, "Inner"), type_of(schema, "Plank")));
    assert_non_null(mvd_type_find_attribute(schema, thing, MVD_STR("Width")));
    mvd_schema_free(schema);
}

TEST(a_table_imports_to_itself) {
    mvd_buf text = test_read_file(SHED);
    mvd_buf table = {0};
    mvd_buf again = {0};
    assert_true(mvd_schema_import(mvd_buf_str(&text), &table, NULL));
    assert_contains(table.ptr, "abstract Part\n ! Name Label\n ? Paint Colour\n"
                               " < PartOf SET[0:1] Assembly Parts\n");
    assert_true(mvd_schema_import(mvd_buf_str(&table), &again, NULL));
    assert_string_equal(again.ptr, table.ptr);
    mvd_buf_free(&text);
    mvd_buf_free(&table);
    mvd_buf_free(&again);
}

TEST(white_space_after_a_table_line_is_no_part_of_a_name) {
    mvd_buf table = {0};
    assert_true(mvd_schema_import(MVD_STR("mvdls-schema 1 S \nentity Shed\nenum Colour RED\r\r\n"),
                                  &table, NULL));
    assert_string_equal(table.ptr, "mvdls-schema 1 S\nentity Shed\nenum Colour RED\n");
    mvd_buf_free(&table);
}

TEST(reads_what_editors_and_tools_write) {
    static const char *const texts[] = {
        "\xEF\xBB\xBF" SCHEMA("ENTITY A; END_ENTITY;"),
        "schema s;\r\nentity a;\r\n\xC2\xA0x : optional "
        "real;\r\nend_entity;\r\nend_schema;\r\n\x1A",
        "(* caf\xE9 *)" SCHEMA("ENTITY A ABSTRACT; END_ENTITY;"),
        SCHEMA("USE FROM T (B); ENTITY A SUBTYPE OF (B); END_ENTITY;")
            SCHEMA("ENTITY B; END_ENTITY;"),
    };
    for (size_t i = 0; i < MVD_COUNT(texts); i++) {
        mvd_schema *schema = mvd_schema_load(mvd_cstr(texts[i]), NULL);
        assert_non_null(schema);
        assert_non_null(mvd_schema_entity(schema, MVD_STR("A")));
        mvd_schema_free(schema);
    }
}

TEST(names_other_formats) {
    check_refused("", 0, "empty");
    check_refused("ISO-10303-21;", 0, "an IFC model");
    check_refused("<mvdXML/>", 0, "XML");
    check_refused("{}", 0, "JSON");
    check_refused("mvdls-schema 9 S\n", 1, "import the schema again");
    check_refused("mvdls-schema 1 S\nentity A\n % x REAL\n", 3, "damaged");
}

TEST(names_the_line_of_a_syntax_fault) {
    check_refused(SCHEMA("ENTITY A;\n x REAL;\nEND_ENTITY;"), 3, "expected ':', found 'REAL'");
    check_refused(SCHEMA("ENTITY A;\nENTITY B; END_ENTITY;"), 3, "expected END_ENTITY");
    check_refused(SCHEMA("TYPE T = REAL;\nENTITY B; END_ENTITY;"), 3, "expected END_TYPE");
    check_refused(SCHEMA("\n(* open"), 3, "comment is never closed");
    check_refused("SCHEMA S; ENTITY A; END_ENTITY;", 1, "the file ends");
    check_refused(SCHEMA("ENTITY A SUBTYPE OF (B, C); END_ENTITY;"), 2, "several supertypes");
}

TEST(refuses_a_schema_that_contradicts_itself) {
    check_refused(SCHEMA("ENTITY A;\n x : B; END_ENTITY;"), 3, "'B' is not declared");
    check_refused(SCHEMA("USE FROM T;\nENTITY A SUBTYPE OF (B); END_ENTITY;"), 3, "long form");
    check_refused(SCHEMA("ENTITY A; END_ENTITY;\nTYPE a = REAL; END_TYPE;"), 3, "declared twice");
    check_refused(SCHEMA("ENTITY A; x, X : REAL; END_ENTITY;"), 2, "already has an attribute");
    check_refused(SCHEMA("ENTITY A SUBTYPE OF (A); END_ENTITY;"), 2, "through itself");
    check_refused(SCHEMA("TYPE T = LIST OF T; END_TYPE;"), 2, "through itself");
    check_refused(SCHEMA("TYPE T = SELECT (T); END_TYPE;"), 2, "through itself");
    check_refused(SCHEMA("ENTITY A; INVERSE x : A FOR y; END_ENTITY;"), 2, "no explicit attribute");
    check_refused(SCHEMA("TYPE T = REAL; END_TYPE;"), 0, "no entity");
}

TEST(refuses_what_passes_a_limit) {
    mvd_buf text = {0};
    mvd_buf_add_cstr(&text, "SCHEMA S; ENTITY A;");
    for (int i = 0; i <= MVD_MAX_ENTITY_ATTRIBUTES; i++) mvd_buf_printf(&text, " a%d : REAL;", i);
    mvd_buf_add_cstr(&text, "END_ENTITY; END_SCHEMA;");
    check_refused(text.ptr, 1, "more than 250 attributes");
    mvd_buf_truncate(&text, 0);
    mvd_buf_add_cstr(&text, "SCHEMA S;");
    for (int i = 0; i <= MVD_MAX_SCHEMA_TYPES; i++)
        mvd_buf_printf(&text, "ENTITY E%d; END_ENTITY;", i);
    mvd_buf_add_cstr(&text, "END_SCHEMA;");
    check_refused(text.ptr, 0, "more than 16000");
    mvd_buf_free(&text);
}

TEST(a_file_that_is_cut_short_is_refused) {
    mvd_buf text = test_read_file(SHED);
    for (size_t len = 0; len < mvd_str_trim(mvd_buf_str(&text)).len; len++) {
        mvd_error error = {0};
        assert_null(mvd_schema_load((mvd_str){text.ptr, len}, &error));
        assert_true(error.message[0] != '\0');
    }
    mvd_buf_free(&text);
}

RUN_TESTS(cmocka_unit_test(reads_each_kind_of_declaration),
          cmocka_unit_test(a_redeclared_attribute_keeps_its_position),
          cmocka_unit_test(a_select_is_seen_through_selects_and_named_aggregates),
          cmocka_unit_test(a_table_imports_to_itself),
          cmocka_unit_test(white_space_after_a_table_line_is_no_part_of_a_name),
          cmocka_unit_test(reads_what_editors_and_tools_write),
          cmocka_unit_test(names_other_formats), cmocka_unit_test(names_the_line_of_a_syntax_fault),
          cmocka_unit_test(refuses_a_schema_that_contradicts_itself),
          cmocka_unit_test(refuses_what_passes_a_limit),
          cmocka_unit_test(a_file_that_is_cut_short_is_refused))
