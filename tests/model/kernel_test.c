/* Every kernel, with chunks cut anywhere, must read what the scalar one reads in one piece. */
#include "core/model/kernel.h"
#include "tests/support/step.h"
#include "tests/support/test.h"

#define PICK(random, choices) ((choices)[test_random_below((random), MVD_COUNT(choices))])

static void add_decoys(mvd_buf *text, test_random *random, bool in_string) {
    static const char *const anywhere[] = {
        ";",
        "#",
        ";\n#7=IFCWALL(",
        "/* ",
        "=",
        "(",
        ")",
        ");",
        ",",
        "\n",
        "''",
        "\\\\ ",
        "\\S\\'x",
        "plain text to fill a block",
    };
    for (size_t left = test_random_below(random, 12); left > 0; left--) {
        mvd_buf_add_cstr(text, PICK(random, anywhere));
        if (test_random_below(random, 8) == 0) mvd_buf_add_cstr(text, in_string ? "*/" : "'");
    }
}

static void add_gap(mvd_buf *text, test_random *random) {
    static const char *const spaces[] = {"", "", "", " ", "\n", "\r\n"};
    mvd_buf_add_cstr(text, PICK(random, spaces));
    if (test_random_below(random, 10) > 0) return;
    mvd_buf_add_cstr(text, "/*");
    add_decoys(text, random, false);
    mvd_buf_add_cstr(text, "*/");
}

static void add_instance(mvd_buf *text, test_random *random, size_t id) {
    static const char *const keywords[] = {"IFCWALL", "IFCCARTESIANPOINT", "IfcPropertySet", "NO"};
    static const char *const values[] = {"$", "#1", "(1.,(2,3))", "IFCREAL(4.)", ".T."};
    mvd_buf_printf(text, "#%zu=", id);
    add_gap(text, random);
    mvd_buf_printf(text, "%s(0", PICK(random, keywords));
    for (size_t left = test_random_below(random, 5); left > 0; left--) {
        mvd_buf_printf(text, ",%s,", PICK(random, values));
        add_gap(text, random);
        mvd_buf_add_char(text, '\'');
        add_decoys(text, random, true);
        mvd_buf_add_char(text, '\'');
    }
    mvd_buf_add_cstr(text, ");");
    add_gap(text, random);
}

static mvd_buf random_model(test_random *random, size_t count) {
    mvd_buf text = {0};
    mvd_buf_add_cstr(&text, STEP_START);
    for (size_t id = 1; id <= count; id++) add_instance(&text, random, id);
    mvd_buf_add_cstr(&text, STEP_END);
    return text;
}

static void check_all_agree(mvd_str text, test_random *random, size_t longest_chunk) {
    char *expected =
        step_dump(text, &(mvd_model_options){.kernel = "scalar", .chunk_bytes = text.len});
    for (size_t k = 0; mvd_kernel_at(k) != NULL; k++) {
        mvd_model_options options = {
            .kernel = mvd_kernel_at(k)->name,
            .chunk_bytes = 1 + test_random_below(random, longest_chunk),
            .runner = test_random_below(random, 10) == 0 ? &step_threads : NULL,
        };
        char *actual = step_dump(text, &options);
        assert_string_equal(actual, expected);
        free(actual);
    }
    free(expected);
}

TEST(strings_and_comments_hide_no_instance_and_add_none) {
    test_random random = test_random_start(1);
    for (int round = 0; round < 300; round++) {
        size_t count = test_random_below(&random, 30);
        mvd_buf text = random_model(&random, count);
        mvd_model *model = step_load(text.ptr);
        assert_int_equal(mvd_model_count(model), count);
        for (mvd_instance i = 0; i < count; i++) assert_int_equal(mvd_instance_id(model, i), i + 1);
        mvd_model_release(model);
        check_all_agree(mvd_buf_str(&text), &random, round % 2 == 0 ? 40 : 1000);
        mvd_buf_free(&text);
    }
}

TEST(damage_gives_the_same_result_or_the_same_error) {
    static const char damage[] = "';()=/*#\\ \0";
    test_random random = test_random_start(2);
    for (int round = 0; round < 1000; round++) {
        mvd_buf text = random_model(&random, 10);
        text.ptr[test_random_below(&random, text.len)] = PICK(&random, damage);
        check_all_agree(mvd_buf_str(&text), &random, 500);
        mvd_buf_free(&text);
    }
}

TEST(real_models_read_alike) {
    static const char *const paths[] = {"models/ifc4-revit-hvac-ahu.ifc",
                                        "models/ifc2x3-archicad-mvdtest.ifc"};
    test_random random = test_random_start(3);
    for (size_t i = 0; i < MVD_COUNT(paths); i++) {
        mvd_buf text = test_read_corpus(paths[i]);
        check_all_agree(mvd_buf_str(&text), &random, 10000);
        mvd_buf_free(&text);
    }
}

TEST(an_unknown_kernel_is_refused) {
    mvd_error error = {0};
    assert_null(mvd_kernel_named("abacus", &error));
    assert_contains(error.message, "no kernel 'abacus'");
    assert_contains(error.message, "scalar");
}

RUN_TESTS(cmocka_unit_test(strings_and_comments_hide_no_instance_and_add_none),
          cmocka_unit_test(damage_gives_the_same_result_or_the_same_error),
          cmocka_unit_test(real_models_read_alike), cmocka_unit_test(an_unknown_kernel_is_refused))
