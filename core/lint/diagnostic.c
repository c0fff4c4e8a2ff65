#include "core/lint/diagnostic.h"

static const struct {
    const char *name;
    mvd_severity severity;
    const char *summary;
} codes[] = {
#define MVD_CODE(id, name, severity, summary) {name, MVD_SEVERITY_##severity, summary},
#include "core/lint/codes.def"
#undef MVD_CODE
};

static const char *const severity_names[] = {[MVD_SEVERITY_DEFAULT] = "default",
                                             [MVD_SEVERITY_ERROR] = "error",
                                             [MVD_SEVERITY_WARNING] = "warning",
                                             [MVD_SEVERITY_HINT] = "hint",
                                             [MVD_SEVERITY_OFF] = "off"};

static const char *copy_string(mvd_arena *arena, const char *text) {
    return text != NULL ? mvd_arena_str(arena, mvd_cstr(text)).ptr : NULL;
}

mvd_diagnostic mvd_diagnostic_copy(mvd_arena *arena, const mvd_diagnostic *diagnostic) {
    mvd_diagnostic copy = *diagnostic;
    copy.message = copy_string(arena, copy.message);
    copy.suggestion = copy_string(arena, copy.suggestion);
    copy.other_schema = copy_string(arena, copy.other_schema);
    copy.related_message = copy_string(arena, copy.related_message);
    return copy;
}

void mvd_diagnostics_add(mvd_diagnostics *to, const mvd_diagnostic *diagnostic) {
    mvd_diagnostic copy = mvd_diagnostic_copy(&to->strings, diagnostic);
    mvd_vec_push(&to->list, copy);
}

int mvd_diagnostic_compare(const void *left, const void *right) {
    const mvd_diagnostic *a = left;
    const mvd_diagnostic *b = right;
    if (a->span.start != b->span.start) return a->span.start < b->span.start ? -1 : 1;
    if (a->span.end != b->span.end) return a->span.end < b->span.end ? -1 : 1;
    if (a->code != b->code) return a->code < b->code ? -1 : 1;
    return strcmp(a->message, b->message);
}

void mvd_diagnostics_sort(mvd_diagnostics *diagnostics) {
    mvd_vec_sort(&diagnostics->list, mvd_diagnostic_compare);
}

void mvd_diagnostics_free(mvd_diagnostics *diagnostics) {
    mvd_vec_free(&diagnostics->list);
    mvd_arena_free(&diagnostics->strings);
}

const char *mvd_code_name(mvd_code code) {
    return codes[code].name;
}

const char *mvd_code_summary(mvd_code code) {
    return codes[code].summary;
}

mvd_severity mvd_code_severity(mvd_code code) {
    return codes[code].severity;
}

bool mvd_code_parse(mvd_str name, mvd_code *code) {
    for (size_t i = 0; i < MVD_COUNT(codes); i++) {
        if (!mvd_str_is(name, codes[i].name)) continue;
        *code = (mvd_code)i;
        return true;
    }
    return false;
}

const char *mvd_severity_name(mvd_severity severity) {
    return severity_names[severity];
}

bool mvd_severity_parse(mvd_str name, mvd_severity *severity) {
    for (size_t i = MVD_SEVERITY_ERROR; i < MVD_COUNT(severity_names); i++) {
        if (!mvd_str_is(name, severity_names[i])) continue;
        *severity = (mvd_severity)i;
        return true;
    }
    return false;
}
