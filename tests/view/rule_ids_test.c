#include "core/view/rule_ids.h"
#include "core/view/rules.h"
#include "tests/support/fixture.h"

#define USES(prefix, ref)                                                                          \
    "<AttributeRule><EntityRule><References IdPrefix='" prefix "'><Template ref='" ref             \
    "'/></References></EntityRule></AttributeRule>"

static bool list_id(void *context, const mvd_binding *binding) {
    mvd_buf_printf(context, "%.*s/%zu ", MVD_STR_ARG(binding->id), binding->depth);
    return true;
}

static void check_ids(const char *source, const char *expected, bool complete) {
    fixture opened = fixture_open(source);
    mvd_buf ids = {0};
    assert_int_equal(mvd_rule_ids_each(fixture_item(&opened, "here")->node, list_id, &ids),
                     complete);
    assert_string_equal(mvd_buf_cstr(&ids), expected);
    mvd_buf_free(&ids);
    fixture_close(&opened);
}

TEST(prefixes_add_up_outermost_first) {
    check_ids("<mvdXML><Concept name='here'><Template ref='a' IdPrefix='X'/></Concept>"
              "<ConceptTemplate uuid='a'><Rules><AttributeRule RuleID='A'/>" USES(
                  "P_", "b") "</Rules></ConceptTemplate>"
                             "<ConceptTemplate uuid='b'><AttributeRule RuleID='B'/>" USES(
                                 "Q_", "a") "</ConceptTemplate></mvdXML>",
              "XA/2 XP_B/5 ", true);
}

TEST(only_a_sub_template_for_another_entity_counts) {
    check_ids("<ConceptTemplate name='here' applicableEntity='IfcElement'><SubTemplates>"
              "<ConceptTemplate applicableEntity='IfcElement'><AttributeRule "
              "RuleID='Same'/></ConceptTemplate>"
              "<ConceptTemplate applicableEntity='IfcWall'><AttributeRule "
              "RuleID='Wall'/></ConceptTemplate>"
              "</SubTemplates></ConceptTemplate>",
              "Wall/1 ", true);
}

TEST(a_missing_template_or_a_broken_tag_leaves_doubt) {
    check_ids("<ConceptTemplate name='here'>" USES("", "gone") "</ConceptTemplate>", "", false);
    check_ids("<ConceptTemplate name='here'><AttributeRule Rule/></ConceptTemplate>", "", false);
    check_ids("<Concept name='here'/>", "", false);
}

static bool count_id(void *context, const mvd_binding *binding) {
    (void)binding;
    *(size_t *)context += 1;
    return true;
}

TEST(references_that_multiply_are_searched_exactly_and_listed_in_part) {
    mvd_buf text = {0};
    mvd_buf_add_cstr(&text, "<mvdXML>");
    for (int i = 0; i < 60; i++) {
        mvd_buf_printf(&text,
                       "<ConceptTemplate uuid='t%d' name='t%d'>" USES("", "t%d")
                           USES("", "t%d") "</ConceptTemplate>",
                       i, i, i + 1, i + 1);
    }
    mvd_buf_add_cstr(
        &text,
        "<ConceptTemplate uuid='t60'><AttributeRule RuleID='Leaf'/></ConceptTemplate></mvdXML>");
    fixture opened = fixture_open(text.ptr);
    const mvd_node *top = fixture_item(&opened, "t0")->node;
    bool complete = false;
    assert_non_null(mvd_rule_id_declaration(top, MVD_STR("Leaf"), NULL));
    assert_null(mvd_rule_id_declaration(top, MVD_STR("leaf"), &complete));
    assert_true(complete);
    size_t count = 0;
    assert_false(mvd_rule_ids_each(top, count_id, &count));
    assert_true(count > 0);
    fixture_close(&opened);
    mvd_buf_free(&text);
}

TEST(the_schema_comes_from_the_nearest_declaration) {
    fixture opened = fixture_open("<mvdXML><ConceptTemplate name='plain' applicableSchema=''/>"
                                  "<ConceptTemplate applicableSchema='ifc2x3 "
                                  "IFC4'><ConceptTemplate name='inner'/></ConceptTemplate>"
                                  "<ConceptTemplate name='odd' applicableSchema='IFC9'/>"
                                  "<ModelView applicableSchema='IFC4X3_ADD2'/></mvdXML>");
    assert_ptr_equal(mvd_schema_at(fixture_item(&opened, "plain")->node),
                     mvd_schema_named(MVD_STR("IFC4X3")));
    assert_ptr_equal(mvd_schema_at(fixture_item(&opened, "inner")->node),
                     mvd_schema_named(MVD_STR("IFC2X3")));
    assert_null(mvd_schema_at(fixture_item(&opened, "odd")->node));
    mvd_document_force_schema(opened.document, mvd_schema_default());
    assert_ptr_equal(mvd_schema_at(fixture_item(&opened, "odd")->node), mvd_schema_default());
    fixture_close(&opened);
}

static void check_found(const mvd_node *scope, const char *expected, bool complete) {
    mvd_buf ids = {0};
    assert_int_equal(mvd_rule_ids_find(scope, MVD_STR("PA"), list_id, &ids), complete);
    assert_string_equal(mvd_buf_cstr(&ids), expected);
    mvd_buf_free(&ids);
}

TEST(a_large_template_is_searched_like_a_small_one) {
    for (size_t padding = 0; padding <= 100000; padding += 100000) {
        mvd_buf text = {0};
        mvd_buf_add_cstr(&text, "<mvdXML><ConceptTemplate name='here'><Rules>");
        mvd_buf_add_repeated(&text, ' ', padding);
        mvd_buf_add_cstr(&text, "$0<AttributeRule><EntityRule RuleID='PA'/></AttributeRule>");
        mvd_buf_add_cstr(&text, USES("P", "b") "<AttributeRule RuleID='PA'/></Rules>");
        mvd_buf_add_cstr(&text, "<ConceptTemplate applicableEntity='IfcWall'>"
                                "<AttributeRule RuleID='PA'/></ConceptTemplate></ConceptTemplate>"
                                "<ConceptTemplate uuid='b'><AttributeRule RuleID='A'/>"
                                "</ConceptTemplate></mvdXML>");
        fixture opened = fixture_open(text.ptr);
        check_found(fixture_item(&opened, "here")->node, "PA/2 PA/4 PA/1 PA/1 ", true);
        mvd_str more = MVD_STR("<AttributeRule RuleID='PA'/><AttributeRule RuleId='B'/>");
        mvd_document_edit(opened.document, (mvd_span){opened.cursor, opened.cursor}, more, NULL);
        check_found(fixture_item(&opened, "here")->node, "PA/1 PA/2 PA/4 PA/1 PA/1 ", false);
        mvd_buf_free(&text);
        fixture_close(&opened);
    }
}

RUN_TESTS(cmocka_unit_test(a_large_template_is_searched_like_a_small_one),
          cmocka_unit_test(prefixes_add_up_outermost_first),
          cmocka_unit_test(only_a_sub_template_for_another_entity_counts),
          cmocka_unit_test(a_missing_template_or_a_broken_tag_leaves_doubt),
          cmocka_unit_test(references_that_multiply_are_searched_exactly_and_listed_in_part),
          cmocka_unit_test(the_schema_comes_from_the_nearest_declaration))
