#include "core/ide/markup.h"

void mvd_markup_paragraph(mvd_markup *out) {
    mvd_str text = mvd_buf_str(&out->text);
    if (text.len > 0 && !mvd_str_ends_with(text, MVD_STR("\n\n"))) {
        mvd_buf_add_cstr(&out->text, "\n\n");
    }
}

void mvd_markup_item(mvd_markup *out) {
    if (out->text.len > 0 && out->text.ptr[out->text.len - 1] != '\n') {
        mvd_buf_add_char(&out->text, '\n');
    }
    mvd_buf_add_cstr(&out->text, "- ");
}

static bool is_alphanumeric_at(mvd_str text, size_t at) {
    return at < text.len && (mvd_is_letter(text.ptr[at]) || mvd_is_digit(text.ptr[at]));
}

/* Escapes no more than it must, because Neovim shows the backslashes. */
static bool needs_escape(mvd_str text, size_t at) {
    char c = text.ptr[at];
    if (c == '_') return !is_alphanumeric_at(text, at - 1) || !is_alphanumeric_at(text, at + 1);
    if (c == '#' || c == '>' || c == '=') return at == 0 || text.ptr[at - 1] == '\n';
    if (c == '&' || c == '<') return at + 1 < text.len && !mvd_is_space(text.ptr[at + 1]);
    if (c == '(' || c == ':') return at > 0 && text.ptr[at - 1] == ']';
    return c == '\\' || c == '`' || c == '*' || c == '~';
}

void mvd_markup_text(mvd_markup *out, mvd_str text) {
    if (!out->is_markdown) {
        mvd_buf_add(&out->text, text);
        return;
    }
    for (size_t i = 0; i < text.len; i++) {
        if (needs_escape(text, i)) mvd_buf_add_char(&out->text, '\\');
        if (text.ptr[i] == '\n') mvd_buf_add_cstr(&out->text, "  "); /* Keeps the line break. */
        mvd_buf_add_char(&out->text, text.ptr[i]);
    }
}

void mvd_markup_printf(mvd_markup *out, const char *format, ...) {
    mvd_buf text = {0};
    va_list arguments;
    va_start(arguments, format);
    mvd_buf_vprintf(&text, format, arguments);
    va_end(arguments);
    mvd_markup_text(out, mvd_buf_str(&text));
    mvd_buf_free(&text);
}

void mvd_markup_strong(mvd_markup *out, mvd_str text) {
    if (out->is_markdown) mvd_buf_add_cstr(&out->text, "**");
    mvd_markup_text(out, text);
    if (out->is_markdown) mvd_buf_add_cstr(&out->text, "**");
}

static size_t longest_run_of_back_quotes(mvd_str text) {
    size_t longest = 0;
    for (size_t i = 0, run = 0; i < text.len; i++) {
        run = text.ptr[i] == '`' ? run + 1 : 0;
        longest = MVD_MAX(longest, run);
    }
    return longest;
}

static void add_fenced(mvd_markup *out, mvd_str text, size_t fence, const char *padding) {
    if (!out->is_markdown) {
        mvd_buf_add(&out->text, text);
        return;
    }
    mvd_buf_add_repeated(&out->text, '`', fence);
    mvd_buf_printf(&out->text, "%s%.*s%s", padding, MVD_STR_ARG(text), padding);
    mvd_buf_add_repeated(&out->text, '`', fence);
}

void mvd_markup_code(mvd_markup *out, mvd_str text) {
    size_t run = longest_run_of_back_quotes(text);
    if (text.len > 0) add_fenced(out, text, run + 1, run > 0 ? " " : "");
}

void mvd_markup_block(mvd_markup *out, mvd_str lines) {
    size_t run = longest_run_of_back_quotes(lines);
    mvd_markup_paragraph(out);
    add_fenced(out, lines, MVD_MAX(run + 1, 3), "\n");
}

void mvd_markup_sentence(mvd_markup *out, const char *sentence) {
    mvd_str rest = mvd_cstr(sentence);
    bool is_code = false;
    for (mvd_str part; mvd_str_next_field(&rest, '`', &part); is_code = !is_code) {
        (is_code ? mvd_markup_code : mvd_markup_text)(out, part);
    }
}
