/* Points applicableSchema to the schema that has a name which the present one lacks. */
#include "core/ide/fixes/fix.h"
#include "core/ide/fixes/writer.h"
#include "core/view/rules.h"

/* Only the first name of a list counts, so the new one goes there. A lone name is replaced. */
static void switch_on(const mvd_node *node, const char *schema, mvd_edits *edits) {
    mvd_str rest = mvd_node_value(node, MVD_KEY_APPLICABLE_SCHEMA);
    mvd_buf others = {0};
    size_t count = 0;
    for (mvd_str name; mvd_str_next_word(&rest, &name); count++) {
        if (mvd_schema_named(name) == mvd_schema_named(mvd_cstr(schema))) continue;
        mvd_buf_printf(&others, " %.*s", MVD_STR_ARG(name));
    }
    char *value = mvd_format("%s%s", schema, count > 1 ? mvd_buf_cstr(&others) : "");
    mvd_set_attr(edits, node, MVD_KEY_APPLICABLE_SCHEMA, mvd_cstr(value));
    free(value);
    mvd_buf_free(&others);
}

static void switch_everywhere(mvd_fix *fix, const char *schema) {
    mvd_nodes sources = {0};
    mvd_items items = mvd_document_items(fix->document);
    const mvd_schema *present = mvd_schema_at(fix->node);
    for (size_t i = 0; i < items.len; i++) {
        const mvd_node *node = items.items[i]->node;
        if (mvd_node_attr(node, MVD_KEY_APPLICABLE_SCHEMA) != NULL &&
            mvd_schema_at(node) == present) {
            mvd_vec_push(&sources, node);
        }
    }
    mvd_edits *edits =
        sources.len < 2 ? NULL
                        : mvd_fix_offer(fix, MVD_GRADE_POSSIBLE,
                                        "Switch applicableSchema to %s in the whole file", schema);
    for (size_t i = 0; edits != NULL && i < sources.len; i++) {
        switch_on(sources.items[i], schema, edits);
    }
    mvd_vec_free(&sources);
}

static void mend(mvd_fix *fix) {
    const char *schema = fix->diagnostic->other_schema;
    if (schema == NULL || mvd_document_forced_schema(fix->document) != NULL) return;
    const mvd_node *source = mvd_schema_source(fix->node);
    const mvd_item *item = mvd_item_of(fix->node);
    const mvd_item *own =
        item->kind == MVD_ITEM_TEMPLATE ? item : mvd_item_enclosing(item, MVD_ITEM_VIEW);
    if (source == NULL && own != NULL) source = own->node;
    if (source == NULL) return;
    mvd_edits *edits =
        mvd_fix_offer(fix, MVD_GRADE_LIKELY, "Switch applicableSchema to %s", schema);
    if (edits == NULL) return;
    switch_on(source, schema, edits);
    switch_everywhere(fix, schema);
}

const mvd_fixer mvd_fixer_switch_schema = {.codes = MVD_FOR_ALL, .mend = mend};
