#include "daemon/system/paths.h"

#include "core/base/buf.h"

#include <uv.h>

enum { LONGEST_PATH = 4096 };

void mvd_strings_add(mvd_strings *list, const char *text) {
    mvd_vec_push(list, mvd_str_dup(mvd_cstr(text)));
}

bool mvd_strings_contain(const mvd_strings *list, const char *text) {
    for (size_t i = 0; i < list->len; i++) {
        if (strcmp(list->items[i], text) == 0) return true;
    }
    return false;
}

bool mvd_strings_eq(const mvd_strings *a, const mvd_strings *b) {
    if (a->len != b->len) return false;
    for (size_t i = 0; i < a->len; i++) {
        if (strcmp(a->items[i], b->items[i]) != 0) return false;
    }
    return true;
}

void mvd_strings_free(mvd_strings *list) {
    for (size_t i = 0; i < list->len; i++) free(list->items[i]);
    mvd_vec_free(list);
}

static bool is_separator(char c) {
#ifdef _WIN32
    if (c == '\\') return true;
#endif
    return c == '/';
}

/* The length of "/", or on Windows of "C:/" or "//"; 0 for a relative path. */
static size_t root_len(const char *path) {
#ifdef _WIN32
    if (mvd_is_letter(path[0]) && path[1] == ':' && is_separator(path[2])) return 3;
    if (is_separator(path[0]) && is_separator(path[1])) return 2;
#endif
    return is_separator(path[0]) ? 1 : 0;
}

bool mvd_path_is_absolute(const char *path) {
    return root_len(path) > 0;
}

const char *mvd_path_name(const char *path) {
    const char *name = path + strlen(path);
    while (name > path && !is_separator(name[-1])) name--;
    return name;
}

char *mvd_path_folder(const char *path) {
    size_t len = (size_t)(mvd_path_name(path) - path);
    while (len > root_len(path) && is_separator(path[len - 1])) len--;
    return mvd_str_dup(len > 0 ? (mvd_str){path, len} : MVD_STR("."));
}

char *mvd_path_join(const char *folder, const char *path) {
    size_t len = strlen(folder);
    if (len == 0 || strcmp(folder, ".") == 0 || mvd_path_is_absolute(path)) {
        return mvd_str_dup(mvd_cstr(path));
    }
    return mvd_format("%s%s%s", folder, is_separator(folder[len - 1]) ? "" : "/", path);
}

bool mvd_path_is_within(const char *path, const char *folder) {
    size_t len = strlen(folder);
    if (len == 0 || strncmp(path, folder, len) != 0) return false;
    return path[len] == '\0' || is_separator(path[len]) || is_separator(folder[len - 1]);
}

static char *normalize(char *path) {
    for (char *c = path; *c != '\0'; c++) {
        if (is_separator(*c)) *c = '/';
    }
    size_t root = root_len(path);
    mvd_buf out = {0};
    mvd_buf_add(&out, (mvd_str){path, root});
    mvd_str rest = mvd_cstr(path + root);
    for (mvd_str part; mvd_str_next_field(&rest, '/', &part);) {
        if (mvd_str_is(part, "..")) {
            size_t len = out.len;
            while (len > root && out.ptr[len - 1] != '/') len--;
            mvd_buf_truncate(&out, len > root ? len - 1 : root);
        } else if (part.len > 0 && !mvd_str_is(part, ".")) {
            if (out.len > root) mvd_buf_add_char(&out, '/');
            mvd_buf_add(&out, part);
        }
    }
    free(path);
    return mvd_buf_take(&out);
}

char *mvd_path_resolve(const char *folder, const char *path) {
    char *joined = mvd_path_join(folder != NULL ? folder : ".", path);
    char working[LONGEST_PATH];
    size_t size = sizeof working;
    if (mvd_path_is_absolute(joined)) return normalize(joined);
    if (uv_cwd(working, &size) != 0) return joined;
    char *absolute = mvd_path_join(working, joined);
    free(joined);
    return normalize(absolute);
}

static char *real_if_there(const char *path) {
    uv_fs_t request;
    char *real = NULL;
    if (uv_fs_realpath(NULL, &request, path, NULL) == 0) {
        real = normalize(mvd_str_dup(mvd_cstr(request.ptr)));
    }
    uv_fs_req_cleanup(&request);
    return real;
}

char *mvd_path_real(const char *path) {
    char *real = real_if_there(path);
    if (real != NULL) return real;
    char *folder = mvd_path_folder(path);
    char *real_folder = real_if_there(folder);
    real = mvd_path_resolve(real_folder != NULL ? real_folder : folder, mvd_path_name(path));
    free(real_folder);
    free(folder);
    return real;
}

char *mvd_path_shorten(const char *path) {
    char *working = mvd_path_resolve(NULL, ".");
    if (mvd_path_is_absolute(working) && mvd_path_is_within(path, working)) {
        path += strlen(working);
        while (is_separator(*path)) path++;
    }
    free(working);
    return mvd_str_dup(mvd_cstr(*path != '\0' ? path : "."));
}
