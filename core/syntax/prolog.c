/* The top level of a document: what stands before and after the root element. */
#include "core/syntax/parser.h"

#include "core/syntax/sniff.h"

static void add_node(mvd_parser *parser, mvd_node_type type, mvd_span span) {
    mvd_vec_push(&parser->pending, mvd_build_node(type, span, mvd_scanned(&parser->scanner, span)));
    parser->at = span.end;
}

static mvd_span first_line(const mvd_scanner *scanner, mvd_span span) {
    mvd_str line = {scanner->text.ptr + span.start,
                    strcspn(scanner->text.ptr + span.start, "\r\n")};
    uint32_t length = (uint32_t)MVD_MAX(mvd_short_name(line).len, 1);
    return (mvd_span){span.start, MVD_MIN(span.start + length, span.end)};
}

/* Prose may hold angle brackets of its own, so it runs up to something that starts mvdXML. */
static void take_prose(mvd_parser *parser, uint32_t start, bool seen_root) {
    mvd_str rest = mvd_str_from(parser->scanner.text, start);
    const char *foreign = seen_root ? NULL : mvd_sniff_foreign(rest);
    size_t length = foreign != NULL ? MVD_NOT_FOUND : mvd_sniff_xml_start(rest);
    bool no_xml = !seen_root && length == MVD_NOT_FOUND;
    mvd_span span = {start, start + (uint32_t)mvd_str_trim(mvd_str_slice(rest, 0, length)).len};
    if (no_xml) {
        mvd_note_syntax(&parser->notes, first_line(&parser->scanner, span), "%s",
                        foreign != NULL ? foreign
                                        : "this text is not mvdXML: it has no <mvdXML> or "
                                          "<ConceptTemplate> element");
    } else {
        mvd_note_fault(&parser->notes, MVD_FAULT_SURROUNDING_TEXT, span);
        /* Where it ends depends on the name of the element that follows. */
        uint32_t next = mvd_skip_space(&parser->scanner, span.end, false);
        mvd_note_lookahead(&parser->notes, start, (mvd_span){start, next + 1});
    }
    add_node(parser, no_xml ? MVD_NODE_STRAY : MVD_NODE_PROSE, span);
}

static void take_root(mvd_parser *parser, mvd_token *token, bool seen_root) {
    if (seen_root) {
        mvd_complain(&parser->scanner, token, token->inner,
                     "a second root element; XML allows only one in a file");
    }
    mvd_parse_element(parser, token);
}

static void take_leaf(mvd_parser *parser, mvd_token *token) {
    mvd_scanner *scanner = &parser->scanner;
    mvd_str inner = mvd_scanned(scanner, token->inner);
    bool after_prose =
        parser->pending.len > 0 && mvd_vec_last(&parser->pending)->type == MVD_NODE_PROSE;
    if (token->type == MVD_TOKEN_END_TAG) {
        mvd_complain(scanner, token, token->span, "</%.*s> has no start tag",
                     MVD_STR_ARG(mvd_short_name(inner)));
    } else if (token->type == MVD_TOKEN_CDATA) {
        mvd_complain(scanner, token, (mvd_span){token->span.start, token->inner.start},
                     "a CDATA section cannot stand outside the root element");
    } else if (token->type == MVD_TOKEN_INSTRUCTION && token->span.start > 0 && !after_prose &&
               mvd_is_xml_declaration(inner)) {
        mvd_complain(scanner, token, token->span,
                     "the XML declaration must be the very first thing in the file");
    }
    mvd_add_leaf(parser, token);
}

mvd_node *mvd_parse_document(mvd_parser *parser, mvd_entities *entities) {
    mvd_scanner *scanner = &parser->scanner;
    bool seen_root = false;
    for (uint32_t at = 0; (at = mvd_skip_space(scanner, parser->at, true)) < scanner->text.len;) {
        if (scanner->text.ptr[at] != '<') {
            take_prose(parser, at, seen_root);
        } else if (!seen_root && mvd_scanner_sees(scanner, at, "<!DOCTYPE")) {
            add_node(parser, MVD_NODE_DOCTYPE,
                     (mvd_span){at, mvd_scan_doctype(scanner, at, entities)});
        } else {
            mvd_token token = mvd_scan(scanner, at);
            bool element = mvd_starts_element(&token);
            element ? take_root(parser, &token, seen_root) : take_leaf(parser, &token);
            seen_root = seen_root || element;
        }
    }
    bool explained = false;
    for (size_t i = 0; i < parser->notes.faults.len; i++) {
        explained = explained || parser->notes.faults.items[i].kind == MVD_FAULT_SYNTAX;
    }
    if (!seen_root && !explained) {
        mvd_note_syntax(&parser->notes, (mvd_span){0, 0}, "the file %s; expected <mvdXML>",
                        parser->pending.len == 0 ? "is empty" : "has no root element");
    }
    mvd_node *document =
        mvd_build_node(MVD_NODE_DOCUMENT, (mvd_span){0, (uint32_t)scanner->text.len}, MVD_STR(""));
    mvd_adopt(parser, document, 0, parser->pending.len);
    return document;
}
