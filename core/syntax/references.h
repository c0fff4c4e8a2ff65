/* Entity and character references: declaring them, decoding them, and finding the way back from a
 * decoded value to the source. Private to core/syntax. */
#ifndef MVD_CORE_SYNTAX_REFERENCES_H
#define MVD_CORE_SYNTAX_REFERENCES_H

#include "core/base/arena.h"
#include "core/base/limits.h"
#include "core/base/map.h"
#include "core/syntax/scanner.h"

/* What a DOCTYPE declares. A zeroed table is empty. */
typedef struct mvd_entities {
    mvd_map by_name;
    mvd_arena memory;
} mvd_entities;

/* A stretch that decoding changed, in the source and in the result; both count from the start. */
typedef struct mvd_escape {
    mvd_span raw;
    mvd_span decoded;
} mvd_escape;

typedef struct mvd_decoder {
    const mvd_entities *entities;
    mvd_buf out;
    MVD_VEC(mvd_escape) escapes; /* Of the last call. */
} mvd_decoder;

/* Appends the decoded `span` to `decoder->out`. On a bad reference it keeps the source's spelling,
 * complains about `token` and returns false. */
bool mvd_decode_references(mvd_decoder *decoder, mvd_scanner *scanner, mvd_token *token,
                           mvd_span span);
/* Appends the escapes of the last call to `decoder->out`, in the form that mvd_attr_source_span
 * expects after the NUL of an escaped value. */
void mvd_decoder_add_escapes(mvd_decoder *decoder);
void mvd_decoder_free(mvd_decoder *decoder);

/* Reads the DOCTYPE at `start` and returns where it ends. */
uint32_t mvd_scan_doctype(mvd_scanner *scanner, uint32_t start, mvd_entities *entities);
void mvd_entities_free(mvd_entities *entities);

#endif
