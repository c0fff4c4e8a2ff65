#include "core/render/pick.h"
#include "tests/support/fixture.h"

static const char VIEW[] =
    "<mvdXML{|nowhere:|}><Templates>\n"
    "  <ConceptTemplate uuid='a1' name='Outer'><Rules{|Outer:|}/><SubTemplates>\n"
    "{|Inner:|}    <ConceptTemplate uuid='b2' name='Inner'/>{|Inner:|}\n"
    "  </SubTemplates></ConceptTemplate>\n"
    "  <ConceptTemplate uuid='c3' name='Twin'/><ConceptTemplate uuid='d4' name='Twin'/>\n"
    "</Templates><Views><ModelView><Roots>\n"
    "  <ConceptRoot{|Inner:|}>\n"
    "    <Applicability{|Inner:|}><Template ref='b2'/></Applicability><Concepts>\n"
    "    <Concept><Template ref='a1'/><TemplateRule{|Outer:|}/></Concept>\n"
    "    <Concept><Template ref='e5'/><Template ref='b2{|Inner:|}'/></Concept>\n"
    "    <Concept{|Shared:|}><Template ref='e5'/></Concept>\n"
    "    <Concept{|nowhere:|}><Template ref='missing'/></Concept>\n"
    "</Concepts></ConceptRoot></Roots></ModelView></Views></mvdXML>\n"
    "//- page.txt\n"
    "Some {|Shared:|}prose\n\n<ConceptTemplate uuid='e5' name='Shared'/>";

TEST(follows_the_cursor) {
    fixture f = fixture_open(VIEW);
    for (size_t i = 0; i < f.ranges.len; i++) {
        const fixture_range *range = &f.ranges.items[i];
        const mvd_item *found = mvd_template_at(range->document, range->span.start);
        assert_str(range->label, found != NULL ? mvd_item_name(found).ptr : "nowhere");
    }
    fixture_close(&f);
}

static void check_called(const fixture *f, const char *wanted, const char *expected) {
    mvd_error error = {0};
    const mvd_item *found = mvd_template_called(f->document, mvd_cstr(wanted), &error);
    assert_str(found != NULL ? mvd_item_uuid(found) : mvd_cstr(error.message), expected);
}

TEST(takes_a_name_or_a_uuid) {
    fixture f = fixture_open(VIEW);
    check_called(&f, "Inner", "b2");
    check_called(&f, " outer", "a1");
    check_called(&f, "D4", "d4");
    check_called(&f, "Shared", "e5");
    check_called(&f, "Twin", "'Twin' fits 2 templates: 'Twin' (c3), 'Twin' (d4)");
    check_called(&f, "Inmer", "no template has the name or uuid 'Inmer'; did you mean 'Inner'?");
    check_called(&f, "",
                 "choose one of its templates with --template: 'Outer' (a1), 'Twin' (c3), "
                 "'Twin' (d4)");
    f.document = mvd_vec_last(&f.ranges).document;
    check_called(&f, "", "e5");
    fixture_close(&f);
}

RUN_TESTS(cmocka_unit_test(follows_the_cursor), cmocka_unit_test(takes_a_name_or_a_uuid))
