#include "core/ide/folding.h"
#include "core/ide/hints.h"
#include "core/ide/hrefs.h"
#include "core/ide/items.h"
#include "core/ide/selection.h"
#include "core/ide/tag_pair.h"
#include "core/ide/tokens.h"
#include "tests/support/ide.h"

static const mvd_span everything = {0, UINT32_MAX};

static void check_folds(const char *text, size_t limit, const char *expected) {
    fixture opened = fixture_open(text);
    mvd_folds folds = mvd_document_folds(opened.document, limit);
    mvd_buf lines = {0};
    for (size_t i = 0; i < folds.len; i++) {
        mvd_buf_printf(&lines, "%u-%u%s ", folds.items[i].first_line, folds.items[i].last_line,
                       folds.items[i].is_comment ? "c" : "");
    }
    assert_str(mvd_buf_str(&lines), expected);
    mvd_buf_free(&lines);
    mvd_vec_free(&folds);
    fixture_close(&opened);
}

TEST(folds_leave_the_end_tag_visible) {
    const char *text =
        "<mvdXML name='é'>\r\n<!-- a\r\nb -->\r\n<Views><ModelView>\r\n<Roots>\r\n"
        "<ConceptRoot\r\nname='a'/>\r\n</Roots>\r\n</ModelView></Views>\r\n</mvdXML>";
    check_folds(text, 0, "0-8 1-2c 3-7 4-6 5-6 ");
    check_folds(text, 3, "0-8 1-2c 3-7 ");
    check_folds("<mvdXML>\n</mvdXML>", 0, "");
    check_folds("<mvdXML>\n<Views>\n<Mod\n<ModelView/>\n", 0, "0-3 1-3 ");
}

static void selections_are(const char *marked, int line) {
    fixture opened = fixture_open(marked);
    mvd_selections found = mvd_selections_at(opened.document, opened.cursor);
    found_spans spans = {0};
    for (size_t i = 0; i < found.len; i++) {
        mvd_vec_push(&spans, (found_span){opened.document, found.items[i], "s"});
    }
    ide_check_spans(&opened, &spans, __FILE__, line);
    mvd_vec_free(&found);
    fixture_close(&opened);
}

TEST(a_selection_grows_through_terms_attributes_and_elements) {
    selections_are("{|s:<TemplateRules>{|s:<A/>{|s:<TemplateRule Description='é' {|s:Parameters=\""
                   "{|s:A&lt;1 AND {|s:(B=2 OR {|s:C[Value]={|s:'{|s:x$0y|}'|}|})|}|}\"|}/>|}|}"
                   "</TemplateRules>|}",
                   __LINE__);
    selections_are(
        "{|s:<a>{|s:{|s:<ConceptTemplate {|s:applicableEntity='{|s:IfcA {|s:Ifc$0B|}|}'|}>|}"
        "</ConceptTemplate>|}</a>|}",
        __LINE__);
    selections_are("{|s:<a>{|s:<{|s:Att$0r|}|}\n</a>|}", __LINE__);
}

static void tag_pair_is(const char *marked, int line) {
    fixture opened = fixture_open(marked);
    mvd_span names[2];
    found_spans spans = {0};
    bool is_pair = mvd_tag_pair_at(opened.document, opened.cursor, names);
    for (size_t i = 0; is_pair && i < 2; i++) {
        mvd_vec_push(&spans, (found_span){opened.document, names[i], "n"});
    }
    ide_check_spans(&opened, &spans, __FILE__, line);
    fixture_close(&opened);
}

TEST(tag_pairs_are_edited_together) {
    tag_pair_is("<a b='é'><{|n:m:Rules$0|}><Attr\n</{|n:m:Rules|}></a>", __LINE__);
    tag_pair_is("<{|n:a|}><a/></{|n:$0a|}>", __LINE__);
    tag_pair_is("<a><Ru$0les/></a>", __LINE__);
    tag_pair_is("<a><Ru$0les></Rule></a>", __LINE__);
    tag_pair_is("<a b$0=''></a>", __LINE__);
}

TEST(links_are_found_where_they_can_be_opened) {
    fixture opened = fixture_open(
        "<?xml-stylesheet href='{|relative:s.xslt|}'?><a n='é'><Link "
        "href='{|absolute:https://x.example/"
        "?a&amp;b|}'/><Attr\n<Link href='{|relative:doc/a.pdf|}'/><Link href=''/>"
        "<Link href='command:x'/><Body><![CDATA[ü<a href=\"{|absolute:http://y.example|}\">"
        "<a href='../z.htm'>]]></Body></a>");
    mvd_hrefs hrefs = mvd_document_hrefs(opened.document);
    found_spans spans = {0};
    for (size_t i = 0; i < hrefs.len; i++) {
        const char *label = hrefs.items[i].is_relative ? "relative" : "absolute";
        mvd_vec_push(&spans, (found_span){opened.document, hrefs.items[i].span, label});
    }
    ide_check_spans(&opened, &spans, __FILE__, __LINE__);
    assert_str(hrefs.items[1].target, "https://x.example/?a&b");
    mvd_vec_free(&hrefs);
    fixture_close(&opened);
}

TEST(a_name_follows_each_reference_that_resolves) {
    fixture opened = fixture_open(DOCUMENT(
        TEMPLATE("t", "Tür", "", "<Attr"),
        VIEW("IfcWall",
             "<Concept uuid='c' name='C'><Template ref='t'{|Tür:|}/><Template ref='x'/>"
             "<Requirement exchangeRequirement='e2'{|Permit:|} requirement='excluded'/>"
             "</Concept>$0<Concept baseConcept='c'{|C:|}/>") "<ModelView><BaseView>v1{|Handover:|}<"
                                                             "/BaseView></ModelView>"));
    mvd_name_hints hints = mvd_document_name_hints(opened.document, everything);
    found_spans spans = {0};
    for (size_t i = 0; i < hints.len; i++) {
        mvd_span at = {hints.items[i].offset, hints.items[i].offset};
        const char *name = mvd_arena_str(&opened.arena, mvd_item_label(hints.items[i].target)).ptr;
        mvd_vec_push(&spans, (found_span){opened.document, at, name});
    }
    ide_check_spans(&opened, &spans, __FILE__, __LINE__);
    mvd_vec_free(&hints);

    hints = mvd_document_name_hints(opened.document, (mvd_span){opened.cursor, opened.cursor + 30});
    assert_int_equal(hints.len, 1);
    mvd_vec_free(&hints);
    fixture_close(&opened);
}

/* Looks at the text from the cursor on. */
static void words_are(const char *marked, int line) {
    static const char *const labels[MVD_WORD_CLASS_COUNT] = {
        "id", "metric", "op", "key", "text", "number", "regex", "item", "type"};
    fixture opened = fixture_open(marked);
    mvd_words words = mvd_document_words(opened.document, (mvd_span){opened.cursor, UINT32_MAX});
    found_spans spans = {0};
    for (size_t i = 0; i < words.len; i++) {
        const mvd_word *word = &words.items[i];
        mvd_vec_push(&spans, (found_span){opened.document, word->span, labels[word->word_class]});
    }
    ide_check_spans(&opened, &spans, __FILE__, line);
    mvd_vec_free(&words);
    fixture_close(&opened);
}

TEST(words_in_rule_strings_are_classified) {
    words_are(IN_RULE("$0{|id:O_Set|}{|op:=|}{|text:'é😀'|} {|key:AND|} {|id:Kind|}{|op:!=|}"
                      "{|item:'SHEAR'|} {|key:or|} {|id:O_Value|}{|metric:[Size]|}{|op:&lt;=|}"
                      "{|number:2|}"),
              __LINE__);
    words_are(IN_RULE("$0{|id:O_Value|}{|op:=|}{|type:IfcLabel|}{|key:;|}{|id:O_Set|}{|op:=|}"
                      "{|text:SHEAR|}{|key:;|}"),
              __LINE__);
    words_are(
        "$0<Constraint Expression=\"{|metric:[Value]|}{|op:=|}{|regex:reg'a|}\r\n{|regex:b'|}\"/>",
        __LINE__);
    words_are(IN_CONCEPT(RULE("Kind=1") "$0<TemplateRule Parameters=\"{|id:Kind|}{|metric:[Va|}"),
              __LINE__);
}

RUN_TESTS(cmocka_unit_test(folds_leave_the_end_tag_visible),
          cmocka_unit_test(a_selection_grows_through_terms_attributes_and_elements),
          cmocka_unit_test(tag_pairs_are_edited_together),
          cmocka_unit_test(links_are_found_where_they_can_be_opened),
          cmocka_unit_test(a_name_follows_each_reference_that_resolves),
          cmocka_unit_test(words_in_rule_strings_are_classified))
