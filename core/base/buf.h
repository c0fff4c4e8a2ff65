/* A growing string. A zeroed one is empty; its owner calls mvd_buf_free or mvd_buf_take. */
#ifndef MVD_CORE_BASE_BUF_H
#define MVD_CORE_BASE_BUF_H

#include "core/base/alloc.h"
#include "core/base/str.h"

#include <stdarg.h>

typedef struct mvd_buf {
    char *ptr; /* NUL-terminated once anything was added; NULL before. */
    size_t len;
    size_t cap;
} mvd_buf;

void mvd_buf_add(mvd_buf *buf, mvd_str text); /* `text` must not lie in `buf`. */
void mvd_buf_add_cstr(mvd_buf *buf, const char *text);
void mvd_buf_add_char(mvd_buf *buf, char c);
void mvd_buf_add_repeated(mvd_buf *buf, char c, size_t count);
void mvd_buf_add_code_point(mvd_buf *buf, uint32_t code_point);
void mvd_buf_printf(mvd_buf *buf, const char *format, ...) MVD_PRINTF(2, 3);
void mvd_buf_vprintf(mvd_buf *buf, const char *format, va_list arguments) MVD_PRINTF(2, 0);
void mvd_buf_truncate(mvd_buf *buf, size_t len);

/* Borrowed until the next change; never NULL. */
mvd_str mvd_buf_str(const mvd_buf *buf);
const char *mvd_buf_cstr(const mvd_buf *buf);

char *mvd_buf_take(mvd_buf *buf); /* The caller frees the result; `buf` is empty again. */
void mvd_buf_free(mvd_buf *buf);

char *mvd_format(const char *format, ...) MVD_PRINTF(1, 2); /* The caller frees the result. */

#endif
