#include "daemon/cli/project.h"

#include "daemon/resources.h"
#include "daemon/system/files.h"
#include "daemon/system/search.h"
#include "daemon/view_file.h"

typedef struct shared_config {
    char *path; /* Empty for the defaults. */
    mvd_config config;
    const mvd_schema *schema;
    bool usable;
} shared_config;

typedef struct loader {
    mvd_project *project;
    const mvd_arguments *arguments;
    bool failed; /* For a reason other than one unreadable source. */
} loader;

static bool add_rule_flags(const mvd_arguments *arguments, cJSON *rules, mvd_error *error) {
    size_t cursor = 0;
    for (const char *rule; (rule = mvd_next_argument(arguments, "--rule", &cursor)) != NULL;) {
        const char *level = strchr(rule, '=');
        if (level == NULL) return mvd_fail(error, "--rule takes CODE=LEVEL, not '%s'", rule);
        char *code = mvd_str_dup((mvd_str){rule, (size_t)(level - rule)});
        cJSON_AddStringToObject(rules, code, level + 1);
        free(code);
    }
    return true;
}

void mvd_add_template_flags(const mvd_arguments *arguments, cJSON *settings) {
    cJSON *templates = cJSON_AddArrayToObject(settings, "templates");
    size_t cursor = 0;
    for (const char *path; (path = mvd_next_argument(arguments, "--templates", &cursor)) != NULL;) {
        cJSON_AddItemToArray(templates, cJSON_CreateString(path));
    }
}

static bool apply_flags(mvd_config *config, const mvd_arguments *arguments, mvd_error *error) {
    static const char *const flags[] = {"--schema", "--exchange", "--xsd"};
    cJSON *settings = cJSON_CreateObject();
    for (size_t i = 0; i < MVD_COUNT(flags); i++) {
        const char *value = mvd_argument(arguments, flags[i]);
        if (value != NULL) cJSON_AddStringToObject(settings, flags[i] + 2, value);
    }
    mvd_add_template_flags(arguments, settings);
    bool ok = add_rule_flags(arguments, cJSON_AddObjectToObject(settings, "rules"), error) &&
              mvd_config_apply(config, settings, NULL, error);
    cJSON_Delete(settings);
    /* An empty name asks for all exchanges, whatever the configuration file says. */
    const char *exchange = mvd_argument(arguments, "--exchange");
    if (exchange != NULL && exchange[0] == '\0') {
        free(config->exchange);
        config->exchange = NULL;
    }
    return ok;
}

static void print_warnings(mvd_config *config, const char *origin) {
    for (size_t i = 0; i < config->warnings.len; i++) {
        mvd_log("%s: warning: %s", origin, config->warnings.items[i]);
    }
    mvd_strings_free(&config->warnings);
}

static bool load_config(loader *self, shared_config *shared) {
    mvd_config *config = &shared->config;
    mvd_error error;
    if (shared->path[0] != '\0') {
        char *shown = mvd_path_shorten(shared->path);
        bool ok = mvd_config_apply_file(config, shared->path, &error);
        print_warnings(config, shown);
        if (!ok) mvd_refuse_file(shown, &error);
        free(shown);
        if (!ok) return false;
    }
    bool ok = apply_flags(config, self->arguments, &error);
    print_warnings(config, "--rule");
    if (ok && config->schema != NULL) {
        shared->schema = mvd_resources_schema(self->project->resources, config->schema, &error);
        ok = shared->schema != NULL;
    }
    if (!ok) mvd_refuse("%s", error.message);
    return ok;
}

static const shared_config *config_for(loader *self, const char *file) {
    const char *chosen = mvd_argument(self->arguments, "--config");
    char *folder = mvd_path_folder(file);
    char *path = chosen != NULL ? mvd_str_dup(mvd_cstr(chosen)) : mvd_config_find(folder);
    free(folder);
    shared_config *shared = mvd_map_get(&self->project->configs, mvd_cstr(path));
    if (shared == NULL) {
        shared = MVD_NEW(shared_config);
        shared->path = mvd_str_dup(mvd_cstr(path));
        shared->usable = load_config(self, shared);
        mvd_map_put(&self->project->configs, mvd_cstr(shared->path), shared);
    }
    free(path);
    self->failed = self->failed || !shared->usable;
    return shared;
}

static bool is_first_sight(mvd_project *project, const char *path) {
    char *real = mvd_path_real(path);
    if (mvd_map_get(&project->seen, mvd_cstr(real)) != NULL) {
        free(real);
        return false;
    }
    mvd_map_put(&project->seen, mvd_cstr(real), real);
    return true;
}

static void free_source(mvd_source *source) {
    mvd_buf_free(&source->text);
    free(source->path);
    free(source);
}

static void add_file(loader *self, const char *path, mvd_sources *list) {
    if (self->failed || !is_first_sight(self->project, path)) return;
    mvd_source *source = MVD_NEW(mvd_source);
    source->path = mvd_str_dup(mvd_cstr(path));
    mvd_error error;
    if (!mvd_view_read(path, &source->text, &source->encoding, &error)) {
        mvd_refuse_file(strcmp(path, "-") == 0 ? "standard input" : path, &error);
        self->project->refused++;
        free_source(source);
        return;
    }
    const shared_config *shared = config_for(self, path);
    source->config = &shared->config;
    source->schema = shared->schema;
    mvd_vec_push(list, source);
}

static void add_folder(loader *self, const char *folder, mvd_sources *list) {
    mvd_search search = {.wanted = mvd_is_view_file};
    mvd_error error;
    if (!mvd_search_folder(&search, folder, &error)) {
        mvd_refuse("%s", error.message);
        self->project->refused++;
    } else if (search.files.len == 0) {
        mvd_log("%s: no views in this folder: no .mvdxml file, and no .xml file whose root is "
                "mvdXML or ConceptTemplate",
                folder);
        self->project->refused += list == &self->project->sources;
    }
    for (size_t i = 0; i < search.files.len; i++) add_file(self, search.files.items[i], list);
    mvd_strings_free(&search.files);
    mvd_strings_free(&search.folders);
}

/* Expands wildcards too, which the shells of Windows leave to the program. */
static void add_path(loader *self, const char *pattern, mvd_sources *list) {
    mvd_strings paths = {0};
    mvd_glob_expand(pattern, &paths);
    if (paths.len == 0) {
        mvd_refuse("%s: no file matches this pattern", pattern);
        self->project->refused++;
    }
    for (size_t i = 0; i < paths.len; i++) {
        if (mvd_file_stamp(paths.items[i]).kind == MVD_FILE_FOLDER) {
            add_folder(self, paths.items[i], list);
        } else {
            add_file(self, paths.items[i], list);
        }
    }
    mvd_strings_free(&paths);
}

static void add_libraries(loader *self) {
    mvd_project *project = self->project;
    mvd_strings paths = {0};
    for (size_t i = 0; i < project->sources.len; i++) {
        const mvd_strings *templates = &project->sources.items[i]->config->templates;
        for (size_t t = 0; t < templates->len; t++) {
            char *path = mvd_path_shorten(templates->items[t]);
            if (!mvd_strings_contain(&paths, path)) mvd_strings_add(&paths, path);
            free(path);
        }
    }
    size_t refused = project->refused;
    for (size_t i = 0; i < paths.len; i++) add_path(self, paths.items[i], &project->libraries);
    /* Without its library, a view would show references as unresolved that are not. */
    self->failed = self->failed || project->refused > refused;
    mvd_strings_free(&paths);
}

static bool would_overwrite_a_view(const mvd_project *project, const mvd_arguments *arguments) {
    const char *output = mvd_argument(arguments, "-o");
    if (output == NULL || mvd_file_stamp(output).kind != MVD_FILE_REGULAR) return false;
    char *real = mvd_path_real(output);
    bool is_input = mvd_map_get(&project->seen, mvd_cstr(real)) != NULL;
    free(real);
    if (is_input) mvd_refuse("%s: this is an input as well; choose another file for -o", output);
    return is_input;
}

bool mvd_project_read(mvd_project *project, const mvd_arguments *arguments,
                      const char *const *paths, size_t count) {
    mvd_libxml_init();
    project->workspace = mvd_workspace_new();
    project->resources = mvd_resources_new();
    loader self = {.project = project, .arguments = arguments};
    for (size_t i = 0; i < count; i++) add_path(&self, paths[i], &project->sources);
    if (!self.failed) add_libraries(&self);
    return !self.failed && project->sources.len > 0 && !would_overwrite_a_view(project, arguments);
}

static void parse_all(mvd_workspace *workspace, const mvd_sources *list) {
    for (size_t i = 0; i < list->len; i++) {
        mvd_source *source = list->items[i];
        /* Decoding has checked the size, which is all that could fail here. */
        source->document =
            mvd_workspace_put(workspace, source->path, mvd_buf_str(&source->text), NULL);
        mvd_document_set_user_data(source->document, source);
        if (source->schema != NULL) mvd_document_force_schema(source->document, source->schema);
    }
}

void mvd_project_parse(mvd_project *project) {
    parse_all(project->workspace, &project->sources);
    parse_all(project->workspace, &project->libraries);
}

bool mvd_project_load(mvd_project *project, const mvd_arguments *arguments,
                      const char *const *paths, size_t count) {
    if (!mvd_project_read(project, arguments, paths, count) || project->refused > 0) return false;
    mvd_project_parse(project);
    return true;
}

static void free_sources(mvd_sources *list) {
    for (size_t i = 0; i < list->len; i++) free_source(list->items[i]);
    mvd_vec_free(list);
}

void mvd_project_free(mvd_project *project) {
    if (!MVD_FREES_BEFORE_EXIT) return;
    mvd_workspace_free(project->workspace);
    free_sources(&project->sources);
    free_sources(&project->libraries);
    size_t cursor = 0;
    for (shared_config *shared; (shared = mvd_map_next(&project->configs, &cursor)) != NULL;) {
        mvd_config_free(&shared->config);
        free(shared->path);
        free(shared);
    }
    cursor = 0;
    for (char *path; (path = mvd_map_next(&project->seen, &cursor)) != NULL;) free(path);
    mvd_map_free(&project->configs);
    mvd_map_free(&project->seen);
    mvd_resources_free(project->resources);
    *project = (mvd_project){0};
}

mvd_lint_options mvd_source_lint_options(const mvd_source *source) {
    mvd_lint_options options = {.encoding = &source->encoding};
    memcpy(options.levels, source->config->levels, sizeof options.levels);
    return options;
}

const mvd_severity *mvd_source_levels(const mvd_document *document) {
    const mvd_source *source = mvd_document_user_data(document);
    return source->config->levels;
}

bool mvd_source_xsd(mvd_project *project, const mvd_source *source, const mvd_xsd **xsd) {
    *xsd = NULL;
    if (source->config->xsd == NULL) return true;
    mvd_error error;
    *xsd = mvd_resources_xsd(project->resources, source->config->xsd, &error);
    if (*xsd == NULL) mvd_refuse("%s", error.message);
    return *xsd != NULL;
}

void mvd_source_warn_if_broken(const mvd_source *source) {
    mvd_faults faults = mvd_tree_faults(mvd_document_tree(source->document));
    for (size_t i = 0; i < faults.len; i++) {
        const mvd_fault *fault = &faults.items[i];
        if (fault->kind != MVD_FAULT_SYNTAX) continue;
        const mvd_text *text = mvd_document_text(source->document);
        mvd_log("%s:%u: warning: the XML is broken, so parts may be missing: %s", source->path,
                mvd_text_position(text, fault->span.start, MVD_UNIT_BYTE).line + 1, fault->message);
        return;
    }
}
