/* What `mvdls check` found, kept after each model is released, and the forms to write it in.
 * One thread at a time. */
#ifndef MVD_PROTOCOL_REPORT_CHECK_REPORT_H
#define MVD_PROTOCOL_REPORT_CHECK_REPORT_H

#include "core/check/run.h"
#include "core/model/warnings.h"

#include <time.h>

/* An instance that a finding names. A string that the instance lacks has a NULL `ptr`. */
typedef struct mvd_subject {
    mvd_instance instance;
    uint64_t id;
    uint64_t line;
    const char *entity;
    mvd_str global_id;
    mvd_str name;
} mvd_subject;

typedef struct mvd_model_report {
    const char *file; /* Borrowed. */
    /* NULL when the model was refused: then there is `error`, and nothing below it. */
    const mvd_schema *schema;
    mvd_error error;

    size_t instance_count;
    mvd_str project_id;            /* The GlobalId of its IfcProject. */
    mvd_result **results;          /* One for each plan. */
    MVD_VEC(mvd_subject) subjects; /* By instance. */
    mvd_buf view_warnings;         /* Lines. */
    mvd_model_warnings warnings;
    mvd_arena strings;
} mvd_model_report;

/* Fill in all but `models`. */
typedef struct mvd_check_report {
    const char *view;     /* The file. Borrowed, like the next three. */
    const char *exchange; /* As it was asked for, or NULL. */
    /* Where it is not well-formed, and so may hold more than was read from it; or NULL. */
    const char *view_fault;
    const mvd_plans *plans;
    bool list_all;
    size_t finding_limit; /* How many findings of one concept will be written. */
    bool has_colour;
    struct tm made_at; /* In UTC. */
    MVD_VEC(mvd_model_report) models;
} mvd_check_report;

/* Takes over `results`, both the array and the references; keeps nothing of `model`. */
void mvd_check_report_add(mvd_check_report *report, const char *file, const mvd_model *model,
                          mvd_result **results);
void mvd_check_report_add_refusal(mvd_check_report *report, const char *file,
                                  const mvd_error *error);
void mvd_check_report_free(mvd_check_report *report);

/* How one plan came out on one model. */
typedef enum mvd_standing {
    MVD_STANDING_FAIL,
    MVD_STANDING_NOT_EVALUATED,
    MVD_STANDING_WARN,
    MVD_STANDING_PASS,
    MVD_STANDING_COUNTED, /* A template, which has matches and no verdict. */
    MVD_STANDING_SKIPPED,
    MVD_STANDING_NOT_APPLICABLE,
    MVD_STANDING_COUNT
} mvd_standing;

/* A plan with its result. */
typedef struct mvd_report_row {
    const mvd_plan *plan;
    const mvd_result *result;
    mvd_standing standing;
    size_t finding_count; /* Those within the report's limit. */
} mvd_report_row;

typedef struct mvd_standings {
    size_t rows[MVD_STANDING_COUNT];
} mvd_standings;

size_t mvd_report_row_count(const mvd_check_report *report, const mvd_model_report *model);
mvd_report_row mvd_report_row_at(const mvd_check_report *report, const mvd_model_report *model,
                                 size_t index);
mvd_standings mvd_report_standings(const mvd_check_report *report, const mvd_model_report *model);
/* Whether a concept failed, or could not be evaluated. */
bool mvd_report_has_failure(const mvd_check_report *report, const mvd_model_report *model);
/* Why nothing applied to the model, as a static string; NULL if something did. */
const char *mvd_report_why_idle(const mvd_check_report *report, const mvd_model_report *model);
const char *mvd_standing_name(mvd_standing standing); /* Static: "fail", "not-evaluated", ... */

/* For a finding within the report's limit. */
const mvd_subject *mvd_report_subject(const mvd_model_report *model, const mvd_finding *finding);

/* The rule that a finding breaks, while going through those of one plan. Start with just `plan`
 * set, and free `text` afterwards. */
typedef struct mvd_blame {
    const mvd_plan *plan;
    const mvd_finding *described;
    mvd_buf text; /* Empty for a pass, and for a concept without rules. */
} mvd_blame;

/* Moves on to `finding`. True if it breaks a rule, and the finding before did not break that one.
 */
bool mvd_blame_next(mvd_blame *blame, const mvd_finding *finding);

/* The words that several forms share. Each appends one line, without its end. */
mvd_str mvd_report_file_name(const char *path); /* Its last part; NUL-terminated. */
mvd_str mvd_label_text(mvd_label label);        /* The name, else the uuid. */
mvd_str mvd_plan_title(const mvd_plan *plan);   /* A nameless concept goes by its template. */
void mvd_row_add_summary(const mvd_report_row *row, mvd_buf *out); /* "2 of 4 pass", or a reason. */
void mvd_subject_add_text(const mvd_subject *subject,
                          mvd_buf *out); /* "#7 IfcWall 'East' (1Ab…)" */
/* "a.ifc:9: #7 IfcWall 'East' (1Ab…): the message" */
void mvd_finding_add_text(const mvd_model_report *model, const mvd_finding *finding, mvd_buf *out);
/* Each warning about this run as a line with its end, led by the file that it is about. */
void mvd_report_add_warnings(const mvd_check_report *report, const mvd_model_report *model,
                             mvd_buf *out);
/* Appends `text` with a space for each control character, so that it cannot steer a terminal. */
void mvd_add_printable(mvd_buf *out, mvd_str text);

/* The forms. Each writes the whole report into `out`, which is empty. */
typedef void mvd_check_writer(const mvd_check_report *report, mvd_buf *out);

mvd_check_writer mvd_check_write_text, mvd_check_write_json, mvd_check_write_csv,
    mvd_check_write_junit, mvd_check_write_html, mvd_check_write_bcf;

#endif
