#include "core/base/limits.h"
#include "tests/support/step.h"
#include "tests/support/test.h"

#include <stdio.h>

#define POINT "#1=IFCCARTESIANPOINT((0.,1.));"
#define POINT_READ "#1=IfcCartesianPoint((0r,1r))\n"

static void check_bytes(mvd_str text, const char *expected) {
    char *actual = step_dump(text, NULL);
    assert_string_equal(actual, expected);
    free(actual);
}

#define check(literal, expected) check_bytes(MVD_STR(literal), expected)

static void check_schema(const char *written, const char *expected) {
    char *text = mvd_format("ISO-10303-21;HEADER;FILE_SCHEMA(%s);ENDSEC;DATA;" STEP_END, written);
    mvd_model *model = step_load(text);
    assert_str(mvd_model_schema(model)->name, expected);
    assert_int_equal(mvd_model_count(model), 0);
    mvd_model_release(model);
    free(text);
}

TEST(chooses_the_schema_from_the_header) {
    check_schema("('IFC2X3')", "IFC2X3");
    check_schema(" ( 'ifc4' , 'OTHER' ) ", "IFC4");
    check_schema("'IFC4X1'", "IFC4X1");
    check_schema("('IFC4X2 { 1 0 }')", "IFC4X2");
    check_schema("('IFC4X3_ADD2')", "IFC4X3");
}

static void check_with_schema(const mvd_schema *schema, const char *header, const char *expected) {
    char *text = mvd_format("FILE_SCHEMA(('%s'));DATA;#1=IFCSOFA();" STEP_END, header);
    char *dump = step_dump(mvd_cstr(text), &(mvd_model_options){.schema = schema});
    assert_contains(dump, expected);
    free(dump);
    free(text);
}

TEST(uses_a_users_schema_unless_the_header_names_another) {
    mvd_schema *own =
        mvd_schema_load(MVD_STR("SCHEMA IFC4; ENTITY IfcSofa; END_ENTITY; END_SCHEMA;"), NULL);
    assert_non_null(own);
    check_with_schema(own, "IFC4_ADD2", "#1=IfcSofa()");
    check_with_schema(own, "FURNITURE", "#1=IfcSofa()");
    check_with_schema(own, "IFC2X3", "which IFC2X3 does not have");
    check_with_schema(mvd_schema_default(), "FURNITURE", "unknown schema 'FURNITURE'");
    mvd_schema_free(own);
}

TEST(reads_any_layout) {
    check(STEP("#9 =\n IFCDIRECTION\n(\n(1.)\n)\n;" POINT "/* ; ' \n*/;"
               "#5/**/=/*(*/IFCDIRECTION((2.));\n"),
          "2: #9=IfcDirection((1r))\n7: " POINT_READ "8: #5=IfcDirection((2r))\n");
}

TEST(reads_several_data_sections) {
    check(STEP("#2=IFCVERTEXPOINT(#1);ENDSEC;\nDATA('b',('IFC4'));" POINT),
          "2: #2=IfcVertexPoint(#1)\n3: " POINT_READ);
}

TEST(reads_past_a_long_comment_in_the_head) {
    char *text = mvd_format(STEP("#1=/*%300s*/IFCCARTESIANPOINT((0.,1.));"), "(");
    check_bytes(mvd_cstr(text), "2: " POINT_READ);
    free(text);
}

TEST(ignores_how_the_file_was_saved) {
    check("\xEF\xBB\xBF" STEP(POINT), "2: " POINT_READ);
    check("iso-10303-21;\r\nheader;file_schema(('ifc4'));endsec;data;\r\n"
          "#1=ifcCartesianPoint((0.,1.));\r\nendsec;end-iso-10303-21;\r\n\x1A\0\0",
          "3: " POINT_READ);
    check("ISO-10303-21;\rFILE_SCHEMA(('IFC4'));DATA;\r" POINT "\rEND-ISO-10303-21",
          "3: " POINT_READ);
}

TEST(reads_utf16) {
    static const char narrow[] = STEP(POINT);
    for (size_t is_big = 0; is_big < 2; is_big++) {
        char wide[2 * sizeof narrow] = {is_big ? '\xFE' : '\xFF', is_big ? '\xFF' : '\xFE'};
        for (size_t i = 0; narrow[i] != '\0'; i++) wide[2 + 2 * i + is_big] = narrow[i];
        check_bytes((mvd_str){wide, sizeof wide}, "2: " POINT_READ);
    }
}

TEST(puts_up_with_a_sloppy_header) {
    static const char *const headers[] = {
        "ISO-10303-21;FILE_NAME('C:\\Bob's DATA;.ifc',$);FILE_SCHEMA(('IFC4'));DATA;",
        "ISO-10303-21;HEADER;FILE_NAME('open);FILE_SCHEMA(('IFC4'));ENDSEC;DATA;",
        "ISO-10303-21;FILE_NAME('FILE_SCHEMA((IFC9)) #1=');/*DATA;*/FILE_SCHEMA(('IFC4'))DATA;",
        "FILE_SCHEMA(('IFC4'));FILE_INFO(1,,);ENDSEC;",
    };
    for (size_t i = 0; i < MVD_COUNT(headers); i++) {
        char *text = mvd_format("%s" POINT STEP_END, headers[i]);
        check_bytes(mvd_cstr(text), "1: " POINT_READ);
        free(text);
    }
}

TEST(refuses_every_truncation) {
    mvd_str whole = MVD_STR(STEP_START POINT "\n#2=IFCPERSON('END-ISO-10303-21;');\n"
                                             "/* END-ISO-10303-21; */ENDSEC;\nEND-ISO-10303-21");
    for (size_t len = 0; len < whole.len; len++) {
        mvd_error error = {0};
        assert_null(mvd_model_load_copy(mvd_str_slice(whole, 0, len), NULL, &error));
        assert_int_not_equal(error.message[0], '\0');
    }
    mvd_model_release(step_load(whole.ptr));
    check(STEP_START POINT "\n#2=IFC",
          "3: the file is truncated: it ends without END-ISO-10303-21");
}

TEST(names_what_the_file_is_instead) {
    check(" \n", "0: the file is empty");
    check("<?xml version='1.0'?><ifcXML/>",
          "0: ifcXML is not supported; export the model as .ifc or .ifczip");
    check("<mvdXML applicableSchema='IFC4'/>", "0: this is an mvdXML view, not an IFC model");
    check("<html>", "0: this is XML or HTML, not an IFC model");
    check("a,b\n", "0: not an IFC model: the file does not start with ISO-10303-21");
    check("ISO-10303-21;\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));DATA;" STEP_END,
          "2: unknown schema 'AUTOMOTIVE_DESIGN'; the known ones are IFC2X3, IFC4, IFC4X1, IFC4X2, "
          "IFC4X3");
    check("ISO-10303-21;DATA;" STEP_END, "0: the header names no schema in FILE_SCHEMA");
    check("ISO-10303-21;FILE_SCHEMA(('IFC4'));" STEP_END, "0: the file has no DATA section");
}

TEST(refuses_what_would_hide_instances) {
    check(STEP("#7=IFCWALL()\n" POINT),
          "2: #7 runs into the next instance: a ';' or a quote is missing");
    check(STEP("#7=IFCWALL('a);\n" POINT), "2: #7 never ends: a quote is missing");
    check(STEP(POINT "\n#7=IFCWALL(();"), "3: the parentheses or the quotes of #7 do not match");
    check(STEP(POINT "\n/* " POINT), "2: a comment after this line is never closed");
    check(STEP(POINT "\n7=IFCWALL();"), "3: expected an instance, found '7=IFCWALL()'");
    check(STEP(POINT "\n\0\0" POINT), "3: expected an instance, found the byte 0x00");
    check(STEP("#7 IFCWALL();"), "2: expected '#id=ENTITY(', found '#7 IFCWALL()'");
    check(STEP("#x=IFCWALL();"), "2: '#x' is no instance id: '#' and 1 to 19 digits");
    check(STEP(POINT) STEP(POINT), "2: the file goes on after END-ISO-10303-21");
}

static char *dump_nested(size_t depth) {
    mvd_buf text = {0};
    mvd_buf_add_cstr(&text, STEP_START "#1=IFCCARTESIANPOINT(");
    mvd_buf_add_repeated(&text, '(', depth);
    mvd_buf_add_cstr(&text, "#2");
    mvd_buf_add_repeated(&text, ')', depth);
    mvd_buf_add_cstr(&text, ");" STEP_END);
    char *dump = step_dump(mvd_buf_str(&text), NULL);
    mvd_buf_free(&text);
    return dump;
}

TEST(limits_nesting) {
    char *below = dump_nested(MVD_MAX_VALUE_DEPTH);
    char *above = dump_nested(MVD_MAX_VALUE_DEPTH + 1);
    assert_contains(below, "refers to #2");
    assert_string_equal(above, "2: lists in #1 are nested deeper than the limit of 100");
    free(below);
    free(above);
}

TEST(limits_size) {
    mvd_str text = MVD_STR(STEP(POINT));
    char *below = step_dump(text, &(mvd_model_options){.max_bytes = text.len});
    char *above = step_dump(text, &(mvd_model_options){.max_bytes = text.len - 1});
    assert_string_equal(below, "2: " POINT_READ);
    assert_contains(above, "past the limit of");
    free(below);
    free(above);

    mvd_error error = {0};
    mvd_model_options defaults = {0};
    assert_true(mvd_model_size_is_allowed(MVD_MAX_MODEL_BYTES, &defaults, &error));
    assert_false(mvd_model_size_is_allowed(MVD_MAX_MODEL_BYTES + 1, &defaults, &error));
    assert_contains(error.message, "the limit of 8 GiB");
}

TEST(reports_progress_and_can_be_cancelled) {
    mvd_progress progress = {0};
    mvd_model_options options = {.progress = &progress};
    mvd_model_release(mvd_model_load_copy(MVD_STR(STEP(POINT)), &options, NULL));
    assert_true(progress.total > 0);
    assert_int_equal(progress.done, progress.total);

    progress.cancelled = true;
    mvd_error error = {0};
    assert_null(mvd_model_load_copy(MVD_STR(STEP(POINT)), &options, &error));
    assert_string_equal(error.message, "cancelled");
}

TEST(reads_the_strict_parsers_files) {
    static const char *const cases[][2] = {
        {"pass_1", "'Nested ' quotes'"},
        {"pass_double_reverse", "'C:\\path'"},
        {"pass_page_encoding", "'abc§def'"},
        {"pass_reverse_comment", "#1=IfcPerson"},
        {"passing_header", "#21=IfcSite"},
        {"extended_mvd", "#20=IfcProject"},
        {"fail_double_comma", "malformed-value: #1 IfcPerson"},
        {"fail_double_semi", "#20=IfcProject"},
        {"fail_duplicate_id", "duplicate-id: #19 IfcProject"},
        {"fail_multiple_duplicate_ids", "duplicate-id: #18"},
        {"fail_invalid_0", "#0=IfcPerson"},
        {"fail_invalid_header_entity", "#21=IfcSite"},
        {"fail_multiple_wrong_header_fields", "#21=IfcSite"},
        {"fail_too_many_header_entity_fields", "#21=IfcSite"},
        {"fail_no_header", "#20=IfcProject"},
        {"fail_reverse_string", "'C:\\path'"},
        {"fail_utf8_with_bom", "#1=IfcPerson"},
        {"fail_utf_encoding", "#20=IfcProject"},
    };
    for (size_t i = 0; i < MVD_COUNT(cases); i++) {
        char path[80];
        (void)snprintf(path, sizeof path, "step-syntax/%s.ifc", cases[i][0]);
        mvd_buf text = test_read_corpus(path);
        char *dump = step_dump(mvd_buf_str(&text), NULL);
        assert_contains(dump, cases[i][1]);
        free(dump);
        mvd_buf_free(&text);
    }
}

RUN_TESTS(cmocka_unit_test(chooses_the_schema_from_the_header),
          cmocka_unit_test(uses_a_users_schema_unless_the_header_names_another),
          cmocka_unit_test(reads_any_layout), cmocka_unit_test(reads_several_data_sections),
          cmocka_unit_test(reads_past_a_long_comment_in_the_head),
          cmocka_unit_test(ignores_how_the_file_was_saved), cmocka_unit_test(reads_utf16),
          cmocka_unit_test(puts_up_with_a_sloppy_header),
          cmocka_unit_test(refuses_every_truncation),
          cmocka_unit_test(names_what_the_file_is_instead),
          cmocka_unit_test(refuses_what_would_hide_instances), cmocka_unit_test(limits_nesting),
          cmocka_unit_test(limits_size), cmocka_unit_test(reports_progress_and_can_be_cancelled),
          cmocka_unit_test(reads_the_strict_parsers_files))
