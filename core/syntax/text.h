/* The UTF-8 text of a document, editable in place, with an index of its lines.
 * One thread at a time: even reading moves internal caches. */
#ifndef MVD_CORE_SYNTAX_TEXT_H
#define MVD_CORE_SYNTAX_TEXT_H

#include "core/base/buf.h"
#include "core/base/span.h"

typedef struct mvd_text mvd_text;

typedef enum mvd_unit { MVD_UNIT_BYTE, MVD_UNIT_UTF16, MVD_UNIT_CODE_POINT } mvd_unit;

/* Both count from 0. LF, CRLF and a lone CR each end a line. */
typedef struct mvd_position {
    uint32_t line;
    uint32_t column;
} mvd_position;

mvd_text *mvd_text_new(mvd_str content); /* Copies `content`. */
void mvd_text_free(mvd_text *text);      /* Accepts NULL. */
void mvd_text_replace(mvd_text *text, mvd_span span, mvd_str replacement);

uint32_t mvd_text_len(const mvd_text *text);
char mvd_text_at(const mvd_text *text, uint32_t offset);               /* NUL past the end. */
void mvd_text_copy(const mvd_text *text, mvd_span span, mvd_buf *out); /* Appends. */

/* The bytes from `start` to the end, followed by a NUL. Borrowed until the next edit, or the next
 * call with a smaller `start`. Costs the distance back from the last edit to `start`, so work that
 * follows each keystroke asks for no more than it needs, or copies. */
mvd_str mvd_text_from(const mvd_text *text, uint32_t start);

/* From now on only LF and CRLF end a line. Like reading, this changes nothing but the index. */
void mvd_text_ignore_lone_cr(const mvd_text *text);
uint32_t mvd_text_line_count(const mvd_text *text);
mvd_span mvd_text_line(const mvd_text *text, uint32_t line); /* Without its line end. */
const char *mvd_text_line_end(const mvd_text *text);         /* That of the first line, else LF. */

/* Both clamp: to the end of the line or text, and to the start of a character. */
mvd_position mvd_text_position(const mvd_text *text, uint32_t offset, mvd_unit unit);
uint32_t mvd_text_offset(const mvd_text *text, mvd_position position, mvd_unit unit);

#endif
