/* How wide text is, without a font to ask. The widths are those of DejaVu Sans, which Verdana
 * matches and few fonts exceed; the SVG also tells the viewer to fit each text to its width.
 * Pure functions. */
#ifndef MVD_CORE_RENDER_FONT_H
#define MVD_CORE_RENDER_FONT_H

#include "core/base/str.h"

#define MVD_FONT_FAMILY "Verdana, 'DejaVu Sans', sans-serif"

typedef struct mvd_font {
    int size; /* In pixels. */
    bool is_bold;
    bool is_italic;
} mvd_font;

int mvd_text_width(mvd_font font, mvd_str text);
/* The longest start of `text` that is at most `width` wide; at least one character. */
mvd_str mvd_text_fitting(mvd_font font, mvd_str text, int width);

#endif
