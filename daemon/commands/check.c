/* `mvdls check`: runs a view against models, one model in memory at a time. */
#include "daemon/cli/progress_bar.h"
#include "daemon/cli/project.h"
#include "daemon/model_file.h"
#include "daemon/system/files.h"
#include "daemon/system/search.h"
#include "daemon/system/threads.h"
#include "protocol/report/check_report.h"

static const mvd_option options[] = {
    {"--format", "text|json|csv|junit|html|bcf", "the form of the report", true},
    {"--all", NULL, "list every applicable instance, not only warnings and failures", false},
    {"--exchange", "NAME|UUID", "apply the requirements of this exchange alone", false},
    {"--concept", "NAME|UUID", "run only this concept", false},
    {"--schema", "FILE.exp", "read the models of this schema with it", false},
    {0}};

/* In the order of the choices above. */
static const struct format {
    mvd_check_writer *write;
    size_t finding_limit; /* For each concept, without --all. */
} formats[] = {
    {mvd_check_write_text, 5},    {mvd_check_write_json, SIZE_MAX}, {mvd_check_write_csv, SIZE_MAX},
    {mvd_check_write_junit, 100}, {mvd_check_write_html, SIZE_MAX}, {mvd_check_write_bcf, SIZE_MAX},
};

static bool is_model_file(const char *path) {
    return mvd_str_ends_with_nocase(mvd_cstr(path), MVD_STR(".ifc")) ||
           mvd_str_ends_with_nocase(mvd_cstr(path), MVD_STR(".ifczip"));
}

static bool add_folder(const char *folder, mvd_strings *models) {
    mvd_search search = {.wanted = is_model_file};
    mvd_error error;
    bool found = mvd_search_folder(&search, folder, &error) &&
                 (search.files.len > 0 ||
                  mvd_fail(&error, "%s: no .ifc or .ifczip file in this folder", folder));
    if (!found) mvd_refuse("%s", error.message);
    for (size_t i = 0; i < search.files.len; i++) mvd_strings_add(models, search.files.items[i]);
    mvd_strings_free(&search.files);
    mvd_strings_free(&search.folders);
    return found;
}

static bool find_models(const mvd_arguments *arguments, mvd_strings *models) {
    for (size_t i = 1; i < arguments->operands.len; i++) {
        const char *operand = arguments->operands.items[i];
        size_t before = models->len;
        if (mvd_file_stamp(operand).kind != MVD_FILE_FOLDER) {
            mvd_glob_expand(operand, models);
        } else if (!add_folder(operand, models)) {
            return false;
        }
        if (models->len == before) {
            mvd_refuse("%s: no file matches this pattern", operand);
            return false;
        }
    }
    return true;
}

/* NULL, having said why, unless there is one file and it is a view. */
static const mvd_source *the_view(const mvd_project *project) {
    const mvd_source *source = project->sources.items[0];
    const mvd_node *root = mvd_document_root(source->document);
    if (project->sources.len > 1) {
        mvd_refuse("check takes one view, and %zu were found", project->sources.len);
    } else if (root == NULL ||
               (root->tag != MVD_TAG_MVDXML && !mvd_document_is_bare(source->document))) {
        mvd_refuse("%s: not a view: its root is neither mvdXML nor ConceptTemplate", source->path);
    } else {
        return source;
    }
    return NULL;
}

/* A view that is cut short still runs, but must not pass as a smaller one. The caller frees the
 * result, which is NULL for a well-formed view. */
static char *find_view_fault(const mvd_source *source) {
    mvd_faults faults = mvd_tree_faults(mvd_document_tree(source->document));
    for (size_t i = 0; i < faults.len; i++) {
        const mvd_fault *fault = &faults.items[i];
        if (fault->kind != MVD_FAULT_SYNTAX) continue;
        mvd_position at = mvd_text_position(mvd_document_text(source->document), fault->span.start,
                                            MVD_UNIT_CODE_POINT);
        return mvd_format("%s:%u:%u: the view is not well-formed, so rules may be missing: %s",
                          source->path, at.line + 1, at.column + 1, fault->message);
    }
    return NULL;
}

static mvd_progress *begin_step(mvd_progress_bar *bar, const char *verb, const char *path) {
    mvd_buf label = {0};
    mvd_buf_printf(&label, "%s ", verb);
    mvd_add_printable(&label, mvd_report_file_name(path));
    mvd_progress *progress = mvd_progress_bar_step(bar, label.ptr);
    mvd_buf_free(&label);
    return progress;
}

static mvd_result **run_plans(const mvd_check_report *report, const mvd_model *model,
                              mvd_progress *progress) {
    size_t count = mvd_plans_count(report->plans);
    const mvd_plan **plans = MVD_NEW_ARRAY(const mvd_plan *, count);
    for (size_t i = 0; i < count; i++) plans[i] = mvd_plans_at(report->plans, i);
    mvd_result **results = MVD_NEW_ARRAY(mvd_result *, count);
    mvd_run_options run = {.runner = mvd_threads(),
                           .progress = progress,
                           .list_all = report->list_all,
                           .explain_limit = report->finding_limit};
    /* Fails only when cancelled, and nothing here cancels. */
    (void)mvd_plans_run(plans, count, model, &run, results);
    free((void *)plans);
    return results;
}

/* Returns how many could be read. */
static size_t check_models(mvd_check_report *report, const mvd_strings *paths,
                           const mvd_schema *schema) {
    size_t checked = 0;
    mvd_progress_bar *bar = mvd_progress_bar_start();
    for (size_t i = 0; i < paths->len; i++) {
        const char *path = paths->items[i];
        mvd_model_options load = {.runner = mvd_threads(),
                                  .progress = begin_step(bar, "reading", path),
                                  .schema = schema};
        mvd_error error = {0};
        mvd_model *model = mvd_model_read_file(path, &load, &error);
        if (model == NULL) {
            mvd_progress_bar_step(bar, NULL);
            mvd_refuse_file(path, &error);
            mvd_check_report_add_refusal(report, path, &error);
            continue;
        }
        mvd_result **results = run_plans(report, model, begin_step(bar, "checking", path));
        mvd_check_report_add(report, path, model, results);
        mvd_model_release(model);
        checked++;
    }
    mvd_progress_bar_stop(bar);
    return checked;
}

/* BCF has no place for what was not evaluated, and leaves warnings out unless asked. */
static void log_left_out_of_bcf(const mvd_check_report *report, const mvd_model_report *model) {
    for (size_t r = 0; r < mvd_report_row_count(report, model); r++) {
        mvd_report_row row = mvd_report_row_at(report, model, r);
        if (row.standing != MVD_STANDING_NOT_EVALUATED) continue;
        mvd_buf line = {0};
        mvd_add_printable(&line, mvd_plan_title(row.plan));
        mvd_buf_add_cstr(&line, ": not evaluated: ");
        mvd_row_add_summary(&row, &line);
        mvd_log("%s: %s", model->file, line.ptr);
        mvd_buf_free(&line);
    }
    size_t warned = mvd_report_standings(report, model).rows[MVD_STANDING_WARN];
    if (warned > 0 && !report->list_all) {
        mvd_log("%s: concepts with only warnings (%zu) get a topic with --all", model->file,
                warned);
    }
}

/* What the text report says in itself, and a reader of the others should not have to look for. */
static void log_remarks(const mvd_check_report *report, const mvd_model_report *model) {
    mvd_buf warnings = {0};
    mvd_report_add_warnings(report, model, &warnings);
    mvd_str rest = mvd_buf_str(&warnings);
    for (mvd_str line; mvd_str_next_field(&rest, '\n', &line);) mvd_log("%.*s", MVD_STR_ARG(line));
    mvd_buf_free(&warnings);
    const char *idle = mvd_report_why_idle(report, model);
    if (idle != NULL) mvd_log("%s: nothing applied: %s", model->file, idle);
}

static int write_report(const mvd_arguments *arguments, const mvd_check_report *report,
                        mvd_check_writer *write) {
    int status = report->view_fault != NULL ? MVD_EXIT_FINDINGS : MVD_EXIT_OK;
    for (size_t m = 0; m < report->models.len; m++) {
        const mvd_model_report *model = &report->models.items[m];
        if (model->schema == NULL) {
            status = MVD_EXIT_CANNOT_RUN;
            continue;
        }
        if (mvd_report_has_failure(report, model)) status = MVD_MAX(status, MVD_EXIT_FINDINGS);
        if (write != mvd_check_write_text) log_remarks(report, model);
        if (write == mvd_check_write_bcf) log_left_out_of_bcf(report, model);
    }
    if (report->view_fault != NULL && write != mvd_check_write_text)
        mvd_log("%s", report->view_fault);
    mvd_buf out = {0};
    write(report, &out);
    status = mvd_output(arguments, mvd_buf_str(&out), status);
    mvd_buf_free(&out);
    return status;
}

static int check_view(const mvd_arguments *arguments, const mvd_source *view,
                      const mvd_strings *models, const struct format *format) {
    mvd_plan_options wanted = {.exchange = mvd_cstr(view->config->exchange),
                               .concept = mvd_cstr(mvd_argument(arguments, "--concept"))};
    mvd_error error = {0};
    mvd_plans *plans = mvd_plans_compile(view->document, &wanted, &error);
    if (plans == NULL) return mvd_refuse_file(view->path, &error);

    char *fault = find_view_fault(view);
    bool list_all = mvd_has_flag(arguments, "--all");
    mvd_check_report report = {.view = view->path,
                               .exchange = view->config->exchange,
                               .view_fault = fault,
                               .plans = plans,
                               .list_all = list_all,
                               .finding_limit = list_all ? SIZE_MAX : format->finding_limit,
                               .has_colour = mvd_output_has_colour(arguments)};
    time_t now = time(NULL);
    const struct tm *utc = gmtime(&now);
    if (utc != NULL) report.made_at = *utc;
    int status = check_models(&report, models, view->schema) > 0
                     ? write_report(arguments, &report, format->write)
                     : MVD_EXIT_CANNOT_RUN;
    mvd_check_report_free(&report);
    mvd_plans_release(plans);
    free(fault);
    return status;
}

/* Says so before the work, and knows the files that a folder or a pattern stands for. */
static bool has_fit_output(const mvd_arguments *arguments, const mvd_strings *models,
                           const struct format *format) {
    const char *path = mvd_argument(arguments, "-o");
    if (path == NULL) {
        if (format->write != mvd_check_write_bcf || !mvd_is_terminal(MVD_STDOUT)) return true;
        mvd_refuse("a BCF report is a zip archive; name a file for it with -o");
        return false;
    }
    mvd_stamp output = mvd_file_stamp(path);
    for (size_t i = 0; i < models->len && output.kind == MVD_FILE_REGULAR; i++) {
        if (!mvd_stamp_eq(output, mvd_file_stamp(models->items[i]))) continue;
        mvd_refuse("%s: this is one of the models; choose another file for -o", path);
        return false;
    }
    return true;
}

static int run(const mvd_arguments *arguments) {
    const struct format *format = &formats[mvd_choice(arguments, "--format")];
    mvd_project project = {0};
    mvd_strings models = {0};
    int status = MVD_EXIT_CANNOT_RUN;
    if (find_models(arguments, &models) && has_fit_output(arguments, &models, format) &&
        mvd_project_load(&project, arguments, arguments->operands.items, 1)) {
        const mvd_source *view = the_view(&project);
        if (view != NULL) status = check_view(arguments, view, &models, format);
    }
    mvd_strings_free(&models);
    mvd_project_free(&project);
    return status;
}

const mvd_command mvd_command_check = {.name = "check",
                                       .operands = "VIEW MODEL...",
                                       .summary = "Run a view against IFC models",
                                       .options = options,
                                       .min_operands = 2,
                                       .run = run};
