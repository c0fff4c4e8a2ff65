#include "core/render/diagram.h"
#include "core/render/svg.h"
#include "tests/support/fixture.h"

#define TEMPLATE(uuid, entity, rules)                                                              \
    "<ConceptTemplate uuid='" uuid "' name='" uuid "' applicableSchema='IFC4' "                    \
    "applicableEntity='" entity "'><Rules>" rules "</Rules></ConceptTemplate>"
#define ATTRIBUTE(name, rules)                                                                     \
    "<AttributeRule AttributeName='" name "'><EntityRules>" rules "</EntityRules></AttributeRule>"
#define ENTITY(name, content) "<EntityRule EntityName='" name "'>" content "</EntityRule>"
#define FILE_OF(templates) "<mvdXML><Templates>" templates "</Templates></mvdXML>"

static void add_row_text(const mvd_row *row, mvd_buf *out) {
    static const char *const KINDS[] = {"", "where ", "", "see ", "note "};
    mvd_buf_add_repeated(out, '>', row->nesting);
    mvd_buf_printf(out, "%s%s%s%.*s", row->is_faulty ? "!" : "", KINDS[row->kind],
                   row->attribute_kind == MVD_ATTRIBUTE_INVERSE ? "INV " : "",
                   MVD_STR_ARG(row->text));
    if (row->rule_id.len > 0) mvd_buf_printf(out, " #%.*s", MVD_STR_ARG(row->rule_id));
    if (row->detail.len > 0) mvd_buf_printf(out, " %.*s", MVD_STR_ARG(row->detail));
    for (size_t i = 0; i < row->target_count; i++)
        mvd_buf_printf(out, " ->%zu", row->first_target + i);
}

/* Compares the diagram of the template "t" with one line for each box; a value's is in brackets. */
static void check_diagram(const char *source, const char *expected) {
    fixture f = fixture_open(source);
    mvd_diagram diagram = mvd_diagram_build(fixture_item(&f, "t"), &(mvd_diagram_options){0});
    mvd_buf text = {0};
    for (size_t b = 0; b < diagram.boxes.len; b++) {
        const mvd_box *box = &diagram.boxes.items[b];
        mvd_buf_add_cstr(&text, box->kind == MVD_BOX_VALUE ? "(" : "");
        for (size_t r = 0; r < box->row_count; r++) {
            mvd_buf_add_cstr(&text, r > 0 ? " | " : "");
            add_row_text(&diagram.rows.items[box->first_row + r], &text);
        }
        mvd_buf_add_cstr(&text, box->kind == MVD_BOX_VALUE ? ")\n" : "\n");
    }
    assert_str(mvd_buf_str(&text), expected);
    mvd_buf_free(&text);
    mvd_diagram_free(&diagram);
    fixture_close(&f);
}

/* clang-format off */

TEST(has_a_box_for_each_entity_and_a_row_for_each_attribute) {
    check_diagram(
        TEMPLATE("t", "IfcWall IfcSlab",
            "<AttributeRule AttributeName='Name' RuleID='N'/>"
            ATTRIBUTE("IsDefinedBy", ENTITY("IfcRelDefinesByProperties", ""))
            ATTRIBUTE("Tag", "<EntityRule EntityName='IfcIdentifier' RuleID='T'/>")),
        "IfcWall | IfcSlab | Name #N [0:1] | INV IsDefinedBy S[0:?] ->1 | Tag [0:1] ->2\n"
        "IfcRelDefinesByProperties\n"
        "(IfcIdentifier #T)\n");
    check_diagram("<ConceptTemplate name='t'/>", "any entity\n");
}

TEST(shows_every_spelling_of_a_constraint) {
    check_diagram(
        TEMPLATE("t", "IfcWall",
            "<AttributeRule AttributeName='Name' Cardinality='One'><EntityRules>"
                ENTITY("IfcLabel", "<AttributeRules><AttributeRule AttributeName='Value=A'/>"
                                   "<AttributeRule AttributeName='Value=B'/></AttributeRules>")
            "</EntityRules><Constraints><Constraint/><Constraint Expression='[Size]>2'/>"
            "</Constraints></AttributeRule>"),
        "IfcWall | Name [0:1] ->1 | where Cardinality One | where [Size]>2\n"
        "(IfcLabel | where [Value]='A' | where or [Value]='B')\n");
}

TEST(draws_a_nested_entity_rule_as_a_sibling) {
    check_diagram(
        TEMPLATE("t", "IfcWall", ATTRIBUTE("ObjectPlacement",
            ENTITY("IfcObjectPlacement", "<EntityRules>" ENTITY("IfcLocalPlacement", "")
                                         "</EntityRules>"))),
        "IfcWall | ObjectPlacement [0:1] ->1 ->2\nIfcObjectPlacement\nIfcLocalPlacement\n");
}

TEST(marks_what_lint_calls_an_error) {
    check_diagram(
        TEMPLATE("t", "IfcWall",
            ATTRIBUTE("Nmae", ENTITY("IfcLable", ""))
            ATTRIBUTE("OwnerHistory", ENTITY("IfcDoor", "")
                      ENTITY("IfcOwnerHistory", "<References><Template ref='ab-cd'/></References>"))
            "<AttributeRule/>"),
        "IfcWall | !Nmae ->1 | OwnerHistory [0:1] ->2 ->3 | !(no name)\n"
        "!IfcLable\n!IfcDoor\nIfcOwnerHistory | !see missing template ab\n");
}

TEST(draws_referenced_rules_in_place_and_stops_at_a_cycle) {
    check_diagram(
        FILE_OF(
            TEMPLATE("t", "IfcWall", ATTRIBUTE("ObjectPlacement", ENTITY("IfcLocalPlacement",
                "<References IdPrefix='P'><Template ref='local'/></References>")))
            TEMPLATE("local", "IfcLocalPlacement",
                "<AttributeRule AttributeName='RelativePlacement' RuleID='Axes'/>"
                ATTRIBUTE("PlacementRelTo", ENTITY("IfcLocalPlacement",
                    "<References><Template ref='local'/></References>")))),
        "IfcWall | ObjectPlacement [0:1] ->1\n"
        "IfcLocalPlacement | see local prefix P | >RelativePlacement #PAxes [1:1] | "
        ">PlacementRelTo [0:1] ->2\n"
        "IfcLocalPlacement | see local recursive\n");
}

/* clang-format on */

static mvd_buf svg_of(const char *source, mvd_theme theme) {
    fixture f = fixture_open(source);
    mvd_diagram diagram =
        mvd_diagram_build(mvd_document_items(f.document).items[1], &(mvd_diagram_options){0});
    fixture_close(&f); /* The diagram must not need it. */
    mvd_buf svg = {0};
    mvd_diagram_add_svg(&diagram, (mvd_svg_options){.theme = theme}, &svg);
    mvd_diagram_free(&diagram);
    return svg;
}

TEST(boxes_and_rows_carry_their_source_range) {
    const char *source = "<ConceptTemplate applicableEntity='IfcWall'>\n"
                         "<!--😀--><AttributeRule AttributeName='Name'/>\n"
                         "</ConceptTemplate>";
    mvd_buf svg = svg_of(source, MVD_THEME_AUTO);
    assert_contains(svg.ptr, "\"mvd-box\" data-file=\"main.mvdxml\" data-range=\"1:1-3:19\"");
    assert_contains(svg.ptr, "mvd-attribute\" data-file=\"main.mvdxml\" data-range=\"2:9-2:46\"");
    mvd_buf_free(&svg);
}

TEST(names_stay_text_and_a_fixed_theme_needs_no_style_sheet) {
    mvd_buf svg = svg_of("<ConceptTemplate name='&lt;script>\"\x01' applicableEntity='&lt;b>'/>",
                         MVD_THEME_DARK);
    assert_contains(svg.ptr, ">&lt;script&gt;&quot;\xEF\xBF\xBD</text>");
    assert_contains(svg.ptr, ">&lt;b&gt;</text>");
    assert_null(strstr(svg.ptr, "<script"));
    assert_null(strstr(svg.ptr, "<style"));
    assert_null(strstr(svg.ptr, " style="));
    assert_contains(svg.ptr, mvd_paint_colours(MVD_PAINT_BACKGROUND, MVD_THEME_DARK).fill);
    mvd_buf_free(&svg);
}

RUN_TESTS(cmocka_unit_test(has_a_box_for_each_entity_and_a_row_for_each_attribute),
          cmocka_unit_test(shows_every_spelling_of_a_constraint),
          cmocka_unit_test(draws_a_nested_entity_rule_as_a_sibling),
          cmocka_unit_test(marks_what_lint_calls_an_error),
          cmocka_unit_test(draws_referenced_rules_in_place_and_stops_at_a_cycle),
          cmocka_unit_test(boxes_and_rows_carry_their_source_range),
          cmocka_unit_test(names_stay_text_and_a_fixed_theme_needs_no_style_sheet))
