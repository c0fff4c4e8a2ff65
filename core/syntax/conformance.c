#include "core/syntax/conformance.h"

#include "core/base/buf.h"
#include "core/base/limits.h"
#include "core/base/utf8.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <libxml/xmlschemas.h>

/* XML_PARSE_HUGE lifts libxml2's limits on depth and size, which lie below ours. It lifts its guard
 * against entity expansion too, so no entity's text is ever handed to it: see declare_entity. */
static const int PARSE_OPTIONS =
    XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC | XML_PARSE_BIG_LINES;

struct mvd_xsd {
    xmlSchema *schema;
    xmlDoc *document; /* The schema points into it. */
};

typedef struct pass {
    mvd_str text;
    size_t fed;
    xmlParserCtxt *parser;
    size_t depth;
    int namespace_slots; /* Those in use after the last start tag. */
    size_t defaults;     /* Attributes to which the DOCTYPE gives a default value. */
    bool builds_tree;    /* Only validation needs one. */
    bool ill_formed;
    mvd_findings findings;
} pass;

static void stay_silent(void *context, const char *format, ...) {
    (void)context;
    (void)format;
}

void mvd_libxml_init(void) {
    xmlInitParser();
    xmlSetExternalEntityLoader(xmlNoNetExternalEntityLoader);
    xmlSetGenericErrorFunc(NULL, stay_silent);
    xmlThrDefSetGenericErrorFunc(NULL, stay_silent);
}

static mvd_str message_of(const xmlError *error) {
    mvd_str message = mvd_cstr(error->message != NULL ? error->message : "unknown fault");
    message = mvd_str_slice(message, 0, mvd_str_find_char(message, '\n'));
    return mvd_str_trim(mvd_str_slice(message, 0, mvd_utf8_valid_prefix(message)));
}

static void keep_first_error(void *context, xmlError *found) {
    mvd_error *error = context;
    if (found->level < XML_ERR_ERROR || error->message[0] != '\0') return;
    mvd_fail_at(error, (uint64_t)MVD_MAX(found->line, 0), "not a usable XSD: %.*s",
                MVD_STR_ARG(message_of(found)));
}

mvd_xsd *mvd_xsd_compile(mvd_str bytes, const char *path, mvd_error *error) {
    mvd_error first = {0};
    xmlSetStructuredErrorFunc(&first, keep_first_error);
    xmlDoc *document = bytes.len > 0 && bytes.len <= MVD_MAX_DOCUMENT_BYTES
                           ? xmlReadMemory(bytes.ptr, (int)bytes.len, path, NULL, XML_PARSE_NONET)
                           : NULL;
    xmlSchema *schema = NULL;
    if (document != NULL) {
        xmlSchemaParserCtxt *parser = mvd_allocated(xmlSchemaNewDocParserCtxt(document));
        xmlSchemaSetParserStructuredErrors(parser, keep_first_error, &first);
        schema = xmlSchemaParse(parser);
        xmlSchemaFreeParserCtxt(parser);
    }
    xmlSetStructuredErrorFunc(NULL, NULL);
    if (schema == NULL) {
        xmlFreeDoc(document);
        mvd_fail_at(error, first.line, "%s",
                    first.message[0] != '\0' ? first.message : "not a usable XSD");
        return NULL;
    }
    mvd_xsd *xsd = MVD_NEW(mvd_xsd);
    *xsd = (mvd_xsd){schema, document};
    return xsd;
}

void mvd_xsd_free(mvd_xsd *xsd) {
    if (xsd == NULL) return;
    xmlSchemaFree(xsd->schema);
    xmlFreeDoc(xsd->document);
    free(xsd);
}

static size_t parser_offset(const pass *run) {
    const xmlParserInput *input = run->parser->inputTab[0];
    size_t offset = input->consumed + (size_t)(input->cur - input->base);
    return MVD_MIN(offset, run->text.len);
}

/* The character at which libxml2 stopped, or the last one before it that can be seen. */
static mvd_span character_near(mvd_str text, size_t at) {
    while (at > 0 && (at == text.len || text.ptr[at] == '\n' || text.ptr[at] == '\r' ||
                      mvd_utf8_is_continuation(text.ptr[at]))) {
        at--;
    }
    return (mvd_span){(uint32_t)at, (uint32_t)(at + mvd_utf8_head(mvd_str_from(text, at), 1).len)};
}

/* The name of the tag that is being read at `at`. */
static mvd_span tag_name_before(mvd_str text, size_t at) {
    while (at > 0 && text.ptr[at - 1] != '<') at--;
    size_t end = at;
    while (end < text.len && !mvd_is_space(text.ptr[end]) && text.ptr[end] != '>' &&
           text.ptr[end] != '/')
        end++;
    return (mvd_span){(uint32_t)at, (uint32_t)end};
}

static void add_finding(pass *run, bool from_xsd, mvd_span span, const xmlError *error) {
    mvd_vec_push(&run->findings, (mvd_xml_finding){from_xsd, span, mvd_str_dup(message_of(error))});
}

/* Only the first fault is kept: what libxml2 says after one is mostly its echo. */
static void on_parse_error(void *context, xmlError *error) {
    pass *run = ((xmlParserCtxt *)context)->_private;
    if (error->code == XML_ERR_NO_MEMORY) mvd_out_of_memory();
    bool in_namespace = error->domain == XML_FROM_NAMESPACE;
    /* A namespace that is no proper URI still leaves the file well-formed. */
    if (error->level < XML_ERR_ERROR || error->code == XML_WAR_NS_URI || run->ill_formed) return;
    run->ill_formed = true;
    size_t at = parser_offset(run);
    add_finding(run, false,
                in_namespace ? tag_name_before(run->text, at) : character_near(run->text, at),
                error);
}

static void on_element_start(void *context, const xmlChar *name, const xmlChar *prefix,
                             const xmlChar *uri, int namespace_count, const xmlChar **namespaces,
                             int attribute_count, int defaulted, const xmlChar **attributes) {
    xmlParserCtxt *parser = context;
    pass *run = parser->_private;
    /* Our own parser reports the limit. Going on would only deepen libxml2's stack. */
    if (++run->depth > MVD_MAX_ELEMENT_DEPTH || run->ill_formed) {
        run->ill_formed = true;
        xmlStopParser(parser);
        return;
    }
    run->namespace_slots = parser->nsNr;
    if (!run->builds_tree) return;
    xmlSAX2StartElementNs(context, name, prefix, uri, namespace_count, namespaces, attribute_count,
                          defaulted, attributes);
    /* Validation comes later and knows only nodes, so each one remembers where it stood. */
    if (parser->node != NULL) parser->node->_private = (void *)(run->text.ptr + parser_offset(run));
}

static void on_element_end(void *context, const xmlChar *name, const xmlChar *prefix,
                           const xmlChar *uri) {
    pass *run = ((xmlParserCtxt *)context)->_private;
    run->depth--;
    if (run->builds_tree) xmlSAX2EndElementNs(context, name, prefix, uri);
}

/* Declares an entity as empty if it is external or uses another, so that nothing is read
 * and nothing multiplies. Our own parser reports the references that it will not expand. */
static void declare_entity(void *context, const xmlChar *name, int type, const xmlChar *public_id,
                           const xmlChar *system_id, xmlChar *content) {
    (void)public_id;
    (void)system_id;
    bool parameter = type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
    bool plain = !parameter && content != NULL && xmlStrlen(content) <= MVD_MAX_ENTITY_BYTES &&
                 strpbrk((const char *)content, "&<") == NULL;
    xmlChar stand_in[] = "";
    xmlSAX2EntityDecl(context, name,
                      parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY, NULL,
                      NULL, plain ? content : stand_in);
}

/* libxml2 adds each default to each element, and compares it with all the others. */
static void declare_attribute(void *context, const xmlChar *element, const xmlChar *name, int type,
                              int presence, const xmlChar *value, xmlEnumeration *choices) {
    pass *run = ((xmlParserCtxt *)context)->_private;
    xmlSAX2AttributeDecl(context, element, name, type, presence, value, choices);
    if (value == NULL || ++run->defaults <= MVD_MAX_ATTRIBUTES || run->ill_formed) return;
    run->ill_formed = true;
    char *message = mvd_format("the DOCTYPE has more attribute defaults than the limit of %d",
                               MVD_MAX_ATTRIBUTES);
    mvd_span span = tag_name_before(run->text, parser_offset(run));
    mvd_vec_push(&run->findings, (mvd_xml_finding){false, span, message});
}

/* Whether libxml2 is in a tag that is well past the limit, which our own parser reports. It takes
 * five slots for an attribute, with as many to spare, and at most two for a namespace. */
static bool is_in_crowded_tag(const pass *run) {
    return run->parser != NULL &&
           (run->parser->maxatts > 20 * MVD_MAX_ATTRIBUTES ||
            run->parser->nsNr - run->namespace_slots > 2 * MVD_MAX_ATTRIBUTES);
}

static int feed(void *context, char *buffer, int size) {
    pass *run = context;
    if (is_in_crowded_tag(run)) run->ill_formed = true;
    if (run->ill_formed) return 0;
    mvd_str chunk = mvd_str_slice(run->text, run->fed, run->fed + (size_t)size);
    if (chunk.len > 0) memcpy(buffer, chunk.ptr, chunk.len);
    run->fed += chunk.len;
    return (int)chunk.len;
}

static xmlSAXHandler make_handler(bool builds_tree) {
    xmlSAXHandler handler = {0};
    xmlSAXVersion(&handler, 2);
    handler.startElementNs = on_element_start;
    handler.endElementNs = on_element_end;
    handler.entityDecl = declare_entity;
    handler.attributeDecl = declare_attribute;
    handler.serror = on_parse_error;
    handler.externalSubset = NULL;
    handler.resolveEntity = NULL;
    handler.comment = NULL;
    handler.processingInstruction = NULL;
    if (builds_tree) return handler;
    handler.characters = NULL;
    handler.ignorableWhitespace = NULL;
    handler.cdataBlock = NULL;
    handler.reference = NULL;
    return handler;
}

static void on_invalid(void *context, xmlError *error) {
    pass *run = context;
    const xmlNode *node = error->node;
    while (node != NULL && (node->type != XML_ELEMENT_NODE || node->_private == NULL)) {
        node = node->parent;
    }
    size_t at = node != NULL ? (size_t)((const char *)node->_private - run->text.ptr) : 0;
    if (error->level >= XML_ERR_ERROR)
        add_finding(run, true, tag_name_before(run->text, at), error);
}

static void validate(pass *run, const mvd_xsd *xsd) {
    xmlSchemaValidCtxt *validator = mvd_allocated(xmlSchemaNewValidCtxt(xsd->schema));
    xmlSchemaSetValidStructuredErrors(validator, on_invalid, run);
    if (xmlSchemaValidateDoc(validator, run->parser->myDoc) != 0 && run->findings.len == 0) {
        char *message = mvd_str_dup(MVD_STR("the file could not be validated against the XSD"));
        mvd_vec_push(&run->findings, (mvd_xml_finding){true, {0, 0}, message});
    }
    xmlSchemaFreeValidCtxt(validator);
}

mvd_findings mvd_conformance_check(mvd_str text, const mvd_xsd *xsd) {
    pass run = {.text = text, .builds_tree = xsd != NULL};
    xmlSAXHandler handler = make_handler(run.builds_tree);
    run.parser = mvd_allocated(
        xmlCreateIOParserCtxt(&handler, NULL, feed, NULL, &run, XML_CHAR_ENCODING_NONE));
    run.parser->_private = &run;
    xmlCtxtUseOptions(run.parser, PARSE_OPTIONS | (run.builds_tree ? XML_PARSE_NOENT : 0));
    xmlParseDocument(run.parser);
    if (xsd != NULL && !run.ill_formed && run.parser->myDoc != NULL) validate(&run, xsd);
    xmlFreeDoc(run.parser->myDoc);
    xmlFreeParserCtxt(run.parser);
    return run.findings;
}

void mvd_findings_free(mvd_findings *findings) {
    for (size_t i = 0; i < findings->len; i++) free(findings->items[i].message);
    mvd_vec_free(findings);
}
