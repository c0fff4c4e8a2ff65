#include "core/base/limits.h"
#include "core/model/place.h"
#include "tests/support/step.h"
#include "tests/support/test.h"

#include <inttypes.h>

static const mvd_type *entity(const char *name) {
    return mvd_schema_type(mvd_schema_default(), mvd_cstr(name));
}

static void check_ids(const mvd_model *model, mvd_instances instances, const char *expected) {
    mvd_buf ids = {0};
    for (size_t i = 0; i < instances.len; i++) {
        mvd_buf_printf(&ids, "#%" PRIu64, mvd_instance_id(model, instances.items[i]));
    }
    assert_string_equal(mvd_buf_cstr(&ids), expected);
    mvd_buf_free(&ids);
}

static mvd_instances inverse(const mvd_model *model, uint64_t id, const char *name) {
    mvd_instance instance = mvd_model_find(model, id);
    const mvd_type *type = mvd_instance_entity(model, instance);
    return mvd_instance_inverse(model, instance, mvd_entity_attribute(type, mvd_cstr(name)));
}

TEST(finds_ids_however_they_are_spread) {
    enum { COUNT = 1000, SHUFFLE = 7 };
    static const uint64_t strides[] = {2, 1000, UINT32_MAX, UINT64_C(1) << 32, UINT64_C(1) << 53};
    for (size_t s = 0; s < MVD_COUNT(strides); s++) {
        mvd_buf text = {0};
        mvd_buf_add_cstr(&text, STEP_START);
        for (uint64_t i = 0; i < COUNT; i++) {
            mvd_buf_printf(&text, "#%" PRIu64 "=IFCWALL();",
                           (i * SHUFFLE % COUNT + 1) * strides[s]);
        }
        mvd_buf_add_cstr(&text, STEP_END);
        mvd_model *model = step_load(text.ptr);
        for (mvd_instance i = 0; i < COUNT; i++) {
            uint64_t id = (i * SHUFFLE % COUNT + 1) * strides[s];
            assert_int_equal(mvd_model_find(model, id), i);
            assert_int_equal(mvd_instance_id(model, i), id);
            assert_int_equal(mvd_model_find(model, id - 1), MVD_NO_INSTANCE);
        }
        assert_int_equal(mvd_model_find(model, UINT64_MAX), MVD_NO_INSTANCE);
        mvd_model_release(model);
        mvd_buf_free(&text);
    }
}

TEST(lists_an_entity_with_its_subtypes_in_file_order) {
    mvd_model *model = step_load(STEP("#4=IFCWALLSTANDARDCASE();#3=IFCSLAB();#2=IFCWALL();"
                                      "#9=IFCNOTHING();#1=IFCWALLSTANDARDCASE();"));
    check_ids(model, mvd_model_instances(model, entity("IfcWall")), "#4#2#1");
    check_ids(model, mvd_model_instances(model, entity("IfcWallStandardCase")), "#4#1");
    check_ids(model, mvd_model_instances(model, entity("IfcRoot")), "#4#3#2#1");
    check_ids(model, mvd_model_instances(model, entity("IfcDoor")), "");
    check_ids(model, mvd_model_instances(model, entity("IfcLabel")), "");
    mvd_model_release(model);
}

TEST(inverts_references) {
    mvd_model *model = step_load(
        STEP("#1=IFCWALL();#2=IFCWALL();#3=IFCWALL();#4=IFCPROPERTYSET();"
             "#11=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#2,#1,#99,#2),#4);"
             "#10=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#2),IFCPROPERTYSETDEFINITIONSET((#4)));"
             "#12=IFCRELDEFINESBYTYPE($,$,$,$,(#3),$);"));
    check_ids(model, inverse(model, 1, "IsDefinedBy"), "#11");
    check_ids(model, inverse(model, 2, "IsDefinedBy"), "#11#10");
    check_ids(model, inverse(model, 3, "IsDefinedBy"), "");
    check_ids(model, inverse(model, 3, "IsTypedBy"), "#12");
    check_ids(model, inverse(model, 4, "DefinesOccurrence"), "#11#10");
    check_ids(model, inverse(model, 1, "HasOpenings"), "");
    mvd_model_release(model);
}

enum { WALLS = 5000 };

typedef struct race {
    const mvd_model *model;
    atomic_size_t right;
} race;

static void look_up(void *context, size_t index, size_t worker) {
    (void)worker;
    race *shared = context;
    mvd_instances types = inverse(shared->model, index + 1, "IsTypedBy");
    shared->right += types.len == 1 &&
                     mvd_instance_id(shared->model, types.items[0]) == 2 * (size_t)WALLS - index &&
                     mvd_model_instances(shared->model, entity("IfcRoot")).len == 2 * (size_t)WALLS;
}

TEST(builds_indexes_while_threads_race) {
    mvd_buf text = {0};
    mvd_buf_add_cstr(&text, STEP_START);
    for (int i = 1; i <= WALLS; i++) {
        mvd_buf_printf(&text, "#%d=IFCWALL();#%d=IFCRELDEFINESBYTYPE($,$,$,$,(#%d),$);\n", i,
                       WALLS + i, WALLS + 1 - i);
    }
    mvd_buf_add_cstr(&text, STEP_END);
    mvd_model *model = step_load(text.ptr);
    race shared = {.model = mvd_model_retain(model)};
    mvd_model_release(model);
    mvd_run_parallel(&step_threads, WALLS, look_up, &shared);
    assert_int_equal(shared.right, WALLS);
    assert_int_equal(mvd_instance_line(model, 2 * WALLS - 1), WALLS + 1);
    mvd_model_release(model);
    mvd_buf_free(&text);
}

TEST(gives_the_source_of_an_instance) {
    mvd_model *model = step_load(STEP("#1 = IFCWALL(';',/*;*/(1,2)) ; #2=IFCWALL();"));
    assert_str(mvd_instance_source(model, 0), "#1 = IFCWALL(';',/*;*/(1,2)) ;");
    mvd_model_release(model);
}

TEST(places_reach_the_size_limit) {
    mvd_place place = mvd_place_make(MVD_MAX_MODEL_BYTES - 1, 1000, MVD_MAX_SCHEMA_TYPES);
    assert_int_equal(mvd_place_offset(place), MVD_MAX_MODEL_BYTES - 1);
    assert_int_equal(mvd_place_head(place), MVD_LONG_HEAD);
    assert_int_equal(mvd_place_entity(place), MVD_MAX_SCHEMA_TYPES);
}

RUN_TESTS(cmocka_unit_test(finds_ids_however_they_are_spread),
          cmocka_unit_test(lists_an_entity_with_its_subtypes_in_file_order),
          cmocka_unit_test(inverts_references), cmocka_unit_test(builds_indexes_while_threads_race),
          cmocka_unit_test(gives_the_source_of_an_instance),
          cmocka_unit_test(places_reach_the_size_limit))
