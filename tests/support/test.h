/* What every cmocka suite includes. */
#ifndef MVD_TESTS_SUPPORT_TEST_H
#define MVD_TESTS_SUPPORT_TEST_H

#include "core/base/buf.h"
#include "core/base/str.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

/* cmocka's assertions leave by longjmp, which the static analyser cannot know. */
#ifdef __clang_analyzer__
#undef assert_non_null
#undef assert_true
#undef fail
#define assert_non_null(pointer) ((pointer) != NULL ? (void)0 : abort())
#define assert_true(condition) ((condition) ? (void)0 : abort())
#define fail() abort()
#endif

#define TEST(name) static void name(void **state __attribute__((unused)))

#define RUN_TESTS(...)                                                                             \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }

#define assert_str(actual, expected) test_assert_str((actual), (expected), __FILE__, __LINE__)
#define assert_contains(text, part) test_assert_contains((text), (part), __FILE__, __LINE__)

void test_assert_str(mvd_str actual, const char *expected, const char *file, int line);
void test_assert_contains(const char *text, const char *part, const char *file, int line);

/* The caller frees the buffer. Tests run in the project's top folder. */
mvd_buf test_read_file(const char *path);
/* The same for a path inside the corpus; skips the running test when there is no corpus. */
mvd_buf test_read_corpus(const char *path);

/* Seeded random numbers. The seed is printed, and MVDLS_SEED replaces it for a replay. */
typedef struct test_random {
    uint64_t state;
} test_random;

test_random test_random_start(uint64_t default_seed);
uint32_t test_random_below(test_random *random, size_t bound);

#endif
