#include "core/schema/vocabulary_table.h"

static const struct {
    const char *name;
    const char *uri;
    const char *other_uri; /* Also seen in the wild. */
    mvd_versions accepted;
    mvd_versions offered;
} dialects[MVD_DIALECT_COUNT] = {
    [MVD_DIALECT_ANY] = {"mvdXML", "", "", ALL, V11},
    [MVD_DIALECT_1_0] = {"mvdXML 1.0", "http://buildingsmart-tech.org/mvdXML/mvdXML1-0",
                         "http://buildingsmart-tech.org/mvdXML/mvdXML_V1-0", V10, V10},
    [MVD_DIALECT_1_1_DRAFT] = {"the mvdXML 1.1 drafts",
                               "http://buildingsmart-tech.org/mvdXML/mvdXML1-1", "", BETA | RC, RC},
    [MVD_DIALECT_1_1] = {"mvdXML 1.1", "http://buildingsmart-tech.org/mvd/XML/1.1",
                         "http://www.buildingsmart-tech.org/mvd/XML/1.1", V11, V11},
    [MVD_DIALECT_1_2_EARLY] = {"early mvdXML 1.2", "http://buildingsmart-tech.org/mvd/XML/1.2", "",
                               EARLY12, EARLY12},
    [MVD_DIALECT_1_2] = {"mvdXML 1.2",
                         "https://standards.buildingsmart.org/MVD/RELEASE/mvdXML/v1-2/", "", V12,
                         V12},
};

mvd_dialect mvd_dialect_of_namespace(mvd_str uri) {
    for (int i = 0; i < MVD_DIALECT_COUNT; i++) {
        if (mvd_str_is(uri, dialects[i].uri) || mvd_str_is(uri, dialects[i].other_uri)) return i;
    }
    return MVD_DIALECT_ANY;
}

mvd_dialect mvd_dialect_at(const mvd_node *node) {
    if (node == NULL || node->parent == NULL) return MVD_DIALECT_ANY;
    while (node->parent->parent != NULL) node = node->parent;
    if (node->type != MVD_NODE_ELEMENT) return MVD_DIALECT_ANY;
    return mvd_dialect_of_namespace(mvd_node_namespace(node));
}

const char *mvd_dialect_name(mvd_dialect dialect) {
    return dialects[dialect].name;
}

const char *mvd_dialect_namespace(mvd_dialect dialect) {
    return dialects[dialect].uri;
}

bool mvd_dialect_accepts(mvd_dialect dialect, mvd_versions versions) {
    return ((dialects[dialect].accepted | TOLERATED) & versions) != 0;
}

bool mvd_dialect_offers(mvd_dialect dialect, mvd_versions versions) {
    return (dialects[dialect].offered & versions) != 0;
}

bool mvd_dialect_requires(mvd_dialect dialect, mvd_versions required) {
    return (dialects[dialect].accepted & ~required) == 0;
}

bool mvd_dialect_wraps_references(mvd_dialect dialect) {
    return dialect != MVD_DIALECT_1_2;
}

const mvd_element_info *mvd_vocabulary_element(mvd_tag tag, mvd_tag parent) {
    if (tag == MVD_TAG_RULES && parent == MVD_TAG_CONCEPT) return &mvd_vocabulary_concept_rules;
    if (tag == MVD_TAG_REFERENCES && parent == MVD_TAG_TEMPLATE_RULE) {
        return &mvd_vocabulary_rule_references;
    }
    if (tag == MVD_TAG_CONCEPT && parent == MVD_TAG_REFERENCES) {
        return &mvd_vocabulary_concept_reference;
    }
    return mvd_vocabulary_elements[tag].doc != NULL ? &mvd_vocabulary_elements[tag] : NULL;
}

const mvd_element_info *mvd_vocabulary_of(const mvd_node *node) {
    if (node->parent == NULL) return &mvd_vocabulary_document;
    return mvd_vocabulary_element(node->tag, node->parent->tag);
}

const mvd_attr_info *mvd_vocabulary_attr(const mvd_element_info *element, mvd_key key) {
    if (element == NULL) return NULL;
    for (const mvd_attr_info *attr = element->attrs; attr->key != MVD_KEY_OTHER; attr++) {
        if (attr->key == key) return attr;
    }
    return NULL;
}

const mvd_child_info *mvd_vocabulary_child(const mvd_element_info *element, mvd_tag tag) {
    if (element == NULL) return NULL;
    for (const mvd_child_info *child = element->children; child->tag != MVD_TAG_OTHER; child++) {
        if (child->tag == tag) return child;
    }
    return NULL;
}

const mvd_choice *mvd_vocabulary_choice(const mvd_attr_info *attr, mvd_str text) {
    for (const mvd_choice *choice = attr->choices; choice->text != NULL; choice++) {
        if (mvd_str_is(text, choice->text)) return choice;
    }
    return NULL;
}
