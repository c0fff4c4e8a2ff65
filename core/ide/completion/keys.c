/* The names of XML attributes. */
#include "core/ide/completion/completer.h"

static bool is_written_elsewhere(const mvd_completer *c, mvd_str name) {
    const mvd_node *element = c->site.element;
    for (size_t i = 0; i < element->attr_count; i++) {
        const mvd_attr *attr = &element->attrs[i];
        bool is_being_typed = mvd_span_len(c->site.span) > 0 &&
                              mvd_attr_name_span(element, attr).start == c->site.span.start;
        if (!is_being_typed && mvd_str_eq(attr->name, name)) return true;
    }
    return false;
}

/* `value` is what to fill in; without one the cursor is left between the quotes. */
static mvd_proposal *propose_key(mvd_completer *c, mvd_str name, int rank, const char *value) {
    if (is_written_elsewhere(c, name)) return NULL;
    mvd_proposal *proposal = mvd_propose(c, MVD_PROPOSE_KEY, name, rank);
    if (proposal == NULL || mvd_text_at(c->text, c->out.span.end) == '=') return proposal;
    proposal->is_snippet = value == NULL && c->options->snippets;
    if (value == NULL) value = proposal->is_snippet ? "$1" : "";
    bool touches_next = mvd_is_xml_name_byte(mvd_text_at(c->text, c->out.span.end));
    proposal->insert =
        mvd_completer_printf(c, "%s=\"%s\"%s", name.ptr, value, touches_next ? " " : "");
    return proposal;
}

static void propose_known_key(mvd_completer *c, const mvd_attr_info *attr) {
    bool is_required = attr->needed || mvd_dialect_requires(c->dialect, attr->required);
    char uuid[MVD_UUID_SIZE];
    bool is_filled = attr->form == MVD_FORM_UUID && mvd_fresh_uuid(c->options->random, uuid);
    mvd_proposal *proposal =
        propose_key(c, mvd_key_name(attr->key), mvd_completer_rank(c, attr->versions, !is_required),
                    is_filled ? uuid : NULL);
    if (proposal == NULL) return;
    proposal->doc = mvd_cstr(attr->doc);
    proposal->leads_on = proposal->is_snippet && attr->form != MVD_FORM_TEXT;
    if (is_required) proposal->detail = MVD_STR("required");
}

void mvd_complete_key(mvd_completer *c) {
    const mvd_node *element = c->site.element;
    const mvd_element_info *info = mvd_vocabulary_of(element);
    if (info == NULL) return;
    /* Directly before another attribute, a new one is being started. */
    if (c->cursor == c->site.span.start) c->site.span.end = c->cursor;
    mvd_completer_replace(c, c->site.span);
    if (element == mvd_document_root(c->document) && mvd_node_prefix(element).len == 0) {
        mvd_proposal *proposal = propose_key(c, MVD_STR("xmlns"), 0, NULL);
        if (proposal != NULL) {
            proposal->doc = MVD_STR("The namespace, which says what version of mvdXML this is.");
            proposal->leads_on = proposal->is_snippet;
        }
    }
    for (const mvd_attr_info *attr = info->attrs; attr->key != MVD_KEY_OTHER; attr++) {
        if (mvd_completer_offers(c, attr->versions)) propose_known_key(c, attr);
    }
}
