/* The BCF 2.1 report: a zip archive with a topic for each concept that fails on a model. */
#include "core/model/memory_file.h"
#include "core/render/xml_writer.h"
#include "protocol/report/check_report.h"

#include <inttypes.h>
#include <zip.h>

enum { DESCRIBED_FINDINGS = 20, GLOBAL_ID_LEN = 22, ZIP_STEP_BYTES = 1 << 20 };

#define VIEWPOINT_FILE "viewpoint.bcfv"

typedef struct archive {
    const mvd_check_report *report;
    zipFile zip;
    mvd_buf file; /* The one being written. */
    mvd_map guids;
    mvd_arena strings;
} archive;

typedef struct topic {
    const mvd_model_report *model;
    mvd_report_row row;
    size_t number;
    const char *guid;
    const char *viewpoint_guid; /* NULL when there is nothing to select. */
} topic;

/* The archive is in memory, so nothing else can go wrong. */
static void zipped(int status) {
    if (status != ZIP_OK) mvd_out_of_memory();
}

static void store_file(archive *bcf, const char *folder, const char *name) {
    const struct tm *at = &bcf->report->made_at;
    zip_fileinfo info = {.tmz_date = {at->tm_sec, at->tm_min, at->tm_hour, at->tm_mday, at->tm_mon,
                                      at->tm_year + 1900}};
    char *path = mvd_format("%s%s%s", folder, folder[0] != '\0' ? "/" : "", name);
    zipped(zipOpenNewFileInZip64(bcf->zip, path, &info, NULL, 0, NULL, 0, NULL,
                                 bcf->file.len > 0 ? Z_DEFLATED : 0, Z_DEFAULT_COMPRESSION,
                                 bcf->file.len >= UINT32_MAX));
    for (size_t at_byte = 0; at_byte < bcf->file.len; at_byte += ZIP_STEP_BYTES) {
        size_t len = MVD_MIN(bcf->file.len - at_byte, ZIP_STEP_BYTES);
        zipped(zipWriteInFileInZip(bcf->zip, bcf->file.ptr + at_byte, (unsigned)len));
    }
    zipped(zipCloseFileInZip(bcf->zip));
    mvd_buf_truncate(&bcf->file, 0);
    free(path);
}

/* A uuid of version 8 that follows from `name`, so that a BCF tool takes the topic of a later run
 * for the same one. A name that was used before gives a new uuid. */
static const char *guid_for(archive *bcf, mvd_str name) {
    unsigned *uses = mvd_map_get(&bcf->guids, name);
    if (uses == NULL) {
        uses = MVD_ARENA_NEW(&bcf->strings, unsigned);
        mvd_map_put(&bcf->guids, mvd_arena_str(&bcf->strings, name), uses);
    }
    uint64_t hash = mvd_str_hash(name);
    unsigned checksum = (unsigned)crc32_z(0, (const Bytef *)name.ptr, name.len);
    unsigned use = (*uses)++;
    mvd_str guid =
        mvd_arena_printf(&bcf->strings, "%08x-%04x-8%03x-8%03x-%04x%08x", (unsigned)(hash >> 32),
                         (unsigned)(hash >> 16 & 0xFFFF), (unsigned)(hash & 0xFFF),
                         use >> 16 & 0xFFF, use & 0xFFFF, checksum);
    return guid.ptr;
}

static bool is_global_id(mvd_str id) {
    for (size_t i = 0; i < id.len; i++) {
        char c = id.ptr[i];
        if (!mvd_is_letter(c) && !mvd_is_digit(c) && c != '_' && c != '$') return false;
    }
    return id.len == GLOBAL_ID_LEN;
}

/* NULL for an instance that passed. */
static const mvd_subject *culprit(const topic *self, size_t finding_index) {
    const mvd_finding *finding = &self->row.result->findings[finding_index];
    return finding->verdict >= MVD_VERDICT_WARN ? mvd_report_subject(self->model, finding) : NULL;
}

/* The first few of those that the viewpoint selects, or all of those that it cannot. */
static void describe_instances(const topic *self, bool selectable, mvd_buf *out) {
    size_t count = 0;
    mvd_blame blame = {.plan = self->row.plan};
    for (size_t f = 0; f < self->row.finding_count; f++) {
        const mvd_subject *subject = culprit(self, f);
        if (subject == NULL || is_global_id(subject->global_id) != selectable) continue;
        if (count == 0) {
            mvd_buf_add_cstr(out, selectable ? "\n\nSelected in the viewpoint:"
                                             : "\n\nNot selected, for lack of a valid GlobalId:");
        }
        if (++count > DESCRIBED_FINDINGS && selectable) continue;
        if (mvd_blame_next(&blame, &self->row.result->findings[f])) {
            mvd_buf_printf(out, "\nRule: %s", blame.text.ptr);
        }
        mvd_buf_add_char(out, '\n');
        mvd_subject_add_text(subject, out);
        mvd_buf_printf(out, ", line %" PRIu64 ": ", subject->line);
        mvd_add_printable(out, mvd_cstr(self->row.result->findings[f].message));
    }
    mvd_buf_free(&blame.text);
    if (selectable && count > DESCRIBED_FINDINGS) {
        mvd_buf_printf(out, "\n... and %zu more", count - DESCRIBED_FINDINGS);
    }
}

static void add_header(mvd_xml *xml, const mvd_model_report *model) {
    mvd_xml_start(xml, "Header");
    mvd_xml_start(xml, "File");
    if (is_global_id(model->project_id))
        mvd_xml_set(xml, "IfcProject", "%s", model->project_id.ptr);
    mvd_xml_set(xml, "isExternal", "true");
    mvd_xml_element(xml, "Filename", mvd_report_file_name(model->file));
    mvd_xml_end(xml);
    mvd_xml_end(xml);
}

static void add_topic_element(mvd_xml *xml, const archive *bcf, const topic *self) {
    const mvd_plan *plan = self->row.plan;
    bool fails = self->row.standing == MVD_STANDING_FAIL;
    mvd_xml_start(xml, "Topic");
    mvd_xml_set(xml, "Guid", "%s", self->guid);
    mvd_xml_set(xml, "TopicType", fails ? "Error" : "Warning");
    mvd_xml_set(xml, "TopicStatus", "Open");

    mvd_buf text = {0};
    if (plan->entity.len > 0) mvd_buf_printf(&text, "%s: ", plan->entity.ptr);
    mvd_buf_add(&text, mvd_plan_title(plan));
    mvd_xml_element(xml, "Title", mvd_buf_str(&text));
    mvd_buf_truncate(&text, 0);
    mvd_buf_printf(&text, "%zu", self->number);
    mvd_xml_element(xml, "Index", mvd_buf_str(&text));
    mvd_xml_element(xml, "Labels", mvd_cstr(mvd_level_name(plan->level)));
    char date[32];
    size_t date_len = strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%SZ", &bcf->report->made_at);
    mvd_xml_element(xml, "CreationDate", (mvd_str){date, date_len});
    mvd_xml_element(xml, "CreationAuthor", MVD_STR("mvdls"));

    mvd_buf_truncate(&text, 0);
    mvd_row_add_summary(&self->row, &text);
    mvd_buf_printf(&text, " (%s in %s)", mvd_level_name(plan->level),
                   mvd_report_file_name(bcf->report->view).ptr);
    describe_instances(self, true, &text);
    describe_instances(self, false, &text);
    mvd_xml_element(xml, "Description", mvd_buf_str(&text));
    mvd_buf_free(&text);
    mvd_xml_end(xml);
}

static void store_markup(archive *bcf, const topic *self) {
    mvd_xml xml = mvd_xml_open_document(&bcf->file);
    mvd_xml_start(&xml, "Markup");
    add_header(&xml, self->model);
    add_topic_element(&xml, bcf, self);
    if (self->viewpoint_guid != NULL) {
        mvd_xml_start(&xml, "Viewpoints");
        mvd_xml_set(&xml, "Guid", "%s", self->viewpoint_guid);
        mvd_xml_element(&xml, "Viewpoint", MVD_STR(VIEWPOINT_FILE));
        mvd_xml_end(&xml);
    }
    mvd_xml_end(&xml);
    mvd_xml_close(&xml);
    store_file(bcf, self->guid, "markup.bcf");
}

/* Whether the viewpoint selects an instance of `entity`, or with NULL any instance. */
static bool selects(const topic *self, const char *entity) {
    for (size_t f = 0; f < self->row.finding_count; f++) {
        const mvd_subject *subject = culprit(self, f);
        if (subject == NULL || !is_global_id(subject->global_id)) continue;
        if (entity == NULL || strcmp(subject->entity, entity) == 0) return true;
    }
    return false;
}

static void store_viewpoint(archive *bcf, const topic *self) {
    mvd_xml xml = mvd_xml_open_document(&bcf->file);
    mvd_xml_start(&xml, "VisualizationInfo");
    mvd_xml_set(&xml, "Guid", "%s", self->viewpoint_guid);
    mvd_xml_start(&xml, "Components");
    /* Viewers hide spaces and openings unless they are told otherwise. */
    mvd_xml_start(&xml, "ViewSetupHints");
    mvd_xml_set(&xml, "SpacesVisible", selects(self, "IfcSpace") ? "true" : "false");
    mvd_xml_set(&xml, "OpeningsVisible", selects(self, "IfcOpeningElement") ? "true" : "false");
    mvd_xml_end(&xml);
    mvd_xml_start(&xml, "Selection");
    for (size_t f = 0; f < self->row.finding_count; f++) {
        const mvd_subject *subject = culprit(self, f);
        if (subject == NULL || !is_global_id(subject->global_id)) continue;
        mvd_xml_start(&xml, "Component");
        mvd_xml_set(&xml, "IfcGuid", "%s", subject->global_id.ptr);
        mvd_xml_end(&xml);
    }
    mvd_xml_end(&xml);
    mvd_xml_start(&xml, "Visibility");
    mvd_xml_set(&xml, "DefaultVisibility", "true");
    mvd_xml_end(&xml);
    mvd_xml_end(&xml);
    mvd_xml_end(&xml);
    mvd_xml_close(&xml);
    store_file(bcf, self->guid, VIEWPOINT_FILE);
}

static void store_topic(archive *bcf, topic *self) {
    const mvd_plan *plan = self->row.plan;
    mvd_buf name = {0};
    mvd_buf_printf(&name, "%s\n%.*s\n%.*s\n%.*s\n%.*s", mvd_report_file_name(self->model->file).ptr,
                   MVD_STR_ARG(self->model->project_id), MVD_STR_ARG(plan->entity),
                   MVD_STR_ARG(plan->self.uuid), MVD_STR_ARG(plan->self.name));
    self->guid = guid_for(bcf, mvd_buf_str(&name));
    store_file(bcf, self->guid, "");
    if (selects(self, NULL)) {
        /* A viewpoint never changes, so another selection needs another uuid. */
        mvd_buf_truncate(&name, 0);
        mvd_buf_add_cstr(&name, self->guid);
        for (size_t f = 0; f < self->row.finding_count; f++) {
            if (culprit(self, f) != NULL) mvd_buf_add(&name, culprit(self, f)->global_id);
        }
        self->viewpoint_guid = guid_for(bcf, mvd_buf_str(&name));
        store_viewpoint(bcf, self);
    }
    store_markup(bcf, self);
    mvd_buf_free(&name);
}

static void store_version(archive *bcf) {
    mvd_xml xml = mvd_xml_open_document(&bcf->file);
    mvd_xml_start(&xml, "Version");
    mvd_xml_set(&xml, "VersionId", "2.1");
    mvd_xml_element(&xml, "DetailedVersion", MVD_STR("2.1"));
    mvd_xml_end(&xml);
    mvd_xml_close(&xml);
    store_file(bcf, "", "bcf.version");
}

void mvd_check_write_bcf(const mvd_check_report *report, mvd_buf *out) {
    mvd_memory_file file = {.output = out};
    zlib_filefunc64_def functions = mvd_memory_file_functions(&file);
    archive bcf = {.report = report};
    bcf.zip = mvd_allocated(zipOpen2_64("", APPEND_STATUS_CREATE, NULL, &functions));
    store_version(&bcf);
    size_t count = 0;
    for (size_t m = 0; m < report->models.len; m++) {
        const mvd_model_report *model = &report->models.items[m];
        for (size_t r = 0; r < mvd_report_row_count(report, model); r++) {
            mvd_report_row row = mvd_report_row_at(report, model, r);
            if (row.standing == MVD_STANDING_FAIL ||
                (row.standing == MVD_STANDING_WARN && report->list_all)) {
                store_topic(&bcf, &(topic){.model = model, .row = row, .number = ++count});
            }
        }
    }
    zipped(zipClose(bcf.zip, NULL));
    mvd_buf_free(&bcf.file);
    mvd_map_free(&bcf.guids);
    mvd_arena_free(&bcf.strings);
}
