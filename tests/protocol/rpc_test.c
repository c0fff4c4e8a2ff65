#include "protocol/rpc.h"
#include "tests/support/test.h"

/* One word for each message, from the stream fed `step` bytes at a time. */
static void describe(const char *stream, size_t step, mvd_buf *out) {
    lsp_reader reader = {0};
    for (mvd_str rest = mvd_cstr(stream); rest.len > 0; rest = mvd_str_from(rest, step)) {
        lsp_reader_feed(&reader, mvd_str_slice(rest, 0, step));
        for (lsp_message message; lsp_reader_next(&reader, &message); lsp_message_free(&message)) {
            if (message.kind == LSP_MALFORMED) {
                mvd_buf_printf(out, "%d ", message.code);
            } else {
                mvd_buf_printf(out, "%s ",
                               message.kind == LSP_RESPONSE ? "response" : message.method);
            }
        }
    }
    lsp_reader_free(&reader);
}

static void check_stream(const char *stream, const char *expected) {
    for (size_t step = 1; step <= strlen(stream); step++) {
        mvd_buf actual = {0};
        describe(stream, step, &actual);
        assert_str(mvd_buf_str(&actual), expected);
        mvd_buf_free(&actual);
    }
}

static void check_method(const char *written, const char *expected) {
    char *stream =
        mvd_format("Content-Length: %zu\r\n\r\n{\"method\":\"%s\"}", strlen(written) + 13, written);
    check_stream(stream, expected);
    free(stream);
}

#define MESSAGE_A "Content-Length: 14\r\n\r\n{\"method\":\"a\"}"

TEST(messages_do_not_depend_on_how_the_bytes_arrive) {
    check_stream(MESSAGE_A MESSAGE_A "\r\n" MESSAGE_A, "a a a ");
    check_stream("content-length:14\nContent-Type: x\n\n{\"method\":\"b\"}", "b ");
    check_stream("Content-Length: 22\r\n\r\n{\"id\":1,\"result\":null}", "response ");
}

TEST(the_next_message_is_found_after_a_broken_one) {
    check_stream("Content-Length: ten\r\n\r\n{}" MESSAGE_A, "-32700 a ");
    check_stream("Content-Length: 99999999999999999999\r\n\r\n" MESSAGE_A, "-32700 a ");
    check_stream("Content-Length: 5\r\n\r\n{\"method\":\"b\"}" MESSAGE_A, "-32700 -32700 a ");
}

TEST(characters_that_json_strings_cannot_carry_keep_their_width) {
    check_method("a\\u0000b", "a\001b ");
    check_method("\\\\u0000", "\\u0000 ");
    check_method("\\ud83d\\ude00", "\xF0\x9F\x98\x80 ");
    check_method("\\ude00\\ud83d", "\xEF\xBF\xBD\xEF\xBF\xBD ");
    check_method("caf\xE9", "caf? ");
}

TEST(output_is_always_utf8) {
    cJSON *message = lsp_notification("m", json_string(MVD_STR("a\xFF\0b")));
    mvd_buf out = {0};
    lsp_frame(message, &out);
    assert_str(mvd_buf_str(&out), "Content-Length: 50\r\n\r\n{\"jsonrpc\":\"2.0\",\"method\":\"m\","
                                  "\"params\":\"a\xEF\xBF\xBD\xEF\xBF\xBD"
                                  "b\"}");
    mvd_buf_free(&out);
    cJSON_Delete(message);
}

RUN_TESTS(cmocka_unit_test(messages_do_not_depend_on_how_the_bytes_arrive),
          cmocka_unit_test(the_next_message_is_found_after_a_broken_one),
          cmocka_unit_test(characters_that_json_strings_cannot_carry_keep_their_width),
          cmocka_unit_test(output_is_always_utf8))
