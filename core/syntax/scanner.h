/* Cuts XML into tokens. A token depends only on the text from its start on, which is what lets an
 * element be parsed again by itself. Private to core/syntax. */
#ifndef MVD_CORE_SYNTAX_SCANNER_H
#define MVD_CORE_SYNTAX_SCANNER_H

#include "core/syntax/notes.h"

typedef enum mvd_token_type {
    MVD_TOKEN_END,
    MVD_TOKEN_TEXT,
    MVD_TOKEN_START_TAG,
    MVD_TOKEN_EMPTY_TAG,
    MVD_TOKEN_CUT_TAG, /* A start tag that lacks its `>`, and so may be either. */
    MVD_TOKEN_END_TAG,
    MVD_TOKEN_CDATA,
    MVD_TOKEN_COMMENT,
    MVD_TOKEN_INSTRUCTION,
    MVD_TOKEN_STRAY
} mvd_token_type;

typedef struct mvd_token {
    mvd_token_type type;
    mvd_span span;
    mvd_span inner; /* A tag's name, or what stands between delimiters. */
    uint32_t reach; /* How far the text was read, when that is past the byte after the token. */
    bool faulty;    /* A fault was noted; a token gets only one. */
    bool broken;    /* That fault is in a tag's shape, and not merely inside a value. */
} mvd_token;

typedef struct mvd_raw_attr {
    mvd_span name;
    mvd_span value;
    char quote;
    uint8_t flags;
} mvd_raw_attr;

typedef struct mvd_scanner {
    mvd_str text;                /* Followed by a NUL. */
    mvd_notes *notes;            /* NULL while looking ahead. */
    MVD_VEC(mvd_raw_attr) attrs; /* Of the last start tag. */
    /* Where a search for the end of one last failed; searching again would be quadratic. */
    uint32_t endless_cdata_from;
    uint32_t endless_instruction_from;
} mvd_scanner;

mvd_scanner mvd_scanner_start(mvd_str text, mvd_notes *notes);
void mvd_scanner_free(mvd_scanner *scanner);

/* The first token at or after `at`. White space gives none. */
mvd_token mvd_scan(mvd_scanner *scanner, uint32_t at);
void mvd_scan_start_tag(mvd_scanner *scanner, mvd_token *token);
void mvd_scan_end_tag(mvd_scanner *scanner, mvd_token *token);
/* Skips no-break spaces as well; with `note`, each run of them becomes a fault. */
uint32_t mvd_skip_space(mvd_scanner *scanner, uint32_t at, bool note);
uint32_t mvd_skip_name(mvd_str text, uint32_t at);
void mvd_complain(mvd_scanner *scanner, mvd_token *token, mvd_span span, const char *format, ...)
    MVD_PRINTF(4, 5);

mvd_str mvd_local_name(mvd_str name);
mvd_str mvd_short_name(mvd_str name); /* Cut to a length that suits a message. */

static inline bool mvd_starts_element(const mvd_token *token) {
    return token->type == MVD_TOKEN_START_TAG || token->type == MVD_TOKEN_EMPTY_TAG ||
           token->type == MVD_TOKEN_CUT_TAG;
}

static inline mvd_str mvd_scanned(const mvd_scanner *scanner, mvd_span span) {
    return (mvd_str){scanner->text.ptr + span.start, mvd_span_len(span)};
}

static inline bool mvd_scanner_sees(const mvd_scanner *scanner, uint32_t at, const char *literal) {
    return strncmp(scanner->text.ptr + at, literal, strlen(literal)) == 0;
}

static inline bool mvd_is_no_break_space(const char *bytes) {
    return bytes[0] == '\xC2' && bytes[1] == '\xA0';
}

#endif
