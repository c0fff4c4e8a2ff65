#include "core/syntax/text.h"

#include "core/base/utf8.h"
#include "core/base/vec.h"

enum { SPARE_BYTES = 4096, MILESTONE_BYTES = 128, LONG_LINE_BYTES = 4096 };

typedef MVD_VEC(uint32_t) offsets;

/* A gap buffer: the text is bytes[0, gap_at) followed by bytes[gap_at + gap_len, len + gap_len). */
struct mvd_text {
    char *bytes;
    uint32_t len;
    uint32_t gap_at;
    uint32_t gap_len;
    /* The entries from `lag_from` on still lack `lag`. Typing on in one place only adds to that. */
    offsets line_starts;
    size_t lag_from;
    uint32_t lag;
    uint32_t recent_line; /* The two ends of a range are mostly on one line. */
    bool ignores_lone_cr;
    /* The width of the text before each multiple of MILESTONE_BYTES, as far as a long line has
     * needed it. Without these, many positions on one line take quadratic time. */
    offsets milestones;
    mvd_unit milestone_unit;
};

char mvd_text_at(const mvd_text *text, uint32_t offset) {
    if (offset >= text->len) return '\0';
    return text->bytes[offset < text->gap_at ? offset : offset + text->gap_len];
}

static bool starts_line(const mvd_text *text, uint32_t offset) {
    char before = mvd_text_at(text, offset - 1);
    if (before != '\r') return before == '\n';
    return !text->ignores_lone_cr && mvd_text_at(text, offset) != '\n';
}

static size_t next_of(mvd_str content, char c, size_t from) {
    size_t found = mvd_str_find_char(mvd_str_from(content, from), c);
    return found == MVD_NOT_FOUND ? content.len : from + found;
}

static void index_lines(mvd_text *text, mvd_str content) {
    mvd_vec_push(&text->line_starts, 0);
    size_t feed = next_of(content, '\n', 0);
    size_t carriage = next_of(content, '\r', 0);
    for (size_t at = 0; (at = MVD_MIN(feed, carriage)) < content.len;) {
        if (starts_line(text, (uint32_t)at + 1)) mvd_vec_push(&text->line_starts, (uint32_t)at + 1);
        if (at == feed) feed = next_of(content, '\n', at + 1);
        if (at == carriage) carriage = next_of(content, '\r', at + 1);
    }
}

mvd_text *mvd_text_new(mvd_str content) {
    mvd_text *text = MVD_NEW(mvd_text);
    text->len = (uint32_t)content.len;
    text->gap_len = SPARE_BYTES;
    text->bytes = mvd_alloc(content.len + SPARE_BYTES + 1, 1);
    if (content.len > 0) memcpy(text->bytes + SPARE_BYTES, content.ptr, content.len);
    text->bytes[SPARE_BYTES + content.len] = '\0';
    index_lines(text, content);
    return text;
}

void mvd_text_ignore_lone_cr(const mvd_text *text) {
    mvd_text *indexed = (mvd_text *)text;
    indexed->ignores_lone_cr = true;
    indexed->line_starts.len = 0;
    indexed->lag_from = indexed->lag = 0;
    index_lines(indexed, mvd_text_from(text, 0));
}

void mvd_text_free(mvd_text *text) {
    if (text == NULL) return;
    mvd_vec_free(&text->line_starts);
    mvd_vec_free(&text->milestones);
    free(text->bytes);
    free(text);
}

static void move_gap(mvd_text *text, uint32_t to) {
    char *gap = text->bytes + text->gap_at;
    if (to < text->gap_at) {
        memmove(text->bytes + to + text->gap_len, text->bytes + to, text->gap_at - to);
    } else {
        memmove(gap, gap + text->gap_len, to - text->gap_at);
    }
    text->gap_at = to;
}

static void widen_gap(mvd_text *text, uint32_t needed) {
    uint32_t gap_len = needed + SPARE_BYTES + text->len / 32;
    text->bytes = mvd_realloc(text->bytes, (size_t)text->len + gap_len + 1, 1);
    char *gap = text->bytes + text->gap_at;
    memmove(gap + gap_len, gap + text->gap_len, text->len - text->gap_at + 1);
    text->gap_len = gap_len;
}

static uint32_t start_of_line(const mvd_text *text, size_t line) {
    return text->line_starts.items[line] + (line >= text->lag_from ? text->lag : 0);
}

static void move_lag(mvd_text *text, size_t to) {
    uint32_t *starts = text->line_starts.items;
    for (size_t i = text->lag_from; i < to; i++) starts[i] += text->lag;
    for (size_t i = to; i < text->lag_from; i++) starts[i] -= text->lag;
}

static uint32_t line_of(const mvd_text *text, uint32_t offset) {
    size_t low = 0;
    size_t high = text->line_starts.len;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (start_of_line(text, middle) <= offset) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return (uint32_t)low;
}

/* Whether a line starts at an offset depends on the bytes on both sides of it, so both ends of the
 * replaced span are looked at again. */
static void reindex_lines(mvd_text *text, mvd_span replaced, uint32_t new_len) {
    offsets fresh = {0};
    for (uint32_t at = MVD_MAX(replaced.start, 1); at <= replaced.start + new_len; at++) {
        if (starts_line(text, at)) mvd_vec_push(&fresh, at);
    }
    offsets *starts = &text->line_starts;
    size_t first = replaced.start > 0 ? line_of(text, replaced.start - 1) + 1 : 1;
    size_t after = line_of(text, replaced.end) + 1;
    size_t moved = starts->len - after;
    move_lag(text, after);
    text->lag_from = first + fresh.len;
    text->lag += new_len - mvd_span_len(replaced);
    mvd_vec_reserve(starts, fresh.len);
    if (text->lag_from != after) {
        memmove(starts->items + text->lag_from, starts->items + after, moved * sizeof(uint32_t));
    }
    for (size_t i = 0; i < fresh.len; i++) starts->items[first + i] = fresh.items[i];
    starts->len = text->lag_from + moved;
    mvd_vec_free(&fresh);
}

void mvd_text_replace(mvd_text *text, mvd_span span, mvd_str replacement) {
    uint32_t added = (uint32_t)replacement.len;
    move_gap(text, span.start);
    text->gap_len += mvd_span_len(span);
    text->len -= mvd_span_len(span);
    if (text->gap_len < added) widen_gap(text, added);
    if (added > 0) memcpy(text->bytes + text->gap_at, replacement.ptr, added);
    text->gap_at += added;
    text->gap_len -= added;
    text->len += added;
    reindex_lines(text, span, added);
    text->milestones.len = MVD_MIN(text->milestones.len, span.start / MILESTONE_BYTES + 1);
}

uint32_t mvd_text_len(const mvd_text *text) {
    return text->len;
}

void mvd_text_copy(const mvd_text *text, mvd_span span, mvd_buf *out) {
    uint32_t end = MVD_MIN(span.end, text->len);
    uint32_t start = MVD_MIN(span.start, end);
    uint32_t split = MVD_MIN(MVD_MAX(text->gap_at, start), end);
    mvd_buf_add(out, (mvd_str){text->bytes + start, split - start});
    mvd_buf_add(out, (mvd_str){text->bytes + text->gap_len + split, end - split});
}

mvd_str mvd_text_from(const mvd_text *text, uint32_t start) {
    start = MVD_MIN(start, text->len);
    if (text->gap_at > start) move_gap((mvd_text *)text, start);
    return (mvd_str){text->bytes + text->gap_len + start, text->len - start};
}

uint32_t mvd_text_line_count(const mvd_text *text) {
    return (uint32_t)text->line_starts.len;
}

mvd_span mvd_text_line(const mvd_text *text, uint32_t line) {
    if (line >= text->line_starts.len) return (mvd_span){text->len, text->len};
    uint32_t start = start_of_line(text, line);
    if (line + 1 == text->line_starts.len) return (mvd_span){start, text->len};
    uint32_t end = start_of_line(text, line + 1) - 1;
    return (mvd_span){start, end - (end > start && mvd_text_at(text, end - 1) == '\r')};
}

const char *mvd_text_line_end(const mvd_text *text) {
    uint32_t end = mvd_text_line(text, 0).end;
    if (mvd_text_at(text, end) != '\r') return "\n";
    return mvd_text_at(text, end + 1) == '\n' ? "\r\n" : "\r";
}

/* What one byte adds to a column: a character counts at its first byte. */
static uint32_t width_of(char byte, mvd_unit unit) {
    if (unit == MVD_UNIT_BYTE) return 1;
    if (mvd_utf8_is_continuation(byte)) return 0;
    return unit == MVD_UNIT_UTF16 && (unsigned char)byte >= 0xF0 ? 2 : 1;
}

static uint32_t character_start(const mvd_text *text, mvd_span line, uint32_t offset) {
    offset = MVD_MIN(offset, line.end);
    while (offset > line.start && mvd_utf8_is_continuation(mvd_text_at(text, offset))) offset--;
    return offset;
}

static uint32_t width_of_run(const char *bytes, uint32_t len, mvd_unit unit) {
    uint32_t width = 0;
    for (uint64_t word = 0; len - width >= sizeof word; width += sizeof word) {
        memcpy(&word, bytes + width, sizeof word);
        if ((word & UINT64_C(0x8080808080808080)) != 0) break;
    }
    for (uint32_t at = width; at < len; at++) width += width_of(bytes[at], unit);
    return width;
}

static uint32_t width_between(const mvd_text *text, uint32_t start, uint32_t end, mvd_unit unit) {
    uint32_t split = MVD_MIN(MVD_MAX(text->gap_at, start), end);
    return width_of_run(text->bytes + start, split - start, unit) +
           width_of_run(text->bytes + text->gap_len + split, end - split, unit);
}

static uint32_t width_before(mvd_text *text, uint32_t offset, mvd_unit unit) {
    offsets *widths = &text->milestones;
    if (text->milestone_unit != unit) widths->len = 0;
    text->milestone_unit = unit;
    if (widths->len == 0) mvd_vec_push(widths, 0);
    uint32_t last = offset / MILESTONE_BYTES;
    while (widths->len <= last) {
        uint32_t end = (uint32_t)widths->len * MILESTONE_BYTES;
        uint32_t width =
            mvd_vec_last(widths) + width_between(text, end - MILESTONE_BYTES, end, unit);
        mvd_vec_push(widths, width);
    }
    return widths->items[last] + width_between(text, last * MILESTONE_BYTES, offset, unit);
}

static uint32_t column_of(mvd_text *text, uint32_t line_start, uint32_t offset, mvd_unit unit) {
    if (unit == MVD_UNIT_BYTE) return offset - line_start;
    if (offset - line_start < LONG_LINE_BYTES) return width_between(text, line_start, offset, unit);
    return width_before(text, offset, unit) - width_before(text, line_start, unit);
}

mvd_position mvd_text_position(const mvd_text *text, uint32_t offset, mvd_unit unit) {
    uint32_t line = text->recent_line;
    mvd_span span = mvd_text_line(text, line);
    if (line >= text->line_starts.len || !mvd_span_touches(span, offset)) {
        line = ((mvd_text *)text)->recent_line = line_of(text, offset);
        span = mvd_text_line(text, line);
    }
    offset = character_start(text, span, offset);
    return (mvd_position){line, column_of((mvd_text *)text, span.start, offset, unit)};
}

uint32_t mvd_text_offset(const mvd_text *text, mvd_position position, mvd_unit unit) {
    mvd_span line = mvd_text_line(text, position.line);
    uint32_t at = line.start;
    for (uint32_t column = 0; at < line.end; at++) {
        column += width_of(mvd_text_at(text, at), unit);
        if (column > position.column) break;
    }
    return character_start(text, line, at);
}
