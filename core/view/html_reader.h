/* Reads the HTML of a description, however broken, through libxml2's HTML parser. Nothing is
 * fetched. Any thread, after mvd_libxml_init. */
#ifndef MVD_CORE_VIEW_HTML_READER_H
#define MVD_CORE_VIEW_HTML_READER_H

#include "core/base/str.h"

/* Past either limit the description ends in an ellipsis. */
enum { MVD_MAX_HTML_BYTES = 256 * 1024, MVD_MAX_HTML_DEPTH = 200 };

/* Names are in lower case and text is decoded UTF-8; all are valid only during the call. Every
 * `open` gets its `close`. Scripts, styles and the like are left out, with all that they hold. */
typedef struct mvd_html_handler {
    /* `attributes` holds names and values in turn; read it with mvd_html_attribute. */
    void (*open)(void *context, const char *name, const char *const *attributes);
    void (*close)(void *context, const char *name);
    void (*text)(void *context, mvd_str text);
} mvd_html_handler;

/* A description without any tag is plain text: its line breaks arrive as `br` and `p`. */
void mvd_html_read(mvd_str html, const mvd_html_handler *handler, void *context);

mvd_str mvd_html_attribute(const char *const *attributes, const char *name); /* Empty if absent. */
/* Whether `name` is one of `names`, which spaces separate. */
bool mvd_html_name_in(const char *name, const char *names);

#endif
