#include "core/schema/vocabulary.h"
#include "tests/support/test.h"

static void check_sentence(const char *doc) {
    assert_non_null(doc);
    assert_true(mvd_str_ends_with(mvd_cstr(doc), MVD_STR(".")));
}

TEST(every_name_is_described_and_has_a_place) {
    bool held[MVD_TAG_COUNT] = {[MVD_TAG_MVDXML] = true};
    bool used[MVD_KEY_COUNT] = {false};
    for (int tag = MVD_TAG_OTHER + 1; tag < MVD_TAG_COUNT; tag++) {
        const mvd_element_info *element = mvd_vocabulary_element(tag, MVD_TAG_OTHER);
        assert_non_null(element);
        check_sentence(element->doc);
        for (const mvd_child_info *child = element->children; child->tag; child++)
            held[child->tag] = true;
        for (const mvd_attr_info *attr = element->attrs; attr->key; attr++) {
            used[attr->key] = true;
            check_sentence(attr->doc);
            for (const mvd_choice *choice = attr->choices; choice->text; choice++)
                check_sentence(choice->doc);
        }
    }
    for (int tag = MVD_TAG_OTHER + 1; tag < MVD_TAG_COUNT; tag++) assert_true(held[tag]);
    for (int key = MVD_KEY_OTHER + 1; key < MVD_KEY_COUNT; key++) assert_true(used[key]);
}

TEST(a_namespace_names_its_dialect) {
    for (int dialect = 0; dialect < MVD_DIALECT_COUNT; dialect++) {
        assert_int_equal(mvd_dialect_of_namespace(mvd_cstr(mvd_dialect_namespace(dialect))),
                         dialect);
    }
    assert_int_equal(
        mvd_dialect_of_namespace(MVD_STR("http://www.buildingsmart-tech.org/mvd/XML/1.1")),
        MVD_DIALECT_1_1);
    assert_int_equal(mvd_dialect_of_namespace(MVD_STR("urn:other")), MVD_DIALECT_ANY);
}

TEST(an_old_form_is_accepted_but_not_offered) {
    const mvd_element_info *rule = mvd_vocabulary_element(MVD_TAG_ATTRIBUTE_RULE, MVD_TAG_RULES);
    mvd_versions versions = mvd_vocabulary_attr(rule, MVD_KEY_CARDINALITY)->versions;
    assert_true(mvd_dialect_offers(MVD_DIALECT_1_0, versions));
    assert_true(mvd_dialect_accepts(MVD_DIALECT_1_1_DRAFT, versions));
    assert_false(mvd_dialect_offers(MVD_DIALECT_1_1_DRAFT, versions));
    assert_false(mvd_dialect_accepts(MVD_DIALECT_1_1, versions));
}

RUN_TESTS(cmocka_unit_test(every_name_is_described_and_has_a_place),
          cmocka_unit_test(a_namespace_names_its_dialect),
          cmocka_unit_test(an_old_form_is_accepted_but_not_offered))
