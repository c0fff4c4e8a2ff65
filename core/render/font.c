#include "core/render/font.h"

#include "core/render/html.h"

/* In hundredths of the font size, for the characters from the space to the tilde. */
static const uint8_t REGULAR[] = {
    32, 40, 46, 84, 64, 95, 78, 27, 39,  39, 50, 84, 32, 36, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64,
    64, 64, 34, 34, 84, 84, 84, 53, 100, 68, 69, 70, 77, 63, 58, 77, 75, 29, 29, 66, 56, 86, 75, 79,
    60, 79, 69, 63, 61, 73, 68, 99, 69,  61, 69, 39, 34, 39, 84, 50, 50, 61, 63, 55, 63, 62, 35, 63,
    63, 28, 28, 58, 28, 97, 63, 61, 63,  63, 41, 52, 39, 63, 59, 82, 59, 59, 52, 64, 34, 64, 84};
static const uint8_t BOLD[] = {35,  46, 52, 84, 70, 100, 87, 31,  46, 46, 52, 84, 38, 42,  38, 37,
                               70,  70, 70, 70, 70, 70,  70, 70,  70, 70, 40, 40, 84, 84,  84, 58,
                               100, 77, 76, 73, 83, 68,  68, 82,  84, 37, 37, 77, 64, 100, 84, 85,
                               73,  85, 77, 72, 68, 81,  77, 110, 77, 72, 73, 46, 37, 46,  84, 50,
                               50,  67, 72, 59, 72, 68,  44, 72,  71, 34, 34, 67, 34, 104, 71, 69,
                               72,  72, 49, 60, 48, 71,  65, 92,  65, 65, 58, 71, 37, 71,  84};

static int advance(mvd_font font, uint32_t c) {
    if (c <= '~') return (font.is_bold ? BOLD : REGULAR)[c < ' ' ? 0 : c - ' '];
    if (c >= 0x300 && c <= 0x36F) return 0;       /* Combining accents. */
    if (c < 0x800) return font.is_bold ? 80 : 72; /* Alphabets. */
    return c < 0x1F000 ? 105 : 130;               /* Ideographs and signs; emoji. */
}

int mvd_text_width(mvd_font font, mvd_str text) {
    int64_t width = 0;
    while (text.len > 0) width += advance(font, mvd_markup_next_char(&text));
    return (int)MVD_MIN((width * font.size + 99) / 100, INT32_MAX);
}

mvd_str mvd_text_fitting(mvd_font font, mvd_str text, int width) {
    int used = 0;
    for (mvd_str rest = text; rest.len > 0;) {
        size_t at = text.len - rest.len;
        used += advance(font, mvd_markup_next_char(&rest)) * font.size;
        if (used > width * 100 && at > 0) return mvd_str_slice(text, 0, at);
    }
    return text;
}
