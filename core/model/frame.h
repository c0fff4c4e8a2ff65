/* What stands around the instances of a STEP file: the header and the last line. Pure functions. */
#ifndef MVD_CORE_MODEL_FRAME_H
#define MVD_CORE_MODEL_FRAME_H

#include "core/base/error.h"
#include "core/base/str.h"

typedef struct mvd_frame {
    mvd_str schema; /* The first name in FILE_SCHEMA; empty if there is none. */
    size_t start;   /* Of the first DATA section. At least 3, so that a scan may look back. */
    size_t end;     /* Where END-ISO-10303-21 begins. */
} mvd_frame;

/* `text` is followed by zero bytes. Fails for another kind of file, and for a truncated one. */
bool mvd_frame_read(mvd_str text, mvd_frame *frame, mvd_error *error);

char mvd_line_break_of(mvd_str text);              /* The byte that ends its lines. */
uint64_t mvd_line_of(mvd_str text, size_t offset); /* From 1. Reads all that comes before. */

#endif
