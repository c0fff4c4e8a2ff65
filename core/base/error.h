/* A failure with its cause in words. The caller owns the struct, usually on its stack. */
#ifndef MVD_CORE_BASE_ERROR_H
#define MVD_CORE_BASE_ERROR_H

#include "core/base/alloc.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct mvd_error {
    char message[512]; /* For the user: lower case, no file name, no final full stop. */
    uint64_t line;     /* From 1; 0 when the failure has no place. */
} mvd_error;

/* Both fill `error`, which may be NULL, and return false: `return mvd_fail(error, ...)`. */
bool mvd_fail(mvd_error *error, const char *format, ...) MVD_PRINTF(2, 3);
bool mvd_fail_at(mvd_error *error, uint64_t line, const char *format, ...) MVD_PRINTF(3, 4);

#endif
