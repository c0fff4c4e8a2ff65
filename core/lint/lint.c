/* Gathers a document's diagnostics from the parser, the strict pass and the items' caches. */
#include "core/lint/lint.h"

#include "core/base/map.h"
#include "core/base/similar.h"
#include "core/lint/cache.h"
#include "core/lint/ignore.h"

typedef struct directive_use {
    const mvd_node *comment;
    uint64_t codes;
} directive_use;

typedef struct gathering {
    const mvd_document *document;
    const mvd_lint_options *options;
    mvd_diagnostics out;
    size_t counts[MVD_CODE_COUNT];
    mvd_diagnostic first_left_out[MVD_CODE_COUNT];
    mvd_map uses;     /* From the address of a comment to its directive_use. */
    mvd_map misspelt; /* The uuids of elements that a reported slip keeps from being found. */
    mvd_arena memory;
} gathering;

static directive_use *use_of(gathering *g, const mvd_node *comment) {
    directive_use *use = mvd_map_get(&g->uses, (mvd_str){(const char *)&comment, sizeof(void *)});
    if (use != NULL) return use;
    use = MVD_ARENA_NEW(&g->memory, directive_use);
    use->comment = comment;
    mvd_map_put(&g->uses, (mvd_str){(const char *)&use->comment, sizeof(void *)}, use);
    return use;
}

static bool is_silenced(gathering *g, mvd_code code, const mvd_node *ignored_by) {
    if (ignored_by != NULL) use_of(g, ignored_by)->codes |= UINT64_C(1) << code;
    return ignored_by != NULL || g->options->levels[code] == MVD_SEVERITY_OFF;
}

/* Whether one more of this code would be left out, with the first of those already noted. */
static bool only_counts(const gathering *g, mvd_code code) {
    return g->options->limit_per_code > 0 && g->counts[code] > g->options->limit_per_code;
}

static void add(gathering *g, mvd_diagnostic diagnostic) {
    mvd_severity level = g->options->levels[diagnostic.code];
    if (level == MVD_SEVERITY_OFF) return;
    if (level != MVD_SEVERITY_DEFAULT) diagnostic.severity = level;
    size_t earlier = g->counts[diagnostic.code]++;
    size_t limit = g->options->limit_per_code;
    if (limit == 0 || earlier < limit) mvd_diagnostics_add(&g->out, &diagnostic);
    if (limit > 0 && earlier == limit) g->first_left_out[diagnostic.code] = diagnostic;
}

static void add_plain(gathering *g, mvd_code code, mvd_span span, const char *message) {
    const mvd_node *top = mvd_tree_document(mvd_document_tree(g->document));
    if (is_silenced(g, code, mvd_ignoring_comment(mvd_node_at(top, span.start), code))) return;
    add(g,
        (mvd_diagnostic){
            .code = code, .severity = mvd_code_severity(code), .span = span, .message = message});
}

static void note_misspelt(gathering *g, const mvd_node *node) {
    if (node->type != MVD_NODE_ELEMENT) return;
    for (uint32_t i = 0; i < node->attr_count; i++) {
        const mvd_attr *attr = &node->attrs[i];
        bool is_lost = attr->key == MVD_KEY_UUID
                           ? node->tag == MVD_TAG_OTHER
                           : mvd_edit_distance(attr->name, MVD_STR("uuid"), 1) <= 1;
        if (is_lost) mvd_map_put(&g->misspelt, mvd_str_trim(attr->value), node);
    }
}

/* A slip in a template's start tag is one fault, and not one more for each reference to it. */
static void note_misspelt_in(gathering *g, const mvd_item_cache *cache) {
    if (g->options->levels[MVD_CODE_STRUCTURE] != MVD_SEVERITY_DEFAULT) return;
    for (uint32_t i = 0; i < cache->entry_count; i++) {
        const mvd_cached *entry = &cache->entries[i];
        if (entry->diagnostic.code == MVD_CODE_STRUCTURE &&
            entry->diagnostic.severity == MVD_SEVERITY_ERROR && entry->ignored_by == NULL)
            note_misspelt(g, entry->anchor);
    }
}

static bool refers_to_misspelt(const gathering *g, const mvd_cached *entry) {
    if (entry->diagnostic.code != MVD_CODE_UNRESOLVED_REFERENCE || g->misspelt.len == 0)
        return false;
    const mvd_attr *attr = mvd_node_attr_at(entry->anchor, mvd_node_start(entry->anchor) +
                                                               entry->diagnostic.span.start);
    return attr != NULL && mvd_map_get(&g->misspelt, mvd_str_trim(attr->value)) != NULL;
}

static void add_faults(gathering *g) {
    const mvd_tree *tree = mvd_document_tree(g->document);
    const mvd_node *root = mvd_tree_root(tree);
    mvd_faults faults = mvd_tree_faults(tree);
    bool seen_no_break_space = false;
    for (size_t i = 0; i < faults.len; i++) {
        const mvd_fault *fault = &faults.items[i];
        if (fault->kind == MVD_FAULT_SYNTAX) {
            add_plain(g, MVD_CODE_XML_SYNTAX, fault->span, fault->message);
            note_misspelt(g, mvd_node_at(mvd_tree_document(tree), fault->span.start));
        } else if (fault->kind == MVD_FAULT_SURROUNDING_TEXT) {
            add_plain(g, MVD_CODE_SURROUNDING_TEXT, fault->span,
                      root == NULL || fault->span.start < root->offset
                          ? "text before the XML; other tools will refuse the file until it is "
                            "removed or made a comment"
                          : "text after the XML; other tools will refuse the file until it is "
                            "removed or made a comment");
        } else if (!seen_no_break_space) {
            seen_no_break_space = true;
            add_plain(
                g, MVD_CODE_NO_BREAK_SPACE, fault->span,
                "no-break spaces (U+00A0) stand for white space, here and perhaps further on; "
                "other tools need plain spaces");
        }
    }
}

static void add_strict_findings(gathering *g) {
    const mvd_findings *findings = g->options->findings;
    /* After a fault that we have reported, libxml2 would only repeat it in other words. */
    if (findings == NULL || mvd_tree_has_fault(mvd_document_tree(g->document), MVD_FAULT_SYNTAX)) {
        return;
    }
    for (size_t i = 0; i < findings->len; i++) {
        const mvd_xml_finding *finding = &findings->items[i];
        add_plain(g, finding->from_xsd ? MVD_CODE_XSD : MVD_CODE_XML_SYNTAX, finding->span,
                  finding->message);
    }
}

static void add_encoding_fault(gathering *g) {
    const mvd_encoding *encoding = g->options->encoding;
    if (encoding == NULL || !encoding->guessed) return;
    add_plain(g, MVD_CODE_XML_SYNTAX, encoding->first_guess,
              "this character is not UTF-8, and no other encoding is declared; the file looks like "
              "Windows-1252, so save it as UTF-8 or declare encoding=\"Windows-1252\"");
}

static void add_cached(gathering *g, const mvd_item_cache *cache) {
    for (uint32_t i = 0; i < cache->directive_count; i++) use_of(g, cache->directives[i]);
    for (uint32_t i = 0; i < cache->entry_count; i++) {
        const mvd_cached *entry = &cache->entries[i];
        mvd_code code = entry->diagnostic.code;
        if (is_silenced(g, code, entry->ignored_by) || refers_to_misspelt(g, entry)) continue;
        if (only_counts(g, code)) {
            g->counts[code]++;
            continue;
        }
        mvd_diagnostic placed = entry->diagnostic;
        placed.span = mvd_span_shift(placed.span, mvd_node_start(entry->anchor));
        placed.related = mvd_span_shift(placed.related, mvd_node_start(entry->related_anchor));
        add(g, placed);
    }
}

static void add_unused_directives(gathering *g) {
    /* While a tag is half typed, the faults that a comment is there for may be out of sight. */
    if (mvd_tree_has_fault(mvd_document_tree(g->document), MVD_FAULT_SYNTAX)) return;
    mvd_diagnostics unused = {0};
    size_t cursor = 0;
    for (const directive_use *use = NULL; (use = mvd_map_next(&g->uses, &cursor)) != NULL;) {
        mvd_report_unused_codes(use->comment, use->codes, &unused);
    }
    mvd_diagnostics_sort(&unused);
    for (size_t i = 0; i < unused.list.len; i++) add(g, unused.list.items[i]);
    mvd_diagnostics_free(&unused);
}

static void add_counts_of_the_rest(gathering *g) {
    for (int i = 0; i < MVD_CODE_COUNT; i++) {
        mvd_code code = (mvd_code)i;
        if (!only_counts(g, code)) continue;
        size_t rest = g->counts[code] - g->options->limit_per_code;
        const mvd_diagnostic *first = &g->first_left_out[code];
        mvd_str message = mvd_arena_printf(
            &g->memory,
            "%zu more '%s' from here on %s not shown, past the limit of %zu; "
            "'mvdls lint' lists them all",
            rest, mvd_code_name(code), rest == 1 ? "is" : "are", g->options->limit_per_code);
        mvd_diagnostics_add(&g->out, &(mvd_diagnostic){.code = code,
                                                       .severity = first->severity,
                                                       .span = first->span,
                                                       .message = message.ptr});
    }
}

mvd_diagnostics mvd_lint_document(const mvd_document *document, const mvd_lint_options *options) {
    gathering g = {.document = document, .options = options};
    mvd_item_caches caches = mvd_refresh_caches(document);
    add_encoding_fault(&g);
    add_faults(&g);
    add_strict_findings(&g);
    for (size_t i = 0; i < caches.len; i++) note_misspelt_in(&g, caches.items[i]);
    for (size_t i = 0; i < caches.len; i++) add_cached(&g, caches.items[i]);
    mvd_vec_free(&caches);
    add_unused_directives(&g);
    add_counts_of_the_rest(&g);
    mvd_diagnostics_sort(&g.out);
    mvd_map_free(&g.uses);
    mvd_map_free(&g.misspelt);
    mvd_arena_free(&g.memory);
    return g.out;
}
