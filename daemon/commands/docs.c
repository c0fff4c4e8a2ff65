/* Each file of a site says in its first lines that it was generated, and under which path. Only
 * such files are ever replaced or removed, so the folder may hold the user's own as well. */
#include "core/render/site/site.h"
#include "daemon/cli/project.h"
#include "daemon/system/files.h"
#include "daemon/system/search.h"

#include <uv.h>

static bool is_generated(const char *file, const char *path_in_site) {
    mvd_buf head = {0};
    bool is_ours = mvd_file_stamp(file).kind == MVD_FILE_REGULAR &&
                   mvd_file_read_head(file, MVD_SITE_HEAD_BYTES, &head) &&
                   mvd_site_wrote(path_in_site, mvd_buf_str(&head));
    mvd_buf_free(&head);
    return is_ours;
}

static bool has_room(const mvd_site *site, const char *folder) {
    bool is_free = true;
    for (size_t i = 0; is_free && i < mvd_site_file_count(site); i++) {
        const char *path = mvd_site_file_path(site, i);
        char *file = mvd_path_join(folder, path);
        is_free = mvd_file_stamp(file).kind == MVD_FILE_MISSING || is_generated(file, path);
        if (!is_free) {
            mvd_refuse("%s: was not written by mvdls docs, so nothing is written; move it or "
                       "choose another folder",
                       file);
        }
        free(file);
    }
    return is_free;
}

static bool write_file(const char *file, mvd_str bytes) {
    mvd_error error = {0};
    char *folder = mvd_path_folder(file);
    bool has_folder = mvd_folder_create(folder, &error);
    bool is_written = has_folder && mvd_file_write(file, bytes, &error);
    if (!is_written) mvd_refuse_file(has_folder ? file : folder, &error);
    free(folder);
    return is_written;
}

static bool write_files(mvd_site *site, const char *folder) {
    mvd_buf bytes = {0};
    bool is_written = true;
    for (size_t i = 0; is_written && i < mvd_site_file_count(site); i++) {
        char *file = mvd_path_join(folder, mvd_site_file_path(site, i));
        mvd_buf_truncate(&bytes, 0);
        mvd_site_add_file(site, i, &bytes);
        is_written = write_file(file, mvd_buf_str(&bytes));
        free(file);
    }
    mvd_buf_free(&bytes);
    return is_written;
}

static void remove_file(const char *file) {
    uv_fs_t request;
    int result = uv_fs_unlink(NULL, &request, file, NULL);
    uv_fs_req_cleanup(&request);
    if (result < 0) mvd_log("%s: this outdated page stays: %s", file, uv_strerror(result));
}

static void remove_outdated(const mvd_site *site, const char *folder) {
    mvd_map current = {0};
    for (size_t i = 0; i < mvd_site_file_count(site); i++) {
        mvd_map_put(&current, mvd_cstr(mvd_site_file_path(site, i)), site);
    }
    for (const char *const *name = mvd_site_folders; *name != NULL; name++) {
        char *subfolder = mvd_path_join(folder, *name);
        mvd_search search = {.shallow = true};
        (void)mvd_search_folder(&search, subfolder, NULL); /* Not every site has every folder. */
        for (size_t i = 0; i < search.files.len; i++) {
            const char *file = search.files.items[i];
            char *path = mvd_format("%s/%s", *name, mvd_path_name(file));
            bool is_current = mvd_map_get(&current, mvd_cstr(path)) != NULL;
            if (!is_current && is_generated(file, path)) remove_file(file);
            free(path);
        }
        mvd_strings_free(&search.files);
        mvd_strings_free(&search.folders);
        free(subfolder);
    }
    mvd_map_free(&current);
}

/* An empty site would pass for success, and replace a good one. */
static bool has_content(const mvd_project *project) {
    for (size_t i = 0; i < project->sources.len; i++) {
        if (mvd_document_items(project->sources.items[i]->document).len > 1) return true;
    }
    mvd_refuse("%s: holds no ConceptTemplate and no ModelView", project->sources.items[0]->path);
    return false;
}

static int write_site(const mvd_project *project, const char *title, const char *folder) {
    MVD_VEC(const mvd_document *) documents = {0};
    for (size_t i = 0; i < project->sources.len; i++) {
        mvd_source_warn_if_broken(project->sources.items[i]);
        mvd_vec_push(&documents, project->sources.items[i]->document);
    }
    mvd_site *site = mvd_site_new(documents.items, documents.len, title, mvd_source_levels);
    bool is_written = has_room(site, folder) && write_files(site, folder);
    if (is_written) {
        remove_outdated(site, folder);
        char *start = mvd_path_join(folder, "index.html");
        mvd_log("wrote %zu files; open %s", mvd_site_file_count(site), start);
        free(start);
    }
    mvd_site_free(site);
    mvd_vec_free(&documents);
    return is_written ? MVD_EXIT_OK : MVD_EXIT_CANNOT_RUN;
}

static int run(const mvd_arguments *arguments) {
    const char *folder = mvd_argument(arguments, "-o");
    if (folder == NULL || folder[0] == '\0' || strcmp(folder, "-") == 0) {
        return mvd_refuse("docs needs -o DIR, the folder to write the site into");
    }
    mvd_project project = {0};
    int status = MVD_EXIT_CANNOT_RUN;
    if (mvd_project_load(&project, arguments, arguments->operands.items, arguments->operands.len) &&
        has_content(&project)) {
        status = write_site(&project, mvd_argument(arguments, "--title"), folder);
    }
    mvd_project_free(&project);
    return status;
}

static const mvd_option options[] = {
    {"--title", "TEXT", "the name of the site", false}, MVD_OPTION_SCHEMA, {0}};

const mvd_command mvd_command_docs = {.name = "docs",
                                      .operands = "PATH... -o DIR",
                                      .min_operands = 1,
                                      .summary = "Write a static documentation site",
                                      .options = options,
                                      .run = run};
