#include "core/ide/hrefs.h"

#include "core/ide/items.h"

static const char *const openable_schemes[] = {"http", "https", "ftp", "mailto", "file"};

static mvd_str scheme_of(mvd_str target) {
    size_t colon = mvd_str_find_char(target, ':');
    if (colon == MVD_NOT_FOUND || mvd_str_find_char(target, '/') < colon) return (mvd_str){0};
    return mvd_str_slice(target, 0, colon);
}

static bool is_openable(mvd_str scheme) {
    for (size_t i = 0; i < MVD_COUNT(openable_schemes); i++) {
        if (mvd_str_is_nocase(scheme, openable_schemes[i])) return true;
    }
    return false;
}

static void add_href(mvd_hrefs *hrefs, mvd_span span, mvd_str target, bool allow_relative) {
    target = mvd_str_trim(target);
    if (target.len == 0 || target.ptr[0] == '#') return;
    mvd_str scheme = scheme_of(target);
    if (scheme.len == 0 ? !allow_relative : !is_openable(scheme)) return;
    mvd_vec_push(hrefs, (mvd_href){span, target, scheme.len == 0});
}

/* For a node whose `text` is the source as it stands after the opening delimiter. */
static void add_written_hrefs(mvd_hrefs *hrefs, const mvd_node *node, mvd_str delimiter,
                              bool allow_relative) {
    const mvd_str key = MVD_STR("href=");
    mvd_str rest = node->text;
    for (size_t at; (at = mvd_str_find(rest, key)) != MVD_NOT_FOUND;) {
        rest = mvd_str_from(rest, at + key.len);
        if (rest.len == 0 || (rest.ptr[0] != '"' && rest.ptr[0] != '\'')) continue;
        mvd_str value = mvd_str_from(rest, 1);
        size_t len = mvd_str_find_char(value, rest.ptr[0]);
        if (len == MVD_NOT_FOUND) return;
        uint32_t start =
            mvd_node_start(node) + (uint32_t)delimiter.len + (uint32_t)(value.ptr - node->text.ptr);
        mvd_span span = {start, start + (uint32_t)len};
        add_href(hrefs, span, mvd_str_slice(value, 0, len), allow_relative);
        rest = mvd_str_from(value, len);
    }
}

mvd_hrefs mvd_document_hrefs(const mvd_document *document) {
    mvd_hrefs hrefs = {0};
    MVD_EACH_DESCENDANT (node, mvd_document_node(document)) {
        const mvd_attr *attr = mvd_node_attr(node, MVD_KEY_HREF);
        if (attr != NULL && (attr->flags & MVD_ATTR_BROKEN) == 0) {
            add_href(&hrefs, mvd_attr_value_span(node, attr), attr->value, true);
        } else if (node->type == MVD_NODE_INSTRUCTION) {
            add_written_hrefs(&hrefs, node, MVD_STR("<?"), true);
        } else if (node->type == MVD_NODE_CDATA) {
            /* Relative addresses here start from a page of the IFC documentation. */
            add_written_hrefs(&hrefs, node, MVD_STR("<![CDATA["), false);
        }
    }
    return hrefs;
}
