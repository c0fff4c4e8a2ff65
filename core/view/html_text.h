/* A description's HTML as plain text. Any thread, after mvd_libxml_init. */
#ifndef MVD_CORE_VIEW_HTML_TEXT_H
#define MVD_CORE_VIEW_HTML_TEXT_H

#include "core/base/buf.h"

/* Appends the text, with no white space at either end. A blank line separates paragraphs, each list
 * item starts a line with "- ", and " | " separates the cells of a table row. The result is not
 * escaped for anything: it may hold `<` or Markdown's marks. */
void mvd_html_add_plain_text(mvd_str html, mvd_buf *out);

#endif
