#include "core/render/xml_writer.h"

#include "core/render/html.h"

/* The output is a buffer, so a write fails only when memory runs out. */
static void written(int result) {
    if (result < 0) mvd_out_of_memory();
}

static int append(void *out, const char *bytes, int len) {
    mvd_buf_add(out, (mvd_str){bytes, (size_t)len});
    return len;
}

mvd_xml mvd_xml_open(mvd_buf *out) {
    xmlOutputBufferPtr sink = mvd_allocated(xmlOutputBufferCreateIO(append, NULL, out, NULL));
    return (mvd_xml){.writer = mvd_allocated(xmlNewTextWriter(sink))};
}

mvd_xml mvd_xml_open_document(mvd_buf *out) {
    mvd_xml xml = mvd_xml_open(out);
    written(xmlTextWriterSetIndent(xml.writer, 1));
    written(xmlTextWriterStartDocument(xml.writer, NULL, "UTF-8", NULL));
    return xml;
}

void mvd_xml_close(mvd_xml *xml) {
    written(xmlTextWriterFlush(xml->writer));
    xmlFreeTextWriter(xml->writer);
    mvd_buf_free(&xml->scratch);
}

/* The writer escapes markup, but lets through characters that XML forbids. */
static const xmlChar *legal(mvd_xml *xml, mvd_str text) {
    mvd_buf_truncate(&xml->scratch, 0);
    while (text.len > 0) mvd_buf_add_code_point(&xml->scratch, mvd_markup_next_char(&text));
    return BAD_CAST mvd_buf_cstr(&xml->scratch);
}

void mvd_xml_start(mvd_xml *xml, const char *element) {
    written(xmlTextWriterStartElement(xml->writer, BAD_CAST element));
}

void mvd_xml_end(mvd_xml *xml) {
    written(xmlTextWriterEndElement(xml->writer));
}

void mvd_xml_vset(mvd_xml *xml, const char *attribute, const char *format, va_list arguments) {
    mvd_buf value = {0};
    mvd_buf_vprintf(&value, format, arguments);
    written(xmlTextWriterWriteAttribute(xml->writer, BAD_CAST attribute,
                                        legal(xml, mvd_buf_str(&value))));
    mvd_buf_free(&value);
}

void mvd_xml_set(mvd_xml *xml, const char *attribute, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    mvd_xml_vset(xml, attribute, format, arguments);
    va_end(arguments);
}

void mvd_xml_text(mvd_xml *xml, mvd_str text) {
    written(xmlTextWriterWriteString(xml->writer, legal(xml, text)));
}

void mvd_xml_element(mvd_xml *xml, const char *element, mvd_str text) {
    mvd_xml_start(xml, element);
    mvd_xml_text(xml, text);
    mvd_xml_end(xml);
}
