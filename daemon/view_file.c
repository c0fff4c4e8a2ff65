#include "daemon/view_file.h"

#include "core/base/limits.h"
#include "daemon/system/files.h"
#include "daemon/system/paths.h"

enum { HEAD_BYTES = 16 * 1024 };

bool mvd_is_view_file(const char *path) {
    mvd_str name = mvd_cstr(mvd_path_name(path));
    /* Editors and archivers leave hidden companions such as `._a.mvdxml`. */
    if (mvd_str_starts_with(name, MVD_STR("."))) return false;
    if (mvd_str_ends_with_nocase(name, MVD_STR(".mvdxml"))) return true;
    if (!mvd_str_ends_with_nocase(name, MVD_STR(".xml"))) return false;
    mvd_buf head = {0};
    bool is_view =
        mvd_file_read_head(path, HEAD_BYTES, &head) && mvd_looks_like_mvdxml(mvd_buf_str(&head));
    mvd_buf_free(&head);
    return is_view;
}

static bool looks_like_json(mvd_str text) {
    if (text.len == 0 || (text.ptr[0] != '{' && text.ptr[0] != '[')) return false;
    mvd_str rest = mvd_str_trim(mvd_str_from(text, 1));
    if (rest.len > 0 && strchr("\"{[]}", rest.ptr[0]) != NULL) return true;
    return mvd_str_find_char(text, '<') == MVD_NOT_FOUND;
}

static bool is_not_mistaken(mvd_str head, mvd_error *error) {
    if (mvd_str_starts_with(head, MVD_STR("\xEF\xBB\xBF"))) head = mvd_str_from(head, 3);
    head = mvd_str_trim(mvd_str_slice(head, 0, HEAD_BYTES));
    if (mvd_str_starts_with_nocase(head, MVD_STR("ISO-10303-21"))) {
        return mvd_fail(error, "this is an IFC model (STEP), not an mvdXML view; "
                               "'mvdls check VIEW MODEL' takes the view first");
    }
    if (mvd_str_starts_with(head, MVD_STR("PK\x03\x04"))) {
        return mvd_fail(error, "this is a zip archive, not an mvdXML view");
    }
    return !looks_like_json(head) || mvd_fail(error, "this is JSON, not an mvdXML view");
}

bool mvd_view_read(const char *path, mvd_buf *text, mvd_encoding *encoding, mvd_error *error) {
    mvd_buf bytes = {0};
    bool is_input = strcmp(path, "-") == 0;
    bool ok = is_input ? mvd_stream_read(MVD_STDIN, MVD_MAX_DOCUMENT_BYTES, &bytes, error)
                       : mvd_file_read(path, MVD_MAX_DOCUMENT_BYTES, &bytes, error);
    /* That a file is a model says more than that it is too large. */
    if (!ok && !is_input) mvd_file_read_head(path, HEAD_BYTES, &bytes);
    ok = is_not_mistaken(mvd_buf_str(&bytes), error) && ok &&
         mvd_decode(mvd_buf_str(&bytes), text, encoding, error) &&
         is_not_mistaken(mvd_buf_str(text), error);
    mvd_buf_free(&bytes);
    if (ok && mvd_str_trim(mvd_buf_str(text)).len == 0) return mvd_fail(error, "the file is empty");
    return ok;
}
