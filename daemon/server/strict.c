/* Runs libxml2 over each open document when typing pauses. */
#include "daemon/server/state.h"
#include "daemon/system/process.h"

typedef struct strict_job {
    mvd_job job;
    char *path;
    uint64_t edited_at;
    mvd_buf text;
    const mvd_xsd *xsd;
    mvd_findings findings;
} strict_job;

static void check(mvd_job *job) {
    strict_job *self = (strict_job *)job;
    self->findings = mvd_conformance_check(mvd_buf_str(&self->text), self->xsd);
    mvd_buf_free(&self->text);
    /* Nobody is typing, so now is the time. */
    mvd_process_trim_heap();
}

static void take_findings(mvd_job *job) {
    strict_job *self = (strict_job *)job;
    const mvd_document *document = mvd_workspace_find(job->server->workspace, self->path);
    mvd_file *file = document != NULL ? mvd_file_of(document) : NULL;
    if (file != NULL) file->in_strict_pass = false;
    if (file != NULL && file->edited_at == self->edited_at && file->settings->xsd == self->xsd) {
        file->is_stale = file->is_stale || file->findings.len + self->findings.len > 0;
        mvd_findings_free(&file->findings);
        file->findings = self->findings;
    } else {
        mvd_findings_free(&self->findings);
    }
    mvd_buf_free(&self->text);
    free(self->path);
    free(self);
}

void mvd_strict_start(mvd_server *server) {
    if (mvd_server_is_typing(server)) return;
    for (size_t i = 0; i < server->open.len; i++) {
        mvd_file *file = server->open.items[i];
        if (!file->needs_strict_pass || file->in_strict_pass || file->refusal != NULL) continue;
        file->needs_strict_pass = false;
        file->in_strict_pass = true;
        strict_job *self = MVD_NEW(strict_job);
        self->job.work = check;
        self->job.done = take_findings;
        self->path = mvd_str_dup(mvd_cstr(mvd_document_path(file->document)));
        self->edited_at = file->edited_at;
        self->xsd = file->settings->xsd;
        mvd_tree_add_clean_text(mvd_document_tree(file->document), &self->text);
        mvd_job_start(server, &self->job);
    }
}

/* What the XSD found away from the edit moves along with the text, so that it does not flicker. */
void mvd_strict_follow_edit(mvd_file *file, mvd_span replaced, size_t new_len) {
    mvd_findings *findings = &file->findings;
    size_t kept = 0;
    for (size_t i = 0; i < findings->len; i++) {
        if (!findings->items[i].from_xsd || mvd_span_meets(findings->items[i].span, replaced)) {
            free(findings->items[i].message);
            continue;
        }
        findings->items[kept] = findings->items[i];
        mvd_span *span = &findings->items[kept++].span;
        if (span->start > replaced.end) {
            *span = mvd_span_shift(*span, (uint32_t)new_len - mvd_span_len(replaced));
        }
    }
    findings->len = kept;
}
