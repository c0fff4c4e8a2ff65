/* Text for the user, written once and spelt as Markdown or as plain text. A zeroed one is empty and
 * plain; its owner frees `text`. */
#ifndef MVD_CORE_IDE_MARKUP_H
#define MVD_CORE_IDE_MARKUP_H

#include "core/base/buf.h"

typedef struct mvd_markup {
    mvd_buf text;
    bool is_markdown;
} mvd_markup;

void mvd_markup_paragraph(mvd_markup *out); /* Starts one, unless nothing was written yet. */
void mvd_markup_item(mvd_markup *out);      /* Starts an item of a list. */

/* These take any text, and show it as it is. */
void mvd_markup_text(mvd_markup *out, mvd_str text);
void mvd_markup_printf(mvd_markup *out, const char *format, ...) MVD_PRINTF(2, 3);
void mvd_markup_strong(mvd_markup *out, mvd_str text);
void mvd_markup_code(mvd_markup *out, mvd_str text);
void mvd_markup_block(mvd_markup *out, mvd_str lines); /* A paragraph in a fixed-width font. */
/* One sentence of our own, in which back quotes mark code. */
void mvd_markup_sentence(mvd_markup *out, const char *sentence);

#endif
