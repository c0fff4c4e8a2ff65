/* How well what the user typed matches a name. Pure functions; letter case is ignored. */
#ifndef MVD_CORE_IDE_MATCH_H
#define MVD_CORE_IDE_MATCH_H

#include "core/base/str.h"

/* From best to worst. */
typedef enum mvd_match {
    MVD_MATCH_EXACT,
    MVD_MATCH_PREFIX,    /* Also after the `Ifc` that every entity starts with. */
    MVD_MATCH_INSIDE,    /* Each word that was typed occurs in it. */
    MVD_MATCH_SCATTERED, /* The letters occur in this order. */
    MVD_MATCH_NONE
} mvd_match;

mvd_match mvd_match_name(mvd_str typed, mvd_str name); /* Nothing typed is a prefix of all. */

#endif
