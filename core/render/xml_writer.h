/* libxml2's writer into a buffer, for any text: characters that XML forbids become U+FFFD.
 * One thread at a time, after mvd_libxml_init. */
#ifndef MVD_CORE_RENDER_XML_WRITER_H
#define MVD_CORE_RENDER_XML_WRITER_H

#include "core/base/buf.h"

#include <libxml/xmlwriter.h>

typedef struct mvd_xml {
    xmlTextWriterPtr writer;
    mvd_buf scratch;
} mvd_xml;

/* Both append to `out`, which is complete after closing. A document is declared and indented. */
mvd_xml mvd_xml_open(mvd_buf *out);
mvd_xml mvd_xml_open_document(mvd_buf *out);
void mvd_xml_close(mvd_xml *xml);

void mvd_xml_start(mvd_xml *xml, const char *element);
void mvd_xml_end(mvd_xml *xml);
void mvd_xml_set(mvd_xml *xml, const char *attribute, const char *format, ...) MVD_PRINTF(3, 4);
void mvd_xml_vset(mvd_xml *xml, const char *attribute, const char *format, va_list arguments)
    MVD_PRINTF(3, 0);
void mvd_xml_text(mvd_xml *xml, mvd_str text);
void mvd_xml_element(mvd_xml *xml, const char *element, mvd_str text); /* A whole one. */

#endif
