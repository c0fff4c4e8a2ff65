#include "tests/support/fixture.h"

#include <libxml/parser.h>

static int loads;

static xmlParserInput *count_load(const char *url, const char *id, xmlParserCtxt *parser) {
    (void)url;
    (void)id;
    (void)parser;
    loads++;
    return NULL;
}

/* The findings must be the ranges of `marked`, whose labels are part of their messages. */
static void check_strict(const char *marked, const mvd_xsd *xsd) {
    fixture opened = fixture_open(marked);
    mvd_findings findings =
        mvd_conformance_check(mvd_text_from(mvd_document_text(opened.document), 0), xsd);
    if (findings.len > opened.ranges.len) fail_msg("surplus: %s", mvd_vec_last(&findings).message);
    assert_int_equal(findings.len, opened.ranges.len);
    for (size_t i = 0; i < findings.len; i++) {
        assert_contains(findings.items[i].message, opened.ranges.items[i].label.ptr);
        assert_int_equal(findings.items[i].span.start, opened.ranges.items[i].span.start);
        assert_int_equal(findings.items[i].span.end, opened.ranges.items[i].span.end);
    }
    mvd_findings_free(&findings);
    fixture_close(&opened);
}

static mvd_xsd *compile_small_xsd(void) {
    mvd_xsd *xsd = mvd_xsd_compile(
        MVD_STR("<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='a'><complexType>"
                "<sequence><element name='b' type='int' maxOccurs='unbounded'/></sequence>"
                "</complexType></element></schema>"),
        "small.xsd", NULL);
    assert_non_null(xsd);
    return xsd;
}

TEST(finds_what_the_tolerant_parser_lets_pass) {
    mvd_libxml_init();
    check_strict("<?xml version='1.0' encoding='iso-8859-1'?><a xmlns='no uri' é='😀'/>", NULL);
    check_strict("<a>é<{|prefix m:m:b|} x='1'/></a>", NULL);
    check_strict("<a>é\n{|invalid Char:\1|}</a>", NULL);
    check_strict("<a><!-- a {|hyphen:-|}- b --></a>", NULL);
}

TEST(places_a_fault_far_into_a_long_text) {
    mvd_buf text = {0};
    mvd_buf_add_cstr(&text, "<?xml version='1.0' encoding='utf-8'?><a>");
    for (int i = 0; i < 5000; i++) mvd_buf_add_cstr(&text, "<b c='é'/>\r\n");
    mvd_buf_add_cstr(&text, "<{|prefix m:m:b|}/></a>");
    check_strict(text.ptr, NULL);
    mvd_buf_free(&text);
}

TEST(validates_against_an_xsd) {
    mvd_xsd *xsd = compile_small_xsd();
    check_strict("<a><b>1</b></a>", xsd);
    check_strict("<a><b>1</b>\n<{|not a valid value:b|}>x</b><{|not expected:c|}/></a>", xsd);
    mvd_xsd_free(xsd);
    mvd_error error;
    assert_null(mvd_xsd_compile(MVD_STR("<a/>"), "a.xsd", &error));
    assert_contains(error.message, "not a usable XSD");
}

TEST(expands_small_entities_and_refuses_those_that_multiply) {
    mvd_buf text = {0};
    mvd_buf_add_cstr(&text, "<!DOCTYPE a [<!ENTITY e0 '7'>");
    for (int i = 1; i < 60; i++)
        mvd_buf_printf(&text, "<!ENTITY e%d '&e%d;&e%d;'>", i, i - 1, i - 1);
    size_t prolog = text.len;
    mvd_buf_add_cstr(&text, "]><a x='&e8;' y='{|xml-syntax:&e9;|}'>{|xml-syntax:&e59;|}</a>");
    check_rule("xml-syntax", text.ptr);
    check_message(text.ptr, "limit of 256 bytes");
    mvd_buf_truncate(&text, prolog);
    mvd_buf_add_cstr(&text, "]><a><b>&e0;&e59;</b></a>");
    mvd_xsd *xsd = compile_small_xsd();
    check_strict(text.ptr, NULL);
    check_strict(text.ptr, xsd);
    mvd_xsd_free(xsd);
    mvd_buf_free(&text);
}

TEST(reads_no_external_entity) {
    const char *text = "<!DOCTYPE a SYSTEM 'a.dtd' [<!ENTITY e SYSTEM 'e.txt'>"
                       "<!ENTITY % p SYSTEM 'p.txt'> %p;]><a><b>1&e;</b></a>";
    mvd_xsd *xsd = compile_small_xsd();
    xmlSetExternalEntityLoader(count_load);
    check_strict(text, NULL);
    check_strict(text, xsd);
    assert_int_equal(loads, 0);
    check_message(text, "'&e;' is an external entity");
    mvd_xsd_free(xsd);
}

RUN_TESTS(cmocka_unit_test(finds_what_the_tolerant_parser_lets_pass),
          cmocka_unit_test(places_a_fault_far_into_a_long_text),
          cmocka_unit_test(validates_against_an_xsd),
          cmocka_unit_test(expands_small_entities_and_refuses_those_that_multiply),
          cmocka_unit_test(reads_no_external_entity))
