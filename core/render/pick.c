#include "core/render/pick.h"

#include "core/base/similar.h"
#include "core/base/utf8.h"
#include "core/view/links.h"
#include "core/view/rules.h"

enum { MAX_LISTED = 4, MAX_QUOTED = 60 };

typedef MVD_VEC(const mvd_item *) item_list;

static const mvd_item *template_used_by(const mvd_node *user) {
    return mvd_template_target(mvd_next_member(user, MVD_TAG_TEMPLATE, NULL));
}

static const mvd_item *template_of_root(const mvd_node *root) {
    MVD_EACH_DESCENDANT (node, root) {
        if (node->tag == MVD_TAG_TEMPLATE) return mvd_template_target(node);
    }
    return NULL;
}

const mvd_item *mvd_template_at(const mvd_document *document, uint32_t offset) {
    const mvd_node *at = mvd_node_at(mvd_tree_document(mvd_document_tree(document)), offset);
    /* A cursor in the indentation before an element, or just after it, means that element. */
    const mvd_text *text = mvd_document_text(document);
    mvd_span line = mvd_text_line(text, mvd_text_position(text, offset, MVD_UNIT_BYTE).line);
    for (uint32_t i = 0; i < at->child_count; i++) {
        const mvd_node *child = at->children[i];
        if (child->type != MVD_NODE_ELEMENT || !mvd_span_meets(mvd_node_span(child), line))
            continue;
        at = child;
        break;
    }
    const mvd_item *around = mvd_item_enclosing(mvd_item_of(at), MVD_ITEM_TEMPLATE);
    if (around != NULL) return around;
    for (; at != NULL; at = at->parent) {
        if (at->tag == MVD_TAG_TEMPLATE) return mvd_template_target(at);
        if (at->tag == MVD_TAG_CONCEPT || mvd_is_applicability(at)) return template_used_by(at);
        if (at->tag == MVD_TAG_CONCEPT_ROOT) return template_of_root(at);
    }
    return mvd_document_is_bare(document) ? mvd_document_root(document)->item : NULL;
}

typedef enum match { BY_UUID, BY_NAME, BY_NAME_IN_ANY_CASE, MATCH_COUNT } match;

static bool matches(const mvd_item *item, mvd_str wanted, match how) {
    if (item->kind != MVD_ITEM_TEMPLATE) return false;
    if (wanted.len == 0) return mvd_item_parent(item)->kind != MVD_ITEM_TEMPLATE;
    if (how == BY_UUID) return mvd_str_eq_nocase(mvd_item_uuid(item), wanted);
    mvd_str name = mvd_str_trim(mvd_item_name(item));
    return how == BY_NAME ? mvd_str_eq(name, wanted) : mvd_str_eq_nocase(name, wanted);
}

static void collect(const mvd_document *document, mvd_str wanted, item_list *found) {
    mvd_items items = mvd_document_items(document);
    for (match how = BY_UUID; how < MATCH_COUNT && found->len == 0; how++) {
        for (size_t i = 0; i < items.len; i++) {
            if (matches(items.items[i], wanted, how)) mvd_vec_push(found, items.items[i]);
        }
    }
}

static bool are_alike(const item_list *found) {
    for (size_t i = 1; i < found->len; i++) {
        if (!mvd_str_eq(mvd_item_name(found->items[i]), mvd_item_name(found->items[0])) ||
            !mvd_str_eq_nocase(mvd_item_uuid(found->items[i]), mvd_item_uuid(found->items[0]))) {
            return false;
        }
    }
    return true;
}

static void fail_as_ambiguous(const item_list *found, mvd_str wanted, mvd_error *error) {
    mvd_buf list = {0};
    for (size_t i = 0; i < MVD_MIN(found->len, MAX_LISTED); i++) {
        mvd_str name = mvd_utf8_head(mvd_item_name(found->items[i]), MAX_QUOTED);
        mvd_str uuid = mvd_utf8_head(mvd_item_uuid(found->items[i]), MAX_QUOTED);
        mvd_buf_printf(&list, "%s'%.*s' (%.*s)", i > 0 ? ", " : "", MVD_STR_ARG(name),
                       MVD_STR_ARG(uuid));
    }
    if (found->len > MAX_LISTED) mvd_buf_add_cstr(&list, ", ...");
    if (wanted.len == 0) {
        mvd_fail(error, "choose one of its templates with --template: %s", mvd_buf_cstr(&list));
    } else {
        mvd_fail(error, "'%.*s' fits %zu templates: %s", MVD_STR_ARG(wanted), found->len,
                 mvd_buf_cstr(&list));
    }
    mvd_buf_free(&list);
}

static void fail_as_unknown(const mvd_document *document, mvd_str wanted, mvd_error *error) {
    mvd_nearest nearest = {.wanted = wanted};
    mvd_items items = mvd_document_items(document);
    for (size_t i = 0; i < items.len; i++) {
        const mvd_item *item = items.items[i];
        if (item->kind == MVD_ITEM_TEMPLATE) mvd_nearest_offer(&nearest, mvd_item_name(item));
    }
    if (wanted.len == 0) {
        mvd_fail(error, "it holds no ConceptTemplate");
    } else if (nearest.best.len == 0) {
        mvd_fail(error, "no template has the name or uuid '%.*s'", MVD_STR_ARG(wanted));
    } else {
        mvd_fail(error, "no template has the name or uuid '%.*s'; did you mean '%.*s'?",
                 MVD_STR_ARG(wanted), MVD_STR_ARG(nearest.best));
    }
}

const mvd_item *mvd_template_called(const mvd_document *document, mvd_str wanted,
                                    mvd_error *error) {
    const mvd_workspace *workspace = mvd_document_workspace(document);
    item_list found = {0};
    wanted = mvd_str_trim(wanted);
    collect(document, wanted, &found);
    for (size_t i = 0; wanted.len > 0 && i < mvd_workspace_count(workspace); i++) {
        collect(mvd_workspace_document(workspace, i), wanted, &found);
    }
    const mvd_item *chosen = NULL;
    if (found.len == 0) {
        fail_as_unknown(document, wanted, error);
    } else if (!are_alike(&found)) {
        fail_as_ambiguous(&found, wanted, error);
    } else {
        chosen = found.items[0];
    }
    mvd_vec_free(&found);
    return chosen;
}
