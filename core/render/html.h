/* Puts text from strangers into an HTML page. Any thread, after mvd_libxml_init. */
#ifndef MVD_CORE_RENDER_HTML_H
#define MVD_CORE_RENDER_HTML_H

#include "core/base/buf.h"

/* Appends `text` so that it stays text, between tags or in a quoted attribute. Control characters
 * and bytes that are not UTF-8 become U+FFFD. */
void mvd_html_add_text(mvd_buf *out, mvd_str text);

/* Appends `text` as a quoted JSON string that is safe inside a `script` element too. */
void mvd_html_add_script_string(mvd_buf *out, mvd_str text);

/* Appends a description with only its simple formatting: paragraphs, emphasis, lists, tables, and
 * links to web pages. Any other link is reduced to its text, and an image to its `alt`. The result
 * closes what it opens, and loads and runs nothing. */
void mvd_html_add_sanitised(mvd_buf *out, mvd_str html);

/* Whether `address` is http or https with a host: the only links that are kept. */
bool mvd_is_web_address(mvd_str address);

/* Takes the next character off `rest`, which must not be empty. What XML cannot hold comes back as
 * U+FFFD. */
uint32_t mvd_markup_next_char(mvd_str *rest);

#endif
