#include "core/model/warnings.h"
#include "core/render/counts.h"
#include "core/render/pick.h"
#include "core/render/svg.h"
#include "daemon/cli/project.h"
#include "daemon/model_file.h"
#include "daemon/system/files.h"
#include "daemon/system/threads.h"

/* What may make the counts lower than the user expects. */
static void log_warnings(const mvd_plans *plans, const mvd_model *model, const char *path) {
    mvd_buf lines = {0};
    mvd_plans_add_warnings(plans, mvd_model_schema(model), &lines);
    mvd_str rest = mvd_buf_str(&lines);
    for (mvd_str line; mvd_str_next_field(&rest, '\n', &line);) {
        mvd_log("%s: warning: %.*s", path, MVD_STR_ARG(line));
    }
    mvd_buf_free(&lines);
    mvd_model_warnings warnings = mvd_model_list_warnings(model);
    if (warnings.listed.len > 0) {
        const mvd_model_warning *first = warnings.listed.items;
        mvd_log("%s:%llu: warning: %s (fault 1 of %zu)", path, (unsigned long long)first->line,
                first->message.ptr, warnings.listed.len + warnings.omitted);
    }
    mvd_model_warnings_free(&warnings);
}

static bool count_model(mvd_diagram *diagram, const mvd_item *concept_template, const char *path,
                        const mvd_schema *schema) {
    mvd_error error = {0};
    mvd_model_options options = {.runner = mvd_threads(), .schema = schema};
    mvd_model *model = mvd_model_read_file(path, &options, &error);
    if (model == NULL) {
        mvd_refuse_file(path, &error);
        return false;
    }
    mvd_plans *plans = mvd_diagram_plans(concept_template);
    mvd_reach *reach = mvd_reach_run(mvd_plans_at(plans, 0), model, NULL);
    mvd_diagram_set_counts(diagram, reach, mvd_path_name(path));
    log_warnings(plans, model, path);
    mvd_reach_free(reach);
    mvd_plans_release(plans);
    mvd_model_release(model);
    return true;
}

static int draw(const mvd_arguments *arguments, const mvd_source *source) {
    mvd_error error = {0};
    mvd_source_warn_if_broken(source);
    mvd_str wanted = mvd_cstr(mvd_argument(arguments, "--template"));
    const mvd_item *concept_template = mvd_template_called(source->document, wanted, &error);
    if (concept_template == NULL) return mvd_refuse_file(source->path, &error);

    mvd_diagram_options drawing = {.levels_of = mvd_source_levels};
    mvd_diagram diagram = mvd_diagram_build(concept_template, &drawing);
    const char *model = mvd_argument(arguments, "--model");
    int status = MVD_EXIT_CANNOT_RUN;
    if (model == NULL || count_model(&diagram, concept_template, model, source->schema)) {
        mvd_buf svg = {0};
        mvd_svg_options options = {.theme = (mvd_theme)mvd_choice(arguments, "--theme")};
        mvd_diagram_add_svg(&diagram, options, &svg);
        status = mvd_output(arguments, mvd_buf_str(&svg), MVD_EXIT_OK);
        mvd_buf_free(&svg);
    }
    mvd_diagram_free(&diagram);
    return status;
}

static int run(const mvd_arguments *arguments) {
    const char *path = arguments->operands.items[0];
    if (mvd_file_stamp(path).kind == MVD_FILE_FOLDER) {
        return mvd_refuse("%s: is a folder; name one file, or pass it with --templates", path);
    }
    mvd_project project = {0};
    int status = MVD_EXIT_CANNOT_RUN;
    if (mvd_project_load(&project, arguments, &path, 1)) {
        status = draw(arguments, project.sources.items[0]);
    }
    mvd_project_free(&project);
    return status;
}

static const mvd_option options[] = {
    {"--template", "NAME|UUID", "the template to draw; a file with only one needs none", false},
    {"--model", "MODEL", "show how many instances of this IFC model reach each box", false},
    /* In the order of mvd_theme. */
    {"--theme", "auto|light|dark", "the colours; auto follows the viewer", true},
    MVD_OPTION_SCHEMA,
    {0}};

const mvd_command mvd_command_diagram = {.name = "diagram",
                                         .operands = "FILE",
                                         .min_operands = 1,
                                         .max_operands = 1,
                                         .summary = "Draw a template's instance diagram as SVG",
                                         .options = options,
                                         .run = run};
