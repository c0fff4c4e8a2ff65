/* The names of elements, in start and end tags. */
#include "core/ide/completion/completer.h"

#include "core/view/rules.h"

enum { RANK_REQUIRED, RANK_USUAL, RANK_RARE, RANK_OUT_OF_ORDER, RANK_END_TAG };

static char byte_after_span(const mvd_completer *c) {
    return mvd_text_at(c->text, c->site.span.end);
}

/* An editor may have paired the `<` with a `>` already. */
static bool is_bare_pair(const mvd_completer *c) {
    return c->site.kind == MVD_SITE_START_NAME && byte_after_span(c) == '>' &&
           (c->site.element == NULL || c->site.element->end_tag_len == 0);
}

/* Whether the rest of the tag is yet to be written, rather than only its name to be changed. */
static bool is_new_tag(const mvd_completer *c) {
    const mvd_node *element = c->site.element;
    if (element == NULL || is_bare_pair(c)) return true;
    return element->attr_count == 0 && byte_after_span(c) != '>' && byte_after_span(c) != '/';
}

void mvd_proposal_set_tags(mvd_completer *c, mvd_proposal *proposal, mvd_str snippet) {
    proposal->insert = mvd_str_from(snippet, c->site.kind == MVD_SITE_START_NAME ? 1 : 0);
    proposal->is_snippet = true;
}

static bool is_prefilled(const mvd_completer *c, const mvd_element_info *info,
                         const mvd_attr_info *attr) {
    if (!mvd_dialect_offers(c->dialect, attr->versions)) return false;
    return attr->needed || mvd_dialect_requires(c->dialect, attr->required) ||
           attr->key == MVD_KEY_APPLICABLE_ENTITY || attr->key == MVD_KEY_OPERATOR ||
           attr->key == MVD_KEY_APPLICABLE_ROOT_ENTITY || attr->key == MVD_KEY_NAME ||
           attr->key == MVD_KEY_UUID || attr->key == MVD_KEY_EXCHANGE_REQUIREMENT ||
           (attr->key == MVD_KEY_REF && info->tag != MVD_TAG_BASE_VIEW);
}

/* Returns whether the first tab stop is one at which completion helps. */
static bool add_prefilled_attributes(mvd_completer *c, const mvd_element_info *info) {
    int stops = 0;
    bool leads_on = false;
    for (const mvd_attr_info *attr = info->attrs; attr->key != MVD_KEY_OTHER; attr++) {
        if (!is_prefilled(c, info, attr)) continue;
        char uuid[MVD_UUID_SIZE];
        mvd_buf_printf(&c->scratch, " %s=\"", mvd_key_name(attr->key).ptr);
        if (attr->form == MVD_FORM_UUID && mvd_fresh_uuid(c->options->random, uuid)) {
            mvd_buf_printf(&c->scratch, "%s\"", uuid);
        } else if (attr->form == MVD_FORM_SCHEMA && c->schema != NULL) {
            mvd_buf_printf(&c->scratch, "${%d:%s}\"", ++stops, c->schema->name.ptr);
        } else {
            mvd_buf_printf(&c->scratch, "$%d\"", ++stops);
            if (stops == 1) leads_on = attr->form != MVD_FORM_TEXT;
        }
    }
    return leads_on;
}

/* These may hold documentation or more, but hardly ever do. */
static bool is_usually_empty(const mvd_element_info *info) {
    switch (info->tag) {
    case MVD_TAG_ATTRIBUTE_RULE:
    case MVD_TAG_TEMPLATE_RULE:
    case MVD_TAG_REQUIREMENT:
    case MVD_TAG_CONSTRAINT:
    case MVD_TAG_BASE_CONCEPT:
    case MVD_TAG_LINK:
    case MVD_TAG_EXCHANGE_REQUIREMENT: return true;
    default: return info->content == MVD_CONTENT_ELEMENTS && info->children->tag == MVD_TAG_OTHER;
    }
}

static void set_snippet(mvd_completer *c, mvd_proposal *proposal, const mvd_element_info *info) {
    mvd_buf_printf(&c->scratch, "<%.*s", MVD_STR_ARG(proposal->label));
    if (info->tag == MVD_TAG_MVDXML) {
        mvd_buf_printf(&c->scratch, " xmlns=\"%s\"", mvd_dialect_namespace(MVD_DIALECT_1_1));
    }
    proposal->leads_on = add_prefilled_attributes(c, info);
    if (is_usually_empty(info)) {
        mvd_buf_add_cstr(&c->scratch, "/>$0");
    } else {
        const char *inside = info->content == MVD_CONTENT_ELEMENTS ? "\n\t$0\n" : "$0";
        mvd_buf_printf(&c->scratch, ">%s</%.*s>", inside, MVD_STR_ARG(proposal->label));
    }
    mvd_proposal_set_tags(c, proposal, mvd_completer_take_scratch(c));
}

static void propose_child(mvd_completer *c, mvd_tag tag, int rank) {
    const mvd_element_info *info = mvd_vocabulary_element(tag, (mvd_tag)c->site.parent->tag);
    mvd_str name = mvd_tag_name(tag);
    mvd_str prefix = c->prefix;
    mvd_str qualified = mvd_completer_printf(c, "%.*s%s", MVD_STR_ARG(prefix), name.ptr);
    mvd_match match = MVD_MIN(mvd_match_name(c->typed, name), mvd_match_name(c->typed, qualified));
    mvd_proposal *proposal = mvd_propose_matched(c, MVD_PROPOSE_ELEMENT, qualified, rank, match);
    if (proposal == NULL) return;
    proposal->doc = mvd_cstr(info->doc);
    if (c->options->snippets && is_new_tag(c)) {
        set_snippet(c, proposal, info);
    } else if (c->site.kind == MVD_SITE_CONTENT) {
        proposal->insert = mvd_completer_printf(c, "<%s", qualified.ptr);
    }
}

typedef struct siblings {
    bool has[MVD_TAG_COUNT];
    /* The entries of the vocabulary between which a new child keeps the prescribed order. */
    const mvd_child_info *first;
    const mvd_child_info *last;
} siblings;

static siblings look_at_siblings(const mvd_completer *c, const mvd_element_info *info) {
    siblings found = {0};
    uint32_t cursor = c->cursor - mvd_node_start(c->site.parent);
    MVD_EACH_CHILD (child, c->site.parent) {
        const mvd_child_info *entry = mvd_vocabulary_child(info, (mvd_tag)child->tag);
        if (child == c->site.element || entry == NULL) continue;
        found.has[child->tag] = true;
        if (child->offset < cursor) found.first = entry;
        if (child->offset >= cursor && found.last == NULL) found.last = entry;
    }
    return found;
}

static bool is_rare(mvd_tag tag) {
    return tag == MVD_TAG_DEFINITIONS || tag == MVD_TAG_BASE_VIEW || tag == MVD_TAG_BASE_CONCEPT ||
           tag == MVD_TAG_DEFAULT_SETTINGS || tag == MVD_TAG_SPECIALIZATIONS;
}

static int rank_child(const mvd_completer *c, const mvd_child_info *child, const siblings *around) {
    if (!around->has[child->tag] && mvd_dialect_requires(c->dialect, child->required)) {
        return RANK_REQUIRED;
    }
    bool is_early = around->first != NULL && child < around->first;
    bool is_late = around->last != NULL && child > around->last;
    if (is_early || is_late) return RANK_OUT_OF_ORDER;
    return is_rare(child->tag) ? RANK_RARE : RANK_USUAL;
}

static void propose_children(mvd_completer *c, const mvd_element_info *info) {
    siblings around = look_at_siblings(c, info);
    for (const mvd_child_info *child = info->children; child->tag != MVD_TAG_OTHER; child++) {
        if (!mvd_completer_offers(c, child->versions)) continue;
        if (around.has[child->tag] && !mvd_dialect_offers(c->dialect, child->repeats)) continue;
        propose_child(c, child->tag,
                      mvd_completer_rank(c, child->versions, rank_child(c, child, &around)));
    }
}

static void propose_closing(mvd_completer *c) {
    const mvd_node *parent = c->site.parent;
    if ((parent->flags & MVD_NODE_UNCLOSED) == 0 || c->typed.len > 0 || !is_new_tag(c)) return;
    mvd_str label = mvd_completer_printf(c, "/%s", parent->text.ptr);
    mvd_proposal *proposal = mvd_propose(c, MVD_PROPOSE_ELEMENT, label, RANK_END_TAG);
    bool keeps_bracket = mvd_text_at(c->text, c->out.span.end) == '>';
    proposal->insert =
        mvd_completer_printf(c, "%s%s%s", c->site.kind == MVD_SITE_CONTENT ? "<" : "", label.ptr,
                             keeps_bracket ? "" : ">");
    proposal->detail = MVD_STR("end tag");
}

static bool has_other_root(const mvd_completer *c) {
    const mvd_node *root = mvd_document_root(c->document);
    return root != NULL && root != c->site.element;
}

/* Some files bind one namespace twice, and prefix only their outer elements. */
static mvd_str usual_prefix(const mvd_completer *c) {
    MVD_EACH_CHILD (child, c->site.parent) {
        if (child != c->site.element && child->tag != MVD_TAG_OTHER) return mvd_node_prefix(child);
    }
    return mvd_node_prefix(c->site.parent);
}

void mvd_complete_element(mvd_completer *c) {
    const mvd_node *parent = c->site.parent;
    if (parent->tag == MVD_TAG_BASE_VIEW && c->site.kind == MVD_SITE_CONTENT) {
        c->site.quote = '"';
        c->site.is_closed = true; /* Text needs no quotes. */
        mvd_completer_replace(c, c->site.span);
        mvd_complete_reference(c, parent, MVD_ITEM_VIEW);
        return;
    }
    bool is_top = parent->type == MVD_NODE_DOCUMENT;
    if (is_top && has_other_root(c)) return;
    bool writes_whole_tags = c->options->snippets && is_new_tag(c);
    mvd_span span = c->site.span;
    if (writes_whole_tags && is_bare_pair(c)) span.end++;
    mvd_completer_replace(c, span);
    c->prefix = usual_prefix(c);
    const mvd_element_info *info = mvd_vocabulary_of(parent);
    if (info != NULL) propose_children(c, info);
    if (writes_whole_tags) (is_top ? mvd_propose_new_document : mvd_propose_steps)(c);
    propose_closing(c);
}

void mvd_complete_end_tag(mvd_completer *c) {
    const mvd_node *open = c->site.parent;
    if (open->type != MVD_NODE_ELEMENT) return;
    mvd_completer_replace(c, c->site.span);
    mvd_proposal *proposal = mvd_propose(c, MVD_PROPOSE_ELEMENT, open->text, 0);
    if (proposal == NULL) return;
    proposal->detail = MVD_STR("end tag");
    if (byte_after_span(c) != '>')
        proposal->insert = mvd_completer_printf(c, "%s>", open->text.ptr);
}
