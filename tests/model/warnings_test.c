#include "core/model/warnings.h"
#include "tests/support/step.h"
#include "tests/support/test.h"

static void check(const char *text, const char *expected) {
    char *dump = step_dump(mvd_cstr(text), NULL);
    assert_contains(dump, expected);
    free(dump);
}

static size_t count_warnings(const mvd_model *model) {
    mvd_model_warnings warnings = mvd_model_list_warnings(model);
    size_t count = warnings.listed.len;
    mvd_model_warnings_free(&warnings);
    return count;
}

TEST(a_duplicate_id_keeps_both_instances_and_refers_to_the_first) {
    const char *text = STEP("#1=IFCDIRECTION((1.));\n#1=IFCVERTEXPOINT(#1);");
    check(text, "3: duplicate-id: #1 IfcVertexPoint repeats the id of the instance on line 2");
    mvd_model *model = step_load(text);
    assert_int_equal(mvd_instance_value(model, 1, 0).instance, 0);
    mvd_model_release(model);
    check(STEP("#1=IFCVERTEX();#99999999999=IFCVERTEX();\n#99999999999=IFCVERTEX();"),
          "3: duplicate-id: #99999999999 IfcVertex");
}

TEST(an_unknown_entity_is_reported_once) {
    const char *text = STEP("#1=IFCSOFA();#2=IfcSofa(,);#3=IFCVERTEXPOINT(#1);\n#4=(A()B());");
    check(text, "2: unknown-entity: #1 is of the entity IFCSOFA, which IFC4 does not have; it and "
                "1 more are left out\n3: unknown-entity: #4 is a complex instance");
}

TEST(describes_faults_in_values) {
    check(STEP("#1=IFCPOLYLOOP((#7,#1,#8));"),
          "dangling-reference: #1 IfcPolyLoop refers to #7 and 1 more, which the file does not");
    check(STEP("#1=IFCWALL('a');"),
          "attribute-count: #1 IfcWall has 1 attribute, but IFC4 gives it 9");
    check(STEP("#1=IFCDIRECTION((1.,2.),$);"), "has 2 attributes, but IFC4 gives it 1");
    check(STEP("#1=IFCEDGE($,(1.#INF));"),
          "malformed-value: #1 IfcEdge is malformed in attribute 2, at \"1.#INF");
    check(STEP("#1=IFCVERTEX()x;"), "malformed-value");
}

TEST(lists_only_what_was_read_and_that_once) {
    mvd_model *model = step_load(STEP("#1=IFCVERTEXPOINT(#9);#2=IFCWALL();"));
    assert_int_equal(count_warnings(model), 0);
    mvd_instance_value(model, 0, 0);
    mvd_instance_value(model, 0, 0);
    assert_int_equal(count_warnings(model), 1);
    const mvd_type *wall = mvd_instance_entity(model, 1);
    mvd_instance_inverse(model, 1, mvd_entity_attribute(wall, MVD_STR("IsTypedBy")));
    assert_int_equal(count_warnings(model), 2);
    mvd_model_release(model);
}

TEST(counts_what_is_past_the_limit) {
    mvd_buf text = {0};
    mvd_buf_add_cstr(&text, STEP_START);
    for (int i = 0; i < MVD_MAX_MODEL_WARNINGS_PER_CODE + 4; i++) {
        mvd_buf_add_cstr(&text, "#1=IFCVERTEX();");
    }
    mvd_buf_add_cstr(&text, "#2=IFCSOFA();" STEP_END);
    mvd_model *model = step_load(text.ptr);
    mvd_model_warnings warnings = mvd_model_list_warnings(model);
    mvd_model_release(model);
    assert_int_equal(warnings.listed.len, MVD_MAX_MODEL_WARNINGS_PER_CODE + 1);
    assert_string_equal(mvd_vec_last(&warnings.listed).code, "unknown-entity");
    assert_int_equal(warnings.omitted, 3);
    mvd_model_warnings_free(&warnings);
    mvd_buf_free(&text);
}

RUN_TESTS(cmocka_unit_test(a_duplicate_id_keeps_both_instances_and_refers_to_the_first),
          cmocka_unit_test(an_unknown_entity_is_reported_once),
          cmocka_unit_test(describes_faults_in_values),
          cmocka_unit_test(lists_only_what_was_read_and_that_once),
          cmocka_unit_test(counts_what_is_past_the_limit))
