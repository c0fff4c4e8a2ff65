#include "core/ide/completion/completer.h"

#include "core/ide/edit.h"
#include "core/view/rules.h"

/* Reading a longer list would take the editor more time than we take to make it. */
enum { MAX_PROPOSALS = 250 };
enum { RANK_OF_BETA = 9 };

mvd_str mvd_completer_take_scratch(mvd_completer *c) {
    mvd_str kept = mvd_arena_str(&c->out.strings, mvd_buf_str(&c->scratch));
    mvd_buf_truncate(&c->scratch, 0);
    return kept;
}

mvd_str mvd_completer_source(mvd_completer *c, mvd_span span) {
    mvd_text_copy(c->text, span, &c->scratch);
    return mvd_completer_take_scratch(c);
}

static bool stays_on_line(char c) {
    return c != '\n' && c != '\r';
}

void mvd_completer_replace(mvd_completer *c, mvd_span span) {
    c->out.span = mvd_word_at(c->text, c->cursor, span, stays_on_line);
    c->typed = mvd_completer_source(c, (mvd_span){c->out.span.start, c->cursor});
}

bool mvd_completer_offers(const mvd_completer *c, mvd_versions versions) {
    /* What 1.2 accepts as well is merely tolerated everywhere. */
    return mvd_dialect_offers(c->dialect, versions) ||
           (c->dialect == MVD_DIALECT_1_1_DRAFT && mvd_dialect_accepts(c->dialect, versions) &&
            !mvd_dialect_accepts(MVD_DIALECT_1_2, versions));
}

int mvd_completer_rank(const mvd_completer *c, mvd_versions versions, int rank) {
    return mvd_dialect_offers(c->dialect, versions) ? rank : RANK_OF_BETA;
}

mvd_proposal *mvd_propose_matched(mvd_completer *c, mvd_proposal_kind kind, mvd_str name, int rank,
                                  mvd_match match) {
    if (match == MVD_MATCH_NONE || name.len == 0) return NULL;
    mvd_proposal proposal = {kind, name, .match = (int)match, .rank = rank,
                             .order = c->out.list.len};
    mvd_vec_push(&c->out.list, proposal);
    return &mvd_vec_last(&c->out.list);
}

mvd_proposal *mvd_propose(mvd_completer *c, mvd_proposal_kind kind, mvd_str name, int rank) {
    return mvd_propose_matched(c, kind, name, rank, mvd_match_name(c->typed, name));
}

void mvd_proposal_set_value(mvd_completer *c, mvd_proposal *proposal, mvd_str value) {
    char quote = c->site.quote;
    if (quote == '\0') {
        quote = '"';
        mvd_buf_add_char(&c->scratch, quote);
    }
    mvd_add_xml_escaped(&c->scratch, value, quote);
    if (!c->site.is_closed) mvd_buf_add_char(&c->scratch, quote);
    proposal->insert = mvd_completer_take_scratch(c);
}

mvd_proposal *mvd_propose_value(mvd_completer *c, mvd_proposal_kind kind, mvd_str name, int rank) {
    mvd_proposal *proposal = mvd_propose(c, kind, name, rank);
    if (proposal != NULL) mvd_proposal_set_value(c, proposal, name);
    return proposal;
}

static int compare_proposals(const void *left, const void *right) {
    const mvd_proposal *a = left;
    const mvd_proposal *b = right;
    if (a->match != b->match) return a->match < b->match ? -1 : 1;
    if (a->rank != b->rank) return a->rank < b->rank ? -1 : 1;
    return a->order < b->order ? -1 : 1;
}

/* A space, a slash or a quote is mostly typed for other reasons, and must not open a list then. */
static bool is_wanted(const mvd_site *site, char trigger) {
    if (trigger == '\0' || site->kind == MVD_SITE_VALUE) return true;
    return (site->kind == MVD_SITE_START_NAME && trigger == '<') ||
           (site->kind == MVD_SITE_END_NAME && trigger == '/') ||
           (site->kind == MVD_SITE_KEY && trigger == ' ');
}

static void propose_all(mvd_completer *c) {
    const mvd_node *near = c->site.element != NULL ? c->site.element : c->site.parent;
    c->dialect = mvd_dialect_at(near);
    c->schema = mvd_schema_at(near);
    switch (c->site.kind) {
    case MVD_SITE_CONTENT:
    case MVD_SITE_START_NAME: mvd_complete_element(c); break;
    case MVD_SITE_END_NAME: mvd_complete_end_tag(c); break;
    case MVD_SITE_KEY: mvd_complete_key(c); break;
    case MVD_SITE_VALUE: mvd_complete_value(c); break;
    case MVD_SITE_NONE: break;
    }
}

mvd_completions mvd_complete(const mvd_document *document, uint32_t offset,
                             const mvd_completion_options *options) {
    const mvd_text *text = mvd_document_text(document);
    offset = MVD_MIN(offset, mvd_text_len(text));
    mvd_completer c = {document,
                       text,
                       options,
                       offset,
                       mvd_site_at(document, offset),
                       .out.span = {offset, offset}};
    if (c.site.kind != MVD_SITE_NONE && is_wanted(&c.site, options->trigger)) propose_all(&c);
    mvd_buf_free(&c.scratch);
    mvd_vec_sort(&c.out.list, compare_proposals);
    if (c.out.list.len > MAX_PROPOSALS) {
        c.out.list.len = MAX_PROPOSALS;
        c.out.is_incomplete = true;
    }
    return c.out;
}

void mvd_completions_free(mvd_completions *completions) {
    mvd_vec_free(&completions->list);
    mvd_arena_free(&completions->strings);
}
