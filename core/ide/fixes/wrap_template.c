/* Wraps a bare ConceptTemplate into a whole mvdXML document. */
#include "core/ide/fixes/fix.h"
#include "core/ide/fixes/writer.h"

static void write_namespace(mvd_writer *writer, const mvd_node *root) {
    mvd_str namespace = mvd_node_namespace(root);
    if (namespace.len == 0) namespace = mvd_cstr(mvd_dialect_namespace(MVD_DIALECT_1_1));
    mvd_str prefix = mvd_str_slice(writer->prefix, 0, writer->prefix.len - 1);
    mvd_buf_printf(&writer->text, " xmlns%s%.*s=%c", prefix.len > 0 ? ":" : "", MVD_STR_ARG(prefix),
                   writer->quote);
    mvd_add_xml_escaped(&writer->text, namespace, writer->quote);
    mvd_buf_add_char(&writer->text, writer->quote);
}

static void at_cursor(mvd_fix *fix) {
    if (!mvd_document_is_bare(fix->document)) return;
    const mvd_node *root = mvd_document_root(fix->document);
    bool is_near = fix->node->type == MVD_NODE_DOCUMENT || mvd_fix_is_on_tag(fix, root);
    char uuid[MVD_UUID_SIZE];
    if (!is_near || !mvd_node_is_sound(root) || !mvd_fresh_uuid(fix->request->random, uuid)) return;
    mvd_edits *edits = mvd_fix_offer(fix, MVD_GRADE_POSSIBLE, "Wrap into a whole mvdXML document");
    if (edits == NULL) return;
    mvd_writer writer = mvd_writer_instead_of(root);
    mvd_write_start(&writer, MVD_TAG_MVDXML);
    write_namespace(&writer, root);
    mvd_write_attr(&writer, MVD_KEY_UUID, mvd_cstr(uuid));
    mvd_write_attr(&writer, MVD_KEY_NAME, mvd_node_value(root, MVD_KEY_NAME));
    mvd_write_open(&writer);
    mvd_write_start(&writer, MVD_TAG_TEMPLATES);
    mvd_write_open(&writer);
    mvd_write_copy(&writer, root, false);
    mvd_writer_finish(&writer, edits);
    mvd_comment_out_prose(fix, edits);
}

const mvd_fixer mvd_fixer_wrap_template = {.kind = MVD_ACTION_REWRITE, .at_cursor = at_cursor};
