/* Metrics, comparisons and the logic inside one rule string. */
#include "tests/support/checking.h"

#define VALUE_IS(logic)                                                                            \
    VIEW(TEMPLATE("t", "", NAMED("Name", "N") NAMED("NominalValue", "V")),                         \
         ROOT("IfcProperty", CONCEPT("", USE("t") logic)))

#define assert_holds(parameters, value)                                                            \
    assert_outcomes(VALUE_IS(RULE(parameters)), PROPERTY(1, "n", value), "+1")
#define assert_fails(parameters, value)                                                            \
    assert_outcomes(VALUE_IS(RULE(parameters)), PROPERTY(1, "n", value), "-1")
/* Neither the term nor its negation holds. */
#define assert_unknown(term, value) assert_fails(term " OR NOT " term, value)

TEST(a_missing_value_is_unknown) {
    assert_unknown("V='a'", "$");
    assert_unknown("V!='a'", "$");
    assert_unknown("V[Type]!='IfcText'", "$");
    assert_unknown("V[Unique]=TRUE", "$");
    assert_holds("V='a' OR N='n'", "$");
    assert_holds("NOT (V='a' AND N='x')", "$");
    assert_unknown("(V='a' XOR N='n')", "$");
}

TEST(connectives_have_their_truth_tables_and_precedence) {
    assert_holds("N='n' OR N='x' AND N='y'", "$");
    assert_holds("N='n' XOR N='n' AND N='y'", "$");
    assert_holds("N='n' OR N='n' XOR N='n'", "$");
    assert_fails("NOT N='x' AND N='y'", "$");
    assert_holds("N='n' NAND N='x'", "$");
    assert_fails("N='n' NAND N='n'", "$");
    assert_holds("N='x' NOR N='y'", "$");
    assert_holds("N='x' NXOR N='y'", "$");
    assert_fails("N='x' NAND N='x' NAND N='n'", "$");
}

TEST(not_means_some_differs_and_negation_means_none_equals) {
    const char *data =
        WALL(1, "$") PSET(2, "P", "#3,#4", "#1") PROPERTY(3, "a", "$") PROPERTY(4, "b", "$");
    assert_outcomes(ON_WALLS(PROPERTIES, RULE("NOT Property='a'")), data, "+1");
    assert_outcomes(ON_WALLS(PROPERTIES, "<TemplateRule Parameters='Property=a' negation='true'/>"),
                    data, "-1");
}

TEST(blank_text_does_not_exist) {
    assert_holds("V[Exists]=FALSE", "$");
    assert_holds("V[Exists]=FALSE", "IFCLABEL('')");
    assert_holds("V[Exists]=FALSE", "IFCLABEL(' \\X\\09\\X2\\000A\\X0\\')");
    assert_holds("V[Exists]=FALSE", "IFCCOMPLEXNUMBER(())");
    assert_holds("V[Exists]=TRUE", "IFCBOOLEAN(.F.)");
    assert_holds("V", "IFCINTEGER(0)");
}

TEST(size_counts_members_and_code_points) {
    assert_holds("V[Size]=0", "$");
    assert_holds("V[Size]=1", "IFCREAL(12.5)");
    assert_holds("V[Size]=3", "IFCLABEL('a\\X2\\00E4\\X0\\''')");
    assert_outcomes(
        VIEW(TEMPLATE("t", "",
                      ATTRIBUTE("HasProperties", ID("All"),
                                ENTITY("IfcPropertySingleValue", ID("Fitting"),
                                       ATTRIBUTE("Name", "", CONSTRAINT("[Value]='a'"))))),
             ROOT("IfcPropertySet", CONCEPT("", USE("t") RULE("All[Size]=3 AND Fitting[Size]=2")))),
        PSET(1, "P", "#2,#3,#4", "") PROPERTY(2, "a", "$")
            PROPERTY(3, "b", "$") "#4=IFCCOMPLEXPROPERTY('c',$,'u',(#3));",
        "+1");
}

#define SELF_IS(parameters)                                                                        \
    VIEW(TEMPLATE("t", "", ""), ROOT("IfcElement", CONCEPT("", USE("t") RULE(parameters))))
#define ELEMENTS                                                                                   \
    WALL(1, "$") "#2=IFCWALLSTANDARDCASE('g',$,$,$,$,$,$,$,$);#3=IFCSLAB('g',$,$,$,$,$,$,$,$);"

TEST(type_is_exact_unless_nothing_can_have_it_exactly) {
    assert_outcomes(SELF_IS("SELF[Type]='IfcWall'"), ELEMENTS, "+1 -2 -3");
    assert_outcomes(SELF_IS("SELF_TYPE!='IFCWALL'"), ELEMENTS, "-1 +2 +3");
    assert_outcomes(SELF_IS("SELF[Type]>='IfcWall'"), ELEMENTS, "+1 +2 -3");
    assert_outcomes(SELF_IS("SELF[Type]>'IfcWall'"), ELEMENTS, "-1 +2 -3");
    assert_outcomes(SELF_IS("SELF[Type]&lt;='IfcWallStandardCase'"), ELEMENTS, "+1 +2 -3");
    assert_outcomes(SELF_IS("SELF[Type]&lt;'IfcWallStandardCase'"), ELEMENTS, "+1 -2 -3");
    assert_outcomes(SELF_IS("SELF[Type]='IfcElement'"), ELEMENTS, "+1 +2 +3");
    assert_outcomes(SELF_IS("SELF[Type]='IfcProductSelect'"), ELEMENTS, "+1 +2 +3");
}

TEST(a_simple_value_has_its_wrapper_else_its_declared_type) {
    assert_holds("V[Type]='IfcText' AND N[Type]='IfcIdentifier'", "IFCTEXT('a')");
    assert_fails("V[Type]='IfcLabel'", "IFCTEXT('a')");
    assert_holds("V[Type]>'IfcLengthMeasure'", "IFCPOSITIVELENGTHMEASURE(1.)");
    assert_holds("V[Type]='IfcComplexNumber'", "IFCCOMPLEXNUMBER((1.,2.))");
}

TEST(the_value_of_an_instance_is_its_kind) {
    assert_outcomes(SELF_IS("SELF='IfcWall'"), ELEMENTS, "+1 +2 -3");
    assert_outcomes(SELF_IS("SELF>'IfcWall'"), ELEMENTS, "-1 +2 -3");
    assert_outcomes(SELF_IS("SELF!='no type'"), ELEMENTS, "-1 -2 -3");
}

TEST(a_literal_that_names_a_type_is_a_type_test_or_that_text) {
    assert_holds("V='IfcLabel'", "IFCLABEL('a')");
    assert_holds("V=IfcLabel;", "IFCTEXT('IfcLabel')");
    assert_holds("V!='IfcLabel'", "IFCREAL(1.)");
    assert_holds("V='IfcLengthMeasure'", "IFCPOSITIVELENGTHMEASURE(1.)");
    assert_fails("V='IfcLabel'", "IFCTEXT('a')");
    assert_fails("V='String'", "IFCTEXT('a')");
}

TEST(text_is_decoded_and_compared_exactly) {
    assert_holds("V='\xC3\xA4\\''", "IFCLABEL('\\X2\\00E4\\X0\\''')");
    assert_fails("V='f90'", "IFCLABEL('F90')");
    assert_fails("V=1.0", "IFCLABEL('1')");
    assert_holds("V>'Z' AND V&lt;'\xC3\xA4'", "IFCLABEL('a')");
}

TEST(enumerations_ignore_case_and_dots_and_have_no_order) {
    const char *data = "#1=IFCWALL('g',$,$,$,$,$,$,$,.SHEAR.);";
    assert_outcomes(
        ON_WALLS(NAMED("PredefinedType", "T"), RULE("T='shear' AND T=.SHEAR. AND T!=x")), data,
        "+1");
    assert_outcomes(ON_WALLS(NAMED("PredefinedType", "T"), RULE("T>='SHEAR' OR T&lt;'SHEAR'")),
                    data, "-1");
}

TEST(booleans_take_words_and_letters) {
    assert_holds("V=TRUE AND V='True' AND V=t AND V!=false", "IFCBOOLEAN(.T.)");
    assert_holds("V=UNKNOWN AND V!=TRUE", "IFCLOGICAL(.U.)");
    assert_unknown("V>FALSE", "IFCBOOLEAN(.T.)");
    assert_unknown("V=1", "IFCBOOLEAN(.T.)");
}

TEST(numbers_are_exact_and_quotes_do_not_matter) {
    assert_holds("V=2.5E-1 AND V='0.25' AND V>0 AND V&lt;=.25", "IFCREAL(0.25)");
    assert_holds("V=3.0", "IFCINTEGER(3)");
    assert_fails("V=0.3", "IFCREAL(0.30000001)");
    assert_unknown("V='F90'", "IFCREAL(1.)");
}

#define NEAR(parameters, more) "<TemplateRule Parameters='" parameters "' " more "/>"
#define WITH_DEFAULT(logic)                                                                        \
    "<mvdXML><DefaultSettings precision='0.5'/>" TEMPLATE(                                         \
        "t", "",                                                                                   \
        NAMED("NominalValue",                                                                      \
              "V")) "<ModelView>" ROOT("IfcProperty",                                              \
                                       CONCEPT("", USE("t") logic)) "</ModelView></mvdXML>"

TEST(precision_makes_near_numbers_equal) {
    const char *data = PROPERTY(1, "n", "IFCREAL(101.)");
    assert_outcomes(VALUE_IS(NEAR("V=100 AND V&lt;=100 AND NOT V>100", "precision='0.02'")), data,
                    "+1");
    assert_outcomes(VALUE_IS(NEAR("V=100", "precision='0.02' relativePrecision='false'")), data,
                    "-1");
    assert_outcomes(VALUE_IS(NEAR("V=100", "precision='1' relativePrecision='false'")), data, "+1");
    assert_outcomes(WITH_DEFAULT(RULE("V=100")), data, "+1");
    assert_outcomes(WITH_DEFAULT(NEAR("V=100", "precision='0'")), data, "-1");
}

#define LATITUDE(parameters)                                                                       \
    VIEW(TEMPLATE("t", "", NAMED("RefLatitude", "L")),                                             \
         ROOT("IfcSite", CONCEPT("", USE("t") RULE(parameters))))

TEST(a_list_of_numbers_is_compared_whole) {
    const char *data = "#1=IFCSITE('g',$,$,$,$,$,$,$,$,(45,51,5),$,$,$,$);";
    assert_outcomes(LATITUDE("L='45, 51, 5'"), data, "+1");
    assert_outcomes(LATITUDE("L='45, 51' OR L='45, 51, 5, 0' OR L='51, 45, 5'"), data, "-1");
}

TEST(a_regex_matches_the_whole_value_under_equality_only) {
    assert_holds("V=reg'F[0-9]+' AND V!=reg'F9'", "IFCLABEL('F90')");
    assert_unknown("V>=reg'.*'", "IFCLABEL('F90')");
}

TEST(a_regex_heeds_case_in_text_alone) {
    assert_holds("V!=reg'f[0-9]+'", "IFCLABEL('F90')");
    assert_holds("V[Type]=reg'IFCLAB.*'", "IFCLABEL('F90')");
    assert_holds("V=reg'true|unknown'", "IFCBOOLEAN(.T.)");
    assert_holds("V=reg'sol.*' AND V=reg'SOL.*'", "IFCWALLTYPEENUM(.SOLIDWALL.)");
    assert_holds("V=reg'SOL.*'", "IFCWALLTYPEENUM(.solidwall.)");
}

TEST(parameters_are_compared_within_one_row) {
    assert_holds("V=N", "IFCLABEL('n')");
    assert_fails("V='N'", "IFCLABEL('n')");
    assert_holds("V>N[Size]", "IFCINTEGER(2)");
    assert_unknown("V=N", "IFCINTEGER(2)");
    assert_outcomes(ON_WALLS(PROPERTIES, RULE("Value=Property")),
                    WALL(1, "$") PSET(2, "P", "#3,#4", "#1") PROPERTY(3, "a", "IFCTEXT('b')")
                        PROPERTY(4, "b", "IFCTEXT('a')"),
                    "-1");
}

TEST(instances_are_compared_by_identity) {
    assert_outcomes(VIEW(TEMPLATE("t", "", NAMED("EdgeStart", "A") NAMED("EdgeEnd", "B")),
                         ROOT("IfcEdge", CONCEPT("", USE("t") RULE("A=B")))),
                    "#1=IFCEDGE(#3,#3);#2=IFCEDGE(#3,#4);#3=IFCVERTEX();#4=IFCVERTEX();", "+1 -2");
}

TEST(every_duplicate_fails_unique) {
    assert_outcomes(ON_WALLS(NAMED("Name", "N"), RULE("N[Unique]=TRUE")),
                    WALL(1, "'a'") WALL(2, "'b'") WALL(3, "'\\X\\61'")
                        WALL(4, "$") "#5=IFCSLAB('g',$,'b',$,$,$,$,$,$);",
                    "-1 +2 -3 -4");
}

TEST(unique_looks_at_owners_in_rows_that_the_rest_allows) {
    const char *view = ON_WALLS(PROPERTIES, RULE("Property='Code' AND Value[Unique]=TRUE"));
    assert_outcomes(view,
                    WALL(1, "$") WALL(2, "$") PSET(3, "P", "#4,#5", "#1,#2")
                        PROPERTY(4, "Code", "IFCREAL(1.)") PROPERTY(5, "Other", "IFCREAL(1.)"),
                    "+1 +2");
    assert_outcomes(view,
                    WALL(1, "$") WALL(2, "$") PSET(3, "P", "#4", "#1") PSET(6, "P", "#5", "#2")
                        PROPERTY(4, "Code", "IFCREAL(1.)") PROPERTY(5, "Code", "IFCINTEGER(1)"),
                    "-1 -2");
}

TEST(unique_counts_applicable_instances_only) {
    assert_outcomes(
        VIEW(TEMPLATE("t", "", NAMED("Name", "N") NAMED("Tag", "T")),
             ROOT("IfcWall", "<Applicability>" USE("t") RULE("T='x'") "</Applicability>" CONCEPT(
                                 "", USE("t") RULE("N[Unique]=TRUE")))
                 ROOT("IfcWall", CONCEPT("", USE("t") RULE("N[Unique]=TRUE")))),
        "#1=IFCWALL('g',$,'a',$,$,$,$,'x',$);" WALL(2, "'a'"), "+1 | -1 -2");
}

TEST(an_aggregate_is_unique_when_its_members_differ) {
    assert_outcomes(VIEW(TEMPLATE("t", "", NAMED("Coordinates", "C")),
                         ROOT("IfcCartesianPoint", CONCEPT("", USE("t") RULE("C[Unique]=TRUE")))),
                    "#1=IFCCARTESIANPOINT((1.,2.));#2=IFCCARTESIANPOINT((1.,2.));#3="
                    "IFCCARTESIANPOINT((0.,-0.));",
                    "+1 +2 -3");
}

RUN_TESTS(cmocka_unit_test(a_missing_value_is_unknown),
          cmocka_unit_test(connectives_have_their_truth_tables_and_precedence),
          cmocka_unit_test(not_means_some_differs_and_negation_means_none_equals),
          cmocka_unit_test(blank_text_does_not_exist),
          cmocka_unit_test(size_counts_members_and_code_points),
          cmocka_unit_test(type_is_exact_unless_nothing_can_have_it_exactly),
          cmocka_unit_test(a_simple_value_has_its_wrapper_else_its_declared_type),
          cmocka_unit_test(the_value_of_an_instance_is_its_kind),
          cmocka_unit_test(a_literal_that_names_a_type_is_a_type_test_or_that_text),
          cmocka_unit_test(text_is_decoded_and_compared_exactly),
          cmocka_unit_test(enumerations_ignore_case_and_dots_and_have_no_order),
          cmocka_unit_test(booleans_take_words_and_letters),
          cmocka_unit_test(numbers_are_exact_and_quotes_do_not_matter),
          cmocka_unit_test(precision_makes_near_numbers_equal),
          cmocka_unit_test(a_list_of_numbers_is_compared_whole),
          cmocka_unit_test(a_regex_matches_the_whole_value_under_equality_only),
          cmocka_unit_test(a_regex_heeds_case_in_text_alone),
          cmocka_unit_test(parameters_are_compared_within_one_row),
          cmocka_unit_test(instances_are_compared_by_identity),
          cmocka_unit_test(every_duplicate_fails_unique),
          cmocka_unit_test(unique_looks_at_owners_in_rows_that_the_rest_allows),
          cmocka_unit_test(unique_counts_applicable_instances_only),
          cmocka_unit_test(an_aggregate_is_unique_when_its_members_differ))
