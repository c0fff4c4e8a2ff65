#include "protocol/uri.h"

#include "core/base/buf.h"

static bool has_drive(const char *path) {
#ifdef _WIN32
    return mvd_is_letter(path[0]) && path[1] == ':';
#else
    (void)path;
    return false;
#endif
}

char *lsp_uri_from_path(const char *path) {
    mvd_buf uri = {0};
    if (has_drive(path)) {
        mvd_buf_printf(&uri, "file:///%c:", path[0]);
        path += 2;
    } else if (path[0] == '/') {
        mvd_buf_add_cstr(&uri, path[1] == '/' ? "file:" : "file://");
    }
    for (; *path != '\0'; path++) {
        if (mvd_is_letter(*path) || mvd_is_digit(*path) || strchr("/-._~", *path) != NULL) {
            mvd_buf_add_char(&uri, *path);
        } else {
            mvd_buf_printf(&uri, "%%%02X", (unsigned char)*path);
        }
    }
    return mvd_buf_take(&uri);
}

char *lsp_uri_to_path(const char *uri) {
    if (uri == NULL || !mvd_str_starts_with_nocase(mvd_cstr(uri), MVD_STR("file:/"))) return NULL;
    const char *rest = uri + strlen("file:");
    if (mvd_str_starts_with_nocase((mvd_str){rest, strlen(rest)}, MVD_STR("//localhost/"))) {
        rest += strlen("//localhost");
    } else if (rest[1] == '/' && rest[2] == '/') {
        rest += 2;
    }
    mvd_buf path = {0};
    for (; *rest != '\0'; rest++) {
        int high = *rest == '%' ? mvd_hex_value(rest[1]) : -1;
        int low = high >= 0 ? mvd_hex_value(rest[2]) : -1;
        bool is_escape = low >= 0 && high + low > 0;
        mvd_buf_add_char(&path, (char)(is_escape ? high * 16 + low : *rest));
        if (is_escape) rest += 2;
    }
    /* Editors disagree on the letter case of a drive. */
    if (has_drive(path.ptr + 1)) {
        memmove(path.ptr, path.ptr + 1, path.len--);
        path.ptr[0] = mvd_to_upper(path.ptr[0]);
    }
    return mvd_buf_take(&path);
}
