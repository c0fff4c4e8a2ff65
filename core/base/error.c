#include "core/base/error.h"

#include "core/base/utf8.h"

#include <stdarg.h>
#include <stdio.h>

MVD_PRINTF(3, 0)
static void describe(mvd_error *error, uint64_t line, const char *format, va_list arguments) {
    if (error == NULL) return;
    error->line = line;
    if (vsnprintf(error->message, sizeof error->message, format, arguments) < 0) {
        error->message[0] = '\0';
    }
    /* Truncation may have cut a character in two, and messages end up in JSON. */
    error->message[mvd_utf8_valid_prefix(mvd_cstr(error->message))] = '\0';
}

bool mvd_fail(mvd_error *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    describe(error, 0, format, arguments);
    va_end(arguments);
    return false;
}

bool mvd_fail_at(mvd_error *error, uint64_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    describe(error, line, format, arguments);
    va_end(arguments);
    return false;
}
