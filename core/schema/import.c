#include "core/schema/import.h"

#include "core/schema/draft.h"
#include "core/syntax/encoding.h"

static bool decode(mvd_str bytes, mvd_buf *text, mvd_error *error) {
    mvd_encoding encoding;
    if (!mvd_decode(bytes, text, &encoding, error)) {
        if (mvd_str_find_char(bytes, '\0') == MVD_NOT_FOUND) return false;
        return mvd_fail(error, "this is a binary or damaged file, not the text of a schema");
    }
    /* In EXPRESS only comments and strings can hold such bytes, and neither is kept. */
    if (!encoding.guessed || !mvd_is_pset_list(mvd_buf_str(text))) return true;
    return mvd_fail(error, "the list is not UTF-8; save it in that encoding");
}

/* Also writes the schema as a table, unless `table` is NULL. */
static mvd_schema *read_schema(mvd_str text, mvd_buf *table, mvd_error *error) {
    mvd_draft draft = {0};
    bool read = mvd_is_schema_table(text) ? mvd_table_read(text, &draft, error)
                                          : mvd_express_read(text, &draft, error);
    mvd_schema *schema = read ? mvd_draft_link(&draft, error) : NULL;
    if (schema != NULL && table != NULL) mvd_table_write(&draft, table);
    mvd_draft_free(&draft);
    return schema;
}

mvd_schema *mvd_schema_load(mvd_str text, mvd_error *error) {
    mvd_buf decoded = {0};
    mvd_schema *schema = NULL;
    if (decode(text, &decoded, error)) schema = read_schema(mvd_buf_str(&decoded), NULL, error);
    mvd_buf_free(&decoded);
    return schema;
}

static bool import_text(mvd_str text, mvd_buf *out, mvd_error *error) {
    if (mvd_is_pset_list(text)) return mvd_pset_list_import(text, out, error);
    mvd_schema *schema = read_schema(text, out, error);
    bool imported = schema != NULL;
    mvd_schema_free(schema);
    return imported;
}

bool mvd_schema_import(mvd_str bytes, mvd_buf *out, mvd_error *error) {
    mvd_buf text = {0};
    bool imported = decode(bytes, &text, error) && import_text(mvd_buf_str(&text), out, error);
    mvd_buf_free(&text);
    return imported;
}
