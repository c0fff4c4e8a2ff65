#include "daemon/server/scan.h"

#include "core/base/limits.h"
#include "daemon/server/watch.h"
#include "daemon/system/search.h"
#include "daemon/view_file.h"

#include <inttypes.h>

/* A workspace may be a home folder or a whole disk. */
enum { MOST_ENTRIES = 100000, MOST_FILES = 2000, TURN_NANOSECONDS = 5000000 };
#define MOST_BYTES (64 * MVD_MIB)

typedef struct scopes {
    mvd_strings libraries; /* Files, folders or globs. */
    mvd_strings beside;    /* The folders of open files, without their subfolders. */
    mvd_strings roots;
} scopes;

typedef struct found_view {
    char *path;
    char *real_path;
    mvd_stamp stamp;
    mvd_buf text; /* Empty when we have it already. */
} found_view;

typedef struct known_view {
    mvd_stamp stamp;
    bool is_open;
} known_view;

typedef struct scan_job {
    mvd_job job;
    scopes where;
    mvd_arena arena;
    mvd_map known; /* By real path. */

    MVD_VEC(found_view) views;
    mvd_map seen;
    uint64_t bytes;
    mvd_strings folders;
    mvd_strings problems;
    bool gave_up;
} scan_job;

typedef struct mvd_scanner {
    scopes where;
    bool is_due;
    bool is_incomplete;
    bool is_widened; /* Since the running scan started. */
    scan_job *job;
    bool is_read; /* The job is back from its worker. */
    size_t added; /* Of its views. */
    uint64_t serial;
    mvd_strings folders;
    mvd_strings problems; /* Each was shown. */
} mvd_scanner;

static void free_scopes(scopes *where) {
    mvd_strings_free(&where->libraries);
    mvd_strings_free(&where->beside);
    mvd_strings_free(&where->roots);
}

static void add_once(mvd_strings *list, const char *text) {
    if (!mvd_strings_contain(list, text)) mvd_strings_add(list, text);
}

static scopes list_scopes(const mvd_server *server) {
    scopes where = {0};
    if (server->start.without_files) return where;
    for (size_t i = 0; i < server->open.len; i++) {
        const mvd_settings *settings = server->open.items[i]->settings;
        if (settings->folder[0] != '\0') add_once(&where.beside, settings->folder);
        for (size_t t = 0; t < settings->config.templates.len; t++) {
            add_once(&where.libraries, settings->config.templates.items[t]);
        }
    }
    for (size_t i = 0; i < server->folders.len; i++)
        add_once(&where.roots, server->folders.items[i]);
    return where;
}

/* On a worker. */

static void take_file(scan_job *self, const char *path, bool is_named) {
    if (mvd_is_cancelled(&self->job.progress)) return;
    found_view view = {.real_path = mvd_path_real(path), .stamp = mvd_file_settled_stamp(path)};
    const known_view *known = mvd_map_get(&self->known, mvd_cstr(view.real_path));
    bool is_open = known != NULL && known->is_open;
    bool ok = mvd_map_get(&self->seen, mvd_cstr(view.real_path)) == NULL &&
              view.stamp.kind != MVD_FILE_SPECIAL;
    if (ok && !is_named && !is_open &&
        (self->views.len >= MOST_FILES || self->bytes + view.stamp.size > MOST_BYTES)) {
        self->gave_up = true;
        ok = false;
    }
    mvd_encoding encoding;
    mvd_error error;
    if (ok && !is_open && (known == NULL || !mvd_stamp_eq(known->stamp, view.stamp))) {
        ok = mvd_view_read(path, &view.text, &encoding, &error);
        if (!ok && is_named)
            mvd_vec_push(&self->problems, mvd_format("%s: %s", path, error.message));
    }
    if (!ok) {
        mvd_buf_free(&view.text);
        free(view.real_path);
        return;
    }
    view.path = mvd_str_dup(mvd_cstr(path));
    if (!is_open) self->bytes += view.stamp.size;
    mvd_map_put(&self->seen, mvd_cstr(view.real_path), self);
    mvd_vec_push(&self->views, view);
}

static void take_folder(scan_job *self, const char *folder, bool shallow) {
    mvd_search search = {.wanted = mvd_is_view_file,
                         .shallow = shallow,
                         .entry_limit = MOST_ENTRIES,
                         .progress = &self->job.progress};
    mvd_search_folder(&search, folder, NULL);
    self->gave_up = self->gave_up || search.gave_up;
    for (size_t i = 0; i < search.files.len; i++) take_file(self, search.files.items[i], false);
    for (size_t i = 0; i < search.folders.len; i++) {
        mvd_vec_push(&self->folders, search.folders.items[i]);
    }
    mvd_strings_free(&search.files);
    mvd_vec_free(&search.folders);
}

static void take_library(scan_job *self, const char *pattern) {
    mvd_strings paths = {0};
    mvd_glob_expand(pattern, &paths);
    mvd_vec_push(&self->folders, mvd_glob_base(pattern));
    for (size_t i = 0; i < paths.len; i++) {
        if (mvd_file_stamp(paths.items[i]).kind == MVD_FILE_FOLDER) {
            take_folder(self, paths.items[i], false);
        } else {
            take_file(self, paths.items[i], true);
            mvd_vec_push(&self->folders, mvd_path_folder(paths.items[i]));
        }
    }
    mvd_strings_free(&paths);
}

static void read_views(mvd_job *job) {
    scan_job *self = (scan_job *)job;
    const scopes *where = &self->where;
    for (size_t i = 0; i < where->libraries.len; i++) take_library(self, where->libraries.items[i]);
    for (size_t i = 0; i < where->beside.len; i++) take_folder(self, where->beside.items[i], true);
    for (size_t i = 0; i < where->roots.len; i++) take_folder(self, where->roots.items[i], false);
    if (!self->gave_up) return;
    mvd_vec_push(&self->problems,
                 mvd_format("the workspace has more than %d files, %d views or %" PRIu64
                            " MiB of views, so only a part is read; name the template libraries "
                            "under \"templates\" in " MVD_CONFIG_NAME,
                            MOST_ENTRIES, MOST_FILES, MOST_BYTES / MVD_MIB));
}

/* On the loop. */

static void note_read(mvd_job *job) {
    job->server->scanner->is_read = true;
}

static void free_job(scan_job *self) {
    if (self == NULL) return;
    for (size_t i = 0; i < self->views.len; i++) {
        free(self->views.items[i].path);
        free(self->views.items[i].real_path);
        mvd_buf_free(&self->views.items[i].text);
    }
    mvd_vec_free(&self->views);
    mvd_map_free(&self->seen);
    mvd_map_free(&self->known);
    mvd_arena_free(&self->arena);
    mvd_strings_free(&self->folders);
    mvd_strings_free(&self->problems);
    free_scopes(&self->where);
    free(self);
}

static void start(mvd_server *server) {
    mvd_scanner *scanner = server->scanner;
    scan_job *self = MVD_NEW(scan_job);
    self->job.work = read_views;
    self->job.done = note_read;
    self->where = list_scopes(server);
    for (size_t i = 0; i < mvd_workspace_count(server->workspace); i++) {
        const mvd_document *document = mvd_workspace_document(server->workspace, i);
        known_view *known = MVD_ARENA_NEW(&self->arena, known_view);
        *known = (known_view){mvd_file_of(document)->stamp, mvd_file_of(document)->lsp.is_open};
        mvd_map_put(&self->known,
                    mvd_arena_str(&self->arena, mvd_cstr(mvd_document_path(document))), known);
    }
    scanner->job = self;
    scanner->is_due = scanner->is_read = scanner->is_widened = false;
    scanner->added = 0;
    scanner->serial++;
    mvd_job_start(server, &self->job);
}

static void add_view(mvd_server *server, found_view *view) {
    const mvd_document *document = mvd_workspace_find(server->workspace, view->real_path);
    mvd_file *file = document != NULL ? mvd_file_of(document) : NULL;
    if (view->text.len > 0 && (file == NULL || !file->lsp.is_open)) {
        file = mvd_file_put(server, view->path, view->real_path, mvd_buf_str(&view->text),
                            view->stamp);
    }
    if (file != NULL) file->found_in_scan = server->scanner->serial;
    mvd_buf_free(&view->text);
}

static void note_complete(mvd_server *server) {
    for (size_t i = 0; i < server->open.len && !server->scanner->is_incomplete; i++) {
        mvd_file *file = server->open.items[i];
        file->is_stale = file->is_stale || !file->knows_workspace;
        file->knows_workspace = true;
    }
}

static void finish(mvd_server *server) {
    mvd_scanner *scanner = server->scanner;
    scan_job *job = scanner->job;
    for (size_t i = mvd_workspace_count(server->workspace); i-- > 0 && !scanner->is_widened;) {
        mvd_file *file = mvd_file_of(mvd_workspace_document(server->workspace, i));
        if (!file->lsp.is_open && file->found_in_scan != scanner->serial)
            mvd_file_remove(server, file);
    }
    for (size_t i = 0; i < job->problems.len; i++) {
        if (mvd_strings_contain(&scanner->problems, job->problems.items[i])) continue;
        mvd_show_message(server, MVD_MESSAGE_WARNING, "mvdls: %s", job->problems.items[i]);
    }
    mvd_strings_free(&scanner->problems);
    mvd_strings_free(&scanner->folders);
    scanner->problems = job->problems;
    scanner->folders = job->folders;
    job->problems = job->folders = (mvd_strings){0};
    free_job(job);
    scanner->job = NULL;
    scanner->is_incomplete = scanner->is_widened;
    note_complete(server);
    mvd_watch_review(server);
}

bool mvd_scan_advance(mvd_server *server) {
    mvd_scanner *scanner = server->scanner;
    if (mvd_scan_is_due(server)) start(server);
    if (!mvd_scan_is_adding(server)) return false;
    uint64_t deadline = uv_hrtime() + TURN_NANOSECONDS;
    while (scanner->added < scanner->job->views.len) {
        if (uv_hrtime() > deadline) return true;
        add_view(server, &scanner->job->views.items[scanner->added++]);
    }
    finish(server);
    return true;
}

static bool has_all(const mvd_strings *list, const mvd_strings *wanted) {
    for (size_t i = 0; i < wanted->len; i++) {
        if (!mvd_strings_contain(list, wanted->items[i])) return false;
    }
    return true;
}

/* Whether the last scan has read all of a folder on its way through a workspace folder. */
static bool was_read(const mvd_server *server, const char *folder) {
    const char *root = mvd_workspace_folder_of(server, folder);
    return server->scanner->problems.len == 0 && root != NULL && mvd_path_is_within(folder, root) &&
           mvd_strings_contain(&server->scanner->folders, folder);
}

static bool is_wider(const mvd_server *server, const scopes *before, const scopes *now) {
    for (size_t i = 0; i < now->beside.len; i++) {
        const char *folder = now->beside.items[i];
        if (!mvd_strings_contain(&before->beside, folder) && !was_read(server, folder)) return true;
    }
    return !has_all(&before->libraries, &now->libraries) || !has_all(&before->roots, &now->roots);
}

void mvd_scan_review(mvd_server *server) {
    mvd_scanner *scanner = server->scanner;
    scopes now = list_scopes(server);
    if (is_wider(server, &scanner->where, &now)) {
        scanner->is_due = scanner->is_incomplete = scanner->is_widened = true;
        mvd_server_be_patient(server);
    } else if (is_wider(server, &now, &scanner->where)) {
        scanner->is_due = true;
    }
    free_scopes(&scanner->where);
    scanner->where = now;
    note_complete(server);
}

void mvd_scan_again(mvd_server *server) {
    server->scanner->is_due = true;
}

bool mvd_scan_is_due(const mvd_server *server) {
    return server->scanner->is_due && server->scanner->job == NULL;
}

bool mvd_scan_is_busy(const mvd_server *server) {
    return server->scanner->is_due || server->scanner->job != NULL;
}

bool mvd_scan_is_adding(const mvd_server *server) {
    return server->scanner->job != NULL && server->scanner->is_read;
}

bool mvd_scan_is_incomplete(const mvd_server *server) {
    return server->scanner->is_incomplete;
}

uint64_t mvd_scan_next_current(const mvd_server *server) {
    return server->scanner->serial + server->scanner->is_due;
}

uint64_t mvd_scan_last_finished(const mvd_server *server) {
    return server->scanner->serial - (server->scanner->job != NULL);
}

const mvd_strings *mvd_scan_folders(const mvd_server *server) {
    return &server->scanner->folders;
}

bool mvd_scan_covers(const mvd_server *server, const char *path) {
    for (size_t i = 0; i < server->folders.len; i++) {
        if (mvd_path_is_within(path, server->folders.items[i])) return true;
    }
    char *folder = mvd_path_folder(path);
    bool covers = mvd_strings_contain(&server->scanner->where.beside, folder) ||
                  mvd_strings_contain(&server->scanner->folders, folder);
    free(folder);
    return covers;
}

void mvd_scan_init(mvd_server *server) {
    server->scanner = MVD_NEW(mvd_scanner);
}

void mvd_scan_free(mvd_server *server) {
    mvd_scanner *scanner = server->scanner;
    free_job(scanner->job);
    free_scopes(&scanner->where);
    mvd_strings_free(&scanner->folders);
    mvd_strings_free(&scanner->problems);
    free(scanner);
}
