/* Which RuleIDs a rule string can name, through References and IdPrefix. Everything returned is
 * borrowed from the workspace, on its thread.
 *
 * A `scope` is where the search starts:
 *   - a Concept or Applicability: its templates;
 *   - a ConceptTemplate: its rules, and those of the sub-templates that can stand in for it;
 *   - an AttributeRule or EntityRule: itself and all below. */
#ifndef MVD_CORE_VIEW_RULE_IDS_H
#define MVD_CORE_VIEW_RULE_IDS_H

#include "core/view/workspace.h"

typedef struct mvd_binding {
    mvd_str id; /* As a rule string spells it, with every prefix. */
    /* The AttributeRules, EntityRules and Template elements that lead from the scope to the rule
     * that declares it, which comes last. */
    const mvd_node *const *path;
    size_t depth;
} mvd_binding;

/* `binding` is valid during the call. Return false to stop. */
typedef bool mvd_binding_visitor(void *context, const mvd_binding *binding);

/* Each of these returns whether it saw everything. It did not when a template is missing, a tag is
 * broken, or the references multiply past a budget; a RuleID that was not found may then exist. */
bool mvd_rule_ids_each(const mvd_node *scope, mvd_binding_visitor *visit, void *context);
/* Only the rules that declare `id`; several may. Far quicker than listing all. */
bool mvd_rule_ids_find(const mvd_node *scope, mvd_str id, mvd_binding_visitor *visit,
                       void *context);
/* Likewise, but a rule that several links lead to is visited once for each way. */
bool mvd_rule_ids_find_ways(const mvd_node *scope, mvd_str id, mvd_binding_visitor *visit,
                            void *context);

/* The first rule that declares `id`, or NULL. `complete` may be NULL. */
const mvd_node *mvd_rule_id_declaration(const mvd_node *scope, mvd_str id, bool *complete);

/* The scope of the string on a TemplateRule or Constraint, or NULL. That of a Constraint is the
 * rule that holds it; if that is an EntityRule, the RuleID of its AttributeRule counts as well. */
const mvd_node *mvd_rule_string_scope(const mvd_node *node);

#endif
