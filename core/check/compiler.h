/* The state of one mvd_plans_compile. Private to core/check; on the workspace's thread. */
#ifndef MVD_CORE_CHECK_COMPILER_H
#define MVD_CORE_CHECK_COMPILER_H

#include "core/check/recipe.h"

typedef struct mvd_compiler {
    mvd_arena *arena; /* That of the plans. */
    mvd_map by_item;  /* From the bytes of an item's address to its mvd_template. */
    MVD_VEC(mvd_template *) templates;
    size_t copied; /* Templates before this one have their steps. */
    size_t visits;
    const mvd_node *settings_root; /* The document whose DefaultSettings were last looked for. */
    const mvd_node *settings;
    const mvd_node *draft; /* See mvd_plan_options. */
} mvd_compiler;

/* compile_values.c. Readers that take a `fault` set it, if it is still NULL, for a bad value. */

void mvd_compile_fail(mvd_compiler *compiler, const char **fault, const char *format, ...)
    MVD_PRINTF(3, 4);
mvd_str mvd_compile_value(mvd_compiler *compiler, const mvd_node *node, mvd_key key); /* Trimmed. */
void mvd_compile_syntax(mvd_compiler *compiler, const mvd_node *node, const char **fault);
/* For an element that is passed over: a misspelt rule that was left out would let the rest pass. */
void mvd_compile_spelling(mvd_compiler *compiler, const mvd_node *node, const char **fault);
mvd_tolerance mvd_compile_tolerance(mvd_compiler *compiler, const mvd_node *node,
                                    const char **fault);
const mvd_messages *mvd_compile_messages(mvd_compiler *compiler, const mvd_node *node);
bool mvd_read_count(mvd_str text, uint32_t *count);

uint64_t mvd_hash_text(uint64_t hash, mvd_str text);
uint64_t mvd_hash_tolerance(uint64_t hash, mvd_tolerance tolerance);
uint64_t mvd_hash_messages(uint64_t hash, const mvd_messages *messages);

/* compile_template.c. A template is complete, and can be hashed, once they are all finished. */

mvd_template *mvd_compile_template(mvd_compiler *compiler, const mvd_item *item);
/* A reference step for a Template element; without a target after a fault. */
mvd_step *mvd_compile_reference(mvd_compiler *compiler, const mvd_node *link, const char **fault);
void mvd_finish_templates(mvd_compiler *compiler);
uint64_t mvd_template_hash(mvd_compiler *compiler, mvd_template *template);

/* compile_demand.c. */

mvd_demand *mvd_compile_demand(mvd_compiler *compiler, const mvd_node *user);
mvd_demand *mvd_compile_presence(mvd_compiler *compiler, const mvd_item *template);
void mvd_finish_demand(mvd_compiler *compiler, mvd_demand *demand); /* After the templates. */

/* compile_levels.c. */

/* Fills in the requirements, the level and the verdicts of a concept's plan. */
void mvd_compile_levels(mvd_compiler *compiler, const mvd_item *concept, mvd_str exchange,
                        mvd_plan *plan, const char **fault);
bool mvd_item_is_called(const mvd_item *item, mvd_str name_or_uuid);
mvd_label mvd_compile_label(mvd_compiler *compiler, const mvd_item *item); /* Accepts NULL. */

#endif
