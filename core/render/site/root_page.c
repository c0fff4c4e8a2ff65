#include "core/render/site/page.h"
#include "core/view/rules.h"

static const char *meaning_of(mvd_str operator_name) {
    static const char *const MEANINGS[][2] = {{"and", "All of"},
                                              {"or", "At least one of"},
                                              {"nand", "Not all of"},
                                              {"nor", "None of"},
                                              {"not", "None of"},
                                              {"xor", "Exactly one of"},
                                              {"nxor", "None or several of"},
                                              {"", "All of"}};
    for (size_t i = 0; i < MVD_COUNT(MEANINGS); i++) {
        if (mvd_str_is_nocase(operator_name, MEANINGS[i][0])) return MEANINGS[i][1];
    }
    return "Unknown operator over";
}

static bool holds_rules(const mvd_node *node) {
    if (node->tag == MVD_TAG_TEMPLATE_RULE) return true;
    if (node->tag != MVD_TAG_TEMPLATE_RULES) return false;
    MVD_EACH_DESCENDANT (inner, node) {
        if (inner->tag == MVD_TAG_TEMPLATE_RULE) return true;
    }
    return false;
}

static void add_remark(mvd_page *page, mvd_str text) {
    text = mvd_str_trim(text);
    if (text.len > 0) mvd_page_add(page, " <small>%s</small>", text);
}

/* These recurse once for each level of elements, which the parser limits. */
static void add_rules(mvd_page *page, const mvd_node *holder);

static void add_rule(mvd_page *page, const mvd_node *rule) {
    const mvd_attr *attr = mvd_rule_string_attr(rule);
    if (mvd_node_is_true(rule, MVD_KEY_NEGATION)) mvd_page_add(page, "<b>Not</b> ");
    if (attr != NULL && mvd_str_trim(attr->value).len > 0) {
        mvd_page_add(page, "<code>%s</code>", attr->value);
        const char *fault =
            mvd_fault_in(&page->site->faults, rule, mvd_attr_value_span(rule, attr));
        if (fault != NULL) mvd_page_add(page, " <span class=\"fault\">%s</span>", mvd_cstr(fault));
    } else {
        mvd_page_add(page, "<span class=\"quiet\">The template is present.</span>");
    }
    add_remark(page, mvd_node_value(rule, MVD_KEY_DESCRIPTION));
    MVD_EACH_MEMBER (member, rule, MVD_TAG_OTHER) {
        if (member->tag == MVD_TAG_RULE_MESSAGE) {
            mvd_buf message = {0};
            mvd_node_add_text(member, &message);
            add_remark(page, mvd_buf_str(&message));
            mvd_buf_free(&message);
        } else if (member->tag == MVD_TAG_CONCEPT) {
            mvd_page_add(page, "<div class=\"inner\">With ");
            mvd_page_add_templates_of(page, member);
            add_rules(page, member);
            mvd_page_add(page, "</div>");
        }
    }
}

static void add_rules(mvd_page *page, const mvd_node *holder) {
    size_t count = 0;
    MVD_EACH_MEMBER (member, holder, MVD_TAG_OTHER) count += holds_rules(member);
    if (count == 0) return;
    const char *meaning = meaning_of(mvd_str_trim(mvd_node_value(holder, MVD_KEY_OPERATOR)));
    bool is_listed = count > 1 || strcmp(meaning, "All of") != 0;
    if (is_listed) mvd_page_add(page, "<div class=\"operator\">%s</div>", mvd_cstr(meaning));
    if (holder->tag == MVD_TAG_TEMPLATE_RULES) {
        add_remark(page, mvd_node_value(holder, MVD_KEY_DESCRIPTION));
    }
    mvd_page_add(page, is_listed ? "<ul class=\"rules\">\n" : "");
    MVD_EACH_MEMBER (member, holder, MVD_TAG_OTHER) {
        if (!holds_rules(member)) continue;
        mvd_page_add(page, is_listed ? "<li>" : "<div>");
        (member->tag == MVD_TAG_TEMPLATE_RULE ? add_rule : add_rules)(page, member);
        mvd_page_add(page, is_listed ? "</li>\n" : "</div>\n");
    }
    mvd_page_add(page, is_listed ? "</ul>" : "");
}

/* The rows of a definition list, for a Concept or an Applicability. */
static void add_template_and_rules(mvd_page *page, const mvd_node *user) {
    if (mvd_next_member(user, MVD_TAG_TEMPLATE, NULL) != NULL) {
        mvd_page_add(page, "<dt>Template</dt><dd>");
        mvd_page_add_templates_of(page, user);
        mvd_page_add(page, "</dd>\n");
    }
    mvd_page_add(page, "<dt>Rules</dt><dd>");
    size_t start = page->out->len;
    add_rules(page, user);
    if (page->out->len == start) mvd_page_add(page, "<span class=\"quiet\">None</span>");
    mvd_page_add(page, "</dd>\n");
}

static void add_requirements(mvd_page *page, const mvd_item *concept) {
    mvd_exchanges exchanges = {0};
    mvd_add_exchanges_of(concept, &exchanges);
    mvd_requirements requirements = mvd_requirements_of(concept);
    if (exchanges.len > 0) mvd_page_add(page, "<dt>Exchanges</dt><dd class=\"levels\">");
    for (size_t i = 0; i < exchanges.len; i++) {
        mvd_page_add(page, "<div>");
        if (exchanges.items[i] != NULL) {
            mvd_page_add_item(page, exchanges.items[i]);
        } else {
            mvd_page_add(page, "<span class=\"fault\">missing exchange</span>");
        }
        mvd_page_add(page, "</div><div>");
        mvd_page_add_levels(page, &requirements, exchanges.items[i]);
        mvd_page_add(page, "</div>\n");
    }
    if (exchanges.len > 0) mvd_page_add(page, "</dd>\n");
    mvd_vec_free(&exchanges);
    mvd_vec_free(&requirements);
}

static bool overrides(const mvd_node *concept) {
    const mvd_node *element = mvd_node_child(concept, MVD_TAG_OVERRIDE);
    mvd_buf text = {0};
    if (element != NULL) mvd_node_add_text(element, &text);
    bool is_set = mvd_str_is_nocase(mvd_str_trim(mvd_buf_str(&text)), "true");
    mvd_buf_free(&text);
    return is_set || mvd_node_is_true(concept, MVD_KEY_OVERRIDE);
}

static void add_concepts(mvd_page *page, const mvd_entry *holder) {
    for (size_t i = 0; i < holder->children.len; i++) {
        const mvd_entry *entry = holder->children.items[i];
        if (entry->item->kind != MVD_ITEM_CONCEPT) continue;
        mvd_page_add(page, "<section class=\"card\" id=\"%s\">\n<h3><a href=\"#%s\">%s</a></h3>\n",
                     entry->anchor, entry->anchor, entry->title);
        mvd_page_add_facts(page, entry->item);
        mvd_page_add_description(page, entry->item->node);
        mvd_page_add(page, "<dl class=\"parts\">\n");
        if (overrides(entry->item->node)) {
            mvd_page_add(page, "<dt>Overrides</dt><dd>The concept that it inherits</dd>\n");
        }
        add_template_and_rules(page, entry->item->node);
        add_requirements(page, entry->item);
        mvd_page_add(page, "</dl>\n");
        add_concepts(page, entry);
        mvd_page_add(page, "</section>\n");
    }
}

void mvd_write_root_page(mvd_page *page) {
    MVD_EACH_CHILD (child, page->entry->item->node) {
        if (!mvd_is_applicability(child) || mvd_node_next_child(child, NULL) == NULL) continue;
        mvd_page_add(page, "<h2>Applicability</h2>\n");
        mvd_page_add_description(page, child);
        mvd_page_add(page, "<dl class=\"parts\">\n");
        add_template_and_rules(page, child);
        mvd_page_add(page, "</dl>\n");
    }
    mvd_page_add(page, "<h2 id=\"concepts\">Concepts</h2>\n");
    if (page->entry->children.len == 0) mvd_page_add(page, "<p class=\"quiet\">It has none.</p>\n");
    add_concepts(page, page->entry);
}
