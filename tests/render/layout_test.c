#include "core/render/layout.h"
#include "core/render/svg.h"
#include "tests/support/fixture.h"

#include <glob.h>

static bool holds(mvd_rect outer, mvd_rect inner) {
    return outer.x <= inner.x && inner.x + inner.width <= outer.x + outer.width &&
           outer.y <= inner.y && inner.y + inner.height <= outer.y + outer.height;
}

/* Rectangles that only touch do not overlap. One of them may be a line, with no width or height. */
static bool overlap(mvd_rect a, mvd_rect b) {
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

static mvd_rect grown(mvd_rect rect) {
    return (mvd_rect){rect.x - 1, rect.y - 1, rect.width + 2, rect.height + 2};
}

static const char *labels_fault(const mvd_geometry *layout, mvd_label_range range, mvd_rect area) {
    const mvd_placed_label *labels = layout->labels.items + range.first;
    for (size_t i = 0; i < range.count; i++) {
        mvd_rect text = labels[i].area;
        text.x = labels[i].text_x;
        text.width = mvd_text_width(mvd_label_font(labels[i].role), labels[i].text);
        if (!holds(labels[i].area, text) || !holds(area, labels[i].area)) return "text is clipped";
        for (size_t k = 0; k < i; k++) {
            if (overlap(labels[i].area, labels[k].area)) return "texts overlap";
        }
    }
    return NULL;
}

static const char *box_fault(const mvd_diagram *diagram, const mvd_geometry *layout, size_t index) {
    const mvd_box *box = &diagram->boxes.items[index];
    mvd_rect area = layout->boxes[index].area;
    if (!holds((mvd_rect){0, 0, layout->width, layout->height}, area)) return "a box is outside";
    for (size_t k = 0; k < index; k++) {
        if (overlap(grown(area), layout->boxes[k].area)) return "boxes overlap";
    }
    for (size_t k = 0; k < layout->margin_labels.count; k++) {
        const mvd_placed_label *label = &layout->labels.items[layout->margin_labels.first + k];
        if (overlap(area, label->area)) return "a box covers the title or the legend";
    }
    for (size_t r = box->first_row; r < box->first_row + box->row_count; r++) {
        const mvd_placed_row *row = &layout->rows[r];
        if (!holds(area, row->area)) return "a row is outside its box";
        if (r > box->first_row && overlap(row->area, row[-1].area)) return "rows overlap";
        const char *fault = labels_fault(layout, row->labels, row->area);
        if (fault != NULL) return fault;
    }
    return NULL;
}

static bool passes_through(const mvd_connector *line, mvd_rect area) {
    return overlap(area, (mvd_rect){line->from_x, line->from_y, line->lane - line->from_x, 0}) ||
           overlap(area, (mvd_rect){line->lane, line->from_y, 0, line->to_y - line->from_y}) ||
           overlap(area, (mvd_rect){line->lane, line->to_y, line->to_x - line->lane, 0});
}

static bool cross(const mvd_connector *a, const mvd_connector *b) {
    return passes_through(a, grown((mvd_rect){b->from_x, b->from_y, b->lane - b->from_x, 0})) ||
           passes_through(a, grown((mvd_rect){b->lane, b->from_y, 0, b->to_y - b->from_y})) ||
           passes_through(a, grown((mvd_rect){b->lane, b->to_y, b->to_x - b->lane, 0}));
}

static const char *connector_fault(const mvd_diagram *diagram, const mvd_geometry *layout,
                                   size_t index) {
    const mvd_connector *line = &layout->boxes[index].connector;
    const mvd_row *row = &diagram->rows.items[line->row];
    mvd_rect from = layout->rows[line->row].area;
    mvd_rect to = layout->boxes[index].area;
    if (index - row->first_target >= row->target_count) return "a connector has the wrong row";
    if (line->from_x != from.x + from.width || line->to_x != to.x ||
        !holds(from, (mvd_rect){line->from_x, line->from_y, 0, 0}) ||
        !holds(to, (mvd_rect){line->to_x, line->to_y, 0, 0})) {
        return "a connector hangs loose";
    }
    if (line->from_x >= line->lane || line->lane >= line->to_x || line->to_y < line->from_y) {
        return "a connector runs backwards";
    }
    for (size_t k = 0; k < diagram->boxes.len; k++) {
        const mvd_connector *other = &layout->boxes[k].connector;
        if (passes_through(line, layout->boxes[k].area)) return "a connector runs through a box";
        if (k > 0 && other->row != line->row && cross(line, other)) return "connectors cross";
    }
    return NULL;
}

static const char *geometry_fault(const mvd_diagram *diagram, const mvd_geometry *layout) {
    mvd_rect picture = {0, 0, layout->width, layout->height};
    const char *fault = labels_fault(layout, layout->margin_labels, picture);
    for (size_t i = 0; fault == NULL && i < diagram->boxes.len; i++) {
        fault = box_fault(diagram, layout, i);
        if (fault == NULL && i > 0) fault = connector_fault(diagram, layout, i);
    }
    return fault;
}

static void check_geometry(const mvd_diagram *diagram) {
    mvd_geometry layout = mvd_geometry_of(diagram, true);
    const char *fault = geometry_fault(diagram, &layout);
    if (fault != NULL) fail_msg("%.*s: %s", MVD_STR_ARG(diagram->title), fault);
    mvd_geometry_free(&layout);
}

/* Without counts and with them; returns how many rows the diagram has. */
static size_t check_template(const mvd_item *item, mvd_fault_index *faults) {
    mvd_diagram diagram = mvd_diagram_build(item, &(mvd_diagram_options){.faults = faults});
    check_geometry(&diagram);
    diagram.model = MVD_STR("model.ifc");
    for (size_t i = 0; i < diagram.boxes.len; i++) {
        diagram.boxes.items[i].is_counted = true;
        diagram.boxes.items[i].count = i * i * 997;
    }
    check_geometry(&diagram);

    mvd_buf svg = {0};
    mvd_diagram_add_svg(&diagram, (mvd_svg_options){0}, &svg);
    mvd_findings findings = mvd_conformance_check(mvd_buf_str(&svg), NULL);
    if (findings.len > 0) fail_msg("%.*s: %s", MVD_STR_ARG(diagram.title), findings.items->message);
    mvd_findings_free(&findings);
    mvd_buf_free(&svg);
    size_t rows = diagram.rows.len;
    mvd_diagram_free(&diagram);
    return rows;
}

static size_t check_source(mvd_buf *source) {
    fixture f = fixture_open(mvd_buf_cstr(source));
    size_t rows = check_template(mvd_document_items(f.document).items[1], NULL);
    fixture_close(&f);
    mvd_buf_free(source);
    return rows;
}

static size_t check_file(const char *path) {
    mvd_buf bytes = test_read_file(path);
    mvd_buf text = {0};
    mvd_encoding encoding;
    assert_true(mvd_decode(mvd_buf_str(&bytes), &text, &encoding, NULL));
    mvd_workspace *workspace = mvd_workspace_new();
    mvd_items items =
        mvd_document_items(mvd_workspace_put(workspace, path, mvd_buf_str(&text), NULL));
    mvd_fault_index faults = {0};
    size_t templates = 0;
    for (size_t i = 0; i < items.len; i++) {
        if (items.items[i]->kind != MVD_ITEM_TEMPLATE) continue;
        assert_true(check_template(items.items[i], &faults) < MVD_DIAGRAM_MAX_ROWS);
        templates++;
    }
    mvd_fault_index_free(&faults);
    mvd_workspace_free(workspace);
    mvd_buf_free(&text);
    mvd_buf_free(&bytes);
    return templates;
}

TEST(every_template_of_the_corpus_is_sound) {
    const char *corpus = getenv("MVDLS_CORPUS");
    if (corpus == NULL || corpus[0] == '\0') skip();
    static const char *const FOLDERS[] = {"pages", "views"};
    size_t templates = 0;
    for (size_t i = 0; i < MVD_COUNT(FOLDERS); i++) {
        char *pattern = mvd_format("%s/%s/*", corpus, FOLDERS[i]);
        glob_t found;
        assert_int_equal(glob(pattern, 0, NULL, &found), 0);
        for (size_t k = 0; k < found.gl_pathc; k++) templates += check_file(found.gl_pathv[k]);
        globfree(&found);
        free(pattern);
    }
    print_message("%zu templates\n", templates);
    assert_true(templates > 500);
}

static void add_random_name(test_random *random, mvd_buf *out) {
    static const char *const PIECES[] = {"IfcWall", "IfcLabel", "Name", "IsDefinedBy",
                                         "W",       "墙体",     " ",    "😀"};
    for (uint32_t n = test_random_below(random, 8) == 0 ? 90 : 1; n > 0; n--) {
        mvd_buf_add_cstr(out, PIECES[test_random_below(random, MVD_COUNT(PIECES))]);
    }
}

static void add_random_rules(test_random *random, int depth, mvd_buf *out) {
    const char *tag = depth % 2 == 0 ? "Attribute" : "Entity";
    for (uint32_t n = test_random_below(random, depth < 7 ? 4 : 1) + (depth == 0); n > 0; n--) {
        mvd_buf_printf(out, "<%sRule %sName='", tag, tag);
        add_random_name(random, out);
        mvd_buf_add_cstr(out, "' RuleID='");
        if (test_random_below(random, 3) == 0) add_random_name(random, out);
        mvd_buf_add_cstr(out, "'><Constraint Expression='");
        if (test_random_below(random, 4) == 0) add_random_name(random, out);
        mvd_buf_add_cstr(out, "'/>");
        add_random_rules(random, depth + 1, out);
        mvd_buf_printf(out, "</%sRule>", tag);
    }
}

TEST(random_templates_are_sound) {
    test_random random = test_random_start(1);
    for (int round = 0; round < 60; round++) {
        mvd_buf source = {0};
        mvd_buf_add_cstr(&source, "<ConceptTemplate applicableEntity='IfcWall' name='");
        add_random_name(&random, &source);
        mvd_buf_add_cstr(&source, "'>");
        add_random_rules(&random, 0, &source);
        mvd_buf_add_cstr(&source, "</ConceptTemplate>");
        assert_true(check_source(&source) > 1);
    }
}

TEST(references_that_multiply_give_a_small_diagram) {
    mvd_buf source = {0};
    mvd_buf_add_cstr(&source, "<mvdXML>");
    for (int i = 0; i < 40; i++) {
        mvd_buf_printf(&source, "<ConceptTemplate uuid='t%d'><AttributeRule AttributeName='A'>", i);
        for (int k = 0; k < 3; k++) {
            mvd_buf_printf(&source,
                           "<EntityRule EntityName='IfcWall'><Template ref='t%d'/></EntityRule>",
                           (i + 1) % 40);
        }
        mvd_buf_add_cstr(&source, "</AttributeRule></ConceptTemplate>");
    }
    mvd_buf_add_cstr(&source, "</mvdXML>");
    assert_in_range(check_source(&source), 40 * 7, 1000);
}

TEST(a_huge_template_stops_at_the_limits) {
    static const char OPEN[] =
        "<AttributeRule AttributeName='Name'><EntityRule EntityName='IfcLabel'>";
    static const char CLOSE[] = "</EntityRule></AttributeRule>";
    mvd_buf source = {0};
    mvd_buf_add_cstr(&source, "<ConceptTemplate>");
    for (int i = 0; i < 300; i++) mvd_buf_add_cstr(&source, OPEN);
    for (int i = 0; i < 300; i++) mvd_buf_add_cstr(&source, CLOSE);
    assert_int_equal(check_source(&source), 2 * MVD_DIAGRAM_MAX_COLUMNS + 1);

    mvd_buf_add_cstr(&source, "<ConceptTemplate>");
    for (int i = 0; i < MVD_DIAGRAM_MAX_ROWS; i++) mvd_buf_printf(&source, "%s%s", OPEN, CLOSE);
    assert_in_range(check_source(&source), MVD_DIAGRAM_MAX_ROWS, MVD_DIAGRAM_MAX_ROWS + 2);
}

TEST(the_checks_notice_a_spoilt_layout) {
    fixture f =
        fixture_open("<ConceptTemplate name='t'><AttributeRule AttributeName='A'><EntityRule/>"
                     "<EntityRule/></AttributeRule></ConceptTemplate>");
    mvd_diagram diagram = mvd_diagram_build(fixture_item(&f, "t"), &(mvd_diagram_options){0});
    mvd_geometry layout = mvd_geometry_of(&diagram, true);
    layout.boxes[2].connector.lane = layout.boxes[2].area.x - 1;
    layout.boxes[1].area.x -= 2;
    assert_string_equal(connector_fault(&diagram, &layout, 2), "a connector runs through a box");
    layout.boxes[2].area.y -= 10;
    assert_string_equal(box_fault(&diagram, &layout, 2), "boxes overlap");
    layout.labels.items[0].text = MVD_STR("much longer than what was measured");
    assert_string_equal(box_fault(&diagram, &layout, 0), "text is clipped");
    mvd_geometry_free(&layout);
    mvd_diagram_free(&diagram);
    fixture_close(&f);
}

RUN_TESTS(cmocka_unit_test(every_template_of_the_corpus_is_sound),
          cmocka_unit_test(random_templates_are_sound),
          cmocka_unit_test(references_that_multiply_give_a_small_diagram),
          cmocka_unit_test(a_huge_template_stops_at_the_limits),
          cmocka_unit_test(the_checks_notice_a_spoilt_layout))
