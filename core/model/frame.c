#include "core/model/frame.h"

#include "core/model/lexical.h"

#define MAGIC "ISO-10303-21"

enum { SAMPLE_BYTES = 1 << 16, LOOK_BACK = 3 };

/* Old Macintosh programs end a line with a lone carriage return. */
char mvd_line_break_of(mvd_str text) {
    mvd_str sample = mvd_str_slice(text, 0, SAMPLE_BYTES);
    bool has_only_returns = mvd_str_find_char(sample, '\n') == MVD_NOT_FOUND &&
                            mvd_str_find_char(sample, '\r') != MVD_NOT_FOUND;
    return has_only_returns ? '\r' : '\n';
}

uint64_t mvd_line_of(mvd_str text, size_t offset) {
    char line_break = mvd_line_break_of(text);
    uint64_t line = 1;
    const char *end = text.ptr + offset;
    for (const char *at = text.ptr; (at = memchr(at, line_break, (size_t)(end - at))) != NULL;
         at++) {
        line++;
    }
    return line;
}

static size_t find_last_nocase(mvd_str text, mvd_str needle) {
    for (size_t at = text.len; at-- > 0;) {
        if (mvd_to_upper(text.ptr[at]) != needle.ptr[0]) continue;
        if (mvd_str_starts_with_nocase(mvd_str_from(text, at), needle)) return at;
    }
    return MVD_NOT_FOUND;
}

/* Headers hold file names and people's names whose apostrophes nobody doubled, so a string ends
 * only at a quote that a separator follows. */
static const char *after_header_string(const char *at, const char *end) {
    for (at++; at < end; at++) {
        if (*at != '\'') continue;
        if (at[1] == '\'') {
            at++;
            continue;
        }
        const char *next = at + 1;
        while (mvd_is_space(*next)) next++;
        if (*next == ',' || *next == ')' || mvd_step_opens_comment(next)) return at + 1;
    }
    return end;
}

static mvd_str read_schema_name(const char *at, const char *end) {
    while (at < end && (*at == '(' || *at == '\'' || *at == '"')) {
        at = mvd_step_skip_gap(at + 1, end);
    }
    const char *stop = at;
    while (mvd_step_is_word(*stop) || *stop == '.' || *stop == '-') stop++;
    return (mvd_str){at, (size_t)(stop - at)};
}

static bool starts_instance(const char *at) {
    uint64_t id = 0;
    const char *next = *at == '#' ? mvd_step_read_id(at + 1, &id) : NULL;
    while (next != NULL && *next == ' ') next++;
    return next != NULL && *next == '=';
}

/* Looks for just the schema and the start of the data, so that nothing else can be wrong. */
static mvd_frame read_header(mvd_str text, bool skip_strings) {
    mvd_frame frame = {.start = MVD_NOT_FOUND};
    const char *end = text.ptr + text.len;
    const char *at = text.ptr;
    while ((at = mvd_step_skip_gap(at, end)) < end) {
        if (starts_instance(at)) break;
        if (!mvd_step_is_word(*at)) {
            at = *at == '\'' && skip_strings ? after_header_string(at, end) : at + 1;
            continue;
        }
        mvd_str word = {at, (size_t)(mvd_step_skip_word(at) - at)};
        const char *next = mvd_step_skip_gap(at + word.len, end);
        if (mvd_str_is_nocase(word, "DATA") && (*next == ';' || *next == '(')) break;
        if (mvd_str_is_nocase(word, "FILE_SCHEMA") && *next == '(' && frame.schema.len == 0) {
            frame.schema = read_schema_name(next, end);
        }
        at = next;
    }
    if (at < end) frame.start = (size_t)(at - text.ptr);
    return frame;
}

static mvd_str without_preamble(mvd_str text) {
    if (mvd_str_starts_with(text, MVD_STR("\xEF\xBB\xBF"))) text = mvd_str_from(text, 3);
    return mvd_str_trim(text);
}

/* False for a file that is plainly something else. */
static bool may_be_step(mvd_str text, mvd_error *error) {
    mvd_str content = without_preamble(text);
    mvd_str sample = mvd_str_slice(content, 0, SAMPLE_BYTES);
    if (content.len == 0) return mvd_fail(error, "the file is empty");
    if (content.ptr[0] == '<') {
        if (find_last_nocase(sample, MVD_STR("<MVDXML")) != MVD_NOT_FOUND ||
            find_last_nocase(sample, MVD_STR("<CONCEPTTEMPLATE")) != MVD_NOT_FOUND) {
            return mvd_fail(error, "this is an mvdXML view, not an IFC model");
        }
        if (find_last_nocase(sample, MVD_STR("IFC")) != MVD_NOT_FOUND) {
            return mvd_fail(error, "ifcXML is not supported; export the model as .ifc or .ifczip");
        }
        return mvd_fail(error, "this is XML or HTML, not an IFC model");
    }
    if (mvd_str_starts_with(content, MVD_STR("\x1F\x8B"))) {
        return mvd_fail(error, "this is a gzip file; unpack it, or pack the model as .ifczip");
    }
    if (mvd_str_starts_with(content, MVD_STR("version https://git-lfs"))) {
        return mvd_fail(error, "this is a Git LFS pointer, not the model; run 'git lfs pull'");
    }
    if (find_last_nocase(sample, MVD_STR(MAGIC)) == MVD_NOT_FOUND &&
        find_last_nocase(sample, MVD_STR("FILE_SCHEMA")) == MVD_NOT_FOUND) {
        return mvd_fail(error, "not an IFC model: the file does not start with " MAGIC);
    }
    return true;
}

bool mvd_frame_read(mvd_str text, mvd_frame *frame, mvd_error *error) {
    if (!may_be_step(text, error)) return false;
    size_t end = find_last_nocase(text, MVD_STR("END-" MAGIC));
    if (end == MVD_NOT_FOUND) {
        return mvd_fail_at(error, mvd_line_of(text, text.len - 1),
                           "the file is truncated: it ends without END-" MAGIC);
    }
    mvd_str before_end = mvd_str_slice(text, 0, end);
    *frame = read_header(before_end, true);
    if (frame->schema.len == 0 || frame->start == MVD_NOT_FOUND) {
        /* A quote that was never closed may have swallowed either. */
        *frame = read_header(before_end, false);
    }
    frame->end = end;
    if (frame->start == MVD_NOT_FOUND) return mvd_fail(error, "the file has no DATA section");
    if (frame->start < LOOK_BACK) return mvd_fail_at(error, 1, "the file has no header");
    return true;
}
