#include "daemon/cli/rewrite.h"
#include "daemon/system/threads.h"
#include "protocol/report/lint_report.h"

/* In the order of the choices of --format. */
static void (*const writers[])(const mvd_lint_report *report, mvd_buf *out) = {
    mvd_lint_report_text, mvd_lint_report_json, mvd_lint_report_sarif, mvd_lint_report_github};

typedef struct strict_pass {
    const mvd_xsd *xsd;
    mvd_findings findings;
} strict_pass;

/* Both arrays have one entry for each source. */
typedef struct linter {
    mvd_project project;
    strict_pass *passes;
    mvd_linted_file *files;
} linter;

static void lint_source(linter *self, size_t index, const mvd_findings *findings) {
    const mvd_source *source = self->project.sources.items[index];
    mvd_lint_options options = mvd_source_lint_options(source);
    options.findings = findings;
    mvd_diagnostics_free(&self->files[index].diagnostics);
    self->files[index] = (mvd_linted_file){source->path, mvd_document_text(source->document),
                                           mvd_lint_document(source->document, &options)};
}

/* Task 0 is all of our own analysis. The others give one file each to libxml2, which mostly has
 * nothing to add, so the two need not wait for each other. */
static void analyse(void *context, size_t task, size_t worker) {
    (void)worker;
    linter *self = context;
    /* Most views need this schema, and so find it ready once they are parsed. */
    if (task == 1 && self->project.sources.items[0]->schema == NULL) mvd_schema_default();
    if (task > 0) {
        strict_pass *pass = &self->passes[task - 1];
        mvd_str text = mvd_buf_str(&self->project.sources.items[task - 1]->text);
        pass->findings = mvd_conformance_check(text, pass->xsd);
        return;
    }
    mvd_project_parse(&self->project);
    for (size_t i = 0; i < self->project.sources.len; i++) lint_source(self, i, NULL);
}

static void repeat_strict_pass(strict_pass *pass, const mvd_tree *tree) {
    mvd_buf clean = {0};
    mvd_tree_add_clean_text(tree, &clean);
    mvd_findings_free(&pass->findings);
    pass->findings = mvd_conformance_check(mvd_buf_str(&clean), pass->xsd);
    mvd_buf_free(&clean);
}

static void add_strict_findings(linter *self, size_t index) {
    const mvd_tree *tree = mvd_document_tree(self->project.sources.items[index]->document);
    strict_pass *pass = &self->passes[index];
    /* Only our tree can tell what to blank out for libxml2. */
    if (mvd_tree_has_fault(tree, MVD_FAULT_SURROUNDING_TEXT) ||
        mvd_tree_has_fault(tree, MVD_FAULT_NO_BREAK_SPACE)) {
        repeat_strict_pass(pass, tree);
    }
    if (pass->findings.len > 0) lint_source(self, index, &pass->findings);
}

static int report(const linter *self, const mvd_arguments *arguments) {
    mvd_lint_report findings = {.files = self->files,
                                .file_count = self->project.sources.len,
                                .unread_count = self->project.refused,
                                .has_colour = mvd_output_has_colour(arguments)};
    int status = findings.unread_count > 0                                  ? MVD_EXIT_CANNOT_RUN
                 : mvd_lint_report_count(&findings, MVD_SEVERITY_ERROR) > 0 ? MVD_EXIT_FINDINGS
                                                                            : MVD_EXIT_OK;
    mvd_buf out = {0};
    writers[mvd_choice(arguments, "--format")](&findings, &out);
    status = mvd_output(arguments, mvd_buf_str(&out), status);
    mvd_buf_free(&out);
    return status;
}

static int lint(linter *self, const mvd_arguments *arguments) {
    size_t count = self->project.sources.len;
    for (size_t i = 0; i < count; i++) {
        if (!mvd_source_xsd(&self->project, self->project.sources.items[i], &self->passes[i].xsd)) {
            return MVD_EXIT_CANNOT_RUN;
        }
    }
    bool all_written = !mvd_has_flag(arguments, "--fix") || mvd_project_fix(&self->project);
    mvd_run_parallel(mvd_threads(), count + 1, analyse, self);
    for (size_t i = 0; i < count; i++) add_strict_findings(self, i);
    int status = report(self, arguments);
    return all_written ? status : MVD_EXIT_CANNOT_RUN;
}

static int run(const mvd_arguments *arguments) {
    mvd_process_use_huge_pages();
    linter self = {0};
    int status = MVD_EXIT_CANNOT_RUN;
    if (mvd_project_read(&self.project, arguments, arguments->operands.items,
                         arguments->operands.len)) {
        self.passes = MVD_NEW_ARRAY(strict_pass, self.project.sources.len);
        self.files = MVD_NEW_ARRAY(mvd_linted_file, self.project.sources.len);
        status = lint(&self, arguments);
        for (size_t i = 0; i < self.project.sources.len; i++) {
            mvd_findings_free(&self.passes[i].findings);
            mvd_diagnostics_free(&self.files[i].diagnostics);
        }
        free(self.passes);
        free(self.files);
    }
    mvd_project_free(&self.project);
    return status;
}

static const mvd_option options[] = {
    {"--format", "text|json|sarif|github", "the form of the report", .is_choice = true},
    {"--fix", .help = "first apply the fixes that keep the meaning, in place"},
    MVD_OPTION_SCHEMA,
    {"--xsd", "FILE", "also validate against this XML schema", false},
    {"--rule", "CODE=LEVEL", "set a code to off, hint, warning or error; repeatable", false},
    {0}};

const mvd_command mvd_command_lint = {.name = "lint",
                                      .operands = "PATH...",
                                      .min_operands = 1,
                                      .summary = "Report the faults in views",
                                      .options = options,
                                      .run = run};
