#include "core/base/buf.h"

#include "core/base/utf8.h"
#include "core/base/vec.h"

#include <stdio.h>

/* Returns where the `count` new bytes go. */
static char *extend(mvd_buf *buf, size_t count) {
    if (count == SIZE_MAX) mvd_out_of_memory();
    buf->ptr = mvd_vec_room(buf->ptr, &buf->cap, buf->len, count + 1, 1);
    char *added = buf->ptr + buf->len;
    buf->len += count;
    added[count] = '\0';
    return added;
}

void mvd_buf_add(mvd_buf *buf, mvd_str text) {
    char *added = extend(buf, text.len);
    if (text.len > 0) memcpy(added, text.ptr, text.len);
}

void mvd_buf_add_cstr(mvd_buf *buf, const char *text) {
    mvd_buf_add(buf, mvd_cstr(text));
}

void mvd_buf_add_char(mvd_buf *buf, char c) {
    *extend(buf, 1) = c;
}

void mvd_buf_add_repeated(mvd_buf *buf, char c, size_t count) {
    memset(extend(buf, count), c, count);
}

void mvd_buf_add_code_point(mvd_buf *buf, uint32_t code_point) {
    char bytes[MVD_UTF8_MAX];
    mvd_buf_add(buf, (mvd_str){bytes, mvd_utf8_encode(code_point, bytes)});
}

void mvd_buf_vprintf(mvd_buf *buf, const char *format, va_list arguments) {
    char small[256];
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(small, sizeof small, format, arguments);
    if (length >= 0 && (size_t)length < sizeof small) {
        mvd_buf_add(buf, (mvd_str){small, (size_t)length});
    } else if (length >= 0) {
        length = vsnprintf(extend(buf, (size_t)length), (size_t)length + 1, format, again);
    }
    va_end(again);
    if (length < 0) mvd_out_of_memory(); /* Only a result past INT_MAX gets here. */
}

void mvd_buf_printf(mvd_buf *buf, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    mvd_buf_vprintf(buf, format, arguments);
    va_end(arguments);
}

void mvd_buf_truncate(mvd_buf *buf, size_t len) {
    if (len >= buf->len) return;
    buf->len = len;
    buf->ptr[len] = '\0';
}

mvd_str mvd_buf_str(const mvd_buf *buf) {
    return (mvd_str){mvd_buf_cstr(buf), buf->len};
}

const char *mvd_buf_cstr(const mvd_buf *buf) {
    return buf->ptr != NULL ? buf->ptr : "";
}

char *mvd_buf_take(mvd_buf *buf) {
    extend(buf, 0);
    char *text = buf->ptr;
    *buf = (mvd_buf){0};
    return text;
}

void mvd_buf_free(mvd_buf *buf) {
    free(buf->ptr);
    *buf = (mvd_buf){0};
}

char *mvd_format(const char *format, ...) {
    mvd_buf buf = {0};
    va_list arguments;
    va_start(arguments, format);
    mvd_buf_vprintf(&buf, format, arguments);
    va_end(arguments);
    return mvd_buf_take(&buf);
}
