#include "core/render/palette.h"
#include "tests/support/test.h"

#include <math.h>

/* Relative luminance, as WCAG defines it. */
static double luminance(mvd_paint paint, mvd_theme theme) {
    static const double WEIGHTS[] = {0.0722, 0.7152, 0.2126};
    unsigned long rgb = strtoul(mvd_paint_colours(paint, theme).fill + 1, NULL, 16);
    double sum = 0;
    for (size_t i = 0; i < MVD_COUNT(WEIGHTS); i++, rgb >>= 8) {
        double part = (double)(rgb & 0xFF) / 255;
        sum += WEIGHTS[i] * (part <= 0.04045 ? part / 12.92 : pow((part + 0.055) / 1.055, 2.4));
    }
    return sum;
}

TEST(text_is_readable_on_its_ground_in_both_themes) {
    static const mvd_paint PAIRS[][2] = {
        {MVD_PAINT_TEXT, MVD_PAINT_BACKGROUND},
        {MVD_PAINT_TEXT, MVD_PAINT_BODY},
        {MVD_PAINT_TEXT, MVD_PAINT_ENTITY_BAND},
        {MVD_PAINT_TEXT, MVD_PAINT_VALUE_BAND},
        {MVD_PAINT_QUIET_TEXT, MVD_PAINT_BACKGROUND},
        {MVD_PAINT_QUIET_TEXT, MVD_PAINT_BODY},
        {MVD_PAINT_QUIET_TEXT, MVD_PAINT_REFERENCE_BAND},
        {MVD_PAINT_QUIET_TEXT, MVD_PAINT_FAULT_BAND},
        {MVD_PAINT_QUIET_TEXT, MVD_PAINT_ZERO_BADGE},
        {MVD_PAINT_TEXT_ON_ACCENT, MVD_PAINT_ROOT_BAND},
        {MVD_PAINT_TEXT_ON_ACCENT, MVD_PAINT_COUNT_BADGE},
        {MVD_PAINT_CONSTRAINT_INK, MVD_PAINT_CONSTRAINT_BAND},
        {MVD_PAINT_REFERENCE_INK, MVD_PAINT_REFERENCE_BAND},
        {MVD_PAINT_FAULT_INK, MVD_PAINT_FAULT_BAND},
        {MVD_PAINT_TAG_TEXT, MVD_PAINT_TAG},
    };
    for (mvd_theme theme = MVD_THEME_LIGHT; theme <= MVD_THEME_DARK; theme++) {
        for (size_t i = 0; i < MVD_COUNT(PAIRS); i++) {
            double ink = luminance(PAIRS[i][0], theme) + 0.05;
            double ground = luminance(PAIRS[i][1], theme) + 0.05;
            if (MVD_MAX(ink / ground, ground / ink) >= 4.5) continue;
            fail_msg("%s on %s", mvd_paint_class(PAIRS[i][0]), mvd_paint_class(PAIRS[i][1]));
        }
    }
}

RUN_TESTS(cmocka_unit_test(text_is_readable_on_its_ground_in_both_themes))
