#include "core/syntax/encoding.h"

#include "core/base/limits.h"
#include "core/base/utf8.h"
#include "core/syntax/sniff.h"

#include <libxml/encoding.h>
#include <libxml/tree.h>

enum { CHUNK_BYTES = 16384, DECLARATION_BYTES = 256 };

static const char WINDOWS_1252[] = "WINDOWS-1252";

static const struct mark {
    mvd_str bytes;
    const char *encoding;
    bool is_mark; /* Otherwise it is the first `<` of a text without one. */
} marks[] = {
    {{"\xEF\xBB\xBF", 3}, "UTF-8", true},    {{"\xFF\xFE\0\0", 4}, "UTF-32LE", true},
    {{"\0\0\xFE\xFF", 4}, "UTF-32BE", true}, {{"\xFF\xFE", 2}, "UTF-16LE", true},
    {{"\xFE\xFF", 2}, "UTF-16BE", true},     {{"<\0\0\0", 4}, "UTF-32LE", false},
    {{"\0\0\0<", 4}, "UTF-32BE", false},     {{"<\0", 2}, "UTF-16LE", false},
    {{"\0<", 2}, "UTF-16BE", false},
};

static void set_name(mvd_encoding *encoding, mvd_str name) {
    name = mvd_str_slice(name, 0, sizeof encoding->name - 1);
    for (size_t i = 0; i < name.len; i++) encoding->name[i] = mvd_to_upper(name.ptr[i]);
    encoding->name[name.len] = '\0';
}

static mvd_str declared_encoding(mvd_str bytes) {
    mvd_str head = mvd_str_trim(mvd_str_slice(bytes, 0, DECLARATION_BYTES));
    if (!mvd_str_starts_with(head, MVD_STR("<?xml"))) return MVD_STR("");
    head = mvd_str_slice(head, 0, mvd_str_find(head, MVD_STR("?>")));
    head = mvd_str_from(head, mvd_str_find(head, MVD_STR("encoding")));
    size_t start = 0;
    while (start < head.len && head.ptr[start] != '"' && head.ptr[start] != '\'') start++;
    size_t end = ++start;
    while (end < head.len && head.ptr[end] > '\'' && head.ptr[end] < 0x7F) end++;
    return mvd_str_slice(head, start, end);
}

/* Returns the bytes after the mark. */
static mvd_str detect(mvd_str bytes, mvd_encoding *encoding) {
    *encoding = (mvd_encoding){.name = "UTF-8"};
    for (size_t i = 0; i < MVD_COUNT(marks); i++) {
        if (!mvd_str_starts_with(bytes, marks[i].bytes)) continue;
        set_name(encoding, mvd_cstr(marks[i].encoding));
        encoding->has_mark = marks[i].is_mark;
        return mvd_str_from(bytes, marks[i].is_mark ? marks[i].bytes.len : 0);
    }
    /* A declaration that could be read as ASCII is wrong to claim UTF-16; .NET writes those. */
    mvd_str declared = declared_encoding(bytes);
    if (declared.len > 0 && !mvd_str_starts_with_nocase(declared, MVD_STR("UTF"))) {
        set_name(encoding, declared);
    }
    return bytes;
}

/* Appends as much as can be converted, and returns how many bytes of `input` that took. */
static size_t pump(xmlCharEncodingHandler *handler, bool to_utf8, mvd_str input, mvd_buf *out) {
    xmlBuffer *from = mvd_allocated(xmlBufferCreate());
    xmlBuffer *to = mvd_allocated(xmlBufferCreateSize((size_t)CHUNK_BYTES * 5));
    size_t fed = 0;
    for (bool moving = true; moving && out->len <= MVD_MAX_DOCUMENT_BYTES * 4;) {
        mvd_str chunk = mvd_str_slice(input, fed, fed + CHUNK_BYTES);
        if (chunk.len > 0 && xmlBufferAdd(from, (const xmlChar *)chunk.ptr, (int)chunk.len) != 0) {
            mvd_out_of_memory();
        }
        fed += chunk.len;
        int waiting = xmlBufferLength(from);
        if (waiting == 0) break;
        to_utf8 ? xmlCharEncInFunc(handler, to, from) : xmlCharEncOutFunc(handler, to, from);
        mvd_buf_add(out,
                    (mvd_str){(const char *)xmlBufferContent(to), (size_t)xmlBufferLength(to)});
        xmlBufferEmpty(to);
        moving = xmlBufferLength(from) < waiting;
    }
    size_t taken = fed - (size_t)xmlBufferLength(from);
    xmlBufferFree(from);
    xmlBufferFree(to);
    return taken;
}

static uint64_t last_line(mvd_str text) {
    uint64_t line = 1;
    for (size_t i = 0; i < text.len; i++) line += text.ptr[i] == '\n';
    return line;
}

static bool convert(const char *name, bool to_utf8, mvd_str input, mvd_buf *out, mvd_error *error) {
    xmlCharEncodingHandler *handler = xmlFindCharEncodingHandler(name);
    if (handler == NULL)
        return mvd_fail_at(error, 1, "unknown encoding '%s'; save the file as UTF-8", name);
    size_t base = out->len;
    size_t taken = pump(handler, to_utf8, input, out);
    xmlCharEncCloseFunc(handler);
    if (taken == input.len) return true;
    return mvd_fail_at(error, last_line(mvd_str_from(mvd_buf_str(out), base)),
                       "the bytes here are not %s, the file's encoding", name);
}

static bool decode_utf8(mvd_str bytes, mvd_buf *out, mvd_encoding *encoding, mvd_error *error) {
    size_t valid = mvd_utf8_valid_prefix(bytes);
    if (valid == bytes.len) {
        mvd_buf_add(out, bytes);
        return true;
    }
    size_t base = out->len;
    mvd_str before = mvd_str_slice(bytes, 0, valid);
    /* Real UTF-8 earlier in the file rules out Windows-1252, which would garble it. */
    bool ascii_so_far = mvd_utf8_count(before) == valid && !encoding->has_mark;
    if (!ascii_so_far || !convert(WINDOWS_1252, true, bytes, out, NULL)) {
        return mvd_fail_at(error, last_line(before),
                           "the byte 0x%02X is not UTF-8, and no other encoding is declared; save "
                           "the file as UTF-8",
                           (unsigned char)bytes.ptr[valid]);
    }
    size_t length = mvd_utf8_head(mvd_str_from(mvd_buf_str(out), base + valid), 1).len;
    set_name(encoding, mvd_cstr(WINDOWS_1252));
    encoding->guessed = true;
    encoding->first_guess = (mvd_span){(uint32_t)valid, (uint32_t)(valid + length)};
    return true;
}

bool mvd_document_size_fits(uint64_t size, mvd_error *error) {
    return size <= MVD_MAX_DOCUMENT_BYTES ||
           mvd_fail(error, "the document is larger than the limit of %d MiB",
                    (int)(MVD_MAX_DOCUMENT_BYTES / MVD_MIB));
}

bool mvd_decode(mvd_str bytes, mvd_buf *out, mvd_encoding *encoding, mvd_error *error) {
    size_t base = out->len;
    bytes = detect(bytes, encoding);
    if (!mvd_document_size_fits(bytes.len, error)) return false;
    mvd_str name = mvd_cstr(encoding->name);
    bool wide = mvd_str_starts_with(name, MVD_STR("UTF-16")) ||
                mvd_str_starts_with(name, MVD_STR("UTF-32"));
    if (!wide && mvd_str_find_char(mvd_str_slice(bytes, 0, 1024), '\0') != MVD_NOT_FOUND) {
        const char *foreign = mvd_sniff_foreign(bytes);
        return mvd_fail(error, "%s",
                        foreign != NULL ? foreign : "this is a binary file, not mvdXML");
    }
    bool decoded = mvd_str_is(name, "UTF-8") ? decode_utf8(bytes, out, encoding, error)
                                             : convert(encoding->name, true, bytes, out, error);
    decoded = decoded && mvd_document_size_fits(out->len - base, error);
    if (!decoded) mvd_buf_truncate(out, base);
    return decoded;
}

bool mvd_encode(mvd_str text, const mvd_encoding *encoding, mvd_buf *out, mvd_error *error) {
    for (size_t i = 0; encoding->has_mark && i < MVD_COUNT(marks); i++) {
        if (marks[i].is_mark && strcmp(marks[i].encoding, encoding->name) == 0) {
            mvd_buf_add(out, marks[i].bytes);
        }
    }
    if (strcmp(encoding->name, "UTF-8") == 0) {
        mvd_buf_add(out, text);
        return true;
    }
    /* libxml2 writes a character reference for what the encoding lacks, which would be wrong in a
     * comment or CDATA. Decoding the result shows whether it did. */
    size_t base = out->len;
    mvd_buf again = {0};
    bool faithful =
        convert(encoding->name, false, text, out, NULL) &&
        convert(encoding->name, true, mvd_str_from(mvd_buf_str(out), base), &again, NULL) &&
        mvd_str_eq(mvd_buf_str(&again), text);
    mvd_buf_free(&again);
    return faithful ||
           mvd_fail(error, "the text has a character that %s, the file's encoding, lacks",
                    encoding->name);
}

static bool has_mvdxml_root(mvd_str text) {
    for (;;) {
        text = mvd_str_from(text, mvd_str_find_char(text, '<'));
        if (text.len < 2) return false;
        if (text.ptr[1] != '?' && text.ptr[1] != '!')
            return mvd_sniff_root_name(mvd_str_from(text, 1));
        bool comment = mvd_str_starts_with(text, MVD_STR("<!--"));
        text = mvd_str_from(text, comment ? mvd_str_find(text, MVD_STR("-->")) : 1);
    }
}

bool mvd_looks_like_mvdxml(mvd_str head) {
    /* The names sought are ASCII, so dropping NUL bytes is decoding enough for UTF-16 and UTF-32.
     */
    mvd_buf narrow = {0};
    for (size_t i = 0; i < head.len && i < CHUNK_BYTES * (size_t)4; i++) {
        if (head.ptr[i] != '\0') mvd_buf_add_char(&narrow, head.ptr[i]);
    }
    bool found = has_mvdxml_root(mvd_buf_str(&narrow));
    mvd_buf_free(&narrow);
    return found;
}
