#include "core/base/embedded.h"
#include "core/schema/import.h"
#include "core/schema/psets.h"
#include "tests/support/test.h"

static const mvd_type *ifc4(const char *name) {
    const mvd_type *type = mvd_schema_type(mvd_schema_default(), mvd_cstr(name));
    assert_non_null(type);
    return type;
}

static const mvd_attribute *attribute_of(const char *entity, const char *name) {
    const mvd_attribute *attribute = mvd_entity_attribute(ifc4(entity), mvd_cstr(name));
    assert_non_null(attribute);
    return attribute;
}

static bool overlap(const char *a, const char *b) {
    return mvd_types_overlap(mvd_schema_default(), ifc4(a), ifc4(b));
}

static void check_cardinality(const char *entity, const char *name, const char *expected) {
    mvd_buf text = {0};
    mvd_attribute_add_cardinality(attribute_of(entity, name), &text);
    assert_str(mvd_buf_str(&text), expected);
    mvd_buf_free(&text);
}

TEST(finds_a_schema_by_any_spelling) {
    static const char *const names[][2] = {
        {"ifc2x3", "IFC2X3"},      {"IFC2X3_TC1", "IFC2X3"}, {"IFC2X4", "IFC4"},
        {"IFC2X4_RC4", "IFC4"},    {" IFC4_ADD2 ", "IFC4"},  {"IFC4x1", "IFC4X1"},
        {"IFC4X3_ADD2", "IFC4X3"}, {"IFC4X2", "IFC4X2"},     {"IFC4Add2", "IFC4"}};
    for (size_t i = 0; i < MVD_COUNT(names); i++) {
        const mvd_schema *schema = mvd_schema_named(mvd_cstr(names[i][0]));
        assert_non_null(schema);
        assert_str(schema->name, names[i][1]);
    }
    assert_null(mvd_schema_named(MVD_STR("IFC4X4")));
    assert_null(mvd_schema_named(MVD_STR("IFC2X_FINAL")));
    assert_null(mvd_schema_named(MVD_STR("")));
}

TEST(has_the_published_number_of_entities) {
    static const uint32_t counts[MVD_BUILTIN_SCHEMA_COUNT] = {653, 776, 801, 816, 876};
    for (size_t i = 0; i < MVD_COUNT(counts); i++) {
        assert_int_equal(mvd_builtin_schema(i)->entity_count, counts[i]);
    }
}

TEST(knows_attributes) {
    assert_int_equal(ifc4("IFCWALL")->position_count, 9);
    assert_int_equal(attribute_of("IfcWall", "name")->position, 2);
    assert_ptr_equal(attribute_of("IfcWall", "Name")->owner, ifc4("IfcRoot"));
    const mvd_attribute *dimensions = attribute_of("IfcSIUnit", "Dimensions");
    assert_int_equal(dimensions->kind, MVD_ATTRIBUTE_DERIVED);
    assert_int_equal(dimensions->position, 0);
    const mvd_attribute *typed_by = attribute_of("IfcWall", "IsTypedBy");
    assert_ptr_equal(typed_by->source, ifc4("IfcRelDefinesByType"));
    assert_ptr_equal(typed_by->inverts, attribute_of("IfcRelDefinesByType", "RelatedObjects"));
    check_cardinality("IfcWall", "GlobalId", "[1:1]");
    check_cardinality("IfcWall", "Name", "[0:1]");
    check_cardinality("IfcGrid", "WAxes", "? L[1:?]");
    check_cardinality("IfcCartesianPointList3D", "CoordList", "L[1:?] L[3:3]");
}

TEST(finds_attributes_of_subtypes_and_select_members) {
    const mvd_schema *schema = mvd_schema_default();
    mvd_attributes found = {0};
    mvd_type_add_attributes(schema, ifc4("IfcDefinitionSelect"), MVD_STR("GlobalId"), &found);
    assert_int_equal(found.len, 1);
    mvd_type_add_attributes(schema, ifc4("IfcBuildingElement"), MVD_STR("OverallWidth"), &found);
    assert_int_equal(found.len, 3);
    assert_ptr_equal(found.items[1]->owner, ifc4("IfcDoor"));
    assert_ptr_equal(found.items[2]->owner, ifc4("IfcWindow"));
    mvd_vec_free(&found);
    assert_null(mvd_type_find_attribute(schema, ifc4("IfcWall"), MVD_STR("OverallWidth")));
    assert_null(mvd_type_find_attribute(schema, ifc4("IfcLabel"), MVD_STR("Name")));
}

TEST(relates_types) {
    assert_true(mvd_type_is_a(ifc4("IfcWallStandardCase"), ifc4("IfcProduct")));
    assert_false(mvd_type_is_a(ifc4("IfcProduct"), ifc4("IfcWall")));
    assert_true(mvd_type_is_a(ifc4("IfcPositiveLengthMeasure"), ifc4("IfcLengthMeasure")));
    assert_true(mvd_type_is_a(ifc4("IfcLabel"), ifc4("IfcValue")));
    assert_true(overlap("IfcProduct", "IfcWall"));
    assert_true(overlap("IfcDefinitionSelect", "IfcRoot"));
    assert_true(overlap("IfcValue", "IfcSizeSelect"));
    assert_false(overlap("IfcWall", "IfcSlab"));
    assert_false(overlap("IfcValue", "IfcWall"));
    assert_false(overlap("IfcWallTypeEnum", "IfcSlabTypeEnum"));
    assert_non_null(mvd_enum_item(ifc4("IfcWallTypeEnum"), MVD_STR("shear")));
    assert_null(mvd_enum_item(ifc4("IfcWallTypeEnum"), MVD_STR("ROOF")));
}

TEST(knows_the_standard_sets) {
    const mvd_schema *schema = mvd_schema_default();
    const mvd_psets *psets = mvd_schema_psets(schema);
    assert_int_equal(psets->len, 513);
    assert_true(mvd_builtin_has_pset(1, MVD_STR("Pset_WallCommon")));
    assert_false(mvd_builtin_has_pset(1, MVD_STR("Pset_Wall")));
    const mvd_pset *wall = mvd_psets_find(psets, MVD_STR("pset_wallcommon"));
    assert_non_null(wall);
    assert_str(mvd_pset_property(wall, MVD_STR("IsExternal"))->type, "IfcBoolean");
    assert_null(mvd_pset_property(wall, MVD_STR("PitchAngle")));
    assert_true(mvd_psets_find(psets, MVD_STR("Qto_WallBaseQuantities"))->is_quantity_set);
    assert_int_equal(mvd_pset_fits(wall, schema, ifc4("IfcWall")), MVD_PSET_FOR_ENTITY);
    assert_int_equal(mvd_pset_fits(wall, schema, ifc4("IfcWallType")), MVD_PSET_FOR_ENTITY);
    assert_int_equal(mvd_pset_fits(wall, schema, ifc4("IfcElement")), MVD_PSET_FOR_SUBTYPE);
    assert_int_equal(mvd_pset_fits(wall, schema, ifc4("IfcSlab")), MVD_PSET_UNRELATED);
    assert_false(mvd_schema_psets(mvd_schema_named(MVD_STR("IFC2X3")))->has_quantity_sets);
    assert_false(mvd_schema_psets(mvd_schema_named(MVD_STR("IFC4X1")))->is_complete);
}

TEST(imports_a_list_of_sets) {
    mvd_buf list = test_read_file("tests/fuzz/seeds/express/shed.tsv");
    mvd_buf table = {0};
    mvd_error error = {0};
    assert_true(mvd_schema_import(mvd_buf_str(&list), &table, NULL));
    assert_string_equal(table.ptr, "mvdls-psets 1\n"
                                   "pset\tPset_Shed\tPlank|Assembly/ROOF\n"
                                   "\tWood\tenumerated\t\tOAK|PINE\n"
                                   "qto\tQto_Shed\tPlank\n"
                                   "\tLength\tquantity\tLength\n");
    assert_false(mvd_schema_import(MVD_STR("set\tproperty\n"), &table, &error));
    assert_contains(error.message, "the column 'set_kind' is missing");
    assert_false(mvd_schema_import(MVD_STR("Property\tSET_KIND\n\xE9"), &table, &error));
    assert_contains(error.message, "not UTF-8");
    mvd_buf_free(&list);
    mvd_buf_free(&table);
}

TEST(the_tables_equal_a_fresh_import) {
    static const char *const pairs[][2] = {{"express/IFC2X3_TC1.exp", "schemas/IFC2X3.schema"},
                                           {"express/IFC4_ADD2_TC1.exp", "schemas/IFC4.schema"},
                                           {"express/IFC4x1.exp", "schemas/IFC4X1.schema"},
                                           {"express/IFC4x2.exp", "schemas/IFC4X2.schema"},
                                           {"express/IFC4X3_ADD2.exp", "schemas/IFC4X3.schema"},
                                           {"psets/IFC2X3.tsv", "schemas/IFC2X3.psets"},
                                           {"psets/IFC4.tsv", "schemas/IFC4.psets"},
                                           {"psets/IFC4X3.tsv", "schemas/IFC4X3.psets"}};
    for (size_t i = 0; i < MVD_COUNT(pairs); i++) {
        mvd_buf source = test_read_corpus(pairs[i][0]);
        mvd_buf table = {0};
        assert_true(mvd_schema_import(mvd_buf_str(&source), &table, NULL));
        assert_true(mvd_str_eq(mvd_buf_str(&table), mvd_embedded(pairs[i][1])));
        mvd_buf_free(&source);
        mvd_buf_free(&table);
    }
}

TEST(imports_a_list_as_spreadsheets_save_it) {
#define HEAD(between)                                                                              \
    "\"set\"" between "\"set_kind\"" between "applicable_entities" between "property" between      \
    "property_kind" between "data_type" between "enum_values" between "parent_property"
    mvd_buf table = {0};
    mvd_error error = {0};
    assert_true(mvd_schema_import(
        MVD_STR(
            HEAD("\t") "\r\"Pset_Pipe\"\t\"pset\"\t\"\"\tSize\tenumerated\t\t\"1\"\"|2\"\"\"\r"),
        &table, NULL));
    assert_string_equal(table.ptr,
                        "mvdls-psets 1\npset\tPset_Pipe\n\tSize\tenumerated\t\t1\"|2\"\n");
    assert_false(
        mvd_schema_import(MVD_STR(HEAD("\t") "\r\nA\tpset\t\t\"two\r\nlines\""), &table, &error));
    assert_contains(error.message, "a quoted cell is not closed");
    assert_int_equal(error.line, 2);
    assert_false(mvd_schema_import(MVD_STR(HEAD(";") "\n"), &table, &error));
    assert_contains(error.message, "separated by tabs");
    mvd_buf_free(&table);
}

RUN_TESTS(cmocka_unit_test(finds_a_schema_by_any_spelling),
          cmocka_unit_test(has_the_published_number_of_entities),
          cmocka_unit_test(knows_attributes),
          cmocka_unit_test(finds_attributes_of_subtypes_and_select_members),
          cmocka_unit_test(relates_types), cmocka_unit_test(knows_the_standard_sets),
          cmocka_unit_test(imports_a_list_of_sets),
          cmocka_unit_test(the_tables_equal_a_fresh_import),
          cmocka_unit_test(imports_a_list_as_spreadsheets_save_it))
