#include "core/model/memory_file.h"
#include "tests/support/step.h"
#include "tests/support/test.h"

#include <zip.h>

static const char model[] = STEP("#1=IFCVERTEX();");
static const char model_read[] = "2: #1=IfcVertex()\n";

/* Each of `names`, which ends with NULL, holds the model. */
static mvd_buf pack(const char *const *names) {
    mvd_buf archive = {0};
    mvd_memory_file file = {.output = &archive};
    zlib_filefunc64_def functions = mvd_memory_file_functions(&file);
    zipFile zip = zipOpen2_64("", APPEND_STATUS_CREATE, NULL, &functions);
    for (; *names != NULL; names++) {
        assert_int_equal(zipOpenNewFileInZip(zip, *names, NULL, NULL, 0, NULL, 0, NULL, Z_DEFLATED,
                                             Z_DEFAULT_COMPRESSION),
                         ZIP_OK);
        assert_int_equal(zipWriteInFileInZip(zip, model, sizeof model - 1), ZIP_OK);
        assert_int_equal(zipCloseFileInZip(zip), ZIP_OK);
    }
    assert_int_equal(zipClose(zip, NULL), ZIP_OK);
    return archive;
}

#define PACK(...) pack((const char *const[]){__VA_ARGS__, NULL})

static void check(mvd_buf archive, const char *expected) {
    char *dump = step_dump(mvd_buf_str(&archive), NULL);
    assert_contains(dump, expected);
    free(dump);
    mvd_buf_free(&archive);
}

/* Sets the unpacked size, which the entry and the directory both state. */
static mvd_buf declaring(uint32_t size) {
    enum { IN_ENTRY = 22, IN_DIRECTORY = 24 };
    mvd_buf archive = PACK("a.ifc");
    size_t directory = mvd_str_find(mvd_buf_str(&archive), MVD_STR("PK\x01\x02"));
    for (size_t i = 0; i < sizeof size; i++) {
        archive.ptr[IN_ENTRY + i] = archive.ptr[directory + IN_DIRECTORY + i] =
            (char)(size >> 8 * i);
    }
    return archive;
}

TEST(finds_the_model_among_other_files) {
    check(PACK("readme.txt", "__MACOSX/._A.IFC", "folder/A.IFC", "texture.png"), model_read);
}

TEST(needs_exactly_one_model) {
    check(PACK(NULL), "holds no .ifc model");
    check(PACK("readme.txt"), "holds no .ifc model");
    check(PACK("a.ifcXML"), "ifcXML is not supported");
    check(PACK("a.ifc", "b.ifc"), "several models, 'a.ifc' and 'b.ifc'");
}

TEST(refuses_a_damaged_archive) {
    enum { SPARE_BYTES = 6 }; /* The last ones, without which minizip may still read it. */
    mvd_buf archive = PACK("a.ifc");
    for (size_t len = 4; len < archive.len - SPARE_BYTES; len++) {
        char *dump = step_dump((mvd_str){archive.ptr, len}, NULL);
        assert_string_equal(dump, "0: the zip archive is truncated or damaged");
        free(dump);
    }
    archive.ptr[50] ^= 1;
    check(archive, "truncated or damaged");
}

TEST(does_not_trust_the_declared_size) {
    check(declaring(sizeof model - 1), model_read);
    check(declaring(sizeof model - 2), "truncated or damaged");
    check(declaring(sizeof model), "truncated or damaged");
}

TEST(applies_the_limit_before_unpacking) {
    mvd_buf archive = declaring(1001);
    char *dump = step_dump(mvd_buf_str(&archive), &(mvd_model_options){.max_bytes = 1000});
    assert_string_equal(dump, "0: the model has 1001 bytes, past the limit of 1000 bytes");
    free(dump);
    mvd_buf_free(&archive);
}

RUN_TESTS(cmocka_unit_test(finds_the_model_among_other_files),
          cmocka_unit_test(needs_exactly_one_model), cmocka_unit_test(refuses_a_damaged_archive),
          cmocka_unit_test(does_not_trust_the_declared_size),
          cmocka_unit_test(applies_the_limit_before_unpacking))
