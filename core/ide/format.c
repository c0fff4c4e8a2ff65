#include "core/ide/format.h"

#include "core/base/limits.h"
#include "core/schema/vocabulary.h"
#include "core/syntax/conformance.h"

typedef struct formatter {
    const mvd_document *document;
    mvd_str source;
    mvd_layout layout;
    mvd_span lines; /* A gap is formatted when it ends in here. */
    mvd_buf wanted;
    uint64_t size; /* Of the text after the edits so far. */
    mvd_edits *out;
} formatter;

static uint64_t line_number(const mvd_text *text, uint32_t offset) {
    return (uint64_t)mvd_text_position(text, offset, MVD_UNIT_BYTE).line + 1;
}

static bool tree_is_well_formed(const mvd_tree *tree, mvd_error *error) {
    mvd_faults faults = mvd_tree_faults(tree);
    for (size_t i = 0; i < faults.len; i++) {
        const mvd_fault *fault = &faults.items[i];
        if (fault->kind == MVD_FAULT_NO_BREAK_SPACE) continue;
        return mvd_fail_at(error, line_number(mvd_tree_text(tree), fault->span.start),
                           "not well-formed XML: %s",
                           fault->kind == MVD_FAULT_SYNTAX
                               ? fault->message
                               : "text stands outside the root element; 'mvdls lint --fix' or the "
                                 "quick fix turns it into a comment");
    }
    return true;
}

bool mvd_document_is_well_formed(const mvd_document *document, mvd_error *error) {
    if (!tree_is_well_formed(mvd_document_tree(document), error)) return false;
    const mvd_text *text = mvd_document_text(document);
    mvd_findings findings = mvd_conformance_check(mvd_text_from(text, 0), NULL);
    bool sound =
        findings.len == 0 || mvd_fail_at(error, line_number(text, findings.items[0].span.start),
                                         "not well-formed XML: %s", findings.items[0].message);
    mvd_findings_free(&findings);
    return sound;
}

static bool holds_text(const mvd_node *node) {
    for (uint32_t i = 0; i < node->child_count; i++) {
        uint8_t type = node->children[i]->type;
        if (type == MVD_NODE_TEXT || type == MVD_NODE_CDATA) return true;
    }
    return false;
}

/* Whether all that the element holds, at any depth, is content to be kept as it is. */
static bool is_verbatim(const mvd_node *node) {
    if (node->type != MVD_NODE_ELEMENT) return false;
    const mvd_attr *space = mvd_node_attr_named(node, "xml:space");
    if (space != NULL && mvd_str_is(space->value, "preserve")) return true;
    if (node->tag == MVD_TAG_OTHER) return holds_text(node);
    const mvd_element_info *info = mvd_vocabulary_of(node);
    return info != NULL && info->content != MVD_CONTENT_ELEMENTS && node->tag != MVD_TAG_UNITS;
}

bool mvd_space_is_layout(const mvd_node *node) {
    if (is_verbatim(node) || holds_text(node)) return false;
    return node->type != MVD_NODE_ELEMENT || node->tag != MVD_TAG_OTHER || node->child_count > 0;
}

/* As mvd_node_gap, from the start of `node`. */
static mvd_span relative_gap(const mvd_node *node, uint32_t index) {
    const mvd_node *before = index > 0 ? node->children[index - 1] : NULL;
    return (mvd_span){before != NULL ? before->offset + before->length : node->start_tag_len,
                      index < node->child_count ? node->children[index]->offset
                                                : node->length - node->end_tag_len};
}

mvd_span mvd_node_gap(const mvd_node *node, uint32_t index) {
    return mvd_span_shift(relative_gap(node, index), mvd_node_start(node));
}

size_t mvd_gap_line_ends(const mvd_text *text, const mvd_node *node, uint32_t index) {
    mvd_span gap = mvd_node_gap(node, index);
    return (size_t)(line_number(text, gap.end) - line_number(text, gap.start));
}

/* Takes everything up to the next line end off `rest`, and returns that line end; or nothing. */
static mvd_str next_line_end(mvd_str *rest) {
    for (size_t i = 0; i < rest->len; i++) {
        if (rest->ptr[i] != '\n' && rest->ptr[i] != '\r') continue;
        size_t len = mvd_str_starts_with(mvd_str_from(*rest, i), MVD_STR("\r\n")) ? 2 : 1;
        mvd_str line_end = mvd_str_slice(*rest, i, i + len);
        *rest = mvd_str_from(*rest, i + len);
        return line_end;
    }
    return MVD_STR("");
}

static mvd_str source_of(const formatter *f, mvd_span span) {
    return mvd_str_slice(f->source, span.start, span.end);
}

static bool breaks_line(mvd_str gap) {
    return next_line_end(&gap).len > 0;
}

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

/* Replaces just the part of `gap` that differs from `wanted`. */
static void set_gap(formatter *f, mvd_span gap) {
    mvd_str have = source_of(f, gap);
    mvd_str want = mvd_buf_str(&f->wanted);
    if (mvd_str_eq(have, want)) return;
    size_t shorter = MVD_MIN(have.len, want.len);
    size_t head = 0;
    while (head < shorter && have.ptr[head] == want.ptr[head]) head++;
    /* No position lies between the halves of a CRLF. */
    if (head > 0 && have.ptr[head - 1] == '\r') head--;
    size_t tail = 0;
    while (head + tail < shorter && is_blank(want.ptr[want.len - 1 - tail]) &&
           have.ptr[have.len - 1 - tail] == want.ptr[want.len - 1 - tail]) {
        tail++;
    }
    mvd_span changed = {gap.start + (uint32_t)head, gap.end - (uint32_t)tail};
    mvd_edits_replace(f->out, f->document, changed, mvd_str_slice(want, head, want.len - tail));
    f->size = f->size + want.len - have.len;
}

/* Each line end that the gap has stays what it is, so a file that mixes them still does. */
static void break_line(formatter *f, mvd_span gap, size_t depth, bool allow_blank_line) {
    mvd_str rest = source_of(f, gap);
    mvd_str first = next_line_end(&rest);
    mvd_buf_truncate(&f->wanted, 0);
    mvd_buf_add(&f->wanted, first.len > 0 ? first : mvd_cstr(f->layout.line_end));
    if (allow_blank_line) mvd_buf_add(&f->wanted, next_line_end(&rest));
    for (size_t i = 0; i < depth; i++) mvd_buf_add_cstr(&f->wanted, f->layout.unit);
    set_gap(f, gap);
}

/* Whether a gap without a line end is to stay that way. */
static bool stays_on_line(const formatter *f, const mvd_node *node, uint32_t start,
                          uint32_t index) {
    /* In an unknown element, such as a piece of HTML, a new break could separate words. */
    if (node->type == MVD_NODE_ELEMENT && node->tag == MVD_TAG_OTHER) return true;
    if (node->child_count == 0) return true;
    /* A comment that ends a line speaks of that line. */
    return index < node->child_count && node->children[index]->type == MVD_NODE_COMMENT &&
           breaks_line(source_of(f, mvd_span_shift(relative_gap(node, index + 1), start)));
}

static bool in_range(const formatter *f, mvd_span gap) {
    return f->lines.start <= gap.end && gap.end <= f->lines.end;
}

static void format_gap(formatter *f, const mvd_node *node, uint32_t start, uint32_t index,
                       size_t depth) {
    mvd_span gap = mvd_span_shift(relative_gap(node, index), start);
    if (!in_range(f, gap) || f->size > MVD_MAX_DOCUMENT_BYTES) return;
    bool is_last = index == node->child_count;
    if (node->type == MVD_NODE_DOCUMENT && is_last) return;
    if (node->type == MVD_NODE_DOCUMENT && index == 0) {
        mvd_buf_truncate(&f->wanted, 0);
        set_gap(f, gap);
    } else if (breaks_line(source_of(f, gap)) || !stays_on_line(f, node, start, index)) {
        break_line(f, gap, is_last ? depth - 1 : depth, index > 0 && !is_last);
    }
}

/* `depth` is that of the children. The tree limits it, and so the recursion. */
static void format_children(formatter *f, const mvd_node *node, uint32_t start, size_t depth) {
    if (is_verbatim(node) || (node->flags & MVD_NODE_SELF_CLOSED) != 0) return;
    bool own_gaps = mvd_space_is_layout(node);
    for (uint32_t i = 0; i < node->child_count; i++) {
        const mvd_node *child = node->children[i];
        mvd_span span = {start + child->offset, start + child->offset + child->length};
        if (own_gaps) format_gap(f, node, start, i, depth);
        /* Stray text in an mvdXML element does not make prose of the mvdXML beside it. */
        bool enter = child->type == MVD_NODE_ELEMENT && (own_gaps || child->tag != MVD_TAG_OTHER);
        if (enter && mvd_span_meets(span, f->lines)) {
            format_children(f, child, span.start, depth + 1);
        }
    }
    if (own_gaps) format_gap(f, node, start, node->child_count, depth);
}

static void format_end(formatter *f, const mvd_node *top, const mvd_format_options *options) {
    mvd_span gap = relative_gap(top, top->child_count);
    if (!in_range(f, gap)) return;
    if (breaks_line(source_of(f, gap)) ? options->trim_final_newlines
                                       : options->insert_final_newline) {
        break_line(f, gap, 0, false);
    }
}

/* A range that ends at the start of a line leaves that line out. */
static mvd_span whole_lines(const mvd_text *text, mvd_span range) {
    mvd_position first = mvd_text_position(text, range.start, MVD_UNIT_BYTE);
    mvd_position last = mvd_text_position(text, range.end, MVD_UNIT_BYTE);
    if (last.column == 0 && last.line > first.line && range.end < mvd_text_len(text)) last.line--;
    return (mvd_span){mvd_text_line(text, first.line).start, mvd_text_line(text, last.line).end};
}

bool mvd_format_document(const mvd_document *document, mvd_span range,
                         const mvd_format_options *options, mvd_edits *out, mvd_error *error) {
    if (!mvd_document_is_well_formed(document, error)) return false;
    const mvd_text *text = mvd_document_text(document);
    formatter f = {.document = document,
                   .layout = mvd_layout_of(document),
                   .lines = whole_lines(text, range),
                   .size = mvd_text_len(text),
                   .out = out};
    f.source = mvd_text_from(text, 0);
    if (options->unit[0] != '\0') memcpy(f.layout.unit, options->unit, sizeof f.layout.unit);
    const mvd_node *top = mvd_tree_document(mvd_document_tree(document));
    format_children(&f, top, 0, 0);
    format_end(&f, top, options);
    mvd_buf_free(&f.wanted);
    return f.size <= MVD_MAX_DOCUMENT_BYTES ||
           mvd_fail(error, "indentation would take the document past the limit of %u MiB",
                    (unsigned)(MVD_MAX_DOCUMENT_BYTES / MVD_MIB));
}
