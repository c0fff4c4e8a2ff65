#include "core/render/html.h"

#include "core/base/utf8.h"

uint32_t mvd_markup_next_char(mvd_str *rest) {
    uint32_t c = 0;
    size_t len = mvd_utf8_decode(*rest, &c);
    *rest = mvd_str_from(*rest, MVD_MAX(len, 1));
    bool is_legal = len > 0 && (c >= ' ' || mvd_is_space((int)c)) && c != 0xFFFE && c != 0xFFFF;
    return is_legal ? c : MVD_REPLACEMENT_CHARACTER;
}

/* Moves the start of `rest` that needs no escape in any context to `out`. */
static void move_harmless(mvd_str *rest, mvd_buf *out) {
    size_t len = 0;
    for (; len < rest->len; len++) {
        unsigned char c = (unsigned char)rest->ptr[len];
        if (c < ' ' || c > '~' || c == '<' || c == '>' || c == '&') break;
        if (c == '"' || c == '\'' || c == '\\') break;
    }
    mvd_buf_add(out, mvd_str_slice(*rest, 0, len));
    *rest = mvd_str_from(*rest, len);
}

void mvd_html_add_text(mvd_buf *out, mvd_str text) {
    for (move_harmless(&text, out); text.len > 0; move_harmless(&text, out)) {
        uint32_t c = mvd_markup_next_char(&text);
        switch (c) {
        case '<': mvd_buf_add_cstr(out, "&lt;"); break;
        case '>': mvd_buf_add_cstr(out, "&gt;"); break;
        case '&': mvd_buf_add_cstr(out, "&amp;"); break;
        case '"': mvd_buf_add_cstr(out, "&quot;"); break;
        case '\'': mvd_buf_add_cstr(out, "&#39;"); break;
        default: mvd_buf_add_code_point(out, c);
        }
    }
}

void mvd_html_add_script_string(mvd_buf *out, mvd_str text) {
    mvd_buf_add_char(out, '"');
    for (move_harmless(&text, out); text.len > 0; move_harmless(&text, out)) {
        uint32_t c = mvd_markup_next_char(&text);
        if (c == '"' || c == '\\') {
            mvd_buf_printf(out, "\\%c", (char)c);
        } else if (c < ' ' || c == '<' || c == '>' || c == '&' || c == 0x2028 || c == 0x2029) {
            mvd_buf_printf(out, "\\u%04x", (unsigned)c);
        } else {
            mvd_buf_add_code_point(out, c);
        }
    }
    mvd_buf_add_char(out, '"');
}
