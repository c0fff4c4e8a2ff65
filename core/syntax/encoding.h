/* Between the bytes of a file and the UTF-8 that is analysed. Any thread, after mvd_libxml_init. */
#ifndef MVD_CORE_SYNTAX_ENCODING_H
#define MVD_CORE_SYNTAX_ENCODING_H

#include "core/base/buf.h"
#include "core/base/error.h"
#include "core/base/span.h"

typedef struct mvd_encoding {
    char name[48]; /* "UTF-8", "UTF-16LE", "ISO-8859-1", ... */
    bool has_mark; /* The file starts with a byte-order mark. */
    /* The file is not the UTF-8 that it claims to be, and was read as Windows-1252. */
    bool guessed;
    mvd_span first_guess; /* The first such character, in the decoded text. */
} mvd_encoding;

/* Fails, naming the limit, past MVD_MAX_DOCUMENT_BYTES. */
bool mvd_document_size_fits(uint64_t size, mvd_error *error);

/* Appends the text to `out`, without the mark. Fails on an unknown encoding, bytes that are not in
 * the declared one, binary content, and text past MVD_MAX_DOCUMENT_BYTES. */
bool mvd_decode(mvd_str bytes, mvd_buf *out, mvd_encoding *encoding, mvd_error *error);
/* The reverse, mark included. Fails on a character that the encoding lacks. */
bool mvd_encode(mvd_str text, const mvd_encoding *encoding, mvd_buf *out, mvd_error *error);

/* Whether a file that starts with these bytes has the root mvdXML or ConceptTemplate. */
bool mvd_looks_like_mvdxml(mvd_str head);

#endif
