#include "tests/support/test.h"

#include <inttypes.h>
#include <stdio.h>

void test_assert_str(mvd_str actual, const char *expected, const char *file, int line) {
    if (mvd_str_is(actual, expected)) return;
    print_error("got      \"%.*s\"\n", MVD_STR_ARG(actual));
    print_error("expected \"%s\"\n", expected);
    _fail(file, line);
}

void test_assert_contains(const char *text, const char *part, const char *file, int line) {
    if (text != NULL && strstr(text, part) != NULL) return;
    print_error("\"%s\" is not in \"%s\"\n", part, text != NULL ? text : "(null)");
    _fail(file, line);
}

mvd_buf test_read_file(const char *path) {
    FILE *file = fopen(path, "rb");
    if (file == NULL) fail_msg("cannot open %s", path);
    mvd_buf content = {0};
    char chunk[65536];
    for (size_t got = 0; (got = fread(chunk, 1, sizeof chunk, file)) > 0;) {
        mvd_buf_add(&content, (mvd_str){chunk, got});
    }
    assert_int_equal(ferror(file), 0);
    assert_int_equal(fclose(file), 0);
    return content;
}

mvd_buf test_read_corpus(const char *path) {
    const char *corpus = getenv("MVDLS_CORPUS");
    if (corpus == NULL || corpus[0] == '\0') skip();
    char *whole = mvd_format("%s/%s", corpus, path);
    mvd_buf content = test_read_file(whole);
    free(whole);
    return content;
}

test_random test_random_start(uint64_t default_seed) {
    const char *chosen = getenv("MVDLS_SEED");
    test_random random = {chosen != NULL ? strtoull(chosen, NULL, 10) : default_seed};
    print_message("MVDLS_SEED=%" PRIu64 "\n", random.state);
    return random;
}

uint32_t test_random_below(test_random *random, size_t bound) {
    random->state += UINT64_C(0x9E3779B97F4A7C15);
    return bound > 0 ? (uint32_t)(mvd_hash_combine(random->state, 1) % bound) : 0;
}
