#include "core/base/arena.h"
#include "core/base/map.h"
#include "core/base/vec.h"
#include "tests/support/test.h"

TEST(vec_grows_and_keeps_order_on_removal) {
    MVD_VEC(int) numbers = {0};
    for (int i = 0; i < 100; i++) mvd_vec_push(&numbers, i);
    mvd_vec_remove(&numbers, 10);
    assert_int_equal(numbers.len, 99);
    assert_int_equal(numbers.items[10], 11);
    assert_int_equal(mvd_vec_pop(&numbers), 99);
    mvd_vec_free(&numbers);
}

TEST(map_agrees_with_an_array_under_random_changes) {
    enum { KEYS = 300 };
    mvd_arena arena = {0};
    mvd_str keys[KEYS];
    bool held[KEYS] = {0};
    for (int i = 0; i < KEYS; i++) keys[i] = mvd_arena_printf(&arena, "key number %d", i);
    mvd_map map = {0};
    test_random random = test_random_start(1);
    for (int step = 0; step < 20000; step++) {
        uint32_t i = test_random_below(&random, KEYS);
        assert_ptr_equal(mvd_map_get(&map, keys[i]), held[i] ? &keys[i] : NULL);
        if (held[i]) assert_ptr_equal(mvd_map_remove(&map, keys[i]), &keys[i]);
        if (!held[i]) mvd_map_put(&map, keys[i], &keys[i]);
        held[i] = !held[i];
    }
    mvd_map_free(&map);
    mvd_arena_free(&arena);
}

TEST(map_can_ignore_case) {
    mvd_map map = {.ignore_case = true};
    mvd_map_put(&map, MVD_STR("IfcWallStandardCase"), &map);
    assert_ptr_equal(mvd_map_get(&map, MVD_STR("IFCWALLSTANDARDCASE")), &map);
    assert_null(mvd_map_get(&map, MVD_STR("IfcWall")));
    mvd_map_free(&map);
}

TEST(buf_formats_text_of_any_length) {
    mvd_buf buf = {0};
    mvd_buf_printf(&buf, "%s", "short");
    mvd_buf_printf(&buf, "%1000d", 7);
    assert_int_equal(buf.len, 1005);
    assert_string_equal(buf.ptr + 1003, " 7");
    mvd_buf_free(&buf);
}

RUN_TESTS(cmocka_unit_test(vec_grows_and_keeps_order_on_removal),
          cmocka_unit_test(map_agrees_with_an_array_under_random_changes),
          cmocka_unit_test(map_can_ignore_case), cmocka_unit_test(buf_formats_text_of_any_length))
