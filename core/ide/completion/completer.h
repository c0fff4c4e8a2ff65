/* What the parts of completion share. Each part sets the span to replace, then makes proposals. */
#ifndef MVD_CORE_IDE_COMPLETION_COMPLETER_H
#define MVD_CORE_IDE_COMPLETION_COMPLETER_H

#include "core/ide/completion.h"
#include "core/ide/completion/site.h"
#include "core/ide/match.h"
#include "core/schema/vocabulary.h"

typedef struct mvd_completer {
    const mvd_document *document;
    const mvd_text *text;
    const mvd_completion_options *options;
    uint32_t cursor;
    mvd_site site;
    mvd_dialect dialect;
    const mvd_schema *schema; /* NULL when the document names one that we do not have. */
    mvd_str typed;            /* From the start of the replaced span to the cursor. */
    mvd_str prefix;           /* The namespace prefix for a new element, with its colon. */
    mvd_buf scratch;          /* For any part, between two proposals. */
    mvd_completions out;
} mvd_completer;

/* Keeps the part of `span` that is on the cursor's line. */
void mvd_completer_replace(mvd_completer *c, mvd_span span);
mvd_str mvd_completer_source(mvd_completer *c, mvd_span span);
mvd_str mvd_completer_take_scratch(mvd_completer *c); /* Moves it to the result's strings. */
#define mvd_completer_printf(c, ...) mvd_arena_printf(&(c)->out.strings, __VA_ARGS__)

/* Whether a form of these versions is offered. The beta of 1.1 shares its namespace with the
 * release candidate, so such a file is offered both, and the forms of the beta rank last. */
bool mvd_completer_offers(const mvd_completer *c, mvd_versions versions);
int mvd_completer_rank(const mvd_completer *c, mvd_versions versions, int rank);

/* Adds a proposal if `name` matches what was typed, and returns it for the caller to fill in; it is
 * valid until the next one. Otherwise returns NULL. `name` becomes the label. */
mvd_proposal *mvd_propose(mvd_completer *c, mvd_proposal_kind kind, mvd_str name, int rank);
mvd_proposal *mvd_propose_matched(mvd_completer *c, mvd_proposal_kind kind, mvd_str name, int rank,
                                  mvd_match match);
/* Makes `value` the whole value of the attribute at the cursor: escaped, with any missing quote. */
void mvd_proposal_set_value(mvd_completer *c, mvd_proposal *proposal, mvd_str value);
/* Proposes `name` as such a value. */
mvd_proposal *mvd_propose_value(mvd_completer *c, mvd_proposal_kind kind, mvd_str name, int rank);

/* elements.c */
void mvd_complete_element(mvd_completer *c);
void mvd_complete_end_tag(mvd_completer *c);
/* Finishes a proposal of `snippet`, which starts with the `<` that may already be typed. */
void mvd_proposal_set_tags(mvd_completer *c, mvd_proposal *proposal, mvd_str snippet);

/* snippets.c */
void mvd_propose_steps(mvd_completer *c);
void mvd_propose_new_document(mvd_completer *c);

/* keys.c */
void mvd_complete_key(mvd_completer *c);

/* values.c */
void mvd_complete_value(mvd_completer *c);

/* references.c */
void mvd_complete_reference(mvd_completer *c, const mvd_node *element, mvd_item_kind kind);

/* ifc_names.c */
void mvd_complete_attribute_name(mvd_completer *c);
void mvd_complete_entity_name(mvd_completer *c);
/* Proposes the attributes that a rule under `owner` can name. `finish` supplies the text. */
void mvd_propose_attributes(mvd_completer *c, const mvd_node *owner, int first_rank,
                            void (*finish)(mvd_completer *, mvd_proposal *, const mvd_attribute *));
/* The entity of the EntityRule, template or root at or around `node`, or NULL. */
const mvd_type *mvd_entity_around(const mvd_schema *schema, const mvd_node *node);

/* rule_strings.c */
void mvd_complete_rule_string(mvd_completer *c);
/* Proposes the RuleIDs that the rule string or attribute on the site's element can name. */
void mvd_propose_rule_ids(mvd_completer *c, int rank);

#endif
