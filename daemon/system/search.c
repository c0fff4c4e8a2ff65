#include "daemon/system/search.h"

#include "daemon/system/files.h"

#include <uv.h>

enum { GLOB_ENTRY_LIMIT = 200000 };

static int by_name(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static void sort_from(mvd_strings *list, size_t start) {
    if (list->len > start) qsort(list->items + start, list->len - start, sizeof(char *), by_name);
}

bool mvd_search_enters(const char *folder_name) {
    return folder_name[0] != '.' && strcmp(folder_name, "node_modules") != 0;
}

static void visit(mvd_search *search, const char *folder, const uv_dirent_t *entry) {
    char *path = mvd_path_join(folder, entry->name);
    mvd_file_kind kind = entry->type == UV_DIRENT_FILE  ? MVD_FILE_REGULAR
                         : entry->type == UV_DIRENT_DIR ? MVD_FILE_FOLDER
                                                        : mvd_file_stamp(path).kind;
    if (kind == MVD_FILE_REGULAR && (search->wanted == NULL || search->wanted(path))) {
        mvd_vec_push(&search->files, path);
    } else if (kind == MVD_FILE_FOLDER && entry->type != UV_DIRENT_LINK && !search->shallow &&
               mvd_search_enters(entry->name)) {
        mvd_vec_push(&search->folders, path);
    } else {
        free(path);
    }
}

bool mvd_search_folder(mvd_search *search, const char *folder, mvd_error *error) {
    size_t first_file = search->files.len;
    size_t next = search->folders.len;
    size_t entries = 0;
    bool ok = true;
    mvd_strings_add(&search->folders, folder);
    /* Breadth first, so that a search which gives up has seen what is nearest. */
    for (; next < search->folders.len && !search->gave_up; next++) {
        const char *current = search->folders.items[next];
        uv_fs_t request;
        int result = uv_fs_scandir(NULL, &request, current, 0, NULL);
        if (result < 0 && ok) {
            char cause[128];
            ok = mvd_fail(error, "cannot read the folder %s: %s", current,
                          uv_strerror_r(result, cause, sizeof cause));
        }
        uv_dirent_t entry;
        /* Always to the end: libuv 1.44 leaks the last entry of a listing that is left there. */
        while (result >= 0 && uv_fs_scandir_next(&request, &entry) == 0) {
            if (search->gave_up) continue;
            visit(search, current, &entry);
            search->gave_up =
                ++entries == search->entry_limit || mvd_is_cancelled(search->progress);
        }
        uv_fs_req_cleanup(&request);
    }
    while (search->folders.len > next) free(mvd_vec_pop(&search->folders));
    sort_from(&search->files, first_file);
    return ok;
}

bool mvd_is_glob(const char *pattern) {
    return strpbrk(pattern, "*?[") != NULL;
}

/* Matches the first element of `pattern` against `c`; returns its length, or 0 for no match. */
static size_t match_one(mvd_str pattern, char c) {
    size_t close = pattern.ptr[0] == '[' ? mvd_str_find_char(pattern, ']') : MVD_NOT_FOUND;
    if (close == MVD_NOT_FOUND || close < 2) return pattern.ptr[0] == c ? 1 : 0;
    bool negated = pattern.ptr[1] == '!';
    bool found = false;
    for (size_t i = negated ? 2 : 1; i < close; i++) {
        char low = pattern.ptr[i];
        if (i + 2 < close && pattern.ptr[i + 1] == '-') i += 2;
        found = found || (low <= c && c <= pattern.ptr[i]);
    }
    return found != negated ? close + 1 : 0;
}

bool mvd_glob_matches_name(mvd_str pattern, mvd_str name) {
    size_t at = 0;
    size_t after_star = MVD_NOT_FOUND;
    size_t star_end = 0;
    for (size_t i = 0; i < name.len;) {
        size_t used = 0;
        if (at < pattern.len && pattern.ptr[at] == '*') {
            after_star = ++at;
            star_end = i;
        } else if (at < pattern.len && pattern.ptr[at] == '?') {
            at++;
            for (i++; i < name.len && ((unsigned char)name.ptr[i] & 0xC0) == 0x80;) i++;
        } else if (at < pattern.len && (used = match_one(mvd_str_from(pattern, at), name.ptr[i]))) {
            at += used;
            i++;
        } else if (after_star != MVD_NOT_FOUND) {
            at = after_star;
            i = ++star_end;
        } else {
            return false;
        }
    }
    while (at < pattern.len && pattern.ptr[at] == '*') at++;
    return at == pattern.len;
}

static void add_matching_entries(const char *folder, mvd_str part, mvd_strings *out) {
    uv_fs_t request;
    uv_dirent_t entry;
    int result = uv_fs_scandir(NULL, &request, folder, 0, NULL);
    while (result >= 0 && uv_fs_scandir_next(&request, &entry) == 0) {
        if (entry.name[0] == '.' && part.ptr[0] != '.') continue;
        if (mvd_glob_matches_name(part, mvd_cstr(entry.name))) {
            mvd_vec_push(out, mvd_path_join(folder, entry.name));
        }
    }
    uv_fs_req_cleanup(&request);
}

/* Appends the paths that one part of a pattern leads to from `folder`. */
static void step(const char *folder, mvd_str part, bool is_last, mvd_strings *out) {
    if (mvd_str_is(part, "**")) {
        mvd_search search = {.entry_limit = GLOB_ENTRY_LIMIT};
        mvd_search_folder(&search, folder, NULL);
        const mvd_strings *found = is_last ? &search.files : &search.folders;
        for (size_t i = 0; i < found->len; i++) mvd_strings_add(out, found->items[i]);
        mvd_strings_free(&search.files);
        mvd_strings_free(&search.folders);
        return;
    }
    char *name = mvd_str_dup(part);
    char *literal = mvd_path_join(folder, name);
    if (mvd_is_glob(name) && mvd_file_stamp(literal).kind == MVD_FILE_MISSING) {
        add_matching_entries(folder, part, out);
    } else {
        mvd_strings_add(out, literal);
    }
    free(literal);
    free(name);
}

static void drop_repeats(mvd_strings *list) {
    sort_from(list, 0);
    size_t kept = 0;
    for (size_t i = 0; i < list->len; i++) {
        if (kept > 0 && strcmp(list->items[kept - 1], list->items[i]) == 0) {
            free(list->items[i]);
        } else {
            list->items[kept++] = list->items[i];
        }
    }
    list->len = kept;
}

char *mvd_glob_base(const char *pattern) {
    char *head = mvd_str_dup((mvd_str){pattern, strcspn(pattern, "*?[")});
    char *base = mvd_path_folder(head);
    free(head);
    return base;
}

void mvd_glob_expand(const char *pattern, mvd_strings *files) {
    if (!mvd_is_glob(pattern) || mvd_file_stamp(pattern).kind != MVD_FILE_MISSING) {
        mvd_strings_add(files, pattern);
        return;
    }
    size_t start = strcspn(pattern, "*?[");
    while (start > 0 && pattern[start - 1] != '/') start--;
    mvd_strings paths = {0};
    mvd_vec_push(&paths, mvd_glob_base(pattern));
    mvd_str rest = mvd_cstr(pattern + start);
    for (mvd_str part; mvd_str_next_field(&rest, '/', &part);) {
        mvd_strings next = {0};
        for (size_t i = 0; i < paths.len; i++) step(paths.items[i], part, rest.len == 0, &next);
        drop_repeats(&next);
        mvd_strings_free(&paths);
        paths = next;
    }
    for (size_t i = 0; i < paths.len; i++) {
        if (mvd_file_stamp(paths.items[i]).kind == MVD_FILE_REGULAR) {
            mvd_strings_add(files, paths.items[i]);
        }
    }
    mvd_strings_free(&paths);
}
